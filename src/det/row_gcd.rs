//! Euclid's algorithm on pairs of rows.

use super::{Determinant, by_integers};
use crate::bound::{self, hadamard};
use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::{BitTest, Entry, IBig, UBig};
use crate::zmod::ring::{BigRing, Ring, WordRing, euclid};

/// Elimination by Euclid's algorithm on pairs of rows, which needs no inverse and no fraction.
///
/// Subtracting a multiple of one row from another keeps the determinant. Doing so back and forth, as
/// Euclid does, leaves the gcd of the leading entries in one row and zero in the other. That goes on
/// until the matrix is triangular. Left alone the entries would explode, so all of this is done modulo
/// a number above twice Hadamard's bound, where the residue nearest to zero is the determinant.
///
/// It takes about n³/3 steps on numbers as large as that bound. It is the method that works modulo any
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
    let bits = bound::check(hadamard(a))?;
    let modulus = UBig::ONE << (bits + 1);
    let residue = det_modulo(a, &modulus, cx)?;
    Ok(if residue.bit(bits) { IBig::from(residue) - modulus } else { residue.into() })
}

/// The determinant of a square integer matrix in `0..modulus`, for any `modulus` ≥ 1.
fn det_modulo(a: &Integers<'_>, modulus: &UBig, cx: &Context) -> Result<UBig> {
    fn reduced<R: Ring>(ring: &R, a: &Integers<'_>, cx: &Context) -> Result<UBig> {
        let residues = Matrix::from_fn(a.nrows(), a.ncols(), |row, col| ring.reduce(&a.entry(row, col)))?;
        euclid::det(ring, residues, cx).map(Into::into)
    }
    if let Some(ring) = WordRing::new(modulus, cx.kernel) {
        return reduced(&ring, a, cx);
    }
    let ring = BigRing::new(modulus.clone());
    memory::ensure(a.nrows() * a.ncols(), 2 * ring.residue_size())?;
    reduced(&ring, a, cx)
}

#[cfg(test)]
mod tests {
    use dashu_int::ops::RemEuclid;

    use super::*;
    use crate::det::bareiss;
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
