//! From exact entries to residues.

use crate::context::Context;
use crate::error::{Error, Result};
use crate::matrix::{Form, Matrix, SparseMatrix};
use crate::memory;
use crate::number::gcd::lowest_terms;
use crate::number::{BitTest, IBig, Rational, UBig, bits};
use crate::sparse::peel;
use crate::zmod::bits::Bits;
use crate::zmod::ring::{Ring, VectorRing};

/// The residue of the entry `x`, which is at `row` and `col`.
pub(super) fn entry<R: Ring>(ring: &R, x: &Rational, row: usize, col: usize) -> Result<R::Residue> {
    if x.denominator().is_one() {
        return Ok(ring.reduce(x.numerator()));
    }
    let divide = |numer, denom| Some(ring.mul(&ring.reduce(numer), &ring.inverse(&ring.reduce(denom))?));
    if let Some(residue) = divide(x.numerator(), x.denominator().as_ibig()) {
        return Ok(residue);
    }
    let (numer, denom) = lowest_terms(x.numerator(), x.denominator());
    divide(&numer, denom.as_ibig()).ok_or(Error::DenominatorNotUnit { row, col })
}

pub(super) fn dense<R: Ring>(ring: &R, a: &Form<'_>) -> Result<Matrix<R::Residue>> {
    let (nrows, ncols) = a.shape();
    match a {
        Form::Words(a) => Matrix::from_fn(nrows, ncols, |row, col| ring.reduce(&a[(row, col)].into())),
        Form::Dense(a) => Matrix::try_from_fn(nrows, ncols, |row, col| entry(ring, &a[(row, col)], row, col)),
        Form::Sparse(a) => sparse(ring, a)?.padded(ring.zero()),
    }
}

/// The residues that are not zero.
pub(super) fn sparse<R: Ring>(ring: &R, a: &SparseMatrix<Rational>) -> Result<SparseMatrix<R::Residue>> {
    let residues = a.triples().map(|(row, col, x)| entry(ring, x, row, col)).collect::<Result<Vec<_>>>()?;
    Ok(a.with_values(residues).merged(|x, y| ring.add(x, y), |x| ring.is_zero(x)))
}

/// Residues as exact entries again.
pub(super) fn form<T: Clone + Into<UBig>>(a: &SparseMatrix<T>) -> Result<Form<'static>> {
    memory::ensure(a.triples().len(), size_of::<(usize, usize, Rational)>())?;
    Ok(Form::Sparse(a.with_values(a.triples().map(|(_, _, x)| Rational::from(x.clone().into())))))
}

/// The number of pivots that [`peel`] takes from the residues, and what is left. A dense form stays as it is.
pub(super) fn peeled<'a, R: Ring>(ring: &R, a: Form<'a>) -> Result<(usize, Form<'a>)> {
    let Form::Sparse(a) = a else { return Ok((0, a)) };
    memory::ensure(a.triples().len(), size_of::<(usize, usize, UBig)>() + ring.modulus().bit_len() / 2)?;
    let (pivots, core) = peel(&sparse(ring, &a)?, |x| ring.inverse(x).is_some())?;
    Ok((pivots, form(&core)?))
}

/// The residues in a ring of two elements.
pub(super) fn parities(ring: &VectorRing, a: &Form<'_>, cx: &Context) -> Result<Bits> {
    match a {
        Form::Words(a) => Bits::from_rows((a.nrows(), a.ncols()), cx, |row| a.row(row), |&x| x as u64),
        Form::Dense(_) => {
            let a = dense(ring, a)?;
            Bits::from_rows((a.nrows(), a.ncols()), cx, |row| a.row(row), |&x| x)
        }
        Form::Sparse(a) => {
            let mut bits = Bits::zeros(a.nrows(), a.ncols())?;
            sparse(ring, a)?.triples().for_each(|(row, col, _)| bits.set(row, col, true));
            Ok(bits)
        }
    }
}

/// The trace of a square matrix. Every entry must have a residue, on the diagonal or not.
pub(super) fn trace<R: Ring>(ring: &R, a: &Form<'_>) -> Result<R::Residue> {
    let add = |sum, (row, col, x): (usize, usize, &Rational)| {
        if row != col && x.denominator().is_one() {
            return Ok(sum);
        }
        entry(ring, x, row, col).map(|x| if row == col { ring.add(&sum, &x) } else { sum })
    };
    match a {
        Form::Words(a) => {
            Ok(ring.reduce(&(0..a.nrows()).map(|k| i128::from(a[(k, k)])).sum::<i128>().into()))
        }
        Form::Dense(a) => {
            let placed = |(index, x)| (index / a.ncols(), index % a.ncols(), x);
            a.as_slice().iter().enumerate().map(placed).try_fold(ring.zero(), add)
        }
        Form::Sparse(a) => a.triples().try_fold(ring.zero(), add),
    }
}

/// The integer matrix with the same residues and the least absolute values, as sparse as `a` is.
pub(super) fn balanced<'a, R: Ring>(ring: &R, a: Form<'a>) -> Result<Form<'a>> {
    let (modulus, is_fraction) = (ring.modulus(), |x: &&Rational| !x.denominator().is_one());
    let fractions = match &a {
        Form::Words(_) => 0,
        Form::Dense(a) => a.as_slice().iter().filter(is_fraction).count(),
        Form::Sparse(a) => a.triples().map(|(_, _, x)| x).filter(is_fraction).count(),
    };
    // The residue of a fraction has the bits of the modulus, and a caller holds up to four copies.
    memory::ensure(fractions, modulus.bit_len() / 2)?;
    let balance = |x: &Rational, row, col| {
        if x.denominator().is_one() && bits(x.numerator()) + 1 < modulus.bit_len() {
            return Ok(x.clone());
        }
        let residue: UBig = entry(ring, x, row, col)?.into();
        Ok(if &residue << 1 > modulus { IBig::from(residue) - &modulus } else { residue.into() }.into())
    };
    Ok(match a {
        Form::Words(_) => a,
        Form::Dense(a) => Form::Dense(Matrix::try_from_fn(a.nrows(), a.ncols(), |row, col| {
            balance(&a[(row, col)], row, col)
        })?),
        Form::Sparse(a) => {
            let values = a.triples().map(|(row, col, x)| balance(x, row, col)).collect::<Result<Vec<_>>>()?;
            Form::Sparse(a.with_values(values).merged(|x, y| x + y, Rational::is_zero))
        }
    })
}
