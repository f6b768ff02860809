//! A sparse matrix of integers, in compressed sparse rows.

use std::borrow::Cow;

use super::{Elimination, Pattern};
use crate::arch::Zmod;
use crate::error::Result;
use crate::kernel::residue;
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
        let (nrows, ncols) = pattern.shape();
        memory::ensure(pattern.count() + nrows + ncols, size_of::<Rational>())?;
        let values = match form {
            Form::Sparse(a) => a.into_values(),
            dense => pattern.positions().map(|[row, col]| dense.entry(row, col)).collect(),
        };
        let (values, scales) = Scales::clear(values, pattern.positions(), [nrows, ncols])?;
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

    /// A number b such that every minor with at most `order` rows is below 2^b in absolute value. It is
    /// Hadamard's bound on the longest rows or columns: a line that is not zero has length at least 1.
    pub(crate) fn minor_bits(&self, order: usize) -> usize {
        /// Only this many leading bits of a number are kept, rounded up.
        const KEPT_BITS: usize = 64;
        let split = |x: &UBig| {
            let shift = x.bit_len().saturating_sub(KEPT_BITS);
            ((x >> shift) + u8::from(shift > 0), shift)
        };
        let mut squares = <[usize; 2]>::from(self.pattern.shape()).map(|len| vec![UBig::ZERO; len]);
        for (position, x) in self.pattern.positions().zip(&self.values) {
            let (leading, shift) = split(&x.unsigned_abs());
            let square = leading.sqr() << (2 * shift);
            squares.iter_mut().zip(position).for_each(|(squares, line)| squares[line] += &square);
        }
        let bound = |mut squares: Vec<UBig>| {
            squares.retain(|square| !square.is_zero());
            squares.sort_unstable();
            let (leading, shifts): (Vec<UBig>, Vec<usize>) =
                squares.iter().rev().take(order).map(split).unzip();
            // A sum that saturates is past every limit on bits, and so is never used as a bound.
            shifts.into_iter().fold(product(leading).bit_len(), usize::saturating_add).div_ceil(2)
        };
        let [rows, cols] = squares.map(bound);
        rows.min(cols)
    }

    /// The start of an elimination modulo a prime. Lines of zeros make the matrix square.
    pub(crate) fn elimination(&self, prime: u64) -> Result<Elimination> {
        let (nrows, ncols) = self.pattern.shape();
        let residues =
            self.pattern.positions().zip(&self.values).map(|([row, col], x)| (row, col, residue(x, prime)));
        Elimination::new(nrows.max(ncols), residues.collect(), Zmod::new(prime))
    }

    pub(crate) fn to_dense(&self) -> Result<Integers<'static>> {
        Ok(match self.values.iter().map(|x| i64::try_from(x).ok()).collect() {
            Some(words) => Integers::Words(Cow::Owned(scattered(&self.pattern, words)?)),
            None => Integers::Big(scattered(&self.pattern, self.values.clone())?),
        })
    }
}

fn scattered<T: Default>(pattern: &Pattern, values: Vec<T>) -> Result<Matrix<T>> {
    let (nrows, ncols) = pattern.shape();
    let mut dense = Matrix::from_fn(nrows, ncols, |_, _| T::default())?;
    for ([row, col], value) in pattern.positions().zip(values) {
        dense[(row, col)] = value;
    }
    Ok(dense)
}
