//! Rounding fractions to integers and to binary floats, with ties to even.

use dashu_int::ops::DivRem;

use super::{BitTest, UBig};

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
