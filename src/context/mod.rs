//! How a call runs, as opposed to what it computes: instruction set, threads and progress.

mod options;
pub(crate) mod parallel;
#[cfg(all(feature = "parallel", not(target_family = "wasm")))]
mod pool;
mod progress;

use std::cell::RefCell;

pub use options::Options;
pub(crate) use progress::Phase;
pub use progress::Progress;

use crate::arch::{Kernel, Simd};
use crate::tuning::Costs;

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
    /// Use wide primes on any kernel. Tests set it, and so does a worker that is given such primes.
    pub(crate) wide_primes: bool,
}

/// `with_lane!(cx, L => body)` evaluates `body` with `L` as the [`Lane`](crate::arch::Lane) type in which
/// the context's kernel finds the most bits a second.
macro_rules! with_lane {
    ($cx:expr, $lane:ident => $body:expr) => {
        if $cx.is_narrow() {
            type $lane = u32;
            $body
        } else {
            type $lane = u64;
            $body
        }
    };
}
pub(crate) use with_lane;

impl Context {
    pub(crate) fn current() -> Self {
        CURRENT.with_borrow(Clone::clone).unwrap_or_default()
    }

    /// Whether exact answers come from narrow primes.
    #[inline]
    pub(crate) fn is_narrow(&self) -> bool {
        !self.wide_primes && self.kernel.simd() != Simd::Avx512
    }

    /// The cost model for those primes.
    #[inline]
    pub(crate) fn costs(&self) -> &'static Costs {
        self.kernel.costs(self.is_narrow())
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
    /// Every instruction set of this processor, and wide primes on the best; each with ordinary primes and
    /// with tiny ones.
    pub(crate) fn variants() -> impl Iterator<Item = Self> {
        let fields = Kernel::available().map(|kernel| (kernel, false)).chain([(Kernel::default(), true)]);
        fields.flat_map(|(kernel, wide_primes)| {
            [false, true].map(|tiny_primes| Self { kernel, tiny_primes, wide_primes, ..Self::default() })
        })
    }

    /// Runs public functions in this context.
    pub(crate) fn run<R>(&self, work: impl FnOnce() -> R) -> R {
        Self::scope(Some(self.clone()), work)
    }
}
