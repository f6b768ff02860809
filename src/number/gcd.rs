//! Greatest common divisors and rational reconstruction, in less than quadratic time.
//!
//! Both rest on the half-gcd as Möller states it ("On Schönhage's algorithm and subquadratic integer
//! gcd computation", 2008): subtract one number from the other for as long as both stay above a
//! floor. Steps found from the leading bits alone are then valid for the whole numbers.

use dashu_int::ops::Gcd;

use super::{BitTest, IBig, UBig, UnsignedAbs};
use crate::tuning::{DECIMAL_BITS, HALF_GCD_BITS};

/// Leading parts of at most this many bits are reduced in machine words.
const WORD_BITS: usize = 128;

/// gcd(a, b), where gcd(0, 0) = 0. Powers of two cost only shifts, so floats need no real gcd.
pub(crate) fn gcd(a: &UBig, b: &UBig) -> UBig {
    let (Some(a_twos), Some(b_twos)) = (a.trailing_zeros(), b.trailing_zeros()) else {
        return a | b;
    };
    let (mut a, mut b) = (a >> a_twos, b >> b_twos);
    if a.bit_len().min(b.bit_len()) > DECIMAL_BITS
        && let Some(fives) = gcd_with_power_of_five(&a, &b).or_else(|| gcd_with_power_of_five(&b, &a))
    {
        return fives << a_twos.min(b_twos);
    }
    while a.bit_len().min(b.bit_len()) > HALF_GCD_BITS {
        let floor = a.bit_len().max(b.bit_len()) / 2 + 1;
        reduce(&mut a, &mut b, floor);
        (a, b) = if a < b { (b % &a, a) } else { (a % &b, b) };
    }
    let odd = if a.is_one() || b.is_one() { UBig::ONE } else { a.gcd(b) };
    odd << a_twos.min(b_twos)
}

/// gcd(`power`, `other`) for positive numbers, if `power` is one of five, as in the denominator of a decimal.
fn gcd_with_power_of_five(power: &UBig, other: &UBig) -> Option<UBig> {
    const FIVES_IN_A_WORD: u64 = 5u64.pow(27);
    if power % FIVES_IN_A_WORD != 0 {
        return None;
    }
    // 5^k has between k·log₂ 5 and one more bits. A wrong guess would only fail the comparison.
    let (five, exponent) = (UBig::from(5u8), (power.bit_len() as f64 / 5f64.log2()) as usize);
    (five.pow(exponent) == *power).then(|| five.pow(other.clone().remove(&five).unwrap_or(0).min(exponent)))
}

/// The least common multiple of two positive numbers.
pub(crate) fn lcm(a: UBig, b: &UBig) -> UBig {
    if b.is_one() || a == *b {
        return a;
    }
    let missing = b / gcd(&a, b);
    a * missing
}

/// The fraction `numer / denom` in lowest terms.
pub(crate) fn lowest_terms(numer: &IBig, denom: &UBig) -> (IBig, UBig) {
    let common = gcd(&numer.unsigned_abs(), denom);
    (numer / &common, denom / common)
}

/// A fraction n/d with n ≡ d·`residue` modulo `modulus`, |n| ≤ 2^`floor` and 0 < d ≤ `modulus`/2^`floor`.
///
/// If `residue` is the image of a reduced fraction n′/d′ with |n′| < 2^(`floor` − 1) and
/// d′ < `modulus`/2^(`floor` + 1), the result is that fraction: nd′ − n′d is a multiple of the modulus
/// and smaller than it, so zero; and (n, d) is part of a basis of the lattice of such pairs, so it is
/// no proper multiple of (n′, d′).
pub(crate) fn reconstruct(residue: &UBig, modulus: &UBig, floor: usize) -> (IBig, UBig) {
    if *residue <= UBig::ONE << floor {
        return (residue.clone().into(), UBig::ONE);
    }
    let (mut a, mut b) = (modulus.clone(), residue.clone());
    // modulus = p·a + q·b with a, b > 2^floor, where b ≡ p·residue and a ≡ −q·residue.
    let [[p, q], _] = reduce(&mut a, &mut b, floor);
    (IBig::from(b) - IBig::from(a), p + q)
}

/// A matrix of determinant 1 that takes the reduced pair back to the original one.
type Steps<T = UBig> = [[T; 2]; 2];

const NO_STEPS: Steps = [[UBig::ONE, UBig::ZERO], [UBig::ZERO, UBig::ONE]];

/// Subtracts `a` and `b` from each other, keeping both above 2^`floor`, until they differ by no more
/// than that. Nothing happens unless both start above it.
fn reduce(a: &mut UBig, b: &mut UBig, floor: usize) -> Steps {
    let limit = UBig::ONE << floor;
    let mut steps = NO_STEPS;
    if *a <= limit || *b <= limit {
        return steps;
    }
    // Leading parts have at most the bits of the whole distance, so each does half of the work.
    let longest_part = (a.bit_len().max(b.bit_len()) - floor).max(WORD_BITS);
    loop {
        let bits = a.bit_len().max(b.bit_len());
        let part = (2 * (bits - floor)).min(longest_part).min(bits);
        let found = leading_steps(a, b, bits - part, part);
        if found != NO_STEPS {
            let [[p, q], [r, s]] = &found;
            (*a, *b) = (s * &*a - q * &*b, p * &*b - r * &*a);
            steps = steps.map(|[x, y]| [&x * p + &y * r, x * q + y * s]);
        } else if !divide_once(a, b, &limit, &mut steps) {
            return steps;
        }
    }
}

/// The steps that halve the `part` bits above `shift`.
///
/// With f = ⌊part/2⌋ + 1, the leading parts stay above 2^f, so the steps' entries are below 2^(f − 1),
/// and the whole numbers stay above 2^(shift + f − 1) whatever their low bits are.
fn leading_steps(a: &UBig, b: &UBig, shift: usize, part: usize) -> Steps {
    let (mut a, mut b, floor) = (a >> shift, b >> shift, part / 2 + 1);
    match (u128::try_from(&a), u128::try_from(&b)) {
        (Ok(a), Ok(b)) => reduce_words(a, b, floor).map(|row| row.map(UBig::from)),
        _ => reduce(&mut a, &mut b, floor),
    }
}

fn reduce_words(a: u128, b: u128, floor: usize) -> Steps<u64> {
    let (limit, mut pair, mut steps) = (1 << floor, [a, b], [[1, 0], [0, 1]]);
    while pair[0].min(pair[1]) > limit && pair[0].abs_diff(pair[1]) > limit {
        let (large, small) = if pair[0] > pair[1] { (0, 1) } else { (1, 0) };
        let quotient = (pair[large] - limit - 1) / pair[small];
        pair[large] -= quotient * pair[small];
        for row in &mut steps {
            row[small] += quotient as u64 * row[large];
        }
    }
    steps
}

/// Takes the smaller number from the larger as often as `limit` allows, and says whether it did.
fn divide_once(a: &mut UBig, b: &mut UBig, limit: &UBig, steps: &mut Steps) -> bool {
    let (larger, smaller, large, small) = if a > b { (a, b, 0, 1) } else { (b, a, 1, 0) };
    let quotient = (&*larger - limit - UBig::ONE) / &*smaller;
    *larger -= &quotient * &*smaller;
    for row in steps {
        let gain = &quotient * &row[large];
        row[small] += gain;
    }
    !quotient.is_zero()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    fn number(random: &mut Random, bits: usize) -> UBig {
        let bytes: Vec<u8> = (0..bits / 8 + 1).map(|_| random.word() as u8).collect();
        UBig::from_le_bytes(&bytes) % (UBig::ONE << bits)
    }

    #[test]
    fn long_gcds_agree_with_lehmer() {
        let mut random = Random::new(1);
        for (left, right, common) in
            [(200_000, 190_000, 10), (10, 300_000, 160_000), (90_000, 90_000, 90_000)]
        {
            let common = number(&mut random, common) + UBig::ONE;
            let (a, b) = (number(&mut random, left) * &common, number(&mut random, right) * &common);
            assert_eq!(gcd(&a, &b), (&a).gcd(&b));
            assert_eq!(gcd(&a, &a), a);
        }
        assert_eq!(gcd(&UBig::ZERO, &UBig::ZERO), UBig::ZERO);
    }

    #[test]
    fn long_decimals_share_only_twos_and_fives() {
        let (ten, five) = (UBig::from(10u8), UBig::from(5u8));
        let rest = UBig::from(3u8).pow(DECIMAL_BITS);
        for (places, fives) in [(5000, 0), (5001, 1), (5002, 777), (5003, 5003), (5004, 6000)] {
            let (digits, common) = ((five.pow(fives) * &rest) << 3, five.pow(fives.min(places)) << 3);
            assert_eq!(gcd(&digits, &ten.pow(places)), common);
            assert_eq!(gcd(&(ten.pow(places) * 3u8), &digits), common * 3u8);
        }
    }

    #[test]
    fn fractions_are_reconstructed_from_the_least_modulus_allowed() {
        let mut random = Random::new(2);
        for case in 0..1500 {
            let longest = [4, 70, 300, 3000][case % 4];
            let [numer_bits, denom_bits] = [(); 2].map(|()| 1 + random.below(longest) as usize);
            let slack = if case % 3 == 0 { random.below(longest) as usize } else { 0 };
            let numer = IBig::from(number(&mut random, numer_bits)) * (random.signed(1) | 1);
            let (numer, denom) = lowest_terms(&numer, &(number(&mut random, denom_bits) | UBig::ONE));
            let modulus = UBig::ONE << (numer_bits + denom_bits + 2 + 2 * slack);
            let ring = dashu_int::fast_div::ConstDivisor::new(modulus.clone());
            let residue = (ring.reduce(numer.clone()) / ring.reduce(denom.clone())).residue();
            assert_eq!(reconstruct(&residue, &modulus, numer_bits + 1 + slack), (numer, denom));
        }
    }
}
