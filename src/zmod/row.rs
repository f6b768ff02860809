//! A row vector of residues, and its products with parts of matrices.

use std::ops::{Index, IndexMut, Range};
use std::slice;

use crate::arch::Zmod;
use crate::context::{Context, parallel};
use crate::kernel::{Left, Panels, Strip, WIDTH, add_product};

/// It is padded with zeros to whole strips.
#[derive(Clone)]
pub(super) struct Row(pub(super) Vec<Strip>);

impl Row {
    pub(super) fn zeros(len: usize) -> Self {
        Self(vec![Strip::default(); len.div_ceil(WIDTH)])
    }

    pub(super) fn of(a: &Panels, row: usize) -> Self {
        Self(a.panels().map(|panel| panel[row]).collect())
    }

    pub(super) fn store(&self, a: &mut Panels, row: usize) {
        a.panels_mut().zip(&self.0).for_each(|(panel, strip)| panel[row] = *strip);
    }

    pub(super) fn scale(&mut self, factor: u64, ring: Zmod) {
        self.0.iter_mut().flat_map(|strip| &mut strip.0).for_each(|x| *x = ring.mul(*x, factor));
    }

    /// Adds `left`·`right`. In the panel that starts at column c, only the rows `terms(c)` of `right`
    /// are needed: the terms for all others must be zero, or lie past the end of that range.
    pub(super) fn add_product(
        &mut self,
        left: &Self,
        right: &Panels,
        terms: impl Fn(usize) -> Range<usize> + Sync,
        ring: Zmod,
        cx: &Context,
    ) {
        let firsts = (0..right.ncols()).step_by(WIDTH);
        let products = firsts.clone().map(|first| WIDTH * terms(first).len()).sum::<usize>();
        let cost = products as f64 * cx.kernel.product_cost();
        parallel::map(cost, self.0.iter_mut().zip(right.panels()).zip(firsts), |((out, panel), first)| {
            left.add_times(out, panel, terms(first), ring, cx);
        });
    }

    /// The same for one panel, with this row on the left.
    pub(super) fn add_times(
        &self,
        out: &mut Strip,
        panel: &[Strip],
        terms: Range<usize>,
        ring: Zmod,
        cx: &Context,
    ) {
        if !terms.is_empty() {
            let skipped = terms.start / WIDTH;
            let left = Left { strips: &self.0[skipped..], stride: 1 };
            add_product(slice::from_mut(out), left, &panel[skipped * WIDTH..terms.end], ring, cx.kernel);
        }
    }
}

impl Index<usize> for Row {
    type Output = u64;

    #[inline]
    fn index(&self, col: usize) -> &u64 {
        &self.0[col / WIDTH][col % WIDTH]
    }
}

impl IndexMut<usize> for Row {
    #[inline]
    fn index_mut(&mut self, col: usize) -> &mut u64 {
        &mut self.0[col / WIDTH][col % WIDTH]
    }
}
