//! What a command computes, and how it is printed.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use clap::{Args, ValueEnum};
use exact_det::io::{self, Style, format_number};
use exact_det::{BigRational, Matrix, MatrixLike};

use crate::failure::Failure;

/// The result for one matrix.
#[derive(PartialEq)]
pub struct Answer {
    pub value: Value,
    /// The name that `--json` gives.
    pub method: String,
}

#[derive(PartialEq)]
pub enum Value {
    Number(BigRational),
    /// Numbers on one line, such as coefficients.
    Row(Vec<BigRational>),
    Matrix(Matrix<BigRational>),
}

impl Answer {
    fn new(value: Value) -> Self {
        Self { value, method: "auto".into() }
    }

    pub fn number(number: impl Into<BigRational>) -> Self {
        Self::new(Value::Number(number.into()))
    }

    /// Names the method, as `--method` spells it.
    pub fn by(self, method: impl ValueEnum) -> Self {
        let name = method.to_possible_value().map(|value| value.get_name().into());
        Self { method: name.unwrap_or(self.method), ..self }
    }
}

impl From<Vec<BigRational>> for Answer {
    fn from(row: Vec<BigRational>) -> Self {
        Self::new(Value::Row(row))
    }
}

impl From<Matrix<BigRational>> for Answer {
    fn from(matrix: Matrix<BigRational>) -> Self {
        Self::new(Value::Matrix(matrix))
    }
}

/// The options of printing.
#[derive(Args)]
pub struct Output {
    /// The format of a result that is a matrix
    #[arg(long, value_name = "FORMAT", default_value = "text", help_heading = "Printing")]
    to: StyleName,
}

#[derive(Clone, Copy, ValueEnum)]
enum StyleName {
    Text,
    Csv,
    Json,
    Mtx,
    Latex,
}

impl Output {
    pub fn write(&self, out: &mut dyn Write, value: &Value) -> Result<(), Failure> {
        match value {
            Value::Number(number) => Ok(writeln!(out, "{}", format_number(number))?),
            Value::Row(row) => self.write_matrix(out, &Matrix::from_vec(1, row.len(), row.clone())?),
            Value::Matrix(matrix) => self.write_matrix(out, matrix),
        }
    }

    pub fn write_matrix(&self, out: &mut dyn Write, matrix: &impl MatrixLike) -> Result<(), Failure> {
        let style = match self.to {
            StyleName::Text if std::io::stdout().is_terminal() => Style::Aligned,
            StyleName::Text => Style::Text,
            StyleName::Csv => Style::Csv,
            StyleName::Json => Style::Json,
            StyleName::Mtx => Style::MatrixMarket,
            StyleName::Latex => Style::Latex,
        };
        Ok(io::write(out, matrix, style)?)
    }

    /// One JSON object on one line.
    pub fn write_json(&self, out: &mut dyn Write, answer: &Answer, time: Duration) -> Result<(), Failure> {
        let strings = |row: &[BigRational]| row.iter().map(format_number).collect::<serde_json::Value>();
        let result = match &answer.value {
            Value::Number(number) => format_number(number).into(),
            Value::Row(row) => strings(row),
            Value::Matrix(matrix) => matrix.rows().map(strings).collect::<serde_json::Value>(),
        };
        let (method, seconds) = (&answer.method, time.as_secs_f64());
        Ok(writeln!(out, r#"{{"result":{result},"method":"{method}","seconds":{seconds:.9}}}"#)?)
    }
}
