//! Between big integers and plain arrays of words.

use dashu_int::{Sign, Word};

use super::{IBig, UBig};

/// Appends |`x`| to `out` in limbs of `BITS` bits, the lowest first. `BITS` is below 64.
#[inline]
pub(crate) fn split<const BITS: usize>(x: &IBig, out: &mut Vec<u64>) {
    const WORD_BITS: usize = Word::BITS as usize;
    let words = x.as_sign_words().1;
    let limb = |index: usize| {
        let (first, shift) = (index * BITS / WORD_BITS, index * BITS % WORD_BITS);
        let word =
            |step: usize| u128::from(words.get(first + step).copied().unwrap_or(0)) << (step * WORD_BITS);
        ((0..128 / WORD_BITS).map(word).sum::<u128>() >> shift) as u64 % (1 << BITS)
    };
    out.extend((0..super::bits(x).div_ceil(BITS)).map(limb));
}

/// Appends the words of |`x`| to `out`, the lowest first, and says whether `x` is negative.
#[inline]
pub(crate) fn push_words(x: &IBig, out: &mut Vec<u64>) -> bool {
    let (sign, words) = x.as_sign_words();
    #[cfg(target_pointer_width = "64")]
    match *words {
        [word] => out.push(word),
        _ => out.extend_from_slice(words),
    }
    #[cfg(not(target_pointer_width = "64"))]
    {
        let join = |parts: &[Word]| parts.iter().rfold(0, |sum, &part| sum << Word::BITS | u128::from(part));
        out.extend(words.chunks((u64::BITS / Word::BITS) as usize).map(|parts| join(parts) as u64));
    }
    sign == Sign::Negative
}

/// The number with these words, the lowest first.
#[inline]
pub(crate) fn from_words(words: &[u64]) -> UBig {
    #[cfg(target_pointer_width = "64")]
    return UBig::from_words(words);
    #[cfg(not(target_pointer_width = "64"))]
    UBig::from_le_bytes(&words.iter().flat_map(|word| word.to_le_bytes()).collect::<Vec<u8>>())
}

/// The lowest N words of `x`, the lowest first.
pub(crate) fn to_words<const N: usize>(x: &UBig) -> [u64; N] {
    let mut words = [0; N];
    for (bit, &part) in (0..64 * N).step_by(Word::BITS as usize).zip(x.as_words()) {
        words[bit / 64] |= (u128::from(part) << (bit % 64)) as u64;
    }
    words
}

/// x·y + a + b, as a low and a high word.
#[inline(always)]
pub(crate) fn mul_add(x: u64, y: u64, a: u64, b: u64) -> (u64, u64) {
    let sum = u128::from(x) * u128::from(y) + u128::from(a) + u128::from(b);
    (sum as u64, (sum >> 64) as u64)
}

/// Adds y and `carry` to `x`, and returns the carry.
#[inline(always)]
pub(crate) fn add(x: &mut u64, y: u64, carry: bool) -> bool {
    let (sum, first) = x.overflowing_add(y);
    let second;
    (*x, second) = sum.overflowing_add(carry.into());
    first | second
}
