//! LU factorisation in floats with column exchanges, and the inverses of its factors.

use std::ops::Range;

use super::matmul::{Packed, Panel, TILE_ROWS, add_tile, share_rows, tile};
use super::square::{Shape, Square};
use crate::arch::{Isa, LANES, dispatch};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::tuning::float::{LEAST_PIVOT, PRODUCT_COST};

/// A·P ≈ `lower` · `upper`, where `upper` has a unit diagonal and no larger entry.
pub(super) struct Lu {
    pub(super) lower: Square,
    pub(super) upper: Square,
    /// P: for each k in turn, column k is exchanged with column `swaps[k]`.
    pub(super) swaps: Vec<usize>,
}

impl Lu {
    /// `None` if a pivot is so small that no enclosure is likely to come of it.
    pub(super) fn new(mut a: Square, cx: &Context) -> Result<Option<Self>> {
        let (mut swaps, order) = (Vec::with_capacity(a.order), a.order);
        Ok(factor(&mut a, 0..order, &mut swaps, cx)?.then(|| Self {
            lower: a.triangle(Shape::Lower),
            upper: a.triangle(Shape::Upper).with_diagonal(1.0),
            swaps,
        }))
    }

    /// Whether det P is −1.
    pub(super) fn is_odd(&self) -> bool {
        self.swaps.iter().enumerate().filter(|&(k, &col)| k != col).count() % 2 == 1
    }

    /// Approximate inverses of `lower` and of `upper`.
    pub(super) fn inverses(&self, cx: &Context) -> Result<[Square; 2]> {
        let cost = (self.lower.order as f64).powi(3) / 3.0 * PRODUCT_COST;
        let (of_lower, of_upper) = parallel::join(cost, || self.invert_lower(cx), || invert(&self.upper, cx));
        Ok([of_lower?, of_upper?])
    }

    fn invert_lower(&self, cx: &Context) -> Result<Square> {
        let reciprocals = Vec::from_iter(self.lower.diagonal().map(f64::recip));
        let divide_cols = |a: &mut Square| {
            a.rows_mut().for_each(|row| row.iter_mut().zip(&reciprocals).for_each(|(x, by)| *x *= by));
        };
        // The transpose of `lower` is a diagonal times a unit upper triangle.
        let mut unit = self.lower.clone();
        divide_cols(&mut unit);
        unit.transpose();
        let mut inverse = invert(&unit, cx)?;
        divide_cols(&mut inverse);
        inverse.transpose();
        Ok(inverse)
    }
}

/// Factors `rows`, from which all earlier rows have been eliminated, by halves. Says whether it could.
fn factor(a: &mut Square, rows: Range<usize>, swaps: &mut Vec<usize>, cx: &Context) -> Result<bool> {
    let (order, Range { start, end }) = (a.order, rows);
    if end - start == LANES {
        let block = &mut a.entries[start * order..end * order];
        return Ok(dispatch!(cx.kernel, _isa => factor_block(block, order, swaps)));
    }
    let middle = start + (end - start) / (2 * LANES) * LANES;
    if !factor(a, start..middle, swaps, cx)? {
        return Ok(false);
    }
    let packed = Packed::new(a, start, |col| start..middle.min(col + LANES));
    let pivots = packed.panels();
    let cost = (end - middle) as f64 * (middle - start) as f64 * (order - start) as f64 * PRODUCT_COST;
    share_rows(&mut a.entries[middle * order..end * order], order, cost, cx, &|_, rows| {
        exchange(rows, order, swaps, start);
        dispatch!(cx.kernel, isa => eliminate(isa, rows, order, start, &pivots));
    })?;
    drop(packed);
    let is_factored = factor(a, middle..end, swaps, cx)?;
    exchange(&mut a.entries[start * order..middle * order], order, swaps, middle);
    Ok(is_factored)
}

/// Applies to `rows` the exchanges from the one at `first` on.
pub(super) fn exchange(rows: &mut [f64], order: usize, swaps: &[usize], first: usize) {
    for row in rows.chunks_exact_mut(order) {
        swaps.iter().enumerate().skip(first).for_each(|(k, &col)| row.swap(k, col));
    }
}

/// Plain elimination on the next few rows. Each pivot is the greatest entry of its row.
#[inline(always)]
fn factor_block(block: &mut [f64], order: usize, swaps: &mut Vec<usize>) -> bool {
    for index in 0..LANES {
        let (k, row) = (swaps.len(), &block[index * order..][..order]);
        let (mut col, mut greatest) = (k, 0.0);
        for (place, x) in row.iter().enumerate().skip(k) {
            if x.abs() > greatest {
                (col, greatest) = (place, x.abs());
            }
        }
        if greatest < LEAST_PIVOT * order as f64 {
            return false;
        }
        swaps.push(col);
        exchange(block, order, swaps, k);
        let (pivot, below) = block[index * order..].split_at_mut(order);
        let reciprocal = 1.0 / pivot[k];
        for x in &mut pivot[k + 1..] {
            *x *= reciprocal;
        }
        for row in below.chunks_exact_mut(order) {
            let factor = row[k];
            for (x, above) in row[k + 1..].iter_mut().zip(&pivot[k + 1..]) {
                *x -= factor * above;
            }
        }
    }
    true
}

/// Subtracts from `rows` their multiples of some rows of a unit upper triangle, and leaves the multipliers
/// in place of the zeros. `pivots` holds those rows, from row and column `first` on.
#[inline(always)]
fn eliminate<I: Isa>(isa: I, rows: &mut [f64], order: usize, first: usize, pivots: &[Panel<'_>]) {
    for (col, panel) in (first..).step_by(LANES).zip(pivots) {
        let ((start, above), (_, corner)) = (panel.part(first..col), panel.part(col..col + LANES));
        for rows in rows.chunks_exact_mut(TILE_ROWS * order) {
            let sums = tile(isa, &rows[start..], order, above);
            add_tile(&mut rows[col..], order, -1.0, &sums);
        }
        let Some(corner) = corner.first_chunk::<LANES>() else { continue };
        for row in rows.chunks_exact_mut(order) {
            let row = &mut row[col..][..LANES];
            for k in 0..LANES {
                for lane in k + 1..LANES {
                    row[lane] -= row[k] * corner[k][lane];
                }
            }
        }
    }
}

/// The inverse of an upper triangle whose diagonal is taken to be ones.
fn invert(upper: &Square, cx: &Context) -> Result<Square> {
    let packed = Packed::all(upper);
    let (order, panels) = (upper.order, packed.panels());
    let mut inverse = Square::zeros(order, Shape::Upper).with_diagonal(1.0);
    let cost = (order as f64).powi(3) / 6.0 * PRODUCT_COST;
    share_rows(&mut inverse.entries, order, cost, cx, &|first, rows| {
        dispatch!(cx.kernel, isa => eliminate(isa, rows, order, first, &panels[first / LANES..]));
    })?;
    Ok(inverse)
}
