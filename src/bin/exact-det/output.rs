//! How an answer is printed.

use std::io::{IsTerminal, Write};
use std::time::Duration;

use clap::{Args, ValueEnum};
use exact_det::complex::Complex;
use exact_det::io::{self, Style, format_number};
use exact_det::{BigInt, BigRational, Entry, Error, Matrix, MatrixLike, round_to_digits};
use rustc_hash::FxHashMap;

use crate::answer::{Answer, Entries, Shape};
use crate::failure::Failure;

/// A number in full, or to the digits that `--digits` asks for.
pub fn number_text(number: &BigRational, digits: Option<usize>) -> Result<String, Error> {
    digits.map_or_else(|| Ok(format_number(number)), |digits| round_to_digits(number, digits))
}

/// Both parts, always: `5+0i`, `1/2-3/4i`.
pub fn complex_text(z: &Complex<BigRational>, digits: Option<usize>) -> Result<String, Error> {
    let (re, im) = (number_text(&z.re, digits)?, number_text(&z.im, digits)?);
    Ok(format!("{re}{}{im}i", if im.starts_with('-') { "" } else { "+" }))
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
    fn style(&self) -> Style {
        match self.to {
            StyleName::Text if std::io::stdout().is_terminal() => Style::Aligned,
            StyleName::Text => Style::Text,
            StyleName::Csv => Style::Csv,
            StyleName::Json => Style::Json,
            StyleName::Mtx => Style::MatrixMarket,
            StyleName::Latex => Style::Latex,
        }
    }

    pub fn write(&self, out: &mut dyn Write, answer: &Answer, digits: Option<usize>) -> Result<(), Failure> {
        match (answer.shape, self.style()) {
            (Shape::Number, _) => write_entries(out, &answer.entries, Style::Text, digits),
            (Shape::NoVectors, Style::Text | Style::Aligned | Style::Csv) => Ok(()),
            (Shape::NoVectors, Style::Json | Style::Latex) => {
                self.write_matrix(out, &Matrix::<u64>::default())
            }
            (_, style) => write_entries(out, &answer.entries, style, digits),
        }
    }

    pub fn write_matrix(&self, out: &mut dyn Write, matrix: &impl MatrixLike) -> Result<(), Failure> {
        Ok(io::write(out, matrix, self.style())?)
    }
}

/// One JSON object on one line.
pub fn write_json(
    out: &mut dyn Write,
    answer: &Answer,
    digits: Option<usize>,
    time: Duration,
) -> Result<(), Failure> {
    // A number or a row is a matrix without its outer brackets.
    let surplus = match answer.shape {
        Shape::Number => 2,
        Shape::Row => 1,
        Shape::Matrix | Shape::NoVectors => 0,
    };
    let (mut rows, empty) = (Buffer(Vec::new()), Entries::Words(Matrix::default()));
    let entries = if answer.shape == Shape::NoVectors { &empty } else { &answer.entries };
    write_entries(&mut rows, entries, Style::Json, digits)?;
    let rows = rows.0.trim_ascii_end();
    out.write_all(br#"{"result":"#)?;
    out.write_all(&rows[surplus..rows.len() - surplus])?;
    Ok(writeln!(out, r#","method":"{}","seconds":{:.9}}}"#, answer.method, time.as_secs_f64())?)
}

/// Bytes in memory, for which a lack of room is an error.
struct Buffer(Vec<u8>);

impl Write for Buffer {
    fn write(&mut self, bytes: &[u8]) -> std::io::Result<usize> {
        self.0.try_reserve(bytes.len())?;
        self.0.write(bytes)
    }

    fn flush(&mut self) -> std::io::Result<()> {
        Ok(())
    }
}

fn write_entries(
    out: &mut dyn Write,
    entries: &Entries,
    style: Style,
    digits: Option<usize>,
) -> Result<(), Failure> {
    match entries {
        Entries::Fractions(a) => write_each(out, a, style, digits, fraction_texts()),
        Entries::Integers(a) => write_each(out, a, style, digits, format_number),
        Entries::Words(a) => write_each(out, a, style, digits, u64::to_string),
        Entries::Complex(_) if style == Style::MatrixMarket => {
            Err(Failure::bad("a complex matrix cannot be written as Matrix Market: choose another format"))
        }
        Entries::Complex(a) => Ok(io::write_with(out, a, style, |z| Ok(complex_text(z, digits)?))?),
        // There is only one, and its text may not fit in memory.
        Entries::Polynomials(a) if style == Style::Json => Ok(writeln!(out, r#"[["{}"]]"#, a[(0, 0)])?),
        Entries::Polynomials(a) => Ok(writeln!(out, "{}", a[(0, 0)])?),
        Entries::Long(a) => write_each(out, a, style, digits, |x| format_number(&BigInt::from(x.clone()))),
    }
}

fn write_each<'a, T: Entry>(
    out: &mut dyn Write,
    matrix: &'a Matrix<T>,
    style: Style,
    digits: Option<usize>,
    mut in_full: impl FnMut(&'a T) -> String,
) -> Result<(), Failure> {
    Ok(match digits {
        Some(digits) => io::write_with(out, matrix, style, |x| Ok(round_to_digits(x, digits)?)),
        // Matrix Market needs fractions as decimals.
        None if style == Style::MatrixMarket => io::write(out, matrix, style),
        None => io::write_with(out, matrix, style, |x| Ok(in_full(x))),
    }?)
}

/// The entries of an inverse share a few large denominators, and each of those is converted only once.
fn fraction_texts<'a>() -> impl FnMut(&'a BigRational) -> String {
    const REMEMBERED: usize = 4096;
    let mut denominators = FxHashMap::default();
    move |x| {
        if x.is_integer() {
            return format_number(x.numer());
        }
        if denominators.len() == REMEMBERED {
            denominators.clear();
        }
        let denom = denominators.entry(x.denom()).or_insert_with(|| format_number(x.denom()));
        format!("{}/{denom}", format_number(x.numer()))
    }
}
