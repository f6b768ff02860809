//! The determinant of a sparse matrix from one order of elimination.
//!
//! Markowitz's method finds the order modulo one prime. Its factors may serve to lift a divisor, and their
//! pattern is the symbolic factorisation for the primes that fix the quotient.

use super::costs::{Dimensions, Route};
use crate::arch::{LANES, Lane};
use crate::bound::{Bound, tight};
use crate::context::{Context, with_lane};
use crate::crt::{Driver, Job, MAX_BITS, Sink};
use crate::dixon::{self, Factors, Operand};
use crate::error::Result;
use crate::kernel::residue;
use crate::number::IBig;
use crate::sparse::{Csr, Elimination, Numeric, SparseSolver, Symbolic};
use crate::tuning::{MARKOWITZ_SHARE, MARKOWITZ_UPDATE, SOLVER_DENSITY};

/// The elimination modulo one prime that chooses the order.
pub(super) struct Analysis {
    pub(super) elimination: Elimination,
    /// Whether the matrix is.
    symmetric: bool,
}

impl Analysis {
    /// With a prime that the driver draws. An order chosen around entries that vanish might suit no other
    /// prime, so one that divides an entry is passed over.
    pub(super) fn new(a: &Csr, may_be_singular: bool, driver: &mut Driver<'_>, cx: &Context) -> Result<Self> {
        let (phase, mut prime) = (cx.phase("preparing", 0), driver.draw()?);
        while a.values.iter().any(|x| residue(x, prime) == 0) {
            prime = phase.advance(0).and_then(|()| driver.draw())?;
        }
        let mut elimination = a.elimination(prime)?;
        elimination.stops_at_zero_row = may_be_singular;
        elimination.run_to_density(a.pattern.shape(), SOLVER_DENSITY, cx)?;
        Ok(Self { elimination, symmetric: a.is_symmetric() })
    }

    /// The share of the updates that a numeric factorisation makes.
    pub(super) fn share(&self) -> f64 {
        if self.symmetric { 0.5 } else { 1.0 }
    }

    /// Goes on until a dense tail is the faster for finding so many bits, or it has taken so much time.
    fn run(&mut self, bits: usize, mut time: f64, cx: &Context) -> Result<()> {
        let batches = self.share() * cx.costs().primes(bits) as f64 / LANES as f64;
        let update_cost = MARKOWITZ_UPDATE + batches * cx.costs().sparse_update();
        self.elimination.run(cx, |updates, left| {
            time -= updates as f64 * MARKOWITZ_UPDATE;
            // The steps of a full matrix average a third of the first.
            let to_finish = updates as f64 * left as f64 / 3.0;
            time > 0.0 && to_finish * update_cost < batches * cx.costs().tail(left)
        })
    }
}

/// The determinant, unless the dense methods promise to be faster, or it has too many bits for the primes.
pub(super) fn det_if_faster(a: &Csr, guess: Dimensions, cx: &Context) -> Result<Option<IBig>> {
    let Some(dimensions) = guess.may_pay(cx).then(|| guess.bounded(a)).filter(|found| found.bits < MAX_BITS)
    else {
        return Ok(None);
    };
    let mut driver = Driver::new(cx);
    let mut analysis = Analysis::new(a, true, &mut driver, cx)?;
    // Only going on shows whether the rest fills in at once, as a random pattern does, or slowly like a mesh.
    analysis.run(dimensions.det_bits, MARKOWITZ_SHARE * dimensions.route(&analysis, cx).1, cx)?;
    match dimensions.route(&analysis, cx).0 {
        Route::Dense => Ok(None),
        route => det(a, dimensions, analysis, route, driver, cx).map(Some),
    }
}

/// The determinant, from an analysis modulo a prime that `driver` has drawn.
pub(super) fn det(
    a: &Csr,
    dimensions: Dimensions,
    mut analysis: Analysis,
    route: Route,
    mut driver: Driver<'_>,
    cx: &Context,
) -> Result<IBig> {
    let (minor_bits, mut bits) = (dimensions.bits, dimensions.det_bits);
    if route == Route::Lifting {
        let factors: Box<dyn Factors> = with_lane!(cx, L => Box::new(SparseSolver::<L>::new(&analysis.elimination, a.pattern.shape(), cx)?));
        let (a, profile) = (Operand::Sparse(a), factors.profile());
        driver.record(factors.prime(), factors.det_word());
        match profile.cols.get(profile.rank) {
            Some(&col) if dixon::columns_depend(a, &*factors, &[col], minor_bits, cx)? => {
                return Ok(IBig::ZERO);
            }
            Some(_) => {}
            None => {
                let divisor = dixon::divisor(a, &*factors, Bound::of_minors(bits, minor_bits), false, cx)?;
                driver.add_divisor(&divisor.value);
            }
        }
    }
    if dimensions.tight_pays(driver.missing_bits(bits), &analysis, cx) {
        bits = bits.min(tight(&a.to_dense()?, cx)?.det);
    }
    // A prime that divides a pivot is unlucky, and only finitely many do. But a row that was zero only modulo
    // the first prime makes nearly all of them so, and then the order is chosen once more, with such rows in the tail.
    while driver.missing_bits(bits) > 0 {
        analysis.run(driver.missing_bits(bits), f64::INFINITY, cx)?;
        let symbolic = Symbolic::new(&analysis.elimination, &a.pattern, analysis.symmetric);
        drop(analysis);
        let singular = symbolic.singular;
        let job = with_lane!(cx, L => job(Numeric::<L>::new(symbolic, &a.values), dimensions, cx));
        if !singular {
            return Ok(driver.run(bits, &job)?.integer(0));
        } else if driver.round(bits, &job)? {
            break;
        }
        analysis = Analysis::new(a, false, &mut driver, cx)?;
    }
    Ok(driver.finish()?.integer(0))
}

fn job<L: Lane>(numeric: Numeric<L>, dimensions: Dimensions, cx: &Context) -> Job<'static> {
    let cost = (dimensions.reducing_cost(cx) + numeric.cost(cx.costs())) / LANES as f64;
    let work = move |primes: &[u64], sink: &mut Sink<'_>| {
        let cx = sink.context();
        numeric.dets(primes, &mut |det| sink.push(det.map(|det| vec![det])), cx)
    };
    Job { count: 1, cost, batch: LANES, work: Box::new(work) }
}
