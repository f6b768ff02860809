//! The backends against one another, by order, on random entries of 8 bits.
//!
//! `cargo bench --bench backends` prints a Markdown table of microseconds.

use std::time::{Duration, Instant};

use exact_det::{
    Auto, Bareiss, BigInt, Determinant, Error, Gauss, Laplace, Matrix, Multimodular, Padic, RowGcd,
};
use quickcheck::Gen;

const BACKENDS: &[(&str, &dyn Determinant<i64>)] = &[
    ("Auto", &Auto),
    ("Multimodular", &Multimodular),
    ("Padic", &Padic),
    ("Bareiss", &Bareiss),
    ("RowGcd", &RowGcd),
    ("Gauss", &Gauss),
    ("Laplace", &Laplace),
    ("Laplace by 2", &Laplace::by_rows(2)),
];
const ORDERS: [usize; 14] = [2, 3, 4, 6, 8, 12, 16, 20, 32, 50, 100, 200, 500, 1000];

/// A call is repeated for this long, and its best time counts.
const BUDGET: Duration = Duration::from_millis(50);
/// A backend that takes longer than this is not tried on the next order.
const PATIENCE: Duration = Duration::from_millis(300);

fn main() -> Result<(), Error> {
    let mut random = Gen::from_size_and_seed(1, 1);
    let entries = Vec::from_iter(-255..=255);
    let mut retired = [false; BACKENDS.len()];

    println!(
        "| order | {} |",
        Vec::from_iter(BACKENDS.iter().map(|backend| backend.0)).join(", µs | ") + ", µs"
    );
    println!("|{}", "---:|".repeat(BACKENDS.len() + 1));
    for order in ORDERS {
        let a = Matrix::from_fn(order, order, |_, _| *random.choose(&entries).expect("some entries"))?;
        let mut agreed = None;
        print!("| {order} |");
        for (&(name, backend), retired) in BACKENDS.iter().zip(&mut retired) {
            match (!*retired).then(|| time(backend, &a)) {
                None | Some(Err(Error::TooLarge { .. })) => print!(" |"),
                Some(timed) => {
                    let (det, best) = timed?;
                    assert_eq!(*agreed.get_or_insert_with(|| det.clone()), det, "{name} at order {order}");
                    print!(" {:.2} |", best.as_secs_f64() * 1e6);
                    *retired = best > PATIENCE;
                }
            }
        }
        println!();
    }
    Ok(())
}

fn time(backend: &dyn Determinant<i64>, a: &Matrix<i64>) -> Result<(BigInt, Duration), Error> {
    let (began, mut best) = (Instant::now(), Duration::MAX);
    loop {
        let start = Instant::now();
        let det = backend.det(a)?;
        best = best.min(start.elapsed());
        if began.elapsed() >= BUDGET {
            return Ok((det, best));
        }
    }
}
