//! Conversions between the public number types and the internal ones.

use dashu_int::{Sign, Word};
use num_bigint::{BigInt, BigUint};
use num_rational::BigRational;
use num_traits::ToPrimitive;

use super::limbs::from_words;
use super::{IBig, Rational, UBig, gcd};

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

pub(crate) fn from_bigint(x: &BigInt) -> IBig {
    let negative = x.sign() == num_bigint::Sign::Minus;
    IBig::from_parts(Sign::from(negative), from_biguint(x.magnitude()))
}

fn words_to_biguint(words: &[Word]) -> BigUint {
    const HALVES: usize = (Word::BITS / u32::BITS) as usize;
    if let [word] = words {
        return BigUint::from(*word);
    }
    let mut digits = vec![0; words.len() * HALVES];
    for (digits, word) in digits.as_chunks_mut::<HALVES>().0.iter_mut().zip(words) {
        *digits = std::array::from_fn(|half| (word >> (32 * half)) as u32);
    }
    BigUint::new(digits)
}

pub(crate) fn to_biguint(x: &UBig) -> BigUint {
    words_to_biguint(x.as_words())
}

pub(crate) fn to_bigint(x: &IBig) -> BigInt {
    let (sign, words) = x.as_sign_words();
    let magnitude = BigInt::from(words_to_biguint(words));
    if sign == Sign::Negative { -magnitude } else { magnitude }
}

/// The fraction `numer / denom`, which the caller knows to be in lowest terms.
pub(crate) fn coprime_to_ratio(numer: &IBig, denom: &UBig) -> BigRational {
    BigRational::new_raw(to_bigint(numer), to_biguint(denom).into())
}

/// `x` in lowest terms.
pub(crate) fn to_ratio(x: &Rational) -> BigRational {
    let (numer, denom) = gcd::lowest_terms(x.numerator(), x.denominator());
    coprime_to_ratio(&numer, &denom)
}
