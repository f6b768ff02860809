//! Sparse and structured matrices through the public interface, with determinants known in advance.

use std::ops::ControlFlow;

use exact_det::{BigInt, BigRational, Error, Matrix, Options, SparseMatrix, det};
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

#[test]
fn each_phase_can_be_cancelled() {
    let random = &mut Gen::from_size_and_seed(100, 5);
    for (phase, width) in [("blocks", 0), ("multiplying", 1), ("eliminating", 3), ("primes", 3)] {
        let a = sparse(500, &planted(&[3; 500], |k| Vec::from_iter(k..=k + width), random));
        let options = Options::default().on_progress(move |progress| {
            if progress.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
        });
        assert_eq!(options.run(|| det(&a)), Err(Error::Cancelled), "{phase}");
    }
}
