//! The Pfaffian, and entries from other rings.

use exact_det::{BigInt, BigRational, Error, Matrix, Modulus, pfaffian};

use crate::{Outcome, int, ratio, sample};

#[test]
fn pfaffians() -> Outcome {
    let a = Matrix::from([[0, -3], [3, 0]]);
    let (whole, half): (BigInt, BigRational) = (pfaffian(&a)?, pfaffian(&a.map(|&x| f64::from(x) / 2.0))?);
    assert_eq!((whole, half), (int(-3), ratio(-3, 2)));
    assert_eq!(Modulus::new(10)?.pfaffian(&a)?, 7u64);
    assert_eq!(pfaffian(&sample()), Err(Error::NotSkewSymmetric { row: 0, col: 0 }));
    Ok(())
}

#[test]
fn polynomials() -> Outcome {
    use exact_det::{Polynomial, symbolic_det};
    crate::is_plain::<Polynomial>();
    let x = Polynomial::from_terms([(ratio(1, 2), [("x", 2u32)])])?;
    let a = Matrix::from([[x, Polynomial::default()], [Polynomial::from(7), int(-3).into()]]);
    let det: Polynomial = symbolic_det(&a)?;
    assert_eq!(Vec::from_iter(det.terms()), [(ratio(-3, 2), vec![("x", 2)])]);
    assert_eq!(Modulus::new(7)?.symbolic_det(&a)?.to_string(), "2*x^2");
    #[cfg(feature = "io")]
    {
        use exact_det::io::{AnyMatrix, Reader};
        assert_eq!("-3*x**2/2".parse::<Polynomial>()?, det);
        assert_eq!(Reader::new().read_symbolic("x^2/2 0; 7 -3".as_bytes())?, a);
        assert!("[[x]]".parse::<AnyMatrix>().is_err_and(|error| error.is_symbolic()));
    }
    Ok(())
}

#[test]
fn complex_entries() -> Outcome {
    use exact_det::complex::{self, Complex};
    let a = Matrix::from([[Complex::new(3i8, 4)]]);
    let (value, inverse) = (Complex::new(int(3), int(4)), Complex::new(ratio(3, 25), ratio(-4, 25)));
    assert_eq!([complex::det(&a)?, complex::trace(&a)?], [value.clone(), value]);
    assert_eq!((complex::rank(&a)?, complex::inverse(&a)?), (1usize, Matrix::from([[inverse]])));
    assert_eq!(complex::solve(&a, &complex::adjugate(&a)?)?, complex::inverse(&a)?);
    let reports: Complex<exact_det::Report> = complex::verify(&a, complex::det_to_f64(&a)?)?;
    assert!(complex::is_within(&reports, exact_det::Tolerance::Ulps(0)));
    #[cfg(feature = "io")]
    {
        let read: exact_det::io::AnyMatrix = "[[3+4j]]".parse()?;
        assert!(read.is_complex() && exact_det::det(&read).is_err());
        assert_eq!(read.to_complex()?, Matrix::from([[Complex::new(ratio(3, 1), ratio(4, 1))]]));
    }
    Ok(())
}
