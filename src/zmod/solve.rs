//! Many right-hand sides for one factorisation, across threads.

use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::matmul::TILE_ROWS;
use crate::kernel::{Panels, WIDTH};
use crate::memory;
use crate::zmod::{Lu, Solver};

/// So many rows are solved together: enough to repay reading the factors, and few enough for the cache.
const BLOCK_ROWS: usize = 4 * TILE_ROWS;

/// A⁻¹, if the factorisation of A is complete.
pub(crate) fn inverse(lu: Lu, cx: &Context) -> Result<Option<Panels>> {
    let one = lu.ring.residue(1);
    Solver::new(lu).map(|solver| inverse_times(&solver, one, cx)).transpose()
}

/// The X with A·X = `b`, if the factorisation of A is complete.
pub(crate) fn solve(lu: Lu, b: &Panels, cx: &Context) -> Result<Option<Panels>> {
    let Some(solver) = Solver::new(lu) else { return Ok(None) };
    solve_rows(&solver.transpose()?, b.ncols(), |row, col| b[(col, row)], cx)?.transpose().map(Some)
}

/// `factor`·A⁻¹.
pub(crate) fn inverse_times(solver: &Solver, factor: u64, cx: &Context) -> Result<Panels> {
    solve_rows(solver, solver.order(), |row, col| if row == col { factor } else { 0 }, cx)
}

/// The X with X·A = B, where B has `nrows` rows and the given entries.
pub(crate) fn solve_rows(
    solver: &Solver,
    nrows: usize,
    entry: impl Fn(usize, usize) -> u64 + Sync,
    cx: &Context,
) -> Result<Panels> {
    let order = solver.order();
    let mut x = Panels::zeros(nrows, order)?;
    // The blocks are a second copy, in pieces too small to be checked on their own.
    memory::ensure(nrows * order, size_of::<u64>())?;
    let cost = nrows as f64 * (order * (order + WIDTH)) as f64 * cx.kernel.product_cost();
    let share = nrows.div_ceil(parallel::threads(cost)).clamp(1, BLOCK_ROWS);
    let phase = cx.phase("solving", nrows);
    let blocks = parallel::try_map(cost, (0..nrows).step_by(share), |first| {
        let mut block = Panels::from_fn(share.min(nrows - first), order, |row, col| entry(first + row, col))?;
        solver.solve(&mut block, cx.kernel);
        phase.advance(block.nrows()).map(|()| block)
    })?;
    for (index, panel) in x.panels_mut().enumerate() {
        for (part, block) in panel.chunks_mut(share).zip(&blocks) {
            part.copy_from_slice(block.panel(index));
        }
    }
    Ok(x)
}
