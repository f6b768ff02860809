//! The adjugate modulo a prime: from the inverse of the matrix, or of the matrix with a border.

use super::{Adjugate, Profile, inverse_times, solve_rows};
use crate::arch::Zmod;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::Panels;
use crate::zmod::{Lu, Solver};

/// The adjugate modulo a prime, at every rank.
pub(crate) fn adjugate(a: &Panels, ring: Zmod, cx: &Context) -> Result<Adjugate> {
    let order = a.nrows();
    parallel::enter(4.0 * Lu::cost(order, cx), || {
        let lu = Lu::new(a.clone(), ring, cx)?;
        let det = lu.det();
        let matrix = if lu.is_complete() {
            inverse_times(&Solver::new(lu).expect("a square matrix"), det, cx)?
        } else {
            match Profile::of(lu, cx)?.others(order, order).each_ref().map(Vec::as_slice) {
                [&[row], &[col]] => by_border(a, row, col, ring, cx)?,
                _ => Panels::zeros(order, order)?,
            }
        };
        Ok(Adjugate { matrix, det })
    })
}

/// The adjugate of a singular A whose minor without `row` and `col` is not zero.
///
/// With the unit vectors u and v of that row and column, A′ = [[A, u], [vᵀ, 0]] has an inverse
/// [[Â, û], [v̂ᵀ, x̂]], and adj A = (x̂Â − ûv̂ᵀ)·det A′. As x̂ = det A / det A′ = 0, Â is not needed.
fn by_border(a: &Panels, row: usize, col: usize, ring: Zmod, cx: &Context) -> Result<Panels> {
    let order = a.nrows();
    let bordered = Panels::from_fn(order + 1, order + 1, |i, j| {
        if i < order && j < order { a[(i, j)] } else { u64::from(i == row || j == col) }
    })?;
    let lu = Lu::new(bordered, ring, cx)?;
    let negated_det = ring.neg(lu.det());
    let solver = Solver::new(lu).expect("the determinant is a cofactor that is not zero");
    let last_row = |solver, factor| solve_rows(solver, 1, |_, j| if j == order { factor } else { 0 }, cx);
    let (u, v) = (last_row(&solver.transpose()?, negated_det)?, last_row(&solver, 1)?);
    Panels::from_fn(order, order, |i, j| ring.mul(u[(0, i)], v[(0, j)]))
}
