//! Products and reductions against plain arithmetic, in both fields, at the edges of their margins.

use std::borrow::Cow;

use super::{Field, Panels, Reducer, WordField, batch, column_sums, residue};
use crate::arch::{Lane, MAX_TERMS};
use crate::context::Context;
use crate::matrix::{Integers, Matrix};
use crate::number::{IBig, Random};

fn contexts() -> impl Iterator<Item = Context> {
    Context::variants().filter(|cx| !cx.tiny_primes)
}

/// The greatest modulus of each kind, and some that are small or powers of two.
fn moduli<L: Lane>() -> [u64; 7] {
    let prime = 1 << L::PRIME_BITS;
    [1, 2, 1 << 20, prime - 3, prime - 1, prime, L::MAX_MODULUS]
}

fn check_products<L: Lane>() {
    let random = &mut Random::new(9);
    let shapes = [(1, 7), (4, 9), (7, 64), (8, 63), (8, 64), (11, 79), (13, 80), (9, 2 * MAX_TERMS + 70)];
    for (cx, modulus) in contexts().flat_map(|cx| moduli::<L>().map(|modulus| (cx.clone(), modulus))) {
        let field = WordField::<L>::new(modulus, &cx);
        for ((rows, terms), extreme) in shapes.into_iter().flat_map(|shape| [(shape, false), (shape, true)]) {
            let [left, right] = [(rows, terms), (terms, 18)].map(|(nrows, ncols)| {
                let entry = |_, _| L::of(if extreme { modulus - 1 } else { random.below(modulus) });
                let a = Matrix::from_fn(nrows, ncols, entry).unwrap();
                Panels::from_fn(nrows, ncols, |i, j| a[(i, j)]).unwrap()
            });
            let dot = |i, j| {
                (0..terms).map(|k| u128::from(left[(i, k)].word()) * u128::from(right[(k, j)].word())).sum()
            };
            let reduced = |i, j| -> L {
                L::of((std::convert::identity::<u128>(dot(i, j)) % u128::from(modulus)) as u64)
            };
            assert_eq!(field.matmul(&left, &right), Panels::from_fn(rows, 18, reduced));
        }
    }
}

#[test]
fn products_are_right_with_random_residues_and_with_the_greatest() {
    check_products::<u32>();
    check_products::<u64>();
}

fn check_column_sums<L: Lane>() {
    let (digit, limb) = ((1 << L::PRIME_BITS) - 1, (1 << (L::LIMB_BITS + usize::from(L::NARROW))) - 1);
    for (cx, terms) in contexts().flat_map(|cx| [1, 33, 2 * MAX_TERMS + 50].map(|terms| (cx.clone(), terms)))
    {
        let left = Panels::from_fn(2, terms, |row, k| L::of(digit - (row * k) as u64)).unwrap();
        let right = Panels::from_fn(terms, 16, |k, col| L::of(limb - (k * col) as u64)).unwrap();
        for row in 0..2 {
            let term = |k, col| u128::from(left[(row, k)].word()) * u128::from(right[(k, col)].word());
            let expected = std::array::from_fn(|col| (0..terms).map(|k| term(k, col)).sum::<u128>());
            assert_eq!(column_sums(&left, row, right.panel(0), cx.kernel), expected);
        }
    }
}

#[test]
fn exact_sums_of_the_greatest_limbs_do_not_overflow() {
    check_column_sums::<u32>();
    check_column_sums::<u64>();
}

fn check_reductions<L: Lane>() {
    let usual = 1 << L::PRIME_BITS;
    let batches = [batch(&[usual - 1, usual / 2]), batch(&[usual / 2 - 2]), batch(&[1, 2, 3])];
    let lengths = [1, 27, 28, 29, 30, 48, 49, 50, 52, 53, 58, 59, 63, 64, 928, 929, 2100, 14_849, 50_000];
    for (cx, length) in contexts().flat_map(|cx| lengths.map(|length| (cx.clone(), length))) {
        let greatest = (IBig::ONE << length) - 1u8;
        let a = Matrix::from([[-&greatest, -&greatest - 1u8, IBig::ZERO, &greatest / 3u8, greatest]]);
        let reducers = [Reducer::<L>::new(a.as_slice()), Reducer::of_matrix(&Integers::new(a.clone()))];
        for (reducer, moduli) in reducers.iter().flat_map(|reducer| batches.map(|moduli| (reducer, moduli))) {
            let mut residues = Vec::new();
            reducer.residues(&moduli, &mut residues, &cx);
            let expected = a.as_slice().iter().map(|x| moduli.map(|modulus| L::of(residue(x, modulus))));
            assert_eq!(Vec::from_iter(residues.iter().map(|lanes| **lanes)), Vec::from_iter(expected));
        }
    }
    for (cx, modulus) in contexts().flat_map(|cx| moduli::<L>().map(|modulus| (cx.clone(), modulus as i64))) {
        let edges = [1 - modulus, modulus - 1, -modulus, modulus, i64::MIN, i64::MAX];
        let a = Matrix::from_fn(edges.len(), 19, |row, col| if col == 3 * row { edges[row] } else { -1 })
            .unwrap();
        let expected =
            Panels::from_fn(a.nrows(), 19, |row, col| L::of(a[(row, col)].rem_euclid(modulus) as u64));
        assert_eq!(WordField::new(modulus as u64, &cx).reduce(&Integers::Words(Cow::Borrowed(&a))), expected);
    }
}

#[test]
fn integers_are_reduced_on_both_sides_of_each_limit_of_length() {
    check_reductions::<u32>();
    check_reductions::<u64>();
}
