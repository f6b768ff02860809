//! Threads, when the `parallel` feature is on and the work repays waking them.
//!
//! Each function takes the `cost` of the whole job, in nanoseconds on one core. A small job stays on
//! the calling thread and never touches the pool. The pool sees only `dyn` closures, so that `rayon`'s
//! generic code is compiled once.

use std::sync::{Mutex, PoisonError};

#[cfg(all(feature = "parallel", not(target_family = "wasm")))]
use super::pool;
use crate::error::{Error, Result};

/// A build without threads.
#[cfg(not(all(feature = "parallel", not(target_family = "wasm"))))]
mod pool {
    pub(super) fn threads(_cost: f64) -> usize {
        1
    }

    pub(super) fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
        (0..count).for_each(task);
    }

    pub(super) fn in_new(_threads: usize, task: &mut (dyn FnMut() + Send)) -> crate::error::Result<()> {
        task();
        Ok(())
    }
}

const MAX_THREADS: usize = 1024;

/// The number of threads that will share a job of this cost.
#[inline]
pub(crate) fn threads(cost: f64) -> usize {
    pool::threads(cost)
}

/// A value on its way to or from a task of the pool.
struct Slot<T>(Mutex<Option<T>>);

impl<T> Slot<T> {
    fn new(value: Option<T>) -> Self {
        Self(Mutex::new(value))
    }

    fn replace(&self, value: Option<T>) -> Option<T> {
        std::mem::replace(&mut self.0.lock().unwrap_or_else(PoisonError::into_inner), value)
    }

    fn take(&self) -> T {
        self.replace(None).expect("each task runs once")
    }
}

/// Runs both closures, perhaps at the same time.
pub(crate) fn join<A: Send, B: Send>(
    cost: f64,
    a: impl FnOnce() -> A + Send,
    b: impl FnOnce() -> B + Send,
) -> (A, B) {
    let (a, b, first, second) = (Slot::new(Some(a)), Slot::new(Some(b)), Slot::new(None), Slot::new(None));
    run(cost, 2, &|index| match index {
        0 => drop(first.replace(Some(a.take()()))),
        _ => drop(second.replace(Some(b.take()()))),
    });
    (first.take(), second.take())
}

/// Moves to a thread of the pool, from where the many small parallel steps of `work` start cheaply.
pub(crate) fn enter<R: Send>(cost: f64, work: impl FnOnce() -> R + Send) -> R {
    let (mut work, mut result) = (Some(work), None);
    let task: &mut (dyn FnMut() + Send) = &mut || result = work.take().map(|work| work());
    enter_with(cost, task);
    result.expect("the task has run")
}

fn enter_with(cost: f64, task: &mut (dyn FnMut() + Send)) {
    let task = Slot::new(Some(task));
    run(cost, 1, &|_| task.take()());
}

fn run(cost: f64, count: usize, task: &(dyn Fn(usize) + Sync)) {
    if threads(cost) > 1 { pool::for_each(count, task) } else { (0..count).for_each(task) }
}

/// Calls `f` on each item. The threads draw the items in order, as they become free.
pub(crate) fn for_each<T>(cost: f64, items: impl Iterator<Item = T> + Send, f: impl Fn(T) + Sync) {
    if threads(cost) == 1 {
        return items.for_each(f);
    }
    let items = Mutex::new(items.fuse());
    let next = || items.lock().unwrap_or_else(PoisonError::into_inner).next();
    run(cost, threads(cost), &|_| {
        while let Some(item) = next() {
            f(item);
        }
    });
}

/// The results of `f` on each item, in order.
pub(crate) fn map<T: Send, R: Send>(
    cost: f64,
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> R + Send + Sync,
) -> Vec<R> {
    try_map(cost, items, |item| Ok(f(item))).unwrap_or_default()
}

/// Like [`map`], but it stops at an error.
pub(crate) fn try_map<T: Send, R: Send>(
    cost: f64,
    items: impl IntoIterator<Item = T>,
    f: impl Fn(T) -> Result<R> + Send + Sync,
) -> Result<Vec<R>> {
    try_map_with(cost, &mut items.into_iter(), &f)
}

fn try_map_with<T: Send, R: Send>(
    cost: f64,
    items: &mut dyn Iterator<Item = T>,
    f: &(dyn Fn(T) -> Result<R> + Sync),
) -> Result<Vec<R>> {
    let mut results = Vec::with_capacity(items.size_hint().0);
    if threads(cost) == 1 {
        for item in items {
            results.push(f(item)?);
        }
        return Ok(results);
    }
    let mut slots = Vec::new();
    for item in items {
        slots.push((Slot::new(Some(item)), Slot::new(None)));
    }
    try_each(slots.len(), &|index| f(slots[index].0.take()).map(|x| drop(slots[index].1.replace(Some(x)))))?;
    for (_, result) in &slots {
        results.push(result.take());
    }
    Ok(results)
}

fn try_each(count: usize, task: &(dyn Fn(usize) -> Result<()> + Sync)) -> Result<()> {
    let failure = std::sync::OnceLock::new();
    pool::for_each(count, &|index| {
        if failure.get().is_none()
            && let Err(error) = task(index)
        {
            failure.get_or_init(|| error);
        }
    });
    failure.into_inner().map_or(Ok(()), Err)
}

pub(super) fn in_new_pool<R: Send>(threads: usize, work: impl FnOnce() -> R + Send) -> Result<R> {
    if !(1..=MAX_THREADS).contains(&threads) {
        let reason = format!("the number of threads must be from 1 to {MAX_THREADS}, not {threads}");
        return Err(Error::InvalidArgument { reason });
    }
    let (mut work, mut result) = (Some(work), None);
    pool::in_new(threads, &mut || result = work.take().map(|work| work()))?;
    Ok(result.expect("the task has run"))
}
