//! Planted ranks and Jordan forms, on moduli that make pivots scarce.

use super::*;
use crate::arch::{MAX_MODULUS, Zmod};
use crate::context::Context;
use crate::number::Random;
use crate::zmod::Lu;

const PRIMES: [u64; 4] = [2, 3, 998_244_353, MAX_MODULUS - 27];

fn for_each_case(moduli: &[u64], mut check: impl FnMut(usize, Zmod, &Context, &mut Random)) {
    let random = &mut Random::new(11);
    for cx in Context::variants().filter(|cx| !cx.tiny_primes) {
        for order in [0, 1, 2, 3, 5, 16, 17, 32, 53] {
            moduli.iter().for_each(|&modulus| check(order, Zmod::new(modulus), &cx, random));
        }
    }
}

fn scalar(order: usize, x: u64) -> Panels {
    Panels::from_fn(order, order, |i, j| if i == j { x } else { 0 }).unwrap()
}

/// Applies few or many elementary similarities.
fn conjugate(a: &mut Panels, ring: Zmod, random: &mut Random) {
    let order = a.nrows();
    for _ in 0..order * [0, 1, 8][random.below(3) as usize] {
        let [i, j] = [(); 2].map(|()| random.below(order as u64) as usize);
        let factor = if i == j { 0 } else { random.below(ring.modulus()) };
        (0..order).for_each(|k| a[(i, k)] = ring.add(a[(i, k)], ring.mul(factor, a[(j, k)])));
        (0..order).for_each(|k| a[(k, j)] = ring.sub(a[(k, j)], ring.mul(factor, a[(k, i)])));
    }
}

/// A matrix with `zeros` zero eigenvalues, and others that are all alike or not, and its polynomial.
fn jordan(order: usize, zeros: usize, ring: Zmod, random: &mut Random) -> (Panels, Vec<u64>) {
    let spread = [1, 2, u64::MAX][random.below(3) as usize].min(ring.modulus() - 1);
    let (mut a, mut polynomial) = (scalar(order, 0), vec![ring.residue(1)]);
    for k in 0..order {
        let root = if k < zeros { 0 } else { ring.residue(1 + random.below(spread) as i64) };
        a[(k, k)] = root;
        a[(k.saturating_sub(1), k)] |= if k > 0 { ring.residue(random.below(2) as i64) } else { 0 };
        polynomial.insert(0, 0);
        (0..=k).for_each(|j| polynomial[j] = ring.sub(polynomial[j], ring.mul(root, polynomial[j + 1])));
    }
    conjugate(&mut a, ring, random);
    (a, polynomial)
}

#[test]
fn planted_polynomials_are_found_or_a_composite_modulus_declines() {
    let mut composite_answers = 0;
    for_each_case(&[PRIMES, [1, 12, 1_000_000_000, 10_007 * 10_009]].concat(), |order, ring, cx, random| {
        let (a, expected) = jordan(order, random.below(4) as usize, ring, random);
        let (found, prime) = (charpoly(a, ring, cx).unwrap(), PRIMES.contains(&ring.modulus()));
        composite_answers += usize::from(!prime && found.is_some());
        assert!(found == Some(expected) || (found.is_none() && !prime));
    });
    assert!(composite_answers > 9);
}

#[test]
fn both_adjugates_agree_with_the_cofactors() {
    for_each_case(&PRIMES, |order, ring, cx, random| {
        for zeros in 0..4 {
            let a = jordan(order, zeros, ring, random).0;
            let found = adjugate(&a, ring, cx).unwrap();
            assert_eq!(a.product(&found.matrix, ring, cx).unwrap(), scalar(order, found.det));
            for _ in 0..order.min(4) {
                let [row, col] = [(); 2].map(|()| random.below(order as u64) as usize);
                let entry = |i, j| if i == row { u64::from(j == col) } else { a[(i, j)] };
                let replaced = Panels::from_fn(order, order, entry).unwrap();
                assert_eq!(found.matrix[(col, row)], Lu::new(replaced, ring, cx).unwrap().det());
            }
            assert_eq!(cayley_hamilton(a, ring, cx).unwrap(), Some(found));
        }
    });
}

#[test]
fn inverses_and_solutions_multiply_back() {
    for_each_case(&PRIMES, |order, ring, cx, random| {
        let (a, x) =
            (jordan(order, 0, ring, random).0, Panels::from_fn(order, 50, |i, j| (i * j % 3 % 2) as u64));
        let (lu, x) = (|| Lu::new(a.clone(), ring, cx).unwrap(), x.unwrap());
        let inverse = inverse(lu(), cx).unwrap().unwrap();
        assert_eq!(a.product(&inverse, ring, cx).unwrap(), scalar(order, 1));
        assert_eq!(solve(lu(), &a.product(&x, ring, cx).unwrap(), cx).unwrap(), Some(x));
    });
}

#[test]
fn planted_ranks_are_found_with_an_invertible_block() {
    for_each_case(&PRIMES, |nrows, ring, cx, random| {
        let ncols = random.below(70) as usize;
        let kept = Vec::from_iter((0..ncols).filter(|_| random.below(3) == 0).take(nrows));
        let echelon = Panels::from_fn(nrows, ncols, |i, j| u64::from(kept.get(i).is_some_and(|&k| j >= k)));
        let a = jordan(nrows, 0, ring, random).0.product(&echelon.unwrap(), ring, cx).unwrap();
        let Profile { rows, cols } = rank(a.clone(), ring, cx).unwrap();
        assert_eq!((rows.len(), cols.len()), (kept.len(), kept.len()));
        let block = Panels::from_fn(kept.len(), kept.len(), |i, j| a[(rows[i], cols[j])]).unwrap();
        assert!(Lu::new(block, ring, cx).unwrap().is_complete());
    });
}
