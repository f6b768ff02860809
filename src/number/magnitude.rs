//! The magnitude of a product of many factors, without overflow and without trusting a logarithm.

/// A product of positive floats, as `fraction · 2^exponent` with the fraction in [1, 2).
///
/// Each factor adds one rounding, so fewer than 2⁴⁰ of them leave it within a factor 1 ± 2⁻¹².
#[derive(Clone, Copy, Debug)]
pub(crate) struct Magnitude {
    fraction: f64,
    exponent: i64,
}

impl Magnitude {
    pub(crate) const ONE: Self = Self { fraction: 1.0, exponent: 0 };

    /// The product with `factor`, which lies between 2⁻¹⁰⁰⁰ and 2¹⁰⁰⁰.
    #[inline]
    pub(crate) fn times(self, factor: f64) -> Self {
        let product = self.fraction * factor;
        debug_assert!(product.is_normal() && product > 0.0);
        let exponent = exponent_of(product);
        Self { fraction: product * power_of_two(-exponent), exponent: self.exponent + exponent }
    }

    /// A number b with product < 2^b. It still holds if the factors were too small by 1% in all.
    pub(crate) fn bits_above(self) -> i64 {
        self.exponent + 1 + i64::from(self.fraction > 1.9)
    }

    /// A number b with product ≥ 2^b.
    pub(crate) fn bits_below(self) -> i64 {
        self.exponent - i64::from(self.fraction < 1.1)
    }
}

const BIAS: i64 = f64::MAX_EXP as i64 - 1;
const FRACTION_BITS: u32 = f64::MANTISSA_DIGITS - 1;

/// ⌊log₂ x⌋ for a positive, normal `x`.
#[inline]
pub(crate) fn exponent_of(x: f64) -> i64 {
    (x.to_bits() >> FRACTION_BITS) as i64 - BIAS
}

/// 2^`exponent`, or 0 below the normal floats. The exponent is at most 1023.
#[inline]
pub(crate) fn power_of_two(exponent: i64) -> f64 {
    f64::from_bits(((exponent + BIAS).max(0) as u64) << FRACTION_BITS)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_product_near_a_power_of_two_may_be_on_either_side() {
        // This is 1 − 2⁻¹⁰⁴, which rounds to 1.
        assert_eq!(Magnitude::ONE.times(1.0 + f64::EPSILON).times(1.0 - f64::EPSILON).bits_below(), -1);
        assert_eq!(Magnitude::ONE.times(0.995).bits_above(), 1);
    }
}
