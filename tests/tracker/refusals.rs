//! Bad steps are errors that say where, and change nothing.

use std::ops::ControlFlow;

use exact_det::{BigInt, BigRational, Error, Matrix, Options, Ratio, Tracker, adjugate, det};

fn refused<T: std::fmt::Debug>(result: Result<T, Error>, message: &str) {
    assert_eq!(result.unwrap_err().to_string(), message);
}

#[test]
fn bad_steps_leave_the_tracker_as_it_was() {
    for a in [Matrix::from([[2, 1], [1, 3]]), Matrix::from([[2, 1], [4, 2]])] {
        let mut t = Tracker::new(&a).unwrap();
        let before = (t.matrix(), t.det().clone(), t.adjugate());
        let (row_2, col_2) =
            ("row 2 is out of range: it must be below 2", "column 2 is out of range: it must be below 2");

        refused(t.try_replace_row(2, &[1, 2]), row_2);
        refused(t.try_replace_col(2, &[1, 2]), col_2);
        refused(t.try_replace_entry(2, 0, 1), row_2);
        refused(t.try_replace_entry(0, 2, 1), col_2);
        refused(t.try_remove(0, 2), col_2);
        refused(t.swap_rows(0, 2), row_2);
        refused(t.swap_cols(2, 0), col_2);
        refused(t.entry(2, 0), row_2);
        refused(t.inverse_entry(0, 2), col_2);
        refused(t.adjugate_entry(2, 0), row_2);
        refused(t.try_insert(3, &[1; 3], 0, &[1; 3]), "row 3 is out of range: it must be below 3");
        refused(t.try_remove_many(&[1, 1], &[0, 1]), "row 1 is given twice");
        refused(t.try_insert_many(&[(0, [1; 4]), (1, [1; 4])], &[(3, [1; 4]); 2]), "column 3 is given twice");

        refused(t.try_remove_many(&[0, 1], &[0]), "expected 2 columns, one for each row, but found 1");
        refused(
            t.try_insert_many(&[(0, [1; 3])], &[(0, [1; 3]); 2]),
            "expected 1 columns, one for each row, but found 2",
        );
        refused(t.try_replace_row(0, &[1]), "expected 2 entries in a row, but found 1");
        refused(t.try_insert(0, &[1; 3], 0, &[1; 2]), "expected 3 entries in a column, but found 2");
        refused(t.try_add_outer(&[1, 2], &[3]), "expected 2 entries in v, but found 1");
        refused(t.evaluate_insertions(&[(0, [1; 2], 0, [1; 2])]), "expected 3 entries in a row, but found 2");
        refused(t.replace_matrix(&Matrix::from([[1, 2]])), "the matrix is 1×2, which is not square");

        refused(
            t.try_replace_row_and_col(0, &[1, 2], 1, &[3, 4]),
            "row 0 and column 1 disagree where they cross: 2 and 3",
        );
        refused(t.try_replace_col(0, &[1.0, f64::NAN]), "the entry in row 1, column 0 is not finite");
        refused(
            t.try_replace_entry(0, 1, Ratio::new_raw(1, 0)),
            "the entry in row 0, column 1 has a zero denominator",
        );
        assert_eq!((t.matrix(), t.det().clone(), t.adjugate()), before);
    }
}

#[test]
fn the_empty_matrix_has_nothing_to_take() {
    let mut tracker = Tracker::default();
    tracker.rotate_rows(isize::MIN);
    refused(tracker.try_remove(0, 0), "row 0 is out of range: it must be below 0");
    assert_eq!((tracker.det().to_string(), tracker.inverse()), ("1".into(), Ok(Matrix::default())));
}

#[test]
fn cancelling_refuses_a_trial_but_never_spoils_a_commit() {
    let cancel = Options::new().on_progress(|_| ControlFlow::Break(()));
    let mut tracker = Tracker::new(&Matrix::from([[2, 1], [1, 3]])).unwrap();
    let long = cancel.run(|| tracker.try_replace_entry(0, 0, BigInt::from(1) << 5000).map(drop));
    assert_eq!((long, tracker.det().to_string()), (Err(Error::Cancelled), "5".into()));

    // Leaving a singular state is long work, which the commit gives up.
    tracker.try_replace_row(0, &[0, 0]).unwrap().commit();
    let trial = tracker.try_replace_row(0, &[4.5, 1.0]).unwrap();
    let commit = || {
        trial.commit();
        Ok::<(), Error>(())
    };
    cancel.run(commit).unwrap();
    let a = tracker.matrix();
    assert_eq!((tracker.det(), tracker.adjugate()), (&det(&a).unwrap(), adjugate(&a)));
    assert_eq!(tracker.inverse_entry(0, 1), Ok(BigRational::new((-2).into(), 25.into())));
    assert_eq!(tracker.try_remove(1, 1).unwrap().det().to_string(), "9/2");
}
