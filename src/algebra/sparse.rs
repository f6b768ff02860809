//! The rank, the rank profile and square systems of a sparse matrix, from its sparse factors.

use super::span::{Combinations, Span};
use crate::arch::Lane;
use crate::context::{Context, with_lane};
use crate::crt::Primes;
use crate::dixon::{self, Factors, Operand};
use crate::error::{Error, Result};
use crate::kernel::{Panels, WordField, residue};
use crate::matrix::Integers;
use crate::number::IBig;
use crate::sparse::{Csr, SparseSolver};
use crate::tuning::SOLVE_ROWS;
use crate::tuning::algebra::SMALL_SOLUTION_SHARE;
use crate::zmod::Pluq;

/// With as many pivots as the rank modulo the prime, wherever they cause little fill.
pub(super) fn factor(a: &Csr, prime: u64, cx: &Context) -> Result<Box<dyn Factors>> {
    with_lane!(cx, L => Ok(Box::new(SparseSolver::<L>::factor(a, prime, cx)?)))
}

/// Each of `vectors` as a combination of the columns of a square matrix, or [`Error::Singular`].
pub(super) fn solve(a: &Csr, vectors: &Integers<'_>, cx: &Context) -> Result<(Vec<usize>, Combinations)> {
    let mut primes = Primes::new(cx);
    loop {
        let span = Span::new(Operand::Sparse(a), &*factor(a, primes.draw()?, cx)?)?;
        if span.others.is_empty() {
            return span.solve(vectors, cx).map(|x| (span.basis, x));
        } else if depend(a, &span, &span.others[..1], cx)? {
            return Err(Error::Singular);
        }
    }
}

/// Whether lifting solves for `vectors` sooner than the multimodular method would with the dense block of
/// the pivots, whose minors are below 2^`bits`. It does if they are few, or if the first solution is small.
pub(super) fn lifting_pays(
    a: &Csr,
    span: &Span<'_>,
    vectors: &Integers<'_>,
    bits: usize,
    cx: &Context,
) -> Result<bool> {
    let (count, rank, costs) = (vectors.nrows(), span.basis.len(), cx.costs());
    let (primes, limbs) = (costs.primes(bits + vectors.max_bits()), a.total_bits() / costs.prime_bits);
    let by_primes =
        primes as f64 * costs.solutions(rank, count, limbs) + (rank * count) as f64 * costs.crt_entry(primes);
    if count as f64 * costs.solution(rank, bits, span.factors.step_cost() + limbs as f64) < by_primes {
        return Ok(true);
    }
    let first = vectors.submatrix(&[0], &Vec::from_iter(0..vectors.ncols()))?;
    Ok(dixon::small_solutions(Operand::Sparse(a), &*span.factors, &first, bits / SMALL_SOLUTION_SHARE, cx)?
        .is_some())
}

/// Whether each of the ascending `cols` is a combination of the columns of `span`.
///
/// The relations of a sparse matrix are often small, and then show long before the bound on its minors.
pub(super) fn depend(a: &Csr, span: &Span<'_>, mut cols: &[usize], cx: &Context) -> Result<bool> {
    let (bits, phase) = (a.minor_bits(span.basis.len() + 1), cx.phase("certifying", cols.len()));
    let (a, inner) = (Operand::Sparse(a), phase.context());
    while !cols.is_empty() && !span.basis.is_empty() {
        let (some, later) = cols.split_at(SOLVE_ROWS.min(cols.len()));
        let vectors = span.vectors(some)?;
        let found = dixon::small_solutions(a, &*span.factors, &vectors, bits / SMALL_SOLUTION_SHARE, inner)?;
        let Some((numerators, divisors)) = found else { break };
        if span.mismatch(&Combinations { numerators, divisors }, &vectors, inner)?.is_some() {
            return Ok(false);
        }
        phase.advance(some.len())?;
        cols = later;
    }
    Ok(cols.is_empty() || dixon::columns_depend(a, &*span.factors.transposed()?, cols, bits, cx)?)
}

/// The span of the column rank profile modulo `prime`. The first factors show which columns those are, and
/// unless their pivots happen to lie there, the matrix is factored again without the others.
pub(super) fn first_columns<'a>(a: &'a Csr, prime: u64, cx: &Context) -> Result<Span<'a>> {
    let span = Span::new(Operand::Sparse(a), &*factor(a, prime, cx)?)?;
    let free = if span.others.is_empty() {
        Vec::new()
    } else if span.others.len() > span.basis.len() {
        dixon::factor_fully(&a.to_dense()?, prime, cx)?.profile().cols[span.basis.len()..].into()
    } else {
        with_lane!(cx, L => free_columns::<L>(&span, cx)?)
    };
    if free == span.others {
        return Ok(span);
    }
    drop(span);
    let kept = |([_, col], x): ([usize; 2], &IBig)| {
        if free.binary_search(&col).is_ok() { IBig::ZERO } else { x.clone() }
    };
    let without =
        Csr { pattern: a.pattern.clone(), values: a.pattern.positions().zip(&a.values).map(kept).collect() };
    Span::new(Operand::Sparse(a), &*factor(&without, prime, cx)?)
}

/// A column is free if a null vector ends there. So the free columns are the rank profile, from the right,
/// of any basis of the null space.
fn free_columns<L: Lane>(span: &Span<'_>, cx: &Context) -> Result<Vec<usize>> {
    let (prime, profile) = (span.factors.prime(), span.factors.profile());
    let (count, rank, last) = (span.others.len(), profile.rank, profile.rows.len() - 1);
    let (mut reversed, phase) = (Panels::zeros(count, last + 1)?, cx.phase("solving", count));
    for (first, cols) in (0..).step_by(SOLVE_ROWS).zip(span.others.chunks(SOLVE_ROWS)) {
        let vectors = span.vectors(cols)?;
        let entry = |index: usize| residue(&vectors.entry(index / rank, profile.cols[index % rank]), prime);
        let mut words = Vec::from_iter((0..cols.len() * rank).map(entry));
        span.factors.solve_words(&mut words, cols.len())?;
        for (row, (words, &col)) in (first..).zip(words.chunks(rank).zip(cols)) {
            reversed[(row, last - col)] = L::of(prime - 1);
            words.iter().zip(&profile.rows).for_each(|(&x, &pivot)| reversed[(row, last - pivot)] = L::of(x));
        }
        phase.advance(cols.len())?;
    }
    let ends = Pluq::new(reversed, WordField::<L>::new(prime, cx), cx)?.profile.cols;
    Ok(ends[..count].iter().rev().map(|col| last - col).collect())
}
