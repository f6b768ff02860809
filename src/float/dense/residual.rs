//! The residual T − L·U, of which all but the last few bits cancel.
//!
//! `docs/enclosure.md` proves the bound, under "The residual".

use super::factor::{Digit, Factor, MAX_DIGITS};
use super::matmul::{Packed, Panel, Strip, share_rows};
use super::square::{SLACK, Shape, Square, root_above};
use crate::arch::{LANES, dispatch};
use crate::context::Context;
use crate::error::Result;
use crate::float::double::{Double, UNIT};
use crate::number::{exponent_of, power_of_two};
use crate::tuning::float::DOUBLE_PRODUCT_COST;

/// The rows of a tile, whose double-word sums stay in registers.
const TILE_ROWS: usize = 2;
/// The low word of a sum is carried into the high one after this many terms.
const RUN: usize = 16;
/// Rows and columns of the factors must be shorter than this, so that nothing overflows.
const MAX_LENGTH: f64 = 1e30;

type Vector = [f64; LANES];

/// A matrix within `error` of the residual, in the Frobenius norm.
pub(super) struct Residual {
    pub(super) matrix: Square,
    pub(super) error: f64,
}

impl Residual {
    /// The residual of the sum of `words`. `None` if the factors have grown out of range.
    pub(super) fn new(
        words: &[Square],
        lower: &Factor<'_>,
        upper: &Factor<'_>,
        cx: &Context,
    ) -> Result<Option<Self>> {
        let order = words[0].order;
        let row_lengths = Vec::from_iter(lower.0.iter().map(|digit| digit.matrix.row_length()));
        let col_lengths = Vec::from_iter(upper.0.iter().map(|digit| digit.matrix.col_length()));
        if row_lengths.iter().chain(&col_lengths).any(|&length| length >= MAX_LENGTH) {
            return Ok(None);
        }
        let packed = Vec::from_iter(upper.0.iter().map(|digit| Packed::all(&digit.matrix)));
        let panels = Vec::from_iter(packed.iter().map(Packed::panels));
        let mut products = Vec::new();
        for (left, row_length) in lower.0.iter().zip(row_lengths) {
            for ((right, panels), col_length) in upper.0.iter().zip(&panels).zip(&col_lengths) {
                products.push(Product::new(left, right, panels, row_length * col_length));
            }
        }
        let mut matrix = Square::zeros(order, Shape::Full);
        let cost = (order as f64).powi(3) / 3.0 * products.len() as f64 * DOUBLE_PRODUCT_COST;
        let levels = lower.0.len() + 1;
        let lost = share_rows(
            &mut matrix.entries,
            order,
            cost,
            cx,
            &|first, rows| dispatch!(cx.kernel, _isa => subtract_rows(words, &products, levels, first, rows)),
        )?;
        let in_products = order as f64 * products.iter().map(|product| product.error).sum::<f64>();
        let in_sums = root_above(lost.iter().sum());
        Ok(Some(Self { matrix, error: SLACK * (in_products + in_sums) }))
    }
}

/// The product of one digit of each factor.
struct Product<'a> {
    left: &'a Square,
    right: &'a [Panel<'a>],
    /// A start for each sum that is so large that the sum stays in one binade.
    bias: f64,
    /// A bound on the error of each entry.
    error: f64,
}

impl<'a> Product<'a> {
    /// `magnitude` bounds the sum of the absolute values of the terms of any entry.
    fn new(left: &'a Digit<'_>, right: &Digit<'_>, panels: &'a [Panel<'a>], magnitude: f64) -> Self {
        let binade = power_of_two(exponent_of(magnitude) + 3);
        let greatest_low = (RUN + 1) as f64 * UNIT * binade;
        let is_exact = greatest_low * UNIT <= power_of_two(left.grid + right.grid);
        let error =
            if is_exact { 0.0 } else { left.matrix.order as f64 * UNIT * (greatest_low + UNIT * binade) };
        Self { left: &left.matrix, right: panels, bias: 1.5 * binade, error }
    }

    /// The high and the low words of a tile, each negated.
    #[inline(always)]
    fn negated_tile(&self, row: usize, panel: usize) -> [[Vector; TILE_ROWS]; 2] {
        let cols = self.left.shape.cols(row..row + TILE_ROWS, self.left.order);
        let (start, strips) = self.right[panel].part(cols);
        let (mut high, mut low) = ([[self.bias; LANES]; TILE_ROWS], [[0.0; LANES]; TILE_ROWS]);
        let [upper, lower] = [&self.left.row(row)[start..], &self.left.row(row + 1)[start..]];
        for ((strips, upper), lower) in strips.chunks(RUN).zip(upper.chunks(RUN)).zip(lower.chunks(RUN)) {
            for ((strip, &upper), &lower) in strips.iter().zip(upper).zip(lower) {
                add_products(&mut high[0], &mut low[0], upper, strip);
                add_products(&mut high[1], &mut low[1], lower, strip);
            }
            for (high, low) in high.as_flattened_mut().iter_mut().zip(low.as_flattened_mut()) {
                Double { high: *high, low: *low } = Double::ordered_sum(*high, *low);
            }
        }
        for (high, low) in high.as_flattened_mut().iter_mut().zip(low.as_flattened_mut()) {
            (*high, *low) = (self.bias - *high, -*low);
        }
        [high, low]
    }
}

/// Adds `factor · strip`. The change in `high` is exact, so a second fused operation finds what it missed.
#[inline(always)]
fn add_products(high: &mut Vector, low: &mut Vector, factor: f64, strip: &Strip) {
    for lane in 0..LANES {
        let sum = factor.mul_add(strip[lane], high[lane]);
        low[lane] += factor.mul_add(strip[lane], high[lane] - sum);
        high[lane] = sum;
    }
}

/// Writes the rows of the residual from `first` on. Returns the sum of the squares of what their sums lost.
#[inline(always)]
fn subtract_rows(
    words: &[Square],
    products: &[Product<'_>],
    levels: usize,
    first: usize,
    out: &mut [f64],
) -> f64 {
    let (order, mut squares) = (words[0].order, [0.0; LANES]);
    let mut sums = [Sum::new(levels), Sum::new(levels)];
    for (panel, col) in (0..order).step_by(LANES).enumerate() {
        for (row, out) in (first..).step_by(TILE_ROWS).zip(out.chunks_exact_mut(TILE_ROWS * order)) {
            for product in products {
                let [high, low] = product.negated_tile(row, panel);
                for (index, sum) in sums.iter_mut().enumerate() {
                    sum.add(high[index]);
                    sum.add(low[index]);
                }
            }
            for (index, sum) in sums.iter_mut().enumerate() {
                for word in words {
                    sum.add(word.row(row + index).as_chunks().0[panel]);
                }
                let [value, lost] = sum.take();
                out[index * order + col..][..LANES].copy_from_slice(&value);
                for lane in 0..LANES {
                    squares[lane] += lost[lane] * lost[lane];
                }
            }
        }
    }
    squares.iter().sum()
}

/// A sum in several levels, each of which takes the rounding errors of the one before.
struct Sum {
    levels: [Vector; MAX_DIGITS + 1],
    count: usize,
    /// The absolute values of the rounding errors of the last level.
    lost: Vector,
}

impl Sum {
    #[inline(always)]
    fn new(count: usize) -> Self {
        Self { levels: [[0.0; LANES]; MAX_DIGITS + 1], count, lost: [0.0; LANES] }
    }

    #[inline(always)]
    fn add(&mut self, term: Vector) {
        cascade(&mut self.levels[..self.count], &mut self.lost, term);
    }

    /// The sum in one float and a bound on its error. It leaves 0 behind.
    #[inline(always)]
    fn take(&mut self) -> [Vector; 2] {
        let mut value = [[0.0; LANES]];
        for level in &mut self.levels[..self.count] {
            cascade(&mut value, &mut self.lost, std::mem::take(level));
        }
        [value[0], std::mem::take(&mut self.lost)]
    }
}

#[inline(always)]
fn cascade(levels: &mut [Vector], lost: &mut Vector, mut term: Vector) {
    for level in levels {
        for lane in 0..LANES {
            Double { high: level[lane], low: term[lane] } = Double::sum(level[lane], term[lane]);
        }
    }
    for lane in 0..LANES {
        lost[lane] += term[lane].abs();
    }
}
