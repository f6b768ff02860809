//! Numbers written in base p.

use dashu_int::ops::{DivRemAssign, RemEuclid};

use crate::number::{IBig, Magnitude, UBig, UnsignedAbs};

/// Horner's rule serves up to this many digits, and numbers of more are halved.
const HORNER_DIGITS: usize = 16;

/// A prime with the powers that join and split the halves of big numbers.
pub(super) struct Radix {
    prime: u64,
    /// p to the power `HORNER_DIGITS`·2ⁱ.
    powers: Vec<UBig>,
}

impl Radix {
    /// Prepares for numbers of up to `digits` digits.
    pub(super) fn new(prime: u64, digits: usize) -> Self {
        let mut powers: Vec<UBig> = Vec::new();
        while HORNER_DIGITS << powers.len() < digits {
            powers.push(powers.last().map_or_else(|| UBig::from(prime).pow(HORNER_DIGITS), UBig::sqr));
        }
        Self { prime, powers }
    }

    /// A number of digits k with pᵏ ≥ 2^`bits`.
    pub(super) fn digits_for(prime: u64, bits: usize) -> usize {
        let powers = std::iter::successors(Some(Magnitude::ONE), |power| Some(power.times(prime as f64)));
        powers.take_while(|power| power.bits_below() < bits as i64).count()
    }

    /// Σ digitᵢ·pⁱ. The digits may be of any value.
    pub(super) fn evaluate(&self, digits: &[i128]) -> IBig {
        if digits.len() <= HORNER_DIGITS {
            return digits.iter().rev().fold(IBig::ZERO, |sum, &digit| sum * self.prime + digit);
        }
        let level = ((digits.len() - 1) / HORNER_DIGITS).ilog2() as usize;
        let (low, high) = digits.split_at(HORNER_DIGITS << level);
        self.evaluate(high) * &self.powers[level] + self.evaluate(low)
    }

    /// The residue that these low digits give, and the power of the prime that is its modulus.
    pub(super) fn residue(prime: u64, digits: &[i128]) -> (UBig, UBig) {
        let modulus = UBig::from(prime).pow(digits.len());
        (Self::new(prime, digits.len()).evaluate(digits).rem_euclid(modulus.as_ibig()), modulus)
    }

    /// Replaces `out` by the digits of `x`, the lowest first, each with the sign of `x`. The top one is
    /// zero only if `x` is.
    pub(super) fn split(&self, x: &IBig, out: &mut Vec<i64>) {
        if let Ok(small) = i128::try_from(x) {
            return split_word(small, self.prime, out);
        }
        out.clear();
        self.push_digits(x.unsigned_abs(), out);
        if *x < IBig::ZERO {
            out.iter_mut().for_each(|digit| *digit = -*digit);
        }
    }

    fn push_digits(&self, mut x: UBig, out: &mut Vec<i64>) {
        while let Some(level) = self.powers.iter().rposition(|power| *power <= x) {
            let end = out.len() + (HORNER_DIGITS << level);
            self.push_digits(x.div_rem_assign(&self.powers[level]), out);
            out.resize(end, 0);
        }
        while !x.is_zero() {
            out.push(x.div_rem_assign(self.prime) as i64);
        }
    }
}

#[inline]
pub(super) fn split_word(x: i128, prime: u64, out: &mut Vec<i64>) {
    let (sign, mut rest, prime) = (x.signum() as i64, x.unsigned_abs(), u128::from(prime));
    out.clear();
    while rest >= prime {
        let quotient = rest / prime;
        out.push(sign * (rest - quotient * prime) as i64);
        rest = quotient;
    }
    out.push(sign * rest as i64);
}

/// The same number with every digit smaller than p in absolute value.
pub(super) fn carried(digits: impl IntoIterator<Item = i128>, prime: u64) -> Vec<i64> {
    let (mut digits, mut out, mut carry) = (digits.into_iter(), Vec::new(), 0);
    while let Some(digit) = digits.next().or((carry != 0).then_some(0)) {
        carry += digit;
        out.push((carry % i128::from(prime)) as i64);
        carry /= i128::from(prime);
    }
    out
}
