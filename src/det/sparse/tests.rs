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
use crate::sparse::{Band, Csr, Elimination, SeriesParallel};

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
        let analysis = Analysis::new(&a, true, &mut driver, cx).unwrap();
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

/// Shuffles the rows and the columns apart.
fn shuffle(order: usize, triples: &mut Triples, random: &mut Random) {
    let [rows, cols] = [(); 2].map(|()| {
        let mut lines = Vec::from_iter(0..order);
        (1..order).for_each(|line| lines.swap(line, random.below(line as u64 + 1) as usize));
        lines
    });
    triples.iter_mut().for_each(|(row, col, _)| (*row, *col) = (rows[*row], cols[*col]));
}

/// If the pattern allows transfer matrices, checks them and returns the order of the core and its products.
fn check_transfer(order: usize, triples: &Triples) -> Option<(usize, f64)> {
    let (a, factor) = cleared(order, triples);
    let reduction = SeriesParallel::new(&a.pattern).unwrap();
    let band = Band::new(&reduction.core)?;
    let det = transfer::det(&a, &reduction, &band, &Context::default()).unwrap();
    assert_eq!(det * factor, by_bareiss(order, triples), "{triples:?}");
    Some((reduction.core.order(), band.products()))
}

#[test]
fn shuffled_trees_reduce_to_one_entry_and_cycles_to_six_states() {
    let random = &mut Random::new(2);
    for case in 0..600 {
        let (order, reach, cycle) = (1 + case % 29, [1, 2, 100][case % 3], case % 2 == 1);
        let mut edges =
            Vec::from_iter((1..order).map(|i| (i, i - 1 - random.below(reach.min(i as u64)) as usize)));
        edges.extend(cycle.then(|| (order - 1, random.below(order as u64) as usize)));
        // With entries of ±1, many pivots are zero.
        let mut entry = || if case % 5 == 0 { random.signed(99) | 1 } else { 2 * random.below(2) as i64 - 1 };
        let mut triples: Triples = (0..order).map(|i| (i, i, entry())).collect();
        edges.into_iter().for_each(|(i, j)| triples.extend([(i, j, entry()), (j, i, entry())]));
        triples.sort_unstable();
        triples.dedup_by_key(|&mut (row, col, _)| (row, col));
        shuffle(order, &mut triples, random);
        let (core, products) = check_transfer(order, &triples).unwrap();
        assert!(if cycle { products <= 216.0 } else { core == 1 }, "case {case}");
    }
}

#[test]
fn shuffled_bands_with_gaps_agree_with_bareiss() {
    let (random, mut found) = (&mut Random::new(6), 0);
    for case in 0..900usize {
        let (order, below, above, gaps) = (1 + case % 41, 1 + case % 2, 1 + case % 3, case % 5 > 0);
        let mut triples = Triples::new();
        for (row, offset) in (0..order).flat_map(|row| (0..=below + above).map(move |offset| (row, offset))) {
            let col = (row + offset).checked_sub(below).filter(|&col| col < order);
            let x = if gaps { random.signed(3) } else { random.signed(9) | 1 };
            triples.extend(col.map(|col| (row, col, x)));
        }
        shuffle(order, &mut triples, random);
        let is_band = check_transfer(order, &triples).is_some();
        assert!(is_band || gaps, "case {case}");
        found += usize::from(is_band && gaps);
    }
    assert!(found > 200, "{found}");
}

#[test]
fn grids_come_out_right_whether_symmetric_or_not() {
    let random = &mut Random::new(7);
    for (side, symmetric, limit) in [(5, true, 2), (13, true, 2), (13, false, 9), (14, true, 1 << 30)] {
        let order = side * side;
        let mut triples: Triples = (0..order).map(|i| (i, i, random.signed(limit) | 1)).collect();
        for (i, j) in (0..order).flat_map(|i| [1, side - 1, side, side + 1].map(|step| (i, i + step))) {
            let [x, y] = [(); 2].map(|()| random.signed(limit) | 1);
            triples
                .extend([(i, j, x), (j, i, if symmetric { x } else { y })].into_iter().filter(|_| j < order));
        }
        let dense = cleared(order, &triples);
        let expected =
            crate::det::det_of_integers(&dense.0.to_dense().unwrap(), &Context::default()).unwrap() * dense.1;
        // Nearly every tiny prime below the order divides a pivot.
        for cx in Context::variants().filter(|cx| !cx.tiny_primes || limit == 2) {
            assert_eq!(by_elimination(order, &triples, &cx), expected, "side {side}");
        }
    }
}

#[test]
fn the_bound_for_laplacians_holds_and_beats_hadamards() {
    let random = &mut Random::new(9);
    for case in 0..200 {
        let (order, limit) = (2 + case % 30, [1, 9, 1 << 24][case % 3]);
        let mut triples: Triples = (0..order).map(|i| (i, i, random.below(2) as i64)).collect();
        for _ in 0..order * (1 + case % 4) {
            let [i, j] = [(); 2].map(|()| random.below(order as u64) as usize);
            let weight = 1 + random.below(limit) as i64;
            triples.extend([(i, i, weight), (i, j, -weight)]);
            triples.extend([(j, j, weight), (j, i, -weight)].into_iter().filter(|_| case % 5 > 0));
        }
        let (a, det) = (cleared(order, &triples).0, by_bareiss(order, &triples));
        assert!(a.laplacian_bits().map_or(det.is_zero(), |bound| bits(&det) <= bound), "case {case}");
    }
    // The bound is exact for a path, whose determinant is 31 here.
    let path = |side| {
        (0..30).map(|i| (i, i, 2)).chain((1..30).flat_map(move |i| [(i, i - 1, side), (i - 1, i, -1)]))
    };
    assert!(cleared(30, &path(-1).collect()).0.laplacian_bits().is_some_and(|bits| (5..=6).contains(&bits)));
    assert_eq!([1, -2].map(|side| cleared(30, &path(side).collect()).0.laplacian_bits()), [None; 2]);
}

#[test]
fn our_own_primes_as_entries_or_as_pivots_spoil_only_themselves() {
    const ORDER: usize = 150;
    for cx in Context::variants().filter(|cx| !cx.tiny_primes) {
        let (mut source, random) = (Driver::new(&cx), &mut Random::new(8));
        let mut diagonal = Vec::from_iter((0..ORDER).map(|_| source.draw().unwrap() as i64));
        diagonal[ORDER - 2..].fill(1);
        let arrow = (0..ORDER - 2).flat_map(|k| [(ORDER - 2, k), (ORDER - 1, k)]);
        let band = (0..ORDER - 3).flat_map(|k| [(k + 1, k), (k + 3, k)]);
        for lower in [Vec::from_iter(arrow), Vec::from_iter(band)] {
            let triples = planted(&diagonal, &lower, random);
            assert_eq!(
                by_elimination(ORDER, &triples, &cx),
                product(diagonal.iter().map(|&x| IBig::from(x)))
            );
        }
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
