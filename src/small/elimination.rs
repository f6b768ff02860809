//! Bareiss's fraction-free elimination, each step at the width that Hadamard's bound gives its minors.
//!
//! A step replaces x by (p·x − l·u)/d, for the pivot p and the pivot d before it. The result is a minor,
//! so the division is exact, and only as many low bits are needed as the minor has. Modulo a power of
//! two, p and l are divided once for the whole row, and an entry costs two half products. The power of
//! two in d is shifted out last, so the width leaves room for it.

use super::entries::Entries;
use super::products::negate_if;
use super::wrapping::{self, add_product, invert, shift, widen};
use crate::number::IBig;
use crate::number::convert::FromWords;

/// Hadamard's bound for entries of `bits` bits: a minor of order k is below 2^(k·(`bits` + ½ log₂ k)).
#[inline]
pub(super) fn minor_bits(order: usize, bits: usize) -> usize {
    /// ⌈½ k log₂ k⌉, from the bit length of kᵏ − 1.
    const GROWTH: [u8; 27] = {
        let (mut growth, mut k) = ([0; 27], 1);
        while k < growth.len() {
            growth[k] = (u128::BITS - ((k as u128).pow(k as u32) - 1).leading_zeros()).div_ceil(2) as u8;
            k += 1;
        }
        growth
    };
    order * bits + usize::from(GROWTH[order])
}

/// A matrix in two's complement, row after row, on its way to echelon form.
pub(super) struct Rows<'a> {
    pub(super) words: &'a mut [u64],
    pub(super) ncols: usize,
    /// The entries that it started with are below 2^`bits` in absolute value.
    pub(super) bits: usize,
    /// The words that each entry has room for, and those that are in use below the last pivot.
    pub(super) stride: usize,
    pub(super) width: usize,
}

impl Rows<'_> {
    /// The words for minors of this order times 2^`twos`, and a sign, if there is room for them.
    #[inline]
    fn width_for(&self, order: usize, twos: u32) -> Option<usize> {
        let width = (minor_bits(order, self.bits) + twos as usize) / 64 + 1;
        (twos < 64 && width <= self.stride).then_some(width.max(self.width))
    }

    /// Takes pivots in the first `ncols` columns, and leaves the entries below them as they were. It returns
    /// the rank, unless a pivot has too many twos. At full rank, the last pivot is the determinant.
    #[inline(never)]
    pub(super) fn eliminate(&mut self, ncols: usize) -> Option<usize> {
        let (stride, length) = (self.stride, self.ncols * self.stride);
        let (mut rank, mut previous, mut twos) = (0, None, 0);
        for col in 0..ncols {
            let corner = rank * length + col * stride;
            let is_zero = |start: usize| self.words[start..][..self.width].iter().all(|&word| word == 0);
            let mut found = corner;
            while found < self.words.len() && is_zero(found) {
                found += length;
            }
            if found >= self.words.len() {
                continue;
            } else if found > corner {
                // Negating one of the two rows keeps the determinant.
                let (upper, lower) = self.words.split_at_mut(found);
                let lower = &mut lower[..length - col * stride];
                lower.swap_with_slice(&mut upper[corner..][..lower.len()]);
                lower.chunks_mut(stride).for_each(|x| negate_if(&mut x[..self.width], true));
            }
            if corner + length < self.words.len() && col + 1 < self.ncols {
                match self.width_for(rank + 2, twos)? {
                    1 => self.step([0; 1], corner, col, previous, twos),
                    2 => self.step([0; 2], corner, col, previous, twos),
                    3 => self.step([0; 3], corner, col, previous, twos),
                    4 => self.step([0; 4], corner, col, previous, twos),
                    5 => self.step([0; 5], corner, col, previous, twos),
                    width => self.step(vec![0; width], corner, col, previous, twos),
                }
            }
            (rank, previous, twos) = (rank + 1, Some(corner), self.words[corner].trailing_zeros());
        }
        Some(rank)
    }

    /// Eliminates below the pivot at word `corner`, in column `col`, at the width of `zero`.
    #[inline]
    fn step<B: AsRef<[u64]> + AsMut<[u64]> + Clone>(
        &mut self,
        zero: B,
        corner: usize,
        col: usize,
        previous: Option<usize>,
        twos: u32,
    ) {
        let (stride, width, skipped) = (self.stride, zero.as_ref().len(), col * self.stride);
        let length = self.ncols * stride - skipped;
        if width > self.width {
            let rows = (corner..self.words.len()).step_by(skipped + length);
            for start in
                rows.flat_map(|row| (0..self.ncols - col).map(move |j| row + j * stride)).chain(previous)
            {
                widen(&mut self.words[start..][..width], self.width);
            }
            self.width = width;
        }
        let mut buffers = [zero.clone(), zero.clone(), zero.clone(), zero];
        let [inverse, pivot, multiplier, sum] =
            buffers.each_mut().map(|buffer| &mut buffer.as_mut()[..width]);
        match previous {
            Some(start) => shift(sum, &self.words[start..][..width], twos),
            None => sum[0] = 1,
        }
        invert(inverse, sum);
        let (upper, mut below) = self.words[corner..].split_at_mut(length);
        add_product(pivot, inverse, upper);
        negate_if(inverse, true);
        while let Some(row) = below.split_off_mut(..skipped + length) {
            let row = &mut row[skipped..][..length];
            multiplier.fill(0);
            add_product(multiplier, inverse, row);
            let mut start = stride;
            while let (Some(x), Some(u)) =
                (row.get_mut(start..start + width), upper.get(start..start + width))
            {
                sum.fill(0);
                add_product(sum, pivot, x);
                add_product(sum, multiplier, u);
                shift(x, sum, twos);
                start += stride;
            }
        }
    }

    /// Turns the rows \[U | C\] of a full rank into \[U | Y\], where U·Y = det A · C, at the width of `zero`.
    #[inline(never)]
    fn substitute<B: AsRef<[u64]> + AsMut<[u64]> + Clone>(&mut self, zero: B, order: usize) {
        let (stride, width, length) = (self.stride, zero.as_ref().len(), self.ncols * self.stride);
        let mut buffers = [zero.clone(), zero.clone(), zero.clone(), zero];
        let [inverse, det, sum, quotient] = buffers.each_mut().map(|buffer| &mut buffer.as_mut()[..width]);
        det.copy_from_slice(&self.words[(order - 1) * (length + stride)..][..width]);
        negate_if(det, true);
        for i in (0..order - 1).rev() {
            let (row, below) = self.words[i * length..].split_at_mut(length);
            let twos = row[i * stride].trailing_zeros();
            shift(sum, &row[i * stride..][..width], twos);
            invert(inverse, sum);
            negate_if(inverse, true);
            for start in (order..self.ncols).map(|col| col * stride) {
                sum.fill(0);
                add_product(sum, det, &row[start..]);
                for j in i + 1..order {
                    add_product(sum, &row[j * stride..], &below[(j - i - 1) * length + start..]);
                }
                quotient.fill(0);
                add_product(quotient, inverse, sum);
                shift(&mut row[start..], quotient, twos);
            }
        }
    }
}

/// The entries, and the identity matrix as far as there are more columns.
fn rows<'a>(a: &Entries, ncols: usize, words: &'a mut Vec<u64>) -> Rows<'a> {
    let bits = a.bits.max(1);
    let (stride, width) = (minor_bits(a.nrows.min(ncols), bits) / 64 + 2, bits / 64 + 1);
    *words = vec![0; a.nrows * ncols * stride];
    for (row, entries) in a.numbers.chunks(a.ncols).enumerate() {
        for (col, &x) in entries.iter().enumerate() {
            wrapping::set(&mut words[(row * ncols + col) * stride..][..width], a.arena.words(x));
        }
        if ncols > a.ncols {
            words[(row * ncols + a.ncols + row) * stride] = 1;
        }
    }
    Rows { words, ncols, bits, stride, width }
}

/// The rank of a matrix of any shape.
pub(super) fn rank(a: &Entries) -> Option<usize> {
    rows(a, a.ncols, &mut Vec::new()).eliminate(a.ncols)
}

pub(super) fn det<T: FromWords>(a: &Entries) -> Option<T> {
    let words = &mut Vec::new();
    let mut rows = rows(a, a.ncols, words);
    let (is_regular, last) = (rows.eliminate(a.ncols)? == a.ncols, rows.words.len() - rows.stride);
    Some(T::from_words(if is_regular {
        wrapping::take(&mut rows.words[last..][..rows.width])
    } else {
        (false, &[])
    }))
}

/// adj A · B and then det A, from the entries of \[A | B\], or of A alone for B = I.
/// If A is singular, there is only the determinant.
pub(super) fn solve(both: &Entries) -> Option<Vec<IBig>> {
    let (order, words) = (both.nrows, &mut Vec::new());
    let mut rows = rows(both, if both.ncols == order { 2 * order } else { both.ncols }, words);
    if rows.eliminate(order)? < order {
        return Some(vec![IBig::ZERO]);
    }
    let (ncols, stride) = (rows.ncols, rows.stride);
    let start = |row: usize, col: usize| (row * ncols + col) * stride;
    let twos = (0..order - 1).map(|k| rows.words[start(k, k)].trailing_zeros()).max().unwrap_or(0);
    let width = rows.width_for(order, twos)?;
    for row in 0..order {
        // The row holds minors of order `row` + 1.
        let used = minor_bits(row + 1, rows.bits) / 64 + 1;
        (row..ncols).for_each(|col| widen(&mut rows.words[start(row, col)..][..width], used));
    }
    match width {
        1 => rows.substitute([0; 1], order),
        2 => rows.substitute([0; 2], order),
        3 => rows.substitute([0; 3], order),
        _ => rows.substitute(vec![0; width], order),
    }
    let mut solution = Vec::with_capacity(order * (ncols - order) + 1);
    let mut push =
        |start: usize| solution.push(IBig::from_words(wrapping::take(&mut rows.words[start..][..width])));
    (0..order).for_each(|row| (order..ncols).for_each(|col| push(start(row, col))));
    push(start(order - 1, order - 1));
    Some(solution)
}
