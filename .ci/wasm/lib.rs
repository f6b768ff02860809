//! One determinant, for `run.mjs` to check in WebAssembly.

use exact_det::{BigInt, Matrix, det};

/// Whether the matrix of the numbers (i + 1)·(i + 2)/2 for i = min(row, column) has the determinant `order`!.
#[unsafe(no_mangle)]
pub extern "C" fn det_is_factorial(order: usize) -> bool {
    let a = Matrix::from_fn(order, order, |row, col| (1..=row.min(col) + 1).sum::<usize>());
    a.and_then(|a| det(&a)) == Ok((1..=order).map(BigInt::from).product())
}
