//! The matrix product modulo one number: the loop in which factoring and solving spend their time.

use super::{Panels, Strip, WIDTH, plain, winograd};
use crate::arch::{Arithmetic, FEWEST_TERMS, Kernel, LANES, Lane, Zmod, dispatch};
use crate::tuning::CACHED_TERMS;

/// The rows of every tile divide this.
pub(crate) const TILE_ROWS: usize = 12;

// Narrow sums are folded after each panel, and halfway through it if the modulus has more bits than our primes.
const _: () = assert!(CACHED_TERMS.is_multiple_of(WIDTH) && WIDTH <= u32::TERMS && WIDTH / 2 <= FEWEST_TERMS);

/// The left factor of a product: row i of its panel k is `strips[k·stride + i]`.
#[derive(Clone, Copy)]
pub(crate) struct Left<'a, T> {
    pub(crate) strips: &'a [Strip<T>],
    pub(crate) stride: usize,
}

impl<'a, T> Left<'a, T> {
    /// A matrix of one panel.
    pub(crate) fn of_panel(strips: &'a [Strip<T>]) -> Self {
        Self { strips, stride: 0 }
    }

    /// The rows from `row` on.
    #[inline]
    pub(crate) fn below(self, row: usize) -> Self {
        Self { strips: self.strips.get(row..).unwrap_or_default(), ..self }
    }

    /// Asks for the first rows of a panel. Panels lie too far apart for the processor to guess the next.
    #[inline(always)]
    pub(super) fn prefetch<I: Arithmetic<Lane = T>, const ROWS: usize>(self, isa: I, panel: usize) {
        let start = panel * self.stride;
        if let Some(strips) = self.strips.get(start..start + ROWS).filter(|_| ROWS > 1) {
            for strip in strips {
                isa.prefetch(strip.vector(0));
                if size_of::<T>() > size_of::<u32>() {
                    isa.prefetch(strip.vector(1));
                }
            }
        }
    }
}

/// See [`Field::add_product`](super::Field::add_product).
#[inline(always)]
pub(super) fn add_product<L: Lane, I: Arithmetic<Lane = L>>(
    isa: I,
    out: &mut [Strip<L>],
    left: Left<'_, L>,
    right: &[Strip<L>],
    zmod: Zmod,
) {
    let moduli = &isa.moduli(&[zmod.modulus(); LANES]);
    if const { !I::INTRINSICS } {
        plain::add_product(out, left, right, zmod.modulus());
    } else if const { L::NARROW } {
        let twice = zmod.modulus() >> L::PRIME_BITS > 0;
        for (part, terms) in right.chunks(CACHED_TERMS).enumerate() {
            let (left, mut row) = (left.below(part * (CACHED_TERMS / WIDTH) * left.stride), 0);
            // The first tile asks for the next terms, so that memory is busy all the time.
            let mut ahead = right.get((part + 1) * CACHED_TERMS..).unwrap_or_default();
            while row < out.len() {
                let (out, left, right) =
                    (&mut out[row..], left.below(row), [terms, std::mem::take(&mut ahead)]);
                row += match out.len() {
                    4.. => add_narrow_tile::<L, I, 4, 1>(isa, out, left, right, moduli, twice),
                    _ => add_narrow_tile::<L, I, 1, 2>(isa, out, left, right, moduli, twice),
                };
            }
        }
    } else {
        for (part, right) in right.chunks(L::TERMS).enumerate() {
            let left = left.below(part * (L::TERMS / WIDTH) * left.stride);
            let (panels, right) = right.split_at(winograd::terms(out.len(), right.len()));
            if !panels.is_empty() {
                winograd::add_product(isa, out, left, panels.as_chunks().0, zmod, moduli);
            }
            let (left, mut row) = (left.below(panels.len() / WIDTH * left.stride), 0);
            while row < out.len() && !right.is_empty() {
                let (out, left) = (&mut out[row..], left.below(row));
                row += match out.len() {
                    6.. if const { I::MANY_REGISTERS } => {
                        add_tile::<L, I, 6, 2>(isa, out, left, right, moduli)
                    }
                    4.. if const { I::MANY_REGISTERS } => {
                        add_tile::<L, I, 4, 2>(isa, out, left, right, moduli)
                    }
                    2.. => add_tile::<L, I, 2, 1>(isa, out, left, right, moduli),
                    _ => add_tile::<L, I, 1, 2>(isa, out, left, right, moduli),
                };
            }
        }
    }
}

/// Does `ROWS` rows of wide residues, `VECTORS` vectors at a time, and returns their number.
#[inline(always)]
fn add_tile<L: Lane, I: Arithmetic<Lane = L>, const ROWS: usize, const VECTORS: usize>(
    isa: I,
    out: &mut [Strip<L>],
    left: Left<'_, L>,
    right: &[Strip<L>],
    moduli: &I::Moduli,
) -> usize {
    for first in (0..WIDTH / LANES).step_by(VECTORS) {
        let mut sums = [[isa.zero(); VECTORS]; ROWS];
        for (panel, right) in right.chunks(WIDTH).enumerate() {
            left.prefetch::<I, ROWS>(isa, panel + 1);
            add_terms(isa, &mut sums, &left.strips[panel * left.stride..], 0, right, first);
        }
        add_sums(isa, out, &sums, first, moduli);
    }
    ROWS
}

/// The same for narrow residues. The sums are folded once or `twice` a panel.
#[inline(always)]
fn add_narrow_tile<L: Lane, I: Arithmetic<Lane = L>, const ROWS: usize, const VECTORS: usize>(
    isa: I,
    out: &mut [Strip<L>],
    left: Left<'_, L>,
    [right, ahead]: [&[Strip<L>]; 2],
    moduli: &I::Moduli,
    twice: bool,
) -> usize {
    const HALF: usize = WIDTH / 2;
    let (panels, rest) = right.as_chunks::<WIDTH>();
    for first in (0..WIDTH / LANES).step_by(VECTORS) {
        let mut sums = [[isa.zero(); VECTORS]; ROWS];
        for (panel, right) in panels.iter().enumerate() {
            left.below(ROWS).prefetch::<I, ROWS>(isa, panel);
            let left = &left.strips[panel * left.stride..];
            if let Some(strips) =
                ahead.get((first * panels.len() + panel) * HALF..).and_then(<[_]>::first_chunk::<HALF>)
                && ROWS > 1
            {
                strips.iter().for_each(|strip| isa.prefetch(strip.vector(0)));
            }
            // The compiler unrolls a quarter of a panel, and no more.
            add_terms(isa, &mut sums, left, 0, &right[..4], first);
            add_terms(isa, &mut sums, left, 4, &right[4..HALF], first);
            if twice {
                fold(isa, &mut sums, moduli);
            }
            add_terms(isa, &mut sums, left, HALF, &right[HALF..12], first);
            add_terms(isa, &mut sums, left, 12, &right[12..], first);
            fold(isa, &mut sums, moduli);
        }
        for (half, right) in rest.chunks(HALF).enumerate() {
            fold(isa, &mut sums, moduli);
            add_terms(isa, &mut sums, &left.strips[panels.len() * left.stride..], half * HALF, right, first);
        }
        add_sums(isa, out, &sums, first, moduli);
    }
    ROWS
}

/// Adds the terms of one panel from `start` on to a tile, whose vectors begin with the `first`.
#[inline(always)]
fn add_terms<L: Lane, I: Arithmetic<Lane = L>, const ROWS: usize, const VECTORS: usize>(
    isa: I,
    sums: &mut [[I::Sum; VECTORS]; ROWS],
    left: &[Strip<L>],
    start: usize,
    right: &[Strip<L>],
    first: usize,
) {
    let left = &left[..ROWS];
    for (term, right) in (start..WIDTH).zip(right) {
        for row in 0..ROWS {
            for (vector, sum) in sums[row].iter_mut().enumerate() {
                *sum = isa.scale_add(*sum, left[row][term], isa.load(right.vector(first + vector)));
            }
        }
    }
}

#[inline(always)]
fn fold<I: Arithmetic, const VECTORS: usize>(isa: I, sums: &mut [[I::Sum; VECTORS]], moduli: &I::Moduli) {
    for sum in sums.as_flattened_mut() {
        *sum = isa.fold(*sum, moduli);
    }
}

/// Reduces a tile, and adds it to `out` from its `first` vector on.
#[inline(always)]
pub(super) fn add_sums<I: Arithmetic, const ROWS: usize, const VECTORS: usize>(
    isa: I,
    out: &mut [Strip<I::Lane>],
    sums: &[[I::Sum; VECTORS]; ROWS],
    first: usize,
    moduli: &I::Moduli,
) {
    for row in 0..ROWS {
        for (vector, &sum) in sums[row].iter().enumerate() {
            let out = out[row].vector_mut(first + vector);
            *out = *isa.store(isa.add(isa.load(out), isa.reduce(sum, moduli), moduli));
        }
    }
}

/// The exact product of one row of residues modulo one of our primes with one panel of limbs. A narrow limb
/// may have one bit more.
pub(crate) fn column_sums<L: Lane>(
    a: &Panels<L>,
    row: usize,
    panel: &[Strip<L>],
    kernel: Kernel,
) -> [u128; WIDTH] {
    const _: () = assert!(u32::TERMS.ilog2() as usize + u32::PRIME_BITS + u32::LIMB_BITS < 64);
    let (left, mut totals) = (a.as_left().below(row), [0; WIDTH]);
    // Narrow sums are widened so often that their halves are best added up apart, in vectors.
    let [mut lows, mut highs] = [[0u64; WIDTH]; 2];
    dispatch!(kernel, isa: L => for (part, right) in panel.chunks(L::TERMS).enumerate() {
        let mut sums = [[isa.zero(); WIDTH / LANES]];
        for (index, right) in right.chunks(WIDTH).enumerate() {
            let left = &left.strips[(part * (L::TERMS / WIDTH) + index) * left.stride..];
            match right.first_chunk::<WIDTH>() {
                Some(whole) => add_terms(isa, &mut sums, left, 0, whole, 0),
                None => add_terms(isa, &mut sums, left, 0, right, 0),
            }
        }
        for (vector, &sum) in sums[0].iter().enumerate() {
            for (col, sum) in (vector * LANES..).zip(isa.widen(sum)) {
                if L::NARROW {
                    (lows[col], highs[col]) = (lows[col] + u64::from(sum as u32), highs[col] + (sum as u64 >> 32));
                } else {
                    totals[col] += sum;
                }
            }
        }
    });
    std::array::from_fn(|col| totals[col] + u128::from(lows[col]) + (u128::from(highs[col]) << 32))
}
