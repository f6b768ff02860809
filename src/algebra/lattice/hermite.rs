//! The Hermite form of a matrix of any shape and rank.

use dashu_int::ops::DivEuclid;
use num_bigint::BigInt;

use super::basis::Lattice;
use crate::algebra::echelon::certified_columns;
use crate::algebra::span::{Combinations, Span};
use crate::algebra::storage::Storage;
use crate::algebra::units::{Pivot, Units};
use crate::context::{Context, parallel};
use crate::dixon::Operand;
use crate::error::Result;
use crate::matrix::{Integers, Matrix, MatrixLike};
use crate::memory;
use crate::number::convert::to_bigint;
use crate::number::{IBig, UBig, bits};
use crate::sparse::Csr;
use crate::tuning::algebra::dense_cost;
use crate::tuning::big_product;

/// The row-style Hermite normal form of an integer matrix of any shape, with its zero rows.
///
/// Its rows generate the same lattice as those of the matrix. It is in echelon form, each pivot is positive,
/// and the entries above a pivot lie in `0..pivot`.
///
/// ```
/// use exact_det::{Matrix, hermite};
///
/// assert_eq!(hermite(&Matrix::from([[2, 3, 1], [4, 1, 7], [6, 4, 8]]))?.to_string(), "2 3  1\n0 5 -5\n0 0  0");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`NotInteger`](crate::Error::NotInteger) for a fraction, and those of [`rank`](crate::rank).
pub fn hermite<M: MatrixLike>(matrix: &M) -> Result<Matrix<BigInt>> {
    to_public(&of_storage(Storage::integral(matrix.form()?)?, &Context::current())?)
}

pub(super) fn to_public(a: &Matrix<IBig>) -> Result<Matrix<BigInt>> {
    memory::ensure(a.as_slice().iter().map(|x| bits(x) / 8).sum(), 1)?;
    Matrix::from_fn(a.nrows(), a.ncols(), |row, col| to_bigint(&a[(row, col)]))
}

pub(super) fn of_storage(a: Storage<'_>, cx: &Context) -> Result<Matrix<IBig>> {
    match a {
        Storage::Dense(a) => of_dense(&a, cx),
        Storage::Sparse(a) => of_sparse(&a, cx),
    }
}

fn of_dense(a: &Integers<'_>, cx: &Context) -> Result<Matrix<IBig>> {
    let mut h = Matrix::from_fn(a.nrows(), a.ncols(), |_, _| IBig::ZERO)?;
    if h.as_slice().is_empty() {
        return Ok(h);
    }
    let mut parts = Parts::new(a, None, cx)?;
    let rank = parts.pivots.len();
    for (row, entries) in parts.free_entries(&Vec::from_iter(0..rank), cx)?.into_iter().enumerate() {
        let basis = parts.lattice.basis.row_mut(row).iter_mut().map(std::mem::take);
        for (&col, x) in parts.pivots.iter().zip(basis).chain(parts.free.iter().zip(entries)) {
            h[(row, col)] = x;
        }
    }
    Ok(h)
}

/// The rows of the leading unit pivots, reduced, above the form of what they leave.
fn of_sparse(a: &Csr, cx: &Context) -> Result<Matrix<IBig>> {
    let mut h = Matrix::from_fn(a.pattern.shape().0, a.pattern.shape().1, |_, _| IBig::ZERO)?;
    let mut units = Units::new(a)?;
    let pivots = units.eliminate_in_order(cx)?;
    let ((core, cols), top) = (units.into_core()?, pivots.len());
    for (index, x) in of_dense(&core.into_dense()?, cx)?.into_vec().into_iter().enumerate() {
        h[(top + index / cols.len(), cols[index % cols.len()])] = x;
    }
    // For each row that is finished, the columns of its entries.
    let support = |row: &[IBig]| Vec::from_iter((0..row.len()).filter(|&col| !row[col].is_zero()));
    let mut supports = Vec::from_iter(h.rows().map(support));
    let phase = cx.phase("reducing", top);
    for (row, Pivot { col, entries }) in pivots.into_iter().enumerate().rev() {
        entries.into_iter().chain([(col, IBig::ONE)]).for_each(|(col, x)| h[(row, col)] = x);
        for (other, cols) in supports.iter().enumerate().skip(row + 1) {
            let (Some(&pivot), [upper, lower]) = (cols.first(), h.two_rows_mut(row, other)) else { break };
            if !upper[pivot].is_zero() {
                let quotient = (&upper[pivot]).div_euclid(&lower[pivot]);
                cols.iter().for_each(|&col| upper[col] -= &quotient * &lower[col]);
            }
        }
        supports[row] = support(h.row(row));
        // The rows above are likely to have as many bits as this one.
        if row % 256 == 255 {
            memory::ensure(256, supports[row].iter().map(|&col| 8 + bits(&h[(row, col)]) / 8).sum())?;
        }
        phase.advance(1)?;
    }
    Ok(h)
}

/// The form in the columns of its pivots, and the relations that give the free columns. Row operations keep
/// those, so they are the same for the form as for the matrix.
pub(super) struct Parts {
    pivots: Vec<usize>,
    pub(super) free: Vec<usize>,
    relations: Combinations,
    pub(super) lattice: Lattice,
}

impl Parts {
    /// The matrix has entries. `det` is the absolute value of its determinant, if that is known and not zero.
    pub(super) fn new(a: &Integers<'_>, det: Option<UBig>, cx: &Context) -> Result<Self> {
        parallel::enter(dense_cost((a.nrows(), a.ncols()), cx.costs()), || {
            let (span, relations) = certified_columns(Operand::Dense(a), cx)?;
            let lattice = Lattice::new(a, &span, det, cx)?;
            let Span { basis: pivots, others: free, .. } = span;
            Ok(Self { pivots, free, relations, lattice })
        })
    }

    /// For each of these rows of the form, its entries in the free columns.
    pub(super) fn free_entries(&self, rows: &[usize], cx: &Context) -> Result<Vec<Vec<IBig>>> {
        let (Combinations { numerators, divisors }, cols) = (&self.relations, self.lattice.essential());
        let length = numerators.as_slice().iter().map(bits).max().unwrap_or(0);
        let count = rows.len() * self.free.len();
        memory::ensure(count, size_of::<IBig>() + length / 4)?;
        let phase = cx.phase("multiplying", rows.len());
        parallel::try_map(count as f64 * (cols.len() + 1) as f64 * big_product(length), rows, |&line| {
            let row = self.lattice.basis.row(line);
            let support =
                Vec::from_iter(cols.iter().filter(|&&col| col > line && !row[col].is_zero()).chain([&line]));
            let entry =
                |(y, d): (&[IBig], &IBig)| support.iter().map(|&&col| &row[col] * &y[col]).sum::<IBig>() / d;
            phase.advance(1).map(|()| numerators.rows().zip(divisors).map(entry).collect())
        })
    }
}
