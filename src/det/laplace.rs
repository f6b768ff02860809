//! Expansion in minors.

use std::iter::successors;
use std::ops::Range;

use super::{Determinant, by_integers};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::matrix::{Integers, Matrix, Source};
use crate::memory;
use crate::number::{Entry, IBig};

/// Laplace's expansion along one row, or along several at a time.
///
/// The determinant is the sum, over every choice of r columns, of the minor that they form with the
/// first r rows times its algebraic complement: the signed minor of the other rows and columns. Those
/// minors are expanded in turn, down to the formulas for orders 1 and 2. Nothing is ever divided.
///
/// Each minor is computed once, so a row at a time takes n·2ⁿ⁻¹ products rather than n!, and several
/// rows at most about 3ⁿ. An order above [`Laplace::MAX_ORDER`] is refused with [`Error::TooLarge`].
/// Choose it to check another method against the definition.
///
/// ```
/// use exact_det::{BigInt, Determinant, Laplace, Matrix};
///
/// let a = Matrix::from([[1i64, 2, 0, 0], [3, 4, 0, 0], [9, 9, 5, 6], [9, 9, 7, 9]]);
/// assert_eq!(Laplace.det(&a)?, BigInt::from(-6));
/// assert_eq!(Laplace::by_rows(2).det(&a)?, BigInt::from(-6));
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Laplace {
    rows: usize,
}

/// Laplace's expansion along one row at a time. See [`struct@Laplace`].
#[allow(non_upper_case_globals, reason = "it is used like the backends that are unit structs")]
pub const Laplace: Laplace = Laplace::by_rows(1);

/// A set of columns, one bit each.
type Columns = usize;

impl Laplace {
    /// The greatest order that is accepted. Each further one would at least double the time and memory.
    pub const MAX_ORDER: usize = 20;

    /// Expansion along `rows` rows at a time; a minor that has no more rows than that is expanded along
    /// one. With `rows` = 0, `det` returns [`Error::InvalidArgument`].
    pub const fn by_rows(rows: usize) -> Self {
        Self { rows }
    }

    fn expand(self, a: &Integers<'_>, cx: &Context) -> Result<IBig> {
        let order = a.nrows();
        // Three tables are alive at once. The fullest hold minors of half the order, in a part of their slots.
        memory::ensure(1 << order, 3 * size_of::<IBig>() + order * a.max_bits() / 16)?;
        Ok(self.minors(&a.to_big()?, 0..order, cx)?.swap_remove((1 << order) - 1))
    }

    /// Every minor that uses all of `rows`, indexed by its [`Columns`].
    fn minors(self, a: &Matrix<IBig>, rows: Range<usize>, cx: &Context) -> Result<Vec<IBig>> {
        let tabulate = |minor: &dyn Fn(&[usize]) -> IBig| {
            let choices = Vec::from_iter(subsets(a.ncols(), rows.len()));
            let phase = cx.phase("expanding", choices.len());
            let mut table = vec![IBig::ZERO; 1 << a.ncols()];
            for cols in choices {
                table[cols] = minor(&Vec::from_iter(members(cols)));
                phase.advance(1)?;
            }
            Ok(table)
        };
        let entry = |row: usize, col: usize| &a[(rows.start + row, col)];
        match rows.len() {
            0 => tabulate(&|_| IBig::ONE),
            1 => tabulate(&|cols| entry(0, cols[0]).clone()),
            2 => tabulate(&|cols| {
                entry(0, cols[0]) * entry(1, cols[1]) - entry(0, cols[1]) * entry(1, cols[0])
            }),
            order => {
                let r = if self.rows < order { self.rows } else { 1 };
                let complements = self.minors(a, rows.start + r..rows.end, cx)?;
                let minors = self.minors(a, rows.start..rows.start + r, cx)?;
                tabulate(&|cols| expansion(cols, r, &minors, &complements))
            }
        }
    }
}

/// Laplace's sum for the block on `cols`, from the minors of its first `r` rows and of the others.
fn expansion(cols: &[usize], r: usize, minors: &[IBig], complements: &[IBig]) -> IBig {
    let all: Columns = cols.iter().map(|col| 1 << col).sum();
    let term = |places| {
        let chosen: Columns = members(places).map(|place| 1 << cols[place]).sum();
        let product = &minors[chosen] * &complements[all - chosen];
        // The sign is −1 to the sum of the minor's row and column numbers within the block.
        if (0..r).chain(members(places)).sum::<usize>() % 2 == 0 { product } else { -product }
    };
    subsets(cols.len(), r).map(term).sum()
}

/// The subsets of `0..len` that have `size` members, as bits, by Gosper's rule.
fn subsets(len: usize, size: usize) -> impl Iterator<Item = usize> {
    let next = |&set: &usize| {
        let carried = set + (set & set.wrapping_neg());
        (set != 0).then(|| carried | (set ^ carried) >> (set.trailing_zeros() + 2))
    };
    successors(Some((1 << size) - 1), next).take_while(move |&set| set < 1 << len)
}

/// The members of a set of bits, in increasing order.
fn members(set: usize) -> impl Iterator<Item = usize> {
    let remainders = successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1)));
    remainders.take_while(|&rest| rest != 0).map(|rest| rest.trailing_zeros() as usize)
}

impl Default for Laplace {
    fn default() -> Self {
        Laplace
    }
}

impl<T: Entry> Determinant<T> for Laplace {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        if self.rows == 0 {
            return Err(Error::InvalidArgument { reason: "Laplace expansion needs at least one row".into() });
        }
        if matrix.order()? > Self::MAX_ORDER {
            return Err(Error::TooLarge {
                what: "the order for Laplace expansion",
                limit: Self::MAX_ORDER as u64,
            });
        }
        by_integers(matrix, |a, cx| self.expand(a, cx))
    }
}
