//! The determinant, one file a method.

mod auto;
mod bareiss;
mod formulas;
mod gauss;
mod laplace;
mod multimodular;
mod padic;
pub(crate) mod row_gcd;
mod shared;
mod sparse;
#[cfg(test)]
mod tests;

pub use auto::{Auto, det};
pub(crate) use auto::{det_of_form, det_of_integers};
pub use bareiss::Bareiss;
pub use gauss::Gauss;
pub use laplace::Laplace;
pub use multimodular::Multimodular;
pub use padic::Padic;
pub use row_gcd::RowGcd;
pub use shared::SharedDet;

use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Integers, Matrix, MatrixLike};
use crate::number::{Entry, Exact, IBig, Rational};

/// A way to compute determinants of matrices with entries of type `T`.
///
/// Every backend of this crate implements it for every [`Entry`] type. Implement it for a method of
/// your own, and use `dyn Determinant<T>` to choose at run time.
///
/// ```
/// use exact_det::{Bareiss, BigInt, Determinant, Matrix};
///
/// let backend: Box<dyn Determinant<i64>> = Box::new(Bareiss);
/// assert_eq!(backend.det(&Matrix::from([[7, 2], [3, 4]]))?, BigInt::from(22));
/// # Ok::<(), exact_det::Error>(())
/// ```
pub trait Determinant<T: Entry> {
    /// The exact determinant of `matrix`.
    ///
    /// # Errors
    /// Those of [`det`], and any limit that the method states.
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact>;
}

/// Extends a method for square integer matrices to every entry type.
fn by_integers<M: MatrixLike>(
    matrix: &M,
    method: impl FnOnce(&Integers<'_>, &Context) -> Result<IBig>,
) -> Result<M::Exact> {
    matrix.order()?;
    let cleared = matrix.form()?.into_cleared()?;
    let det = method(&cleared.integers, &Context::current())?;
    Ok(exact(&cleared.scales.scale_det(det)))
}

fn exact<E: Exact>(x: &Rational) -> E {
    E::from_rational(x)
}
