//! What an elimination has done, and what it has left.

use super::elimination::{ENTRY_BYTES, is_zero};
use super::{Elimination, NONE, Residues};
use crate::arch::Lane;
use crate::error::Result;
use crate::kernel::Panels;
use crate::matrix::SparseMatrix;
use crate::memory;
use crate::number::is_odd_permutation;

/// The course that an elimination has taken.
pub(super) struct Record<T> {
    /// The rows and the columns of the pivots, in order.
    pub(super) pivots: [Vec<usize>; 2],
    /// For each row and for each column, whether it has had its pivot.
    pub(super) done: [Vec<bool>; 2],
    pub(super) inverses: Vec<T>,
    /// For each step, the other columns of its pivot's row, and their entries over the pivot.
    pub(super) upper: Vec<Vec<(usize, T)>>,
    /// For each row, the steps that changed it, and the entries that they cleared.
    pub(super) lower: Vec<Vec<(usize, T)>>,
    /// A row that became zero, which ended the elimination.
    pub(super) zero_row: Option<usize>,
}

impl<T: Clone> Record<T> {
    pub(super) fn new(order: usize) -> Self {
        Self {
            pivots: Default::default(),
            done: [vec![false; order], vec![false; order]],
            inverses: Vec::new(),
            upper: Vec::new(),
            lower: vec![Vec::new(); order],
            zero_row: None,
        }
    }

    /// Whether taking the rows and the columns in their [`Self::orders`] negates the determinant.
    pub(super) fn is_odd(&self) -> bool {
        let [rows, cols] = self.orders();
        is_odd_permutation(&rows) != is_odd_permutation(&cols)
    }

    /// The rows and the columns: those of the pivots in order, and then the others.
    pub(super) fn orders(&self) -> [Vec<usize>; 2] {
        let others = self.others();
        [0, 1].map(|axis| [&self.pivots[axis][..], &others[axis]].concat())
    }

    /// The rows and the columns that have no pivot, in ascending order.
    pub(super) fn others(&self) -> [Vec<usize>; 2] {
        self.done.each_ref().map(|done| (0..done.len()).filter(|&line| !done[line]).collect())
    }
}

impl<R: Residues> Elimination<R> {
    /// What is left, as the entries that are not zero.
    pub(crate) fn sparse_rest(&self) -> Result<SparseMatrix<R::Residue>> {
        let [rows, cols] = &self.record.others();
        memory::ensure(self.rows.iter().map(|row| row.len()).sum(), ENTRY_BYTES + self.ring.heap_bytes())?;
        let triples = rows.iter().enumerate().flat_map(|(place, &row)| {
            let entries = self.rows[row].iter().filter(|(_, x)| !is_zero(*x));
            entries.map(move |(&col, x)| (place, cols.partition_point(|&other| other < col), x.clone()))
        });
        SparseMatrix::from_triples(rows.len(), cols.len(), triples)
    }
}

impl Elimination {
    /// What is left, as a dense matrix.
    pub(crate) fn dense_rest<L: Lane>(&self) -> Result<Panels<L>> {
        self.dense_block(&self.record.others())
    }

    /// The rows and the columns in which an entry is left that is not zero.
    pub(super) fn occupied(&self) -> [Vec<usize>; 2] {
        let mut occupied = [(); 2].map(|()| vec![false; self.rows.len()]);
        for (row, entries) in self.rows.iter().enumerate() {
            for (&col, _) in entries.iter().filter(|&(_, &x)| x != 0) {
                (occupied[0][row], occupied[1][col]) = (true, true);
            }
        }
        occupied.map(|occupied| (0..occupied.len()).filter(|&line| occupied[line]).collect())
    }

    /// What is left in these rows and columns, which include the occupied ones.
    pub(super) fn dense_block<L: Lane>(&self, [rows, cols]: &[Vec<usize>; 2]) -> Result<Panels<L>> {
        let (mut block, mut places) = (Panels::zeros(rows.len(), cols.len())?, vec![NONE; self.rows.len()]);
        cols.iter().enumerate().for_each(|(place, &col)| places[col] = place);
        for (place, &row) in rows.iter().enumerate() {
            for (&col, &x) in self.rows[row].iter().filter(|&(_, &x)| x != 0) {
                block[(place, places[col])] = L::of(x);
            }
        }
        Ok(block)
    }
}
