//! Matrices of [`Complex`] numbers, whose parts have any [`Entry`] type.
//!
//! Results are exact Gaussian integers and rationals. Each function can fail as its real namesake does.
//!
//! ```
//! use exact_det::complex::{self, Complex};
//! use exact_det::Matrix;
//!
//! let a = Matrix::from([[(1, 2), (3, 0)], [(0, 1), (1, -1)]]).map(|&(re, im)| Complex::new(re, im));
//! assert_eq!(complex::det(&a)?.to_string(), "3-2i");
//! assert_eq!(complex::inverse(&a)?[(0, 0)].to_string(), "5/13-1/13i");
//! # Ok::<(), exact_det::Error>(())
//! ```

mod images;
mod verify;

pub use num_complex::Complex;
pub use verify::{det_to_f64, is_within, verify};

use num_rational::BigRational;

use crate::context::Context;
use crate::error::{Error, Result, check_count};
use crate::matrix::{Form, Matrix, MatrixLike, Source};
use crate::memory;
use crate::number::{BitTest, Entry, Exact, IBig, Rational, bits};
use images::Gaussian;

/// The exact determinant, from two real ones modulo each prime.
pub fn det<T: Entry>(matrix: &Matrix<Complex<T>>) -> Result<Complex<T::Exact>> {
    let (a, scales) = Gaussian::cleared(square_parts(matrix)?)?;
    Ok(scaled(a.det(&Context::current())?, &scales.scale_det(IBig::ONE)))
}

/// The sum of the diagonal.
pub fn trace<T: Entry>(matrix: &Matrix<Complex<T>>) -> Result<Complex<T::Exact>> {
    Ok(Complex::new(
        crate::trace(&matrix.map(|z| z.re.clone()))?,
        crate::trace(&matrix.map(|z| z.im.clone()))?,
    ))
}

/// The adjugate, of a singular matrix too: A · adj A = det A · I. Nothing is conjugated.
pub fn adjugate<T: Entry>(matrix: &Matrix<Complex<T>>) -> Result<Matrix<Complex<T::Exact>>> {
    let (a, scales) = Gaussian::cleared(square_parts(matrix)?)?;
    let (mut adjugate, all) = (a.adjugate(&Context::current())?, scales.scale_det(IBig::ONE));
    let nonzero = adjugate.as_slice().as_flattened().iter().filter(|x| !x.is_zero()).count();
    memory::ensure(nonzero, (bits(all.numerator()) + all.denominator().bit_len()) / 8)?;
    // For diagonal R and C, adj(RZC) = det R · det C · C⁻¹·adj(Z)·R⁻¹.
    Matrix::from_fn(matrix.nrows(), matrix.ncols(), |row, col| {
        scaled(std::mem::take(&mut adjugate[(row, col)]), &(&all / (scales.col(row) * scales.row(col))))
    })
}

/// The inverse, in lowest terms.
pub fn inverse<T: Entry>(matrix: &Matrix<Complex<T>>) -> Result<Matrix<Complex<BigRational>>> {
    let order = matrix.nrows().min(matrix.ncols());
    let identity = Matrix::from_fn(order, order, |row, col| Complex::new(i64::from(row == col), 0))?;
    solve(matrix, &identity)
}

/// The X with AX = B, in lowest terms, for a square `a` and any number of columns in `b`.
pub fn solve<A: Entry, B: Entry>(
    a: &Matrix<Complex<A>>,
    b: &Matrix<Complex<B>>,
) -> Result<Matrix<Complex<BigRational>>> {
    let (a, order) = (square_parts(a)?, a.nrows());
    check_count("rows in the right-hand side", order, b.nrows())?;
    let (x, count) = (crate::solve(&Embedded::whole(a), &Embedded::left_half(parts(b)?))?, b.ncols());
    let mut re = x.into_vec();
    let im = re.split_off(order * count);
    Matrix::from_vec(order, count, re.into_iter().zip(im).map(|(re, im)| Complex::new(re, im)).collect())
}

/// The rank of a matrix of any shape, over the complex numbers.
pub fn rank<T: Entry>(matrix: &Matrix<Complex<T>>) -> Result<usize> {
    Ok(crate::rank(&Embedded::whole(parts(matrix)?))? / 2)
}

/// The real part and the imaginary part.
type Parts = [Form<'static>; 2];

fn parts<T: Entry>(a: &Matrix<Complex<T>>) -> Result<Parts> {
    let shape = (a.nrows(), a.ncols());
    Ok([Form::of_dense(shape, |i, j| &a[(i, j)].re)?, Form::of_dense(shape, |i, j| &a[(i, j)].im)?])
}

fn square_parts<T: Entry>(a: &Matrix<Complex<T>>) -> Result<Parts> {
    if a.nrows() == a.ncols() { parts(a) } else { Err(Error::NotSquare { rows: a.nrows(), cols: a.ncols() }) }
}

fn scaled<E: Exact>([re, im]: [IBig; 2], scale: &Rational) -> Complex<E> {
    Complex::new(E::from_rational(&(scale * re)), E::from_rational(&(scale * im)))
}

/// A + iB as the real matrix [A −B; B A], which acts on a real part above an imaginary one as it does; or the
/// left half of that.
struct Embedded {
    parts: Parts,
    halves: usize,
}

impl Embedded {
    fn whole(parts: Parts) -> Self {
        Self { parts, halves: 2 }
    }

    fn left_half(parts: Parts) -> Self {
        Self { parts, halves: 1 }
    }
}

impl MatrixLike for Embedded {
    type Exact = BigRational;
}

impl Source for Embedded {
    fn shape(&self) -> (usize, usize) {
        let (nrows, ncols) = self.parts[0].shape();
        (nrows.saturating_mul(2), ncols.saturating_mul(self.halves))
    }

    fn form(&self) -> Result<Form<'_>> {
        let ((nrows, ncols), shape) = (self.parts[0].shape(), self.shape());
        let entry = |row: usize, col: usize| {
            let x = self.parts[usize::from(row / nrows != col / ncols)].entry(row % nrows, col % ncols);
            if row < nrows && col >= ncols { -x } else { x }
        };
        Matrix::from_fn(shape.0, shape.1, entry).map(Form::Dense)
    }
}
