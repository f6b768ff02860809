//! One random combination of the entries of an inverse, whose denominator divides the determinant.

use dashu_int::ops::RemEuclid;

use super::Radix;
use crate::number::gcd::reconstruct;
use crate::number::{BitTest, IBig, Random, UBig, bits};

/// The fraction b·A⁻¹·cᵀ for random b and c. Its denominator is usually almost all of det A.
pub(crate) struct Combination {
    pub(crate) b: Vec<i64>,
    pub(crate) c: Vec<i64>,
    /// So many digits in base p determine it.
    pub(crate) digits: usize,
    prime: u64,
    /// The numerator is below half of 2 to this power.
    floor: usize,
}

impl Combination {
    /// The length of the entries of b and c.
    pub(super) const BITS: usize = 12;

    /// For a determinant and cofactors below 2 to these powers. The numerator b·adj(A)·cᵀ is at most
    /// ‖b‖₁‖c‖₁ times a cofactor.
    pub(crate) fn new(order: usize, prime: u64, det_bits: usize, cofactor_bits: usize) -> Self {
        let mut random = Random::new(prime);
        let [b, c] = [(); 2].map(|()| (0..order).map(|_| random.signed((1 << Self::BITS) - 1)).collect());
        let floor = cofactor_bits + 2 * (Self::BITS + order.next_power_of_two().ilog2() as usize) + 1;
        Self { b, c, digits: Radix::digits_for(prime, det_bits + floor + 1), prime, floor }
    }

    /// The denominator, from enough of the low digits. They need not be carried.
    pub(crate) fn denominator(&self, digits: &[i128]) -> UBig {
        assert!(digits.len() >= self.digits);
        let (residue, modulus) = self.residue(digits);
        reconstruct(&residue, &modulus, self.floor).1
    }

    /// Whether these digits look like those of a fraction that they already determine. It proves nothing.
    pub(super) fn seems_short(&self, digits: &[i128]) -> bool {
        /// A fraction this much shorter than the modulus is hardly there by chance.
        const MARGIN_BITS: usize = 40;
        let (residue, modulus) = self.residue(digits);
        let (numer, denom) = reconstruct(&residue, &modulus, modulus.bit_len() / 2);
        bits(&numer) + denom.bit_len() + MARGIN_BITS < modulus.bit_len()
    }

    fn residue(&self, digits: &[i128]) -> (UBig, UBig) {
        let modulus = UBig::from(self.prime).pow(digits.len());
        (
            Radix::new(self.prime, digits.len()).evaluate(digits).rem_euclid(IBig::from(modulus.clone())),
            modulus,
        )
    }
}
