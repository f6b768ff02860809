//! Many matrices of one order in one slice.

use super::decide::{Question, decide};
use super::double::rounds_to_nearest;
use super::round::Format;
use super::rounded::Nearest;
use super::slogdet::Logarithm;
use super::small::{self, Minors};
use crate::arch::{LANES, dispatch};
use crate::context::{Context, parallel};
use crate::error::{Error, Result, check_count};
use crate::matrix::Matrix;
use crate::memory;
use crate::number::Entry;
use crate::tuning::float::{TASK_MATRICES, TERM_COST, stage_cost};
use sealed::Float;

/// The type of the entries of a [`Stack`], and of its results: `f64` or `f32`. The trait is sealed.
pub trait StackEntry: Entry + Float {}

impl StackEntry for f64 {}
impl StackEntry for f32 {}

mod sealed {
    pub trait Float: Copy + Default + 'static {
        /// The inverse of widening to `f64`.
        fn narrow(x: f64) -> Self;
    }

    impl Float for f64 {
        #[inline]
        fn narrow(x: f64) -> Self {
            x
        }
    }

    impl Float for f32 {
        #[inline]
        fn narrow(x: f64) -> Self {
            crate::number::rounding::narrow(x)
        }
    }
}

/// Square matrices of one order that lie end to end in a slice, each row after row, as in a C-ordered NumPy
/// array of shape (count, order, order).
///
/// The matrices are shared among all threads. Up to order 8, several go through the vector unit side by
/// side, and nothing is allocated for one unless it needs more precision: if it is singular or nearly so, or
/// its result is out of range, next to a tie, or a logarithm next to 0.
///
/// ```
/// use exact_det::Stack;
///
/// let stack = Stack::new(2, 2, &[1.0, 2.0, 3.0, 4.0, 0.5, 1.0, 1.0, 2.0])?;
/// assert_eq!(stack.det()?, [-2.0, 0.0]);
/// assert_eq!(stack.slogdet()?, [(-1, std::f64::consts::LN_2), (0, f64::NEG_INFINITY)]);
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct Stack<'a, F> {
    count: usize,
    order: usize,
    entries: &'a [F],
}

impl<'a, F: StackEntry> Stack<'a, F> {
    /// Views `entries` as `count` matrices of the given order.
    ///
    /// # Errors
    /// [`Error::Mismatch`] unless there are `count · order · order` entries.
    pub fn new(count: usize, order: usize, entries: &'a [F]) -> Result<Self> {
        check_count("entries", count.saturating_mul(order).saturating_mul(order), entries.len())?;
        Ok(Self { count, order, entries })
    }

    /// The `F` nearest to each determinant, as from [`det_to_f64`](crate::det_to_f64) or
    /// [`det_to_f32`](crate::det_to_f32).
    ///
    /// # Errors
    /// [`Error::NotFinite`] for the first such entry, with rows counted through the whole stack: the matrix
    /// is number `row / order`. [`Error::OutOfMemory`], [`Error::TooLarge`] or [`Error::Cancelled`].
    pub fn det(&self) -> Result<Vec<F>> {
        self.map(&Nearest(Format::of::<F>()), |bits| F::narrow(f64::from_bits(bits)))
    }

    /// The sign of each determinant, and the `F` nearest to the logarithm of its absolute value, as from
    /// [`slogdet`](crate::slogdet).
    ///
    /// # Errors
    /// Those of [`Self::det`].
    pub fn slogdet(&self) -> Result<Vec<(i8, F)>> {
        self.map(&Logarithm(Format::of::<F>()), |(sign, bits)| (sign, F::narrow(f64::from_bits(bits))))
    }

    /// What `convert` makes of the answer for each matrix.
    fn map<Q: Question, T: Copy + Default + Send>(
        &self,
        question: &Q,
        convert: impl Fn(Q::Answer) -> T + Sync,
    ) -> Result<Vec<T>> {
        let (order, cx) = (self.order, Context::current());
        memory::ensure(self.count, size_of::<T>())?;
        let mut results = vec![T::default(); self.count];
        let is_small = order <= small::MAX_ORDER;
        let (share, cost) = if is_small {
            (TASK_MATRICES, (order << order) as f64 * TERM_COST)
        } else {
            (1, stage_cost(order, 1))
        };
        let phase = cx.phase("matrices", self.count);
        let by_itself = |index: usize| {
            let entries = self.entries[index * order * order..][..order * order].to_vec();
            decide(question, &Matrix::from_vec(order, order, entries)?, phase.context()).map(&convert)
        };
        let task = |(task, results): (usize, &mut [T])| {
            let first = task * share;
            phase.advance(results.len())?;
            let mut open = Vec::new();
            if is_small && rounds_to_nearest() {
                dispatch!(cx.kernel, _isa => self.side_by_side(question, &convert, first, results, &mut open));
            } else {
                open.extend(0..results.len());
            }
            open.into_iter()
                .try_for_each(|index| by_itself(first + index).map(|result| results[index] = result))
        };
        let outcome =
            parallel::try_map(cost * self.count as f64, results.chunks_mut(share).enumerate(), task);
        outcome.map_err(|error| self.locate(error))?;
        Ok(results)
    }

    /// Fills `results` for the matrices from `first` on, and lists in `open` those that need more.
    #[inline(always)]
    fn side_by_side<Q: Question, T>(
        &self,
        question: &Q,
        convert: impl Fn(Q::Answer) -> T,
        first: usize,
        results: &mut [T],
        open: &mut Vec<usize>,
    ) {
        let size = self.order * self.order;
        let (mut lanes, mut minors) = (vec![[0.0; LANES]; size], vec![Minors::ZERO; 1 << self.order]);
        for (start, results) in (0..).step_by(LANES).zip(results.chunks_mut(LANES)) {
            for lane in 0..results.len() {
                for (out, x) in lanes.iter_mut().zip(&self.entries[(first + start + lane) * size..]) {
                    out[lane] = x.float().unwrap_or(f64::NAN);
                }
            }
            let balls = small::expand(self.order, &mut lanes, &mut minors);
            for (lane, (result, ball)) in results.iter_mut().zip(&balls).enumerate() {
                match if ball.excludes_zero() { question.of_ball(ball) } else { None } {
                    Some(answer) => *result = convert(answer),
                    None => open.push(start + lane),
                }
            }
        }
    }

    /// Names the first entry that is not finite, whichever one a thread came upon.
    fn locate(&self, error: Error) -> Error {
        let first = || self.entries.iter().position(|x| !x.float().is_some_and(f64::is_finite));
        match matches!(error, Error::NotFinite { .. }).then(first).flatten() {
            Some(index) => Error::NotFinite { row: index / self.order, col: index % self.order },
            None => error,
        }
    }
}
