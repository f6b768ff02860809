//! The rank: a lower bound from one prime, and a proof that it is the upper one.

use super::residues::Basis;
use crate::arch::Zmod;
use crate::bound::minor_bits;
use crate::context::{Context, parallel};
use crate::crt::{Primes, driver};
use crate::dixon::{System, columns_depend};
use crate::error::Result;
use crate::kernel::Panels;
use crate::matrix::{Form, Integers, MatrixLike};
use crate::sparse::peel;
use crate::zmod::{self, Lu};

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
    rank_of_form(matrix.form()?, &Context::current())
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
    let a = core.into_cleared()?.integers;
    let tall = if nrows < ncols { a.transpose() } else { a };
    Ok(peeled + parallel::enter(Lu::cost(tall.ncols(), cx), || column_rank(&tall, cx))?)
}

/// A rank r modulo a prime shows a minor of order r that is not zero. It is the rank if the other columns
/// depend on those of the pivots, or if no prime among enough to pass the minors of order r + 1 gives more.
/// Where that fails the prime was unlucky, and only finitely many are.
fn column_rank(a: &Integers<'_>, cx: &Context) -> Result<usize> {
    let (nrows, ncols, mut primes) = (a.nrows(), a.ncols(), Primes::new(cx));
    loop {
        let ring = Zmod::new(primes.draw()?);
        let profile = zmod::rank(Panels::reduce(a, ring)?, ring, cx)?;
        let rank = profile.rank();
        if rank == ncols {
            return Ok(rank);
        }
        let bits = minor_bits(a, rank + 1).saturating_sub(ring.modulus().ilog2() as usize);
        let (steps, limbs) = (Basis::size(bits) as f64, a.limbs());
        let prime_cost = (nrows * ncols) as f64 * (2.0 + rank as f64 / 2.0 * cx.kernel.product_cost())
            + 300.0 * rank as f64
            + limbs as f64 * cx.kernel.product_cost();
        let lifting_cost = (ncols - rank) as f64 * System::step_cost(rank, limbs / ncols * rank, cx);
        let proved = if (steps - 2.0) * prime_cost > steps * lifting_cost {
            let [rows, cols] = profile.others(nrows, ncols);
            columns_depend(a, (&profile.rows, &rows), (&profile.cols, &cols), ring, cx)?
        } else {
            let agrees = |a, ring, cx: &Context| Ok(zmod::rank(a, ring, cx)?.rank() <= rank);
            !driver::map(a, &primes.draw_bits(bits, |_| true)?, prime_cost, cx, agrees)?.contains(&false)
        };
        if proved {
            return Ok(rank);
        }
    }
}
