//! Matrices of polynomials. A name is an entry here and never a label, so the layouts are few and plain.

use std::io::Read;

use super::polynomial::Parser;
use super::text::{Text, after_assignment, after_gap, after_prompt, check_width, content_lines, group_len};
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

const DETERMINANTS: [&str; 5] = ["det", "Det", "determinant", "Determinant", "matdet"];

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
        let polynomials = || read(&Text::new(&decode::text(bytes)?, self.numbers), self);
        match reading.as_ref().map(|reading| &reading.matrices[..]) {
            // `i` and `I` are names here. What can only be complex is refused as such.
            Some([a]) if a.is_complex() => polynomials().or_else(|_| constants(a)),
            Some([a]) => constants(a),
            _ => polynomials(),
        }
    }
}

fn read(text: &Text<'_>, reader: &Reader) -> Result<Matrix<Polynomial>> {
    let (mut parser, mut list, mut shape) = (Parser::new(text), Vec::new(), (0, 0));
    let literal = literal(text, reader)?;
    // A spreadsheet's semicolons part the cells, and MATLAB's the rows.
    let has_semicolon = |line: &str| line.trim_end_matches([';', ' ']).contains(';');
    let is_sheet =
        literal.contains('\n') && !literal.contains('[') && content_lines(literal).all(has_semicolon);
    for row in if is_sheet { content_lines(literal).collect() } else { rows(text, literal)? } {
        let cells = if is_sheet { row.trim_end_matches([';', ' ']).split(';').collect() } else { cells(row) };
        shape = (shape.0 + 1, check_width(text, row, shape, cells.len())?);
        for cell in cells {
            entries::push(&mut list, parser.entry(unquoted(cell.trim()))?)?;
        }
    }
    Ok(Matrix::from_vec(shape.0, shape.1, list)?)
}

/// Whether `line` only imports a module or declares the variables.
fn is_preamble(line: &str) -> bool {
    let line = after_prompt(line).unwrap_or(line).trim_start();
    let call = line
        .rsplit("= ")
        .next()
        .unwrap_or(line)
        .split_once('(')
        .filter(|(_, rest)| rest.starts_with(['"', '\'']));
    ["import ", "syms "].iter().any(|word| line.starts_with(word))
        || line.starts_with("from ") && line.contains(" import ")
        || call.is_some_and(|(name, _)| matches!(name.rsplit('.').next(), Some("symbols" | "Symbol" | "var")))
}

/// The text without the comments around it, an assignment, a closing `;`, `det` and the name of a constructor.
fn literal<'a>(text: &Text<'a>, reader: &Reader) -> Result<&'a str> {
    let mut lines = content_lines(text.all).skip_while(|line| is_preamble(line));
    let first = lines.next().ok_or_else(|| Error::new("the input is empty"))?;
    let last = lines.last().unwrap_or(first);
    let literal = &text.all[text.offset(after_assignment(first))..text.offset(last) + last.len()];
    let mut literal = literal.trim().trim_end_matches([';', '$']);
    if reader.inside_det {
        let method = [".det()", ".determinant()"].iter().find_map(|method| literal.strip_suffix(method));
        literal = method.or(argument(literal, &DETERMINANTS)).unwrap_or(literal);
    }
    Ok(argument(literal, &CONSTRUCTORS)
        .map_or(literal, |argument| unquoted(argument.trim_start_matches("SR,").trim())))
}

/// The argument, if `code` is a call of one of `names`.
fn argument<'a>(code: &'a str, names: &[&str]) -> Option<&'a str> {
    let (name, call) = code.split_at(code.find(['(', '['])?);
    let is_known = names.contains(&name.rsplit('.').next()?)
        && name.chars().all(|c| c.is_ascii_alphanumeric() || c == '.');
    inside(call).filter(|_| is_known).map(str::trim)
}

/// The rows of `[[a, b], [c, d]]`, of `[a, b]` above `[c, d]`, of `[a b; c d]`, or of a bare table.
fn rows<'a>(text: &Text<'a>, literal: &'a str) -> Result<Vec<&'a str>> {
    const OPENERS: [char; 2] = ['[', '{'];
    let mut rest = inside(literal).filter(|_| literal.starts_with(OPENERS)).unwrap_or(literal).trim();
    if !rest.starts_with(OPENERS) {
        return Ok(content_lines(rest)
            .flat_map(|line| line.split(';'))
            .filter(|row| !row.trim().is_empty())
            .collect());
    }
    let (mut rows, is_prompted) =
        (Vec::new(), content_lines(text.all).next().and_then(after_prompt).is_some());
    while !rest.is_empty() {
        let len = group_len(rest).filter(|_| rest.starts_with(OPENERS));
        let row = len.and_then(|len| inside(&rest[..len]));
        let row = row.ok_or_else(|| text.error(rest, "expected a row in brackets that match"))?;
        rest = after_gap(&rest[row.len() + 2..]);
        // The prompt of a continued line. Without one before the first, the dots would stand for more rows.
        let continued = ["....:", "...:", "..."].iter().find_map(|prompt| rest.strip_prefix(prompt));
        rest = continued
            .filter(|rest| is_prompted && !rest.starts_with([',', '\r', '\n']))
            .map_or(rest, after_gap);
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
