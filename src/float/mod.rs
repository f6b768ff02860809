//! Between exact results and floating-point ones: rounding the first, judging the second, and letting
//! floats find a sign where they provably can.

mod claim;
mod decimal;
mod entries;
mod equilibrate;
mod expansion;
mod factored;
mod logarithm;
mod report;
mod round;
mod sign;
mod slogdet;
mod tolerance;

pub use decimal::round_to_digits;
pub use entries::{EntriesReport, verify_entries};
pub use report::{Report, verify};
pub use round::{Rounded, Rounding, round_to_f32, round_to_f64};
pub use sign::{is_singular, sign};
pub use slogdet::{Slogdet, SlogdetReport, slogdet, verify_slogdet};
pub use tolerance::Tolerance;

use std::fmt::Display;

use crate::error::{Error, Result};
use crate::number::{Entry, Fault, Rational};

/// The value of a number that is given alone, so that an error has no row or column to name.
fn value_of(x: &impl Entry) -> Result<Rational> {
    x.rational().map_err(|fault| {
        let reason = match fault {
            Fault::NotFinite => "the number is not finite",
            Fault::ZeroDenominator => "the number has a zero denominator",
        };
        Error::InvalidArgument { reason: reason.into() }
    })
}

/// −1, 0 or 1.
fn sign_of(x: &Rational) -> i8 {
    x.numerator().cmp(&0.into()) as i8
}

#[track_caller]
fn assert_within(within: bool, tolerance: Tolerance, report: &dyn Display) {
    assert!(within, "the claim is not within {tolerance}\n{report}");
}
