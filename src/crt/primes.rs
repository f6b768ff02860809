//! Proved primes, from 2²⁹ down or from 2⁵⁰ down, found when first needed.

use std::sync::OnceLock;

use crate::arch::{Lane, MAX_MODULUS, Zmod};
use crate::context::Context;
use crate::error::{Error, Result};

/// Wide candidates are k·2²⁵ + 1 with k < 2²⁵. By Proth's theorem such a number p is prime if
/// 3^((p − 1)/2) ≡ −1; and if p ≡ 2 modulo 3, every prime passes that test.
const PROTH_BITS: u32 = 25;
const STRIDE: u64 = 3 << PROTH_BITS;
const FIRST: u64 = MAX_MODULUS - (3 << PROTH_BITS) + 1;

const _: () = assert!(FIRST % 3 == 2 && MAX_MODULUS >> PROTH_BITS <= 1 << PROTH_BITS);

/// The candidates that are searched together: for about a hundred microseconds, in either case.
const NARROW_WINDOW: u64 = 1 << 13;
const WIDE_WINDOW: u64 = 1 << 8;

/// The greatest length of an answer in bits. The 997,502 wide primes have over 48 million in all, and the
/// narrow ones above 2²⁸ over 380 million.
pub(crate) const MAX_BITS: usize = 40_000_000;

/// The primes among some candidates, from the greatest down, and a link to the next. A thread searches
/// without holding a lock, which a `fork` could leave held for ever.
struct Window {
    primes: Vec<u64>,
    next: OnceLock<Box<Window>>,
}

/// A sequence of primes, always in the same order.
pub(crate) struct Primes {
    narrow: bool,
    /// The last prime, if they are 3, 5, 7, ….
    tiny: Option<u64>,
    rest: &'static [u64],
    next: &'static OnceLock<Box<Window>>,
    windows: u64,
}

impl Primes {
    /// The primes with which the context's kernel is fastest.
    pub(crate) fn new(cx: &Context) -> Self {
        Self::of_width(cx.is_narrow(), cx)
    }

    pub(crate) fn of_width(narrow: bool, cx: &Context) -> Self {
        static FIRST: [OnceLock<Box<Window>>; 2] = [OnceLock::new(), OnceLock::new()];
        Self {
            narrow,
            tiny: cx.tiny_primes.then_some(1),
            rest: &[],
            next: &FIRST[usize::from(narrow)],
            windows: 0,
        }
    }

    /// The next prime.
    pub(crate) fn draw(&mut self) -> Result<u64> {
        if let Some(last) = &mut self.tiny {
            let is_prime = |n: &u64| (3..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
            *last = (*last + 2..).step_by(2).find(is_prime).ok_or(too_large())?;
            return Ok(*last);
        }
        loop {
            if let Some(&prime) = self.rest.split_off_first() {
                return Ok(prime);
            }
            let window = match self.next.get() {
                Some(window) => window,
                None => {
                    let primes = if self.narrow { sieve(self.windows) } else { proth(self.windows) };
                    let window = Window { primes: primes.ok_or(too_large())?, next: OnceLock::new() };
                    self.next.get_or_init(|| Box::new(window))
                }
            };
            (self.rest, self.next, self.windows) = (&window.primes, &window.next, self.windows + 1);
        }
    }
}

/// Refuses at once a job whose answer may have `bits` bits, if that is past the limit.
pub(crate) fn check_bits(bits: usize) -> Result<()> {
    if bits < MAX_BITS { Ok(()) } else { Err(too_large()) }
}

fn too_large() -> Error {
    Error::TooLarge { what: "the length of the answer in bits", limit: MAX_BITS as u64 }
}

/// The sieve of Eratosthenes on one window of odd numbers, by every odd number up to the square root.
fn sieve(window: u64) -> Option<Vec<u64>> {
    let greatest = (1u64 << u32::PRIME_BITS).checked_sub(2 * NARROW_WINDOW * window + 1)? as u32;
    let mut composite = [false; NARROW_WINDOW as usize];
    for divisor in (3..=greatest.isqrt()).step_by(2) {
        // Candidate i is `greatest − 2i`, so the distance to the first odd multiple is even.
        let distance = (greatest - divisor) % (2 * divisor);
        composite.iter_mut().skip(distance as usize / 2).step_by(divisor as usize).for_each(|x| *x = true);
    }
    let primes = (0..NARROW_WINDOW).filter(|&i| !composite[i as usize]).map(|i| u64::from(greatest) - 2 * i);
    (greatest >> (u32::PRIME_BITS - 1) > 0).then(|| primes.collect())
}

fn proth(window: u64) -> Option<Vec<u64>> {
    const SMALL_PRIMES: [u64; 14] = [5, 7, 11, 13, 17, 19, 23, 29, 31, 37, 41, 43, 47, 53];
    let is_prime = |&candidate: &u64| {
        SMALL_PRIMES.iter().all(|&small| !candidate.is_multiple_of(small))
            && Zmod::new(candidate).pow(3, candidate / 2) == candidate - 1
    };
    let greatest = FIRST.checked_sub(STRIDE * WIDE_WINDOW * window)?;
    Some((0..WIDE_WINDOW).map_while(|i| greatest.checked_sub(STRIDE * i)).filter(is_prime).collect())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn narrow_primes_are_all_those_that_trial_division_finds() {
        let mut primes = Primes::of_width(true, &Context::default());
        let is_prime = |n: &u64| (2..=n.isqrt()).all(|divisor| !n.is_multiple_of(divisor));
        for expected in ((1 << 29) - 5 * NARROW_WINDOW..1 << 29).rev().filter(is_prime) {
            assert_eq!(primes.draw(), Ok(expected));
        }
    }

    #[test]
    fn wide_primes_descend_and_pass_another_test() {
        let mut source = Primes::of_width(false, &Context::default());
        let primes = Vec::from_iter((0..200).map(|_| source.draw().unwrap()));
        assert!(primes.windows(2).all(|pair| pair[0] > pair[1]));
        assert!(primes.iter().all(|&p| p >> 49 == 1 && Zmod::new(p).pow(2, p - 1) == 1));
    }
}
