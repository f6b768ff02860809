//! The exact Pfaffian.

use crate::bound::{Bound, hadamard, minor_bits, tight};
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Job, check_bits};
use crate::det::det_of_integers;
use crate::dixon::{self, Operand};
use crate::error::{Error, Result};
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::number::gcd::lcm;
use crate::number::{BitTest, IBig, Outcome, Rational, UBig, product};
use crate::{memory, zmod};

/// The Pfaffian of a skew-symmetric matrix: the signed sum over its perfect matchings, whose square is the
/// determinant. It is 0 for an odd order, and 1 for the 0×0 matrix.
///
/// It usually takes O(n³) word products for entries of one word. A sparse matrix is made dense.
///
/// ```
/// use exact_det::{BigInt, Matrix, pfaffian};
///
/// let a = Matrix::from([[0, 1, 2, 3], [-1, 0, 9, 5], [-2, -9, 0, 6], [-3, -5, -6, 0]]);
/// assert_eq!(pfaffian(&a)?, BigInt::from(1 * 6 - 2 * 5 + 3 * 9));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::NotSkewSymmetric`], and those of [`det`](crate::det).
pub fn pfaffian<M: MatrixLike>(matrix: &M) -> Result<M::Exact> {
    let (order, form) = (matrix.order()?, matrix.form()?);
    check_skew(&form, &Rational::is_zero)?;
    if order % 2 == 1 {
        return Ok(Outcome::from_rational(&Rational::ZERO));
    }
    let (a, denominator) = match form {
        Form::Words(a) => (Integers::Words(a), UBig::ONE),
        other => clear(&other.into_dense()?)?,
    };
    Ok(Outcome::from_rational(&Rational::from_parts(of_integers(&a, &Context::current())?, denominator)))
}

/// Checks that the diagonal vanishes, and so does the sum of each entry and its mirror image.
pub(crate) fn check_skew(a: &Form<'_>, vanishes: &dyn Fn(&Rational) -> bool) -> Result<()> {
    let check = |row: usize, col: usize, x: &Rational, mirror: &Rational| {
        let sum = if row == col { x.clone() } else { x + mirror };
        if vanishes(&sum) { Ok(()) } else { Err(Error::NotSkewSymmetric { row, col }) }
    };
    if let Form::Sparse(a) = a {
        let triples = Vec::from_iter(a.triples());
        return triples.iter().try_for_each(|&(row, col, x)| {
            let mirror = triples.binary_search_by_key(&(col, row), |triple| (triple.0, triple.1));
            check(row, col, x, mirror.map_or(&Rational::ZERO, |at| triples[at].2))
        });
    }
    let order = a.shape().0;
    for row in 0..order {
        for col in row..order {
            if !matches!(a, Form::Words(a) if a[(row, col)].checked_neg() == Some(a[(col, row)])) {
                check(row, col, &a.entry(row, col), &a.entry(col, row))?;
            }
        }
    }
    Ok(())
}

/// An integer matrix that is still skew-symmetric, and the factor by which its Pfaffian is larger. It is DAD
/// for a diagonal D or, if that makes the factor smaller, A times the common denominator of all its entries.
fn clear(a: &Matrix<Rational>) -> Result<(Integers<'static>, UBig)> {
    let order = a.nrows();
    let denominator = |row| a.row(row)[row..].iter().map(Rational::denominator).fold(UBig::ONE, lcm);
    let mut rows = Vec::from_iter((0..order).map(denominator));
    let bits: usize = rows.iter().map(UBig::bit_len).sum();
    memory::ensure(order, bits / 4)?;
    let join = |common, row| Some(lcm(common, row)).filter(|common| common.bit_len() <= 2 * bits / order);
    let (cols, factor) = match rows.iter().try_fold(UBig::ONE, join) {
        Some(common) => {
            rows.fill(common.clone());
            (vec![UBig::ONE; order], common.pow(order / 2))
        }
        None => (rows.clone(), product(rows.iter().cloned())),
    };
    let entry = |row: usize, col: usize| {
        a[(row, col)].numerator() * &rows[row] * &cols[col] / a[(row, col)].denominator()
    };
    Ok((Integers::new(Matrix::from_fn(order, order, entry)?), factor))
}

/// The Pfaffian of a skew-symmetric integer matrix of even order. Every bound is half that of a determinant.
///
/// Each entry of A⁻¹ is ± a Pfaffian of order n − 2 over Pf A. So the denominator that lifting finds divides
/// Pf A, and it is usually almost all of it. Primes give the rest, with the sign.
#[inline]
pub(crate) fn of_integers(a: &Integers<'_>, cx: &Context) -> Result<IBig> {
    let (order, costs, mut bits) = (a.nrows(), cx.costs(), hadamard(a).div_ceil(2));
    if order == 0 {
        return Ok(IBig::ONE);
    }
    check_bits(bits)?;
    let prime_cost = costs.pluq(order) + costs.image(order * order, a.limbs(costs.prime_bits));
    let by_primes = costs.primes(bits) as f64 * prime_cost;
    let by_lifting = costs.padic(order, dixon::even_limbs(a, costs), bits) + 2.0 * prime_cost;
    parallel::enter(by_primes.min(by_lifting), || {
        let mut driver = Driver::new(cx);
        if by_lifting < by_primes {
            let factors = dixon::factor(a, driver.draw()?, cx)?;
            if factors.profile().is_invertible() {
                bits = bits.min(tight(a, cx)?.det.div_ceil(2));
                let bound = Bound::of_minors(bits, minor_bits(a, order - 2).div_ceil(2));
                driver.add_divisor(&dixon::divisor(Operand::Dense(a), &*factors, bound, false, cx)?.value);
            } else if det_of_integers(a, cx)?.is_zero() {
                return Ok(IBig::ZERO);
            }
        }
        let job = with_lane!(cx, L => Job::dense::<L>(a, 1, prime_cost, |a, field, cx| {
            Ok(zmod::pfaffian(a, field, cx)?.map(|residue| vec![residue]))
        }));
        Ok(driver.run(bits, &job)?.integer(0))
    })
}
