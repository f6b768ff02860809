//! Answers that are known beforehand, at sizes that reach the fast routes.

use exact_det::*;
use num_integer::binomial;

use crate::samples::{self, below, generator, integer, permutation, square};
use crate::{assert_reduced, fraction, rational};

#[test]
fn hilbert_matrices_have_their_known_inverses() {
    for n in [1, 5, 30, 80] {
        let choose = |n: usize, k: usize| binomial(BigInt::from(n), BigInt::from(k));
        let weights = Vec::from_iter(
            (0..n).map(|i| choose(n + i, i) * choose(n, i) * (n - i) * (1 - i as i64 % 2 * 2)),
        );
        let expected = square(n, |i, j| &weights[i] * &weights[j] / (i + j + 1));
        let hilbert = square(n, |i, j| fraction(1, i + j + 1));
        assert_eq!(inverse(&hilbert).unwrap(), rational(&expected));
        assert_eq!(inverse_with_denominator(&hilbert).unwrap(), (expected, 1.into()));
    }
}

#[test]
fn sylvester_matrices_attain_the_bounds() {
    for (order, scale) in [(8, 1), (64, 1), (128, 3)] {
        let signs = square(order, |i, j| 1 - 2 * i64::from((i & j).count_ones() % 2));
        let a = signs.map(|x| x * scale);
        let cofactor =
            BigInt::from(order).pow(order as u32 / 2 - 1) * BigInt::from(scale).pow(order as u32 - 1);
        assert_eq!(adjugate(&a).unwrap(), signs.map(|x| x * &cofactor));
        assert_eq!(inverse(&a).unwrap(), signs.map(|&x| fraction(x, scale * order as i64)));
        assert_eq!(charpoly(&a).unwrap()[0], cofactor * order * scale);
    }
}

#[test]
fn derogatory_matrices_have_their_adjugates() {
    let order = 36;
    for (root, size) in [(0, 1), (1, 1), (2, 3), (-3, 18), (0, 18), (0, 36)] {
        let a = square(order, |i, j| if i == j { root } else { i32::from(j == i + 1 && j % size != 0) });
        // The inverse of a Jordan block has (−1)ᵏ/λᵏ⁺¹ on its k-th diagonal.
        let expected = square(order, |i, j| match j.checked_sub(i).filter(|_| i / size == j / size) {
            Some(k) => BigInt::from(root).pow((order - 1 - k) as u32) * (1 - k as i32 % 2 * 2),
            None => BigInt::ZERO,
        });
        assert_eq!(exact_det::adjugate_by(AdjugateMethod::CayleyHamilton, &a).unwrap(), expected);
        assert_eq!(exact_det::adjugate_by(AdjugateMethod::Bordering, &a).unwrap(), expected);
    }
    assert_eq!(adjugate(&Matrix::from([[0]])).unwrap(), Matrix::from([[BigInt::from(1)]]));
}

#[test]
fn large_systems_give_short_and_long_solutions() {
    let g = &mut generator(7);
    for (order, count, bits) in [(70, 1, 8), (70, 2, 70), (30, 40, 8)] {
        let a = square(order, |_, _| integer(g, bits));
        let x = Matrix::from_fn(order, count, |_, _| integer(g, 5)).unwrap();
        assert_eq!(solve(&a, &samples::product(&a, &x)).unwrap(), rational(&x));
        let long = solve(&a, &x).unwrap();
        assert_reduced(&long.as_slice()[..20]);
        assert_eq!(product(&a, &long).unwrap(), rational(&x));
    }
}

#[test]
fn inverses_with_many_common_factors_are_in_lowest_terms() {
    let g = &mut generator(8);
    for blocks in [1, 1, 2, 3] {
        let a = square(14, |i, j| if i % blocks <= j % blocks { integer(g, 12) } else { BigInt::ZERO });
        let inverse = inverse(&a).unwrap();
        assert_reduced(inverse.as_slice());
        assert_eq!(product(&inverse, &a), Matrix::identity(14));
    }
}

#[test]
fn planted_ranks_are_found_dense_and_sparse() {
    let g = &mut generator(9);
    for case in 0..80 {
        let [nrows, ncols] = [(); 2].map(|()| 1 + below(g, if case < 70 { 12 } else { 70 }));
        let (expected, density) = (below(g, nrows.min(ncols) + 1), 1 + below(g, 8));
        let mut factor = |len| {
            let lines = permutation(g, len).0;
            let entry = |i: usize, k| match lines[i] {
                line if line > k && below(g, density) == 0 => integer(g, 6),
                line => u8::from(line == k).into(),
            };
            Matrix::from_fn(len, expected, entry).unwrap()
        };
        let a = samples::product(&factor(nrows), &factor(ncols).transpose());
        let triples = (0..nrows * ncols).map(|at| (at / ncols, at % ncols));
        let triples = triples.map(|(i, j)| (i * 1000, j, fraction(a[(i, j)].clone(), j + 1)));
        assert_eq!(rank(&a), Ok(expected));
        assert_eq!(rank(&SparseMatrix::from_triples(usize::MAX, ncols, triples).unwrap()), Ok(expected));
    }
}

#[test]
fn huge_sparse_matrices_stay_sparse() {
    let order = usize::MAX;
    let triples = [(0, 0, i64::MAX), (7, 7, i64::MAX), (7, 0, 1), (order - 1, 3, 2)];
    let a = SparseMatrix::from_triples(order, order, triples).unwrap();
    assert_eq!(trace(&a), Ok(BigInt::from(i64::MAX) * 2));
    assert_eq!(rank(&a), Ok(3));
    assert_eq!(subdeterminant(&a, &[order - 1, 7], &[0, 3]), Ok((-2).into()));
    assert_eq!(minor(&a, &[1], &[2]), Ok(BigInt::ZERO));

    let path = (0..50_000).flat_map(|k| [(k, k + 1, 1), (k + 1, k, 1)]);
    assert_eq!(rank(&SparseMatrix::from_triples(50_001, 50_001, path).unwrap()), Ok(50_000));
}
