//! Bad input, stated limits and cancellation.

use std::ops::ControlFlow;

use exact_det::{BigInt, Determinant, Entry, Error, Laplace, Matrix, Options, Ratio};

use crate::backends;
use crate::samples::{generator, integer, square};

fn assert_refused<T: Entry + 'static>(a: Matrix<T>, expected: Error) {
    for backend in backends::all() {
        assert_eq!(backend.det(&a), Err(expected.clone()), "{}", backend.name);
    }
}

#[test]
fn bad_input_is_named_and_placed() {
    assert_refused(Matrix::from([[1, 2, 3], [4, 5, 6]]), Error::NotSquare { rows: 2, cols: 3 });
    assert_refused(Matrix::from([[0.0, 0.0], [f64::NAN, 1.0]]), Error::NotFinite { row: 1, col: 0 });
    assert_refused(Matrix::from([[0.0, f32::INFINITY], [0.0, 1.0]]), Error::NotFinite { row: 0, col: 1 });
    assert_refused(Matrix::from([[Ratio::new_raw(1, 0)]]), Error::ZeroDenominator { row: 0, col: 0 });
}

#[test]
fn every_backend_can_be_cancelled() {
    let g = &mut generator(1);
    let a = square(Laplace::MAX_ORDER, |_, _| integer(g, 2000));
    for backend in backends::all() {
        let options = Options::new().on_progress(|_| ControlFlow::Break(()));
        // Laplace's tables of such long minors may not fit, which it sees before it starts.
        let stopped =
            matches!(backend.det_with(options, &a), Err(Error::Cancelled | Error::OutOfMemory { .. }));
        assert!(stopped, "{}", backend.name);
    }
}

#[test]
fn laplace_refuses_what_it_cannot_finish() {
    let refusal = Laplace.det(&square(Laplace::MAX_ORDER + 1, |i, j| i + j));
    assert!(matches!(refusal, Err(Error::TooLarge { limit: 20, .. })), "{refusal:?}");
}

#[test]
fn laplace_expands_along_any_positive_number_of_rows() {
    // Vandermonde's determinant on 0, 1, …, 7 is 1!·2!·…·7!.
    let a = square(8, |i, j| (i as u64).pow(j as u32));
    for rows in (1..=9).chain([usize::MAX]) {
        assert_eq!(Laplace::by_rows(rows).det(&a), Ok(BigInt::from(125_411_328_000u64)), "{rows} rows");
    }
    assert!(matches!(Laplace::by_rows(0).det(&a), Err(Error::InvalidArgument { .. })));
}
