//! Euclid's algorithm on pairs of rows.

use super::{Determinant, by_integers};
use crate::bound::hadamard;
use crate::context::{Context, Phase};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::modular::ring::{BigRing, Ring, WordRing};
use crate::number::{BitTest, Entry, IBig, UBig};

/// Elimination by Euclid's algorithm on pairs of rows, which needs no inverse and no fraction.
///
/// Subtracting a multiple of one row from another keeps the determinant, and swapping them negates it.
/// Repeating the two, as Euclid does, leaves the gcd of the leading entries in one row and zero in the
/// other, until the matrix is triangular. Left alone the entries would explode, so all of this is done
/// modulo a number above twice Hadamard's bound, where the residue nearest to zero is the determinant.
///
/// It takes about n³/3 steps on numbers as long as that bound. It is the method that works modulo any
/// composite number; over the integers, [`Bareiss`](crate::Bareiss) is faster.
///
/// ```
/// use exact_det::{BigInt, Determinant, Matrix, RowGcd};
///
/// assert_eq!(RowGcd.det(&Matrix::from([[6i64, 5], [10, 7]]))?, BigInt::from(-8));
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct RowGcd;

impl<T: Entry> Determinant<T> for RowGcd {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact> {
        by_integers(matrix, det)
    }
}

fn det(a: &Integers<'_>, cx: &Context) -> Result<IBig> {
    // As |det| < 2^bits, the top bit of its residue is its sign.
    let bits = hadamard(a);
    let modulus = UBig::ONE << (bits + 1);
    let residue = det_modulo(a, &modulus, cx)?;
    Ok(if residue.bit(bits) { IBig::from(residue) - modulus } else { residue.into() })
}

/// The determinant of a square integer matrix in `0..modulus`, for any `modulus` ≥ 1.
pub(crate) fn det_modulo(a: &Integers<'_>, modulus: &UBig, cx: &Context) -> Result<UBig> {
    fn reduced<R: Ring>(ring: &R, a: &Integers<'_>, cx: &Context) -> Result<UBig> {
        let residues = Matrix::from_fn(a.nrows(), a.ncols(), |row, col| ring.reduce(&a.entry(row, col)))?;
        det_in(ring, residues, cx).map(Into::into)
    }
    if let Some(ring) = WordRing::new(modulus) {
        return reduced(&ring, a, cx);
    }
    // A residue keeps the room of the product that it was reduced from.
    memory::ensure(a.nrows() * a.ncols(), size_of::<UBig>() + 2 * modulus.bit_len() / 8)?;
    reduced(&BigRing::new(modulus.clone()), a, cx)
}

/// The determinant of a square matrix of residues.
pub(crate) fn det_in<R: Ring>(ring: &R, mut a: Matrix<R::Residue>, cx: &Context) -> Result<R::Residue> {
    let sign = triangulate(ring, &mut a, cx)?;
    Ok((0..a.nrows()).fold(sign, |det, k| ring.mul(&det, &a[(k, k)])))
}

/// Clears everything below the diagonal of a matrix with at least as many columns as rows. Returns the
/// determinant, 1 or −1, of the row operations that did it.
pub(crate) fn triangulate<R: Ring>(ring: &R, a: &mut Matrix<R::Residue>, cx: &Context) -> Result<R::Residue> {
    let order = a.nrows();
    let phase = cx.phase("eliminating", (1..=order).map(|width| width * (width - 1)).sum());
    let mut sign = ring.one();
    for k in 0..order {
        for row in k + 1..order {
            let [pivot, row] = a.two_rows_mut(k, row);
            if clear_lead(ring, &mut pivot[k..], &mut row[k..], &phase)? {
                sign = ring.neg(&sign);
            }
            phase.advance(order - k)?;
        }
    }
    Ok(sign)
}

/// Leaves the gcd of the two leading entries in `pivot`, and zero in `row`. Returns whether that took an
/// odd number of swaps.
fn clear_lead<R: Ring>(
    ring: &R,
    pivot: &mut [R::Residue],
    row: &mut [R::Residue],
    phase: &Phase,
) -> Result<bool> {
    // The usual case: one subtraction is enough. Otherwise the pivot becomes a proper divisor of itself,
    // which can happen at most log₂ m times in a column.
    if !ring.is_zero(&row[0]) && !ring.is_zero(&pivot[0]) {
        let quotient = ring.quotient(&row[0], &pivot[0]);
        ring.sub_multiple(row, &quotient, pivot);
    }
    if ring.is_zero(&row[0]) {
        return Ok(false);
    }

    // Euclid needs only the leading entries. Here [lead, s, t] stands for the row s·pivot + t·row.
    let mut upper = [pivot[0].clone(), ring.one(), ring.zero()];
    let mut lower = [row[0].clone(), ring.zero(), ring.one()];
    let mut odd = false;
    while !ring.is_zero(&lower[0]) {
        let quotient = ring.quotient(&upper[0], &lower[0]);
        ring.sub_multiple(&mut upper, &quotient, &lower);
        (upper, lower, odd) = (lower, upper, !odd);
        phase.advance(0)?;
    }
    for (x, y) in pivot.iter_mut().zip(row) {
        let combine = |[_, s, t]: &[R::Residue; 3]| ring.add(&ring.mul(s, x), &ring.mul(t, y));
        (*x, *y) = (combine(&upper), combine(&lower));
    }
    Ok(odd)
}

#[cfg(test)]
mod tests {
    use dashu_int::ops::RemEuclid;

    use super::*;
    use crate::backend::bareiss;
    use crate::number::Random;

    #[test]
    fn any_modulus_gives_the_exact_determinant_reduced() {
        let word = 1u128 << 64;
        let moduli =
            [1, 2, 6, 64, 1_000_000_000, word / 2 + 1, word - 59, word - 1, word, word + 1, 6 * word];
        let (cx, mut random) = (Context::default(), Random::new(1));
        for modulus in moduli.map(UBig::from) {
            for order in (0..8).cycle().take(80) {
                // Multiples of 2 and 3 make columns without a unit common.
                let entry =
                    |_, _| IBig::from(random.word() as i64) * [0, 1, 2, 3, 4, 6][random.below(6) as usize];
                let a = Integers::new(Matrix::from_fn(order, order, entry).unwrap());
                let expected = bareiss::det(&a, &cx).unwrap().rem_euclid(modulus.as_ibig());
                assert_eq!(det_modulo(&a, &modulus, &cx), Ok(expected), "{a:?} modulo {modulus}");
            }
        }
    }
}
