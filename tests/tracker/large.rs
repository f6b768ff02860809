//! Orders and lengths at which there are many primes, and threads.

use exact_det::{BigInt, BigRational, Matrix, Tracker, det};

use crate::samples::{below, generator, integer, product, square};

#[test]
fn a_matrix_grows_from_nothing_and_shrinks_back() {
    const ORDER: usize = 70;
    let g = &mut generator(1);
    let mut tracker = Tracker::default();
    for order in 1..=ORDER {
        let (row, col) = (below(g, order), below(g, order));
        let [row_entries, mut col_entries] =
            [(); 2].map(|()| Vec::from_iter((0..order).map(|_| integer(g, 30))));
        col_entries[row] = row_entries[col].clone();
        tracker.try_insert(row, &row_entries, col, &col_entries).unwrap().commit();
        assert_eq!(*tracker.det(), det(&tracker.matrix()).unwrap());
    }
    let [a, adjugate] =
        [tracker.matrix(), tracker.adjugate().unwrap()].map(|a| a.map(BigRational::to_integer));
    let scaled_unit = square(ORDER, |i, j| tracker.det().numer() * u8::from(i == j));
    assert_eq!(product(&a, &adjugate), scaled_unit);
    for count in [17, 30, 5, 1, 17] {
        let (rows, cols) =
            (Vec::from_iter(0..count), Vec::from_iter(tracker.order() - count..tracker.order()));
        tracker.try_remove_many(&rows, &cols).unwrap().commit();
        assert_eq!(*tracker.det(), det(&tracker.matrix()).unwrap());
    }
    assert_eq!(tracker.order(), 0);
}

#[test]
fn a_determinant_that_meets_hadamards_bound_comes_back() {
    let sylvester = |i: usize, j: usize| BigInt::from(1 - 2 * ((i & j).count_ones() as i8 % 2));
    let mut tracker = Tracker::new(&Matrix::<i64>::identity(16).unwrap()).unwrap();
    let size = (BigInt::from(1) << 97) - 1;
    for row in 0..16 {
        let entries = Vec::from_iter((0..16).map(|col| sylvester(row, col) * &size));
        tracker.try_replace_row(row, &entries).unwrap().commit();
    }
    assert_eq!(*tracker.det(), BigRational::from(BigInt::pow(&size, 16) << 32));
}

#[test]
fn candidates_agree_with_trials_on_another_thread() {
    let g = &mut generator(2);
    let regular = square(20, |_, _| integer(g, 8));
    for a in [square(20, |i, j| regular[(i.max(1), j)].clone()), regular] {
        let mut tracker = Tracker::new(&a).unwrap();
        let mut line = |bits| Vec::from_iter((0..21).map(|index| integer(g, bits) * u8::from(index > 2)));
        let insertions = Vec::from_iter((0..60).map(|i| (i % 3, line(i as u64), i % 2, line(8))));
        let mut copy = tracker.clone();
        let found = std::thread::scope(|scope| scope.spawn(|| copy.evaluate_insertions(&insertions)).join());
        for (candidate, (row, row_entries, col, col_entries)) in
            found.unwrap().unwrap().iter().zip(&insertions)
        {
            let trial = tracker.try_insert(*row, row_entries, *col, col_entries).unwrap();
            assert_eq!((&candidate.det, &candidate.ratio), (trial.det(), &trial.ratio()));
        }
        assert_eq!(copy.matrix(), tracker.matrix());
    }
}
