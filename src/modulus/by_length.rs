//! Moduli above 2⁶⁴: the exact answer reduced while that is short, and Euclid's algorithm otherwise.

use super::residue::Residues;
use super::routes::{Euclid, Routes};
use super::{by_exact, reduce};
use crate::algebra::AdjugateMethod;
use crate::context::Context;
use crate::crt::{MAX_BITS, PRIME_BITS};
use crate::error::Result;
use crate::matrix::Form;
use crate::memory;
use crate::number::{Rational, UBig, bits};
use crate::zmod::charpoly_cost;
use crate::zmod::ring::{BigRing, Ring};

/// The matrices of residues that a route holds at once, at most.
const COPIES: usize = 6;

pub(super) struct ByLength(Euclid<BigRing>);

impl ByLength {
    pub(super) fn new(modulus: UBig) -> Self {
        Self(Euclid(BigRing::new(modulus)))
    }

    fn ring(&self) -> &BigRing {
        &self.0.0
    }

    fn ensure_room(&self, a: &Form<'_>) -> Result<()> {
        let (nrows, ncols) = a.shape();
        memory::ensure(nrows.saturating_mul(ncols), COPIES * self.ring().residue_size())
    }

    /// The shortest form of a square matrix, and whether an exact answer of `entries` numbers is the faster.
    ///
    /// Either way takes about n³ steps. One in the ring stands against one on the kernels for each prime,
    /// with the Chinese remainders at the end.
    fn weigh<'a>(&self, a: Form<'a>, entries: usize, cx: &Context) -> Result<(Form<'a>, bool)> {
        self.ensure_room(&a)?;
        let a = reduce::shortest(self.ring(), a)?;
        let longest = match &a {
            Form::Words(a) => a.as_slice().iter().map(|&x| bits(&x.into())).max(),
            Form::Dense(a) => a.as_slice().iter().map(|x| bits(x.numerator())).max(),
            Form::Sparse(a) => a.triples().map(|(_, _, x)| bits(x.numerator())).max(),
        };
        let n = a.shape().0 as f64;
        let length = n * (longest.unwrap_or(0) as f64 + (n + 1.0).log2());
        let primes = length / PRIME_BITS as f64;
        let exact = primes * (charpoly_cost(a.shape().0, cx) + entries as f64 * (20.0 + primes / 2.0));
        Ok((a, length < (MAX_BITS / 2) as f64 && exact < (n + 10.0) * n * n * self.ring().cost()))
    }
}

impl Routes for ByLength {
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig> {
        // The residue of a fraction is as long as the modulus.
        let is_fraction = |x: &&Rational| !x.denominator().is_one();
        let fractions = match &a {
            Form::Words(_) => 0,
            Form::Dense(a) => a.as_slice().iter().filter(is_fraction).count(),
            Form::Sparse(a) => a.triples().map(|(_, _, x)| x).filter(is_fraction).count(),
        };
        memory::ensure(fractions, self.ring().residue_size())?;
        by_exact::det(self.ring(), a, cx)
    }

    fn trace(&self, a: Form<'_>) -> Result<UBig> {
        self.0.trace(a)
    }

    fn adjugate(&self, a: Form<'_>, method: AdjugateMethod, cx: &Context) -> Result<Residues> {
        let entries = a.shape().0.saturating_pow(2);
        match self.weigh(a, entries, cx)? {
            (a, true) => by_exact::adjugate(self.ring(), a, method).map(Into::into),
            (a, false) => self.0.adjugate(a, method, cx),
        }
    }

    fn charpoly(&self, a: Form<'_>, cx: &Context) -> Result<Residues> {
        let entries = a.shape().0;
        match self.weigh(a, entries, cx)? {
            (a, true) => by_exact::charpoly(self.ring(), a).map(Into::into),
            (a, false) => self.0.charpoly(a, cx),
        }
    }

    fn solve(&self, a: Form<'_>, b: Option<Form<'_>>, cx: &Context) -> Result<Residues> {
        self.ensure_room(b.as_ref().unwrap_or(&a))?;
        let (nrows, ncols) = b.as_ref().unwrap_or(&a).shape();
        match (self.weigh(a, nrows * ncols, cx)?, b) {
            ((a, true), None) => by_exact::inverse(self.ring(), a, cx).map(Into::into),
            ((a, true), Some(b)) => by_exact::solve(self.ring(), a, b, cx).map(Into::into),
            ((a, false), b) => self.0.solve(a, b, cx),
        }
    }

    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize> {
        let (pivots, a) = reduce::peeled(self.ring(), a)?;
        self.ensure_room(&a)?;
        Ok(pivots + self.0.rank(a, cx)?)
    }
}
