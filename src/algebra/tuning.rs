//! The measured constants of echelon and normal forms: `benches/peers/spaces.py`. None can change a value.

/// So many vectors are lifted with the factors at hand. For more, factoring again costs little and lets the
/// multimodular method compete.
pub(super) const FEW_SOLUTIONS: usize = 4;
/// Below this order, that method may be the faster even for one vector.
pub(super) const LIFTING_ORDER: usize = 16;
