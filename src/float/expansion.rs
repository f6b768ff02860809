//! The sign of a determinant of order 4 or less, by cofactor expansion in floating point.
//!
//! Beside each computed minor d of order k goes a magnitude m, and the true minor is within eₖ·m of d,
//! where e₁ = 0. Let u = 2⁻⁵³, and let η = 2⁻¹⁰⁷⁵ bound the error of a product that underflows; sums
//! suffer none. A step computes d = Σ ±aⱼdⱼ and m = F + Σ |aⱼ|mⱼ, each of k terms.
//!
//! - Rounding is monotone, so |dⱼ| ≤ mⱼ gives |d| ≤ m. Hence an overflow anywhere, or an entry that is
//!   not finite, leaves the last m infinite or NaN, and the test fails.
//! - Otherwise, with S = Σ |aⱼ|mⱼ, the error of d is at most (eₖ₋₁ + γₖ)·S + 2kη, for γₖ = ku/(1 − ku).
//! - m ≥ (S + F − kη)(1 − u)ᵏ⁺¹, and F is so large that 2kη ≤ γₖ(F − kη).
//!
//! So eₖ = (eₖ₋₁ + γₖ)/(1 − u)ᵏ⁺¹ will do, and e₄ < (2 + 3 + 4 + 1)·u.

use crate::matrix::Source;

/// 16u, which exceeds e₄.
const ERROR: f64 = 8.0 * f64::EPSILON;
/// F = 2⁻⁹⁷³: the least magnitude whose product with `ERROR` is normal, and so exact.
const FLOOR: f64 = f64::MIN_POSITIVE / ERROR;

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
    fn sign(self) -> Option<i8> {
        (self.value.abs() > ERROR * self.magnitude).then_some(if self.value < 0.0 { -1 } else { 1 })
    }

    /// Expands along a row whose entries come paired with their minors.
    #[inline(always)]
    fn expand<const K: usize>(terms: [(f64, Self); K]) -> Self {
        // Adding to −0 changes nothing, so it costs nothing.
        let (mut value, mut magnitude) = (-0.0, FLOOR);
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
        Self { value: plus - minus, magnitude: plus.abs() + minus.abs() + FLOOR }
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
        let [a, b, c] = &floats(matrix)?;
        return Minor::of_three(a, b, c, [0, 1, 2]).sign();
    }
    match matrix.shape() {
        (1, 1) => Minor::entry(matrix.float(0, 0)?).sign(),
        (2, 2) => floats::<2>(matrix).and_then(|[a, b]| Minor::of_two(&a, &b, [0, 1]).sign()),
        (4, 4) => Minor::of_four(&floats(matrix)?).sign(),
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
