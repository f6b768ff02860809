//! The determinant modulo any number that fits the kernels, at the speed of their factorisation.

use dashu_int::ops::Gcd;

use crate::arch::{Lane, Zmod};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, Panels, WIDTH, WordField};
use crate::matrix::SparseMatrix;
use crate::sparse::Elimination;
use crate::zmod::bits::{Bits, WORD};
use crate::zmod::{Pluq, Solver, schur_complement};

/// The determinant of the matrix that `residues` gives. The factors overwrite it, so it is asked for again
/// in the rare case that it has too few units.
pub(super) fn dense<L: Lane>(
    residues: &dyn Fn() -> Result<Panels<L>>,
    field: WordField<L>,
    cx: &Context,
) -> Result<u64> {
    let pluq = Pluq::until_dependent(residues()?, field, cx)?;
    if pluq.profile.is_invertible() {
        Ok(pluq.det().word())
    } else {
        by_splitting(residues()?, Some(pluq), field, cx)
    }
}

/// Factors on units as far as they last. Where the first column of what is left has none, one of two
/// things holds, and the factorisation goes on modulo smaller numbers:
///
/// - An entry is divisible by some primes of the modulus, but not by all. That splits the modulus into
///   coprime parts.
/// - Each prime of the modulus divides the whole column. A common factor then comes out of both.
///
/// A modulus of 50 bits can shrink only 50 times, and split only 12.
/// `known` may be the first factorisation.
fn by_splitting<L: Lane>(
    mut a: Panels<L>,
    mut known: Option<Pluq<WordField<L>>>,
    field: WordField<L>,
    cx: &Context,
) -> Result<u64> {
    // The answer is `factor` times the determinant of `a`, which is needed only modulo `needed`.
    let (ring, mut factor, mut needed) = (field.zmod, field.one().word(), field);
    while factor != 0 {
        if needed.modulus() == 2 {
            return Ok(factor * u64::from(is_odd(&a, cx)?));
        }
        let factor_anew = || Pluq::until_dependent(a.clone(), needed, cx);
        let pluq =
            known.take().map_or_else(|| parallel::enter(field.costs().pluq(a.nrows()), factor_anew), Ok)?;
        factor = ring.mul(factor, pluq.signed_minor().word());
        if pluq.profile.is_invertible() {
            break;
        }
        a = schur_complement(&a, &Solver::of_pluq(pluq, || Ok(a.clone()), cx)?, cx)?;
        let modulus = needed.modulus();
        let content = divide_contents(&mut a, modulus);
        if content == modulus {
            return Ok(0);
        } else if content > 1 {
            (factor, needed) = (ring.mul(factor, content), WordField::new(modulus / content, cx));
            a = reduced(&a, needed)?;
        } else if let Some(parts) = column(&a, 0).find_map(|x| split(modulus, x)) {
            return Ok(ring
                .mul(factor, by_parts(parts, cx, |part| by_splitting(reduced(&a, part)?, None, part, cx))?));
        }
    }
    Ok(factor)
}

/// Eliminates within the pattern while that pays. The modulus is first split as far as the entries
/// allow, so that each is a unit or is divisible by every prime of the modulus. If the units run out, what
/// is left starts afresh: it splits the modulus further, or has fewer rows than that has bits, or gives zero.
pub(super) fn sparse<L: Lane>(a: &SparseMatrix<u64>, field: WordField<L>, cx: &Context) -> Result<u64> {
    let (ring, modulus) = (field.zmod, field.modulus());
    let mut unit_rows = Vec::new();
    for (row, _, &x) in a.triples() {
        if modulus.gcd(x) == 1 {
            unit_rows.push(row);
        } else if let Some(parts) = split(modulus, x) {
            return by_parts::<L>(parts, cx, |part| sparse(a, part, cx));
        }
    }
    // Each row without a unit puts every prime into the determinant once more.
    unit_rows.dedup();
    if a.nrows() - unit_rows.len() >= modulus.ilog2().max(1) as usize {
        return Ok(0);
    }
    let entries = a.triples().map(|(row, col, x)| (row, col, x % modulus)).filter(|&(_, _, x)| x != 0);
    let mut elimination = Elimination::new(a.nrows(), entries.collect(), ring)?;
    let filled = elimination.run_while_faster((a.nrows(), a.ncols()), field.costs(), cx)?;
    if elimination.has_zero_row() {
        return Ok(0);
    }
    let factor = elimination.signed_pivots();
    let rest = if filled || elimination.left() == a.nrows() {
        let rest = elimination.dense_rest()?;
        drop(elimination);
        by_splitting(rest, None, field, cx)?
    } else {
        let rest = elimination.sparse_rest()?;
        drop(elimination);
        sparse(&rest, field, cx)?
    };
    Ok(ring.mul(factor, rest))
}

/// The residue modulo the product of two coprime numbers, from that modulo each.
fn by_parts<L: Lane>(
    [first, second]: [Zmod; 2],
    cx: &Context,
    residue: impl Fn(WordField<L>) -> Result<u64>,
) -> Result<u64> {
    let residue = |part: Zmod| residue(WordField::new(part.modulus(), cx));
    let (low, high) = (residue(first)?, residue(second)?);
    let inverse = second.inverse(first.modulus() % second.modulus()).expect("the parts are coprime");
    Ok(low + first.modulus() * second.mul(second.sub(high, low % second.modulus()), inverse))
}

/// Whether the determinant of a matrix of zeros and ones is odd.
fn is_odd<L: Lane>(a: &Panels<L>, cx: &Context) -> Result<bool> {
    let mut bits = Bits::zeros(a.nrows(), a.ncols())?;
    for (panel, first) in a.panels().zip((0..).step_by(WIDTH)) {
        for (row, strip) in panel.iter().enumerate() {
            let packed = strip.iter().enumerate().fold(0, |packed, (col, x)| packed | x.word() << col);
            *bits.word_mut(row, first / WORD) |= packed << (first % WORD);
        }
    }
    Ok(bits.rank(cx)? == a.nrows())
}

/// Takes common factors of `modulus` out of the columns, and returns their product, which divides it.
fn divide_contents<L: Lane>(a: &mut Panels<L>, modulus: u64) -> u64 {
    (0..a.ncols()).fold(1, |product, col| {
        let join = |content: u64, x| Some(content.gcd(x)).filter(|&content| content > 1);
        let Some(content) = column(a, col).try_fold(modulus / product, join) else { return product };
        (0..a.nrows()).for_each(|row| a[(row, col)] = L::of(a[(row, col)].word() / content));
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

fn column<L: Lane>(a: &Panels<L>, col: usize) -> impl Iterator<Item = u64> {
    (0..a.nrows()).map(move |row| a[(row, col)].word())
}

fn reduced<L: Lane>(a: &Panels<L>, field: WordField<L>) -> Result<Panels<L>> {
    Panels::from_fn(a.nrows(), a.ncols(), |row, col| L::of(a[(row, col)].word() % field.modulus()))
}
