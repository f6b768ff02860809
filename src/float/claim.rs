//! A claimed number, which need not be finite, and its distance from an exact one.

use std::fmt;

use dashu_int::ops::Abs;

use super::decimal::scientific;
use super::round::{Format, Rounding};
use super::tolerance::Allowance;
use super::{sign_of, value_of};
use crate::error::Result;
use crate::number::rounding::is_zero;
use crate::number::{Entry, Rational, Scalar};

/// The digits shown of a number that is no float: a few more than an `f64` holds.
pub(super) const SHOWN_DIGITS: usize = 20;

#[derive(Clone, Debug)]
pub(super) struct Claim {
    /// `None` for an infinity or NaN.
    value: Option<Rational>,
    /// The claim itself, or else the float nearest to it.
    pub(super) float: f64,
    /// What rounding to `float` did.
    rounding: Rounding,
    pub(super) format: Format,
}

/// How much of its allowance a claim uses. The order runs from the best claim to the worst.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Severity {
    /// This share of it, at most 1.
    Within(Rational),
    /// This multiple of it.
    Beyond(Rational),
    /// No error was allowed, and there is this much.
    Forbidden(Rational),
    /// The error cannot be measured.
    Unbounded,
}

impl Severity {
    fn new(error: Rational, allowed: Rational) -> Self {
        match () {
            _ if error.is_zero() => Self::Within(error),
            _ if allowed.is_zero() => Self::Forbidden(error),
            _ if error <= allowed => Self::Within(error / allowed),
            _ => Self::Beyond(error / allowed),
        }
    }

    pub(super) fn is_within(&self) -> bool {
        matches!(self, Self::Within(_))
    }
}

impl Claim {
    pub(super) fn new<C: Entry + 'static>(claim: &C) -> Result<Self> {
        let format = Format::of::<C>();
        if let Some(float) = claim.float() {
            return Ok(Self { value: float.rational().ok(), float, rounding: Rounding::Exact, format });
        }
        let value = value_of(claim)?;
        let nearest = format.round(&value);
        Ok(Self { value: Some(value), float: nearest.value, rounding: nearest.rounding, format })
    }

    /// −1, 0 or 1; `None` for NaN.
    pub(super) fn sign(&self) -> Option<i8> {
        self.value.as_ref().map(sign_of).or_else(|| self.float.partial_cmp(&0.0).map(|sign| sign as i8))
    }

    pub(super) fn is_finite(&self) -> bool {
        self.value.is_some()
    }

    pub(super) fn error(&self, exact: &Rational) -> Option<Rational> {
        self.value.as_ref().map(|value| (value - exact).abs())
    }

    /// The number of steps from float to float between the claim and the correctly rounded `exact`.
    pub(super) fn ulps(&self, exact: &Rational) -> Option<u64> {
        let nearest = self.format.round(exact).value;
        if self.rounding != Rounding::Exact && (is_zero(self.float) || self.float.is_infinite()) {
            // No float stands for this claim.
            return (self.value.as_ref() == Some(exact)).then_some(0);
        }
        let measurable = self.float == nearest || (self.float.is_finite() && nearest.is_finite());
        measurable.then(|| self.format.ordinal(self.float).abs_diff(self.format.ordinal(nearest)))
    }

    pub(super) fn severity(&self, exact: &Rational, allowance: &Allowance) -> Severity {
        let measured = match allowance {
            Allowance::Error { rtol, atol } => {
                self.error(exact).map(|error| Severity::new(error, atol + rtol * exact.clone().abs()))
            }
            Allowance::Ulps(most) => self.ulps(exact).map(|ulps| Severity::new(ulps.into(), (*most).into())),
            Allowance::Nothing => None,
        };
        measured.unwrap_or(Severity::Unbounded)
    }
}

impl fmt::Display for Claim {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match &self.value {
            Some(value) if self.rounding != Rounding::Exact => f.write_str(&scientific(value, SHOWN_DIGITS)),
            _ => f.write_str(&self.format.text(self.float)),
        }
    }
}
