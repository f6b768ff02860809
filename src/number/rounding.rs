//! Rounding fractions to integers and to binary floats, with ties to even, and reading floats back.
//!
//! All of it works on bits. A host process may have set flush-to-zero, under which arithmetic, casts and
//! comparisons take a subnormal float for 0.

use std::hint::black_box;

use dashu_int::ops::{DivRem, PowerOfTwo};

use super::{BitTest, Rational, UBig, bits, exponent_of, power_of_two};

/// The widths of an IEEE 754 binary format.
#[derive(Clone, Copy)]
pub(crate) struct Precision {
    pub(crate) fraction_bits: u32,
    pub(crate) max_exponent: i64,
}

/// The float `significand` · 2^`exponent`. The significand is normal unless the exponent is the least.
pub(crate) struct Nearest {
    pub(crate) significand: u64,
    pub(crate) exponent: i64,
    pub(crate) exact: bool,
}

impl Precision {
    pub(crate) const F32: Self =
        Self { fraction_bits: f32::MANTISSA_DIGITS - 1, max_exponent: f32::MAX_EXP as i64 - 1 };
    pub(crate) const F64: Self =
        Self { fraction_bits: f64::MANTISSA_DIGITS - 1, max_exponent: f64::MAX_EXP as i64 - 1 };

    /// The exponent of the last place of a subnormal.
    pub(crate) fn least_exponent(self) -> i64 {
        1 - self.max_exponent - i64::from(self.fraction_bits)
    }

    /// The float nearest to `numer / denom`, unless that is infinite.
    pub(crate) fn nearest(self, numer: &UBig, denom: &UBig) -> Option<Nearest> {
        if numer.is_zero() {
            return Some(Nearest { significand: 0, exponent: self.least_exponent(), exact: true });
        }
        let exponent = (floor_log2(numer, denom) - i64::from(self.fraction_bits)).max(self.least_exponent());
        let (numer, denom) = times_power_of_two(numer, denom, -exponent);
        let (significand, exact) = nearest_integer(&numer, &denom);
        let is_finite = significand.bit_len() as i64 + exponent <= self.max_exponent + 1;
        let significand = u64::try_from(significand).expect("at most 2⁵³");
        is_finite.then_some(Nearest { significand, exponent, exact })
    }
}

/// A finite `x` as significand · 2^exponent, with a signed significand of at most 53 bits.
#[inline]
pub(crate) fn decode(x: f64) -> (i64, i64) {
    let Precision { fraction_bits, max_exponent } = Precision::F64;
    let field = (exponent_of(x.abs()) + max_exponent).max(1);
    let significand = x.abs().to_bits() as i64 - ((field - 1) << fraction_bits);
    let signed = if x.is_sign_negative() { -significand } else { significand };
    (signed, field - 1 + Precision::F64.least_exponent())
}

/// The `f64` that is `x`, if `x` is plainly one: its denominator is a power of two.
pub(crate) fn exact_float(x: &Rational) -> Option<f64> {
    let (numer, denom, precision) = (x.numerator(), x.denominator(), Precision::F64);
    let Some(twos) = numer.trailing_zeros() else { return Some(0.0) };
    let (length, exponent) = ((bits(numer) - twos) as i64, twos as i64 + 1 - denom.bit_len() as i64);
    let is_in_range =
        exponent >= precision.least_exponent() && exponent + length <= precision.max_exponent + 1;
    if !denom.is_power_of_two() || length > f64::MANTISSA_DIGITS.into() || !is_in_range {
        return None;
    }
    let odd = i64::try_from(numer).map(|word| word >> twos).or_else(|_| (numer >> twos).try_into()).ok()?;
    let magnitude = if exponent + length < f64::MIN_EXP.into() {
        odd.unsigned_abs() << (exponent - precision.least_exponent())
    } else {
        (odd.abs() as f64).to_bits().wrapping_add_signed(exponent << precision.fraction_bits)
    };
    Some(f64::from_bits(magnitude).copysign(odd as f64))
}

/// Whether `x` is 0 or −0.
pub(crate) fn is_zero(x: f64) -> bool {
    // The optimiser would turn a test of the bits that it can see through into `x == 0.0`.
    black_box(x.to_bits()) << 1 == 0
}

/// The `f64` of the same value.
#[inline]
pub(crate) fn widen(x: f32) -> f64 {
    if x.abs() < f32::MIN_POSITIVE {
        let magnitude = f64::from(x.abs().to_bits()) * power_of_two(Precision::F32.least_exponent());
        return if x.is_sign_negative() { -magnitude } else { magnitude };
    }
    x.into()
}

/// The inverse of [`widen`].
#[inline]
pub(crate) fn narrow(x: f64) -> f32 {
    if x.abs() < f32::MIN_POSITIVE.into() {
        let magnitude = f32::from_bits((x.abs() * power_of_two(-Precision::F32.least_exponent())) as u32);
        return if x.is_sign_negative() { -magnitude } else { magnitude };
    }
    x as f32
}

/// ⌊log₂(numer / denom)⌋, for a positive fraction.
pub(crate) fn floor_log2(numer: &UBig, denom: &UBig) -> i64 {
    let upper = numer.bit_len() as i64 - denom.bit_len() as i64;
    let (numer, denom) = times_power_of_two(numer, denom, -upper);
    upper - i64::from(numer < denom)
}

/// The fraction `numer / denom · 2^exponent`.
pub(crate) fn times_power_of_two(numer: &UBig, denom: &UBig, exponent: i64) -> (UBig, UBig) {
    (numer << exponent.max(0) as usize, denom << (-exponent).max(0) as usize)
}

/// The integer nearest to `numer / denom`, with ties to even, and whether it is the fraction itself.
pub(crate) fn nearest_integer(numer: &UBig, denom: &UBig) -> (UBig, bool) {
    let (floor, remainder) = numer.div_rem(denom);
    let exact = remainder.is_zero();
    let twice = remainder << 1;
    let up = twice > *denom || (twice == *denom && floor.bit(0));
    (floor + u8::from(up), exact)
}
