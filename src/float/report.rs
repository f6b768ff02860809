//! The report on one claimed number.

use std::fmt;

use dashu_int::ops::Abs;
use num_rational::BigRational;

use super::claim::{Claim, SHOWN_DIGITS};
use super::decimal::{normalise, scientific};
use super::round::Format;
use super::{Rounded, Rounding, Tolerance, assert_within, sign_of, value_of};
use crate::det::det;
use crate::error::Result;
use crate::matrix::MatrixLike;
use crate::number::convert::to_ratio;
use crate::number::rounding::is_zero;
use crate::number::{Entry, Rational};

/// The digits shown of an error.
const ERROR_DIGITS: usize = 3;
/// An exact value whose numerator and denominator have at most this many bits in all is shown in full.
const SHORT_BITS: u64 = 100;

/// Compares a claimed determinant with the exact one.
///
/// The claim is usually an `f64` or `f32`, and may be infinite or NaN. Ulps are those of `f32` for an
/// `f32` claim, and those of `f64` for every other type.
///
/// ```
/// use exact_det::{Matrix, Tolerance, verify};
///
/// let a = Matrix::from([[13.0, 3.0], [10.0, 0.0]]);
/// let report = verify(&a, -29.999999999999993)?;
/// assert_eq!((report.nearest().value, report.ulps(), report.correct_digits()), (-30.0, Some(2), 15));
/// report.assert_within(Tolerance::Relative(1e-12));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`] and of [`Report::new`].
pub fn verify(matrix: &impl MatrixLike, claim: impl Entry + 'static) -> Result<Report> {
    Report::new(&det(matrix)?, claim)
}

/// How far a claimed number is from the exact one. `Display` gives it in words; a precision, as in
/// `{:.5}`, sets the significant digits of the exact value.
#[derive(Clone, Debug)]
pub struct Report {
    claim: Claim,
    exact: BigRational,
    /// `exact`, in the type that computes fast.
    value: Rational,
}

impl Report {
    /// Compares `claim` with an exact value that is already known.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`](crate::Error::InvalidArgument) if `exact` is not finite, or either is a
    /// fraction over zero.
    pub fn new(exact: &impl Entry, claim: impl Entry + 'static) -> Result<Self> {
        Ok(Self::of(value_of(exact)?, Claim::new(&claim)?))
    }

    pub(super) fn of(value: Rational, claim: Claim) -> Self {
        Self { claim, exact: to_ratio(&value), value }
    }

    /// The exact value.
    pub fn exact(&self) -> &BigRational {
        &self.exact
    }

    /// The claim, or the nearest `f64` if it is of a type that holds more.
    pub fn claim(&self) -> f64 {
        self.claim.float
    }

    /// The float nearest to the exact value. For an `f32` claim it is the nearest `f32`, widened.
    pub fn nearest(&self) -> Rounded<f64> {
        self.claim.format.round(&self.value)
    }

    /// |claim − exact|, or `None` if the claim is not finite.
    pub fn abs_error(&self) -> Option<BigRational> {
        self.claim.error(&self.value).as_ref().map(to_ratio)
    }

    /// |claim − exact| / |exact|, rounded. It is 0 only for an exact claim, and infinite for a claim that
    /// is not finite or that misses an exact 0.
    pub fn rel_error(&self) -> f64 {
        match self.exact_rel_error() {
            Some(error) if error.is_zero() => 0.0,
            Some(error) => f64::from_bits(Format::F64.round(&error).value.to_bits().max(1)),
            None => f64::INFINITY,
        }
    }

    fn exact_rel_error(&self) -> Option<Rational> {
        let error = self.claim.error(&self.value)?;
        if self.value.is_zero() {
            return error.is_zero().then_some(error);
        }
        Some(error / self.value.clone().abs())
    }

    /// The number of steps from float to float between the claim and [`Self::nearest`]. It is `None` for
    /// NaN, and where just one of the two is infinite.
    pub fn ulps(&self) -> Option<u64> {
        self.claim.ulps(&self.value)
    }

    /// The greatest d for which the relative error is at most 10⁻ᵈ: 0 if there is none, and
    /// `usize::MAX` for an exact claim.
    pub fn correct_digits(&self) -> usize {
        match self.exact_rel_error() {
            Some(error) if error.is_zero() => usize::MAX,
            Some(error) => normalise(&(Rational::ONE / error)).2.max(0) as usize,
            None => 0,
        }
    }

    /// Whether the claim and the exact value are both negative, both zero or both positive.
    pub fn sign_is_right(&self) -> bool {
        self.claim.sign() == Some(sign_of(&self.value))
    }

    /// Whether the exact value is 0: for a determinant, whether the matrix is singular.
    pub fn is_singular(&self) -> bool {
        self.value.is_zero()
    }

    /// Whether the claim is within `tolerance`.
    pub fn is_within(&self, tolerance: Tolerance) -> bool {
        self.claim.severity(&self.value, &tolerance.into()).is_within()
    }

    /// The assertion for a test.
    ///
    /// # Panics
    /// With the whole report as its message, unless the claim is within `tolerance`.
    #[track_caller]
    pub fn assert_within(&self, tolerance: Tolerance) {
        assert_within(self.is_within(tolerance), tolerance, self);
    }

    fn exact_text(&self, digits: Option<usize>) -> String {
        match digits {
            Some(digits) => scientific(&self.value, digits.max(1)),
            None if self.exact.numer().bits() + self.exact.denom().bits() <= SHORT_BITS => {
                self.exact.to_string()
            }
            None => format!("{} (to {SHOWN_DIGITS} digits)", scientific(&self.value, SHOWN_DIGITS)),
        }
    }

    /// Why the claim may be as it is, where the figures alone do not say.
    fn note(&self) -> Option<String> {
        let (name, claimed_zero) = (self.claim.format.name(), self.claim.sign() == Some(0));
        let nearest = self.nearest();
        Some(match nearest.rounding {
            Rounding::Overflow => format!("the exact value is too large for an {name}; its logarithm is not"),
            Rounding::Underflow if is_zero(nearest.value) => {
                format!("the exact value is not 0, but too small for an {name}; its logarithm is not")
            }
            Rounding::Underflow => format!("the exact value is subnormal, so an {name} holds fewer digits"),
            _ if self.claim.float.is_nan() => "NaN comes of a step such as inf - inf or 0/0".into(),
            _ if !self.claim.is_finite() => format!("the exact value fits an {name}, so a step overflowed"),
            _ if self.is_singular() && !claimed_zero => {
                "the exact value is 0, so the claim is all error, and no relative tolerance admits it".into()
            }
            _ if claimed_zero && !self.is_singular() => {
                "the exact value is not 0; cancellation or underflow lost it".into()
            }
            _ => return None,
        })
    }

    /// The lines that measure the distance.
    pub(super) fn write_errors(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let figure = |error: Option<Rational>| match error {
            Some(error) if error.is_zero() => "0".into(),
            Some(error) => scientific(&error, ERROR_DIGITS),
            None => "unbounded".into(),
        };
        line(f, "absolute error", figure(self.claim.error(&self.value)))?;
        line(f, "relative error", figure(self.exact_rel_error()))?;
        line(f, "ulps away", self.ulps().map_or("unbounded".into(), |ulps| ulps.to_string()))
    }
}

/// Starts a new line of a report.
pub(super) fn line(f: &mut fmt::Formatter<'_>, label: &str, value: impl fmt::Display) -> fmt::Result {
    write!(f, "\n{label:16}{value}")
}

impl fmt::Display for Report {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let format = self.claim.format;
        write!(f, "{:16}{}", "claim", self.claim)?;
        line(f, "exact", self.exact_text(f.precision()))?;
        line(f, &format!("nearest {}", format.name()), format.text(self.nearest().value))?;
        self.write_errors(f)?;
        match self.correct_digits() {
            usize::MAX => line(f, "correct digits", "all")?,
            digits => line(f, "correct digits", digits)?,
        }
        line(f, "sign", if self.sign_is_right() { "right" } else { "wrong" })?;
        self.note().map_or(Ok(()), |note| line(f, "note", note))
    }
}
