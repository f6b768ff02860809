//! The adjugate modulo a prime: from the inverse of the matrix, or of the matrix with a border.

use super::{Adjugate, Pluq, Profile, Solve, Solver, inverse_times, solve_rows};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, Panels};

/// The adjugate modulo a prime, at every rank.
pub(crate) fn adjugate<F: Field>(
    a: &Panels<F::Residue>,
    field: F,
    cx: &Context,
) -> Result<Adjugate<F::Residue>> {
    let order = a.nrows();
    parallel::enter(field.costs().inverse(order), || {
        let pluq = Pluq::new(a.clone(), field, cx)?;
        let (det, Profile { rows, cols, rank, .. }) = (pluq.det(), &pluq.profile);
        let matrix = match order - rank {
            0 => inverse_times(&Solver::of_pluq(pluq, || Ok(a.clone()), cx)?, det, cx)?,
            1 => by_border(a, rows[*rank], cols[*rank], field, cx)?,
            _ => Panels::zeros(order, order)?,
        };
        Ok(Adjugate { matrix, det })
    })
}

/// The adjugate of a singular A whose minor without `row` and `col` is not zero.
///
/// With the unit vectors u and v of that row and column, A′ = [[A, u], [vᵀ, 0]] has an inverse
/// [[Â, û], [v̂ᵀ, x̂]], and adj A = (x̂Â − ûv̂ᵀ)·det A′. As x̂ = det A / det A′ = 0, Â is not needed.
fn by_border<F: Field>(
    a: &Panels<F::Residue>,
    row: usize,
    col: usize,
    field: F,
    cx: &Context,
) -> Result<Panels<F::Residue>> {
    let (order, only_if) = (a.nrows(), |wanted: bool, x| if wanted { x } else { F::Residue::default() });
    let bordered = Panels::from_fn(order + 1, order + 1, |i, j| {
        if i < order && j < order { a[(i, j)] } else { only_if(i == row || j == col, field.one()) }
    })?;
    let solver = Solver::if_invertible(bordered, field, cx)?.expect("the determinant is a nonzero cofactor");
    let last_row =
        |solver: &Solver<F>, factor| solve_rows(solver, 1, &|_, j| only_if(j == order, factor), cx);
    let (u, v) = (last_row(&solver.transpose()?, field.neg(solver.det()))?, last_row(&solver, field.one())?);
    Panels::from_fn(order, order, |i, j| field.mul(u[(0, i)], v[(0, j)]))
}
