//! The invariant factors.

use num_bigint::BigInt;

use super::hermite::Parts;
use super::modular;
use crate::algebra::storage::Storage;
use crate::algebra::units::Units;
use crate::arch::MAX_MODULUS;
use crate::bound::{hadamard, tight};
use crate::context::{Context, parallel};
use crate::crt::{Driver, Job};
use crate::dixon::{self, Divisor, Operand};
use crate::error::Result;
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::number::convert::to_biguint;
use crate::number::{UBig, UnsignedAbs, product};
use crate::tuning::algebra::LIFTING_ORDER;

/// The diagonal of the Smith normal form of an integer matrix: its min(rows, columns) invariant factors. Each
/// divides the next, so the zeros come last.
///
/// ```
/// use exact_det::{BigInt, Matrix, smith};
///
/// assert_eq!(smith(&Matrix::from([[2, 4, 4], [-6, 6, 12], [10, -4, -16]]))?, [2, 6, 12].map(BigInt::from));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`NotInteger`](crate::Error::NotInteger) for a fraction, and those of [`rank`](crate::rank).
pub fn smith<M: MatrixLike>(matrix: &M) -> Result<Vec<BigInt>> {
    of_form(matrix.form()?, &Context::current())
}

fn of_form(form: Form<'_>, cx: &Context) -> Result<Vec<BigInt>> {
    let count = form.shape().0.min(form.shape().1);
    let (ones, core) = match Storage::integral(form)? {
        Storage::Dense(a) => (0, a),
        Storage::Sparse(a) => {
            let mut units = Units::new(&a)?;
            (units.eliminate_anywhere(cx)?, units.into_core()?.0.into_dense()?)
        }
    };
    let tall = if core.nrows() < core.ncols() { core.transpose() } else { core };
    let factors = parallel::enter(cx.costs().inverse(tall.ncols()), || nonzero_factors(&tall, cx))?;
    let factor = |_, index: usize| match index.checked_sub(ones) {
        Some(index) => factors.get(index).map_or(BigInt::ZERO, |x| to_biguint(x).into()),
        None => 1.into(),
    };
    Matrix::from_fn(1, count, factor).map(Matrix::into_vec)
}

fn nonzero_factors(a: &Integers<'_>, cx: &Context) -> Result<Vec<UBig>> {
    if a.ncols() == 0 {
        return Ok(Vec::new());
    }
    let Some([det, divisor]) = det_and_divisor(a, cx)? else { return by_hermite(a, None, cx) };
    // The last factor is a multiple of the divisor, so the others divide the quotient.
    let quotient = &det / divisor;
    if quotient > MAX_MODULUS.into() {
        return by_hermite(a, Some(det), cx);
    }
    let mut factors = modular::smith(a, &quotient, cx)?;
    factors.pop();
    factors.push(det / product(factors.iter().cloned()));
    Ok(factors)
}

/// |det A| and a divisor of the last invariant factor, as [`Padic`](crate::Padic) finds them. It gives `None`
/// unless the matrix suits that method and is invertible modulo the first prime.
fn det_and_divisor(a: &Integers<'_>, cx: &Context) -> Result<Option<[UBig; 2]>> {
    if a.nrows() != a.ncols() || a.nrows() < LIFTING_ORDER || a.max_bits() > i64::BITS as usize {
        return Ok(None);
    }
    let mut driver = Driver::new(cx);
    let factors = dixon::factor(a, driver.draw()?, cx)?;
    if !factors.profile().is_invertible() {
        return Ok(None);
    }
    let mut bound = tight(a, cx)?;
    bound.det = bound.det.min(hadamard(a));
    // The denominator of one entry of B·A⁻¹·Cᵀ. That of a block would divide only the determinant.
    let Divisor { value: divisor, det_bits } =
        dixon::divisor(Operand::Dense(a), &*factors, bound, false, cx)?;
    driver.record(factors.prime(), factors.det_word());
    driver.add_divisor(&divisor);
    let job = Job::det(a, cx.costs().primes(driver.missing_bits(det_bits)), cx);
    Ok(Some([driver.run(det_bits, &job)?.integer(0).unsigned_abs(), divisor]))
}

/// A pivot of 1 in the Hermite form is alone in its column, and so is a factor by itself. The other factors
/// are those of the lattice of the columns of the other rows, which has the form's exponent too.
fn by_hermite(a: &Integers<'_>, det: Option<UBig>, cx: &Context) -> Result<Vec<UBig>> {
    let parts = Parts::new(a, det, cx)?;
    let (basis, mut lines) = (&parts.lattice.basis, parts.lattice.essential());
    // In this order the transpose is upper triangular already.
    lines.reverse();
    let free_entries = parts.free_entries(&lines, cx)?;
    let columns =
        Matrix::from_fn(lines.len() + parts.free.len(), lines.len(), |col, row| match lines.get(col) {
            Some(&col) => basis[(lines[row], col)].clone(),
            None => free_entries[row][col - lines.len()].clone(),
        })?;
    let mut factors = vec![UBig::ONE; basis.nrows() - lines.len()];
    factors.extend(modular::smith(&Integers::new(columns), &parts.lattice.exponent, cx)?);
    Ok(factors)
}
