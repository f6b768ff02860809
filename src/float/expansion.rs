//! The sign of a determinant of order 4 or less, by cofactor expansion in floating point.
//!
//! Beside each computed minor goes its magnitude m: the same expansion with every term positive. The
//! bound below holds in every rounding mode, with u = 2⁻⁵², and under flush-to-zero.
//!
//! - The squares of the entries must sum to less than 2²⁵⁶. So each is below 2¹²⁸, and nothing overflows.
//! - Each of the n! terms of the determinant meets at most 2 + 3 + 4 roundings. That makes an error of at
//!   most 9.01u times the exact magnitude, and the computed m falls short of that by a factor 1 − 9u at most.
//! - A subnormal operand that is read as 0, or a result that underflows, errs by less than 2⁻¹⁰²². At most
//!   three more entries multiply that, and it can happen in fewer than 2⁸ places.

use crate::matrix::Source;

/// 10u.
const ERROR: f64 = 10.0 * f64::EPSILON;
/// 2¹²⁸.
const LIMIT: f64 = u128::MAX as f64;
/// 2⁻⁶²⁹, twice what underflow can cost.
const FLOOR: f64 = f64::MIN_POSITIVE * LIMIT * LIMIT * LIMIT * 512.0;

#[derive(Clone, Copy)]
struct Minor {
    value: f64,
    magnitude: f64,
}

impl Minor {
    #[inline(always)]
    fn entry(value: f64) -> Self {
        Self { value, magnitude: value.abs() }
    }

    #[inline(always)]
    fn sign<const N: usize>(self, rows: &[[f64; N]; N]) -> Option<i8> {
        let squares: f64 = (0..N).map(|col| rows.iter().map(|row| row[col] * row[col]).sum::<f64>()).sum();
        let is_proved = squares < LIMIT * LIMIT && self.value.abs() > ERROR * self.magnitude + FLOOR;
        is_proved.then_some(if self.value < 0.0 { -1 } else { 1 })
    }

    /// Expands along a row given as pairs of an entry and its minor.
    #[inline(always)]
    fn expand<const K: usize>(terms: [(f64, Self); K]) -> Self {
        // Adding to −0 changes nothing, so it costs nothing.
        let (mut value, mut magnitude) = (-0.0, -0.0);
        for (j, (entry, minor)) in terms.into_iter().enumerate() {
            let term = entry * minor.value;
            value = if j % 2 == 0 { value + term } else { value - term };
            magnitude += entry.abs() * minor.magnitude;
        }
        Self { value, magnitude }
    }

    #[inline(always)]
    fn of_two(a: &[f64], b: &[f64], [i, j]: [usize; 2]) -> Self {
        let (plus, minus) = (a[i] * b[j], a[j] * b[i]);
        Self { value: plus - minus, magnitude: plus.abs() + minus.abs() }
    }

    #[inline(always)]
    fn of_three(a: &[f64], b: &[f64], c: &[f64], [i, j, k]: [usize; 3]) -> Self {
        let minor = |cols| Self::of_two(b, c, cols);
        Self::expand([(a[i], minor([j, k])), (a[j], minor([i, k])), (a[k], minor([i, j]))])
    }

    #[inline(always)]
    fn of_four([a, b, c, d]: &[[f64; 4]; 4]) -> Self {
        Self::expand([
            (a[0], Self::of_three(b, c, d, [1, 2, 3])),
            (a[1], Self::of_three(b, c, d, [0, 2, 3])),
            (a[2], Self::of_three(b, c, d, [0, 1, 3])),
            (a[3], Self::of_three(b, c, d, [0, 1, 2])),
        ])
    }
}

/// The sign, if the order is small, the entries are floats, and rounding cannot have changed it.
#[inline(always)]
pub(super) fn sign(matrix: &impl Source) -> Option<i8> {
    // Order 3 is the commonest, and so quick that a jump table would show in its time.
    if matrix.shape() == (3, 3) {
        let rows @ [a, b, c] = &floats(matrix)?;
        return Minor::of_three(a, b, c, [0, 1, 2]).sign(rows);
    }
    match matrix.shape() {
        (1, 1) => floats(matrix).and_then(|rows @ [[a]]| Minor::entry(a).sign(&rows)),
        (2, 2) => floats(matrix).and_then(|rows @ [a, b]| Minor::of_two(&a, &b, [0, 1]).sign(&rows)),
        (4, 4) => floats(matrix).and_then(|rows| Minor::of_four(&rows).sign(&rows)),
        _ => None,
    }
}

/// An entry that no `f64` holds, such as 2⁵³ + 1, gives `None`: nothing is rounded on the way in.
#[inline(always)]
fn floats<const N: usize>(matrix: &impl Source) -> Option<[[f64; N]; N]> {
    let mut rows = [[0.0; N]; N];
    // Reading the last entry first lets its bounds check stand for all the others.
    for (row, entries) in rows.iter_mut().enumerate().rev() {
        for (col, entry) in entries.iter_mut().enumerate().rev() {
            *entry = matrix.float(row, col)?;
        }
    }
    Some(rows)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::matrix::Matrix;

    #[test]
    fn underflow_in_the_last_step_leaves_the_sign_open() {
        // In units of the least float, the terms 1.5 + 1.5 − 3 round to 2 + 2 − 3.
        let least = f64::from_bits(1);
        let singular = Matrix::from([[least, least, -3.0 * least], [1.0, 0.0, -1.5], [0.0, 1.0, -1.5]]);
        assert_eq!(sign(&singular), None);
    }
}
