//! Hadamard's bound: a determinant is at most the product of the lengths of its rows, or its columns.

use super::length;
use super::scaled::{Norm, column_norms, norms, typical_bits};
use crate::matrix::Integers;
use crate::number::{IBig, Magnitude, bits};

/// A number b with |det `a`| < 2^b.
pub(crate) fn hadamard(a: &Integers<'_>) -> usize {
    let plain = norms(a).map(|norms| product_bits(&norms));
    let evened = match a {
        Integers::Big(a) if is_uneven(a.as_slice()) => {
            let shifts = typical_bits(a);
            shifts.iter().sum::<i64>() + product_bits(&column_norms(a, &shifts))
        }
        _ => i64::MAX,
    };
    length(plain[0].min(plain[1]).min(evened))
}

/// Whether some entry has so many more bits than the average that evening the rows may lower the bound.
fn is_uneven(entries: &[IBig]) -> bool {
    let lengths = entries.iter().map(|x| bits(x) as f64);
    lengths.clone().fold(0.0, f64::max) * entries.len() as f64 > 1.25 * lengths.sum::<f64>()
}

/// A number b such that every minor of `a` with at most `order` rows is below 2^b in absolute value. The
/// matrix may have any shape.
pub(crate) fn minor_bits(a: &Integers<'_>, order: usize) -> usize {
    // A line of integers that is not zero has length at least 1, so more lines only raise the product.
    let longest = |mut norms: Vec<Norm>| {
        let size = |norm: &Norm| norm.squares.log2() + 2.0 * norm.shift as f64;
        norms.sort_by(|x, y| size(y).total_cmp(&size(x)));
        // The spare bit covers lines so close in length that rounding put them in the wrong order.
        product_bits(&norms[..order.min(norms.len())]) + 1
    };
    let [rows, cols] = norms(a).map(longest);
    length(rows.min(cols))
}

/// A number b with ∏ length < 2^b, over the lines that are not zero.
///
/// The squared lengths are off by n²·2⁻⁵⁰ in all, which is under 1% for any matrix that fits in memory.
fn product_bits(norms: &[Norm]) -> i64 {
    let lines = norms.iter().filter(|norm| norm.squares > 0.0);
    let squares = lines.clone().fold(Magnitude::ONE, |product, norm| product.times(norm.squares));
    (squares.bits_above() + 1).div_euclid(2) + lines.map(|norm| norm.shift).sum::<i64>()
}
