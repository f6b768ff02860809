//! Matrices of polynomials. A name is an entry here and never a label, so the layouts are few and plain.

use std::io::Read;

use super::polynomial::Parser;
use super::text::{Text, after_assignment, check_width, group_len, is_blank_or_comment};
use super::{AnyMatrix, Error, Reader, Result, decode, entries};
use crate::matrix::{Matrix, Source};
use crate::number::Polynomial;

/// What may be called on a list of rows without changing it.
const CONSTRUCTORS: [&str; 9] = [
    "Matrix",
    "ImmutableMatrix",
    "ImmutableDenseMatrix",
    "matrix",
    "Mat",
    "array",
    "sym",
    "str2sym",
    "MatrixForm",
];

impl Reader {
    /// Reads one matrix of polynomials, of any shape: a table, or rows in brackets. Any input that holds one
    /// matrix of numbers, with nothing to skip, is a matrix of constants.
    ///
    /// ```
    /// use exact_det::{io::Reader, symbolic_det};
    ///
    /// let a = Reader::new().read_symbolic("[[x, 1/2], [y, x - 1]]".as_bytes())?;
    /// assert_eq!(symbolic_det(&a)?.to_string(), "x^2 - x - 1/2*y");
    /// # Ok::<(), exact_det::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// If `source` fails, holds anything else, or is past a limit.
    pub fn read_symbolic(&self, source: impl Read) -> Result<Matrix<Polynomial>> {
        let bytes = decode::read_bytes(source)?;
        let reading =
            self.rectangular(false).read(&bytes[..]).ok().filter(|reading| reading.notes.is_empty());
        let constants = |a: &AnyMatrix| Ok(a.form()?.into_dense()?.map(|x| Polynomial::constant(x.clone())));
        let polynomials = || read(&Text::new(&decode::text(bytes)?, self.numbers));
        match reading.as_ref().map(|reading| &reading.matrices[..]) {
            // `i` and `I` are names here. What can only be complex is refused as such.
            Some([a]) if a.is_complex() => polynomials().or_else(|_| constants(a)),
            Some([a]) => constants(a),
            _ => polynomials(),
        }
    }
}

fn read(text: &Text<'_>) -> Result<Matrix<Polynomial>> {
    let (mut parser, mut list, mut shape) = (Parser::new(text), Vec::new(), (0, 0));
    for row in rows(text, literal(text)?)? {
        let cells = cells(row);
        shape = (shape.0 + 1, check_width(text, row, shape, cells.len())?);
        for cell in cells {
            entries::push(&mut list, parser.entry(unquoted(cell.trim()))?)?;
        }
    }
    Ok(Matrix::from_vec(shape.0, shape.1, list)?)
}

/// The text without the comments around it, an assignment, a closing `;` and the name of a constructor.
fn literal<'a>(text: &Text<'a>) -> Result<&'a str> {
    let mut lines = text.all.lines().filter(|line| !is_blank_or_comment(line));
    let first = lines.next().ok_or_else(|| Error::new("the input is empty"))?;
    let last = lines.next_back().unwrap_or(first);
    let literal = &text.all[text.offset(after_assignment(first))..text.offset(last) + last.len()];
    let literal = literal.trim().trim_end_matches([';', '$']);
    let (name, call) = literal.split_at(literal.find(['(', '[']).unwrap_or(0));
    let is_constructor = name.rsplit('.').next().is_some_and(|name| CONSTRUCTORS.contains(&name))
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
    Ok(inside(call).filter(|_| is_constructor).map_or(literal, |argument| unquoted(argument.trim())))
}

/// The rows of `[[a, b], [c, d]]`, of `[a, b]` above `[c, d]`, of `[a b; c d]`, or of a bare table.
fn rows<'a>(text: &Text<'a>, literal: &'a str) -> Result<Vec<&'a str>> {
    const OPENERS: [char; 2] = ['[', '{'];
    let mut rest = inside(literal).filter(|_| literal.starts_with(OPENERS)).unwrap_or(literal).trim();
    if !rest.starts_with(OPENERS) {
        let lines = rest.lines().filter(|line| !is_blank_or_comment(line));
        return Ok(lines.flat_map(|line| line.split(';')).filter(|row| !row.trim().is_empty()).collect());
    }
    let mut rows = Vec::new();
    while !rest.is_empty() {
        let len = group_len(rest).filter(|_| rest.starts_with(OPENERS));
        let row = len.and_then(|len| inside(&rest[..len]));
        let row = row.ok_or_else(|| text.error(rest, "expected a row in brackets that match"))?;
        rest = rest[row.len() + 2..].trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        // SymPy draws an empty row between each two.
        rows.extend(Some(row).filter(|row| !row.trim().is_empty()));
    }
    Ok(rows)
}

/// Commas separate the cells of a row; or else tabs; or else spaces, as in MATLAB: `a - b` is one, `a -b` two.
fn cells(row: &str) -> Vec<&str> {
    const OPERATORS: [char; 5] = ['+', '-', '*', '/', '^'];
    let row = row.trim();
    if let Some(mark) = [',', '\t'].into_iter().find(|&mark| row.contains(mark)) {
        return row.strip_suffix(mark).unwrap_or(row).split(mark).collect();
    }
    let (mut cells, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (at, c) in row.char_indices() {
        depth = (depth + usize::from(c == '(')).saturating_sub(usize::from(c == ')'));
        let (before, after) = row.split_at(at);
        if depth == 0 && !c.is_whitespace() && before.ends_with(char::is_whitespace) {
            let is_sign = matches!(c, '+' | '-') && !after[1..].starts_with(char::is_whitespace);
            if !before.trim_end().ends_with(OPERATORS) && (is_sign || !OPERATORS.contains(&c)) {
                cells.push(&row[std::mem::replace(&mut start, at)..at]);
            }
        }
    }
    cells.push(&row[start..]);
    cells
}

/// What lies between a pair of brackets that are the ends of `text`.
fn inside(text: &str) -> Option<&str> {
    let pairs = [('(', ')'), ('[', ']'), ('{', '}')];
    let between = pairs.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close));
    between.filter(|_| group_len(text) == Some(text.len()))
}

fn unquoted(text: &str) -> &str {
    ['"', '\''].iter().find_map(|&mark| text.strip_prefix(mark)?.strip_suffix(mark)).unwrap_or(text)
}
