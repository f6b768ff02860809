//! Trackers and the Schur formulas.

use exact_det::schur::{self, Update};
use exact_det::{Candidate, Matrix, PointTracker, PointTrial, Tracker, Trial, inverse};

use crate::{Outcome, is_plain, ratio, sample};

#[test]
fn tracker() -> Outcome {
    is_plain::<(Tracker, Candidate)>();
    let mut t = Tracker::default();
    t.replace_matrix(&sample())?;
    assert_eq!((t.order(), t.det(), t.is_singular()), (2, &ratio(5, 1), false));
    assert_eq!(
        [&t.matrix()[(0, 0)], &t.inverse()?[(0, 0)], &t.adjugate()?[(0, 0)]],
        [&t.entry(0, 0)?, &t.inverse_entry(0, 0)?, &t.adjugate_entry(0, 0)?]
    );

    let det = |trial: Trial<'_>| trial.det().to_string();
    let line = [0, 0, 2];
    assert_eq!(det(t.try_insert(2, &line, 2, &line)?), "10");
    assert_eq!(det(t.try_insert_many(&[(2, line)], &[(2, line)])?), "10");
    assert_eq!([det(t.try_remove(0, 0)?), det(t.try_remove_many(&[0, 1], &[0, 1])?)], ["3", "1"]);
    assert_eq!([det(t.try_replace_row(0, &[1, 0])?), det(t.try_replace_col(0, &[0, 1])?)], ["3", "-1"]);
    assert_eq!(det(t.try_replace_row_and_col(0, &[4, 0], 0, &[4, 0])?), "12");
    assert_eq!(
        [det(t.try_replace_entry(0, 1, 0.5)?), det(t.try_add_outer(&[1, 0], &[1, 0])?)],
        ["11/2", "8"]
    );
    let Candidate { det, ratio: gain, .. } = t.evaluate_insertions(&[(2, line, 2, line)])?.remove(0);
    assert_eq!((det, gain), (ratio(10, 1), Some(ratio(2, 1))));

    let trial = t.try_replace_row(0, &[4, 2])?;
    assert_eq!(trial.ratio(), Some(ratio(2, 1)));
    trial.commit();
    t.swap_rows(0, 1)?;
    t.swap_cols(0, 1)?;
    t.rotate_rows(1);
    t.rotate_cols(-1);
    assert_eq!(t.matrix(), Tracker::new(&Matrix::from([[4, 2], [1, 3]]))?.matrix());
    Ok(())
}

#[test]
fn points() -> Outcome {
    let mut t = PointTracker::new(|x: &i64, y: &u32| x.pow(*y), vec![], vec![])?;
    t.replace_points(vec![1, 2], vec![0, 1])?;
    let det = |trial: PointTrial<'_, i64, u32>| trial.det().to_string();
    assert_eq!([det(t.try_insert(2, 3, 2, 2)?), det(t.try_insert_many([(2, 3)], [(2, 2)])?)], ["2"; 2]);
    assert_eq!([det(t.try_remove(0, 0)?), det(t.try_remove_many(&[1], &[1])?)], ["2", "1"]);
    assert_eq!([det(t.try_replace_x(1, 5)?), det(t.try_replace_y(1, 2)?)], ["4", "3"]);
    assert_eq!(t.evaluate_insertions(&[(2, 3, 2, 2)])?[0].det, ratio(2, 1));
    let trial = t.try_replace_x_and_y(1, 3, 1, 2)?;
    assert_eq!(trial.ratio(), Some(ratio(8, 1)));
    trial.commit();
    t.swap_rows(0, 1)?;
    t.swap_cols(0, 1)?;
    t.rotate_rows(1);
    t.rotate_cols(1);
    assert_eq!((t.xs(), t.ys(), t.det()), (&[1, 3][..], &[0, 2][..], &ratio(8, 1)));
    Ok(())
}

#[test]
fn schur_formulas() -> Outcome {
    let (whole, one) = (inverse(&sample())?, |x| Matrix::from([[ratio(x, 1)]]));
    let Update { ratio: gain, inverse: found, .. } =
        schur::add(&inverse(&one(2))?, &[1], &[1], &one(1), &one(1), &one(3))?;
    assert_eq!((gain, found), (ratio(5, 2), Some(whole.clone())));
    assert_eq!(schur::remove(&whole, &[1], &[1])?.ratio, ratio(2, 5));
    assert_eq!(
        schur::exchange(&whole, 1, 1, &[ratio(0, 1)], &[ratio(0, 1)], &ratio(5, 1))?.ratio,
        ratio(2, 1)
    );
    assert_eq!(schur::complement(&sample().map(|&x| ratio(x, 1)), &[1], &[1])?[(0, 0)], ratio(5, 3));
    Ok(())
}
