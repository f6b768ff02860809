//! Clearing a column by Euclid's algorithm on rows, with operations of determinant 1.

use dashu_int::ops::ExtendedGcd;

use super::Ring;
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::number::{IBig, UBig};

/// The row operations that cleared a column, in their order.
pub(crate) struct Steps<T> {
    /// A row, and the matrix of determinant 1 that multiplied the pivot row and it.
    pub(crate) pairs: Vec<(usize, [[T; 2]; 2])>,
    /// The multiple of the pivot row that was then subtracted from each row below it.
    pub(crate) quotients: Vec<T>,
}

/// The determinant of a square matrix.
pub(crate) fn det<R: Ring>(ring: &R, mut a: Matrix<R::Residue>, cx: &Context) -> Result<R::Residue> {
    triangulate(ring, &mut a, cx)?;
    Ok((0..a.nrows()).fold(ring.one(), |det, k| ring.mul(&det, &a[(k, k)])))
}

/// Clears everything below the diagonal of a matrix with at least as many columns as rows.
pub(crate) fn triangulate<R: Ring>(ring: &R, a: &mut Matrix<R::Residue>, cx: &Context) -> Result<()> {
    let (nrows, ncols) = (a.nrows(), a.ncols());
    let work = |k: usize| (nrows - k) * (ncols - k);
    let phase = cx.phase("eliminating", (0..nrows).map(work).sum());
    parallel::enter(nrows as f64 * work(0) as f64 * ring.cost() / 3.0, || {
        (0..nrows).try_for_each(|k| {
            clear_column(ring, a, (k, k), &phase)?;
            phase.advance(work(k))
        })
    })
}

/// Leaves in row `top` the gcd of a column's entries from there down, and zeros below it. Those rows
/// must be zero to the left of the column.
pub(crate) fn clear_column<R: Ring>(
    ring: &R,
    a: &mut Matrix<R::Residue>,
    (top, col): (usize, usize),
    phase: &Phase,
) -> Result<Steps<R::Residue>> {
    let (nrows, ncols) = (a.nrows(), a.ncols());
    // Each pair makes the pivot a proper divisor of itself, so there are at most log₂ m + 1 of them.
    let mut pairs = Vec::new();
    for index in top + 1..nrows {
        let [pivot, row] = a.two_rows_mut(top, index).map(|row| &mut row[col..]);
        if !divides(ring, &pivot[0], &row[0]) {
            let pair = bezout(ring, pivot[0].clone().into(), row[0].clone().into());
            let [mut upper, mut lower] = pair.each_ref().map(|[s, t]| {
                let mut sum = ring.multiple(s, pivot);
                ring.sub_multiple(&mut sum, &ring.neg(t), row);
                sum
            });
            pivot.swap_with_slice(&mut upper);
            row.swap_with_slice(&mut lower);
            pairs.push((index, pair));
            phase.advance(0)?;
        }
    }

    let (pivot, below) = a.as_mut_slice()[top * ncols..].split_at_mut(ncols);
    let (pivot, cost) = (&pivot[col..], ((nrows - top) * (ncols - col)) as f64 * ring.cost());
    let quotients = parallel::map(cost, below.chunks_mut(ncols), |row| {
        if ring.is_zero(&row[col]) {
            return ring.zero();
        }
        let quotient = row[col].clone() / &pivot[0];
        ring.sub_multiple(&mut row[col..], &quotient, pivot);
        quotient
    });
    Ok(Steps { pairs, quotients })
}

/// Whether `x` divides `y` as an integer.
fn divides<R: Ring>(ring: &R, x: &R::Residue, y: &R::Residue) -> bool {
    ring.is_zero(y) || (!ring.is_zero(x) && ring.is_zero(&(y.clone() % x)))
}

/// The matrix of determinant 1 that takes the column (x, y) to (gcd, 0), for y ≠ 0.
fn bezout<R: Ring>(ring: &R, x: UBig, y: UBig) -> [[R::Residue; 2]; 2] {
    let (gcd, s, t) = (&x).gcd_ext(&y);
    [[s, t], [-IBig::from(y / &gcd), IBig::from(x / &gcd)]].map(|row| row.map(|x| ring.reduce(&x)))
}
