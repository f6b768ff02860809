//! The types that a matrix entry can have.

use std::fmt::{Debug, Display};

use num_bigint::{BigInt, BigUint};
use num_rational::{BigRational, Ratio};
use num_traits::{Signed, ToPrimitive};

use super::convert::{coprime_to_ratio, from_bigint, from_biguint, to_bigint};
use super::rounding::{decode, is_zero, widen};
use super::{IBig, Rational, UBig, gcd};
use crate::error::Error;

/// A type whose values are read as exact numbers: every primitive integer, [`BigInt`], [`BigUint`],
/// a [`Ratio`] of any of those, `f32` and `f64`.
///
/// A float stands for the binary fraction that it holds, so `0.1` is 3602879701896397/2⁵⁵.
/// The trait is sealed.
pub trait Entry: Scalar + Clone + Send + Sync {
    /// The type of a determinant: [`BigInt`] for integers, and [`BigRational`] for the rest.
    type Exact: Exact;
}

/// The type of an exact result: [`BigInt`] or [`BigRational`]. The trait is sealed.
pub trait Exact: Entry<Exact = Self> + Outcome + Signed + Ord + Debug + Display + Into<BigRational> {}

/// Why a value is no number.
#[derive(Clone, Copy, Debug)]
pub enum Fault {
    NotFinite,
    ZeroDenominator,
}

impl Fault {
    pub(crate) fn at(self, row: usize, col: usize) -> Error {
        match self {
            Self::NotFinite => Error::NotFinite { row, col },
            Self::ZeroDenominator => Error::ZeroDenominator { row, col },
        }
    }
}

/// The private half of [`Entry`].
pub trait Scalar: Sized + 'static {
    /// The exact value.
    fn rational(&self) -> Result<Rational, Fault>;

    /// The value, if it is plainly an integer that fits.
    fn word(&self) -> Option<i64>;

    /// A numerator and a positive denominator, if the value is plainly a fraction of words.
    #[inline]
    fn word_ratio(&self) -> Option<(i64, u64)> {
        Some((self.word()?, 1))
    }

    /// The value, if it is plainly an `f64`, finite or not.
    #[inline]
    fn float(&self) -> Option<f64> {
        let word = self.word()?;
        (word.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then_some(word as f64)
    }

    /// If the value is plainly an integer, appends the words of its absolute value to `out`, the lowest first,
    /// and says whether it is negative.
    #[inline]
    fn push_integer(&self, out: &mut Vec<u64>) -> Option<bool> {
        let word = self.word()?;
        out.push(word.unsigned_abs());
        Some(word < 0)
    }
}

/// The private half of [`Exact`]. Integer entries give integer results, so `BigInt` is only ever
/// asked to hold one.
pub trait Outcome: Sized + From<BigInt> {
    /// The fraction `numer / denom`, which is in lowest terms.
    fn from_coprime(numer: &IBig, denom: &UBig) -> Self;

    fn from_rational(x: &Rational) -> Self {
        if x.denominator().is_one() {
            return Self::from_coprime(x.numerator(), x.denominator());
        }
        let (numer, denom) = gcd::lowest_terms(x.numerator(), x.denominator());
        Self::from_coprime(&numer, &denom)
    }
}

impl Exact for BigInt {}
impl Outcome for BigInt {
    fn from_coprime(numer: &IBig, denom: &UBig) -> Self {
        assert!(denom.is_one(), "integer entries gave a fraction");
        to_bigint(numer)
    }
}

impl Exact for BigRational {}
impl Outcome for BigRational {
    fn from_coprime(numer: &IBig, denom: &UBig) -> Self {
        coprime_to_ratio(numer, denom)
    }
}

/// The integer types. With one `impl` for them all, the compiler knows the type of the determinant of
/// `[[1, 2], [3, 4]]` before it knows that of the literals.
pub trait Integer: Scalar + Clone + Send + Sync {}

impl<T: Integer> Entry for T {
    type Exact = BigInt;
}

macro_rules! integer_entry {
    ($($int:ty),* => $convert:expr $(, $extra:item)?) => { integer_entry!(@each [$($int),*] $convert, { $($extra)? }); };
    (@each [$($int:ty),*] $convert:expr, $extra:tt) => { $(integer_entry!(@one $int, $convert, $extra);)* };
    (@one $int:ty, $convert:expr, { $($extra:item)? }) => {
        impl Integer for $int {}

        impl Scalar for $int {
            fn rational(&self) -> Result<Rational, Fault> {
                Ok(Rational::from($convert(self)))
            }

            #[inline]
            fn word(&self) -> Option<i64> {
                self.to_i64()
            }

            $($extra)?
        }
    };
}

fn from_primitive<T: Copy + Into<IBig>>(x: &T) -> IBig {
    (*x).into()
}

/// See [`Scalar::push_integer`].
#[inline]
fn push_double_word(magnitude: u128, negative: bool, out: &mut Vec<u64>) -> Option<bool> {
    out.push(magnitude as u64);
    if magnitude >> 64 > 0 {
        out.push((magnitude >> 64) as u64);
    }
    Some(negative)
}

integer_entry!(i8, i16, i32, isize, u8, u16, u32 => from_primitive);
integer_entry!(u64, u128, usize => from_primitive, #[inline] fn push_integer(&self, out: &mut Vec<u64>) -> Option<bool> {
    push_double_word(self.to_u128()?, false, out)
});
integer_entry!(i128 => from_primitive, #[inline] fn push_integer(&self, out: &mut Vec<u64>) -> Option<bool> {
    push_double_word(self.unsigned_abs(), *self < 0, out)
});
integer_entry!(BigInt => from_bigint, fn push_integer(&self, out: &mut Vec<u64>) -> Option<bool> {
    out.extend(self.iter_u64_digits());
    Some(self.is_negative())
});
integer_entry!(BigUint => from_biguint, fn push_integer(&self, out: &mut Vec<u64>) -> Option<bool> {
    out.extend(self.iter_u64_digits());
    Some(false)
});
integer_entry!(i64 => from_primitive);

impl<T: Entry<Exact = BigInt>> Entry for Ratio<T> {
    type Exact = BigRational;
}

impl<T: Entry<Exact = BigInt>> Scalar for Ratio<T> {
    fn rational(&self) -> Result<Rational, Fault> {
        let (numer, _) = self.numer().rational()?.into_parts();
        let (denom, _) = self.denom().rational()?.into_parts();
        if denom.is_zero() {
            return Err(Fault::ZeroDenominator);
        }
        Ok(Rational::from_parts_signed(numer, denom))
    }

    #[inline]
    fn word(&self) -> Option<i64> {
        self.numer().word().filter(|_| self.denom().word() == Some(1))
    }

    #[inline]
    fn word_ratio(&self) -> Option<(i64, u64)> {
        Some((self.numer().word()?, self.denom().word().filter(|&denom| denom > 0)? as u64))
    }
}

macro_rules! float_entry {
    ($($float:ty => $widen:expr),*) => {$(
        impl Entry for $float {
            type Exact = BigRational;
        }

        impl Scalar for $float {
            fn rational(&self) -> Result<Rational, Fault> {
                float_to_rational($widen(*self))
            }

            #[inline]
            fn word(&self) -> Option<i64> {
                // The cast saturates, and 2⁶³ would pass for `i64::MAX`.
                let word = *self as i64;
                let is_same = (word as $float).abs().to_bits() == self.abs().to_bits();
                (is_same && word != i64::MAX).then_some(word)
            }

            #[inline]
            fn word_ratio(&self) -> Option<(i64, u64)> {
                self.word().map(|word| (word, 1)).or_else(|| float_to_word_ratio($widen(*self)))
            }

            #[inline]
            fn float(&self) -> Option<f64> {
                Some($widen(*self))
            }
        }
    )*};
}

float_entry!(f32 => widen, f64 => f64::from);

fn float_to_rational(x: f64) -> Result<Rational, Fault> {
    if !x.is_finite() {
        return Err(Fault::NotFinite);
    }
    if is_zero(x) {
        return Ok(Rational::ZERO);
    }
    let (significand, exponent) = decode(x);
    let twos = significand.trailing_zeros();
    let (odd, exponent) = (IBig::from(significand >> twos), exponent + i64::from(twos));
    let shift = exponent.unsigned_abs() as usize;
    Ok(if exponent >= 0 {
        Rational::from(odd << shift)
    } else {
        Rational::from_parts(odd, UBig::ONE << shift)
    })
}

/// The fraction, if `x` has from 1 to 63 binary places.
#[inline]
fn float_to_word_ratio(x: f64) -> Option<(i64, u64)> {
    let (significand, exponent) = x.is_finite().then(|| decode(x))?;
    let twos = significand.trailing_zeros();
    let places = -(exponent + i64::from(twos));
    (1..64).contains(&places).then(|| (significand >> twos, 1 << places))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_integer_is_never_rounded_to_a_float() {
        let last = 1i64 << f64::MANTISSA_DIGITS;
        assert_eq!([last, last + 1, -last - 1].map(|x| x.float()), [Some(last as f64), None, None]);
    }

    #[test]
    fn a_fraction_of_words_is_the_exact_value_or_none() {
        let floats = [0.0, -3.0, -0.75, 0.5f64.powi(63), 0.5f64.powi(64), 2f64.powi(63), 5e-324, f64::NAN];
        let expected =
            [Some((0, 1)), Some((-3, 1)), Some((-3, 4)), Some((1, 1 << 63)), None, None, None, None];
        assert_eq!(floats.map(|x| x.word_ratio()), expected);
        let ratios =
            [(-2, 4), (1, -2), (1, 0)].map(|(numer, denom)| Ratio::new_raw(numer, denom).word_ratio());
        assert_eq!(ratios, [Some((-2, 4)), None, None]);
    }
}
