//! Clearing a column by Euclid's algorithm on rows, with operations of determinant 1.

use dashu_int::ops::ExtendedGcd;

use super::Ring;
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::number::{IBig, UBig};

/// A row, and the matrix of determinant 1 that multiplied the pivot row and it.
type Pair<T> = (usize, [[T; 2]; 2]);

/// The row operations that cleared a column, in their order.
pub(crate) struct Steps<T> {
    pub(crate) pairs: Vec<Pair<T>>,
    /// The multiple of the pivot row that was then subtracted from each row below it.
    pub(crate) quotients: Vec<T>,
}

/// The determinant of a square matrix.
pub(crate) fn det<R: Ring>(ring: &R, mut a: Matrix<R::Residue>, cx: &Context) -> Result<R::Residue> {
    triangulate(ring, &mut a, cx)?;
    Ok((0..a.nrows()).fold(ring.one(), |det, k| ring.mul(&det, &a[(k, k)])))
}

/// Makes a matrix with at least as many columns as rows upper triangular, but leaves quotients in place
/// of the zeros.
///
/// It is Crout's order, so each entry is one long sum and is reduced once. Until its turn, a row stands
/// for its entries less its quotients times the pivot rows. That is linear in the row, so Euclid's steps
/// apply to it as it is stored.
pub(crate) fn triangulate<R: Ring>(ring: &R, a: &mut Matrix<R::Residue>, cx: &Context) -> Result<()> {
    let (nrows, ncols) = (a.nrows(), a.ncols());
    let work = |k: usize| (k + 1) * (nrows + ncols - 2 * k);
    let total: f64 = (0..nrows).map(|k| work(k) as f64).sum();
    let phase = cx.phase_of_steps("eliminating", (0..nrows).map(work));
    // The columns of the pivot rows.
    let mut upper = Matrix::from_fn(ncols, nrows, |_, _| ring.zero())?;
    parallel::enter(total * ring.cost(), || {
        for k in 0..nrows {
            let cost = work(k) as f64 * ring.cost() / 4.0;
            parallel::map(cost, a.as_mut_slice()[k * ncols..].chunks_mut(ncols), |row| {
                row[k] = ring.sub(&row[k], &ring.dot(&row[..k], &upper.row(k)[..k]));
            });
            gather_gcd(ring, a, (k, k), 0, &phase)?;
            for row in k + 1..nrows {
                a[(row, k)] = quotient(ring, &a[(row, k)], &a[(k, k)]);
            }
            let (quotients, later) = a.row_mut(k).split_at_mut(k + 1);
            let columns = upper.as_mut_slice()[(k + 1) * nrows..].chunks_mut(nrows);
            parallel::map(cost, later.iter_mut().zip(columns), |(entry, column)| {
                *entry = ring.sub(entry, &ring.dot(&quotients[..k], &column[..k]));
                column[k] = entry.clone();
            });
            phase.advance(work(k))?;
        }
        Ok(())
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
    let pairs = gather_gcd(ring, a, (top, col), col, phase)?;
    let (pivot, below) = a.as_mut_slice()[top * ncols..].split_at_mut(ncols);
    let (pivot, cost) = (&pivot[col..], ((nrows - top) * (ncols - col)) as f64 * ring.cost());
    let quotients = parallel::map(cost, below.chunks_mut(ncols), |row| {
        let quotient = quotient(ring, &row[col], &pivot[0]);
        if !ring.is_zero(&quotient) {
            ring.sub_multiple(&mut row[col..], &quotient, pivot);
        }
        quotient
    });
    Ok(Steps { pairs, quotients })
}

/// Combines row `top` with lower ones, from column `first` on, until its entry in `col` divides all those
/// below it. Each pair makes that a proper divisor of itself, so there are at most log₂ m + 1 of them.
fn gather_gcd<R: Ring>(
    ring: &R,
    a: &mut Matrix<R::Residue>,
    (top, col): (usize, usize),
    first: usize,
    phase: &Phase,
) -> Result<Vec<Pair<R::Residue>>> {
    let mut pairs = Vec::new();
    for index in top + 1..a.nrows() {
        let (x, y) = (&a[(top, col)], &a[(index, col)]);
        if !divides(ring, x, y) {
            let transform = bezout(ring, x.clone().into(), y.clone().into());
            let [pivot, row] = a.two_rows_mut(top, index).map(|row| &mut row[first..]);
            let [mut upper, mut lower] = transform.each_ref().map(|[s, t]| {
                let mut sum = ring.multiple(s, pivot);
                ring.sub_multiple(&mut sum, &ring.neg(t), row);
                sum
            });
            pivot.swap_with_slice(&mut upper);
            row.swap_with_slice(&mut lower);
            pairs.push((index, transform));
            phase.advance(0)?;
        }
    }
    Ok(pairs)
}

/// `x` over a `divisor` that divides it, where 0/0 is 0.
fn quotient<R: Ring>(ring: &R, x: &R::Residue, divisor: &R::Residue) -> R::Residue {
    if ring.is_zero(x) { ring.zero() } else { x.clone() / divisor }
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
