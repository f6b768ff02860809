//! What an instruction set must provide.

use super::words::WordSum;
use super::{LANES, Lane};

/// Arithmetic on vectors of residues, each lane with its own modulus from 1 to [`Lane::MAX_MODULUS`], prime
/// or not. Operands and results lie in `0..modulus`, and are the same on every instruction set.
///
/// A value of the type is the proof that the processor has the instructions.
pub(crate) trait Arithmetic: Copy + Send + Sync {
    type Lane: Lane;
    /// Residues in registers.
    type Vector: Copy;
    /// A sum of products that is not yet reduced.
    type Sum: Copy;
    type Moduli: Copy;

    /// Whether a dozen sums fit in registers.
    const MANY_REGISTERS: bool = false;
    /// For narrow residues, whether the operations are vector instructions as they stand.
    const INTRINSICS: bool = true;

    fn moduli(self, moduli: &[u64; LANES]) -> Self::Moduli;
    /// Takes any limbs, as `splat` does.
    fn load(self, x: &[Self::Lane; LANES]) -> Self::Vector;
    fn splat(self, x: u64) -> Self::Vector;
    fn store(self, x: Self::Vector) -> <Self::Lane as Lane>::Lanes;

    /// `a + b`, not reduced.
    fn plus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector;
    fn add(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector;
    fn sub(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector;

    /// A sum that starts at `x`, which need not be reduced.
    fn sum(self, x: Self::Vector) -> Self::Sum;
    /// `sum + a·b`, at most [`Lane::TERMS`] times over. One factor is reduced and the other is any limb; or,
    /// for wide residues, each is the [`plus`](Self::plus) of two.
    fn mul_add(self, sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum;
    /// It costs about as much as five terms.
    fn reduce(self, sum: Self::Sum, moduli: &Self::Moduli) -> Self::Vector;
    /// The exact values.
    fn widen(self, sum: Self::Sum) -> [u128; LANES];

    /// [`Self::mul_add`] with the same `a` in every lane.
    #[inline(always)]
    fn scale_add(self, sum: Self::Sum, a: Self::Lane, b: Self::Vector) -> Self::Sum {
        self.mul_add(sum, self.splat(a.into()), b)
    }

    /// A sum with the same residues that may take [`Lane::TERMS`] terms again.
    #[inline(always)]
    fn fold(self, sum: Self::Sum, moduli: &Self::Moduli) -> Self::Sum {
        self.sum(self.reduce(sum, moduli))
    }

    #[inline(always)]
    fn zero(self) -> Self::Sum {
        self.sum(self.splat(0))
    }

    #[inline(always)]
    fn mul(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector {
        self.reduce(self.mul_add(self.zero(), a, b), moduli)
    }

    #[inline(always)]
    fn neg(self, x: Self::Vector, moduli: &Self::Moduli) -> Self::Vector {
        self.sub(self.splat(0), x, moduli)
    }

    /// The inverses modulo `primes`, by Fermat's little theorem. What a zero gives is unspecified.
    #[inline(always)]
    fn invert(self, x: Self::Vector, primes: &[u64; LANES]) -> Self::Vector {
        let moduli = self.moduli(primes);
        let (mut square, mut power) = (x, self.splat(1));
        for bit in 0..Self::Lane::PRIME_BITS {
            let mut factor = self.store(square);
            for lane in 0..LANES {
                factor[lane] = if (primes[lane] - 2) >> bit & 1 == 1 { factor[lane] } else { Lane::of(1) };
            }
            power = self.mul(power, self.load(&factor), &moduli);
            square = self.mul(square, square, &moduli);
        }
        power
    }

    /// A hint that `x` is about to be read.
    #[inline(always)]
    fn prefetch(self, _x: &[Self::Lane; LANES]) {}
}

/// An instruction set: its arithmetic on wide residues, on narrow ones, and on floats.
pub(crate) trait Isa: Arithmetic<Lane = u64> {
    type Narrow: Arithmetic<Lane = u32>;
    type Floats: Copy;

    /// Runs `work` compiled for this instruction set.
    fn enable<R>(self, work: impl FnOnce() -> R) -> R;

    fn narrow(self) -> Self::Narrow;

    fn load_floats(self, x: &[f64; LANES]) -> Self::Floats;
    fn store_floats(self, x: Self::Floats) -> [f64; LANES];
    /// `sum + a·b`, with one rounding or with two.
    fn mul_add_floats(self, sum: Self::Floats, a: f64, b: Self::Floats) -> Self::Floats;

    /// See [`WordSum::dot`].
    #[inline(always)]
    fn dot_words(self, x: &[u64], y: &[u64], bound: u128) -> WordSum {
        WordSum::scalar_dot(x, y, bound)
    }
}
