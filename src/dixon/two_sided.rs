//! The number b·A⁻¹·cᵀ, lifted from both sides on two threads.
//!
//! Lifting x·A = b and y·Aᵀ = c for k steps each gives b = x·A + pᵏ·r, and so
//! b·A⁻¹·cᵀ ≡ x·cᵀ + pᵏ·r·yᵀ modulo p²ᵏ.

use super::{Lifting, System};
use crate::context::{Context, parallel};
use crate::crt::PRIME_BITS;
use crate::error::Result;
use crate::matrix::Integers;
use crate::number::IBig;
use crate::zmod::Solver;

/// This many products of two digits, each below 2¹⁰⁰ in size, add up within an `i128`.
const MAX_PRODUCTS: usize = 1 << 27;

/// Gives the low 2k digits, not carried, for a k that does not fall from one call to the next.
pub(super) type Digits<'a> = &'a mut dyn FnMut(usize) -> Result<Vec<i128>>;

/// What `read` makes of the digits, for k up to `steps`; or `None` if the entries are too long.
pub(super) fn lift<R>(
    a: &Integers<'_>,
    solver: &Solver,
    [b, c]: [&[i64]; 2],
    steps: usize,
    cx: &Context,
    read: impl FnOnce(Digits<'_>) -> Result<R>,
) -> Result<Option<R>> {
    let (order, prime) = (a.nrows(), solver.ring().modulus());
    let rhs_bits =
        (u64::BITS - b.iter().chain(c).fold(0, |all, x| all | x.unsigned_abs()).leading_zeros()) as usize;
    // An entry of r has no more digits than one of A or b, and those of a last carry from an `i128`.
    let residual_digits = (a.max_bits().max(rhs_bits) + 128).div_ceil(prime.ilog2() as usize) + 1;
    if rhs_bits > PRIME_BITS || order.saturating_mul(residual_digits.min(steps)) > MAX_PRODUCTS {
        return Ok(None);
    }

    let cost = 2.0 * steps as f64 * System::step_cost(order, a.limbs(), cx);
    let transposed = solver.transpose()?;
    let prepare = |transposed, solver| System::new(a, transposed, solver, rhs_bits);
    let (left, right) = parallel::join(cost, || prepare(false, solver), || prepare(true, &transposed));
    let (left, right) = (left?, right?);
    let big = |vector: &[i64]| vector.iter().map(|&x| IBig::from(x)).collect::<Vec<_>>();
    let (mut x, mut y) = (left.start(&big(b)), right.start(&big(c)));
    let phase = cx.phase("lifting", 2 * steps);
    let mut digits = |steps| {
        let (left, right) = parallel::join(cost, || x.reach(steps, &phase), || y.reach(steps, &phase));
        left.and(right).map(|_| joined_digits(&x, &y, c))
    };
    read(&mut digits).map(Some)
}

/// The low 2k digits of x·cᵀ + pᵏ·r·yᵀ, not carried. Each is a sum of one product for each of the low
/// k digits of each entry of r: at most [`MAX_PRODUCTS`].
fn joined_digits(x: &Lifting<'_>, y: &Lifting<'_>, c: &[i64]) -> Vec<i128> {
    let dot = |digits: &[u64], other: &[i64]| -> i128 {
        digits.iter().zip(other).map(|(&digit, &other)| i128::from(digit as i64) * i128::from(other)).sum()
    };
    let mut planes: Vec<Vec<i64>> = Vec::new();
    for col in 0..c.len() {
        for (weight, digit) in x.residual(col).into_iter().enumerate().take(y.steps) {
            if weight == planes.len() {
                planes.push(vec![0; c.len()]);
            }
            planes[weight][col] = digit;
        }
    }
    let low = (0..x.steps).map(|step| dot(x.digits(step), c));
    let high =
        |step: usize| (0..=step).rev().zip(&planes).map(|(step, plane)| dot(y.digits(step), plane)).sum();
    low.chain((0..y.steps).map(high)).collect()
}
