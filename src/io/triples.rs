//! The entries of a sparse matrix as they are read.

use super::entries::push;
use super::matrix::{AnyMatrix, Storage};
use super::number::Number;
use super::text::Text;
use super::{Result, quote};
use crate::matrix::SparseMatrix;
use crate::number::Rational;

pub(super) struct Triples {
    shape: [usize; 2],
    list: Vec<(usize, usize, Rational)>,
}

impl Triples {
    pub(super) fn new(shape: [usize; 2]) -> Self {
        Self { shape, list: Vec::new() }
    }

    /// The position, counted from 0, that a row and a column name, counting from 1.
    pub(super) fn position(&self, text: &Text<'_>, [row, col]: [&str; 2]) -> Result<[usize; 2]> {
        text.reach(row)?;
        let index = |part: &str, what: &str, len: usize| match text.count(part, "an index")? {
            index if (1..=len).contains(&index) => Ok(index - 1),
            _ => Err(text
                .error(part, format!("{what} {} is out of range: it must be from 1 to {len}", quote(part)))),
        };
        Ok([index(row, "row", self.shape[0])?, index(col, "column", self.shape[1])?])
    }

    pub(super) fn push(&mut self, [row, col]: [usize; 2], value: Number) -> Result<()> {
        push(&mut self.list, (row, col, value.into()))
    }

    /// Adds the entry on a line `row column value`.
    pub(super) fn push_line<'a>(&mut self, text: &Text<'a>, line: &'a str) -> Result<()> {
        let [row, col, value] = text.fields(line, "a row, a column and a value")?;
        self.push(self.position(text, [row, col])?, text.number(value)?)
    }

    /// The matrix in which entries at one position are summed.
    pub(super) fn finish(self) -> Result<AnyMatrix> {
        let matrix = SparseMatrix::from_triples(self.shape[0], self.shape[1], self.list)?;
        let add = |x: &Rational, y: &Rational| (x + y).canonicalize().relax();
        Ok(AnyMatrix(Storage::Sparse(matrix.merged(add, Rational::is_zero))))
    }
}

/// Calls `read` on each of `items`, of which the header has announced `count`.
pub(super) fn read_counted<'a>(
    text: &Text<'a>,
    mut items: impl Iterator<Item = &'a str>,
    count: usize,
    mut read: impl FnMut(&'a str) -> Result<()>,
) -> Result<()> {
    let expected = || format!("expected {}", super::error::entries(count));
    for found in 0..count {
        let short =
            || text.error(text.end(), format!("{}, but found {found}: the file is cut short", expected()));
        let item = items.next().ok_or_else(short)?;
        text.reach(item)?;
        read(item)?;
    }
    match items.next() {
        Some(extra) => Err(text.error(extra, format!("{}, but {} follows them", expected(), quote(extra)))),
        None => Ok(()),
    }
}
