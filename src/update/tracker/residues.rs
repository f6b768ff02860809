//! The inverse of a regular matrix modulo as many primes as a bound calls for.

use std::collections::HashSet;
use std::sync::Arc;

use dashu_ratio::RBig;

use super::batch::{Batch, invert, zip};
use super::change::Change;
use super::line::{Line, common_denominator, numerator_over};
use crate::arch::{Aligned, LANES, Lane};
use crate::context::{Context, parallel};
use crate::crt::{Crt, Image, Job, Primes, check_bits};
use crate::error::Result;
use crate::kernel::{Field, Reducer, residue};
use crate::matrix::{Integers, Matrix};
use crate::number::{IBig, UBig};
use crate::update::layout::{Axis, swap};
use crate::{memory, tuning};

/// The primes are wide on every processor: an update reduces each product at once, and narrow ones gain little.
///
/// It is a cache: any batch may be dropped, and [`Self::grow`] makes others from the matrix.
#[derive(Clone)]
pub(super) struct Residues {
    batches: Vec<Batch>,
    crt: Arc<Crt>,
    /// The product of the primes is at least 2 to this power.
    bits: usize,
}

impl Default for Residues {
    fn default() -> Self {
        Self { batches: Vec::new(), crt: Crt::new(&[]), bits: 0 }
    }
}

impl Residues {
    /// Whether the residues tell apart all integers below 2^`bits` in absolute value.
    pub(super) fn cover(&self, bits: usize) -> bool {
        self.bits > bits
    }

    /// Adds primes until they cover `bits`. The determinant of `a` is `numerator`/`scale`, and is not zero.
    pub(super) fn grow(
        &mut self,
        bits: usize,
        a: &Matrix<RBig>,
        (numerator, scale): (&IBig, &UBig),
        cx: &Context,
    ) -> Result<()> {
        let (order, missing) = (a.nrows(), (bits + 1).saturating_sub(self.bits));
        let mut source = check_bits(bits).map(|()| Primes::of_width(false, cx))?;
        memory::ensure(order * order, 2 * (missing / u64::PRIME_BITS + LANES) * size_of::<u64>())?;
        let taken: HashSet<u64> = self.primes().collect();
        let (mut primes, mut gained) = (Vec::new(), 0);
        while gained < missing || primes.len() % LANES != 0 {
            let prime = source.draw()?;
            if !taken.contains(&prime) && residue(numerator, prime) != 0 && scale % prime != 0 {
                primes.push(prime);
                gained += prime.ilog2() as usize;
            }
        }
        let inverses = inverses(a, &primes, cx)?;
        let batch = |(primes, inverses): (&[u64; LANES], &[Box<dyn Image>])| {
            let numerator = Aligned(primes.map(|prime| residue(numerator, prime)));
            Ok(Batch {
                primes: *primes,
                numerator,
                inverse: zip(order, |lane, row, col| inverses[lane].residue(row * order + col))?,
            })
        };
        let batches = primes.as_chunks().0.iter().zip(inverses.chunks(LANES)).map(batch);
        self.batches.extend(batches.collect::<Result<Vec<_>>>()?);
        self.recount();
        Ok(())
    }

    /// Drops the batches that it does not take to cover `bits`.
    pub(super) fn shrink(&mut self, bits: usize) {
        let totals = self.primes().scan(0, |total, prime| {
            *total += prime.ilog2() as usize;
            Some(*total)
        });
        let needed = (totals.take_while(|&total| total <= bits).count() + 1).div_ceil(LANES);
        if needed < self.batches.len() {
            self.batches.truncate(needed);
            self.recount();
        }
    }

    /// The numerator after `change`, if the primes cover it.
    pub(super) fn numerator_after(&self, change: &Change, cx: &Context) -> IBig {
        let reducers = Vec::from_iter(change.lines().map(Line::reducer));
        let dense = change.side(Axis::Rows).lines.len().min(change.side(Axis::Cols).lines.len());
        let entries = change.new_order() * (change.width() + dense * change.new_order() / 4);
        let numerator = |batch: &Batch| batch.numerator_after(change, &reducers, cx);
        let numerators = parallel::map(self.cost(entries, cx), &self.batches, numerator);
        self.crt.signed(numerators.iter().flat_map(|lanes| lanes.0))
    }

    /// Follows `change`, and drops the batches that cannot.
    pub(super) fn update(&mut self, change: &Change, cx: &Context) {
        let (count, entries) = (self.batches.len(), change.new_order().pow(2));
        let reducers = Vec::from_iter(change.lines().map(Line::reducer));
        let cost = self.cost(entries * change.width(), cx);
        let updated =
            parallel::map(cost, self.batches.drain(..), |batch| batch.update(change, &reducers, cx));
        self.batches.extend(updated.into_iter().flatten());
        if self.batches.len() < count {
            self.recount();
        }
    }

    /// Follows the exchange of two different lines of the matrix.
    pub(super) fn swap(&mut self, axis: Axis, first: usize, second: usize) {
        for Batch { primes, numerator, inverse } in &mut self.batches {
            swap(inverse, axis.other(), first, second);
            numerator.iter_mut().zip(primes).for_each(|(x, prime)| *x = *prime - *x);
        }
    }

    /// Follows a change of the scale to a new least one, which none of the primes can divide.
    pub(super) fn rescale(&mut self, numerator: &IBig, cx: &Context) {
        let reducer = [Reducer::new([numerator])];
        self.batches.iter_mut().for_each(|batch| batch.numerator = batch.reduce(&reducer, cx)[0][0]);
    }

    /// An entry of the adjugate times the scale, if the primes cover it.
    pub(super) fn cofactor(&self, row: usize, col: usize, cx: &Context) -> IBig {
        self.crt.signed(self.batches.iter().flat_map(|batch| batch.cofactor(row, col, cx).0))
    }

    /// The time to update so many entries in every batch, in nanoseconds.
    pub(super) fn cost(&self, entries: usize, cx: &Context) -> f64 {
        (self.batches.len() * entries) as f64 * tuning::TRACKER_ENTRY * cx.kernel.product_cost()
    }

    pub(super) fn primes(&self) -> impl Iterator<Item = u64> {
        self.batches.iter().flat_map(|batch| batch.primes)
    }

    fn recount(&mut self) {
        self.crt = Crt::new(&Vec::from_iter(self.primes()));
        self.bits = self.primes().map(|prime| prime.ilog2() as usize).sum();
    }
}

/// A⁻¹ modulo each prime. If the diagonal matrix R clears the rows' denominators, it is (RA)⁻¹·R.
fn inverses(a: &Matrix<RBig>, primes: &[u64], cx: &Context) -> Result<Vec<Box<dyn Image>>> {
    let (order, scales) = (a.nrows(), Vec::from_iter(a.rows().map(common_denominator)));
    memory::ensure(order, scales.iter().map(|scale| size_of_val(scale.as_words())).sum())?;
    let cleared = Matrix::from_fn(order, order, |row, col| numerator_over(&a[(row, col)], &scales[row]))?;
    let (cleared, cost) = (Integers::new(cleared), cx.kernel.costs(false).inverse(order));
    let job = Job::dense::<u64>(&cleared, order * order, cost, |a, field, cx| {
        let mut inverse = invert(a, field, cx)?;
        for (col, scale) in scales.iter().enumerate().filter(|(_, scale)| !scale.is_one()) {
            let scale = scale % field.modulus();
            (0..order).for_each(|row| inverse[(row, col)] = field.mul(inverse[(row, col)], scale));
        }
        Ok(Some(inverse.to_vec()))
    });
    Ok(job.images(primes, cx)?.into_iter().flatten().collect())
}
