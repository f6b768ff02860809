//! `det --digits` and `slogdet`, which seldom need the exact determinant.

use std::time::Instant;

use exact_det::io::{AnyMatrix, Reader};
use exact_det::{Error, complex, det_to_digits, slogdet};
use serde_json::json;

use crate::failure::Failure;
use crate::input::Input;
use crate::output::complex_text;
use crate::session::Session;

pub fn run_det(input: &Input, reader: Reader, digits: usize, session: &Session) -> Result<(), Failure> {
    print_each(input, reader, session, |a| {
        Ok(vec![match a.is_complex() {
            true => complex_text(&complex::det(&a.to_complex()?)?, Some(digits))?,
            false => det_to_digits(a, digits)?,
        }])
    })
}

pub fn run_slogdet(input: &Input, session: &Session) -> Result<(), Failure> {
    if session.digits.is_some() {
        return Err(Failure::bad("slogdet prints the nearest f64 and takes no --digits; det --digits does"));
    }
    print_each(input, input.reader(), session, |a| {
        slogdet(a).map(|pair| vec![pair.sign.to_string(), float_text(pair.ln_abs)])
    })
}

/// The shortest text that reads back as `x`.
pub fn float_text(x: f64) -> String {
    // Under flush-to-zero, `{:?}` would write out the leading zeros of a subnormal.
    if x.is_subnormal() { format!("{x:e}") } else { format!("{x:?}") }
}

/// Prints a line of numbers for each matrix. In JSON, several are an array.
fn print_each(
    input: &Input,
    reader: Reader,
    session: &Session,
    compute: impl Fn(&AnyMatrix) -> Result<Vec<String>, Error>,
) -> Result<(), Failure> {
    for matrix in &session.read(&input.source, reader)?.matrices {
        let start = Instant::now();
        let numbers = compute(matrix)?;
        let seconds = start.elapsed().as_secs_f64();
        let line = if session.json {
            let result = if let [number] = &numbers[..] { json!(number) } else { json!(numbers) };
            format!(r#"{{"result":{result},"method":"auto","seconds":{seconds:.9}}}"#)
        } else {
            numbers.join(" ")
        };
        session.print(|out| Ok(writeln!(out, "{line}")?))?;
    }
    Ok(())
}
