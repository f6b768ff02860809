//! Proposing a change, and accepting it.

use std::slice;

use num_rational::BigRational;

use super::change::Change;
use super::state::Scaled;
use super::{Tracker, public};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::number::Entry;

/// A change to a [`Tracker`] that has been evaluated but not made. Dropping it rejects the change.
///
/// It borrows the tracker, so it cannot go stale:
///
/// ```compile_fail,E0499
/// let mut tracker = exact_det::Tracker::default();
/// let first = tracker.try_insert(0, &[2], 0, &[2])?;
/// tracker.try_insert(0, &[3], 0, &[3])?.commit();
/// first.commit();
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Debug)]
#[must_use = "a trial changes nothing until it is committed"]
pub struct Trial<'a> {
    tracker: &'a mut Tracker,
    change: Change,
    scaled: Scaled,
    det: BigRational,
}

impl Trial<'_> {
    /// The determinant after the change.
    pub fn det(&self) -> &BigRational {
        &self.det
    }

    /// The new determinant over the present one, or `None` if the present one is zero. It costs a gcd.
    pub fn ratio(&self) -> Option<BigRational> {
        self.scaled.over(&self.tracker.state.det).as_ref().map(public)
    }

    /// Makes the change.
    pub fn commit(self) {
        self.tracker.det = self.det;
        self.tracker.fresh_adjugate.take();
        self.tracker.state.commit(&self.change, self.scaled, &Context::current());
    }
}

/// What one of many insertions would do. See [`Tracker::evaluate_insertions`].
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Candidate {
    /// The determinant after the insertion.
    pub det: BigRational,
    /// That over the present determinant, unless the present one is zero.
    pub ratio: Option<BigRational>,
}

/// A new row or column is given whole, as it will stand in the new matrix, with its position there. Where a
/// new row and a new column cross they must agree, or the error is
/// [`InvalidArgument`](crate::Error::InvalidArgument).
impl Tracker {
    /// Tries inserting a row and a column, each of n + 1 entries.
    ///
    /// ```
    /// use exact_det::{Matrix, Tracker};
    ///
    /// let mut tracker = Tracker::new(&Matrix::from([[3]]))?;
    /// tracker.try_insert(0, &[1, 2], 1, &[2, 4])?.commit();
    /// assert_eq!(tracker.matrix().to_string(), "1 2\n3 4");
    /// # Ok::<(), exact_det::Error>(())
    /// ```
    pub fn try_insert<T: Entry>(
        &mut self,
        row: usize,
        row_entries: &[T],
        col: usize,
        col_entries: &[T],
    ) -> Result<Trial<'_>> {
        self.try_splice([&[], &[]], [&[(row, row_entries)], &[(col, col_entries)]])
    }

    /// Tries inserting k rows and k columns, each a position and n + k entries, in any order.
    pub fn try_insert_many<T: Entry>(
        &mut self,
        rows: &[(usize, impl AsRef<[T]>)],
        cols: &[(usize, impl AsRef<[T]>)],
    ) -> Result<Trial<'_>> {
        let rows = Vec::from_iter(rows.iter().map(|(row, entries)| (*row, entries.as_ref())));
        let cols = Vec::from_iter(cols.iter().map(|(col, entries)| (*col, entries.as_ref())));
        self.try_splice([&[], &[]], [&rows, &cols])
    }

    /// Tries removing a row and a column.
    pub fn try_remove(&mut self, row: usize, col: usize) -> Result<Trial<'_>> {
        self.try_remove_many(&[row], &[col])
    }

    /// Tries removing some rows and as many columns, given in any order.
    pub fn try_remove_many(&mut self, rows: &[usize], cols: &[usize]) -> Result<Trial<'_>> {
        self.try_splice::<i64>([rows, cols], [&[], &[]])
    }

    /// Tries replacing a row.
    pub fn try_replace_row<T: Entry>(&mut self, row: usize, entries: &[T]) -> Result<Trial<'_>> {
        self.try_splice([&[row], &[]], [&[(row, entries)], &[]])
    }

    /// Tries replacing a column.
    pub fn try_replace_col<T: Entry>(&mut self, col: usize, entries: &[T]) -> Result<Trial<'_>> {
        self.try_splice([&[], &[col]], [&[], &[(col, entries)]])
    }

    /// Tries replacing a row and a column at once. The block that stays may be singular.
    pub fn try_replace_row_and_col<T: Entry>(
        &mut self,
        row: usize,
        row_entries: &[T],
        col: usize,
        col_entries: &[T],
    ) -> Result<Trial<'_>> {
        self.try_splice([&[row], &[col]], [&[(row, row_entries)], &[(col, col_entries)]])
    }

    /// Tries replacing one entry.
    pub fn try_replace_entry(&mut self, row: usize, col: usize, value: impl Entry) -> Result<Trial<'_>> {
        self.trial(Change::entry(&self.state.entries, row, col, &value)?)
    }

    /// Tries adding uvᵀ. An error locates a bad entry as if `u` were column 0 and `v` row 0.
    pub fn try_add_outer<T: Entry>(&mut self, u: &[T], v: &[T]) -> Result<Trial<'_>> {
        self.trial(Change::outer(self.order(), u, v)?)
    }

    /// Evaluates many insertions, each on its own and across threads, and makes none of them. Each is the
    /// arguments of [`Self::try_insert`].
    ///
    /// ```
    /// use exact_det::{Matrix, Tracker};
    ///
    /// let mut tracker = Tracker::new(&Matrix::from([[3]]))?;
    /// let found = tracker.evaluate_insertions(&[(0, [1, 2], 1, [2, 4]), (1, [1, 5], 1, [1, 5])])?;
    /// assert_eq!([found[0].det.to_string(), found[1].det.to_string()], ["-2", "14"]);
    /// # Ok::<(), exact_det::Error>(())
    /// ```
    pub fn evaluate_insertions<T: Entry, L: AsRef<[T]>>(
        &mut self,
        insertions: &[(usize, L, usize, L)],
    ) -> Result<Vec<Candidate>> {
        let change = |(row, row_entries, col, col_entries): &(usize, L, usize, L)| {
            let (row, col) = ((*row, row_entries.as_ref()), (*col, col_entries.as_ref()));
            Change::new(self.order(), [&[], &[]], [&[row], &[col]])
        };
        self.candidates(&insertions.iter().map(change).collect::<Result<Vec<_>>>()?)
    }

    fn candidates(&mut self, changes: &[Change]) -> Result<Vec<Candidate>> {
        let cx = Context::current();
        self.state.prepare(changes, &cx)?;
        let (state, phase) = (&self.state, cx.phase("candidates", changes.len()));
        parallel::try_map(changes.len() as f64 * state.insertion_cost(&cx), changes, |change| {
            let scaled = state.evaluate(change, phase.context())?;
            phase.advance(1)?;
            Ok(Candidate {
                det: public(&scaled.value()),
                ratio: scaled.over(&state.det).as_ref().map(public),
            })
        })
    }

    fn try_splice<T: Entry>(
        &mut self,
        removed: [&[usize]; 2],
        added: [&[(usize, &[T])]; 2],
    ) -> Result<Trial<'_>> {
        self.trial(Change::new(self.order(), removed, added)?)
    }

    fn trial(&mut self, change: Change) -> Result<Trial<'_>> {
        let cx = Context::current();
        self.state.prepare(slice::from_ref(&change), &cx)?;
        let scaled = self.state.evaluate(&change, &cx)?;
        Ok(Trial { det: public(&scaled.value()), tracker: self, change, scaled })
    }
}
