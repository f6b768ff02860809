//! Residues that fill a machine word.

use std::hint::select_unpredictable;

use super::Ring;
use crate::number::{IBig, UBig};

/// Up to this modulus, a block of products adds up in two words.
const BLOCK_MODULUS: u128 = 1 << 62;
const BLOCK: usize = 16;

const _: () = assert!((BLOCK_MODULUS - 1).pow(2).checked_mul(BLOCK as u128).is_some());

/// The integers modulo a number from 1 to 2⁶⁴.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordRing {
    modulus: u128,
}

impl WordRing {
    /// The ring, if `modulus` is in range.
    pub(crate) fn new(modulus: &UBig) -> Option<Self> {
        let modulus = u128::try_from(modulus).ok()?;
        (1..=1 << u64::BITS).contains(&modulus).then_some(Self { modulus })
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
        2.5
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

    /// The sum has three words, of which the top one counts the carries.
    fn dot(&self, x: &[u64], y: &[u64]) -> u64 {
        let (mut sum, mut top) = (0u128, 0u64);
        let mut add = |term: u128| {
            let carry;
            (sum, carry) = sum.overflowing_add(term);
            top += u64::from(carry);
        };
        let product = |(&x, &y): (&u64, &u64)| u128::from(x) * u128::from(y);
        let blocked = if self.modulus <= BLOCK_MODULUS { x.len() - x.len() % BLOCK } else { 0 };
        for (x, y) in x[..blocked].as_chunks::<BLOCK>().0.iter().zip(y.as_chunks::<BLOCK>().0) {
            add(x.iter().zip(y).map(product).sum());
        }
        x[blocked..].iter().zip(&y[blocked..]).map(product).for_each(add);
        let high = (u128::from(top) << u64::BITS | sum >> u64::BITS) % self.modulus;
        ((high << u64::BITS | u128::from(sum as u64)) % self.modulus) as u64
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn long_sums_of_the_greatest_products_carry() {
        for modulus in [BLOCK_MODULUS, BLOCK_MODULUS + 1, (1 << 64) - 59, 1 << 64] {
            for len in [0, BLOCK - 1, BLOCK, 5 * BLOCK + 3] {
                let minus_ones = vec![(modulus - 1) as u64; len];
                assert_eq!(WordRing { modulus }.dot(&minus_ones, &minus_ones), len as u64);
            }
        }
    }
}
