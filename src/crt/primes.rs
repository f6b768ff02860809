//! Proved primes from 2⁵⁰ down, found when first needed.

use std::sync::{PoisonError, RwLock};

use crate::arch::{MAX_MODULUS, Zmod};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::number::Magnitude;

/// Candidates are k·2²⁵ + 1 with k < 2²⁵. By Proth's theorem such a number p is prime if
/// 3^((p − 1)/2) ≡ −1; and if p ≡ 2 modulo 3, every prime passes that test.
const PROTH_BITS: u32 = 25;
const STRIDE: u64 = 3 << PROTH_BITS;
const FIRST: u64 = MAX_MODULUS - (3 << PROTH_BITS) + 1;

const _: () = assert!(FIRST % 3 == 2 && MAX_MODULUS >> PROTH_BITS <= 1 << PROTH_BITS);

/// The longest product of primes on offer. There are 997,502 primes, with over 48 million bits in all.
pub(crate) const MAX_BITS: usize = 40_000_000;
/// Each of the first 488,227 primes has this length. Only estimates may rely on it.
pub(crate) const PRIME_BITS: usize = 50;

/// The primes found so far, from the greatest down.
static FOUND: RwLock<Vec<u64>> = RwLock::new(Vec::new());

/// The primes of a context, always in the same order.
pub(crate) struct Primes {
    tiny: bool,
    index: usize,
    last: u64,
}

impl Primes {
    pub(crate) fn new(cx: &Context) -> Self {
        Self { tiny: cx.tiny_primes, index: 0, last: 1 }
    }

    /// Refuses at once a job that may need a product of `bits` bits, if that is past the limit.
    pub(crate) fn within(self, bits: usize) -> Result<Self> {
        if bits < MAX_BITS { Ok(self) } else { Err(too_large()) }
    }

    /// The next prime.
    pub(crate) fn draw(&mut self) -> Result<u64> {
        self.last = if self.tiny {
            let is_prime = |n: &u64| (3..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
            (self.last + 2..).step_by(2).find(is_prime)
        } else {
            nth(self.index)
        }
        .ok_or(too_large())?;
        self.index += 1;
        Ok(self.last)
    }

    /// The next primes that are `usable`, enough for a product of at least 2^`bits`.
    pub(crate) fn draw_bits(&mut self, bits: usize, mut usable: impl FnMut(u64) -> bool) -> Result<Vec<u64>> {
        if bits > MAX_BITS {
            return Err(too_large());
        }
        let (mut primes, mut product) = (Vec::with_capacity(bits / (PRIME_BITS - 1) + 1), Magnitude::ONE);
        while bits > 0 && product.bits_below() < bits as i64 {
            let prime = self.draw()?;
            if usable(prime) {
                primes.push(prime);
                product = product.times(prime as f64);
            }
        }
        Ok(primes)
    }
}

fn too_large() -> Error {
    Error::TooLarge { what: "the length of the answer in bits", limit: MAX_BITS as u64 }
}

fn nth(index: usize) -> Option<u64> {
    if let Some(&prime) = FOUND.read().unwrap_or_else(PoisonError::into_inner).get(index) {
        return Some(prime);
    }
    let mut found = FOUND.write().unwrap_or_else(PoisonError::into_inner);
    while found.len() <= index {
        let start = found.last().map_or(Some(FIRST), |last| last.checked_sub(STRIDE));
        let mut candidates = std::iter::successors(start, |candidate| candidate.checked_sub(STRIDE));
        found.push(candidates.find(|&candidate| is_proth_prime(candidate))?);
    }
    Some(found[index])
}

fn is_proth_prime(candidate: u64) -> bool {
    const SMALL_PRIMES: [u64; 14] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    SMALL_PRIMES.iter().all(|&small| !candidate.is_multiple_of(small))
        && Zmod::new(candidate).pow(3, candidate / 2) == candidate - 1
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::{BitTest, UBig, product};

    #[test]
    fn primes_are_prime_distinct_and_enough() {
        for cx in Context::variants() {
            for bits in [0, 1, 49, 50, 51, 100, 5000] {
                let primes = Primes::new(&cx).draw_bits(bits, |prime| prime % 5 != 2).unwrap();
                assert!(product(primes.iter().map(|&prime| UBig::from(prime))).bit_len() > bits);
                assert!(
                    primes.windows(2).all(|pair| (pair[0] < pair[1]) == cx.tiny_primes && pair[0] != pair[1])
                );
                assert!(primes.iter().all(|&p| p % 5 != 2 && Zmod::new(p).pow(2, p - 1) == 1));
            }
        }
    }

    #[test]
    fn an_answer_past_the_limit_is_refused_at_once() {
        assert_eq!(Primes::new(&Context::default()).draw_bits(MAX_BITS + 1, |_| true), Err(too_large()));
    }
}
