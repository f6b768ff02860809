//! The rank and the determinant of a small square matrix modulo a number that fits a lane.
//!
//! An inverse costs as much as a step of the elimination, so each row is multiplied by the pivot instead.
//! The steps run from the last row and column up, which keeps what is left at the start of its vectors.

use crate::arch::{Arithmetic, LANES, Lane, dispatch};
use crate::kernel::WordField;
use crate::matrix::Matrix;

/// The number of pivots, which modulo a prime is the rank, and the determinant as a fraction. Its denominator
/// is a unit if every pivot is.
pub(super) struct Eliminated {
    pub(super) rank: usize,
    pub(super) numer: u64,
    pub(super) denom: u64,
}

pub(super) fn eliminate<T, L: Lane>(
    a: &Matrix<T>,
    residue: impl Fn(&T) -> u64,
    field: WordField<L>,
) -> Eliminated {
    let (order, stride) = (a.nrows(), a.nrows().div_ceil(LANES));
    let mut rows = vec![L::Lanes::default(); order * stride];
    for (index, row) in a.rows().enumerate() {
        for (vector, entries) in rows[index * stride..].iter_mut().zip(row.chunks(LANES)) {
            vector.iter_mut().zip(entries).for_each(|(out, x)| *out = L::of(residue(x)));
        }
    }
    eliminate_lanes(&mut rows, order, field)
}

fn eliminate_lanes<L: Lane>(rows: &mut [L::Lanes], order: usize, field: WordField<L>) -> Eliminated {
    let (zmod, stride) = (field.zmod, order.div_ceil(LANES));
    // The product of the pivots so far, and that of all the factors by which rows were multiplied.
    let (mut pivots, mut scale, mut negated) = (zmod.residue(1), zmod.residue(1), false);
    // The rows that have no pivot yet.
    let mut left = order;
    dispatch!(field.kernel, isa: L => {
        let moduli = &isa.moduli(&[zmod.modulus(); LANES]);
        for k in (0..order).rev() {
            let (vector, lane) = (k / LANES, k % LANES);
            let Some(found) = (0..left).rfind(|row| rows[row * stride + vector][lane].word() != 0) else {
                pivots = 0;
                continue;
            };
            left -= 1;
            if found < left {
                (0..stride).for_each(|place| rows.swap(found * stride + place, left * stride + place));
                negated = !negated;
            }
            let (mut above, own) = rows.split_at_mut(left * stride);
            let pivot = own[vector][lane];
            while let Some(row) = above.split_off_mut(..stride) {
                let multiplier = L::of(zmod.neg(row[vector][lane].word()));
                for (x, u) in row[..k.div_ceil(LANES)].iter_mut().zip(&*own) {
                    let sum = isa.scale_add(isa.scale_add(isa.zero(), pivot, isa.load(x)), multiplier, isa.load(u));
                    *x = isa.store(isa.reduce(sum, moduli));
                }
            }
            // The rows above were multiplied by this pivot. One of them has all its factors now.
            pivots = zmod.mul(pivots, pivot.word());
            scale = if k > 0 && left == k { zmod.mul(scale, pivots) } else { scale };
        }
    });
    Eliminated { rank: order - left, numer: if negated { zmod.neg(pivots) } else { pivots }, denom: scale }
}
