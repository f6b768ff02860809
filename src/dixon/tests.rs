//! The residuals and the certificates, at the edges of their margins.

use dashu_int::ops::SquareRoot;

use super::{Radix, System, columns_depend, divisor, wide};
use crate::arch::{Kernel, MAX_MODULUS, MAX_TERMS, Zmod};
use crate::bound::Bound;
use crate::context::Context;
use crate::kernel::Panels;
use crate::matrix::{Integers, Matrix};
use crate::number::{BitTest, IBig, Random, UBig, bits};
use crate::zmod::{Lu, Solver};

const PRIMES: [u64; 4] = [3, 7, 65_537, MAX_MODULUS - 27];

fn solver(a: &Integers<'_>, prime: u64, cx: &Context) -> Option<Solver> {
    let ring = Zmod::new(prime);
    Solver::new(Lu::new(Panels::reduce(a, ring).unwrap(), ring, cx).unwrap())
}

#[test]
fn the_residual_is_exact_on_both_sides_of_each_limit_of_length() {
    const ORDER: usize = 4;
    const STEPS: usize = 12;
    let random = &mut Random::new(1);
    let lengths = [15, 16, 49, 50, 63, 64, 81, 82, 200].map(|n| [1, 31, 32, 83, 84, 300].map(|r| (n, r)));
    for &(length, rhs_bits) in lengths.as_flattened() {
        for (cx, prime) in Context::variants().flat_map(|cx| PRIMES.map(|prime| (cx.clone(), prime))) {
            let mut extreme = |length: usize| {
                ((IBig::ONE << length) - 1u8 - random.below(2)) * (random.signed(7) | 1).signum()
            };
            let a = Integers::new(Matrix::from_fn(ORDER, ORDER, |_, _| extreme(length)).unwrap());
            let b = [(); ORDER].map(|()| extreme(rhs_bits));
            let Some(solver) = solver(&a, prime, &cx) else { continue };
            let system = System::new(&a, false, &solver, rhs_bits).unwrap();
            let mut lifting = system.start(&b);
            assert_eq!(lifting.reach(STEPS, &cx.phase("lifting", STEPS)), Ok(true));
            let x = |row: usize| (0..STEPS).rev().fold(IBig::ZERO, |x, k| x * prime + lifting.digits(k)[row]);
            for (col, b) in b.iter().enumerate() {
                let r = lifting.residual(col).iter().rev().fold(IBig::ZERO, |r, &digit| r * prime + digit);
                let product: IBig = (0..ORDER).map(|row| x(row) * a.entry(row, col)).sum();
                assert_eq!(product + r * IBig::from(prime).pow(STEPS), *b);
            }
        }
    }
}

#[test]
fn a_column_longer_than_one_sum_is_taken_from_the_residual() {
    let (random, prime, nrows) = (&mut Random::new(2), MAX_MODULUS - 27, 2 * MAX_TERMS + 50);
    let a = Integers::new(Matrix::from_fn(nrows, 1, |_, _| IBig::from(random.word() as i64)).unwrap());
    let flat = Vec::from_iter((0..nrows).map(|_| prime - 1 - random.below(1000)));
    let digits = Panels::from_fn(1, nrows, |_, col| flat[col]).unwrap();
    let product: IBig = (0..nrows).map(|row| a.entry(row, 0) * flat[row]).sum();
    let matrix = wide::Matrix::new(&a, false, prime, 64).unwrap();
    for kernel in Kernel::available() {
        let mut residual = matrix.start(&[&product + 7 * prime]);
        assert!(residual.advance(&digits, &flat, kernel));
        assert_eq!(Radix::new(prime, 0).evaluate(&Vec::from_iter(residual.entry(0))), IBig::from(7));
    }
}

#[test]
fn a_determinant_that_is_a_power_of_the_prime_does_not_pass_for_zero() {
    let cx = Context::default();
    for (prime, exponent) in PRIMES.into_iter().flat_map(|prime| (1..12).map(move |k| (prime, k))) {
        let depends = |rows: [[IBig; 2]; 2]| {
            let a = Integers::new(Matrix::from(rows));
            columns_depend(&a, (&[0], &[1]), (&[0], &[1]), Zmod::new(prime), &cx).unwrap()
        };
        let power = UBig::from(prime).pow(exponent);
        let root = IBig::from(power.sqrt() / prime * prime + 1u8);
        let with_det = |det: IBig| [[root.clone(), IBig::ONE], [root.pow(2) - det, root.clone()]];
        assert!(depends(with_det(IBig::ZERO)));
        assert!(!depends(with_det(power.clone().into())));
        assert!(!depends([[IBig::ONE, IBig::ZERO], [IBig::ZERO, power.into()]]));
    }
}

#[test]
fn the_divisor_divides_under_bounds_with_no_slack() {
    let cx = Context::default();
    for (prime, length) in PRIMES.into_iter().flat_map(|prime| (2..110).map(move |length| (prime, length))) {
        let det = (IBig::ONE << length) - 1u8;
        let a = Integers::new(Matrix::from([[det.clone()]]));
        let Some(solver) = solver(&a, prime, &cx) else { continue };
        let found = divisor(&a, &solver, Bound { det: length, cofactor: 1, loose: false }, &cx).unwrap();
        // Only the factors of the two random numbers may be missing.
        assert!((&det % &found).is_zero() && found.bit_len() + 24 >= bits(&det), "{det} modulo {prime}");
    }
}

#[test]
fn long_numbers_are_split_into_their_digits() {
    let (random, mut found) = (&mut Random::new(3), Vec::new());
    for (prime, count) in PRIMES.into_iter().flat_map(|p| [1, 16, 17, 32, 33, 64, 65, 150].map(|n| (p, n))) {
        for (sign, sparsity, prepared) in [(1, 1, count), (-1, 1, 17), (-1, 40, count), (1, u64::MAX, count)]
        {
            let digit = |_| if random.below(sparsity) == 0 { sign * random.below(prime) as i64 } else { 0 };
            let digits = Vec::from_iter((1..count).map(digit).chain([sign]));
            let x = digits.iter().rev().fold(IBig::ZERO, |x, &digit| x * prime + digit);
            Radix::new(prime, prepared).split(&x, &mut found);
            assert_eq!(found, digits);
        }
    }
}

#[test]
fn enough_digits_are_counted() {
    for (prime, length) in PRIMES.into_iter().flat_map(|prime| (0..200).map(move |length| (prime, length))) {
        assert!(UBig::from(prime).pow(Radix::digits_for(prime, length)).bit_len() > length);
    }
}
