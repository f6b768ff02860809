//! What every range of moduli provides, and the routes that serve them all.

use super::by_kernels::Kernels;
use super::by_length::ByLength;
use super::residue::Residues;
use super::{by_euclid, by_exact, by_words, reduce, sparse_det};
use crate::algebra::AdjugateMethod;
use crate::arch::{Lane, MAX_MODULUS};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Form, Matrix, Source};
use crate::number::UBig;
use crate::sparse::is_sparse;
use crate::tuning::modulus::{CROUT_ORDER_OF_LANES, KRYLOV_ORDER_OF_LANES};
use crate::zmod::ring::{Ring, WordRing, euclid};

// Each operation tries the residues of whole words, which read the user's entries, and then the routes of a form.

pub(super) fn det(modulus: &UBig, a: &dyn Source) -> Result<UBig> {
    let cx = &Context::current();
    let of_form = || det_of_form(modulus, a.form()?, cx);
    by_words::run(modulus, a, 0, cx, |words| words.det(a))?.map_or_else(of_form, Ok)
}

pub(super) fn det_of_form(modulus: &UBig, a: Form<'_>, cx: &Context) -> Result<UBig> {
    match a {
        Form::Sparse(a) if sparse_det::pays(modulus, &a, cx) => sparse_det::det(modulus, &a, cx),
        a => choose(modulus, cx).det(a, cx),
    }
}

pub(super) fn rank(modulus: &UBig, a: &dyn Source) -> Result<usize> {
    let cx = &Context::current();
    let of_form = || choose(modulus, cx).rank(a.form()?, cx);
    by_words::run(modulus, a, 0, cx, |words| words.rank(a))?.map_or_else(of_form, Ok)
}

pub(super) fn solve(modulus: &UBig, a: &dyn Source, b: Option<&dyn Source>) -> Result<Residues> {
    let cx = &Context::current();
    let of_forms = || choose(modulus, cx).solve(a.form()?, b.map(Source::form).transpose()?, cx);
    by_words::run(modulus, a, CROUT_ORDER_OF_LANES, cx, |words| words.solve(a, b))?.map_or_else(of_forms, Ok)
}

pub(super) fn adjugate(modulus: &UBig, a: &dyn Source, method: AdjugateMethod) -> Result<Residues> {
    let cx = &Context::current();
    let found = by_words::run(modulus, a, 0, cx, |words| match method {
        AdjugateMethod::CayleyHamilton => Ok(None),
        _ => words.adjugate(a),
    });
    found?.map_or_else(|| choose(modulus, cx).adjugate(a.form()?, method, cx), Ok)
}

pub(super) fn charpoly(modulus: &UBig, a: &dyn Source) -> Result<Residues> {
    let cx = &Context::current();
    let of_form = || choose(modulus, cx).charpoly(a.form()?, cx);
    by_words::run(modulus, a, KRYLOV_ORDER_OF_LANES, cx, |words| words.charpoly(a))?.map_or_else(of_form, Ok)
}

pub(super) fn product(modulus: &UBig, a: &dyn Source, b: &dyn Source) -> Result<Residues> {
    let cx = &Context::current();
    let of_forms = || choose(modulus, cx).product(a.form()?, b.form()?, cx);
    by_words::run(modulus, a, 0, cx, |words| words.product(a, b))?.map_or_else(of_forms, Ok)
}

/// The operations on forms modulo one number. The caller has checked the shapes.
pub(super) trait Routes {
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig>;

    fn trace(&self, a: Form<'_>) -> Result<UBig>;

    fn adjugate(&self, a: Form<'_>, method: AdjugateMethod, cx: &Context) -> Result<Residues>;

    /// One row of coefficients, constant term first.
    fn charpoly(&self, a: Form<'_>, cx: &Context) -> Result<Residues>;

    /// A⁻¹B, or A⁻¹ if there is no B.
    fn solve(&self, a: Form<'_>, b: Option<Form<'_>>, cx: &Context) -> Result<Residues>;

    fn product(&self, a: Form<'_>, b: Form<'_>, cx: &Context) -> Result<Residues>;

    /// The modulus has passed the test for primes.
    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize>;
}

/// The fastest routes for this modulus.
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

    fn product(&self, a: Form<'_>, b: Form<'_>, _: &Context) -> Result<Residues> {
        by_exact::product(&self.0, a, b).map(Into::into)
    }

    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize> {
        let (pivots, a) = reduce::peeled(&self.0, a)?;
        Ok(pivots + by_euclid::rank(&self.0, reduce::dense(&self.0, &a)?, cx)?)
    }
}
