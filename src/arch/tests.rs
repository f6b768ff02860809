//! Every kernel against `u128` arithmetic, at the edges of each stated range.

use std::array::from_fn;

use super::{Arithmetic, FEWEST_TERMS, Kernel, LANES, Lane, MAX_MODULUS, MAX_TERMS, WordSum, Zmod, dispatch};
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

fn check_arithmetic<L: Lane, I: Arithmetic<Lane = L>>(isa: I, random: &mut Random) {
    let m: [u64; LANES] = from_fn(|_| 1 + edgy(random, L::MAX_MODULUS));
    let [a, b] = [(); 2].map(|()| m.map(|m| edgy(random, m)));
    let (x, y, moduli) = (isa.load(&a.map(L::of)), isa.load(&b.map(L::of)), isa.moduli(&m));
    let expect = |f: fn(u128, u128, u128) -> u128| -> [L; LANES] {
        from_fn(|l| L::of((f(a[l].into(), b[l].into(), m[l].into()) % u128::from(m[l])) as u64))
    };
    assert_eq!(*isa.store(isa.add(x, y, &moduli)), expect(|a, b, _| a + b));
    assert_eq!(*isa.store(isa.plus(x, y)), from_fn(|l| L::of(a[l] + b[l])));
    assert_eq!(*isa.store(isa.sub(x, y, &moduli)), expect(|a, b, m| a + m - b));
    assert_eq!(*isa.store(isa.mul(x, y, &moduli)), expect(|a, b, _| a * b));
}

/// Stretches of `terms` products, each of a number below `factors` and a residue modulo at most `greatest`.
fn check_sum<L: Lane, I: Arithmetic<Lane = L>>(
    isa: I,
    random: &mut Random,
    terms: usize,
    [factors, greatest]: [u64; 2],
) {
    let (m, extreme): ([u64; LANES], _) = (from_fn(|_| 1 + edgy(random, greatest)), random.below(2) == 0);
    let mut draw =
        |limit: u64| if extreme { limit - 1 - random.below(limit.min(2)) } else { edgy(random, limit) };
    let (start, moduli) = (draw(factors), isa.moduli(&m));
    let (mut sum, mut exact) = (isa.sum(isa.splat(start)), [u128::from(start); LANES]);
    for stretch in 0..4 {
        for term in 0..terms {
            let (factor, residues) = (draw(factors), m.map(&mut draw));
            let vector = isa.load(&residues.map(L::of));
            sum = if term % 2 == 0 {
                isa.scale_add(sum, L::of(factor), vector)
            } else {
                isa.mul_add(sum, isa.splat(factor), vector)
            };
            exact = from_fn(|l| exact[l] + u128::from(factor) * u128::from(residues[l]));
        }
        assert!(stretch > 0 || isa.widen(sum) == exact);
        assert_eq!(
            *isa.store(isa.reduce(sum, &moduli)),
            from_fn(|l| L::of((exact[l] % u128::from(m[l])) as u64))
        );
        sum = isa.fold(sum, &moduli);
    }
}

fn check_lane<L: Lane>(kernel: Kernel, random: &mut Random) {
    let usual = [1 << L::LIMB_BITS, (1 << L::PRIME_BITS) - u64::from(L::NARROW)];
    for case in 0..10_000 {
        let (terms, limits) = match case % 100 {
            0 => (L::TERMS, usual),
            1..10 => (FEWEST_TERMS, [L::MAX_MODULUS; 2]),
            _ => (case % 7, usual),
        };
        dispatch!(kernel, isa: L => {
            check_arithmetic(isa, random);
            check_sum(isa, random, terms, limits);
        });
    }
    let primes = [
        2,
        3,
        5,
        65_537,
        7_340_033,
        469_762_049,
        536_870_879,
        (1 << L::PRIME_BITS) - if L::NARROW { 3 } else { 27 },
    ];
    let units = primes.map(|p| 1 + random.below(p - 1));
    let inverses = dispatch!(kernel, isa: L => isa.store(isa.invert(isa.load(&units.map(L::of)), &primes)));
    for (lane, zmod) in primes.map(Zmod::new).into_iter().enumerate() {
        assert_eq!(zmod.mul(units[lane], inverses[lane].word()), 1);
        assert_eq!(zmod.inverse(units[lane]), Some(inverses[lane].word()));
    }
}

#[test]
fn kernels_agree_with_wide_integers() {
    for kernel in Kernel::available() {
        check_lane::<u32>(kernel, &mut Random::new(2));
        check_lane::<u64>(kernel, &mut Random::new(3));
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
fn words_are_reduced_and_inverted() {
    let random = &mut Random::new(4);
    for _ in 0..20_000 {
        let modulus = 1 + edgy(random, MAX_MODULUS);
        let x = (i128::from(modulus) << (random.below(16) + 61) >> random.below(77))
            - i128::from(random.signed(2));
        assert!(
            [x, -x]
                .into_iter()
                .all(|x| i128::from(Zmod::new(modulus).wide_residue(x)) == x.rem_euclid(modulus.into()))
        );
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
