//! The numeric factorisation of a sparse matrix, with one prime in each vector lane.
//!
//! Each row is spread over a dense vector of unreduced sums, takes its multiples of earlier rows, and is
//! reduced once. An inverse costs as much as a hundred products, so pivots wait to be inverted together.
//! A row that needs a waiting pivot d is multiplied by d instead, and the determinant is divided by d.

use super::Symbolic;
use crate::arch::{Arithmetic, LANES, Lane, Zmod, dispatch};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Panels, Reducer, WordField, batch};
use crate::memory;
use crate::number::IBig;
use crate::tuning::{Costs, FINISH_UPDATES, INVERT_UPDATES, RESCALE_UPDATES};
use crate::zmod::{self, lanes};

/// The updates between two checks for cancellation.
const CHECK_INTERVAL: u64 = 1 << 22;

type Take<'a> = &'a mut dyn FnMut(Option<u64>) -> Result<()>;

/// A symbolic factorisation, with the entries that it is to be run on.
pub(crate) struct Numeric<L> {
    symbolic: Symbolic,
    entries: Reducer<L>,
    /// For each row, how many pivots have been inverted when its turn comes.
    inverted: Vec<usize>,
    /// The rows at which to check for cancellation, and the number of rows.
    stops: Vec<usize>,
    /// The time before the tail, in updates.
    work: u64,
}

impl<L: Lane> Numeric<L> {
    /// Inverts whenever doing without has cost as much, which is within a factor 2 of the best plan.
    pub(crate) fn new(symbolic: Symbolic, values: &[IBig]) -> Self {
        let (mut inverted, mut stops) = (Vec::new(), Vec::new());
        let (mut ready, mut debt, mut work) = (0, 0, INVERT_UPDATES as u64);
        for row in 0..symbolic.lower.len() {
            let (steps, (run, others)) = (&symbolic.lower[row], symbolic.finished(row));
            let (waiting, width) =
                (steps.len() - steps.partition_point(|&step| step < ready), run.len() + others.len());
            let rescaling = (RESCALE_UPDATES * waiting).saturating_mul(width + waiting / 2);
            if rescaling > INVERT_UPDATES - debt {
                (ready, debt, work) = (row.min(symbolic.steps()), 0, work + INVERT_UPDATES as u64);
            } else {
                (debt, work) = (debt + rescaling, work + rescaling as u64);
            }
            inverted.push(ready);
            work += (symbolic.updates(steps) + FINISH_UPDATES * (steps.len() + width)) as u64;
            stops.extend((work / CHECK_INTERVAL > stops.len() as u64).then_some(row));
        }
        stops.push(inverted.len());
        Self { symbolic, entries: Reducer::new(values), inverted, stops, work }
    }

    /// The time for one vector of primes, in nanoseconds.
    pub(crate) fn cost(&self, costs: &Costs) -> f64 {
        let tail = if self.symbolic.singular { 0.0 } else { costs.tail(self.symbolic.tail()) };
        self.work as f64 * costs.sparse_update() + tail
    }

    /// Passes `take` the determinant modulo each prime, or `None` where the symbolic factorisation fails.
    pub(crate) fn dets(&self, primes: &[u64], take: Take<'_>, cx: &Context) -> Result<()> {
        let symbolic = &self.symbolic;
        let vectors = symbolic.entries.total() + symbolic.upper.total() + 4 * symbolic.order;
        let tail = symbolic.tail_rows().saturating_mul(2 * symbolic.tail());
        memory::ensure(tail.saturating_add(vectors), size_of::<L::Lanes>())?;
        dispatch!(cx.kernel, isa: L => self.factor(isa, primes, take, cx))
    }

    #[inline(always)]
    fn factor<I: Arithmetic<Lane = L>>(
        &self,
        isa: I,
        primes: &[u64],
        take: Take<'_>,
        cx: &Context,
    ) -> Result<()> {
        let (symbolic, phase) = (&self.symbolic, cx.phase("factoring", 1));
        let (mut entries, mut tail) = (Vec::new(), Vec::new());
        let mut sums = vec![isa.zero(); symbolic.order];
        let mut upper = vec![L::Lanes::default(); symbolic.upper.total()];
        let mut pivots = vec![L::Lanes::default(); symbolic.steps()];
        for primes in primes.chunks(LANES) {
            let full = batch(primes);
            self.entries.residues(&full, &mut entries, cx);
            tail.clear();
            let mut factors = Factors {
                isa,
                symbolic,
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
            self.with_tail(factors.product(), &mut tail, primes, cx)?.into_iter().try_for_each(&mut *take)?;
        }
        Ok(())
    }

    /// The determinants, from the products of the pivots.
    fn with_tail(
        &self,
        products: L::Lanes,
        tail: &mut [L::Lanes],
        primes: &[u64],
        cx: &Context,
    ) -> Result<Vec<Option<u64>>> {
        let (order, count) = (self.symbolic.tail(), primes.len());
        let dets: Vec<Option<u64>> = if self.symbolic.singular {
            (0..count).map(|lane| tail.iter().all(|x| x[lane].word() == 0).then_some(0)).collect()
        } else if order == 0 {
            vec![Some(1); count]
        } else if cx.costs().tail_in_lanes(order) {
            lanes::det::<L>(tail, order, &batch(primes), cx).map(|det| Some(det.word())).into()
        } else {
            let det = |lane: usize| {
                let a = Panels::of_lane(tail, order, order, lane)?;
                Ok(Some(zmod::det(a, WordField::<L>::new(primes[lane], cx), cx)?.word()))
            };
            parallel::try_map(cx.costs().tail(order), 0..count, det)?
        };
        let whole = |lane: usize| {
            let (ring, product) = (Zmod::new(primes[lane]), products[lane].word());
            let signed = if self.symbolic.odd { ring.neg(product) } else { product };
            dets[lane].filter(|_| product != 0).map(|det| ring.mul(det, signed))
        };
        Ok((0..count).map(whole).collect())
    }
}

/// The factorisation for one vector of primes. A lane that meets a zero pivot goes on with nonsense.
struct Factors<'a, L: Lane, I: Arithmetic<Lane = L>> {
    isa: I,
    symbolic: &'a Symbolic,
    primes: &'a [u64; LANES],
    moduli: I::Moduli,
    /// The current row. It is zero between rows.
    sums: &'a mut [I::Sum],
    /// The finished rows. The first `inverted` have been divided by minus their pivots.
    upper: &'a mut [L::Lanes],
    pivots: &'a mut [L::Lanes],
    inverted: usize,
    /// The products of the pivots, and of the factors that rows were multiplied by.
    numerator: I::Vector,
    denominator: I::Vector,
}

impl<L: Lane, I: Arithmetic<Lane = L>> Factors<'_, L, I> {
    /// Leaves in the sums what is left of a row after its steps.
    #[inline(always)]
    fn eliminate(&mut self, row: usize, entries: &[L::Lanes]) {
        // A sum that has been rescaled starts with one term.
        let (isa, symbolic, stretch) = (self.isa, self.symbolic, L::TERMS - 1);
        for (&col, &entry) in symbolic.cols[row].iter().zip(&symbolic.entries[row]) {
            self.sums[col] = isa.sum(isa.load(&entries[entry]));
        }
        let steps = &symbolic.lower[row];
        for (at, &step) in steps.iter().enumerate() {
            if at > 0 && at % stretch == 0 {
                self.refresh(row, &steps[at - stretch..at], &steps[at..]);
            }
            let mut factor = self.take(step);
            if step >= self.inverted {
                let pivot = isa.load(&self.pivots[step]);
                self.rescale_row(row, &steps[at + 1..], pivot);
                self.denominator = isa.mul(self.denominator, pivot, &self.moduli);
                factor = isa.neg(factor, &self.moduli);
            }
            let sums = &mut *self.sums;
            for (&col, x) in symbolic.upper[step].iter().zip(&self.upper[symbolic.upper.span(step)]) {
                sums[col] = isa.mul_add(sums[col], factor, isa.load(x));
            }
        }
    }

    /// Reduces the sums that the steps `done` have added to, or the whole row if that is shorter.
    #[inline(always)]
    fn refresh(&mut self, row: usize, done: &[usize], to_do: &[usize]) {
        let (symbolic, one) = (self.symbolic, self.isa.splat(1));
        let (run, others) = symbolic.finished(row);
        if to_do.len() + run.len() + others.len() < symbolic.updates(done) {
            return self.rescale_row(row, to_do, one);
        }
        for &step in done {
            for &col in &symbolic.upper[step] {
                self.rescale(col, one);
            }
        }
    }

    #[inline(always)]
    fn rescale_row(&mut self, row: usize, to_do: &[usize], factor: I::Vector) {
        let (run, others) = self.symbolic.finished(row);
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
        self.isa.reduce(std::mem::replace(&mut self.sums[col], self.isa.zero()), &self.moduli)
    }

    /// Moves a row from the sums to the factors, or to the tail.
    #[inline(always)]
    fn finish(&mut self, row: usize, tail: &mut Vec<L::Lanes>) {
        let (isa, symbolic) = (self.isa, self.symbolic);
        if row >= symbolic.steps() {
            for col in symbolic.steps()..symbolic.order {
                tail.push(isa.store(self.take(col)));
            }
            return;
        }
        let pivot = self.take(row);
        self.pivots[row] = isa.store(pivot);
        self.numerator = isa.mul(self.numerator, pivot, &self.moduli);
        for (&col, place) in symbolic.upper[row].iter().zip(symbolic.upper.span(row)) {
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
            for x in &mut self.upper[self.symbolic.upper.span(step)] {
                *x = isa.store(isa.mul(isa.load(x), factor, moduli));
            }
        }
        self.inverted = end;
    }

    /// What the determinant of the tail is to be multiplied by. It is zero just where a pivot was.
    #[inline(always)]
    fn product(&self) -> L::Lanes {
        let isa = self.isa;
        isa.store(isa.mul(self.numerator, isa.invert(self.denominator, self.primes), &self.moduli))
    }
}
