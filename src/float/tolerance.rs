//! How far a claim may be from the truth.

use std::fmt;

use super::decimal::times_power_of_ten;
use super::round::Format;
use super::sign_of;
use crate::number::rounding::is_zero;
use crate::number::{Rational, Scalar, UBig};

/// How far a claim may be from the exact value. The default is `Relative(1e-9)`.
///
/// Comparisons are exact, and a bound such as `0.3` admits both 3/10 and the float nearest to it. A
/// bound that is negative or not finite admits nothing.
#[derive(Clone, Copy, Debug, PartialEq)]
#[non_exhaustive]
pub enum Tolerance {
    /// |claim − exact| ≤ this · |exact|. If the exact value is 0, only 0 passes.
    Relative(f64),
    /// |claim − exact| ≤ this.
    Absolute(f64),
    /// |claim − exact| ≤ `atol` + `rtol` · |exact|.
    Mixed {
        /// The relative part.
        rtol: f64,
        /// The absolute part.
        atol: f64,
    },
    /// The claim is at most this many floats away from the correctly rounded value.
    Ulps(u64),
}

impl Default for Tolerance {
    fn default() -> Self {
        Self::Relative(1e-9)
    }
}

impl fmt::Display for Tolerance {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let text = |x| Format::F64.text(x);
        match *self {
            Self::Relative(rtol) => write!(f, "rtol {}", text(rtol)),
            Self::Absolute(atol) => write!(f, "atol {}", text(atol)),
            Self::Mixed { rtol, atol } if is_zero(atol) => Self::Relative(rtol).fmt(f),
            Self::Mixed { rtol, atol } if is_zero(rtol) => Self::Absolute(atol).fmt(f),
            Self::Mixed { rtol, atol } => write!(f, "rtol {} and atol {}", text(rtol), text(atol)),
            Self::Ulps(1) => write!(f, "1 ulp"),
            Self::Ulps(ulps) => write!(f, "{ulps} ulps"),
        }
    }
}

/// A [`Tolerance`] in exact numbers.
pub(crate) enum Allowance {
    Error { rtol: Rational, atol: Rational },
    Ulps(u64),
    Nothing,
}

impl From<Tolerance> for Allowance {
    fn from(tolerance: Tolerance) -> Self {
        let (rtol, atol) = match tolerance {
            Tolerance::Relative(rtol) => (rtol, 0.0),
            Tolerance::Absolute(atol) => (0.0, atol),
            Tolerance::Mixed { rtol, atol } => (rtol, atol),
            Tolerance::Ulps(ulps) => return Self::Ulps(ulps),
        };
        bound(rtol).zip(bound(atol)).map_or(Self::Nothing, |(rtol, atol)| Self::Error { rtol, atol })
    }
}

/// The greater of `x` and the shortest decimal that reads as `x`, if `x` is a valid bound.
fn bound(x: f64) -> Option<Rational> {
    let binary = x.rational().ok().filter(|x| sign_of(x) >= 0)?;
    let text = format!("{:e}", x.abs()).replace('.', "");
    let (figures, exponent) = text.split_once('e')?;
    let exponent = exponent.parse::<i64>().ok()? + 1 - figures.len() as i64;
    let (numer, denom) = times_power_of_ten(&figures.parse().ok()?, &UBig::ONE, exponent);
    Some(binary.max(Rational::from_parts(numer.into(), denom)))
}
