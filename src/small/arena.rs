//! The integers of one call, end to end in one vector, so that computing with them allocates nothing.

use std::ops::Neg;

use super::Ring;
use super::products::{add_product, difference, short_sum};
use crate::tuning::small::{ANY, KEPT_WORDS, MAX_ORDER};

/// An integer: whether it is negative, and the words of its absolute value, the lowest first.
pub(super) type Words<'a> = (bool, &'a [u64]);

/// Zeros pad every number to this many words, so that it can be read at any fixed width up to that.
const PADDED: usize = 8;

/// The sign of a number, and where its words are in its [`Arena`]. The top word is not zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Number(u64);

impl Number {
    const SIGN: u64 = 1 << 63;
    const LENGTH_BITS: u32 = 26;

    #[inline(always)]
    const fn new(negative: bool, start: usize, len: usize) -> Self {
        Self((negative as u64) << 63 | (start as u64) << Self::LENGTH_BITS | len as u64)
    }

    #[inline(always)]
    fn start(self) -> usize {
        ((self.0 % Self::SIGN) >> Self::LENGTH_BITS) as usize
    }

    #[inline(always)]
    fn len(self) -> usize {
        (self.0 % (1 << Self::LENGTH_BITS)) as usize
    }

    #[inline(always)]
    fn is_negative(self) -> bool {
        self.0 >= Self::SIGN
    }

    pub(super) fn is_zero(self) -> bool {
        self.len() == 0
    }

    #[inline(always)]
    pub(super) fn negated_if(self, condition: bool) -> Self {
        Self(self.0 ^ u64::from(condition) << 63)
    }
}

// The largest number is a minor of the largest entries, and a few words more.
const _: () = assert!(MAX_ORDER * (ANY / 64 + 2) < 1 << Number::LENGTH_BITS);

impl Neg for Number {
    type Output = Self;

    #[inline(always)]
    fn neg(self) -> Self {
        self.negated_if(true)
    }
}

/// Why a number was not read.
#[derive(Debug)]
pub(super) enum Refusal {
    Fraction,
    TooLong,
}

#[derive(Default)]
pub(super) struct Arena {
    store: Vec<u64>,
    /// The terms of the sum in progress.
    terms: Vec<[Number; 2]>,
}

impl Arena {
    /// Forgets every number but [`Self::ONE`] and [`Self::ZERO`].
    #[inline]
    pub(super) fn reset(&mut self) {
        self.store.clear();
        self.store
            .extend_from_slice(&std::array::from_fn::<_, { PADDED + 1 }, _>(|place| u64::from(place == 0)));
    }

    #[inline(always)]
    pub(super) fn words(&self, x: Number) -> Words<'_> {
        (x.is_negative(), &self.store[x.start()..][..x.len()])
    }

    /// The integer whose words `push` appends, and its length in bits. `push` says whether it is negative.
    /// A number of more than `max_bits` is refused.
    #[inline(always)]
    pub(super) fn push(
        &mut self,
        max_bits: usize,
        push: impl FnOnce(&mut Vec<u64>) -> Option<bool>,
    ) -> Result<(Number, usize), Refusal> {
        let start = self.store.len();
        let negative = push(&mut self.store).ok_or(Refusal::Fraction)?;
        let words = &self.store[start..];
        let bits = 64 * words.len() - words.last().map_or(0, |top| top.leading_zeros() as usize);
        if bits > max_bits {
            return Err(Refusal::TooLong);
        }
        Ok((self.seal(negative, start, bits.div_ceil(64)), bits))
    }

    /// Whether the buffer is small enough to keep.
    pub(super) fn is_small(&self) -> bool {
        self.store.capacity() <= KEPT_WORDS
    }

    /// The number of `len` words from `start` on, after which the store has only zeros.
    #[inline(always)]
    fn seal(&mut self, negative: bool, start: usize, len: usize) -> Number {
        self.store.extend_from_slice(&[0; PADDED]);
        self.store.truncate(start + len.max(PADDED));
        Number::new(negative, start, len)
    }

    /// The sum of the saved terms, whose factors have at most these lengths.
    #[inline(never)]
    fn sum_terms(&mut self, x_len: usize, y_len: usize) -> Number {
        match (x_len, y_len) {
            (..=1, ..=1) => self.short_dot::<1, 1>(),
            (..=1, ..=2) => self.short_dot::<1, 2>(),
            (..=1, ..=4) => self.short_dot::<1, 4>(),
            (..=2, ..=2) => self.short_dot::<2, 2>(),
            (..=2, ..=4) => self.short_dot::<2, 4>(),
            (..=2, ..=8) => self.short_dot::<2, 8>(),
            (..=4, ..=4) => self.short_dot::<4, 4>(),
            (..=4, ..=8) => self.short_dot::<4, 8>(),
            _ => self.long_dot(x_len + y_len + 1),
        }
    }

    /// The same for at most N and M words.
    #[inline(never)]
    fn short_dot<const N: usize, const M: usize>(&mut self) -> Number {
        let (store, start) = (&self.store, self.store.len());
        let terms = self.terms.iter().filter_map(|[x, y]| {
            let padded = (store.get(x.start()..)?.first_chunk()?, store.get(y.start()..)?.first_chunk()?);
            Some((x.is_negative() ^ y.is_negative(), padded.0, padded.1))
        });
        let (negative, sum) = short_sum::<N, M>(terms);
        self.store.extend_from_slice(&sum[..PADDED.max(N + M + 1)]);
        Number::new(negative, start, significant(&sum[..N + M + 1]))
    }

    /// The same at any length. The terms of each sign are summed apart, in `width` words.
    #[inline(never)]
    fn long_dot(&mut self, width: usize) -> Number {
        let start = self.store.len();
        self.store.resize(start + 2 * width, 0);
        let (known, sums) = self.store.split_at_mut(start);
        for &[x, y] in &self.terms {
            let sum = &mut sums[usize::from(x.is_negative() ^ y.is_negative()) * width..][..width];
            add_product(sum, &known[x.start()..][..x.len()], &known[y.start()..][..y.len()]);
        }
        let (plus, minus) = sums.split_at_mut(width);
        let (negative, len) = (difference(plus, minus), significant(plus));
        self.store.truncate(start + len);
        self.seal(negative, start, len)
    }
}

/// The length of a number without the zeros at its top.
#[inline(always)]
fn significant(words: &[u64]) -> usize {
    words.iter().rposition(|&word| word != 0).map_or(0, |top| top + 1)
}

impl Ring for Arena {
    type Number = Number;
    const ZERO: Number = Number::new(false, 1, 0);
    const ONE: Number = Number::new(false, 0, 1);

    #[inline(always)]
    fn dot(&mut self, terms: impl Iterator<Item = [Number; 2]>) -> Number {
        let (mut x_len, mut y_len) = (0, 0);
        self.terms.clear();
        for [x, y] in terms {
            (x_len, y_len) = (x_len.max(x.len()), y_len.max(y.len()));
            self.terms.push([x, y]);
        }
        self.sum_terms(x_len, y_len)
    }
}
