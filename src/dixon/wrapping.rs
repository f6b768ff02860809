//! The residual of a dense square matrix with entries of a word or so, kept modulo a power of two.
//!
//! The digits are below p, so an entry of (R − D·A)/p is at most the larger of |R| and the sum of the absolute
//! values in its column of A. If both are below 2^(w − 1), the low w bits of everything determine it. An entry
//! of A is cut into a few limbs, whose products are exact, and a top part, whose products count only modulo
//! 2³². Entries of up to 15 bits are so one plane of `i16`.

use super::factors::to_panels;
use super::radix::carried;
use super::{Multiplier, Operand, Residual, View};
use crate::arch::{Lane, dispatch, pages};
use crate::error::Result;
use crate::kernel::{Panels, WIDTH, WordField, column_sums, inverse_modulo_word};
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::{IBig, sum_bits};

/// The columns whose sums modulo 2³² stay in registers together.
const TOP_WIDTH: usize = 64;

/// The multiplier, if the view is of this kind and would take more planes in base p.
pub(super) fn prepare<L: Lane>(
    view: View<'_>,
    field: WordField<L>,
    rhs_bits: usize,
) -> Result<Option<Box<dyn Multiplier>>> {
    let planes = (view.bits + sum_bits(view.nrows())).max(rhs_bits).saturating_sub(31).div_ceil(L::LIMB_BITS);
    let suits = view.ncols == view.nrows()
        && planes * L::LIMB_BITS + 32 <= i128::BITS as usize
        && planes <= view.bits / L::PRIME_BITS;
    let (Operand::Dense(a), true) = (view.a, suits) else { return Ok(None) };
    Ok(Some(if view.bits < planes * L::LIMB_BITS + 16 {
        Box::new(Wrapping::new(a, view, field, planes, |top| top as i16)?)
    } else {
        Box::new(Wrapping::new(a, view, field, planes, |top| top as i32)?)
    }))
}

struct Wrapping<L, T> {
    field: WordField<L>,
    order: usize,
    limbs: Vec<Panels<L>>,
    /// Panel after panel, each from top to bottom.
    tops: Vec<[T; TOP_WIDTH]>,
    prime_inverse: i128,
}

impl<L: Lane, T: Copy + Default + Into<i32>> Wrapping<L, T> {
    fn new(
        a: &Integers<'_>,
        view: View<'_>,
        field: WordField<L>,
        planes: usize,
        top: impl Fn(i128) -> T,
    ) -> Result<Self> {
        let order = view.nrows();
        let mut limbs = vec![Panels::zeros(order, order * planes.min(1))?; planes];
        memory::ensure(order * order, size_of::<T>() + planes * size_of::<L>())?;
        let mut tops = pages::filled([T::default(); TOP_WIDTH], order * order.div_ceil(TOP_WIDTH));
        for (panel, first) in tops.chunks_mut(order.max(1)).zip((0..order).step_by(TOP_WIDTH)) {
            for (row, strip) in panel.iter_mut().enumerate() {
                for (out, col) in strip.iter_mut().zip(first..order) {
                    let mut x = match a {
                        Integers::Words(a) => a[view.position(row, col)].into(),
                        Integers::Big(a) => narrowed(&a[view.position(row, col)]),
                    };
                    for plane in &mut limbs {
                        (plane[(row, col)], x) = (L::of(x as u64 % (1 << L::LIMB_BITS)), x >> L::LIMB_BITS);
                    }
                    *out = top(x);
                }
            }
        }
        Ok(Self {
            field,
            order,
            limbs,
            tops,
            prime_inverse: inverse_modulo_word(field.modulus().into()) as i128,
        })
    }

    /// One row of digits times one panel of the tops, modulo 2³². The compiler vectorises it.
    fn top_sums(&self, digits: &[u64], panel: &[[T; TOP_WIDTH]]) -> [i32; TOP_WIDTH] {
        dispatch!(self.field.kernel, _isa: L => {
            let mut sums = [0i32; TOP_WIDTH];
            for (&digit, strip) in digits.iter().zip(panel) {
                for col in 0..TOP_WIDTH {
                    sums[col] = sums[col].wrapping_add((digit as i32).wrapping_mul(strip[col].into()));
                }
            }
            sums
        })
    }
}

fn narrowed(x: &IBig) -> i128 {
    x.try_into().expect("the number has no more bits than was said")
}

impl<L: Lane, T: Copy + Default + Into<i32> + Send + Sync> Multiplier for Wrapping<L, T> {
    fn start(&self, b: &Matrix<IBig>) -> Box<dyn Residual + '_> {
        Box::new((self, b.map(narrowed)))
    }
}

impl<L: Lane, T: Copy + Default + Into<i32> + Send + Sync> Residual for (&Wrapping<L, T>, Matrix<i128>) {
    fn residues(&self, out: &mut Vec<u64>) {
        out.extend(self.1.as_slice().iter().map(|&x| self.0.field.zmod.wide_residue(x)));
    }

    fn advance(&mut self, digits: &[u64]) -> Result<bool> {
        let (a, r) = (self.0, &mut self.1);
        let (shift, order) = (a.limbs.len() * L::LIMB_BITS, a.order.max(1));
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
        let spare = i128::BITS as usize - shift - 32;
        for (index, panel) in a.tops.chunks(order).enumerate() {
            for (row, digits) in digits.chunks(order).enumerate() {
                for (entry, sum) in
                    r.row_mut(row)[index * TOP_WIDTH..].iter_mut().zip(a.top_sums(digits, panel))
                {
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
        carried([self.1[(row, col)]], self.0.field.modulus()).into_iter().map(i128::from).collect()
    }
}
