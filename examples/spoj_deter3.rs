//! SPOJ DETER3, "Find The Determinant III": until the end, `N P` and then rows. P need not be prime.

pub(crate) mod judge;

use exact_det::Modulus;
use judge::{Input, Output, Result};

fn main() -> std::process::ExitCode {
    judge::run(answer)
}

pub(crate) fn answer(input: &mut Input, out: &mut Output) -> Result {
    while !input.is_empty() {
        let (order, modulus): (usize, Modulus) = (input.read()?, input.read()?);
        out.line(modulus.det(&input.matrix(order, order)?)?)?;
    }
    Ok(())
}
