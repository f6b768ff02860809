//! Reading a number as the float that a program would have made of it.

use dashu_int::ops::DivRem;

use super::number::{Flaw, Number};
use crate::number::{BitTest, IBig, Rational, UBig, UnsignedAbs};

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
            (Self::F64, x) => nearest(&x.into(), f64::MANTISSA_DIGITS, f64::MIN_EXP, f64::MAX_EXP),
            (Self::F32, x) => nearest(&x.into(), f32::MANTISSA_DIGITS, f32::MIN_EXP, f32::MAX_EXP),
        }
    }
}

/// The nearest m·2^e with |m| < 2^`digits` and e ≥ `min_exp` − `digits`, if it is below 2^`max_exp`.
fn nearest(x: &Rational, digits: u32, min_exp: i32, max_exp: i32) -> Result<Number, Flaw> {
    let (numer, denom) = (x.numerator().unsigned_abs(), x.denominator());
    let over_power = |exponent: i64| {
        let shift = exponent.unsigned_abs() as usize;
        if exponent < 0 { (&numer << shift, denom.clone()) } else { (numer.clone(), denom << shift) }
    };
    // 2^(length − 1) ≤ |x| < 2^length.
    let estimate = numer.bit_len() as i64 - denom.bit_len() as i64;
    let (top, bottom) = over_power(estimate);
    let length = estimate + i64::from(top >= bottom);

    let exponent = length.max(min_exp.into()) - i64::from(digits);
    let (top, bottom) = over_power(exponent);
    let (floor, rest) = top.div_rem(&bottom);
    let up = (rest << 1, floor.bit(0)) > (bottom, false);
    let mantissa = floor + u8::from(up);
    if mantissa.bit_len() as i64 + exponent > max_exp.into() {
        return Err(Flaw::Overflow);
    }
    Ok(dyadic(IBig::from_parts(x.numerator().sign(), mantissa), exponent))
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
