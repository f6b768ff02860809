//! Between exact results and floating-point ones: rounding the first, judging the second, and letting
//! floats enclose a determinant, which gives its rounded value or its sign without the exact one.

mod claim;
mod decide;
mod decimal;
mod dense;
mod double;
mod entries;
mod expansion;
mod logarithm;
mod report;
mod round;
mod rounded;
#[cfg(test)]
mod samples;
mod sign;
mod slogdet;
mod small;
mod stack;
#[cfg(test)]
mod tests;
mod tolerance;

pub use decimal::round_to_digits;
pub use entries::{EntriesReport, verify_entries};
pub use report::{Report, verify};
pub use round::{Rounded, Rounding, round_to_f32, round_to_f64};
pub use rounded::{Enclosure, det_to_digits, det_to_f32, det_to_f64, enclose_det};
pub use sign::{is_singular, sign};
pub use slogdet::{Slogdet, SlogdetReport, slogdet, verify_slogdet};
pub use stack::{Stack, StackEntry};
pub(crate) use tolerance::Allowance;
pub use tolerance::Tolerance;

use std::fmt::Display;

use crate::error::{Error, Result};
use crate::number::{Entry, Fault, Rational};

/// The two ends, in either order, of an interval that excludes 0.
type Interval = [Rational; 2];

/// (`centre` ± `radius`) · 2^`exponent`.
fn interval(centre: &Rational, radius: &Rational, exponent: i64) -> Interval {
    [centre - radius, centre + radius].map(|end| times_two_to(&end, exponent))
}

fn times_two_to(x: &Rational, exponent: i64) -> Rational {
    let [up, down] = [exponent, -exponent].map(|shift| shift.max(0) as usize);
    Rational::from_parts(x.numerator() << up, x.denominator() << down)
}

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
