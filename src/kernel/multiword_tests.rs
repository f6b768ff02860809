//! The fields of whole words against plain big numbers, with the moduli and residues that strain them.

use dashu_int::ops::Gcd;

use super::{Field, MAX_WORDS, Multiword, MultiwordField, Panels};
use crate::context::Context;
use crate::number::limbs::from_words;
use crate::number::{Random, UBig};

fn number(words: usize, random: &mut Random) -> Vec<u64> {
    (0..words).map(|_| [0, u64::MAX, random.word(), random.word()][random.below(4) as usize]).collect()
}

/// Moduli of `bits` bits: the least, the greatest, and some of either parity.
fn moduli(bits: usize, random: &mut Random) -> [UBig; 5] {
    let least = UBig::ONE << (bits - 1);
    let mut between = || from_words(&number(MAX_WORDS, random)) % &least + &least;
    [between(), between(), &least + 1u8, (&least << 1) - 1u8, least]
}

fn check_scalars<const W: usize>(field: MultiwordField<W>, m: &UBig, random: &mut Random) {
    let value = |x: Multiword<W>| from_words(&x.0);
    for case in 0..60 {
        let words = number(case % 7, random);
        let x = field.residue(false, &words);
        let y = if case % 3 == 0 { field.neg(field.one()) } else { field.residue(true, &number(W, random)) };
        assert_eq!(value(x), from_words(&words) % m);
        assert_eq!(value(field.neg(x)), (m - value(x)) % m);
        assert_eq!(value(field.add(x, y)), (value(x) + value(y)) % m);
        assert_eq!(value(field.mul(x, y)), value(x) * value(y) % m);
        let product = field.inverse(x).map(|inverse| (value(inverse) < *m, field.mul(x, inverse)));
        assert_eq!(product, value(x).gcd(m).is_one().then_some((true, field.one())), "{m}");
    }
}

#[test]
fn scalars_agree_with_big_numbers_at_every_length() {
    let (random, cx) = (&mut Random::new(1), &Context::default());
    for modulus in (2..=256).flat_map(|bits| moduli(bits, &mut Random::new(bits as u64))) {
        match MultiwordField::<1>::new(&modulus, cx) {
            Some(field) => check_scalars(field, &modulus, random),
            None => check_scalars(MultiwordField::<MAX_WORDS>::new(&modulus, cx).unwrap(), &modulus, random),
        }
    }
}

fn check_products<const W: usize>(field: MultiwordField<W>, m: &UBig, random: &mut Random) {
    // The longest sums are of the greatest residues, and pass what a lane holds.
    for (rows, terms, cols) in [(1, 20, 17), (5, 1, 3), (5, 7, 9), (4, 37, 20), (4, 1030, 1)] {
        let mut draw = |nrows, ncols| {
            let entry = |_| {
                if terms > 1000 {
                    field.residue(true, &[1])
                } else {
                    field.residue(false, &number(W, random))
                }
            };
            let entries = Vec::from_iter((0..nrows * ncols).map(entry));
            Panels::from_fn(nrows, ncols, |i, j| entries[i * ncols + j]).unwrap()
        };
        let (left, right, start) = (draw(rows, terms), draw(terms, cols), draw(rows, cols));
        let mut out = start.clone();
        field.matmul_add(&mut out, [&left, &right]);
        for (i, j) in (0..rows).flat_map(|i| (0..cols).map(move |j| (i, j))) {
            let sum: UBig =
                (0..terms).map(|k| from_words(&left[(i, k)].0) * from_words(&right[(k, j)].0)).sum();
            assert_eq!(from_words(&out[(i, j)].0), (sum + from_words(&start[(i, j)].0)) % m, "{m}");
        }
    }
}

#[test]
fn products_agree_with_big_numbers_on_every_kernel() {
    let random = &mut Random::new(2);
    for cx in Context::variants().filter(|cx| !cx.tiny_primes) {
        for modulus in [51, 64, 65, 128, 129, 192, 193, 256]
            .into_iter()
            .flat_map(|bits| moduli(bits, &mut Random::new(3)))
        {
            match MultiwordField::<1>::new(&modulus, &cx) {
                Some(field) => check_products(field, &modulus, random),
                None => {
                    check_products(MultiwordField::<MAX_WORDS>::new(&modulus, &cx).unwrap(), &modulus, random)
                }
            }
        }
    }
}
