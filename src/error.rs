//! The one error type of the computations.

/// Why a call gave no answer. Rows and columns are counted from 0.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// The rows are not all of one length.
    #[error("row {row} has {found} entries, but row 0 has {expected}")]
    Ragged {
        /// The first row whose length differs.
        row: usize,
        /// The length of row 0.
        expected: usize,
        /// The length of this row.
        found: usize,
    },
    /// The operation needs a square matrix.
    #[error("the matrix is {rows}×{cols}, which is not square")]
    NotSquare {
        /// The number of rows.
        rows: usize,
        /// The number of columns.
        cols: usize,
    },
    /// An entry is NaN or infinite.
    #[error("the entry in row {row}, column {col} is not finite")]
    NotFinite {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        col: usize,
    },
    /// An entry is a fraction over zero.
    #[error("the entry in row {row}, column {col} has a zero denominator")]
    ZeroDenominator {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        col: usize,
    },
    /// An entry's denominator shares a factor with the modulus.
    #[error("the denominator in row {row}, column {col} is not invertible for this modulus")]
    DenominatorNotUnit {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        col: usize,
    },
    /// An index names a row, column or vertex that is not there.
    #[error("{what} {index} is out of range: it must be below {len}")]
    OutOfRange {
        /// What the index counts.
        what: &'static str,
        /// The index given.
        index: usize,
        /// The first index that is too large.
        len: usize,
    },
    /// A list of rows or columns names one of them twice.
    #[error("{what} {index} is given twice")]
    Repeated {
        /// What the index counts.
        what: &'static str,
        /// The repeated index.
        index: usize,
    },
    /// Two sizes that must agree do not.
    #[error("expected {expected} {what}, but found {found}")]
    Mismatch {
        /// What was counted.
        what: &'static str,
        /// The count that the other arguments call for.
        expected: usize,
        /// The count given.
        found: usize,
    },
    /// An argument is outside the values that the operation is defined for.
    #[error("{reason}")]
    InvalidArgument {
        /// Which argument, and what it must be.
        reason: String,
    },
    /// The matrix has no inverse: its determinant is zero or, modulo a number, not a unit.
    #[error("the matrix is singular, so it has no inverse")]
    Singular,
    /// The job is past a documented limit.
    #[error("{what} is too large: the limit is {limit}")]
    TooLarge {
        /// The quantity that is limited.
        what: &'static str,
        /// Its greatest allowed value.
        limit: u64,
    },
    /// The job needs more memory than this process can have.
    #[error("the job is too large for the memory available: it needs about {} MB", bytes.div_ceil(1_000_000))]
    OutOfMemory {
        /// An estimate of the need.
        bytes: u64,
    },
    /// This processor or build cannot honour an option.
    #[error("{reason}")]
    Unsupported {
        /// Which option, and why not.
        reason: String,
    },
    /// The progress callback asked to stop.
    #[error("the computation was cancelled")]
    Cancelled,
    /// The operation needs a skew-symmetric matrix, and an entry off the diagonal is not the negative of its
    /// mirror image, or one on it is not zero.
    #[error(
        "the matrix is not skew-symmetric: the entry in row {row}, column {col} is not {}",
        if row == col { "zero".into() } else { format!("minus that in row {col}, column {row}") }
    )]
    NotSkewSymmetric {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        col: usize,
    },
    /// An entry is a fraction, and the operation is defined for integers only.
    #[error("the entry in row {row}, column {col} is not an integer")]
    NotInteger {
        /// The entry's row.
        row: usize,
        /// The entry's column.
        col: usize,
    },
    /// The equations of a linear system contradict each other.
    #[error("the system has no solution")]
    NoSolution,
}

pub(crate) type Result<T, E = Error> = std::result::Result<T, E>;

/// Checks that `index < len`.
pub(crate) fn check_index(what: &'static str, index: usize, len: usize) -> Result<()> {
    if index < len { Ok(()) } else { Err(Error::OutOfRange { what, index, len }) }
}

/// Checks that two counts agree.
pub(crate) fn check_count(what: &'static str, expected: usize, found: usize) -> Result<()> {
    if expected == found { Ok(()) } else { Err(Error::Mismatch { what, expected, found }) }
}
