//! The textbook determinant in floating point, for `verify` to judge when nothing is claimed.

use exact_det::io::AnyMatrix;
use exact_det::{Error, round_to_f64};

/// The product of the pivots of an `f64` LU with partial pivoting, with no guard against overflow.
pub fn float_det(matrix: &AnyMatrix) -> Result<f64, Error> {
    let floats = |row: &[_]| row.iter().map(|x| Ok(round_to_f64(x)?.value)).collect();
    let mut rows: Vec<Vec<f64>> = matrix.to_rational()?.rows().map(floats).collect::<Result<_, Error>>()?;
    let mut det = 1.0;
    for k in 0..rows.len() {
        // Of equal candidates, the first: `max_by` takes the last that it sees.
        let best = (k..rows.len()).rev().max_by(|&i, &j| rows[i][k].abs().total_cmp(&rows[j][k].abs()));
        if let Some(row) = best.filter(|&row| row != k) {
            rows.swap(k, row);
            det = -det;
        }
        let pivot = std::mem::take(&mut rows[k]);
        if pivot[k] == 0.0 {
            return Ok(0.0);
        }
        det *= pivot[k];
        for row in rows[k + 1..].iter_mut().filter(|row| row[k] != 0.0) {
            let factor = row[k] / pivot[k];
            row[k + 1..].iter_mut().zip(&pivot[k + 1..]).for_each(|(x, above)| *x -= factor * above);
        }
    }
    Ok(det)
}
