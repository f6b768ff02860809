use exact_det::{
    BigInt, BigRational, BigUint, Error, Matrix, Modulus, Polynomial, charpoly, det, symbolic_det,
};
use num_traits::Pow;
use quickcheck::Gen;

use crate::samples::{below, generator, integer, nonzero, square};

fn power(name: &str, exponent: u32) -> Polynomial {
    Polynomial::from_terms([(1, [(name, exponent)])]).unwrap()
}

fn generic(order: usize) -> Matrix<Polynomial> {
    square(order, |i, j| power(&format!("a{i}_{j}"), 1))
}

/// The value where `x0`, `x1`, … are the coordinates of `point`.
fn value(p: &Polynomial, point: &[BigInt]) -> BigRational {
    let factor =
        |(name, exponent): (&str, u32)| Pow::pow(&point[name[1..].parse::<usize>().unwrap()], exponent);
    p.terms().map(|(x, powers)| x * powers.into_iter().map(factor).product::<BigInt>()).sum()
}

/// Each entry has up to `terms` terms of up to `factors` powers.
fn sample(
    g: &mut Gen,
    [order, variables, terms, factors, degree]: [usize; 5],
    bits: [u64; 2],
) -> Matrix<Polynomial> {
    let term = |g: &mut Gen| {
        let power = |_| (format!("x{}", below(g, variables)), below(g, degree + 1) as u32);
        let powers = Vec::from_iter((0..factors).map(power));
        (BigRational::new(integer(g, bits[0]), nonzero(g, bits[1])), powers)
    };
    square(order, |_, _| Polynomial::from_terms((0..below(g, terms + 1)).map(|_| term(g))).unwrap())
}

/// Constants, a pencil, one variable, a few, many, and sparse high powers.
const KINDS: [[usize; 5]; 9] = [
    [0, 1, 1, 1, 1],
    [1, 3, 4, 2, 2],
    [14, 1, 2, 0, 0],
    [40, 1, 3, 1, 1],
    [11, 1, 5, 1, 3],
    [9, 3, 6, 1, 1],
    [8, 2, 4, 2, 2],
    [5, 30, 2, 2, 1],
    [3, 2, 2, 1, 300],
];

#[test]
fn it_commutes_with_evaluation() -> Result<(), Error> {
    let g = &mut generator(1);
    for (kind, bits) in KINDS.into_iter().flat_map(|kind| [[1, 0], [40, 0], [4, 2]].map(|bits| (kind, bits)))
    {
        let (a, point) = (sample(g, kind, bits), Vec::from_iter((0..kind[1]).map(|_| nonzero(g, 8))));
        assert_eq!(value(&symbolic_det(&a)?, &point), det(&a.map(|p| value(p, &point)))?, "{kind:?}");
    }
    Ok(())
}

#[test]
fn it_commutes_with_reduction() -> Result<(), Error> {
    let g = &mut generator(2);
    for kind in KINDS {
        let a = sample(g, kind, [35, 0]);
        let exact = symbolic_det(&a)?;
        for text in ["1", "2", "41", "10^9", "998244353", "2^49+9", "10^30"] {
            let modulus: Modulus<BigUint> = text.parse()?;
            let reduced =
                exact.terms().map(|(x, powers)| (modulus.det(&Matrix::from([[x]])).unwrap(), powers));
            assert_eq!(modulus.symbolic_det(&a)?, Polynomial::from_terms(reduced)?, "{kind:?} {text}");
        }
    }
    let half = Polynomial::from_terms([(0.5, [("x", 1)])])?;
    let a = Matrix::from([[1.into(), 0.into()], [7.into(), half]]);
    assert_eq!(Modulus::new(9)?.symbolic_det(&a)?.to_string(), "5*x");
    assert_eq!(Modulus::new(8)?.symbolic_det(&a), Err(Error::DenominatorNotUnit { row: 1, col: 1 }));
    Ok(())
}

#[test]
fn a_pencil_may_be_singular_at_the_first_points_or_at_all() -> Result<(), Error> {
    let g = &mut generator(3);
    let linear = |constant: BigInt, slope: usize| {
        Polynomial::from_terms([(constant, [("x0", 0)]), (slope.into(), [("x0", 1)])]).unwrap()
    };
    // Its eigenvalues include 0, 1 and 2.
    let b = square(40, |i, j| if j < 3 { usize::from(i == j) * i } else { below(g, 9) });
    let a = square(40, |i, j| linear(-BigInt::from(b[(i, j)]), (i == j).into()));
    let terms = charpoly(&b)?.into_iter().zip(0..).map(|(x, exponent)| (x, [("x0", exponent)]));
    assert_eq!(symbolic_det(&a)?, Polynomial::from_terms(terms)?);
    let full = square(40, |_, _| linear(integer(g, 4), 1 + below(g, 9)));
    assert_eq!(symbolic_det(&square(40, |i, j| full[(i.max(1), j)].clone()))?.to_string(), "0");
    Ok(())
}

#[test]
fn zeros_and_common_powers_keep_large_matrices_in_reach() -> Result<(), Error> {
    assert_eq!(symbolic_det(&generic(7))?.terms().len(), 5040);
    let band = |order, width| {
        let a = generic(order);
        square(
            order,
            |i, j| if j >= i && j <= i + width || i == j + 1 { a[(i, j)].clone() } else { 0.into() },
        )
    };
    // The Fibonacci numbers, and the powers of two.
    assert_eq!(symbolic_det(&band(20, 1))?.terms().len(), 10946);
    assert_eq!(symbolic_det(&band(12, 12))?.terms().len(), 2048);
    // det((q − 1)·I + J) = (q − 1)ⁿ⁻¹·(q + n − 1).
    let det = symbolic_det(&square(30, |i, j| power("q", if i == j { 1_000_000 } else { 0 })))?;
    assert!(det.to_string().starts_with("q^30000000 - 435*q^28000000 + "), "{det}");
    Ok(())
}

#[test]
fn what_is_past_a_limit_or_malformed_is_refused() {
    assert!(matches!(symbolic_det(&generic(11)), Err(Error::TooLarge { limit: 4_000_000, .. })));
    assert!(matches!(symbolic_det(&generic(100)), Err(Error::TooLarge { limit: 4_000_000, .. })));
    let high = square(2, |i, j| power("x", if i == j { u32::MAX } else { 1 }));
    assert!(matches!(symbolic_det(&high), Err(Error::TooLarge { what: "the degree", .. })));
    assert!(Polynomial::from_terms([(1, [("x", u32::MAX), ("x", 1)])]).is_err());
    assert!(Polynomial::from_terms([(1, [("x+y", 1)])]).is_err());
    assert!(Polynomial::from_terms([(f64::NAN, [("x", 1)])]).is_err());
    let row = Matrix::from([[power("x", 1), 1.into()]]);
    assert_eq!(symbolic_det(&row), Err(Error::NotSquare { rows: 1, cols: 2 }));
}
