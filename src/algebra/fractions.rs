//! Many fractions over one denominator, and their lowest terms without a big gcd for each.

use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::gcd::{gcd, lcm, lowest_terms};
use crate::number::{BitTest, Exact, IBig, Rational, UBig, UnsignedAbs, bits};
use crate::small::{cancelled, shared_factor};
use crate::tuning::{self, CHEAP_GCD_BITS};

/// The numbers `numerators[i] / denominator`.
pub(super) struct Fractions {
    pub(super) numerators: Vec<IBig>,
    pub(super) denominator: UBig,
}

impl Fractions {
    /// Puts `values` over the least common multiple of their denominators.
    pub(super) fn of(values: &[Rational]) -> Result<Self> {
        let denominator = values.iter().map(Rational::denominator).fold(UBig::ONE, lcm);
        memory::ensure(values.len(), size_of::<IBig>() + denominator.bit_len() / 8)?;
        let numerators = values.iter().map(|x| x.numerator() * (&denominator / x.denominator())).collect();
        Ok(Self { numerators, denominator })
    }

    /// Divides out the factor that the denominator shares with all the numerators.
    pub(super) fn cancel(&mut self) {
        let mut common = self.denominator.clone();
        for x in self.numerators.iter().filter(|x| !x.is_zero()) {
            if common.is_one() {
                return;
            }
            common = gcd(&x.unsigned_abs(), &common);
        }
        self.numerators.iter_mut().for_each(|x| *x /= &common);
        self.denominator /= common;
    }

    /// Each fraction in lowest terms.
    pub(super) fn into_exact<E: Exact>(mut self) -> Vec<E> {
        let shared = if self.denominator.bit_len() <= CHEAP_GCD_BITS {
            self.denominator.clone()
        } else {
            self.cancel();
            shared_factor(self.numerators.iter().filter(|x| !x.is_zero()), &self.denominator)
        };
        self.numerators.iter().map(|x| cancelled(x, &self.denominator, &shared, E::from_coprime)).collect()
    }
}

/// The integers that are left when each row is put over a denominator of its own, and those denominators.
pub(super) fn clear_rows(a: &Matrix<Rational>) -> Result<(Integers<'static>, Vec<UBig>)> {
    let (mut entries, mut denominators) = (Vec::new(), Vec::new());
    for row in a.rows() {
        let row = Fractions::of(row)?;
        entries.extend(row.numerators);
        denominators.push(row.denominator);
    }
    Ok((Integers::new(a.with_entries(entries)), denominators))
}

/// The matrix with entries `rows[i] · integers[(i, j)] · cols[j]`.
pub(super) struct Scaled {
    pub(super) integers: Matrix<IBig>,
    pub(super) rows: Vec<Rational>,
    pub(super) cols: Vec<Rational>,
}

impl Scaled {
    /// The entries in lowest terms.
    pub(super) fn to_exact<E: Exact>(&self, cx: &Context) -> Result<Matrix<E>> {
        let (nrows, ncols, cols) = (self.rows.len(), self.cols.len(), Fractions::of(&self.cols)?);
        let length = self.ensure_room(&cols)?;
        let phase = cx.phase("reducing", nrows);
        let cost = (nrows * ncols) as f64 * (tuning::FRACTION + tuning::big_product(length));
        let rows = parallel::try_map(cost, self.integers.rows().zip(&self.rows), |(row, scale)| {
            let (numer, denominator) =
                lowest_terms(scale.numerator(), &(scale.denominator() * &cols.denominator));
            let numerators = times(row, &numer, &cols).collect();
            let row = Fractions { numerators, denominator }.into_exact();
            phase.advance(1).map(|()| row)
        })?;
        Matrix::from_vec(nrows, ncols, rows.into_iter().flatten().collect())
    }

    /// The entries, row after row, over their least common denominator.
    pub(super) fn to_fractions(&self) -> Result<Fractions> {
        let (rows, cols) = (Fractions::of(&self.rows)?, Fractions::of(&self.cols)?);
        self.ensure_room(&cols)?;
        let scaled =
            self.integers.rows().zip(&rows.numerators).flat_map(|(row, scale)| times(row, scale, &cols));
        let mut all =
            Fractions { numerators: scaled.collect(), denominator: rows.denominator * &cols.denominator };
        all.cancel();
        Ok(all)
    }

    /// Checks that the fractions fit in memory, and returns a bit length that none exceeds by much.
    fn ensure_room(&self, cols: &Fractions) -> Result<usize> {
        let longest = |values: &[IBig]| values.iter().map(bits).max().unwrap_or(0);
        let scale =
            self.rows.iter().map(|x| bits(x.numerator()) + x.denominator().bit_len()).max().unwrap_or(0);
        let length = longest(self.integers.as_slice())
            + scale
            + longest(&cols.numerators)
            + cols.denominator.bit_len();
        let nonzero = self.integers.as_slice().iter().filter(|x| !x.is_zero()).count();
        memory::ensure(nonzero, length / 8).map(|()| length)
    }
}

fn times<'a>(row: &'a [IBig], scale: &'a IBig, cols: &'a Fractions) -> impl Iterator<Item = IBig> {
    row.iter().zip(&cols.numerators).map(move |(x, col)| x * (col * scale))
}

/// One fraction in lowest terms.
pub(super) fn exact<E: Exact>(x: &Rational) -> E {
    E::from_rational(x)
}

/// The transpose of a result, without copying its digits.
pub(super) fn transposed<E: Exact>(mut a: Matrix<E>) -> Result<Matrix<E>> {
    Matrix::from_fn(a.ncols(), a.nrows(), |row, col| std::mem::replace(&mut a[(col, row)], E::zero()))
}
