//! Gaussian elimination of a sparse matrix modulo one number, in Markowitz's order.
//!
//! An entry that cancels to zero keeps its place. So the patterns that are recorded depend only on where
//! the pivots lie, and hold for the same pivots modulo any other number.

use std::mem::take;

use rustc_hash::FxHashMap as HashMap;

use super::Residues;
use super::queue::{Line, Queue};
use super::record::Record;
use crate::arch::Zmod;
use crate::context::Context;
use crate::error::Result;
use crate::memory;
use crate::tuning::{Costs, MARKOWITZ_LINES, MARKOWITZ_UPDATE};

/// An entry's share of the tables, the queue and the record, with their room to grow.
pub(super) const ENTRY_BYTES: usize = 96;

/// An elimination in progress.
pub(crate) struct Elimination<R: Residues = Zmod> {
    pub(super) ring: R,
    /// The entries that are left, by row. A table makes a short pivot row cheap to add to a long one.
    pub(super) rows: Vec<HashMap<usize, R::Residue>>,
    /// For each column, the rows that have or had an entry in it, and how many still have.
    cols: Vec<(Vec<usize>, usize)>,
    /// Lines by their numbers of entries. One whose number has changed since is there again.
    shortest: Queue,
    product: R::Residue,
    /// The entries that have been updated so far.
    pub(crate) updates: f64,
    /// How many more entries may be made before memory is checked again.
    room: usize,
    /// A row of zeros settles a determinant, but not a rank.
    pub(crate) stops_at_zero_row: bool,
    pub(super) record: Record<R::Residue>,
}

/// An entry, ranked by the updates that it would cause as a pivot. Among equals the diagonal comes
/// first, which keeps a symmetric pattern symmetric: the order is then that of minimum degree.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct Candidate {
    updates: usize,
    off_diagonal: bool,
    row: usize,
    col: usize,
}

impl<R: Residues> Elimination<R> {
    /// The entries are `(row, column, residue)`, at most one at each position.
    pub(crate) fn new(order: usize, entries: Vec<(usize, usize, R::Residue)>, ring: R) -> Result<Self> {
        let room = entries.len().saturating_add(order.saturating_mul(3));
        memory::ensure(room, 2 * (ENTRY_BYTES + ring.heap_bytes()))?;
        let (mut rows, mut cols) = (vec![HashMap::default(); order], vec![(Vec::new(), 0); order]);
        for (row, col, residue) in entries {
            rows[row].insert(col, residue);
            cols[col].0.push(row);
            cols[col].1 += 1;
        }
        let mut shortest = Queue::default();
        for at in (0..order).rev() {
            shortest.push(rows[at].len(), Line::Row(at));
            shortest.push(cols[at].1, Line::Col(at));
        }
        Ok(Self {
            ring,
            rows,
            cols,
            shortest,
            product: ring.one(),
            updates: 0.0,
            room,
            stops_at_zero_row: true,
            record: Record::new(order),
        })
    }

    /// Eliminates until no unit is left, a row is zero, or `proceed(updates, order left)` declines a pivot.
    /// It may be run again, to go further.
    pub(crate) fn run(&mut self, cx: &Context, mut proceed: impl FnMut(usize, usize) -> bool) -> Result<()> {
        let order = self.rows.len();
        let (phase, mut candidates) = (cx.phase("eliminating", order), Vec::new());
        while !self.has_zero_row()
            && let Some((pivot, inverse)) = self.choose(&mut candidates)
            && proceed(pivot.updates, self.left())
        {
            if self.room < pivot.updates {
                self.room =
                    (self.rows.iter().map(HashMap::len).sum::<usize>() + order).saturating_add(pivot.updates);
                memory::ensure(self.room, ENTRY_BYTES + self.ring.heap_bytes())?;
            }
            self.updates += pivot.updates as f64;
            self.step(pivot.row, pivot.col, inverse);
            phase.advance(1)?;
        }
        Ok(())
    }

    /// The next pivot and its inverse. A line with no unit leaves the queue until it changes.
    fn choose(&mut self, candidates: &mut Vec<Candidate>) -> Option<(Candidate, R::Residue)> {
        let mut best: Option<(Candidate, R::Residue)> = None;
        let mut searched = Vec::with_capacity(MARKOWITZ_LINES);
        while searched.len() < MARKOWITZ_LINES
            && best.as_ref().is_none_or(|(pivot, _)| pivot.updates > 0)
            && let Some((count, line)) = self.shortest.pop()
        {
            if self.count(line) != Some(count) || searched.contains(&(count, line)) {
                continue;
            }
            self.list(line, candidates);
            if let Line::Row(row) = line
                && self.stops_at_zero_row
                && self.rows[row].values().all(is_zero)
            {
                self.record.zero_row = Some(row);
                return None;
            }
            let better = |entry: Candidate| match &best {
                Some((pivot, _)) if *pivot <= entry => best.clone(),
                _ => Some((entry, self.ring.inverse(&self.rows[entry.row][&entry.col])?)),
            };
            // The best entry is nearly always a unit.
            let found = candidates.iter().copied().min().and_then(better).or_else(|| {
                candidates.sort_unstable();
                candidates.iter().copied().find_map(better)
            });
            if let Some(found) = found {
                best = Some(found);
                searched.push((count, line));
            }
        }
        searched.into_iter().rev().for_each(|(count, line)| self.shortest.push(count, line));
        best
    }

    /// The number of entries in a line that has not had its pivot.
    fn count(&self, line: Line) -> Option<usize> {
        let [rows_done, cols_done] = &self.record.done;
        match line {
            Line::Row(row) => (!rows_done[row]).then(|| self.rows[row].len()),
            Line::Col(col) => (!cols_done[col]).then(|| self.cols[col].1),
        }
    }

    /// The entries of a line.
    fn list(&mut self, line: Line, out: &mut Vec<Candidate>) {
        if let Line::Col(col) = line {
            self.cols[col].0.retain(|&row| !self.record.done[0][row]);
        }
        let candidate = |row: usize, col: usize| {
            let updates = (self.rows[row].len() - 1).saturating_mul(self.cols[col].1 - 1);
            Candidate { updates, off_diagonal: row != col, row, col }
        };
        out.clear();
        match line {
            Line::Row(row) => out.extend(self.rows[row].keys().map(|&col| candidate(row, col))),
            Line::Col(col) => out.extend(self.cols[col].0.iter().map(|&row| candidate(row, col))),
        }
    }

    fn step(&mut self, pivot_row: usize, pivot_col: usize, inverse: R::Residue) {
        let (ring, step) = (self.ring, self.record.upper.len());
        for (axis, line) in [pivot_row, pivot_col].into_iter().enumerate() {
            self.record.pivots[axis].push(line);
            self.record.done[axis][line] = true;
        }
        let mut entries = take(&mut self.rows[pivot_row]);
        self.product = ring.mul(&self.product, &entries.remove(&pivot_col).expect("the pivot is an entry"));
        let entries: Vec<_> = entries.into_iter().map(|(col, x)| (col, ring.mul(&x, &inverse))).collect();
        for row in take(&mut self.cols[pivot_col].0) {
            let target = &mut self.rows[row];
            let Some(factor) = target.remove(&pivot_col) else { continue };
            for &(col, ref x) in &entries {
                let entry = target.entry(col).or_insert_with(|| {
                    self.cols[col].0.push(row);
                    self.cols[col].1 += 1;
                    self.room -= 1;
                    Default::default()
                });
                *entry = ring.sub(entry, &ring.mul(&factor, x));
            }
            self.record.lower[row].push((step, factor));
            self.shortest.push(target.len(), Line::Row(row));
        }
        for &(col, _) in &entries {
            self.cols[col].1 -= 1;
            self.shortest.push(self.cols[col].1, Line::Col(col));
        }
        self.record.upper.push(entries);
        self.record.inverses.push(inverse);
    }

    pub(crate) fn has_zero_row(&self) -> bool {
        self.record.zero_row.is_some()
    }

    /// The order of what is left to eliminate.
    pub(crate) fn left(&self) -> usize {
        self.rows.len() - self.record.upper.len()
    }

    /// The number of entries in the factors so far.
    pub(crate) fn fill(&self) -> usize {
        self.record.lower.iter().chain(&self.record.upper).map(Vec::len).sum()
    }

    /// The factor that makes the determinant of what is left that of the matrix.
    pub(crate) fn signed_pivots(&self) -> R::Residue {
        if self.record.is_odd() {
            self.ring.sub(&Default::default(), &self.product)
        } else {
            self.product.clone()
        }
    }

    /// Runs until a pivot would update this share of what is left of a matrix of this shape. Returns whether
    /// it was stopped by that.
    pub(crate) fn run_to_density(
        &mut self,
        (nrows, ncols): (usize, usize),
        share: f64,
        cx: &Context,
    ) -> Result<bool> {
        let (order, mut filled) = (self.rows.len(), false);
        self.run(cx, |updates, left| {
            filled = updates as f64 >= share * (nrows + left - order) as f64 * (ncols + left - order) as f64;
            !filled
        })?;
        Ok(filled)
    }
}

impl Elimination {
    /// The same for as long as that beats dense elimination.
    pub(crate) fn run_while_faster(
        &mut self,
        shape: (usize, usize),
        dense: &Costs,
        cx: &Context,
    ) -> Result<bool> {
        self.run_to_density(shape, dense.product / MARKOWITZ_UPDATE, cx)
    }
}

pub(super) fn is_zero<T: Default + PartialEq>(x: &T) -> bool {
    *x == T::default()
}
