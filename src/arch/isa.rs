//! What an instruction set must provide.

use std::ops::{Deref, DerefMut};

use super::words::WordSum;

/// The numbers in a vector, on every instruction set.
pub(crate) const LANES: usize = 8;
/// One factor of a term of a sum may be any number of this many bits, reduced or not.
pub(crate) const LIMB_BITS: usize = 52;
/// The terms that a sum may take. It then stays below 2¹¹² + 2⁵², and below 2⁶³ times the modulus.
pub(crate) const MAX_TERMS: usize = 1024;

const _: () = assert!((MAX_TERMS as u128) << LIMB_BITS <= 1 << 62 && super::MAX_MODULUS <= 1 << 50);

/// An array on a cache line of its own, so that no vector of it straddles two.
#[derive(Clone, Copy, Debug, PartialEq)]
#[repr(C, align(64))]
pub(crate) struct Aligned<T, const N: usize>(pub(crate) [T; N]);

/// A vector of residues in memory.
pub(crate) type Lanes = Aligned<u64, LANES>;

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

impl<T, const N: usize> Deref for Aligned<T, N> {
    type Target = [T; N];

    #[inline(always)]
    fn deref(&self) -> &[T; N] {
        &self.0
    }
}

impl<T, const N: usize> DerefMut for Aligned<T, N> {
    #[inline(always)]
    fn deref_mut(&mut self) -> &mut [T; N] {
        &mut self.0
    }
}

/// Arithmetic on vectors of residues, each lane with its own modulus from 1 to
/// [`MAX_MODULUS`](super::MAX_MODULUS), prime or not. Operands and results lie in `0..modulus`, and are
/// the same on every instruction set.
///
/// A value of the type is the proof that the processor has the instructions.
pub(crate) trait Isa: Copy + Send + Sync {
    /// Residues in registers.
    type Vector: Copy;
    /// A sum of products that is not yet reduced.
    type Sum: Copy;
    type Moduli: Copy;
    type Floats: Copy;

    /// Whether a dozen sums fit in registers. If not, two do.
    const ROOMY: bool;
    /// See [`Kernel::product_cost`](super::Kernel::product_cost).
    const PRODUCT_COST: f64;

    /// Runs `work` compiled for this instruction set.
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;

    fn moduli(self, moduli: &[u64; LANES]) -> Self::Moduli;
    /// Takes numbers of up to [`LIMB_BITS`] bits, as `splat` does.
    fn load(self, x: &[u64; LANES]) -> Self::Vector;
    fn splat(self, x: u64) -> Self::Vector;
    fn store(self, x: Self::Vector) -> Lanes;

    fn add(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector;
    fn mul(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector;

    /// `a + b`, not reduced.
    fn plus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;

    /// A sum that starts at `x`, which need not be reduced.
    fn sum(self, x: Self::Vector) -> Self::Sum;
    /// `sum + a·b`, at most [`MAX_TERMS`] times over. The product must be below 2⁵² times the modulus: one
    /// factor is reduced and the other is any limb, or each is the [`plus`](Self::plus) of two residues.
    fn mul_add(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// It costs about as much as five terms.
    fn reduce(self, sum: Self::Sum, moduli: &Self::Moduli) -> Self::Vector;
    /// The exact values.
    fn widen(self, sum: Self::Sum) -> [u128; LANES];

    fn load_floats(self, x: &[f64; LANES]) -> Self::Floats;
    fn store_floats(self, x: Self::Floats) -> [f64; LANES];
    /// `sum + a·b`, with one rounding or with two.
    fn mul_add_floats(self, sum: Self::Floats, a: f64, b: Self::Floats) -> Self::Floats;

    /// `sum + a·b` in plain words, for factors below 2³². It pays where the registers are not roomy.
    #[inline(always)]
    fn mul_add_narrow(self, mut sum: [u64; LANES], a: u64, b: &[u64; LANES]) -> [u64; LANES] {
        for lane in 0..LANES {
            sum[lane] += u64::from(a as u32) * u64::from(b[lane] as u32);
        }
        sum
    }

    /// See [`WordSum::dot`].
    #[inline(always)]
    fn dot_words(self, x: &[u64], y: &[u64], bound: u128) -> WordSum {
        WordSum::scalar_dot(x, y, bound)
    }

    /// A hint that `x` is about to be read.
    #[inline(always)]
    fn prefetch(self, _x: &[u64; LANES]) {}

    #[inline(always)]
    fn neg(self, x: Self::Vector, moduli: &Self::Moduli) -> Self::Vector {
        self.sub(self.splat(0), x, moduli)
    }

    /// The inverses modulo `primes`, by Fermat's little theorem. What a zero gives is unspecified.
    #[inline(always)]
    fn invert(self, x: Self::Vector, primes: &[u64; LANES]) -> Self::Vector {
        let moduli = self.moduli(primes);
        let (mut square, mut power) = (x, self.splat(1));
        for bit in 0..super::MAX_MODULUS.ilog2() {
            let mut factor = self.store(square);
            for lane in 0..LANES {
                factor[lane] = if (primes[lane] - 2) >> bit & 1 == 1 { factor[lane] } else { 1 };
            }
            power = self.mul(power, self.load(&factor), &moduli);
            square = self.mul(square, square, &moduli);
        }
        power
    }
}
