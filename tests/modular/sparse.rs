//! Sparse matrices that are far too large to be made dense, and those in which entries cancel.

use std::ops::ControlFlow;

use exact_det::{BigInt, BigUint, Error, Graph, Matrix, Modulus, Options, Ratio, SparseMatrix};

use crate::samples::{COMPOSITES, PRIMES, Random, moduli, reduce};

/// A matrix with about `per_row` entries of ±1 in a row, so that sums often cancel, in both kinds of storage.
fn signs(shape: (usize, usize), per_row: usize, random: &mut Random) -> (SparseMatrix<i64>, Matrix<i64>) {
    let (nrows, ncols) = shape;
    let mut entry = |k: usize| {
        let col = if k < nrows { k % ncols } else { random.below(ncols) };
        (k % nrows, col, [1, -1][random.below(2)])
    };
    let sparse = SparseMatrix::from_triples(nrows, ncols, (0..per_row * nrows).map(&mut entry)).unwrap();
    let mut dense = Matrix::from_fn(nrows, ncols, |_, _| 0).unwrap();
    sparse.triples().for_each(|(row, col, x)| dense[(row, col)] += x);
    (sparse, dense)
}

#[test]
fn sparse_and_dense_storage_agree() {
    let mut random = Random::new(8);
    for case in 0..24 {
        let [nrows, ncols] = [(); 2].map(|()| 70 + random.below(130));
        let (sparse, dense) = signs((nrows, ncols), 2 + case % 2, &mut random);
        for m in moduli(PRIMES.into_iter().take(6)) {
            assert_eq!(m.rank(&sparse), m.rank(&dense), "case {case} modulo {m}");
        }
        let (sparse, dense) = signs((nrows, nrows), 3, &mut random);
        let det = exact_det::det(&dense).unwrap();
        for m in moduli(COMPOSITES.into_iter().take(9)) {
            assert_eq!(m.det(&sparse), Ok(reduce(&det, &m)), "case {case} modulo {m}");
        }
    }
}

#[test]
fn what_is_left_without_units_stays_sparse() {
    // Each block [[1, 1], [1, −1]] leaves a −2.
    const BLOCKS: usize = 100_000;
    let block = |k| [(k, k, 1), (k, k + 1, 1), (k + 1, k, 1), (k + 1, k + 1, -1)];
    let triples = (0..2 * BLOCKS).step_by(2).flat_map(block);
    let a = SparseMatrix::from_triples(2 * BLOCKS, 2 * BLOCKS, triples).unwrap();
    for m in moduli(["1e9"]) {
        assert_eq!(m.det(&a), Ok(BigUint::from(2u8).modpow(&BLOCKS.into(), &m.value())));
    }
    // A row of 20 triangles, each with three spanning trees.
    let edges = (0..40).step_by(2).flat_map(|k| [(k, k + 1), (k + 1, k + 2), (k, k + 2)]);
    let graph = Graph::from_edges(41, edges).unwrap();
    for m in moduli(["3^20", "3^21", "15^12"]) {
        assert_eq!(graph.spanning_trees_modulo(&m), Ok(reduce(&BigInt::from(3).pow(20), &m)));
    }
}

#[test]
fn the_rank_of_a_long_cycle_stays_sparse() {
    const ORDER: usize = 150_000;
    let triples = (0..ORDER).flat_map(|k| [(k, k, 1), (k, (k + 1) % ORDER, -1)]);
    let a = SparseMatrix::from_triples(ORDER, ORDER, triples).unwrap();
    assert_eq!(Modulus::new(998_244_353).unwrap().rank(&a), Ok(ORDER - 1));
}

#[test]
fn a_bad_denominator_is_an_error_even_in_a_matrix_with_empty_rows() {
    let a = SparseMatrix::from_triples(50, 50, [(3, 4, Ratio::new(1, 2))]).unwrap();
    for m in moduli(["6", "2^64", "2^200"]) {
        assert_eq!(m.det(&a), Err(Error::DenominatorNotUnit { row: 3, col: 4 }));
    }
}

#[test]
fn a_rank_whose_every_panel_has_a_dependent_column_can_be_cancelled() {
    let a = Matrix::from_fn(64, 64, |row, col| u8::from(row == col / 2)).unwrap();
    let cancel = Options::new().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(cancel.run(|| Modulus::new(7)?.rank(&a)), Err(Error::Cancelled));
}
