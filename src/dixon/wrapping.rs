//! The residual of a dense square matrix with entries of a word or so, kept modulo a power of two.
//!
//! The digits are below p, so an entry of (R − D·A)/p is at most the larger of |R| and the sum of the absolute
//! values in its column of A. If both are below 2^(w − 1), the low w bits of everything determine it. An entry
//! of A is cut into a few limbs, whose products are exact, and a top part, whose products count only modulo
//! 2³². Entries of up to 15 bits are so one plane of `i16`.

use super::factors::to_panels;
use super::radix::carried;
use super::{Multiplier, Operand, Residual, View};
use crate::arch::halfwords::{self, Block, COLUMNS, TERMS};
use crate::arch::{Lane, pages};
use crate::error::Result;
use crate::kernel::{Panels, WIDTH, WordField, column_sums, inverse_modulo_word};
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::{IBig, sum_bits};

pub(super) struct Wrapping<L> {
    field: WordField<L>,
    order: usize,
    limbs: Vec<Panels<L>>,
    /// The low 16 bits of the top parts, signed, and the rest if there is any: a few columns after another.
    tops: Vec<Vec<Block>>,
    prime_inverse: i128,
}

struct Entries<'a, L> {
    a: &'a Wrapping<L>,
    r: Matrix<i128>,
}

impl<L: Lane> Wrapping<L> {
    /// The multiplier, if the view is of this kind and would take more planes in base p.
    pub(super) fn new(view: View<'_>, field: WordField<L>, rhs_bits: usize) -> Result<Option<Self>> {
        let order = view.nrows();
        let planes = (view.bits + sum_bits(order)).max(rhs_bits).saturating_sub(31).div_ceil(L::LIMB_BITS);
        let (shift, most_planes) = (planes * L::LIMB_BITS, view.bits / L::PRIME_BITS);
        let suits = view.ncols == order && shift + 32 <= i128::BITS as usize && planes <= most_planes;
        let (Operand::Dense(a), true) = (view.a, suits) else { return Ok(None) };
        let (halves, blocks) = (if view.bits < shift + 16 { 1 } else { 2 }, order.div_ceil(TERMS));
        memory::ensure(order * order, halves * size_of::<i16>() + planes * size_of::<L>())?;
        let mut limbs = (0..planes).map(|_| Panels::zeros(order, order)).collect::<Result<Vec<_>>>()?;
        let mut tops = Vec::from_iter(
            (0..halves).map(|_| pages::filled(Block::default(), blocks * order.div_ceil(COLUMNS))),
        );
        let [rows, cols] = view.offsets();
        for (block, rows) in rows.chunks(TERMS).enumerate() {
            for (col, offset) in cols.iter().enumerate() {
                // Most matrices are one plane, which is copied without the cutting below.
                if let (Integers::Words(a), 0, [top]) = (a, planes, &mut tops[..]) {
                    let out = &mut top[col / COLUMNS * blocks + block][col % COLUMNS];
                    out.iter_mut().zip(rows).for_each(|(x, row)| *x = a.as_slice()[row + offset] as i16);
                    continue;
                }
                let mut entries = [0i128; TERMS];
                match a {
                    Integers::Words(a) => entries
                        .iter_mut()
                        .zip(rows)
                        .for_each(|(x, row)| *x = a.as_slice()[row + offset].into()),
                    Integers::Big(a) => entries
                        .iter_mut()
                        .zip(rows)
                        .for_each(|(x, row)| *x = narrowed(&a.as_slice()[row + offset])),
                }
                for plane in &mut limbs {
                    for (x, row) in entries.iter_mut().zip(block * TERMS..order) {
                        (plane[(row, col)], *x) =
                            (L::of(*x as u64 % (1 << L::LIMB_BITS)), *x >> L::LIMB_BITS);
                    }
                }
                for (half, tops) in tops.iter_mut().enumerate() {
                    let part = |x: i128| if half == 0 { x as i16 } else { ((x + (1 << 15)) >> 16) as i16 };
                    tops[col / COLUMNS * blocks + block][col % COLUMNS] = entries.map(part);
                }
            }
        }
        Ok(Some(Self {
            field,
            order,
            limbs,
            tops,
            prime_inverse: inverse_modulo_word(field.modulus().into()) as i128,
        }))
    }
}

fn narrowed(x: &IBig) -> i128 {
    x.try_into().expect("the number has no more bits than was said")
}

impl<L: Lane> Multiplier for Wrapping<L> {
    fn start(&self, b: &Matrix<IBig>) -> Box<dyn Residual + '_> {
        Box::new(Entries { a: self, r: b.map(narrowed) })
    }
}

impl<L: Lane> Residual for Entries<'_, L> {
    fn residues(&self, out: &mut Vec<u64>) {
        out.extend(self.r.as_slice().iter().map(|&x| self.a.field.zmod.wide_residue(x)));
    }

    fn advance(&mut self, digits: &[u64]) -> Result<bool> {
        let Self { a, r } = self;
        let (shift, blocks) = (a.limbs.len() * L::LIMB_BITS, a.order.div_ceil(TERMS));
        let left = to_panels::<L>(if shift > 0 { digits } else { &[] }, r.nrows())?;
        for (place, plane) in a.limbs.iter().enumerate() {
            for (index, panel) in plane.panels().enumerate() {
                for row in 0..r.nrows() {
                    let sums = column_sums(&left, row, panel, a.field.kernel);
                    for (entry, sum) in r.row_mut(row)[index * WIDTH..].iter_mut().zip(sums) {
                        *entry = entry.wrapping_sub((sum << (place * L::LIMB_BITS)) as i128);
                    }
                }
            }
        }
        let (mut halves, kernel) = (Vec::with_capacity(r.nrows() * blocks), a.field.kernel.without_avx512());
        digits.chunks(a.order.max(1)).for_each(|row| halves.extend(halfwords::halves(row)));
        let spare = i128::BITS as usize - shift - 32;
        for group in 0..a.order.div_ceil(COLUMNS) {
            for (row, halves) in halves.chunks(blocks).enumerate() {
                let dots =
                    |tops: &Vec<Block>| halfwords::dots(halves, &tops[group * blocks..][..blocks], kernel);
                let (lows, highs) = (dots(&a.tops[0]), a.tops.get(1).map(dots).unwrap_or_default());
                for (col, entry) in r.row_mut(row)[group * COLUMNS..].iter_mut().take(COLUMNS).enumerate() {
                    let sum = lows[col].wrapping_add(highs[col] << 16);
                    *entry = match shift {
                        0 => (*entry as i32).wrapping_sub(sum).wrapping_mul(a.prime_inverse as i32).into(),
                        _ => {
                            entry.wrapping_sub(i128::from(sum) << shift).wrapping_mul(a.prime_inverse)
                                << spare
                                >> spare
                        }
                    };
                }
            }
        }
        // Every column has a pivot, so the digits have made it divisible.
        Ok(true)
    }

    fn entry(&self, row: usize, col: usize) -> Vec<i128> {
        carried([self.r[(row, col)]], self.a.field.modulus()).into_iter().map(i128::from).collect()
    }
}
