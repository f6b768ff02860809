//! Many integers modulo a vector of primes at once.

use dashu_int::{Sign, Word};

use crate::arch::{Isa, LANES, LIMB_BITS, Lanes, MAX_TERMS, dispatch};
use crate::context::Context;
use crate::matrix::Integers;
use crate::number::IBig;

/// A list of integers, cut into limbs once so that each batch of primes costs one product a limb.
pub(crate) struct Reducer {
    limbs: Vec<u64>,
    /// For each integer, its number of limbs and whether it is negative.
    heads: Vec<(usize, bool)>,
    longest: usize,
}

impl Reducer {
    pub(crate) fn new<'a>(values: impl IntoIterator<Item = &'a IBig>) -> Self {
        let mut reducer = Self { limbs: Vec::new(), heads: Vec::new(), longest: 0 };
        for value in values {
            let (sign, words) = value.as_sign_words();
            reducer.push(sign == Sign::Negative, words);
        }
        reducer
    }

    /// The entries of a matrix, row after row.
    pub(crate) fn of_matrix(a: &Integers<'_>) -> Self {
        let words = match a {
            Integers::Words(words) => words.as_slice(),
            Integers::Big(a) => return Self::new(a.as_slice()),
        };
        let longest = if a.max_bits() > LIMB_BITS { 2 } else { 1 };
        let mut limbs = Vec::with_capacity(words.len() * longest);
        for size in words.iter().map(|x| x.unsigned_abs()) {
            limbs.push(size % (1 << LIMB_BITS));
            limbs.extend((longest == 2).then_some(size >> LIMB_BITS));
        }
        Self { limbs, heads: words.iter().map(|&x| (longest, x < 0)).collect(), longest }
    }

    fn push(&mut self, negative: bool, words: &[Word]) {
        let start = self.limbs.len();
        let (mut pending, mut bits) = (0u128, 0);
        for &word in words {
            pending |= u128::from(word) << bits;
            bits += Word::BITS as usize;
            while bits >= LIMB_BITS {
                self.limbs.push(pending as u64 % (1 << LIMB_BITS));
                (pending, bits) = (pending >> LIMB_BITS, bits - LIMB_BITS);
            }
        }
        self.limbs.extend((pending > 0).then_some(pending as u64));
        let len = self.limbs.len() - start;
        self.heads.push((len, negative));
        self.longest = self.longest.max(len);
    }

    /// The time of [`Self::residues`] for so many integers and limbs, in nanoseconds.
    pub(crate) fn cost(count: usize, limbs: usize, cx: &Context) -> f64 {
        (8.0 * count as f64 + 1.3 * limbs as f64) * LANES as f64 * cx.kernel.product_cost()
    }

    /// Replaces the contents of `out` by the residues of each integer.
    pub(crate) fn residues(&self, moduli: &[u64; LANES], out: &mut Vec<Lanes>, cx: &Context) {
        out.clear();
        out.reserve_exact(self.heads.len());
        dispatch!(cx.kernel, isa => self.evaluate(isa, moduli, out));
    }

    /// Sums the limbs against a table of powers of the radix. A very long integer goes by Horner's rule
    /// from one stretch of limbs to the next, so that the table stays in the cache.
    #[inline(always)]
    fn evaluate<I: Isa>(&self, isa: I, moduli: &[u64; LANES], out: &mut Vec<Lanes>) {
        const STRETCH: usize = 256;
        const _: () = assert!(STRETCH < MAX_TERMS);
        let moduli = &isa.moduli(moduli);
        let one = isa.reduce(isa.sum(isa.splat(1)), moduli);
        let half_radix = isa.reduce(isa.sum(isa.splat(1 << (LIMB_BITS - 1))), moduli);
        let mut powers = vec![one, isa.add(half_radix, half_radix, moduli)];
        for index in 2..=self.longest.min(STRETCH) {
            powers.push(isa.mul(powers[index / 2], powers[index - index / 2], moduli));
        }
        let mut negated = powers.clone();
        for power in &mut negated {
            *power = isa.neg(*power, moduli);
        }
        let tables = [&powers[..], &negated[..]];

        let mut rest = &self.limbs[..];
        for &(len, negative) in &self.heads {
            let (limbs, table) = (&rest[..len], tables[usize::from(negative)]);
            rest = &rest[len..];
            let mut residue = isa.splat(0);
            for (index, stretch) in limbs.chunks(STRETCH).rev().enumerate() {
                let mut sum = isa.sum(isa.splat(0));
                for (&limb, &power) in stretch.iter().zip(table) {
                    sum = isa.mul_add(sum, isa.splat(limb), power);
                }
                if index > 0 {
                    sum = isa.mul_add(sum, residue, powers[STRETCH]);
                }
                residue = isa.reduce(sum, moduli);
            }
            out.push(isa.store(residue));
        }
    }
}
