//! Cholesky factorisation of a shifted Gram matrix in floating point, with a proved error.

use crate::arch::{Aligned, Isa, LANES, dispatch};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::memory;

const WIDTH: usize = 2 * LANES;

/// The part of one row that lies in one panel of columns.
type Strip = Aligned<f64, WIDTH>;
type Block = [Strip; WIDTH];

/// A square matrix of floats, in panels of columns padded with zeros.
pub(crate) struct FloatMatrix {
    order: usize,
    panels: Vec<Vec<Strip>>,
}

impl FloatMatrix {
    /// `fill(row, first, entries)` writes the entries of a row from column `first` on.
    pub(crate) fn new(order: usize, fill: impl Fn(usize, usize, &mut [f64]) + Sync) -> Result<Self> {
        // The factor takes half as much again.
        memory::ensure(order * order, size_of::<f64>() * 3 / 2)?;
        let panel = |first: usize| {
            let strip = |row| {
                let mut strip = Strip::default();
                fill(row, first, &mut strip[..WIDTH.min(order - first)]);
                strip
            };
            (0..order).map(strip).collect()
        };
        Ok(Self { order, panels: parallel::map((order * order) as f64, (0..order).step_by(WIDTH), panel) })
    }
}

/// A bound on ‖RᵀR − SᵀS − shift·I‖₂ for the factor R of [`gram_pivots`], if that succeeds.
///
/// It holds when each column of S has squared length at most 1.01, |shift| ≤ 0.01, and the floats given
/// differ from S by at most 2u|S| + 2⁻⁸⁰⁰ in each entry, where u = 2⁻⁵² covers every rounding mode.
///
/// An entry of R comes from one sum of at most 2n terms and at most four more roundings. So with
/// γ = (2n + 4)u·1.001, the error is entrywise at most γ(|S|ᵀ|S| + |shift|·I + |R|ᵀ|R|), whatever the order
/// of the sum (Higham, *Accuracy and Stability of Numerical Algorithms*, lemma 8.4). The 2-norm of |X|ᵀ|X|
/// is at most its trace, which is 1.01n for S and, by the diagonal of the same bound, under 1.03n for R.
/// That makes (4.2n + 8.3)nu. The conversion adds 4.1nu. An underflow, gradual or flushed to zero, adds at
/// most 2⁻¹⁰²² times a factor below 2¹⁰¹, which is far less than the slack.
pub(crate) fn gram_error(order: usize) -> f64 {
    let n = order as f64;
    5.0 * (n + 4.0) * n * f64::EPSILON
}

/// The diagonal of the upper triangular R with RᵀR ≈ SᵀS + shift·I, or `None` if a pivot is not clearly
/// positive. Each lies between 2⁻¹⁰⁰ and 2.
pub(crate) fn gram_pivots(s: &FloatMatrix, shift: f64, cx: &Context) -> Result<Option<Vec<f64>>> {
    let mut factor: Vec<Vec<Strip>> =
        (1..=s.panels.len()).map(|blocks| Vec::with_capacity(blocks * WIDTH)).collect();
    let mut pivots = Vec::with_capacity(s.order);
    let work = |step: usize| (s.panels.len() - step) * (s.order + step * WIDTH) * WIDTH * WIDTH;
    let phase = cx.phase_of_steps("bounding", (0..s.panels.len()).map(work));
    for (step, left) in s.panels.iter().enumerate() {
        let (above, later) = factor[step..].split_first_mut().expect("a panel for each step");
        let mut corner = dispatch!(cx.kernel, isa => reduced_block(isa, [left, left], [above, above]));
        let width = WIDTH.min(s.order - step * WIDTH);
        if !dispatch!(cx.kernel, _isa => factor_corner(&mut corner, width, shift)) {
            return Ok(None);
        }
        pivots.extend((0..width).map(|k| corner[k][k]));
        let cost = work(step) as f64 * cx.costs().float;
        parallel::map(cost, later.iter_mut().zip(&s.panels[step + 1..]), |(panel, right)| {
            dispatch!(cx.kernel, isa => {
                let mut block = reduced_block(isa, [left, right], [above, panel]);
                substitute(&mut block, &corner);
                panel.extend(block);
            });
        });
        phase.advance(work(step))?;
    }
    Ok(Some(pivots))
}

/// S₀ᵀS₁ − R₀ᵀR₁ for two panels of each.
#[inline(always)]
fn reduced_block<I: Isa>(isa: I, s: [&[Strip]; 2], r: [&[Strip]; 2]) -> Block {
    let [mut block, mut taken] = [Block::default(); 2];
    for (panels, out) in [(s, &mut block), (r, &mut taken)] {
        if I::MANY_REGISTERS {
            product::<I, 8, 2>(isa, panels, out)
        } else {
            product::<I, 4, 1>(isa, panels, out)
        }
    }
    for (row, taken) in block.iter_mut().zip(&taken) {
        subtract_multiple(row, 1.0, taken);
    }
    block
}

/// leftᵀ·right, in tiles of `ROWS` by `VECTORS` that stay in registers.
#[inline(always)]
fn product<I: Isa, const ROWS: usize, const VECTORS: usize>(
    isa: I,
    [left, right]: [&[Strip]; 2],
    out: &mut Block,
) {
    for first in (0..WIDTH).step_by(ROWS) {
        for vector in (0..WIDTH / LANES).step_by(VECTORS) {
            let mut sums = [[isa.load_floats(&[0.0; LANES]); VECTORS]; ROWS];
            for (left, right) in left.iter().zip(right) {
                for row in 0..ROWS {
                    for (v, sum) in sums[row].iter_mut().enumerate() {
                        *sum = isa.mul_add_floats(
                            *sum,
                            left[first + row],
                            isa.load_floats(right.vector(vector + v)),
                        );
                    }
                }
            }
            for row in 0..ROWS {
                for (v, sum) in sums[row].iter().enumerate() {
                    *out[first + row].vector_mut(vector + v) = isa.store_floats(*sum);
                }
            }
        }
    }
}

/// Factors the leading `width` rows of a diagonal block in place. Only the upper triangle is meaningful.
#[inline(always)]
fn factor_corner(block: &mut Block, width: usize, shift: f64) -> bool {
    const LEAST_SQUARE: f64 = 1e-60;
    for k in 0..width {
        let mut row = block[k];
        for above in &block[..k] {
            subtract_multiple(&mut row, above[k], above);
        }
        let square = row[k] + shift;
        // A NaN or an overflow anywhere in this column ends up here, and fails.
        if !(LEAST_SQUARE..4.0).contains(&square) {
            return false;
        }
        let pivot = square.sqrt();
        block[k] = divided(row, pivot);
        block[k][k] = pivot;
    }
    true
}

/// Solves cornerᵀ·X = `block` in place.
#[inline(always)]
fn substitute(block: &mut Block, corner: &Block) {
    for k in 0..WIDTH {
        let mut row = block[k];
        for (above, factors) in block[..k].iter().zip(corner) {
            subtract_multiple(&mut row, factors[k], above);
        }
        block[k] = divided(row, corner[k][k]);
    }
}

#[inline(always)]
fn subtract_multiple(row: &mut Strip, factor: f64, other: &Strip) {
    for col in 0..WIDTH {
        row[col] -= factor * other[col];
    }
}

#[inline(always)]
fn divided(mut row: Strip, pivot: f64) -> Strip {
    let reciprocal = 1.0 / pivot;
    for x in row.iter_mut() {
        *x *= reciprocal;
    }
    row
}
