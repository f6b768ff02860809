use exact_det::complex::{self, Complex};
use exact_det::{BigInt, BigRational, Error, Matrix, Tolerance, det};
use num_traits::{One, Zero};
use quickcheck::Gen;

use crate::samples::{below, generator, integer, nonzero, product, square};

type Number = Complex<BigRational>;

/// The bits of the numerators and of the denominators.
const KINDS: [[u64; 2]; 4] = [[0, 0], [8, 0], [70, 0], [3, 2]];

fn sample(g: &mut Gen, nrows: usize, ncols: usize, bits: [u64; 2]) -> Matrix<Number> {
    let mut part = || BigRational::new(integer(g, bits[0]), nonzero(g, bits[1]));
    Matrix::from_fn(nrows, ncols, |_, _| Complex::new(part(), part())).unwrap()
}

fn by_cofactors(a: &Matrix<Number>) -> Number {
    let Some(order) = a.nrows().checked_sub(1) else { return Number::one() };
    let minor = |col| by_cofactors(&square(order, |i, j| a[(i + 1, j + usize::from(j >= col))].clone()));
    (0..=order).rfold(Number::zero(), |later, col| &a[(0, col)] * minor(col) - later)
}

#[test]
fn small_matrices_obey_the_definitions() -> Result<(), Error> {
    let g = &mut generator(1);
    for trial in 0..60 {
        let order = trial % 5;
        let a = sample(g, order, order, KINDS[trial % 4]);
        let (value, adjugate) = (complex::det(&a)?, complex::adjugate(&a)?);
        assert_eq!(value, by_cofactors(&a));
        assert_eq!(complex::trace(&a)?, (0..order).map(|k| &a[(k, k)]).sum());
        for (row, col) in (0..order).flat_map(|row| (0..order).map(move |col| (row, col))) {
            let unit = |j| if j == col { Number::one() } else { Number::zero() };
            let replaced = square(order, |i, j| if i == row { unit(j) } else { a[(i, j)].clone() });
            assert_eq!(adjugate[(col, row)], by_cofactors(&replaced));
        }
        let inverse = (!value.is_zero()).then(|| adjugate.map(|x| x / &value));
        assert_eq!(complex::inverse(&a), inverse.ok_or(Error::Singular));
    }
    Ok(())
}

#[test]
fn conjugation_commutes_and_the_norm_is_a_real_determinant() -> Result<(), Error> {
    let g = &mut generator(2);
    for (order, bits) in [17, 33].into_iter().flat_map(|order| KINDS.map(|bits| (order, bits))) {
        let a = sample(g, order, order, bits);
        let value = complex::det(&a)?;
        assert_eq!(complex::det(&a.transpose().map(Number::conj))?, value.conj());
        let real = square(2 * order, |i, j| {
            let z = &a[(i / 2, j / 2)];
            [[z.re.clone(), -&z.im], [z.im.clone(), z.re.clone()]][i % 2][j % 2].clone()
        });
        assert_eq!(det(&real)?, value.norm_sqr());
    }
    Ok(())
}

#[test]
fn the_bound_holds_where_it_is_attained() -> Result<(), Error> {
    // Fourier's matrix of order 4 has orthogonal rows, and the determinant −16i.
    let units = [(1, 0), (0, 1), (-1, 0), (0, -1)].map(|(re, im)| Complex::new(BigInt::from(re), im.into()));
    for shift in 0..40 {
        let factor = Complex::new(BigInt::from(1) << shift, BigInt::from(3) << shift);
        let a = square(4, |i, j| &units[i * j % 4] * &factor);
        assert_eq!(complex::det(&a)?, factor.powu(4) * &units[3] * BigInt::from(16));
    }
    Ok(())
}

#[test]
fn planted_solutions_and_ranks_are_found() -> Result<(), Error> {
    let g = &mut generator(3);
    for bits in [[8, 0], [5, 2]] {
        let (order, rank) = (7 + below(g, 5), below(g, 7));
        let (a, x) = (sample(g, order, order, bits), sample(g, order, 2, bits));
        assert_eq!(complex::solve(&a, &product(&a, &x))?, x);
        let low = product(&sample(g, order, rank, bits), &sample(g, rank, 8, bits));
        assert_eq!(complex::rank(&low)?, rank);
    }
    Ok(())
}

#[test]
fn each_part_is_rounded_and_judged_on_its_own() -> Result<(), Error> {
    let z = |re: f64, im: f64| Complex::new(re, im);
    let small = 2f64.powi(-30);
    let a = Matrix::from([[z(1.0 + small, 0.0), z(1.0, 1e300)], [z(1.0, 0.0), z(1.0 - small, 0.0)]]);
    assert_eq!(complex::det_to_f64(&a)?, z(-small * small, -1e300));
    let report = complex::verify(&a, z(0.0, -1e300))?;
    assert_eq!((report.re.sign_is_right(), report.im.ulps()), (false, Some(0)));
    assert!(complex::is_within(&report, Tolerance::Relative(1e-300)));
    assert!(!complex::is_within(&report, Tolerance::Ulps(1)));
    // The error is 10 in magnitude, and the determinant 5.
    let report = complex::verify(&Matrix::from([[z(3.0, 4.0)]]), z(-5.0, 10.0))?;
    let within = |atol| complex::is_within(&report, Tolerance::Mixed { rtol: 0.5, atol });
    assert!(within(7.5) && !within(7.499999));
    Ok(())
}

#[test]
fn bad_arguments_are_named() {
    let row = Matrix::from([[Complex::new(1.0, 0.0), Complex::new(1.0, f64::NAN)]]);
    assert_eq!(complex::rank(&row), Err(Error::NotFinite { row: 0, col: 1 }));
    assert_eq!(complex::det(&row), Err(Error::NotSquare { rows: 1, cols: 2 }));
    assert_eq!(complex::inverse(&row), Err(Error::NotSquare { rows: 1, cols: 2 }));
    let one = Matrix::from([[Complex::new(1, 0)]]);
    assert!(matches!(complex::solve(&one, &row.transpose()), Err(Error::Mismatch { .. })));
}
