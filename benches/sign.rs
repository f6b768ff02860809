//! `sign` and the rounded determinant beside `nalgebra`'s inexact one, on well-conditioned `f64` matrices.
//!
//! The target for `sign` is at most 3 times `nalgebra` at orders 3, 4 and 200. Since `nalgebra` uses one
//! thread, run `RAYON_NUM_THREADS=1 cargo bench --bench sign`.
//! `peers/rounded.py` races the stacks against NumPy.

use divan::counter::ItemsCount;
use divan::{Bencher, black_box};
use exact_det::{Matrix, Stack};
use nalgebra::{DMatrix, Matrix3, Matrix4};
use quickcheck::{Arbitrary, Gen};

const ORDERS: [usize; 7] = [3, 4, 6, 8, 12, 50, 200];
/// The entries of a stack: those of a million matrices of order 3.
const STACK_ENTRIES: usize = 9_000_000;

fn main() {
    divan::main();
}

fn entries(count: usize) -> Vec<f64> {
    let mut random = Gen::from_size_and_seed(100, 1);
    let mut digit = || f64::from(u8::arbitrary(&mut random));
    (0..count).map(|_| (0..7).fold(0.0, |x, _| (x + digit()) / 256.0) - 0.5).collect()
}

/// Times `call` on enough matrices that branches cannot be learnt.
fn time<M: Sync, R>(bencher: Bencher, order: usize, build: fn(usize, &[f64]) -> M, call: impl Fn(&M) -> R) {
    let count = if order <= 12 { 256 } else { 1 };
    let matrices =
        Vec::from_iter(entries(count * order * order).chunks(order * order).map(|a| build(order, a)));
    bencher.counter(ItemsCount::new(count)).bench_local(|| {
        for a in black_box(&matrices) {
            black_box(call(a));
        }
    });
}

fn ours(order: usize, entries: &[f64]) -> Matrix<f64> {
    Matrix::from_vec(order, order, entries.to_vec()).unwrap()
}

#[divan::bench(args = ORDERS)]
fn sign(bencher: Bencher, order: usize) {
    time(bencher, order, ours, |a| exact_det::sign(a).unwrap());
}

#[divan::bench(args = ORDERS)]
fn det_to_f64(bencher: Bencher, order: usize) {
    time(bencher, order, ours, |a| exact_det::det_to_f64(a).unwrap());
}

#[divan::bench(args = ORDERS)]
fn slogdet(bencher: Bencher, order: usize) {
    time(bencher, order, ours, |a| exact_det::slogdet(a).unwrap());
}

#[divan::bench(args = ORDERS)]
fn inexact(bencher: Bencher, order: usize) {
    match order {
        3 => time(bencher, order, |_, a| Matrix3::from_row_slice(a), Matrix3::determinant),
        4 => time(bencher, order, |_, a| Matrix4::from_row_slice(a), Matrix4::determinant),
        _ => time(bencher, order, |order, a| DMatrix::from_row_slice(order, order, a), DMatrix::determinant),
    }
}

/// Times `call` on one stack, with all threads.
fn time_stack<R>(bencher: Bencher, order: usize, call: impl Fn(Stack<'_, f64>) -> R) {
    let count = STACK_ENTRIES / (order * order);
    let entries = entries(count * order * order);
    let stack = Stack::new(count, order, &entries).unwrap();
    bencher.counter(ItemsCount::new(count)).bench_local(|| call(stack));
}

#[divan::bench(args = [3, 4, 8], sample_count = 5)]
fn stack_det(bencher: Bencher, order: usize) {
    time_stack(bencher, order, |stack| stack.det().unwrap());
}

#[divan::bench(args = [3, 4, 8], sample_count = 5)]
fn stack_slogdet(bencher: Bencher, order: usize) {
    time_stack(bencher, order, |stack| stack.slogdet().unwrap());
}
