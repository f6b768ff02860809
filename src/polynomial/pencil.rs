//! det(A + xB) modulo a prime, from one characteristic polynomial.

use super::indexed::Indexed;
use crate::context::Context;
use crate::error::Result;
use crate::kernel::{Field, Panels};
use crate::zmod::{self, Solve, Solver};

/// The coefficients, the constant first. The prime exceeds the bound d on the degree.
///
/// Where M = A + cB is invertible, the determinant is det M · det(I + (x − c)·BM⁻¹), and the last factor is a
/// characteristic polynomial in reverse. If M is singular for d + 1 values of c, the determinant is zero.
pub(super) fn det<F: Field>(
    a: &Indexed,
    coefficients: &[F::Residue],
    field: F,
    cx: &Context,
) -> Result<Vec<F::Residue>> {
    let (order, len, zero) = (a.order, a.degrees[0] as usize + 1, F::Residue::default());
    let part = |row, col, powers: usize| {
        let mut terms = a.entries[(row, col)].clone();
        terms.find(|&term| a.powers(term).len() == powers).map_or(zero, |term| coefficients[term])
    };
    let (mut m, b) = (
        Panels::from_fn(order, order, |row, col| part(row, col, 0))?,
        Panels::from_fn(order, order, |row, col| part(row, col, 1))?,
    );
    let mut minus_c = zero;
    for _ in 0..len {
        if let Some(solver) = Solver::if_invertible(m.clone(), field, cx)? {
            let negated = zmod::solve_rows(&solver, order, &|row, col| field.neg(b[(row, col)]), cx)?;
            let charpoly = zmod::charpoly(negated, field, cx)?.expect("the modulus is prime");
            let mut x = Vec::from_iter(charpoly.iter().rev().take(len).map(|&x| field.mul(x, solver.det())));
            // Taylor's shift, from powers of x − c to powers of x.
            for first in 0..len {
                (first..len - 1).rev().for_each(|k| x[k] = field.add(x[k], field.mul(minus_c, x[k + 1])));
            }
            return Ok(x);
        }
        m = Panels::from_fn(order, order, |row, col| field.add(m[(row, col)], b[(row, col)]))?;
        minus_c = field.add(minus_c, field.neg(field.one()));
    }
    Ok(vec![zero; len])
}
