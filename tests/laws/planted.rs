//! Matrices that are built to have a known determinant or rank, and then scrambled.

use exact_det::{BigInt, BigRational, Matrix};
use num_traits::One;
use quickcheck::Gen;

use crate::backends::assert_det;
use crate::samples::{generator, integer, nonzero, permutation, square};

/// Orders on both sides of the powers of two, where blocks and vector lanes end, each with a length in
/// bits for the planted numbers.
#[rustfmt::skip]
const SIZES: [(usize, u64); 30] = [
    (1, 5), (2, 28), (3, 16), (4, 10), (5, 6), (6, 3), (7, 50), (8, 2), (9, 8), (12, 1), (13, 1), (15, 8),
    (16, 20), (17, 3), (24, 64), (31, 4), (32, 8), (33, 40), (47, 100), (64, 8), (65, 2), (97, 24),
    (129, 4), (150, 8),
    (2, 20_000), (3, 5000), (5, 3000), (8, 2000), (13, 1000), (26, 300),
];

/// A dense matrix with the rank and determinant of the upper triangular matrix with this diagonal, all of
/// whose zeros come last.
fn scramble(g: &mut Gen, diagonal: &[BigInt], bits: u64) -> Matrix<BigInt> {
    let order = diagonal.len();
    let mut a = square(order, |i, j| match j.checked_sub(i) {
        Some(0) => diagonal[i].clone(),
        Some(_) if diagonal[i] != BigInt::ZERO => integer(g, bits),
        _ => BigInt::ZERO,
    });
    for row in (0..order).rev() {
        for above in 0..row {
            let add = *g.choose(&[false, true]).unwrap();
            for col in above..order {
                let x = std::mem::take(&mut a[(row, col)]);
                a[(row, col)] = if add { x + &a[(above, col)] } else { x - &a[(above, col)] };
            }
        }
    }
    shuffle(g, &a)
}

/// Permutes the rows and the columns, and keeps the determinant.
fn shuffle(g: &mut Gen, a: &Matrix<BigInt>) -> Matrix<BigInt> {
    let [(rows, row_sign), (cols, col_sign)] = [(); 2].map(|()| permutation(g, a.nrows()));
    square(a.nrows(), |i, j| &a[(rows[i], cols[j])] * if i == 0 { row_sign * col_sign } else { 1 })
}

/// Plants `diagonal(g, index, order, bits)` at every size.
fn check_diagonals(case: &str, seed: u64, diagonal: impl Fn(&mut Gen, usize, usize, u64) -> BigInt) {
    let g = &mut generator(seed);
    for (order, bits) in SIZES {
        let diagonal = Vec::from_iter((0..order).map(|index| diagonal(g, index, order, bits)));
        assert_det(case, &scramble(g, &diagonal, bits), bits, &diagonal.iter().product());
    }
}

#[test]
fn random_determinants() {
    check_diagonals("a random diagonal", 1, |g, _, _, bits| nonzero(g, bits));
}

#[test]
fn unimodular_matrices() {
    check_diagonals("a unimodular matrix", 2, |g, _, _, _| nonzero(g, 0));
}

#[test]
fn rank_one_short() {
    let diagonal =
        |g: &mut Gen, index, order, bits| if index + 1 < order { nonzero(g, bits) } else { 0.into() };
    check_diagonals("rank n − 1", 3, diagonal);
}

#[test]
fn half_rank() {
    let diagonal =
        |g: &mut Gen, index, order, bits| if index < order / 2 { nonzero(g, bits) } else { 0.into() };
    check_diagonals("rank n/2", 4, diagonal);
}

/// Sylvester's matrices meet Hadamard's bound, and have many invariant factors.
#[test]
fn hadamard_matrices() {
    let g = &mut generator(5);
    for order in [4, 8, 16, 32, 64, 128] {
        let a = square(order, |i, j| BigInt::from(1 - 2 * ((i & j).count_ones() as i32 % 2)));
        assert_det("Sylvester's matrix", &shuffle(g, &a), 1, &BigInt::from(order).pow(order as u32 / 2));
    }
}

#[test]
fn one_huge_row_or_column() {
    let g = &mut generator(6);
    for order in [3, 9, 40] {
        let diagonal = Vec::from_iter((0..order).map(|_| nonzero(g, 6)));
        let (mut a, scale) = (scramble(g, &diagonal, 6), nonzero(g, 2000));
        // Adding another row leaves the huge one without a common factor.
        for col in 0..order {
            a[(1, col)] = &a[(1, col)] * &scale + &a[(0, col)];
        }
        let expected = diagonal.iter().product::<BigInt>() * scale;
        assert_det("a huge row", &a, 500, &expected);
        assert_det("a huge column", &a.transpose(), 500, &expected);
    }
}

#[test]
fn triangular_and_banded_matrices() {
    let g = &mut generator(7);
    for order in [2, 3, 4, 5, 9, 30, 71, 150] {
        let upper = square(order, |i, j| if i <= j { nonzero(g, 8) } else { BigInt::ZERO });
        let det: BigInt = (0..order).map(|k| &upper[(k, k)]).product();
        assert_det("an upper triangle", &upper, 8, &det);
        assert_det("a lower triangle", &upper.transpose(), 8, &det);
        assert_det("a shuffled triangle", &shuffle(g, &upper), 8, &det);
        // Reversing the rows takes ⌊n/2⌋ swaps.
        let reversed = square(order, |i, j| upper[(order - 1 - i, j)].clone());
        assert_det("an anti-triangle", &reversed, 8, &if order / 2 % 2 == 0 { det } else { -det });

        let band = square(order, |i, j| BigInt::from(*[2, -1].get(i.abs_diff(j)).unwrap_or(&0)));
        assert_det("second differences", &band, 2, &(order + 1).into());
        assert_det("shuffled second differences", &shuffle(g, &band), 2, &(order + 1).into());
    }
}

/// The determinant of Hilbert's matrix is c(n)⁴ / c(2n), where c(n) = 1!·2!·…·(n − 1)!.
#[test]
fn hilbert_matrices() {
    let factorial = |n: usize| (1..=n).map(BigInt::from).product::<BigInt>();
    let c = |n: usize| (1..n).map(factorial).product::<BigInt>();
    for order in [1, 2, 5, 9, 20, 45] {
        let a = square(order, |i, j| BigRational::new(BigInt::one(), (i + j + 1).into()));
        assert_det(
            "Hilbert's matrix",
            &a,
            3 * order as u64,
            &BigRational::new(c(order).pow(4), c(2 * order)),
        );
    }
}
