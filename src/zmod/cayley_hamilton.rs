//! The adjugate as a polynomial in the matrix, in O(n³) for every matrix.
//!
//! For a polynomial f write f* = (f − f(0))/x. By the Cayley–Hamilton theorem adj A = (−1)ⁿ⁻¹·χ*(A), where
//! χ is the characteristic polynomial. It is evaluated at the Hessenberg form H, one block after another.
//!
//! Let f belong to the blocks so far, which form the corner H₁, and g to the next. Then
//! (fg)* = g·f* + f(0)·g*, and H₁·f*(H₁) = −f(0). So in (fg)*(H):
//!
//! - the rows so far are g(0)·f*(H₁);
//! - the block's first row is e·g(H)·f*(H₁) + f(0)·e·g*(H), as e·g(H) is zero outside the corner;
//! - each further row follows from those before it as the rows of the basis do, since H commutes with it.
//!
//! Horner's rule thus runs on one vector for each block, and only for the degree of that block.

use std::ops::Range;

use super::hessenberg::Hessenberg;
use super::row::Row;
use super::{Adjugate, Solver, solve};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, Panels, WIDTH};

/// The adjugate at every rank. Modulo a prime it is never `None`.
pub(crate) fn cayley_hamilton<F: Field>(
    a: Panels<F::Residue>,
    field: F,
    cx: &Context,
) -> Result<Option<Adjugate<F::Residue>>> {
    let order = a.nrows();
    parallel::enter(field.costs().charpoly(order) + field.costs().inverse(order), || {
        let Some(form) = Hessenberg::new(a, field, cx)? else { return Ok(None) };
        let (value, constant) = evaluate(&form, field, cx)?;
        let right = field.matmul(&value, &form.basis)?;
        let mut places = Vec::from_iter(0..order);
        places.sort_by_key(|&place| form.lines[place]);
        let Some(solver) = Solver::if_invertible(form.basis, field, cx)? else { return Ok(None) };
        let value = solve(&solver, &right, cx)?;
        let signed = |x, power: usize| if power.is_multiple_of(2) { x } else { field.neg(x) };
        let matrix = Panels::from_fn(order, order, |i, j| signed(value[(places[i], places[j])], order - 1))?;
        Ok(Some(Adjugate { matrix, det: signed(constant, order) }))
    })
}

/// χ*(H) and χ(0).
fn evaluate<F: Field>(
    form: &Hessenberg<F>,
    field: F,
    cx: &Context,
) -> Result<(Panels<F::Residue>, F::Residue)> {
    let order = form.lines.len();
    let mut h = Panels::from_fn(order, order, |i, j| field.neg(form.multipliers[(i, j)]))?;
    for k in form.blocks.iter().flat_map(|block| block.clone().skip(1)) {
        h[(k - 1, k)] = field.one();
    }
    let (mut value, mut constant) = (Panels::zeros(order, order)?, field.one());
    let phase = cx.phase("evaluating", 2 * order);
    for &Range { start, end } in &form.blocks {
        let times_h = |row: &Row<F>| {
            let mut product = Row::zeros(order);
            product.add_product(row, &h, &|first| first.saturating_sub(1)..end, field);
            phase.advance(1).map(|()| product)
        };
        let g = form.block_polynomial(start..end, phase.context())?;
        // Horner's rule passes e·g*(H) one step before it reaches e·g(H).
        let (mut row, mut remainder) = (Row::<F>::zeros(order), Row::<F>::zeros(order));
        remainder[start] = field.one();
        for &coefficient in g.iter().rev().skip(1) {
            (remainder, row) = (times_h(&remainder)?, remainder);
            remainder[start] = field.add(remainder[start], coefficient);
        }
        row.scale(constant, field);
        row.add_product(&remainder, &value, &|_| 0..start, field);
        for panel in value.panels_mut().take(start.div_ceil(WIDTH)) {
            panel[..start].iter_mut().flat_map(|strip| &mut strip.0).for_each(|x| *x = field.mul(*x, g[0]));
        }
        for k in start..end {
            row.store(&mut value, k);
            row = times_h(&row)?;
            row.add_product(&Row::of(&form.multipliers, k), &value, &|_| 0..k + 1, field);
        }
        constant = field.mul(constant, g[0]);
    }
    Ok((value, constant))
}
