//! The multimodular determinant in three steps, so that other processes can take the middle one.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::{exact, multimodular};
use crate::arch::Lane;
use crate::bound::hadamard;
use crate::context::Context;
use crate::crt::{Driver, Job};
use crate::error::{Error, Result, check_count};
use crate::matrix::{Cleared, Integers, Matrix, MatrixLike, Scales};
use crate::number::BitTest;
use crate::number::convert::{from_bigint, to_bigint};

/// The primes cover so many bits beyond the bound, so that a damaged residue gives a number outside it.
const CHECK_BITS: usize = 64;

/// A determinant that waits for its residues. It serves the Python package, and is no part of the stable API.
#[derive(Debug)]
pub struct SharedDet {
    scales: Scales,
    bits: usize,
    primes: Vec<u64>,
    cost: f64,
}

impl SharedDet {
    /// The plan, and the integer matrix whose determinant it needs modulo each of its primes.
    pub fn new(matrix: &impl MatrixLike) -> Result<(Self, Matrix<BigInt>)> {
        matrix.order()?;
        Self::of_cleared(matrix.form()?.into_cleared()?, &Context::current())
    }

    fn of_cleared(cleared: Cleared<'_>, cx: &Context) -> Result<(Self, Matrix<BigInt>)> {
        let Cleared { integers: a, scales } = cleared;
        let bits = hadamard(&a);
        let cost = multimodular::cost(&a, bits, cx)?;
        let bits = multimodular::tightened(&a, bits, cost, cx)?;
        let primes = Driver::new(cx).draw_missing(bits + CHECK_BITS)?;
        let integers = Matrix::from_fn(a.nrows(), a.ncols(), |row, col| to_bigint(&a.entry(row, col)))?;
        Ok((Self { scales, bits, primes, cost }, integers))
    }

    /// The primes.
    pub fn primes(&self) -> &[u64] {
        &self.primes
    }

    /// An estimate of the time for all the residues, in nanoseconds on one core.
    pub fn cost(&self) -> f64 {
        self.cost
    }

    /// The determinant of a plan's integer matrix modulo some of its primes, on any processor.
    pub fn residues(integers: &Matrix<BigInt>, primes: &[u64]) -> Result<Vec<u64>> {
        check_count("columns", integers.nrows(), integers.ncols())?;
        let (a, mut cx) = (Integers::new(integers.map(from_bigint)), Context::current());
        cx.wide_primes |= primes.iter().any(|prime| prime >> u32::PRIME_BITS > 0);
        let images = Job::det(&a, primes.len().max(1), &cx).images(primes, &cx)?;
        Ok(images.into_iter().map(|image| image.expect("no prime is unlucky").residue(0)).collect())
    }

    /// The determinant, from one residue for each prime, in order.
    pub fn finish(&self, residues: &[u64]) -> Result<BigRational> {
        check_count("residues", self.primes.len(), residues.len())?;
        let damaged = || Error::InvalidArgument { reason: "a worker returned a wrong residue".into() };
        let cx = Context::current();
        let mut driver = Driver::new(&cx);
        for (&prime, &residue) in self.primes.iter().zip(residues) {
            driver.record(prime, (residue < prime).then_some(residue).ok_or_else(damaged)?);
        }
        let det = driver.finish()?.integer(0);
        if det.bit_len() > self.bits {
            return Err(damaged());
        }
        Ok(exact(&self.scales.scale_det(det)))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;
    use crate::{Bareiss, Determinant};

    #[test]
    fn any_kernel_serves_the_primes_of_any_other() {
        let random = &mut Random::new(1);
        for order in [0, 1, 5, 40] {
            let a =
                Matrix::from_fn(order, order, |_, _| random.signed(if order < 9 { 62 } else { 3 })).unwrap();
            let expected = BigRational::from(Bareiss.det(&a).unwrap());
            for planner in Context::variants().filter(|cx| !cx.tiny_primes) {
                let (plan, integers) = planner.run(|| SharedDet::new(&a)).unwrap();
                for worker in Context::variants().filter(|cx| !cx.tiny_primes) {
                    let batch = |primes| worker.run(|| SharedDet::residues(&integers, primes)).unwrap();
                    let mut residues = Vec::from_iter(plan.primes().chunks(9).flat_map(batch));
                    assert_eq!(plan.finish(&residues).as_ref(), Ok(&expected));
                    residues[1] ^= 1;
                    assert!(plan.finish(&residues).is_err());
                }
            }
        }
    }
}
