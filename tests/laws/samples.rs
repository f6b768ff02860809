//! Seeded random numbers and matrices.

use std::iter::Sum;
use std::ops::Mul;

use exact_det::{BigInt, BigRational, Matrix};
use quickcheck::{Arbitrary, Gen};

pub fn generator(seed: u64) -> Gen {
    Gen::from_size_and_seed(100, seed)
}

/// A number in `0..limit`. `Arbitrary` favours the ends of a type, and `choose` is uniform.
pub fn below(g: &mut Gen, limit: usize) -> usize {
    *g.choose(&Vec::from_iter(0..limit)).unwrap()
}

/// A uniform integer in −2^bits..2^bits.
pub fn integer(g: &mut Gen, bits: u64) -> BigInt {
    const BYTES: [u8; 256] = {
        let (mut bytes, mut byte) = ([0; 256], 0);
        while byte < bytes.len() {
            bytes[byte] = byte as u8;
            byte += 1;
        }
        bytes
    };
    let bytes = Vec::from_iter((0..=bits / 8).map(|_| *g.choose(&BYTES).unwrap()));
    BigInt::from_signed_bytes_le(&bytes) >> (7 - bits % 8)
}

pub fn nonzero(g: &mut Gen, bits: u64) -> BigInt {
    let x = integer(g, bits);
    if x < BigInt::ZERO { x } else { x + 1 }
}

pub fn square<T>(order: usize, entry: impl FnMut(usize, usize) -> T) -> Matrix<T> {
    Matrix::from_fn(order, order, entry).unwrap()
}

pub fn product<T: Sum>(a: &Matrix<T>, b: &Matrix<T>) -> Matrix<T>
where
    for<'a> &'a T: Mul<Output = T>,
{
    let entry = |i, j| (0..a.ncols()).map(|k| &a[(i, k)] * &b[(k, j)]).sum();
    Matrix::from_fn(a.nrows(), b.ncols(), entry).unwrap()
}

/// A random permutation of `0..len`, and its sign.
pub fn permutation(g: &mut Gen, len: usize) -> (Vec<usize>, i32) {
    let (mut images, mut sign) = (Vec::from_iter(0..len), 1);
    for last in 1..len {
        let other = below(g, last + 1);
        images.swap(last, other);
        sign *= if other == last { 1 } else { -1 };
    }
    (images, sign)
}

/// Everything that one trial of a law needs.
#[derive(Clone, Debug)]
pub struct Sample {
    /// Two matrices of one order, which is at least 2.
    pub a: Matrix<BigRational>,
    pub b: Matrix<BigRational>,
    /// Two different rows.
    pub rows: [usize; 2],
    pub factor: BigRational,
}

impl Arbitrary for Sample {
    fn arbitrary(g: &mut Gen) -> Self {
        let order = 2 + below(g, 6);
        // Tiny entries and many zeros make singular matrices and zero pivots common.
        let bits = *g.choose(&[1, 1, 4, 8, 30, 63, 100]).unwrap();
        let zeros_in_four = below(g, 3);
        let denominator_bits = *g.choose(&[0, 0, 3]).unwrap();
        let entry = |g: &mut Gen| {
            let numer = if below(g, 4) < zeros_in_four { BigInt::ZERO } else { integer(g, bits) };
            BigRational::new(numer, nonzero(g, denominator_bits))
        };
        let [a, b] = [(); 2].map(|()| square(order, |_, _| entry(g)));
        let (rows, _) = permutation(g, order);
        Self { a, b, rows: [rows[0], rows[1]], factor: entry(g) }
    }
}
