//! Writing numbers and matrices, exactly and in forms that are read back.

use std::io::Write;

use super::{Error, Result, quote};
use crate::context::Context;
use crate::matrix::{Form, Matrix, MatrixLike};
use crate::number::gcd::lowest_terms;
use crate::number::{BitTest, Exact, IBig, Rational, UBig, UnsignedAbs};

/// How a matrix is written.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Style {
    /// One line a row, with one space between entries.
    Text,
    /// As `Text`, with each column aligned on the right.
    Aligned,
    /// One line a row, with commas between entries.
    Csv,
    /// An array of rows on one line. The entries are strings, which no JSON parser rounds.
    Json,
    /// Matrix Market: an array or, for a sparse matrix, coordinates. It holds only integers and
    /// terminating decimals.
    MatrixMarket,
    /// A `pmatrix` environment.
    Latex,
}

/// The text of a number, `-27` or `3/4`. For long numbers it is much faster than `to_string`.
pub fn format_number(number: &impl Exact) -> String {
    number.rational().map_or_else(|_| number.to_string(), |x| fraction(x.numerator(), x.denominator()))
}

fn fraction(numer: &IBig, denom: &UBig) -> String {
    if denom.is_one() { numer.to_string() } else { format!("{numer}/{denom}") }
}

/// Writes `matrix` and a final line end. Give it a buffered writer.
///
/// ```
/// use exact_det::{Matrix, io};
///
/// let mut out = Vec::new();
/// io::write(&mut out, &Matrix::from([[0.5, -2.0], [3.0, 4.0]]), io::Style::Csv)?;
/// assert_eq!(out, b"1/2,-2\n3,4\n");
/// # Ok::<(), io::Error>(())
/// ```
///
/// # Errors
/// If `out` fails; or, before anything is written, if an entry is no number or the style cannot hold
/// the matrix exactly.
pub fn write(mut out: impl Write, matrix: &impl MatrixLike, style: Style) -> Result<()> {
    write_form(&mut out, matrix.form()?, style)
}

/// As [`write()`], with each entry spelled by `text`: rounded, say. The text is written as it is, so it must
/// be a number that `style` can hold; only LaTeX changes it, by making `\frac{a}{b}` of `a/b`.
///
/// ```
/// use exact_det::{Matrix, io};
///
/// let mut out = Vec::new();
/// io::write_with(&mut out, &Matrix::from([[0.126, 2.0]]), io::Style::Csv, |x| Ok(format!("{x:.2}")))?;
/// assert_eq!(out, b"0.13,2.00\n");
/// # Ok::<(), io::Error>(())
/// ```
///
/// # Errors
/// If `out` or `text` fails, or the style cannot hold the shape.
pub fn write_with<'a, T>(
    mut out: impl Write,
    matrix: &'a Matrix<T>,
    style: Style,
    mut text: impl FnMut(&'a T) -> Result<String>,
) -> Result<()> {
    let entries = matrix.as_slice();
    write_cells(&mut out, (matrix.nrows(), matrix.ncols()), style, &mut |index| text(&entries[index]))
}

fn write_form(out: &mut dyn Write, form: Form<'_>, style: Style) -> Result<()> {
    let shape = form.shape();
    match form {
        Form::Words(a) => write_with(out, &a, style, |x| Ok(x.to_string())),
        Form::Sparse(a) if style == Style::MatrixMarket => {
            let line = |(row, col, x)| Ok(format!("{} {} {}", row + 1, col + 1, decimal(x, row, col)?));
            let lines = a.triples().map(line).collect::<Result<Vec<_>>>()?;
            market(out, "coordinate", &format!("{} {} {}", shape.0, shape.1, lines.len()), &lines)
        }
        form => {
            let entries = form.into_dense()?.into_vec();
            write_cells(out, shape, style, &mut |index| {
                let x = &entries[index];
                if style == Style::MatrixMarket {
                    return decimal(x, index / shape.1, index % shape.1);
                }
                let (numer, denom) = lowest_terms(x.numerator(), x.denominator());
                Ok(fraction(&numer, &denom))
            })
        }
    }
}

/// `cell` gives the text of the entry with an index, which counts along the rows.
fn write_cells(
    out: &mut dyn Write,
    (nrows, ncols): (usize, usize),
    style: Style,
    cell: &mut dyn FnMut(usize) -> Result<String>,
) -> Result<()> {
    if style == Style::MatrixMarket {
        let by_columns = (0..nrows * ncols).map(|index| cell(index % nrows * ncols + index / nrows));
        return market(out, "array", &format!("{nrows} {ncols}"), &by_columns.collect::<Result<Vec<_>>>()?);
    }
    if nrows.min(ncols) == 0 && nrows != ncols {
        return Err(Error::new(format!("only Matrix Market can hold the shape {nrows}×{ncols}")));
    }
    if style == Style::Aligned && nrows > 0 {
        let cells = Matrix::from_vec(nrows, ncols, (0..nrows * ncols).map(cell).collect::<Result<_>>()?)?;
        return Ok(writeln!(out, "{cells}")?);
    }
    let [open, between_cells, between_rows, close] = match style {
        Style::Latex if nrows == 0 => ["\\begin{pmatrix}\n", "", "", "\\end{pmatrix}"],
        Style::Latex => ["\\begin{pmatrix}\n", " & ", " \\\\\n", "\n\\end{pmatrix}"],
        _ if nrows == 0 => ["[", "", "", "]"],
        Style::Json => ["[[\"", "\",\"", "\"],[\"", "\"]]"],
        Style::Csv => ["", ",", "\n", ""],
        _ => ["", " ", "\n", ""],
    };
    let phase = Context::current().phase("writing", nrows);
    let mut line = String::new();
    for row in 0..nrows {
        for col in 0..ncols {
            line += if col > 0 {
                between_cells
            } else if row > 0 {
                between_rows
            } else {
                open
            };
            let text = cell(row * ncols + col)?;
            line += &if style == Style::Latex { latex(text) } else { text };
        }
        out.write_all(line.as_bytes())?;
        line.clear();
        phase.advance(1)?;
    }
    Ok(writeln!(out, "{}{close}", if nrows == 0 { open } else { "" })?)
}

/// Writes each fraction with `\frac`. A complex number has two.
fn latex(number: String) -> String {
    let Some((before, after)) = number.split_once('/') else { return number };
    let (lead, numer) = before.split_at(before.rfind(['+', '-']).map_or(0, |sign| sign + 1));
    let (denom, rest) = after.split_at(after.find(['+', '-', 'i']).unwrap_or(after.len()));
    format!("{lead}\\frac{{{numer}}}{{{denom}}}{}", latex(rest.into()))
}

fn market(out: &mut dyn Write, layout: &str, size: &str, lines: &[String]) -> Result<()> {
    let field = if lines.iter().any(|line| line.contains(['.', 'e'])) { "real" } else { "integer" };
    writeln!(out, "%%MatrixMarket matrix {layout} {field} general\n{size}")?;
    Ok(lines.iter().try_for_each(|line| writeln!(out, "{line}"))?)
}

/// All the decimals of `x`, if they end.
fn decimal(x: &Rational, row: usize, col: usize) -> Result<String> {
    let (numer, denom) = lowest_terms(x.numerator(), x.denominator());
    if denom.is_one() {
        return Ok(numer.to_string());
    }
    // They end if the denominator is 2^a·5^b, and within as many places as it has bits, since a, b ≤ that.
    let places = denom.bit_len();
    let power = UBig::from(10u8).pow(places);
    if !(&power % &denom).is_zero() {
        return Err(Error::new(format!(
            "Matrix Market cannot hold {}, in row {}, column {}, exactly: choose another format",
            quote(&fraction(&numer, &denom)),
            row + 1,
            col + 1
        )));
    }
    let sign = if numer < IBig::ZERO { "-" } else { "" };
    let digits = (numer.unsigned_abs() * (power / denom)).to_string();
    let digits = "0".repeat((places + 1).saturating_sub(digits.len())) + &digits;
    let (whole, decimals) = digits.split_at(digits.len() - places);
    Ok(format!("{sign}{whole}.{}", decimals.trim_end_matches('0')))
}
