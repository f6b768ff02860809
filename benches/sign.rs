//! `sign` beside `nalgebra`'s inexact `determinant()`, on well-conditioned `f64` matrices.
//!
//! The target is a ratio of at most 3 at orders 3, 4 and 200. Run `cargo bench --bench sign`.

use std::hint::black_box;
use std::time::{Duration, Instant};

use exact_det::{Matrix, Options, sign};
use nalgebra::{DMatrix, Matrix3, Matrix4};
use quickcheck::{Arbitrary, Gen};

const TARGET: f64 = 3.0;
const DURATION: Duration = Duration::from_millis(300);

fn samples(order: usize) -> Vec<Matrix<f64>> {
    let mut random = Gen::from_size_and_seed(100, order as u64);
    let mut digit = || f64::from(u8::arbitrary(&mut random));
    let mut entry = |_, _| (0..7).fold(0.0, |x, _| (x + digit()) / 256.0) - 0.5;
    let count = if order <= 4 { 256 } else { 4 };
    (0..count).map(|_| Matrix::from_fn(order, order, &mut entry).unwrap()).collect()
}

/// Nanoseconds a call, in the best of many passes.
fn time<M, R>(matrices: &[M], call: impl Fn(&M) -> R) -> f64 {
    let (start, mut best) = (Instant::now(), Duration::MAX);
    while start.elapsed() < DURATION {
        let pass = Instant::now();
        for matrix in black_box(matrices) {
            black_box(call(matrix));
        }
        best = best.min(pass.elapsed());
    }
    best.as_nanos() as f64 / matrices.len() as f64
}

/// Times both crates on the same matrices, each in its own type, and returns whether the target is met.
fn compare<M>(order: usize, name: &str, convert: impl Fn(&[f64]) -> M, det: impl Fn(&M) -> f64) -> bool {
    let ours = samples(order);
    let theirs: Vec<M> = ours.iter().map(|a| convert(a.as_slice())).collect();
    for (a, b) in ours.iter().zip(&theirs) {
        assert_eq!(f64::from(sign(a).unwrap()), det(b).signum());
    }
    let (ours, theirs) = (time(&ours, |a| sign(a).unwrap()), time(&theirs, det));
    println!("{order:5}  {name:8} {ours:12.1} {theirs:12.1} {:6.2}", ours / theirs);
    ours <= TARGET * theirs
}

fn dynamic(order: usize) -> bool {
    compare(order, "DMatrix", |a| DMatrix::from_row_slice(order, order, a), DMatrix::determinant)
}

fn main() -> Result<(), exact_det::Error> {
    println!("order  against      sign, ns nalgebra, ns  ratio");
    // nalgebra uses one thread, so `sign` gets no more.
    let met = Options::new().threads(1).run(|| {
        Ok([
            compare(3, "Matrix3", Matrix3::from_row_slice, Matrix3::determinant),
            dynamic(3),
            compare(4, "Matrix4", Matrix4::from_row_slice, Matrix4::determinant),
            dynamic(4),
            dynamic(200),
        ])
    })?;
    println!("target of {TARGET}×: {}", if met.contains(&false) { "missed" } else { "met" });
    Ok(())
}
