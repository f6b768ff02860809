//! The rows of an edge list, and their cells.

use rustc_hash::FxHashSet;

use super::edges::Way;
use crate::io::entries::push;
use crate::io::number::{Flaw, is_decimal};
use crate::io::table::Separator;
use crate::io::text::{
    Text, after_assignment, after_gap, after_prompt, content_lines, group_len, records, without_comment,
};
use crate::io::{Result, quote};

/// No more lines than this stand above the edges, so the later ones show the separator.
pub(super) const HEADING_LINES: usize = 3;

pub(super) struct Rows<'a> {
    pub(super) lines: Vec<&'a str>,
    pub(super) separator: Separator,
    /// Whether the rows were pairs in brackets, which have no heading.
    pub(super) bracketed: bool,
    /// What a call round the pairs says of their direction.
    pub(super) way: Way,
    pub(super) notes: Vec<String>,
}

impl<'a> Rows<'a> {
    pub(super) fn new(text: &Text<'a>) -> Result<Self> {
        let (mut lines, mut marked, mut declared) = (Vec::new(), Vec::new(), None);
        for record in records(text.all) {
            // After one word, `#b` is the second end and no comment.
            let line = without_comment(record);
            let is_one_word = line.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()).count() == 1;
            let line = if is_one_word && !record[line.len()..].starts_with("# ") { record } else { line };
            match Separator::declared(line) {
                Some(separator) => declared = Some(separator),
                None if record.trim_start().starts_with(['#', '%']) => push(&mut marked, record)?,
                None if line.trim_matches([',', ';', '"', ' ', '\t']).is_empty() => {}
                None => push(&mut lines, line)?,
            }
        }
        check_not_lgl(text, &lines, &marked)?;
        // A terminal answers `>>> G.edges()`.
        let mut notes = Vec::new();
        if let [query, answer, ..] = lines[..]
            && after_prompt(query).is_some_and(|code| code.contains(".edges"))
            && (answer.starts_with('[') || wrapper(answer).is_some())
        {
            notes.push(format!("the code on line {}", text.line_number(lines.remove(0))));
        }
        let call = lines.first().and_then(|line| wrapper(after_assignment(line))).unwrap_or_default();
        let is_directed =
            ["DiGraph", "OutEdge", "InEdge", "OutMulti", "InMulti"].iter().any(|name| call.contains(name));
        let way = if is_directed { Way::One } else { Way::Unstated };
        let pairs = in_brackets(text, &lines)?;
        let bracketed = pairs.is_some();
        if let Some(pairs) = pairs {
            (lines, marked) = (pairs, Vec::new());
        } else if let [line] = lines[..]
            && line.split_terminator(';').all(|row| row.trim().contains([' ', ',']))
        {
            lines = line.split_terminator(';').collect();
        }
        let separator =
            declared.unwrap_or_else(|| separator(if lines.is_empty() { &marked } else { &lines }));
        let mut rows = Self { lines, separator, bracketed, way, notes };
        rows.add_marked(text, &marked)?;
        Ok(Self { lines: separator.without_margin(&rows.lines), ..rows })
    }

    /// Lines that start with `#` or `%` are edges in a list that has such a label as a second end, or that has
    /// no other edges. Otherwise they are comments, and one that looks like an edge is not dropped in silence.
    fn add_marked(&mut self, text: &Text<'a>, marked: &[&'a str]) -> Result<()> {
        let ends = |line: &&'a str| match Vec::from_iter(self.cells(line).take(4))[..] {
            [from, to] | [from, to, _] if from.contains(char::is_alphanumeric) => Some((*line, from, to)),
            _ => None,
        };
        let marked: Vec<_> = marked.iter().filter_map(ends).collect();
        if marked.is_empty() {
            return Ok(());
        }
        let plain = || self.lines.iter().filter_map(ends);
        let targets: FxHashSet<_> = plain().chain(marked.iter().copied()).map(|(_, _, to)| to).collect();
        let vertices: FxHashSet<_> = plain().flat_map(|(_, from, to)| [from, to]).collect();
        let is_glued = |from: &str| from[1..].starts_with(char::is_alphanumeric);
        if targets.iter().any(|to| to.starts_with(['#', '%']) && to.contains(char::is_alphanumeric)) {
            let edges = marked
                .iter()
                .filter(|(_, from, to)| targets.contains(from) || is_glued(from) || vertices.contains(to));
            self.lines.extend(edges.map(|&(line, ..)| line).collect::<Vec<_>>());
            self.lines.sort_by_key(|line| text.offset(line));
        } else if let Some(&(line, from, _)) =
            marked.iter().find(|(_, from, to)| vertices.contains(to) && !vertices.contains(from[1..].trim()))
        {
            if !is_decimal(from[1..].trim()) {
                let cause = "quote it if it is a label, or delete the line";
                return Err(
                    text.error(line, format!("{} could start a comment or an edge: {cause}", quote(from)))
                );
            }
            self.notes
                .push(format!("the comment on line {}, which looks like an edge", text.line_number(line)));
        }
        Ok(())
    }

    /// A title or a size line has spaces, whatever the rows below it have.
    pub(super) fn cells(&self, line: &'a str) -> impl Iterator<Item = &'a str> + Clone + use<'a> {
        let separator = if self.separator.delimits(line) { self.separator } else { Separator::SPACE };
        let bracketed = self.bracketed;
        separator.grouped_cells(line, true).map(move |cell| if bracketed { unquoted(cell) } else { cell })
    }
}

/// In LGL, `# a` starts the neighbours of `a`, and is no comment.
fn check_not_lgl(text: &Text<'_>, lines: &[&str], marked: &[&str]) -> Result<()> {
    let mut heads =
        marked.iter().map(|line| line.strip_prefix("# ").filter(|head| !head.trim().contains(' ')));
    let is_vertex = |head| lines.iter().any(|line| line.split(' ').next() == head);
    if text.all.starts_with("# ")
        && marked.len() > 1
        && heads.clone().all(|head| head.is_some())
        && heads.by_ref().take(16).any(is_vertex)
    {
        return Err(text.error(text.all, "the LGL format is not supported: save the graph as GraphML"));
    }
    Ok(())
}

pub(super) fn unquoted(label: &str) -> &str {
    ['\'', '"'].iter().find_map(|&mark| label.strip_prefix(mark)?.strip_suffix(mark)).unwrap_or(label)
}

/// Refuses what is left of some syntax that was not understood.
pub(super) fn check_label<'a>(text: &Text<'_>, label: &'a str) -> Result<&'a str> {
    let count = |marks: [char; 3]| label.matches(marks).count();
    let is_open = count(OPENING) != count(CLOSING)
        && (label.starts_with(OPENING) || label.ends_with(CLOSING))
        && label.contains(char::is_alphanumeric);
    // What a prompt, an assignment or an operator leaves beside a name.
    let is_mark = |word: &str| word.bytes().all(|byte| b"?.=*<>:'\"([{}])".contains(&byte));
    let mut words = label.split_ascii_whitespace();
    let has_mark =
        words.next().zip(words.next_back()).is_some_and(|(first, last)| is_mark(first) || is_mark(last))
            || words.any(|word| ["=", ":=", "<-"].contains(&word));
    let message = match label {
        "" => "a cell is empty: expected a vertex".into(),
        ".." | "..." | "…" | "⋮" => return Err(text.flawed(label, Flaw::Abbreviated)),
        _ if label.starts_with('"') && label.matches('"').count() == 1 => "this quote is not closed".into(),
        _ if text.all[..text.offset(label)].ends_with(['"', '\'']) => return Ok(label),
        _ if is_open
            || has_mark
            || label.ends_with([':', ','])
            || label.contains("->")
            || label == "{}"
            || label.contains("{'") =>
        {
            format!("expected a vertex, but found {}: quote it if it is a label", quote(label))
        }
        _ => return Ok(label),
    };
    Err(text.error(label, message))
}

/// The first mark that every row has. It must not leave an edge in one cell, as the comma of `a b 0,5` would.
fn separator(lines: &[&str]) -> Separator {
    let sample = &lines[HEADING_LINES.min(lines.len().saturating_sub(1))..];
    let separates = |mark: &Separator| {
        let is_glued = |line: &&str| match mark.grouped_cells(line, true).take(3).collect::<Vec<_>>()[..] {
            [ends, weight] => ends.contains([' ', '\t']) && is_decimal(weight),
            _ => false,
        };
        sample.iter().all(|line| mark.grouped_cells(line, true).nth(1).is_some())
            && !sample.iter().all(is_glued)
    };
    let marks = [Separator::SEMICOLON, Separator::TAB, Separator::COMMA];
    marks.into_iter().find(separates).unwrap_or(Separator::SPACE)
}

const OPENING: [char; 3] = ['[', '(', '{'];
const CLOSING: [char; 3] = [']', ')', '}'];

/// The call of NetworkX that `code` starts with, up to its bracket.
fn wrapper(code: &str) -> Option<&str> {
    const WRAPPERS: [&str; 5] =
        ["EdgeView(", "EdgeDataView(", "Graph(", "add_edges_from(", "add_weighted_edges_from("];
    let call = code.split_inclusive('(').next()?;
    (!call.contains(' ') && WRAPPERS.iter().any(|name| call.ends_with(name))).then_some(call)
}

/// What is inside each pair of brackets, if the edges are `[(0, 1), (1, 2)]`, or such pairs without the outer
/// brackets. Two pairs on a line, as in `(0,0) (0,1)`, are the labels of one edge.
fn in_brackets<'a>(text: &Text<'a>, lines: &[&'a str]) -> Result<Option<Vec<&'a str>>> {
    let Some(first) = lines.first().map(|line| after_assignment(line)) else { return Ok(None) };
    let call = wrapper(first);
    let start = text.onwards(&first[call.map_or(0, str::len)..]);
    let Some(inner) = start.strip_prefix(OPENING) else { return Ok(None) };
    // Commas, and not spaces, separate the edges on one line.
    let holds_edges = |line: &&'a str| {
        let (pairs, rest) = leading_groups(line);
        let is_listed = Separator::COMMA.grouped_cells(line, true).count() == pairs.len();
        let is_labels = pairs.len() == 2 && lines.len() > 1 && !line.trim_end().ends_with(',');
        rest.is_empty() && is_listed && !is_labels
    };
    let has_outer = inner.trim_start().starts_with(OPENING) && (lines.len() == 1 || !holds_edges(&lines[0]));
    if !has_outer {
        let is_loose = holds_edges(&lines[0]) && lines.iter().all(|line| leading_groups(line).1.is_empty());
        return Ok(is_loose.then(|| lines.iter().flat_map(|line| leading_groups(line).0).collect()));
    }
    let (mut pairs, rest) = leading_groups(inner);
    // The third number of a multigraph's edge is its key.
    if call.is_some_and(|call| call.ends_with("MultiEdgeView(")) {
        pairs.iter_mut().for_each(|edge| *edge = edge.rsplit_once(',').map_or(*edge, |(ends, _)| ends));
    }
    let after = rest
        .strip_prefix(CLOSING)
        .and_then(|after| if call.is_some() { after.strip_prefix(')') } else { Some(after) });
    match after.map(|after| content_lines(after.trim_start_matches(';')).next()) {
        Some(None) => Ok(Some(pairs)),
        Some(Some(extra)) => Err(text.error(extra, "expected nothing after the list of edges")),
        None => Err(text.error(rest, "expected an edge in brackets, or the end of the list")),
    }
}

/// What is inside each of the groups that `text` starts with, and the text after them.
fn leading_groups(mut text: &str) -> (Vec<&str>, &str) {
    let mut groups = Vec::new();
    loop {
        text = after_gap(text.trim_start_matches([',', ';', ' ', '\t', '\r', '\n']));
        let Some(len) = group_len(text) else { return (groups, text) };
        groups.push(&text[1..len - 1]);
        text = &text[len..];
    }
}
