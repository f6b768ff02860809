//! The measured constants of echelon and normal forms: `benches/peers/spaces.py`. None can change a value.

use crate::context::Context;

/// So many vectors are lifted with the factors at hand. For more, factoring again costs little and lets the
/// multimodular method compete.
pub(super) const FEW_SOLUTIONS: usize = 4;
/// Below this order, that method may be the faster even for one vector.
pub(super) const LIFTING_ORDER: usize = 16;
/// The random systems that a lattice solves at once.
pub(super) const PROBES: usize = 2;
/// From this order, the blocked kernels take the unit pivots of a matrix of residues.
pub(super) const SCHUR_ORDER: usize = 24;
/// A modulus is split into words by trial division up to this number, at most.
pub(super) const TRIAL_DIVISORS: usize = 1 << 14;
/// Updating one entry of a sparse integer matrix, in nanoseconds.
pub(super) const UNIT_UPDATE: f64 = 40.0;
/// What one more row and column add to the time of the dense methods for each entry, in nanoseconds.
pub(super) const DENSE_LINE: f64 = 2.0;
/// Below this many rows or columns, a pattern is not worth using.
pub(super) const SPARSE_ORDER: usize = 48;
/// The search for small relations lifts to one in this many bits of the bound on the minors.
pub(super) const SMALL_SOLUTION_SHARE: usize = 8;
/// To prove more relations than this, a sparse matrix first loses its unit pivots, which need no proof.
pub(super) const MANY_RELATIONS: usize = 16;

/// The least time of an echelon form or a solution, in nanoseconds. It decides whether to wake the threads.
pub(super) fn dense_cost((nrows, ncols): (usize, usize), cx: &Context) -> f64 {
    cx.costs().inverse(nrows.min(ncols))
}
