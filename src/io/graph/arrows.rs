//! Edges with an operator between their ends: `a -- b`, `a -> b 2`, `{1 <-> 2, 2 <-> 3}`, `1-2`.

use rustc_hash::FxHashSet;

use super::edges::{EdgeList, Way, canonical};
use super::neighbours::{self, Row};
use super::rows::{check_label, unquoted};
use crate::io::number::{Number, is_decimal};
use crate::io::table::Separator;
use crate::io::text::{Text, after_assignment, content_lines, group_len};
use crate::io::{Reader, Result, Setting, quote};

/// The plain hyphen is also a sign, and a part of names.
const BOTH_WAYS: [&str; 9] = ["<-->", "<->", "<=>", "---", "--", "↔", "—", "\\[UndirectedEdge]", "-"];
const FORWARD: [&str; 5] = ["-->", "->", "=>", "→", "\\[DirectedEdge]"];
const BACKWARD: [&str; 3] = ["<--", "<-", "←"];

pub(super) fn is_operator(word: &str) -> bool {
    BOTH_WAYS.iter().chain(&FORWARD).chain(&BACKWARD).any(|&operator| operator == word)
}

/// What comes before the first operator outside quotes, the operator, and the rest. A hyphen counts if it
/// has spaces on both sides or, where it may be `tight`, on neither.
fn split(edge: &str, tight: bool) -> Option<[&str; 3]> {
    let mut quoted = false;
    edge.match_indices(['"', '-', '<', '=', '\\', '↔', '—', '→', '←']).find_map(|(at, mark)| {
        quoted ^= mark == "\"";
        let (before, rest) = edge.split_at(at);
        let operators = BOTH_WAYS.iter().chain(&FORWARD).chain(&BACKWARD);
        let (operator, after) = rest.split_at(
            operators.filter(|operator| rest.starts_with(**operator)).map(|operator| operator.len()).max()?,
        );
        let spaces = [before.ends_with([' ', '\t']), after.starts_with([' ', '\t'])];
        let counts =
            operator != "-" || spaces == [true; 2] || tight && spaces == [false; 2] && !before.ends_with(',');
        (!quoted && counts && !before.trim().is_empty()).then_some([before.trim(), operator, after.trim()])
    })
}

/// The text of each edge, or chain of edges. A comma ends one if another follows it.
fn pieces<'a>(text: &Text<'a>, tight: bool) -> Vec<&'a str> {
    let start = content_lines(text.all).next().map_or(text.all, |line| text.onwards(after_assignment(line)));
    let mut inner = start.trim_end().trim_end_matches(';');
    inner = inner.strip_prefix("Graph").filter(|rest| rest.starts_with('[')).unwrap_or(inner);
    let whole = inner;
    while group_len(inner) == Some(inner.len()) {
        inner = inner[1..inner.len() - 1].trim();
    }
    let lines = content_lines(if inner.len() < whole.len() { inner } else { text.all });
    let pieces = lines.flat_map(|line| line.split(';')).flat_map(|piece| {
        let mut cells = Separator::COMMA.grouped_cells(piece, true);
        let is_list = !piece.contains('"') && cells.all(|cell| split(cell, tight).is_some());
        piece.split(move |c| is_list && c == ',')
    });
    pieces.map(|piece| piece.trim().trim_end_matches(',')).filter(|piece| !piece.is_empty()).collect()
}

/// The graph, if the text has operators. Where they could be parts of labels, every line must have one.
pub(super) fn read<'a>(text: &Text<'a>, reader: &Reader) -> Option<Result<EdgeList>> {
    let last = content_lines(text.all).filter(|line| line.contains(char::is_alphanumeric)).last()?;
    let tight = split(last, false).is_none();
    let [_, operator, _] = split(last, tight)?;
    let pieces = pieces(text, tight);
    let is_title = |piece: &&&str| {
        split(piece, tight).is_none() && piece.contains(char::is_alphabetic) && piece.contains([' ', ':'])
    };
    let (title, edges) = pieces.split_at(pieces.iter().take(1).filter(is_title).count());
    let has_all = edges.iter().all(|edge| split(edge, tight).is_some());
    // A table whose labels hold hyphens has two such cells, or one and a plain label.
    let is_table = |edge: &&str| {
        let cells = [Separator::SEMICOLON, Separator::TAB, Separator::COMMA, Separator::SPACE];
        cells.iter().any(|separator| {
            let cells: Vec<_> = separator.cells(edge).take(3).collect();
            cells.len() > 1 && !cells.iter().any(|cell| is_operator(cell)) && (tight || !is_decimal(cells[1]))
        })
    };
    let is_paired = content_lines(text.all).count() > 1
        && content_lines(text.all).all(|line| {
            [Separator::COMMA, Separator::SEMICOLON]
                .iter()
                .any(|mark| mark.cells(line).count() == 2 && !mark.closes(line))
        });
    if operator == "-" && (!has_all || is_paired || edges.iter().any(is_table)) {
        return (tight && has_all && reader.size_line.is_none())
            .then(|| check_labels(text, edges).err().map(Err))?;
    }
    if !has_all && !last.split_ascii_whitespace().any(is_operator) {
        return None;
    }
    let mut list = EdgeList::default();
    list.notes.extend(title.iter().map(|title| format!("the heading on line {}", text.line_number(title))));
    let rows: Result<Vec<_>> = edges.iter().map(|edge| push(text, &mut list, edge, tight)).collect();
    Some(rows.and_then(|rows| {
        // `1 -> 2 -> 5` and `1 -> 2 5` are also how a list of neighbours is printed.
        let has_two = rows.iter().any(|(_, rest)| rest.len() > 1);
        if FORWARD.contains(&operator)
            && has_two
            && reader.size_line.is_none()
            && neighbours::are_complete(&rows)
        {
            let message =
                "this is ambiguous: it could be edges or, with a colon after each first vertex, neighbours";
            return Err(text.error(edges[0], message).settled_by(Setting::SizeLine));
        }
        Ok(list)
    }))
}

/// Refuses `a-b 5`, `b-c 2` as a table, since the halves of its first labels would make a graph.
fn check_labels(text: &Text<'_>, edges: &[&str]) -> Result<()> {
    let ends = |edge| match Vec::from_iter(
        str::split(edge, ['-', ' ', '\t', ',', ':']).filter(|word| !word.is_empty()),
    )[..]
    {
        [from, to, weight] if is_decimal(weight) => Some((from, to)),
        _ => None,
    };
    let Some((sources, targets)) =
        edges.iter().copied().map(ends).collect::<Option<(FxHashSet<_>, FxHashSet<_>)>>()
    else {
        return Ok(());
    };
    if sources.is_disjoint(&targets) {
        return Ok(());
    }
    let message = "this is ambiguous: the hyphen could be in a label, or, with spaces round it, an edge";
    Err(text.error(edges[0], message).settled_by(Setting::SizeLine))
}

/// Adds an edge or a chain, and returns its first word and the others.
fn push<'a>(text: &Text<'a>, list: &mut EdgeList, edge: &'a str, tight: bool) -> Result<Row<'a>> {
    text.reach(edge)?;
    let fault = || {
        let expected = "two vertices round an operator, and perhaps a weight (quote a label that has spaces)";
        text.error(edge, format!("expected {expected}, but found {}", quote(edge)))
    };
    let (mut stops, mut operators, mut rest) = (Vec::new(), Vec::new(), edge);
    while let Some([stop, operator, after]) = split(rest, tight) {
        stops.push(stop);
        operators.push(operator);
        rest = after;
    }
    // A comma may come before a weight, but also before a second neighbour.
    let (last, weight) = match Vec::from_iter(Separator::SPACE.grouped_cells(rest, true))[..] {
        [_] => (rest, None),
        [last, weight] | [last, ":" | "=", weight] if !last.ends_with(',') => {
            (last.trim_end_matches(':'), Some(weight))
        }
        _ => return Err(fault()),
    };
    let is_one = |stop: &&str| stop.starts_with('"') || !stop.contains([' ', '\t', ',', ':', '[', '{']);
    if operators.is_empty() || !stops.iter().all(is_one) || weight.is_none() && !is_one(&last) {
        return Err(fault());
    }
    stops.push(last);
    if !stops.iter().all(|stop| stop.contains(|c: char| c.is_alphanumeric() || c == '"')) {
        return Err(fault());
    }
    let row = (stops[0], stops[1..].iter().copied().chain(weight).collect());
    let bare = |weight: &'a str| {
        weight.trim_start_matches(['[', '(']).trim_start_matches("weight=").trim_end_matches([']', ')'])
    };
    let weight = weight.map_or(Ok(Number::Word(1)), |weight| text.number(bare(weight)))?;
    for (pair, operator) in stops.windows(2).zip(operators) {
        let [from, to] =
            [pair[0], pair[1]].map(|stop| list.number(&canonical(check_label(text, unquoted(stop))?)));
        let ends = if BACKWARD.contains(&operator) { [to?, from?] } else { [from?, to?] };
        list.push(ends, weight.clone(), if BOTH_WAYS.contains(&operator) { Way::Both } else { Way::One })?;
    }
    Ok(row)
}
