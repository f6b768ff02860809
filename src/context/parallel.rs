//! Threads, when the `parallel` feature is on and the work repays waking them.
//!
//! Each function takes the `cost` of the whole job, in nanoseconds on one core. A small job stays on
//! the calling thread and never touches the pool.

#[cfg(feature = "parallel")]
use rayon::prelude::*;

use crate::arch::pages;
use crate::error::{Error, Result};

const MAX_THREADS: usize = 1024;

/// The number of threads that will share a job of this cost.
pub(crate) fn threads(cost: f64) -> usize {
    #[cfg(feature = "parallel")]
    {
        /// Handing work to a sleeping pool and waiting for it takes about a hundred microseconds.
        const WAKE_COST: f64 = 500_000.0;
        /// Between threads of the pool that are already awake it takes a few.
        const SHARE_COST: f64 = 25_000.0;
        let least = if rayon::current_thread_index().is_some() { SHARE_COST } else { WAKE_COST };
        if cost >= least {
            return rayon::current_num_threads();
        }
    }
    let _ = cost;
    1
}

/// A thread that waits in the pool takes on other jobs, which must not see this call's options.
#[cfg(feature = "parallel")]
fn in_pool<R>(work: impl FnOnce() -> R) -> R {
    super::Context::scope(None, work)
}

/// Runs both closures, perhaps at the same time.
pub(crate) fn join<A: Send, B: Send>(
    cost: f64,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    if threads(cost) > 1 {
        #[cfg(feature = "parallel")]
        return in_pool(|| rayon::join(a, b));
    }
    (a(), b())
}

/// Moves to a thread of the pool, from where the many short parallel steps of `work` start cheaply.
pub(crate) fn enter<R: Send>(cost: f64, work: impl FnOnce() -> R + Send) -> R {
    join(cost, work, || ()).0
}

/// The results of `f` on each item, in order.
pub(crate) fn map<T: Send, R: Send>(
    cost: f64,
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    if threads(cost) > 1 {
        #[cfg(feature = "parallel")]
        return in_pool(|| Vec::from_iter(items).into_par_iter().map(f).collect());
    }
    items.into_iter().map(f).collect()
}

/// The values of `f` at `0..len`, each written straight into its place.
pub(crate) fn tabulate<R: Send>(cost: f64, len: usize, f: impl Fn(usize) -> R + Send + Sync) -> Vec<R> {
    let mut values = pages::with_capacity(len);
    if threads(cost) > 1 {
        #[cfg(feature = "parallel")]
        in_pool(|| values.par_extend((0..len).into_par_iter().map(&f)));
    }
    values.extend((values.len()..len).map(f));
    values
}

/// Like [`map`], but it stops at an error.
pub(crate) fn try_map<T: Send, R: Send>(
    cost: f64,
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> Result<R> + Send + Sync,
) -> Result<Vec<R>> {
    if threads(cost) > 1 {
        #[cfg(feature = "parallel")]
        return in_pool(|| Vec::from_iter(items).into_par_iter().map(f).collect());
    }
    items.into_iter().map(f).collect()
}

pub(super) fn in_new_pool<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> Result<R> {
    if !(1..=MAX_THREADS).contains(&threads) {
        let reason = format!("the number of threads must be from 1 to {MAX_THREADS}, not {threads}");
        return Err(Error::InvalidArgument { reason });
    }
    #[cfg(feature = "parallel")]
    match rayon::ThreadPoolBuilder::new().num_threads(threads).build() {
        Ok(pool) => Ok(in_pool(|| pool.install(work))),
        Err(cause) => Err(Error::Unsupported { reason: format!("cannot start {threads} threads: {cause}") }),
    }
    #[cfg(not(feature = "parallel"))]
    Ok(work())
}
