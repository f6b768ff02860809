//! A double word with an error bound: its rounding and its logarithm, without big numbers.

use std::f64::consts::{LN_2, SQRT_2};

use crate::float::double::{Double, UNIT};
use crate::float::round::Format;
use crate::float::{Interval, interval};
use crate::number::{Rational, Scalar, exponent_of, power_of_two};

/// A number within `radius` · 2^`exponent` of `centre` · 2^`exponent`.
///
/// The radius is at least 2⁻¹⁰⁰ of the centre, and at least 2⁻⁶⁰⁰.
#[derive(Clone, Copy, Debug)]
pub(in crate::float) struct Ball {
    pub(super) centre: Double,
    pub(super) radius: f64,
    pub(super) exponent: i64,
}

impl Ball {
    /// Whether the ball is well away from 0, and no NaN. The other methods need that.
    #[inline(always)]
    pub(in crate::float) fn excludes_zero(&self) -> bool {
        self.centre.high.abs() > 4.0 * self.radius
    }

    #[inline(always)]
    pub(in crate::float) fn sign(&self) -> i8 {
        if self.centre.high < 0.0 { -1 } else { 1 }
    }

    pub(in crate::float) fn interval(&self) -> Option<Interval> {
        let centre: Rational = self.centre.high.rational().ok()? + self.centre.low.rational().ok()?;
        Some(interval(&centre, &self.radius.rational().ok()?, self.exponent))
    }

    /// The float to which the whole ball rounds, if there is one and it is normal.
    #[inline(always)]
    pub(in crate::float) fn round(&self, format: Format) -> Option<f64> {
        let Double { high, low } = self.centre;
        let (exponent, greatest) = (exponent_of(high.abs()), format.precision().max_exponent);
        if !self.excludes_zero() || (exponent + self.exponent).abs() > greatest - 2 {
            return None;
        }
        // Each margin is doubled, so that its own rounding cannot bring it inside the ball.
        let [lower, upper] = match format {
            Format::F64 => {
                let margin = 2.0 * self.radius;
                [high + (low - margin), high + (low + margin)].map(|end| end * power_of_two(-exponent))
            }
            Format::F32 => {
                let margin = 2.0 * (self.radius + f64::EPSILON * high.abs());
                [high - margin, high + margin].map(|end| f64::from((end * power_of_two(-exponent)) as f32))
            }
        };
        (lower == upper).then(|| lower * power_of_two(exponent + self.exponent))
    }

    /// A ball round the logarithm of the absolute value.
    ///
    /// With |centre| · 2^exponent = 2ᵏm, z = (m − 1)/(m + 1) and w = z², it is k·ln 2 + 2z·Σ wⁱ/(2i + 1).
    #[inline(always)]
    pub(in crate::float) fn ln_abs(&self) -> Self {
        const LN_TWO: Double = Double { high: LN_2, low: 2.3190468138462996e-17 };
        const THIRD: Double = Double { high: 1.0 / 3.0, low: 1.0 / 3.0 * UNIT / 2.0 };
        const FIFTH: Double = Double { high: 0.2, low: -0.2 * UNIT / 2.0 };
        /// The last term of the series. Those from w³ on are summed in plain floats.
        const LAST_TERM: u8 = 13;
        /// The error of the series, as a share of ln m: 2⁻⁶⁷.
        const SERIES_ERROR: f64 = UNIT / 16384.0;
        /// The error of k·ln 2 and of the last sum, as a share of k.
        const SUM_ERROR: f64 = 128.0 * UNIT * UNIT;

        let Double { high, low } = self.centre;
        let shift = exponent_of(high.abs() * SQRT_2);
        let scale = power_of_two(-shift).copysign(high);
        let (m, k) = (Double { high: high * scale, low: low * scale }, (shift + self.exponent) as f64);
        let z = Double::sum(m.high - 1.0, m.low) / (m + 1.0.into());
        let w = z * z;
        let mut tail = 0.0f64;
        for term in (3..=LAST_TERM).rev() {
            tail = tail.mul_add(w.high, 1.0 / f64::from(2 * term + 1));
        }
        let series = Double::from(1.0) + w * (THIRD + w * (FIFTH + (w.high * tail).into()));
        let ln_m = Double { high: 2.0 * z.high, low: 2.0 * z.low } * series;
        // For x ≤ 1/4, |ln(1 ± x)| ≤ 1.2x.
        let inherited = 1.25 * self.radius / high.abs();
        let radius = inherited + SERIES_ERROR * ln_m.high.abs() + SUM_ERROR * k.abs();
        Self { centre: LN_TWO * k.into() + ln_m, radius, exponent: 0 }
    }
}
