//! Matrices of fractions with operators, so that the Schur formulas read as they are written on paper.

use std::ops::{Add, Mul, Neg, Sub};

use dashu_ratio::RBig;
use num_rational::BigRational;

use crate::algebra::{inverse, product_of_forms};
use crate::context::Context;
use crate::det::det_of_form;
use crate::error::Result;
use crate::matrix::{Form, Matrix, Source};
use crate::memory;
use crate::number::Rational;
use crate::number::convert::coprime_to_ratio;

/// The operators take the shapes to fit, which the public functions check first. A product can be
/// cancelled, so it gives a `Result`.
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

    /// The determinant and, unless it is zero, the inverse.
    pub(super) fn det_and_inverse(&self) -> Result<(RBig, Option<Self>)> {
        let det = det_of_form(self.form(), &Context::current())?.canonicalize();
        let inverse = (!det.is_zero()).then(|| Self::new(&inverse(&self.to_public())?));
        Ok((det, inverse.transpose()?))
    }

    fn form(&self) -> Form<'static> {
        Form::Dense(self.0.map(|x| x.clone().relax()))
    }

    fn zip_with(&self, other: &Self, f: impl Fn(&RBig, &RBig) -> RBig) -> Self {
        Self::from_fn(self.0.nrows(), self.0.ncols(), |i, j| f(&self.0[(i, j)], &other.0[(i, j)]))
    }

    fn product(&self, other: &Self) -> Result<Self> {
        product_of_forms(self.form(), other.form(), Rational::canonicalize, &Context::current()).map(Self)
    }
}

/// Implements an operator for blocks and references to them, on either side.
macro_rules! operator {
    ($name:ident::$method:ident -> $output:ty, $apply:expr) => {
        operator!($name::$method -> $output, $apply, Block, &Block);
    };
    ($name:ident::$method:ident -> $output:ty, $apply:expr, $($left:ty),*) => {$(
        impl<Right: std::borrow::Borrow<Block>> $name<Right> for $left {
            type Output = $output;

            fn $method(self, right: Right) -> $output {
                let apply: fn(&Block, &Block) -> $output = $apply;
                apply(&self, right.borrow())
            }
        }
    )*};
}
operator!(Add::add -> Block, |a, b| a.zip_with(b, |x, y| x + y));
operator!(Sub::sub -> Block, |a, b| a.zip_with(b, |x, y| x - y));
operator!(Mul::mul -> Result<Block>, Block::product);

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
