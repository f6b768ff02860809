//! The Pfaffian modulo any number.

use dashu_int::ops::RemEuclid;

use super::{Modulus, Residue, reduce};
use crate::arch::Lane;
use crate::context::Context;
use crate::error::Result;
use crate::kernel::WordField;
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::number::convert::from_biguint;
use crate::number::{IBig, UBig};
use crate::pfaffian::{check_skew, of_integers};
use crate::zmod::{self, ring::BigRing};

impl<R: Residue> Modulus<R> {
    /// The [Pfaffian](crate::pfaffian) of a matrix that is skew-symmetric modulo m, with a zero diagonal.
    ///
    /// It eliminates in machine words, on pivots that are units. For a modulus above 2⁵⁰, or a composite that
    /// leaves no pivot, it finds the exact Pfaffian of the residues and reduces it.
    ///
    /// # Errors
    /// [`Error::NotSkewSymmetric`](crate::Error::NotSkewSymmetric).
    pub fn pfaffian<M: MatrixLike>(&self, matrix: &M) -> Result<R> {
        let (order, modulus) = (matrix.order()?, from_biguint(&self.value()));
        let a = self.lift(matrix.form()?)?;
        check_skew(&a, &|x| (x.numerator() % &modulus).is_zero())?;
        let pfaffian = if order % 2 == 1 { UBig::ZERO } else { of_form(a, modulus, &Context::current())? };
        Ok(R::scalar(&pfaffian))
    }

    /// Integers with the residues of these entries: words as they are, and others of least absolute value.
    pub(crate) fn lift<'a>(&self, a: Form<'a>) -> Result<Form<'a>> {
        reduce::balanced(&BigRing::new(from_biguint(&self.value())), a)
    }
}

#[inline]
fn of_form(a: Form<'_>, modulus: UBig, cx: &Context) -> Result<UBig> {
    let a = match a {
        Form::Words(a) => Integers::Words(a),
        other => Integers::new(other.into_dense()?.map(|x| x.numerator().clone())),
    };
    let in_words = match u64::try_from(&modulus) {
        Ok(modulus @ ..=u32::MAX_MODULUS) if cx.is_narrow() => eliminate::<u32>(&a, modulus, cx)?,
        Ok(modulus @ ..=u64::MAX_MODULUS) => eliminate::<u64>(&a, modulus, cx)?,
        _ => None,
    };
    if let Some(pfaffian) = in_words {
        return Ok(pfaffian.into());
    }
    let skew = Matrix::from_fn(a.nrows(), a.ncols(), |row, col| {
        let upper = a.entry(row.min(col), row.max(col)) % &modulus;
        if row > col { -upper } else { upper }
    })?;
    Ok(of_integers(&Integers::new(skew), cx)?.rem_euclid(IBig::from(modulus)))
}

fn eliminate<L: Lane>(a: &Integers<'_>, modulus: u64, cx: &Context) -> Result<Option<u64>> {
    let field = WordField::<L>::new(modulus, cx);
    Ok(zmod::pfaffian(field.reduce(a)?, field, cx)?.map(L::word))
}
