//! Sparse and structured matrices through the public interface, with determinants known in advance.

use std::ops::ControlFlow;
use std::sync::{Arc, Mutex};

use exact_det::{BigInt, BigRational, Error, Matrix, Modulus, Options, SparseMatrix, det};
use num_integer::Integer;
use num_traits::{One, Zero};
use quickcheck::{Arbitrary, Gen};

type Triples = Vec<(usize, usize, i64)>;

fn sparse(order: usize, triples: &Triples) -> SparseMatrix<i64> {
    SparseMatrix::from_triples(order, order, triples.clone()).unwrap()
}

fn dense(order: usize, triples: &Triples) -> Matrix<i64> {
    let mut a = Matrix::from_fn(order, order, |_, _| 0).unwrap();
    triples.iter().for_each(|&(row, col, x)| a[(row, col)] += x);
    a
}

fn assert_det_in_either_storage(order: usize, triples: &Triples, expected: &BigInt) {
    assert_eq!(&det(&sparse(order, triples)).unwrap(), expected, "sparse, order {order}");
    assert_eq!(&det(&dense(order, triples)).unwrap(), expected, "dense, order {order}");
}

fn below(limit: usize, random: &mut Gen) -> usize {
    // The generator favours the extremes of a type, but not of a choice.
    (0..3).fold(0, |x, _| x * 256 + random.choose(&Vec::from_iter(0..256)).unwrap()) % limit
}

fn odd(random: &mut Gen) -> i64 {
    i64::from(i8::arbitrary(random) | 1)
}

/// Shuffles the rows and the columns, and returns the sign that this gives the determinant.
fn shuffle(order: usize, triples: &mut Triples, random: &mut Gen) -> i8 {
    let mut sign = 1;
    let [rows, cols] = [(); 2].map(|()| {
        let mut lines = Vec::from_iter(0..order);
        for line in 1..order {
            let other = below(line + 1, random);
            lines.swap(line, other);
            sign *= if other == line { 1 } else { -1 };
        }
        lines
    });
    triples.iter_mut().for_each(|(row, col, _)| (*row, *col) = (rows[*row], cols[*col]));
    sign
}

/// L·U, where L has ones on its diagonal and U has `pivots`. Off it, column k of L and row k of U each
/// have entries at `reach(k)`.
fn planted(pivots: &[i64], reach: impl Fn(usize) -> Vec<usize>, random: &mut Gen) -> Triples {
    let mut triples = Triples::new();
    for (k, &pivot) in pivots.iter().enumerate() {
        let later = reach(k).into_iter().filter(|&line| k < line && line < pivots.len());
        let lines = Vec::from_iter(later.map(|line| (line, odd(random), odd(random))).chain([(k, 1, pivot)]));
        for &(row, l, _) in &lines {
            triples.extend(lines.iter().map(|&(col, _, u)| (row, col, l * u)));
        }
    }
    triples
}

fn product(factors: &[i64]) -> BigInt {
    factors.iter().map(|&x| BigInt::from(x)).product()
}

fn laplacian(edges: impl IntoIterator<Item = (usize, usize)>) -> Triples {
    edges.into_iter().flat_map(|(i, j)| [(i, i, 1), (j, j, 1), (i, j, -1), (j, i, -1)]).collect()
}

fn without_last(order: usize, triples: &Triples) -> Triples {
    triples.iter().copied().filter(|&(row, col, _)| row.max(col) < order - 1).collect()
}

#[test]
fn triangles_in_all_four_corners_are_read_off() {
    let random = &mut Gen::from_size_and_seed(100, 1);
    for order in 12..20 {
        let positions = (0..order).flat_map(|row| (0..=row).map(move |col| (row, col)));
        let lower: Triples = positions.map(|(row, col)| (row, col, odd(random) << 40)).collect();
        let diagonal = Vec::from_iter(lower.iter().filter(|(row, col, _)| row == col).map(|triple| triple.2));
        for (flip_rows, flip_cols) in [(false, false), (false, true), (true, false), (true, true)] {
            let flip = |line: usize, flip: bool| if flip { order - 1 - line } else { line };
            let flipped = lower.iter().map(|&(row, col, x)| (flip(row, flip_rows), flip(col, flip_cols), x));
            let sign = if flip_rows != flip_cols && order * (order - 1) / 2 % 2 == 1 { -1 } else { 1 };
            assert_det_in_either_storage(order, &flipped.collect(), &(product(&diagonal) * sign));
        }
    }
}

#[test]
fn planted_determinants_survive_shuffling_in_every_family() {
    let random = &mut Gen::from_size_and_seed(100, 2);
    for order in [17, 60, 333] {
        let families: [&dyn Fn(usize) -> Vec<usize>; 6] = [
            &|k| vec![k + 1],
            &|k| vec![k + 1, k + 2],
            &|_| vec![order - 1],
            &|k| vec![k + 1, order - 1],
            &|k| Vec::from_iter(k..k + 9),
            &|k| vec![k + 1, k + 1 + k * k % (order - k), order - 1 - k * 7 % (order - k)],
        ];
        for (reach, singular) in families.into_iter().flat_map(|reach| [(reach, false), (reach, true)]) {
            let mut pivots = Vec::from_iter((0..order).map(|_| odd(random)));
            pivots[order / 2] *= i64::from(!singular);
            let mut triples = planted(&pivots, reach, random);
            assert_det_in_either_storage(order, &triples, &product(&pivots));
            let sign = shuffle(order, &mut triples, random);
            assert_det_in_either_storage(order, &triples, &(product(&pivots) * sign));
        }
    }
}

#[test]
fn a_shuffled_block_triangle_is_the_product_of_its_blocks() {
    let random = &mut Gen::from_size_and_seed(100, 3);
    let (mut triples, mut order, mut expected) = (Triples::new(), 0, BigInt::one());
    for size in [1, 7, 2, 120, 1, 1, 30, 3] {
        let pivots = Vec::from_iter((0..size).map(|_| odd(random)));
        let block = planted(&pivots, |k| Vec::from_iter(k..size.min(k + 30)), random);
        triples.extend(block.into_iter().map(|(row, col, x)| (order + row, order + col, x)));
        triples.extend((0..order).map(|row| (row, order + below(size, random), odd(random))));
        (order, expected) = (order + size, expected * product(&pivots));
    }
    let sign = shuffle(order, &mut triples, random);
    assert_det_in_either_storage(order, &triples, &(expected * sign));
}

#[test]
fn too_few_columns_for_some_rows_give_zero() {
    let positions = (0..40).flat_map(|row| (0..if row < 9 { 8 } else { 40 }).map(move |col| (row, col)));
    let triples = positions.map(|(row, col)| (row, col, (row * row * col % 97) as i64 + 1)).collect();
    assert_det_in_either_storage(40, &triples, &BigInt::zero());
}

#[test]
fn a_huge_order_with_one_entry_is_zero_at_once() {
    assert_eq!(det(&sparse(usize::MAX, &vec![(5, 7, 1)])), Ok(BigInt::zero()));
    assert_eq!(det(&sparse(0, &vec![])), Ok(BigInt::one()));
}

#[test]
fn laplacians_of_a_long_cycle_and_of_a_hypercube_count_their_spanning_trees() {
    let order = 30_000;
    let cycle = laplacian((0..order).map(|i| (i, (i + 1) % order)));
    assert_eq!(det(&sparse(order, &cycle)), Ok(BigInt::zero()));
    assert_eq!(det(&sparse(order - 1, &without_last(order, &cycle))), Ok(order.into()));

    // The eigenvalues are 2k, each as often as 8 bits can have k ones.
    let corners = 0..256usize;
    let edges = corners.clone().flat_map(|i| (0..8).map(move |bit| (i, i | 1 << bit)));
    let cube = laplacian(edges.filter(|(i, j)| i != j));
    let trees = corners.skip(1).map(|i| BigInt::from(2 * i.count_ones())).product::<BigInt>() / 256;
    assert_det_in_either_storage(256, &cube, &BigInt::zero());
    assert_det_in_either_storage(255, &without_last(256, &cube), &trees);
}

#[test]
fn fractions_and_floats_are_exact() {
    let random = &mut Gen::from_size_and_seed(100, 4);
    let pivots = Vec::from_iter((0..200).map(|_| odd(random)));
    let triples = planted(&pivots, |k| vec![k + 1, k + 15], random);
    let fraction = |&(row, col, x): &(usize, usize, i64)| {
        (row, col, BigRational::new(x.into(), ((row + 1) * (col + 1)).into()))
    };
    let fractions = SparseMatrix::from_triples(200, 200, triples.iter().map(fraction)).unwrap();
    let factorial = product(&Vec::from_iter(1..=200));
    assert_eq!(det(&fractions), Ok(BigRational::new(product(&pivots), factorial.pow(2))));

    let eighths = triples.iter().map(|&(row, col, x)| (row, col, x as f64 / 8.0));
    let floats = SparseMatrix::from_triples(200, 200, eighths).unwrap();
    assert_eq!(det(&floats), Ok(BigRational::new(product(&pivots), BigInt::one() << 600)));
}

/// The determinant, and how many times each of these phases began.
fn det_and_phases<const N: usize>(a: &SparseMatrix<i64>, phases: [&str; N]) -> (BigInt, [usize; N]) {
    let log = Arc::new(Mutex::new(Vec::new()));
    let shared = log.clone();
    let options = Options::default().on_progress(move |progress| {
        shared.lock().unwrap().push(progress.phase);
        ControlFlow::Continue(())
    });
    let det = options.run(|| det(a)).unwrap();
    let mut log = log.lock().unwrap();
    log.dedup();
    (det, phases.map(|phase| log.iter().filter(|&&other| other == phase).count()))
}

#[test]
fn long_trees_cycles_and_bands_need_no_primes_however_they_are_shuffled() {
    let (random, order) = (&mut Gen::from_size_and_seed(100, 6), 6000);
    let families: [&dyn Fn(usize) -> Vec<usize>; 4] =
        [&|k| vec![k + 1], &|_| vec![order - 1], &|k| vec![k + 1 + (order - k) / 2 * (k % 2)], &|k| {
            vec![k + 1, k + 2]
        }];
    let mut cases = Vec::from(families.map(|reach| {
        let pivots = Vec::from_iter((0..order).map(|_| odd(random)));
        (planted(&pivots, reach, random), product(&pivots))
    }));
    // A cycle's Laplacian with one diagonal entry raised by 1 gains that entry's cofactor.
    let cycle = laplacian((0..order).map(|i| (i, (i + 1) % order)));
    cases.push(([cycle, vec![(9, 9, 1)]].concat(), order.into()));
    // A third of this diagonal is zero. The leading minors follow the recurrence of a tridiagonal matrix.
    let diagonal = Vec::from_iter((0..order).map(|_| below(3, random) as i64));
    let minors =
        diagonal.iter().fold((BigInt::zero(), BigInt::one()), |(x, y), &d| (y.clone(), y * d + x * 6));
    let sides = (1..order).flat_map(|i| [(i - 1, i, 2), (i, i - 1, -3)]);
    cases.push((sides.chain((0..order).map(|i| (i, i, diagonal[i]))).collect(), minors.1));
    for (case, (mut triples, expected)) in cases.into_iter().enumerate() {
        let sign = shuffle(order, &mut triples, random);
        assert_eq!(
            det_and_phases(&sparse(order, &triples), ["primes"]),
            (expected * sign, [0]),
            "case {case}"
        );
    }
}

#[test]
fn an_arrow_of_our_own_primes_is_analysed_once() {
    let is_prime = |n: &i64| (2..=n.isqrt()).all(|divisor| n % divisor != 0);
    let mut pivots = Vec::from_iter((0..1 << 29).rev().filter(is_prime).take(400));
    pivots.extend([1; 3]);
    let triples = planted(&pivots, |_| vec![400, 401, 402], &mut Gen::from_size_and_seed(100, 7));
    let (det, [analyses]) = det_and_phases(&sparse(403, &triples), ["eliminating"]);
    assert_eq!(det, product(&pivots));
    assert!(analyses <= 2, "the analysis and its continuation, not {analyses}");
}

#[test]
fn a_block_with_more_bits_than_the_primes_have_is_still_answered() {
    let (order, huge) = (40, BigInt::one() << 40_000_100u32);
    let pivots = Vec::from_iter(1..=order as i64);
    let band = planted(&pivots, |k| Vec::from_iter(k..k + 6), &mut Gen::from_size_and_seed(100, 8));
    let triples = band.into_iter().map(|(row, col, x)| (row, col, BigInt::from(x)));
    let a = SparseMatrix::from_triples(order, order, triples.chain([(order - 1, order - 1, huge.clone())]))
        .unwrap();
    assert!(det(&a) == Ok(product(&pivots[..order - 1]) * (huge + order)));
}

/// The exact value would have 41 million bits, and a dense matrix 6·10⁹ entries.
#[test]
fn a_determinant_modulo_a_large_number_needs_neither_its_exact_value_nor_a_dense_matrix() {
    let (order, random) = (80_000, &mut Gen::from_size_and_seed(100, 9));
    let modulus: BigInt = (BigInt::one() << 521) - 1;
    let (scale, signs) = (BigInt::from(3).pow(325), Vec::from_iter((0..order).map(|_| odd(random).signum())));
    let band =
        planted(&signs, |k| vec![k + 1], random).into_iter().map(|(row, col, x)| (row, col, &scale * x));
    let a = SparseMatrix::from_triples(order, order, band).unwrap();
    let expected = (scale.modpow(&order.into(), &modulus) * product(&signs)).mod_floor(&modulus);
    assert_eq!(Modulus::big(modulus).unwrap().det(&a).map(BigInt::from), Ok(expected));
}

#[test]
fn sparse_determinants_modulo_large_composites_match_planted_ones() {
    let (order, random) = (900, &mut Gen::from_size_and_seed(100, 10));
    let power = |base: u32, exponent| BigInt::from(base).pow(exponent);
    for modulus in [power(2, 130), power(10, 40), power(3, 90) * power(5, 9) * 7, power(2, 127) - 1] {
        for (scale, spoiled) in
            [(power(11, 33), 0), (power(11, 33), 9), (power(11, 32) * 2, 0), (power(30, 23), 0)]
        {
            let mut pivots = vec![-1; order];
            pivots[500..500 + spoiled].fill(30);
            let mut triples = planted(&pivots, |k| vec![k + 1, k + 2, k + 7], random);
            let sign = shuffle(order, &mut triples, random);
            let scaled = triples.iter().map(|&(row, col, x)| (row, col, &scale * x));
            let a = SparseMatrix::from_triples(order, order, scaled).unwrap();
            let exact = scale.modpow(&order.into(), &modulus) * product(&pivots) * sign;
            let (found, expected) =
                (Modulus::big(modulus.clone()).unwrap().det(&a).map(BigInt::from), exact.mod_floor(&modulus));
            assert_eq!(found, Ok(expected), "modulo {modulus}, times {scale}");
        }
    }
}

#[test]
fn each_phase_can_be_cancelled() {
    let random = &mut Gen::from_size_and_seed(100, 5);
    for (phase, width) in [("blocks", 0), ("multiplying", 1), ("eliminating", 4), ("primes", 4)] {
        let a = sparse(500, &planted(&[3; 500], |k| Vec::from_iter(k..=k + width), random));
        let options = Options::default().on_progress(move |progress| {
            if progress.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(options.run(|| det(&a)), Err(Error::Cancelled), "{phase}");
    }
}
