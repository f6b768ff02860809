//! Sparse matrices: patterns, orderings and elimination.

mod band;
mod blocks;
mod csr;
mod elimination;
mod factors;
mod matching;
mod numeric;
mod pattern;
mod queue;
mod rank;
mod record;
mod residues;
mod series_parallel;
mod solver;
mod symbolic;
#[cfg(test)]
mod tests;

pub(crate) use band::Band;
pub(crate) use blocks::Blocks;
pub(crate) use csr::Csr;
pub(crate) use elimination::Elimination;
pub(crate) use numeric::Numeric;
use pattern::Lists;
pub(crate) use pattern::Pattern;
pub(crate) use rank::{is_sparse, peel, shrink};
use residues::Residues;
pub(crate) use series_parallel::SeriesParallel;
pub(crate) use solver::SparseSolver;
pub(crate) use symbolic::Symbolic;

/// Stands for no row, no column or no vertex.
const NONE: usize = usize::MAX;
