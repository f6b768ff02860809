//! The rank: a lower bound from one prime, and a proof that it is the upper one.

use super::span::Span;
use super::sparse;
use super::storage::Storage;
use super::units::Units;
use crate::arch::Lane;
use crate::bound::minor_bits;
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Job, Primes};
use crate::dixon::{self, Operand};
use crate::error::Result;
use crate::matrix::{Form, Integers, MatrixLike, SparseMatrix};
use crate::small;
use crate::sparse::{Csr, peel};
use crate::tuning::algebra::MANY_RELATIONS;
use crate::zmod::Pluq;

/// The rank of a matrix of any shape, over the rationals.
///
/// There is no tolerance: a float counts as the exact number that it holds.
///
/// ```
/// use exact_det::{Matrix, rank};
///
/// assert_eq!(rank(&Matrix::from([[1, 2, 3], [4, 5, 6], [7, 8, 9], [1, 1, 1]]))?, 2);
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Those of [`det`](crate::det), except that the matrix need not be square.
pub fn rank<M: MatrixLike>(matrix: &M) -> Result<usize> {
    small::rank(matrix).map_or_else(|| rank_of_form(matrix.form()?, &Context::current()), Ok)
}

fn rank_of_form(form: Form<'_>, cx: &Context) -> Result<usize> {
    let (peeled, core) = match form {
        Form::Sparse(a) => peel(&a, |_| true).map(|(peeled, core)| (peeled, Form::Sparse(core)))?,
        dense => (0, dense),
    };
    let (nrows, ncols) = core.shape();
    if nrows == 0 || ncols == 0 {
        return Ok(peeled);
    }
    Ok(peeled + rank_of_storage(Storage::cleared(core)?.0, cx)?)
}

fn rank_of_storage(a: Storage<'_>, cx: &Context) -> Result<usize> {
    match a {
        Storage::Dense(a) if a.nrows() == 0 => Ok(0),
        Storage::Dense(a) => {
            let tall = if a.nrows() < a.ncols() { a.transpose() } else { a };
            parallel::enter(cx.costs().pluq(tall.ncols()), || column_rank(&tall, cx))
        }
        Storage::Sparse(a) if a.pattern.shape().0 < a.pattern.shape().1 => sparse_rank(&transposed(&a)?, cx),
        Storage::Sparse(a) => sparse_rank(&a, cx),
    }
}

fn transposed(a: &Csr) -> Result<Csr> {
    let (nrows, ncols) = a.pattern.shape();
    let triples = a.pattern.positions().zip(&a.values).map(|([row, col], x)| (col, row, x.clone().into()));
    Csr::cleared(Form::Sparse(SparseMatrix::from_triples(ncols, nrows, triples)?)).map(|(a, _)| a)
}

/// As [`column_rank`], with sparse factors.
fn sparse_rank(a: &Csr, cx: &Context) -> Result<usize> {
    let mut primes = Primes::new(cx);
    loop {
        let factors = sparse::factor(a, primes.draw()?, cx)?;
        let (rank, ncols) = (factors.profile().rank, a.pattern.shape().1);
        if rank == ncols {
            return Ok(rank);
        } else if ncols - rank > MANY_RELATIONS {
            let mut units = Units::new(a)?;
            if let pivots @ 1.. = units.eliminate_anywhere(cx)? {
                drop(factors);
                return Ok(pivots + rank_of_storage(units.into_core()?.0, cx)?);
            }
        }
        let span = Span::new(Operand::Sparse(a), &*factors)?;
        if sparse::depend(a, &span, &span.others, cx)? {
            return Ok(rank);
        }
    }
}

/// A rank r modulo a prime shows a minor of order r that is not zero. It is the rank if the other columns
/// depend on those of the pivots, or if no prime among enough to pass the minors of order r + 1 gives more.
/// Where that fails the prime was unlucky, and only finitely many are.
fn column_rank(a: &Integers<'_>, cx: &Context) -> Result<usize> {
    let (count, ncols, costs) = (a.nrows() * a.ncols(), a.ncols(), cx.costs());
    let mut primes = Primes::new(cx);
    loop {
        let factors = dixon::factor_fully(a, primes.draw()?, cx)?;
        let (rank, limbs) = (factors.profile().rank, a.limbs(costs.prime_bits));
        if rank == ncols {
            return Ok(rank);
        }
        let (bits, prime_cost) = (minor_bits(a, rank + 1), costs.rank(count, limbs, rank));
        let proved = if prime_cost > (ncols - rank) as f64 * costs.lifting_step(rank, limbs / ncols * rank) {
            dixon::columns_depend(Operand::Dense(a), &*factors, &factors.profile().cols[rank..], bits, cx)?
        } else {
            let exceeds = with_lane!(cx, L => Job::dense::<L>(a, 1, prime_cost, |a, field, cx| {
                Ok(Some(vec![L::of((Pluq::new(a, field, cx)?.profile.rank > rank).into())]))
            }));
            Driver::new(cx).run(bits, &exceeds)?.is_zero(0)
        };
        if proved {
            return Ok(rank);
        }
    }
}
