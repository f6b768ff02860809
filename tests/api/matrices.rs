//! Matrices, determinants and options.

use std::ops::ControlFlow;

use exact_det::{
    Auto, Bareiss, BigInt, BigRational, BigUint, Determinant, Entry, Error, Exact, Gauss, Laplace, Matrix,
    MatrixLike, Multimodular, Options, Padic, Progress, Ratio, RowGcd, Simd, SparseMatrix, det,
};

use crate::{Outcome, int, is_plain, ratio, sample};

#[test]
fn dense_and_sparse() -> Outcome {
    is_plain::<(Matrix<i64>, SparseMatrix<f64>)>();
    let mut a = Matrix::from_rows(vec![vec![2i64, 1], vec![1, 3]])?;
    assert_eq!(a, Matrix::from_vec(2, 2, vec![2, 1, 1, 3])?);
    assert_eq!(Matrix::identity(2)?, Matrix::from_fn(2, 2, |row, col| u8::from(row == col))?);
    a[(0, 1)] = 4;
    assert_eq!((a.nrows(), a.ncols(), a[(0, 1)], a.get(2, 0)), (2, 2, 4, None));
    assert_eq!((a.rows().next_back(), a.as_slice()), (Some(&[1, 3][..]), &[2, 4, 1, 3][..]));
    assert_eq!(a.transpose().map(|x| 10 * x).to_string(), "20 10\n40 30");
    assert_eq!(a.to_exact()?.into_vec(), [2, 4, 1, 3].map(int));
    assert_eq!(det(&Matrix::<i64>::default())?, int(1));

    let sparse = SparseMatrix::from_triples(2, 2, [(1, 0, 0.5f64), (0, 1, 3.0)])?;
    assert_eq!((sparse.nrows(), sparse.ncols(), sparse.triples().next()), (2, 2, Some((0, 1, &3.0))));
    assert_eq!(det(&sparse)?, ratio(-3, 2));
    Ok(())
}

#[test]
fn entry_types() -> Outcome {
    fn as_ratio<E: Exact>(matrix: &impl MatrixLike<Exact = E>) -> Result<BigRational, Error> {
        det(matrix).map(Into::into)
    }
    fn of<T: Entry>(entry: T) -> Result<BigRational, Error> {
        as_ratio(&Matrix::from([[entry]]))
    }
    let signed = [of(7i8), of(7i16), of(7i32), of(7i64), of(7i128), of(7isize), of(BigInt::from(7))];
    let unsigned = [of(7u8), of(7u16), of(7u32), of(7u64), of(7u128), of(7usize), of(BigUint::from(7u8))];
    let others = [of(7f32), of(7f64), of(Ratio::new(14u8, 2)), of(ratio(7, 1))];
    assert!(signed.into_iter().chain(unsigned).chain(others).all(|det| det == Ok(ratio(7, 1))));
    assert_eq!(det(&Matrix::from([[1, 2], [3, 4]]))?.to_string(), "-2");
    Ok(())
}

#[test]
fn backends_and_options() -> Outcome {
    let (last, pairs) = (Gauss::from_last_column(), Laplace::by_rows(2));
    let backends: [&dyn Determinant<i64>; 9] =
        [&Auto, &Bareiss, &Gauss, &last, &Laplace, &pairs, &Multimodular, &Padic, &RowGcd];
    assert!(backends.iter().all(|backend| backend.det(&sample()) == Ok(int(5))));
    assert!(Laplace.det(&Matrix::<i64>::identity(Laplace::MAX_ORDER + 1)?).is_err());

    is_plain::<(Options, Progress, Simd)>();
    for simd in [Simd::Portable, Simd::Avx2, Simd::Avx512] {
        let outcome = Options::new().simd(simd).threads(1).run(|| det(&sample()));
        assert_eq!(outcome.is_ok(), simd.is_supported(), "{simd}");
    }
    let cancel = |Progress { phase, done, total, .. }| {
        assert!(!phase.is_empty() && done <= total);
        ControlFlow::Break(())
    };
    assert_eq!(Options::default().on_progress(cancel).run(|| Bareiss.det(&sample())), Err(Error::Cancelled));
    Ok(())
}

#[test]
fn matrices_come_from_vectors_zeros_and_triples() -> Outcome {
    assert_eq!(Matrix::try_from(vec![vec![2, 1], vec![1, 3]])?, sample());
    assert!(Matrix::try_from(vec![vec![2, 1], vec![1]]).is_err());
    assert_eq!(Matrix::zeros(1, 2)?, Matrix::from([[0.0, 0.0]]));
    assert_eq!(SparseMatrix::from_triples(1, 2, [(0, 1, 7)])?.to_dense()?, Matrix::from([[int(0), int(7)]]));
    assert_eq!(Simd::Neon.to_string(), "neon");
    Ok(())
}

#[test]
#[cfg(feature = "nalgebra")]
fn a_matrix_becomes_one_of_nalgebra() -> Outcome {
    let a = nalgebra::DMatrix::try_from(Matrix::from([[1, 2, 3], [4, 5, 6]]))?;
    assert_eq!(a, nalgebra::DMatrix::from_row_slice(2, 3, &[1, 2, 3, 4, 5, 6]));
    Ok(())
}

#[test]
#[cfg(feature = "ndarray")]
fn a_matrix_becomes_one_of_ndarray() -> Outcome {
    let a = ndarray::Array2::try_from(Matrix::from([[1, 2, 3], [4, 5, 6]]))?;
    assert_eq!(a, ndarray::array![[1, 2, 3], [4, 5, 6]]);
    Ok(())
}
