//! The public matrix of packed bits.

use std::fmt;
use std::str::FromStr;

use crate::context::Context;
use crate::error::{Error, Result, check_count, check_index};
use crate::zmod::bits::{Bits, WORD};
use crate::zmod::echelon::other_lines;

/// A matrix modulo 2, stored as one bit an entry.
///
/// [`Modulus`](crate::Modulus) packs a matrix itself when it works modulo 2. This type saves building
/// the unpacked one, which is up to 64 times as large.
///
/// ```
/// use exact_det::BitMatrix;
///
/// let mut a: BitMatrix = "110\n011\n101".parse()?;
/// assert_eq!((a.det()?, a.rank()?), (false, 2));
/// a.set(2, 0, false)?;
/// assert!(a.det()?);
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct BitMatrix(Bits);

impl BitMatrix {
    /// The matrix of zeros.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if it would not fit.
    pub fn zeros(nrows: usize, ncols: usize) -> Result<Self> {
        Bits::zeros(nrows, ncols).map(Self)
    }

    /// Builds a matrix by calling `entry(row, col)`, row after row.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if it would not fit.
    pub fn from_fn(nrows: usize, ncols: usize, mut entry: impl FnMut(usize, usize) -> bool) -> Result<Self> {
        let mut bits = Bits::zeros(nrows, ncols)?;
        for row in 0..nrows.min(nrows.saturating_mul(ncols)) {
            (0..ncols).for_each(|col| bits.set(row, col, entry(row, col)));
        }
        Ok(Self(bits))
    }

    /// Builds a matrix from rows that are packed already, each in ⌈`ncols`/64⌉ words. Column c is bit
    /// c mod 64 of word ⌊c/64⌋, counting from the lowest. Bits past the last column are ignored.
    ///
    /// # Errors
    /// [`Error::Mismatch`] for the wrong number of words, or [`Error::OutOfMemory`].
    pub fn from_words(nrows: usize, ncols: usize, words: &[u64]) -> Result<Self> {
        let stride = ncols.div_ceil(WORD);
        check_count("words", nrows.saturating_mul(stride), words.len())?;
        let mut bits = Bits::zeros(nrows, ncols)?;
        for (row, words) in words.chunks(stride.max(1)).enumerate() {
            words.iter().enumerate().for_each(|(index, &word)| *bits.word_mut(row, index) = word);
            *bits.word_mut(row, stride - 1) &= u64::MAX >> (stride * WORD - ncols);
        }
        Ok(Self(bits))
    }

    /// The number of rows.
    pub fn nrows(&self) -> usize {
        self.0.shape().0
    }

    /// The number of columns.
    pub fn ncols(&self) -> usize {
        self.0.shape().1
    }

    /// The entry in `row` and `col`, if there is one.
    pub fn get(&self, row: usize, col: usize) -> Option<bool> {
        (row < self.nrows() && col < self.ncols()).then(|| self.0.get(row, col))
    }

    /// Changes the entry in `row` and `col`.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if there is none.
    pub fn set(&mut self, row: usize, col: usize, bit: bool) -> Result<()> {
        check_index("row", row, self.nrows())?;
        check_index("column", col, self.ncols())?;
        self.0.set(row, col, bit);
        Ok(())
    }

    /// The determinant modulo 2: `true` for 1.
    ///
    /// # Errors
    /// [`Error::NotSquare`], and those of [`Self::rank`].
    pub fn det(&self) -> Result<bool> {
        Ok(self.order()? == self.rank()?)
    }

    /// The rank modulo 2.
    ///
    /// # Errors
    /// [`Error::OutOfMemory`] if a working copy would not fit, or [`Error::Cancelled`].
    pub fn rank(&self) -> Result<usize> {
        self.0.try_clone()?.rank(&Context::current())
    }

    /// The reduced row echelon form modulo 2.
    ///
    /// # Errors
    /// Those of [`Self::rank`].
    pub fn rref(&self) -> Result<Self> {
        let mut rref = self.0.try_clone()?;
        rref.reduce(&Context::current()).map(|_| Self(rref))
    }

    /// A basis of the x with Ax = 0, one to a row, as [`nullspace`](crate::nullspace) chooses it.
    ///
    /// ```
    /// let a: exact_det::BitMatrix = "110\n011\n101".parse()?;
    /// assert_eq!(a.nullspace()?.to_string(), "111");
    /// # Ok::<(), exact_det::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`Self::rank`].
    pub fn nullspace(&self) -> Result<Self> {
        let mut rref = self.0.try_clone()?;
        let pivots = rref.reduce(&Context::current())?;
        let mut basis = Bits::zeros(self.ncols() - pivots.len(), self.ncols())?;
        for (index, col) in other_lines(&pivots, self.ncols())?.into_iter().enumerate() {
            basis.set(index, col, true);
            pivots.iter().enumerate().for_each(|(row, &pivot)| basis.set(index, pivot, rref.get(row, col)));
        }
        Ok(Self(basis))
    }

    /// The X with AX = `b` whose free variables are 0, for a matrix of any shape and rank.
    ///
    /// # Errors
    /// [`Error::NoSolution`]; [`Error::Mismatch`] unless `b` has as many rows; and those of [`Self::rank`].
    pub fn solve_any(&self, b: &Self) -> Result<Self> {
        check_count("rows in the right-hand side", self.nrows(), b.nrows())?;
        let (mut x, mut both) = (Bits::zeros(self.ncols(), b.ncols())?, self.0.beside(&b.0)?);
        for (row, pivot) in both.reduce(&Context::current())?.into_iter().enumerate() {
            if pivot >= self.ncols() {
                return Err(Error::NoSolution);
            }
            for index in 0..b.ncols().div_ceil(WORD) {
                *x.word_mut(pivot, index) = both.word(row, self.ncols().div_ceil(WORD) + index);
            }
        }
        Ok(Self(x))
    }

    /// The inverse modulo 2.
    ///
    /// # Errors
    /// [`Error::Singular`], and those of [`Self::det`].
    pub fn inverse(&self) -> Result<Self> {
        let order = self.order()?;
        let mut identity = Bits::zeros(order, order)?;
        (0..order).for_each(|line| identity.set(line, line, true));
        self.solve_any(&Self(identity)).map_err(|error| match error {
            Error::NoSolution => Error::Singular,
            other => other,
        })
    }

    fn order(&self) -> Result<usize> {
        match self.0.shape() {
            (rows, cols) if rows == cols => Ok(rows),
            (rows, cols) => Err(Error::NotSquare { rows, cols }),
        }
    }
}

/// Reads rows of unspaced `0` and `1`, one to a line. Blank lines, and space round a row, are skipped.
impl FromStr for BitMatrix {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let rows: Vec<&str> = text.lines().map(str::trim).filter(|row| !row.is_empty()).collect();
        let expected = rows.first().map_or(0, |row| row.len());
        for (row, digits) in rows.iter().enumerate() {
            // A test without an early exit is vectorised.
            if digits.bytes().fold(0, |all, digit| all | digit ^ b'0') > 1 {
                let col = digits.len() - digits.trim_start_matches(['0', '1']).len();
                let reason = format!("the entry in row {row}, column {col} is neither 0 nor 1");
                return Err(Error::InvalidArgument { reason });
            }
            if digits.len() != expected {
                return Err(Error::Ragged { row, expected, found: digits.len() });
            }
        }
        let row = |row: usize| rows[row].as_bytes();
        Bits::from_rows((rows.len(), expected), &Context::current(), row, |&digit| digit.into()).map(Self)
    }
}

/// Writes rows of unspaced `0` and `1`, one to a line.
impl fmt::Display for BitMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for row in 0..if self.ncols() == 0 { 0 } else { self.nrows() } {
            let digits = (0..self.ncols()).map(|col| if self.0.get(row, col) { '1' } else { '0' });
            write!(f, "{}{}", if row == 0 { "" } else { "\n" }, String::from_iter(digits))?;
        }
        Ok(())
    }
}

impl fmt::Debug for BitMatrix {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "BitMatrix({}×{}, {:?})", self.nrows(), self.ncols(), self.to_string())
    }
}
