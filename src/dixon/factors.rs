//! "Solve modulo p", for any factorisation over a field of either width.

use crate::arch::Lane;
use crate::context::{Context, with_lane};
use crate::error::Result;
use crate::kernel::{Panels, WIDTH, WordField};
use crate::matrix::Integers;
use crate::zmod::{Pluq, Profile, Solve, Solver};

/// [`Solve`] modulo one of our primes, on plain words, so that the lifter is compiled once.
pub(crate) trait Factors: Send + Sync {
    fn prime(&self) -> u64;
    fn is_narrow(&self) -> bool;
    fn profile(&self) -> &Profile;
    /// The determinant of a square matrix.
    fn det_word(&self) -> u64;
    /// The time of one step of lifting one row, roughly, in nanoseconds.
    fn step_cost(&self) -> f64;
    fn transposed(&self) -> Result<Box<dyn Factors>>;
    /// Solves for `count` rows, which are given one after another.
    fn solve_words(&self, words: &mut [u64], count: usize) -> Result<()>;
}

impl<L: Lane, S: Solve<Field = WordField<L>> + 'static> Factors for S {
    fn prime(&self) -> u64 {
        self.field().modulus()
    }

    fn is_narrow(&self) -> bool {
        L::NARROW
    }

    fn profile(&self) -> &Profile {
        Solve::profile(self)
    }

    fn det_word(&self) -> u64 {
        self.det().word()
    }

    fn step_cost(&self) -> f64 {
        2.0 * self.cost()
    }

    fn transposed(&self) -> Result<Box<dyn Factors>> {
        Ok(Box::new(self.transpose()?))
    }

    fn solve_words(&self, words: &mut [u64], count: usize) -> Result<()> {
        let mut b = to_panels(words, count)?;
        self.solve(&mut b)?;
        for (row, words) in words.chunks_mut(b.ncols().max(1)).enumerate() {
            for (words, panel) in words.chunks_mut(WIDTH).zip(b.panels()) {
                words.iter_mut().zip(&panel[row].0).for_each(|(word, x)| *word = x.word());
            }
        }
        Ok(())
    }
}

/// The matrix of `count` rows, which are given one after another.
pub(super) fn to_panels<L: Lane>(words: &[u64], count: usize) -> Result<Panels<L>> {
    let mut matrix = Panels::zeros(count, words.len() / count)?;
    for (row, words) in words.chunks(matrix.ncols().max(1)).enumerate() {
        for (words, panel) in words.chunks(WIDTH).zip(matrix.panels_mut()) {
            panel[row].iter_mut().zip(words).for_each(|(x, &word)| *x = L::of(word));
        }
    }
    Ok(matrix)
}

/// The factors of `a` modulo one of the context's primes, as far as [`Pluq::until_dependent`] goes.
pub(crate) fn factor(a: &Integers<'_>, prime: u64, cx: &Context) -> Result<Box<dyn Factors>> {
    with_lane!(cx, L => {
        let field = WordField::<L>::new(prime, cx);
        Ok(Box::new(Solver::new(field.reduce(a)?, field, cx)?))
    })
}

/// The same with as many pivots as the rank modulo the prime.
pub(crate) fn factor_fully(a: &Integers<'_>, prime: u64, cx: &Context) -> Result<Box<dyn Factors>> {
    with_lane!(cx, L => {
        let field = WordField::<L>::new(prime, cx);
        Ok(Box::new(Solver::of_pluq(Pluq::new(field.reduce(a)?, field, cx)?, || field.reduce(a), cx)?))
    })
}
