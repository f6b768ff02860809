//! Block LU factorisation modulo one number, on pivots that are units.
//!
//! PA = LU, where U has identity blocks on its diagonal and L has blocks D. The factors overwrite the
//! matrix: L below the diagonal blocks, −U above them, and −D⁻¹ in them. It is Crout's order, so each
//! entry is one long sum and is reduced once.

use super::pivots::{self, Pivots};
use crate::arch::{Zmod, dispatch};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::matmul::TILE_ROWS;
use crate::kernel::{Left, Panels, Strip, WIDTH, add_product};
use crate::number::is_odd_permutation;

/// A factorisation that has gone on until the end, or until a panel ran out of pivots.
pub(crate) struct Lu {
    pub(super) factors: Panels,
    pub(super) ring: Zmod,
    /// The rows and the columns of the matrix, those of the pivots first.
    pub(super) rows: Vec<usize>,
    cols: Vec<usize>,
    pivot_count: usize,
    product: u64,
    /// The pivots of the panel that ran out.
    stuck: Option<Box<Pivots>>,
}

impl Lu {
    /// The time to factor a square matrix on one core, in nanoseconds.
    pub(crate) fn cost(order: usize, cx: &Context) -> f64 {
        let n = order as f64;
        (n / 4.0 + 42.0) * n * n * cx.kernel.product_cost() + 300.0 * n
    }

    /// Factors a matrix of any shape.
    pub(crate) fn new(a: Panels, ring: Zmod, cx: &Context) -> Result<Self> {
        let (nrows, ncols) = (a.nrows(), a.ncols());
        let (rows, cols) = ((0..nrows).collect(), (0..ncols).collect());
        let mut lu =
            Self { factors: a, ring, rows, cols, pivot_count: 0, product: ring.residue(1), stuck: None };
        let starts = (0..ncols).step_by(WIDTH);
        let work = |start: usize| (start + WIDTH) * (nrows + ncols).saturating_sub(2 * start) * WIDTH;
        let phase = cx.phase("factoring", starts.clone().map(work).sum());
        for start in starts {
            let cost = work(start) as f64 * cx.kernel.product_cost() / 2.0;
            let pivots = lu.finish_columns(start, cost, cx);
            phase.advance(0)?;
            if pivots.positions.len() < WIDTH.min(ncols - start) {
                lu.stuck = Some(Box::new(pivots));
                break;
            }
            lu.finish_rows(start, &pivots, cost, cx);
            phase.advance(work(start))?;
        }
        Ok(lu)
    }

    /// Brings the panel at column `start` up to date from that row down, and moves its pivots to the top.
    fn finish_columns(&mut self, start: usize, cost: f64, cx: &Context) -> Pivots {
        let (nrows, ring) = (self.factors.nrows(), self.ring);
        let width = WIDTH.min(self.factors.ncols() - start);
        let (earlier, rest) = self.factors.strips.split_at_mut(start / WIDTH * nrows);
        let (upper, lower) = rest[..nrows].split_at_mut(start);
        let left = Left { strips: earlier, stride: nrows };
        let share = lower.len().div_ceil(parallel::threads(cost)).max(1).next_multiple_of(TILE_ROWS);
        parallel::map(cost, lower.chunks_mut(share).enumerate(), |(index, out)| {
            add_product(out, left.below(start + index * share), upper, ring, cx.kernel);
        });

        let pivots = dispatch!(cx.kernel, isa => pivots::choose(isa, lower, width, ring));
        for (target, &(row, col)) in (start..).zip(&pivots.positions) {
            if start + row != target {
                self.factors.swap_rows(target, start + row);
                self.rows.swap(target, start + row);
            }
            let from = self.cols[target..].iter().position(|&other| other == start + col);
            self.cols.swap(target, target + from.expect("a column has one pivot"));
        }
        self.pivot_count += pivots.positions.len();
        self.product = ring.mul(self.product, pivots.product);
        pivots
    }

    /// Computes the rows of −U that the pivots lie in.
    fn finish_rows(&mut self, start: usize, pivots: &Pivots, cost: f64, cx: &Context) {
        let (nrows, ring, width) = (self.factors.nrows(), self.ring, pivots.positions.len());
        let (earlier, later) = self.factors.strips.split_at_mut((start / WIDTH + 1) * nrows);
        earlier[start / WIDTH * nrows + start..][..width].copy_from_slice(&pivots.negated_inverse[..width]);
        let left = Left { strips: earlier, stride: nrows }.below(start);
        parallel::map(cost, later.chunks_mut(nrows), |panel| {
            let (upper, block) = panel[..start + WIDTH].split_at_mut(start);
            add_product(block, left, upper, ring, cx.kernel);
            let solved = times_negated_inverse(pivots, block, ring, cx);
            block.copy_from_slice(&solved);
        });
    }

    /// Whether every column has a pivot.
    pub(crate) fn is_complete(&self) -> bool {
        self.stuck.is_none()
    }

    /// The rows of the pivots, and the others in the order that [`Self::complement`] has them.
    pub(crate) fn rows(&self) -> (&[usize], &[usize]) {
        self.rows.split_at(self.pivot_count)
    }

    /// The same for the columns. Modulo a prime, the first of the others depends on those of the pivots.
    pub(crate) fn cols(&self) -> (&[usize], &[usize]) {
        self.cols.split_at(self.pivot_count)
    }

    /// The factor that makes the determinant of [`Self::complement`] that of a square matrix.
    pub(crate) fn signed_pivots(&self) -> u64 {
        let odd = is_odd_permutation(&self.rows) != is_odd_permutation(&self.cols);
        if odd { self.ring.neg(self.product) } else { self.product }
    }

    /// The determinant of a square matrix, if the factorisation is complete or the modulus is prime.
    pub(crate) fn det(&self) -> u64 {
        if self.is_complete() { self.signed_pivots() } else { 0 }
    }

    /// The Schur complement of the pivots: what is left to eliminate.
    pub(crate) fn complement(mut self, cx: &Context) -> Result<Panels> {
        let (nrows, ncols, ring) = (self.factors.nrows(), self.factors.ncols(), self.ring);
        let done = self.pivot_count;
        if let Some(pivots) = self.stuck.as_deref().filter(|_| done < nrows) {
            let start = done - pivots.positions.len();
            let (earlier, rest) = self.factors.strips.split_at_mut(start / WIDTH * nrows);
            let left = Left { strips: earlier, stride: nrows }.below(start);
            let multipliers = rest[done..nrows].to_vec();
            let cost =
                ((nrows - start) * (ncols - start) * (start + WIDTH)) as f64 * cx.kernel.product_cost();
            parallel::map(cost, rest.chunks_mut(nrows).enumerate(), |(index, panel)| {
                let (upper, lower) = panel.split_at_mut(start);
                if index > 0 {
                    add_product(lower, left, upper, ring, cx.kernel);
                }
                let (block, others) = lower.split_at_mut(done - start);
                let solved = times_negated_inverse(pivots, block, ring, cx);
                add_product(others, Left { strips: &multipliers, stride: 0 }, &solved, ring, cx.kernel);
            });
        }
        Panels::from_fn(nrows - done, ncols - done, |row, col| {
            self.factors[(done + row, self.cols[done + col])]
        })
    }
}

fn times_negated_inverse(pivots: &Pivots, block: &[Strip], ring: Zmod, cx: &Context) -> [Strip; WIDTH] {
    let mut out = [Strip::default(); WIDTH];
    add_product(&mut out, Left { strips: &pivots.negated_inverse, stride: 0 }, block, ring, cx.kernel);
    out
}
