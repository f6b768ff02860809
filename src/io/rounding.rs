//! Reading a number as the float that a program would have made of it.

use super::number::{Flaw, Number};
use crate::number::rounding::Precision;
use crate::number::{IBig, Rational, UBig, UnsignedAbs};

/// What a written number stands for. Binary floats in a file are always their exact value.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Numbers {
    /// Itself: `0.1` is 1/10.
    #[default]
    Exact,
    /// The nearest `f64`, ties to even.
    F64,
    /// The nearest `f32`, ties to even.
    F32,
}

impl Numbers {
    /// Every integer up to this one is its own nearest float, in both widths.
    pub(super) const EXACT_UP_TO: u64 = 1 << f32::MANTISSA_DIGITS;

    #[inline]
    pub(super) fn round(self, x: Number) -> Result<Number, Flaw> {
        match (self, x) {
            (Self::Exact, x) => Ok(x),
            (_, Number::Word(word)) if word.unsigned_abs() <= Self::EXACT_UP_TO => Ok(Number::Word(word)),
            (Self::F64, x) => nearest(&x.into(), Precision::F64),
            (Self::F32, x) => nearest(&x.into(), Precision::F32),
        }
    }
}

fn nearest(x: &Rational, precision: Precision) -> Result<Number, Flaw> {
    let float = precision.nearest(&x.numerator().unsigned_abs(), x.denominator()).ok_or(Flaw::Overflow)?;
    Ok(dyadic(IBig::from_parts(x.numerator().sign(), float.significand.into()), float.exponent))
}

/// `mantissa` · 2^`exponent`.
pub(super) fn dyadic(mantissa: IBig, exponent: i64) -> Number {
    let shift = exponent.unsigned_abs() as usize;
    if exponent < 0 {
        Rational::from_parts(mantissa, UBig::ONE << shift).into()
    } else {
        Rational::from(mantissa << shift).into()
    }
}
