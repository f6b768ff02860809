//! The field of a modulus that is too large for the lanes of a vector: up to 2⁶⁴ in one word, and below 2²⁵⁶
//! in four. A sum of products is taken over the integers, and reduced once.

use std::hint::select_unpredictable;

use dashu_int::ops::ExtendedGcd;

use super::divisor::{Divisor, Sum, add_term, inverse_modulo_odd, sum_of};
use super::{Field, Left, Strip, WIDTH, pieces};
use crate::arch::{Kernel, Simd};
use crate::context::Context;
use crate::number::limbs::{add, from_words, to_words};
use crate::number::{IBig, UBig, UnsignedAbs};
use crate::tuning::{Costs, VECTOR_NARROW};

/// Cutting a panel into pieces for the vectors pays from so many rows, and so many terms.
const PIECES_ROWS: usize = 4;
const PIECES_TERMS: usize = 6;

/// The cost model for a modulus of each number of words, from `sweep '*-mod-*'`.
const COSTS: [Costs; 4] = [costs(1), costs(2), costs(3), costs(4)];

const fn costs(words: usize) -> Costs {
    let products = (words * words) as f64;
    Costs { prime_bits: 64 * words, product: 0.4 * products, streamed: 0.8 * products, ..VECTOR_NARROW }
}

/// A residue, the lowest word first.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) struct Multiword<const W: usize>(pub(crate) [u64; W]);

impl<const W: usize> Default for Multiword<W> {
    #[inline(always)]
    fn default() -> Self {
        Self([0; W])
    }
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct MultiwordField<const W: usize> {
    divisor: Divisor<W>,
    kernel: Kernel,
}

/// Evaluates `body` with the constant N as the number of words in the modulus.
macro_rules! with_length {
    ($field:expr, $len:ident => $body:expr) => {
        if const { W == 1 } {
            with_length!(@at 1, $len, $body)
        } else {
            match $field.divisor.len {
                2 => with_length!(@at 2, $len, $body),
                3 => with_length!(@at 3, $len, $body),
                _ => with_length!(@at 4, $len, $body),
            }
        }
    };
    (@at $words:literal, $len:ident, $body:expr) => {{
        const $len: usize = $words;
        $body
    }};
}

impl<const W: usize> MultiwordField<W> {
    /// The field, if the modulus is from 2 to 2⁶⁴ for W = 1, or from 2⁶⁴ to 2²⁵⁶ − 1 for W = 4.
    pub(crate) fn new(modulus: &UBig, cx: &Context) -> Option<Self> {
        Some(Self { divisor: Divisor::new(modulus)?, kernel: cx.kernel })
    }

    pub(crate) fn modulus(&self) -> UBig {
        if self.divisor.modulus == [0; W] { UBig::ONE << 64 } else { from_words(&self.divisor.modulus) }
    }

    /// Whether a number is below the modulus.
    #[inline(always)]
    fn is_reduced(&self, x: &[u64; W]) -> bool {
        let (mut less, mut fits) = (*x, true);
        (0..W).for_each(|place| fits = add(&mut less[place], !self.divisor.modulus[place], fits));
        !fits || W == 1 && self.divisor.modulus[0] == 0
    }

    /// The residue of an integer, from its sign and the words of its absolute value.
    #[inline(always)]
    pub(crate) fn residue(&self, negative: bool, words: &[u64]) -> Multiword<W> {
        let low = std::array::from_fn(|place| words.get(place).copied().unwrap_or(0));
        let x =
            if words.len() <= W && self.is_reduced(&low) { Multiword(low) } else { self.remainder(words) };
        select_unpredictable(negative, self.neg(x), x)
    }

    /// Horner's rule, a word at a time. The sum is below 2⁶⁴·m, which every divisor takes.
    #[inline(never)]
    fn remainder(&self, words: &[u64]) -> Multiword<W> {
        Multiword(words.iter().rfold([0; W], |high, &word| {
            let mut sum = Sum::default();
            sum[0] = word;
            sum[1..=W].copy_from_slice(&high);
            with_length!(self, N => self.divisor.reduce::<N>(&sum))
        }))
    }

    #[inline(always)]
    fn mul_add<const N: usize>(&self, start: Multiword<W>, x: Multiword<W>, y: Multiword<W>) -> Multiword<W> {
        let mut sum = sum_of(&start.0);
        add_term::<N, W>(&mut sum, &x.0, &y.0);
        Multiword(self.divisor.reduce_product::<N>(&sum))
    }

    /// `start` + Σ x·y.
    #[inline(always)]
    pub(crate) fn add_dot(
        &self,
        start: Multiword<W>,
        x: &[Multiword<W>],
        y: &[Multiword<W>],
    ) -> Multiword<W> {
        if W > 1 { self.add_long_dot(start, x, y) } else { self.finish_dot::<1>(sum_of(&start.0), x, y) }
    }

    /// Σ x·y, for terms that are not in slices.
    #[inline(always)]
    pub(crate) fn dot(&self, terms: impl Iterator<Item = [Multiword<W>; 2]>) -> Multiword<W> {
        let mut sum = Sum::default();
        with_length!(self, N => {
            terms.for_each(|[x, y]| add_term::<N, W>(&mut sum, &x.0, &y.0));
            Multiword(self.divisor.reduce::<N>(&sum))
        })
    }

    #[inline(never)]
    fn add_long_dot(&self, start: Multiword<W>, x: &[Multiword<W>], y: &[Multiword<W>]) -> Multiword<W> {
        with_length!(self, N => self.finish_dot::<N>(sum_of(&start.0), x, y))
    }

    #[inline(always)]
    fn finish_dot<const N: usize>(
        &self,
        mut sum: Sum,
        x: &[Multiword<W>],
        y: &[Multiword<W>],
    ) -> Multiword<W> {
        x.iter().zip(y).for_each(|(x, y)| add_term::<N, W>(&mut sum, &x.0, &y.0));
        Multiword(self.divisor.reduce::<N>(&sum))
    }

    /// Whether the sum of two residues fits a word.
    pub(crate) fn has_spare_bit(&self) -> bool {
        W == 1 && self.divisor.modulus[0] as i64 > 0
    }

    /// Σ `starts` + Σ x·y, with a spare bit, for two slices of one length. Each pair of terms is taken as one
    /// product, (x₀ + y₁)(x₁ + y₀), which exceeds their sum by x₀x₁ + y₀y₁ (Winograd, 1968).
    #[inline(always)]
    pub(crate) fn add_winograd_dot(
        &self,
        starts: [Multiword<W>; 3],
        x: &[Multiword<W>],
        y: &[Multiword<W>],
    ) -> Multiword<W> {
        let ((x_pairs, x), (y_pairs, y), mut sum) = (x.as_chunks(), y.as_chunks(), Sum::default());
        sum[0] = starts[0].0[0] + starts[1].0[0];
        sum[1] = u64::from(add(&mut sum[0], starts[2].0[0], false));
        for ([x0, x1], [y0, y1]) in x_pairs.iter().zip(y_pairs) {
            add_term::<1, 1>(&mut sum, &[x0.0[0] + y1.0[0]], &[x1.0[0] + y0.0[0]]);
        }
        self.finish_dot::<1>(sum, x, y)
    }

    /// [`Field::add_product`] in plain words, for the first `width` columns.
    #[inline(never)]
    fn add_scalar_product<const N: usize>(
        &self,
        out: &mut [Strip<Multiword<W>>],
        left: Left<'_, Multiword<W>>,
        right: &[Strip<Multiword<W>>],
        width: usize,
    ) {
        for (row, out) in out.iter_mut().enumerate() {
            if let [right] = right {
                let factor = left.strips[row][0];
                out[..width]
                    .iter_mut()
                    .zip(right.iter())
                    .for_each(|(x, &y)| *x = self.mul_add::<N>(*x, factor, y));
                continue;
            }
            for (col, out) in out[..width].iter_mut().enumerate() {
                let mut sum = sum_of(&out.0);
                for (panel, right) in right.chunks(WIDTH).enumerate() {
                    for (x, y) in left.strips[panel * left.stride + row].iter().zip(right) {
                        add_term::<N, W>(&mut sum, &x.0, &y[col % WIDTH].0);
                    }
                }
                out.0 = self.divisor.reduce::<N>(&sum);
            }
        }
    }
}

impl<const W: usize> Field for MultiwordField<W> {
    type Residue = Multiword<W>;

    #[inline]
    fn one(self) -> Multiword<W> {
        Multiword(std::array::from_fn(|place| u64::from(place == 0)))
    }

    #[inline]
    fn add(self, mut x: Multiword<W>, y: Multiword<W>) -> Multiword<W> {
        let (mut carry, mut fits) = (false, true);
        (0..W).for_each(|place| carry = add(&mut x.0[place], y.0[place], carry));
        let mut less = x;
        (0..W).for_each(|place| fits = add(&mut less.0[place], !self.divisor.modulus[place], fits));
        select_unpredictable(carry | fits, less, x)
    }

    #[inline]
    fn neg(self, x: Multiword<W>) -> Multiword<W> {
        let (mut negated, mut carry) = (self.divisor.modulus, true);
        (0..W).for_each(|place| carry = add(&mut negated[place], !x.0[place], carry));
        if x == Multiword::default() { x } else { Multiword(negated) }
    }

    #[inline]
    fn mul(self, x: Multiword<W>, y: Multiword<W>) -> Multiword<W> {
        if W > 1 {
            self.add_long_dot(Multiword::default(), &[x], &[y])
        } else {
            self.mul_add::<1>(Multiword::default(), x, y)
        }
    }

    fn inverse(self, x: Multiword<W>) -> Option<Multiword<W>> {
        if (x.0[0] | self.divisor.modulus[0]).is_multiple_of(2) {
            return None;
        } else if W == 1 && self.divisor.modulus[0] % 2 == 1 {
            return inverse_modulo_odd(x.0[0], self.divisor.modulus[0])
                .map(|inverse| Multiword([inverse; W]));
        }
        let (gcd, multiplier, _) = from_words(&x.0).gcd_ext(self.modulus());
        gcd.is_one()
            .then(|| self.residue(multiplier < IBig::ZERO, &to_words::<W>(&multiplier.unsigned_abs())))
    }

    fn add_product(
        self,
        out: &mut [Strip<Multiword<W>>],
        left: Left<'_, Multiword<W>>,
        right: &[Strip<Multiword<W>>],
    ) {
        // The last panel is padded with zeros.
        let is_used = |col: &usize| right.iter().any(|strip| strip[*col] != Multiword::default());
        let Some(width) = (0..WIDTH).rfind(is_used).map(|last| last + 1) else { return };
        if out.len() < PIECES_ROWS || right.len() < PIECES_TERMS || self.kernel.simd() == Simd::Portable {
            return with_length!(self, N => self.add_scalar_product::<N>(out, left, right, width));
        }
        with_length!(self, N => pieces::add_product::<N, W>(out, left, right, width, &self.divisor, self.kernel));
    }

    fn costs(self) -> &'static Costs {
        &COSTS[self.divisor.len - 1]
    }
}
