//! Patterns of zeros: blocks, trees and orders of elimination.

mod blocks;
mod elimination;
mod matching;
mod pattern;
mod schedule;
mod tree;

pub(crate) use blocks::Blocks;
pub(crate) use elimination::{Elimination, UPDATE_COST, eliminate};
pub(crate) use pattern::{Lists, Pattern};
pub(crate) use schedule::Schedule;
pub(crate) use tree::Tree;

/// Stands for no row, no column or no vertex.
const NONE: usize = usize::MAX;

/// The inverse of a permutation.
fn places(permutation: &[usize]) -> Vec<usize> {
    let mut places = vec![0; permutation.len()];
    for (place, &item) in permutation.iter().enumerate() {
        places[item] = place;
    }
    places
}
