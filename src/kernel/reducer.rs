//! Many integers modulo a vector of primes at once.

use dashu_int::Sign;

use crate::arch::{Arithmetic, LANES, Lane, Zmod, dispatch};
use crate::context::Context;
use crate::matrix::Integers;
use crate::number::{IBig, bits, limbs};

/// A list of integers, prepared so that each batch of primes costs about one product a limb.
pub(crate) enum Reducer<L> {
    /// Numbers that are their own residues modulo the usual primes, but for the sign.
    Words(Vec<i64>),
    Limbs(Limbs<L>),
}

/// The integers that share each power of the radix once it is loaded.
const GROUP: usize = 4;

#[derive(Default)]
pub(crate) struct Limbs<L> {
    /// Group after group, the lowest limbs first, padded with zeros to the most that one of the group has.
    limbs: Vec<[L; GROUP]>,
    lengths: Vec<usize>,
    negative: Vec<bool>,
}

impl<L: Lane> Reducer<L> {
    pub(crate) fn new<'a>(values: impl IntoIterator<Item = &'a IBig, IntoIter: Clone>) -> Self {
        let values = values.into_iter();
        let word = |x| i64::try_from(x).ok().filter(|_| bits(x) < L::PRIME_BITS);
        if let Some(words) = values.clone().map(word).collect() {
            return Self::Words(words);
        }
        let (mut limbs, mut scratch) = (Limbs::default(), Vec::new());
        values.for_each(|x| limbs.push(x, &mut scratch));
        Self::Limbs(limbs)
    }

    /// The entries of a matrix, row after row.
    pub(crate) fn of_matrix(a: &Integers<'_>) -> Self {
        match a {
            Integers::Words(words) if a.max_bits() < L::PRIME_BITS => Self::Words(words.as_slice().into()),
            Integers::Words(words) => {
                let (mut limbs, mut scratch) = (Limbs::default(), Vec::new());
                words.as_slice().iter().for_each(|&x| limbs.push(&x.into(), &mut scratch));
                Self::Limbs(limbs)
            }
            Integers::Big(a) => Self::new(a.as_slice()),
        }
    }

    /// Replaces the contents of `out` by the residues of each integer. No modulus has more bits than our primes.
    pub(crate) fn residues(&self, moduli: &[u64; LANES], out: &mut Vec<L::Lanes>, cx: &Context) {
        match self {
            Self::Words(words) if moduli.iter().all(|modulus| modulus >> (L::PRIME_BITS - 1) > 0) => {
                out.resize(words.len(), L::Lanes::default());
                dispatch!(cx.kernel, isa: L => {
                    let moduli = isa.moduli(moduli);
                    for (out, &x) in out.iter_mut().zip(words) {
                        *out = isa.store(isa.sub(isa.splat(x.max(0) as u64), isa.splat((-x).max(0) as u64), &moduli));
                    }
                });
            }
            Self::Words(words) => {
                let rings = moduli.map(Zmod::new);
                out.resize(words.len(), L::Lanes::default());
                out.iter_mut()
                    .zip(words)
                    .for_each(|(out, &x)| **out = rings.map(|ring| L::of(ring.residue(x))));
            }
            Self::Limbs(limbs) => {
                out.resize(limbs.negative.len(), L::Lanes::default());
                dispatch!(cx.kernel, isa: L => limbs.evaluate(isa, moduli, out));
            }
        }
    }
}

impl<L: Lane> Limbs<L> {
    fn push(&mut self, x: &IBig, scratch: &mut Vec<u64>) {
        let (member, mut start) = (self.negative.len() % GROUP, self.limbs.len());
        if member > 0 {
            start -= self.lengths.pop().unwrap_or(0);
        }
        let split =
            if L::NARROW { limbs::split::<{ u32::LIMB_BITS }> } else { limbs::split::<{ u64::LIMB_BITS }> };
        split(x, scratch);
        self.limbs.resize(self.limbs.len().max(start + scratch.len()), [L::of(0); GROUP]);
        self.limbs[start..]
            .iter_mut()
            .zip(scratch.drain(..))
            .for_each(|(group, limb)| group[member] = L::of(limb));
        self.lengths.push(self.limbs.len() - start);
        self.negative.push(x.sign() == Sign::Negative);
    }

    /// Sums the limbs against a table of powers of the radix. An integer of very many limbs goes by Horner's
    /// rule from one stretch of them to the next, so that the table stays in the cache.
    #[inline(always)]
    fn evaluate<I: Arithmetic<Lane = L>>(&self, isa: I, moduli: &[u64; LANES], out: &mut [L::Lanes]) {
        const STRETCH: usize = 512;
        let moduli = &isa.moduli(moduli);
        let one = isa.reduce(isa.sum(isa.splat(1)), moduli);
        let half_radix = isa.reduce(isa.sum(isa.splat(1 << (L::LIMB_BITS - 1))), moduli);
        let mut powers = vec![one, isa.add(half_radix, half_radix, moduli)];
        for index in 2..=self.lengths.iter().max().map_or(0, |&most| most.min(STRETCH)) {
            powers.push(isa.mul(powers[index / 2], powers[index - index / 2], moduli));
        }
        let mut rest = &self.limbs[..];
        for ((&len, negative), out) in
            self.lengths.iter().zip(self.negative.chunks(GROUP)).zip(out.chunks_mut(GROUP))
        {
            let mut sums = [isa.zero(); GROUP];
            for (index, stretch) in rest[..len].chunks(STRETCH).rev().enumerate() {
                for sum in sums.iter_mut().filter(|_| index > 0) {
                    *sum = isa.mul_add(isa.zero(), isa.reduce(*sum, moduli), powers[STRETCH]);
                }
                for (part, (limbs, powers)) in
                    stretch.chunks(L::TERMS).zip(powers.chunks(L::TERMS)).enumerate()
                {
                    if index + part > 0 {
                        for sum in &mut sums {
                            *sum = isa.fold(*sum, moduli);
                        }
                    }
                    for (limbs, &power) in limbs.iter().zip(powers) {
                        for member in 0..GROUP {
                            sums[member] = isa.scale_add(sums[member], limbs[member], power);
                        }
                    }
                }
            }
            for ((out, &negative), &sum) in out.iter_mut().zip(negative).zip(&sums) {
                let residue = isa.reduce(sum, moduli);
                *out = isa.store([residue, isa.neg(residue, moduli)][usize::from(negative)]);
            }
            rest = &rest[len..];
        }
    }
}
