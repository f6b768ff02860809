//! What every size of modulus provides, and the routes that serve them all.

use super::by_kernels::Kernels;
use super::by_length::ByLength;
use super::residue::Residues;
use super::{by_euclid, by_exact, reduce};
use crate::algebra::AdjugateMethod;
use crate::arch::{Lane, MAX_MODULUS};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Form, Matrix};
use crate::number::UBig;
use crate::sparse::is_sparse;
use crate::zmod::ring::{Ring, WordRing, euclid};

/// The operations modulo one number. The caller has checked the shapes.
pub(super) trait Routes {
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig>;

    fn trace(&self, a: Form<'_>) -> Result<UBig>;

    fn adjugate(&self, a: Form<'_>, method: AdjugateMethod, cx: &Context) -> Result<Residues>;

    /// One row of coefficients, constant term first.
    fn charpoly(&self, a: Form<'_>, cx: &Context) -> Result<Residues>;

    /// A⁻¹B, or A⁻¹ if there is no B.
    fn solve(&self, a: Form<'_>, b: Option<Form<'_>>, cx: &Context) -> Result<Residues>;

    /// The modulus has passed the test for primes.
    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize>;
}

/// The fastest routes for a modulus of this size.
pub(super) fn choose(modulus: &UBig, cx: &Context) -> Box<dyn Routes> {
    match (u64::try_from(modulus), WordRing::new(modulus, cx.kernel)) {
        (Ok(modulus @ ..=u32::MAX_MODULUS), _) if cx.is_narrow() => {
            Box::new(Kernels::<u32>::new(modulus, cx))
        }
        (Ok(modulus @ ..=MAX_MODULUS), _) => Box::new(Kernels::<u64>::new(modulus, cx)),
        (_, Some(ring)) => Box::new(Euclid(ring)),
        _ => Box::new(ByLength::new(modulus.clone())),
    }
}

/// The routes that need nothing but the ring's own arithmetic.
pub(super) struct Euclid<R>(pub(super) R);

impl<R: Ring> Routes for Euclid<R>
where
    Residues: From<Matrix<R::Residue>>,
{
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig> {
        let ring = &self.0;
        Ok(match a {
            Form::Sparse(a) if is_sparse(&a) => by_exact::det(ring, Form::Sparse(a), cx)?.into(),
            a => euclid::det(ring, reduce::dense(ring, &a)?, cx)?.into(),
        })
    }

    fn trace(&self, a: Form<'_>) -> Result<UBig> {
        reduce::trace(&self.0, &a).map(Into::into)
    }

    fn adjugate(&self, a: Form<'_>, method: AdjugateMethod, cx: &Context) -> Result<Residues> {
        Ok(Residues::from(match method {
            AdjugateMethod::Auto => by_euclid::adjugate(&self.0, &reduce::dense(&self.0, &a)?, cx)?,
            // The named methods divide, so they need the primes of an exact computation.
            _ => by_exact::adjugate(&self.0, a, method)?,
        }))
    }

    fn charpoly(&self, a: Form<'_>, cx: &Context) -> Result<Residues> {
        let coefficients = by_euclid::charpoly(&self.0, reduce::dense(&self.0, &a)?, cx)?;
        Matrix::from_rows([coefficients]).map(Into::into)
    }

    fn solve(&self, a: Form<'_>, b: Option<Form<'_>>, cx: &Context) -> Result<Residues> {
        let (ring, a) = (&self.0, reduce::dense(&self.0, &a)?);
        let b = b.map_or_else(|| by_euclid::identity(ring, a.nrows()), |b| reduce::dense(ring, &b))?;
        by_euclid::solve(ring, &a, &b, cx).map(Into::into)
    }

    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize> {
        let (pivots, a) = reduce::peeled(&self.0, a)?;
        Ok(pivots + by_euclid::rank(&self.0, reduce::dense(&self.0, &a)?, cx)?)
    }
}
