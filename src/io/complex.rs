//! Complex entries in any text format.
//!
//! The readers know only real numbers, and do nothing to them but move, add, negate and scale them. So the text
//! is read three times, with each complex number replaced by its real part, by its imaginary part, and by zero.
//! The first reading is the real part of the matrix, and the second less the third is the imaginary part.

use super::literals::{self, Edit};
use super::matrix::Storage;
use super::recognise::recognise;
use super::text::{Text, content_lines};
use super::{AnyMatrix, Error, Format, Reader, Reading, Result, entries};
use crate::matrix::{Form, Matrix, Source, SparseMatrix};
use crate::memory;
use crate::number::Rational;

/// The `real` reading of a text, unless there is none, or it takes the `i` of a square matrix for a label.
pub(super) fn or_complex(
    real: Result<Reading>,
    text: &Text<'_>,
    reader: &Reader,
    name: Option<&str>,
) -> Result<Reading> {
    const TOP_LINES: usize = 4;
    let real = match real {
        Ok(real) => real,
        Err(fault) => return read(text, reader, name, fault),
    };
    let starts_with_unit = |line: &str| {
        let cell = line.split([' ', '\t', ',', ';', '|', '"']).find(|cell| !cell.is_empty());
        cell.is_some_and(|cell| literals::UNITS.contains(&cell.trim_start_matches(['+', '-'])))
    };
    let is_told = reader.header == Some(true) || reader.row_labels == Some(true);
    if is_told || real.notes.is_empty() || !content_lines(text.all).take(TOP_LINES).any(starts_with_unit) {
        return Ok(real);
    }
    match read(text, &reader.rectangular(false), name, Error::new("there is no complex number")) {
        Ok(complex) if complex.notes.len() < real.notes.len() && complex.matrices.len() == 1 => Ok(complex),
        Err(error) if error.as_computation() == Some(&crate::Error::Cancelled) => Err(error),
        _ => Ok(real),
    }
}

/// The reading of a text that has been refused as a real one, for this `fault`.
fn read(text: &Text<'_>, reader: &Reader, name: Option<&str>, fault: Error) -> Result<Reading> {
    let format = reader.format.unwrap_or_else(|| recognise(text.all));
    let (edits, is_conjugated) = match format {
        Format::MatrixMarket => literals::in_market(text)?,
        Format::Octave => (literals::in_octave(text)?, false),
        Format::Table | Format::Csv | Format::Tsv | Format::Nested | Format::Latex | Format::Triples => {
            (literals::in_text(text)?, false)
        }
        _ => return Err(fault),
    };
    if edits.is_empty() {
        return Err(fault);
    }
    // The brackets of `(1+2j)` start no literal.
    let format = match (reader.format, format) {
        (None, Format::Nested) if recognise(&edited(text, &edits, 0)?) == Format::Table => Format::Table,
        _ => format,
    };
    // With the format fixed, no pass is taken for bits or triples.
    let pass = |part: usize| {
        let edited = edited(text, &edits, part)?;
        let edited = Text::new(&edited, reader.numbers);
        let reading = reader.format(format).parse_text(&edited, name);
        text.precision.set(edited.precision.get());
        reading
    };
    match pass(0) {
        // A lone `i` is as likely to be a name.
        Err(_) if edits.iter().all(|edit| !edit.old.contains(|c: char| c.is_ascii_digit())) => Err(fault),
        real => joined([real?, pass(1)?, pass(2)?], is_conjugated),
    }
}

/// The text with one of the replacements of each edit. Spaces keep the columns in place, for messages.
fn edited(text: &Text<'_>, edits: &[Edit<'_>], part: usize) -> Result<String> {
    memory::ensure(text.all.len(), 2)?;
    let (mut edited, mut copied) = (String::with_capacity(text.all.len()), 0);
    for Edit { old, new } in edits {
        let start = text.offset(old);
        edited.extend([&text.all[copied..start], &new[part]]);
        copied = start + old.len();
        if !text.all[copied..].starts_with(['"', '\'']) {
            edited.extend(std::iter::repeat_n(' ', old.len().saturating_sub(new[part].len())));
        }
    }
    Ok(edited + &text.all[copied..])
}

fn joined(mut passes: [Reading; 3], is_conjugated: bool) -> Result<Reading> {
    let layout = |pass: &Reading| (Vec::from_iter(pass.matrices.iter().map(Source::shape)), pass.notes.len());
    if passes.iter().any(|pass| layout(pass) != layout(&passes[0])) {
        return Err(Error::new("a complex number stands where a size or a label belongs"));
    }
    // A second reading that only one part allows is none.
    let alternative = match passes.each_mut().map(|pass| pass.alternative.take()) {
        [Some((setting, re)), Some((_, im)), Some((_, rest))] => {
            joined([*re, *im, *rest], is_conjugated).ok().map(|other| (setting, other.into()))
        }
        _ => None,
    };
    let [real, imaginary, rest] = passes;
    let mut matrices = Vec::new();
    for ((re, im), rest) in real.matrices.into_iter().zip(&imaginary.matrices).zip(&rest.matrices) {
        matrices.push(AnyMatrix::complex(re, difference(im.form()?, rest.form()?, is_conjugated)?));
    }
    Ok(Reading { matrices, alternative, ..real })
}

/// `a` less `b`. If it `is_conjugated` above the diagonal, as a Hermitian matrix is, it changes sign there.
fn difference(a: Form<'_>, b: Form<'_>, is_conjugated: bool) -> Result<AnyMatrix> {
    let (nrows, ncols) = a.shape();
    if let (Form::Sparse(a), Form::Sparse(b)) = (&a, &b) {
        let mut triples = Vec::new();
        for (sign, (row, col, x)) in a.triples().map(|x| (1, x)).chain(b.triples().map(|x| (-1, x))) {
            entries::push(&mut triples, (row, col, x * Rational::from(sign)))?;
        }
        let sums = SparseMatrix::from_triples(nrows, ncols, triples)?.merged(|x, y| x + y, Rational::is_zero);
        return Ok(AnyMatrix(Storage::Sparse(sums)));
    }
    if let Some(line) = (0..nrows).find(|&k| is_conjugated && !a.entry(k, k).is_zero()) {
        return Err(Error::new(format!(
            "the diagonal of a Hermitian matrix must be real, unlike row {}",
            line + 1
        )));
    }
    let entry = |row, col| {
        let x = a.entry(row, col) - b.entry(row, col);
        if is_conjugated && row < col { -x } else { x }
    };
    Ok(AnyMatrix(Storage::Dense(Matrix::from_fn(nrows, ncols, entry)?)))
}
