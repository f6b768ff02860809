//! The Schur-complement formulas: how the determinant and the inverse change with a few rows and columns.
//!
//! Given A⁻¹, each of [`add`], [`remove`] and [`exchange`] finds det A′ / det A and the inverse of the
//! changed matrix A′. For k rows and columns of a matrix of order n that takes O(k·(n + k)²) operations on
//! fractions, and A itself is not needed.
//!
//! The formulas are written for the last rows and columns, but any positions may be given, in any order.
//! They count from 0, and the ratio has the sign that goes with them.
//!
//! ```
//! use exact_det::{BigRational, Matrix, schur};
//!
//! let scalar = |x: i32| Matrix::from([[BigRational::from_integer(x.into())]]);
//! // Grow [1] to [[1, 2], [3, 4]].
//! let grown = schur::add(&scalar(1), &[1], &[1], &scalar(2), &scalar(3), &scalar(4))?;
//! assert_eq!(grown.ratio.to_string(), "-2");
//! // Take away row 0 and column 1, which leaves [3].
//! let shrunk = schur::remove(&grown.inverse.unwrap(), &[0], &[1])?;
//! assert_eq!((grown.ratio * shrunk.ratio).to_string(), "3");
//! # Ok::<(), exact_det::Error>(())
//! ```
//!
//! # Errors
//! Each function returns [`Error::OutOfRange`] or [`Error::Repeated`] for a bad position,
//! [`Error::NotSquare`] or [`Error::Mismatch`] for sizes that do not fit together, and
//! [`Error::ZeroDenominator`] for an entry that is no number.

use dashu_ratio::RBig;
use num_rational::BigRational;

use super::block::{Block, to_public};
use crate::error::{Error, Result, check_count, check_index};
use crate::matrix::{Matrix, Source};

/// What a change from A to A′ does to the determinant and the inverse.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Update {
    /// det A′ / det A.
    pub ratio: BigRational,
    /// The inverse of A′, which exists unless the ratio is zero.
    pub inverse: Option<Matrix<BigRational>>,
}

impl Update {
    fn new(ratio: RBig, inverse: Block) -> Self {
        Self { ratio: to_public(&ratio), inverse: Some(inverse.to_public()) }
    }

    fn singular() -> Self {
        Self { ratio: to_public(&RBig::ZERO), inverse: None }
    }
}

/// Adds k rows and columns to the matrix whose inverse is given. They become `rows` and `cols` of A′.
///
/// `b` is n×k and holds the new columns in the old rows, `c` is k×n and holds the new rows in the old
/// columns, and `d` is k×k, where the new ones cross.
///
/// ```text
/// A′ = │ A  B │     B′ = A⁻¹B     C′ = CA⁻¹     ξ = D − CA⁻¹B
///      │ C  D │
///
/// det A′ = det A · det ξ     A′⁻¹ = │ A⁻¹ + B′ξ⁻¹C′   −B′ξ⁻¹ │
///                                   │    −ξ⁻¹C′         ξ⁻¹  │
/// ```
pub fn add(
    inverse: &Matrix<BigRational>,
    rows: &[usize],
    cols: &[usize],
    b: &Matrix<BigRational>,
    c: &Matrix<BigRational>,
    d: &Matrix<BigRational>,
) -> Result<Update> {
    let (n, k) = (inverse.order()?, rows.len());
    let corner = Corner::new((n + k, n + k), rows, cols)?;
    let a_inv = &Block::new(inverse)?;
    let b = &shaped(b, [("rows in B", n), ("columns in B", k)])?;
    let c = &shaped(c, [("rows in C", k), ("columns in C", n)])?;
    let d = &shaped(d, [("rows in D", k), ("columns in D", k)])?;

    let (b_prime, c_prime) = (&(a_inv * b)?, &(c * a_inv)?);
    let (det_xi, xi_inv) = (d - (c * b_prime)?).det_and_inverse()?;
    let Some(xi_inv) = xi_inv else { return Ok(Update::singular()) };
    let (right, below) = ((b_prime * &xi_inv)?, (&xi_inv * c_prime)?);
    let inverse = corner.join_inverse([[a_inv + (&right * c_prime)?, -right], [-below, xi_inv]]);
    Ok(Update::new(corner.sign() * det_xi, inverse))
}

/// Removes `rows` and as many `cols` from the matrix whose inverse is given.
///
/// ```text
/// A⁻¹ = │ F  G │     det A′ = det A · det I     A′⁻¹ = F − GI⁻¹H
///       │ H  I │
/// ```
///
/// The corner I lies in the rows `cols` and the columns `rows` of A⁻¹.
pub fn remove(inverse: &Matrix<BigRational>, rows: &[usize], cols: &[usize]) -> Result<Update> {
    inverse.order()?;
    let corner = Corner::new(inverse.shape(), rows, cols)?;
    let [[f, g], [h, i]] = corner.split_inverse(&Block::new(inverse)?);

    let (det_i, i_inv) = i.det_and_inverse()?;
    let Some(i_inv) = i_inv else { return Ok(Update::singular()) };
    Ok(Update::new(corner.sign() * det_i, f - ((g * i_inv)? * h)?))
}

/// Replaces `row` and `col` together in the matrix whose inverse is given.
///
/// `b` is the new column and `c` the new row, each without the entry `d` where they cross. Unlike
/// [`remove`] followed by [`add`], this holds even when the block that stays is singular, which is I = 0.
///
/// ```text
/// A⁻¹ = │ F  G │     M = I·F − GH     ξ = I·D − CMB     det A′ = det A · ξ
///       │ H  I │
///
/// A′⁻¹ = │ F + (MBCF + (CFB − D)·GH − FBCGH)/ξ   −MB/ξ │
///        │               −CM/ξ                    I/ξ  │
/// ```
pub fn exchange(
    inverse: &Matrix<BigRational>,
    row: usize,
    col: usize,
    b: &[BigRational],
    c: &[BigRational],
    d: &BigRational,
) -> Result<Update> {
    let n = inverse.order()?;
    let corner = Corner::new((n, n), &[row], &[col])?;
    let [[f, g], [h, i]] = &corner.split_inverse(&Block::new(inverse)?);
    check_count("entries in B", n - 1, b.len())?;
    check_count("entries in C", n - 1, c.len())?;
    let b = &Block::new(&Matrix::from_vec(n - 1, 1, b.to_vec())?)?;
    let c = &Block::new(&Matrix::from_vec(1, n - 1, c.to_vec())?)?;
    let d = &Block::new(&Matrix::from([[d.clone()]]))?;

    let m = &(&i.scalar() * f - (g * h)?);
    let (mb, cm, fb, cf) = (&(m * b)?, &(c * m)?, &(f * b)?, &(c * f)?);
    let xi = ((i * d)? - (c * mb)?).scalar();
    if xi.is_zero() {
        return Ok(Update::singular());
    }
    let over_xi = |block: &Block| &(RBig::ONE / &xi) * block;
    // The brackets keep every product from being one of two square matrices.
    let change = (mb * cf)? + (((g * ((cf * b)? - d))? - (fb * (c * g)?)?) * h)?;
    let inverse = corner.join_inverse([[f + over_xi(&change), -over_xi(mb)], [-over_xi(cm), over_xi(i)]]);
    // The rows and columns are moved to the corner and back, so no sign is left.
    Ok(Update::new(xi, inverse))
}

/// The Schur complement of the square block D where `rows` and `cols` cross, in a matrix of any shape.
///
/// ```text
/// M = │ A  B │     M/D = A − BD⁻¹C     det M = det D · det M/D
///     │ C  D │
/// ```
///
/// The other rows and columns keep their order. If `rows` and `cols` are increasing, the determinant of a
/// square M has the further factor −1 to the power of their sum.
///
/// # Errors
/// [`Error::Singular`] if the block has no inverse.
pub fn complement(
    matrix: &Matrix<BigRational>,
    rows: &[usize],
    cols: &[usize],
) -> Result<Matrix<BigRational>> {
    let corner = Corner::new(matrix.shape(), rows, cols)?;
    let [[a, b], [c, d]] = split(&Block::new(matrix)?, &corner.rows, &corner.cols);
    let d_inv = d.det_and_inverse()?.1.ok_or(Error::Singular)?;
    Ok((a - ((b * d_inv)? * c)?).to_public())
}

fn shaped(a: &Matrix<BigRational>, [rows, cols]: [(&'static str, usize); 2]) -> Result<Block> {
    check_count(rows.0, rows.1, a.nrows())?;
    check_count(cols.0, cols.1, a.ncols())?;
    Block::new(a)
}

/// The rows or the columns of a matrix, in two parts: those that stay in order, and the chosen ones.
type Parts = [Vec<usize>; 2];

fn partition(what: &'static str, len: usize, chosen: &[usize]) -> Result<Parts> {
    let mut taken = vec![false; len];
    for &index in chosen {
        check_index(what, index, len)?;
        if std::mem::replace(&mut taken[index], true) {
            return Err(Error::Repeated { what, index });
        }
    }
    Ok([(0..len).filter(|&index| !taken[index]).collect(), chosen.to_vec()])
}

fn split(a: &Block, rows: &Parts, cols: &Parts) -> [[Block; 2]; 2] {
    rows.each_ref().map(|rows| cols.each_ref().map(|cols| a.select(rows, cols)))
}

/// The permutations that move some rows and columns to the end, where the formulas have them.
///
/// The inverse of PAQ is Q⁻¹A⁻¹P⁻¹, so the rows of an inverse move with the columns of its matrix.
struct Corner {
    rows: Parts,
    cols: Parts,
}

impl Corner {
    fn new((nrows, ncols): (usize, usize), rows: &[usize], cols: &[usize]) -> Result<Self> {
        check_count("columns, one for each row", rows.len(), cols.len())?;
        Block::ensure_room(nrows.max(1), ncols.max(1))?;
        Ok(Self { rows: partition("row", nrows, rows)?, cols: partition("column", ncols, cols)? })
    }

    /// The factor, 1 or −1, that the move gives the determinant: −1 for each pair that it puts out of order.
    fn sign(&self) -> RBig {
        let inversions = |[others, chosen]: &Parts| -> usize {
            let passed =
                |(place, index)| others.iter().chain(&chosen[..place]).filter(|&x| x > index).count();
            chosen.iter().enumerate().map(passed).sum()
        };
        if (inversions(&self.rows) + inversions(&self.cols)) % 2 == 0 { RBig::ONE } else { RBig::NEG_ONE }
    }

    fn split_inverse(&self, inverse: &Block) -> [[Block; 2]; 2] {
        split(inverse, &self.cols, &self.rows)
    }

    /// Undoes [`Self::split_inverse`].
    fn join_inverse(&self, blocks: [[Block; 2]; 2]) -> Block {
        let places = |parts: &Parts| {
            let moved = parts.concat();
            let mut places = Vec::from_iter(0..moved.len());
            places.sort_by_key(|&place| moved[place]);
            places
        };
        Block::join(blocks).select(&places(&self.cols), &places(&self.rows))
    }
}
