//! Bad input, jobs that are too large, and cancelling.

use std::ops::ControlFlow;

use exact_det::*;

use crate::samples::{generator, integer, square};

/// The errors of the functions that need a square matrix.
fn errors<M: MatrixLike>(a: &M) -> [Option<Error>; 6] {
    let by_polynomial = exact_det::minors_by(AdjugateMethod::CayleyHamilton, a).err();
    let integral = inverse_with_denominator(a).err();
    [adjugate(a).err(), by_polynomial, inverse(a).err(), integral, charpoly(a).err(), solve(a, a).err()]
}

#[test]
fn wrong_shapes_and_entries_are_named() {
    let (wide, not_square) = (Matrix::from([[1, 2, 3], [4, 5, 6]]), Error::NotSquare { rows: 2, cols: 3 });
    assert_eq!(errors(&wide), [(); 6].map(|()| Some(not_square.clone())));
    assert_eq!(trace(&wide), Err(not_square));
    assert!(matches!(product(&wide, &wide), Err(Error::Mismatch { expected: 3, found: 2, .. })));
    assert!(matches!(solve_vector(&Matrix::from([[1]]), &[1, 2]), Err(Error::Mismatch { expected: 1, .. })));

    let (nan, not_finite) =
        (Matrix::from([[1.0, f64::NAN], [0.0, 1.0]]), Error::NotFinite { row: 0, col: 1 });
    assert_eq!(errors(&nan), [(); 6].map(|()| Some(not_finite.clone())));
    assert_eq!([trace(&nan).err(), rank(&nan).err()], [(); 2].map(|()| Some(not_finite.clone())));
}

#[test]
fn bad_indices_are_named() {
    let a = Matrix::from([[1, 2, 3], [4, 5, 6]]);
    assert_eq!(minor(&a, &[], &[1]), Ok((-6).into()));
    assert_eq!(minor(&a, &[2], &[1]), Err(Error::OutOfRange { what: "row", index: 2, len: 2 }));
    assert_eq!(minor(&a, &[0], &[1, 1]), Err(Error::Repeated { what: "column", index: 1 }));
    assert_eq!(subdeterminant(&a, &[0], &[1, 2]), Err(Error::NotSquare { rows: 1, cols: 2 }));
}

#[test]
fn a_result_that_cannot_be_held_is_refused() {
    let a = SparseMatrix::from_triples(1 << 30, 1 << 30, [(0, 0, 1)]).unwrap();
    let mut errors = errors(&a).into_iter().chain([product(&a, &a).err()]);
    assert!(errors.all(|error| matches!(error, Some(Error::OutOfMemory { .. }))));
}

#[test]
fn long_work_can_be_cancelled() {
    let g = &mut generator(10);
    let a = square(30, |_, _| integer(g, 8));
    let options = Options::new().on_progress(|_| ControlFlow::Break(()));
    assert_eq!(options.run(|| Ok::<_, Error>(errors(&a))), Ok([(); 6].map(|()| Some(Error::Cancelled))));
    assert_eq!(options.run(|| rank(&a)), Err(Error::Cancelled));
    assert_eq!(options.run(|| product(&a, &a)), Err(Error::Cancelled));
}
