//! The symbolic factorisation: the patterns that one elimination found, laid out row by row.

use super::{Elimination, Lists, Pattern};

/// The steps of a supernode that update a row together, so that its sums are read and written once.
pub(super) const GROUP: usize = 4;

/// The patterns of the factors. Rows and columns are renumbered so that step k has its pivot at (k, k).
/// The rows and columns after the last pivot are the tail.
pub(crate) struct Symbolic {
    pub(crate) order: usize,
    /// For each row, the numbers of its entries in the original pattern, and their columns.
    pub(crate) entries: Lists,
    pub(crate) cols: Lists,
    /// For each row, the steps that change it, in order.
    pub(crate) lower: Lists,
    /// For each step, the columns of its row after the pivot.
    pub(crate) upper: Lists,
    /// For each step, whether it starts [`GROUP`] steps of one supernode: the row of each has the pivot of the
    /// next, and then the same columns.
    pub(crate) grouped: Vec<bool>,
    /// Whether every Schur complement is symmetric. The entries below the diagonal are then left out.
    pub(crate) symmetric: bool,
    /// Whether the tail has only one row here, which is expected to be zero.
    pub(crate) singular: bool,
    /// Whether the renumbering negates the determinant.
    pub(crate) odd: bool,
}

impl Symbolic {
    /// That of an elimination of a matrix with this pattern, whose entries may be `symmetric`.
    pub(crate) fn new(elimination: &Elimination, pattern: &Pattern, symmetric: bool) -> Self {
        let record = &elimination.record;
        let [mut rows, cols] = record.orders();
        let mut places = vec![0; cols.len()];
        cols.iter().enumerate().for_each(|(place, &col)| places[col] = place);
        if let Some(zero_row) = record.zero_row {
            rows.splice(record.upper.len().., [zero_row]);
        }
        let [mut entries, mut cols, mut lower, mut upper] = [(); 4].map(|()| Lists::new());
        let (singular, odd) = (elimination.has_zero_row(), record.is_odd());
        let symmetric = symmetric && !singular && record.pivots[0] == record.pivots[1];
        for (place, row) in rows.into_iter().enumerate() {
            let all = pattern.rows.span(row).zip(pattern.rows[row].iter().map(|&col| places[col]));
            let kept = all.filter(|&(_, col)| !symmetric || col >= place);
            entries.push(kept.clone().map(|(entry, _)| entry));
            cols.push(kept.map(|(_, col)| col));
            lower.push(record.lower[row].iter().map(|&(step, _)| step));
        }
        for entries in &record.upper {
            upper.push(entries.iter().map(|&(col, _)| places[col]));
        }
        upper.sort();
        let continues =
            |step: usize| step < upper.len() && upper[step - 1].split_first() == Some((&step, &upper[step]));
        let grouped = (0..upper.len()).map(|step| (step + 1..step + GROUP).all(continues)).collect();
        Self { order: pattern.order(), entries, cols, lower, upper, grouped, symmetric, singular, odd }
    }

    /// The number of pivots.
    pub(crate) fn steps(&self) -> usize {
        self.upper.len()
    }

    /// The number of columns in the tail.
    pub(crate) fn tail(&self) -> usize {
        self.order - self.steps()
    }

    /// The rows after the last pivot.
    pub(crate) fn tail_rows(&self) -> usize {
        self.lower.len() - self.steps()
    }

    /// The updates that these steps make to a whole row.
    pub(crate) fn updates(&self, steps: &[usize]) -> usize {
        steps.iter().map(|&step| self.upper.span(step).len()).sum()
    }

    /// The columns that a row has left after its steps, in two parts.
    #[inline]
    pub(crate) fn finished(&self, row: usize) -> (std::ops::Range<usize>, &[usize]) {
        if row < self.steps() {
            (row..row + 1, &self.upper[row])
        } else {
            (if self.symmetric { row } else { self.steps() }..self.order, &[])
        }
    }
}
