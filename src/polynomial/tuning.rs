//! The models of time that choose a method, in nanoseconds on one core. `benches/peers/rings.py` sets them.

use super::indexed::Indexed;
use crate::arch::LANES;
use crate::tuning::{Costs, big_term};

/// Finding a term in a table, and adding to it.
const TABLE_TERM: f64 = 25.0;
/// Finding a minor and packing the monomials of an entry, as a number of products of terms.
pub(super) const MINOR_STEP: f64 = 4.0;
/// One product of the evaluation and its share of the reductions, as a number of products in a long sum.
const EVALUATED_TERM: f64 = 4.0;
/// The same for the powers that make up one monomial.
const EVALUATED_MONOMIAL: f64 = 40.0;
/// Interpolation, for each point and each other point on its lines.
const INTERPOLATION_PAIR: f64 = 2.0;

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
