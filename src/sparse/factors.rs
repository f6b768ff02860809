//! The inner loops of the numeric factorisation, row by row, for one vector of primes.
//!
//! Each row is spread over a dense vector of unreduced sums, takes its multiples of earlier rows, and is
//! reduced once. An inverse costs as much as a hundred products, so pivots wait to be inverted together.
//! A row that needs a waiting pivot is multiplied by it instead, and the determinant is divided by it.
//!
//! A symmetric matrix needs only the upper triangle: the entry that step k clears in row i is read at (k, i).
//! If row k was scaled by s, both factors of its updates carry s, and so its pivot is taken s times more.

use super::Symbolic;
use super::symbolic::GROUP;
use crate::arch::{Arithmetic, LANES, Lane, pages};
use crate::tuning::PREFETCH_STEPS;

/// A lane that meets a zero pivot goes on with nonsense.
pub(super) struct Factors<'a, L: Lane, I: Arithmetic<Lane = L>> {
    isa: I,
    symbolic: &'a Symbolic,
    primes: [u64; LANES],
    moduli: I::Moduli,
    /// The current row, which is zero between rows, and what it has been multiplied by.
    sums: Vec<I::Sum>,
    scale: I::Vector,
    /// The finished rows, and where the part of each starts that the next row is to take.
    upper: Vec<L::Lanes>,
    starts: Vec<usize>,
    /// The first `inverted` have been replaced by minus their inverses.
    pivots: Vec<L::Lanes>,
    inverted: usize,
    /// The products of the pivots, and of the scales.
    numerator: I::Vector,
    denominator: I::Vector,
}

impl<'a, L: Lane, I: Arithmetic<Lane = L>> Factors<'a, L, I> {
    #[inline(always)]
    pub(super) fn new(isa: I, symbolic: &'a Symbolic) -> Self {
        Self {
            isa,
            symbolic,
            primes: [1; LANES],
            moduli: isa.moduli(&[1; LANES]),
            sums: pages::filled(isa.zero(), symbolic.order),
            scale: isa.splat(1),
            upper: pages::filled(L::Lanes::default(), symbolic.upper.total()),
            starts: vec![0; symbolic.steps()],
            pivots: vec![L::Lanes::default(); symbolic.steps()],
            inverted: 0,
            numerator: isa.splat(1),
            denominator: isa.splat(1),
        }
    }

    #[inline(always)]
    pub(super) fn restart(&mut self, primes: [u64; LANES]) {
        (self.primes, self.moduli, self.inverted) = (primes, self.isa.moduli(&primes), 0);
        (self.numerator, self.denominator) = (self.isa.splat(1), self.isa.splat(1));
    }

    /// Leaves in the sums what is left of a row after its steps.
    #[inline(always)]
    pub(super) fn eliminate(&mut self, row: usize, entries: &[L::Lanes]) {
        let (isa, symbolic) = (self.isa, self.symbolic);
        for (&col, &entry) in symbolic.cols[row].iter().zip(&symbolic.entries[row]) {
            self.sums[col] = isa.sum(isa.load(&entries[entry]));
        }
        self.scale = isa.splat(1);
        let (steps, mut folded, mut fetched, mut at) = (&symbolic.lower[row], 0, 0, 0);
        while let Some(&step) = steps.get(at) {
            while fetched < steps.len().min(at + PREFETCH_STEPS) {
                if let Some(x) = self.upper.get(self.starts[steps[fetched]]) {
                    isa.prefetch(x);
                }
                fetched += 1;
            }
            // A sum that has been rescaled starts with one term.
            if at - folded + GROUP >= L::TERMS {
                self.fold(row, &steps[folded..at], &steps[at..]);
                folded = at;
            }
            if symbolic.grouped[step] && step + GROUP <= self.inverted {
                self.apply_group(step);
                at += GROUP;
                continue;
            }
            let (mut factor, pivot) = (self.cleared_entry(step), isa.load(&self.pivots[step]));
            if step < self.inverted {
                factor = isa.mul(factor, pivot, &self.moduli);
            } else {
                if symbolic.symmetric {
                    factor = isa.mul(factor, self.scale, &self.moduli);
                }
                factor = isa.neg(factor, &self.moduli);
                self.rescale(row, &steps[at + 1..], pivot);
            }
            self.add_rows(step, [factor]);
            at += 1;
        }
    }

    /// The entry of the current row below the pivot of a step. The sums lose it.
    #[inline(always)]
    fn cleared_entry(&mut self, step: usize) -> I::Vector {
        if self.symbolic.symmetric { self.isa.load(&self.upper[self.starts[step]]) } else { self.take(step) }
    }

    /// Takes the steps of a group, whose pivots have been inverted.
    #[inline(always)]
    fn apply_group(&mut self, first: usize) {
        let (isa, mut factors) = (self.isa, [self.isa.splat(0); GROUP]);
        for (step, factor) in (first..).zip(&mut factors) {
            *factor = isa.mul(self.cleared_entry(step), isa.load(&self.pivots[step]), &self.moduli);
            if !self.symbolic.symmetric {
                let within = &self.upper[self.symbolic.upper.span(step)];
                for (sum, x) in self.sums[step + 1..first + GROUP].iter_mut().zip(within) {
                    *sum = isa.mul_add(*sum, *factor, isa.load(x));
                }
            }
        }
        self.add_rows(first, factors);
    }

    /// Adds multiples of the rows from `first` on, in the columns that the last of them has for this row.
    #[inline(always)]
    fn add_rows<const COUNT: usize>(&mut self, first: usize, factors: [I::Vector; COUNT]) {
        let (isa, pattern, last) = (self.isa, &self.symbolic.upper, first + COUNT - 1);
        let (cols, sums) = (&pattern.items()[self.starts[last]..pattern.span(last).end], &mut self.sums[..]);
        let (width, mut rows) = (cols.len(), [&self.upper[..0]; COUNT]);
        for (step, row) in (first..).zip(&mut rows) {
            *row = &self.upper[pattern.span(step).end - width..][..width];
            self.starts[step] += usize::from(self.symbolic.symmetric);
        }
        for place in 0..width {
            let out = &mut sums[cols[place]];
            let mut sum = *out;
            for index in 0..COUNT {
                sum = isa.mul_add(sum, factors[index], isa.load(&rows[index][place]));
            }
            *out = sum;
        }
    }

    /// Folds the sums that the steps `done` have added to, or the whole row if that is shorter.
    #[inline(always)]
    fn fold(&mut self, row: usize, done: &[usize], to_do: &[usize]) {
        let (isa, symbolic, moduli, sums) = (self.isa, self.symbolic, &self.moduli, &mut self.sums[..]);
        let (run, others) = symbolic.finished(row);
        let to_do = if symbolic.symmetric { &[] } else { to_do };
        let whole = to_do.len() + run.len() + others.len() < symbolic.updates(done);
        for list in 0..if whole { 2 } else { done.len() } {
            for &col in if whole { [to_do, others][list] } else { &symbolic.upper[done[list]] } {
                sums[col] = isa.fold(sums[col], moduli);
            }
        }
        if whole {
            for sum in &mut sums[run] {
                *sum = isa.fold(*sum, moduli);
            }
        }
    }

    #[inline(always)]
    fn rescale(&mut self, row: usize, to_do: &[usize], factor: I::Vector) {
        let (run, others) = self.symbolic.finished(row);
        let to_do = if self.symbolic.symmetric { &[] } else { to_do };
        for col in to_do.iter().copied().chain(run).chain(others.iter().copied()) {
            let x = self.take(col);
            self.sums[col] = self.isa.mul_add(self.isa.zero(), x, factor);
        }
        self.scale = self.isa.mul(self.scale, factor, &self.moduli);
    }

    #[inline(always)]
    fn take(&mut self, col: usize) -> I::Vector {
        self.isa.reduce(std::mem::replace(&mut self.sums[col], self.isa.zero()), &self.moduli)
    }

    /// Moves a row from the sums to the factors, or to the tail.
    #[inline(always)]
    pub(super) fn finish(&mut self, row: usize, tail: &mut Vec<L::Lanes>) {
        let (isa, symbolic, steps) = (self.isa, self.symbolic, self.symbolic.steps());
        if row >= steps {
            let (run, _) = symbolic.finished(row);
            for col in steps..run.start {
                tail.push(tail[(col - steps) * symbolic.tail() + row - steps]);
            }
            for col in run {
                tail.push(isa.store(self.take(col)));
            }
            return;
        }
        let pivot = self.take(row);
        self.pivots[row] =
            isa.store(if symbolic.symmetric { isa.mul(pivot, self.scale, &self.moduli) } else { pivot });
        self.numerator = isa.mul(self.numerator, pivot, &self.moduli);
        self.denominator = isa.mul(self.denominator, self.scale, &self.moduli);
        self.starts[row] = symbolic.upper.span(row).start;
        for (&col, place) in symbolic.upper[row].iter().zip(symbolic.upper.span(row)) {
            self.upper[place] = isa.store(self.take(col));
        }
    }

    /// Inverts the waiting pivots before `end`, with Montgomery's trick: one inverse, of the product of all.
    #[inline(always)]
    pub(super) fn invert(&mut self, end: usize) {
        let (isa, moduli, waiting) = (self.isa, &self.moduli, &mut self.pivots[self.inverted..end]);
        if waiting.is_empty() {
            return;
        }
        let (mut products, mut product) = (Vec::with_capacity(waiting.len()), isa.splat(1));
        for pivot in &*waiting {
            products.push(product);
            product = isa.mul(product, isa.load(pivot), moduli);
        }
        let mut inverse = isa.neg(isa.invert(product, &self.primes), moduli);
        for (pivot, earlier) in waiting.iter_mut().zip(products).rev() {
            let own = isa.store(isa.mul(inverse, earlier, moduli));
            inverse = isa.mul(inverse, isa.load(pivot), moduli);
            *pivot = own;
        }
        self.inverted = end;
    }

    /// What the determinant of the tail is to be multiplied by. It is zero just where a pivot was.
    #[inline(always)]
    pub(super) fn product(&self) -> L::Lanes {
        let isa = self.isa;
        isa.store(isa.mul(self.numerator, isa.invert(self.denominator, &self.primes), &self.moduli))
    }
}
