//! Moduli above 2⁶⁴: the exact answer reduced while that has few bits, and Euclid's algorithm otherwise.

use std::borrow::Cow;

use super::residue::Residues;
use super::routes::{Euclid, Routes};
use super::{by_exact, reduce};
use crate::algebra::AdjugateMethod;
use crate::context::Context;
use crate::crt::MAX_BITS;
use crate::error::Result;
use crate::matrix::{Form, Integers};
use crate::memory;

use crate::number::{Rational, UBig, bits};
use crate::zmod::ring::{BigRing, Ring, euclid};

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

    /// The balanced form of a square matrix, and whether an exact answer of `entries` numbers is the faster.
    ///
    /// Either way takes about n³ steps. One in the ring stands against one on the kernels for each prime,
    /// with the Chinese remainders at the end.
    fn weigh<'a>(&self, a: Form<'a>, entries: usize, cx: &Context) -> Result<(Form<'a>, bool)> {
        self.ensure_room(&a)?;
        let a = reduce::balanced(self.ring(), a)?;
        let (n, length) = (a.shape().0 as f64, exact_bits(&a));
        let primes = length / cx.costs().prime_bits as f64;
        let exact = primes * cx.costs().charpoly(a.shape().0)
            + entries as f64 * cx.costs().crt_entry(primes as usize);
        Ok((a, length < (MAX_BITS / 2) as f64 && exact < (n + 10.0) * n * n * self.ring().cost()))
    }
}

/// About the length in bits of the determinant of a square form of integers, and of its minors, at the most.
fn exact_bits(a: &Form<'_>) -> f64 {
    let row = |most: usize, entries: usize| most as f64 + (entries as f64 + 1.0).log2();
    let most = |entries: &mut dyn Iterator<Item = &Rational>| {
        entries.map(|x| bits(x.numerator())).max().unwrap_or(0)
    };
    match a {
        Form::Words(a) => a.nrows() as f64 * row(Integers::Words(Cow::Borrowed(a)).max_bits(), a.ncols()),
        Form::Dense(a) => a.rows().map(|entries| row(most(&mut entries.iter()), entries.len())).sum(),
        Form::Sparse(a) => {
            a.rows().map(|entries| row(most(&mut entries.iter().map(|x| &x.2)), entries.len())).sum()
        }
    }
}

impl Routes for ByLength {
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig> {
        let a = reduce::balanced(self.ring(), a)?;
        if exact_bits(&a) < MAX_BITS as f64 {
            return by_exact::det(self.ring(), a, cx);
        }
        self.ensure_room(&a)?;
        euclid::det(self.ring(), reduce::dense(self.ring(), &a)?, cx)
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

    fn product(&self, a: Form<'_>, b: Form<'_>, cx: &Context) -> Result<Residues> {
        // The residue of a negative number has the bits of the modulus.
        memory::ensure(a.shape().0.saturating_mul(b.shape().1), self.ring().residue_size())?;
        self.0.product(a, b, cx)
    }

    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize> {
        let (pivots, a) = reduce::peeled(self.ring(), a)?;
        self.ensure_room(&a)?;
        Ok(pivots + self.0.rank(a, cx)?)
    }
}
