use exact_det::{BigInt, BigRational, Error, Matrix, Ratio, SparseMatrix, is_singular, sign};
use num_traits::Zero;
use quickcheck::Gen;

use crate::{bits, exact, seeded};

fn laplace(a: &Matrix<BigRational>, cols: &[usize]) -> BigRational {
    let row = a.nrows() - cols.len();
    let term = |(j, &col): (usize, &usize)| {
        let term = &a[(row, col)] * laplace(a, &[&cols[..j], &cols[j + 1..]].concat());
        if j % 2 == 0 { term } else { -term }
    };
    if cols.is_empty() { exact(1.0) } else { cols.iter().enumerate().map(term).sum() }
}

fn check(a: &Matrix<f64>) {
    let det = laplace(&a.map(|&x| exact(x)), &Vec::from_iter(0..a.nrows()));
    assert_eq!(sign(a), Ok(det.cmp(&BigRational::zero()) as i8), "{a:?}");
}

fn uniform(random: &mut Gen) -> f64 {
    bits(random) as i64 as f64 / i64::MAX as f64
}

#[test]
fn nearly_collinear_points() {
    // The orientation of (x, y), (12, 12) and (24, 24) is the sign of y − x.
    let near_half = |steps: u64| f64::from_bits(0.5f64.to_bits() + steps);
    for (i, j) in (0..64).flat_map(|i| (0..64).map(move |j| (i, j))) {
        let points = Matrix::from([[12.0, 12.0, 1.0], [24.0, 24.0, 1.0], [near_half(i), near_half(j), 1.0]]);
        assert_eq!(sign(&points), Ok(j.cmp(&i) as i8));
        assert_eq!(is_singular(&points.transpose()), Ok(i == j));
    }
}

#[test]
fn nearly_dependent_rows_at_every_scale() {
    let random = &mut seeded(5);
    for order in 2..=4 {
        let underflow = 0.5f64.powi(1060 / order as i32);
        for scale in [1.0, underflow, 1e-320, 1e307] {
            for noise in 0..12 {
                let mut a = Matrix::from_fn(order, order, |_, _| uniform(random) * scale).unwrap();
                for col in 0..order {
                    let noise = uniform(random) * scale * 0.5f64.powi(58 - noise);
                    a[(0, col)] = (1..order).map(|row| 0.3 * a[(row, col)]).sum::<f64>() + noise;
                }
                check(&a);
            }
        }
    }
}

#[test]
fn underflow_in_a_minor_is_not_magnified() {
    // Both products of the first minor vanish in floating point, and they decide the sign.
    check(&Matrix::from([[1e300, 1e-150, 0.0], [1e200, 1e-200, 0.0], [0.0, 0.0, 1e-200]]));
    let random = &mut seeded(6);
    let values = [0.0, 1.0, -3.0, 5e-324, -1e-308, 1e-162, -3e-162, 1e154, -2e154, f64::MAX, f64::MIN];
    for order in [1, 2, 3].repeat(30).into_iter().chain([4; 8]) {
        check(&Matrix::from_fn(order, order, |_, _| values[bits(random) as usize % values.len()]).unwrap());
    }
}

#[test]
fn integers_beyond_a_float_are_not_rounded() {
    for order in [2, 3, 4, 30] {
        for step in [-1, 0, 1] {
            let mut a = Matrix::<i64>::identity(order).unwrap();
            (a[(0, 0)], a[(0, 1)], a[(1, 0)]) = ((1 << 60) + step, 1 << 60, 1);
            assert_eq!(sign(&a), Ok(step as i8));
            assert_eq!(sign(&a.map(|&x| BigInt::from(x) << 2000)), Ok(step as i8));
            assert_eq!(sign(&a.map(|&x| Ratio::new(x, 3))), Ok(step as i8));
        }
    }
}

/// A dominant diagonal gives the determinant the sign of its own product.
#[test]
fn large_matrices_of_known_sign() {
    let random = &mut seeded(7);
    for order in [5, 8, 17, 33] {
        for flips in 0..3 {
            let entry = |row, col| match (row + col == order - 1, row < flips) {
                (true, true) => -(order as f64),
                (true, false) => order as f64,
                (false, _) => uniform(random),
            };
            let mut a = Matrix::from_fn(order, order, entry).unwrap();
            assert_eq!(sign(&a), Ok(if (flips + order / 2) % 2 == 0 { 1 } else { -1 }));
            (0..order).for_each(|col| a[(order - 1, col)] = -4.0 * a[(1, col)]);
            assert_eq!(sign(&a), Ok(0));
        }
    }
}

#[test]
fn edge_cases() {
    assert_eq!(sign(&Matrix::<f64>::default()), Ok(1));
    assert_eq!(sign(&Matrix::from([[-0.0]])), Ok(0));
    assert_eq!(sign(&Matrix::from([[1.0, 2.0]])), Err(Error::NotSquare { rows: 1, cols: 2 }));
    assert_eq!(sign(&SparseMatrix::from_triples(2, 2, [(0, 1, 0.5), (1, 0, 3.0)]).unwrap()), Ok(-1));
    for order in [1, 2, 3, 4, 9] {
        for (index, bad) in (0..order * order).zip([f64::NAN, f64::INFINITY].into_iter().cycle()) {
            let (mut a, row, col) = (Matrix::identity(order).unwrap(), index / order, index % order);
            a[(row, col)] = bad;
            assert_eq!(sign(&a), Err(Error::NotFinite { row, col }));
        }
    }
}
