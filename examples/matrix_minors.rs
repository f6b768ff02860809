//! All the minors of a matrix modulo 10⁹ + 7, singular or not: `n`, and then the rows.

pub(crate) mod judge;

use exact_det::Modulus;
use judge::{Input, Output, Result};

fn main() -> std::process::ExitCode {
    judge::run(answer)
}

pub(crate) fn answer(input: &mut Input, out: &mut Output) -> Result {
    out.matrix(&Modulus::new(1_000_000_007)?.minors(&input.square()?)?)
}
