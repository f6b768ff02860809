//! Exact and modular algebra, and spanning trees.

use exact_det::*;

use crate::{Outcome, int, is_plain, ratio, sample};

const METHODS: [AdjugateMethod; 3] =
    [AdjugateMethod::Auto, AdjugateMethod::Bordering, AdjugateMethod::CayleyHamilton];

#[test]
fn exactly() -> Outcome {
    let a = sample();
    let (signed, unsigned) =
        (Matrix::from([[3, -1], [-1, 2]]).to_exact()?, Matrix::from([[3, 1], [1, 2]]).to_exact()?);
    let expected = [signed.clone(), signed.clone(), unsigned];
    assert_eq!([adjugate(&a)?, cofactors(&a)?, minors(&a)?], expected);
    for method in METHODS {
        assert_eq!([adjugate_by(method, &a)?, cofactors_by(method, &a)?, minors_by(method, &a)?], expected);
    }
    assert_eq!(
        [minor(&a, &[0], &[1])?, cofactor(&a, &[0], &[1])?, subdeterminant(&a, &[1], &[1])?],
        [1, -1, 3].map(int)
    );
    assert_eq!(inverse_with_denominator(&a)?, (signed, int(5)));
    assert_eq!(solve(&a, &Matrix::<u8>::identity(2)?)?, inverse(&a)?);
    assert_eq!(solve_vector(&a, &[1, 0])?, [ratio(3, 5), ratio(-1, 5)]);
    assert_eq!((rank(&a)?, trace(&a)?, charpoly(&a)?), (2, int(5), [5, -5, 1].map(int).into()));
    let one: Matrix<<BigInt as Common<BigRational>>::Type> = product(&a, &inverse(&a)?)?;
    assert_eq!(one, Matrix::identity(2)?);
    Ok(())
}

#[test]
fn modulo_a_number() -> Outcome {
    fn det_as_text<R: Residue>(modulus: &Modulus<R>) -> Result<String, Error> {
        Ok(format!("{} mod {modulus}", modulus.det(&sample())?))
    }
    is_plain::<(Modulus, Modulus<BigUint>, AdjugateMethod, BitMatrix, Graph)>();
    let (a, m): (_, Modulus<u64>) = (sample(), Modulus::new(7)?);
    let big: Modulus<BigUint> = Modulus::big(7)?;
    assert_eq!([det_as_text(&m)?, det_as_text(&big)?], ["5 mod 7"; 2]);
    assert_eq!(("2^3-1".parse::<Modulus>()?.value(), big.to_word()), (BigUint::from(7u8), Some(m.clone())));

    let signed = Matrix::from([[3, 6], [6, 2]]);
    let expected = [signed.clone(), signed, Matrix::from([[3, 1], [1, 2]])];
    assert_eq!([m.adjugate(&a)?, m.cofactors(&a)?, m.minors(&a)?], expected);
    for method in METHODS {
        assert_eq!(
            [m.adjugate_by(method, &a)?, m.cofactors_by(method, &a)?, m.minors_by(method, &a)?],
            expected
        );
    }
    assert_eq!(m.solve(&a, &Matrix::<u8>::identity(2)?)?, m.inverse(&a)?);
    assert_eq!(m.solve_vector(&a, &[1, 0])?, [2, 4]);
    assert_eq!(m.product(&Matrix::from([[2, 3]]), &Matrix::from([[4], [5]]))?, Matrix::from([[2]]));
    assert_eq!((m.rank(&a)?, m.trace(&a)?, m.charpoly(&a)?), (2, 5, vec![5, 2, 1]));
    Ok(())
}

#[test]
fn packed_bits() -> Outcome {
    let mut a = BitMatrix::zeros(2, 2)?;
    a.set(0, 0, true)?;
    assert_eq!((a.nrows(), a.ncols(), a.get(0, 0), a.det()?, a.rank()?), (2, 2, Some(true), false, 1));
    assert_eq!([BitMatrix::from_words(2, 2, &[1, 0])?, a.to_string().parse()?], [a.clone(), a]);
    assert!(BitMatrix::from_fn(3, 3, |row, col| row == col)?.det()?);
    Ok(())
}

#[test]
fn spanning_trees() -> Outcome {
    let (triangle, two) = (Graph::from_edges(3, [(0, 1), (1, 2), (2, 0)])?, Modulus::new(2)?);
    assert_eq!((triangle.spanning_trees()?, triangle.arborescences(0)?), (int(3), int(1)));
    assert_eq!((triangle.spanning_trees_modulo(&two)?, triangle.arborescences_modulo(0, &two)?), (1, 1));
    let weighted: Graph<BigRational> = Graph::from_weighted_edges(2, [(0, 1, 0.5f64)])?;
    assert_eq!(weighted.spanning_trees()?, ratio(1, 2));
    assert_eq!(Graph::from_adjacency(&Matrix::from([[0, 4], [4, 0]]))?.spanning_trees()?, int(4));
    Ok(())
}
