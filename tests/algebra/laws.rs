//! Seeded properties, checked with `num`'s own arithmetic.

use exact_det::*;
use num_integer::Integer;
use num_traits::{One, Signed, Zero};
use quickcheck::Gen;

use crate::samples::{self, below, generator, integer, nonzero, permutation, square};
use crate::{assert_reduced, fraction, rational};

const METHODS: [AdjugateMethod; 3] =
    [AdjugateMethod::Auto, AdjugateMethod::Bordering, AdjugateMethod::CayleyHamilton];

/// Short or long integers, or fractions with scaled lines, of full rank or one or two less.
fn sample(g: &mut Gen, order: usize) -> Matrix<BigRational> {
    let (inner, bits) = (order.saturating_sub([0, 0, 1, 2][below(g, 4)]), [1, 5, 40][below(g, 3)]);
    let mut factor = |nrows, ncols| Matrix::from_fn(nrows, ncols, |_, _| integer(g, bits)).unwrap();
    let a = rational(&samples::product(&factor(order, inner), &factor(inner, order)));
    if below(g, 2) == 0 {
        return a;
    }
    let scales = Vec::from_iter((0..2 * order).map(|_| fraction(nonzero(g, 3), nonzero(g, 3))));
    square(order, |i, j| &a[(i, j)] * &scales[i] * &scales[order + j])
}

fn for_each_sample(seed: u64, check: impl Fn(&Matrix<BigRational>, &mut Gen)) {
    let g = &mut generator(seed);
    (0..56).for_each(|case| check(&sample(g, case % 7), g));
}

fn scalar(order: usize, x: &BigRational) -> Matrix<BigRational> {
    square(order, |i, j| if i == j { x.clone() } else { BigRational::zero() })
}

#[test]
fn every_method_gives_the_minors_of_the_definition() {
    for_each_sample(1, |a, _| {
        let order = a.nrows();
        let expected = square(order, |row, col| {
            let entry = |i, j| a[(i + usize::from(i >= row), j + usize::from(j >= col))].clone();
            Bareiss.det(&square(order - 1, entry)).unwrap()
        });
        let signed =
            square(order, |i, j| &expected[(i, j)] * BigInt::from(if (i + j) % 2 == 0 { 1 } else { -1 }));
        for method in METHODS {
            assert_eq!(exact_det::minors_by(method, a).unwrap(), expected);
            assert_eq!(exact_det::cofactors_by(method, a).unwrap(), signed);
            assert_eq!(exact_det::adjugate_by(method, a).unwrap(), signed.transpose());
        }
        assert_eq!(square(order, |i, j| minor(a, &[i], &[j]).unwrap()), minors(a).unwrap());
        assert_eq!(square(order, |i, j| cofactor(a, &[i], &[j]).unwrap()), cofactors(a).unwrap());
    });
}

#[test]
fn the_adjugate_gives_the_determinant_and_reverses_products() {
    for_each_sample(2, |a, g| {
        let (adj, b) = (adjugate(a).unwrap(), sample(g, a.nrows()));
        assert_reduced(adj.as_slice());
        assert_eq!(samples::product(a, &adj), scalar(a.nrows(), &Bareiss.det(a).unwrap()));
        assert_eq!(adjugate(&samples::product(a, &b)), product(&adjugate(&b).unwrap(), &adj));
    });
}

#[test]
fn inverses_and_solutions_multiply_back_in_lowest_terms() {
    for_each_sample(3, |a, g| {
        let order = a.nrows();
        let b = Matrix::from_fn(order, below(g, 4), |_, _| fraction(integer(g, 70), nonzero(g, 4))).unwrap();
        if Bareiss.det(a).unwrap().is_zero() {
            assert_eq!([inverse(a), solve(a, &b)], [Err(Error::Singular), Err(Error::Singular)]);
            return assert_eq!(inverse_with_denominator(a), Err(Error::Singular));
        }
        let (inverse, x) = (inverse(a).unwrap(), solve(a, &b).unwrap());
        assert_eq!(samples::product(a, &inverse), Matrix::identity(order).unwrap());
        assert_eq!(samples::product(a, &x), b);
        assert_reduced(&[inverse.as_slice(), x.as_slice()].concat());

        let (numerators, denominator) = inverse_with_denominator(a).unwrap();
        assert_eq!(numerators.map(|x| fraction(x.clone(), denominator.clone())), inverse);
        assert!(denominator.is_positive());
        assert!(numerators.as_slice().iter().fold(denominator, |common, x| common.gcd(x)).is_one());
    });
}

#[test]
fn the_polynomial_has_the_values_of_the_determinant_and_the_matrix_as_a_root() {
    for_each_sample(4, |a, _| {
        let (order, coefficients) = (a.nrows(), charpoly(a).unwrap());
        assert_reduced(&coefficients);
        assert_eq!(coefficients.len(), order + 1);
        for x in (0..=order).map(|x| fraction(x, 1)) {
            let shifted = square(order, |i, j| if i == j { &x - &a[(i, j)] } else { -&a[(i, j)] });
            let value = coefficients.iter().rev().fold(BigRational::zero(), |value, c| value * &x + c);
            assert_eq!(Bareiss.det(&shifted).unwrap(), value);
        }
        let zero = scalar(order, &BigRational::zero());
        let value = coefficients.iter().rev().fold(zero.clone(), |value, c| {
            let mut value = product(&value, a).unwrap();
            (0..order).for_each(|k| value[(k, k)] += c);
            value
        });
        assert_eq!(value, zero);
        assert!(order == 0 || trace(a).unwrap() == -&coefficients[order - 1]);
    });
}

#[test]
fn laplace_expands_along_any_two_rows() {
    for_each_sample(5, |a, g| {
        let order = a.nrows();
        let mut rows = permutation(g, order).0;
        rows.truncate(2);
        rows.sort_unstable();
        let pairs = (0..order).flat_map(|second| (0..second).map(move |first| [first, second]));
        let term =
            |cols: [usize; 2]| subdeterminant(a, &rows, &cols).unwrap() * cofactor(a, &rows, &cols).unwrap();
        assert!(order < 2 || pairs.map(term).sum::<BigRational>() == Bareiss.det(a).unwrap());
    });
}

#[test]
fn products_agree_with_the_definition() {
    let g = &mut generator(6);
    let cases =
        [(0, 2, 3, 5), (2, 0, 3, 5), (3, 4, 5, 62), (3, 4, 5, 63), (30, 40, 20, 200), (20, 300, 20, 8)];
    for (nrows, terms, ncols, bits) in cases {
        let mut factor = |nrows, ncols| Matrix::from_fn(nrows, ncols, |_, _| integer(g, bits)).unwrap();
        let (a, b) = (factor(nrows, terms), factor(terms, ncols));
        assert_eq!(product(&a, &b).unwrap(), samples::product(&a, &b));
    }
    let least = Matrix::from([[i64::MIN; 2]; 2]);
    assert_eq!(product(&least, &least).unwrap()[(0, 0)], BigInt::one() << 127);
    assert_eq!(
        product(&Matrix::from([[0.5, 3.0]]), &Matrix::from([[1], [2]])).unwrap()[(0, 0)],
        fraction(13, 2)
    );
}
