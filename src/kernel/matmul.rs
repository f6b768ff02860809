//! The matrix product modulo one number: the loop in which factoring and solving spend their time.

use super::{Panels, Strip, WIDTH, winograd};
use crate::arch::{Isa, Kernel, LANES, MAX_TERMS, Zmod, dispatch};
use crate::context::{Context, parallel};
use crate::error::Result;

/// The rows of every tile divide this.
pub(crate) const TILE_ROWS: usize = 12;

/// Up to this modulus, which covers the usual contest primes, a panel's products add up in one word.
const NARROW_MODULUS: u64 = 1 << 30;

const _: () = assert!(WIDTH as u128 * (NARROW_MODULUS as u128 - 1).pow(2) < 1 << 64);

/// The left factor of a product: row i of its panel k is `strips[k·stride + i]`.
#[derive(Clone, Copy)]
pub(crate) struct Left<'a> {
    pub(crate) strips: &'a [Strip],
    pub(crate) stride: usize,
}

impl Left<'_> {
    /// Asks for the first rows of a panel. Panels lie too far apart for the processor to guess the next.
    #[inline(always)]
    pub(crate) fn prefetch<I: Isa, const ROWS: usize>(self, isa: I, panel: usize) {
        let start = panel * self.stride;
        if let Some(strips) = self.strips.get(start..start + ROWS).filter(|_| ROWS > 1) {
            for strip in strips {
                isa.prefetch(strip.vector(0));
                isa.prefetch(strip.vector(1));
            }
        }
    }

    /// The rows from `row` on.
    #[inline]
    pub(crate) fn below(self, row: usize) -> Self {
        Self { strips: self.strips.get(row..).unwrap_or_default(), ..self }
    }
}

impl Panels {
    pub(crate) fn as_left(&self) -> Left<'_> {
        Left { strips: &self.strips, stride: self.nrows() }
    }

    pub(crate) fn product(&self, right: &Self, ring: Zmod, cx: &Context) -> Result<Self> {
        assert_eq!(self.ncols(), right.nrows());
        let mut out = Self::zeros(self.nrows(), right.ncols())?;
        let cost = self.nrows() as f64 * (right.nrows() * right.ncols()) as f64 * cx.kernel.product_cost();
        parallel::map(cost, out.panels_mut().zip(right.panels()), |(out, right)| {
            add_product(out, self.as_left(), right, ring, cx.kernel);
        });
        Ok(out)
    }
}

/// `out += left·right`, where `out` and `right` are parts of panels. The rows of `out` and of `right`
/// say how much of `left` is read.
pub(crate) fn add_product(out: &mut [Strip], left: Left<'_>, right: &[Strip], ring: Zmod, kernel: Kernel) {
    dispatch!(kernel, isa => {
        let moduli = &isa.moduli(&[ring.modulus(); LANES]);
        for (part, right) in right.chunks(MAX_TERMS).enumerate() {
            let left = left.below(part * (MAX_TERMS / WIDTH) * left.stride);
            let (pairs, right) = right.split_at(if is_narrow(isa, ring) { 0 } else { winograd::terms(out.len(), right.len()) });
            if !pairs.is_empty() {
                winograd::add_product(isa, out, left, pairs.as_chunks().0, ring, moduli);
            }
            let (left, mut row) = (left.below(pairs.len() / WIDTH * left.stride), 0);
            while row < out.len() && !right.is_empty() {
                row += add_tile(isa, &mut out[row..], left.below(row), right, ring, moduli);
            }
        }
    });
}

#[inline(always)]
fn is_narrow<I: Isa>(_: I, ring: Zmod) -> bool {
    !I::ROOMY && ring.modulus() <= NARROW_MODULUS
}

/// Does as many rows as the registers hold, and returns their number.
#[inline(always)]
fn add_tile<I: Isa>(
    isa: I,
    out: &mut [Strip],
    left: Left<'_>,
    right: &[Strip],
    ring: Zmod,
    moduli: &I::Moduli,
) -> usize {
    match out.len() {
        6.. if I::ROOMY => add_rows::<I, 6, 2>(isa, out, left, right, moduli),
        4.. if I::ROOMY => add_rows::<I, 4, 2>(isa, out, left, right, moduli),
        2.. if is_narrow(isa, ring) => add_narrow_rows::<I, 2>(isa, out, left, right, moduli),
        2.. => add_rows::<I, 2, 1>(isa, out, left, right, moduli),
        _ => add_rows::<I, 1, 2>(isa, out, left, right, moduli),
    }
}

#[inline(always)]
fn add_rows<I: Isa, const ROWS: usize, const VECTORS: usize>(
    isa: I,
    out: &mut [Strip],
    left: Left<'_>,
    right: &[Strip],
    moduli: &I::Moduli,
) -> usize {
    for first in (0..WIDTH / LANES).step_by(VECTORS) {
        let sums = tile::<I, ROWS, VECTORS>(isa, left, right, first);
        for row in 0..ROWS {
            for (vector, &sum) in (first..).zip(&sums[row]) {
                add_sum(isa, out[row].vector_mut(vector), sum, moduli);
            }
        }
    }
    ROWS
}

/// The same for a narrow modulus. The sum over each panel joins the total in two halves, which the at most
/// 64 panels keep below 2³⁸.
#[inline(always)]
fn add_narrow_rows<I: Isa, const ROWS: usize>(
    isa: I,
    out: &mut [Strip],
    left: Left<'_>,
    right: &[Strip],
    moduli: &I::Moduli,
) -> usize {
    let mut halves = [[[[0; LANES]; 2]; 2]; ROWS];
    for (panel, right) in right.chunks(WIDTH).enumerate() {
        left.prefetch::<I, ROWS>(isa, panel + 2);
        let left = &left.strips[panel * left.stride..][..ROWS];
        let mut sums = [[[0; LANES]; 2]; ROWS];
        for (term, right) in (0..WIDTH).zip(right) {
            for row in 0..ROWS {
                for (vector, sum) in sums[row].iter_mut().enumerate() {
                    *sum = isa.mul_add_narrow(*sum, left[row][term], right.vector(vector));
                }
            }
        }
        for row in 0..ROWS {
            for vector in 0..2 {
                halves[row][vector] = add_halves(halves[row][vector], sums[row][vector]);
            }
        }
    }
    let weight = isa.reduce(isa.sum(isa.splat(1 << 32)), moduli);
    for (out, halves) in out.iter_mut().zip(&halves) {
        for (vector, [low, high]) in halves.iter().enumerate() {
            add_sum(
                isa,
                out.vector_mut(vector),
                isa.mul_add(isa.sum(isa.load(low)), isa.load(high), weight),
                moduli,
            );
        }
    }
    ROWS
}

#[inline(always)]
fn add_halves([mut low, mut high]: [[u64; LANES]; 2], sum: [u64; LANES]) -> [[u64; LANES]; 2] {
    for lane in 0..LANES {
        low[lane] += sum[lane] % (1 << 32);
        high[lane] += sum[lane] >> 32;
    }
    [low, high]
}

#[inline(always)]
pub(crate) fn add_sum<I: Isa>(isa: I, out: &mut [u64; LANES], sum: I::Sum, moduli: &I::Moduli) {
    *out = *isa.store(isa.add(isa.load(out), isa.reduce(sum, moduli), moduli));
}

/// The first `ROWS` rows of `left·right`, in `VECTORS` vectors from the `first`, not reduced.
#[inline(always)]
pub(crate) fn tile<I: Isa, const ROWS: usize, const VECTORS: usize>(
    isa: I,
    left: Left<'_>,
    right: &[Strip],
    first: usize,
) -> [[I::Sum; VECTORS]; ROWS] {
    let mut sums = [[isa.sum(isa.splat(0)); VECTORS]; ROWS];
    for (panel, right) in right.chunks(WIDTH).enumerate() {
        left.prefetch::<I, ROWS>(isa, panel + 1);
        let left = &left.strips[panel * left.stride..][..ROWS];
        for (term, right) in (0..WIDTH).zip(right) {
            for row in 0..ROWS {
                let factor = isa.splat(left[row][term]);
                for (vector, sum) in sums[row].iter_mut().enumerate() {
                    *sum = isa.mul_add(*sum, factor, isa.load(right.vector(first + vector)));
                }
            }
        }
    }
    sums
}
