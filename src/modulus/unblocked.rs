//! Methods that go entry by entry, for a matrix so small that a panel's overhead would be most of its time.

use crate::kernel::{Field, Multiword, MultiwordField};
use crate::matrix::Matrix;
use crate::tuning::modulus::{MINORS_ORDER, WINOGRAD_ORDERS};

/// The determinant by expansion in minors, each under its set of columns. It needs no inverse.
pub(super) fn det_by_minors<const W: usize>(
    a: &Matrix<Multiword<W>>,
    field: &MultiwordField<W>,
) -> Multiword<W> {
    let (order, mut minors) = (a.nrows(), [field.one(); 1 << MINORS_ORDER]);
    for set in 1usize..1 << order {
        let (row, mut terms) =
            (a.row(order - set.count_ones() as usize), [[Multiword::default(); MINORS_ORDER]; 2]);
        let mut count = 0;
        for col in (0..order).filter(|col| set >> col & 1 == 1) {
            terms[0][count] = if count % 2 == 0 { row[col] } else { field.neg(row[col]) };
            terms[1][count] = minors[set ^ 1 << col];
            count += 1;
        }
        let [entries, cofactors] = terms.each_ref().map(|terms| &terms[..count]);
        minors[set] =
            if count == 1 { entries[0] } else { field.add_dot(Multiword::default(), entries, cofactors) };
    }
    minors[(1 << order) - 1]
}

/// Crout's factors: A = L·U up to the order of the rows, where U has ones on its diagonal.
pub(super) struct Crout<const W: usize> {
    /// L on and below the diagonal, and −U above it.
    factors: Matrix<Multiword<W>>,
    /// The columns of −U.
    columns: Vec<Multiword<W>>,
    /// The determinant of the square at the top left.
    pub(super) det: Multiword<W>,
}

impl<const W: usize> Crout<W> {
    /// The factors, if each column of that square has a unit to pivot on. Unless `all_units`, only the
    /// determinant is wanted, and the last pivot may be anything.
    pub(super) fn new(
        mut a: Matrix<Multiword<W>>,
        all_units: bool,
        field: &MultiwordField<W>,
    ) -> Option<Self> {
        let (nrows, ncols) = (a.nrows(), a.ncols());
        let (order, mut det) = (nrows.min(ncols), field.one());
        let mut columns = vec![Multiword::default(); ncols * order];
        // Winograd's identity halves the products. For each row and column, this cancels what it adds to a sum.
        let winograd = W == 1 && order >= WINOGRAD_ORDERS.start && field.has_spare_bit();
        let mut corrections = vec![Multiword::default(); if winograd { nrows + ncols } else { 0 }];
        for k in 0..order {
            if winograd && k > 0 && k % 2 == 0 {
                let rows = (k..nrows).map(|row| (row, a.row(row)));
                for (line, entries) in
                    rows.chain((k..ncols).map(|col| (nrows + col, &columns[col * order..])))
                {
                    corrections[line] =
                        field.add(corrections[line], field.mul(field.neg(entries[k - 2]), entries[k - 1]));
                }
            }
            let column = &columns[k * order..][..k];
            for index in k..nrows {
                let row = a.row_mut(index);
                row[k] = add_dot(field, row[k], [&row[..k], column], &corrections, [index, nrows + k]);
            }
            if k + 1 == nrows && !all_units {
                det = field.mul(det, a[(k, k)]);
                break;
            }
            let (row, inverse) = (k..nrows).find_map(|row| Some((row, field.inverse(a[(row, k)])?)))?;
            a.swap_rows(k, row);
            if winograd {
                corrections.swap(k, row);
            }
            let ((lower, upper), scale) = (a.row_mut(k).split_at_mut(k + 1), field.neg(inverse));
            det = field.mul(det, if row == k { lower[k] } else { field.neg(lower[k]) });
            for (col, x) in (k + 1..).zip(upper) {
                let column = &mut columns[col * order..][..=k];
                *x = field.mul(
                    scale,
                    add_dot(field, *x, [&lower[..k], &column[..k]], &corrections, [k, nrows + col]),
                );
                column[k] = *x;
            }
        }
        Some(Self { factors: a, columns, det })
    }

    /// The entries of the X with A·X = B, from the factors of \[A | B\].
    pub(super) fn solution(mut self, field: MultiwordField<W>) -> impl Fn(usize, usize) -> Multiword<W> {
        let (order, ncols) = (self.factors.nrows(), self.factors.ncols());
        // Back substitution turns each column of −L⁻¹B into that of −X.
        for (i, row) in self.factors.rows().enumerate().rev().skip(1) {
            for col in order..ncols {
                let x = &mut self.columns[col * order..][..order];
                x[i] = field.add_dot(x[i], &row[i + 1..order], &x[i + 1..]);
            }
        }
        move |i, j| field.neg(self.columns[(order + j) * order + i])
    }
}

/// `start` + Σ x·y, in pairs if there are corrections for its two `lines`.
#[inline(always)]
fn add_dot<const W: usize>(
    field: &MultiwordField<W>,
    start: Multiword<W>,
    [x, y]: [&[Multiword<W>]; 2],
    corrections: &[Multiword<W>],
    lines: [usize; 2],
) -> Multiword<W> {
    match (corrections.get(lines[0]), corrections.get(lines[1])) {
        (Some(&row), Some(&col)) if W == 1 => field.add_winograd_dot([start, row, col], x, y),
        _ => field.add_dot(start, x, y),
    }
}
