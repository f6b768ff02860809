//! Matrices to their residues in pairs, and back from their residues.

use std::borrow::Cow;
use std::sync::Arc;

use crate::bound::{hadamard, minor_bits, tight};
use crate::context::{Context, parallel};
use crate::crt::{Crt, PRIME_BITS, Primes};
use crate::error::Result;
use crate::kernel::{Panels, WIDTH};
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::IBig;

/// Below this order, the tight bound seldom saves a prime.
const TIGHT_ORDER: usize = 48;
/// A result is held at once as residues, as our integers and as the user's: about so many bytes for each
/// entry, and so many for each of its primes.
const ENTRY_BYTES: usize = 96;
const PRIME_BYTES: usize = 16;

/// A number b such that the determinant of `a` and all its cofactors are below 2^b in size.
pub(super) fn adjugate_bits(a: &Integers<'_>, cx: &Context) -> Result<usize> {
    let plain = minor_bits(a, a.nrows().saturating_sub(1)).max(hadamard(a));
    if a.nrows() < TIGHT_ORDER {
        return Ok(plain);
    }
    tight(a, cx).map(|bound| plain.min(bound.det.max(bound.cofactor)))
}

/// A number b such that a sum of `terms` numbers is at most 2^b times the largest.
pub(super) fn sum_bits(terms: usize) -> usize {
    terms.next_power_of_two().ilog2() as usize
}

/// The rows of `upper` and then those of `lower`, so that one pass reduces both.
pub(super) fn stack(upper: &Integers<'_>, lower: &Integers<'_>) -> Result<Integers<'static>> {
    let (cut, ncols) = (upper.nrows(), upper.ncols());
    let nrows = cut + lower.nrows();
    if let (Integers::Words(upper), Integers::Words(lower)) = (upper, lower) {
        let words = Matrix::from_vec(nrows, ncols, [upper.as_slice(), lower.as_slice()].concat())?;
        return Ok(Integers::Words(Cow::Owned(words)));
    }
    let entry = |row, col| if row < cut { upper.entry(row, col) } else { lower.entry(row - cut, col) };
    Matrix::from_fn(nrows, ncols, entry).map(Integers::Big)
}

/// The rows above `cut`, and the others.
pub(super) fn unstack(both: &Panels, cut: usize) -> Result<(Panels, Panels)> {
    let part = |top: usize, nrows| {
        Panels::new(nrows, both.ncols(), |row, first, out| {
            out.copy_from_slice(&both.panel(first / WIDTH)[top + row][..out.len()]);
        })
    };
    Ok((part(0, cut)?, part(cut, both.nrows() - cut)?))
}

/// Primes that determine integers of a given size.
pub(super) struct Basis {
    pub(super) primes: Vec<u64>,
    pub(super) crt: Arc<Crt>,
}

impl Basis {
    /// Primes that are `usable`, for `count` integers below 2^`bits` in size, if those fit in memory.
    pub(super) fn new(count: usize, bits: usize, usable: impl Fn(u64) -> bool, cx: &Context) -> Result<Self> {
        let mut source = Primes::new(cx).within(bits)?;
        memory::ensure(count, ENTRY_BYTES + PRIME_BYTES * Self::size(bits))?;
        let primes = source.draw_bits(bits + 1, usable)?;
        Ok(Self { crt: Crt::new(&primes), primes })
    }

    /// About how many primes it takes.
    pub(super) fn size(bits: usize) -> usize {
        bits / PRIME_BITS + 1
    }

    /// The time to reconstruct one integer from so many primes, in nanoseconds.
    pub(super) fn entry_cost(primes: usize) -> f64 {
        100.0 + Crt::cost(primes) / 4.0
    }

    /// The matrix whose entries have the residues `residue(image, row, col)`, with an image for each prime.
    pub(super) fn matrix<T: Sync>(
        &self,
        (nrows, ncols): (usize, usize),
        images: &[T],
        residue: impl Fn(&T, usize, usize) -> u64 + Sync,
        cx: &Context,
    ) -> Result<Matrix<IBig>> {
        let phase = cx.phase("reconstructing", nrows);
        let cost = (nrows * ncols) as f64 * Self::entry_cost(images.len());
        let rows = parallel::try_map(cost, 0..nrows, |row| {
            let entry = |col| self.crt.signed(images.iter().map(|image| residue(image, row, col)));
            phase.advance(1).map(|()| Vec::from_iter((0..ncols).map(entry)))
        })?;
        Matrix::from_vec(nrows, ncols, rows.into_iter().flatten().collect())
    }
}
