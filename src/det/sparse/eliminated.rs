//! The determinant of a sparse matrix from one order of elimination.
//!
//! A pilot finds the order modulo one prime. Its factors may serve to lift a divisor, and then the order
//! is repeated modulo enough primes for the quotient.

use super::costs::{Route, Size};
use super::csr::SparseIntegers;
use super::lifting;
use crate::arch::{LANES, Zmod};
use crate::bound::tight;
use crate::context::{Context, parallel};
use crate::crt::{Crt, MAX_BITS, MultipleOf, Primes};
use crate::error::Result;
use crate::kernel::{Reducer, residue};
use crate::number::{IBig, UBig};
use crate::sparse::numeric::{self, Replay};
use crate::sparse::{Elimination, Schedule, SparseSolver, UPDATE_COST};

/// At first a pilot goes as far as would suit this many vectors of primes. That also suits lifting.
const FIRST_BATCHES: f64 = 0.25;
/// Up to this order, a determinant too long for the primes is left to the dense methods.
const BAREISS_ORDER: usize = 32;

/// An elimination modulo one prime.
pub(super) struct Pilot {
    pub(super) elimination: Elimination,
    prime: u64,
    /// The updates that it has made.
    pub(super) updates: usize,
}

impl Pilot {
    pub(super) fn new(a: &SparseIntegers, prime: u64, batches: f64, cx: &Context) -> Result<Self> {
        let residues =
            a.pattern.positions().zip(&a.values).map(|([row, col], x)| (row, col, residue(x, prime)));
        let elimination = Elimination::new(a.pattern.order(), residues.collect(), Zmod::new(prime))?;
        let mut pilot = Self { elimination, prime, updates: 0 };
        pilot.run(batches, cx).map(|()| pilot)
    }

    /// Goes on until a dense tail is the faster for so many vectors of primes.
    fn run(&mut self, batches: f64, cx: &Context) -> Result<()> {
        let update_cost = UPDATE_COST + batches * numeric::update_cost(cx);
        self.elimination.run(cx, |updates, left| {
            // The steps of a full matrix average a third of the first.
            let to_finish = updates as f64 * left as f64 / 3.0;
            let proceed = to_finish * update_cost < batches * numeric::tail_cost(left, cx);
            self.updates += if proceed { updates } else { 0 };
            proceed
        })
    }
}

/// The determinant, unless the dense methods promise to be faster.
pub(super) fn det_if_faster(a: &SparseIntegers, cx: &Context) -> Result<Option<IBig>> {
    let guess = Size::guessed(a.pattern.order(), a.pattern.count(), a.length());
    if !guess.may_pay(cx) {
        return Ok(None);
    }
    let size = guess.bounded(a);
    if size.bits >= MAX_BITS && a.pattern.order() <= BAREISS_ORDER {
        return Ok(None);
    }
    let mut source = Primes::new(cx).within(size.bits)?;
    let pilot = Pilot::new(a, source.draw()?, FIRST_BATCHES, cx)?;
    match size.route(&pilot, cx) {
        Route::Dense => Ok(None),
        Route::Primes => det(a, size, pilot, false, source, cx).map(Some),
        Route::Lifting => det(a, size, pilot, true, source, cx).map(Some),
    }
}

/// The determinant, from a pilot for the only prime that `source` has given.
pub(super) fn det(
    a: &SparseIntegers,
    size: Size,
    pilot: Pilot,
    lift: bool,
    mut source: Primes,
    cx: &Context,
) -> Result<IBig> {
    let (mut primes, mut dets, mut divisor) = (vec![pilot.prime], vec![None], UBig::ONE);
    if lift {
        let solver = SparseSolver::new(&pilot.elimination, cx)?;
        dets[0] = Some(solver.det.unwrap_or(0));
        match solver.det {
            Ok(_) => divisor = lifting::divisor(a, &solver, size.bits, cx)?,
            Err(col) if lifting::column_depends(a, &solver, col, size.bits, cx)? => return Ok(IBig::ZERO),
            Err(_) => {}
        }
    }
    // A divisor that was lifted is coprime to the pilot's prime, as the determinant then is.
    let (det, mut bits) = (MultipleOf(&divisor), size.bits);
    if size.tight_pays(det.missing_bits(bits, &primes), &pilot, cx) {
        bits = bits.min(tight(&a.to_dense()?, cx)?.det);
    }
    primes.extend(det.draw(bits, &primes, &mut source)?);
    dets.resize(primes.len(), None);
    fill_in(a, size, pilot, &primes, &mut dets, cx)?;
    Ok(parallel::enter(Crt::cost(primes.len()), || det.with_residues(&primes, dets.into_iter().flatten())))
}

/// Finds the determinants that are missing.
///
/// A schedule gives no answer for a prime that divides one of its pivots. Those primes go round again
/// with a pilot of their own, so each round after the first settles at least one.
fn fill_in(
    a: &SparseIntegers,
    size: Size,
    pilot: Pilot,
    primes: &[u64],
    dets: &mut [Option<u64>],
    cx: &Context,
) -> Result<()> {
    let (reducer, mut first) = (Reducer::new(&a.values), Some(pilot));
    loop {
        let open: Vec<u64> =
            primes.iter().zip(&*dets).filter(|(_, det)| det.is_none()).map(|(&p, _)| p).collect();
        let Some(&last) = open.last() else { return Ok(()) };
        let batches = open.len() as f64 / LANES as f64;
        let mut pilot = first.take().map_or_else(|| Pilot::new(a, last, batches, cx), Ok)?;
        pilot.run(batches, cx)?;
        let schedule = Schedule::new(&pilot.elimination, &a.pattern);
        drop(pilot);
        let replay = Replay::new(&schedule, &reducer);
        let found = replay.dets(&open, batches.ceil() * (size.reducing_cost(cx) + replay.cost(cx)), cx)?;
        dets.iter_mut().filter(|det| det.is_none()).zip(found).for_each(|(det, found)| *det = found);
    }
}
