//! The integers modulo any number, prime or not, and elimination that needs no inverse.

mod big;
pub(crate) mod euclid;
mod vector;
mod word;

use std::ops::{Div, Rem};

use dashu_int::ops::ExtendedGcd;

pub(crate) use big::BigRing;
pub(crate) use vector::VectorRing;
pub(crate) use word::WordRing;

use crate::number::{IBig, UBig};

/// Arithmetic modulo some m ≥ 1, on residues that are kept in `0..m`.
pub(crate) trait Ring: Sync {
    /// A number in `0..m`. Its default is zero, and it divides as an integer does.
    type Residue: Clone
        + Default
        + PartialEq
        + Into<UBig>
        + Send
        + Sync
        + for<'a> Div<&'a Self::Residue, Output = Self::Residue>
        + for<'a> Rem<&'a Self::Residue, Output = Self::Residue>;

    fn modulus(&self) -> UBig;

    /// The time of [`Self::sub_multiple`] for each entry, in nanoseconds.
    fn cost(&self) -> f64;

    fn reduce(&self, x: &IBig) -> Self::Residue;

    fn add(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;

    fn sub(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;

    fn mul(&self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;

    /// Subtracts `factor` times `other` from `row`, as far as both reach.
    fn sub_multiple(&self, row: &mut [Self::Residue], factor: &Self::Residue, other: &[Self::Residue]);

    /// The sum of the products of two slices of one length.
    fn dot(&self, x: &[Self::Residue], y: &[Self::Residue]) -> Self::Residue;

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

    /// The inverse of a unit. Modulo 1, zero is one.
    fn inverse(&self, x: &Self::Residue) -> Option<Self::Residue> {
        let (gcd, multiplier, _) = x.clone().into().gcd_ext(self.modulus());
        gcd.is_one().then(|| self.reduce(&multiplier))
    }

    /// `factor` times `row`.
    fn multiple(&self, factor: &Self::Residue, row: &[Self::Residue]) -> Vec<Self::Residue> {
        let mut multiple = vec![self.zero(); row.len()];
        self.sub_multiple(&mut multiple, &self.neg(factor), row);
        multiple
    }
}
