//! O(n³) routes modulo any number, from Euclid's algorithm on rows. None divides until the end.

use super::prime::not_prime;
use crate::context::{Context, parallel};
use crate::error::{Error, Result};
use crate::matrix::Matrix;
use crate::zmod::ring::Ring;
use crate::zmod::ring::euclid::{Steps, clear_column, triangulate};

/// The columns of a right-hand side that one thread substitutes together.
const SHARE: usize = 16;

type Dense<R> = Matrix<<R as Ring>::Residue>;

pub(super) fn identity<R: Ring>(ring: &R, order: usize) -> Result<Dense<R>> {
    Matrix::from_fn(order, order, |row, col| if row == col { ring.one() } else { ring.zero() })
}

pub(super) fn adjugate<R: Ring>(ring: &R, a: &Dense<R>, cx: &Context) -> Result<Dense<R>> {
    Triangle::new(ring, a, &identity(ring, a.nrows())?, cx)?.adjugate_times(ring.one(), cx)
}

/// A⁻¹B = adj A · B / det A.
pub(super) fn solve<R: Ring>(ring: &R, a: &Dense<R>, b: &Dense<R>, cx: &Context) -> Result<Dense<R>> {
    let triangle = Triangle::new(ring, a, b, cx)?;
    let det = triangle.diagonal().fold(ring.one(), |det, pivot| ring.mul(&det, pivot));
    triangle.adjugate_times(ring.inverse(&det).ok_or(Error::Singular)?, cx)
}

/// [T | C] = U·[A | B], where det U = 1 and T is upper triangular. So adj A · B = adj T · C.
struct Triangle<'a, R: Ring> {
    ring: &'a R,
    rows: Dense<R>,
}

impl<'a, R: Ring> Triangle<'a, R> {
    fn new(ring: &'a R, a: &Dense<R>, b: &Dense<R>, cx: &Context) -> Result<Self> {
        let order = a.nrows();
        let entry = |row, col| if col < order { &a[(row, col)] } else { &b[(row, col - order)] }.clone();
        let mut rows = Matrix::from_fn(order, order + b.ncols(), entry)?;
        triangulate(ring, &mut rows, cx)?;
        Ok(Self { ring, rows })
    }

    fn diagonal(&self) -> impl Iterator<Item = &R::Residue> {
        (0..self.rows.nrows()).map(|k| &self.rows[(k, k)])
    }

    /// `scale` · adj T · C.
    ///
    /// With d the diagonal of T, let Zᵢ be dᵢ⋯dₙ times row i of T⁻¹C. Back substitution gives
    /// Zᵢ = dᵢ₊₁⋯dₙ·Cᵢ − Σⱼ tᵢⱼ·dᵢ₊₁⋯dⱼ₋₁·Zⱼ over j > i, and row i of adj T · C is d₁⋯dᵢ₋₁·Zᵢ. These are
    /// identities of polynomials, so they hold whatever the diagonal is.
    fn adjugate_times(mut self, scale: R::Residue, cx: &Context) -> Result<Dense<R>> {
        let (ring, order) = (self.ring, self.rows.nrows());
        let width = self.rows.ncols() - order;
        let diagonal: Vec<_> = self.diagonal().cloned().collect();
        let phase = cx.phase_of_steps("substituting", (0..order).map(|_| order * (width + 1)));
        // The weights of Zⱼ and of Cᵢ take the places of tᵢⱼ and of dᵢ.
        let (mut scales, mut scale) = (Vec::with_capacity(order), scale);
        for i in 0..order {
            let (row, mut weight) = (self.rows.row_mut(i), ring.one());
            for j in i + 1..order {
                (row[j], weight) = (ring.mul(&row[j], &weight), ring.mul(&weight, &diagonal[j]));
            }
            row[i] = weight;
            let next = ring.mul(&scale, &diagonal[i]);
            scales.push(std::mem::replace(&mut scale, next));
            phase.advance(order)?;
        }

        let cost = (order * order) as f64 * width as f64 * ring.cost() / 2.0;
        let share = width.div_ceil(parallel::threads(cost)).clamp(1, SHARE);
        let blocks = parallel::try_map(cost, (0..width).step_by(share), |first| {
            let mut columns = vec![vec![ring.zero(); order]; share.min(width - first)];
            for (i, row) in self.rows.rows().enumerate().rev() {
                for (z, c) in columns.iter_mut().zip(&row[order + first..]) {
                    z[i] = ring.sub(&ring.mul(&row[i], c), &ring.dot(&row[i + 1..order], &z[i + 1..]));
                }
                phase.advance((2 * (order - i) - 1) * columns.len())?;
            }
            Ok(columns)
        })?;
        drop(self);
        let columns = Vec::from_iter(blocks.iter().flatten());
        Matrix::from_fn(order, width, |row, col| ring.mul(&scales[row], &columns[col][row]))
    }
}

/// The coefficients of det(xI − A), constant term first.
///
/// For a Hessenberg matrix H, expanding the leading minors along their last columns gives
/// pₖ₊₁ = x·pₖ − Σᵢ hᵢₖ·hᵢ₊₁,ᵢ⋯hₖ,ₖ₋₁·pᵢ over i ≤ k.
pub(super) fn charpoly<R: Ring>(ring: &R, mut a: Dense<R>, cx: &Context) -> Result<Vec<R::Residue>> {
    let order = a.nrows();
    parallel::enter((order as f64).powi(3) * ring.cost(), || make_hessenberg(ring, &mut a, cx))?;
    let phase = cx.phase_of_steps("expanding", (0..order).map(|k| k * k));
    let mut minors = vec![vec![ring.one()]];
    for k in 0..order {
        let (mut next, mut weight) = ([&[ring.zero()], &minors[k][..]].concat(), ring.one());
        for i in (0..=k).rev() {
            ring.sub_multiple(&mut next, &ring.mul(&a[(i, k)], &weight), &minors[i]);
            if i > 0 {
                weight = ring.mul(&weight, &a[(i, i - 1)]);
            }
        }
        minors.push(next);
        phase.advance(k * k)?;
    }
    Ok(minors.swap_remove(order))
}

/// Clears each column below the subdiagonal, and undoes the steps on the columns to keep `a` similar.
fn make_hessenberg<R: Ring>(ring: &R, a: &mut Dense<R>, cx: &Context) -> Result<()> {
    let order = a.nrows();
    let work = |top: usize| (order - top) * (2 * order - top);
    let phase = cx.phase_of_steps("reducing", (1..order).map(work));
    for top in 1..order {
        let Steps { pairs, quotients } = clear_column(ring, a, (top, top - 1), &phase)?;
        let cross = |x, p: &_, y, q: &_| ring.sub(&ring.mul(&x, p), &ring.mul(&y, q));
        parallel::map(
            (order * (order - top)) as f64 * ring.cost(),
            a.as_mut_slice().chunks_mut(order),
            |row| {
                for &(other, [[ref s, ref t], [ref u, ref v]]) in &pairs {
                    let (x, y) = (row[top].clone(), row[other].clone());
                    (row[top], row[other]) = (cross(x.clone(), v, y.clone(), u), cross(y, s, x, t));
                }
                row[top] = ring.add(&row[top], &ring.dot(&quotients, &row[top + 1..]));
            },
        );
        phase.advance(work(top))?;
    }
    Ok(())
}

/// The number of pivots, each of which must be a unit. It is then the rank modulo every prime factor of
/// the modulus, whether or not there is only one.
pub(super) fn rank<R: Ring>(ring: &R, mut a: Dense<R>, cx: &Context) -> Result<usize> {
    let (nrows, ncols) = (a.nrows(), a.ncols());
    let phase = cx.phase("eliminating", ncols);
    let mut rank = 0;
    for col in 0..ncols {
        if rank == nrows {
            break;
        }
        clear_column(ring, &mut a, (rank, col), &phase)?;
        if !ring.is_zero(&a[(rank, col)]) {
            ring.inverse(&a[(rank, col)]).ok_or_else(not_prime)?;
            rank += 1;
        }
        phase.advance(1)?;
    }
    Ok(rank)
}
