//! The entries of a dense matrix as they are read: machine words, until one does not fit.

use std::ops::Range;

use super::matrix::{AnyMatrix, Storage};
use super::number::Number;
use super::{Result, limits};
use crate::matrix::Matrix;
use crate::memory;
use crate::number::Rational;

pub(super) enum Entries {
    Words(Vec<i64>),
    Fractions(Vec<Rational>),
}

impl Default for Entries {
    fn default() -> Self {
        Self::Words(Vec::new())
    }
}

/// Evaluates `$body` with `$list` bound to the vector, whichever kind it is.
macro_rules! either {
    ($entries:expr, $list:ident => $body:expr) => {
        match $entries {
            Entries::Words($list) => $body,
            Entries::Fractions($list) => $body,
        }
    };
}

impl Entries {
    pub(super) fn len(&self) -> usize {
        either!(self, list => list.len())
    }

    pub(super) fn get(&self, index: usize) -> Number {
        match self {
            Self::Words(words) => Number::Word(words[index]),
            Self::Fractions(fractions) => fractions[index].clone().into(),
        }
    }

    #[inline]
    pub(super) fn push(&mut self, number: Number) -> Result<()> {
        match (&mut *self, number) {
            (Self::Words(words), Number::Word(word)) => push(words, word),
            (Self::Fractions(fractions), number) => push(fractions, number.into()),
            (Self::Words(words), Number::Big(fraction)) => {
                memory::ensure(words.len(), size_of::<Rational>())?;
                *self = Self::Fractions(words.iter().map(|&word| word.into()).chain([fraction]).collect());
                Ok(())
            }
        }
    }

    /// Appends one row of a matrix that was built from entries.
    pub(super) fn push_row(&mut self, matrix: &AnyMatrix, row: usize) -> Result<()> {
        match &matrix.0 {
            Storage::Words(a) => a.row(row).iter().try_for_each(|&word| self.push(Number::Word(word))),
            Storage::Dense(a) => a.row(row).iter().try_for_each(|x| self.push(x.clone().into())),
            _ => unreachable!("entries make dense, real matrices"),
        }
    }

    pub(super) fn are_integers(&self) -> bool {
        match self {
            Self::Words(_) => true,
            Self::Fractions(list) => list.iter().all(|x| (x.numerator() % x.denominator()).is_zero()),
        }
    }

    /// Keeps only the entries in `spans`, which are in order and do not overlap.
    pub(super) fn keep(&mut self, spans: impl IntoIterator<Item = Range<usize>>) {
        let mut kept = 0;
        for span in spans {
            match self {
                Self::Words(words) => words.copy_within(span.clone(), kept),
                Self::Fractions(list) => span.clone().zip(kept..).for_each(|(from, to)| list.swap(from, to)),
            }
            kept += span.len();
        }
        either!(self, list => list.truncate(kept));
    }

    /// A copy of the entries in `spans`.
    pub(super) fn select(&self, spans: impl IntoIterator<Item = Range<usize>>) -> Result<Self> {
        let mut selected = Self::default();
        spans.into_iter().flatten().try_for_each(|index| selected.push(self.get(index)))?;
        Ok(selected)
    }

    /// The matrix that has these entries row after row.
    pub(super) fn by_rows(mut self, nrows: usize, ncols: usize) -> Result<AnyMatrix> {
        limits::check_order(nrows.max(ncols))?;
        either!(&mut self, list => list.shrink_to_fit());
        Ok(AnyMatrix(match self {
            Self::Words(words) => Storage::Words(Matrix::from_vec(nrows, ncols, words)?),
            Self::Fractions(fractions) => Storage::Dense(Matrix::from_vec(nrows, ncols, fractions)?),
        }))
    }

    /// The matrix that has these entries column after column.
    pub(super) fn by_columns(mut self, nrows: usize, ncols: usize) -> Result<AnyMatrix> {
        crate::error::check_count("entries", nrows.saturating_mul(ncols), self.len())?;
        if nrows == ncols {
            for (row, col) in (0..nrows).flat_map(|row| (0..row).map(move |col| (row, col))) {
                either!(&mut self, list => list.swap(row * ncols + col, col * nrows + row));
            }
        } else {
            let sources = (0..self.len()).map(|index| index % ncols * nrows + index / ncols);
            self = self.select(sources.map(|source| source..source + 1))?;
        }
        self.by_rows(nrows, ncols)
    }
}

/// `Vec::push`, with an error where memory runs out.
#[inline]
pub(super) fn push<T>(list: &mut Vec<T>, item: T) -> Result<()> {
    reserve(list, 1)?;
    list.push(item);
    Ok(())
}

#[inline]
pub(super) fn reserve<T>(list: &mut Vec<T>, more: usize) -> Result<()> {
    if list.capacity() - list.len() < more {
        let more = more.max(list.len() / 2).max(4);
        memory::ensure(more, size_of::<T>())?;
        list.reserve_exact(more);
    }
    Ok(())
}
