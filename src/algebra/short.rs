//! Inverses that are far shorter than the bounds say, as those of Hilbert's and of orthogonal matrices are.
//!
//! The solutions of a few random systems suggest a denominator d, and a length for Y = d·A⁻¹. Modulo the
//! product of some primes Y·A ≡ d·I. If Y is so short that neither side can reach half of that product,
//! the two are equal. A wrong suggestion only wastes time.

use super::inverse::{PROBE_ORDER, solver};
use super::lifted;
use super::residues::{Basis, adjugate_bits, sum_bits};
use crate::bound::hadamard;
use crate::context::{Context, parallel};
use crate::crt::driver;
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::gcd::lcm;
use crate::number::{BitTest, IBig, Random, UBig, UnsignedAbs, bits};
use crate::zmod::{self, Lu, Solver};

/// The systems that are solved once the first looks short. They all miss a prime q of d once in q¹⁰ times.
const PROBES: usize = 10;
/// The entries of the right-hand sides are at most this.
const PROBE_LIMIT: u32 = 1 << 12;
/// The first system may take this share of the time for the adjugate.
const GAMBLE: f64 = 0.1;
/// An inverse counts as short below this share of the adjugate's length.
const SHORT: f64 = 0.6;

/// d·A⁻¹ and d, if it is worth looking for a short pair and there is one. A singular matrix gives `None`
/// or [`Error::Singular`](crate::Error::Singular).
pub(super) fn short_inverse(a: &Integers<'_>, cx: &Context) -> Result<Option<(Matrix<IBig>, UBig)>> {
    let order = a.nrows();
    if order < PROBE_ORDER {
        return Ok(None);
    }
    let bits = hadamard(a);
    let primes = Basis::size(bits);
    let cost = primes as f64 * 4.0 * Lu::cost(order, cx) + (order * order) as f64 * Basis::entry_cost(primes);
    if Lu::cost(order, cx) + lifted::cost(order, a.limbs(), bits, cx) > GAMBLE * cost {
        return Ok(None);
    }
    parallel::enter(cost, || {
        let (solver, limit) = (solver(a, cx)?, SHORT * adjugate_bits(a, cx)? as f64);
        if probe(a, &solver, 1, cx)?.1 as f64 > limit {
            return Ok(None);
        }
        let (denominator, length) = probe(a, &solver, PROBES, cx)?;
        Ok(certified(a, &denominator, length, cx)?.map(|numerators| (numerators, denominator)))
    })
}

/// The common denominator of `count` random solutions, and the length of the numerators over it.
pub(super) fn probe(a: &Integers<'_>, solver: &Solver, count: usize, cx: &Context) -> Result<(UBig, usize)> {
    let mut random = Random::new(solver.ring().modulus());
    let b = Matrix::from_fn(count, a.nrows(), |_, _| random.signed(PROBE_LIMIT).into())?;
    let (numerators, divisors) = lifted::solve_rows(a, solver, &Integers::new(b), cx)?;
    let denominator = divisors.iter().fold(UBig::ONE, |common, divisor| lcm(common, &divisor.unsigned_abs()));
    let length = |(row, divisor): (&[IBig], &IBig)| {
        row.iter().map(bits).max().unwrap_or(0) + denominator.bit_len() + 1 - bits(divisor)
    };
    let length = numerators.rows().zip(&divisors).map(length).max().unwrap_or(0);
    Ok((denominator, length))
}

/// `denominator`·A⁻¹, if that is a matrix of integers below 2^`length` in size.
pub(super) fn certified(
    a: &Integers<'_>,
    denominator: &UBig,
    length: usize,
    cx: &Context,
) -> Result<Option<Matrix<IBig>>> {
    let order = a.nrows();
    let sides = (length + a.max_bits() + sum_bits(order)).max(denominator.bit_len());
    let basis = Basis::new(order * order, sides, |prime| denominator % prime != 0, cx)?;
    let images = driver::map(a, &basis.primes, 4.0 * Lu::cost(order, cx), cx, |a, ring, cx| {
        let solver = Solver::new(Lu::new(a, ring, cx)?);
        solver.map(|solver| zmod::inverse_times(&solver, denominator % ring.modulus(), cx)).transpose()
    })?;
    let Some(images) = images.into_iter().collect::<Option<Vec<_>>>() else { return Ok(None) };
    let numerators = basis.matrix((order, order), &images, |image, i, j| image[(i, j)], cx)?;
    Ok(Some(numerators).filter(|y| y.as_slice().iter().all(|y| bits(y) <= length)))
}
