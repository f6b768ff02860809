//! Linear systems of any shape and rank.

use num_rational::BigRational;
use num_traits::Zero;

use super::fractions::{Scaled, clear_rows};
use super::span::{Combinations, Span};
use super::sparse;
use super::storage::Storage;
use crate::context::{Context, parallel};
use crate::crt::Primes;
use crate::dixon::Operand;
use crate::error::{Error, Result, check_count};
use crate::matrix::{Form, Integers, Matrix, MatrixLike, Scales};
use crate::number::{IBig, Rational};
use crate::sparse::Csr;
use crate::tuning::algebra::dense_cost;

/// The X with AX = B whose free variables are 0, for an `a` of any shape and rank.
///
/// Every other solution differs from it by combinations of the [`nullspace`](crate::nullspace).
///
/// ```
/// use exact_det::{Error, Matrix, solve_any};
///
/// let a = Matrix::from([[2, 4, 1], [4, 8, 2]]);
/// assert_eq!(solve_any(&a, &Matrix::from([[1], [2]]))?.to_string(), "1/2\n  0\n  0");
/// assert_eq!(solve_any(&a, &Matrix::from([[1], [3]])), Err(Error::NoSolution));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::NoSolution`] if a column of `b` has none; [`Error::Mismatch`] unless `b` has as many rows; and
/// those of [`rank`](crate::rank).
pub fn solve_any<A: MatrixLike, B: MatrixLike>(a: &A, b: &B) -> Result<Matrix<BigRational>> {
    check_count("rows in the right-hand side", a.shape().0, b.shape().0)?;
    solve_forms(a.form()?, b.form()?, &Context::current())
}

fn solve_forms(a: Form<'_>, b: Form<'_>, cx: &Context) -> Result<Matrix<BigRational>> {
    let (ncols, count, b) = (a.shape().1, b.shape().1, b.into_dense()?);
    if b.as_slice().iter().all(Rational::is_zero) {
        return Matrix::from_fn(ncols, count, |_, _| BigRational::zero());
    } else if ncols == 0 {
        return Err(Error::NoSolution);
    }
    let (cost, (a, scales)) = (dense_cost(a.shape(), cx.costs()), Storage::cleared(a)?);
    parallel::enter(cost, || scaled(&scales, ncols, &b, &|b| combine_columns(a.operand(), b, cx), cx))
}

/// [`solve`](crate::solve) for a sparse square matrix.
pub(super) fn solve_sparse(a: Form<'_>, b: Form<'_>, cx: &Context) -> Result<Matrix<BigRational>> {
    let (order, (a, scales)) = (a.shape().0, Csr::cleared(a)?);
    scaled(&scales, order, &b.into_dense()?, &|b| sparse::solve(&a, b, cx), cx)
}

/// Writes each row of a matrix as a combination of some columns of Z, and gives those columns.
type Combine<'a> = dyn Fn(&Integers<'_>) -> Result<(Vec<usize>, Combinations)> + 'a;

/// With A = RZC the system is Z·(CX) = R⁻¹B.
fn scaled(
    scales: &Scales,
    ncols: usize,
    b: &Matrix<Rational>,
    combine: &Combine<'_>,
    cx: &Context,
) -> Result<Matrix<BigRational>> {
    let mut x = Matrix::from_fn(ncols, b.ncols(), |_, _| BigRational::zero())?;
    let (b, denominators) =
        clear_rows(&Matrix::from_fn(b.ncols(), b.nrows(), |k, row| &b[(row, k)] / scales.row(row))?)?;
    let (pivots, Combinations { numerators, divisors }) = combine(&b)?;
    let rows =
        divisors.into_iter().zip(denominators).map(|(x, y)| Rational::from_parts_signed(IBig::ONE, x * y));
    let cols = pivots.iter().map(|&col| Rational::ONE / scales.col(col));
    let values = Scaled { integers: numerators, rows: rows.collect(), cols: cols.collect() }.to_exact(cx)?;
    for (index, value) in values.into_vec().into_iter().enumerate() {
        x[(pivots[index % pivots.len()], index / pivots.len())] = value;
    }
    Ok(x)
}

/// Some columns of `a`, and each of `vectors` as a combination of those among them that are not free.
fn combine_columns(
    a: Operand<'_>,
    vectors: &Integers<'_>,
    cx: &Context,
) -> Result<(Vec<usize>, Combinations)> {
    let mut primes = Primes::new(cx);
    loop {
        let span = Span::of_first_columns(a, primes.draw()?, cx)?;
        let x = span.solve(vectors, cx)?;
        if let Some(row) = span.mismatch(&x, vectors, cx)? {
            // If this equation's left side is a combination of those that x satisfies, any solution of those
            // gives it the same value as x does.
            if span.transposed()?.express(&[row], cx)?.is_some() {
                return Err(Error::NoSolution);
            }
            continue;
        }
        // The profile needs a proof only as far as the last column that is used.
        let used = x.numerators.rows().filter_map(|row| row.iter().rposition(|x| !x.is_zero())).max();
        let earlier = used.map_or(0, |last| span.others.partition_point(|&col| col < span.basis[last]));
        if span.express_by_earlier(&span.others[..earlier], cx)?.is_some() {
            return Ok((span.basis, x));
        }
    }
}
