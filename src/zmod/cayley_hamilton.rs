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
use super::{Adjugate, charpoly_cost, solve};
use crate::arch::Zmod;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Panels, WIDTH};
use crate::zmod::Lu;

/// The adjugate at every rank. Modulo a prime it is never `None`.
pub(crate) fn cayley_hamilton(a: Panels, ring: Zmod, cx: &Context) -> Result<Option<Adjugate>> {
    let order = a.nrows();
    parallel::enter(3.0 * charpoly_cost(order, cx), || {
        let Some(form) = Hessenberg::new(a, ring, cx)? else { return Ok(None) };
        let (value, constant) = evaluate(&form, ring, cx)?;
        let right = value.product(&form.basis, ring, cx)?;
        let mut places = Vec::from_iter(0..order);
        places.sort_by_key(|&place| form.lines[place]);
        let Some(value) = solve(Lu::new(form.basis, ring, cx)?, &right, cx)? else { return Ok(None) };
        let signed = |x, power: usize| if power.is_multiple_of(2) { x } else { ring.neg(x) };
        let matrix = Panels::from_fn(order, order, |i, j| signed(value[(places[i], places[j])], order - 1))?;
        Ok(Some(Adjugate { matrix, det: signed(constant, order) }))
    })
}

/// χ*(H) and χ(0).
fn evaluate(form: &Hessenberg, ring: Zmod, cx: &Context) -> Result<(Panels, u64)> {
    let order = form.lines.len();
    let mut h = Panels::from_fn(order, order, |i, j| ring.neg(form.multipliers[(i, j)]))?;
    for k in form.blocks.iter().flat_map(|block| block.clone().skip(1)) {
        h[(k - 1, k)] = ring.residue(1);
    }
    let (mut value, mut constant) = (Panels::zeros(order, order)?, ring.residue(1));
    let phase = cx.phase("evaluating", 2 * order);
    for &Range { start, end } in &form.blocks {
        let times_h = |row: &Row| {
            let mut product = Row::zeros(order);
            product.add_product(row, &h, |first| first.saturating_sub(1)..end, ring, cx);
            phase.advance(1).map(|()| product)
        };
        let g = form.block_polynomial(start..end, phase.context())?;
        // Horner's rule passes e·g*(H) one step before it reaches e·g(H).
        let (mut row, mut remainder) = (Row::zeros(order), Row::zeros(order));
        remainder[start] = ring.residue(1);
        for &coefficient in g.iter().rev().skip(1) {
            (remainder, row) = (times_h(&remainder)?, remainder);
            remainder[start] = ring.add(remainder[start], coefficient);
        }
        row.scale(constant, ring);
        row.add_product(&remainder, &value, |_| 0..start, ring, cx);
        for panel in value.panels_mut().take(start.div_ceil(WIDTH)) {
            panel[..start].iter_mut().flat_map(|strip| &mut strip.0).for_each(|x| *x = ring.mul(*x, g[0]));
        }
        for k in start..end {
            row.store(&mut value, k);
            row = times_h(&row)?;
            row.add_product(&Row::of(&form.multipliers, k), &value, |_| 0..k + 1, ring, cx);
        }
        constant = ring.mul(constant, g[0]);
    }
    Ok((value, constant))
}
