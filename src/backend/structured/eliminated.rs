//! The determinant of a sparse matrix modulo many primes, all in the order of elimination of one.

use super::replay::{self, Replay};
use super::sparse::SparseIntegers;
use crate::arch::{LANES, Zmod};
use crate::backend::auto::dense_costs;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::modular::{Crt, MAX_BITS, PRIME_BITS, Primes, Reducer, residue};
use crate::number::IBig;
use crate::structure::{Elimination, Schedule, Tree, UPDATE_COST};

/// The time to clear an entry and enter it in the tables, and to choose a pivot, in nanoseconds.
const ENTRY_COST: f64 = 150.0;
const PIVOT_COST: f64 = 700.0;
/// The same for each row of a tree.
const TREE_COST: f64 = 700.0;
/// Lifting is taken to be this much slower than it would be with a large divisor, which sparse matrices
/// often lack.
const LIFTING_RISK: f64 = 2.0;
/// Up to this order, a determinant too long for the primes is left to the dense methods.
const BAREISS_ORDER: usize = 32;

/// What the times depend on, apart from the pattern.
#[derive(Clone, Copy)]
pub(super) struct Size {
    order: usize,
    count: usize,
    /// The bits of all entries together.
    length: usize,
    /// The bits of the determinant.
    bits: usize,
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
            ENTRY_COST * count + PIVOT_COST * n + count * count / (4.0 * n) * self.update_cost(cx)
        };
        least < self.dense_cost(cx)
    }

    fn primes(self) -> usize {
        self.bits / PRIME_BITS + 1
    }

    fn batches(self) -> f64 {
        self.primes().div_ceil(LANES) as f64
    }

    /// The time to update one entry, for all primes.
    fn update_cost(self, cx: &Context) -> f64 {
        UPDATE_COST + self.batches() * replay::update_cost(cx)
    }

    fn dense_cost(self, cx: &Context) -> f64 {
        // Past this order no dense matrix fits in memory, and the counts below could overflow.
        const MAX_ORDER: usize = 1 << (usize::BITS / 2 - 1);
        if self.order > MAX_ORDER {
            return f64::INFINITY;
        }
        let limbs = (self.order * self.order).saturating_add(self.length / PRIME_BITS);
        let [lifting, by_primes] = dense_costs(self.order, limbs, self.bits, cx);
        by_primes.min(LIFTING_RISK * lifting)
    }
}

/// The determinant, unless the dense methods promise to be faster.
pub(super) fn det_if_faster(a: &SparseIntegers, cx: &Context) -> Result<Option<IBig>> {
    let guess = Size::guessed(a.pattern.order(), a.pattern.count(), a.length());
    if !guess.may_pay(cx) {
        return Ok(None);
    }
    let size = guess.bounded(a);
    if size.bits >= MAX_BITS && size.order <= BAREISS_ORDER {
        return Ok(None);
    }
    det_within(a, size, size.dense_cost(cx), cx)
}

/// The determinant, unless it promises to take more than `budget` nanoseconds.
///
/// A schedule gives no answer for a prime that divides one of its pivots. Those primes go round again
/// with the schedule of one of them, so each round settles at least one.
pub(super) fn det_within(a: &SparseIntegers, size: Size, budget: f64, cx: &Context) -> Result<Option<IBig>> {
    let primes = Primes::new(cx).draw_bits(size.bits + 1, |_| true)?;
    let (mut dets, mut open) = (vec![0; primes.len()], Vec::from_iter(0..primes.len()));
    let reducer = Reducer::new(&a.values);
    let reducing = Reducer::cost(size.count, size.count + size.length / PRIME_BITS, cx);
    while let Some(&pilot) = open.last() {
        let Some(schedule) = plan(a, size, primes[pilot], budget, cx)? else { return Ok(None) };
        let replay = Replay::new(&schedule, &reducer);
        let cost = open.len().div_ceil(LANES) as f64 * (reducing + replay.cost(cx));
        if cost > budget {
            return Ok(None);
        }
        let results = replay.dets(&Vec::from_iter(open.iter().map(|&index| primes[index])), cost, cx)?;
        let mut results = results.into_iter();
        open.retain(|&index| results.next().flatten().map(|det| dets[index] = det).is_none());
        assert_ne!(open.last(), Some(&pilot), "a schedule serves its own prime");
    }
    Ok(Some(parallel::enter(Crt::cost(primes.len()), || Crt::new(&primes).signed(dets))))
}

/// Eliminates modulo one prime until a dense tail is the faster, or until the budget is out of reach.
fn plan(a: &SparseIntegers, size: Size, prime: u64, budget: f64, cx: &Context) -> Result<Option<Schedule>> {
    let residues = a.pattern.positions().zip(&a.values).map(|([row, col], x)| (row, col, residue(x, prime)));
    let mut elimination =
        Elimination::new(size.order, Vec::from_iter(residues).into_iter(), Zmod::new(prime))?;
    let (update_cost, mut spent, mut hopeless) = (size.update_cost(cx), 0.0, false);
    elimination.run(cx, |updates, left| {
        // Steps seldom get cheaper before the matrix is full, and then they average a third of the first.
        let step = updates as f64 * update_cost;
        let (sparse, dense) = (step * left as f64 / 3.0, size.batches() * replay::tail_cost(left, cx));
        hopeless = spent + sparse.min(dense) > budget;
        spent += step;
        !hopeless && sparse < dense
    })?;
    Ok((!hopeless).then(|| Schedule::new(elimination, &a.pattern)))
}
