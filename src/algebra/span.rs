//! Writing vectors in terms of the lines of an integer matrix that are independent modulo a prime.

use super::product::row_products;
use super::{solve, sparse};
use crate::bound::{hadamard, minor_bits};
use crate::context::Context;
use crate::dixon::{self, Factors, Operand};
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::number::IBig;
use crate::sparse::Csr;
use crate::tuning::algebra::{FEW_SOLUTIONS, LIFTING_ORDER};

/// The span of those columns of a matrix that have pivots modulo a prime, or of those rows.
///
/// They cross the other lines with pivots in a block that is invertible modulo the prime, and so over the
/// rationals. Solving with the block gives the only combination that can equal a vector.
pub(super) struct Span<'a> {
    a: Operand<'a>,
    /// The lines are the rows of the matrix as the factors have it.
    pub(super) factors: Box<dyn Factors>,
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
    pub(super) fn of_first_columns(a: Operand<'a>, prime: u64, cx: &Context) -> Result<Self> {
        match a {
            Operand::Dense(dense) => Self::new(a, &*dixon::factor_fully(dense, prime, cx)?),
            Operand::Sparse(sparse) => sparse::first_columns(sparse, prime, cx),
        }
    }

    /// The basis is the columns of the pivots of these factors of `a`.
    pub(super) fn new(a: Operand<'a>, factors: &dyn Factors) -> Result<Self> {
        let factors = factors.transposed()?;
        let profile = factors.profile();
        let [basis, others] = [&profile.rows[..profile.rank], &profile.rows[profile.rank..]].map(|lines| {
            let mut lines = lines.to_vec();
            lines.sort_unstable();
            lines
        });
        Ok(Self { a, factors, basis, others })
    }

    /// The span of the rows in place of the columns, or the reverse.
    pub(super) fn transposed(&self) -> Result<Self> {
        Self::new(self.a, &*self.factors)
    }

    /// The places in a line: first those where the pivots lie, and then the others.
    pub(super) fn places(&self) -> &[usize] {
        &self.factors.profile().cols
    }

    /// The entries of a dense matrix where `lines` and `places` cross, a line to a row.
    fn crossing(&self, a: &Integers<'_>, lines: &[usize], places: &[usize]) -> Result<Integers<'static>> {
        if self.factors.profile().transposed {
            Ok(a.submatrix(places, lines)?.transpose())
        } else {
            a.submatrix(lines, places)
        }
    }

    /// The entries of a sparse matrix in the ascending `lines`, each with the index of its line and its place.
    fn entries<'b>(&self, a: &'b Csr, lines: &[usize]) -> Vec<(usize, usize, &'b IBig)> {
        let axis = usize::from(self.factors.profile().transposed);
        let entry = |(at, x): ([usize; 2], _)| Some((lines.binary_search(&at[axis]).ok()?, at[1 - axis], x));
        a.pattern.positions().zip(&a.values).filter_map(entry).collect()
    }

    /// The ascending `lines`, one to a row.
    pub(super) fn vectors(&self, lines: &[usize]) -> Result<Integers<'static>> {
        match self.a {
            Operand::Dense(a) => self.crossing(a, lines, &Vec::from_iter(0..self.places().len())),
            Operand::Sparse(a) => {
                let mut vectors = Matrix::from_fn(lines.len(), self.places().len(), |_, _| IBig::ZERO)?;
                self.entries(a, lines).into_iter().for_each(|(k, place, x)| vectors[(k, place)] = x.clone());
                Ok(Integers::new(vectors))
            }
        }
    }

    /// For each row of `vectors`, the combination of the basis that agrees with it where the pivots lie.
    pub(super) fn solve(&self, vectors: &Integers<'_>, cx: &Context) -> Result<Combinations> {
        let (count, rank) = (vectors.nrows(), self.basis.len());
        let (places, all) = (&self.places()[..rank], |count| Vec::from_iter(0..count));
        let lift = |bounds| dixon::solve_rows(self.a, &*self.factors, vectors, bounds, cx);
        let anew = |block| solve::solve_rows(&block, &vectors.submatrix(&all(count), places)?, cx);
        let (numerators, divisors) = match self.a {
            _ if count == 0 || rank == 0 => {
                (Matrix::from_vec(count, rank, Vec::new())?, vec![IBig::ONE; count])
            }
            Operand::Sparse(a) => match a.minor_bits(rank) {
                bits if sparse::lifting_pays(a, self, vectors, bits, cx)? => lift([bits; 2])?,
                _ => anew(self.vectors(&self.basis)?.submatrix(&all(rank), places)?)?,
            },
            Operand::Dense(a) => match self.crossing(a, &self.basis, places)? {
                block if count > FEW_SOLUTIONS || rank < LIFTING_ORDER => anew(block)?,
                block => lift([minor_bits(&block, rank - 1), hadamard(&block)])?,
            },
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
        let (places, count) = (&self.places()[self.basis.len()..], vectors.nrows());
        if places.is_empty() || count == 0 {
            return Ok(None);
        }
        let sums = match self.a {
            Operand::Dense(a) => {
                let lines = self.crossing(a, &self.basis, places)?.transpose();
                row_products(&Integers::new(x.numerators.clone()), &lines, cx)?
            }
            Operand::Sparse(a) => {
                let mut sums = Matrix::from_fn(count, places.len(), |_, _| IBig::ZERO)?;
                let ([_, order], phase) = (self.factors.profile().places(), cx.phase("certifying", 0));
                for (line, place, entry) in self.entries(a, &self.basis) {
                    if let Some(index) = order[place].checked_sub(self.basis.len()) {
                        (0..count).for_each(|k| sums[(k, index)] += &x.numerators[(k, line)] * entry);
                        phase.advance(0)?;
                    }
                }
                sums
            }
        };
        let differs = |index: usize| {
            (0..count).any(|k| sums[(k, index)] != vectors.entry(k, places[index]) * &x.divisors[k])
        };
        Ok((0..places.len()).find(|&index| differs(index)).map(|index| places[index]))
    }

    /// Each of the ascending `lines` as a combination of the basis, if each is one.
    pub(super) fn express(&self, lines: &[usize], cx: &Context) -> Result<Option<Combinations>> {
        let vectors = self.vectors(lines)?;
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
