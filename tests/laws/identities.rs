//! The laws of determinants, as seeded properties.

use exact_det::{BigRational, Matrix};
use num_traits::One;
use quickcheck::QuickCheck;

use crate::backends;
use crate::samples::{Sample, generator, product, square};

const TRIALS: u64 = 60;

type Det<'a> = &'a dyn Fn(&Matrix<BigRational>) -> BigRational;

fn check(seed: u64, property: fn(Sample)) {
    QuickCheck::new().rng(generator(seed)).tests(TRIALS).quickcheck(property);
}

/// Checks that each backend gives `changed` the determinant that `expected` derives with that backend.
fn assert_law(changed: &Matrix<BigRational>, expected: impl Fn(Det<'_>) -> BigRational) {
    for backend in backends::all() {
        let det = |a: &Matrix<BigRational>| backend.det(a).unwrap();
        assert_eq!(det(changed), expected(&det), "{}", backend.name);
    }
}

fn with_row(
    a: &Matrix<BigRational>,
    row: usize,
    entry: impl Fn(usize) -> BigRational,
) -> Matrix<BigRational> {
    square(a.nrows(), |i, j| if i == row { entry(j) } else { a[(i, j)].clone() })
}

#[test]
fn transposing_keeps_it() {
    check(1, |Sample { a, .. }| assert_law(&a.transpose(), |det| det(&a)));
}

#[test]
fn a_swap_negates_it() {
    check(2, |Sample { a, rows: [i, k], .. }| {
        let swapped = with_row(&with_row(&a, i, |j| a[(k, j)].clone()), k, |j| a[(i, j)].clone());
        assert_law(&swapped, |det| -det(&a));
    });
}

#[test]
fn scaling_a_row_scales_it() {
    check(3, |Sample { a, rows: [i, _], factor, .. }| {
        assert_law(&with_row(&a, i, |j| &factor * &a[(i, j)]), |det| &factor * det(&a));
    });
}

#[test]
fn adding_a_multiple_of_a_row_keeps_it() {
    check(4, |Sample { a, rows: [i, k], factor, .. }| {
        assert_law(&with_row(&a, i, |j| &a[(i, j)] + &factor * &a[(k, j)]), |det| det(&a));
    });
}

#[test]
fn it_is_multiplicative() {
    check(5, |Sample { a, b, .. }| assert_law(&product(&a, &b), |det| det(&a) * det(&b)));
}

#[test]
fn all_backends_agree_with_the_default() {
    check(6, |Sample { a, .. }| {
        let expected = exact_det::det(&a).unwrap();
        assert_law(&a, |_| expected.clone());
    });
}

#[test]
fn the_identity_has_determinant_one_from_order_zero() {
    for order in 0..8 {
        assert_law(&Matrix::identity(order).unwrap(), |_| BigRational::one());
    }
}
