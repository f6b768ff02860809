//! The verdict on a claimed inverse or solution in a file.

use exact_det::io::{AnyMatrix, Numbers};
use exact_det::{BigRational, Matrix, Rounding, Tolerance, round_to_f32, verify_entries};
use serde_json::{Value, json};

use super::verdict::{Verdict, fields, words};
use crate::failure::Failure;
use crate::output::number_text;

/// Compares `claim`, which was read as `numbers`, with the exact result for a non-singular matrix.
pub fn judge(
    exact: &Matrix<BigRational>,
    claim: &AnyMatrix,
    numbers: Numbers,
    tolerance: Tolerance,
    digits: Option<usize>,
) -> Result<Verdict, Failure> {
    let mut claim = claim.to_rational()?;
    // Programs print a vector as a row as often as they do as a column.
    if (exact.ncols(), claim.nrows(), claim.ncols()) == (1, 1, exact.nrows()) {
        claim = claim.transpose();
    }
    let single = |x: &BigRational| round_to_f32(x).ok().filter(|x| x.rounding == Rounding::Exact);
    let singles: Option<Vec<f32>> = claim
        .as_slice()
        .iter()
        .map(|x| single(x).filter(|_| numbers == Numbers::F32).map(|x| x.value))
        .collect();
    let report = match singles {
        Some(singles) => {
            verify_entries(exact, &Matrix::from_vec(claim.nrows(), claim.ncols(), singles)?, tolerance)
        }
        None => verify_entries(exact, &claim, tolerance),
    }?;
    let mut json = json!({ "result": Value::Null, "failures": report.failures().to_string() });
    if let Some((row, col, worst)) = report.worst() {
        json["result"] = number_text(worst.exact(), digits)?.into();
        json["worst"] = fields(worst)?;
        json["worst"]["row"] = row.to_string().into();
        json["worst"]["column"] = col.to_string().into();
    }
    let judgement = Some((tolerance, report.is_within()));
    Ok(Verdict { lines: vec![words(&report, digits)], json, is_singular: false, judgement })
}
