//! The adjugate, and the first minors and cofactors that it holds.

use super::fractions::{Scaled, transposed};
use super::inverse;
use super::small_inverse::small_inverse;
use crate::bound::{hadamard, minor_bits, tight};
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Images, Job};
use crate::det::det_of_integers;
use crate::error::{Error, Result};
use crate::matrix::{Cleared, Integers, Matrix, MatrixLike};
use crate::number::gcd::{gcd, lowest_terms};
use crate::number::{IBig, Rational, UBig, UnsignedAbs, bits};
use crate::{small, tuning, zmod};

/// A way to find the adjugate. All give the same result, for singular matrices too.
///
/// The two named ones work modulo enough primes to pass a proved bound on the cofactors, and take O(n³)
/// word operations for each prime, whatever the matrix.
///
/// ```
/// use exact_det::{AdjugateMethod, Matrix, adjugate, adjugate_by};
///
/// let a = Matrix::from([[1, 2, 3], [4, 5, 6], [7, 8, 9]]);
/// assert_eq!(adjugate_by(AdjugateMethod::CayleyHamilton, &a)?, adjugate(&a)?);
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum AdjugateMethod {
    /// The fastest: the definition for a few rows, det A · A⁻¹ if the inverse has few bits, or bordering.
    #[default]
    Auto,
    /// det A · A⁻¹ at full rank. At rank n − 1, one more row and column make the matrix invertible, and
    /// the border of that inverse gives the adjugate. Below that rank it is zero.
    Bordering,
    /// −(c₁I + c₂A + … + cₙAⁿ⁻¹), where det(A − xI) = c₀ + c₁x + … + cₙxⁿ, evaluated on a Hessenberg form
    /// from Krylov sequences. It treats every rank alike, and is a few times slower than bordering.
    CayleyHamilton,
}

/// [`adjugate`] by a chosen method.
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn adjugate_by<M: MatrixLike>(method: AdjugateMethod, matrix: &M) -> Result<Matrix<M::Exact>> {
    matrix.order()?;
    let cx = &Context::current();
    method.scaled(matrix.form()?.into_cleared()?, cx)?.to_exact(cx)
}

/// [`cofactors`] by a chosen method.
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn cofactors_by<M: MatrixLike>(method: AdjugateMethod, matrix: &M) -> Result<Matrix<M::Exact>> {
    transposed(adjugate_by(method, matrix)?)
}

/// [`minors`] by a chosen method.
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn minors_by<M: MatrixLike>(method: AdjugateMethod, matrix: &M) -> Result<Matrix<M::Exact>> {
    let cofactors = cofactors_by(method, matrix)?;
    let order = cofactors.nrows();
    let unsigned =
        |(index, x): (usize, M::Exact)| if (index / order + index % order) % 2 == 1 { -x } else { x };
    Matrix::from_vec(order, order, cofactors.into_vec().into_iter().enumerate().map(unsigned).collect())
}

impl AdjugateMethod {
    /// For diagonal R and C, adj(RZC) = det R · det C · C⁻¹ · adj Z · R⁻¹, and adj Z = det Z · Z⁻¹.
    fn scaled(self, Cleared { integers: z, scales }: Cleared<'_>, cx: &Context) -> Result<Scaled> {
        let small = if self == Self::Auto { small_inverse(&z, cx) } else { Ok(None) };
        let (integers, divisor, factor) = match small {
            Ok(Some((numerators, denominator))) => (numerators, denominator.into(), det_of_integers(&z, cx)?),
            Ok(None) | Err(Error::Singular) => (self.of_integers(&z, cx)?.0, IBig::ONE, IBig::ONE),
            Err(error) => return Err(error),
        };
        let factor = scales.scale_det(factor);
        let (numer, denom) = lowest_terms(factor.numerator(), factor.denominator());
        let (factor, mut adjugate) =
            (Rational::from_parts(numer, denom), inverse::scaled(integers, &divisor, &scales));
        adjugate.rows.iter_mut().for_each(|row| *row *= &factor);
        Ok(adjugate)
    }

    fn of_integers(self, a: &Integers<'_>, cx: &Context) -> Result<(Matrix<IBig>, IBig)> {
        let order = a.nrows();
        if self == Self::Auto
            && let Some(found) = small::adjugate(a)
        {
            return Ok(found);
        }
        let (count, cost) = (order * order, cx.costs().inverse(order));
        let job = with_lane!(cx, L => Job::dense::<L>(a, count + 1, cost, move |a, field, cx| {
            let adjugate = match self {
                Self::Auto | Self::Bordering => Some(zmod::adjugate(&a, field, cx)?),
                Self::CayleyHamilton => zmod::cayley_hamilton(a, field, cx)?,
            };
            Ok(adjugate.map(|adjugate| adjugate.matrix.to_vec_with(adjugate.det)))
        }));
        let images = Driver::new(cx).run(adjugate_bits(a, cx)?, &job)?;
        let det = images.integer(count);
        let adjugate =
            if det.is_zero() { of_rank_one(order, &images, cx) } else { images.matrix(order, order, cx) };
        Ok((adjugate?, det))
    }
}

/// The adjugate: the transpose of the [`cofactors`], so that A · adj A = det A · I.
///
/// The matrix may be singular. The adjugate of a 1×1 matrix is \[1\], even for \[0\].
///
/// ```
/// use exact_det::{Matrix, adjugate};
///
/// assert_eq!(adjugate(&Matrix::from([[1, 2], [3, 6]]))?.to_string(), " 6 -2\n-3  1");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn adjugate<M: MatrixLike>(matrix: &M) -> Result<Matrix<M::Exact>> {
    adjugate_by(AdjugateMethod::Auto, matrix)
}

/// All the cofactors: the [`minors`], each times −1 to the sum of its row and column.
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn cofactors<M: MatrixLike>(matrix: &M) -> Result<Matrix<M::Exact>> {
    cofactors_by(AdjugateMethod::Auto, matrix)
}

/// All the first minors: entry (i, j) is the determinant without row i and column j.
///
/// ```
/// use exact_det::{Matrix, minors};
///
/// assert_eq!(minors(&Matrix::from([[1, 2], [3, 4]]))?.to_string(), "4 3\n2 1");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det).
pub fn minors<M: MatrixLike>(matrix: &M) -> Result<Matrix<M::Exact>> {
    minors_by(AdjugateMethod::Auto, matrix)
}

/// The adjugate of a square integer matrix, and its determinant.
pub(crate) fn adjugate_of_integers(a: &Integers<'_>, cx: &Context) -> Result<(Matrix<IBig>, IBig)> {
    AdjugateMethod::Auto.of_integers(a, cx)
}

/// A number b such that the determinant of `a` and all its cofactors are below 2^b in absolute value.
pub(super) fn adjugate_bits(a: &Integers<'_>, cx: &Context) -> Result<usize> {
    let plain = minor_bits(a, a.nrows().saturating_sub(1)).max(hadamard(a));
    if a.nrows() < tuning::TIGHT_BOUND_ORDER {
        return Ok(plain);
    }
    tight(a, cx).map(|bound| plain.min(bound.det.max(bound.cofactor)))
}

/// The adjugate of a singular matrix has rank at most 1, so every row is an integer multiple of one
/// primitive row. One row and one column are all that must be reconstructed.
fn of_rank_one(order: usize, images: &Images, cx: &Context) -> Result<Matrix<IBig>> {
    let Some((row, col)) =
        (0..order * order).find(|&index| !images.is_zero(index)).map(|at| (at / order, at % order))
    else {
        return Matrix::from_fn(order, order, |_, _| IBig::ZERO);
    };
    let cross = |k: usize| if k < order { row * order + k } else { (k - order) * order + col };
    let cross = Matrix::from_vec(2, order, images.integers(2 * order, &cross, cx)?)?;
    let content = cross.row(0).iter().fold(UBig::ZERO, |content, x| gcd(&content, &x.unsigned_abs()));
    let primitive = Vec::from_iter(cross.row(0).iter().map(|x| x / &content));
    let phase = cx.phase("multiplying", order);
    let cost = (order * order) as f64 * tuning::big_product(bits(&cross[(0, col)]));
    let rows = parallel::try_map(cost, cross.row(1), |entry| {
        let multiple = entry / &primitive[col];
        phase.advance(1).map(|()| Vec::from_iter(primitive.iter().map(|x| x * &multiple)))
    })?;
    Matrix::from_rows(rows)
}
