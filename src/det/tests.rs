//! The fast methods against Bareiss, on every kernel and with primes so small that most are unlucky.

use super::{auto, bareiss, formulas, multimodular, padic};
use crate::bound::{hadamard, minor_bits, tight};
use crate::context::Context;
use crate::crt::Primes;
use crate::matrix::{Integers, Matrix};
use crate::number::{IBig, Random, bits};
use crate::tuning::BLOCK_LIFTING_ORDER;

fn number(random: &mut Random, bits: usize) -> IBig {
    let words = (0..bits.div_ceil(64)).fold(IBig::ZERO, |x, _| (x << 64) + random.word());
    (words >> (bits.next_multiple_of(64) - bits)) * (random.signed(1) | 1)
}

fn product(a: &Matrix<IBig>, b: &Matrix<IBig>) -> Matrix<IBig> {
    Matrix::from_fn(a.nrows(), b.ncols(), |i, j| (0..b.nrows()).map(|k| &a[(i, k)] * &b[(k, j)]).sum())
        .unwrap()
}

/// Matrices that each strain another part: the residual, the bound, the certificate or the primes.
fn family(kind: usize, order: usize, random: &mut Random) -> Matrix<IBig> {
    let length = [1, 8, 15, 16, 28, 29, 49, 50, 63, 64, 150][random.below(11) as usize];
    let scales: Vec<usize> = (0..2 * order).map(|_| random.below(40).pow(2) as usize / 8).collect();
    let rank = random.below(order as u64 + 1) as usize;
    let mut draw = |nrows, ncols, entry: &dyn Fn(usize, usize, IBig) -> IBig| {
        Matrix::from_fn(nrows, ncols, |i, j| entry(i, j, number(random, length))).unwrap()
    };
    let plain = &|_, _, x| x;
    match kind {
        0 => draw(order, order, plain),
        1 => product(&draw(order, rank, plain), &draw(rank, order, plain)),
        2 => draw(order, order, &|i, j, x| x << scales[i] << scales[order + j]),
        3 => draw(order, order, &|i, j, x| if i == rank || j == 1 { x.pow(9) } else { x % IBig::from(9) }),
        4 => draw(order, order, &|_, _, x| (IBig::ONE << length) - 2 + x % IBig::from(2)),
        5 => draw(order, order, &|_, _, x| ((IBig::ONE << length) - 1) * x.signum()),
        _ => {
            // The determinant is a product of the first primes that are tried.
            let mut source = Primes::new(&Context::default());
            let primes = Vec::from_iter((0..order).map(|_| source.draw().unwrap()));
            let diagonal = |i: usize| IBig::from(if i < rank { primes[i] } else { 1 });
            let lower =
                draw(order, order, &|i, j, x| if i > j { x % IBig::from(9) } else { (i == j).into() });
            product(
                &lower,
                &draw(order, order, &|i, j, x| {
                    if i == j { diagonal(i) } else { x % IBig::from(9) * IBig::from(i < j) }
                }),
            )
        }
    }
}

#[test]
fn fast_methods_agree_with_bareiss_and_bounds_hold() {
    let random = &mut Random::new(8);
    let kernels = Context::variants().count() / 2;
    let orders = [0, 1, 2, 3, 4, 5, 6, 7, 9, 12, 18];
    for (kind, order) in (0..7).flat_map(|kind| orders.map(|order| (kind, order))) {
        let a = Integers::new(family(kind, order, random));
        let expected = bareiss::det(&a, &Context::default()).unwrap();
        let rest = Vec::from_iter(1..order);
        let minor = |lines| bareiss::det(&a.submatrix(lines, lines).unwrap(), &Context::default()).unwrap();
        let (cofactor, fourth) = (minor(&rest), minor(&rest[rest.len().min(3)..]));
        assert!(bits(&expected) <= hadamard(&a) && bits(&cofactor) <= minor_bits(&a, rest.len()));
        // Tiny primes are slow, so those run on one kernel in turn.
        let chosen = |index: usize, cx: &Context| !cx.tiny_primes || index / 2 == (kind + order) % kernels;
        for (_, cx) in Context::variants().enumerate().filter(|(index, cx)| chosen(*index, cx)) {
            let bound = tight(&a, &cx).unwrap();
            assert!(bits(&expected) <= bound.det && bits(&cofactor) <= bound.cofactor, "{kind}, {order}");
            assert!(
                order < 4 || fourth.is_zero() || bits(&fourth) as i64 <= bound.minor(4),
                "{kind}, {order}"
            );
            assert_eq!(multimodular::det(&a, hadamard(&a), &cx).unwrap(), expected, "{kind}, {order}");
            assert_eq!(padic::det(&a, hadamard(&a), &cx).unwrap(), expected, "{kind}, {order}");
            if order <= formulas::MAX_ORDER {
                assert_eq!(formulas::det(&a, &cx).unwrap(), expected, "{kind}, {order}");
            }
            assert_eq!(auto::det_of_integers(&a, &cx).unwrap(), expected, "{kind}, {order}");
        }
    }
}

#[test]
fn the_tight_bound_is_within_a_few_bits_of_a_random_determinant() {
    let (random, cx) = (&mut Random::new(9), Context::default());
    for kind in [0, 2] {
        let a = Integers::new(family(kind, 50, random));
        let length = bits(&multimodular::det(&a, hadamard(&a), &cx).unwrap());
        assert!((length..length + 3).contains(&tight(&a, &cx).unwrap().det));
    }
}

#[test]
fn one_bordering_minor_is_zero_only_if_no_power_of_the_prime_hides_it() {
    // L·D·U has the determinant pᵏ, or 0, and modulo p only its last pivot is missing.
    let random = &mut Random::new(13);
    for (cx, order) in Context::variants().take(2).flat_map(|cx| [2, 5, 18].map(|order| (cx.clone(), order)))
    {
        let prime = IBig::from(Primes::new(&cx).draw().unwrap());
        let lasts = (1..25).map(|power| prime.pow(power)).take_while(|last| bits(last) < 60);
        for last in lasts.chain([IBig::ZERO]) {
            let mut triangle = |below: bool| {
                let entry = |i, j| {
                    IBig::from(if i != j && (i > j) == below { random.signed(2) } else { (i == j).into() })
                };
                Matrix::from_fn(order, order, entry).unwrap()
            };
            let (lower, mut upper) = (triangle(true), triangle(false));
            upper[(order - 1, order - 1)] = last.clone();
            let a = Integers::new(product(&lower, &upper));
            assert_eq!(padic::det(&a, hadamard(&a), &cx).unwrap(), last);
        }
    }
}

#[test]
fn a_low_rank_is_noticed_when_that_is_cheap() {
    let (random, cx) = (&mut Random::new(14), Context::default());
    let mut draw = |nrows, ncols| Matrix::from_fn(nrows, ncols, |_, _| number(random, 1000)).unwrap();
    for (a, singular) in [(product(&draw(20, 2), &draw(2, 20)), true), (draw(20, 20), false)] {
        let a = Integers::new(a);
        let seems = |time| {
            padic::seems_singular(&a, a.limbs(cx.costs().prime_bits), hadamard(&a), time, &cx).unwrap()
        };
        assert_eq!([seems(1e9), seems(1e3)], [singular, false]);
        assert_eq!(auto::det_of_integers(&a, &cx).unwrap().is_zero(), singular);
    }
}

#[test]
fn a_block_is_lifted_for_planted_and_for_skew_symmetric_matrices() {
    let (random, cx, order) = (&mut Random::new(15), Context::default(), BLOCK_LIFTING_ORDER + 100);
    let lower = Matrix::from_fn(order, order, |i, j| if i > j { random.signed(9) } else { (i == j).into() });
    let upper = Matrix::from_fn(order, order, |i, j| if i < j { random.signed(9) } else { (i == j).into() });
    let (lower, upper) = (lower.unwrap(), upper.unwrap());
    let entry = |i, j| (0..order).map(|k| lower[(i, k)] * (k as i64 + 1) * upper[(k, j)]).sum::<i64>();
    let planted = Integers::new(Matrix::from_fn(order, order, |i, j| entry(i, j).into()).unwrap());
    assert_eq!(padic::det(&planted, hadamard(&planted), &cx), Ok((1..=order).map(IBig::from).product()));

    let skew = Matrix::from_fn(order, order, |i, j| (lower[(i, j)] - lower[(j, i)]).into()).unwrap();
    let skew = Integers::new(skew);
    assert_eq!(padic::det(&skew, hadamard(&skew), &cx), multimodular::det(&skew, hadamard(&skew), &cx));
}
