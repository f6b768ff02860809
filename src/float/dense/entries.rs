//! The entries of a matrix as they came, and what its exact determinant would cost.

use crate::arch::pages;
use crate::error::Result;
use crate::matrix::{Form, Matrix, Source};
use crate::memory;
use crate::number::rounding::{decode, exact_float};
use crate::number::{BitTest, Rational, bits};
use crate::tuning::float::{SAMPLE_ROWS, exact_cost};

/// A square matrix of order 1 or more.
pub(in crate::float) enum Entries<'a> {
    /// All are finite.
    Floats(Matrix<f64>),
    Fractions(&'a Form<'a>),
}

impl<'a> Entries<'a> {
    /// `None` unless every entry is at hand as a finite float.
    pub(in crate::float) fn of_floats(matrix: &impl Source, order: usize) -> Result<Option<Self>> {
        if matrix.float(0, 0).is_none() {
            return Ok(None);
        }
        memory::ensure(order.saturating_mul(order), size_of::<f64>())?;
        let mut floats = pages::with_capacity(order * order);
        for row in 0..order {
            floats.extend((0..order).map(|col| matrix.float(row, col).unwrap_or(f64::NAN)));
            if !floats[row * order..].iter().all(|x| x.is_finite()) {
                return Ok(None);
            }
        }
        Ok(Some(Self::Floats(Matrix::from_vec(order, order, floats)?)))
    }

    /// Fractions that are all floats take one word each.
    pub(in crate::float) fn of_form(form: &'a Form<'a>) -> Self {
        let floats = match form {
            Form::Dense(a) => {
                Option::from_iter(a.as_slice().iter().map(exact_float)).map(|x| a.with_entries(x))
            }
            _ => None,
        };
        floats.map_or(Self::Fractions(form), Self::Floats)
    }

    pub(super) fn order(&self) -> usize {
        match self {
            Self::Floats(a) => a.nrows(),
            Self::Fractions(form) => form.shape().0,
        }
    }

    pub(super) fn is_sparse(&self) -> bool {
        matches!(self, Self::Fractions(Form::Sparse(_)))
    }

    /// An estimate in nanoseconds. It is 0 for a triangle, whose determinant is read off.
    pub(super) fn exact_cost(&self) -> f64 {
        let order = self.order();
        let step = order.div_ceil(SAMPLE_ROWS);
        // The entries below and above the diagonal, and the bits that the rows of the sample span.
        let (mut below, mut above, mut span) = (0, 0, 0);
        match self {
            Self::Floats(a) => {
                let count = |entries: &[f64]| entries.iter().filter(|&&x| x != 0.0).count();
                for (row, entries) in a.rows().enumerate() {
                    (below, above) = (below + count(&entries[..row]), above + count(&entries[row + 1..]));
                }
                span = a.rows().step_by(step).map(bits_spanned).sum();
            }
            Self::Fractions(form) => {
                let mut longest = [[0; 2]; SAMPLE_ROWS];
                for_each_nonzero(form, &mut |row, col, x| {
                    (below, above) = (below + usize::from(col < row), above + usize::from(col > row));
                    let [numer, denom] = &mut longest[row / step];
                    (*numer, *denom) =
                        (bits(x.numerator()).max(*numer), x.denominator().bit_len().max(*denom));
                });
                span = longest.as_flattened().iter().fold(span, |span, &bits| span + bits as i64);
            }
        }
        let bits = span as f64 / order.div_ceil(step) as f64;
        if below == 0 || above == 0 { 0.0 } else { exact_cost(order, order + below + above, bits) }
    }
}

/// The bit length of the largest entry, once the row is scaled to integers.
fn bits_spanned(row: &[f64]) -> i64 {
    let entries = row.iter().map(|&x| decode(x)).filter(|&(significand, _)| significand != 0);
    let top = entries.clone().map(|(significand, exponent)| exponent + i64::from(significand.abs().ilog2()));
    let bottom = entries.map(|(significand, exponent)| exponent + i64::from(significand.trailing_zeros()));
    top.max().zip(bottom.min()).map_or(0, |(top, bottom)| top - bottom + 1)
}

pub(super) fn for_each_nonzero(form: &Form<'_>, visit: &mut dyn FnMut(usize, usize, &Rational)) {
    let ncols = form.shape().1;
    let mut visit_dense = |index: usize, x: &Rational| {
        if !x.is_zero() {
            visit(index / ncols, index % ncols, x);
        }
    };
    match form {
        Form::Words(a) => {
            a.as_slice().iter().enumerate().for_each(|(index, &x)| visit_dense(index, &x.into()))
        }
        Form::Dense(a) => a.as_slice().iter().enumerate().for_each(|(index, x)| visit_dense(index, x)),
        Form::Sparse(a) => a.triples().for_each(|(row, col, x)| visit(row, col, x)),
    }
}
