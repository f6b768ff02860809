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
use crate::number::IBig;
use crate::sparse::{Csr, Elimination, Numeric, SparseSolver, Symbolic};
use crate::tuning::{FIRST_BATCHES, MARKOWITZ_UPDATE};

/// The elimination modulo one prime that chooses the order.
pub(super) struct Analysis {
    pub(super) elimination: Elimination,
    /// The updates that it has made.
    pub(super) updates: f64,
}

impl Analysis {
    pub(super) fn new(a: &Csr, prime: u64, cx: &Context) -> Result<Self> {
        let mut analysis = Self { elimination: a.elimination(prime)?, updates: 0.0 };
        analysis.run(FIRST_BATCHES, cx).map(|()| analysis)
    }

    /// Goes on until a dense tail is the faster for so many vectors of primes.
    fn run(&mut self, batches: f64, cx: &Context) -> Result<()> {
        let update_cost = MARKOWITZ_UPDATE + batches * cx.costs().sparse_update();
        self.elimination.run(cx, |updates, left| {
            // The steps of a full matrix average a third of the first.
            let to_finish = updates as f64 * left as f64 / 3.0;
            let proceed = to_finish * update_cost < batches * cx.costs().tail(left);
            self.updates += if proceed { updates as f64 } else { 0.0 };
            proceed
        })
    }
}

/// The determinant, unless the dense methods promise to be faster, or it has too many bits for the primes.
pub(super) fn det_if_faster(a: &Csr, cx: &Context) -> Result<Option<IBig>> {
    let guess = Dimensions::guessed(a.pattern.order(), a.pattern.count(), a.total_bits());
    let Some(dimensions) = guess.may_pay(cx).then(|| guess.bounded(a)).filter(|found| found.bits < MAX_BITS)
    else {
        return Ok(None);
    };
    let mut driver = Driver::new(cx);
    let analysis = Analysis::new(a, driver.draw()?, cx)?;
    match dimensions.route(&analysis, cx) {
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
    let mut bits = dimensions.bits;
    if route == Route::Lifting {
        let factors: Box<dyn Factors> = with_lane!(cx, L => Box::new(SparseSolver::<L>::new(&analysis.elimination, a.pattern.shape(), cx)?));
        let (a, profile) = (Operand::Sparse(a), factors.profile());
        driver.record(factors.prime(), factors.det_word());
        match profile.cols.get(profile.rank) {
            Some(&col) if dixon::columns_depend(a, &*factors, &[col], bits, cx)? => return Ok(IBig::ZERO),
            Some(_) => {}
            None => {
                let bound = Bound { det: bits, cofactor: bits, loose: false };
                driver.set_divisor(dixon::divisor(a, &*factors, bound, false, cx)?);
            }
        }
    }
    if dimensions.tight_pays(driver.missing_bits(bits), &analysis, cx) {
        bits = bits.min(tight(&a.to_dense()?, cx)?.det);
    }
    // A prime that divides a pivot is unlucky, and only finitely many do. But a row that was zero only modulo
    // the first prime makes nearly all of them so, and then the order is chosen again.
    while driver.missing_bits(bits) > 0 {
        analysis.run(cx.costs().primes(driver.missing_bits(bits)) as f64 / LANES as f64, cx)?;
        let symbolic = Symbolic::new(&analysis.elimination, &a.pattern);
        drop(analysis);
        let singular = symbolic.singular;
        let job = with_lane!(cx, L => job(Numeric::<L>::new(symbolic, &a.values), dimensions, cx));
        if !singular {
            return Ok(driver.run(bits, &job)?.integer(0));
        } else if driver.round(bits, &job)? {
            break;
        }
        analysis = Analysis::new(a, driver.draw()?, cx)?;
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
