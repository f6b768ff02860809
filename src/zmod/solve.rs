//! Many right-hand sides for one factorisation, dense or sparse, across threads.

use super::{Profile, Solver};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, Panels};
use crate::{memory, tuning};

type Residue<S> = <<S as Solve>::Field as Field>::Residue;

/// Factors of the block D of the pivots of a matrix A. Rows are the unknowns, because a row times a panel is
/// the fast product.
pub(crate) trait Solve: Sized + Send + Sync {
    type Field: Field;

    fn field(&self) -> Self::Field;
    /// Where D lies in A.
    fn profile(&self) -> &Profile;
    /// det A, if it is square and either invertible or modulo a prime.
    fn det(&self) -> Residue<Self>;
    /// The time to solve for one row among many, in nanoseconds.
    fn cost(&self) -> f64;
    /// The factors of Aᵀ.
    fn transpose(&self) -> Result<Self>;
    /// Replaces B by the X with X·D = B, on this thread.
    fn solve(&self, b: &mut Panels<Residue<Self>>) -> Result<()>;
}

/// The X with A·X = `b`, for an invertible A.
pub(crate) fn solve<S: Solve>(
    solver: &S,
    b: &Panels<Residue<S>>,
    cx: &Context,
) -> Result<Panels<Residue<S>>> {
    solve_rows(&solver.transpose()?, b.ncols(), &|row, col| b[(col, row)], cx)?.transpose()
}

/// `factor`·A⁻¹.
pub(crate) fn inverse_times<S: Solve>(
    solver: &S,
    factor: Residue<S>,
    cx: &Context,
) -> Result<Panels<Residue<S>>> {
    let scalar = |row, col| if row == col { factor } else { Default::default() };
    solve_rows(solver, solver.profile().rank, &scalar, cx)
}

/// The X with X·A = B in the columns of the pivots, and with zeros for the rows of A that have none. B has
/// `nrows` rows and the given entries.
pub(crate) fn solve_rows<S: Solve>(
    solver: &S,
    nrows: usize,
    entry: &(impl Fn(usize, usize) -> Residue<S> + Sync),
    cx: &Context,
) -> Result<Panels<Residue<S>>> {
    let Profile { rows, cols, rank, .. } = solver.profile();
    // The blocks are a second copy, in pieces too small to be checked on their own.
    memory::ensure(nrows.saturating_mul(rows.len()), 2 * size_of::<Residue<S>>())?;
    let cost = nrows as f64 * solver.cost();
    let share = nrows.div_ceil(parallel::threads(cost)).clamp(1, tuning::SOLVE_ROWS);
    let phase = cx.phase("solving", nrows);
    let blocks = parallel::try_map(cost, (0..nrows).step_by(share), |first| {
        let mut block =
            Panels::from_fn(share.min(nrows - first), *rank, |row, col| entry(first + row, cols[col]))?;
        solver.solve(&mut block)?;
        phase.advance(block.nrows()).map(|()| block)
    })?;
    let [places, _] = solver.profile().places();
    Panels::new(nrows, rows.len(), &|row, first, out| {
        let (block, row) = (&blocks[row / share], row % share);
        for (out, &place) in out.iter_mut().zip(&places[first..]).filter(|(_, place)| *place < rank) {
            *out = block[(row, place)];
        }
    })
}

/// What is left of `a` once the solver's pivots are eliminated, in the order of its profile.
pub(crate) fn schur_complement<F: Field>(
    a: &Panels<F::Residue>,
    solver: &Solver<F>,
    cx: &Context,
) -> Result<Panels<F::Residue>> {
    let (Profile { rows, cols, rank, .. }, field) = (solver.profile(), solver.field());
    let ((pivot_rows, rows), cols) = (rows.split_at(*rank), &cols[*rank..]);
    let x = solve_rows(solver, rows.len(), &|row, col| field.neg(a[(rows[row], col)]), cx)?;
    let mut complement = a.submatrix(rows, cols)?;
    let x = x.submatrix(&Vec::from_iter(0..rows.len()), pivot_rows)?;
    field.matmul_add(&mut complement, [&x, &a.submatrix(pivot_rows, cols)?]);
    Ok(complement)
}
