//! What makes the minors of a changing matrix integers, and how many bits those can have.

use std::borrow::Cow;

use dashu_ratio::RBig;

use super::change::Change;
use super::line::{Line, common_denominator};
use crate::bound::minor_bits;
use crate::matrix::{Integers, Matrix};
use crate::number::{BitTest, IBig, UBig, UnsignedAbs, product};
use crate::tuning;

/// For every minor m of a matrix, of any order, `scale`·m is an integer below 2^`bits` in absolute value.
/// That takes in the determinant, the adjugate, the entries and the number 1.
#[derive(Clone, Debug)]
pub(super) struct Bound {
    pub(super) scale: UBig,
    pub(super) bits: usize,
    /// Whether it has followed changes, so that a new one may be tighter.
    pub(super) loose: bool,
}

impl Bound {
    /// A term of a minor has at most one entry of each row, so the product of the rows' denominators clears
    /// it; and so does that of the columns'. Hadamard's bound only grows when entries are rounded away from 0.
    pub(super) fn new(a: &Matrix<RBig>) -> Self {
        let by_rows = product(a.rows().map(common_denominator));
        let scale = if by_rows.is_one() {
            by_rows
        } else {
            let denominator = |col| common_denominator(a.rows().map(|row| &row[col]));
            by_rows.min(product((0..a.ncols()).map(denominator)))
        };
        let sizes = words(a).map_or_else(|| Integers::new(a.map(ceiling)), Integers::Words);
        Self { bits: minor_bits(&sizes, a.nrows()) + scale.bit_len(), scale, loose: false }
    }

    /// The bound of the changed matrix, in O(1) operations for each line.
    ///
    /// Expand a minor along a new line x with denominator d. It is a combination of minors without that line,
    /// so d clears what they leave, and the greatest magnitude grows by a factor of at most 1 + ‖x‖₁. The scaled
    /// magnitude then grows by d + ‖dx‖₁, the weight of the line. A minor of A + uvᵀ is m + vᵀJu, where J holds
    /// minors of A, so the two weights cover that too.
    pub(super) fn after(&self, change: &Change) -> Self {
        let scale = change.lines().fold(self.scale.clone(), |scale, line| scale * line.denominator());
        Self { scale, bits: self.bits + Self::growth(change), loose: true }
    }

    /// The bits that [`Self::after`] adds.
    pub(super) fn growth(change: &Change) -> usize {
        change.lines().map(Line::weight_bits).sum()
    }

    /// The time to reconstruct a fraction of so many bits and reduce it, in nanoseconds.
    pub(super) fn fraction_cost(&self) -> f64 {
        const PRODUCTS: f64 = 20.0;
        PRODUCTS * tuning::big_product(self.bits)
    }
}

/// The matrix in machine words, if it fits them.
pub(super) fn words(a: &Matrix<RBig>) -> Option<Cow<'static, Matrix<i64>>> {
    let word = |x: &RBig| i64::try_from(x.numerator()).ok().filter(|_| x.is_int());
    Some(Cow::Owned(a.with_entries(a.as_slice().iter().map(word).collect::<Option<_>>()?)))
}

/// ⌈|x|⌉.
fn ceiling(x: &RBig) -> IBig {
    ((x.numerator().unsigned_abs() + x.denominator() - 1u8) / x.denominator()).into()
}
