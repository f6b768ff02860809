//! Linear systems of any shape and rank.

use num_rational::BigRational;
use num_traits::Zero;

use super::fractions::{Scaled, clear_rows};
use super::span::{Combinations, Span};
use crate::context::{Context, parallel};
use crate::crt::Primes;
use crate::error::{Error, Result, check_count};
use crate::matrix::{Cleared, Form, Integers, Matrix, MatrixLike};
use crate::number::{IBig, Rational};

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

/// With A = RZC the system is Z·(CX) = R⁻¹B.
fn solve_forms(a: Form<'_>, b: Form<'_>, cx: &Context) -> Result<Matrix<BigRational>> {
    let ((nrows, ncols), count, b) = (a.shape(), b.shape().1, b.into_dense()?);
    let mut x = Matrix::from_fn(ncols, count, |_, _| BigRational::zero())?;
    if b.as_slice().iter().all(Rational::is_zero) {
        return Ok(x);
    } else if ncols == 0 {
        return Err(Error::NoSolution);
    }
    let Cleared { integers, scales } = a.into_cleared()?;
    let (b, denominators) =
        clear_rows(&Matrix::from_fn(count, nrows, |k, row| &b[(row, k)] / scales.row(row))?)?;
    let (pivots, Combinations { numerators, divisors }) =
        parallel::enter(cx.costs().inverse(nrows.min(ncols)), || combine_columns(&integers, &b, cx))?;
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
    a: &Integers<'_>,
    vectors: &Integers<'_>,
    cx: &Context,
) -> Result<(Vec<usize>, Combinations)> {
    let mut primes = Primes::new(cx);
    loop {
        let span = Span::of_columns(a, primes.draw()?, cx)?;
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
