//! What may stand above the edges: a title, the names of the columns, and the size.

use super::rows::{HEADING_LINES, Rows};
use crate::io::number::{Flaw, is_decimal};
use crate::io::text::{Text, after_assignment};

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

/// Names of columns whose numbers are no weights.
const NO_WEIGHTS: [&str; 8] = ["id", "key", "index", "label", "type", "year", "date", "timestamp"];

#[derive(Default)]
pub(super) struct Heading {
    /// The number of lines of words.
    pub(super) lines: usize,
    /// Whether each row starts with its own label, as pandas and R write it.
    row_labels: bool,
    /// The columns of the two ends and of any weight, where their names put them out of the usual order.
    columns: Option<Vec<usize>>,
    /// The number of names.
    width: usize,
}

impl Heading {
    /// The opening lines that are not edges. None of their cells is a vertex of a later line, so as edges
    /// they could only disconnect the graph.
    pub(super) fn find<'a>(text: &Text<'a>, rows: &Rows<'a>) -> Self {
        let is_heading = |&count: &usize| {
            let (above, below) = rows.lines.split_at(count);
            above.iter().all(|line| is_caption(text, rows, line, below))
        };
        let is_frame = is_printed_frame(rows);
        let most = rows.lines.len().min(HEADING_LINES + 1);
        let Some(lines) = is_frame.then_some(1).or_else(|| (1..most).rfind(is_heading)) else {
            return Self::default();
        };
        let (above, below) = rows.lines.split_at(lines);
        let mut captions = above.iter().map(|line| rows.cells(line).collect::<Vec<_>>());
        let Some((ends, names)) =
            captions.clone().find_map(|names| Some((end_columns(&names).or(paired_columns(&names))?, names)))
        else {
            return Self {
                lines,
                row_labels: is_frame || captions.any(|names| has_corner(&names)),
                ..Self::default()
            };
        };
        let width = names.len();
        let row_labels =
            is_frame || below.iter().all(|line| rows.cells(line).count() == width + 1) && counts(rows, below);
        // A column without the name is the weight only if it is the one column after the ends, and no text.
        let first = usize::from(has_corner(&names));
        let in_place = ends[0].min(ends[1]) == first
            && ends[0].max(ends[1]) == first + 1
            && width == first + 3
            && NO_WEIGHTS.iter().all(|name| !names[first + 2].eq_ignore_ascii_case(name))
            && below.iter().any(|line| {
                rows.cells(line)
                    .nth(first + 2 + usize::from(row_labels))
                    .is_none_or(|cell| !cell.chars().all(|c| c.is_alphabetic() || c == ' '))
            });
        let weight = column(&names, "weight").or(column(&names, "weights")).or(in_place.then_some(first + 2));
        let columns: Vec<_> = ends.into_iter().chain(weight).collect();
        let is_usual = columns.iter().copied().eq(0..width);
        Self { lines, row_labels, columns: (!is_usual).then_some(columns), width }
    }

    /// The two ends on `line`, and what follows them. A row that is wider than the names is left as it is.
    pub(super) fn cells<'a>(&self, rows: &Rows<'a>, line: &'a str) -> Vec<&'a str> {
        let cells: Vec<_> = rows.cells(line).skip(self.row_labels.into()).collect();
        let Some(columns) = self.columns.as_ref().filter(|_| cells.len() <= self.width) else { return cells };
        columns.iter().map(|&column| cells.get(column).copied().unwrap_or(&line[line.len()..])).collect()
    }

    pub(super) fn notes(&self, text: &Text<'_>, rows: &Rows<'_>) -> Vec<String> {
        let lines = rows.lines[..self.lines].iter();
        let lines = lines.map(|line| format!("the heading on line {}", text.line_number(line)));
        let others = self.columns.as_ref().filter(|columns| columns.len() < self.width).map(|columns| {
            format!("every column but the two ends{}", if columns.len() > 2 { " and the weight" } else { "" })
        });
        lines.chain(self.row_labels.then(|| "the row labels".into())).chain(others).collect()
    }
}

fn column(names: &[&str], wanted: &str) -> Option<usize> {
    names.iter().position(|name| name.eq_ignore_ascii_case(wanted))
}

/// The columns that are named as the ends of an edge.
fn end_columns(names: &[&str]) -> Option<[usize; 2]> {
    END_NAMES.iter().find_map(|[from, to]| Some([column(names, from)?, column(names, to)?]))
}

/// The last two of `id`, `node_a` and `node_b`: names that differ only in their last character.
fn paired_columns(names: &[&str]) -> Option<[usize; 2]> {
    let &[first, from, to] = names else { return None };
    let stem = from.strip_suffix(['1', 'a', 'A']).filter(|stem| !first.starts_with(stem))?;
    (to.strip_suffix(['2', 'b', 'B']) == Some(stem)).then_some([1, 2])
}

/// Whether pandas or R printed the rows: each has a label, and the names are aligned with the other cells.
fn is_printed_frame(rows: &Rows<'_>) -> bool {
    let [head, below @ ..] = &rows.lines[..] else { return false };
    let names: Vec<_> = rows.cells(head).collect();
    let are_names = !names.iter().any(|name| is_decimal(name)) || ["0", "1", "2"].starts_with(&names);
    let is_aligned = |line: &&str| {
        line.trim_end().chars().count() == head.trim_end().chars().count()
            && rows.cells(line).count() == names.len() + 1
    };
    head.starts_with("  ")
        && names.len() > 1
        && are_names
        && !below.is_empty()
        && below.iter().all(is_aligned)
}

/// Whether the names start with the empty cell above a column of row labels.
fn has_corner(names: &[&str]) -> bool {
    matches!(names, ["", second, _, ..] if !second.is_empty())
}

/// Whether the first cells count from 0 or from 1.
fn counts<'a>(rows: &Rows<'a>, lines: &[&'a str]) -> bool {
    let index = |line| rows.cells(line).next()?.parse::<usize>().ok();
    (0..=1).any(|first| lines.iter().zip(first..).all(|(&line, count)| index(line) == Some(count)))
}

fn is_caption<'a>(text: &Text<'a>, rows: &Rows<'a>, line: &'a str, below: &[&'a str]) -> bool {
    let cells: Vec<_> = rows.cells(line).collect();
    let is_word = |cell: &str| text.grammar.exact(cell).err() == Some(Flaw::Word);
    let mut vertices = below.iter().flat_map(|line| rows.cells(line).take(2));
    // After a prompt or an assignment, an edge is still an edge.
    let statement = after_assignment(line);
    let is_end = |cell: &&str| is_decimal(cell) || vertices.clone().any(|vertex| vertex == *cell);
    if statement.len() < line.trim_start().len() && rows.cells(statement).take(2).filter(is_end).count() == 2
    {
        return false;
    }
    match cells[..] {
        // A line of units.
        ["", "", .., last] => return is_word(last) || last == "-",
        ["", _, _, ..] => return end_columns(&cells).is_some() || counts(rows, below),
        [first, ..] if is_word(first) => {}
        _ => return false,
    }
    if vertices.clone().any(|vertex| cells.iter().take(2).any(|&cell| cell == vertex && is_word(cell))) {
        return false;
    }
    let is_set_apart =
        !rows.separator.delimits(line) && below.iter().all(|line| rows.separator.delimits(line));

    match cells[..] {
        _ if is_names(rows, line) => true,
        [_] => vertices.all(is_decimal) || cells[0].contains(' '),
        [_, _] => is_set_apart || is_word(cells[1]) && vertices.all(is_decimal),
        [_, _, third] => is_set_apart || is_word(third) && !third.starts_with('{'),
        _ => is_set_apart || vertices.all(is_decimal) || is_word(cells[2]) && !cells[2].starts_with('{'),
    }
}

/// Whether `line` holds the names of the two ends. `u v` and `v1 v2` are as likely to be labels.
pub(super) fn is_names<'a>(rows: &Rows<'a>, line: &'a str) -> bool {
    let cells: Vec<_> = rows.cells(line).collect();
    end_columns(&cells).is_some_and(|[from, _]| cells[from].len() > "v1".len())
}

/// The `N M` on a line, if that is what it holds.
pub(super) fn size<'a>(rows: &Rows<'a>, line: &'a str) -> Option<[usize; 2]> {
    let counts: Vec<_> = rows.cells(line).take(3).map(|cell| cell.parse().ok()).collect::<Option<_>>()?;
    counts.try_into().ok()
}
