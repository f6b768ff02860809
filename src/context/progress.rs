//! Reporting progress, and hearing a request to stop.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};

use super::Context;
use crate::error::{Error, Result};

/// How far one phase of a computation has come. See [`Options::on_progress`](crate::Options::on_progress).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Progress {
    /// A word or two for people to read, such as `"lifting"`. The names may change.
    pub phase: &'static str,
    /// The work done in this phase, in units that take roughly equal time. It never exceeds `total`.
    pub done: u64,
    /// The work in the whole phase.
    pub total: u64,
}

pub(super) type Callback = dyn Fn(Progress) -> ControlFlow<()> + Send + Sync;

/// Who hears about the phases that a context starts.
#[derive(Clone, Default)]
pub(super) enum Listener {
    #[default]
    Nobody,
    User(Arc<Callback>),
    /// The work is one step of this phase, which its own phases repeat so as to stay cancellable.
    Outer(Arc<Meter>),
}

impl Listener {
    pub(super) fn new(callback: Option<Arc<Callback>>) -> Self {
        callback.map_or(Self::Nobody, Self::User)
    }
}

pub(super) struct Meter {
    callback: Arc<Callback>,
    phase: &'static str,
    total: u64,
    done: AtomicU64,
    cancelled: AtomicBool,
}

/// A stretch of work of known length. Threads may share it.
pub(crate) struct Phase {
    inner: Context,
    /// Whether this phase is the one that the user sees.
    outermost: bool,
}

impl Context {
    pub(crate) fn phase(&self, phase: &'static str, total: usize) -> Phase {
        self.phase_of_steps(phase, [total])
    }

    /// A phase of steps with so much work each. Their sum may pass `usize` on a 32-bit target.
    pub(crate) fn phase_of_steps(
        &self,
        phase: &'static str,
        steps: impl IntoIterator<Item = usize>,
    ) -> Phase {
        let mut inner = self.clone();
        let Listener::User(callback) = &self.listener else {
            return Phase { inner, outermost: false };
        };
        let (callback, total) = (callback.clone(), steps.into_iter().map(|work| work as u64).sum());
        let meter = Meter { callback, phase, total, done: 0.into(), cancelled: false.into() };
        inner.listener = Listener::Outer(Arc::new(meter));
        Phase { inner, outermost: true }
    }
}

impl Phase {
    /// Records `work` as done, and fails if the user has cancelled.
    pub(crate) fn advance(&self, work: usize) -> Result<()> {
        let Listener::Outer(meter) = &self.inner.listener else {
            return Ok(());
        };
        let work = if self.outermost { work as u64 } else { 0 };
        let done = (meter.done.fetch_add(work, Relaxed) + work).min(meter.total);
        let progress = Progress { phase: meter.phase, done, total: meter.total };
        if meter.cancelled.load(Relaxed) || (meter.callback)(progress).is_break() {
            meter.cancelled.store(true, Relaxed);
            return Err(Error::Cancelled);
        }
        Ok(())
    }

    /// The context for the steps of this phase.
    pub(crate) fn context(&self) -> &Context {
        &self.inner
    }
}
