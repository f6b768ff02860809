//! A floating-point copy of a matrix, with rows and columns scaled to like sizes.

use super::round::{Format, floor_log2, times_power_of_two};
use super::sign_of;
use crate::error::Result;
use crate::matrix::{Form, Matrix, Source};
use crate::number::rounding::decode;
use crate::number::{Rational, UnsignedAbs, exponent_of, power_of_two};

/// Scaling a column up magnifies what underflow has cost it, so a shorter one counts as this long.
const LEAST_SQUARED_LENGTH: f64 = 1e-90;

/// Floats S for a matrix T, which is the given one with rows and columns scaled by powers of two.
///
/// Each column has squared length below 1.01. An entry has been rounded at most once, and has underflowed
/// at most three times, with scaling by at most 2¹⁵⁰ afterwards. So |S − T| ≤ 2⁻⁵²·|T| + 2⁻⁸⁰⁰,
/// in any floating-point mode.
pub(super) struct Equilibrated(pub(super) Matrix<f64>);

impl Equilibrated {
    /// `None` unless every entry is at hand as a finite float.
    pub(super) fn of_floats(matrix: &impl Source) -> Result<Option<Self>> {
        let (nrows, ncols) = matrix.shape();
        if nrows == 0 || ncols == 0 || matrix.float(0, 0).is_none() {
            return Ok(None);
        }
        let floats = Matrix::from_fn(nrows, ncols, |row, col| matrix.float(row, col).unwrap_or(f64::NAN))?;
        Ok(floats.as_slice().iter().all(|x| x.is_finite()).then(|| Self::new(floats)))
    }

    /// `None` for a sparse matrix, whose dense copy might cost more than its exact determinant.
    pub(super) fn of_form(form: &Form<'_>) -> Result<Option<Self>> {
        let (nrows, ncols) = form.shape();
        let floats = match form {
            Form::Words(a) => Matrix::from_fn(nrows, ncols, |row, col| a[(row, col)] as f64)?,
            Form::Dense(a) => {
                let exponents: Vec<i64> = a.rows().map(greatest_exponent).collect();
                Matrix::from_fn(nrows, ncols, |row, col| round_scaled(&a[(row, col)], -exponents[row]))?
            }
            Form::Sparse(_) => return Ok(None),
        };
        Ok(Some(Self::new(floats)))
    }

    fn new(mut a: Matrix<f64>) -> Self {
        let mut squares = vec![0.0; a.ncols()];
        for row in 0..a.nrows() {
            let row = a.row_mut(row);
            let greatest = row.iter().map(|&x| decode(x).1).max().unwrap_or(0);
            for (x, squares) in row.iter_mut().zip(&mut squares) {
                let (significand, exponent) = decode(*x);
                *x = significand as f64 * power_of_two(exponent - greatest - 52);
                *squares += *x * *x;
            }
        }
        let scale = |squares: &f64| power_of_two(-1 - (exponent_of(squares.max(LEAST_SQUARED_LENGTH)) >> 1));
        let scales: Vec<f64> = squares.iter().map(scale).collect();
        for row in 0..a.nrows() {
            a.row_mut(row).iter_mut().zip(&scales).for_each(|(x, scale)| *x *= scale);
        }
        Self(a)
    }
}

fn greatest_exponent(row: &[Rational]) -> i64 {
    let exponent = |x: &Rational| floor_log2(&x.numerator().unsigned_abs(), x.denominator());
    row.iter().filter(|x| !x.is_zero()).map(exponent).max().unwrap_or(0)
}

/// The float nearest to x · 2^`exponent`.
fn round_scaled(x: &Rational, exponent: i64) -> f64 {
    let (numer, denom) = times_power_of_two(&x.numerator().unsigned_abs(), x.denominator(), exponent);
    Format::F64.round(&Rational::from_parts(numer.into(), denom)).value.copysign(sign_of(x).into())
}
