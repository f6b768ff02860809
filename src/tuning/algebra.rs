//! The measured constants of echelon and normal forms: `benches/peers/spaces.py`. None can change a value.

use super::Costs;

/// So many vectors are lifted with the factors at hand. For more, factoring again costs little and lets the
/// multimodular method compete.
pub(crate) const FEW_SOLUTIONS: usize = 4;
/// Below this order, that method may be the faster even for one vector.
pub(crate) const LIFTING_ORDER: usize = 16;
/// The random systems that a lattice solves at once.
pub(crate) const PROBES: usize = 2;
/// From this order, the blocked kernels take the unit pivots of a matrix of residues.
pub(crate) const SCHUR_ORDER: usize = 24;
/// A modulus is split into words by trial division up to this number, at most.
pub(crate) const TRIAL_DIVISORS: usize = 1 << 14;
/// Updating one entry of a sparse integer matrix, in nanoseconds.
pub(crate) const UNIT_UPDATE: f64 = 40.0;
/// What one more row and column add to the time of the dense methods for each entry, in nanoseconds.
pub(crate) const DENSE_LINE: f64 = 2.0;
/// Below this many rows or columns, a pattern is not worth using.
pub(crate) const SPARSE_ORDER: usize = 48;
/// The search for small relations lifts to one in this many bits of the bound on the minors.
pub(crate) const SMALL_SOLUTION_SHARE: usize = 8;
/// To prove more relations than this, a sparse matrix first loses its unit pivots, which need no proof.
pub(crate) const MANY_RELATIONS: usize = 16;

/// The least time of an echelon form or a solution, in nanoseconds. It decides whether to wake the threads.
pub(crate) fn dense_cost((nrows, ncols): (usize, usize), costs: &Costs) -> f64 {
    costs.inverse(nrows.min(ncols))
}
