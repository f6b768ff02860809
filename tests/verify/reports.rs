use exact_det::{Error, Matrix, Ratio, Report, Rounding, Tolerance, verify, verify_entries, verify_slogdet};

use crate::{exact, power};

fn minus_thirty() -> Matrix<i32> {
    Matrix::from([[13, 3], [10, 0]])
}

#[test]
fn a_near_miss_is_measured() {
    let report = verify(&minus_thirty(), (-30f64).next_up().next_up()).unwrap();
    assert_eq!(*report.exact(), exact(-30.0));
    assert_eq!(report.abs_error(), Some(power(2, -47)));
    assert_eq!(report.rel_error(), 0.5f64.powi(47) / 30.0);
    assert_eq!((report.ulps(), report.correct_digits()), (Some(2), 15));
    assert!(report.sign_is_right() && !report.is_singular());
    assert!(report.is_within(Tolerance::Ulps(2)) && !report.is_within(Tolerance::Ulps(1)));
}

#[test]
fn ulps_are_those_of_the_claim_and_cross_zero() {
    assert_eq!(verify(&minus_thirty(), (-30f32).next_down()).unwrap().ulps(), Some(1));
    assert_eq!(Report::new(&5e-324, -5e-324).unwrap().ulps(), Some(2));
    assert_eq!(Report::new(&0, -0.0).unwrap().ulps(), Some(0));
    assert_eq!(Report::new(&f64::MAX, f64::MIN).unwrap().ulps(), Some(2 * f64::MAX.to_bits()));
    assert_eq!(Report::new(&power(10, 400), power(10, 401)).unwrap().ulps(), None);
}

#[test]
fn the_bound_itself_is_within_tolerance() {
    let report = Report::new(&10, 13.0).unwrap();
    assert!(report.is_within(Tolerance::Relative(0.3)));
    assert!(report.is_within(Tolerance::Mixed { rtol: 0.1, atol: 2.0 }));
    assert!(!report.is_within(Tolerance::Relative(0.3f64.next_down())));
    assert!(Report::new(&0, 0.1).unwrap().is_within(Tolerance::Absolute(0.1)));
    assert_eq!(Report::new(&1000, 1001).unwrap().correct_digits(), 3);
    for bad in [-1.0, f64::NAN, f64::INFINITY] {
        assert!(!Report::new(&1, 1.0).unwrap().is_within(Tolerance::Relative(bad)));
    }
}

#[test]
fn zero_infinity_and_nan_are_judged_and_explained() {
    let cases = [
        (power(10, 400), f64::INFINITY, Some(0), "too large"),
        (power(10, -400), 0.0, Some(0), "too small"),
        (exact(1.0), f64::INFINITY, None, "overflowed"),
        (exact(1.0), f64::NAN, None, "NaN comes"),
        (exact(5e-324), 0.0, Some(1), "is not 0"),
        (exact(0.0), 5e-324, Some(1), "is 0"),
    ];
    for (value, claim, ulps, note) in cases {
        let report = Report::new(&value, claim).unwrap();
        assert_eq!((report.ulps(), report.correct_digits()), (ulps, 0), "{report}");
        assert!(!report.is_within(Tolerance::default()) && report.to_string().contains(note), "{report}");
    }
    let report = Report::new(&(power(10, -400) + exact(1.0)), 1.0).unwrap();
    assert!(report.rel_error() > 0.0);
    assert_eq!((report.correct_digits(), report.nearest().rounding), (400, Rounding::Inexact));
}

#[test]
#[should_panic = "the claim is not within rtol 1e-9
claim           30.0
exact           -30
nearest f64     -30.0
absolute error  6.00e+1
relative error  2.00e+0"]
fn a_failed_assertion_shows_the_report() {
    verify(&minus_thirty(), 30.0).unwrap().assert_within(Tolerance::default());
}

#[test]
fn a_pair_needs_its_sign_and_its_logarithm() {
    let passes = |a: &Matrix<i32>, claim: (f64, f64)| {
        verify_slogdet(a, claim).unwrap().is_within(Tolerance::default())
    };
    assert!(passes(&minus_thirty(), (-1.0, 30f64.ln())));
    assert!(!passes(&minus_thirty(), (1.0, 30f64.ln())));
    assert!(!passes(&minus_thirty(), (-1.0, 3.4)));
    let singular = Matrix::from([[1, 2], [2, 4]]);
    assert!(passes(&singular, (0.0, f64::NEG_INFINITY)));
    assert!(!passes(&singular, (0.0, -36.0)) && !passes(&singular, (1.0, f64::NEG_INFINITY)));
}

#[test]
fn the_worst_entry_depends_on_the_tolerance() {
    let truth = Matrix::from([[1000, 1, 7], [0, 5, 2]]);
    let mut claim = Matrix::from([[1000.5, 1.01, 7.0], [1e-17, 5.0, 2.0]]);
    let worst = |claim: &Matrix<f64>, tolerance| {
        let report = verify_entries(&truth, claim, tolerance).unwrap();
        report.worst().map(|(row, col, _)| (row, col, report.failures()))
    };
    assert_eq!(worst(&claim, Tolerance::Absolute(1.0)), Some((0, 0, 0)));
    assert_eq!(worst(&claim, Tolerance::Mixed { rtol: 1e-3, atol: 1e-12 }), Some((0, 1, 1)));
    assert_eq!(worst(&claim, Tolerance::default()), Some((1, 0, 3)));
    claim[(1, 2)] = f64::NAN;
    assert_eq!(worst(&claim, Tolerance::default()), Some((1, 2, 4)));
}

#[test]
fn a_claimed_matrix_must_fit() {
    let error = verify_entries(&minus_thirty(), &Matrix::from([[1.0, 2.0]]), Tolerance::default());
    assert!(matches!(error, Err(Error::Mismatch { expected: 2, found: 1, .. })));
    let claim = Matrix::from([[Ratio::new_raw(1, 0)]]);
    let error = verify_entries(&Matrix::from([[1]]), &claim, Tolerance::default());
    assert!(matches!(error, Err(Error::ZeroDenominator { row: 0, col: 0 })));
    let empty = Matrix::<f64>::default();
    assert!(verify_entries(&empty, &empty, Tolerance::default()).unwrap().worst().is_none());
}
