use exact_det::{
    BigInt, BigRational, BitMatrix, Error, Matrix, Modulus, hermite, hermite_with_transform,
    integer_nullspace, nullspace, rref, smith, smith_with_transforms, solve_any,
};

use crate::{Outcome, int, ratio, sample};

#[test]
fn spaces_over_the_rationals() -> Outcome {
    let a = Matrix::from([[2, 1], [4, 2]]);
    let form: Matrix<BigRational> = rref(&a)?;
    assert_eq!(form.to_string(), "1 1/2\n0   0");
    assert_eq!(nullspace(&a)?, Matrix::from([[ratio(-1, 2), ratio(1, 1)]]));
    assert_eq!(integer_nullspace(&a)?, Matrix::from([[int(-1), int(2)]]));
    assert_eq!(solve_any(&a, &Matrix::from([[1], [2]]))?, Matrix::from([[ratio(1, 2)], [ratio(0, 1)]]));
    assert_eq!(solve_any(&a, &Matrix::from([[1], [1]])), Err(Error::NoSolution));
    Ok(())
}

#[test]
fn spaces_modulo_a_prime() -> Outcome {
    let (a, seven) = (Matrix::from([[2, 1], [4, 2]]), Modulus::new(7)?);
    assert_eq!(seven.rref(&a)?, Matrix::from([[1u64, 4], [0, 0]]));
    assert_eq!(seven.nullspace(&a)?, Matrix::from([[3, 1]]));
    assert_eq!(seven.solve_any(&a, &Matrix::from([[1], [2]]))?, Matrix::from([[4], [0]]));
    assert!(matches!(Modulus::new(6)?.rref(&a), Err(Error::InvalidArgument { .. })));

    let bits: BitMatrix = "11\n11".parse()?;
    assert_eq!(bits.rref()?, "11\n00".parse()?);
    assert_eq!(bits.nullspace()?, "11".parse()?);
    assert_eq!(bits.solve_any(&"1\n1".parse()?)?, "1\n0".parse()?);
    assert_eq!(bits.inverse(), Err(Error::Singular));
    Ok(())
}

#[test]
fn normal_forms() -> Outcome {
    let form: Matrix<BigInt> = hermite(&sample())?;
    assert_eq!(form.to_string(), "1 3\n0 5");
    assert_eq!(hermite_with_transform(&sample())?, (form, Matrix::from([[0, 1], [-1, 2]]).map(|&x| int(x))));
    assert_eq!(smith(&sample())?, vec![int(1), int(5)]);
    let (factors, _, _): (Vec<BigInt>, Matrix<BigInt>, Matrix<BigInt>) = smith_with_transforms(&sample())?;
    assert_eq!(factors, [int(1), int(5)]);
    assert_eq!(smith(&Matrix::from([[2.0, 0.5]])), Err(Error::NotInteger { row: 0, col: 1 }));
    Ok(())
}
