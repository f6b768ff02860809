//! Random combinations of the entries of an inverse, whose denominators divide the determinant.

use super::Divisor;
use super::radix::Radix;
use crate::bound::Bound;
use crate::error::Result;
use crate::matrix::Matrix;
use crate::number::gcd::reconstruct;
use crate::number::{BitTest, IBig, Random, UBig, bits, sum_bits};

/// The length of the entries of B and C.
pub(super) const WEIGHT_BITS: usize = 12;
/// A relation with this many fewer bits than the modulus allows is hardly there by chance.
const MARGIN_BITS: usize = 40;

/// B·A⁻¹·Cᵀ for random B and C. The denominator of one entry is usually almost all of det A.
pub(super) struct Combination {
    pub(super) b: Matrix<i64>,
    pub(super) c: Matrix<i64>,
    /// So many digits in base p determine an entry.
    pub(super) digits: usize,
    /// The rows of the block's denominator and numerator are likely to be well below 2 to this power.
    pub(super) block_bits: usize,
    prime: u64,
    bound: Bound,
    /// An entry's numerator is below half of 2 to this power.
    floor: usize,
}

impl Combination {
    /// B and C have `count` rows. A numerator b·adj(A)·cᵀ is at most ‖b‖₁‖c‖₁ times a cofactor.
    pub(super) fn new(count: usize, order: usize, prime: u64, bound: Bound) -> Result<Self> {
        let mut random = Random::new(prime);
        let [b, c] =
            [(); 2].map(|()| Matrix::from_fn(count, order, |_, _| random.signed((1 << WEIGHT_BITS) - 1)));
        let floor = bound.cofactor + 2 * (WEIGHT_BITS + sum_bits(order)) + 1;
        let block_bits = bound.det / count + floor.saturating_sub(bound.det) + MARGIN_BITS;
        Ok(Self {
            b: b?,
            c: c?,
            digits: Radix::digits_for(prime, bound.det + floor + 1),
            block_bits,
            prime,
            bound,
            floor,
        })
    }

    /// The numerator and denominator of an entry, from enough of its low digits. They need not be carried.
    pub(super) fn entry(&self, digits: &[i128]) -> (IBig, UBig) {
        assert!(digits.len() >= self.digits);
        let (residue, modulus) = Radix::residue(self.prime, digits);
        reconstruct(&residue, &modulus, self.floor)
    }

    /// What follows from the determinant of a block F of `count` rows, whose denominator divides det A.
    ///
    /// By the identities of Cauchy–Binet and Jacobi, det A·det F is a sum of the minors of A that lack `count`
    /// rows, with weights that add up to at most ∏ ‖b‖₁‖c‖₁. So the larger det F is, the smaller is det A.
    pub(super) fn divisor(&self, count: usize, (numer, denom): (IBig, UBig)) -> Divisor {
        let weights = 2 * count * (WEIGHT_BITS + sum_bits(self.b.ncols()));
        // |det F| is more than 2 to this power.
        let least = bits(&numer) as i64 - 1 - denom.bit_len() as i64;
        let implied = usize::try_from(self.bound.minor(count) + weights as i64 - least);
        let det_bits = implied.ok().filter(|_| !numer.is_zero()).unwrap_or(usize::MAX).min(self.bound.det);
        Divisor { value: denom, det_bits }
    }

    /// Whether these digits seem those of a fraction that they already determine. It proves nothing.
    pub(super) fn seems_small(&self, digits: &[i128]) -> bool {
        let (residue, modulus) = Radix::residue(self.prime, digits);
        let (numer, denom) = reconstruct(&residue, &modulus, modulus.bit_len() / 2);
        bits(&numer) + denom.bit_len() + MARGIN_BITS < modulus.bit_len()
    }
}
