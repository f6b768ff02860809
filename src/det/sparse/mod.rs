//! Determinants of matrices with many zeros.
//!
//! | pattern | route |
//! |---|---|
//! | triangular or anti-triangular | the product of a diagonal |
//! | no entry to each row and column | zero |
//! | block-triangular after permuting | each block apart |
//! | a tree, a cycle or a narrow band, however labelled | a product of transfer matrices |
//! | little fill | one symbolic factorisation, and a numeric one for each prime |
//! | more fill | the same, for what lifting with the sparse factors leaves |
//! | anything else | the dense methods |

mod costs;
mod eliminated;
mod screen;
#[cfg(test)]
mod tests;
mod transfer;

use std::borrow::Cow;

use super::auto::{det_of_dense, det_of_integers};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::Form;
use crate::number::{Rational, product};
use crate::sparse::{Blocks, Csr, Pattern};
use crate::tuning::SMALL_BLOCK;

/// The determinant of a square form.
pub(super) fn det(form: Form<'_>, cx: &Context) -> Result<Rational> {
    if let Some(det) = screen::read_off(&form) {
        return Ok(det);
    }
    if !screen::may_have_blocks(&form) {
        return det_of_dense(form, cx);
    }
    let blocks = Blocks::new(&Pattern::of_form(&form)?, cx)?;
    match blocks {
        None => Ok(Rational::ZERO),
        Some(blocks) if blocks.len() == 1 => det_of_block(form, cx),
        Some(blocks) => det_by_blocks(&form, &blocks, cx),
    }
}

fn det_by_blocks(form: &Form<'_>, blocks: &Blocks, cx: &Context) -> Result<Rational> {
    let det = |(rows, cols): (&[usize], &[usize]), cx: &Context| match (rows, cols) {
        (&[row], &[col]) => Ok(form.entry(row, col)),
        _ => det_of_block(submatrix(form, rows, cols)?, cx),
    };
    let (small, mut large): (Vec<_>, Vec<_>) = blocks.iter().partition(|(rows, _)| rows.len() <= SMALL_BLOCK);
    let cost = small.iter().map(|(rows, _)| cx.costs().pluq(rows.len())).sum();
    let phase = cx.phase("blocks", small.iter().map(|(rows, _)| rows.len()).sum());
    let mut dets = parallel::try_map(cost, small, |block| {
        phase.advance(block.0.len())?;
        det(block, phase.context())
    })?;
    large.sort_by_key(|(rows, _)| rows.len());
    let mut singular = dets.iter().any(Rational::is_zero);
    for block in large {
        if singular {
            return Ok(Rational::ZERO);
        }
        dets.push(det(block, cx)?);
        singular = dets.last().is_some_and(Rational::is_zero);
    }
    Ok(if blocks.is_odd() { -product(dets) } else { product(dets) })
}

fn submatrix(form: &Form<'_>, rows: &[usize], cols: &[usize]) -> Result<Form<'static>> {
    Ok(match form {
        Form::Words(a) => Form::Words(Cow::Owned(a.submatrix(rows, cols)?)),
        Form::Dense(a) => Form::Dense(a.submatrix(rows, cols)?),
        Form::Sparse(a) => Form::Sparse(a.submatrix(rows, cols)),
    })
}

/// The determinant of a form that has no smaller blocks.
fn det_of_block(form: Form<'_>, cx: &Context) -> Result<Rational> {
    if !matches!(form, Form::Sparse(_)) && !screen::dimensions(&form).may_pay(cx) {
        return det_of_dense(form, cx);
    }
    let (a, scales) = Csr::cleared(form)?;
    let guess = costs::Dimensions::guessed(a.pattern.order(), a.pattern.count(), a.total_bits());
    let det = if let Some(det) = transfer::det_if_faster(&a, guess, cx)? {
        det
    } else if let Some(det) = eliminated::det_if_faster(&a, guess, cx)? {
        det
    } else {
        det_of_integers(&a.to_dense()?, cx)?
    };
    Ok(scales.scale_det(det))
}
