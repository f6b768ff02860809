//! An integer from its residues and a known divisor, so that only the quotient needs primes.

use crate::arch::Zmod;
use crate::crt::{Crt, Primes};
use crate::error::Result;
use crate::number::{BitTest, IBig, UBig};

/// Some multiple of this divisor.
#[derive(Clone, Copy)]
pub(crate) struct MultipleOf<'a>(pub(crate) &'a UBig);

impl MultipleOf<'_> {
    /// Whether the residue modulo `prime` says anything of the quotient.
    pub(crate) fn can_use(self, prime: u64) -> bool {
        self.0.is_one() || self.0 % prime != 0
    }

    /// The bits that the usable primes `known` lack, for a multiple below 2^`bits` in size.
    pub(crate) fn missing_bits(self, bits: usize, known: &[u64]) -> usize {
        // The quotient is below 2^bits / 2^(length − 1), and its sign takes one more bit.
        let have: usize = known.iter().map(|prime| prime.ilog2() as usize).sum();
        (bits + 2).saturating_sub(self.0.bit_len() + have)
    }

    /// Usable primes that make up for [`Self::missing_bits`].
    pub(crate) fn draw(self, bits: usize, known: &[u64], source: &mut Primes) -> Result<Vec<u64>> {
        source.draw_bits(self.missing_bits(bits, known), |prime| self.can_use(prime))
    }

    /// The multiple, from its residues modulo enough usable primes.
    pub(crate) fn with_residues(self, primes: &[u64], residues: impl IntoIterator<Item = u64>) -> IBig {
        let crt = Crt::new(primes);
        if self.0.is_one() {
            return crt.signed(residues);
        }
        let quotients = primes.iter().zip(residues).map(|(&prime, residue)| {
            let ring = Zmod::new(prime);
            ring.mul(residue, ring.inverse(self.0 % prime).expect("the prime does not divide the divisor"))
        });
        crt.signed(quotients) * self.0
    }
}
