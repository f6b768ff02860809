//! Determinants of matrices with many zeros.

use super::auto::det_of_dense;
use crate::context::Context;
use crate::error::Result;
use crate::matrix::Form;
use crate::number::Rational;

pub(super) fn det(form: Form<'_>, cx: &Context) -> Result<Rational> {
    det_of_dense(form, cx)
}
