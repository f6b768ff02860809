//! The compatibility promise: this uses the whole public surface, and must pass on every later release.
//! Lines may be added to it, and none changed.

mod algebra;
mod floats;
#[cfg(feature = "io")]
mod io;
mod matrices;
mod programs;
mod rings;
mod spaces;
mod updates;

use exact_det::{BigInt, BigRational, Error, Matrix};

type Outcome = Result<(), Box<dyn std::error::Error>>;

/// Its determinant is 5.
fn sample() -> Matrix<i64> {
    Matrix::from([[2, 1], [1, 3]])
}

fn int(x: i64) -> BigInt {
    x.into()
}

fn ratio(numer: i64, denom: i64) -> BigRational {
    BigRational::new(numer.into(), denom.into())
}

/// Holds for a type that can be cloned, printed and sent between threads.
fn is_plain<T: Clone + std::fmt::Debug + Send + Sync + 'static>() {}

#[test]
fn errors_can_be_made_matched_and_printed() {
    is_plain::<Error>();
    let errors = [
        Error::Ragged { row: 1, expected: 2, found: 3 },
        Error::NotSquare { rows: 1, cols: 2 },
        Error::NotFinite { row: 0, col: 1 },
        Error::ZeroDenominator { row: 0, col: 1 },
        Error::DenominatorNotUnit { row: 0, col: 1 },
        Error::OutOfRange { what: "row", index: 2, len: 2 },
        Error::Repeated { what: "row", index: 0 },
        Error::Mismatch { what: "entries", expected: 4, found: 3 },
        Error::InvalidArgument { reason: "a reason".into() },
        Error::Singular,
        Error::TooLarge { what: "the order", limit: 20 },
        Error::OutOfMemory { bytes: 1 << 40 },
        Error::Unsupported { reason: "another reason".into() },
        Error::Cancelled,
    ];
    let messages = std::collections::HashSet::<String>::from_iter(errors.iter().map(Error::to_string));
    assert_eq!(messages.len(), errors.len());
}
