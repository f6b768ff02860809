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
