//! Solving with the factors of an invertible matrix.

use crate::arch::{Kernel, Zmod};
use crate::error::Result;
use crate::kernel::{Left, Panels, Strip, WIDTH, add_product};
use crate::zmod::Lu;

/// Solves X·A = B modulo one number. Rows are the unknowns because a row times a panel is the fast product.
pub(crate) struct Solver {
    factors: Panels,
    ring: Zmod,
    /// The row of the factored matrix that each row of the factors came from.
    rows: Vec<usize>,
    /// Whether A is the transpose of the matrix that was factored.
    transposed: bool,
}

impl Solver {
    /// The solver of a square matrix, if its factorisation is complete.
    pub(crate) fn new(lu: Lu) -> Option<Self> {
        let invertible = lu.is_complete() && lu.factors.nrows() == lu.factors.ncols();
        invertible.then_some(Self { factors: lu.factors, ring: lu.ring, rows: lu.rows, transposed: false })
    }

    /// The solver of Aᵀ.
    pub(crate) fn transpose(&self) -> Result<Self> {
        let (factors, rows) = (self.factors.transpose()?, self.rows.clone());
        Ok(Self { factors, ring: self.ring, rows, transposed: !self.transposed })
    }

    pub(crate) fn ring(&self) -> Zmod {
        self.ring
    }

    pub(crate) fn order(&self) -> usize {
        self.rows.len()
    }

    /// Replaces B by X, on this thread. It takes n² products a row.
    pub(crate) fn solve(&self, b: &mut Panels, kernel: Kernel) {
        assert_eq!(b.ncols(), self.order());
        if b.nrows() == 0 {
            return;
        }
        if self.transposed {
            self.permute(b);
        }
        let (order, stride) = (self.order(), b.nrows());
        let mut scratch = vec![Strip::default(); stride];
        // Takes the part of the triangular factor that is known into one panel of the unknowns. The
        // diagonal blocks belong to L, which the transpose has above the diagonal.
        let mut step = |index: usize, forward: bool| {
            let (start, end) = (index * WIDTH, order.min((index + 1) * WIDTH));
            let panel = self.factors.panel(index);
            let (before, rest) = b.strips.split_at_mut(index * stride);
            let (own, after) = rest.split_at_mut(stride);
            let (strips, part) = if forward { (&*before, &panel[..start]) } else { (&*after, &panel[end..]) };
            if forward != self.transposed {
                return add_product(own, Left { strips, stride }, part, self.ring, kernel);
            }
            for (negated, own) in scratch.iter_mut().zip(&mut *own) {
                negated.0 = std::mem::take(own).map(|x| self.ring.neg(x));
            }
            add_product(&mut scratch, Left { strips, stride }, part, self.ring, kernel);
            add_product(own, Left { strips: &scratch, stride }, &panel[start..end], self.ring, kernel);
        };
        let panels = 0..order.div_ceil(WIDTH);
        panels.clone().for_each(|index| step(index, true));
        panels.rev().for_each(|index| step(index, false));
        if !self.transposed {
            self.permute(b);
        }
    }

    /// Undoes the row swaps on the columns of `b` or, for the transpose, makes them.
    fn permute(&self, b: &mut Panels) {
        let moved = self.rows.iter().copied().enumerate().filter(|(place, row)| place != row);
        let moves: Vec<_> =
            moved.map(|(place, row)| if self.transposed { (row, place) } else { (place, row) }).collect();
        let mut values = Vec::with_capacity(moves.len());
        for row in 0..b.nrows() {
            values.extend(moves.iter().map(|&(from, _)| b[(row, from)]));
            for (&(_, to), value) in moves.iter().zip(values.drain(..)) {
                b[(row, to)] = value;
            }
        }
    }
}
