//! The integers modulo any number, prime or not: in machine words up to 2⁶⁴, and in big numbers.

use crate::number::{IBig, UBig};

/// Arithmetic modulo some m ≥ 1, on residues that are kept in `0..m`.
pub(crate) trait Ring: Sync {
    /// A number in `0..m`. Its default is zero.
    type Residue: Clone + Default + PartialEq + Into<UBig> + Send + Sync;

    fn reduce(&self, x: &IBig) -> Self::Residue;

    fn add(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;

    fn sub(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;

    fn mul(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;

    /// ⌊x / y⌋ as integers, for y ≠ 0. Euclid's algorithm needs this, and no inverse.
    fn quotient(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;

    /// Subtracts `factor` times `other` from `row`.
    fn sub_multiple(&self, row: &mut [Self::Residue], factor: &Self::Residue, other: &[Self::Residue]) {
        for (x, y) in row.iter_mut().zip(other) {
            *x = self.sub(x, &self.mul(factor, y));
        }
    }

    fn zero(&self) -> Self::Residue {
        Self::Residue::default()
    }

    fn one(&self) -> Self::Residue {
        self.reduce(&IBig::ONE)
    }

    fn neg(&self, x: &Self::Residue) -> Self::Residue {
        self.sub(&self.zero(), x)
    }

    fn is_zero(&self, x: &Self::Residue) -> bool {
        *x == self.zero()
    }
}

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
        x.min(x.wrapping_sub(self.modulus)) as u64
    }
}

impl Ring for WordRing {
    type Residue = u64;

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
        x.wrapping_sub(y).wrapping_add(std::hint::select_unpredictable(x < y, self.modulus as u64, 0))
    }

    #[inline]
    fn mul(&self, &x: &u64, &y: &u64) -> u64 {
        (u128::from(x) * u128::from(y) % self.modulus) as u64
    }

    fn quotient(&self, x: &u64, y: &u64) -> u64 {
        x / y
    }

    /// Shoup's product, which divides once a row. For f = `factor` < m, the ratio ⌊2⁶⁴f/m⌋ fits a word
    /// and is short of 2⁶⁴f/m by less than 1. With y < 2⁶⁴, q = ⌊ratio·y/2⁶⁴⌋ is therefore short of fy/m
    /// by less than 2, so 0 ≤ fy − qm < 2m.
    fn sub_multiple(&self, row: &mut [u64], &factor: &u64, other: &[u64]) {
        let factor = u128::from(factor);
        let ratio = ((factor << u64::BITS) / self.modulus) as u64;
        for (x, &y) in row.iter_mut().zip(other) {
            let y = u128::from(y);
            let quotient = (u128::from(ratio) * y) >> u64::BITS;
            *x = self.sub(x, &self.fold(factor * y - quotient * self.modulus));
        }
    }
}

/// The integers modulo a number of any length.
#[derive(Clone, Debug)]
pub(crate) struct BigRing {
    modulus: UBig,
}

impl BigRing {
    /// The caller has checked that `modulus` is not zero.
    pub(crate) fn new(modulus: UBig) -> Self {
        assert!(!modulus.is_zero(), "a modulus is at least 1");
        Self { modulus }
    }
}

impl Ring for BigRing {
    type Residue = UBig;

    fn reduce(&self, x: &IBig) -> UBig {
        dashu_int::ops::RemEuclid::rem_euclid(x, self.modulus.as_ibig())
    }

    fn add(&self, x: &UBig, y: &UBig) -> UBig {
        let sum = x + y;
        if sum < self.modulus { sum } else { sum - &self.modulus }
    }

    fn sub(&self, x: &UBig, y: &UBig) -> UBig {
        if x < y { x + &self.modulus - y } else { x - y }
    }

    fn mul(&self, x: &UBig, y: &UBig) -> UBig {
        x * y % &self.modulus
    }

    fn quotient(&self, x: &UBig, y: &UBig) -> UBig {
        x / y
    }
}
