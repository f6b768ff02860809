//! The models of time that choose a method, in nanoseconds on one core.

use super::indexed::Indexed;
use crate::arch::LANES;
use crate::tuning::{Costs, EVALUATED_MONOMIAL, EVALUATED_TERM, INTERPOLATION_PAIR, TABLE_TERM, big_term};

/// One product of terms in the expansion by minors, whose coefficients end with this many bits.
pub(super) fn term_product(a: &Indexed, bits: usize) -> f64 {
    TABLE_TERM + big_term(bits / a.order.max(2), bits / 2)
}

/// The determinants at so many points, modulo one prime.
pub(super) fn evaluation(a: &Indexed, points: usize, costs: &Costs) -> f64 {
    let products = EVALUATED_TERM * a.terms.len() as f64 + EVALUATED_MONOMIAL * a.monomials.len() as f64;
    points.div_ceil(LANES) as f64 * (costs.det_in_lanes(a.order) + products * LANES as f64 * costs.lane)
}

/// The determinant modulo one prime, and whether that is fastest as a pencil.
pub(super) fn image(a: &Indexed, points: usize, costs: &Costs) -> (f64, bool) {
    let lines: f64 = a.degrees.iter().map(|&degree| f64::from(degree) + 1.0).sum();
    let by_points = evaluation(a, points, costs) + INTERPOLATION_PAIR * points as f64 * lines;
    let as_pencil = costs.inverse(a.order) + costs.charpoly(a.order);
    if a.is_pencil() && as_pencil < by_points { (as_pencil, true) } else { (by_points, false) }
}
