//! The characteristic polynomial, and the trace.

use super::fractions::{Fractions, exact};
use crate::bound::hadamard;
use crate::context::{Context, with_lane};
use crate::crt::{Driver, Job};
use crate::error::Result;
use crate::kernel::{Field, Panels};
use crate::matrix::{Cleared, Form, Integers, Matrix, MatrixLike};
use crate::number::gcd::lowest_terms;
use crate::number::{IBig, Rational, UBig, UnsignedAbs, fold_tree, product};
use crate::{small, zmod};

/// The coefficients of det(xI − A), from the constant up to the leading 1.
///
/// It takes O(n³) word operations for each prime, up to a proved bound on the coefficients.
///
/// ```
/// use exact_det::{BigInt, Matrix, charpoly};
///
/// // x² − 5x − 2
/// assert_eq!(charpoly(&Matrix::from([[1, 2], [3, 4]]))?, [-2, -5, 1].map(BigInt::from));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn charpoly<M: MatrixLike>(matrix: &M) -> Result<Vec<M::Exact>> {
    matrix.order()?;
    if let Some(coefficients) = small::charpoly(matrix) {
        return Ok(coefficients);
    }
    let (z, divisors) = similar_quotient(matrix.form()?)?;
    let numerators = by_primes(&z, &divisors, &Context::current())?;
    Ok(Fractions { numerators, denominator: product(divisors) }.into_exact())
}

/// The sum of the diagonal, which cannot overflow. A sparse matrix of any order stays sparse.
///
/// ```
/// use exact_det::{BigInt, Matrix, trace};
///
/// assert_eq!(trace(&Matrix::from([[200u8, 1], [2, 100]]))?, BigInt::from(300));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`NotSquare`](crate::Error::NotSquare), and those of [`det`](crate::det) for any entry that is no
/// number, on the diagonal or not.
pub fn trace<M: MatrixLike>(matrix: &M) -> Result<M::Exact> {
    let lines = 0..matrix.order()?;
    let add = |x: Rational, y: Rational| x + y;
    let sum = match matrix.form()? {
        Form::Words(a) => Some(lines.map(|k| i128::from(a[(k, k)])).sum::<i128>().into()),
        Form::Dense(a) => fold_tree(lines.map(|k| a[(k, k)].clone()), add),
        Form::Sparse(a) => fold_tree(a.triples().filter(|(i, j, _)| i == j).map(|(.., x)| x.clone()), add),
    };
    Ok(exact(&sum.unwrap_or_default()))
}

/// An integer matrix Z and a positive diagonal D such that D⁻¹Z is similar to the matrix: RZ′C is similar
/// to CRZ′. A divisor for each row keeps Z far smaller than one for the whole matrix would.
fn similar_quotient(form: Form<'_>) -> Result<(Integers<'_>, Vec<UBig>)> {
    let order = form.shape().0;
    let Cleared { integers, scales } = match form {
        Form::Words(a) => return Ok((Integers::Words(a), vec![UBig::ONE; order])),
        other => other.into_cleared()?,
    };
    let scales = (0..order).map(|line| scales.row(line) * scales.col(line));
    let (factors, divisors): (Vec<_>, _) =
        scales.map(|x| lowest_terms(x.numerator(), x.denominator())).unzip();
    let z = Matrix::from_fn(order, order, |row, col| integers.entry(row, col) * &factors[row])?;
    Ok((Integers::new(z), divisors))
}

/// det(xD − Z) = det D · det(xI − D⁻¹Z), from its residues.
///
/// By Cauchy's estimate no coefficient of det(xD − Z) exceeds its greatest magnitude for |x| = 1. There no entry
/// of xD − Z is larger than that of |Z| + D, and Hadamard's bound depends only on their magnitudes.
fn by_primes(z: &Integers<'_>, divisors: &[UBig], cx: &Context) -> Result<Vec<IBig>> {
    let order = z.nrows();
    let mut widened = z.to_big()?;
    for (k, divisor) in divisors.iter().enumerate() {
        widened[(k, k)] = ((&widened[(k, k)]).unsigned_abs() + divisor).into();
    }
    let last_row = Matrix::from_fn(1, order, |_, k| IBig::from(divisors[k].clone()))?;
    let (both, cost) = (z.stack(&Integers::new(last_row))?, cx.costs().charpoly(order));
    let job = with_lane!(cx, L => Job::dense::<L>(&both, order + 1, cost, pencil));
    let images = Driver::new(cx).run(hadamard(&Integers::new(widened)), &job)?;
    images.integers(order + 1, &|power| power, cx)
}

/// det(xD − Z) modulo a prime, from Z above the diagonal of D. A prime that divides that is unlucky.
fn pencil<F: Field>(both: Panels<F::Residue>, field: F, cx: &Context) -> Result<Option<Vec<F::Residue>>> {
    let order = both.ncols();
    let [mut a, divisors] = both.split(order)?;
    let divisors = divisors.to_vec();
    if divisors.iter().any(|&divisor| divisor != field.one()) {
        let inverses = divisors.iter().map(|&divisor| field.inverse(divisor)).collect::<Option<Vec<_>>>();
        let Some(inverses) = inverses else { return Ok(None) };
        a = Panels::from_fn(order, order, |row, col| field.mul(inverses[row], a[(row, col)]))?;
    }
    let det = divisors.into_iter().fold(field.one(), |det, divisor| field.mul(det, divisor));
    Ok(zmod::charpoly(a, field, cx)?.map(|monic| monic.into_iter().map(|x| field.mul(det, x)).collect()))
}
