//! Planted answers on every instruction set, and with tiny primes, most of which are unlucky.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::*;
use crate::context::Context;
use crate::matrix::{Integers, Matrix};
use crate::number::{IBig, Random};

/// The product of the first odd primes, so that a pivot which has this factor vanishes for each of them.
const UNLUCKY: i64 = 3 * 5 * 7 * 11 * 13;

/// L·D·U for unit triangular L and U, where D has `rank` entries that are not zero.
fn planted(nrows: usize, ncols: usize, rank: usize, random: &mut Random) -> Matrix<i64> {
    let mut triangle = |nrows| {
        let entry = |i, k| if k < i { random.signed(3) } else { i64::from(i == k) };
        Matrix::from_fn(nrows, rank, entry).unwrap()
    };
    let (lower, upper) = (triangle(nrows), triangle(ncols));
    let entry = |i, j| (0..rank).map(|k| lower[(i, k)] * [UNLUCKY, 1, -3][k % 3] * upper[(j, k)]).sum();
    Matrix::from_fn(nrows, ncols, entry).unwrap()
}

fn planted_det(order: usize) -> BigInt {
    (0..order).map(|k| BigInt::from([UNLUCKY, 1, -3][k % 3])).product()
}

fn in_every_context(check: impl Fn(&mut Random)) {
    let random = &mut Random::new(3);
    Context::variants().for_each(|cx| cx.run(|| check(random)));
}

#[test]
fn planted_ranks_are_found() {
    in_every_context(|random| {
        let cases = [(1, 1, 1), (3, 5, 0), (3, 5, 1), (20, 20, 20), (40, 35, 17), (34, 40, 33)];
        for (nrows, ncols, expected) in cases {
            assert_eq!(rank(&planted(nrows, ncols, expected, random)), Ok(expected));
        }
    });
}

#[test]
fn adjugates_and_polynomials_agree_with_planted_determinants() {
    in_every_context(|random| {
        for (order, rank) in [(1, 1), (2, 1), (6, 6), (6, 5), (6, 4), (18, 18), (18, 17)] {
            let a = planted(order, order, rank, random);
            let det = if rank == order { planted_det(order) } else { BigInt::ZERO };
            let found = super::adjugate_by(AdjugateMethod::Bordering, &a).unwrap();
            assert_eq!(
                product(&a, &found).unwrap(),
                Matrix::<i64>::identity(order).unwrap().map(|x| x * &det)
            );
            let corner = if rank + 1 >= order { planted_det(order - 1) } else { BigInt::ZERO };
            assert_eq!(found[(order - 1, order - 1)], corner);
            assert_eq!(super::adjugate_by(AdjugateMethod::CayleyHamilton, &a), Ok(found));

            let thirds = a.map(|&x| BigRational::new((-x).into(), 3.into()));
            assert_eq!(
                charpoly(&thirds).unwrap()[0],
                BigRational::new(det, BigInt::from(3).pow(order as u32))
            );
        }
    });
}

#[test]
fn systems_are_solved_or_found_singular() {
    in_every_context(|random| {
        for (order, count) in [(3, 2), (7, 1), (24, 3), (33, 1)] {
            let (a, b) =
                (planted(order, order, order, random), planted(order, count, 1, random).map(|x| x + 1));
            let rational = b.map(|&x| BigRational::from(BigInt::from(x)));
            assert_eq!(product(&a, &solve(&a, &b).unwrap()), Ok(rational));
            assert_eq!(solve(&planted(order, order, order - 1, random), &b), Err(crate::Error::Singular));
        }
    });
}

/// Diagonal matrices with many small primes make the combinations miss factors of the denominator.
#[test]
fn lifting_certifies_small_and_large_solutions() {
    in_every_context(|random| {
        let cx = &Context::current();
        for case in 0..12 {
            let order = 1 + random.below(12) as usize;
            let scale = IBig::from(7).pow([0, 0, 20, 60][case % 4]);
            let a = if case % 3 == 0 {
                Matrix::from_fn(order, order, |i, j| IBig::from(if i == j { 2 + i } else { 0 })).unwrap()
            } else {
                planted(order, order, order, random).map(|&x| x * &scale)
            };
            let x = Matrix::from_fn(8, order, |_, _| random.signed(1000) * &scale).unwrap();
            let times_a = |x: &Matrix<IBig>, i, j| (0..order).map(|k| &x[(i, k)] * &a[(k, j)]).sum::<IBig>();
            let b =
                if case % 5 == 0 { Matrix::from_fn(8, order, |i, j| times_a(&x, i, j)).unwrap() } else { x };
            let [left, right] = [&a, &b].map(|a| Integers::new(a.clone()));
            let factors = inverse::factors(&left, cx).unwrap();
            let (y, divisors) = solve::by_lifting(&left, &*factors, &right, cx).unwrap();
            for (i, j) in (0..8).flat_map(|i| (0..order).map(move |j| (i, j))) {
                assert!(divisors[i] > IBig::ZERO && times_a(&y, i, j) == &divisors[i] * &b[(i, j)]);
            }
        }
    });
}

#[test]
fn a_small_inverse_is_accepted_only_with_a_true_denominator_and_length() {
    in_every_context(|random| {
        let (cx, a) = (&Context::current(), planted(6, 6, 6, random));
        let (expected, least) = inverse_with_denominator(&a).unwrap();
        let a = Integers::new(a.map(|&x| x.into()));
        let (denominator, length) =
            small_inverse::probe(&a, &*inverse::factors(&a, cx).unwrap(), 10, cx).unwrap();
        assert_eq!(denominator.to_string(), least.to_string());
        let found = small_inverse::certified(&a, &denominator, length, cx).unwrap().unwrap();
        assert_eq!(found.to_string(), expected.to_string());
        assert_eq!(small_inverse::certified(&a, &(&denominator / 7u8), length, cx), Ok(None));
        assert_eq!(small_inverse::certified(&a, &denominator, 3, cx), Ok(None));
    });
}
