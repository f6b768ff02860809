//! From the digits of a solution x in base p, and its denominator d, to the integers d·x.

use super::radix::Radix;
use crate::arch::Lane;
use crate::context::{Context, Phase, parallel, with_lane};
use crate::error::Result;
use crate::kernel::{Panels, WIDTH, column_sums};
use crate::number::limbs::{self, from_words};
use crate::number::{BitTest, IBig, UBig};
use crate::tuning;

/// A table repays its making from so many entries. It has as many rows as they have digits, and from that many
/// it is slower than fast multiplication.
const TABLE_ENTRIES: usize = 16;
const TABLE_DIGITS: std::ops::Range<usize> = 8..2048;
/// The entries that use each part of the table while it is in the cache.
const BLOCK: usize = 16;

/// The residues of least absolute value of `denominator`·x modulo p^`steps`. `digits` has one digit of every
/// entry after another, for so many steps.
pub(super) fn numerators(
    digits: &[u64],
    steps: usize,
    prime: u64,
    denominator: &UBig,
    phase: &Phase,
) -> Result<Vec<IBig>> {
    let (order, modulus, cx) = (digits.len() / steps, UBig::from(prime).pow(steps), phase.context());
    let (half, radix) = (&modulus >> 1, Radix::new(prime, steps));
    let least = |y: UBig| {
        let y = y % &modulus;
        if y > half { IBig::from(y) - &modulus } else { y.into() }
    };
    let cost = (2 * order) as f64 * tuning::big_product(modulus.bit_len());
    if order < TABLE_ENTRIES || !TABLE_DIGITS.contains(&steps) {
        return parallel::try_map(cost, 0..order, |col| {
            let x = radix.evaluate(&Vec::from_iter(digits[col..].iter().step_by(order).map(|&x| x.into())));
            phase.advance(0).map(|()| least(x.into_parts().1 * denominator))
        });
    }
    with_lane!(cx, L => {
        let table = table::<L>(denominator, prime, steps, &modulus)?;
        let blocks = parallel::try_map(cost, (0..order).step_by(BLOCK), |first| {
            let block = Panels::from_fn(BLOCK.min(order - first), steps, |col, step| L::of(digits[step * order + first + col]))?;
            phase.advance(0).map(|()| Vec::from_iter(times_table(&block, &table, cx).map(least)))
        })?;
        Ok(blocks.into_iter().flatten().collect())
    })
}

/// Row s has the limbs of d·pˢ modulo `modulus`. Digits times rows so sum to a number that is congruent to
/// d·x, and has only a word or two more than the modulus.
fn table<L: Lane>(denominator: &UBig, prime: u64, steps: usize, modulus: &UBig) -> Result<Panels<L>> {
    let mut table = Panels::zeros(steps, modulus.bit_len().div_ceil(L::LIMB_BITS))?;
    let (mut multiple, mut row) = (denominator % modulus, Vec::new());
    for step in 0..steps {
        match L::NARROW {
            true => limbs::split::<{ u32::LIMB_BITS }>(multiple.as_ibig(), &mut row),
            false => limbs::split::<{ u64::LIMB_BITS }>(multiple.as_ibig(), &mut row),
        }
        row.drain(..).enumerate().for_each(|(col, limb)| table[(step, col)] = L::of(limb));
        multiple = multiple * prime % modulus;
    }
    Ok(table)
}

/// The product of each row of `digits` with the table, with its carries made.
fn times_table<L: Lane>(digits: &Panels<L>, table: &Panels<L>, cx: &Context) -> impl Iterator<Item = UBig> {
    let mut sums = vec![Vec::with_capacity(table.ncols() + WIDTH); digits.nrows()];
    for panel in table.panels() {
        for (row, sums) in sums.iter_mut().enumerate() {
            sums.extend(column_sums(digits, row, panel, cx.kernel.for_lane::<L>()));
        }
    }
    sums.into_iter().map(|sums| {
        let (mut words, mut carry, mut pending, mut pending_bits) =
            (Vec::with_capacity(sums.len()), 0u128, 0u128, 0);
        // These further limbs hold any carry.
        for sum in sums.into_iter().chain([0; 5]) {
            carry += sum;
            pending |= (carry % (1 << L::LIMB_BITS)) << pending_bits;
            (carry, pending_bits) = (carry >> L::LIMB_BITS, pending_bits + L::LIMB_BITS);
            if pending_bits >= 64 {
                words.push(pending as u64);
                (pending, pending_bits) = (pending >> 64, pending_bits - 64);
            }
        }
        words.push(pending as u64);
        from_words(&words)
    })
}
