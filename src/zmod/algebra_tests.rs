//! Planted Jordan forms, on moduli that make pivots scarce.

use super::tests::{contexts, in_both_fields, primes};
use super::*;
use crate::arch::Lane;
use crate::context::Context;
use crate::kernel::{Field, WordField};
use crate::number::Random;

in_both_fields! {
    planted_polynomials_are_found_or_a_composite_modulus_declines: check_polynomials,
    both_adjugates_agree_with_the_cofactors: check_adjugates,
    inverses_and_solutions_multiply_back: check_inverses,
}

fn for_each_case<L: Lane>(moduli: &[u64], mut check: impl FnMut(usize, WordField<L>, &Context, &mut Random)) {
    let random = &mut Random::new(11);
    for cx in contexts() {
        for order in [0, 1, 2, 3, 5, 16, 17, 32, 53] {
            moduli.iter().for_each(|&modulus| check(order, WordField::new(modulus, &cx), &cx, random));
        }
    }
}

fn scalar<L: Lane>(order: usize, x: L) -> Panels<L> {
    Panels::from_fn(order, order, |i, j| if i == j { x } else { L::of(0) }).unwrap()
}

/// Applies few or many elementary similarities.
fn conjugate<L: Lane>(a: &mut Panels<L>, field: WordField<L>, random: &mut Random) {
    let order = a.nrows();
    for _ in 0..order * [0, 1, 8][random.below(3) as usize] {
        let [i, j] = [(); 2].map(|()| random.below(order as u64) as usize);
        let factor = L::of(if i == j { 0 } else { random.below(field.modulus()) });
        (0..order).for_each(|k| a[(i, k)] = field.add(a[(i, k)], field.mul(factor, a[(j, k)])));
        (0..order).for_each(|k| a[(k, j)] = field.add(a[(k, j)], field.mul(field.neg(factor), a[(k, i)])));
    }
}

/// A matrix with `zeros` zero eigenvalues, and others that are all alike or not, and its polynomial.
fn jordan<L: Lane>(
    order: usize,
    zeros: usize,
    field: WordField<L>,
    random: &mut Random,
) -> (Panels<L>, Vec<L>) {
    let spread = [1, 2, u64::MAX][random.below(3) as usize].min(field.modulus() - 1);
    let (mut a, mut polynomial) = (scalar(order, L::of(0)), vec![field.one()]);
    for k in 0..order {
        let root = L::of(if k < zeros { 0 } else { (1 + random.below(spread)) % field.modulus() });
        a[(k.saturating_sub(1), k)] = L::of(random.below(2) % field.modulus());
        a[(k, k)] = root;
        polynomial.insert(0, L::of(0));
        (0..=k).for_each(|j| {
            polynomial[j] = field.add(polynomial[j], field.mul(field.neg(root), polynomial[j + 1]))
        });
    }
    conjugate(&mut a, field, random);
    (a, polynomial)
}

fn check_polynomials<L: Lane>() {
    let (mut composite_answers, composites) = (0, [1, 12, 1 << 20, 1_000_000_000, 10_007 * 10_009]);
    for_each_case::<L>(&[primes::<L>(), composites].concat(), |order, field, cx, random| {
        let (a, expected) = jordan(order, random.below(4) as usize, field, random);
        let (found, composite) = (charpoly(a, field, cx).unwrap(), composites.contains(&field.modulus()));
        composite_answers += usize::from(composite && found.is_some());
        assert!(found == Some(expected) || (found.is_none() && composite));
    });
    assert!(composite_answers > 9);
}

fn check_adjugates<L: Lane>() {
    for_each_case::<L>(&primes::<L>(), |order, field, cx, random| {
        for zeros in 0..4 {
            let a = jordan(order, zeros, field, random).0;
            let found = adjugate(&a, field, cx).unwrap();
            assert_eq!(field.matmul(&a, &found.matrix).unwrap(), scalar(order, found.det));
            for _ in 0..order.min(4) {
                let [row, col] = [(); 2].map(|()| random.below(order as u64) as usize);
                let entry = |i, j| if i == row { L::of((j == col).into()) } else { a[(i, j)] };
                assert_eq!(
                    Ok(found.matrix[(col, row)]),
                    det(Panels::from_fn(order, order, entry).unwrap(), field, cx)
                );
            }
            assert_eq!(cayley_hamilton(a, field, cx).unwrap(), Some(found));
        }
    });
}

fn check_inverses<L: Lane>() {
    for_each_case::<L>(&primes::<L>(), |order, field, cx, random| {
        let a = jordan(order, 0, field, random).0;
        let x = Panels::from_fn(order, 50, |i, j| L::of((i * j % 3 % 2) as u64)).unwrap();
        let solver = Solver::if_invertible(a.clone(), field, cx).unwrap().unwrap();
        let inverse = inverse_times(&solver, field.one(), cx).unwrap();
        assert_eq!(field.matmul(&a, &inverse).unwrap(), scalar(order, field.one()));
        assert_eq!(solve(&solver, &field.matmul(&a, &x).unwrap(), cx), Ok(x));
    });
}
