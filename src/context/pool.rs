//! Which `rayon` pool a call uses, in a host process that may have forked or may refuse threads.
//!
//! A call from inside a pool stays there. Any other uses the global pool if this process is known to have
//! started it. If not, that pool may be a parent's, whose threads a child does not inherit, so the call uses
//! a pool of its own with as many threads. Where threads cannot start, the calling thread does the work.

use std::error::Error as _;
use std::sync::OnceLock;
use std::{io, process, thread};

use rayon::{ThreadBuilder, ThreadPool, ThreadPoolBuilder};

use super::Context;
use crate::error::{Error, Result};
use crate::{memory, tuning};

/// The address space that must be free to start one more thread: its stack, and room for the work.
const THREAD_BYTES: u64 = 128 << 20;

/// The threads of one process. A child after `fork` adds its own to the list, and so waits on no lock.
struct Threads {
    process: u32,
    count: usize,
    /// `None` for the global pool, or if `count` is 1.
    own: Option<ThreadPool>,
    child: OnceLock<Box<Threads>>,
}

impl Threads {
    fn current() -> &'static Self {
        static FIRST: OnceLock<Box<Threads>> = OnceLock::new();
        let (mut slot, mut inherited, process) = (&FIRST, None, process::id());
        loop {
            let threads = slot.get().unwrap_or_else(|| {
                let started = Self::start(process, inherited);
                slot.get_or_init(|| Box::new(started))
            });
            if threads.process == process {
                return threads;
            }
            (slot, inherited) = (&threads.child, Some(threads.count));
        }
    }

    fn start(process: u32, inherited: Option<usize>) -> Self {
        let new = |count, own| Self { process, count, own, child: OnceLock::new() };
        let count = match inherited {
            Some(count) => count,
            // The global pool can be started only once, so a failure here would be the host's too.
            None if !memory::can_reserve(2 * THREAD_BYTES) => 1,
            None => match ThreadPoolBuilder::new().spawn_handler(spawn).build_global() {
                Ok(()) => return new(rayon::current_num_threads(), None),
                Err(refusal) if refusal.source().is_some() => 1,
                // It has been started before. Asking for its size panics if that failed.
                Err(_) => std::panic::catch_unwind(rayon::current_num_threads).unwrap_or(1),
            },
        };
        let builder = ThreadPoolBuilder::new().num_threads(count).spawn_handler(spawn);
        match (count > 1).then(|| builder.build()) {
            Some(Ok(pool)) => new(count, Some(pool)),
            _ => new(1, None),
        }
    }
}

/// Starts a thread, unless the address space is so short that its first allocation could abort the process.
fn spawn(worker: ThreadBuilder) -> io::Result<()> {
    if !memory::can_reserve(THREAD_BYTES) {
        return Err(io::ErrorKind::OutOfMemory.into());
    }
    thread::Builder::new().spawn(|| worker.run()).map(drop)
}

#[inline]
pub(super) fn threads(cost: f64) -> usize {
    if cost >= tuning::SHARE_WORK { threads_for_much(cost) } else { 1 }
}

fn threads_for_much(cost: f64) -> usize {
    match rayon::current_thread_index() {
        Some(_) => rayon::current_num_threads(),
        None if cost >= tuning::WAKE_POOL => Threads::current().count,
        None => 1,
    }
}

/// Calls `task` on each number below `count`, in the pool. [`threads`] has said that there is one.
pub(super) fn for_each(count: usize, task: &(dyn Fn(usize) + Sync)) {
    let all = || split(0, count, task);
    // A thread that waits in the pool takes on other jobs, which must not see this call's options.
    Context::scope(None, || match rayon::current_thread_index() {
        Some(_) => all(),
        None => match &Threads::current().own {
            Some(pool) => pool.install(all),
            None => rayon::scope(|_| all()),
        },
    });
}

fn split(first: usize, count: usize, task: &(dyn Fn(usize) + Sync)) {
    if count > 1 {
        rayon::join(|| split(first, count / 2, task), || split(first + count / 2, count - count / 2, task));
    } else if count == 1 {
        task(first);
    }
}

/// Runs `task` in a new pool of so many threads.
pub(super) fn in_new(threads: usize, task: &mut (dyn FnMut() + Send)) -> Result<()> {
    let pool = ThreadPoolBuilder::new().num_threads(threads).build();
    let refused = |cause| Error::Unsupported { reason: format!("cannot start {threads} threads: {cause}") };
    pool.map(|pool| Context::scope(None, || pool.install(task))).map_err(refused)
}
