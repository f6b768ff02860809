//! A sparse matrix of integers, in compressed sparse rows.

use std::borrow::Cow;

use super::{Elimination, Pattern};
use crate::arch::Zmod;
use crate::error::Result;
use crate::kernel::residue;
use crate::matrix::{Form, Integers, Matrix, Scales};
use crate::memory;
use crate::number::{BitTest, IBig, Magnitude, Rational, UBig, UnsignedAbs, bits, product};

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

    pub(crate) fn is_symmetric(&self) -> bool {
        self.pattern.positions().zip(&self.values).all(|([row, col], x)| self.entry(col, row) == x)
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

    /// A number b with |det| < 2^b, if this is a Laplacian or a minor of one: no entry off the diagonal is
    /// positive, and no row has a negative sum.
    ///
    /// Elimination keeps that form, and only lowers the entries. So the pivots are at most those of an
    /// elimination that updates the diagonal alone. If one is zero, so is its row, and the determinant.
    pub(crate) fn laplacian_bits(&self) -> Option<usize> {
        /// The pivots are rounded up to this many binary places.
        const PLACES: usize = 12;
        let (mut pivots, mut bound) = (Vec::<u64>::new(), Magnitude::ONE);
        let word = |x: &IBig| i32::try_from(x).ok().map(i64::from);
        for row in 0..self.pattern.order() {
            let (mut sum, mut pivot) = (0, word(self.entry(row, row))? << PLACES);
            for (&col, x) in self.pattern.rows[row].iter().zip(&self.values[self.pattern.rows.span(row)]) {
                let x = word(x).filter(|&x| x < 0 || col == row)?;
                sum += x;
                if col < row {
                    let product = u128::try_from(x * word(self.entry(col, row))?).ok()?;
                    pivot = pivot.checked_sub(
                        ((product << (2 * PLACES)) / u128::from(pivots[col])).try_into().ok()?,
                    )?;
                }
            }
            pivots.push(u64::try_from(pivot).ok().filter(|&pivot| pivot > 0 && sum >= 0)?);
            bound = bound.times(pivot as f64 / f64::from(1 << PLACES));
        }
        Some(bound.bits_above().max(0) as usize)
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
