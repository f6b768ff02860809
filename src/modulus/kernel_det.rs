//! The determinant modulo any number that fits the kernels, at the speed of their factorisation.

use dashu_int::ops::Gcd;

use crate::arch::Zmod;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Panels, WIDTH};
use crate::matrix::SparseMatrix;
use crate::sparse::Elimination;
use crate::zmod::Lu;
use crate::zmod::bits::{Bits, WORD};

/// Factors on units as far as they last. Where the first column of what is left has none, one of two
/// things holds, and the factorisation goes on modulo smaller numbers:
///
/// - An entry is divisible by some primes of the modulus, but not by all. That splits the modulus into
///   coprime parts.
/// - Each prime of the modulus divides the whole column. A common factor then comes out of both.
///
/// A modulus of 50 bits can shrink only 50 times, and split only 12.
pub(super) fn dense(mut a: Panels, ring: Zmod, cx: &Context) -> Result<u64> {
    // The answer is `factor` times the determinant of `a`, which is needed only modulo `needed`.
    let (mut factor, mut needed) = (ring.residue(1), ring);
    while factor != 0 {
        if needed.modulus() == 2 {
            return Ok(factor * u64::from(is_odd(&a, cx)?));
        }
        let lu = parallel::enter(Lu::cost(a.nrows(), cx), || Lu::new(a, needed, cx))?;
        factor = ring.mul(factor, lu.signed_pivots());
        if lu.is_complete() {
            break;
        }
        a = lu.complement(cx)?;
        let modulus = needed.modulus();
        let content = divide_contents(&mut a, modulus);
        if content == modulus {
            return Ok(0);
        } else if content > 1 {
            (factor, needed) = (ring.mul(factor, content), Zmod::new(modulus / content));
            a = reduced(&a, needed)?;
        } else if let Some(parts) = column(&a, 0).find_map(|x| split(modulus, x)) {
            return Ok(ring.mul(factor, by_parts(parts, |part| dense(reduced(&a, part)?, part, cx))?));
        }
    }
    Ok(factor)
}

/// Eliminates within the pattern while that pays. The modulus is first split as far as the entries
/// allow, so that each is a unit or is divisible by every prime of the modulus. If the units run out, what
/// is left starts afresh: it splits the modulus further, or has fewer rows than that has bits, or gives zero.
pub(super) fn sparse(a: &SparseMatrix<u64>, ring: Zmod, cx: &Context) -> Result<u64> {
    let modulus = ring.modulus();
    let mut unit_rows = Vec::new();
    for (row, _, &x) in a.triples() {
        if modulus.gcd(x) == 1 {
            unit_rows.push(row);
        } else if let Some(parts) = split(modulus, x) {
            return by_parts(parts, |part| sparse(a, part, cx));
        }
    }
    // Each row without a unit puts every prime into the determinant once more.
    unit_rows.dedup();
    if a.nrows() - unit_rows.len() >= modulus.ilog2().max(1) as usize {
        return Ok(0);
    }
    let entries = a.triples().map(|(row, col, x)| (row, col, x % modulus)).filter(|&(_, _, x)| x != 0);
    let mut elimination = Elimination::new(a.nrows(), entries.collect(), ring)?;
    let filled = elimination.run_while_faster((a.nrows(), a.ncols()), cx)?;
    if elimination.has_zero_row() {
        return Ok(0);
    }
    let factor = elimination.signed_pivots();
    let rest = if filled || elimination.left() == a.nrows() {
        let rest = elimination.dense_rest()?;
        drop(elimination);
        dense(rest, ring, cx)?
    } else {
        let rest = elimination.sparse_rest()?;
        drop(elimination);
        sparse(&rest, ring, cx)?
    };
    Ok(ring.mul(factor, rest))
}

/// The residue modulo the product of two coprime numbers, from that modulo each.
fn by_parts([first, second]: [Zmod; 2], residue: impl Fn(Zmod) -> Result<u64>) -> Result<u64> {
    let (low, high) = (residue(first)?, residue(second)?);
    let inverse = second.inverse(first.modulus() % second.modulus()).expect("the parts are coprime");
    Ok(low + first.modulus() * second.mul(second.sub(high, low % second.modulus()), inverse))
}

/// Whether the determinant of a matrix of zeros and ones is odd.
fn is_odd(a: &Panels, cx: &Context) -> Result<bool> {
    let mut bits = Bits::zeros(a.nrows(), a.ncols())?;
    for (panel, first) in a.panels().zip((0..).step_by(WIDTH)) {
        for (row, strip) in panel.iter().enumerate() {
            let packed = strip.iter().enumerate().fold(0, |packed, (col, x)| packed | x << col);
            *bits.word_mut(row, first / WORD) |= packed << (first % WORD);
        }
    }
    Ok(bits.rank(cx)? == a.nrows())
}

/// Takes common factors of `modulus` out of the columns, and returns their product, which divides it.
fn divide_contents(a: &mut Panels, modulus: u64) -> u64 {
    (0..a.ncols()).fold(1, |product, col| {
        let join = |content: u64, x| Some(content.gcd(x)).filter(|&content| content > 1);
        let Some(content) = column(a, col).try_fold(modulus / product, join) else { return product };
        (0..a.nrows()).for_each(|row| a[(row, col)] /= content);
        product * content
    })
}

/// The part of `modulus` that is coprime to `x`, and the rest, if neither is 1.
fn split(modulus: u64, x: u64) -> Option<[Zmod; 2]> {
    let (mut part, mut common) = (modulus, modulus.gcd(x));
    while common > 1 {
        part /= common;
        common = part.gcd(common);
    }
    (1 < part && part < modulus).then(|| [part, modulus / part].map(Zmod::new))
}

fn column(a: &Panels, col: usize) -> impl Iterator<Item = u64> {
    (0..a.nrows()).map(move |row| a[(row, col)])
}

fn reduced(a: &Panels, ring: Zmod) -> Result<Panels> {
    Panels::from_fn(a.nrows(), a.ncols(), |row, col| a[(row, col)] % ring.modulus())
}
