//! Ever tighter enclosures of a determinant of any order, from an LU factorisation in floating point.
//!
//! | file | job | is the proof's |
//! |---|---|---|
//! | `entries`, `scaled` | the matrix, scaled by powers of two to T | yes |
//! | `lu`, `factor` | factors T ≈ L·U, and more digits of them | only their shapes and grids |
//! | `residual` | R = T − L·U, all but exactly | yes |
//! | `certificate` | det T = det L · (1 + tr T⁻¹R), but for a bounded error | yes |
//! | `square`, `matmul` | norms and products | yes |
//!
//! `docs/enclosure.md` has the proof.

mod certificate;
mod entries;
mod factor;
mod lu;
mod matmul;
mod residual;
mod scaled;
mod square;
#[cfg(test)]
mod tests;

pub(super) use entries::Entries;

use super::double::rounds_to_nearest;
use super::{Interval, small};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::memory;
use crate::number::Rational;
use crate::tuning::float::{DIGIT_MARGIN, LEAST_GAIN, enclosure_cost, stage_cost};
use certificate::{Inverse, proves_sign, scaled_interval};
use factor::{Factor, MAX_DIGITS};
use lu::Lu;
use matmul::product;
use residual::Residual;
use scaled::Scaled;
use square::{Shape, Square};

/// The most bits that [`MAX_DIGITS`] digits can give.
const MAX_BITS: usize = 360;
/// The proof assumes a smaller order than this.
const MAX_ORDER: usize = 1 << 19;

/// Takes an interval round the determinant, and says whether it is tight enough.
pub(super) type Accept<'a> = dyn FnMut(&Interval) -> Result<bool> + Send + 'a;

/// What the intervals are wanted for.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Goal {
    /// The sign alone. An interval may then hold the sign in place of the determinant.
    Sign,
    /// About this many bits.
    Bits(usize),
}

/// Offers ever tighter intervals to `accept`, for as long as that is cheaper than the exact determinant.
pub(super) fn enclose(
    entries: &Entries<'_>,
    goal: Goal,
    accept: &mut Accept<'_>,
    cx: &Context,
) -> Result<()> {
    let (order, budget) = (entries.order(), entries.exact_cost());
    let pays = match goal {
        Goal::Sign if order > small::MAX_ORDER && !entries.is_sparse() => budget > 0.0,
        Goal::Sign => enclosure_cost(order, 1) < budget,
        Goal::Bits(bits) => bits <= MAX_BITS && enclosure_cost(order, bits) < budget,
    };
    if pays && order < MAX_ORDER && fits(order, 1) {
        // On a thread of the pool, the many short parallel steps start cheaply.
        parallel::enter(stage_cost(order, 1), || run_stages(entries, goal, budget, accept, cx))?;
    }
    Ok(())
}

/// Whether there is memory for a stage. If not, the exact route may need less, or else reports it.
fn fits(order: usize, digits: usize) -> bool {
    memory::ensure(order.saturating_mul(order), size_of::<f64>() * (10 + 3 * digits)).is_ok()
}

fn run_stages(
    entries: &Entries<'_>,
    goal: Goal,
    mut budget: f64,
    accept: &mut Accept<'_>,
    cx: &Context,
) -> Result<()> {
    let Some(mut t) = Scaled::new(entries).filter(|_| rounds_to_nearest()) else { return Ok(()) };
    let Some(lu) = Lu::new(t.words[0].clone(), cx)? else { return Ok(()) };
    let signed = |ends: Interval| if lu.is_odd() { ends.map(|end| -end) } else { ends };
    if goal == Goal::Sign && proves_sign(&lu, &t, cx)? {
        let sign = Rational::from(lu.lower.diagonal().map(|pivot| pivot.signum() as i8).product::<i8>());
        return accept(&signed([sign.clone(), sign])).map(drop);
    }
    t.exchange(&lu.swaps);
    let inverses = lu.inverses(cx)?;
    let Some(inverse) = Inverse::new(product(&inverses[1], &inverses[0], cx)?, &t, cx)? else {
        return Ok(());
    };
    let (order, mut last_norm) = (entries.order(), f64::INFINITY);
    let mut factors = [&lu.lower, &lu.upper].map(Factor::of_floats);
    loop {
        let [lower, upper] = &factors;
        let Some(mut residual) = Residual::new(&t.words, lower, upper, cx)? else { return Ok(()) };
        residual.error += t.error(t.words.len());
        if let Some(ends) =
            inverse.ratio(&residual).and_then(|ratio| scaled_interval(lower, t.exponent(), ratio))
            && accept(&signed(ends))?
        {
            return Ok(());
        }
        let (digits, norm) = (lower.0.len(), residual.matrix.norm() + residual.error);
        let cut_off = lower.spacing() * lu.upper.norm() + upper.spacing() * lu.lower.norm();
        let needs_digit = digits == 1 || norm < DIGIT_MARGIN * (order as f64).sqrt() * cut_off;
        let next = digits + usize::from(needs_digit);
        budget -= stage_cost(order, digits);
        let is_gaining = norm * LEAST_GAIN < last_norm;
        if !is_gaining || next > MAX_DIGITS || stage_cost(order, next) > budget || !fits(order, next) {
            return Ok(());
        }
        last_norm = norm;
        if digits == 1 {
            factors = [&lu.lower, &lu.upper].map(|floats| Factor::of_digits(floats, cx));
        } else if needs_digit {
            factors.iter_mut().for_each(Factor::add_digit);
        }
        t.lengthen(next + 1, &lu.swaps);
        correct(&mut factors, &residual.matrix, &lu, &inverses, cx)?;
    }
}

/// A step of Newton's method. L·U + R is L(I + E)U for E = L⁻¹RU⁻¹, and each factor takes one triangle of E.
fn correct(
    factors: &mut [Factor<'_>; 2],
    residual: &Square,
    lu: &Lu,
    inverses: &[Square; 2],
    cx: &Context,
) -> Result<()> {
    let e = product(&product(&inverses[0], residual, cx)?, &inverses[1], cx)?;
    let changes = [
        product(&lu.lower, &e.triangle(Shape::Lower), cx)?,
        product(&e.triangle(Shape::Upper).with_diagonal(0.0), &lu.upper, cx)?,
    ];
    // Taking the triangle again keeps the proof from depending on the zeros of a product.
    factors[0].add(changes[0].triangle(Shape::Lower), cx);
    factors[1].add(changes[1].triangle(Shape::Upper).with_diagonal(0.0), cx);
    Ok(())
}
