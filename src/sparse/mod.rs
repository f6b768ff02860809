//! Patterns of zeros: blocks, trees and orders of elimination.

mod blocks;
mod elimination;
mod matching;
pub(crate) mod numeric;
mod pattern;
mod queue;
mod rank;
mod solver;
mod symbolic;
mod tree;

pub(crate) use blocks::Blocks;
pub(crate) use elimination::{Elimination, UPDATE_COST};
use pattern::Lists;
pub(crate) use pattern::Pattern;
pub(crate) use rank::{is_sparse, peel, shrink};
pub(crate) use solver::SparseSolver;
pub(crate) use symbolic::Schedule;
pub(crate) use tree::Tree;

/// Stands for no row, no column or no vertex.
const NONE: usize = usize::MAX;
