use exact_det::{BigInt, BigRational, Error, Matrix, Modulus, SparseMatrix, det, pfaffian, product};
use num_integer::Integer;
use quickcheck::Gen;

use crate::samples::{below, generator, integer, nonzero, square};

/// So many entries in four are zero, which makes zero pivots common.
fn skew(g: &mut Gen, order: usize, bits: u64, zeros: usize) -> Matrix<BigInt> {
    let upper = square(order, |i, j| if i < j && below(g, 4) >= zeros { integer(g, bits) } else { 0.into() });
    square(order, |i, j| &upper[(i, j)] - &upper[(j, i)])
}

/// The signed sum over the perfect matchings of `lines`.
fn by_matchings(a: &Matrix<BigRational>, lines: &[usize]) -> BigRational {
    let Some((&first, rest)) = lines.split_first() else { return BigInt::from(1).into() };
    let term = |k: usize| &a[(first, rest[k])] * by_matchings(a, &[&rest[..k], &rest[k + 1..]].concat());
    (0..rest.len()).map(|k| if k % 2 == 0 { term(k) } else { -term(k) }).sum()
}

#[test]
fn it_is_the_sum_over_matchings() -> Result<(), Error> {
    let g = &mut generator(1);
    for trial in 0..200 {
        let order = trial % 9;
        let numerators = skew(g, order, [1, 8, 70][trial / 9 % 3], trial % 4);
        let denominators = square(order, |_, _| nonzero(g, [0, 1, 6, 0, 40][trial % 5]));
        let entry = |i: usize, j: usize| {
            BigRational::new(numerators[(i, j)].clone(), denominators[(i.min(j), i.max(j))].clone())
        };
        let a = square(order, entry);
        assert_eq!(pfaffian(&a)?, by_matchings(&a, &Vec::from_iter(0..order)), "{a}");
    }
    Ok(())
}

#[test]
fn its_square_is_the_determinant_and_congruence_multiplies_it() -> Result<(), Error> {
    let g = &mut generator(2);
    for (order, bits, zeros) in [(16, 8, 0), (18, 1, 3), (34, 100, 2), (50, 1, 3), (120, 8, 0), (150, 30, 3)]
    {
        let (a, b) = (skew(g, order, bits, zeros), square(order, |_, _| integer(g, 2)));
        let value = pfaffian(&a)?;
        assert_eq!(&value * &value, det(&a)?);
        let congruent = product(&product(&b, &a)?, &b.transpose())?;
        assert_eq!(pfaffian(&congruent)?, det(&b)? * value);
    }
    Ok(())
}

#[test]
fn a_large_matrix_may_be_singular_over_the_integers_or_for_the_first_prime() -> Result<(), Error> {
    let g = &mut generator(3);
    let a = skew(g, 200, 8, 0);
    // 2²⁹ − 3 is the first narrow prime.
    for factor in [BigInt::ZERO, ((1 << 29) - 3).into()] {
        let scaled =
            square(200, |i, j| if i == 7 || j == 7 { &a[(i, j)] * &factor } else { a[(i, j)].clone() });
        assert_eq!(pfaffian(&scaled)?, pfaffian(&a)? * factor);
    }
    Ok(())
}

#[test]
fn it_commutes_with_reduction() -> Result<(), Error> {
    let g = &mut generator(4);
    let moduli = ["1", "2", "3", "4", "12", "998244353", "10^9", "2^49+1", "2^61-1", "2^64", "10^40"];
    for trial in 0..30 {
        let a = skew(g, [0, 2, 5, 6, 20, 40][trial % 6], [3, 62, 90][trial / 6 % 3], trial % 4);
        for text in moduli {
            let modulus: Modulus<exact_det::BigUint> = text.parse()?;
            let m = BigInt::from(modulus.value());
            let expected = pfaffian(&a)?.mod_floor(&m);
            assert_eq!(BigInt::from(modulus.pfaffian(&a)?), expected, "{text}");
            assert_eq!(BigInt::from(modulus.pfaffian(&a.map(|x| x.mod_floor(&m)))?), expected, "{text}");
        }
    }
    assert_eq!(Modulus::new(7)?.pfaffian(&Matrix::from([[0.0, 0.5], [3.0, 7.0]]))?, 4);
    Ok(())
}

#[test]
fn an_entry_that_spoils_the_symmetry_is_named() -> Result<(), Error> {
    let at = |row, col| Some(Error::NotSkewSymmetric { row, col });
    assert_eq!(pfaffian(&Matrix::from([[0, i64::MIN], [i64::MIN, 0]])).err(), at(0, 1));
    assert_eq!(pfaffian(&Matrix::from([[0, 1, 0], [-1, 0, 0], [0, 0, 5]])).err(), at(2, 2));
    assert_eq!(Modulus::new(2)?.pfaffian(&Matrix::from([[1, 1], [1, 0]])).err(), at(0, 0));
    let sparse = |last| SparseMatrix::from_triples(1001, 1001, [(3, 9, 2), (9, 3, -2), (500, 4, last)]);
    assert_eq!(pfaffian(&sparse(1)?).err(), at(500, 4));
    assert_eq!(pfaffian(&sparse(0)?)?, BigInt::ZERO);
    Ok(())
}
