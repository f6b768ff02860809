//! Rounding, judging claims, signs, and other crates' matrices.

#[cfg(feature = "cli")]
mod command;
mod interop;
#[cfg(any(target_arch = "x86_64", target_arch = "aarch64"))]
mod modes;
mod reports;
mod rounded;
mod rounding;
mod signs;

use exact_det::{BigInt, BigRational};
use quickcheck::{Arbitrary, Gen};

/// Uniform random bits. `Arbitrary` for integers favours the edge cases.
fn bits(random: &mut Gen) -> u64 {
    (0..8).fold(0, |bits, _| bits << 8 | u64::from(u8::arbitrary(random)))
}

fn seeded(seed: u64) -> Gen {
    Gen::from_size_and_seed(100, seed)
}

fn power(base: i32, exponent: i32) -> BigRational {
    BigRational::from(BigInt::from(base)).pow(exponent)
}

fn exact(x: f64) -> BigRational {
    BigRational::from_float(x).unwrap()
}
