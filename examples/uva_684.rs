//! UVa 684, "Integral Determinant": matrices, each `n` and then its rows, until n = 0.

pub(crate) mod judge;

use exact_det::{BigInt, Matrix, det};
use judge::{Input, Output, Result};

fn main() -> std::process::ExitCode {
    judge::run(answer)
}

pub(crate) fn answer(input: &mut Input, out: &mut Output) -> Result {
    while !input.is_empty()
        && let order @ 1.. = input.read::<usize>()?
    {
        let entries: Vec<BigInt> = input.list(order.saturating_mul(order), Input::read)?;
        out.line(det(&Matrix::from_vec(order, order, entries)?)?)?;
    }
    out.line("*")
}
