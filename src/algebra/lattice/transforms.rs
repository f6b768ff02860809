//! The unimodular matrices that give the forms.

use dashu_int::ops::ExtendedGcd;
use num_bigint::BigInt;

use super::hermite::{self, to_public};
use crate::algebra::product::row_products;
use crate::algebra::storage::Storage;
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::number::IBig;
use crate::number::convert::to_bigint;

/// The [`hermite`](crate::hermite) form H, and a square U of determinant ±1 with UA = H.
///
/// \[H | U\] is the Hermite form of \[A | I\], which makes U unique. The rows of U beside the zero rows of H
/// are a basis of the lattice of the integer x with xA = 0.
///
/// ```
/// use exact_det::{Matrix, hermite_with_transform, product};
///
/// let a = Matrix::from([[4, 6], [6, 9]]);
/// let (h, u) = hermite_with_transform(&a)?;
/// assert_eq!((h.to_string(), u.to_string()), ("2 3\n0 0".into(), "2 -1\n3 -2".into()));
/// assert_eq!(product(&u, &a)?, h);
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`hermite`](crate::hermite).
pub fn hermite_with_transform<M: MatrixLike>(matrix: &M) -> Result<(Matrix<BigInt>, Matrix<BigInt>)> {
    let [h, u] = with_transform(&integers(matrix.form()?)?, &Context::current())?;
    Ok((to_public(&h)?, to_public(&u)?))
}

/// The invariant factors of [`smith`](crate::smith), and square U and V of determinant ±1 such that UAV has
/// them on its diagonal and zeros elsewhere. U and V are not unique, and another release may give others.
///
/// ```
/// use exact_det::{Matrix, product, smith_with_transforms};
///
/// let a = Matrix::from([[2, 0, 0], [0, 3, 0]]);
/// let (factors, u, v) = smith_with_transforms(&a)?;
/// assert_eq!(factors, [1.into(), 6.into()]);
/// assert_eq!(product(&product(&u, &a)?, &v)?.to_string(), "1 0 0\n0 6 0");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`smith`](crate::smith).
pub fn smith_with_transforms<M: MatrixLike>(
    matrix: &M,
) -> Result<(Vec<BigInt>, Matrix<BigInt>, Matrix<BigInt>)> {
    let (factors, [u, v_transposed]) = diagonalise(matrix.form()?, &Context::current())?;
    Ok((factors.iter().map(to_bigint).collect(), to_public(&u)?, to_public(&v_transposed.transpose())?))
}

fn integers(form: Form<'_>) -> Result<Matrix<IBig>> {
    Storage::integral(form)?.into_dense()?.to_big()
}

fn with_transform(a: &Matrix<IBig>, cx: &Context) -> Result<[Matrix<IBig>; 2]> {
    let (nrows, ncols) = (a.nrows(), a.ncols());
    let entry = |row, col| a.get(row, col).cloned().unwrap_or_else(|| u8::from(col == ncols + row).into());
    let both = Matrix::from_fn(nrows, ncols.saturating_add(nrows), |row, col| entry(row, col).into())?;
    let mut both = hermite::of_storage(Storage::integral(Form::Dense(both))?, cx)?;
    let mut part = |first, width| {
        Matrix::from_fn(nrows, width, |row, col| std::mem::take(&mut both[(row, first + col)]))
    };
    Ok([part(0, ncols)?, part(ncols, nrows)?])
}

/// The factors, U and Vᵀ. It takes the Hermite forms of the rows and of the columns in turn, which ends as in
/// [`cyclic_orders`](crate::zmod::howell::cyclic_orders).
fn diagonalise(form: Form<'_>, cx: &Context) -> Result<(Vec<IBig>, [Matrix<IBig>; 2])> {
    let [a, u] = with_transform(&integers(form)?, cx)?;
    let [mut a, v] = with_transform(&a.transpose(), cx)?;
    let (mut transforms, mut side) = ([u, v], 0);
    while a.rows().enumerate().any(|(line, row)| row.iter().skip(line + 1).any(|x| !x.is_zero())) {
        let [next, step] = with_transform(&a.transpose(), cx)?;
        transforms[side] =
            row_products(&Integers::new(step), &Integers::new(transforms[side].transpose()), cx)?;
        (a, side) = (next, 1 - side);
    }
    let mut factors = Vec::from_iter((0..a.nrows().min(a.ncols())).map(|line| a[(line, line)].clone()));
    let rank = factors.partition_point(|x| !x.is_zero());
    let phase = cx.phase("reducing", rank);
    for i in 0..rank {
        for j in i + 1..rank {
            if !(&factors[j] % &factors[i]).is_zero() {
                // These steps of determinant 1 turn the pair x, y into its gcd g = s·x + t·y and its lcm.
                let (g, s, t) = (&factors[i]).gcd_ext(&factors[j]);
                let (x, y) = (&factors[i] / &g, &factors[j] / &g);
                combine(&mut transforms[1], [i, j], [[&IBig::ONE, &IBig::ONE], [&-(&t * &y), &(&s * &x)]]);
                combine(&mut transforms[0], [i, j], [[&s, &t], [&-y, &x]]);
                (factors[i], factors[j]) = (g.into(), x * &factors[j]);
            }
        }
        phase.advance(1)?;
    }
    Ok((factors, transforms))
}

/// Multiplies two rows by a 2×2 matrix.
fn combine(a: &mut Matrix<IBig>, [first, second]: [usize; 2], step: [[&IBig; 2]; 2]) {
    let [first, second] = a.two_rows_mut(first, second);
    for (x, y) in first.iter_mut().zip(second) {
        [*x, *y] = step.map(|[s, t]| s * &*x + t * &*y);
    }
}
