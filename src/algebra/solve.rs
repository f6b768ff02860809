//! Square linear systems.

use num_rational::BigRational;

use super::adjugate::adjugate_bits;
use super::fractions::{Scaled, clear_rows, transposed};
use super::inverse::factors;
use crate::bound::{hadamard, minor_bits};
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Job};
use crate::dixon::{self, Factors, Operand};
use crate::error::{Error, Result, check_count};
use crate::kernel::{Field, Panels};
use crate::matrix::{Cleared, Form, Integers, Matrix, MatrixLike};
use crate::number::{Entry, IBig, Rational, sum_bits};
use crate::small;
use crate::tuning::SINGULAR_TEST_ORDER;
use crate::zmod::{self, Solve, Solver};

/// The X with AX = B, in lowest terms, for a square `a` and any number of columns in `b`.
///
/// ```
/// use exact_det::{Matrix, solve};
///
/// let (a, b) = (Matrix::from([[2, 1], [1, 3]]), Matrix::from([[3.0, 0.5], [4.0, 0.0]]));
/// assert_eq!(solve(&a, &b)?.to_string(), "1  3/10\n1 -1/10");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::Singular`] if `a` is, even when the system has solutions; [`Error::Mismatch`] unless `b` has
/// as many rows; and those of [`det`](crate::det).
pub fn solve<A: MatrixLike, B: MatrixLike>(a: &A, b: &B) -> Result<Matrix<BigRational>> {
    check_count("rows in the right-hand side", a.order()?, b.shape().0)?;
    small::solve(a, b).unwrap_or_else(|| solve_forms(a.form()?, b.form()?, &Context::current()))
}

/// The x with Ax = b, for one right-hand side.
///
/// ```
/// use exact_det::{Matrix, solve_vector};
///
/// let x = solve_vector(&Matrix::from([[2, 1], [1, 3]]), &[1, 0])?;
/// assert_eq!(format!("{} {}", x[0], x[1]), "3/5 -1/5");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`solve`].
pub fn solve_vector<A: MatrixLike, T: Entry>(a: &A, b: &[T]) -> Result<Vec<BigRational>> {
    solve(a, &Matrix::from_vec(b.len(), 1, b.to_vec())?).map(Matrix::into_vec)
}

/// With A = RZC the system is (CX)ᵀ·Zᵀ = (R⁻¹B)ᵀ. The engines want it so, with a row for each solution.
fn solve_forms(a: Form<'_>, b: Form<'_>, cx: &Context) -> Result<Matrix<BigRational>> {
    let (order, count) = b.shape();
    if order == 0 {
        return Matrix::from_vec(0, count, Vec::new());
    } else if super::storage::suits_sparse(&a) {
        return super::solve_any::solve_sparse(a, b, cx);
    }
    let (Cleared { integers, scales }, b) = (a.into_cleared()?, b.into_dense()?);
    let (b, denominators) = clear_rows(&Matrix::from_fn(count, order, |i, j| &b[(j, i)] / scales.row(j))?)?;
    let (integers, divisors) = solve_rows(&integers.transpose(), &b, cx)?;
    let rows =
        divisors.into_iter().zip(denominators).map(|(x, y)| Rational::from_parts_signed(IBig::ONE, x * y));
    let cols = (0..order).map(|line| Rational::ONE / scales.col(line));
    transposed(Scaled { integers, rows: rows.collect(), cols: cols.collect() }.to_exact(cx)?)
}

/// The X with X·A = B, as integers and a divisor for each row.
pub(super) fn solve_rows(
    a: &Integers<'_>,
    b: &Integers<'_>,
    cx: &Context,
) -> Result<(Matrix<IBig>, Vec<IBig>)> {
    let (order, count) = (a.nrows(), b.nrows());
    let (bits, costs) = (hadamard(a) + b.max_bits(), cx.costs());
    let (primes, limbs) = (costs.primes(bits), a.limbs(costs.prime_bits));
    let prime_cost = costs.solutions(order, count, limbs);
    let by_primes = primes as f64 * prime_cost + (order * count) as f64 * costs.crt_entry(primes);
    let lifting =
        costs.pluq(order) + count as f64 * costs.solution(order, bits, costs.lifting_step(order, limbs));
    if lifting < by_primes {
        return parallel::enter(lifting, || by_lifting(a, &*factors(a, cx)?, b, cx));
    }
    if order >= SINGULAR_TEST_ORDER {
        factors(a, cx)?;
    }
    let (both, bits) = (a.stack(b)?, adjugate_bits(a, cx)? + b.max_bits() + sum_bits(order));
    let job = with_lane!(cx, L => Job::dense::<L>(&both, order * count + 1, prime_cost, times_adjugate));
    let images = Driver::new(cx).run(bits, &job)?;
    let det = images.integer(order * count);
    if det.is_zero() {
        Err(Error::Singular)
    } else {
        Ok((images.matrix(count, order, cx)?, vec![det; count]))
    }
}

/// The same for an invertible matrix, from its factors.
pub(super) fn by_lifting(
    a: &Integers<'_>,
    factors: &dyn Factors,
    b: &Integers<'_>,
    cx: &Context,
) -> Result<(Matrix<IBig>, Vec<IBig>)> {
    dixon::solve_rows(Operand::Dense(a), factors, b, [minor_bits(a, a.nrows() - 1), hadamard(a)], cx)
}

/// B·adj A and then det A, from A above B.
fn times_adjugate<F: Field>(
    both: Panels<F::Residue>,
    field: F,
    cx: &Context,
) -> Result<Option<Vec<F::Residue>>> {
    let [a, b] = both.split(both.ncols())?;
    Ok(Some(match Solver::if_invertible(a.clone(), field, cx)? {
        Some(solver) => {
            let det = solver.det();
            zmod::solve_rows(&solver, b.nrows(), &|i, j| field.mul(det, b[(i, j)]), cx)?.to_vec_with(det)
        }
        None => field.matmul(&b, &zmod::adjugate(&a, field, cx)?.matrix)?.to_vec_with(Default::default()),
    }))
}
