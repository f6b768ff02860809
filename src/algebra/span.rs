//! Writing vectors in terms of the lines of an integer matrix that are independent modulo a prime.

use super::product::row_products;
use super::solve;
use super::tuning::{FEW_SOLUTIONS, LIFTING_ORDER};
use crate::bound::{hadamard, minor_bits};
use crate::context::Context;
use crate::dixon::{self, Factors, Operand};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::IBig;

/// The span of those columns of a matrix that have pivots modulo a prime, or of those rows.
///
/// They cross the other lines with pivots in a block that is invertible modulo the prime, and so over the
/// rationals. Solving with the block gives the only combination that can equal a vector.
pub(super) struct Span<'a> {
    a: &'a Integers<'a>,
    /// The lines are the rows of the matrix as the factors have it.
    factors: Box<dyn Factors>,
    /// The lines with pivots, in ascending order.
    pub(super) basis: Vec<usize>,
    /// The lines without, in ascending order.
    pub(super) others: Vec<usize>,
}

/// Row k of `numerators`, over `divisors[k]`, has a coefficient for each line of a basis.
pub(super) struct Combinations {
    pub(super) numerators: Matrix<IBig>,
    pub(super) divisors: Vec<IBig>,
}

impl<'a> Span<'a> {
    /// The basis is the column rank profile modulo `prime`.
    pub(super) fn of_columns(a: &'a Integers<'a>, prime: u64, cx: &Context) -> Result<Self> {
        Ok(Self::new(a, dixon::factor_fully(a, prime, cx)?.transposed()?))
    }

    fn new(a: &'a Integers<'a>, factors: Box<dyn Factors>) -> Self {
        let profile = factors.profile();
        let [basis, others] = [&profile.rows[..profile.rank], &profile.rows[profile.rank..]].map(|lines| {
            let mut lines = lines.to_vec();
            lines.sort_unstable();
            lines
        });
        Self { a, factors, basis, others }
    }

    /// The span of the rows in place of the columns, or the reverse.
    pub(super) fn transposed(&self) -> Result<Self> {
        Ok(Self::new(self.a, self.factors.transposed()?))
    }

    /// The places in a line: first those where the pivots lie, and then the others.
    pub(super) fn places(&self) -> &[usize] {
        &self.factors.profile().cols
    }

    /// The entries of `lines` at `places`, a line to a row.
    fn crossing(&self, lines: &[usize], places: &[usize]) -> Result<Integers<'static>> {
        if self.factors.profile().transposed {
            Ok(self.a.submatrix(places, lines)?.transpose())
        } else {
            self.a.submatrix(lines, places)
        }
    }

    /// For each row of `vectors`, the combination of the basis that agrees with it where the pivots lie.
    pub(super) fn solve(&self, vectors: &Integers<'_>, cx: &Context) -> Result<Combinations> {
        let (count, rank) = (vectors.nrows(), self.basis.len());
        let places = &self.places()[..rank];
        let block = self.crossing(&self.basis, places)?;
        let (numerators, divisors) = if count == 0 || rank == 0 {
            (Matrix::from_vec(count, rank, Vec::new())?, vec![IBig::ONE; count])
        } else if count <= FEW_SOLUTIONS && rank >= LIFTING_ORDER {
            let bounds = [minor_bits(&block, rank - 1), hadamard(&block)];
            dixon::solve_rows(Operand::Dense(self.a), &*self.factors, vectors, bounds, cx)?
        } else {
            solve::solve_rows(&block, &vectors.submatrix(&Vec::from_iter(0..count), places)?, cx)?
        };
        Ok(Combinations { numerators, divisors })
    }

    /// A place at which one of the combinations from [`Self::solve`] is not its vector, if there is one.
    pub(super) fn mismatch(
        &self,
        x: &Combinations,
        vectors: &Integers<'_>,
        cx: &Context,
    ) -> Result<Option<usize>> {
        let places = &self.places()[self.basis.len()..];
        if places.is_empty() || vectors.nrows() == 0 {
            return Ok(None);
        }
        let lines = self.crossing(&self.basis, places)?.transpose();
        let sums = row_products(&Integers::new(x.numerators.clone()), &lines, cx)?;
        let differs = |index: usize| {
            (0..sums.nrows()).any(|k| sums[(k, index)] != vectors.entry(k, places[index]) * &x.divisors[k])
        };
        Ok((0..places.len()).find(|&index| differs(index)).map(|index| places[index]))
    }

    /// Each of `lines` as a combination of the basis, if each is one.
    pub(super) fn express(&self, lines: &[usize], cx: &Context) -> Result<Option<Combinations>> {
        let vectors = self.crossing(lines, &Vec::from_iter(0..self.places().len()))?;
        let x = self.solve(&vectors, cx)?;
        Ok(self.mismatch(&x, &vectors, cx)?.is_none().then_some(x))
    }

    /// The same, if each is a combination of the lines of the basis that come before it. The basis is then
    /// the rank profile over the rationals too, up to the first other line that is not in `lines`.
    pub(super) fn express_by_earlier(&self, lines: &[usize], cx: &Context) -> Result<Option<Combinations>> {
        let by_earlier = |(row, line): (&[IBig], &usize)| {
            row[self.basis.partition_point(|pivot| pivot < line)..].iter().all(IBig::is_zero)
        };
        Ok(self.express(lines, cx)?.filter(|x| x.numerators.rows().zip(lines).all(by_earlier)))
    }
}
