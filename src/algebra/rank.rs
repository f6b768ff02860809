//! The rank: a lower bound from one prime, and a proof that it is the upper one.

use super::residues::Basis;
use crate::arch::Zmod;
use crate::bound::minor_bits;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::{Form, Integers, MatrixLike, SparseMatrix};
use crate::modular::lift::{System, columns_depend};
use crate::modular::{Lu, Panels, Primes, field, images};
use crate::number::Rational;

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
        Form::Sparse(a) => peel(&a).map(|(peeled, core)| (peeled, Form::Sparse(core)))?,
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
        let profile = field::rank(Panels::reduce(a, ring)?, ring, cx)?;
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
            let agrees = |a, ring, cx: &Context| Ok(field::rank(a, ring, cx)?.rank() <= rank);
            !images::map(a, &primes.draw_bits(bits, |_| true)?, prime_cost, cx, agrees)?.contains(&false)
        };
        if proved {
            return Ok(rank);
        }
    }
}

/// Takes away each entry that is alone in its row or in its column, with both lines, which lowers the rank
/// by one. Returns the number of those, and what is left without its empty lines.
fn peel(a: &SparseMatrix<Rational>) -> Result<(usize, SparseMatrix<Rational>)> {
    // The lines that have entries are the vertices of a graph, the rows first, and the entries its edges.
    let ends = |(row, col, _)| [(0, row), (1, col)];
    let mut lines = Vec::from_iter(a.triples().flat_map(ends));
    lines.sort_unstable();
    lines.dedup();
    let edges =
        Vec::from_iter(a.triples().map(|x| ends(x).map(|end| lines.partition_point(|&line| line < end))));
    let mut neighbours = vec![Vec::new(); lines.len()];
    for &[row, col] in &edges {
        neighbours[row].push(col);
        neighbours[col].push(row);
    }

    let mut degrees = Vec::from_iter(neighbours.iter().map(Vec::len));
    let (mut pending, mut peeled) = (Vec::from_iter(0..lines.len()), 0);
    while let Some(line) = pending.pop() {
        if degrees[line] == 1 {
            let cross =
                *neighbours[line].iter().find(|&&other| degrees[other] > 0).expect("one entry is left");
            (degrees[cross], peeled) = (0, peeled + 1);
            for &other in &neighbours[cross] {
                degrees[other] = degrees[other].saturating_sub(1);
                pending.push(other);
            }
        }
    }

    let mut shape = [0; 2];
    let place = |(&(axis, _), &degree): (&(usize, usize), &usize)| {
        shape[axis] += usize::from(degree > 0);
        (degree > 0).then(|| shape[axis] - 1)
    };
    let places = Vec::from_iter(lines.iter().zip(&degrees).map(place));
    let core = edges
        .iter()
        .zip(a.triples())
        .filter_map(|(&[i, j], (.., x))| Some((places[i]?, places[j]?, x.clone())));
    Ok((peeled, SparseMatrix::from_triples(shape[0], shape[1], core)?))
}
