//! Every rounded result against the rounding of the exact determinant.

use super::round::Format;
use super::samples::{FAMILIES, contexts, exact_det, sample};
use super::*;
use crate::matrix::{Matrix, MatrixLike, SparseMatrix};
use crate::number::Random;
use crate::number::convert::to_ratio;

#[track_caller]
fn check(a: &impl MatrixLike, seed: u64) {
    let exact = exact_det(a);
    let det = to_ratio(&exact);
    assert_eq!(det_to_f64(a).unwrap().to_bits(), round_to_f64(&det).unwrap().value.to_bits(), "seed {seed}");
    assert_eq!(det_to_f32(a).unwrap().to_bits(), round_to_f32(&det).unwrap().value.to_bits(), "seed {seed}");
    assert_eq!((sign(a), slogdet(a)), (Ok(sign_of(&exact)), Slogdet::of(&det)), "seed {seed}");
    for digits in [1, 16, 45] {
        assert_eq!(det_to_digits(a, digits), round_to_digits(&det, digits), "seed {seed}");
    }
    assert_eq!(enclose_det(a, 80), enclose_det(&Matrix::from([[det.clone()]]), 80), "seed {seed}");
    let [lower, upper] = enclose_det(a, 80).unwrap().ends();
    assert!(lower <= det && det <= upper, "seed {seed}");
}

#[test]
fn floats_round_as_their_exact_determinant_does() {
    for (seed, cx) in (0..30 * FAMILIES as u64).zip(contexts().iter().cycle()) {
        let order = [1, 2, 3, 4, 5, 8, 9, 16, 23, 33][seed as usize / FAMILIES % 10];
        cx.run(|| check(&sample(order, seed), seed));
    }
}

#[test]
fn so_do_integers_fractions_and_sparse_matrices() {
    for (seed, order) in (0..).zip([1, 3, 9, 20, 41]) {
        let random = &mut Random::new(seed);
        let words = Matrix::from_fn(order, order, |_, _| random.word() as i64).unwrap();
        check(&words, seed);
        check(&words.map(|&x| x >> 56), seed);
        check(&words.map(|&x| crate::BigInt::from(x).pow(5)), seed);
        check(&words.map(|&x| crate::Ratio::new(x >> 20, (x & 15) + 1)), seed);
        let triple = |index: usize| (index / order, index % order, words.as_slice()[index] as f64 / 3.0);
        let triples = (0..order * order).filter(|_| random.below(3) > 0).map(triple);
        check(&SparseMatrix::from_triples(order, order, triples).unwrap(), seed);
    }
}

fn check_stack<F: StackEntry + Into<f64>>(order: usize, convert: fn(f64) -> F) {
    let matrices = Vec::from_iter((0..45).map(|seed| sample(order, seed).map(|&x| convert(x))));
    let entries = Vec::from_iter(matrices.iter().flat_map(|a| a.as_slice()).copied());
    let (stack, format) = (Stack::new(matrices.len(), order, &entries).unwrap(), Format::of::<F>());
    let expected = Vec::from_iter(matrices.iter().map(exact_det).map(|det| {
        (
            format.round(&det).value.to_bits(),
            sign_of(&det),
            logarithm::ln_abs(&det, format).unwrap().to_bits(),
        )
    }));
    for cx in contexts() {
        let results = cx.run(|| stack.det().unwrap().into_iter().zip(stack.slogdet().unwrap()));
        let bits =
            |(det, (sign, ln_abs)): (F, (i8, F))| (det.into().to_bits(), sign, ln_abs.into().to_bits());
        assert_eq!(Vec::from_iter(results.map(bits)), expected, "order {order}");
    }
}

#[test]
fn stacks_round_as_their_exact_determinants_do() {
    for order in 1..=9 {
        check_stack(order, |x| x);
        check_stack(order, |x| x.clamp(-1e38, 1e38) as f32);
    }
}

#[test]
fn a_long_stack_keeps_its_order() {
    let entries = Vec::from_iter((0..50_001).flat_map(|k| [f64::from(k), 1.0, 7.0, 1.0]));
    let expected = Vec::from_iter((0..50_001).map(|k| f64::from(k - 7)));
    assert!(Stack::new(expected.len(), 2, &entries).unwrap().det() == Ok(expected));
}
