//! Every kernel against `u128` arithmetic, at the edges of each stated range.

use std::array::from_fn;

use super::{Isa, Kernel, LANES, LIMB_BITS, MAX_MODULUS, MAX_TERMS, WordSum, Zmod, dispatch};
use crate::number::{Random, UBig};

/// A number below `limit` that is at or near an end of the range more often than not.
fn edgy(random: &mut Random, limit: u64) -> u64 {
    match random.below(4) {
        0 => random.below(limit.min(3)),
        1 => limit - 1 - random.below(limit.min(3)),
        2 => random.below(limit) >> random.below(50),
        _ => random.below(limit),
    }
}

fn check_arithmetic<I: Isa>(isa: I, random: &mut Random) {
    let m: [u64; LANES] = from_fn(|_| 1 + edgy(random, MAX_MODULUS));
    let [a, b] = [(); 2].map(|()| m.map(|m| edgy(random, m)));
    let (x, y, moduli) = (isa.load(&a), isa.load(&b), isa.moduli(&m));
    let expect = |f: fn(u128, u128, u128) -> u128| -> [u64; LANES] {
        from_fn(|l| (f(a[l].into(), b[l].into(), m[l].into()) % u128::from(m[l])) as u64)
    };
    assert_eq!(*isa.store(isa.add(x, y, &moduli)), expect(|a, b, _| a + b));
    assert_eq!(*isa.store(isa.plus(x, y)), from_fn(|l| a[l] + b[l]));
    assert_eq!(*isa.store(isa.sub(x, y, &moduli)), expect(|a, b, m| a + m - b));
    assert_eq!(*isa.store(isa.mul(x, y, &moduli)), expect(|a, b, _| a * b));
}

fn check_sum<I: Isa>(isa: I, random: &mut Random, terms: usize, greatest: bool) {
    let m: [u64; LANES] = from_fn(|_| 1 + edgy(random, MAX_MODULUS));
    let mut draw =
        |limit: u64| if greatest { limit - 1 - random.below(limit.min(2)) } else { edgy(random, limit) };
    let start = draw(1 << LIMB_BITS);
    let (mut sum, mut exact) = (isa.sum(isa.splat(start)), [u128::from(start); LANES]);
    for _ in 0..terms {
        let (limb, residues) = (draw(1 << LIMB_BITS), m.map(&mut draw));
        sum = isa.mul_add(sum, isa.splat(limb), isa.load(&residues));
        exact = from_fn(|l| exact[l] + u128::from(limb) * u128::from(residues[l]));
    }
    assert_eq!(isa.widen(sum), exact);
    let reduced: [u64; LANES] = from_fn(|l| (exact[l] % u128::from(m[l])) as u64);
    assert_eq!(*isa.store(isa.reduce(sum, &isa.moduli(&m))), reduced);
}

#[test]
fn kernels_agree_with_wide_integers() {
    for kernel in Kernel::available() {
        let random = &mut Random::new(3);
        for case in 0..20_000 {
            let terms = if case % 50 < 2 { MAX_TERMS } else { case % 7 };
            dispatch!(kernel, isa => {
                check_arithmetic(isa, random);
                check_sum(isa, random, terms, case % 2 == 0);
            });
        }
    }
}

#[test]
fn sums_of_products_of_words_are_exact() {
    let random = &mut Random::new(5);
    for greatest in [1, (1 << 52) - 1, 1 << 52, (1 << 62) - 1, 1 << 62, u64::MAX - 59, u64::MAX] {
        let bound = u128::from(greatest) + 1;
        for len in (0..40).chain([MAX_TERMS - 1, MAX_TERMS, 5 * MAX_TERMS + 11]) {
            let [x, y] = [(); 2].map(|()| Vec::from_iter((0..len).map(|_| edgy(random, greatest))));
            for (x, y) in [(x, y), (vec![greatest; len], vec![greatest; len])] {
                let exact: UBig = x.iter().zip(&y).map(|(&x, &y)| UBig::from(x) * y).sum();
                for kernel in Kernel::available() {
                    let sum = WordSum::dot(&x, &y, bound, kernel);
                    assert_eq!((UBig::from(sum.carries) << 128) + sum.low, exact);
                    assert_eq!(u128::from(sum.modulo(bound)), &exact % bound);
                }
            }
        }
    }
}

#[test]
fn lanes_and_words_are_inverted() {
    let primes = [2, 3, 5, 65_537, 998_244_353, 1_000_000_007, (1 << 31) - 1, MAX_MODULUS - 27];
    let mut random = Random::new(4);
    for kernel in Kernel::available() {
        let units = primes.map(|p| 1 + random.below(p - 1));
        let inverses = dispatch!(kernel, isa => isa.store(isa.invert(isa.load(&units), &primes)));
        for lane in 0..LANES {
            let ring = Zmod::new(primes[lane]);
            assert_eq!(ring.mul(units[lane], inverses[lane]), 1);
            assert_eq!(ring.inverse(units[lane]), Some(inverses[lane]));
        }
    }
    assert_eq!([0, 4, 5].map(|x| Zmod::new(6).inverse(x)), [None, None, Some(5)]);
    assert_eq!(Zmod::new(1).inverse(0), Some(0));
    assert_eq!([i64::MIN, -7, -8, 7, i64::MAX].map(|x| Zmod::new(7).residue(x)), [6, 0, 6, 0, 0]);
}

#[test]
fn a_vector_on_huge_pages_holds_what_was_put_in() {
    for len in [0, 1, 5 << 20] {
        assert_eq!(super::pages::filled(7u8, len), vec![7; len]);
    }
}
