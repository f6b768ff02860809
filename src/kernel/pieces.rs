//! Matrix products of residues of whole words, on the vectors of narrow lanes.
//!
//! A word on the left is two halves of 32 bits, and one on the right is three pieces of 22. Their six
//! products have 54 bits, so each is summed in a lane with no carry, and the sums are put together and reduced
//! once. That is all 32×32 bits of [`Arithmetic::scale_add`], and none of its reductions.

use std::array::from_fn;

use super::divisor::{Divisor, Sum};
use super::multiword::Multiword;
use super::{Left, Strip, WIDTH};
use crate::arch::{Arithmetic, Kernel, LANES, Lane, dispatch};

const PIECES: usize = 3;
const PIECE_BITS: usize = 22;
/// The products that a lane holds.
const CAPACITY: usize = 1 << (64 - 32 - PIECE_BITS);
/// The rows of a tile. With their halves they fill the registers.
const ROWS: usize = 2;

/// One piece of one word of [`LANES`] entries in a row on the right.
type Vector = <u32 as Lane>::Lanes;
/// The halves of one word of a column of a tile on the left.
type Halves = [[u32; 2]; ROWS];
/// For one word of the result: by piece, by row and by half, a sum in each lane.
type Tile = [[[[u64; LANES]; 2]; ROWS]; PIECES];

/// [`Field::add_product`](super::Field::add_product) for the first `width` columns, and a modulus of N words.
#[inline(never)]
pub(super) fn add_product<const N: usize, const W: usize>(
    out: &mut [Strip<Multiword<W>>],
    left: Left<'_, Multiword<W>>,
    right: &[Strip<Multiword<W>>],
    width: usize,
    divisor: &Divisor<W>,
    kernel: Kernel,
) {
    // Up to N pairs of words meet in one word of a product.
    let most_panels = CAPACITY / N / WIDTH;
    let tiles = &mut vec![Tile::default(); 2 * N - 1][..];
    for (part, right) in right.chunks(most_panels * WIDTH).enumerate() {
        let (left, padded) =
            (left.below(part * most_panels * left.stride), right.len().next_multiple_of(WIDTH));
        let pieces = cut(right, width.div_ceil(LANES), N, kernel);
        let mut halves = vec![Halves::default(); N * padded];
        for (index, out) in out.chunks_mut(ROWS).enumerate() {
            // An odd row at the end is done twice.
            gather(&mut halves, padded, left.below(index * ROWS), out.len() - 1);
            for (first, pieces) in (0..width).step_by(LANES).zip(pieces.chunks(N * PIECES * right.len())) {
                sum_pieces(tiles, &halves, pieces, right.len(), kernel);
                for (row, out) in out.iter_mut().enumerate() {
                    for (lane, out) in out[first..width.min(first + LANES)].iter_mut().enumerate() {
                        out.0 = divisor.reduce::<N>(&join::<N, W>(&out.0, tiles, row % ROWS, lane % LANES));
                    }
                }
            }
        }
    }
}

/// The pieces of `right`: by vector of columns, then by word, then by piece, and last by row.
#[inline(never)]
fn cut<const W: usize>(
    right: &[Strip<Multiword<W>>],
    vectors: usize,
    words: usize,
    kernel: Kernel,
) -> Vec<Vector> {
    let mut pieces = vec![Vector::default(); vectors * words * PIECES * right.len()];
    dispatch!(kernel, _isa: u32 => for (index, pieces) in pieces.chunks_mut(right.len()).enumerate() {
        let (vector, word) = (index / PIECES / words % (WIDTH / LANES), index / PIECES % words % W);
        let shift = index % PIECES * PIECE_BITS;
        for (out, strip) in pieces.iter_mut().zip(right) {
            for (out, entry) in out.iter_mut().zip(strip.vector(vector)) {
                *out = (entry.0[word] >> shift) as u32 % (1 << PIECE_BITS);
            }
        }
    });
    pieces
}

/// Writes the halves of rows 0 and `other` of `left`: by word, and then for so many terms.
#[inline(never)]
fn gather<const W: usize>(halves: &mut [Halves], terms: usize, left: Left<'_, Multiword<W>>, other: usize) {
    for (word, halves) in (0..W).zip(halves.chunks_mut(terms)) {
        for (panel, halves) in halves.as_chunks_mut::<WIDTH>().0.iter_mut().enumerate() {
            let strips = [&left.strips[panel * left.stride], &left.strips[panel * left.stride + other]];
            for (term, halves) in halves.iter_mut().enumerate() {
                *halves = from_fn(|row| from_fn(|half| (strips[row][term].0[word] >> (32 * half)) as u32));
            }
        }
    }
}

/// Sums the products for each word of the result.
#[inline(never)]
fn sum_pieces(tiles: &mut [Tile], halves: &[Halves], pieces: &[Vector], terms: usize, kernel: Kernel) {
    let (words, padded) = (tiles.len().div_ceil(2), terms.next_multiple_of(WIDTH));
    dispatch!(kernel, isa: u32 => for (place, tile) in tiles.iter_mut().enumerate() {
        for (piece, out) in tile.iter_mut().enumerate() {
            let mut sums = [isa.zero(); 2 * ROWS];
            for word in (place + 1).saturating_sub(words)..words.min(place + 1) {
                let pieces = &pieces[((place - word) * PIECES + piece) * terms..][..terms];
                for (halves, piece) in halves[word * padded..][..terms].iter().zip(pieces) {
                    for (sum, &half) in sums.iter_mut().zip(halves.as_flattened()) {
                        *sum = isa.scale_add(*sum, half, isa.load(piece));
                    }
                }
            }
            for (out, sum) in out.as_flattened_mut().iter_mut().zip(sums) {
                let lanes = isa.widen(sum);
                *out = from_fn(|lane| lanes[lane] as u64);
            }
        }
    });
}

/// `start` and the sums of one entry, as one number.
#[inline(always)]
fn join<const N: usize, const W: usize>(start: &[u64; W], tiles: &[Tile], row: usize, lane: usize) -> Sum {
    let (mut sum, mut carry) = (Sum::default(), 0);
    for (place, tile) in tiles[..2 * N - 1].iter().enumerate() {
        let (mut low, mut high) = (u128::from(start.get(place).copied().unwrap_or(0)), 0);
        for (piece, sums) in tile.iter().enumerate() {
            low += u128::from(sums[row][0][lane]) << (piece * PIECE_BITS);
            high += u128::from(sums[row][1][lane]) << (piece * PIECE_BITS);
        }
        carry += low + u128::from((high as u64) << 32);
        (sum[place], carry) = (carry as u64, (carry >> 64) + (high >> 32));
    }
    (sum[2 * N - 1], sum[2 * N]) = (carry as u64, (carry >> 64) as u64);
    sum
}
