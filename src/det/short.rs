//! Expansion in minors for a few rows of integers of a few words, where making big numbers would cost
//! more than multiplying them. All numbers lie end to end in one vector.

use std::iter::successors;

use dashu_int::Sign;

use crate::number::IBig;
use crate::number::limbs::from_words;

/// Above this order, primes are the faster.
const MAX_ORDER: usize = 6;
/// Above this length of an entry, the vector kernels are the faster.
const MAX_WORDS: usize = 24;

/// Where the words of a number's size are, the lowest first, and its sign.
#[derive(Clone, Copy, Default)]
struct Number {
    start: u16,
    len: u8,
    negative: bool,
}

// A minor of order k takes at most k·MAX_WORDS + 1 words.
const _: () =
    assert!(MAX_ORDER * MAX_WORDS < u8::MAX as usize && (2 * 256) << MAX_ORDER <= u16::MAX as usize);

impl Number {
    /// The number in `words` from `start` on, without its leading zeros.
    fn last(words: &mut Vec<u64>, start: usize, negative: bool) -> Self {
        while words.len() > start && words.last() == Some(&0) {
            words.pop();
        }
        Self { start: start as u16, len: (words.len() - start) as u8, negative }
    }

    fn of(self, words: &[u64]) -> &[u64] {
        &words[self.start.into()..][..self.len.into()]
    }
}

/// The determinant, unless the order or an entry is too large. `entry(row, col, out)` appends the words
/// of an integer's size and says whether it is negative.
#[inline]
pub(super) fn det(order: usize, entry: impl Fn(usize, usize, &mut Vec<u64>) -> Option<bool>) -> Option<IBig> {
    if !(1..=MAX_ORDER).contains(&order) {
        return None;
    }
    let (mut words, mut entries) = (Vec::with_capacity(120), [[Number::default(); MAX_ORDER]; MAX_ORDER]);
    for (row, entries) in entries[..order].iter_mut().enumerate() {
        for (col, out) in entries[..order].iter_mut().enumerate() {
            let start = words.len();
            let negative = entry(row, col, &mut words).filter(|_| words.len() - start <= MAX_WORDS)?;
            *out = Number::last(&mut words, start, negative);
        }
    }
    Some(expand(&entries[..order], words))
}

/// Finds the minor of the last rows on each set of columns, which comes after all its subsets.
fn expand(entries: &[[Number; MAX_ORDER]], mut words: Vec<u64>) -> IBig {
    let order = entries.len();
    let mut minors = [Number::default(); 1 << MAX_ORDER];
    for set in 1usize..1 << order {
        let row = &entries[order - set.count_ones() as usize];
        let cols =
            successors(Some(set), |&rest| Some(rest & rest.wrapping_sub(1))).take_while(|&rest| rest != 0);
        let terms =
            cols.map(|rest| rest.trailing_zeros()).map(|col| (row[col as usize], minors[set ^ 1 << col]));
        if set.is_power_of_two() {
            minors[set] = row[set.ilog2() as usize];
            continue;
        }
        // The terms of each sign are summed apart, with a word to spare for the carries.
        let width = terms.clone().fold(0, |width, (x, y)| width.max(usize::from(x.len + y.len))) + 1;
        let start = words.len();
        words.resize(start + 2 * width, 0);
        let (known, sums) = words.split_at_mut(start);
        let (plus, minus) = sums.split_at_mut(width);
        for (place, (x, y)) in terms.enumerate() {
            let negative = (place % 2 == 1) ^ x.negative ^ y.negative;
            add_product(if negative { minus } else { plus }, x.of(known), y.of(known));
        }
        let negative = subtract_in_size(plus, minus);
        words.truncate(start + width);
        minors[set] = Number::last(&mut words, start, negative);
    }
    let det = minors[(1 << order) - 1];
    IBig::from_parts(Sign::from(det.negative), from_words(det.of(&words)))
}

fn add_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    let mut overflow = false;
    for (place, &factor) in x.iter().enumerate() {
        let (mut carry, sum) = (0, &mut sum[place..=place + y.len()]);
        for (sum, &word) in sum.iter_mut().zip(y) {
            let wide = u128::from(factor) * u128::from(word) + u128::from(*sum) + u128::from(carry);
            (*sum, carry) = (wide as u64, (wide >> 64) as u64);
        }
        let top = u128::from(sum[y.len()]) + u128::from(carry) + u128::from(overflow);
        (sum[y.len()], overflow) = (top as u64, top >> 64 == 1);
    }
    for word in &mut sum[x.len() + y.len()..] {
        (*word, overflow) = word.overflowing_add(overflow.into());
    }
}

/// Replaces `x` by |`x` − `y`|, and says whether `y` was the greater.
fn subtract_in_size(x: &mut [u64], y: &[u64]) -> bool {
    let negative = x.iter().rev().lt(y.iter().rev());
    let mut borrow = 0;
    for (x, &y) in x.iter_mut().zip(y) {
        let (greater, less) = std::hint::select_unpredictable(negative, (y, *x), (*x, y));
        let wide = i128::from(greater) - i128::from(less) + borrow;
        (*x, borrow) = (wide as u64, wide >> 64);
    }
    negative
}
