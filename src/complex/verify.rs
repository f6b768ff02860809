//! Rounding a complex determinant, and judging a claimed one.

use num_complex::Complex;
use num_rational::BigRational;

use super::det;
use crate::error::Result;
use crate::float::{Allowance, Report, Tolerance, round_to_f64};
use crate::matrix::Matrix;
use crate::number::{Entry, Rational, Scalar};

/// The determinant with each part rounded to the nearest `f64`, ties to even. It is found from the exact one.
pub fn det_to_f64<T: Entry>(matrix: &Matrix<Complex<T>>) -> Result<Complex<f64>> {
    let det = det(matrix)?;
    Ok(Complex::new(round_to_f64(&det.re)?.value, round_to_f64(&det.im)?.value))
}

/// How far each part of a claimed determinant is from the exact one.
pub fn verify<T: Entry, C: Entry + 'static>(
    matrix: &Matrix<Complex<T>>,
    claim: Complex<C>,
) -> Result<Complex<Report>> {
    let det = det(matrix)?;
    Ok(Complex::new(Report::new(&det.re, claim.re)?, Report::new(&det.im, claim.im)?))
}

/// Whether the claim that [`verify`] has reported on is within `tolerance`. Ulps count for each part on its own.
/// Any other tolerance compares magnitudes, exactly: |claim − exact| ≤ atol + rtol·|exact|.
pub fn is_within(reports: &Complex<Report>, tolerance: Tolerance) -> bool {
    let Complex { re, im } = reports;
    let Allowance::Error { rtol, atol } = tolerance.into() else {
        return re.is_within(tolerance) && im.is_within(tolerance);
    };
    let Some((x, y)) = re.abs_error().zip(im.abs_error()) else { return false };
    let square = |x: &BigRational| x.rational().expect("a report holds numbers").sqr();
    // With a and r for the squares of the two terms, √e ≤ √a + √r if and only if e − a − r ≤ 2√(ar).
    let (a, r) = (atol.sqr(), rtol.sqr() * (square(re.exact()) + square(im.exact())));
    let excess = square(&x) + square(&y) - &a - &r;
    excess <= Rational::ZERO || excess.sqr() <= Rational::from(4) * a * r
}
