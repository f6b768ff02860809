//! Double-word arithmetic: a number as the unevaluated sum of two floats.
//!
//! With u = 2⁻⁵³, each operation errs by less than 32u² of its result, and a sum by that much of the sum of
//! its operands' absolute values. That takes rounding to nearest, and leaves underflow to the caller.

use std::hint::black_box;
use std::ops::{Add, Div, Mul};

/// u, the greatest relative error of one rounding to nearest.
pub(super) const UNIT: f64 = f64::EPSILON / 2.0;

/// Whether this thread rounds each operation once, to the nearest `f64`. A host process may have changed that.
pub(super) fn rounds_to_nearest() -> bool {
    let [one, quarter, three_quarters] = black_box([1.0, 0.25 * f64::EPSILON, 0.75 * f64::EPSILON]);
    // MinGW's C library has an `fma` that rounds more than once.
    const FMA_IS_FUSED: bool = !cfg!(all(windows, target_env = "gnu", not(target_feature = "fma")));
    FMA_IS_FUSED && (one + quarter) - one == 0.0 && (one + three_quarters) - one == f64::EPSILON
}

/// `high + low`, where `high` is the float nearest to that sum.
#[derive(Clone, Copy, Debug)]
pub(super) struct Double {
    pub(super) high: f64,
    pub(super) low: f64,
}

impl Double {
    /// `a + b` exactly, by Knuth's TwoSum.
    #[inline(always)]
    pub(super) fn sum(a: f64, b: f64) -> Self {
        let high = a + b;
        let from_b = high - a;
        Self { high, low: (a - (high - from_b)) + (b - from_b) }
    }

    /// `a + b` exactly for |a| ≥ |b|, by Dekker's FastTwoSum.
    #[inline(always)]
    pub(super) fn ordered_sum(a: f64, b: f64) -> Self {
        let high = a + b;
        Self { high, low: b - (high - a) }
    }

    /// `a · b` exactly. `mul_add` rounds once, in software if need be.
    #[inline(always)]
    pub(super) fn product(a: f64, b: f64) -> Self {
        let high = a * b;
        Self { high, low: a.mul_add(b, -high) }
    }
}

impl From<f64> for Double {
    #[inline(always)]
    fn from(high: f64) -> Self {
        Self { high, low: 0.0 }
    }
}

impl Add for Double {
    type Output = Self;

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        let Self { high, low } = Self::sum(self.high, other.high);
        Self::sum(high, low + (self.low + other.low))
    }
}

impl Mul for Double {
    type Output = Self;

    #[inline(always)]
    fn mul(self, other: Self) -> Self {
        let Self { high, low } = Self::product(self.high, other.high);
        Self::ordered_sum(high, self.high.mul_add(other.low, self.low.mul_add(other.high, low)))
    }
}

impl Div for Double {
    type Output = Self;

    #[inline(always)]
    fn div(self, other: Self) -> Self {
        let quotient = self.high / other.high;
        let remainder = (-quotient).mul_add(other.high, self.high) + (-quotient).mul_add(other.low, self.low);
        Self::ordered_sum(quotient, remainder / other.high)
    }
}
