//! Each route on its own, on every kernel and with primes so small that many divide a pivot.

use super::costs::{Dimensions, Route};
use super::eliminated::{Analysis, det};
use super::transfer;
use crate::arch::Zmod;
use crate::context::Context;
use crate::crt::Driver;
use crate::det::bareiss;
use crate::kernel::residue;
use crate::matrix::{Integers, Matrix, Source, SparseMatrix};
use crate::number::{IBig, Random, bits, product};
use crate::sparse::Csr;
use crate::sparse::{Elimination, Tree};

type Triples = Vec<(usize, usize, i64)>;

fn sparse(order: usize, triples: &Triples) -> SparseMatrix<i64> {
    SparseMatrix::from_triples(order, order, triples.clone()).unwrap()
}

/// The matrix, and the factor that was taken out of its determinant.
fn cleared(order: usize, triples: &Triples) -> (Csr, IBig) {
    let (a, scales) = Csr::cleared(sparse(order, triples).form().unwrap()).unwrap();
    (a, scales.scale_det(IBig::ONE).into_parts().0)
}

fn by_bareiss(order: usize, triples: &Triples) -> IBig {
    let mut a = Matrix::from_fn(order, order, |_, _| IBig::ZERO).unwrap();
    triples.iter().for_each(|&(row, col, x)| a[(row, col)] += x);
    bareiss::det(&Integers::new(a), &Context::default()).unwrap()
}

/// The determinant by primes alone, checked against that with lifting.
fn by_elimination(order: usize, triples: &Triples, cx: &Context) -> IBig {
    let (a, factor) = cleared(order, triples);
    let dimensions = Dimensions::guessed(order, a.pattern.count(), a.total_bits()).bounded(&a);
    let [plain, lifted] = [Route::Primes, Route::Lifting].map(|route| {
        let mut driver = Driver::new(cx);
        let analysis = Analysis::new(&a, driver.draw().unwrap(), cx).unwrap();
        det(&a, dimensions, analysis, route, driver, cx).unwrap()
    });
    assert_eq!(plain, lifted);
    plain * factor
}

/// A permutation's worth of entries, and `more` at random.
fn scattered(order: usize, more: usize, limit: u32, random: &mut Random) -> Triples {
    let shift = random.below(order as u64) as usize;
    let mut triples = Triples::new();
    for index in 0..order + more {
        let [row, col] = [(); 2].map(|()| random.below(order as u64) as usize);
        let (row, col) = if index < order { (index, (index + shift) % order) } else { (row, col) };
        triples.push((row, col, random.signed(limit)));
    }
    triples
}

/// L·U, with the diagonal of U given. Below its unit diagonal L has the positions `lower`, and U has
/// them transposed.
fn planted(diagonal: &[i64], lower: &[(usize, usize)], random: &mut Random) -> Triples {
    let mut factors: Vec<_> = diagonal.iter().enumerate().map(|(k, &pivot)| vec![(k, 1, pivot)]).collect();
    lower.iter().for_each(|&(row, k)| factors[k].push((row, random.signed(2) | 1, random.signed(2) | 1)));
    let outer = |lines: &Vec<(usize, i64, i64)>| -> Triples {
        lines
            .iter()
            .flat_map(|&(row, l, _)| lines.iter().map(move |&(col, _, u)| (row, col, l * u)))
            .collect()
    };
    factors.iter().flat_map(outer).collect()
}

#[test]
fn every_route_agrees_with_bareiss_on_random_patterns() {
    let random = &mut Random::new(1);
    for case in 0..120 {
        let order = 1 + case % 40;
        let limit = [1, 3, u32::MAX][case % 3];
        let mut triples = scattered(order, random.below(4 * order as u64) as usize, limit, random);
        triples.iter_mut().step_by(7).filter(|_| case % 2 == 0).for_each(|triple| triple.2 *= 0x7fff_ffff);
        let expected = by_bareiss(order, &triples);
        let (a, factor) = cleared(order, &triples);
        assert!(bits(&(&expected / factor)) <= a.minor_bits(order));
        let form = sparse(order, &triples);
        let dense = form.form().unwrap().into_dense().unwrap();
        for cx in Context::variants() {
            assert_eq!(by_elimination(order, &triples, &cx), expected, "case {case}");
            for form in [form.form().unwrap(), crate::matrix::Form::Dense(dense.clone())] {
                assert_eq!(super::det(form, &cx).unwrap(), expected.clone().into(), "case {case}");
            }
        }
    }
}

#[test]
fn trees_and_cycles_agree_with_bareiss() {
    let random = &mut Random::new(2);
    for case in 0..300 {
        let (order, reach) = (1 + case % 29, [1, 2, 100][case % 3]);
        let mut edges =
            Vec::from_iter((1..order).map(|i| (i, i - 1 - random.below(reach.min(i as u64)) as usize)));
        edges.extend((case % 2 == 1).then(|| (order - 1, random.below(order as u64) as usize)));
        let mut triples: Triples = (0..order).map(|i| (i, i, random.signed(2))).collect();
        for (i, j) in edges {
            triples.extend([(i, j, random.signed(4) | 1), (j, i, 2 * random.signed(3))]);
        }
        let (a, factor) = cleared(order, &triples);
        let det = transfer::det(&a, &Tree::new(&a.pattern).unwrap(), &Context::default()).unwrap();
        assert_eq!(det * factor, by_bareiss(order, &triples), "case {case}");
    }
}

#[test]
fn a_graph_in_pieces_or_with_two_cycles_is_no_tree() {
    let graphs: [&[(usize, usize)]; 4] = [
        &[(0, 1), (2, 3), (3, 4), (4, 5)],
        &[(0, 1), (1, 2), (2, 0), (3, 4), (4, 5)],
        &[(0, 1), (1, 2), (2, 0), (3, 4), (4, 5), (5, 3)],
        &[(0, 1), (1, 2), (2, 0), (2, 3), (3, 4), (4, 5), (5, 3)],
    ];
    for edges in graphs {
        assert!(Tree::new(&cleared(6, &edges.iter().map(|&(i, j)| (i, j, 1)).collect()).0.pattern).is_none());
    }
}

#[test]
fn rows_with_more_steps_than_a_sum_has_terms_come_out_right() {
    let random = &mut Random::new(3);
    for (order, border) in [(2200, 2), (1100, 4)] {
        let lower =
            (0..order - 1).flat_map(|k| ((order - border).max(k + 1)..order).map(move |row| (row, k)));
        let chain = (1..order - border).filter(|_| border == 4).map(|row| (row, row - 1));
        let diagonal: Vec<i64> = (0..order).map(|_| random.signed(1) | 1).collect();
        let triples = planted(&diagonal, &Vec::from_iter(lower.chain(chain)), random);
        let expected = product(diagonal.into_iter().map(IBig::from));
        for cx in Context::variants().filter(|cx| !cx.tiny_primes) {
            assert_eq!(by_elimination(order, &triples, &cx), expected);
        }
    }
}

#[test]
fn dense_tails_of_either_kind_come_out_right_and_singular_ones_too() {
    let random = &mut Random::new(4);
    for (order, core, zeros) in [(70, 40, 0), (150, 130, 0), (70, 40, 1), (70, 0, 3)] {
        let in_core = (order - core..order).flat_map(|row| (order - core..row).map(move |k| (row, k)));
        let band = (0..order - core.max(2)).flat_map(|k| [(k + 1, k), (k + 2, k)]);
        let mut diagonal: Vec<i64> = (0..order).map(|_| random.signed(9) | 1).collect();
        diagonal[20..20 + zeros].fill(0);
        let triples = planted(&diagonal, &Vec::from_iter(in_core.chain(band)), random);
        let expected = product(diagonal.into_iter().map(IBig::from));
        for cx in Context::variants().take(if core > 100 { 1 } else { usize::MAX }) {
            assert_eq!(by_elimination(order, &triples, &cx), expected);
        }
    }
}

#[test]
fn elimination_on_units_keeps_the_determinant_for_any_modulus() {
    let (random, cx) = (&mut Random::new(5), Context::default());
    for case in 0..200 {
        let (order, modulus) = (1 + case % 47, [1, 2, 12, 1 << 50, 998_244_353, 1_000_000_000][case % 6]);
        let triples = scattered(order, order, 9, random);
        let merged = sparse(order, &triples).merged(|x, y| x + y, |&x| x == 0);
        let ring = Zmod::new(modulus);
        let entries = merged.triples().map(|(row, col, &x)| (row, col, ring.residue(x)));
        let mut elimination = Elimination::new(order, entries.collect(), ring).unwrap();
        elimination.run_while_faster((order, order), cx.costs(), &cx).unwrap();
        let rest = elimination.dense_rest::<u64>().unwrap();
        let rest = Matrix::from_fn(rest.nrows(), rest.ncols(), |i, j| IBig::from(rest[(i, j)])).unwrap();
        let det = residue(
            &(bareiss::det(&Integers::new(rest), &cx).unwrap() * elimination.signed_pivots()),
            modulus,
        );
        assert_eq!(det, residue(&by_bareiss(order, &triples), modulus), "case {case}");
    }
}
