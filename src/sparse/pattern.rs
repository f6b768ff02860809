//! Where the entries of a matrix lie.

use std::ops::{Index, Range};

use crate::error::Result;
use crate::matrix::{Form, Matrix};
use crate::memory;

/// Lists that are stored end to end, as the rows of a CSR matrix are.
#[derive(Clone, Debug)]
pub(crate) struct Lists<T = usize> {
    starts: Vec<usize>,
    items: Vec<T>,
}

impl<T: Copy + Default> Lists<T> {
    pub(super) fn new() -> Self {
        Self { starts: vec![0], items: Vec::new() }
    }

    /// Puts each `(list, item)` in its list, keeping their order.
    pub(super) fn grouped(len: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0; len + 2];
        pairs.clone().for_each(|(list, _)| starts[list + 2] += 1);
        for list in 2..starts.len() {
            starts[list] += starts[list - 1];
        }
        let mut items = vec![T::default(); starts[len + 1]];
        pairs.for_each(|(list, item)| {
            items[starts[list + 1]] = item;
            starts[list + 1] += 1;
        });
        starts.pop();
        Self { starts, items }
    }

    pub(super) fn push(&mut self, list: impl IntoIterator<Item = T>) {
        self.items.extend(list);
        self.starts.push(self.items.len());
    }

    /// Sorts each list.
    pub(super) fn sort(&mut self)
    where
        T: Ord,
    {
        self.starts.windows(2).for_each(|ends| self.items[ends[0]..ends[1]].sort_unstable());
    }

    /// The number of lists.
    pub(crate) fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The number of items in all lists.
    pub(crate) fn total(&self) -> usize {
        self.items.len()
    }

    /// Where a list lies among all items.
    #[inline]
    pub(crate) fn span(&self, list: usize) -> Range<usize> {
        self.starts[list]..self.starts[list + 1]
    }

    pub(super) fn items(&self) -> &[T] {
        &self.items
    }
}

impl<T: Copy + Default> Index<usize> for Lists<T> {
    type Output = [T];

    #[inline]
    fn index(&self, list: usize) -> &[T] {
        &self.items[self.span(list)]
    }
}

/// For each row of a matrix, the columns of its entries in ascending order. The entries are
/// numbered row after row.
#[derive(Clone, Debug)]
pub(crate) struct Pattern {
    pub(super) rows: Lists,
    ncols: usize,
}

impl Pattern {
    /// `cols(row)` gives the columns of a row. There are `count` in all.
    pub(crate) fn new<I: Iterator<Item = usize>>(
        (nrows, ncols): (usize, usize),
        count: usize,
        mut cols: impl FnMut(usize) -> I,
    ) -> Result<Self> {
        /// The searches of a pattern keep about this many words for each row or column.
        const SEARCH_WORDS: usize = 16;
        memory::ensure(
            count.saturating_add(nrows.max(ncols).saturating_mul(SEARCH_WORDS)),
            size_of::<usize>(),
        )?;
        let mut rows = Lists::new();
        rows.items.reserve_exact(count);
        (0..nrows).for_each(|row| rows.push(cols(row)));
        Ok(Self { rows, ncols })
    }

    /// Where the entries of a form are not zero.
    pub(crate) fn of_form(form: &Form<'_>) -> Result<Self> {
        fn of_dense<T>(a: &Matrix<T>, is_entry: impl Fn(&T) -> bool) -> Result<Pattern> {
            let cols = |row| a.row(row).iter().enumerate().filter(|(_, x)| is_entry(x)).map(|(col, _)| col);
            Pattern::new((a.nrows(), a.ncols()), a.as_slice().iter().filter(|x| is_entry(x)).count(), cols)
        }
        match form {
            Form::Words(a) => of_dense(a, |&x| x != 0),
            Form::Dense(a) => of_dense(a, |x| !x.is_zero()),
            Form::Sparse(a) => {
                let mut rows = a.rows().peekable();
                let cols = |row| {
                    rows.next_if(|triples| triples[0].0 == row).into_iter().flatten().map(|triple| triple.1)
                };
                Self::new(form.shape(), a.triples().len(), cols)
            }
        }
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.rows.len(), self.ncols)
    }

    /// The order of a square matrix.
    pub(crate) fn order(&self) -> usize {
        self.rows.len()
    }

    /// The number of entries.
    pub(crate) fn count(&self) -> usize {
        self.rows.total()
    }

    /// The row and the column of each entry.
    pub(crate) fn positions(&self) -> impl Iterator<Item = [usize; 2]> + Clone {
        (0..self.rows.len()).flat_map(|row| self.rows[row].iter().map(move |&col| [row, col]))
    }

    /// The number of the entry at a position.
    pub(crate) fn find(&self, row: usize, col: usize) -> Option<usize> {
        Some(self.rows.span(row).start + self.rows[row].binary_search(&col).ok()?)
    }
}
