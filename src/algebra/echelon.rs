//! The reduced row echelon form over the rationals, and the null space.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::fractions::{Fractions, Scaled};
use super::span::{Combinations, Span};
use super::storage::Storage;
use crate::context::{Context, parallel};
use crate::crt::Primes;
use crate::dixon::Operand;
use crate::error::Result;
use crate::matrix::{Form, Matrix, MatrixLike, Scales};
use crate::number::convert::{to_bigint, to_biguint};
use crate::number::{IBig, Rational};
use crate::tuning::algebra::dense_cost;
use crate::zmod::echelon::Echelon;

/// The reduced row echelon form of a matrix of any shape, with its zero rows.
///
/// ```
/// use exact_det::{Matrix, rref};
///
/// assert_eq!(rref(&Matrix::from([[2, 4, 1], [4, 8, 2]]))?.to_string(), "1 2 1/2\n0 0   0");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`rank`](crate::rank).
pub fn rref<M: MatrixLike>(matrix: &M) -> Result<Matrix<BigRational>> {
    echelon(matrix.form()?, &Context::current())?.into_rref(matrix.shape().0, [Zero::zero(), One::one()])
}

/// A basis of the x with Ax = 0, one to a row. There is no row if the columns are independent.
///
/// A column is free if it depends on those before it. For each free column in order, the basis has the vector
/// with 1 there and 0 at the other free columns.
///
/// ```
/// use exact_det::{Matrix, nullspace};
///
/// assert_eq!(nullspace(&Matrix::from([[2, 4, 1], [4, 8, 2]]))?.to_string(), "  -2 1 0\n-1/2 0 1");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`rank`](crate::rank).
pub fn nullspace<M: MatrixLike>(matrix: &M) -> Result<Matrix<BigRational>> {
    echelon(matrix.form()?, &Context::current())?.into_nullspace([Zero::zero(), One::one()], |x| -x)
}

/// Each vector of [`nullspace`] times its least common denominator, so that its entries are coprime integers.
///
/// Together they need not generate every integer solution.
///
/// ```
/// use exact_det::{Matrix, integer_nullspace};
///
/// assert_eq!(integer_nullspace(&Matrix::from([[2, 4, 1], [4, 8, 2]]))?.to_string(), "-2 1 0\n-1 0 2");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`rank`](crate::rank).
pub fn integer_nullspace<M: MatrixLike>(matrix: &M) -> Result<Matrix<BigInt>> {
    integer_nullspace_of_form(matrix.form()?, &Context::current())
}

fn integer_nullspace_of_form(form: Form<'_>, cx: &Context) -> Result<Matrix<BigInt>> {
    let ncols = form.shape().1;
    let (relations, scales) = Relations::of_form(form, cx)?;
    let (pivots, free, Scaled { integers, rows, cols }) = relations.scaled(&scales);
    let (cols, phase) = (Fractions::of(&cols)?, cx.phase("reducing", free.len()));
    let mut basis = Matrix::from_fn(free.len(), ncols, |_, _| BigInt::ZERO)?;
    for (k, (row, scale)) in integers.rows().zip(rows).enumerate() {
        let numerators =
            row.iter().zip(&cols.numerators).map(|(x, col)| x * col * -scale.numerator()).collect();
        let mut vector = Fractions { numerators, denominator: scale.denominator() * &cols.denominator };
        vector.cancel();
        basis[(k, free[k])] = to_biguint(&vector.denominator).into();
        pivots.iter().zip(&vector.numerators).for_each(|(&col, x)| basis[(k, col)] = to_bigint(x));
        phase.advance(1)?;
    }
    Ok(basis)
}

fn echelon(form: Form<'_>, cx: &Context) -> Result<Echelon<BigRational>> {
    let (relations, scales) = Relations::of_form(form, cx)?;
    let (pivots, free, coefficients) = relations.scaled(&scales);
    Ok(Echelon { pivots, free, coefficients: coefficients.to_exact(cx)? })
}

/// The column rank profile of an integer matrix, and each other column as a combination of those.
pub(super) struct Relations {
    pub(super) pivots: Vec<usize>,
    pub(super) free: Vec<usize>,
    pub(super) combinations: Combinations,
}

impl Relations {
    /// Those of the integers that a matrix is cleared to, and the scales that give it back.
    fn of_form(form: Form<'_>, cx: &Context) -> Result<(Self, Scales)> {
        if let (0, ncols) | (_, ncols @ 0) = form.shape() {
            let Echelon { pivots, free, coefficients: numerators } = Echelon::of_zeros(ncols)?;
            let divisors = Matrix::from_fn(ncols, 1, |_, _| IBig::ONE)?.into_vec();
            let combinations = Combinations { numerators, divisors };
            return Ok((Self { pivots, free, combinations }, Scales::default()));
        }
        let (cost, (a, scales)) = (dense_cost(form.shape(), cx.costs()), Storage::cleared(form)?);
        let (Span { basis: pivots, others: free, .. }, combinations) =
            parallel::enter(cost, || certified_columns(a.operand(), cx))?;
        Ok((Self { pivots, free, combinations }, scales))
    }

    /// The columns, and the coefficients once each column has been multiplied by its scale.
    fn scaled(self, scales: &Scales) -> (Vec<usize>, Vec<usize>, Scaled) {
        let Combinations { numerators, divisors } = self.combinations;
        let rows = self.free.iter().zip(divisors).map(|(&col, divisor)| scales.col(col) / divisor).collect();
        let cols = self.pivots.iter().map(|&col| Rational::ONE / scales.col(col)).collect();
        (self.pivots, self.free, Scaled { integers: numerators, rows, cols })
    }
}

/// The span of the column rank profile over the rationals, and the other columns in terms of it.
///
/// A prime can hide a pivot, but only finitely many do. Then some column is no combination of earlier ones.
pub(super) fn certified_columns<'a>(a: Operand<'a>, cx: &Context) -> Result<(Span<'a>, Combinations)> {
    let mut primes = Primes::new(cx);
    loop {
        let span = Span::of_first_columns(a, primes.draw()?, cx)?;
        if let Some(combinations) = span.express_by_earlier(&span.others, cx)? {
            return Ok((span, combinations));
        }
    }
}
