//! Many integers modulo a vector of primes at once.

use dashu_int::Sign;

use crate::arch::{Arithmetic, LANES, Lane, Zmod, dispatch};
use crate::context::Context;
use crate::matrix::Integers;
use crate::number::{IBig, bits, limbs};
use crate::tuning::TWO_SUMS_LIMBS;

/// A list of integers, prepared so that each batch of primes costs about one product a limb.
pub(crate) enum Reducer<L> {
    /// Numbers that are their own residues modulo the usual primes, but for the sign.
    Words(Vec<i64>),
    Limbs(Limbs<L>),
}

pub(crate) struct Limbs<L> {
    limbs: Vec<L>,
    /// For each integer, its number of limbs and whether it is negative.
    heads: Vec<(usize, bool)>,
}

impl<L: Lane> Reducer<L> {
    pub(crate) fn new<'a>(values: impl IntoIterator<Item = &'a IBig, IntoIter: Clone>) -> Self {
        let values = values.into_iter();
        let word = |x| i64::try_from(x).ok().filter(|_| bits(x) < L::PRIME_BITS);
        if let Some(words) = values.clone().map(word).collect() {
            return Self::Words(words);
        }
        let (mut all, mut own) = (Limbs { limbs: Vec::new(), heads: Vec::new() }, Vec::new());
        for x in values {
            let split = if L::NARROW {
                limbs::split::<{ u32::LIMB_BITS }>
            } else {
                limbs::split::<{ u64::LIMB_BITS }>
            };
            split(x, &mut own);
            all.heads.push((own.len(), x.sign() == Sign::Negative));
            all.limbs.extend(own.drain(..).map(L::of));
        }
        Self::Limbs(all)
    }

    /// The entries of a matrix, row after row.
    pub(crate) fn of_matrix(a: &Integers<'_>) -> Self {
        let (words, len) = match (a, a.max_bits()) {
            (Integers::Words(words), bits) if bits < L::PRIME_BITS => {
                return Self::Words(words.as_slice().into());
            }
            (Integers::Words(words), bits) => (words.as_slice(), bits.div_ceil(L::LIMB_BITS)),
            (Integers::Big(a), _) => return Self::new(a.as_slice()),
        };
        let limb =
            |x: i64, index: usize| L::of((x.unsigned_abs() >> (index * L::LIMB_BITS)) % (1 << L::LIMB_BITS));
        let limbs = words.iter().flat_map(|&x| (0..len).map(move |index| limb(x, index))).collect();
        Self::Limbs(Limbs { limbs, heads: words.iter().map(|&x| (len, x < 0)).collect() })
    }

    /// Replaces the contents of `out` by the residues of each integer. No modulus is longer than our primes.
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
                out.resize(limbs.heads.len(), L::Lanes::default());
                dispatch!(cx.kernel, isa: L => limbs.evaluate(isa, moduli, out));
            }
        }
    }
}

impl<L: Lane> Limbs<L> {
    /// Sums the limbs against a table of powers of the radix. An integer of very many limbs goes by Horner's
    /// rule from one stretch of them to the next, so that the table stays in the cache.
    #[inline(always)]
    fn evaluate<I: Arithmetic<Lane = L>>(&self, isa: I, moduli: &[u64; LANES], out: &mut [L::Lanes]) {
        const STRETCH: usize = 384;
        const _: () = assert!(STRETCH < u64::TERMS);
        let moduli = &isa.moduli(moduli);
        let one = isa.reduce(isa.sum(isa.splat(1)), moduli);
        let half_radix = isa.reduce(isa.sum(isa.splat(1 << (L::LIMB_BITS - 1))), moduli);
        let mut powers = vec![one, isa.add(half_radix, half_radix, moduli)];
        for index in 2..=self.heads.iter().map(|head| head.0).max().unwrap_or(0).min(STRETCH) {
            powers.push(isa.mul(powers[index / 2], powers[index - index / 2], moduli));
        }
        let mut negated = powers.clone();
        for power in &mut negated {
            *power = isa.neg(*power, moduli);
        }
        let tables = [&powers[..], &negated[..]];

        let mut rest = &self.limbs[..];
        for (&(len, negative), out) in self.heads.iter().zip(out) {
            let (limbs, table) = (&rest[..len], tables[usize::from(negative)]);
            rest = &rest[len..];
            let mut residue = isa.splat(0);
            for (index, stretch) in limbs.chunks(STRETCH).rev().enumerate() {
                let start = if index > 0 { isa.mul(residue, powers[STRETCH], moduli) } else { residue };
                residue = dot(isa, start, stretch, table, moduli);
            }
            *out = isa.store(residue);
        }
    }
}

/// `start + limbs·powers`. Wide limbs are fewer than the terms of one sum.
#[inline(always)]
fn dot<L: Lane, I: Arithmetic<Lane = L>>(
    isa: I,
    start: I::Vector,
    limbs: &[L],
    powers: &[I::Vector],
    moduli: &I::Moduli,
) -> I::Vector {
    const GROUP: usize = <u32 as Lane>::TERMS;
    let (mut sum, mut done) = (isa.sum(start), 0);
    if const { L::NARROW } {
        for (limbs, powers) in limbs.as_chunks::<GROUP>().0.iter().zip(powers.as_chunks::<GROUP>().0) {
            for term in 0..GROUP {
                sum = isa.scale_add(sum, limbs[term], powers[term]);
            }
            (sum, done) = (isa.fold(sum, moduli), done + GROUP);
        }
    } else if limbs.len() >= TWO_SUMS_LIMBS {
        let mut other = isa.zero();
        for (limbs, powers) in limbs.as_chunks::<2>().0.iter().zip(powers.as_chunks::<2>().0) {
            sum = isa.scale_add(sum, limbs[0], powers[0]);
            other = isa.scale_add(other, limbs[1], powers[1]);
        }
        (sum, done) = (isa.scale_add(sum, L::of(1), isa.reduce(other, moduli)), limbs.len() / 2 * 2);
    }
    for (&limb, &power) in limbs[done..].iter().zip(&powers[done..]) {
        sum = isa.scale_add(sum, limb, power);
    }
    isa.reduce(sum, moduli)
}
