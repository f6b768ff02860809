//! The reduced row echelon form, held as the relations among the columns, and what is read off it.

use super::bits::Bits;
use super::ring::Ring;
use super::ring::euclid::clear_column;
use super::{Pluq, Solve, Solver};
use crate::context::{Context, parallel};
use crate::error::{Error, Result};
use crate::kernel::{Field, Panels};
use crate::matrix::Matrix;
use crate::memory;
use crate::tuning::SOLVE_ROWS;

/// Column `free[k]` of a matrix is the sum of `coefficients[(k, i)]` times column `pivots[i]`.
pub(crate) struct Echelon<T> {
    /// The column rank profile. It ascends, and so do the other columns.
    pub(crate) pivots: Vec<usize>,
    pub(crate) free: Vec<usize>,
    pub(crate) coefficients: Matrix<T>,
}

impl<T> Echelon<T> {
    /// That of a matrix of zeros.
    pub(crate) fn of_zeros(ncols: usize) -> Result<Self> {
        let coefficients = Matrix::from_vec(ncols, 0, Vec::new())?;
        Ok(Self { pivots: Vec::new(), free: other_lines(&[], ncols)?, coefficients })
    }

    /// The same form, with the coefficients in another type.
    pub(crate) fn try_map<U>(self, f: impl FnOnce(Matrix<T>) -> Result<Matrix<U>>) -> Result<Echelon<U>> {
        Ok(Echelon { pivots: self.pivots, free: self.free, coefficients: f(self.coefficients)? })
    }

    fn ncols(&self) -> usize {
        self.pivots.len() + self.free.len()
    }
}

impl<T: Clone> Echelon<T> {
    /// The form itself, with zero rows up to `nrows`.
    pub(crate) fn into_rref(self, nrows: usize, [zero, one]: [T; 2]) -> Result<Matrix<T>> {
        let (rank, mut rref) =
            (self.pivots.len(), Matrix::from_fn(nrows, self.ncols(), |_, _| zero.clone())?);
        for (row, &col) in self.pivots.iter().enumerate() {
            rref[(row, col)] = one.clone();
        }
        for (index, x) in self.coefficients.into_vec().into_iter().enumerate() {
            rref[(index % rank, self.free[index / rank])] = x;
        }
        Ok(rref)
    }

    /// A row for each free column: the null vector with 1 there and 0 at the other free columns.
    pub(crate) fn into_nullspace(self, [zero, one]: [T; 2], negate: impl Fn(T) -> T) -> Result<Matrix<T>> {
        let rank = self.pivots.len();
        let mut basis = Matrix::from_fn(self.free.len(), self.ncols(), |_, _| zero.clone())?;
        for (row, &col) in self.free.iter().enumerate() {
            basis[(row, col)] = one.clone();
        }
        for (index, x) in self.coefficients.into_vec().into_iter().enumerate() {
            basis[(index / rank, self.pivots[index % rank])] = negate(x);
        }
        Ok(basis)
    }

    /// For the form of [A | B], where A has `ncols` columns: the X with AX = B whose free variables are zero.
    pub(crate) fn into_solution(self, ncols: usize, zero: T) -> Result<Matrix<T>> {
        if self.pivots.last().is_some_and(|&col| col >= ncols) {
            return Err(Error::NoSolution);
        }
        let (rank, count) = (self.pivots.len(), self.ncols() - ncols);
        let mut x = Matrix::from_fn(ncols, count, |_, _| zero.clone())?;
        let coefficients = self.coefficients.into_vec().into_iter().skip((ncols - rank) * rank);
        for (index, coefficient) in coefficients.enumerate() {
            x[(self.pivots[index % rank], index / rank)] = coefficient;
        }
        Ok(x)
    }
}

/// The numbers below `count` that are not among the ascending `lines`.
pub(crate) fn other_lines(lines: &[usize], count: usize) -> Result<Vec<usize>> {
    memory::ensure(count, size_of::<usize>())?;
    Ok((0..count).filter(|line| lines.binary_search(line).is_err()).collect())
}

/// The echelon form modulo 2.
pub(crate) fn by_bits(mut a: Bits, cx: &Context) -> Result<Echelon<u64>> {
    let pivots = a.reduce(cx)?;
    let free = other_lines(&pivots, a.shape().1)?;
    let coefficients = Matrix::from_fn(free.len(), pivots.len(), |k, row| a.get(row, free[k]).into())?;
    Ok(Echelon { pivots, free, coefficients })
}

/// The echelon form modulo a prime, from one factorisation.
pub(crate) fn by_pluq<F: Field>(
    a: &Panels<F::Residue>,
    field: F,
    cx: &Context,
) -> Result<Echelon<F::Residue>> {
    parallel::enter(field.costs().pluq(a.nrows().min(a.ncols())), || {
        let copy = || a.block(0, a.nrows(), a.ncols());
        let solver = Solver::of_pluq(Pluq::new(copy()?, field, cx)?, copy, cx)?.transpose()?;
        let (pivots, free) = solver.profile().rows.split_at(solver.profile().rank);
        let (rank, rows) = (pivots.len(), &solver.profile().cols);
        memory::ensure(free.len() * rank, 2 * size_of::<F::Residue>())?;
        let phase = cx.phase("solving", free.len());
        let blocks = parallel::try_map(free.len() as f64 * solver.cost(), free.chunks(SOLVE_ROWS), |cols| {
            let mut block = Panels::from_fn(cols.len(), rank, |k, i| a[(rows[i], cols[k])])?;
            solver.solve(&mut block)?;
            phase.advance(cols.len()).map(|()| block)
        })?;
        let coefficients =
            Matrix::from_fn(free.len(), rank, |k, i| blocks[k / SOLVE_ROWS][(k % SOLVE_ROWS, i)])?;
        Ok(Echelon { pivots: pivots.into(), free: free.into(), coefficients })
    })
}

/// The same with nothing but a ring's arithmetic. It gives `None` if a pivot is no unit, which shows that the
/// modulus is not prime. Otherwise the form is right modulo each of its prime factors.
pub(crate) fn by_euclid<R: Ring>(
    ring: &R,
    mut a: Matrix<R::Residue>,
    cx: &Context,
) -> Result<Option<Echelon<R::Residue>>> {
    let (nrows, ncols) = (a.nrows(), a.ncols());
    let (phase, mut pivots, mut free) = (cx.phase("eliminating", ncols), Vec::new(), Vec::new());
    for col in 0..ncols {
        let top = pivots.len();
        if top < nrows {
            clear_column(ring, &mut a, (top, col), &phase)?;
        }
        if top == nrows || ring.is_zero(&a[(top, col)]) {
            free.push(col);
        } else {
            let Some(inverse) = ring.inverse(&a[(top, col)]) else { return Ok(None) };
            let row = &mut a.row_mut(top)[col..];
            row.swap_with_slice(&mut ring.multiple(&inverse, row));
            pivots.push(col);
        }
        phase.advance(1)?;
    }
    let rank = pivots.len();
    let upper = a.submatrix(&Vec::from_iter(0..rank), &pivots)?;
    let phase = cx.phase("substituting", free.len());
    let cost = (rank * rank) as f64 * free.len() as f64 * ring.cost() / 2.0;
    let solutions = parallel::try_map(cost, &free, |&col| {
        let mut x = vec![ring.zero(); rank];
        for row in (0..rank).rev() {
            x[row] = ring.sub(&a[(row, col)], &ring.dot(&upper.row(row)[row + 1..], &x[row + 1..]));
        }
        phase.advance(1).map(|()| x)
    })?;
    let coefficients = Matrix::from_vec(free.len(), rank, solutions.into_iter().flatten().collect())?;
    Ok(Some(Echelon { pivots, free, coefficients }))
}
