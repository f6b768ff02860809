//! Solving with sparse factors and a dense tail, modulo a prime.

use super::Elimination;
use super::elimination::Record;
use crate::arch::{Kernel, Zmod};
use crate::context::Context;
use crate::error::Result;
use crate::kernel::Panels;
use crate::zmod::{Lu, Solver};

/// Solves A·x = b in the rows that have pivots, with x zero in the columns that have none.
pub(crate) struct SparseSolver<'a> {
    record: &'a Record,
    ring: Zmod,
    /// The rows and the columns of the pivots in the tail, and the solver of their block.
    lines: [Vec<usize>; 2],
    tail: Solver,
    /// The determinant or, if that is zero, a column that depends on those of the pivots.
    pub(crate) det: Result<u64, usize>,
}

impl<'a> SparseSolver<'a> {
    /// A sum of this many products of residues fits 128 bits.
    pub(crate) const MAX_ORDER: usize = 1 << 27;

    pub(crate) fn new(elimination: &'a Elimination, cx: &Context) -> Result<Self> {
        let (record, ring) = (&elimination.record, elimination.ring);
        assert!(record.lower.len() <= Self::MAX_ORDER);
        let mut lines = record.others();
        let mut lu = Lu::new(elimination.block(&lines)?, ring, cx)?;
        let det = match lu.cols().1.first() {
            None => Ok(ring.mul(elimination.signed_pivots(), lu.det())),
            Some(&dependent) => Err(lines[1][dependent]),
        };
        if det.is_err() {
            let kept = |lines: &[usize], places: &[usize]| places.iter().map(|&place| lines[place]).collect();
            lines = [kept(&lines[0], lu.rows().0), kept(&lines[1], lu.cols().0)];
            lu = Lu::new(elimination.block(&lines)?, ring, cx)?;
        }
        let tail = Solver::new(lu).expect("the block of the pivots is invertible").transpose()?;
        Ok(Self { record, ring, lines, tail, det })
    }

    pub(crate) fn prime(&self) -> u64 {
        self.ring.modulus()
    }

    /// The time of [`Self::solve`] with so many entries in the sparse factors, in nanoseconds.
    pub(crate) fn cost(order: usize, entries: usize, tail: usize, cx: &Context) -> f64 {
        /// Beyond this many entries, rows that lie apart in memory keep the solve waiting.
        const CACHED_ENTRIES: usize = 200_000;
        let entry = if entries <= CACHED_ENTRIES { 1.0 } else { 4.0 };
        let product = cx.kernel.product_cost().max(0.11);
        30.0 * order as f64 + entry * entries as f64 + (tail as f64).powi(2) * product
    }

    /// Writes the entries of x that have pivots. The others must be zero already.
    pub(crate) fn solve(&self, b: &[u64], x: &mut [u64], kernel: Kernel) -> Result<()> {
        let (record, [rows, cols]) = (self.record, &self.lines);
        let mut y = Vec::with_capacity(record.upper.len());
        for (&row, &inverse) in record.pivots[0].iter().zip(&record.inverses) {
            y.push(self.ring.mul(self.less_dot(b[row], &record.lower[row], &y), inverse));
        }
        let mut tail = Panels::zeros(1, rows.len())?;
        for (place, &row) in rows.iter().enumerate() {
            tail[(0, place)] = self.less_dot(b[row], &record.lower[row], &y);
        }
        self.tail.solve(&mut tail, kernel);
        cols.iter().zip(tail.row(0)).for_each(|(&col, value)| x[col] = value);
        for ((&col, upper), y) in record.pivots[1].iter().zip(&record.upper).zip(y).rev() {
            x[col] = self.less_dot(y, upper, x);
        }
        Ok(())
    }

    #[inline]
    fn less_dot(&self, start: u64, entries: &[(usize, u64)], vector: &[u64]) -> u64 {
        let dot: u128 = entries.iter().map(|&(at, x)| u128::from(x) * u128::from(vector[at])).sum();
        self.ring.sub(start, (dot % u128::from(self.ring.modulus())) as u64)
    }
}
