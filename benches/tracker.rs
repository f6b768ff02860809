//! A `Tracker` beside fresh computations, on entries uniform in ±2⁸: `cargo bench --bench tracker`.
//!
//! Read the means, which count the upkeep of the bound and the primes. The targets are for replacing a row. At
//! order 100 a trial is 20 times faster than `det`, and with its commit 3 times faster than `adjugate`. At
//! order 10 a trial is faster than `det`.

use divan::Bencher;
use exact_det::{Error, Matrix, Tracker, Trial};
use quickcheck::Gen;

const ORDERS: [usize; 2] = [10, 100];
/// A prime, so that a position does not get the line that it already has.
const LINES: usize = 1009;

fn main() {
    divan::Divan::default().min_time(std::time::Duration::from_millis(250)).config_with_args().main();
}

fn draw(nrows: usize, ncols: usize) -> Matrix<i64> {
    let (mut random, values) = (Gen::from_size_and_seed(1, nrows as u64), Vec::from_iter(-256..=256));
    Matrix::from_fn(nrows, ncols, |_, _| *random.choose(&values).unwrap()).unwrap()
}

#[divan::bench(args = ORDERS)]
fn fresh_det(bencher: Bencher, order: usize) {
    let a = draw(order, order);
    bencher.bench(|| exact_det::det(&a));
}

#[divan::bench(args = ORDERS)]
fn fresh_adjugate(bencher: Bencher, order: usize) {
    let a = draw(order, order);
    bencher.bench(|| exact_det::adjugate(&a));
}

/// A place on the diagonal, with a row and a column that agree there. They have one entry to spare.
type Lines<'a> = (usize, &'a [i64], &'a [i64]);
type Step = for<'a> fn(&'a mut Tracker, usize, Lines<'_>) -> Result<Trial<'a>, Error>;

/// Times a kind of step, and checks where it leads.
fn time(bencher: Bencher, order: usize, commit: bool, step: Step) {
    let (mut tracker, lines) = (Tracker::new(&draw(order, order)).unwrap(), draw(LINES, order + 1));
    let (lines, mut count) = (Vec::from_iter(lines.rows()), 0);
    bencher.bench_local(|| {
        let (at, row, mut col) =
            (count % order, lines[count % LINES], lines[(count + LINES / 2) % LINES].to_vec());
        (col[at], count) = (row[at], count + 1);
        let trial = step(&mut tracker, order, (at, row, &col)).unwrap();
        commit.then(|| trial.commit())
    });
    assert_eq!(Ok(tracker.det()), exact_det::det(&tracker.matrix()).as_ref());
}

macro_rules! steps {
    ($($name:ident: $step:expr;)*) => {$(
        mod $name {
            #[divan::bench(args = super::ORDERS)]
            fn trial(bencher: divan::Bencher, order: usize) {
                super::time(bencher, order, false, $step);
            }

            #[divan::bench(args = super::ORDERS)]
            fn with_commit(bencher: divan::Bencher, order: usize) {
                super::time(bencher, order, true, $step);
            }
        }
    )*};
}

steps! {
    replace_row: |tracker, n, (at, row, _)| tracker.try_replace_row(at, &row[..n]);
    replace_entry: |tracker, n, (at, row, col)| tracker.try_replace_entry(at, col[n].unsigned_abs() as usize % n, row[0]);
    replace_both: |tracker, n, (at, row, col)| tracker.try_replace_row_and_col(at, &row[..n], at, &col[..n]);
    insert_or_remove: |tracker, n, (at, row, col)| match tracker.order() > n {
        true => tracker.try_remove(at * 7 % n, at * 3 % n),
        false => tracker.try_insert(at, row, at, col),
    };
}
