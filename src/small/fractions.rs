//! Lowest terms, with few gcds of large numbers, and in machine words where the numbers fit them.

use dashu_int::ops::Gcd;
use num_rational::BigRational;

use crate::number::convert::coprime_to_ratio;
use crate::number::{self, BitTest, IBig, UBig, UnsignedAbs};
use crate::tuning::DECIMAL_BITS;

/// Stein's binary gcd, after one division to even out the bit lengths.
#[inline]
fn word_gcd(a: u64, b: u64) -> u64 {
    let (a, greater) = (a.min(b), a.max(b));
    let Some(b) = greater.checked_rem(a) else { return greater };
    if b == 0 {
        return a;
    }
    let twos = (a | b).trailing_zeros();
    let (mut a, mut b) = (a >> a.trailing_zeros(), b >> b.trailing_zeros());
    while a != b {
        (a, b) = (a.abs_diff(b) >> a.wrapping_sub(b).trailing_zeros(), a.min(b));
    }
    a << twos
}

/// The least common multiple of two positive words, if it is a word.
#[inline]
pub(super) fn word_lcm(a: u64, b: u64) -> Option<u64> {
    a.checked_mul(b / word_gcd(a, b))
}

/// The gcd of |`x`| and a positive number. Powers of two, as floats bring, cost only shifts.
#[inline]
pub(super) fn gcd(x: &IBig, y: &UBig) -> UBig {
    if let (Ok(x), Ok(y)) = (i64::try_from(x), u64::try_from(y)) {
        return word_gcd(x.unsigned_abs(), y).into();
    }
    let Some(x_twos) = x.trailing_zeros() else { return y.clone() };
    let twos = y.trailing_zeros().unwrap_or(0);
    let odd = if twos == 0 { y } else { &(y >> twos) };
    let common = match u64::try_from(odd) {
        Ok(1) => UBig::ONE,
        Ok(odd) => word_gcd(word_rem(x, odd), odd).into(),
        Err(_) if odd.bit_len() > DECIMAL_BITS => number::gcd::gcd(&x.unsigned_abs(), odd),
        Err(_) => x.gcd(odd),
    };
    if twos.min(x_twos) == 0 { common } else { common << twos.min(x_twos) }
}

/// |`x`| modulo a positive word.
#[inline]
fn word_rem(x: &IBig, modulus: u64) -> u64 {
    let horner = |high: u64, &word: &dashu_int::Word| {
        ((u128::from(high) << dashu_int::Word::BITS | u128::from(word)) % u128::from(modulus)) as u64
    };
    x.as_sign_words().1.iter().rfold(0, horner)
}

/// x/∏ `factors` in lowest terms. A gcd with each factor is less work than one with their product.
pub(super) fn over_product(mut x: IBig, factors: &[UBig]) -> (IBig, UBig) {
    let word_product = factors.iter().try_fold(1, |product, x| u64::try_from(x).ok()?.checked_mul(product));
    if let (Ok(x), Some(product)) = (i64::try_from(&x), word_product) {
        let common = word_gcd(x.unsigned_abs(), product);
        return (IBig::from(x.unsigned_abs() / common) * x.signum(), (product / common).into());
    }
    let mut denominator = UBig::ONE;
    for factor in factors {
        let common = gcd(&x, factor);
        if common.is_one() {
            denominator *= factor;
        } else {
            x /= &common;
            denominator *= factor / common;
        }
    }
    (x, denominator)
}

/// x/`base`ᵏ in lowest terms.
pub(super) fn over_power(mut x: IBig, base: &UBig, k: usize) -> (IBig, UBig) {
    let (mut cancelled, mut common) = (UBig::ONE, base.clone());
    // Once a gcd holds less of a prime than the base does, x has none of it left. So the next gcd may use
    // this one in place of the base.
    for _ in 0..k {
        common = gcd(&x, &common);
        if common.is_one() {
            break;
        }
        x /= &common;
        cancelled *= &common;
    }
    (x, base.pow(k) / cancelled)
}

/// gcd(∏ numerators, denominator), or that times a power of two. It is usually small, and holds whatever
/// any one numerator shares with the denominator. The product is needed only modulo the denominator.
pub(crate) fn shared_factor<'a>(numerators: impl Iterator<Item = &'a IBig>, denominator: &UBig) -> UBig {
    let twos = denominator.trailing_zeros().unwrap_or(0);
    let odd = denominator >> twos;
    let product = match u64::try_from(&odd) {
        Ok(1) => IBig::ONE,
        Ok(odd) => {
            let times = |product, x| u128::from(word_rem(x, odd)) * product % u128::from(odd);
            IBig::from(numerators.fold(1, times))
        }
        Err(_) => numerators.fold(IBig::ONE, |product, x| product * x % &odd),
    };
    gcd(&product, &odd) << twos
}

/// Passes x/`denominator` in lowest terms to `build`, given a divisor of the denominator that their gcd divides.
#[inline]
pub(crate) fn cancelled<R>(
    x: &IBig,
    denominator: &UBig,
    shared: &UBig,
    build: impl FnOnce(&IBig, &UBig) -> R,
) -> R {
    if x.is_zero() {
        return build(x, &UBig::ONE);
    }
    let common = gcd(x, shared);
    if common.is_one() { build(x, denominator) } else { build(&(x / &common), &(denominator / common)) }
}

/// The same as a `BigRational`.
#[inline]
pub(crate) fn ratio(x: &IBig, denominator: &UBig, shared: &UBig) -> BigRational {
    match (i64::try_from(x), i64::try_from(denominator), u64::try_from(shared)) {
        (Ok(0), ..) => BigRational::default(),
        (Ok(x), Ok(denominator), Ok(shared)) => {
            let common = if shared == 1 { 1 } else { word_gcd(x.unsigned_abs(), shared) as i64 };
            let [x, denominator] =
                if common == 1 { [x, denominator] } else { [x / common, denominator / common] };
            BigRational::new_raw(x.into(), denominator.into())
        }
        (.., Ok(1)) => coprime_to_ratio(x, denominator),
        _ => cancelled(x, denominator, shared, coprime_to_ratio),
    }
}
