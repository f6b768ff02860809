//! The sign of the determinant: a floating-point filter first, and the exact value if that cannot tell.

use super::equilibrate::Equilibrated;
use super::{expansion, factored, sign_of};
use crate::context::Context;
use crate::det::det_of_form;
use crate::error::Result;
use crate::matrix::MatrixLike;

/// Below this order, what the expansion leaves open is usually singular, and quick to settle exactly.
const FILTER_ORDER: usize = 5;

/// The sign of the exact determinant: −1, 0 or 1.
///
/// Floating point answers when a proved bound on its error shows that it is right, which costs about
/// as much as an inexact determinant, and allocates nothing up to order 4. Sparse, singular and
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
    let cx = Context::current();
    let filtering = matrix.order()? >= FILTER_ORDER;
    let floats = if filtering { Equilibrated::of_floats(matrix)? } else { None };
    let tried = floats.is_some();
    if let Some(sign) = filter(floats, &cx)? {
        return Ok(sign);
    }
    let form = matrix.form()?;
    if filtering
        && !tried
        && let Some(sign) = filter(Equilibrated::of_form(&form)?, &cx)?
    {
        return Ok(sign);
    }
    Ok(sign_of(&det_of_form(form, &cx)?))
}

fn filter(floats: Option<Equilibrated>, cx: &Context) -> Result<Option<i8>> {
    floats.map_or(Ok(None), |floats| factored::sign(floats, cx))
}
