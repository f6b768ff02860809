//! Repeating a sparse elimination with one prime in each vector lane.
//!
//! Each row is spread over a dense vector of unreduced sums, takes its multiples of earlier rows, and is
//! reduced once. An inverse costs as much as a hundred products, so pivots wait to be inverted together.
//! A row that needs a waiting pivot d is multiplied by d instead, and the determinant is divided by d.

use crate::arch::{Isa, LANES, Lanes, MAX_TERMS, Zmod, dispatch};
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::kernel::{Panels, Reducer, batch};
use crate::memory;
use crate::sparse::Schedule;
use crate::zmod::{Lu, lanes};

/// Times, in updates of one sum: to multiply an entry of a row by a pivot, to invert, and to finish an
/// entry of the factors.
const RESCALING: usize = 4;
const INVERTING: usize = 400;
pub(crate) const FINISHING: usize = 8;
/// The updates between two checks for cancellation.
const CHECK_INTERVAL: usize = 1 << 22;

/// The time to update one sum in all lanes, in nanoseconds.
pub(crate) fn update_cost(cx: &Context) -> f64 {
    LANES as f64 * (cx.kernel.product_cost() + 0.09)
}

/// The time for a dense tail in all lanes, in nanoseconds.
pub(crate) fn tail_cost(order: usize, cx: &Context) -> f64 {
    if tail_in_lanes(order, cx) { lanes::cost(order, cx) } else { LANES as f64 * Lu::cost(order, cx) }
}

fn tail_in_lanes(order: usize, cx: &Context) -> bool {
    /// Above this order the lanes outgrow the cache.
    const MAX_ORDER: usize = 120;
    order <= MAX_ORDER && lanes::cost(order, cx) < LANES as f64 * Lu::cost(order, cx)
}

/// A schedule, with the entries that it is to be run on.
pub(crate) struct Replay<'a> {
    schedule: &'a Schedule,
    entries: &'a Reducer,
    /// For each row, how many pivots have been inverted when its turn comes.
    inverted: Vec<usize>,
    /// The rows at which to check for cancellation, and the number of rows.
    stops: Vec<usize>,
    /// The time before the tail, in updates.
    work: usize,
}

impl<'a> Replay<'a> {
    /// Inverts whenever doing without has cost as much, which is within a factor 2 of the best plan.
    pub(crate) fn new(schedule: &'a Schedule, entries: &'a Reducer) -> Self {
        let (mut inverted, mut stops) = (Vec::new(), Vec::new());
        let (mut ready, mut debt, mut work) = (0, 0, INVERTING);
        for row in 0..schedule.lower.len() {
            let (steps, (run, others)) = (&schedule.lower[row], schedule.finished(row));
            let (waiting, width) =
                (steps.len() - steps.partition_point(|&step| step < ready), run.len() + others.len());
            let rescaling = (RESCALING * waiting).saturating_mul(width + waiting / 2);
            if rescaling > INVERTING - debt {
                (ready, debt, work) = (row.min(schedule.steps()), 0, work + INVERTING);
            } else {
                (debt, work) = (debt + rescaling, work + rescaling);
            }
            inverted.push(ready);
            work += schedule.updates(steps) + FINISHING * (steps.len() + width);
            stops.extend((work / CHECK_INTERVAL > stops.len()).then_some(row));
        }
        stops.push(inverted.len());
        Self { schedule, entries, inverted, stops, work }
    }

    /// The time for one vector of primes, in nanoseconds.
    pub(crate) fn cost(&self, cx: &Context) -> f64 {
        let tail = if self.schedule.singular { 0.0 } else { tail_cost(self.schedule.tail(), cx) };
        self.work as f64 * update_cost(cx) + tail
    }

    /// The determinant modulo each prime for which the schedule holds. It all takes `cost` nanoseconds.
    pub(crate) fn dets(&self, primes: &[u64], cost: f64, cx: &Context) -> Result<Vec<Option<u64>>> {
        let (schedule, threads) = (self.schedule, parallel::threads(cost));
        let tail = (schedule.lower.len() - schedule.steps()).saturating_mul(schedule.tail());
        let vectors = schedule.entries.total() + schedule.upper.total() + 4 * schedule.order;
        memory::ensure(tail.saturating_mul(2).saturating_add(vectors), threads * size_of::<Lanes>())?;
        let phase = cx.phase("primes", primes.len());
        // A share keeps its buffers for all its batches.
        let share = primes.len().div_ceil(4 * threads).next_multiple_of(LANES);
        let shares = parallel::try_map(
            cost,
            primes.chunks(share),
            |primes| dispatch!(cx.kernel, isa => self.share(isa, primes, &phase)),
        )?;
        Ok(shares.concat())
    }

    #[inline(always)]
    fn share<I: Isa>(&self, isa: I, primes: &[u64], phase: &Phase) -> Result<Vec<Option<u64>>> {
        let (schedule, cx) = (self.schedule, phase.context());
        let (mut entries, mut tail, mut dets) = (Vec::new(), Vec::new(), Vec::new());
        let mut sums = vec![isa.sum(isa.splat(0)); schedule.order];
        let mut upper = vec![Lanes::default(); schedule.upper.total()];
        let mut pivots = vec![Lanes::default(); schedule.steps()];
        for primes in primes.chunks(LANES) {
            let full = batch(primes);
            self.entries.residues(&full, &mut entries, cx);
            tail.clear();
            let mut factors = Factors {
                isa,
                schedule,
                primes: &full,
                moduli: isa.moduli(&full),
                sums: &mut sums,
                upper: &mut upper,
                pivots: &mut pivots,
                inverted: 0,
                numerator: isa.splat(1),
                denominator: isa.splat(1),
            };
            let mut start = 0;
            for &stop in &self.stops {
                for row in start..stop {
                    factors.invert(self.inverted[row]);
                    factors.eliminate(row, &entries);
                    factors.finish(row, &mut tail);
                }
                start = stop;
                phase.advance(0)?;
            }
            dets.extend(self.with_tail(factors.product(), &mut tail, primes, cx)?);
            phase.advance(primes.len())?;
        }
        Ok(dets)
    }

    /// The determinants, from the products of the pivots.
    fn with_tail(
        &self,
        products: Lanes,
        tail: &mut [Lanes],
        primes: &[u64],
        cx: &Context,
    ) -> Result<Vec<Option<u64>>> {
        let (order, count) = (self.schedule.tail(), primes.len());
        let dets: Vec<Option<u64>> = if self.schedule.singular {
            (0..count).map(|lane| tail.iter().all(|x| x[lane] == 0).then_some(0)).collect()
        } else if order == 0 {
            vec![Some(1); count]
        } else if tail_in_lanes(order, cx) {
            lanes::det(tail, order, &batch(primes), cx).map(Some).into()
        } else {
            let det = |lane: usize| {
                let a = Panels::of_lane(tail, order, order, lane)?;
                Ok(Some(Lu::new(a, Zmod::new(primes[lane]), cx)?.det()))
            };
            parallel::try_map(tail_cost(order, cx), 0..count, det)?
        };
        let whole = |lane: usize| {
            let (ring, product) = (Zmod::new(primes[lane]), products[lane]);
            let signed = if self.schedule.odd { ring.neg(product) } else { product };
            dets[lane].filter(|_| product != 0).map(|det| ring.mul(det, signed))
        };
        Ok((0..count).map(whole).collect())
    }
}

/// The factorisation for one vector of primes. A lane that meets a zero pivot goes on with nonsense.
struct Factors<'a, I: Isa> {
    isa: I,
    schedule: &'a Schedule,
    primes: &'a [u64; LANES],
    moduli: I::Moduli,
    /// The current row. It is zero between rows.
    sums: &'a mut [I::Sum],
    /// The finished rows. The first `inverted` have been divided by minus their pivots.
    upper: &'a mut [Lanes],
    pivots: &'a mut [Lanes],
    inverted: usize,
    /// The products of the pivots, and of the factors that rows were multiplied by.
    numerator: I::Vector,
    denominator: I::Vector,
}

impl<I: Isa> Factors<'_, I> {
    /// Leaves in the sums what is left of a row after its steps.
    #[inline(always)]
    fn eliminate(&mut self, row: usize, entries: &[Lanes]) {
        // A sum that has been rescaled starts with one term.
        const STRETCH: usize = MAX_TERMS - 1;
        let (isa, schedule) = (self.isa, self.schedule);
        for (&col, &entry) in schedule.cols[row].iter().zip(&schedule.entries[row]) {
            self.sums[col] = isa.sum(isa.load(&entries[entry]));
        }
        let steps = &schedule.lower[row];
        for (at, &step) in steps.iter().enumerate() {
            if at > 0 && at % STRETCH == 0 {
                self.refresh(row, &steps[at - STRETCH..at], &steps[at..]);
            }
            let mut factor = self.take(step);
            if step >= self.inverted {
                let pivot = isa.load(&self.pivots[step]);
                self.rescale_row(row, &steps[at + 1..], pivot);
                self.denominator = isa.mul(self.denominator, pivot, &self.moduli);
                factor = isa.neg(factor, &self.moduli);
            }
            let sums = &mut *self.sums;
            for (&col, x) in schedule.upper[step].iter().zip(&self.upper[schedule.upper.span(step)]) {
                sums[col] = isa.mul_add(sums[col], factor, isa.load(x));
            }
        }
    }

    /// Reduces the sums that the steps `done` have added to, or the whole row if that is shorter.
    #[inline(always)]
    fn refresh(&mut self, row: usize, done: &[usize], to_do: &[usize]) {
        let (schedule, one) = (self.schedule, self.isa.splat(1));
        let (run, others) = schedule.finished(row);
        if to_do.len() + run.len() + others.len() < schedule.updates(done) {
            return self.rescale_row(row, to_do, one);
        }
        for &step in done {
            for &col in &schedule.upper[step] {
                self.rescale(col, one);
            }
        }
    }

    #[inline(always)]
    fn rescale_row(&mut self, row: usize, to_do: &[usize], factor: I::Vector) {
        let (run, others) = self.schedule.finished(row);
        for col in to_do.iter().copied().chain(run).chain(others.iter().copied()) {
            self.rescale(col, factor);
        }
    }

    #[inline(always)]
    fn rescale(&mut self, col: usize, factor: I::Vector) {
        let x = self.take(col);
        self.sums[col] = self.isa.mul_add(self.sums[col], x, factor);
    }

    #[inline(always)]
    fn take(&mut self, col: usize) -> I::Vector {
        let zero = self.isa.sum(self.isa.splat(0));
        self.isa.reduce(std::mem::replace(&mut self.sums[col], zero), &self.moduli)
    }

    /// Moves a row from the sums to the factors, or to the tail.
    #[inline(always)]
    fn finish(&mut self, row: usize, tail: &mut Vec<Lanes>) {
        let (isa, schedule) = (self.isa, self.schedule);
        if row >= schedule.steps() {
            for col in schedule.steps()..schedule.order {
                tail.push(isa.store(self.take(col)));
            }
            return;
        }
        let pivot = self.take(row);
        self.pivots[row] = isa.store(pivot);
        self.numerator = isa.mul(self.numerator, pivot, &self.moduli);
        for (&col, place) in schedule.upper[row].iter().zip(schedule.upper.span(row)) {
            self.upper[place] = isa.store(self.take(col));
        }
    }

    /// Divides the waiting rows before `end` by minus their pivots, with Montgomery's trick: one inverse,
    /// of the product of all.
    #[inline(always)]
    fn invert(&mut self, end: usize) {
        let (isa, moduli, waiting) = (self.isa, &self.moduli, self.inverted..end);
        if waiting.is_empty() {
            return;
        }
        let (mut products, mut product) = (Vec::with_capacity(waiting.len()), isa.splat(1));
        for pivot in &self.pivots[waiting.clone()] {
            products.push(product);
            product = isa.mul(product, isa.load(pivot), moduli);
        }
        let mut inverse = isa.neg(isa.invert(product, self.primes), moduli);
        for (step, earlier) in waiting.zip(products).rev() {
            let factor = isa.mul(inverse, earlier, moduli);
            inverse = isa.mul(inverse, isa.load(&self.pivots[step]), moduli);
            for x in &mut self.upper[self.schedule.upper.span(step)] {
                *x = isa.store(isa.mul(isa.load(x), factor, moduli));
            }
        }
        self.inverted = end;
    }

    /// What the determinant of the tail is to be multiplied by. It is zero just where a pivot was.
    #[inline(always)]
    fn product(&self) -> Lanes {
        let isa = self.isa;
        isa.store(isa.mul(self.numerator, isa.invert(self.denominator, self.primes), &self.moduli))
    }
}
