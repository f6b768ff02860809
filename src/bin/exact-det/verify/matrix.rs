//! The verdict on a claimed inverse or solution in a file.

use exact_det::io::{self, AnyMatrix, Numbers};
use exact_det::{BigRational, Matrix, Rounding, Tolerance, round_to_f32, verify_entries};
use serde_json::{Value, json};

use super::verdict::{Verdict, fields, line, words};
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

/// The verdict on a claim that has the NaN or infinity which `fault` describes. No entry can be worse.
pub fn judge_not_finite(
    exact: &Matrix<BigRational>,
    fault: &io::Error,
    tolerance: Tolerance,
) -> Result<Verdict, Failure> {
    // In ulps, an infinity may be the right rounding of a huge entry.
    let overflows = |x: &BigRational| round_to_f32(x).is_ok_and(|x| x.rounding == Rounding::Overflow);
    if matches!(tolerance, Tolerance::Ulps(_)) && exact.as_slice().iter().any(overflows) {
        return Err(Failure::Bad(format!("the claim cannot be judged in ulps: {fault}")));
    }
    Ok(Verdict {
        lines: vec![line("worst entry", &fault.to_string())],
        json: json!({ "result": Value::Null, "not_finite": fault.to_string() }),
        is_singular: false,
        judgement: Some((tolerance, false)),
    })
}
