//! The matrix product in plain floats, and how its rows are shared among threads.

use std::ops::Range;

use super::square::{Shape, Square};
use crate::arch::{Aligned, Isa, LANES, dispatch, pages};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::float::double::{UNIT, rounds_to_nearest};
use crate::tuning::float::{PRODUCT_COST, TASK_ROWS};

/// The rows of a tile, whose sums stay in registers.
pub(super) const TILE_ROWS: usize = 4;
/// Terms are summed in runs of this many, which keeps the bound on their rounding errors small.
const RUN: usize = 128;

const _: () = assert!(LANES.is_multiple_of(TILE_ROWS) && TASK_ROWS.is_multiple_of(LANES));

/// The part of one row that lies in one panel.
pub(super) type Strip = Aligned<f64, LANES>;

/// Columns of a right factor in panels of [`LANES`], copied so that each panel is contiguous.
pub(super) struct Packed {
    strips: Vec<Strip>,
    /// The rows that each panel has.
    rows: Vec<Range<usize>>,
}

impl Packed {
    /// The panels of `a` from column `first` on. The one that starts at a column has `rows(column)`.
    pub(super) fn new(a: &Square, first: usize, rows: impl Fn(usize) -> Range<usize>) -> Self {
        let rows = Vec::from_iter((first..a.order).step_by(LANES).map(rows));
        let mut strips = pages::with_capacity(rows.iter().map(Range::len).sum());
        for (panel, rows) in (first / LANES..).zip(&rows) {
            strips.extend(rows.clone().map(|row| Aligned(a.row(row).as_chunks().0[panel])));
        }
        Self { strips, rows }
    }

    /// All of `a`, without the rows that its shape makes zero.
    pub(super) fn all(a: &Square) -> Self {
        Self::new(a, 0, |col| a.shape.transposed().cols(col..col + LANES, a.order))
    }

    pub(super) fn panels(&self) -> Vec<Panel<'_>> {
        let mut rest = &self.strips[..];
        let panel =
            |rows: &Range<usize>| Some(Panel { start: rows.start, strips: rest.split_off(..rows.len())? });
        self.rows.iter().map_while(panel).collect()
    }
}

/// One panel, from row `start` on.
pub(super) struct Panel<'a> {
    start: usize,
    strips: &'a [Strip],
}

impl Panel<'_> {
    /// Those of `rows` that the panel has: the first, and their strips.
    #[inline(always)]
    pub(super) fn part(&self, rows: Range<usize>) -> (usize, &[Strip]) {
        let start = rows.start.max(self.start);
        let end = rows.end.min(self.start + self.strips.len());
        if start < end { (start, &self.strips[start - self.start..end - self.start]) } else { (0, &[]) }
    }
}

/// Runs `task(first, rows)` on each block of rows. A thread that does not round to nearest leaves NaNs.
pub(super) fn share_rows<R: Send + Default>(
    rows: &mut [f64],
    order: usize,
    cost: f64,
    cx: &Context,
    task: &(dyn Fn(usize, &mut [f64]) -> R + Sync),
) -> Result<Vec<R>> {
    let phase = cx.phase("enclosing", rows.len());
    parallel::try_map(cost, rows.chunks_mut(TASK_ROWS * order).enumerate(), |(index, rows)| {
        phase.advance(rows.len())?;
        if !rounds_to_nearest() {
            rows.fill(f64::NAN);
            return Ok(R::default());
        }
        Ok(task(index * TASK_ROWS, rows))
    })
}

/// An entry of [`product`] errs by at most this share of the sum of its terms' absolute values, to first
/// order and apart from underflow.
pub(super) fn product_error(order: usize) -> f64 {
    (order.min(RUN) + order.div_ceil(RUN)) as f64 * UNIT
}

pub(super) fn product(left: &Square, right: &Square, cx: &Context) -> Result<Square> {
    let packed = Packed::all(right);
    let (order, panels) = (left.order, packed.panels());
    let mut out = Square::zeros(order, if left.shape == right.shape { left.shape } else { Shape::Full });
    let cost = (order as f64).powi(3) * PRODUCT_COST;
    share_rows(&mut out.entries, order, cost, cx, &|first, rows| {
        dispatch!(cx.kernel, isa => multiply_rows(isa, left, first, &panels, rows));
    })?;
    Ok(out)
}

/// Adds to `out` the product of the rows of `left` from `first` on with `panels`.
#[inline(always)]
fn multiply_rows<I: Isa>(isa: I, left: &Square, first: usize, panels: &[Panel<'_>], out: &mut [f64]) {
    let order = left.order;
    for run in (0..order).step_by(RUN) {
        for (index, panel) in panels.iter().enumerate() {
            for (row, out) in (first..).step_by(TILE_ROWS).zip(out.chunks_exact_mut(TILE_ROWS * order)) {
                let cols = left.shape.cols(row..row + TILE_ROWS, order);
                let (start, strips) = panel.part(cols.start.max(run)..cols.end.min(run + RUN));
                if !strips.is_empty() {
                    let sums = tile(isa, &left.entries[row * order + start..], order, strips);
                    add_tile(&mut out[index * LANES..], order, 1.0, &sums);
                }
            }
        }
    }
}

/// The product of [`TILE_ROWS`] rows, which start at `left` and lie `order` apart, with `strips`.
#[inline(always)]
pub(super) fn tile<I: Isa>(
    isa: I,
    left: &[f64],
    order: usize,
    strips: &[Strip],
) -> [[f64; LANES]; TILE_ROWS] {
    let row = |row: usize| &left[row * order..][..strips.len()];
    let rows = [row(0), row(1), row(2), row(3)];
    let mut sums = [isa.load_floats(&[0.0; LANES]); TILE_ROWS];
    for (k, strip) in strips.iter().enumerate() {
        let strip = isa.load_floats(strip);
        for row in 0..TILE_ROWS {
            sums[row] = isa.mul_add_floats(sums[row], rows[row][k], strip);
        }
    }
    let mut tile = [[0.0; LANES]; TILE_ROWS];
    for row in 0..TILE_ROWS {
        tile[row] = isa.store_floats(sums[row]);
    }
    tile
}

/// Adds `sign · tile` to the rows that start at `out` and lie `order` apart.
#[inline(always)]
pub(super) fn add_tile(out: &mut [f64], order: usize, sign: f64, tile: &[[f64; LANES]; TILE_ROWS]) {
    for (row, sums) in tile.iter().enumerate() {
        let out = &mut out[row * order..][..LANES];
        for lane in 0..LANES {
            out[lane] += sign * sums[lane];
        }
    }
}
