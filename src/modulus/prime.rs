//! Whether a modulus is prime, by the Miller–Rabin test.

use std::cell::RefCell;

use dashu_int::fast_div::ConstDivisor;

use crate::error::{Error, Result};
use crate::number::{BitTest, UBig};

/// No composite below 3317044064679887385961981 > 2⁸¹ is a strong probable prime to the first 13 of
/// these (Sorenson and Webster, "Strong pseudoprimes to twelve prime bases", 2017).
const BASES: [u8; 16] = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
/// Below 4759123141 > 2³² these are enough (Jaeschke, "On strong pseudoprimes to several bases", 1993).
const SHORT_BASES: [u8; 3] = [2, 7, 61];
/// Past so many bits, a base takes milliseconds and proves nothing, so only two are tried.
const LONG_BITS: usize = 1024;
/// Past so many bits, a base takes seconds.
const MAX_BITS: usize = 1 << 14;

/// `false` proves that `n` is not prime. Below 2⁸¹, `true` proves that it is.
///
/// The test takes longer than the rank of a small matrix, so each thread remembers its last prime.
pub(super) fn passes_test(n: &UBig) -> Result<bool> {
    thread_local!(static LAST: RefCell<UBig> = const { RefCell::new(UBig::from_word(2)) });
    if LAST.try_with(|last| *last.borrow() == *n) == Ok(true) {
        return Ok(true);
    }
    let passes = miller_rabin(n)?;
    if passes {
        LAST.try_with(|last| last.replace(n.clone())).ok();
    }
    Ok(passes)
}

fn miller_rabin(n: &UBig) -> Result<bool> {
    if *n <= UBig::ONE {
        return Ok(false);
    }
    if let Some(&factor) = BASES.iter().chain(&SHORT_BASES).find(|&&base| n % base == 0) {
        return Ok(*n == factor.into());
    }
    let bases = match n.bit_len() {
        ..=32 => &SHORT_BASES[..],
        bits if bits <= LONG_BITS => &BASES,
        bits if bits <= MAX_BITS => &BASES[..2],
        _ => {
            return Err(Error::TooLarge {
                what: "the length of a rank's modulus in bits",
                limit: MAX_BITS as u64,
            });
        }
    };
    let (ring, even) = (ConstDivisor::new(n.clone()), n - 1u8);
    let twos = even.trailing_zeros().expect("n is above 1");
    let (odd, one) = (even >> twos, ring.reduce(1u8));
    Ok(bases.iter().all(|&base| {
        let power = ring.reduce(base).pow(&odd);
        power == one || std::iter::successors(Some(power), |x| Some(x.sqr())).take(twos).any(|x| x == -&one)
    }))
}

pub(super) fn not_prime() -> Error {
    Error::InvalidArgument { reason: "the rank needs a prime modulus, and this one is not prime".into() }
}
