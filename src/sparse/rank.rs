//! Shrinking a sparse matrix of any shape before its rank is taken.
//!
//! [`peel`] and [`shrink`] return a number of pivots, and a matrix without empty lines whose rank is
//! less by as many.

use super::{Elimination, Lists};
use crate::arch::Zmod;
use crate::context::Context;
use crate::error::Result;
use crate::matrix::SparseMatrix;
use crate::memory;
use crate::tuning::{Costs, SPARSE_DENSITY};

/// The words that [`peel`] keeps for each entry, at most.
const ENTRY_WORDS: usize = 24;

/// Whether so few entries are given that their pattern is worth using.
pub(crate) fn is_sparse<T>(a: &SparseMatrix<T>) -> bool {
    (a.triples().len() as f64) < SPARSE_DENSITY * a.nrows() as f64 * a.ncols() as f64
}

/// Takes every pivot that causes no fill: a unit that is alone in its row or in its column. The matrix has
/// at most one triple at each position.
pub(crate) fn peel<T: Clone>(
    a: &SparseMatrix<T>,
    is_unit: impl Fn(&T) -> bool,
) -> Result<(usize, SparseMatrix<T>)> {
    memory::ensure(a.triples().len(), ENTRY_WORDS * size_of::<usize>() + 2 * size_of::<T>())?;
    // The lines that have entries are the vertices of a graph, the rows first, and the entries its edges.
    let ends = |(row, col, _)| [(0, row), (1, col)];
    let mut lines = Vec::from_iter(a.triples().flat_map(ends));
    lines.sort_unstable();
    lines.dedup();
    let vertex = |end| lines.partition_point(|&line| line < end);
    let edges = Vec::from_iter(a.triples().map(|triple| (ends(triple).map(vertex), triple.2)));
    let incidences = edges.iter().enumerate().flat_map(|(edge, (ends, _))| ends.map(|line| (line, edge)));
    let incident = Lists::grouped(lines.len(), incidences);
    let neighbours = |line: usize| {
        incident[line].iter().map(|&edge| edges[edge]).map(move |([row, col], x)| (row + col - line, x))
    };

    let mut degrees = Vec::from_iter((0..lines.len()).map(|line| incident[line].len()));
    let (mut singles, mut pivots) = (Vec::from_iter((0..lines.len()).filter(|&line| degrees[line] == 1)), 0);
    while let Some(line) = singles.pop() {
        let alone = |&(other, x): &(usize, &T)| degrees[line] == 1 && degrees[other] > 0 && is_unit(x);
        let Some((cross, _)) = neighbours(line).find(alone) else { continue };
        (degrees[cross], pivots) = (0, pivots + 1);
        for (other, _) in neighbours(cross) {
            degrees[other] = degrees[other].saturating_sub(1);
            singles.extend((degrees[other] == 1).then_some(other));
        }
    }

    let mut shape = [0; 2];
    let place = |(&(axis, _), &degree): (&(usize, usize), &usize)| {
        shape[axis] += usize::from(degree > 0);
        (degree > 0).then(|| shape[axis] - 1)
    };
    let places = Vec::from_iter(lines.iter().zip(&degrees).map(place));
    let core = edges.iter().filter_map(|&([row, col], x)| Some((places[row]?, places[col]?, x.clone())));
    Ok((pivots, SparseMatrix::from_triples(shape[0], shape[1], core)?))
}

/// Eliminates residues modulo a prime, none of them zero, for as long as that beats dense elimination.
pub(crate) fn shrink(
    a: &SparseMatrix<u64>,
    zmod: Zmod,
    dense: &Costs,
    cx: &Context,
) -> Result<(usize, SparseMatrix<u64>)> {
    let (peeled, a) = peel(a, |_| true)?;
    if !is_sparse(&a) {
        return Ok((peeled, a));
    }
    let order = a.nrows().max(a.ncols());
    let mut elimination = Elimination::new(order, a.triples().map(|(i, j, &x)| (i, j, x)).collect(), zmod)?;
    elimination.stops_at_zero_row = false;
    elimination.run_while_faster((a.nrows(), a.ncols()), dense, cx)?;
    let (last, core) = peel(&elimination.sparse_rest()?, |_| true)?;
    Ok((peeled + order - elimination.left() + last, core))
}
