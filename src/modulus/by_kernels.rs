//! Moduli up to 2⁵⁰: the blocked kernels wherever pivots are units, and packed bits modulo 2.

use std::borrow::Cow;

use super::division_free::Eliminated;
use super::residue::Residues;
use super::routes::{Euclid, Routes};
use super::{division_free, kernel_det, prime, reduce};
use crate::algebra::AdjugateMethod;
use crate::arch::Lane;
use crate::context::{Context, parallel};
use crate::error::{Error, Result};
use crate::kernel::{Field, Panels, WordField};
use crate::matrix::{Form, Integers, Matrix};
use crate::number::UBig;
use crate::sparse::{is_sparse, shrink};
use crate::tuning::modulus::{NARROW_DET_ORDER, WIDE_DET_ORDER};
use crate::zmod::ring::{Ring, VectorRing};
use crate::zmod::{self, Pluq, Solve, Solver};

pub(super) struct Kernels<L> {
    field: WordField<L>,
    ring: VectorRing,
}

impl<L: Lane> Kernels<L> {
    pub(super) fn new(modulus: u64, cx: &Context) -> Self {
        let field = WordField::new(modulus, cx);
        Self { field, ring: VectorRing { zmod: field.zmod, kernel: cx.kernel } }
    }

    /// It is small enough for the test to be a proof.
    fn is_prime(&self) -> Result<bool> {
        prime::passes_test(&self.ring.modulus())
    }

    fn panels(&self, a: &Form<'_>) -> Result<Panels<L>> {
        if let Form::Words(words) = a {
            return self.field.reduce(&Integers::Words(Cow::Borrowed(words)));
        }
        let a = reduce::dense(&self.ring, a)?;
        Panels::from_fn(a.nrows(), a.ncols(), |row, col| L::of(a[(row, col)]))
    }

    /// Eliminates without division, if the matrix is small and square.
    fn small(&self, a: &Form<'_>, cx: &Context) -> Result<Option<Eliminated>> {
        let (order, ncols) = a.shape();
        if order != ncols || order > if L::NARROW { NARROW_DET_ORDER } else { WIDE_DET_ORDER } {
            return Ok(None);
        }
        cx.phase("factoring", 1).advance(0)?;
        let zmod = self.field.zmod;
        Ok(Some(match a {
            Form::Words(a) => division_free::eliminate(a, |&x| zmod.residue(x), self.field),
            _ => division_free::eliminate(&reduce::dense(&self.ring, a)?, |&x| x, self.field),
        }))
    }

    /// The factors, if there are units to pivot on.
    fn solver(&self, a: &Form<'_>, cx: &Context) -> Result<Option<Solver<WordField<L>>>> {
        parallel::enter(self.field.costs().pluq(a.shape().0), || {
            Solver::if_invertible(self.panels(a)?, self.field, cx)
        })
    }
}

impl<L: Lane> Routes for Kernels<L> {
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig> {
        let (ring, field) = (&self.ring, self.field);
        let quotient = |x: Eliminated| Some(field.zmod.mul(x.numer, field.zmod.inverse(x.denom)?));
        Ok(match &a {
            Form::Sparse(a) if is_sparse(a) => {
                kernel_det::sparse(&reduce::sparse(ring, a)?, field, cx)?.into()
            }
            _ if field.modulus() == 2 => (reduce::parities(ring, &a, cx)?.rank(cx)? == a.shape().0).into(),
            _ => match self.small(&a, cx)?.and_then(quotient) {
                Some(det) => det.into(),
                None => parallel::enter(field.costs().pluq(a.shape().0), || {
                    kernel_det::dense(&|| self.panels(&a), field, cx)
                })?
                .into(),
            },
        })
    }

    fn trace(&self, a: Form<'_>) -> Result<UBig> {
        Euclid(self.ring).trace(a)
    }

    fn adjugate(&self, a: Form<'_>, method: AdjugateMethod, cx: &Context) -> Result<Residues> {
        let adjugate = match method {
            AdjugateMethod::CayleyHamilton => {
                zmod::cayley_hamilton(self.panels(&a)?, self.field, cx)?.map(|x| x.matrix)
            }
            _ if self.is_prime()? => Some(zmod::adjugate(&self.panels(&a)?, self.field, cx)?.matrix),
            _ => self
                .solver(&a, cx)?
                .map(|solver| zmod::inverse_times(&solver, solver.det(), cx))
                .transpose()?,
        };
        adjugate.map_or_else(|| Euclid(self.ring).adjugate(a, method, cx), |adjugate| rows(&adjugate))
    }

    fn charpoly(&self, a: Form<'_>, cx: &Context) -> Result<Residues> {
        match zmod::charpoly(self.panels(&a)?, self.field, cx)? {
            Some(coefficients) => Matrix::from_rows([coefficients.into_iter().map(L::word)]).map(Into::into),
            None => Euclid(self.ring).charpoly(a, cx),
        }
    }

    fn solve(&self, a: Form<'_>, b: Option<Form<'_>>, cx: &Context) -> Result<Residues> {
        let (solver, right) = (self.solver(&a, cx)?, b.as_ref().map(|b| self.panels(b)).transpose()?);
        match (solver, right) {
            (Some(solver), Some(b)) => rows(&zmod::solve(&solver, &b, cx)?),
            (Some(solver), None) => rows(&zmod::inverse_times(&solver, self.field.one(), cx)?),
            (None, _) if self.is_prime()? => Err(Error::Singular),
            (None, _) => Euclid(self.ring).solve(a, b, cx),
        }
    }

    fn product(&self, a: Form<'_>, b: Form<'_>, _: &Context) -> Result<Residues> {
        rows(&self.field.matmul(&self.panels(&a)?, &self.panels(&b)?)?)
    }

    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize> {
        let (ring, field) = (&self.ring, self.field);
        let (pivots, a) = match a {
            Form::Sparse(a) if is_sparse(&a) => {
                let (pivots, core) = shrink(&reduce::sparse(ring, &a)?, field.zmod, field.costs(), cx)?;
                (pivots, reduce::form(&core)?)
            }
            a => (0, a),
        };
        if field.modulus() == 2 {
            return Ok(pivots + reduce::parities(ring, &a, cx)?.rank(cx)?);
        }
        if let Some(small) = self.small(&a, cx)? {
            return Ok(pivots + small.rank);
        }
        let cost = field.costs().pluq(a.shape().0.min(a.shape().1));
        Ok(pivots + parallel::enter(cost, || Pluq::new(self.panels(&a)?, field, cx))?.profile.rank)
    }
}

fn rows<L: Lane>(a: &Panels<L>) -> Result<Residues> {
    Matrix::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)].word()).map(Into::into)
}
