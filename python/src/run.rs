//! Calling the library without the GIL, and with an ear for Ctrl-C.
//!
//! Python runs signal handlers on its main thread alone, and the library parks the calling thread while its
//! pool works. So a long call gets a thread of its own, which never touches Python, and the caller watches.

use std::ops::ControlFlow;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError, mpsc};
use std::thread;
use std::time::{Duration, Instant};

use exact_det::{Error, Options, Progress};
use pyo3::prelude::*;

use crate::error::{exception, of_panic};
use crate::helper;

// The weight of a call is the square of its greater dimension, times the words of its longest entry.

/// Up to this weight, a call is too short to be worth releasing the GIL.
const INSTANT: usize = 64;
/// Up to this weight, a call is likely to be too short to be worth a thread. It is tried without one first.
pub const BRIEF: usize = 100 * 100;
/// The time for that try, and between two looks at signals and progress.
const TICK: Duration = Duration::from_millis(40);
/// As much as a main thread has.
const STACK_BYTES: usize = 8 << 20;

/// The user's `progress` argument.
pub type Listener<'a, 'py> = Option<&'a Bound<'py, PyAny>>;

type Work<'a> = dyn FnMut() -> Result<(), Error> + Send + 'a;
/// `Err` for a panic.
type Outcome = thread::Result<Result<(), Error>>;

/// The result of `work`, which may be cancelled and started again.
pub fn run<T: Send>(
    py: Python<'_>,
    weight: usize,
    progress: Listener<'_, '_>,
    mut work: impl FnMut() -> Result<T, Error> + Send,
) -> PyResult<T> {
    let mut result = None;
    let outcome = choose(py, weight, progress, &mut || work().map(|value| result = Some(value)))?;
    outcome.map_err(of_panic)?.map_err(exception)?;
    Ok(result.expect("the work has succeeded"))
}

fn choose(
    py: Python<'_>,
    weight: usize,
    progress: Listener<'_, '_>,
    work: &mut Work<'_>,
) -> PyResult<Outcome> {
    if let Some(progress) = progress {
        return watch(py, Some(&helper!(py, "_progress", "callback")?.call1((progress,))?), work);
    }
    if weight <= INSTANT {
        return Ok(catch_unwind(AssertUnwindSafe(work)));
    }
    if weight <= BRIEF {
        let start = Instant::now();
        match py.detach(|| attempt(work, move |_| start.elapsed() > TICK)) {
            Ok(Err(Error::Cancelled)) => {}
            outcome => return Ok(outcome),
        }
    }
    watch(py, None, work)
}

fn attempt(work: &mut Work<'_>, stop: impl Fn(Progress) -> bool + Send + Sync + 'static) -> Outcome {
    let listen = move |now| if stop(now) { ControlFlow::Break(()) } else { ControlFlow::Continue(()) };
    catch_unwind(AssertUnwindSafe(|| Options::new().on_progress(listen).run(work)))
}

/// What passes between the work and its watcher.
#[derive(Default)]
struct Board {
    latest: Mutex<Option<Progress>>,
    stop: AtomicBool,
}

impl Board {
    fn replace(&self, progress: Option<Progress>) -> Option<Progress> {
        std::mem::replace(&mut self.latest.lock().unwrap_or_else(PoisonError::into_inner), progress)
    }
}

/// Runs `work` on a new thread. An exception from a signal handler or from `callback` cancels it.
fn watch(py: Python<'_>, callback: Listener<'_, '_>, work: &mut Work<'_>) -> PyResult<Outcome> {
    let (board, is_heard) = (Arc::new(Board::default()), callback.is_some());
    let stop = {
        let board = board.clone();
        move |now| {
            if is_heard {
                board.replace(Some(now));
            }
            board.stop.load(Relaxed)
        }
    };
    let look = || {
        if let Some((callback, now)) = callback.zip(board.replace(None)) {
            callback.call1((now.phase, now.done, now.total))?;
        }
        py.check_signals()
    };
    let watched = thread::scope(|scope| {
        let (sender, mut receiver) = mpsc::channel();
        let (work, builder) = (&mut *work, thread::Builder::new().stack_size(STACK_BYTES));
        builder.spawn_scoped(scope, move || sender.send(attempt(work, stop))).ok()?;
        let mut looked = Ok(());
        loop {
            let receiver = &mut receiver;
            let outcome = py.detach(move || receiver.recv_timeout(TICK));
            looked = looked.and_then(|()| look());
            board.stop.store(looked.is_err(), Relaxed);
            if let Ok(outcome) = outcome {
                return Some(looked.map(|()| outcome));
            }
        }
    });
    // Where no thread can start, the call cannot be watched.
    watched.unwrap_or_else(|| Ok(py.detach(|| attempt(work, |_| false))))
}
