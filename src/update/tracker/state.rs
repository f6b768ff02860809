//! A matrix with its determinant, and the upkeep of the bound and the primes behind its updates.

use std::mem::take;

use dashu_ratio::RBig;

use super::batch::MAX_WIDTH;
use super::bound::{Bound, words};
use super::change::Change;
use super::residues::Residues;
use crate::context::Context;
use crate::det::det_of_form;
use crate::error::Result;
use crate::matrix::{Form, Matrix};
use crate::memory;
use crate::number::{IBig, Rational};
use crate::update::layout::{Axis, swap};

/// A border of up to this many lines is always worth following; a wider one, up to this part of the order.
const NARROW: usize = 4;
/// Primes are added with this part of the bound to spare, so that a loosening bound has some steps to run.
const HEADROOM: usize = 16;
/// After this many trials, primes that none of them came near needing are dropped.
const REVIEW_TRIALS: usize = 64;

/// A determinant, as a numerator over the scale of a bound.
#[derive(Clone, Debug)]
pub(super) struct Scaled {
    pub(super) numerator: IBig,
    pub(super) bound: Bound,
}

impl Scaled {
    /// The determinant of `a`, from scratch.
    fn new(a: &Matrix<RBig>, bound: Bound, cx: &Context) -> Result<Self> {
        let form = match words(a) {
            Some(words) => Form::Words(words),
            None => Form::Dense(a.map(|x| x.clone().relax())),
        };
        let det = det_of_form(form, cx)?;
        Ok(Self { numerator: det.numerator() * &bound.scale / det.denominator(), bound })
    }

    pub(super) fn value(&self) -> Rational {
        Rational::from_parts(self.numerator.clone(), self.bound.scale.clone())
    }

    /// This over an `earlier` one, whose scale it has multiplied, unless that is zero.
    pub(super) fn over(&self, earlier: &Self) -> Option<Rational> {
        let divisor = &earlier.numerator * (&self.bound.scale / &earlier.bound.scale);
        (!divisor.is_zero()).then(|| Rational::from_parts_signed(self.numerator.clone(), divisor))
    }
}

#[derive(Clone)]
pub(super) struct State {
    pub(super) entries: Matrix<RBig>,
    pub(super) det: Scaled,
    /// Empty while the matrix is singular.
    pub(super) residues: Residues,
    /// The trials since the last review, and the most bits that one of them added to the bound.
    trials: usize,
    longest: usize,
}

impl State {
    pub(super) fn new(entries: Matrix<RBig>, cx: &Context) -> Result<Self> {
        let det = Scaled::new(&entries, Bound::new(&entries), cx)?;
        let mut state = Self { entries, det, ..Self::empty() };
        state.reserve(0, cx)?;
        Ok(state)
    }

    pub(super) fn empty() -> Self {
        let entries = Matrix::default();
        let det = Scaled { numerator: IBig::ONE, bound: Bound::new(&entries) };
        Self { entries, det, residues: Residues::default(), trials: 0, longest: 0 }
    }

    /// Whether the residues determine the adjugate.
    pub(super) fn is_covered(&self) -> bool {
        self.residues.cover(self.det.bound.bits)
    }

    /// Makes ready for [`Self::evaluate`], with no effect that shows.
    pub(super) fn prepare(&mut self, changes: &[Change], cx: &Context) -> Result<()> {
        let followed = changes.iter().filter(|change| self.follows(change));
        let extra = followed.map(Bound::growth).max();
        (self.trials, self.longest) = (self.trials + 1, self.longest.max(extra.unwrap_or(0)));
        if self.trials >= REVIEW_TRIALS {
            self.tighten(cx);
            let needed = self.det.bound.bits + take(&mut self.longest);
            self.residues.shrink(needed + needed / 2);
            self.trials = 0;
        }
        extra.map_or(Ok(()), |extra| self.reserve(extra, cx))
    }

    /// The determinant after `change`.
    pub(super) fn evaluate(&self, change: &Change, cx: &Context) -> Result<Scaled> {
        let bound = self.det.bound.after(change);
        if self.follows(change) && self.residues.cover(bound.bits) {
            return Ok(Scaled { numerator: self.residues.numerator_after(change, cx), bound });
        }
        memory::ensure(self.entries.as_slice().len(), 3 * size_of::<RBig>())?;
        let mut entries = self.entries.clone();
        change.apply(&mut entries);
        Scaled::new(&entries, bound, cx)
    }

    /// The time to evaluate an insertion and its ratio, in nanoseconds. It is too low in a singular state.
    pub(super) fn insertion_cost(&self, cx: &Context) -> f64 {
        self.residues.cost(self.entries.as_slice().len() / 2, cx) + self.det.bound.fraction_cost()
    }

    /// Applies `change`, for which [`Self::evaluate`] gave `det`.
    pub(super) fn commit(&mut self, change: &Change, det: Scaled, cx: &Context) {
        if self.follows(change) && !det.numerator.is_zero() {
            self.residues.update(change, cx);
        } else {
            self.residues = Residues::default();
        }
        change.apply(&mut self.entries);
        self.det = det;
        // No answer depends on this. If it is cancelled or finds no memory, the next trial tries again.
        let _ = self.reserve(0, cx);
    }

    /// Exchanges two different lines.
    pub(super) fn swap(&mut self, axis: Axis, first: usize, second: usize) {
        swap(&mut self.entries, axis, first, second);
        self.residues.swap(axis, first, second);
        self.det.numerator = -take(&mut self.det.numerator);
    }

    /// Whether `change` goes by the formulas, and not from scratch.
    fn follows(&self, change: &Change) -> bool {
        let widest = (self.entries.nrows() / NARROW).clamp(NARROW, MAX_WIDTH);
        !self.det.numerator.is_zero() && change.width() <= widest
    }

    /// Sees that the primes of a regular matrix cover its bound and `extra` bits more.
    fn reserve(&mut self, extra: usize, cx: &Context) -> Result<()> {
        if self.det.numerator.is_zero() || self.residues.cover(self.det.bound.bits + extra) {
            return Ok(());
        }
        self.tighten(cx);
        let Scaled { numerator, bound } = &self.det;
        let needed = bound.bits + extra;
        if self.residues.cover(needed) {
            return Ok(());
        }
        self.residues.grow(needed + needed / HEADROOM, &self.entries, (numerator, &bound.scale), cx)
    }

    /// Takes the bound from the entries again, which forgets the lines that have gone.
    fn tighten(&mut self, cx: &Context) {
        if !self.det.bound.loose {
            return;
        }
        let bound = Bound::new(&self.entries);
        if bound.scale != self.det.bound.scale {
            self.det.numerator = &self.det.numerator * &bound.scale / &self.det.bound.scale;
            self.residues.rescale(&self.det.numerator, cx);
        }
        self.det.bound = bound;
    }
}
