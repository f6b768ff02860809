//! The correctly rounded natural logarithm of a rational.
//!
//! It is enclosed between two fractions, ever more tightly until both round to the same float. The
//! logarithm of a rational other than 1 is irrational, so it is never a tie.

use super::round::{Format, floor_log2, times_power_of_two};
use crate::error::{Error, Result};
use crate::number::{IBig, Rational, UBig, UnsignedAbs};

/// The bits of the first attempt. About one number in 2⁶⁰ needs a second.
const FIRST_PRECISION: usize = 128;
/// The bits of the last. Only a number built from the exponential of a tie gets this far.
const LAST_PRECISION: usize = 1 << 15;

/// The float nearest to ln |x|.
pub(super) fn ln_abs(x: &Rational, format: Format) -> Result<f64> {
    if x.is_zero() {
        return Ok(f64::NEG_INFINITY);
    }
    let mut precision = FIRST_PRECISION;
    while precision <= LAST_PRECISION {
        let [low, high] = enclose_ln_abs(x, precision).map(|end| format.round(&end).value);
        if low.to_bits() == high.to_bits() {
            return Ok(low);
        }
        precision *= 2;
    }
    let what = "the precision in bits that rounding this logarithm takes";
    Err(Error::TooLarge { what, limit: LAST_PRECISION as u64 })
}

/// A lower and an upper bound on ln |x|, for x ≠ 0.
pub(super) fn enclose_ln_abs(x: &Rational, precision: usize) -> [Rational; 2] {
    // |x| = 2ᵏ·m with m in [2/3, 4/3), so that k = 0 near 1 and nothing cancels.
    let numer = x.numerator().unsigned_abs();
    let k = floor_log2(&(&numer * 3u8), &(x.denominator() << 1));
    let (numer, denom) = times_power_of_two(&numer, x.denominator(), -k);
    let twos = numer.trailing_zeros().min(denom.trailing_zeros()).unwrap_or(0);
    let ln_m = enclose_ln(&(numer >> twos), &(denom >> twos), precision);
    let mut k_ln_2 = enclose_ln(&2u8.into(), &UBig::ONE, precision).map(|end| end * IBig::from(k));
    k_ln_2.sort();
    [0, 1].map(|end| &ln_m[end] + &k_ln_2[end])
}

/// A lower and an upper bound on ln m, for m = `numer / denom` in [1/2, 2].
///
/// With z = (m − 1)/(m + 1), ln m = 2z·Σ z²ⁱ/(2i + 1), and z² ≤ 1/9. The sum is taken in units of
/// 2^−precision, always rounding down. `square` falls short by less than 1; so `power` falls short by
/// less than 3, since 3/9 + 1 + 1 < 3; so a term falls short by less than 4. Once `power` is 0, the
/// terms left out add up to less than 3·9/8 < 4.
fn enclose_ln(numer: &UBig, denom: &UBig, precision: usize) -> [Rational; 2] {
    let (difference, total) = (numer.as_ibig() - denom.as_ibig(), numer + denom);
    let square = (difference.sqr() << precision) / total.sqr();
    let (mut power, mut sum, mut terms) = (UBig::ONE << precision, UBig::ZERO, 0usize);
    while !power.is_zero() {
        sum += &power / (2 * terms + 1);
        power = (power * &square) >> precision;
        terms += 1;
    }
    let mut sums = [sum.clone(), sum + 4 * (terms + 1)];
    if difference < IBig::ZERO {
        sums.reverse();
    }
    sums.map(|sum| Rational::from_parts(&difference * sum, &total << (precision - 1)))
}
