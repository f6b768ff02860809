//! A polynomial as its list of terms.

use std::cmp::Reverse;
use std::fmt::{self, Debug, Display, Formatter};
use std::sync::Arc;

use num_bigint::BigInt;
use num_rational::BigRational;

use crate::error::{Error, Result};
use crate::number::convert::coprime_to_ratio;
use crate::number::gcd::lowest_terms;
use crate::number::{Entry, IBig, Rational, UnsignedAbs};

/// Variables in byte order, each with a positive exponent. With the names reversed, lists compare as their
/// monomials do in the lexicographic order.
pub(crate) type Monomial = Vec<(Reverse<Arc<str>>, u32)>;

/// A polynomial with integer or rational coefficients, in any number of named variables.
///
/// It prints expanded, with its variables in byte order and its terms in descending lexicographic order. With
/// the feature `io` it can be parsed from text, with `+ - * ^ **`, brackets and division by a number.
///
/// ```
/// use exact_det::Polynomial;
///
/// let p = Polynomial::from_terms([(-5.0, vec![]), (-0.25, vec![("y", 1), ("x", 2)])])?;
/// assert_eq!(p.to_string(), "-1/4*x^2*y - 5");
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Polynomial {
    /// The monomials descend. The coefficients are in lowest terms, and not zero.
    pub(crate) terms: Vec<(Monomial, Rational)>,
}

impl Polynomial {
    /// The sum of terms, each a coefficient of any [`Entry`] type and a list of variables with their exponents.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] for a coefficient that is no number, or a name that is not a letter followed
    /// by letters, digits and underscores; [`Error::TooLarge`] for a degree of 2³².
    pub fn from_terms<C: Entry, N: AsRef<str>>(
        terms: impl IntoIterator<Item = (C, impl IntoIterator<Item = (N, u32)>)>,
    ) -> Result<Self> {
        let mut sum = Vec::new();
        for (coefficient, powers) in terms {
            let mut monomial = Monomial::new();
            for (name, exponent) in powers {
                let name = name.as_ref();
                if name.is_empty() || Self::name_len(name) < name.len() {
                    return Err(Error::InvalidArgument {
                        reason: format!("{name:?} cannot name a variable"),
                    });
                }
                monomial.push((Reverse(name.into()), exponent));
            }
            let invalid =
                |_| Error::InvalidArgument { reason: "a coefficient is not a finite number".into() };
            sum.push((merged(monomial)?, coefficient.rational().map_err(invalid)?));
        }
        Ok(Self::sum(sum))
    }

    /// The terms in the order in which they print: each coefficient, and the variables with their exponents.
    /// Zero has none.
    pub fn terms(&self) -> impl ExactSizeIterator<Item = (BigRational, Vec<(&str, u32)>)> {
        self.terms.iter().map(|(monomial, x)| {
            let powers = monomial.iter().map(|(name, exponent)| (&*name.0, *exponent));
            (coprime_to_ratio(x.numerator(), x.denominator()), powers.collect())
        })
    }

    /// The length of the name of a variable that `text` starts with, or 0.
    pub(crate) fn name_len(text: &str) -> usize {
        let continues = |c: char| c.is_alphabetic() || matches!(c, '0'..='9' | '₀'..='₉' | '_');
        let rest =
            if text.starts_with(char::is_alphabetic) { text.trim_start_matches(continues) } else { text };
        text.len() - rest.len()
    }

    pub(crate) fn constant(x: Rational) -> Self {
        Self::sum(vec![(Monomial::new(), x)])
    }

    /// The sum of terms in any order.
    pub(crate) fn sum(mut terms: Vec<(Monomial, Rational)>) -> Self {
        terms.sort_by(|x, y| y.0.cmp(&x.0));
        terms.dedup_by(|next, kept| {
            let same = next.0 == kept.0;
            if same {
                kept.1 = reduced(&kept.1 + &next.1);
            }
            same
        });
        Self::of_descending(terms)
    }

    pub(crate) fn of_descending(mut terms: Vec<(Monomial, Rational)>) -> Self {
        terms.retain_mut(|(_, x)| {
            *x = reduced(std::mem::take(x));
            !x.is_zero()
        });
        Self { terms }
    }
}

/// The arithmetic that reading needs.
#[cfg(feature = "io")]
impl Polynomial {
    pub(crate) fn variable(name: &str) -> Self {
        Self { terms: vec![(vec![(Reverse(name.into()), 1)], Rational::ONE)] }
    }

    pub(crate) fn as_constant(&self) -> Option<Rational> {
        match &self.terms[..] {
            [] => Some(Rational::ZERO),
            [(monomial, x)] if monomial.is_empty() => Some(x.clone()),
            _ => None,
        }
    }

    pub(crate) fn add_all(parts: Vec<Self>) -> Self {
        Self::sum(parts.into_iter().flat_map(|part| part.terms).collect())
    }

    pub(crate) fn try_map<E>(self, f: impl Fn(Rational) -> Result<Rational, E>) -> Result<Self, E> {
        let terms = self.terms.into_iter().map(|(monomial, x)| Ok((monomial, f(x)?)));
        terms.collect::<Result<_, E>>().map(Self::of_descending)
    }

    /// The number of terms, and a measure of their length: the powers, and the words of the coefficients.
    /// Large coefficients count for more, since their products and gcds take more than linear time.
    pub(crate) fn extent(&self) -> [u64; 2] {
        let length = |(monomial, x): &(Monomial, Rational)| {
            let bits = crate::number::bits;
            let words = (bits(x.numerator()) + bits(x.denominator().as_ibig())) as u64 / 64;
            1 + monomial.len() as u64 + words * (1 + words / 256)
        };
        [self.terms.len() as u64, self.terms.iter().map(length).sum()]
    }

    pub(crate) fn times(&self, other: &Self) -> Result<Self> {
        let mut sums = std::collections::BTreeMap::<Monomial, Rational>::new();
        for (left, x) in &self.terms {
            for (right, y) in &other.terms {
                let sum = sums.entry(merged([&left[..], right].concat())?).or_default();
                *sum = reduced(&*sum + x * y);
            }
        }
        Ok(Self::of_descending(sums.into_iter().rev().collect()))
    }
}

pub(crate) const DEGREE_TOO_LARGE: Error = Error::TooLarge { what: "the degree", limit: u32::MAX as u64 };

/// The product of powers in any order.
fn merged(mut powers: Monomial) -> Result<Monomial> {
    powers.sort_by(|x, y| y.0.cmp(&x.0));
    let mut overflows = false;
    powers.dedup_by(|next, kept| {
        let same = next.0 == kept.0;
        if same {
            overflows |= kept.1.checked_add(next.1).map(|sum| kept.1 = sum).is_none();
        }
        same
    });
    powers.retain(|power| power.1 > 0);
    if overflows { Err(DEGREE_TOO_LARGE) } else { Ok(powers) }
}

fn reduced(x: Rational) -> Rational {
    if x.denominator().is_one() {
        return x;
    }
    let (numer, denom) = lowest_terms(x.numerator(), x.denominator());
    Rational::from_parts(numer, denom)
}

/// A constant, from an integer of any type.
impl<T: Entry<Exact = BigInt>> From<T> for Polynomial {
    fn from(x: T) -> Self {
        Self::constant(x.rational().expect("an integer is a number"))
    }
}

impl Display for Polynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        for (index, (monomial, x)) in self.terms.iter().enumerate() {
            let signs = if index == 0 { ["", "-"] } else { [" + ", " - "] };
            f.write_str(signs[usize::from(*x.numerator() < IBig::ZERO)])?;
            let (numer, denom) = (x.numerator().unsigned_abs(), x.denominator());
            let mut joint = "*";
            match (numer.is_one(), denom.is_one()) {
                (true, true) if !monomial.is_empty() => joint = "",
                (_, true) => write!(f, "{numer}")?,
                _ => write!(f, "{numer}/{denom}")?,
            }
            for (Reverse(name), exponent) in monomial {
                write!(f, "{}{name}", std::mem::replace(&mut joint, "*"))?;
                if *exponent > 1 {
                    write!(f, "^{exponent}")?;
                }
            }
        }
        if self.terms.is_empty() { f.write_str("0") } else { Ok(()) }
    }
}

impl Debug for Polynomial {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        write!(f, "Polynomial({self})")
    }
}
