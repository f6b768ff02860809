//! The public way to set a [`Context`].

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use super::progress::{Callback, Listener};
use super::{Context, Progress, parallel};
use crate::arch::{Kernel, Simd};
use crate::error::{Error, Result};

/// Settings for every call of this crate that is made inside [`Options::run`]. They change how long a
/// call takes, never its value.
///
/// ```
/// use std::ops::ControlFlow;
/// use exact_det::{BigInt, Matrix, Options, Simd, det};
///
/// let a = Matrix::from([[2, 1], [1, 3]]);
/// let options = Options::new().threads(1).simd(Simd::Portable).on_progress(|progress| {
///     eprintln!("{}: {} of {}", progress.phase, progress.done, progress.total);
///     ControlFlow::Continue(())
/// });
/// assert_eq!(options.run(|| det(&a))?, BigInt::from(5));
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Default)]
#[must_use = "options take effect only inside `run`"]
pub struct Options {
    simd: Option<Simd>,
    threads: Option<usize>,
    callback: Option<Arc<Callback>>,
}

impl Options {
    /// The defaults: the best instruction set, the caller's `rayon` pool, and no callback.
    pub fn new() -> Self {
        Self::default()
    }

    /// Uses this instruction set.
    pub fn simd(self, simd: Simd) -> Self {
        Self { simd: Some(simd), ..self }
    }

    /// Uses a pool of its own with this many threads, from 1 to 1024. Without the `parallel` feature
    /// there is always one thread, as there is on WebAssembly.
    pub fn threads(self, threads: usize) -> Self {
        Self { threads: Some(threads), ..self }
    }

    /// Calls `callback` as long work advances: often, and from any thread. Once it returns
    /// [`ControlFlow::Break`], the call in progress ends with [`Error::Cancelled`].
    pub fn on_progress(self, callback: impl Fn(Progress) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self { callback: Some(Arc::new(callback)), ..self }
    }

    /// Runs `work` with these options. Threads that `work` itself starts do not inherit them.
    ///
    /// # Errors
    /// Those of `work`; [`Error::Unsupported`] if the processor lacks the instruction set or the
    /// threads cannot be started; [`Error::InvalidArgument`] for a number of threads out of range.
    pub fn run<T, E>(&self, work: impl FnOnce() -> Result<T, E> + Send) -> Result<T, E>
    where
        T: Send,
        E: From<Error> + Send,
    {
        let kernel = match self.simd {
            Some(simd) => Kernel::new(simd).ok_or_else(|| Error::Unsupported {
                reason: format!("this processor does not support {simd}"),
            })?,
            None => Kernel::default(),
        };
        let context =
            Context { kernel, listener: Listener::new(self.callback.clone()), ..Context::default() };
        let work = || Context::scope(Some(context), work);
        match self.threads {
            Some(threads) => parallel::in_new_pool(threads, work)?,
            None => work(),
        }
    }
}

impl fmt::Debug for Options {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Options")
            .field("simd", &self.simd)
            .field("threads", &self.threads)
            .finish_non_exhaustive()
    }
}
