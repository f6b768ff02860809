//! Elimination of a sparse integer matrix on entries that are ±1.
//!
//! It needs no division and keeps the lattice of the rows. Every entry that it makes is a minor of the matrix.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::take;

use rustc_hash::{FxHashMap, FxHashSet};

use super::storage::Storage;
use crate::context::{Context, Phase};
use crate::error::Result;
use crate::matrix::{Form, SparseMatrix};
use crate::memory;
use crate::number::{IBig, bits};
use crate::sparse::Csr;
use crate::tuning::algebra::{DENSE_LINE, UNIT_UPDATE};

/// An entry's share of the tables, with their room to grow; and that of an empty line.
const ENTRY_BYTES: usize = 128;
/// Memory is checked each time that about so many bytes may have been taken.
const CHECK_BYTES: usize = 64 << 20;

/// A row that has 1 in column `col`, and these other entries.
pub(super) struct Pivot {
    pub(super) col: usize,
    pub(super) entries: Vec<(usize, IBig)>,
}

/// The entries that are left. None is zero.
pub(super) struct Units {
    rows: Vec<FxHashMap<usize, IBig>>,
    cols: Vec<FxHashSet<usize>>,
    steps: usize,
    unchecked_bytes: usize,
}

impl Units {
    pub(super) fn new(a: &Csr) -> Result<Self> {
        let (nrows, ncols) = a.pattern.shape();
        memory::ensure(a.values.len() + nrows + ncols, ENTRY_BYTES)?;
        let (mut rows, mut cols) = (vec![FxHashMap::default(); nrows], vec![FxHashSet::default(); ncols]);
        for ([row, col], x) in a.pattern.positions().zip(&a.values) {
            rows[row].insert(col, x.clone());
            cols[col].insert(row);
        }
        Ok(Self { rows, cols, steps: 0, unchecked_bytes: 0 })
    }

    /// Takes pivots anywhere, from the shortest rows first, and returns their number.
    pub(super) fn eliminate_anywhere(&mut self, cx: &Context) -> Result<usize> {
        let phase = cx.phase("eliminating", self.rows.len().min(self.cols.len()));
        // A row whose length has changed is there again.
        let mut shortest = BinaryHeap::from_iter(self.rows.iter().map(|row| Reverse(row.len())).zip(0..));
        while let Some((Reverse(len), row)) = shortest.pop() {
            if len != self.rows[row].len() {
                continue;
            }
            let units = self.rows[row].iter().filter(|(_, x)| bits(x) == 1).map(|(&col, _)| col);
            if let Some(col) = units.min_by_key(|&col| (self.cols[col].len(), col))
                && self.pays(row, col)
            {
                let changed = Vec::from_iter(self.cols[col].iter().copied());
                self.step(row, col, &phase)?;
                shortest.extend(changed.into_iter().map(|row| (Reverse(self.rows[row].len()), row)));
            }
        }
        Ok(self.steps)
    }

    /// Takes pivots from left to right, up to the first column that has entries but offers none.
    pub(super) fn eliminate_in_order(&mut self, cx: &Context) -> Result<Vec<Pivot>> {
        let (phase, mut pivots) = (cx.phase("eliminating", self.rows.len().min(self.cols.len())), Vec::new());
        for col in 0..self.cols.len() {
            let units = self.cols[col].iter().copied().filter(|&row| bits(&self.rows[row][&col]) == 1);
            match units.min_by_key(|&row| (self.rows[row].len(), row)) {
                Some(row) if self.pays(row, col) => pivots.push(self.step(row, col, &phase)?),
                None if self.cols[col].is_empty() => {}
                _ => break,
            }
        }
        Ok(pivots)
    }

    /// Whether a pivot takes less time here than its lines would add to the dense methods.
    fn pays(&self, row: usize, col: usize) -> bool {
        let updates = (self.rows[row].len() - 1) as f64 * (self.cols[col].len() - 1) as f64;
        let [nrows, ncols] = [self.rows.len(), self.cols.len()].map(|lines| (lines - self.steps) as f64);
        updates * UNIT_UPDATE <= nrows * ncols * DENSE_LINE
    }

    fn step(&mut self, row: usize, col: usize, phase: &Phase) -> Result<Pivot> {
        let mut entries = take(&mut self.rows[row]);
        entries.keys().for_each(|&col| _ = self.cols[col].remove(&row));
        let sign = entries.remove(&col).expect("the pivot is an entry");
        let entries = Vec::from_iter(entries.into_iter().map(|(col, x)| (col, x * &sign)));
        let row_bytes: usize = entries.iter().map(|(_, x)| ENTRY_BYTES + bits(x) / 8).sum();
        for target in take(&mut self.cols[col]) {
            let factor = self.rows[target].remove(&col).expect("a column lists the rows of its entries");
            self.unchecked_bytes += row_bytes + entries.len() * (bits(&factor) / 8);
            if self.unchecked_bytes > CHECK_BYTES {
                memory::ensure(take(&mut self.unchecked_bytes), 2)?;
            }
            for (other, x) in &entries {
                let entry = self.rows[target].entry(*other).or_insert_with(|| {
                    self.cols[*other].insert(target);
                    IBig::ZERO
                });
                *entry -= &factor * x;
                if entry.is_zero() {
                    self.rows[target].remove(other);
                    self.cols[*other].remove(&target);
                }
            }
        }
        self.steps += 1;
        phase.advance(1).map(|()| Pivot { col, entries })
    }

    /// The lines that still have entries, and the numbers that those columns had.
    pub(super) fn into_core(mut self) -> Result<(Storage<'static>, Vec<usize>)> {
        self.rows.retain(|row| !row.is_empty());
        let cols = Vec::from_iter((0..self.cols.len()).filter(|&col| !self.cols[col].is_empty()));
        let (nrows, mut triples) = (self.rows.len(), Vec::new());
        for (row, entries) in self.rows.into_iter().enumerate() {
            triples.extend(
                entries
                    .into_iter()
                    .map(|(col, x)| (row, cols.partition_point(|&other| other < col), x.into())),
            );
        }
        Ok((Storage::integral(Form::Sparse(SparseMatrix::from_triples(nrows, cols.len(), triples)?))?, cols))
    }
}
