//! Reading and writing as the judges do: numbers between white space.

// Each program uses a part of this.
#![allow(dead_code)]

use std::error::Error;
use std::fmt::Display;
use std::io::{self, BufWriter, Write};
use std::process::ExitCode;
use std::str::FromStr;

use exact_det::{BitMatrix, Matrix};

pub type Result<T = ()> = std::result::Result<T, Box<dyn Error>>;

/// Runs a program on standard input and output.
pub fn run(program: impl FnOnce(&mut Input, &mut Output) -> Result) -> ExitCode {
    let run = || -> Result {
        let text = io::read_to_string(io::stdin())?;
        let mut out = BufWriter::new(io::stdout().lock());
        program(&mut Input(&text), &mut Output(&mut out))?;
        Ok(out.flush()?)
    };
    run().inspect_err(|error| eprintln!("error: {error}")).map_or(ExitCode::from(2), |()| ExitCode::SUCCESS)
}

/// The text that is not yet read.
pub struct Input<'a>(pub &'a str);

impl Input<'_> {
    pub fn is_empty(&self) -> bool {
        self.0.trim_ascii_start().is_empty()
    }

    fn word(&mut self) -> Result<&str> {
        let text = self.0.trim_ascii_start();
        let (word, rest) = text.split_at(text.bytes().take_while(|byte| !byte.is_ascii_whitespace()).count());
        self.0 = rest;
        if word.is_empty() { Err("the input ends too soon".into()) } else { Ok(word) }
    }

    pub fn read<T: FromStr<Err: Display>>(&mut self) -> Result<T> {
        let word = self.word()?;
        word.parse().map_err(|error| format!("cannot read {word:.40?}: {error}").into())
    }

    /// `count` items, each read by `item`.
    pub fn list<T>(&mut self, count: usize, item: impl Fn(&mut Self) -> Result<T>) -> Result<Vec<T>> {
        (0..count).map(|_| item(self)).collect()
    }

    pub fn matrix(&mut self, nrows: usize, ncols: usize) -> Result<Matrix<i64>> {
        Ok(Matrix::from_vec(nrows, ncols, self.list(nrows.saturating_mul(ncols), Self::read)?)?)
    }

    /// The digits of `nrows` words of `ncols` zeros and ones each.
    pub fn bit_rows(&mut self, nrows: usize, ncols: usize) -> Result<Vec<u8>> {
        let mut digits = Vec::new();
        for _ in 0..nrows.min(nrows.saturating_mul(ncols)) {
            let word = self.word()?;
            if word.len() != ncols || word.bytes().fold(0, |all, digit| all | digit ^ b'0') > 1 {
                return Err(format!("expected {ncols} zeros and ones, but found {word:.40?}").into());
            }
            digits.extend_from_slice(word.as_bytes());
        }
        Ok(digits)
    }

    /// The order of a square matrix, and then its rows.
    pub fn square(&mut self) -> Result<Matrix<i64>> {
        let order = self.read()?;
        self.matrix(order, order)
    }
}

pub struct Output<'a>(pub &'a mut dyn Write);

impl Output<'_> {
    pub fn line(&mut self, value: impl Display) -> Result {
        Ok(writeln!(self.0, "{value}")?)
    }

    pub fn row(&mut self, values: &[u64]) -> Result {
        self.line(Vec::from_iter(values.iter().map(u64::to_string)).join(" "))
    }

    pub fn matrix(&mut self, matrix: &Matrix<u64>) -> Result {
        matrix.rows().try_for_each(|row| self.row(row))
    }

    pub fn bits(&mut self, matrix: &BitMatrix) -> Result {
        if matrix.nrows() == 0 { Ok(()) } else { self.line(matrix) }
    }
}
