//! The determinant as a sign and a logarithm, which no magnitude overflows.

use std::fmt;

use super::claim::Claim;
use super::decide::{Question, decide};
use super::dense::Goal;
use super::logarithm::ln_abs;
use super::report::line;
use super::round::Format;
use super::small::Ball;
use super::{Report, Tolerance, assert_within, sign_of, value_of};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::MatrixLike;
use crate::number::{Entry, Rational, Scalar};

/// The sign of the determinant and the logarithm of its absolute value, as NumPy's `slogdet` gives
/// them, but correctly rounded. It costs what [`det_to_f64`](crate::det_to_f64) does.
///
/// ```
/// use exact_det::{Matrix, slogdet};
///
/// // The determinant is 1 − 2⁻²⁰⁰, which rounds to 1, but its logarithm does not round to 0.
/// let tiny = 0.5f64.powi(100);
/// let pair = slogdet(&Matrix::from([[1.0, tiny], [tiny, 1.0]]))?;
/// assert_eq!((pair.sign, pair.ln_abs), (1, -tiny * tiny));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det) and of [`Slogdet::of`].
pub fn slogdet(matrix: &impl MatrixLike) -> Result<Slogdet> {
    Logarithm(Format::F64).of_det(matrix)
}

/// The sign, and the bits of the `f64` that holds the rounded logarithm.
pub(super) struct Logarithm(pub(super) Format);

impl Logarithm {
    fn of_det(&self, matrix: &impl MatrixLike) -> Result<Slogdet> {
        let (sign, bits) = decide(self, matrix, &Context::current())?;
        Ok(Slogdet { sign, ln_abs: f64::from_bits(bits) })
    }
}

impl Question for Logarithm {
    type Answer = (i8, u64);

    fn goal(&self) -> Goal {
        self.0.goal()
    }

    fn of_exact(&self, x: &Rational) -> Result<Self::Answer> {
        Ok((sign_of(x), ln_abs(x, self.0)?.to_bits()))
    }

    #[inline(always)]
    fn of_ball(&self, ball: &Ball) -> Option<Self::Answer> {
        Some((ball.sign(), ball.ln_abs().round(self.0)?.to_bits()))
    }
}

/// A number as `sign` · exp(`ln_abs`).
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub struct Slogdet {
    /// −1, 0 or 1.
    pub sign: i8,
    /// The float nearest to the natural logarithm of the absolute value; −∞ for 0.
    pub ln_abs: f64,
}

impl Slogdet {
    /// The pair for an exact value that is already known.
    ///
    /// # Errors
    /// Those of [`round_to_f64`](crate::round_to_f64); [`Error::TooLarge`](crate::Error::TooLarge) if the
    /// logarithm agrees with a tie between two floats to some 32,000 bits.
    pub fn of(x: &impl Entry) -> Result<Self> {
        Self::in_format(&value_of(x)?, Format::F64)
    }

    fn in_format(x: &Rational, format: Format) -> Result<Self> {
        Ok(Self { sign: sign_of(x), ln_abs: ln_abs(x, format)? })
    }
}

/// Compares a claimed `(sign, logarithm)` pair with the exact one.
///
/// ```
/// use exact_det::{Matrix, Tolerance, verify_slogdet};
///
/// let a = Matrix::from([[0.0, 1e200], [1e200, 0.0]]);
/// verify_slogdet(&a, (-1, 921.0340371976183))?.assert_within(Tolerance::Ulps(1));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det) and of [`SlogdetReport::new`].
pub fn verify_slogdet(
    matrix: &impl MatrixLike,
    claim: (impl Into<f64>, impl Entry + 'static),
) -> Result<SlogdetReport> {
    let (sign, ln_abs) = claim;
    let claimed_ln = Claim::new(&ln_abs)?;
    Ok(SlogdetReport::of(Logarithm(claimed_ln.format).of_det(matrix)?, sign.into(), claimed_ln))
}

/// How far a claimed sign and logarithm are from the true ones. `Display` gives it in words.
#[derive(Clone, Debug)]
pub struct SlogdetReport {
    exact: Slogdet,
    claimed_sign: f64,
    claimed_ln: Claim,
    logarithm: Option<Report>,
}

impl SlogdetReport {
    /// Compares a claimed pair with that of a determinant that is already known.
    ///
    /// # Errors
    /// Those of [`Slogdet::of`] and of [`Report::new`].
    pub fn new(det: &impl Entry, (sign, ln_abs): (impl Into<f64>, impl Entry + 'static)) -> Result<Self> {
        let claimed_ln = Claim::new(&ln_abs)?;
        let exact = Slogdet::in_format(&value_of(det)?, claimed_ln.format)?;
        Ok(Self::of(exact, sign.into(), claimed_ln))
    }

    fn of(exact: Slogdet, claimed_sign: f64, claimed_ln: Claim) -> Self {
        let logarithm = exact.ln_abs.rational().ok().map(|ln| Report::of(ln, claimed_ln.clone()));
        Self { exact, claimed_sign, claimed_ln, logarithm }
    }

    /// The true pair. For an `f32` claim its logarithm is the nearest `f32`, widened.
    pub fn exact(&self) -> Slogdet {
        self.exact
    }

    /// Whether the claimed sign is the true one.
    pub fn sign_is_right(&self) -> bool {
        self.claimed_sign.word() == Some(self.exact.sign.into())
    }

    /// The claimed logarithm against the correctly rounded one, or `None` if the matrix is singular.
    pub fn logarithm(&self) -> Option<&Report> {
        self.logarithm.as_ref()
    }

    /// Whether the sign is right and the logarithm is within `tolerance` of the correctly rounded one.
    /// For a singular matrix only (0, −∞) passes.
    pub fn is_within(&self, tolerance: Tolerance) -> bool {
        let is_minus_infinity = !self.claimed_ln.is_finite() && self.claimed_ln.sign() == Some(-1);
        self.sign_is_right() && self.logarithm().map_or(is_minus_infinity, |ln| ln.is_within(tolerance))
    }

    /// The assertion for a test.
    ///
    /// # Panics
    /// With the whole report as its message, unless the claim is within `tolerance`.
    #[track_caller]
    pub fn assert_within(&self, tolerance: Tolerance) {
        assert_within(self.is_within(tolerance), tolerance, self);
    }
}

impl fmt::Display for SlogdetReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let ln_abs = self.claimed_ln.format.text(self.exact.ln_abs);
        write!(f, "{:16}sign {}, logarithm {}", "claim", self.claimed_sign, self.claimed_ln)?;
        line(f, "nearest pair", format_args!("sign {}, logarithm {ln_abs}", self.exact.sign))?;
        self.logarithm().map_or(Ok(()), |ln| ln.write_errors(f))?;
        line(f, "sign", if self.sign_is_right() { "right" } else { "wrong" })
    }
}
