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

fn write_form(out: &mut dyn Write, form: Form<'_>, style: Style) -> Result<()> {
    let (nrows, ncols) = form.shape();
    if style == Style::MatrixMarket {
        return market(out, form);
    }
    if nrows.min(ncols) == 0 && nrows != ncols {
        return Err(Error::new(format!("only Matrix Market can hold the shape {nrows}×{ncols}")));
    }
    let [open, between_cells, between_rows, close] = match style {
        Style::Latex if nrows == 0 => ["\\begin{pmatrix}\n", "", "", "\\end{pmatrix}"],
        Style::Latex => ["\\begin{pmatrix}\n", " & ", " \\\\\n", "\n\\end{pmatrix}"],
        _ if nrows == 0 => ["[", "", "", "]"],
        Style::Json => ["[[\"", "\",\"", "\"],[\"", "\"]]"],
        Style::Csv => ["", ",", "\n", ""],
        _ => ["", " ", "\n", ""],
    };
    let a = form.into_dense()?;
    let cell = |x: &Rational| match lowest_terms(x.numerator(), x.denominator()) {
        (numer, denom) if style == Style::Latex && !denom.is_one() => {
            let sign = if numer < IBig::ZERO { "-" } else { "" };
            format!("{sign}\\frac{{{}}}{{{denom}}}", numer.unsigned_abs())
        }
        (numer, denom) => fraction(&numer, &denom),
    };
    if style == Style::Aligned && nrows > 0 {
        return Ok(writeln!(out, "{}", a.map(cell))?);
    }
    let phase = Context::current().phase("writing", nrows);
    out.write_all(open.as_bytes())?;
    for (index, row) in a.rows().enumerate() {
        let cells: Vec<_> = row.iter().map(cell).collect();
        write!(out, "{}{}", if index > 0 { between_rows } else { "" }, cells.join(between_cells))?;
        phase.advance(1)?;
    }
    Ok(writeln!(out, "{close}")?)
}

fn market(out: &mut dyn Write, form: Form<'_>) -> Result<()> {
    let (nrows, ncols) = form.shape();
    let (layout, size, lines) = if let Form::Sparse(a) = form {
        let line = |(row, col, x)| Ok(format!("{} {} {}", row + 1, col + 1, decimal(x, row, col)?));
        let lines = a.triples().map(line).collect::<Result<Vec<_>>>()?;
        ("coordinate", format!("{nrows} {ncols} {}", lines.len()), lines)
    } else {
        let a: Matrix<Rational> = form.into_dense()?;
        let positions = (0..nrows * ncols).map(|index| (index % nrows, index / nrows));
        let lines = positions.map(|(row, col)| decimal(&a[(row, col)], row, col)).collect::<Result<_>>()?;
        ("array", format!("{nrows} {ncols}"), lines)
    };
    let field = if lines.iter().any(|line| line.contains('.')) { "real" } else { "integer" };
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
