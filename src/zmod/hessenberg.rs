//! The Hessenberg form of a matrix from Krylov sequences, and from it the characteristic polynomial.
//!
//! Each row of a triangular basis B comes from the one before: bₖ₊₁ = bₖA + Σ cₖⱼbⱼ over j ≤ k, where the
//! multipliers c clear the columns up to k. When nothing is left, the rows so far span an invariant
//! subspace, and a unit vector starts the next block. So BAB⁻¹ = H, which is −c on and below the diagonal,
//! and has ones just above it within each block. Every entry is one long sum, and is reduced once.

use std::ops::Range;
use std::slice;

use super::row::Row;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, Left, Panels, Residue, Strip, WIDTH};

/// The coefficients of det(xI − A), the constant first. Modulo a prime it is never `None`.
pub(crate) fn charpoly<F: Field>(
    a: Panels<F::Residue>,
    field: F,
    cx: &Context,
) -> Result<Option<Vec<F::Residue>>> {
    parallel::enter(field.costs().charpoly(a.nrows()), || {
        let Some(form) = Hessenberg::new(a, field, cx)? else { return Ok(None) };
        let mut product = vec![field.one()];
        for block in &form.blocks {
            product = multiply(&product, &form.block_polynomial(block.clone(), cx)?, field);
        }
        Ok(Some(product))
    })
}

fn multiply<F: Field>(f: &[F::Residue], g: &[F::Residue], field: F) -> Vec<F::Residue> {
    let mut product = vec![F::Residue::default(); f.len() + g.len() - 1];
    for (shift, &x) in f.iter().enumerate() {
        for (sum, &y) in product[shift..].iter_mut().zip(g) {
            *sum = field.add(*sum, field.mul(x, y));
        }
    }
    product
}

/// B·A = H·B, once the rows and the columns of A are both put in the order `lines`.
pub(super) struct Hessenberg<F: Field> {
    field: F,
    pub(super) lines: Vec<usize>,
    pub(super) basis: Panels<F::Residue>,
    pub(super) multipliers: Panels<F::Residue>,
    pub(super) blocks: Vec<Range<usize>>,
    /// −1 over each entry on the diagonal of the basis so far.
    negated_pivots: Vec<F::Residue>,
    /// −D⁻¹ for each complete square D that a panel of the basis has on the diagonal.
    negated_inverses: Vec<[Strip<F::Residue>; WIDTH]>,
}

impl<F: Field> Hessenberg<F> {
    pub(super) fn new(mut a: Panels<F::Residue>, field: F, cx: &Context) -> Result<Option<Self>> {
        let order = a.nrows();
        let mut form = Self {
            field,
            lines: (0..order).collect(),
            basis: Panels::zeros(order, order)?,
            multipliers: Panels::zeros(order, order)?,
            blocks: Vec::new(),
            negated_pivots: Vec::with_capacity(order),
            negated_inverses: Vec::new(),
        };
        let phase = cx.phase("reducing", order);
        let mut row = Row::<F>::zeros(order);
        for k in 0..order {
            if (k..order).all(|col| row[col].is_zero()) {
                row[k] = field.one();
                form.blocks.push(k..k);
            }
            let unit = (k..order).find_map(|col| Some((col, field.inverse(row[col])?)));
            let Some((col, inverse)) = unit else { return Ok(None) };
            row.store(&mut form.basis, k);
            if col != k {
                form.swap_lines(&mut a, k, col);
            }
            form.accept(inverse);
            row = Row::zeros(order);
            row.add_product(&Row::of(&form.basis, k), &a, &|_| k..order, field);
            form.eliminate(&mut row).store(&mut form.multipliers, k);
            phase.advance(1)?;
        }
        Ok(Some(form))
    }

    fn swap_lines(&mut self, a: &mut Panels<F::Residue>, k: usize, other: usize) {
        self.lines.swap(k, other);
        a.swap_rows(k, other);
        for (rows, matrix) in [(k..a.nrows(), a), (0..k + 1, &mut self.basis)] {
            for row in rows {
                (matrix[(row, k)], matrix[(row, other)]) = (matrix[(row, other)], matrix[(row, k)]);
            }
        }
    }

    /// Counts in the row of the basis that was stored last, given the inverse of its pivot.
    fn accept(&mut self, inverse: F::Residue) {
        self.negated_pivots.push(self.field.neg(inverse));
        let count = self.negated_pivots.len();
        self.blocks.last_mut().expect("the first row starts a block").end = count;
        if count.is_multiple_of(WIDTH) {
            self.negated_inverses.push(std::array::from_fn(|col| {
                let mut unit = Strip::default();
                unit[col] = self.field.one();
                self.substitute(&mut unit, count - WIDTH)
            }));
        }
    }

    /// Adds multiples of the basis so far that clear its columns in `row`, and returns the multipliers.
    fn eliminate(&self, row: &mut Row<F>) -> Row<F> {
        let (count, field) = (self.negated_pivots.len(), self.field);
        let mut multipliers = Row::zeros(self.lines.len());
        for (index, strip) in row.0.iter_mut().enumerate().take(count.div_ceil(WIDTH)) {
            multipliers.add_times(strip, self.basis.panel(index), 0..index * WIDTH, field);
            let out = &mut multipliers.0[index];
            if let Some(negated_inverse) = self.negated_inverses.get(index) {
                field.add_product(
                    slice::from_mut(out),
                    Left::of_panel(&[std::mem::take(strip)]),
                    negated_inverse,
                );
            } else {
                *out = self.substitute(strip, index * WIDTH);
            }
        }
        row.add_product(&multipliers, &self.basis, &|first| 0..if first < count { 0 } else { count }, field);
        multipliers
    }

    /// The same within the panel that starts at column `first`, by the rows from `first` on.
    fn substitute(&self, strip: &mut Strip<F::Residue>, first: usize) -> Strip<F::Residue> {
        let (field, mut multipliers) = (self.field, Strip::default());
        let width = WIDTH.min(self.lines.len() - first);
        let rows = self.basis.panel(first / WIDTH)[first..].iter().zip(&self.negated_pivots[first..]);
        for (col, (row, &negated_pivot)) in rows.enumerate() {
            multipliers[col] = field.mul(strip[col], negated_pivot);
            for (x, &y) in strip[col..width].iter_mut().zip(&row[col..]) {
                *x = field.add(*x, field.mul(multipliers[col], y));
            }
        }
        multipliers
    }

    /// The characteristic polynomial of one diagonal block of H.
    ///
    /// Modulo the earlier blocks, row k of a block is its first row times pₖ(A), where p₀ = 1 and
    /// pₖ₊₁ = x·pₖ + Σ cₖⱼpⱼ. The polynomial after the last row gives zero, and has the block's degree.
    pub(super) fn block_polynomial(&self, block: Range<usize>, cx: &Context) -> Result<Vec<F::Residue>> {
        let degree = block.len();
        let mut earlier = Panels::zeros(degree, degree)?;
        let (mut polynomial, mut multipliers) = (Row::<F>::zeros(degree + 1), Row::zeros(degree));
        polynomial[0] = self.field.one();
        let phase = cx.phase("expanding", degree);
        for k in 0..degree {
            polynomial.store(&mut earlier, k);
            for j in (0..=k).rev() {
                polynomial[j + 1] = std::mem::take(&mut polynomial[j]);
                multipliers[j] = self.multipliers[(block.start + k, block.start + j)];
            }
            polynomial.add_product(&multipliers, &earlier, &|first| first..k + 1, self.field);
            phase.advance(1)?;
        }
        Ok((0..=degree).map(|power| polynomial[power]).collect())
    }
}
