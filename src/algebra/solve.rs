//! Square linear systems.

use num_rational::BigRational;

use super::adjugate::DEFINITION_ORDER;
use super::fractions::{Scaled, clear_rows, transposed};
use super::inverse::{PROBE_ORDER, solver};
use super::product::row_products;
use super::residues::{Basis, adjugate_bits, stack, sum_bits, unstack};
use super::{adjugate_of_integers, lifted};
use crate::arch::LANES;
use crate::bound::hadamard;
use crate::context::{Context, parallel};
use crate::crt::driver;
use crate::error::{Error, Result, check_count};
use crate::kernel::Reducer;
use crate::matrix::{Cleared, Form, Integers, Matrix, MatrixLike};
use crate::number::{Entry, IBig, Rational};
use crate::zmod::{self, Lu, Solver};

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
    solve_forms(a.form()?, b.form()?, &Context::current())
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
fn solve_rows(a: &Integers<'_>, b: &Integers<'_>, cx: &Context) -> Result<(Matrix<IBig>, Vec<IBig>)> {
    let (order, count) = (a.nrows(), b.nrows());
    let (numerators, det) = if order <= DEFINITION_ORDER {
        let (adjugate, det) = adjugate_of_integers(a, cx)?;
        (row_products(b, &Integers::new(adjugate.transpose()), cx)?, det)
    } else {
        let (bits, limbs) = (hadamard(a) + b.max_bits(), a.limbs());
        let by_primes = Basis::size(bits) as f64 * prime_cost(order, count, limbs, cx)
            + (order * count) as f64 * Basis::entry_cost(Basis::size(bits));
        let by_lifting = Lu::cost(order, cx) + count as f64 * lifted::cost(order, limbs, bits, cx);
        if by_lifting < by_primes {
            return parallel::enter(by_lifting, || lifted::solve_rows(a, &solver(a, cx)?, b, cx));
        }
        if order >= PROBE_ORDER {
            solver(a, cx)?;
        }
        times_adjugate(a, b, cx)?
    };
    if det.is_zero() { Err(Error::Singular) } else { Ok((numerators, vec![det; count])) }
}

/// The time that [`times_adjugate`] takes for each prime, in nanoseconds.
fn prime_cost(order: usize, count: usize, limbs: usize, cx: &Context) -> f64 {
    let solving = (count * order * order) as f64 * cx.kernel.product_cost();
    Reducer::cost(order * order, limbs, cx) / LANES as f64 + Lu::cost(order, cx) + solving
}

/// B·adj A and det A, from their residues.
fn times_adjugate(a: &Integers<'_>, b: &Integers<'_>, cx: &Context) -> Result<(Matrix<IBig>, IBig)> {
    let (order, count) = (a.nrows(), b.nrows());
    let bits = adjugate_bits(a, cx)? + b.max_bits() + sum_bits(order);
    let basis = Basis::new(order * count, bits, |_| true, cx)?;
    let cost = prime_cost(order, count, a.limbs(), cx);
    let images = driver::map(&stack(a, b)?, &basis.primes, cost, cx, |both, ring, cx| {
        let (a, b) = unstack(&both, order)?;
        let lu = Lu::new(a.clone(), ring, cx)?;
        let det = lu.det();
        let product = match Solver::new(lu) {
            Some(solver) => zmod::solve_rows(&solver, count, |i, j| ring.mul(det, b[(i, j)]), cx),
            None => b.product(&zmod::adjugate(&a, ring, cx)?.matrix, ring, cx),
        };
        Ok((product?, det))
    })?;
    let det = basis.crt.signed(images.iter().map(|image| image.1));
    Ok((basis.matrix((count, order), &images, |image, i, j| image.0[(i, j)], cx)?, det))
}
