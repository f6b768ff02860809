//! The report on a claimed matrix, such as an inverse or a solution.

use std::fmt;

use super::claim::Claim;
use super::tolerance::Allowance;
use super::{Report, Tolerance, assert_within};
use crate::context::Context;
use crate::error::{Error, Result, check_count};
use crate::matrix::{Matrix, MatrixLike};
use crate::number::Entry;

/// Compares a claimed matrix with an exact one, entry by entry, and finds the worst entry: the one
/// whose error is the greatest multiple of what `tolerance` allows it.
///
/// ```
/// use exact_det::{Matrix, Ratio, Tolerance, verify_entries};
///
/// let exact = Matrix::from([[Ratio::new(1, 3), Ratio::new(2, 3)]]);
/// let claim = Matrix::from([[0.3333333333333333, 0.6667]]);
/// let report = verify_entries(&exact, &claim, Tolerance::default())?;
/// let (row, col, worst) = report.worst().expect("the matrix has entries");
/// assert_eq!((report.failures(), row, col, worst.correct_digits()), (1, 0, 1, 4));
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::Mismatch`] if the shapes differ; [`Error::NotFinite`] for such an entry of `exact`;
/// [`Error::ZeroDenominator`] for such an entry of either.
pub fn verify_entries<C: Entry + 'static>(
    exact: &impl MatrixLike,
    claim: &Matrix<C>,
    tolerance: Tolerance,
) -> Result<EntriesReport> {
    let (nrows, ncols) = exact.shape();
    check_count("rows in the claim", nrows, claim.nrows())?;
    check_count("columns in the claim", ncols, claim.ncols())?;
    let exact = exact.form()?.into_dense()?;
    let allowance = Allowance::from(tolerance);
    let entries = exact.as_slice().len();
    let phase = Context::current().phase("comparing", entries);
    let (mut failures, mut worst) = (0, None);
    for (index, (value, claim)) in exact.as_slice().iter().zip(claim.as_slice()).enumerate() {
        let (row, col) = (index / ncols, index % ncols);
        let claim = Claim::new(claim).map_err(|_| Error::ZeroDenominator { row, col })?;
        let severity = claim.severity(value, &allowance);
        failures += usize::from(!severity.is_within());
        if worst.as_ref().is_none_or(|(so_far, _)| severity > *so_far) {
            worst = Some((severity, (row, col, claim)));
        }
        phase.advance(1)?;
    }
    let worst = worst.map(|(_, (row, col, claim))| (row, col, Report::of(exact[(row, col)].clone(), claim)));
    Ok(EntriesReport { tolerance, entries, failures, worst })
}

/// How far a claimed matrix is from the exact one. `Display` gives it in words.
#[derive(Clone, Debug)]
pub struct EntriesReport {
    tolerance: Tolerance,
    entries: usize,
    failures: usize,
    worst: Option<(usize, usize, Report)>,
}

impl EntriesReport {
    /// The row and column of the worst entry, counted from 0, and its report; `None` for a matrix
    /// without entries.
    pub fn worst(&self) -> Option<(usize, usize, &Report)> {
        self.worst.as_ref().map(|(row, col, report)| (*row, *col, report))
    }

    /// The number of entries that are out of tolerance.
    pub fn failures(&self) -> usize {
        self.failures
    }

    /// Whether every entry is within the tolerance.
    pub fn is_within(&self) -> bool {
        self.failures == 0
    }

    /// The assertion for a test.
    ///
    /// # Panics
    /// With the whole report as its message, unless every entry is within the tolerance.
    #[track_caller]
    pub fn assert_within(&self) {
        assert_within(self.is_within(), self.tolerance, self);
    }
}

impl fmt::Display for EntriesReport {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:16}{} of {} out of tolerance", "entries", self.failures, self.entries)?;
        let Some((row, col, report)) = self.worst() else { return Ok(()) };
        writeln!(f, "\n{:16}row {row}, column {col}, counting from 0", "worst entry")?;
        report.fmt(f)
    }
}
