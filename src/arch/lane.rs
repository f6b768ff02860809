//! The two widths in which residues are stored, and arrays of them that suit the vector units.

use std::fmt::Debug;
use std::ops::{Deref, DerefMut};

use super::{Arithmetic, Isa, MAX_MODULUS};

/// The numbers in a vector, on every instruction set.
pub(crate) const LANES: usize = 8;
/// [`Lane::LIMB_BITS`] of wide residues.
pub(crate) const LIMB_BITS: usize = 52;
/// [`Lane::TERMS`] of wide residues. The sum stays below 2¹¹² + 2⁵², and below 2⁶³ times the modulus.
pub(crate) const MAX_TERMS: usize = 1024;

const _: () = assert!((MAX_TERMS as u128) << LIMB_BITS <= 1 << 62 && MAX_MODULUS <= 1 << 50);

/// What one lane of a vector holds: a narrow residue in a `u32`, or a wide one in a `u64`.
///
/// A narrow product is one instruction on every processor. A wide one is worth its extra bits only with
/// AVX-512 IFMA.
pub(crate) trait Lane: Copy + Debug + Default + Ord + Into<u64> + Send + Sync + 'static {
    const NARROW: bool;
    /// The greatest modulus of a matrix product.
    const MAX_MODULUS: u64;
    /// The bit length of the primes of exact computations, which no modulus of a [`Self::TERMS`]-term sum passes.
    const PRIME_BITS: usize;
    /// One factor of a term may be any number of this many bits, reduced or not.
    const LIMB_BITS: usize;
    /// The terms that a sum may take before it is folded or reduced.
    const TERMS: usize;

    /// A vector in memory.
    type Lanes: Copy + Debug + Default + PartialEq + DerefMut<Target = [Self; LANES]> + Send + Sync;
    type Arithmetic<I: Isa>: Arithmetic<Lane = Self>;

    fn arithmetic<I: Isa>(isa: I) -> Self::Arithmetic<I>;
    /// The low bits of a word.
    fn of(word: u64) -> Self;

    #[inline(always)]
    fn word(self) -> u64 {
        self.into()
    }
}

impl Lane for u32 {
    const NARROW: bool = true;
    const MAX_MODULUS: u64 = (1 << 30) - 1;
    const PRIME_BITS: usize = 29;
    const LIMB_BITS: usize = 29;
    const TERMS: usize = 32;

    type Lanes = NarrowLanes;
    type Arithmetic<I: Isa> = I::Narrow;

    #[inline(always)]
    fn arithmetic<I: Isa>(isa: I) -> I::Narrow {
        isa.narrow()
    }

    #[inline(always)]
    fn of(word: u64) -> Self {
        word as Self
    }
}

impl Lane for u64 {
    const NARROW: bool = false;
    const MAX_MODULUS: u64 = MAX_MODULUS;
    const PRIME_BITS: usize = 50;
    const LIMB_BITS: usize = LIMB_BITS;
    const TERMS: usize = MAX_TERMS;

    type Lanes = Lanes;
    type Arithmetic<I: Isa> = I;

    #[inline(always)]
    fn arithmetic<I: Isa>(isa: I) -> I {
        isa
    }

    #[inline(always)]
    fn of(word: u64) -> Self {
        word
    }
}

/// An array on a cache line of its own, so that no vector of it straddles two.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Aligned<T, const N: usize>(pub(crate) [T; N]);

/// A vector of wide residues in memory.
pub(crate) type Lanes = Aligned<u64, LANES>;

/// A vector of narrow residues in memory: half a cache line.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
#[repr(C, align(32))]
pub(crate) struct NarrowLanes(pub(super) [u32; LANES]);

impl<T, const N: usize> Aligned<T, N> {
    #[inline(always)]
    pub(crate) fn vector(&self, index: usize) -> &[T; LANES] {
        &self.0.as_chunks().0[index]
    }

    #[inline(always)]
    pub(crate) fn vector_mut(&mut self, index: usize) -> &mut [T; LANES] {
        &mut self.0.as_chunks_mut().0[index]
    }
}

impl<T: Copy + Default, const N: usize> Default for Aligned<T, N> {
    #[inline(always)]
    fn default() -> Self {
        Self([T::default(); N])
    }
}

macro_rules! deref_to_array {
    ([$($generics:tt)*] $wrapper:ty => $array:ty) => {
        impl<$($generics)*> Deref for $wrapper {
            type Target = $array;

            #[inline(always)]
            fn deref(&self) -> &$array {
                &self.0
            }
        }

        impl<$($generics)*> DerefMut for $wrapper {
            #[inline(always)]
            fn deref_mut(&mut self) -> &mut $array {
                &mut self.0
            }
        }
    };
}
deref_to_array!([T, const N: usize] Aligned<T, N> => [T; N]);
deref_to_array!([] NarrowLanes => [u32; LANES]);
