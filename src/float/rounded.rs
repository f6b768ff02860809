//! The determinant, correctly rounded or enclosed, straight from a matrix.

use std::f64::consts::LOG2_10;

use dashu_int::ops::DivRem;
use num_bigint::BigInt;
use num_rational::BigRational;

use super::decide::{Question, decide};
use super::decimal::{check_digits, scientific};
use super::dense::Goal;
use super::round::{Format, floor_log2, times_power_of_two};
use super::small::Ball;
use super::{sign_of, times_two_to};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::matrix::MatrixLike;
use crate::number::convert::{from_bigint, to_bigint, to_ratio};
use crate::number::rounding::narrow;
use crate::number::{IBig, Rational, UnsignedAbs};

const MAX_BITS: usize = 100_000_000;

/// The `f64` nearest to the exact determinant, with ties to even.
///
/// It is the value that [`round_to_f64`](crate::round_to_f64) makes of [`det`](crate::det), for a small
/// multiple of the cost of an inexact determinant. Only a singular or very ill-conditioned matrix, or a tie,
/// needs the exact value. Out of range it is an infinity or a zero, where [`slogdet`](crate::slogdet) is not.
///
/// ```
/// use exact_det::{Matrix, det_to_f64};
///
/// let a = Matrix::from([[0.1, 0.2, 0.3], [0.4, 0.5, 0.6], [0.7, 0.8, 0.9]]);
/// assert_eq!(det_to_f64(&a)?, 4.163336342344336e-18);
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn det_to_f64(matrix: &impl MatrixLike) -> Result<f64> {
    decide(&Nearest(Format::F64), matrix, &Context::current()).map(f64::from_bits)
}

/// The `f32` nearest to the exact determinant, with ties to even. See [`det_to_f64`].
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn det_to_f32(matrix: &impl MatrixLike) -> Result<f32> {
    decide(&Nearest(Format::F32), matrix, &Context::current()).map(f64::from_bits).map(narrow)
}

/// The nearest float, as the bits of an `f64`. Comparing floats could take a subnormal for 0.
pub(super) struct Nearest(pub(super) Format);

impl Question for Nearest {
    type Answer = u64;

    fn goal(&self) -> Goal {
        self.0.goal()
    }

    fn of_exact(&self, x: &Rational) -> Result<u64> {
        Ok(self.0.round(x).value.to_bits())
    }

    #[inline(always)]
    fn of_ball(&self, ball: &Ball) -> Option<u64> {
        ball.round(self.0).map(f64::to_bits)
    }
}

/// The determinant in scientific notation, rounded to `digits` significant digits with ties to even.
///
/// It is the text that [`round_to_digits`](crate::round_to_digits) makes of [`det`](crate::det). Up to about
/// a hundred digits, it seldom needs the exact value.
///
/// ```
/// use exact_det::{Matrix, det_to_digits};
///
/// let a = Matrix::from([[1e200, 2e200], [3e200, 4e200]]);
/// assert_eq!(det_to_digits(&a, 5)?, "-2.0000e+400");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det), and those that [`round_to_digits`](crate::round_to_digits) has for `digits`.
pub fn det_to_digits(matrix: &impl MatrixLike, digits: usize) -> Result<String> {
    check_digits(digits)?;
    decide(&Digits(digits), matrix, &Context::current())
}

struct Digits(usize);

impl Question for Digits {
    type Answer = String;

    fn goal(&self) -> Goal {
        Goal::Bits((self.0 as f64 * LOG2_10) as usize)
    }

    fn of_exact(&self, x: &Rational) -> Result<String> {
        Ok(scientific(x, self.0))
    }
}

/// The determinant rounded down and up to `bits` significant bits.
///
/// ```
/// use exact_det::{Matrix, enclose_det};
///
/// let a = Matrix::from([[1e200, 2e200], [3e200, 4e200]]);
/// let det = enclose_det(&a, 10)?;
/// assert_eq!((det.lower, det.upper, det.exponent), ((-874).into(), (-873).into(), 1320));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det); [`Error::InvalidArgument`] if `bits` is 0; [`Error::TooLarge`] for more than
/// a hundred million bits.
pub fn enclose_det(matrix: &impl MatrixLike, bits: usize) -> Result<Enclosure> {
    if bits == 0 {
        return Err(Error::InvalidArgument { reason: "the number of bits must be at least 1".into() });
    }
    if bits > MAX_BITS {
        return Err(Error::TooLarge { what: "the number of bits", limit: MAX_BITS as u64 });
    }
    decide(&Bits(bits), matrix, &Context::current())
}

struct Bits(usize);

impl Question for Bits {
    type Answer = Enclosure;

    fn goal(&self) -> Goal {
        Goal::Bits(self.0)
    }

    fn of_exact(&self, x: &Rational) -> Result<Enclosure> {
        Ok(Enclosure::of(x, self.0))
    }
}

/// The interval from `lower` · 2^`exponent` to `upper` · 2^`exponent`, from [`enclose_det`].
///
/// `upper` is `lower + 1`, with the number strictly between the ends, or both ends are the number itself.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Enclosure {
    /// The significand of the lower end.
    pub lower: BigInt,
    /// The significand of the upper end.
    pub upper: BigInt,
    /// The power of two that scales both. It is 0 for the number 0.
    pub exponent: i64,
}

impl Enclosure {
    fn of(x: &Rational, bits: usize) -> Self {
        let magnitude = x.numerator().unsigned_abs();
        let exponent =
            if x.is_zero() { 0 } else { floor_log2(&magnitude, x.denominator()) + 1 - bits as i64 };
        let (numer, denom) = times_power_of_two(&magnitude, x.denominator(), -exponent);
        let (floor, remainder) = numer.div_rem(denom);
        let mut ends =
            [&floor + u8::from(!remainder.is_zero()), floor].map(|end| IBig::from(end) * sign_of(x));
        ends.sort();
        Self { lower: to_bigint(&ends[0]), upper: to_bigint(&ends[1]), exponent }
    }

    /// The lower and the upper end, as fractions.
    pub fn ends(&self) -> [BigRational; 2] {
        [&self.lower, &self.upper].map(|end| to_ratio(&times_two_to(&from_bigint(end).into(), self.exponent)))
    }
}
