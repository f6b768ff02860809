//! The adjugate, and the first minors and cofactors that it holds.

use super::fractions::{Scaled, transposed};
use super::inverse;
use super::residues::{Basis, adjugate_bits};
use super::short::short_inverse;
use crate::context::{Context, parallel};
use crate::crt::driver;
use crate::det::det_of_integers;
use crate::error::{Error, Result};
use crate::matrix::{Cleared, Integers, Matrix, MatrixLike};
use crate::number::gcd::{gcd, lowest_terms};
use crate::number::{IBig, Rational, UBig, UnsignedAbs, product_cost};
use crate::zmod::Lu;
use crate::zmod::{self, Adjugate};

/// Up to this order, a determinant for each minor is faster than residues.
pub(super) const DEFINITION_ORDER: usize = 4;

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
    /// The fastest: the definition for a few rows, det A · A⁻¹ if the inverse is short, or bordering.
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
        let short = if self == Self::Auto { short_inverse(&z, cx) } else { Ok(None) };
        let (integers, divisor, factor) = match short {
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
        if self == Self::Auto && order <= DEFINITION_ORDER {
            return by_definition(a, cx);
        }
        let basis = Basis::new(order * order, adjugate_bits(a, cx)?, |_| true, cx)?;
        let images =
            driver::map(a, &basis.primes, 4.0 * Lu::cost(order, cx), cx, |a, ring, cx| match self {
                Self::Auto | Self::Bordering => zmod::adjugate(&a, ring, cx),
                Self::CayleyHamilton => {
                    Ok(zmod::cayley_hamilton(a, ring, cx)?.expect("the modulus is prime"))
                }
            })?;
        let det = basis.crt.signed(images.iter().map(|image| image.det));
        let adjugate = if det.is_zero() {
            of_rank_one(order, &basis, &images, cx)
        } else {
            basis.matrix((order, order), &images, |image, row, col| image.matrix[(row, col)], cx)
        };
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

fn by_definition(a: &Integers<'_>, cx: &Context) -> Result<(Matrix<IBig>, IBig)> {
    let order = a.nrows();
    let without =
        Vec::from_iter((0..order).map(|line| Vec::from_iter((0..order).filter(|&kept| kept != line))));
    let cost = order.pow(4) as f64 * product_cost(a.max_bits());
    let entries = parallel::try_map(cost, 0..order * order, |index| {
        let (col, row) = (index / order, index % order);
        let minor = det_of_integers(&a.submatrix(&without[row], &without[col])?, cx)?;
        Ok(if (row + col) % 2 == 1 { -minor } else { minor })
    })?;
    let det = if order == 0 { IBig::ONE } else { (0..order).map(|k| &entries[k] * a.entry(k, 0)).sum() };
    Ok((Matrix::from_vec(order, order, entries)?, det))
}

/// The adjugate of a singular matrix has rank at most 1, so every row is an integer multiple of one
/// primitive row. One row and one column are all that must be reconstructed.
fn of_rank_one(order: usize, basis: &Basis, images: &[Adjugate], cx: &Context) -> Result<Matrix<IBig>> {
    let mut positions = (0..order).flat_map(|row| (0..order).map(move |col| (row, col)));
    let Some((row, col)) = positions.find(|&at| images.iter().any(|image| image.matrix[at] != 0)) else {
        return Matrix::from_fn(order, order, |_, _| IBig::ZERO);
    };
    let cross = |image: &Adjugate, line, k| image.matrix[if line == 0 { (row, k) } else { (k, col) }];
    let cross = basis.matrix((2, order), images, cross, cx)?;
    let content = cross.row(0).iter().fold(UBig::ZERO, |content, x| gcd(&content, &x.unsigned_abs()));
    let primitive = Vec::from_iter(cross.row(0).iter().map(|x| x / &content));
    let phase = cx.phase("multiplying", order);
    let cost = (order * order) as f64 * Basis::entry_cost(images.len());
    let rows = parallel::try_map(cost, cross.row(1), |entry| {
        let multiple = entry / &primitive[col];
        phase.advance(1).map(|()| Vec::from_iter(primitive.iter().map(|x| x * &multiple)))
    })?;
    Matrix::from_rows(rows)
}
