//! Many integers modulo a vector of primes at once.

use dashu_int::Sign;

use crate::arch::{Isa, LANES, LIMB_BITS, Lanes, MAX_TERMS, Zmod, dispatch};
use crate::context::Context;
use crate::matrix::Integers;
use crate::number::{IBig, limbs};

/// Entries of up to this many bits are their own residues modulo the usual primes, but for the sign.
pub(crate) const SHORT_BITS: usize = 49;

/// A list of integers, prepared so that each batch of primes costs about one product a limb.
pub(crate) enum Reducer {
    Short(Vec<i64>),
    Long(Limbs),
}

#[derive(Default)]
pub(crate) struct Limbs {
    limbs: Vec<u64>,
    /// For each integer, its number of limbs and whether it is negative.
    heads: Vec<(usize, bool)>,
    longest: usize,
}

impl Reducer {
    pub(crate) fn new<'a>(values: impl IntoIterator<Item = &'a IBig>) -> Self {
        let mut long = Limbs::default();
        values.into_iter().for_each(|value| long.push(value));
        if long.longest > 1 || long.limbs.iter().any(|limb| limb >> SHORT_BITS > 0) {
            return Self::Long(long);
        }
        let mut limbs = long.limbs.iter();
        let word = |&(len, negative): &(usize, bool)| {
            limbs.by_ref().take(len).sum::<u64>() as i64 * if negative { -1 } else { 1 }
        };
        Self::Short(long.heads.iter().map(word).collect())
    }

    /// The entries of a matrix, row after row.
    pub(crate) fn of_matrix(a: &Integers<'_>) -> Self {
        let words = match a {
            Integers::Words(words) if a.max_bits() <= SHORT_BITS => {
                return Self::Short(words.as_slice().into());
            }
            Integers::Words(words) => words.as_slice(),
            Integers::Big(a) => return Self::new(a.as_slice()),
        };
        let halves = |x: &i64| [x.unsigned_abs() % (1 << LIMB_BITS), x.unsigned_abs() >> LIMB_BITS];
        let heads = words.iter().map(|&x| (2, x < 0)).collect();
        Self::Long(Limbs { limbs: words.iter().flat_map(halves).collect(), heads, longest: 2 })
    }

    /// The time of [`Self::residues`] for so many integers and limbs, in nanoseconds.
    pub(crate) fn cost(count: usize, limbs: usize, cx: &Context) -> f64 {
        let products =
            if limbs > count { 10.0 * count as f64 + 1.3 * limbs as f64 } else { 2.0 * count as f64 };
        products * LANES as f64 * cx.kernel.product_cost()
    }

    /// Replaces the contents of `out` by the residues of each integer.
    pub(crate) fn residues(&self, moduli: &[u64; LANES], out: &mut Vec<Lanes>, cx: &Context) {
        match self {
            Self::Short(words) => {
                out.resize(words.len(), Lanes::default());
                if moduli.iter().all(|modulus| modulus >> SHORT_BITS > 0) {
                    dispatch!(cx.kernel, isa => lift_signs(isa, words, moduli, out));
                } else {
                    let rings = moduli.map(Zmod::new);
                    out.iter_mut().zip(words).for_each(|(out, &x)| out.0 = rings.map(|ring| ring.residue(x)));
                }
            }
            Self::Long(long) => {
                out.clear();
                out.reserve_exact(long.heads.len());
                dispatch!(cx.kernel, isa => long.evaluate(isa, moduli, out));
            }
        }
    }
}

#[inline(always)]
fn lift_signs<I: Isa>(isa: I, words: &[i64], moduli: &[u64; LANES], out: &mut [Lanes]) {
    let moduli = isa.moduli(moduli);
    for (out, &x) in out.iter_mut().zip(words) {
        *out = isa.store(isa.sub(isa.splat(x.max(0) as u64), isa.splat((-x).max(0) as u64), &moduli));
    }
}

impl Limbs {
    fn push(&mut self, x: &IBig) {
        let start = self.limbs.len();
        limbs::split::<LIMB_BITS>(x, &mut self.limbs);
        let len = self.limbs.len() - start;
        self.heads.push((len, x.sign() == Sign::Negative));
        self.longest = self.longest.max(len);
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
                if index > 0 {
                    sum = isa.mul_add(sum, residue, powers[STRETCH]);
                }
                residue = dot(isa, sum, stretch, table, moduli);
            }
            out.push(isa.store(residue));
        }
    }
}

/// `sum + limbs·powers`.
#[inline(always)]
fn dot<I: Isa>(
    isa: I,
    mut sum: I::Sum,
    limbs: &[u64],
    powers: &[I::Vector],
    moduli: &I::Moduli,
) -> I::Vector {
    /// From this many limbs, a second sum repays its reduction, because neither waits for the other.
    const TWO_SUMS: usize = 40;
    let mut done = 0;
    if limbs.len() >= TWO_SUMS {
        let mut other = isa.sum(isa.splat(0));
        for (limbs, powers) in limbs.as_chunks::<2>().0.iter().zip(powers.as_chunks::<2>().0) {
            sum = isa.mul_add(sum, isa.splat(limbs[0]), powers[0]);
            other = isa.mul_add(other, isa.splat(limbs[1]), powers[1]);
        }
        sum = isa.mul_add(sum, isa.splat(1), isa.reduce(other, moduli));
        done = limbs.len() / 2 * 2;
    }
    for (&limb, &power) in limbs[done..].iter().zip(&powers[done..]) {
        sum = isa.mul_add(sum, isa.splat(limb), power);
    }
    isa.reduce(sum, moduli)
}
