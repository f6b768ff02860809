//! PLUQ modulo one number, for any shape, with the row and column rank profiles.
//!
//! Each panel of columns gives one block D of pivots, which are units. L has those blocks on its diagonal,
//! and U has identity blocks. The factors overwrite the matrix, with the columns of the pivots packed to the
//! left: L below the blocks, −U above them, and −D⁻¹ in them. It is Crout's order, so each entry is one long
//! sum and is reduced once.
//!
//! A pivot is the first nonzero entry of the first nonzero row in the leftmost columns that are left. Nothing
//! lies above it or to its left, so eliminating it changes the rank of no leading submatrix that lacks it. The
//! pivots so lie in the first independent rows, and in the first independent columns.

use super::pivots::{self, Pivots};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, Left, Panels, Residue, Strip, TILE_ROWS, WIDTH};
use crate::number::is_odd_permutation;

/// The rows and the columns of a matrix, reordered so that the first `rank` cross in an invertible block.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    pub(crate) rows: Vec<usize>,
    pub(crate) cols: Vec<usize>,
    pub(crate) rank: usize,
    /// Whether the matrix is the transpose of the one that was factored.
    pub(crate) transposed: bool,
}

impl Profile {
    /// Whether the block is the whole matrix.
    pub(crate) fn is_invertible(&self) -> bool {
        self.rank == self.rows.len() && self.rank == self.cols.len()
    }

    /// Whether the reordering negates the determinant.
    pub(crate) fn is_odd(&self) -> bool {
        is_odd_permutation(&self.rows) != is_odd_permutation(&self.cols)
    }

    /// For each row of the matrix, and for each column, its place in this order.
    pub(crate) fn places(&self) -> [Vec<usize>; 2] {
        [&self.rows, &self.cols].map(|lines| {
            let mut places = vec![0; lines.len()];
            lines.iter().enumerate().for_each(|(place, &line)| places[line] = place);
            places
        })
    }

    pub(crate) fn transpose(&self) -> Self {
        Self {
            rows: self.cols.clone(),
            cols: self.rows.clone(),
            rank: self.rank,
            transposed: !self.transposed,
        }
    }
}

/// A factorisation. Modulo a prime, the columns of its pivots ascend, and so do the others; the rows of its
/// pivots are the row rank profile in some order.
pub(crate) struct Pluq<F: Field> {
    pub(super) factors: Panels<F::Residue>,
    pub(super) field: F,
    pub(crate) profile: Profile,
    /// The determinant of the block of the pivots.
    pub(super) minor: F::Residue,
    /// Whether each block D lies on the diagonal of a panel.
    pub(super) aligned: bool,
}

/// The determinant of a square matrix modulo a prime.
pub(crate) fn det<F: Field>(a: Panels<F::Residue>, field: F, cx: &Context) -> Result<F::Residue> {
    Pluq::until_dependent(a, field, cx).map(|pluq| pluq.det())
}

impl<F: Field> Pluq<F> {
    pub(crate) fn new(a: Panels<F::Residue>, field: F, cx: &Context) -> Result<Self> {
        Self::factor(a, field, true, cx)
    }

    /// Stops after the first panel in which a column has no pivot. Modulo a prime, the first column without
    /// one depends on the columns of the pivots.
    pub(crate) fn until_dependent(a: Panels<F::Residue>, field: F, cx: &Context) -> Result<Self> {
        Self::factor(a, field, false, cx)
    }

    fn factor(a: Panels<F::Residue>, field: F, to_the_end: bool, cx: &Context) -> Result<Self> {
        let (nrows, ncols, panels) = (a.nrows(), a.ncols(), a.ncols().div_ceil(WIDTH));
        let mut symmetric = is_symmetric(&a);
        let profile = Profile { rows: (0..nrows).collect(), cols: Vec::new(), rank: 0, transposed: false };
        let mut pluq = Self { factors: a, field, profile, minor: field.one(), aligned: true };
        // The rows that have no pivot yet, in their first order, and where each row is now.
        let (mut pending, mut places) = (Vec::from_iter(0..nrows), Vec::from_iter(0..nrows));
        let (phase, mut dependent) = (cx.phase("factoring", panels), Vec::new());
        for panel in 0..panels {
            let (top, first) = (pluq.profile.rank, panel * WIDTH);
            let width = WIDTH.min(ncols - first);
            if top == nrows || (top < first && !to_the_end) {
                dependent.extend(first..ncols);
                break;
            }
            pluq.update_columns(panel);
            phase.advance(0)?;
            let strips = pending.iter().map(|&row| (row, &pluq.factors.panel(panel)[places[row]]));
            let pivots = pivots::choose(field, strips, width);
            for (target, &row) in (top..).zip(&pivots.rows) {
                if places[row] != target {
                    let (place, displaced) = (places[row], pluq.profile.rows[target]);
                    pluq.factors.swap_rows(target, place);
                    pluq.profile.rows.swap(target, place);
                    places.swap(row, displaced);
                    symmetric = false;
                }
            }
            pending.retain(|&row| places[row] >= top + pivots.rows.len());
            dependent.extend((0..width).filter(|col| !pivots.cols.contains(col)).map(|col| first + col));
            symmetric &= dependent.is_empty();
            if !pivots.rows.is_empty() {
                pluq.update_rows(panel, &pivots, symmetric);
                pluq.accept(panel, &pivots);
            }
            phase.advance(1)?;
        }
        pluq.profile.cols.extend(dependent);
        Ok(pluq)
    }

    /// Brings a panel up to date in the rows that have no pivot.
    fn update_columns(&mut self, panel: usize) {
        let (nrows, field, top) = (self.factors.nrows(), self.field, self.profile.rank);
        let (earlier, rest) = self.factors.strips.split_at_mut(panel * nrows);
        let (upper, lower) = rest[..nrows].split_at_mut(top);
        let (left, cost) =
            (Left { strips: earlier, stride: nrows }, field.costs().matmul(lower.len(), top, WIDTH));
        let share = lower.len().div_ceil(parallel::threads(cost)).max(1).next_multiple_of(TILE_ROWS);
        parallel::for_each(cost, lower.chunks_mut(share).enumerate(), |(index, out)| {
            field.add_product(out, left.below(top + index * share), upper);
        });
    }

    /// Computes the rows of −U that the pivots lie in, for the later panels. While the Schur complement is
    /// symmetric, the columns that were just updated hold those rows' sums, which halves the work.
    fn update_rows(&mut self, panel: usize, pivots: &Pivots<F::Residue>, symmetric: bool) {
        let (nrows, field, top, count) =
            (self.factors.nrows(), self.field, self.profile.rank, pivots.rows.len());
        let (earlier, later) = self.factors.strips.split_at_mut((panel + 1) * nrows);
        let (left, own) = (Left { strips: earlier, stride: nrows }.below(top), &earlier[panel * nrows..]);
        let terms = if symmetric { count } else { top + count };
        let cost = field.costs().matmul(count, terms, later.len() / nrows * WIDTH);
        parallel::for_each(cost, later.chunks_mut(nrows).enumerate(), |(index, strips)| {
            let (upper, block) = strips[..top + count].split_at_mut(top);
            if symmetric {
                for (col, mirrored) in own[top + (index + 1) * WIDTH..].iter().take(WIDTH).enumerate() {
                    block.iter_mut().zip(&mirrored.0).for_each(|(strip, &x)| strip[col] = x);
                }
            } else {
                field.add_product(block, left, upper);
            }
            let solved = &mut [Strip::default(); WIDTH][..count];
            field.add_product(solved, Left::of_panel(&pivots.negated_inverse), block);
            block.copy_from_slice(solved);
        });
    }

    /// Packs the columns of the pivots against the earlier ones, over any that had none.
    fn accept(&mut self, panel: usize, pivots: &Pivots<F::Residue>) {
        let (top, count) = (self.profile.rank, pivots.rows.len());
        for (index, col) in pivots.cols.iter().map(|col| panel * WIDTH + col).enumerate() {
            if col != top + index {
                (0..self.factors.nrows())
                    .for_each(|row| self.factors[(row, top + index)] = self.factors[(row, col)]);
            }
            (0..count)
                .for_each(|row| self.factors[(top + row, top + index)] = pivots.negated_inverse[row][index]);
            self.profile.cols.push(col);
        }
        self.aligned &= top == panel * WIDTH;
        self.profile.rank += count;
        self.minor = self.field.mul(self.minor, pivots.det);
    }

    /// The factor that makes the determinant of the Schur complement that of a square matrix.
    pub(crate) fn signed_minor(&self) -> F::Residue {
        if self.profile.is_odd() { self.field.neg(self.minor) } else { self.minor }
    }

    /// The determinant of a square matrix, if every column has a pivot or the modulus is prime.
    pub(crate) fn det(&self) -> F::Residue {
        if self.profile.is_invertible() { self.signed_minor() } else { F::Residue::default() }
    }
}

/// It exits early on most matrices that are not.
fn is_symmetric<T: Residue>(a: &Panels<T>) -> bool {
    let mirrors = |(upper, lower): (&[Strip<T>], &[Strip<T>])| {
        let row = |(i, upper): (usize, &Strip<T>)| {
            lower.iter().zip(&upper.0).fold(true, |all, (x, y)| all & (x[i] == *y))
        };
        upper.iter().enumerate().all(row)
    };
    let block = |i: usize, j: usize| &a.panel(j)[i * WIDTH..a.nrows().min((i + 1) * WIDTH)];
    let panels = a.ncols().div_ceil(WIDTH);
    a.nrows() == a.ncols()
        && panels > 2
        && (0..panels).all(|j| (0..=j).all(|i| mirrors((block(i, j), block(j, i)))))
}
