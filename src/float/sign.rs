//! The sign of the determinant: floating point first, and the exact value if that cannot tell.

use super::decide::{Question, decide};
use super::dense::Goal;
use super::small::Ball;
use super::{expansion, sign_of};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::MatrixLike;
use crate::number::Rational;

/// The sign of the exact determinant: −1, 0 or 1.
///
/// Floating point answers when a proved bound on its error shows that it is right, which costs about
/// as much as an inexact determinant, and allocates nothing up to order 4. Singular and very
/// ill-conditioned matrices cost as much as [`det`](crate::det).
///
/// ```
/// use exact_det::{Matrix, sign};
///
/// // Three points that miss a line by one unit in the last place.
/// let points = Matrix::from([[0.5, 0.5f64.next_up(), 1.0], [12.0, 12.0, 1.0], [24.0, 24.0, 1.0]]);
/// assert_eq!(sign(&points)?, 1);
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det).
#[inline]
pub fn sign(matrix: &impl MatrixLike) -> Result<i8> {
    match expansion::sign(matrix) {
        Some(sign) => Ok(sign),
        None => general_sign(matrix),
    }
}

/// Whether the determinant is exactly 0. It costs what [`sign`] does.
///
/// ```
/// use exact_det::{Matrix, is_singular};
///
/// assert!(is_singular(&Matrix::from([[1, 3], [3, 9]]))?);
/// assert!(!is_singular(&Matrix::from([[0.1, 0.3], [0.3, 0.9]]))?);
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det).
#[inline]
pub fn is_singular(matrix: &impl MatrixLike) -> Result<bool> {
    Ok(sign(matrix)? == 0)
}

#[inline(never)]
fn general_sign(matrix: &impl MatrixLike) -> Result<i8> {
    decide(&Sign, matrix, &Context::current())
}

struct Sign;

impl Question for Sign {
    type Answer = i8;

    fn goal(&self) -> Goal {
        Goal::Sign
    }

    fn of_exact(&self, x: &Rational) -> Result<i8> {
        Ok(sign_of(x))
    }

    fn of_ball(&self, ball: &Ball) -> Option<i8> {
        Some(ball.sign())
    }
}
