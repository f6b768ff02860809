//! A row vector of residues, and its products with parts of matrices.

use std::ops::{Index, IndexMut, Range};
use std::slice;

use crate::context::parallel;
use crate::kernel::{Field, Left, Panels, Strip, WIDTH};

/// It is padded with zeros to whole strips.
#[derive(Clone)]
pub(super) struct Row<F: Field>(pub(super) Vec<Strip<F::Residue>>);

impl<F: Field> Row<F> {
    pub(super) fn zeros(len: usize) -> Self {
        Self(vec![Strip::default(); len.div_ceil(WIDTH)])
    }

    pub(super) fn of(a: &Panels<F::Residue>, row: usize) -> Self {
        Self(a.panels().map(|panel| panel[row]).collect())
    }

    pub(super) fn store(&self, a: &mut Panels<F::Residue>, row: usize) {
        a.panels_mut().zip(&self.0).for_each(|(panel, strip)| panel[row] = *strip);
    }

    pub(super) fn scale(&mut self, factor: F::Residue, field: F) {
        self.0.iter_mut().flat_map(|strip| &mut strip.0).for_each(|x| *x = field.mul(*x, factor));
    }

    /// Adds `left`·`right`. In the panel that starts at column c, only the rows `terms(c)` of `right`
    /// are needed: the terms for all others must be zero, or lie past the end of that range.
    pub(super) fn add_product(
        &mut self,
        left: &Self,
        right: &Panels<F::Residue>,
        terms: &(dyn Fn(usize) -> Range<usize> + Sync),
        field: F,
    ) {
        let firsts = (0..right.ncols()).step_by(WIDTH);
        let products = firsts.clone().map(|first| WIDTH * terms(first).len()).sum::<usize>();
        let cost = products as f64 * field.costs().streamed;
        parallel::for_each(
            cost,
            self.0.iter_mut().zip(right.panels()).zip(firsts),
            |((out, panel), first)| {
                left.add_times(out, panel, terms(first), field);
            },
        );
    }

    /// The same for one panel, with this row on the left.
    pub(super) fn add_times(
        &self,
        out: &mut Strip<F::Residue>,
        panel: &[Strip<F::Residue>],
        terms: Range<usize>,
        field: F,
    ) {
        if !terms.is_empty() {
            let skipped = terms.start / WIDTH;
            let left = Left { strips: &self.0[skipped..], stride: 1 };
            field.add_product(slice::from_mut(out), left, &panel[skipped * WIDTH..terms.end]);
        }
    }
}

impl<F: Field> Index<usize> for Row<F> {
    type Output = F::Residue;

    #[inline]
    fn index(&self, col: usize) -> &F::Residue {
        &self.0[col / WIDTH][col % WIDTH]
    }
}

impl<F: Field> IndexMut<usize> for Row<F> {
    #[inline]
    fn index_mut(&mut self, col: usize) -> &mut F::Residue {
        &mut self.0[col / WIDTH][col % WIDTH]
    }
}
