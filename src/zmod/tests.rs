//! The engines against plain elimination, on ragged sizes and on moduli that make pivots scarce.

use std::borrow::Cow;

use crate::arch::{Aligned, MAX_MODULUS, MAX_TERMS, Zmod};
use crate::context::Context;
use crate::kernel::WordPanels;
use crate::kernel::{Panels, Reducer, batch, residue};
use crate::matrix::{Integers, Matrix};
use crate::number::{IBig, Random};
use crate::zmod::{Lu, Solver, lanes};

const PRIMES: [u64; 5] = [2, 3, 7, 998_244_353, MAX_MODULUS - 27];

fn contexts() -> impl Iterator<Item = Context> {
    Context::variants().filter(|cx| !cx.tiny_primes)
}

/// A matrix in which about one entry in `sparsity` is drawn, and the rest are zero.
fn draw(nrows: usize, ncols: usize, modulus: u64, sparsity: u64, random: &mut Random) -> Panels {
    let mut a = Panels::zeros(nrows, ncols).unwrap();
    for position in (0..nrows).flat_map(|row| (0..ncols).map(move |col| (row, col))) {
        a[position] = if random.below(sparsity) == 0 { random.below(modulus) } else { 0 };
    }
    a
}

/// The rank and the determinant modulo a prime.
fn eliminate(a: &Panels, ring: Zmod) -> (usize, u64) {
    let mut rows: Vec<Vec<u64>> = (0..a.nrows()).map(|row| a.row(row).collect()).collect();
    let (mut rank, mut det) = (0, 1);
    for col in 0..a.ncols() {
        let Some(found) = (rank..rows.len()).find(|&row| rows[row][col] != 0) else {
            det = 0;
            continue;
        };
        rows.swap(rank, found);
        let pivot = rows[rank].clone();
        det = ring.mul(if found == rank { det } else { ring.neg(det) }, pivot[col]);
        rank += 1;
        for row in &mut rows[rank..] {
            let factor = ring.mul(row[col], ring.inverse(pivot[col]).unwrap());
            row.iter_mut().zip(&pivot).for_each(|(x, &y)| *x = ring.sub(*x, ring.mul(factor, y)));
        }
    }
    (rank, det)
}

#[test]
fn factors_give_the_determinant_and_solve_on_both_sides() {
    let random = &mut Random::new(5);
    for cx in contexts() {
        for (order, prime) in [0, 1, 2, 15, 16, 17, 33, 55].into_iter().flat_map(|n| PRIMES.map(|p| (n, p))) {
            let (ring, a) = (Zmod::new(prime), draw(order, order, prime, 1 + random.below(4), random));
            let lu = Lu::new(a.clone(), ring, &cx).unwrap();
            assert_eq!(lu.det(), eliminate(&a, ring).1);
            let Some(solver) = Solver::new(lu) else { continue };
            for (solver, a) in [(solver.transpose().unwrap(), a.transpose().unwrap()), (solver, a)] {
                let x = draw(random.below(14) as usize, order, prime, 1, random);
                let mut b = x.product(&a, ring, &cx).unwrap();
                solver.solve(&mut b, cx.kernel);
                assert_eq!(b, x);
            }
        }
    }
}

#[test]
fn the_complement_keeps_the_rank_and_the_determinant() {
    let random = &mut Random::new(6);
    for cx in contexts() {
        for case in 0..60 {
            let [nrows, ncols, inner] = [(); 3].map(|()| random.below(50) as usize);
            let ring = Zmod::new(PRIMES[case % PRIMES.len()]);
            let [left, right] =
                [(nrows, inner), (inner, ncols)].map(|(r, c)| draw(r, c, ring.modulus(), 3, random));
            let a = left.product(&right, ring, &cx).unwrap();
            let lu = Lu::new(a.clone(), ring, &cx).unwrap();
            let found = lu.rows().0.len();
            assert_eq!(found + eliminate(&lu.complement(&cx).unwrap(), ring).0, eliminate(&a, ring).0);

            // Modulo 2·3·7 the units run out early, and what is left must be right modulo each factor.
            let a = draw(nrows, nrows, 42, 4, random);
            let lu = Lu::new(a.clone(), Zmod::new(42), &cx).unwrap();
            let (pivots, rest) = (lu.signed_pivots(), lu.complement(&cx).unwrap());
            let det = |a: &Panels, p| {
                eliminate(&Panels::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)] % p).unwrap(), Zmod::new(p))
                    .1
            };
            assert!([2, 3, 7].into_iter().all(|p| pivots * det(&rest, p) % p == det(&a, p)));
        }
    }
}

#[test]
fn a_sum_of_thousands_of_the_greatest_terms_does_not_overflow() {
    let terms = 5000;
    let cases = [1 << 30, (1 << 30) + 1, MAX_MODULUS].map(|modulus| [(modulus, 7), (modulus, 9)]);
    for (cx, (modulus, rows)) in
        contexts().flat_map(|cx| cases.concat().into_iter().map(move |case| (cx.clone(), case)))
    {
        let [left, right] =
            [(rows, terms), (terms, 3)].map(|(r, c)| Panels::from_fn(r, c, |_, _| modulus - 1).unwrap());
        let expected = Panels::from_fn(rows, 3, |_, _| terms as u64).unwrap();
        assert_eq!(left.product(&right, Zmod::new(modulus), &cx).unwrap(), expected);
    }
}

#[test]
fn each_lane_has_the_residues_and_the_determinant_of_its_own_prime() {
    let (random, moduli) = (&mut Random::new(7), batch(&PRIMES));
    for (cx, order) in contexts().flat_map(|cx| (0..12).map(move |order| (cx.clone(), order))) {
        let entry =
            |_| IBig::from(random.signed(3)).pow([1, 1, 1, 40, 20_000][random.below(5) as usize]) - 1u8;
        let entries: Vec<IBig> = (0..order * order).map(entry).collect();
        let mut residues = Vec::new();
        Reducer::new(&entries).residues(&moduli, &mut residues, &cx);
        let matrices = Vec::from_iter(
            (0..PRIMES.len()).map(|lane| Panels::of_lane(&residues, order, order, lane).unwrap()),
        );
        let dets = lanes::det(&mut residues, order, &moduli, &cx);
        for ((a, prime), det) in matrices.iter().zip(PRIMES).zip(*dets) {
            assert_eq!(
                *a,
                Panels::from_fn(order, order, |i, j| residue(&entries[i * order + j], prime)).unwrap()
            );
            assert_eq!(det, eliminate(a, Zmod::new(prime)).1);
        }
    }
}

#[test]
fn each_stretch_of_a_long_sum_meets_its_own_terms() {
    let (random, ring, terms) = (&mut Random::new(8), Zmod::new(PRIMES[4]), 8 * MAX_TERMS + 50);
    let [left, right] = [(7, terms), (terms, 3)].map(|(r, c)| draw(r, c, ring.modulus(), 1, random));
    let dot = |i, j| (0..terms).fold(0, |sum, k| ring.add(sum, ring.mul(left[(i, k)], right[(k, j)])));
    for cx in contexts() {
        assert_eq!(left.product(&right, ring, &cx), Panels::from_fn(7, 3, dot));
    }
}

#[test]
fn products_are_right_with_terms_paired_and_not() {
    let random = &mut Random::new(9);
    for (cx, modulus) in contexts().flat_map(|cx| [1, 2, 1 << 31, MAX_MODULUS].map(|m| (cx.clone(), m))) {
        for (rows, terms) in [(7, 64), (8, 63), (8, 64), (11, 79), (13, 80), (9, MAX_TERMS + 70)] {
            let ring = Zmod::new(modulus);
            let [left, right] = [(rows, terms), (terms, 18)].map(|(r, c)| draw(r, c, modulus, 1, random));
            let dot =
                |i, j| (0..terms).fold(0, |sum, k| ring.add(sum, ring.mul(left[(i, k)], right[(k, j)])));
            assert_eq!(left.product(&right, ring, &cx), Panels::from_fn(rows, 18, dot));
        }
    }
}

#[test]
fn a_strip_of_words_is_reduced_whether_or_not_one_is_long() {
    for (cx, modulus) in contexts().flat_map(|cx| PRIMES.map(|m| (cx.clone(), m as i64))) {
        let edges = [1 - modulus, modulus - 1, -modulus, modulus, i64::MIN, i64::MAX];
        let a = Matrix::from_fn(edges.len(), 19, |row, col| if col == 3 * row { edges[row] } else { -1 })
            .unwrap();
        let expected = Panels::from_fn(a.nrows(), 19, |row, col| a[(row, col)].rem_euclid(modulus) as u64);
        assert_eq!(Panels::reduce(&Integers::Words(Cow::Borrowed(&a)), Zmod::new(modulus as u64)), expected);
        assert_eq!(WordPanels::new(&a).unwrap().reduce(Zmod::new(modulus as u64), &cx), expected);
    }
}

#[test]
fn words_are_reduced_on_both_sides_of_each_limit_of_length() {
    for length in [1, 48, 49, 50, 51, 52, 53, 63] {
        let greatest = i64::MAX >> (63 - length);
        for words in [[greatest, -greatest], [0, -greatest - 1]] {
            let big = words.map(IBig::from);
            let reducers =
                [Reducer::new(&big), Reducer::of_matrix(&Integers::new(Matrix::from([big.clone()])))];
            for moduli in [batch(&[MAX_MODULUS, 1 << 49]), batch(&[(1 << 49) - 2]), batch(&[1, 2, 3])] {
                for (reducer, cx) in
                    reducers.iter().flat_map(|reducer| contexts().map(move |cx| (reducer, cx)))
                {
                    let mut residues = Vec::new();
                    reducer.residues(&moduli, &mut residues, &cx);
                    assert_eq!(residues, big.each_ref().map(|x| Aligned(moduli.map(|m| residue(x, m)))));
                }
            }
        }
    }
}
