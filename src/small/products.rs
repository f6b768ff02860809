//! Sums of signed products of integers in words. Factors of a few words get unrolled code of a fixed width.

use std::hint::select_unpredictable;

use crate::number::limbs::{add, from_words, mul_add, push_words};
use crate::tuning::small::KARATSUBA_WORDS;

/// Negates a number in two's complement, or leaves it, without a branch.
#[inline(always)]
pub(super) fn negate_if(x: &mut [u64], negative: bool) {
    let (mask, mut carry) = (u64::from(negative).wrapping_neg(), negative);
    for word in x {
        (*word, carry) = (*word ^ mask).overflowing_add(carry.into());
    }
}

/// Room for a sum of products of factors of a few words.
pub(super) type Short = [u64; 13];

/// The sign and the absolute value of Σ ±x·y, for factors of N and M words.
#[inline(always)]
pub(super) fn short_sum<'a, const N: usize, const M: usize>(
    terms: impl Iterator<Item = (bool, &'a [u64; N], &'a [u64; M])>,
) -> (bool, Short) {
    let mut sum = Short::default();
    for (negative, x, y) in terms {
        let mut product = Short::default();
        for i in 0..N {
            for j in 0..M {
                (product[i + j], product[i + M]) = mul_add(x[i], y[j], product[i + j], product[i + M]);
            }
        }
        let (mask, mut carry) = (u64::from(negative).wrapping_neg(), negative);
        for place in 0..N + M + 1 {
            carry = add(&mut sum[place], product[place] ^ mask, carry);
        }
    }
    let negative = (sum[N + M] as i64) < 0;
    negate_if(&mut sum[..N + M + 1], negative);
    (negative, sum)
}

/// Adds x·y to `sum`, which has room for the result.
#[inline(always)]
pub(super) fn add_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    if x.len().min(y.len()) < KARATSUBA_WORDS { add_strips(sum, x, y) } else { add_long_product(sum, x, y) }
}

#[inline(never)]
fn add_long_product(sum: &mut [u64], x: &[u64], y: &[u64]) {
    let (mut product, mut carry) = (Vec::with_capacity(sum.len()), false);
    push_words((from_words(x) * from_words(y)).as_ibig(), &mut product);
    product.resize(sum.len(), 0);
    sum.iter_mut().zip(product).for_each(|(sum, word)| carry = add(sum, word, carry));
}

/// The schoolbook product, four words of x at a time.
#[inline(always)]
fn add_strips(mut sum: &mut [u64], x: &[u64], y: &[u64]) {
    let ((strips, rest), mut carry) = (x.as_chunks::<4>(), false);
    for strip in strips {
        add_strip(&mut sum, strip, y, &mut carry);
    }
    match *rest {
        [a] => add_strip(&mut sum, &[a], y, &mut carry),
        [a, b] => add_strip(&mut sum, &[a, b], y, &mut carry),
        [a, b, c] => add_strip(&mut sum, &[a, b, c], y, &mut carry),
        _ => {}
    }
    for word in &mut sum[y.len()..] {
        (*word, carry) = word.overflowing_add(carry.into());
        if !carry {
            break;
        }
    }
}

/// Adds x·y to `sum` in one pass over y, and moves `sum` on by N words. The `carry` is due at the word
/// of `sum` that is just past y.
#[inline(always)]
fn add_strip<const N: usize>(sum: &mut &mut [u64], x: &[u64; N], y: &[u64], carry: &mut bool) {
    let (low, high) = sum.split_at_mut(y.len());
    let pending = multiply_rows(low, x, y);
    for (word, pending) in high[..N].iter_mut().zip(pending) {
        *carry = add(word, pending, *carry);
    }
    *sum = &mut std::mem::take(sum)[N..];
}

/// Adds x·y to `sum` as far as both it and y reach, and returns the N words that are due after that.
#[inline(always)]
pub(super) fn multiply_rows<const N: usize>(sum: &mut [u64], x: &[u64; N], y: &[u64]) -> [u64; N] {
    let mut pending = [0; N];
    for (word, &y) in sum.iter_mut().zip(y) {
        let mut high;
        (*word, high) = mul_add(x[0], y, pending[0], *word);
        for i in 1..N {
            (pending[i - 1], high) = mul_add(x[i], y, pending[i], high);
        }
        pending[N - 1] = high;
    }
    pending
}

/// Replaces `x` by |`x` − `y`|, and says whether `y` was the greater.
#[inline(always)]
pub(super) fn difference(x: &mut [u64], y: &[u64]) -> bool {
    let (negative, mut carry) = (x.iter().rev().lt(y.iter().rev()), true);
    for (x, &y) in x.iter_mut().zip(y) {
        let less;
        (*x, less) = select_unpredictable(negative, (y, *x), (*x, y));
        carry = add(x, !less, carry);
    }
    negative
}
