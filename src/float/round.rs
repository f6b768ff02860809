//! Correct rounding to binary floating point.

use std::any::TypeId;

use super::dense::Goal;
use super::{sign_of, value_of};
use crate::error::Result;
use crate::number::rounding::{Nearest, Precision, narrow, widen};
pub(super) use crate::number::rounding::{floor_log2, nearest_integer, times_power_of_two};
use crate::number::{Entry, Rational, UBig, UnsignedAbs};

/// The float nearest to an exact number, and what was lost on the way.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Rounded<F> {
    /// The nearest float; of two equally near, the one whose last bit is 0.
    pub value: F,
    /// How `value` stands to the exact number.
    pub rounding: Rounding,
}

/// What rounding did to a number.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Rounding {
    /// The float is the number.
    Exact,
    /// The float has full precision, and is within half a unit in its last place.
    Inexact,
    /// The float differs from the number and is subnormal or zero, so it has less than full precision.
    Underflow,
    /// The number is too large, and the float is an infinity.
    Overflow,
}

/// The `f64` nearest to `x`, with ties to even.
///
/// ```
/// use exact_det::{BigInt, Ratio, Rounding, round_to_f64};
///
/// assert_eq!(round_to_f64(&Ratio::new(1, 10))?.value, 0.1);
/// let huge = round_to_f64(&BigInt::from(10).pow(400))?;
/// assert_eq!((huge.value, huge.rounding), (f64::INFINITY, Rounding::Overflow));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if `x` is not finite or is a fraction over
/// zero.
pub fn round_to_f64(x: &impl Entry) -> Result<Rounded<f64>> {
    Ok(Format::F64.round(&value_of(x)?))
}

/// The `f32` nearest to `x`, with ties to even. Going through `f64` would round twice, and can miss it.
///
/// # Errors
/// Those of [`round_to_f64`].
pub fn round_to_f32(x: &impl Entry) -> Result<Rounded<f32>> {
    let Rounded { value, rounding } = Format::F32.round(&value_of(x)?);
    Ok(Rounded { value: narrow(value), rounding })
}

/// An IEEE 754 binary format. Values of either are held as `f64`, which loses nothing.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Format {
    F32,
    F64,
}

impl Format {
    /// The format in which a claim of type `C` is measured.
    pub(super) fn of<C: 'static>() -> Self {
        if TypeId::of::<C>() == TypeId::of::<f32>() { Self::F32 } else { Self::F64 }
    }

    #[inline(always)]
    pub(super) fn precision(self) -> Precision {
        match self {
            Self::F32 => Precision::F32,
            Self::F64 => Precision::F64,
        }
    }

    pub(super) fn goal(self) -> Goal {
        Goal::Bits(self.precision().fraction_bits as usize + 1)
    }

    pub(super) fn name(self) -> &'static str {
        match self {
            Self::F32 => "f32",
            Self::F64 => "f64",
        }
    }

    /// The shortest text that reads back as `x`.
    pub(super) fn text(self, x: f64) -> String {
        match self {
            // Under flush-to-zero, `{:?}` would write out the leading zeros of a subnormal.
            Self::F32 if narrow(x).is_subnormal() => format!("{:e}", narrow(x)),
            Self::F64 if x.is_subnormal() => format!("{x:e}"),
            Self::F32 => format!("{:?}", narrow(x)),
            Self::F64 => format!("{x:?}"),
        }
    }

    /// The place of `x` among the floats in order, with both zeros at 0.
    pub(super) fn ordinal(self, x: f64) -> i64 {
        let steps = match self {
            Self::F32 => narrow(x.abs()).to_bits().into(),
            Self::F64 => x.abs().to_bits() as i64,
        };
        if x.is_sign_negative() { -steps } else { steps }
    }

    pub(super) fn round(self, x: &Rational) -> Rounded<f64> {
        let (steps, rounding) = self.round_magnitude(&x.numerator().unsigned_abs(), x.denominator());
        let magnitude = match self {
            Self::F32 => widen(f32::from_bits(steps as u32)),
            Self::F64 => f64::from_bits(steps),
        };
        Rounded { value: magnitude.copysign(sign_of(x).into()), rounding }
    }

    /// The bits of the float nearest to `numer / denom`.
    fn round_magnitude(self, numer: &UBig, denom: &UBig) -> (u64, Rounding) {
        let precision = self.precision();
        let Precision { fraction_bits, max_exponent } = precision;
        let Some(Nearest { significand, exponent, exact }) = precision.nearest(numer, denom) else {
            return ((2 * max_exponent as u64 + 1) << fraction_bits, Rounding::Overflow);
        };
        // The leading bit of a normal significand adds 1 to the exponent field, and a carry adds another.
        let bits = (((exponent - precision.least_exponent()) as u64) << fraction_bits) + significand;
        let rounding = match bits >> fraction_bits {
            _ if exact => Rounding::Exact,
            0 => Rounding::Underflow,
            _ => Rounding::Inexact,
        };
        (bits, rounding)
    }
}
