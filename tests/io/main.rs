//! Reading and writing, through the public interface.
#![cfg(feature = "io")]

mod binary;
mod brackets;
mod files;
mod frames;
mod graphs;
mod numbers;
mod pasted;
mod planted;
mod round_trip;
mod sparse;
mod tables;

use exact_det::io::{AnyMatrix, Error, Reader, Reading};

/// The matrix that most tests spell in one way or another. It is not symmetric, so a transposition shows.
const A: &str = "2 -3 5; 1 6 -7; 4 8 9";

/// The same, with fractions.
const HALVES: &str = "1/2 -3/4; 5/4 2";

/// The entries, printed by `num` and not by the code under test.
fn show(matrix: &AnyMatrix) -> String {
    let matrix = matrix.to_rational().unwrap().map(ToString::to_string);
    matrix.rows().map(|row| row.join(" ")).collect::<Vec<_>>().join("; ")
}

fn show_all(reading: &Reading) -> String {
    reading.matrices.iter().map(show).collect::<Vec<_>>().join(" | ")
}

fn read_with(reader: Reader, input: impl AsRef<[u8]>) -> Result<String, Error> {
    reader.read(input.as_ref()).map(|reading| show_all(&reading))
}

/// Checks every input before it fails, so that one run lists all the faults.
#[track_caller]
fn assert_all<T>(cases: &[T], fault: impl Fn(&T) -> Option<String>) {
    let faults: Vec<_> = cases.iter().filter_map(fault).collect();
    assert!(faults.is_empty(), "\n{}", faults.join("\n"));
}

/// Each of `inputs` is the matrix `expected`.
#[track_caller]
fn assert_reads(expected: &str, inputs: &[&str]) {
    assert_all(inputs, |input| match read_with(Reader::new(), input) {
        Ok(found) if found == expected => None,
        Ok(found) => Some(format!("{input:?} gave {found}")),
        Err(error) => Some(format!("{input:?} was refused: {error}")),
    });
}

/// Each input is refused with a message that contains the text beside it.
#[track_caller]
fn assert_refuses(cases: &[(impl AsRef<[u8]>, &str)]) {
    assert_all(cases, |(input, expected)| {
        let shown = String::from_utf8_lossy(input.as_ref());
        match read_with(Reader::new(), input) {
            Err(error) if error.to_string().contains(expected) => None,
            Err(error) => Some(format!("{shown:?} was refused without {expected:?}: {error}")),
            Ok(found) => Some(format!("{shown:?} gave {found}")),
        }
    });
}
