//! Conversions between the public number types and the internal ones.

use dashu_int::Sign;
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::limbs::from_words;
use super::{IBig, Rational, UBig, gcd};

#[inline]
pub(crate) fn from_biguint(x: &BigUint) -> UBig {
    if let Some(small) = x.to_u128() {
        return small.into();
    }
    let mut short = [0; 16];
    let digits = x.iter_u64_digits();
    let Some(words) = short.get_mut(..digits.len()) else { return from_words(&x.to_u64_digits()) };
    words.iter_mut().zip(digits).for_each(|(word, digit)| *word = digit);
    from_words(words)
}

#[inline]
pub(crate) fn from_bigint(x: &BigInt) -> IBig {
    let negative = x.sign() == num_bigint::Sign::Minus;
    IBig::from_parts(Sign::from(negative), from_biguint(x.magnitude()))
}

/// `num-bigint` takes digits of 32 bits only. Those of a small number pass through the stack.
#[inline]
fn words_to_biguint<W: Copy + Into<u128>>(words: &[W]) -> BigUint {
    let (halves, wide) = (size_of::<W>() / size_of::<u32>(), |place: usize| words[place].into());
    match words.iter().rposition(|&word| word.into() != 0) {
        None => BigUint::ZERO,
        Some(0) => BigUint::from(wide(0) as u64),
        Some(1) if halves == 2 => BigUint::from(wide(1) << 64 | wide(0)),
        Some(top) => {
            let len = (top + 1) * halves;
            let digits =
                if len <= SHORT_DIGITS { &mut [0; SHORT_DIGITS][..len] } else { &mut vec![0; len][..] };
            for (place, digits) in digits.chunks_exact_mut(halves).enumerate() {
                (0..halves).for_each(|half| digits[half] = (wide(place) >> (32 * half)) as u32);
            }
            BigUint::from_slice(digits)
        }
    }
}

const SHORT_DIGITS: usize = 64;

/// The integers that can be built from a sign and 64-bit words.
pub(crate) trait FromWords {
    /// From whether the number is negative, and the words of its absolute value, the lowest first.
    fn from_words(number: (bool, &[u64])) -> Self;
}

impl FromWords for IBig {
    #[inline]
    fn from_words((negative, words): (bool, &[u64])) -> Self {
        Self::from_parts(Sign::from(negative), from_words(words))
    }
}

impl FromWords for BigInt {
    #[inline]
    fn from_words((negative, words): (bool, &[u64])) -> Self {
        let sign = if negative { num_bigint::Sign::Minus } else { num_bigint::Sign::Plus };
        Self::from_biguint(sign, words_to_biguint(words))
    }
}

#[inline]
pub(crate) fn to_biguint(x: &UBig) -> BigUint {
    words_to_biguint(x.as_words())
}

#[inline]
pub(crate) fn to_bigint(x: &IBig) -> BigInt {
    let (sign, words) = x.as_sign_words();
    let magnitude = BigInt::from(words_to_biguint(words));
    if sign == Sign::Negative { -magnitude } else { magnitude }
}

/// The fraction `numer / denom`, which the caller knows to be in lowest terms.
#[inline]
pub(crate) fn coprime_to_ratio(numer: &IBig, denom: &UBig) -> BigRational {
    BigRational::new_raw(to_bigint(numer), to_biguint(denom).into())
}

/// `x` in lowest terms.
#[inline]
pub(crate) fn to_ratio(x: &Rational) -> BigRational {
    let (numer, denom) = gcd::lowest_terms(x.numerator(), x.denominator());
    coprime_to_ratio(&numer, &denom)
}
