//! Estimates of time, in nanoseconds, that choose among the routes for a sparse block.

use super::csr::SparseIntegers;
use super::eliminated::Pilot;
use super::lifting;
use crate::arch::LANES;
use crate::bound::tight_cost;
use crate::context::{Context, parallel};
use crate::crt::PRIME_BITS;
use crate::det::auto::dense_costs;
use crate::kernel::Reducer;
use crate::sparse::numeric;
use crate::sparse::{SparseSolver, Tree, UPDATE_COST};
use crate::zmod::Lu;

/// To clear an entry and enter it in the tables, to choose a pivot, and for each row of a tree.
const ENTRY_COST: f64 = 150.0;
const PIVOT_COST: f64 = 700.0;
const TREE_COST: f64 = 700.0;
/// Dense lifting is taken to be this much slower than it is with a large divisor, which sparse matrices
/// often lack.
const LIFTING_RISK: f64 = 1.5;
/// With more entries a row than this, most patterns fill in and their pilot is wasted. Its time then counts
/// for more, up to so many times.
const SAFE_ENTRIES: f64 = 3.0;
const MAX_RISK: f64 = 5.0;
/// Hadamard's bound overshoots a sparse matrix by about this many bits a row.
const HADAMARD_EXCESS: usize = 1;
/// A pilot's tail is not yet full. Taking it further leaves about this share of its dense time.
const TAIL_SHARE: f64 = 0.75;
/// Above this order the dense matrices of the tight bound would take too much memory.
const TIGHT_ORDER: usize = 5000;

pub(super) enum Route {
    Dense,
    Primes,
    Lifting,
}

/// What the times depend on, apart from the pattern.
#[derive(Clone, Copy)]
pub(super) struct Size {
    order: usize,
    count: usize,
    /// The bits of all entries together.
    length: usize,
    /// The bits of the determinant.
    pub(super) bits: usize,
}

/// The vectors of primes that a number of this length takes.
fn batches(bits: usize) -> f64 {
    (bits / PRIME_BITS + 1).div_ceil(LANES) as f64
}

impl Size {
    /// The size for `count` entries of `length` bits in all.
    pub(super) fn guessed(order: usize, count: usize, length: usize) -> Self {
        let row_bits = length / count.max(1) + (count / order.max(1)).max(1).ilog2() as usize / 2;
        Self { order, count, length, bits: order * row_bits }
    }

    /// The same with a proved bound on the determinant.
    pub(super) fn bounded(self, a: &SparseIntegers) -> Self {
        Self { bits: a.hadamard(), ..self }
    }

    /// Whether the best of patterns would beat the dense methods. That is a band, which has no fill.
    pub(super) fn may_pay(self, cx: &Context) -> bool {
        let (n, count) = (self.order as f64, self.count as f64);
        let least = if Tree::may_have(self.order, self.count) {
            TREE_COST * n
        } else {
            let updates = count * count / (4.0 * n);
            let by_primes = batches(self.bits) * updates * numeric::update_cost(cx);
            let pilot = ENTRY_COST * count + PIVOT_COST * n + UPDATE_COST * updates;
            let risk = (count / n / SAFE_ENTRIES).clamp(1.0, MAX_RISK);
            risk * pilot + by_primes.min(self.lifting_cost(self.count, 0, cx))
        };
        least < self.dense_cost(cx)
    }

    /// The fastest way on from a pilot. Only the sparse lifting keeps to one thread.
    pub(super) fn route(self, pilot: &Pilot, cx: &Context) -> Route {
        let by_primes = self.primes_cost(self.bits, pilot, cx);
        let threads = parallel::threads(by_primes) as f64;
        let excess = self.primes_cost(self.bits.min(HADAMARD_EXCESS * self.order), pilot, cx);
        let by_lifting = if pilot.elimination.has_zero_row() {
            f64::INFINITY
        } else {
            let lifting = self.lifting_cost(pilot.elimination.fill(), pilot.elimination.left(), cx);
            threads * lifting + excess.min(self.tight_cost(cx))
        };
        if self.dense_cost(cx) < by_primes.min(by_lifting) {
            Route::Dense
        } else if by_lifting < by_primes {
            Route::Lifting
        } else {
            Route::Primes
        }
    }

    /// Whether the tight bound promises to save more than it takes, when `unknown` bits are left to find.
    /// If a divisor has explained most of Hadamard's bound, the rest is probably its excess.
    pub(super) fn tight_pays(self, unknown: usize, pilot: &Pilot, cx: &Context) -> bool {
        let saved =
            if 2 * unknown < self.bits { unknown } else { unknown.min(HADAMARD_EXCESS * self.order / 2) };
        saved >= PRIME_BITS && self.tight_cost(cx) < self.primes_cost(saved, pilot, cx)
    }

    /// The time to reduce the entries modulo one vector of primes.
    pub(super) fn reducing_cost(self, cx: &Context) -> f64 {
        Reducer::cost(self.count, self.limbs(), cx)
    }

    fn limbs(self) -> usize {
        self.count + self.length / PRIME_BITS
    }

    fn primes_cost(self, bits: usize, pilot: &Pilot, cx: &Context) -> f64 {
        let work = pilot.updates + numeric::FINISHING * (pilot.elimination.fill() + self.order);
        let left = if pilot.elimination.has_zero_row() { 0 } else { pilot.elimination.left() };
        let tail = TAIL_SHARE * numeric::tail_cost(left, cx);
        let share = (bits / PRIME_BITS + 1) as f64 / LANES as f64;
        batches(bits) * (self.reducing_cost(cx) + work as f64 * numeric::update_cost(cx)) + share * tail
    }

    fn lifting_cost(self, fill: usize, tail: usize, cx: &Context) -> f64 {
        let solving = SparseSolver::cost(self.order, fill, tail, cx);
        Lu::cost(tail, cx) + lifting::cost(self.order, self.limbs(), self.bits, solving)
    }

    fn tight_cost(self, cx: &Context) -> f64 {
        if self.order <= TIGHT_ORDER { tight_cost(self.order, cx) } else { f64::INFINITY }
    }

    fn dense_cost(self, cx: &Context) -> f64 {
        // Past this order no dense matrix fits in memory, and its counts could overflow.
        const MAX_ORDER: usize = 1 << (usize::BITS / 2 - 1);
        if self.order > MAX_ORDER {
            return f64::INFINITY;
        }
        let limbs = (self.order * self.order).saturating_add(self.length / PRIME_BITS);
        let [lifting, by_primes] = dense_costs(self.order, limbs, self.bits, cx);
        by_primes.min(LIFTING_RISK * lifting)
    }
}
