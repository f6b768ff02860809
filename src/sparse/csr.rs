//! A sparse square matrix of integers, in compressed sparse rows.

use std::borrow::Cow;

use super::Pattern;
use crate::error::Result;
use crate::matrix::{Form, Integers, Matrix, Scales};
use crate::memory;
use crate::number::{BitTest, IBig, Rational, UBig, UnsignedAbs, bits, product};

pub(crate) struct Csr {
    pub(crate) pattern: Pattern,
    /// In the order of the pattern.
    pub(crate) values: Vec<IBig>,
}

impl Csr {
    /// The matrix, and the scales that give `form` back.
    pub(crate) fn cleared(form: Form<'_>) -> Result<(Self, Scales)> {
        let pattern = Pattern::of_form(&form)?;
        memory::ensure(pattern.count() + 2 * pattern.order(), size_of::<Rational>())?;
        let values = match form {
            Form::Sparse(a) => a.into_values(),
            dense => pattern.positions().map(|[row, col]| dense.entry(row, col)).collect(),
        };
        let (values, scales) = Scales::clear(values, pattern.positions(), [pattern.order(); 2])?;
        Ok((Self { pattern, values }, scales))
    }

    pub(crate) fn entry(&self, row: usize, col: usize) -> &IBig {
        static ZERO: IBig = IBig::ZERO;
        self.pattern.find(row, col).map_or(&ZERO, |number| &self.values[number])
    }

    /// The bits of all entries together.
    pub(crate) fn total_bits(&self) -> usize {
        self.values.iter().map(bits).fold(0, usize::saturating_add)
    }

    /// A number b with |det| < 2^b, by Hadamard's bound on the rows or on the columns. If no line is
    /// zero, each has length at least 1, and so it bounds every minor.
    pub(crate) fn hadamard(&self) -> usize {
        /// Only this many leading bits of a number are kept, rounded up.
        const KEPT_BITS: usize = 64;
        let split = |x: &UBig| {
            let shift = x.bit_len().saturating_sub(KEPT_BITS);
            ((x >> shift) + u8::from(shift > 0), shift)
        };
        let mut squares = [(); 2].map(|()| vec![UBig::ZERO; self.pattern.order()]);
        for (position, x) in self.pattern.positions().zip(&self.values) {
            let (leading, shift) = split(&x.unsigned_abs());
            let square = leading.sqr() << (2 * shift);
            squares.iter_mut().zip(position).for_each(|(squares, line)| squares[line] += &square);
        }
        let bound = |squares: Vec<UBig>| {
            let (leading, shifts): (Vec<UBig>, Vec<usize>) = squares.iter().map(split).unzip();
            // A sum that saturates is past every limit on bits, and so is never used as a bound.
            shifts.into_iter().fold(product(leading).bit_len(), usize::saturating_add).div_ceil(2)
        };
        let [rows, cols] = squares.map(bound);
        rows.min(cols)
    }

    pub(crate) fn to_dense(&self) -> Result<Integers<'static>> {
        Ok(match self.values.iter().map(|x| i64::try_from(x).ok()).collect() {
            Some(words) => Integers::Words(Cow::Owned(scattered(&self.pattern, words)?)),
            None => Integers::Big(scattered(&self.pattern, self.values.clone())?),
        })
    }
}

fn scattered<T: Default>(pattern: &Pattern, values: Vec<T>) -> Result<Matrix<T>> {
    let mut dense = Matrix::from_fn(pattern.order(), pattern.order(), |_, _| T::default())?;
    for ([row, col], value) in pattern.positions().zip(values) {
        dense[(row, col)] = value;
    }
    Ok(dense)
}
