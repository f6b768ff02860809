//! The determinant of one part of a matrix.

use std::borrow::Cow;

use super::fractions::exact;
use crate::context::Context;
use crate::det::det_of_form;
use crate::error::{Error, Result, check_index};
use crate::matrix::{Form, MatrixLike, SparseMatrix};

/// The determinant of what is left *without* `rows` and `cols`, which may come in any order.
///
/// For one row and one column it is that entry of [`minors`](crate::minors). To name the rows and columns
/// that stay, use [`subdeterminant`].
///
/// ```
/// use exact_det::{BigInt, Matrix, minor};
///
/// let a = Matrix::from([[2, 3, 5], [1, 6, 7], [4, 8, 9]]);
/// assert_eq!(minor(&a, &[0], &[1])?, BigInt::from(1 * 9 - 7 * 4));
/// assert_eq!(minor(&a, &[0, 2], &[0, 1])?, BigInt::from(7));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::OutOfRange`] or [`Error::Repeated`] for a bad index, [`Error::NotSquare`] with the shape of
/// the part if that is not square, and those of [`det`](crate::det).
pub fn minor<M: MatrixLike>(matrix: &M, rows: &[usize], cols: &[usize]) -> Result<M::Exact> {
    det_of_part(matrix, rows, cols, false)
}

/// The [`minor`] without `rows` and `cols`, times −1 to the sum of them all.
///
/// ```
/// use exact_det::{BigInt, Matrix, cofactor};
///
/// assert_eq!(cofactor(&Matrix::from([[1, 2], [3, 4]]), &[0], &[1])?, BigInt::from(-3));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`minor`], and [`Error::NotSquare`] if the matrix is not square.
pub fn cofactor<M: MatrixLike>(matrix: &M, rows: &[usize], cols: &[usize]) -> Result<M::Exact> {
    matrix.order()?;
    let odd = rows.iter().chain(cols).fold(0, |parity, line| parity ^ line) % 2 == 1;
    minor(matrix, rows, cols).map(|minor| if odd { -minor } else { minor })
}

/// The determinant of the entries where `rows` and `cols` cross, in the order given.
///
/// ```
/// use exact_det::{BigInt, Matrix, subdeterminant};
///
/// let a = Matrix::from([[1, 2, 3], [4, 5, 6]]);
/// assert_eq!(subdeterminant(&a, &[0, 1], &[0, 2])?, BigInt::from(1 * 6 - 3 * 4));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`minor`].
pub fn subdeterminant<M: MatrixLike>(matrix: &M, rows: &[usize], cols: &[usize]) -> Result<M::Exact> {
    det_of_part(matrix, rows, cols, true)
}

fn det_of_part<M: MatrixLike>(matrix: &M, rows: &[usize], cols: &[usize], keep: bool) -> Result<M::Exact> {
    let (nrows, ncols) = matrix.shape();
    let (rows, cols) = (Lines::new("row", nrows, rows, keep)?, Lines::new("column", ncols, cols, keep)?);
    if rows.kept != cols.kept {
        return Err(Error::NotSquare { rows: rows.kept, cols: cols.kept });
    }
    det_of_form(part(matrix.form()?, &rows, &cols)?, &Context::current()).map(|det| exact(&det))
}

fn part(form: Form<'_>, rows: &Lines<'_>, cols: &Lines<'_>) -> Result<Form<'static>> {
    Ok(match form {
        Form::Words(a) => Form::Words(Cow::Owned(a.submatrix(&rows.list(), &cols.list())?)),
        Form::Dense(a) => Form::Dense(a.submatrix(&rows.list(), &cols.list())?),
        Form::Sparse(a) => {
            let triples =
                a.triples().filter_map(|(i, j, x)| Some((rows.place(i)?, cols.place(j)?, x.clone())));
            Form::Sparse(SparseMatrix::from_triples(rows.kept, cols.kept, triples)?)
        }
    })
}

/// A choice of rows or of columns. Its size follows the indices given, as a sparse matrix may be huge.
struct Lines<'a> {
    given: &'a [usize],
    /// Each index with its place among those given, in increasing order.
    sorted: Vec<(usize, usize)>,
    /// Whether the indices given stay or go.
    keep: bool,
    kept: usize,
}

impl<'a> Lines<'a> {
    fn new(what: &'static str, len: usize, given: &'a [usize], keep: bool) -> Result<Self> {
        given.iter().try_for_each(|&index| check_index(what, index, len))?;
        let mut sorted = Vec::from_iter(given.iter().copied().zip(0..));
        sorted.sort_unstable();
        if let Some(pair) = sorted.windows(2).find(|pair| pair[0].0 == pair[1].0) {
            return Err(Error::Repeated { what, index: pair[0].0 });
        }
        Ok(Self { given, sorted, keep, kept: if keep { given.len() } else { len - given.len() } })
    }

    /// Where a line of the matrix lies in the part.
    fn place(&self, line: usize) -> Option<usize> {
        match self.sorted.binary_search_by_key(&line, |&(index, _)| index) {
            Ok(found) => self.keep.then_some(self.sorted[found].1),
            Err(before) => (!self.keep).then_some(line - before),
        }
    }

    /// The lines of the part.
    fn list(&self) -> Vec<usize> {
        if self.keep {
            return self.given.to_vec();
        }
        (0..).filter(|&line| self.place(line).is_some()).take(self.kept).collect()
    }
}
