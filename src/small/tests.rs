//! Planted answers at every width, and the words that make the longest carries.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Zero};

use super::arena::Arena;
use super::*;
use crate::error::Error;
use crate::matrix::Matrix;
use crate::number::Random;
use crate::number::convert::{from_bigint, to_bigint};
use crate::number::limbs::push_words;
use crate::tuning::small::{
    CHARPOLY_BITS, DET_BITS, INVERSE_BITS, KARATSUBA_WORDS, PENCIL_BITS, RANK_BITS, SOLVE_BITS,
};

/// A number of up to `bits` bits: random, or one whose words are all zeros or all ones.
fn integer(bits: usize, random: &mut Random) -> BigInt {
    let power = BigInt::one() << bits;
    let magnitude = match random.below(6) {
        0 => power - 1,
        1 => power >> 1,
        _ => {
            (0..bits / 64 + 1).fold(BigInt::ZERO, |high, _| high << 64 | BigInt::from(random.word())) % power
        }
    };
    magnitude * (random.signed(1) | 1)
}

fn square<T>(order: usize, entry: impl FnMut(usize, usize) -> T) -> Matrix<T> {
    Matrix::from_fn(order, order, entry).unwrap()
}

fn times(a: &Matrix<BigRational>, b: &Matrix<BigRational>) -> Matrix<BigRational> {
    let entry = |i, j| (0..a.ncols()).map(|k| &a[(i, k)] * &b[(k, j)]).sum();
    Matrix::from_fn(a.nrows(), b.ncols(), entry).unwrap()
}

/// A matrix that is similar to a triangular one with this diagonal. Some entries stay zero.
fn similar(diagonal: &[BigRational], bits: usize, random: &mut Random) -> Matrix<BigRational> {
    let order = diagonal.len();
    let mut a = square(order, |i, j| match i.cmp(&j) {
        std::cmp::Ordering::Equal => diagonal[i].clone(),
        std::cmp::Ordering::Less => (integer(bits, random) * random.signed(1)).into(),
        std::cmp::Ordering::Greater => BigRational::zero(),
    });
    for _ in 0..random.below(3 * order as u64) {
        let [i, j] = [(); 2].map(|()| random.below(order as u64) as usize);
        if i != j {
            (0..order).for_each(|k| a[(i, k)] = &a[(i, k)] + &a[(j, k)]);
            (0..order).for_each(|k| a[(k, j)] = &a[(k, j)] - &a[(k, i)]);
        }
    }
    a
}

/// Checks every result for `matrix`, which holds `a`. A refusal is allowed only for entries of many words.
fn check(matrix: &dyn Source, a: &Matrix<BigRational>, diagonal: &[BigRational], random: &mut Random) {
    let order = a.nrows();
    let bits = |x: &BigRational| (x.numer().bits() + x.denom().bits()) as usize;
    let length = a.rows().map(|row| row.iter().map(bits).sum::<usize>()).max().unwrap();
    let within = |table: &[usize]| limit(table, order).is_some_and(|most| length + 64 < most);
    // `Ratio` compares values, and the parts show lowest terms.
    let parts = |all: &[BigRational]| Vec::from_iter(all.iter().map(|x| x.clone().into_raw()));
    let reduced = |all: &[BigRational]| parts(&Vec::from_iter(all.iter().map(BigRational::reduced)));

    let expected: BigRational = diagonal.iter().product();
    match det::<BigRational>(matrix) {
        Some(found) => assert_eq!(found.into_raw(), expected.clone().into_raw()),
        None => assert!(!within(&DET_BITS)),
    }
    let polynomial = diagonal.iter().fold(vec![BigRational::one()], |old, root| {
        let padded = [&[BigRational::zero()], &old[..], &[BigRational::zero()]].concat();
        padded.windows(2).map(|pair| &pair[0] - root * &pair[1]).collect()
    });
    match charpoly::<BigRational>(matrix) {
        Some(found) => assert_eq!(parts(&found), parts(&polynomial)),
        None => assert!(!within(&CHARPOLY_BITS) || !within(&PENCIL_BITS)),
    }
    let count = 1 + random.below(3) as usize;
    let b =
        Matrix::from_fn(order, count, |_, _| BigRational::new(random.signed(2).into(), 3.into())).unwrap();
    let b = if random.below(2) == 0 { b } else { b.map(|x| x.numer().clone().into()) };
    let identity = Matrix::identity(order).unwrap();
    for (found, b) in [(solve(matrix, &b), &b), (inverse(matrix), &identity)] {
        match found {
            Some(Ok(x)) => {
                assert_eq!((&times(a, &x), parts(x.as_slice())), (b, reduced(x.as_slice())));
                assert!(!expected.is_zero());
            }
            Some(Err(error)) => assert!(error == Error::Singular && expected.is_zero()),
            None => assert!(!within(&INVERSE_BITS) || !within(&SOLVE_BITS)),
        }
    }
}

#[test]
fn planted_eigenvalues_give_every_result() {
    let random = &mut Random::new(1);
    for (order, bits) in
        (1..=8).flat_map(|order| [1, 8, 14, 27, 58, 64, 125, 250, 330].map(|bits| (order, bits)))
    {
        for denominator_bits in [0, 0, 0, 5, 30, 70] {
            if order * order * bits.max(order * denominator_bits) > 8000 {
                continue;
            }
            let mut fraction = || {
                let denominator = integer(denominator_bits, random).magnitude() + 1u8;
                BigRational::new(integer(bits, random) * random.below(12).min(1), denominator.into())
            };
            let diagonal = Vec::from_iter((0..order).map(|_| fraction()));
            let a = similar(&diagonal, bits, random);
            if denominator_bits == 0 {
                check(&a.map(BigRational::to_integer), &a, &diagonal, random);
            } else {
                check(&a, &a, &diagonal, random);
            }
        }
    }
}

/// Rows then have common multiples of a word, and often one for them all.
#[test]
fn planted_eigenvalues_over_related_denominators_give_every_result() {
    let random = &mut Random::new(5);
    for (order, bits) in (1..=8).flat_map(|order| [1, 8, 40].map(|bits| (order, bits))) {
        for base in [2i64, 12, 1 << 20, 3i64.pow(19)] {
            let mut fraction =
                |_| BigRational::new(integer(bits, random), base.pow(random.below(3) as u32).into());
            let diagonal = Vec::from_iter((0..order).map(&mut fraction));
            let a = similar(&diagonal, 1, random);
            check(&a, &a, &diagonal, random);
        }
    }
}

/// A Hadamard matrix meets the bound, so at some bit length its determinant just fills each width.
#[test]
fn the_greatest_determinants_fit_their_widths() {
    for (order, bits) in
        [2usize, 4, 8, 16].into_iter().flat_map(|order| (1..80).map(move |bits| (order, bits)))
    {
        let largest: BigInt = (BigInt::one() << bits) - 1;
        let a = square(order, |i, j| if (i & j).count_ones() % 2 == 1 { -&largest } else { largest.clone() });
        let growth = BigInt::from(order).pow(order as u32 / 2) * if order == 2 { -1 } else { 1 };
        let expected = Some(largest.pow(order as u32) * growth);
        for found in [word_det(&a, order).map(BigInt::from), det(&a)] {
            assert!(found.is_none() || found == expected, "order {order}, {bits} bits");
        }
        assert!(order > 8 || bits > 64 || det(&a) == expected);
    }
}

#[test]
fn formulas_in_words_agree_with_the_general_methods_at_every_length() {
    let (random, mut answered) = (&mut Random::new(2), 0);
    for (order, bits, zeros) in
        (1..=12).flat_map(|n| (1..64).flat_map(move |bits| [(n, bits, 0), (n, bits, 1)]))
    {
        // Entries of the greatest absolute value make the greatest minors, and zeros call for swaps.
        let a = square(order, |_, _| (i64::MAX >> (63 - bits)) * (random.signed(1) | (1 - zeros)));
        if let Some(found) = word_det(&a, order) {
            assert_eq!(Ok(found.into()), crate::Determinant::det(&crate::Bareiss, &a));
            answered += 1;
        }
    }
    assert!(answered > 500);
}

#[test]
fn planted_ranks_and_singular_adjugates_are_found() {
    let random = &mut Random::new(3);
    for case in 0..600 {
        let [nrows, ncols] = [(); 2].map(|()| 1 + random.below(8) as usize);
        let ncols = if case % 2 == 0 { nrows } else { ncols };
        let (full, bits) = (nrows.min(ncols), [1, 6, 15, 40, 90][case % 5]);
        let expected = full.saturating_sub(random.below(3) as usize);
        // Multiples of the prime hide the rank from it.
        let scale = BigInt::from(if case % 7 == 0 { (1i64 << 61) - 1 } else { 1 });
        let mut trapezoid = |nrows| {
            let entry = |i, k| if k < i { integer(bits, random) } else { BigInt::from(i == k) };
            Matrix::from_fn(nrows, expected, entry).unwrap()
        };
        let (lower, upper) = (trapezoid(nrows), trapezoid(ncols));
        let entry = |i, j| (0..expected).map(|k| &lower[(nrows - 1 - i, k)] * &upper[(j, k)] * &scale).sum();
        let a: Matrix<BigInt> = Matrix::from_fn(nrows, ncols, entry).unwrap();
        let over = |i, j| BigRational::new(a[(i, j)].clone(), ((i + 2) * (j + 1)).into());
        for found in [rank(&a), rank(&Matrix::from_fn(nrows, ncols, over).unwrap())] {
            assert!(found == Some(expected) || found.is_none() && 2 * bits + 90 > RANK_BITS[full]);
        }
        if nrows == ncols
            && let Some((found, _)) = adjugate(&Integers::new(a.map(from_bigint)))
        {
            assert_eq!(Ok(found.map(to_bigint)), crate::adjugate_by(crate::AdjugateMethod::Bordering, &a));
        }
    }
}

#[test]
fn sums_of_products_carry_at_every_pair_of_lengths() {
    const LENGTHS: [usize; 12] = [0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 13, KARATSUBA_WORDS + 1];
    let (random, mut arena) = (&mut Random::new(4), Arena::default());
    for (x_words, y_words, count) in
        (0..1500).map(|case| (LENGTHS[case % 12], LENGTHS[case / 12 % 12], 1 + case % 7))
    {
        arena.reset();
        let mut number =
            |words: usize| integer(64 * (words - words.min(random.below(4) as usize / 3)), random);
        let terms = Vec::from_iter((0..count).map(|_| [number(x_words), number(y_words)]));
        let mut push =
            |x: &BigInt| arena.push(usize::MAX, |out| Some(push_words(&from_bigint(x), out))).unwrap().0;
        let numbers = Vec::from_iter(terms.iter().map(|term| term.each_ref().map(&mut push)));
        let sum = arena.dot(numbers.into_iter());
        assert_eq!(BigInt::from_words(arena.words(sum)), terms.iter().map(|[x, y]| x * y).sum());
    }
}

#[test]
fn entries_that_are_no_numbers_or_too_long_are_left_to_the_engines() {
    assert_eq!(det::<BigRational>(&Matrix::from([[1.0, f64::NAN], [0.5, 1.0]])), None);
    assert_eq!(det::<BigInt>(&Matrix::from([[BigInt::one() << DET_BITS[1]]])), None);
}

#[test]
fn every_integer_type_is_read_to_its_extremes() {
    fn check<T: crate::number::Entry + Into<BigInt>>(x: T, y: T) {
        let a = Matrix::from([[x.clone(), y.clone()], [y.clone(), x.clone()]]);
        assert!(a.push_integer(0, 0, &mut Vec::new()).is_some());
        assert_eq!(det(&a), Some(x.into().pow(2) - y.into().pow(2)));
        let corner = Matrix::from([[a[(0, 0)].clone()]]);
        assert_eq!(det::<BigInt>(&corner), Some(a[(0, 0)].clone().into()));
    }
    check(u64::MAX, 0);
    check(usize::MAX, 1);
    check(u128::MAX, 1 << 64);
    check(i128::MIN, i128::MAX);
    check(i64::MIN, -1);
    check(num_bigint::BigUint::one() << 200, 0u8.into());
}
