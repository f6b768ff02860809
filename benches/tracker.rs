//! A `Tracker` beside fresh computations, on entries uniform in ±2⁸. Run `cargo bench --bench tracker`.
//!
//! The targets are for replacing a row. At order 100 a trial is 20 times faster than `det`, and with its
//! commit 3 times faster than `adjugate`. At order 10 a trial is faster than `det`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use exact_det::{Error, Matrix, Tracker, Trial, adjugate, det, inverse};
use quickcheck::Gen;

const DURATION: Duration = Duration::from_millis(250);
/// A prime, so that a position does not get the line that it already has.
const LINES: usize = 1009;

/// Microseconds a call. It is the mean, so that it counts the upkeep of the bound and the primes.
fn time<R>(mut call: impl FnMut(usize) -> Result<R, Error>) -> Result<f64, Error> {
    let (start, mut calls) = (Instant::now(), 0);
    while start.elapsed() < DURATION {
        for _ in 0..=calls / 8 {
            black_box(call(calls)?);
            calls += 1;
        }
    }
    Ok(start.elapsed().as_secs_f64() * 1e6 / calls as f64)
}

/// Times a kind of step when it is rejected and when it is accepted, and checks where it leads.
fn step(
    name: &str,
    a: &Matrix<i64>,
    propose: impl Fn(&mut Tracker, usize) -> Result<Trial<'_>, Error>,
) -> Result<[f64; 2], Error> {
    let mut tracker = Tracker::new(a)?;
    let rejected = time(|index| propose(&mut tracker, index).map(drop))?;
    let accepted = time(|index| propose(&mut tracker, index).map(Trial::commit))?;
    assert!(!tracker.is_singular() && *tracker.det() == det(&tracker.matrix())?);
    println!("  {name:24} {rejected:10.2} {accepted:12.2}");
    Ok([rejected, accepted])
}

/// How many times faster than `det` a trial is, and than `adjugate` with its commit.
fn race(order: usize) -> Result<[f64; 2], Error> {
    let (mut random, values) = (Gen::from_size_and_seed(1, order as u64), Vec::from_iter(-256..=256i64));
    let mut draw = |rows, cols| Matrix::from_fn(rows, cols, |_, _| *random.choose(&values).unwrap());
    let (a, lines) = (draw(order, order)?, draw(LINES, order + 1)?);
    let line = |index: usize, len: usize| &lines.as_slice()[index % LINES * (order + 1)..][..len];
    // A column that agrees with `row` where they cross, on the diagonal.
    let crossing = |index: usize, row: &[i64]| {
        let mut col = line(index + LINES / 2, row.len()).to_vec();
        col[index % order] = row[index % order];
        col
    };

    let fresh = [time(|_| det(&a))?, time(|_| adjugate(&a))?, time(|_| Tracker::new(&a))?];
    println!(
        "order {order}, µs: det {:.2}, adjugate {:.2}, Tracker::new {:.2}",
        fresh[0], fresh[1], fresh[2]
    );
    let tracker = Tracker::new(&a)?;
    let reads = [time(|_| inverse(&a))?, time(|_| tracker.inverse())?, time(|_| tracker.adjugate())?];
    println!(
        "  inverse {:.2}, Tracker::inverse {:.2}, Tracker::adjugate {:.2}",
        reads[0], reads[1], reads[2]
    );
    println!("  {:24} {:>10} {:>12}", "step", "trial", "with commit");
    let by_row = step("replace a row", &a, |t, i| t.try_replace_row(i % order, line(i, order)))?;
    step("replace a column", &a, |t, i| t.try_replace_col(i % order, line(i, order)))?;
    step("replace an entry", &a, |t, i| t.try_replace_entry(i % order, i / order % order, line(i, 1)[0]))?;
    step("replace both", &a, |t, i| {
        t.try_replace_row_and_col(i % order, line(i, order), i % order, &crossing(i, line(i, order)))
    })?;
    step("insert, or remove again", &a, |t, i| match line(i, order + 1) {
        _ if t.order() > order => t.try_remove(i * 7 % order, i * 3 % order),
        row => t.try_insert(i % order, row, i % order, &crossing(i, row)),
    })?;
    Ok([fresh[0] / by_row[0], fresh[1] / by_row[1]])
}

fn main() -> Result<(), Error> {
    let (small, large) = (race(10)?, race(100)?);
    for (name, ratio, target) in [
        ("order 10, trial against det", small[0], 1.0),
        ("order 100, trial against det", large[0], 20.0),
        ("order 100, commit against adjugate", large[1], 3.0),
    ] {
        println!(
            "{name}: {ratio:.1}×, target of {target}× {}",
            if ratio >= target { "met" } else { "missed" }
        );
    }
    Ok(())
}
