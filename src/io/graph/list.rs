//! Edges between labelled vertices.

use std::borrow::Cow;
use std::collections::HashMap;

use num_rational::BigRational;

use super::heading::{self, Heading};
use super::rows::Rows;
use crate::io::entries::push;
use crate::io::number::{Flaw, Number};
use crate::io::table::{Dialect, decimal_mark};
use crate::io::text::Text;
use crate::io::{DecimalMark, Numbers, Reader, Result, Setting, decode, parse_number, quote};
use crate::number::convert::to_ratio;

/// The edges of a multigraph. Its vertices are numbered from 0, in the order in which their labels appear.
#[derive(Clone, Debug, Default)]
pub struct EdgeList {
    numbers: HashMap<String, usize>,
    /// From the size line, which may count vertices that no edge names.
    declared: Option<usize>,
    edges: Vec<(usize, usize, Number)>,
    notes: Vec<String>,
}

impl EdgeList {
    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.declared.unwrap_or(self.numbers.len())
    }

    /// Each edge as `(from, to, weight)`. A weight that is not given is 1.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize, BigRational)> {
        self.edges.iter().map(|(from, to, weight)| (*from, *to, to_ratio(&weight.clone().into())))
    }

    /// The vertex with this label. If the size line counts vertices that no edge names, any other number up
    /// to that count stands for one of them.
    pub fn vertex(&self, label: &str) -> Option<usize> {
        let label = decode::plain_characters(label);
        let (label, named, all) = (canonical(label.trim()), self.numbers.len(), self.vertices());
        let is_unnamed = named < all && label.parse().is_ok_and(|number: usize| number <= all);
        self.numbers.get(&*label).copied().or(is_unnamed.then_some(named))
    }

    /// The label of a vertex that an edge names. This searches all the labels.
    pub fn label(&self, vertex: usize) -> Option<&str> {
        self.numbers.iter().find(|&(_, &number)| number == vertex).map(|(label, _)| &label[..])
    }

    /// What was skipped, as in [`Reading::notes`](crate::io::Reading::notes).
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    fn number(&mut self, label: &str) -> Result<usize> {
        let (label, next) = (canonical(label), self.numbers.len());
        if let Some(&number) = self.numbers.get(&*label) {
            return Ok(number);
        }
        let bytes = (2 * next * size_of::<(String, usize)>()) as u64;
        self.numbers.try_reserve(1).map_err(|_| crate::Error::OutOfMemory { bytes })?;
        self.numbers.insert(label.into_owned(), next);
        Ok(next)
    }

    /// Adds the edge on `line`.
    fn push<'a>(
        &mut self,
        dialect: &Dialect<'a>,
        line: &'a str,
        mut cells: impl Iterator<Item = &'a str>,
    ) -> Result<()> {
        let text = dialect.text;
        text.reach(line)?;
        let expected = || {
            let found = quote(line.trim());
            text.error(line, format!("expected two vertices and perhaps a weight, but found {found}"))
        };
        let (from, to) = cells.next().zip(cells.next()).ok_or_else(expected)?;
        if let Some(blank) = [from, to].into_iter().find(|label| label.is_empty()) {
            return Err(text.error(blank, "a cell is empty: expected a vertex"));
        }
        if let Some(open) =
            [from, to].into_iter().find(|label| label.starts_with('"') && label.matches('"').count() == 1)
        {
            return Err(text.error(open, "this quote is not closed: a label must be on one line"));
        }
        if let Some(dots) = [from, to].into_iter().find(|label| ["..", "...", "…", "⋮"].contains(label)) {
            return Err(text.flawed(dots, Flaw::Abbreviated));
        }
        let weight = match (cells.next(), cells.next()) {
            (None | Some("{}"), None) => None,
            // NetworkX writes the data of an edge as a dictionary.
            (Some("{'weight':"), Some(value)) if cells.next().is_none() => {
                Some(value.strip_suffix('}').ok_or_else(expected)?)
            }
            (weight, None) => weight,
            _ => return Err(expected().settled_by(Setting::Adjacency)),
        };
        let weight = weight.map(|cell| dialect.number(cell).map_err(|flaw| text.flawed(cell, flaw)));
        let edge = (self.number(from)?, self.number(to)?, weight.transpose()?.unwrap_or(Number::Word(1)));
        push(&mut self.edges, edge)
    }

    /// Checks the size on `line` against the edges that follow it.
    fn check_size(&self, text: &Text<'_>, line: &str, [vertices, edges]: [usize; 2]) -> Result<()> {
        let message = match (self.numbers.len(), self.edges.len()) {
            (_, found) if found < edges => {
                format!("expected {edges} edges, but found {found}: the file is cut short")
            }
            (_, found) if found > edges => format!("expected {edges} edges, but found {found}"),
            (found, _) if found > vertices => {
                format!("expected {vertices} vertices, but the edges name {found}")
            }
            _ => return Ok(()),
        };
        Err(text.error(line, message))
    }
}

/// `2.0` and `2.000e+00`, as programs write a column of floats, are the vertex `2`.
fn canonical(label: &str) -> Cow<'_, str> {
    // A short text and a short exponent keep the value short.
    const LONGEST_MANTISSA: usize = 32;
    let (mantissa, exponent) = label.split_once(['e', 'E']).unwrap_or((label, ""));
    let is_short = mantissa.len() <= LONGEST_MANTISSA && exponent.len() <= "+00".len();
    let is_float = mantissa.contains('.') && is_short && label.parse::<f64>().is_ok();
    let value = is_float.then(|| parse_number(label, Numbers::Exact).ok()).flatten();
    value.filter(BigRational::is_integer).map_or(label.into(), |value| value.to_string().into())
}

pub(super) fn read<'a>(text: &'a Text<'a>, reader: &Reader) -> Result<EdgeList> {
    let rows = &Rows::new(text)?;
    let may_have_heading = !rows.bracketed && reader.size_line != Some(false);
    let heading = if may_have_heading { Heading::find(text, rows) } else { Heading::default() };
    let lines = &rows.lines[heading.lines..];
    let &first = lines.first().ok_or_else(|| text.error(text.end(), "there is no graph: expected edges"))?;
    let cells = |line| heading.cells(rows, line).into_iter();
    if reader.size_line.is_none() {
        check_not_adjacency(text, lines, cells)?;
    }
    let weights: Vec<_> = lines.iter().filter_map(|line| cells(line).nth(2)).collect();
    let lacks_weight = |line: &&&'a str| rows.separator.closes(line) && cells(line).len() == 2;
    // A spreadsheet pads the size line too.
    let unsized_lines = &lines[usize::from(reader.size_line == Some(true))..];
    if let Some(line) = unsized_lines.iter().find(lacks_weight).filter(|_| !weights.is_empty()) {
        return Err(text.error(&line[line.len()..], "a cell is empty: expected a weight"));
    }
    let dialect =
        Dialect { text, separator: rows.separator, mark: mark(text, rows, &weights, reader)?, scale: None };
    let edges = |lines: &[&'a str]| -> Result<EdgeList> {
        let mut list = EdgeList { notes: heading.notes(text, rows), ..EdgeList::default() };
        lines.iter().try_for_each(|line| list.push(&dialect, line, cells(line)))?;
        Ok(list)
    };
    // A heading of words may be all that was meant by a header.
    let is_sized = reader.size_line == Some(true) && heading.lines == 0;
    let size = heading::size(rows, first).filter(|_| may_have_heading);
    let Some(size) = size.filter(|&[_, edges]| is_sized || edges == lines.len() - 1) else {
        let message =
            format!("expected the numbers of vertices and edges, but found {}", quote(first.trim()));
        return if is_sized { Err(text.error(first, message)) } else { edges(lines) };
    };
    let list = edges(&lines[1..])?;
    match list.check_size(text, first, size) {
        Err(_) if !is_sized => edges(lines),
        Ok(()) if reader.size_line.is_none() => {
            let message = format!(
                "{} is ambiguous: it could be an edge, or a header with the numbers of vertices and edges",
                quote(first.trim())
            );
            Err(text.error(first, message).settled_by(Setting::SizeLine))
        }
        checked => checked.map(|()| EdgeList { declared: Some(size[0]), ..list }),
    }
}

/// The decimal mark of the weights. Labels have no say in it.
fn mark<'a>(text: &Text<'a>, rows: &Rows<'a>, weights: &[&'a str], reader: &Reader) -> Result<DecimalMark> {
    let with_quotes = |&weight: &&'a str| {
        let (start, end) = (text.offset(weight), text.offset(weight) + weight.len());
        let is_quoted = text.all[..start].ends_with('"') && text.all[end..].starts_with('"');
        if is_quoted { &text.all[start - 1..=end] } else { weight }
    };
    let found = || decimal_mark(text, &weights.iter().map(with_quotes).collect::<Vec<_>>(), rows.separator);
    reader.decimal_mark.map_or_else(found, Ok)
}

/// Three rows of three numbers are three weighted edges, or the matrix of a graph on three vertices. The
/// matrix is likely if its diagonal is zero, which would give the last edge no weight.
fn check_not_adjacency<'a, Cells: Iterator<Item = &'a str>>(
    text: &Text<'a>,
    lines: &[&'a str],
    cells: impl Fn(&'a str) -> Cells,
) -> Result<()> {
    let is_matrix_row = |(index, line): (usize, &&'a str)| {
        cells(line).count() == 3 && cells(line).nth(index).is_some_and(|cell| canonical(cell) == "0")
    };
    if lines.len() == 3 && lines.iter().enumerate().all(is_matrix_row) {
        let message = "the table is ambiguous: it could be three weighted edges, or an adjacency matrix";
        return Err(text.error(lines[0], message).settled_by(Setting::Adjacency));
    }
    Ok(())
}
