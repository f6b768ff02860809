//! The determinant and the inverse of a matrix that changes.
//!
//! The inverse is kept modulo enough primes for a proved bound on every minor. A step is then word
//! arithmetic, and only what is asked for is reconstructed.

mod batch;
mod bound;
mod change;
mod line;
mod residues;
mod state;
#[cfg(test)]
mod tests;
mod trial;

use std::fmt;
use std::mem::take;
use std::sync::OnceLock;

use num_rational::BigRational;
use num_traits::Zero;

use line::quotients;
use state::State;
pub use trial::{Candidate, Trial};

use super::block::to_public;
use super::layout::{Axis, rotation};
use crate::algebra::{adjugate, inverse};
use crate::context::{Context, parallel};
use crate::error::{Error, Result, check_index};
use crate::matrix::{Matrix, MatrixLike};
use crate::memory;
use crate::number::{Exact, IBig, Rational, UnsignedAbs};

/// A square matrix that changes, with its exact determinant, inverse and adjugate.
///
/// Each `try_` method proposes a change and returns a [`Trial`], which knows the new determinant.
/// [`Trial::commit`] applies the change, and dropping the trial rejects it. Entries may be of any
/// [`Entry`](crate::Entry) type, and of another at each step.
///
/// ```
/// use exact_det::{Matrix, Tracker};
///
/// let mut tracker = Tracker::new(&Matrix::from([[2, 1], [1, 3]]))?;
/// let trial = tracker.try_replace_row(0, &[4, 2])?;
/// assert_eq!(trial.det().to_string(), "10");
/// assert_eq!(trial.ratio().unwrap().to_string(), "2");
/// trial.commit();
///
/// // A singular matrix is a state like any other.
/// tracker.try_replace_col(1, &[2.0, 0.5])?.commit();
/// assert!(tracker.is_singular());
/// assert_eq!(tracker.adjugate_entry(0, 0)?.to_string(), "1/2");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Cost
/// From a regular matrix of order n, a trial takes O(n) word operations for each 50 bits of the determinant's
/// bound if it replaces one line or entry, and O(n²) if it brings both a row and a column. A commit takes
/// O(n²), and either takes k times that for k lines. The memory is n² words for each 50 bits. When the bound
/// outgrows the primes, each new one costs O(n³).
///
/// From a singular matrix, of any rank, a trial costs a fresh [`det`](crate::det). The commit that leaves it
/// costs as much as [`Tracker::new`], and the first use of its adjugate a fresh one.
///
/// # Errors
/// A bad position is [`Error::OutOfRange`] or [`Error::Repeated`], a bad length [`Error::Mismatch`], and an
/// entry that is no number [`Error::NotFinite`] or [`Error::ZeroDenominator`]. Work may also end in
/// [`Error::OutOfMemory`], [`Error::TooLarge`] or [`Error::Cancelled`]. No error changes the tracker.
#[derive(Clone)]
pub struct Tracker {
    state: State,
    det: BigRational,
    /// The adjugate, once it has been asked for in a state whose residues do not give it.
    fresh_adjugate: OnceLock<Matrix<BigRational>>,
}

impl Tracker {
    /// Starts from any square matrix. It costs O(n³) for each 50 bits of the determinant's bound.
    ///
    /// # Errors
    /// Those of [`det`](crate::det).
    pub fn new(matrix: &impl MatrixLike) -> Result<Self> {
        let order = matrix.order()?;
        memory::ensure(order.saturating_mul(order), 4 * size_of::<Rational>())?;
        let entries = matrix.form()?.into_dense()?.map(|x| x.clone().canonicalize());
        let state = State::new(entries, &Context::current())?;
        Ok(Self { det: public(&state.det.value()), state, fresh_adjugate: OnceLock::new() })
    }

    /// Replaces the whole matrix by one of any order.
    pub fn replace_matrix(&mut self, matrix: &impl MatrixLike) -> Result<()> {
        Self::new(matrix).map(|tracker| *self = tracker)
    }

    /// The number of rows, and of columns.
    pub fn order(&self) -> usize {
        self.state.entries.nrows()
    }

    /// The determinant.
    pub fn det(&self) -> &BigRational {
        &self.det
    }

    /// Whether the determinant is zero.
    pub fn is_singular(&self) -> bool {
        self.det.is_zero()
    }

    /// A copy of the matrix.
    pub fn matrix(&self) -> Matrix<BigRational> {
        self.state.entries.map(to_public)
    }

    /// One entry of the matrix.
    pub fn entry(&self, row: usize, col: usize) -> Result<BigRational> {
        self.check_position(row, col)?;
        Ok(to_public(&self.state.entries[(row, col)]))
    }

    /// The inverse, or [`Error::Singular`].
    pub fn inverse(&self) -> Result<Matrix<BigRational>> {
        self.check_regular()?;
        if self.state.is_covered() {
            self.tabulate(&self.state.det.numerator)
        } else {
            inverse(&self.matrix())
        }
    }

    /// One entry of the inverse, or [`Error::Singular`].
    pub fn inverse_entry(&self, row: usize, col: usize) -> Result<BigRational> {
        self.check_position(row, col)?;
        self.check_regular()?;
        if !self.state.is_covered() {
            return Ok(&self.fresh_adjugate()?[(row, col)] / &self.det);
        }
        Ok(self.cofactor_over(self.state.det.numerator.clone(), row, col))
    }

    /// The adjugate, which is the determinant times the inverse and exists at every rank.
    pub fn adjugate(&self) -> Result<Matrix<BigRational>> {
        if self.state.is_covered() { self.tabulate(&self.scale()) } else { self.fresh_adjugate().cloned() }
    }

    /// One entry of the adjugate: the cofactor of the entry in row `col` and column `row`.
    pub fn adjugate_entry(&self, row: usize, col: usize) -> Result<BigRational> {
        self.check_position(row, col)?;
        if !self.state.is_covered() {
            return Ok(self.fresh_adjugate()?[(row, col)].clone());
        }
        Ok(self.cofactor_over(self.scale(), row, col))
    }

    /// Exchanges two rows.
    pub fn swap_rows(&mut self, first: usize, second: usize) -> Result<()> {
        self.checked_swap(Axis::Rows, first, second)
    }

    /// Exchanges two columns.
    pub fn swap_cols(&mut self, first: usize, second: usize) -> Result<()> {
        self.checked_swap(Axis::Cols, first, second)
    }

    /// Moves every row down by `shift`, or up if that is negative. Rows that leave come in at the other end.
    pub fn rotate_rows(&mut self, shift: isize) {
        rotation(self.order(), shift).for_each(|(first, second)| self.swap(Axis::Rows, first, second));
    }

    /// Moves every column right by `shift`, or left if that is negative, in the same way.
    pub fn rotate_cols(&mut self, shift: isize) {
        rotation(self.order(), shift).for_each(|(first, second)| self.swap(Axis::Cols, first, second));
    }

    fn checked_swap(&mut self, axis: Axis, first: usize, second: usize) -> Result<()> {
        check_index(axis.name(), first.max(second), self.order())?;
        self.swap(axis, first, second);
        Ok(())
    }

    fn swap(&mut self, axis: Axis, first: usize, second: usize) {
        if first != second {
            self.state.swap(axis, first, second);
            self.det = -take(&mut self.det);
            self.fresh_adjugate.take();
        }
    }

    fn check_position(&self, row: usize, col: usize) -> Result<()> {
        check_index(Axis::Rows.name(), row, self.order())?;
        check_index(Axis::Cols.name(), col, self.order())
    }

    fn check_regular(&self) -> Result<()> {
        if self.is_singular() { Err(Error::Singular) } else { Ok(()) }
    }

    fn scale(&self) -> IBig {
        self.state.det.bound.scale.clone().into()
    }

    fn cofactor_over(&self, divisor: IBig, row: usize, col: usize) -> BigRational {
        let cofactor = self.state.residues.cofactor(row, col, &Context::current());
        public(&Rational::from_parts_signed(cofactor, divisor))
    }

    fn fresh_adjugate(&self) -> Result<&Matrix<BigRational>> {
        if let Some(adjugate) = self.fresh_adjugate.get() {
            return Ok(adjugate);
        }
        let adjugate = adjugate(&self.matrix())?;
        Ok(self.fresh_adjugate.get_or_init(|| adjugate))
    }

    /// The scaled adjugate that the residues give, over `divisor`.
    fn tabulate(&self, divisor: &IBig) -> Result<Matrix<BigRational>> {
        let (order, bound, cx) = (self.order(), &self.state.det.bound, Context::current());
        memory::ensure(order * order, bound.bits / 4 + 2 * size_of::<BigRational>())?;
        let phase = cx.phase("reconstructing", order);
        let cost = (order * order) as f64 * bound.fraction_cost();
        Matrix::from_rows(parallel::try_map(cost, 0..order, |row| {
            let cofactors =
                (0..order).map(|col| self.state.residues.cofactor(row, col, &cx) * divisor.sign());
            let row = quotients(&Vec::from_iter(cofactors), &divisor.unsigned_abs());
            phase.advance(1).map(|()| row)
        })?)
    }
}

/// The tracker of the 0×0 matrix, whose determinant is 1.
impl Default for Tracker {
    fn default() -> Self {
        let (state, det) = (State::empty(), BigRational::from_integer(1.into()));
        Self { state, det, fresh_adjugate: OnceLock::new() }
    }
}

impl fmt::Debug for Tracker {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Tracker")
            .field("order", &self.order())
            .field("det", &self.det)
            .finish_non_exhaustive()
    }
}

/// `x` in lowest terms. Unlike `to_ratio`, it spends nothing on an integer.
fn public<E: Exact>(x: &Rational) -> E {
    E::from_rational(x)
}
