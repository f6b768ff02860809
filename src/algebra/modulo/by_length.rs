//! Moduli above 2⁶⁴: the exact answer reduced while that is short, and Euclid's algorithm otherwise.

use super::peel::peel;
use super::reduce;
use super::residue::Residues;
use super::routes::{Euclid, Routes};
use crate::backend::det_of_form;
use crate::context::Context;
use crate::error::Result;
use crate::matrix::Form;
use crate::memory;
use crate::modular::ring::{BigRing, Ring};
use crate::number::UBig;

pub(super) struct ByLength(Euclid<BigRing>);

impl ByLength {
    pub(super) fn new(modulus: UBig) -> Self {
        Self(Euclid(BigRing::new(modulus)))
    }

    fn ring(&self) -> &BigRing {
        &self.0.0
    }

    /// The routes in the ring, if so many matrices of this shape fit.
    fn euclid(&self, (nrows, ncols): (usize, usize), copies: usize) -> Result<&Euclid<BigRing>> {
        memory::ensure(nrows.saturating_mul(ncols), copies * self.ring().residue_size())?;
        Ok(&self.0)
    }
}

impl Routes for ByLength {
    fn det(&self, a: Form<'_>, cx: &Context) -> Result<UBig> {
        Ok(self.ring().reduce(det_of_form(reduce::shortest(self.ring(), a)?, cx)?.numerator()))
    }

    fn trace(&self, a: Form<'_>) -> Result<UBig> {
        self.0.trace(a)
    }

    fn adjugate(&self, a: Form<'_>, cx: &Context) -> Result<Residues> {
        self.euclid(a.shape(), 5)?.adjugate(a, cx)
    }

    fn charpoly(&self, a: Form<'_>, cx: &Context) -> Result<Residues> {
        self.euclid(a.shape(), 2)?.charpoly(a, cx)
    }

    fn solve(&self, a: Form<'_>, b: Option<Form<'_>>, cx: &Context) -> Result<Residues> {
        self.euclid(a.shape(), 5)?.solve(a, b, cx)
    }

    fn rank(&self, a: Form<'_>, cx: &Context) -> Result<usize> {
        let (pivots, a) = peel(self.ring(), a)?;
        Ok(pivots + self.euclid(a.shape(), 1)?.rank(a, cx)?)
    }
}
