//! Moduli past the vector lanes, at orders on both sides of each change of method.

use exact_det::{BigInt, BigUint, Error, Matrix, Modulus};
use num_integer::Integer;

use crate::samples::{Random, moduli, on_every_simd, product, reduce};

/// L·D·U with its rows reversed, where L and U are unit triangular.
fn planted(diagonal: &[BigInt], modulus: &Modulus<BigUint>, random: &mut Random) -> Matrix<BigInt> {
    let order = diagonal.len();
    let mut triangle = || {
        let entry = |i, j| if j < i { random.integer(modulus) } else { BigInt::from(i == j) };
        Matrix::from_fn(order, order, entry).unwrap()
    };
    let (lower, upper) = (triangle(), triangle().transpose());
    let scaled = Matrix::from_fn(order, order, |i, j| &lower[(order - 1 - i, j)] * &diagonal[j]).unwrap();
    product(&scaled, &upper)
}

#[test]
fn planted_pivots_give_the_determinant_the_rank_and_the_solution() {
    let mut random = Random::new(20);
    let primes = ["2^61-1", "2^64-2^32+1", "2^127-1", "2^255-19"];
    for (index, modulus) in moduli(primes.into_iter().chain(["1e18", "2^64", "6^60"])).enumerate() {
        // Every `period`th pivot is the second number.
        for (order, period, pivot) in
            [(3, 9, 1), (45, 99, 1), (70, 99, 1), (36, 2, 0), (70, 33, 0), (50, 17, 6), (40, 2, 2)]
        {
            let diagonal =
                Vec::from_iter((1..=order).map(|k| BigInt::from(if k % period == 0 { pivot } else { -7 })));
            let (a, x) = (planted(&diagonal, &modulus, &mut random), random.matrix(order, 3, &modulus));
            let det = reduce(
                &(diagonal.iter().product::<BigInt>() * if order / 2 % 2 == 1 { -1 } else { 1 }),
                &modulus,
            );
            let (b, x) = (product(&a, &x), x.map(|x| reduce(x, &modulus)));
            let is_unit = det.gcd(&modulus.value()) == 1u8.into();
            on_every_simd(|| {
                assert_eq!(modulus.det(&a).as_ref(), Ok(&det), "{modulus} {order}");
                assert_eq!(modulus.solve(&a, &b), if is_unit { Ok(x.clone()) } else { Err(Error::Singular) });
                if is_unit {
                    assert_eq!(modulus.product(&modulus.inverse(&a).unwrap(), &b).as_ref(), Ok(&x));
                }
                if index < primes.len() {
                    assert_eq!(modulus.rank(&a), Ok(if pivot == 0 { order - order / period } else { order }));
                }
            });
        }
    }
}

#[test]
fn products_are_the_exact_ones_reduced() {
    let mut random = Random::new(21);
    for modulus in moduli(["1", "2", "998244353", "2^50", "2^61-1", "2^64", "2^200", "1e300"]) {
        for (rows, terms, cols) in [(0, 2, 3), (2, 0, 3), (3, 2, 0), (1, 1, 1), (7, 19, 18)] {
            let (a, b) = (random.matrix(rows, terms, &modulus), random.matrix(terms, cols, &modulus));
            assert_eq!(modulus.product(&a, &b), Ok(product(&a, &b).map(|x| reduce(x, &modulus))));
        }
        let row = Matrix::from([[1, 2]]);
        assert!(matches!(modulus.product(&row, &row), Err(Error::Mismatch { .. })));
    }
}
