//! The Hessenberg form of a matrix from Krylov sequences, and from it the characteristic polynomial.
//!
//! Each row of a triangular basis B comes from the one before: bₖ₊₁ = bₖA + Σ cₖⱼbⱼ over j ≤ k, where the
//! multipliers c clear the columns up to k. When nothing is left, the rows so far span an invariant
//! subspace, and a unit vector starts the next block. So BAB⁻¹ = H, which is −c on and below the diagonal,
//! and has ones just above it within each block. Every entry is one long sum, and is reduced once.

use std::ops::Range;
use std::slice;

use super::row::Row;
use crate::arch::Zmod;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Left, Panels, Strip, WIDTH, add_product};

/// The time of [`charpoly`] on one core, in nanoseconds.
pub(crate) fn charpoly_cost(order: usize, cx: &Context) -> f64 {
    let n = order as f64;
    (2.0 * n + 100.0) * n * n * cx.kernel.product_cost() + 500.0 * n
}

/// The coefficients of det(xI − A), the constant first. Modulo a prime it is never `None`.
pub(crate) fn charpoly(a: Panels, ring: Zmod, cx: &Context) -> Result<Option<Vec<u64>>> {
    parallel::enter(charpoly_cost(a.nrows(), cx), || {
        let Some(form) = Hessenberg::new(a, ring, cx)? else { return Ok(None) };
        let mut product = vec![ring.residue(1)];
        for block in &form.blocks {
            product = multiply(&product, &form.block_polynomial(block.clone(), cx)?, ring);
        }
        Ok(Some(product))
    })
}

fn multiply(f: &[u64], g: &[u64], ring: Zmod) -> Vec<u64> {
    let mut product = vec![0; f.len() + g.len() - 1];
    for (shift, &x) in f.iter().enumerate() {
        for (sum, &y) in product[shift..].iter_mut().zip(g) {
            *sum = ring.add(*sum, ring.mul(x, y));
        }
    }
    product
}

/// B·A = H·B, once the rows and the columns of A are both put in the order `lines`.
pub(super) struct Hessenberg {
    ring: Zmod,
    pub(super) lines: Vec<usize>,
    pub(super) basis: Panels,
    pub(super) multipliers: Panels,
    pub(super) blocks: Vec<Range<usize>>,
    /// −1 over each entry on the diagonal of the basis so far.
    negated_pivots: Vec<u64>,
    /// −D⁻¹ for each complete square D that a panel of the basis has on the diagonal.
    negated_inverses: Vec<[Strip; WIDTH]>,
}

impl Hessenberg {
    pub(super) fn new(mut a: Panels, ring: Zmod, cx: &Context) -> Result<Option<Self>> {
        let order = a.nrows();
        let mut form = Self {
            ring,
            lines: (0..order).collect(),
            basis: Panels::zeros(order, order)?,
            multipliers: Panels::zeros(order, order)?,
            blocks: Vec::new(),
            negated_pivots: Vec::with_capacity(order),
            negated_inverses: Vec::new(),
        };
        let phase = cx.phase("reducing", order);
        let mut row = Row::zeros(order);
        for k in 0..order {
            if (k..order).all(|col| row[col] == 0) {
                row[k] = ring.residue(1);
                form.blocks.push(k..k);
            }
            let unit = (k..order).find_map(|col| Some((col, ring.inverse(row[col])?)));
            let Some((col, inverse)) = unit else { return Ok(None) };
            row.store(&mut form.basis, k);
            if col != k {
                form.swap_lines(&mut a, k, col);
            }
            form.accept(inverse);
            row = Row::zeros(order);
            row.add_product(&Row::of(&form.basis, k), &a, |_| k..order, ring, cx);
            form.eliminate(&mut row, cx).store(&mut form.multipliers, k);
            phase.advance(1)?;
        }
        Ok(Some(form))
    }

    fn swap_lines(&mut self, a: &mut Panels, k: usize, other: usize) {
        self.lines.swap(k, other);
        a.swap_rows(k, other);
        for (rows, matrix) in [(k..a.nrows(), a), (0..k + 1, &mut self.basis)] {
            for row in rows {
                (matrix[(row, k)], matrix[(row, other)]) = (matrix[(row, other)], matrix[(row, k)]);
            }
        }
    }

    /// Counts in the row of the basis that was stored last, given the inverse of its pivot.
    fn accept(&mut self, inverse: u64) {
        self.negated_pivots.push(self.ring.neg(inverse));
        let count = self.negated_pivots.len();
        self.blocks.last_mut().expect("the first row starts a block").end = count;
        if count.is_multiple_of(WIDTH) {
            self.negated_inverses.push(std::array::from_fn(|col| {
                let mut unit = Strip::default();
                unit[col] = self.ring.residue(1);
                self.substitute(&mut unit, count - WIDTH)
            }));
        }
    }

    /// Adds multiples of the basis so far that clear its columns in `row`, and returns the multipliers.
    fn eliminate(&self, row: &mut Row, cx: &Context) -> Row {
        let (count, ring) = (self.negated_pivots.len(), self.ring);
        let mut multipliers = Row::zeros(self.lines.len());
        for (index, strip) in row.0.iter_mut().enumerate().take(count.div_ceil(WIDTH)) {
            multipliers.add_times(strip, self.basis.panel(index), 0..index * WIDTH, ring, cx);
            let out = &mut multipliers.0[index];
            if let Some(negated_inverse) = self.negated_inverses.get(index) {
                let left = Left { strips: &[std::mem::take(strip)], stride: 0 };
                add_product(slice::from_mut(out), left, negated_inverse, ring, cx.kernel);
            } else {
                *out = self.substitute(strip, index * WIDTH);
            }
        }
        row.add_product(
            &multipliers,
            &self.basis,
            |first| 0..if first < count { 0 } else { count },
            ring,
            cx,
        );
        multipliers
    }

    /// The same within the panel that starts at column `first`, by the rows from `first` on.
    fn substitute(&self, strip: &mut Strip, first: usize) -> Strip {
        let (ring, mut multipliers) = (self.ring, Strip::default());
        let width = WIDTH.min(self.lines.len() - first);
        let rows = self.basis.panel(first / WIDTH)[first..].iter().zip(&self.negated_pivots[first..]);
        for (col, (row, &negated_pivot)) in rows.enumerate() {
            multipliers[col] = ring.mul(strip[col], negated_pivot);
            for (x, &y) in strip[col..width].iter_mut().zip(&row[col..]) {
                *x = ring.add(*x, ring.mul(multipliers[col], y));
            }
        }
        multipliers
    }

    /// The characteristic polynomial of one diagonal block of H.
    ///
    /// Modulo the earlier blocks, row k of a block is its first row times pₖ(A), where p₀ = 1 and
    /// pₖ₊₁ = x·pₖ + Σ cₖⱼpⱼ. The polynomial after the last row gives zero, and has the block's degree.
    pub(super) fn block_polynomial(&self, block: Range<usize>, cx: &Context) -> Result<Vec<u64>> {
        let degree = block.len();
        let mut earlier = Panels::zeros(degree, degree)?;
        let (mut polynomial, mut multipliers) = (Row::zeros(degree + 1), Row::zeros(degree));
        polynomial[0] = self.ring.residue(1);
        let phase = cx.phase("expanding", degree);
        for k in 0..degree {
            polynomial.store(&mut earlier, k);
            for j in (0..=k).rev() {
                polynomial[j + 1] = std::mem::take(&mut polynomial[j]);
                multipliers[j] = self.multipliers[(block.start + k, block.start + j)];
            }
            polynomial.add_product(&multipliers, &earlier, |first| first..k + 1, self.ring, cx);
            phase.advance(1)?;
        }
        Ok((0..=degree).map(|power| polynomial[power]).collect())
    }
}
