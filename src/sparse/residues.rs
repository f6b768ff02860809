//! The arithmetic that sparse elimination needs, modulo a word or modulo any number.

use crate::arch::Zmod;
use crate::number::BitTest;
use crate::zmod::ring::Ring;

pub(crate) trait Residues: Copy {
    /// Its default is zero.
    type Residue: Clone + Default + PartialEq;

    /// The memory that a residue may own, in bytes.
    fn heap_bytes(self) -> usize;
    fn one(self) -> Self::Residue;
    fn sub(self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    fn mul(self, x: &Self::Residue, y: &Self::Residue) -> Self::Residue;
    /// The inverse of a unit.
    fn inverse(self, x: &Self::Residue) -> Option<Self::Residue>;
}

impl Residues for Zmod {
    type Residue = u64;

    fn heap_bytes(self) -> usize {
        0
    }

    fn one(self) -> u64 {
        self.residue(1)
    }

    #[inline]
    fn sub(self, &x: &u64, &y: &u64) -> u64 {
        self.sub(x, y)
    }

    #[inline]
    fn mul(self, &x: &u64, &y: &u64) -> u64 {
        self.mul(x, y)
    }

    fn inverse(self, &x: &u64) -> Option<u64> {
        self.inverse(x)
    }
}

impl<R: Ring> Residues for &R {
    type Residue = R::Residue;

    // A residue keeps the room of the product that it was reduced from.
    fn heap_bytes(self) -> usize {
        self.modulus().bit_len() / 4
    }

    fn one(self) -> R::Residue {
        R::one(self)
    }

    fn sub(self, x: &R::Residue, y: &R::Residue) -> R::Residue {
        R::sub(self, x, y)
    }

    fn mul(self, x: &R::Residue, y: &R::Residue) -> R::Residue {
        R::mul(self, x, y)
    }

    fn inverse(self, x: &R::Residue) -> Option<R::Residue> {
        R::inverse(self, x)
    }
}
