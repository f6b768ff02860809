//! The numeric factorisation of a sparse matrix, with one prime in each vector lane.

use super::Symbolic;
use super::factors::Factors;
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
    /// Inverts whenever doing without has cost as much, which is within a factor 2 of the best plan; and
    /// before the tail, whose rows are so not scaled.
    pub(crate) fn new(symbolic: Symbolic, values: &[IBig]) -> Self {
        let (mut inverted, mut stops) = (Vec::new(), Vec::new());
        let (mut ready, mut debt, mut work) = (0, 0, INVERT_UPDATES as u64);
        for row in 0..symbolic.lower.len() {
            let (steps, (run, others)) = (&symbolic.lower[row], symbolic.finished(row));
            let (waiting, width) =
                (steps.len() - steps.partition_point(|&step| step < ready), run.len() + others.len());
            let rescaling = (RESCALE_UPDATES * waiting).saturating_mul(width + waiting / 2);
            if rescaling > INVERT_UPDATES - debt || row == symbolic.steps() {
                (ready, debt, work) = (row, 0, work + INVERT_UPDATES as u64);
            } else {
                (debt, work) = (debt + rescaling, work + rescaling as u64);
            }
            inverted.push(ready);
            work += (symbolic.updates(steps) >> u8::from(symbolic.symmetric)) as u64
                + FINISH_UPDATES as u64 * (steps.len() + width) as u64;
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
        let vectors = symbolic.entries.total() + symbolic.upper.total() + 5 * symbolic.order;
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
        let mut factors = Factors::new(isa, symbolic);
        for primes in primes.chunks(LANES) {
            self.entries.residues(&batch(primes), &mut entries, cx);
            factors.restart(batch(primes));
            tail.clear();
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
