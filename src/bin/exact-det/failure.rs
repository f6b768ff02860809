//! Every way to end without an answer, and its exit status.

use std::fmt::Display;
use std::io::{ErrorKind, Write};
use std::process::ExitCode;

use exact_det::Error;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Failure {
    /// A mathematical "no": status 1.
    No(String),
    /// Bad input or usage: status 2.
    Bad(String),
    /// Whoever read the output has all that they want: a quiet end, with status 0.
    ClosedPipe,
}

impl Failure {
    pub fn bad(message: impl Display) -> Self {
        Self::Bad(message.to_string())
    }

    pub fn report(self) -> ExitCode {
        let (status, message) = match self {
            Self::No(message) => (1, message),
            Self::Bad(message) => (2, message),
            Self::ClosedPipe => return ExitCode::SUCCESS,
        };
        say(message);
        ExitCode::from(status)
    }
}

/// Writes one line to standard error. If that fails, there is nowhere left to say so.
pub fn say(message: impl Display) {
    let _ = writeln!(std::io::stderr(), "exact-det: {message}");
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        match error {
            Error::Singular | Error::NoSolution => Self::No(error.to_string()),
            // The command counts from 1, as editors and its own messages about input do.
            Error::DenominatorNotUnit { row, col } => {
                Self::bad(Error::DenominatorNotUnit { row: row + 1, col: col + 1 })
            }
            Error::NotSkewSymmetric { row, col } => {
                Self::bad(Error::NotSkewSymmetric { row: row + 1, col: col + 1 })
            }
            Error::NotInteger { row, col } => Self::bad(Error::NotInteger { row: row + 1, col: col + 1 }),
            _ => Self::bad(error),
        }
    }
}

/// A failure to write. Those of reading get the file's name, in `input`.
impl From<std::io::Error> for Failure {
    fn from(error: std::io::Error) -> Self {
        exact_det::io::Error::from(error).into()
    }
}

impl From<exact_det::io::Error> for Failure {
    fn from(error: exact_det::io::Error) -> Self {
        match error.as_io() {
            Some(cause) if cause.kind() == ErrorKind::BrokenPipe => Self::ClosedPipe,
            Some(cause) => Self::Bad(format!("cannot write the output: {cause}")),
            None => Self::bad(error),
        }
    }
}
