//! How a call runs, as opposed to what it computes: instruction set, threads and progress.

mod options;
pub(crate) mod parallel;
mod progress;

use std::cell::RefCell;

pub use options::Options;
pub(crate) use progress::Phase;
pub use progress::Progress;

use crate::arch::Kernel;

thread_local! {
    /// What the innermost [`Options::run`] on this thread has set.
    static CURRENT: RefCell<Option<Context>> = const { RefCell::new(None) };
}

/// The options in force. A public function fetches it once, and passes it down by reference.
#[derive(Clone, Default)]
pub(crate) struct Context {
    pub(crate) kernel: Kernel,
    listener: progress::Listener,
    /// Use the primes 3, 5, 7, …, which makes unlucky ones common. Only tests set it.
    pub(crate) tiny_primes: bool,
}

impl Context {
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Runs `work` with `context` current, and restores the previous one even on a panic.
    fn scope<R>(context: Option<Self>, work: impl FnOnce() -> R) -> R {
        struct Restore(Option<Context>);
        impl Drop for Restore {
            fn drop(&mut self) {
                CURRENT.set(self.0.take());
            }
        }
        let _restore = Restore(CURRENT.replace(context));
        work()
    }
}

#[cfg(test)]
impl Context {
    /// Every instruction set of this processor, each with ordinary primes and with tiny ones.
    pub(crate) fn variants() -> impl Iterator<Item = Self> {
        Kernel::available().flat_map(|kernel| {
            [false, true].map(|tiny_primes| Self { kernel, tiny_primes, ..Self::default() })
        })
    }

    /// Runs public functions in this context.
    pub(crate) fn run<R>(&self, work: impl FnOnce() -> R) -> R {
        Self::scope(Some(self.clone()), work)
    }
}
