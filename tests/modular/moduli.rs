//! Making a modulus, and what it refuses.

use exact_det::{BigInt, BigUint, Error, Matrix, Modulus, SparseMatrix};

fn parse(text: &str) -> Result<String, Error> {
    text.parse::<Modulus<BigUint>>().map(|modulus| modulus.to_string())
}

#[test]
fn a_modulus_is_read_as_people_write_it() {
    for text in
        ["1000000007", "1e9+7", "1E+9 + 7", "10**9+7", " 10^9+7\n", "1_000_000_007", "0.10e10+7", "+7+1e9"]
    {
        assert_eq!(parse(text).as_deref(), Ok("1000000007"), "{text}");
    }
    for text in ["119*2^23+1", "0x3b800001", "2^30 - 9 * 2**23 + 1"] {
        assert_eq!(parse(text).as_deref(), Ok("998244353"), "{text}");
    }
    assert_eq!(parse("0x1e+1").as_deref(), Ok("31"));
    assert_eq!(parse("1^99999999999999999999999").as_deref(), Ok("1"));
}

#[test]
fn what_is_no_modulus_is_refused() {
    let texts = [
        "", "0", "-7", "3-3", "1.5", "1.55e1", "1e-3", "7+", "2^", "2^-1", "2^3^2", "1 000", "x", "٣", "_1",
        "1e",
    ];
    for text in texts {
        assert!(matches!(parse(text), Err(Error::InvalidArgument { .. })), "{text}");
    }
    for text in ["2^4194304", "10^99999999999999999999", "1e9999999", "2^4000000*2^4000000", &"1+".repeat(99)]
    {
        assert!(matches!(parse(text), Err(Error::TooLarge { .. })), "{text}");
    }
    assert!(
        Modulus::new(0u8).is_err() && Modulus::new(-5).is_err() && Modulus::new(BigInt::from(-5)).is_err()
    );
}

#[test]
fn words_serve_up_to_two_to_the_sixty_fourth() {
    assert_eq!("2^64".parse::<Modulus>().unwrap().det(&Matrix::from([[-1]])), Ok(u64::MAX));
    assert!(Modulus::new(1u128 << 65).is_err());
    assert!("2^64+1".parse::<Modulus>().is_err());
    assert_eq!(Modulus::big(1u128 << 64).unwrap().to_word(), "2^64".parse().ok());
    assert_eq!(Modulus::big(1u128 << 65).unwrap().to_word(), None);
}

#[test]
fn the_rank_takes_primes_and_nothing_else() {
    let rank = |text: &str| text.parse::<Modulus<BigUint>>().unwrap().rank(&Matrix::from([[1, 1]]));
    for n in 1..5000u32 {
        let is_prime = n > 1 && (2..=n.isqrt()).all(|divisor| n % divisor != 0);
        assert_eq!(rank(&n.to_string()).ok(), is_prime.then_some(1), "{n}");
    }
    // The least strong pseudoprimes to 2, 7 and 61, and to the first 4, 9, 12 and 13 primes.
    let pseudoprimes = [
        "4759123141",
        "3215031751",
        "3825123056546413051",
        "318665857834031151167461",
        "3317044064679887385961981",
    ];
    for text in pseudoprimes.into_iter().chain(["2^64", "2^67-1", "2^1277-1"]) {
        assert!(rank(text).unwrap_err().to_string().contains("prime"), "{text}");
    }
    assert_eq!((rank("2^255-19"), rank("2^1279-1")), (Ok(1), Ok(1)));
    assert!(matches!(rank("2^19937-1"), Err(Error::TooLarge { .. })));
}

#[test]
fn shapes_are_checked_and_huge_sparse_matrices_cost_no_memory() {
    for m in ["2", "7", "2^61-1", "2^127-1"].map(|text| text.parse::<Modulus<BigUint>>().unwrap()) {
        let wide = Matrix::from([[1, 2]]);
        assert_eq!(m.det(&wide), Err(Error::NotSquare { rows: 1, cols: 2 }));
        assert!(m.trace(&wide).is_err() && m.adjugate(&wide).is_err() && m.charpoly(&wide).is_err());
        assert!(matches!(m.solve(&Matrix::from([[1]]), &wide.transpose()), Err(Error::Mismatch { .. })));
        for (nrows, ncols) in [(0, usize::MAX), (usize::MAX, 0)] {
            assert_eq!(m.rank(&Matrix::<i64>::from_vec(nrows, ncols, Vec::new()).unwrap()), Ok(0));
        }

        let huge = SparseMatrix::from_triples(1 << 30, 1 << 30, [(5, 5, 1), (9, 1 << 20, 1)]).unwrap();
        assert_eq!((m.det(&huge), m.trace(&huge), m.rank(&huge)), (Ok(0u8.into()), Ok(1u8.into()), Ok(2)));
        assert!(matches!(m.adjugate(&huge), Err(Error::OutOfMemory { .. })));
    }
}
