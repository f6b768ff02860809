//! Determinants of up to four rows of long entries, with no division.

use std::borrow::Cow;

use crate::error::Result;
use crate::matrix::Integers;
use crate::number::IBig;

pub(super) const MAX_ORDER: usize = 4;

pub(super) fn det(a: &Integers<'_>) -> Result<IBig> {
    let a = match a {
        Integers::Big(a) => Cow::Borrowed(a),
        Integers::Words(_) => Cow::Owned(a.to_big()?),
    };
    let minor = |row, i, j| &a[(row, i)] * &a[(row + 1, j)] - &a[(row, j)] * &a[(row + 1, i)];
    let terms = |i, j, k, l| minor(0, i, j) * minor(2, k, l) + minor(0, k, l) * minor(2, i, j);
    Ok(match a.nrows() {
        0 => IBig::ONE,
        1 => a[(0, 0)].clone(),
        2 => minor(0, 0, 1),
        3 => (0..3).map(|col| &a[(0, col)] * minor(1, (col + 1) % 3, (col + 2) % 3)).sum(),
        _ => terms(0, 1, 2, 3) - terms(0, 2, 1, 3) + terms(0, 3, 1, 2),
    })
}
