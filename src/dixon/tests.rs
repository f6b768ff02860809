//! The residuals and the certificates, at the edges of their margins.

use dashu_int::ops::SquareRoot;

use super::combination::{Combination, WEIGHT_BITS};
use super::radix::Radix;
use super::{Divisor, Factors, Operand, System, columns_depend, divisor, lattice, two_sided};
use crate::arch::MAX_MODULUS;
use crate::bound::{Bound, minor_bits, tight};
use crate::context::Context;
use crate::kernel::WordField;
use crate::matrix::{Integers, Matrix, Source};
use crate::number::{BitTest, IBig, Random, UBig, UnsignedAbs, bits, product};
use crate::sparse::Csr;
use crate::zmod::Solver;

const PRIMES: [u64; 5] = [3, 7, 65_537, (1 << 29) - 3, MAX_MODULUS - 27];

/// In the wide field for 7 and for the last prime, and otherwise in the narrow one.
fn factor(a: &Integers<'_>, prime: u64, cx: &Context) -> Box<dyn Factors> {
    if prime == 7 || prime >> 29 > 0 {
        let field = WordField::<u64>::new(prime, cx);
        return Box::new(Solver::new(field.reduce(a).unwrap(), field, cx).unwrap());
    }
    let field = WordField::<u32>::new(prime, cx);
    Box::new(Solver::new(field.reduce(a).unwrap(), field, cx).unwrap())
}

#[test]
fn the_residual_is_exact_on_both_sides_of_each_limit_of_length() {
    const ORDER: usize = 4;
    const STEPS: usize = 12;
    let random = &mut Random::new(1);
    let lengths = [15, 16, 29, 30, 44, 45, 50, 58, 59, 63, 64, 67, 68, 81, 82, 87, 88, 116, 117, 200];
    for (length, rhs_bits) in
        lengths.into_iter().flat_map(|n| [1, 31, 32, 60, 61, 83, 84, 118, 300].map(|r| (n, r)))
    {
        let contexts = Context::variants().filter(|cx| !cx.tiny_primes);
        for (cx, prime) in contexts.flat_map(|cx| PRIMES.map(|prime| (cx.clone(), prime))) {
            let mut extreme = |length: usize| {
                ((IBig::ONE << length) - 1u8 - random.below(2)) * (random.signed(7) | 1).signum()
            };
            let a = Integers::new(Matrix::from_fn(ORDER, ORDER, |_, _| extreme(length)).unwrap());
            let b = Matrix::from_fn(2, ORDER, |_, _| extreme(rhs_bits)).unwrap();
            let factors = factor(&a, prime, &cx);
            let (profile, big) =
                (factors.profile(), a.to_big().unwrap().map(crate::number::convert::to_bigint));
            let sparse = Csr::cleared(big.form().unwrap()).unwrap().0;
            for operand in
                [Operand::Dense(&a), Operand::Sparse(&sparse)].into_iter().filter(|_| profile.is_invertible())
            {
                let system = System::new(operand, &*factors, ORDER, rhs_bits, &cx).unwrap();
                let mut lifting = system.start(2, &|i, j| b[(i, j)].clone()).unwrap();
                assert_eq!(lifting.reach(STEPS, &cx.phase("lifting", STEPS)), Ok(true));
                for (i, (place, &col)) in
                    (0..2).flat_map(|i| profile.cols.iter().enumerate().map(move |j| (i, j)))
                {
                    let x = |k: usize| {
                        (0..STEPS).rev().fold(IBig::ZERO, |x, step| x * prime + lifting.digits(step, i)[k])
                    };
                    let product: IBig = (0..ORDER).map(|k| x(k) * a.entry(profile.rows[k], col)).sum();
                    let r = Radix::new(prime, 200).evaluate(&lifting.residual.entry(i, place));
                    assert_eq!(product + r * IBig::from(prime).pow(STEPS), b[(i, col)]);
                }
            }
        }
    }
}

#[test]
fn a_determinant_that_is_a_power_of_the_prime_does_not_pass_for_zero() {
    let cx = Context::default();
    for (prime, exponent) in PRIMES.into_iter().flat_map(|prime| (1..12).map(move |k| (prime, k))) {
        let depends = |rows: [[IBig; 2]; 2]| {
            let a = Integers::new(Matrix::from(rows));
            columns_depend(Operand::Dense(&a), &*factor(&a, prime, &cx), &[1], minor_bits(&a, 2), &cx)
                .unwrap()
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
        let (factors, bound) = (factor(&a, prime, &cx), Bound::of_minors(length, 1));
        if factors.profile().is_invertible() {
            let Divisor { value: found, det_bits } =
                divisor(Operand::Dense(&a), &*factors, bound, false, &cx).unwrap();
            assert_eq!(det_bits, length);
            // Only the factors of the two random numbers may be missing.
            assert!((&det % &found).is_zero() && found.bit_len() + 24 >= bits(&det), "{det} modulo {prime}");
        }
    }
}

/// A diagonal matrix, mixed by a few unimodular steps, and its determinant.
fn planted(diagonal: &[IBig], random: &mut Random) -> (Integers<'static>, IBig) {
    let order = diagonal.len();
    let mut a = Matrix::from_fn(order, order, |i, j| &diagonal[i] * u8::from(i == j)).unwrap();
    for step in 0..3 * order {
        let (i, j) = (step % order, (step + 1 + random.below(order as u64 - 1) as usize) % order);
        (0..order).for_each(|k| a[(i, k)] = &a[(i, k)] - &a[(j, k)]);
        a = a.transpose();
    }
    (Integers::new(a), product(diagonal.iter().cloned()))
}

#[test]
fn a_block_finds_several_invariant_factors_and_never_more_than_there_is() {
    let (cx, random) = (Context::default(), &mut Random::new(4));
    for (prime, repeats) in PRIMES.into_iter().flat_map(|prime| [1, 2, 4, 6].map(|repeats| (prime, repeats)))
    {
        // Each of these large primes is in `repeats` invariant factors.
        let large = |k: usize| (IBig::ONE << [31, 61, 89, 107, 127][k / repeats % 5]) - 1u8;
        let (a, det) = planted(&Vec::from_iter((0..5 * repeats).map(large)), random);
        let (factors, order) = (factor(&a, prime, &cx), a.nrows());
        let [b, c] = [(); 2].map(|()| Matrix::from_fn(4, order, |_, _| random.signed(4000)).unwrap());
        let (expected, mut answers) = (product((0..5).map(|k| large(k * repeats).pow(repeats.min(4)))), 0);
        two_sided::lift(Operand::Dense(&a), &*factors, [&b, &c], 1, &cx, |mut lifting| {
            for length in (50..1000).step_by(25) {
                lifting.reach(Radix::digits_for(prime, length))?;
                let found = lattice::det(&lifting, a.max_bits() + 5, &cx)?.map(|det| det.1);
                answers +=
                    found.inspect(|found| assert_eq!(*found, (&expected).unsigned_abs())).iter().count();
            }
            Ok(())
        })
        .unwrap();
        assert!((5..38).contains(&answers), "{answers} answers for {repeats} modulo {prime}");
        let found = divisor(Operand::Dense(&a), &*factors, tight(&a, &cx).unwrap(), true, &cx).unwrap();
        assert!(bits(&det) <= found.det_bits && (det % found.value).is_zero());
    }
}

#[test]
fn a_row_is_certified_up_to_each_margin_and_no_further() {
    // For A = 2¹⁰⁰·I, B = I and u = (2ᵏ, 0, 0, 0), w starts with 2ᵏ⁻¹⁰⁰.
    let (cx, prime, steps) = (Context::default(), PRIMES[3], 10);
    let room = UBig::from(prime).pow(steps).bit_len() - 1;
    let identity = Matrix::from_fn(4, 4, |i, j| i64::from(i == j)).unwrap();
    let a = Integers::new(identity.map(|&x| IBig::from(x) << 100));
    two_sided::lift(
        Operand::Dense(&a),
        &*factor(&a, prime, &cx),
        [&identity; 2],
        steps,
        &cx,
        |mut lifting| {
            lifting.reach(steps)?;
            let passes = |u_bits: usize, v_bits: usize, column_bits| {
                let mut row = [IBig::ZERO; 8];
                (row[0], row[4]) = (IBig::ONE << (u_bits - 1), IBig::NEG_ONE << (v_bits - 1));
                lattice::is_exact(&row, &lifting.x, column_bits)
            };
            let most = room - WEIGHT_BITS - 4;
            assert_eq!([most, most + 1].map(|u_bits| passes(u_bits, 1, 101)), [true, false]);
            assert_eq!([2 * room - 2, 2 * room - 1].map(|v_bits| passes(101, v_bits, 101)), [true, false]);
            // With w = 2⁵⁰, the test is whether 2⁵⁰ times twice a column's sum stays below the power of the prime.
            assert_eq!([room - 52, room - 50].map(|column_bits| passes(151, 1, column_bits)), [true, false]);
            assert!(!passes(100, 1, 101), "w is no integer");
            Ok(())
        },
    )
    .unwrap();
}

#[test]
fn a_large_inverse_lowers_the_bound_but_never_below_the_determinant() {
    let (cx, random) = (Context::default(), &mut Random::new(5));
    for (blocks, block) in [1, 2, 4, 6].into_iter().flat_map(|blocks| [(blocks, false), (blocks, true)]) {
        // Each diagonal block is bidiagonal, with one singular value near 2⁻³⁰⁰ and the determinant 3¹¹.
        let order = 11 * blocks;
        let entry = |i: usize, j: usize| match j.wrapping_sub(i) {
            0 => 3,
            1 if !j.is_multiple_of(11) => (3 << 30) + random.signed(99),
            _ => 0,
        };
        let mut a = Matrix::from_fn(order, order, entry).unwrap().map(|&x| IBig::from(x));
        // Sums of rows and of columns hide that from the scaling.
        for _ in 0..2 {
            (1..order).for_each(|i| (0..order).for_each(|j| a[(i, j)] = &a[(i, j)] + &a[(i - 1, j)]));
            (0..order).for_each(|j| a[(0, j)] = &a[(0, j)] + &a[(order - 1, j)]);
            a = a.transpose();
        }
        let a = Integers::new(a);
        let (bound, length) = (tight(&a, &cx).unwrap(), UBig::from(3u8).pow(order).bit_len());
        let found = divisor(Operand::Dense(&a), &*factor(&a, PRIMES[3], &cx), bound, block, &cx).unwrap();
        let explained = 200 * if block { blocks.min(4) } else { 1 };
        let expected =
            length..bound.det - explained + 60 * usize::from(block) * 4usize.saturating_sub(blocks);
        assert!(expected.contains(&found.det_bits), "{blocks}, {block}: {} of {bound:?}", found.det_bits);
    }
}

#[test]
fn the_lowered_bound_holds_where_the_weights_and_the_minors_are_at_their_limits() {
    // Each row that a minor has adds 40 bits to it, and det F is as large as the weights then allow.
    let (order, det_bits) = (8, 8 * 40);
    let bound = Bound { det: 9999, cofactor: det_bits - 40, step: -40, negligible: 0 };
    let combination = Combination::new(1, order, 3, bound).unwrap();
    for count in 1..=4 {
        let weights = IBig::from(order << WEIGHT_BITS).pow(2 * count);
        let found = combination.divisor(count, (weights - 1u8, (UBig::ONE << (40 * count)) - 1u8));
        assert_eq!(found.det_bits, det_bits + 1);
        assert_eq!(combination.divisor(count, (IBig::ZERO, UBig::ONE)).det_bits, 9999);
    }
}

#[test]
fn big_numbers_are_split_into_their_digits() {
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
