//! Residues that fill a machine word.

use std::hint::select_unpredictable;

use super::Ring;
use crate::arch::{Kernel, WordSum};
use crate::number::{IBig, UBig};
use crate::tuning;

/// The integers modulo a number from 1 to 2⁶⁴.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordRing {
    modulus: u128,
    kernel: Kernel,
}

impl WordRing {
    /// The ring, if `modulus` is in range.
    pub(crate) fn new(modulus: &UBig, kernel: Kernel) -> Option<Self> {
        let modulus = u128::try_from(modulus).ok()?;
        (1..=1 << u64::BITS).contains(&modulus).then_some(Self { modulus, kernel })
    }

    /// The residue of a number below twice the modulus.
    #[inline]
    fn fold(&self, x: u128) -> u64 {
        // The high word of the difference is all ones or zero. A comparison would become a branch.
        let less = x.wrapping_sub(self.modulus);
        (less as u64).wrapping_add(self.modulus as u64 & (less >> u64::BITS) as u64)
    }
}

impl Ring for WordRing {
    type Residue = u64;

    fn modulus(&self) -> UBig {
        self.modulus.into()
    }

    fn cost(&self) -> f64 {
        tuning::WORD_UPDATE
    }

    fn reduce(&self, x: &IBig) -> u64 {
        let modulus = self.modulus as i128;
        (x % modulus).rem_euclid(modulus) as u64
    }

    #[inline]
    fn add(&self, &x: &u64, &y: &u64) -> u64 {
        self.fold(u128::from(x) + u128::from(y))
    }

    #[inline]
    fn sub(&self, &x: &u64, &y: &u64) -> u64 {
        // A modulus of 2⁶⁴ is cast to 0, and the wrapped difference is then right as it stands.
        x.wrapping_sub(y).wrapping_add(select_unpredictable(x < y, self.modulus as u64, 0))
    }

    #[inline]
    fn mul(&self, &x: &u64, &y: &u64) -> u64 {
        (u128::from(x) * u128::from(y) % self.modulus) as u64
    }

    /// Shoup's product, which divides once a row. For f = `factor` < m, the ratio ⌊2⁶⁴f/m⌋ fits a word
    /// and is short of 2⁶⁴f/m by less than 1. With y < 2⁶⁴, q = ⌊ratio·y/2⁶⁴⌋ is therefore short of fy/m
    /// by less than 2, so 0 ≤ fy − qm < 2m.
    fn sub_multiple(&self, row: &mut [u64], &factor: &u64, other: &[u64]) {
        let pairs = row.iter_mut().zip(other);
        let Ok(modulus) = u64::try_from(self.modulus) else {
            return pairs.for_each(|(x, &y)| *x = x.wrapping_sub(factor.wrapping_mul(y)));
        };
        let wide = |x: u64, y: u64| u128::from(x) * u128::from(y);
        let ratio = ((u128::from(factor) << u64::BITS) / self.modulus) as u64;
        let quotient = |y| (wide(ratio, y) >> u64::BITS) as u64;
        if modulus.leading_zeros() == 0 {
            return pairs.for_each(|(x, &y)| {
                *x = self.sub(x, &self.fold(wide(factor, y) - wide(quotient(y), modulus)))
            });
        }
        // Here 2m fits a word, so the low words of the products are enough.
        for (x, &y) in pairs {
            let product = factor.wrapping_mul(y).wrapping_sub(quotient(y).wrapping_mul(modulus));
            *x =
                self.sub(x, &select_unpredictable(product < modulus, product, product.wrapping_sub(modulus)));
        }
    }

    fn dot(&self, x: &[u64], y: &[u64]) -> u64 {
        WordSum::dot(x, y, self.modulus, self.kernel).modulo(self.modulus)
    }
}
