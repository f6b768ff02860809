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
