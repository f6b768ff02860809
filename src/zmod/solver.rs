//! Forward and back substitution with dense factors.

use super::{Pluq, Profile, Solve};
use crate::context::Context;
use crate::error::Result;
use crate::kernel::{Field, Left, Panels, Strip, WIDTH};

/// The factors of the block of a matrix's pivots.
pub(crate) struct Solver<F: Field> {
    factors: Panels<F::Residue>,
    field: F,
    profile: Profile,
    det: F::Residue,
}

impl<F: Field> Solver<F> {
    /// The solver of as many pivots as [`Pluq::until_dependent`] finds.
    pub(crate) fn new(a: Panels<F::Residue>, field: F, cx: &Context) -> Result<Self> {
        Self::of_aligned(Pluq::until_dependent(a, field, cx)?)
    }

    /// The solver of an invertible matrix, or modulo a composite number of one that has units to pivot on.
    pub(crate) fn if_invertible(a: Panels<F::Residue>, field: F, cx: &Context) -> Result<Option<Self>> {
        let pluq = Pluq::until_dependent(a, field, cx)?;
        pluq.profile.is_invertible().then(|| Self::of_aligned(pluq)).transpose()
    }

    /// The solver of all the pivots of a factorisation modulo a prime. If columns without pivots lie among
    /// theirs, it factors their block anew, from the residues that `matrix` gives again.
    pub(crate) fn of_pluq(
        pluq: Pluq<F>,
        matrix: impl FnOnce() -> Result<Panels<F::Residue>>,
        cx: &Context,
    ) -> Result<Self> {
        if pluq.aligned {
            return Self::of_aligned(pluq);
        }
        let (det, field, mut profile) = (pluq.det(), pluq.field, pluq.profile);
        drop(pluq.factors);
        let (rows, cols) = (&profile.rows[..profile.rank], &profile.cols[..profile.rank]);
        let block = Self::new(matrix()?.submatrix(rows, cols)?, field, cx)?;
        let rows = Vec::from_iter(block.profile.rows.iter().map(|&place| rows[place]));
        profile.rows.splice(..profile.rank, rows);
        Ok(Self { profile, det, ..block })
    }

    fn of_aligned(pluq: Pluq<F>) -> Result<Self> {
        let (det, Pluq { factors, field, profile, .. }) = (pluq.det(), pluq);
        let factors =
            if profile.is_invertible() { factors } else { factors.block(0, profile.rank, profile.rank)? };
        Ok(Self { factors, field, profile, det })
    }
}

impl<F: Field> Solve for Solver<F> {
    type Field = F;

    fn field(&self) -> F {
        self.field
    }

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn det(&self) -> F::Residue {
        self.det
    }

    fn cost(&self) -> f64 {
        self.field.costs().matmul(1, self.profile.rank, self.profile.rank + WIDTH)
    }

    fn transpose(&self) -> Result<Self> {
        Ok(Self { factors: self.factors.transpose()?, profile: self.profile.transpose(), ..*self })
    }

    fn solve(&self, b: &mut Panels<F::Residue>) -> Result<()> {
        let (order, stride, field) = (self.profile.rank, b.nrows(), self.field);
        assert_eq!(b.ncols(), order);
        // Forward substitution leaves leading zeros as they are, which saves an inverse a third of its time.
        let Some(zeros) = b.panels().position(|panel| panel.iter().any(|strip| *strip != Strip::default()))
        else {
            return Ok(());
        };
        let mut scratch = vec![Strip::default(); stride];
        // Takes the part of the triangular factor that is known into one panel of the unknowns. The
        // diagonal blocks belong to L, which the transpose has above the diagonal.
        let mut step = |index: usize, forward: bool| {
            let (start, end) = (index * WIDTH, order.min((index + 1) * WIDTH));
            let panel = self.factors.panel(index);
            let (before, rest) = b.strips.split_at_mut(index * stride);
            let (own, after) = rest.split_at_mut(stride);
            let (strips, part) = if forward {
                (&before[zeros * stride..], &panel[zeros * WIDTH..start])
            } else {
                (&*after, &panel[end..])
            };
            if forward != self.profile.transposed {
                return field.add_product(own, Left { strips, stride }, part);
            }
            for (negated, own) in scratch.iter_mut().zip(&mut *own) {
                negated.0 = std::mem::take(own).map(|x| field.neg(x));
            }
            field.add_product(&mut scratch, Left { strips, stride }, part);
            field.add_product(own, Left::of_panel(&scratch), &panel[start..end]);
        };
        (zeros..order.div_ceil(WIDTH)).for_each(|index| step(index, true));
        (0..order.div_ceil(WIDTH)).rev().for_each(|index| step(index, false));
        Ok(())
    }
}
