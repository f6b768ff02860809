//! Correct rounding to significant decimal digits.

use std::f64::consts::LOG10_2;

use super::round::{floor_log2, nearest_integer, times_power_of_two};
use super::{sign_of, value_of};
use crate::error::{Error, Result};
use crate::number::{Entry, Rational, UBig, UnsignedAbs};

const MAX_DIGITS: usize = 10_000_000;

/// `x` in scientific notation, rounded to `digits` significant digits with ties to even.
///
/// ```
/// use exact_det::{BigInt, Ratio, round_to_digits};
///
/// assert_eq!(round_to_digits(&Ratio::new(-2, 3), 4)?, "-6.667e-1");
/// assert_eq!(round_to_digits(&BigInt::from(2).pow(10_000), 5)?, "1.9951e+3010");
/// assert_eq!(round_to_digits(&25, 1)?, "2e+1");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::InvalidArgument`] if `digits` is 0, or `x` is not finite or is a fraction over zero;
/// [`Error::TooLarge`] for more than ten million digits.
pub fn round_to_digits(x: &impl Entry, digits: usize) -> Result<String> {
    check_digits(digits)?;
    Ok(scientific(&value_of(x)?, digits))
}

pub(super) fn check_digits(digits: usize) -> Result<()> {
    if digits == 0 {
        return Err(Error::InvalidArgument { reason: "the number of digits must be at least 1".into() });
    }
    if digits > MAX_DIGITS {
        return Err(Error::TooLarge { what: "the number of digits", limit: MAX_DIGITS as u64 });
    }
    Ok(())
}

pub(super) fn scientific(x: &Rational, digits: usize) -> String {
    let (figures, exponent) = if x.is_zero() {
        ("0".repeat(digits), 0)
    } else {
        let (numer, denom, exponent) = normalise(x);
        let (numer, denom) = times_power_of_ten(&numer, &denom, digits as i64 - 1);
        let figures = nearest_integer(&numer, &denom).0.to_string();
        // Rounding 9.99… up gives one figure more, which is a 0.
        let carried = figures.len() > digits;
        (figures, exponent + i64::from(carried))
    };
    let minus = if sign_of(x) < 0 { "-" } else { "" };
    let point = if digits > 1 { "." } else { "" };
    format!("{minus}{}{point}{}e{exponent:+}", &figures[..1], &figures[1..digits])
}

/// Writes a non-zero |x| as `numer / denom · 10^exponent`, with the fraction in [1, 10).
pub(super) fn normalise(x: &Rational) -> (UBig, UBig, i64) {
    let numer = x.numerator().unsigned_abs();
    // The product errs by far less than the 1 taken off, so this does not exceed ⌊log₁₀|x|⌋.
    let mut exponent = (floor_log2(&numer, x.denominator()) as f64 * LOG10_2).floor() as i64 - 1;
    let (numer, mut denom) = times_power_of_ten(&numer, x.denominator(), -exponent);
    loop {
        let next = &denom * 10u8;
        if numer < next {
            return (numer, denom, exponent);
        }
        (denom, exponent) = (next, exponent + 1);
    }
}

/// The fraction `numer / denom · 10^exponent`.
pub(super) fn times_power_of_ten(numer: &UBig, denom: &UBig, exponent: i64) -> (UBig, UBig) {
    let fives = UBig::from(5u8).pow(exponent.unsigned_abs() as usize);
    if exponent < 0 {
        times_power_of_two(numer, &(denom * fives), exponent)
    } else {
        times_power_of_two(&(numer * fives), denom, exponent)
    }
}
