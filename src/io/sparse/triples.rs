//! The entries of a sparse matrix as they are read.

use rustc_hash::FxHashMap;

use crate::io::entries::push;
use crate::io::matrix::{AnyMatrix, Storage};
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{Result, limits, quote};
use crate::matrix::SparseMatrix;
use crate::number::Rational;

/// How the entries of one triangle give those of the other.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Symmetry {
    General,
    Symmetric,
    Skew,
}

impl Symmetry {
    /// The entry across the diagonal from `value`.
    pub(super) fn mirror(self, value: Number) -> Number {
        if self == Self::Skew { value.negated() } else { value }
    }

    pub(super) fn check_shape(
        self,
        text: &Text<'_>,
        at: &str,
        [nrows, ncols]: [usize; 2],
    ) -> Result<[usize; 2]> {
        if nrows != ncols && self != Self::General {
            return Err(text.error(at, format!("a symmetric matrix must be square, not {nrows}×{ncols}")));
        }
        Ok([nrows, ncols])
    }
}

pub(in crate::io) struct Triples {
    shape: [usize; 2],
    /// The first index, as the text writes it.
    base: usize,
    list: Vec<(usize, usize, Rational)>,
    /// The positions off the diagonal of a symmetric matrix, and whether each was given above it.
    sides: FxHashMap<(usize, usize), bool>,
}

impl Triples {
    pub(in crate::io) fn new(shape: [usize; 2]) -> Self {
        Self { shape, base: 1, list: Vec::new(), sides: FxHashMap::default() }
    }

    /// As [`new`](Self::new), for a shape that may be past the limit.
    pub(in crate::io) fn checked(shape: [usize; 2]) -> Result<Self> {
        limits::check_order(shape[0].max(shape[1]))?;
        Ok(Self::new(shape))
    }

    pub(in crate::io) fn counting_from(self, base: usize) -> Self {
        Self { base, ..self }
    }

    /// The row (on axis 0) or the column that `part` names, counted from 0.
    pub(super) fn index(&self, text: &Text<'_>, part: &str, axis: usize) -> Result<usize> {
        let (base, len) = (self.base, self.shape[axis]);
        text.count(part, "an index")?.checked_sub(base).filter(|&index| index < len).ok_or_else(|| {
            let (what, last) = (["row", "column"][axis], (len + base) as i64 - 1);
            text.error(
                part,
                format!("{what} {} is out of range: it must be from {base} to {last}", quote(part)),
            )
        })
    }

    /// The position, counted from 0, that a row and a column name.
    pub(in crate::io) fn position(&self, text: &Text<'_>, [row, col]: [&str; 2]) -> Result<[usize; 2]> {
        text.reach(row)?;
        Ok([self.index(text, row, 0)?, self.index(text, col, 1)?])
    }

    /// [`finish`](Self::finish) refuses a position outside the shape.
    pub(in crate::io) fn push(&mut self, [row, col]: [usize; 2], value: Number) -> Result<()> {
        push(&mut self.list, (row, col, value.into()))
    }

    /// Adds the entry that the text gives `at` this place, and its mirror image.
    pub(super) fn push_mirrored(
        &mut self,
        text: &Text<'_>,
        at: &str,
        [row, col]: [usize; 2],
        value: Number,
        symmetry: Symmetry,
    ) -> Result<()> {
        if row == col && symmetry == Symmetry::Skew && !Rational::from(value.clone()).is_zero() {
            return Err(text.error(at, "the diagonal of a skew-symmetric matrix must be zero"));
        }
        if row != col && symmetry != Symmetry::General {
            if *self.sides.entry((row.max(col), row.min(col))).or_insert(row < col) != (row < col) {
                let message = "this entry is given on both sides of the diagonal, but a symmetric file holds \
                               one triangle only: call it `general`";
                return Err(text.error(at, message));
            }
            self.push([col, row], symmetry.mirror(value.clone()))?;
        }
        self.push([row, col], value)
    }

    /// Adds the entry on a line `row column value`.
    pub(in crate::io) fn push_line<'a>(&mut self, text: &Text<'a>, line: &'a str) -> Result<()> {
        let [row, col, value] = text.fields(line, "a row, a column and a value")?;
        self.push(self.position(text, [row, col])?, text.number(value)?)
    }

    /// The matrix in which entries at one position are summed.
    pub(in crate::io) fn finish(self) -> Result<AnyMatrix> {
        let matrix = SparseMatrix::from_triples(self.shape[0], self.shape[1], self.list)?;
        let add = |x: &Rational, y: &Rational| (x + y).canonicalize().relax();
        Ok(AnyMatrix(Storage::Sparse(matrix.merged(add, Rational::is_zero))))
    }
}

/// The line and the index of each entry of a matrix that is compressed by rows or by columns, or `None` if
/// `starts` does not divide a prefix of `indices` into that many `lines`.
pub(in crate::io) fn compressed_positions(
    starts: &[usize],
    indices: &[usize],
    lines: usize,
) -> Option<impl Iterator<Item = [usize; 2]>> {
    let fits =
        starts.len() == lines + 1 && starts[0] == 0 && starts.is_sorted() && starts[lines] <= indices.len();
    let line =
        move |line: usize| indices[starts[line]..starts[line + 1]].iter().map(move |&index| [line, index]);
    fits.then(|| (0..lines).flat_map(line))
}

/// Calls `read` on each of `items`, of which the header has announced `count`.
pub(in crate::io) fn read_counted<'a>(
    text: &Text<'a>,
    mut items: impl Iterator<Item = &'a str>,
    count: usize,
    mut read: impl FnMut(&'a str) -> Result<()>,
) -> Result<()> {
    let expected = || format!("expected {}", crate::io::error::entries(count));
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
