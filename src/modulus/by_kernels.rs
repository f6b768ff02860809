//! Moduli up to 2⁵⁰: the blocked kernels wherever pivots are units, and packed bits modulo 2.

use super::residue::Residues;
use super::routes::{Euclid, Routes};
use super::{kernel_det, prime, reduce};
use crate::algebra::AdjugateMethod;
use crate::arch::Zmod;
use crate::context::{Context, parallel};
use crate::error::{Error, Result};
use crate::kernel::{Panels, WIDTH};
use crate::matrix::{Form, Matrix};
use crate::number::UBig;
use crate::sparse::{is_sparse, shrink};
use crate::zmod::ring::{Ring, VectorRing};
use crate::zmod::{self, Lu, Solver};

pub(super) struct Kernels {
    ring: VectorRing,
}

impl Kernels {
    pub(super) fn new(zmod: Zmod, cx: &Context) -> Self {
        Self { ring: VectorRing { zmod, kernel: cx.kernel } }
    }

    /// It is short enough for the test to be a proof.
    fn is_prime(&self) -> Result<bool> {
        prime::passes_test(&self.ring.modulus())
    }

    fn factor(&self, a: &Form<'_>, cx: &Context) -> Result<Lu> {
        let a = reduce::panels(&self.ring, a)?;
        parallel::enter(Lu::cost(a.nrows(), cx), || Lu::new(a, self.ring.zmod, cx))
    }
}

impl Routes for Kernels {
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig> {
        let (ring, zmod) = (&self.ring, self.ring.zmod);
        Ok(match &a {
            Form::Sparse(a) if is_sparse(a) => {
                kernel_det::sparse(&reduce::sparse(ring, a)?, zmod, cx)?.into()
            }
            _ if zmod.modulus() == 2 => (reduce::parities(ring, &a, cx)?.rank(cx)? == a.shape().0).into(),
            _ => {
                let det = || kernel_det::dense(reduce::panels(ring, &a)?, zmod, cx);
                parallel::enter(Lu::cost(a.shape().0, cx), det)?.into()
            }
        })
    }

    fn trace(&self, a: Form<'_>) -> Result<UBig> {
        Euclid(self.ring).trace(a)
    }

    fn adjugate(&self, a: Form<'_>, method: AdjugateMethod, cx: &Context) -> Result<Residues> {
        let (zmod, panels) = (self.ring.zmod, || reduce::panels(&self.ring, &a));
        let adjugate = match method {
            AdjugateMethod::CayleyHamilton => {
                zmod::cayley_hamilton(panels()?, zmod, cx)?.map(|found| found.matrix)
            }
            _ if self.is_prime()? => Some(zmod::adjugate(&panels()?, zmod, cx)?.matrix),
            _ => {
                let lu = self.factor(&a, cx)?;
                let det = lu.det();
                let scalar = |row, col| if row == col { det } else { 0 };
                Solver::new(lu)
                    .map(|solver| zmod::solve_rows(&solver, solver.order(), scalar, cx))
                    .transpose()?
            }
        };
        adjugate.map_or_else(|| Euclid(self.ring).adjugate(a, method, cx), |adjugate| rows(&adjugate))
    }

    fn charpoly(&self, a: Form<'_>, cx: &Context) -> Result<Residues> {
        match zmod::charpoly(reduce::panels(&self.ring, &a)?, self.ring.zmod, cx)? {
            Some(coefficients) => Matrix::from_rows([coefficients]).map(Into::into),
            None => Euclid(self.ring).charpoly(a, cx),
        }
    }

    fn solve(&self, a: Form<'_>, b: Option<Form<'_>>, cx: &Context) -> Result<Residues> {
        let lu = self.factor(&a, cx)?;
        let solution = match &b {
            Some(b) => zmod::solve(lu, &reduce::panels(&self.ring, b)?, cx)?,
            None => zmod::inverse(lu, cx)?,
        };
        match solution {
            Some(x) => rows(&x),
            None if self.is_prime()? => Err(Error::Singular),
            None => Euclid(self.ring).solve(a, b, cx),
        }
    }

    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize> {
        let (ring, zmod) = (&self.ring, self.ring.zmod);
        let (pivots, a) = match a {
            Form::Sparse(a) if is_sparse(&a) => {
                let (pivots, core) = shrink(&reduce::sparse(ring, &a)?, zmod, cx)?;
                (pivots, reduce::form(&core)?)
            }
            a => (0, a),
        };
        if zmod.modulus() == 2 {
            return Ok(pivots + reduce::parities(ring, &a, cx)?.rank(cx)?);
        }
        let a = reduce::panels(ring, &a)?;
        let cost = Lu::cost(a.nrows().min(a.ncols()), cx);
        Ok(pivots + parallel::enter(cost, || zmod::rank(a, zmod, cx))?.rank())
    }
}

fn rows(a: &Panels) -> Result<Residues> {
    let mut matrix = Matrix::from_fn(a.nrows(), a.ncols(), |_, _| 0)?;
    for (index, panel) in a.panels().enumerate() {
        for (row, strip) in panel.iter().enumerate() {
            matrix.row_mut(row)[index * WIDTH..].iter_mut().zip(strip.iter()).for_each(|(x, y)| *x = *y);
        }
    }
    Ok(matrix.into())
}
