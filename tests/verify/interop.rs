#[cfg(feature = "nalgebra")]
#[test]
fn nalgebra_matrices_and_views() {
    use exact_det::{Error, Matrix, Tolerance, det, sign, verify};

    let mut a = nalgebra::Matrix3::new(2.0, 3.0, 5.0, 1.0, 6.0, 7.0, 4.0, 8.0, 9.0);
    verify(&a, a.determinant()).unwrap().assert_within(Tolerance::default());
    assert_eq!((det(&a), sign(&a)), (Ok(crate::exact(-27.0)), Ok(-1)));
    let corners = a.view_with_steps((0, 0), (2, 2), (1, 1));
    assert_eq!(det(&corners), Ok(crate::exact(-2.0)));
    assert_eq!(Matrix::try_from(&corners), Ok(Matrix::from([[2.0, 5.0], [4.0, 9.0]])));
    assert_eq!(det(&nalgebra::DMatrix::<i8>::zeros(2, 3)), Err(Error::NotSquare { rows: 2, cols: 3 }));
    a[(0, 2)] = f64::NAN;
    assert_eq!(sign(&a), Err(Error::NotFinite { row: 0, col: 2 }));
}

#[cfg(feature = "ndarray")]
#[test]
fn ndarray_views_of_any_strides() {
    use exact_det::{Error, Matrix, det, sign};
    use ndarray::{array, s};

    let a = array![[2, 3, 5], [1, 6, 7], [4, 8, 9]];
    assert_eq!((det(&a), det(&a.t())), (Ok((-27).into()), Ok((-27).into())));
    let reversed = a.slice(s![..;-2, ..;2]);
    assert_eq!((det(&reversed), sign(&reversed)), (Ok(2.into()), Ok(1)));
    assert_eq!(Matrix::try_from(&reversed), Ok(Matrix::from([[4, 9], [2, 5]])));
    let one = array![[1.5]];
    assert_eq!(sign(&one.broadcast((3, 3)).unwrap()), Ok(0));
    let vast = one.broadcast((1 << 30, 1 << 30)).unwrap();
    assert!(matches!(sign(&vast), Err(Error::OutOfMemory { .. })));
}

#[cfg(feature = "serde")]
mod serde {
    use exact_det::{BigInt, BigRational, Matrix, SparseMatrix};
    use serde_json::{from_str, to_string};

    #[test]
    fn the_stored_shapes_never_change() {
        let text = r#"{"nrows":2,"ncols":3,"entries":[1,2,3,4,5,6]}"#;
        let a = Matrix::from([[1, 2, 3], [4, 5, 6]]);
        assert_eq!((to_string(&a).unwrap(), from_str(text).unwrap()), (text.into(), a));

        let text = r#"{"nrows":1,"ncols":1,"entries":[[[-1,[0,1]],[1,[3]]]]}"#;
        let a = Matrix::from([[BigRational::new(BigInt::from(-1i64 << 32), 3.into())]]);
        assert_eq!((to_string(&a).unwrap(), from_str(text).unwrap()), (text.into(), a));

        let a: SparseMatrix<f64> =
            from_str(r#"{"nrows":2,"ncols":3,"triples":[[1,2,0.5],[0,1,4]]}"#).unwrap();
        assert_eq!(to_string(&a).unwrap(), r#"{"nrows":2,"ncols":3,"triples":[[0,1,4.0],[1,2,0.5]]}"#);
    }

    #[test]
    fn data_that_does_not_fit_its_shape_is_refused() {
        let error = from_str::<Matrix<i32>>(r#"{"nrows":2,"ncols":2,"entries":[1,2,3]}"#).unwrap_err();
        assert!(error.to_string().contains("expected 4 entries, but found 3"), "{error}");
        assert!(from_str::<Matrix<i32>>(r#"{"nrows":4294967296,"ncols":4294967296,"entries":[]}"#).is_err());
        let error =
            from_str::<SparseMatrix<i32>>(r#"{"nrows":2,"ncols":2,"triples":[[0,2,1]]}"#).unwrap_err();
        assert!(error.to_string().contains("column 2 is out of range"), "{error}");
    }
}
