//! The rows of an edge list, and their cells.

use crate::io::entries::push;
use crate::io::number::is_decimal;
use crate::io::table::Separator;
use crate::io::text::{Text, after_assignment, content_lines};
use crate::io::{Error, Result, Setting};

/// No more lines than this stand above the edges, so the later ones show the separator.
pub(super) const HEADING_LINES: usize = 3;

pub(super) struct Rows<'a> {
    pub(super) lines: Vec<&'a str>,
    pub(super) separator: Separator,
    /// Whether the rows were pairs in brackets, which have no heading.
    pub(super) bracketed: bool,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &Text<'a>) -> Result<Self> {
        let (mut lines, mut declared) = (Vec::new(), None);
        for line in content_lines(text.all) {
            match Separator::declared(line) {
                Some(separator) => declared = Some(separator),
                None if line.trim_matches([',', ';', '"', ' ', '\t']).is_empty() => {}
                None => push(&mut lines, line)?,
            }
        }
        let literal = lines.first().map(|line| after_assignment(line)).filter(|line| opens_list(text, line));
        if let Some(start) = literal {
            lines = in_brackets(text, start)?;
        } else if let [line] = lines[..]
            && line.split_terminator(';').all(|row| row.trim().contains([' ', ',']))
        {
            lines = line.split_terminator(';').collect();
        }
        let separator = declared.unwrap_or_else(|| separator(&lines));
        Ok(Self { lines: separator.without_margin(&lines), separator, bracketed: literal.is_some() })
    }

    /// A title or a size line has spaces, whatever the rows below it have.
    pub(super) fn cells(&self, line: &'a str) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let separator = if self.separator.delimits(line) { self.separator } else { Separator::SPACE };
        let (bracketed, unquoted) =
            (self.bracketed, |cell: &'a str| cell.strip_prefix('\'')?.strip_suffix('\''));
        separator.cells(line).map(move |cell| unquoted(cell).filter(|_| bracketed).unwrap_or(cell))
    }
}

/// The first mark that every row has. It must not leave an edge in one cell, as the comma of `a b 0,5` would.
fn separator(lines: &[&str]) -> Separator {
    let sample = &lines[HEADING_LINES.min(lines.len().saturating_sub(1))..];
    let separates = |mark: &Separator| {
        let is_glued = |line: &&str| match mark.cells(line).take(3).collect::<Vec<_>>()[..] {
            [ends, weight] => ends.contains([' ', '\t']) && is_decimal(weight),
            _ => false,
        };
        sample.iter().all(|line| mark.cells(line).nth(1).is_some()) && !sample.iter().all(is_glued)
    };
    let marks = [Separator::SEMICOLON, Separator::TAB, Separator::COMMA];
    marks.into_iter().find(separates).unwrap_or(Separator::SPACE)
}

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

/// Two brackets open a list of pairs, whereas one may start a label such as `(0,0)`.
fn opens_list(text: &Text<'_>, line: &str) -> bool {
    text.onwards(line).strip_prefix(OPENING).is_some_and(|rest| rest.trim_start().starts_with(OPENING))
}

/// What is inside each inner pair of brackets in `[(0, 1), (1, 2)]`.
fn in_brackets<'a>(text: &Text<'a>, start: &'a str) -> Result<Vec<&'a str>> {
    let (mut rest, mut lines) = (&text.onwards(start)[1..], Vec::new());
    loop {
        rest = rest.trim_start_matches([',', ' ', '\t', '\n']);
        let Some((line, after)) = rest.strip_prefix(OPENING).and_then(|rest| rest.split_once(CLOSING)) else {
            break;
        };
        if line.contains(OPENING) {
            return Err(text.error(line, "expected two vertices and perhaps a weight, without more brackets"));
        }
        push(&mut lines, line)?;
        rest = after;
    }
    match rest.strip_prefix(CLOSING).map(|after| content_lines(after.trim_start_matches(';')).next()) {
        Some(None) => Ok(lines),
        Some(Some(extra)) => Err(text.error(extra, "expected nothing after the list of edges")),
        None => Err(text.error(rest, "expected an edge in brackets, or the end of the list")),
    }
}

pub(super) fn not_a_list(found: &str) -> Error {
    Error::new(format!("expected a list of edges as text, but found {found}")).settled_by(Setting::Adjacency)
}
