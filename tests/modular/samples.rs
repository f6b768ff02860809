//! Seeded matrices, and plain arithmetic to check answers with.

use exact_det::{BigInt, BigUint, Matrix, Modulus, Options, Simd};
use num_integer::Integer;
use quickcheck::Gen;

/// Every kind of modulus, on both sides of each change of method.
pub const COMPOSITES: [&str; 17] = [
    "1",
    "4",
    "6",
    "30030",
    "1e9",
    "3^20",
    "2^50",
    "304250263527210",
    "2^50+2",
    "1e18",
    "2^64-1",
    "2^64",
    "2^64+2",
    "6^40",
    "2^200",
    "2^256-1",
    "1e300",
];
pub const PRIMES: [&str; 11] = [
    "2",
    "3",
    "7",
    "998244353",
    "2^50-27",
    "2^61-1",
    "2^64-59",
    "2^64+13",
    "2^127-1",
    "2^192-2^64-1",
    "2^256-189",
];

pub fn moduli(texts: impl IntoIterator<Item = &'static str>) -> impl Iterator<Item = Modulus<BigUint>> {
    texts.into_iter().map(|text| text.parse().unwrap())
}

pub fn on_every_simd(test: impl Fn() + Sync) {
    for simd in [Simd::Portable, Simd::Avx2, Simd::Avx512].into_iter().filter(|simd| simd.is_supported()) {
        let run = || -> Result<(), exact_det::Error> {
            test();
            Ok(())
        };
        Options::new().simd(simd).run(run).unwrap();
    }
}

pub struct Random(Gen, Vec<u8>);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Gen::from_size_and_seed(100, seed), Vec::from_iter(0..=u8::MAX))
    }

    pub fn word(&mut self) -> u64 {
        u64::from_le_bytes(std::array::from_fn(|_| *self.0.choose(&self.1).unwrap()))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.word() % limit as u64) as usize
    }

    /// An integer of either sign, up to 256 times as large as the modulus.
    pub fn integer(&mut self, modulus: &Modulus<BigUint>) -> BigInt {
        let bytes = (0..modulus.value().bits() / 8 + 2).map(|_| *self.0.choose(&self.1).unwrap());
        BigInt::from_signed_bytes_le(&Vec::from_iter(bytes))
    }

    /// A matrix of one of several kinds, in most of which units are scarce.
    pub fn matrix(&mut self, nrows: usize, ncols: usize, modulus: &Modulus<BigUint>) -> Matrix<BigInt> {
        let factors = [&[1][..], &[2], &[2, 3], &[0, 0, 1], &[0, 2, 3, 4, 5, 6]][self.below(5)];
        let short = self.below(2) == 0;
        let entry = |_, _| {
            let x = if short { BigInt::from(self.below(7)) - 3 } else { self.integer(modulus) };
            x * factors[self.below(factors.len())]
        };
        Matrix::from_fn(nrows, ncols, entry).unwrap()
    }
}

pub fn reduce(x: &BigInt, modulus: &Modulus<BigUint>) -> BigUint {
    x.mod_floor(&modulus.value().into()).into_parts().1
}

pub fn product<T: Clone + Into<BigInt>>(a: &Matrix<BigInt>, b: &Matrix<T>) -> Matrix<BigInt> {
    let b = b.map(|x| x.clone().into());
    let entry = |row, col| (0..a.ncols()).map(|k| &a[(row, k)] * &b[(k, col)]).sum();
    Matrix::from_fn(a.nrows(), b.ncols(), entry).unwrap()
}
