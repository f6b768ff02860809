//! Choosing among the routes for a sparse block, by their estimated times.

use super::eliminated::Analysis;
use crate::arch::LANES;
use crate::context::{Context, parallel};
use crate::sparse::{Band, Csr, Pattern};
use crate::tuning::{self, SPARSE_HADAMARD_EXCESS, TREE_ENTRIES};

/// Above this order the dense matrices of the tight bound would take too much memory.
const TIGHT_ORDER: usize = 5000;

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Route {
    Dense,
    Primes,
    Lifting,
}

/// What the times depend on, apart from the pattern.
#[derive(Clone, Copy)]
pub(super) struct Dimensions {
    order: usize,
    count: usize,
    /// The bits of all entries together.
    total_bits: usize,
    /// The bits of any minor, and of the determinant.
    pub(super) bits: usize,
    pub(super) det_bits: usize,
}

impl Dimensions {
    /// For `count` entries, with a guess at the determinant.
    pub(super) fn guessed(order: usize, count: usize, total_bits: usize) -> Self {
        let row_bits = total_bits / count.max(1) + (count / order.max(1)).max(1).ilog2() as usize / 2;
        let bits = order.saturating_mul(row_bits);
        Self { order, count, total_bits, bits, det_bits: bits }
    }

    /// The same with proved bounds.
    pub(super) fn bounded(self, a: &Csr) -> Self {
        let bits = a.minor_bits(self.order);
        Self { bits, det_bits: a.laplacian_bits().map_or(bits, |other| other.min(bits)), ..self }
    }

    /// Whether the best of patterns would beat the dense methods.
    pub(super) fn may_pay(self, cx: &Context) -> bool {
        let is_thin = self.count <= TREE_ENTRIES * self.order;
        let least =
            if is_thin { tuning::TREE_ROW * self.order as f64 } else { self.least_elimination_cost(cx) };
        least < self.dense_cost(cx)
    }

    /// Whether transfer matrices beat the other routes, given what series-parallel reduction has left.
    pub(super) fn band_pays(self, core: &Pattern, band: &Band<'_>, cx: &Context) -> bool {
        let is_cycle =
            core.count() <= TREE_ENTRIES * core.order() && band.products() <= tuning::CYCLE_PRODUCTS;
        is_cycle
            || tuning::band(core.order(), self.bits, band.products())
                < self.least_elimination_cost(cx).min(self.dense_cost(cx))
    }

    /// That of a band, which has no fill.
    fn least_elimination_cost(self, cx: &Context) -> f64 {
        let updates = (self.count as f64).powi(2) / (4.0 * self.order as f64);
        let work = updates + tuning::FINISH_UPDATES as f64 * self.count as f64;
        let by_primes = batches(self.bits, cx) * work * cx.costs().sparse_update();
        tuning::markowitz(self.order, self.count, updates)
            + by_primes.min(self.lifting_cost(self.count, 0, cx))
    }

    /// The fastest way on from an analysis, and its time.
    pub(super) fn route(self, analysis: &Analysis, cx: &Context) -> (Route, f64) {
        let (by_primes, elimination) = (self.primes_cost(self.det_bits, analysis, cx), &analysis.elimination);
        let idle = (parallel::threads(by_primes) as f64 / tuning::LIFTING_THREADS).max(1.0);
        let excess = self.primes_cost(self.bits.min(SPARSE_HADAMARD_EXCESS * self.order), analysis, cx);
        let by_lifting = if elimination.has_zero_row() {
            f64::INFINITY
        } else {
            idle * self.lifting_cost(elimination.fill(), elimination.left(), cx)
                + excess.min(self.tight_cost(cx))
        };
        let routes = [(Route::Lifting, by_lifting), (Route::Dense, self.dense_cost(cx))];
        routes
            .into_iter()
            .fold((Route::Primes, by_primes), |best, route| if route.1 < best.1 { route } else { best })
    }

    /// Whether the tight bound promises to save more than it takes, when `unknown` bits are left to find.
    /// If a divisor has explained most of Hadamard's bound, the rest is probably its excess.
    pub(super) fn tight_pays(self, unknown: usize, analysis: &Analysis, cx: &Context) -> bool {
        let saved = if 2 * unknown < self.bits {
            unknown
        } else {
            unknown.min(SPARSE_HADAMARD_EXCESS * self.order / 2)
        };
        saved >= cx.costs().prime_bits && self.tight_cost(cx) < self.primes_cost(saved, analysis, cx)
    }

    /// The time to reduce the entries modulo one vector of primes.
    pub(super) fn reducing_cost(self, cx: &Context) -> f64 {
        cx.costs().reducing(self.count, self.limbs(self.count, cx))
    }

    fn limbs(self, entries: usize, cx: &Context) -> usize {
        entries.saturating_add(self.total_bits / cx.costs().prime_bits)
    }

    fn primes_cost(self, bits: usize, analysis: &Analysis, cx: &Context) -> f64 {
        let elimination = &analysis.elimination;
        let work = analysis.share() * elimination.updates
            + tuning::FINISH_UPDATES as f64 * (elimination.fill() + self.order) as f64;
        let left = if elimination.has_zero_row() { 0 } else { elimination.left() };
        let tails =
            tuning::TAIL_SHARE * analysis.share() * cx.costs().tail(left) * cx.costs().primes(bits) as f64
                / LANES as f64;
        batches(bits, cx) * (self.reducing_cost(cx) + work * cx.costs().sparse_update()) + tails
    }

    fn lifting_cost(self, fill: usize, tail: usize, cx: &Context) -> f64 {
        let (costs, limbs) = (cx.costs(), self.limbs(self.count, cx));
        let lifting =
            costs.pluq(tail) + costs.divisor(self.bits, costs.sparse_step(self.order, limbs, fill, tail));
        if limbs < crate::dixon::MAX_COLUMN_DIGITS / 2 { lifting } else { f64::INFINITY }
    }

    fn tight_cost(self, cx: &Context) -> f64 {
        if self.order <= TIGHT_ORDER { cx.costs().tight_bound(self.order) } else { f64::INFINITY }
    }

    fn dense_cost(self, cx: &Context) -> f64 {
        // Past this order no dense matrix fits in memory.
        const MAX_ORDER: usize = 1 << (usize::BITS / 2 - 1);
        if self.order > MAX_ORDER {
            return f64::INFINITY;
        }
        let (costs, limbs) = (cx.costs(), self.limbs(self.order * self.order, cx));
        let lifting = tuning::LIFTING_RISK * costs.padic(self.order, limbs, self.bits);
        costs.multimodular(self.order, limbs, self.bits).min(lifting)
    }
}

/// The vectors of primes that a number of this length takes.
fn batches(bits: usize, cx: &Context) -> f64 {
    cx.costs().primes(bits).div_ceil(LANES) as f64
}
