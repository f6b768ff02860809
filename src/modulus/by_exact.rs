//! Exact answers for the smallest integers that have the given residues, reduced.

use num_bigint::BigInt;

use super::reduce;
use crate::algebra::{self, AdjugateMethod, adjugate_of_integers};
use crate::context::Context;
use crate::det::det_of_form;
use crate::error::{Error, Result};
use crate::matrix::{Form, Integers, Matrix, Source};
use crate::number::convert::{from_bigint, to_bigint};
use crate::zmod::ring::Ring;

/// It keeps a sparse matrix sparse.
pub(super) fn det<R: Ring>(ring: &R, a: Form<'_>, cx: &Context) -> Result<R::Residue> {
    let (numer, denom) = det_of_form(reduce::balanced(ring, a)?, cx)?.into_parts();
    Ok(ring.reduce(&(numer / denom)))
}

pub(super) fn adjugate<R: Ring>(ring: &R, a: Form<'_>, method: AdjugateMethod) -> Result<Matrix<R::Residue>> {
    Ok(crate::algebra::adjugate_by(method, &integers(ring, a)?)?.map(|x| ring.reduce(&from_bigint(x))))
}

pub(super) fn charpoly<R: Ring>(ring: &R, a: Form<'_>) -> Result<Matrix<R::Residue>> {
    Matrix::from_rows([algebra::charpoly(&integers(ring, a)?)?.iter().map(|x| ring.reduce(&from_bigint(x)))])
}

pub(super) fn inverse<R: Ring>(ring: &R, a: Form<'_>, cx: &Context) -> Result<Matrix<R::Residue>> {
    let (adjugate, det) = adjugate_of_integers(&Integers::new(integers(ring, a)?.map(from_bigint)), cx)?;
    let scale = ring.inverse(&ring.reduce(&det)).ok_or(Error::Singular)?;
    Ok(adjugate.map(|x| ring.mul(&scale, &ring.reduce(x))))
}

/// The denominators of the exact solution divide the determinant, so they are units if that is.
pub(super) fn solve<R: Ring>(ring: &R, a: Form<'_>, b: Form<'_>, cx: &Context) -> Result<Matrix<R::Residue>> {
    let (a, b) = (integers(ring, a)?, integers(ring, b)?);
    ring.inverse(&det(ring, a.form()?, cx)?).ok_or(Error::Singular)?;
    reduce::dense(ring, &algebra::solve(&a, &b)?.form()?)
}

pub(super) fn product<R: Ring>(ring: &R, a: Form<'_>, b: Form<'_>) -> Result<Matrix<R::Residue>> {
    Ok(algebra::product(&integers(ring, a)?, &integers(ring, b)?)?.map(|x| ring.reduce(&from_bigint(x))))
}

fn integers<R: Ring>(ring: &R, a: Form<'_>) -> Result<Matrix<BigInt>> {
    Ok(reduce::balanced(ring, a)?.into_dense()?.map(|x| to_bigint(x.numerator())))
}
