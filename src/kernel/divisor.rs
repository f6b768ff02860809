//! Remainders by a fixed number of one to four words, with no division and no special form.

use std::array::from_fn;
use std::hint::select_unpredictable;

use crate::number::limbs::{add, from_words, mul_add, to_words};
use crate::number::{BitTest, UBig};

/// The most words in a modulus.
pub(crate) const MAX_WORDS: usize = 4;

/// A sum of fewer than 2³² products of residues. For a modulus of N words it takes the first 2N + 1.
pub(super) type Sum = [u64; 2 * MAX_WORDS + 1];

/// A modulus from 2 to 2⁶⁴ if W is 1, and otherwise one of 2 to W words.
#[derive(Clone, Copy, Debug)]
pub(super) struct Divisor<const W: usize> {
    /// 2⁶⁴ is zero here, which suits arithmetic that wraps.
    pub(super) modulus: [u64; W],
    /// The words of the modulus.
    pub(super) len: usize,
    /// With B = 2⁶⁴: ⌊(B² − 1)/d⌋ − B if W is 1, where d is the modulus shifted to fill its word. Otherwise
    /// ⌊(B²ᴺ⁺¹ − 1)/m⌋.
    reciprocal: [u64; MAX_WORDS + 2],
}

impl<const W: usize> Divisor<W> {
    pub(super) fn new(modulus: &UBig) -> Option<Self> {
        if W == 1 {
            let modulus = u128::try_from(modulus).ok().filter(|m| (2..=1 << 64).contains(m))? as u64;
            let filled = modulus.checked_shl(modulus.leading_zeros()).unwrap_or(1);
            let reciprocal = ((u128::from(!filled) << 64 | u128::from(u64::MAX)) / u128::from(filled)) as u64;
            return Some(Self { modulus: [modulus; W], len: 1, reciprocal: [reciprocal; _] });
        }
        let len = Some(modulus.bit_len().div_ceil(64)).filter(|len| (2..=W).contains(len))?;
        let reciprocal = from_words(&[u64::MAX; 2 * MAX_WORDS + 1][..2 * len + 1]) / modulus;
        Some(Self { modulus: to_words(modulus), len, reciprocal: to_words(&reciprocal) })
    }

    /// The remainder of a sum, where N is the number of words in the modulus.
    #[inline(always)]
    pub(super) fn reduce<const N: usize>(&self, x: &Sum) -> [u64; W] {
        if N > 1 { self.barrett::<N>(x) } else { [self.by_word::<true>(x); W] }
    }

    /// The same for one product and one residue.
    #[inline(always)]
    pub(super) fn reduce_product<const N: usize>(&self, x: &Sum) -> [u64; W] {
        if N > 1 { self.barrett::<N>(x) } else { [self.by_word::<false>(x); W] }
    }

    /// Divides two words by one, once or twice (Möller and Granlund, "Improved division by invariant integers", 2011).
    /// The sum is below 2³²·m², so after the shift its top word is below d. A sum below 2⁶⁴·m needs only one step.
    #[inline(always)]
    fn by_word<const TWICE: bool>(&self, x: &Sum) -> u64 {
        if self.modulus[0] == 0 {
            return x[0];
        }
        let shift = self.modulus[0].leading_zeros() % 64;
        let (divisor, join) =
            (self.modulus[0] << shift, |high, low| u128::from(high) << 64 | u128::from(low));
        let remainder = |high: u64, low: u64| {
            let estimate = (u128::from(self.reciprocal[0]) * u128::from(high)).wrapping_add(join(high, low));
            let rest = low.wrapping_sub(((estimate >> 64) as u64).wrapping_add(1).wrapping_mul(divisor));
            let rest = select_unpredictable(rest > estimate as u64, rest.wrapping_add(divisor), rest);
            rest.min(rest.wrapping_sub(divisor))
        };
        let shifted = |high, low| (join(high, low) << shift >> 64) as u64;
        let mut high = shifted(x[1], x[0]);
        if TWICE && (x[2] > 0 || x[1] >= self.modulus[0]) {
            high = remainder(shifted(x[2], x[1]), high);
        }
        remainder(high, x[0] << shift) >> shift
    }

    /// Barrett's estimate of the quotient is ⌊x/Bᴺ⁻¹⌋ times the reciprocal, over Bᴺ⁺². Dropping the low
    /// words of x loses less than 1, and so does the floor. The reciprocal's error and the products that are
    /// left out lose less than 2⁻³⁰. So what is left is below 3m, and N + 1 words hold it.
    #[inline(never)]
    fn barrett<const N: usize>(&self, x: &Sum) -> [u64; W] {
        let mut product = [0; 2 * MAX_WORDS + 4];
        for i in 0..N + 2 {
            for j in N.saturating_sub(i)..N + 2 {
                (product[i + j], product[i + N + 2]) =
                    mul_add(x[N - 1 + i], self.reciprocal[j], product[i + j], product[i + N + 2]);
            }
        }
        // Adding a multiple of Bᴺ⁺¹ − m subtracts one of m.
        let mut carry = true;
        let negated: [u64; MAX_WORDS + 1] = from_fn(|place| {
            let mut word = if place < N { !self.modulus[place] } else { u64::MAX };
            carry = add(&mut word, 0, carry);
            word
        });
        let mut rest: [u64; MAX_WORDS + 1] = from_fn(|place| x[place]);
        for i in 0..N + 1 {
            let mut carry = 0;
            for j in 0..N + 1 - i {
                (rest[i + j], carry) = mul_add(product[N + 2 + i], negated[j], rest[i + j], carry);
            }
        }
        for _ in 0..2 {
            let (mut less, mut fits) = (rest, false);
            (0..N + 1).for_each(|place| fits = add(&mut less[place], negated[place], fits));
            rest = from_fn(|place| select_unpredictable(fits, less[place], rest[place]));
        }
        from_fn(|place| if place < N { rest[place] } else { 0 })
    }
}

/// Adds the product of two residues of N words to `sum`.
#[inline(always)]
pub(super) fn add_term<const N: usize, const W: usize>(sum: &mut Sum, x: &[u64; W], y: &[u64; W]) {
    if N == 1 {
        let low = u128::from(sum[1]) << 64 | u128::from(sum[0]);
        let (low, carry) = low.overflowing_add(u128::from(x[0]) * u128::from(y[0]));
        (sum[0], sum[1], sum[2]) = (low as u64, (low >> 64) as u64, sum[2] + u64::from(carry));
        return;
    }
    let (mut product, mut carry) = (Sum::default(), false);
    for i in 0..N {
        for j in 0..N {
            (product[i + j], product[i + N]) = mul_add(x[i], y[j], product[i + j], product[i + N]);
        }
    }
    (0..2 * N + 1).for_each(|place| carry = add(&mut sum[place], product[place], carry));
}

/// A sum that starts at a residue.
#[inline(always)]
pub(super) fn sum_of<const W: usize>(x: &[u64; W]) -> Sum {
    from_fn(|place| x.get(place).copied().unwrap_or(0))
}

/// The inverse of a unit modulo an odd word, by Kaliski's binary method.
pub(super) fn inverse_modulo_odd(x: u64, modulus: u64) -> Option<u64> {
    // Throughout, m = a·v + b·u; and x·u ≡ ±a·2ᵏ, x·v ≡ ∓b·2ᵏ, where k is `twos`.
    let mut twos = Some(x.trailing_zeros()).filter(|_| x != 0)?;
    let (mut a, mut b, mut u, mut v, mut negated) = (x >> twos, modulus, 1u64, 0u64, false);
    while a != b {
        let (swapped, shift) = (a > b, a.wrapping_sub(b).trailing_zeros());
        (u, v) = (select_unpredictable(swapped, v, u) << shift, u + v);
        (a, b, twos, negated) = (a.min(b), a.abs_diff(b) >> shift, twos + shift, negated ^ swapped);
    }
    // Adding the right multiple of the modulus makes u divisible by a power of two.
    let factor = (super::inverse_modulo_word(modulus.into()) as u64).wrapping_neg();
    while twos > 0 {
        let shift = twos.min(63);
        let multiple = u128::from(u.wrapping_mul(factor) % (1 << shift)) * u128::from(modulus);
        (u, twos) = (((multiple + u128::from(u)) >> shift) as u64, twos - shift);
    }
    (a == 1).then(|| if negated { modulus - u } else { u })
}
