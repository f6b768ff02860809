//! Matrices of fractions with operators, so that the Schur formulas read as they are written on paper.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_ratio::RBig;
use num_rational::BigRational;

use crate::context::Context;
use crate::error::Result;
use crate::matrix::{Matrix, Source};
use crate::memory;
use crate::number::convert::coprime_to_ratio;

/// The operators take the shapes to fit, which the public functions check first.
#[derive(Clone, Debug)]
pub(super) struct Block(Matrix<RBig>);

pub(super) fn to_public(x: &RBig) -> BigRational {
    coprime_to_ratio(x.numerator(), x.denominator())
}

impl Block {
    /// Checks that a formula whose largest block has this shape has room for all that it holds at once.
    pub(super) fn ensure_room(nrows: usize, ncols: usize) -> Result<()> {
        const COPIES: usize = 12;
        memory::ensure(nrows.saturating_mul(ncols), COPIES * size_of::<RBig>())
    }

    pub(super) fn new(a: &Matrix<BigRational>) -> Result<Self> {
        Ok(Self(a.form()?.into_dense()?.map(|x| x.clone().canonicalize())))
    }

    fn from_fn(nrows: usize, ncols: usize, entry: impl Fn(usize, usize) -> RBig) -> Self {
        let entries = (0..nrows * ncols).map(|index| entry(index / ncols, index % ncols)).collect();
        Self(Matrix::from_vec(nrows, ncols, entries).expect("an entry for each position"))
    }

    /// The entries where `rows` and `cols` cross, in the order given.
    pub(super) fn select(&self, rows: &[usize], cols: &[usize]) -> Self {
        Self::from_fn(rows.len(), cols.len(), |i, j| self.0[(rows[i], cols[j])].clone())
    }

    /// The matrix that is made of these four.
    pub(super) fn join(blocks: [[Self; 2]; 2]) -> Self {
        let [first, last] = [&blocks[0][0].0, &blocks[1][1].0];
        let locate = |index: usize, cut: usize| if index < cut { (0, index) } else { (1, index - cut) };
        Self::from_fn(first.nrows() + last.nrows(), first.ncols() + last.ncols(), |row, col| {
            let ((i, row), (j, col)) = (locate(row, first.nrows()), locate(col, first.ncols()));
            blocks[i][j].0[(row, col)].clone()
        })
    }

    pub(super) fn to_public(&self) -> Matrix<BigRational> {
        self.0.map(to_public)
    }

    /// The one entry of a 1×1 block.
    pub(super) fn scalar(&self) -> RBig {
        self.0[(0, 0)].clone()
    }

    /// The determinant and, unless it is zero, the inverse, by Gauss–Jordan elimination on [A | 1].
    pub(super) fn det_and_inverse(&self) -> Result<(RBig, Option<Self>)> {
        let order = self.0.nrows();
        let augmented =
            |row, col| self.0.get(row, col).cloned().unwrap_or_else(|| u8::from(col == order + row).into());
        let Self(mut a) = Self::from_fn(order, 2 * order, augmented);
        let phase = Context::current().phase("inverting", order * order.saturating_sub(1));
        let mut det = RBig::ONE;
        for k in 0..order {
            let Some(row) = (k..order).find(|&row| !a[(row, k)].is_zero()) else {
                return Ok((RBig::ZERO, None));
            };
            a.swap_rows(row, k);
            let pivot = a[(k, k)].clone();
            a.row_mut(k).iter_mut().for_each(|x| *x /= &pivot);
            det *= if row == k { pivot } else { -pivot };
            for row in (0..order).filter(|&row| row != k) {
                let [unit, row] = a.two_rows_mut(k, row);
                let factor = row[k].clone();
                row.iter_mut().zip(unit).for_each(|(x, y)| *x -= &factor * &*y);
                phase.advance(1)?;
            }
        }
        Ok((det, Some(Self::from_fn(order, order, |row, col| a[(row, order + col)].clone()))))
    }

    fn zip_with(&self, other: &Self, f: impl Fn(&RBig, &RBig) -> RBig) -> Self {
        Self::from_fn(self.0.nrows(), self.0.ncols(), |i, j| f(&self.0[(i, j)], &other.0[(i, j)]))
    }

    fn product(&self, other: &Self) -> Self {
        let (a, b) = (&self.0, &other.0);
        let entry = |i, j| (0..a.ncols()).fold(RBig::ZERO, |sum, k| sum + &a[(i, k)] * &b[(k, j)]);
        Self::from_fn(a.nrows(), b.ncols(), entry)
    }
}

/// Implements an operator for blocks and references to them, on either side.
macro_rules! operator {
    ($name:ident::$method:ident, $apply:expr) => {
        operator!($name::$method, $apply, Block, &Block);
    };
    ($name:ident::$method:ident, $apply:expr, $($left:ty),*) => {$(
        impl<Right: std::borrow::Borrow<Block>> $name<Right> for $left {
            type Output = Block;

            fn $method(self, right: Right) -> Block {
                let apply: fn(&Block, &Block) -> Block = $apply;
                apply(&self, right.borrow())
            }
        }
    )*};
}
operator!(Add::add, |a, b| a.zip_with(b, |x, y| x + y));
operator!(Sub::sub, |a, b| a.zip_with(b, |x, y| x - y));
operator!(Mul::mul, Block::product);

impl Mul<&Block> for &RBig {
    type Output = Block;

    fn mul(self, block: &Block) -> Block {
        Block(block.0.map(|x| self * x))
    }
}

impl Neg for Block {
    type Output = Self;

    fn neg(self) -> Self {
        Self(self.0.map(|x| -x))
    }
}
