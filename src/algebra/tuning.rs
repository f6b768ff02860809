//! The measured constants of echelon and normal forms: `benches/peers/spaces.py`. None can change a value.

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
