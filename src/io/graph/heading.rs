//! What may stand above the edges: a title, the names of the columns, and the size.

use super::rows::{HEADING_LINES, Rows};
use crate::io::number::{Flaw, is_decimal};
use crate::io::text::Text;
use crate::io::{Result, quote};

/// What programs call the two ends of an edge.
const END_NAMES: [[&str; 2]; 12] = [
    ["source", "target"],
    ["source", "destination"],
    ["origin", "destination"],
    ["from", "to"],
    ["src", "dst"],
    ["src", "dest"],
    ["start", "end"],
    ["tail", "head"],
    ["parent", "child"],
    ["node1", "node2"],
    ["v1", "v2"],
    ["u", "v"],
];

#[derive(Default)]
pub(super) struct Heading {
    /// The number of lines of words.
    pub(super) lines: usize,
    /// Whether each row starts with its own label, as pandas and R write it.
    pub(super) row_labels: bool,
}

impl Heading {
    /// The opening lines that are not edges. None of their cells is a vertex of a later line, so as edges
    /// they could only disconnect the graph.
    pub(super) fn find<'a>(text: &Text<'a>, rows: &Rows<'a>) -> Result<Self> {
        let is_heading = |&count: &usize| {
            let (above, below) = rows.lines.split_at(count);
            above.iter().all(|line| is_caption(text, rows, line, below))
        };
        let Some(lines) = (1..rows.lines.len().min(HEADING_LINES + 1)).rfind(is_heading) else {
            return Ok(Self::default());
        };
        let line = rows.lines[lines - 1];
        let names: Vec<_> = rows.cells(line).collect();
        let has_corner = names.first().is_some_and(|name| name.is_empty());
        let ends = end_columns(&names);
        if ends.is_some_and(|column| column != usize::from(has_corner)) {
            let message =
                format!("the two vertices must be the first columns, but those are {}", quote(line));
            return Err(text.error(line, message));
        }
        let below = &rows.lines[lines..];
        let counts_from = |first: usize| {
            below.iter().zip(first..).all(|(line, index)| {
                let mut cells = rows.cells(line);
                cells.next().is_some_and(|cell| cell.parse() == Ok(index)) && cells.count() == names.len()
            })
        };
        Ok(Self { lines, row_labels: has_corner || ends.is_some() && (counts_from(0) || counts_from(1)) })
    }

    pub(super) fn notes(&self, text: &Text<'_>, rows: &Rows<'_>) -> Vec<String> {
        let lines = rows.lines[..self.lines].iter();
        let notes = lines.map(|line| format!("the heading on line {}", text.line_number(line)));
        notes.chain(self.row_labels.then(|| "the row labels".into())).collect()
    }
}

/// The first of two neighbouring columns that are named as the ends of an edge.
fn end_columns(names: &[&str]) -> Option<usize> {
    names.windows(2).position(|pair| {
        END_NAMES.iter().any(|ends| ends.iter().zip(pair).all(|(end, name)| name.eq_ignore_ascii_case(end)))
    })
}

fn is_caption<'a>(text: &Text<'a>, rows: &Rows<'a>, line: &'a str, below: &[&'a str]) -> bool {
    let cells: Vec<_> = rows.cells(line).collect();
    let is_word = |cell: &str| text.grammar.exact(cell).err() == Some(Flaw::Word);
    let mut vertices = below.iter().flat_map(|line| rows.cells(line).take(2));
    match cells[..] {
        ["", _, _, ..] => return below.iter().all(|line| rows.cells(line).next() != Some("")),
        [first, ..] if is_word(first) => {}
        _ => return false,
    }
    if vertices.clone().any(|vertex| cells.iter().take(2).any(|&cell| cell == vertex && is_word(cell))) {
        return false;
    }
    let is_set_apart =
        !rows.separator.delimits(line) && below.iter().all(|line| rows.separator.delimits(line));
    // `u v` and `v1 v2` are likely labels where the other vertices are words too.
    let is_named = end_columns(&cells).is_some_and(|column| cells[column].len() > "v1".len());
    match cells[..] {
        [_] => vertices.all(is_decimal) || cells[0].contains(' '),
        [_, _] => is_named || is_set_apart || is_word(cells[1]) && vertices.all(is_decimal),
        [_, _, third] => is_set_apart || is_word(third) && !third.starts_with('{'),
        _ => is_set_apart || vertices.all(is_decimal) || is_word(cells[2]) && !cells[2].starts_with('{'),
    }
}

/// The `N M` on a line, if that is what it holds.
pub(super) fn size<'a>(rows: &Rows<'a>, line: &'a str) -> Option<[usize; 2]> {
    let counts: Vec<_> = rows.cells(line).take(3).map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    counts.try_into().ok()
}
