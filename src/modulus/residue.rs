//! The types that modular results come back in.

use std::fmt::{Debug, Display};
use std::hash::Hash;

use num_bigint::{BigInt, BigUint};

use crate::error::Result;
use crate::matrix::Matrix;
use crate::memory;
use crate::number::convert::to_biguint;
use crate::number::{Entry, UBig};

/// The type of the results of a [`Modulus`](crate::Modulus): `u64` for a modulus up to 2⁶⁴, or
/// [`BigUint`] for any. The trait is sealed.
pub trait Residue: Width + Entry<Exact = BigInt> + Ord + Hash + Debug + Display {}

/// A matrix of residues, as a route has computed it.
#[derive(Debug, PartialEq)]
pub enum Residues {
    Words(Matrix<u64>),
    /// Only for a modulus above 2⁶⁴.
    Big(Matrix<UBig>),
}

impl From<Matrix<u64>> for Residues {
    fn from(words: Matrix<u64>) -> Self {
        Self::Words(words)
    }
}

impl From<Matrix<UBig>> for Residues {
    fn from(big: Matrix<UBig>) -> Self {
        Self::Big(big)
    }
}

/// The private half of [`Residue`].
pub trait Width: Sized {
    /// Whether the type holds every residue of `modulus`. The other functions rely on that.
    fn serves(modulus: &UBig) -> bool;

    fn scalar(x: &UBig) -> Self;

    fn matrix(a: Residues) -> Result<Matrix<Self>>;

    fn negated(&self, modulus: &UBig) -> Self;
}

impl Residue for u64 {}
impl Width for u64 {
    fn serves(modulus: &UBig) -> bool {
        *modulus <= UBig::from(1u128 << Self::BITS)
    }

    fn scalar(x: &UBig) -> Self {
        x.try_into().expect("the modulus is at most 2⁶⁴")
    }

    fn matrix(a: Residues) -> Result<Matrix<Self>> {
        Ok(match a {
            Residues::Words(a) => a,
            Residues::Big(a) => a.map(Self::scalar),
        })
    }

    #[inline]
    fn negated(&self, modulus: &UBig) -> Self {
        if *self == 0 { 0 } else { Self::scalar(&(modulus - self)) }
    }
}

impl Residue for BigUint {}
impl Width for BigUint {
    fn serves(_: &UBig) -> bool {
        true
    }

    fn scalar(x: &UBig) -> Self {
        to_biguint(x)
    }

    fn matrix(a: Residues) -> Result<Matrix<Self>> {
        match a {
            Residues::Words(a) => {
                memory::ensure(a.as_slice().len(), size_of::<Self>()).map(|()| a.map(|&x| x.into()))
            }
            Residues::Big(a) => Ok(a.map(to_biguint)),
        }
    }

    fn negated(&self, modulus: &UBig) -> Self {
        if *self == Self::ZERO { Self::ZERO } else { to_biguint(modulus) - self }
    }
}
