//! Rounded determinants, enclosures and stacks, on planted values and bad input.

use std::ops::ControlFlow;

use exact_det::{
    Error, Matrix, Options, Ratio, SparseMatrix, Stack, det_to_digits, det_to_f32, det_to_f64, enclose_det,
    slogdet,
};

use crate::{bits, power, seeded};

/// I + u·vᵀ with v·u = 0 has determinant 1, so this one has `scale`. Its entries have about 30 bits.
fn planted(order: usize, scale: f64) -> Matrix<f64> {
    let random = &mut seeded(order as u64);
    let u = Vec::from_iter((0..order).map(|_| (bits(random) as i64 >> 48) as f64 / 32768.0));
    let v = |k: usize| if k.is_multiple_of(2) { u[k + 1] } else { -u[k - 1] };
    let entry = |row, col| (f64::from(row == col) + u[row] * v(col)) * if row == 0 { scale } else { 1.0 };
    Matrix::from_fn(order, order, entry).unwrap()
}

#[test]
fn planted_values_past_every_cutoff() {
    for order in [2, 8, 10, 34, 140, 270] {
        let a = planted(order, -1.25);
        assert_eq!((det_to_f64(&a), det_to_f32(&a)), (Ok(-1.25), Ok(-1.25)));
        assert_eq!(det_to_digits(&a, 35).unwrap(), format!("-1.25{}e+0", "0".repeat(32)));
        assert_eq!(slogdet(&a).map(|pair| (pair.sign, pair.ln_abs)), Ok((-1, 0.22314355131420976)));
    }
}

#[test]
fn ties_and_exact_values_are_proved() {
    for order in [2, 8, 10, 34] {
        assert_eq!(det_to_digits(&planted(order, 1.25), 2).unwrap(), "1.2e+0");
        assert_eq!(det_to_digits(&planted(order, 1.75), 2).unwrap(), "1.8e+0");
        assert_eq!(det_to_f64(&planted(order, 0.0)).map(f64::to_bits), Ok(0));
        assert_eq!(slogdet(&planted(order, 1.0)).map(|pair| pair.ln_abs.to_bits()), Ok(0));
        assert_eq!(enclose_det(&planted(order, 0.5), 60).unwrap().ends(), [power(2, -1), power(2, -1)]);
    }
}

#[test]
fn values_out_of_range() {
    let [huge, tiny] = [600, -600].map(|exponent| planted(20, -3.0).map(|x| x * 2f64.powi(exponent)));
    assert_eq!(det_to_f64(&huge), Ok(f64::NEG_INFINITY));
    assert_eq!(det_to_f64(&tiny).map(f64::to_bits), Ok((-0f64).to_bits()));
    assert_eq!(enclose_det(&tiny, 1).unwrap().ends(), [-power(2, -11_998), -power(2, -11_999)]);
    assert_eq!(det_to_f64(&Matrix::from([[1e-160, 0.0], [1.0, 1e-160]])), Ok(1e-320));
}

#[test]
fn bad_input_is_refused() {
    let a = planted(12, 1.0);
    assert!(matches!(det_to_digits(&a, 0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(enclose_det(&a, 0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(det_to_digits(&a, usize::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(enclose_det(&a, usize::MAX), Err(Error::TooLarge { .. })));
    assert_eq!(det_to_f64(&Matrix::from([[1.0, 2.0]])), Err(Error::NotSquare { rows: 1, cols: 2 }));
    let no_number = Matrix::from([[Ratio::new_raw(1, 0)]]);
    assert_eq!(det_to_f64(&no_number), Err(Error::ZeroDenominator { row: 0, col: 0 }));
    for (order, bad) in [(2, f64::NAN), (8, f64::INFINITY), (12, f64::NEG_INFINITY)] {
        let mut a = planted(order, 1.0);
        a[(1, 0)] = bad;
        assert_eq!(det_to_f64(&a), Err(Error::NotFinite { row: 1, col: 0 }));
        let entries = [planted(order, 2.0).as_slice(), a.as_slice()].concat().repeat(2000);
        let stack = Stack::new(4000, order, &entries).unwrap();
        assert_eq!(stack.det(), Err(Error::NotFinite { row: order + 1, col: 0 }));
        assert_eq!(stack.slogdet(), Err(Error::NotFinite { row: order + 1, col: 0 }));
    }
    assert!(matches!(Stack::new(2, 2, &[1.0; 7]), Err(Error::Mismatch { expected: 8, found: 7, .. })));
    assert!(Stack::new(usize::MAX, usize::MAX, &[1.0]).is_err());
    assert!(matches!(Stack::<f64>::new(usize::MAX, 0, &[]).unwrap().det(), Err(Error::OutOfMemory { .. })));
}

#[test]
fn empty_matrices_and_stacks() {
    assert_eq!(det_to_f64(&Matrix::<f64>::default()), Ok(1.0));
    assert_eq!(Stack::<f64>::new(2, 0, &[]).unwrap().det(), Ok(vec![1.0; 2]));
    assert_eq!(Stack::<f32>::new(1, 0, &[]).unwrap().slogdet(), Ok(vec![(1, 0.0)]));
    assert_eq!(Stack::<f32>::new(0, usize::MAX, &[]).unwrap().det(), Ok(vec![]));
}

#[test]
fn a_huge_sparse_matrix_is_not_made_dense() {
    let order = 100_000;
    let triples = (0..order).map(|row| (row, row ^ 1, [2.0, 0.5][row % 2]));
    assert_eq!(det_to_f64(&SparseMatrix::from_triples(order, order, triples).unwrap()), Ok(1.0));
    let nearly_empty = SparseMatrix::from_triples(1 << 30, 1 << 30, [(0, 1, 0.1), (1, 0, 0.1)]).unwrap();
    assert_eq!(det_to_f64(&nearly_empty), Ok(0.0));
}

#[test]
fn enclosing_can_be_cancelled() {
    let (a, options) = (planted(140, 3.0), Options::new().on_progress(|_| ControlFlow::Break(())));
    assert_eq!(options.run(|| det_to_f64(&a)), Err(Error::Cancelled));
    assert_eq!(options.run(|| Stack::new(4900, 2, a.as_slice())?.det()), Err(Error::Cancelled));
}
