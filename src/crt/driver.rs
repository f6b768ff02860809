//! An integer matrix modulo each of many primes, across threads.

use crate::arch::{LANES, Zmod};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::SHORT_BITS;
use crate::kernel::WordPanels;
use crate::kernel::{Panels, Reducer, batch};
use crate::matrix::Integers;
use crate::memory;
use crate::zmod::{Lu, lanes};

/// Dealing one entry out of its lane into a matrix of its own, in nanoseconds.
const LANE_COST: f64 = 3.0;

/// The results of `job` on the residues of `a` for each prime, in order. `cost` is the time of one job.
pub(crate) fn map<R: Send>(
    a: &Integers<'_>,
    primes: &[u64],
    cost: f64,
    cx: &Context,
    job: impl Fn(Panels, Zmod, &Context) -> Result<R> + Sync,
) -> Result<Vec<R>> {
    let phase = cx.phase("primes", primes.len());
    let total = cost * primes.len() as f64;
    let run = |residues: Panels, prime: u64| {
        let result = job(residues, Zmod::new(prime), phase.context())?;
        phase.advance(1).map(|()| result)
    };
    if primes.len() <= 2 {
        return parallel::try_map(total, primes, |&prime| run(Panels::reduce(a, Zmod::new(prime))?, prime));
    }
    if let Integers::Words(words) = a
        && a.max_bits() <= SHORT_BITS
    {
        let words = WordPanels::new(words)?;
        return parallel::try_map(total, primes, |&prime| run(words.reduce(Zmod::new(prime), cx)?, prime));
    }
    let threads = parallel::threads(total);
    memory::ensure(a.nrows() * a.ncols(), (threads * (LANES + 1) + LANES) * size_of::<u64>())?;
    let reducer = Reducer::of_matrix(a);
    // A share keeps one buffer for all its batches, and takes one lane at a time so that it stays in the cache.
    let share =
        primes.len().div_ceil(4 * threads).next_multiple_of(LANES).min(primes.len().div_ceil(threads));
    let shares = parallel::try_map(total, primes.chunks(share), |primes| {
        let (mut residues, mut results) = (Vec::new(), Vec::with_capacity(primes.len()));
        for primes in primes.chunks(LANES) {
            reducer.residues(&batch(primes), &mut residues, cx);
            for (lane, &prime) in primes.iter().enumerate() {
                results.push(run(Panels::of_lane(&residues, a.nrows(), a.ncols(), lane)?, prime)?);
            }
        }
        Ok(results)
    })?;
    Ok(shares.into_iter().flatten().collect())
}

/// The time of [`dets`] for a matrix of `limbs` limbs in all, in nanoseconds on one core.
pub(crate) fn dets_cost(order: usize, limbs: usize, primes: usize, cx: &Context) -> f64 {
    routes(order, limbs, primes, cx).into_iter().fold(f64::INFINITY, f64::min)
}

/// The costs with a prime to each lane, and with one prime at a time.
fn routes(order: usize, limbs: usize, primes: usize, cx: &Context) -> [f64; 2] {
    let (batches, reducing) = (primes.div_ceil(LANES) as f64, Reducer::cost(order * order, limbs, cx));
    let in_lanes =
        if order <= lanes::MAX_ORDER { batches * (reducing + lanes::cost(order, cx)) } else { f64::INFINITY };
    let dealing = if limbs > order * order { LANE_COST * (order * order) as f64 } else { 0.0 };
    [in_lanes, primes as f64 * (reducing / LANES as f64 + dealing + Lu::cost(order, cx))]
}

/// The determinant of the square matrix `a` modulo each prime.
pub(crate) fn dets(a: &Integers<'_>, primes: &[u64], cx: &Context) -> Result<Vec<u64>> {
    let order = a.nrows();
    let [in_lanes, one_by_one] = routes(order, a.limbs(), primes.len(), cx);
    if one_by_one < in_lanes {
        let cost = one_by_one / primes.len() as f64;
        return map(a, primes, cost, cx, |residues, ring, cx| Ok(Lu::new(residues, ring, cx)?.det()));
    }
    let reducer = Reducer::of_matrix(a);
    let phase = cx.phase("primes", primes.len());
    // A share keeps one buffer for all its batches.
    let share = primes.len().div_ceil(4 * parallel::threads(in_lanes)).max(1).next_multiple_of(LANES);
    let shares = parallel::try_map(in_lanes, primes.chunks(share), |primes| {
        let (mut residues, mut dets) = (Vec::new(), Vec::with_capacity(primes.len()));
        for primes in primes.chunks(LANES) {
            let moduli = batch(primes);
            reducer.residues(&moduli, &mut residues, cx);
            dets.extend(&lanes::det(&mut residues, order, &moduli, cx)[..primes.len()]);
            phase.advance(primes.len())?;
        }
        Ok(dets)
    })?;
    Ok(shares.concat())
}
