//! Reading a modulus as people write it.

use crate::error::{Error, Result};
use crate::number::{BitTest, IBig, UBig};

/// The most bits of a number in a written modulus: about 1.26 million digits.
const MAX_BITS: usize = 1 << 22;
/// The most terms and factors, which bounds the time to read a short text.
const MAX_PARTS: usize = 64;

/// The value of a sum of products of powers, such as `119*2^23+1`.
pub(super) fn evaluate(text: &str) -> Result<IBig> {
    let text = text.trim().replace("**", "^");
    if text.matches(['+', '-', '*']).count() >= MAX_PARTS {
        let what = "the number of terms and factors in the modulus";
        return Err(Error::TooLarge { what, limit: MAX_PARTS as u64 });
    }
    // The sign in `1e+9` belongs to the exponent, but in `0x1e+9` the letter is a digit.
    let mut text = text.to_ascii_lowercase();
    if !text.contains("0x") {
        text = text.replace("e+", "e");
    }
    let signed = if text.starts_with(['+', '-']) { text } else { format!("+{text}") };
    let mut sum = IBig::ZERO;
    for (sign, term) in signed.matches(['+', '-']).zip(signed.split(['+', '-']).skip(1)) {
        let term =
            term.split('*').try_fold(UBig::ONE, |product, factor| limited(product * power(factor)?))?;
        sum = if sign == "-" { sum - term } else { sum + term };
    }
    Ok(sum)
}

fn power(text: &str) -> Result<UBig> {
    match text.split_once('^') {
        Some((base, exponent)) => raise(&number(base.trim())?, &number(exponent.trim())?),
        None => number(text.trim()),
    }
}

/// An integer in decimal, hexadecimal or scientific notation.
fn number(text: &str) -> Result<UBig> {
    if let Some(hexadecimal) = text.strip_prefix("0x") {
        return digits(hexadecimal, 16);
    }
    let Some((mantissa, exponent)) = text.split_once('e') else { return digits(text, 10) };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let fraction = fraction.replace('_', "");
    let (fraction, exponent) = (fraction.trim_end_matches('0'), digits(exponent, 10)?);
    if exponent < fraction.len().into() {
        return Err(malformed());
    }
    limited(digits(&format!("{whole}{fraction}"), 10)? * raise(&10u8.into(), &(exponent - fraction.len()))?)
}

fn digits(text: &str, radix: u32) -> Result<UBig> {
    let is_digit = |c: char| c.is_digit(radix);
    if !text.starts_with(is_digit) || !text.chars().all(|c| is_digit(c) || c == '_') {
        return Err(malformed());
    }
    if text.len() > MAX_BITS / 2 {
        return Err(too_large());
    }
    limited(UBig::from_str_radix(text, radix).map_err(|_| malformed())?)
}

fn raise(base: &UBig, exponent: &UBig) -> Result<UBig> {
    if base.bit_len() <= 1 {
        return Ok(if exponent.is_zero() { UBig::ONE } else { base.clone() });
    }
    // The power has more bits than this, and at most twice as many.
    let is_near = |exponent: &usize| exponent.saturating_mul(base.bit_len() - 1) < MAX_BITS;
    limited(base.pow(usize::try_from(exponent).ok().filter(is_near).ok_or_else(too_large)?))
}

fn limited(x: UBig) -> Result<UBig> {
    if x.bit_len() <= MAX_BITS { Ok(x) } else { Err(too_large()) }
}

fn too_large() -> Error {
    Error::TooLarge { what: "the length of a written modulus in bits", limit: MAX_BITS as u64 }
}

fn malformed() -> Error {
    let reason = "the modulus must be a whole number, written like 998244353, 1e9+7, 2^64 or 119*2^23+1";
    Error::InvalidArgument { reason: reason.into() }
}
