//! The Pfaffian modulo one number, by skew-symmetric elimination.
//!
//! Each step takes two rows u and v of the Schur complement S, and the pivot p that u has in the column of v.
//! Then Pf S = p·Pf(S + (vᵀu − uᵀv)/p), without those two lines. A row is brought up to date only when its turn
//! comes, so each entry is one long sum, and there are n³/6 products.

use super::row::Row;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, Panels, Residue, WIDTH};

/// The Pfaffian of a skew-symmetric matrix of even order. Modulo a prime it is never `None`.
pub(crate) fn pfaffian<F: Field>(
    mut a: Panels<F::Residue>,
    field: F,
    cx: &Context,
) -> Result<Option<F::Residue>> {
    let order = a.nrows();
    parallel::enter(field.costs().pluq(order), || {
        let (mut pfaffian, mut inverses) = (field.one(), Vec::with_capacity(order / 2));
        let phase = cx.phase("eliminating", order / 2);
        for k in (0..order).step_by(2) {
            update_row(&mut a, k, &inverses, field);
            let unit = (k + 1..order).find_map(|col| Some((col, field.inverse(a[(k, col)])?)));
            let Some((col, inverse)) = unit else {
                return Ok((k + 1..order).all(|col| a[(k, col)].is_zero()).then(F::Residue::default));
            };
            if col != k + 1 {
                a.swap_rows(k + 1, col);
                for row in 0..order {
                    (a[(row, k + 1)], a[(row, col)]) = (a[(row, col)], a[(row, k + 1)]);
                }
                pfaffian = field.neg(pfaffian);
            }
            update_row(&mut a, k + 1, &inverses, field);
            pfaffian = field.mul(pfaffian, a[(k, k + 1)]);
            inverses.push(inverse);
            phase.advance(1)?;
        }
        Ok(Some(pfaffian))
    })
}

/// Applies the steps whose pivots have these `inverses` to one row, in the columns that are left.
fn update_row<F: Field>(a: &mut Panels<F::Residue>, row: usize, inverses: &[F::Residue], field: F) {
    let done = 2 * inverses.len();
    let mut multipliers = Row::<F>::zeros(done);
    for (u, &inverse) in (0..).step_by(2).zip(inverses) {
        multipliers[u] = field.mul(a[(u + 1, row)], inverse);
        multipliers[u + 1] = field.neg(field.mul(a[(u, row)], inverse));
    }
    let mut updated = Row::of(a, row);
    updated.add_product(&multipliers, a, &|first| 0..if first + WIDTH > row { done } else { 0 }, field);
    updated.store(a, row);
}
