//! Seeded matrices that are hard on floating point, for the tests of the enclosures.

use crate::context::Context;
use crate::det::det_of_form;
use crate::matrix::{Matrix, Source};
use crate::number::{Random, Rational, Scalar, power_of_two};

pub(super) const FAMILIES: usize = 10;

/// A number in (−1, 1) with all 53 bits.
pub(super) fn uniform(random: &mut Random) -> f64 {
    random.word() as i64 as f64 * power_of_two(-63)
}

pub(super) fn exact(x: f64) -> Rational {
    x.rational().unwrap()
}

pub(super) fn exact_det(a: &impl Source) -> Rational {
    det_of_form(a.form().unwrap(), &Context::default()).unwrap()
}

/// The instruction sets of this processor.
pub(super) fn contexts() -> Vec<Context> {
    Context::variants().filter(|cx| !cx.tiny_primes).collect()
}

#[track_caller]
pub(super) fn assert_between(x: &Rational, [one, other]: &[Rational; 2], seed: u64) {
    assert!(one.min(other) <= x && x <= one.max(other), "seed {seed}");
}

/// A matrix of the family `seed % FAMILIES`.
pub(super) fn sample(order: usize, seed: u64) -> Matrix<f64> {
    let random = &mut Random::new(seed);
    let a = Matrix::from_fn(order, order, |_, _| uniform(random)).unwrap();
    let build = |entry: &dyn Fn(usize, usize) -> f64| Matrix::from_fn(order, order, entry).unwrap();
    let (small, last) = (power_of_two(-(random.below(60) as i64)), order - 1);
    let [rows, cols] = [(); 2].map(|()| Vec::from_iter((0..order).map(|_| power_of_two(random.signed(400)))));
    match seed as usize % FAMILIES {
        0 => a,
        // Graded rows and columns.
        1 => build(&|i, j| rows[i] * a[(i, j)] * cols[j]),
        // Entries of every magnitude, which no scaling evens out.
        2 => build(&|i, j| a[(i, j)] * rows[(i * j + i) % order] * rows[(i + 2 * j) % order]),
        // Nearly singular, or singular.
        3 => build(&|i, j| if i == last { 0.3 * a[(0, j)] + small * a[(i, j)] } else { a[(i, j)] }),
        // Singular values that fall evenly.
        4 => {
            let weight = |k: usize| small.powf(k as f64 / order as f64);
            build(&|i, j| (0..order).map(|k| a[(i, k)] * weight(k) * a[(k, j)]).sum())
        }
        // Wilkinson's matrix, whose last row nearly doubles at each step.
        5 => build(&|i, j| match () {
            _ if i == last => 0.75 + a[(i, j)] / 8.0,
            _ if i < j => a[(i, j)].abs() / 64.0 - 0.99,
            _ => f64::from(i == j) * 0.995,
        }),
        // Subnormal rows.
        6 => build(&|i, j| a[(i, j)] * if i % 3 == 2 { 1e300 } else { 1e-306 * small }),
        // A Gaussian kernel's covariance, with entries down to subnormals.
        7 => {
            let step = if seed % 20 < 10 { 38.0 / order as f64 } else { 0.3 };
            build(&|i, j| (-(step * i.abs_diff(j) as f64).powi(2) / 2.0).exp() + f64::from(i == j) * small)
        }
        // A determinant next to 1: a reflection, or the identity with a little noise.
        8 if seed % 20 < 10 => {
            let squares: f64 = a.row(0).iter().map(|x| x * x).sum();
            build(&|i, j| f64::from(i == j) - 2.0 * a[(0, i)] * a[(0, j)] / squares)
        }
        8 => build(&|i, j| if i == j { 1.0 } else { a[(i, j)] * small * small }),
        _ => near_tie(&a, small, random),
    }
}

/// From order 3 on, the determinant is within 2⁻¹⁰⁰ of 1 + 2⁻⁵³, which is halfway between two floats.
fn near_tie(noise: &Matrix<f64>, small: f64, random: &mut Random) -> Matrix<f64> {
    let order = noise.nrows();
    let miss = random.signed(2) as f64 * small * power_of_two(-102);
    let corner = [[1.0, -power_of_two(-53), miss], [1.0, 1.0, 0.0], [1.0, 0.0, 1.0]];
    // Below the corner come a unit triangle and zeros to its right. Adding later rows to one another is exact.
    let triangle = |i: usize, j: usize| {
        if j < i { (noise[(i, j)] * 1e9).round() * power_of_two(-33) } else { f64::from(i == j) }
    };
    let entry = |i: usize, j: usize| match i {
        0..3 => corner[i].get(j).copied().unwrap_or(0.0),
        _ if i == order - 1 => triangle(i, j),
        _ => triangle(i, j) + triangle(order - 1, j),
    };
    Matrix::from_fn(order, order, entry).unwrap()
}

/// Fractions that no float holds, within 2⁻⁶⁰ of the entries of `a` in proportion.
pub(super) fn fractions(a: &Matrix<f64>, seed: u64) -> Matrix<Rational> {
    let random = &mut Random::new(seed);
    let mut nudge =
        || Rational::from_parts(((3i128 << 61) + i128::from(random.signed(6))).into(), (3u64 << 61).into());
    a.with_entries(a.as_slice().iter().map(|&x| exact(x) * nudge()).collect())
}
