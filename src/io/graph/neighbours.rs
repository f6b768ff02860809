//! Adjacency lists: `1: 2 5`, Python's `{1: [2, 5], …}`, and NetworkX's `1 2 5`.

use rustc_hash::FxHashSet;

use super::edges::{EdgeList, Way, canonical};
use super::rows::{check_label, unquoted};
use crate::io::entries::push;
use crate::io::number::Number;
use crate::io::table::Separator;
use crate::io::text::{Text, after_assignment, after_gap, after_prompt, content_lines, group_len};
use crate::io::{Result, quote};

/// A vertex, and its neighbours.
pub(super) type Row<'a> = (&'a str, Vec<&'a str>);

/// The vertex and the rest of `1: 2 5`. A colon inside a label, as in `12:30 b`, has no space beside it.
fn split(line: &str) -> Option<(&str, &str)> {
    let line = Some(line.trim()).filter(|line| after_prompt(line).is_none())?;
    let quoted = line.strip_prefix(['"', '\'']).and_then(|rest| Some(rest.find(&line[..1])? + 2));
    let len = quoted.or(group_len(line)).or(line.find([':', ' ', '\t', ',', ';']))?;
    let (vertex, rest) = line.split_at(len);
    let neighbours = rest.trim_start().strip_prefix(':').filter(|rest| !rest.starts_with(':'))?;
    let is_set_off = neighbours.chars().next().is_none_or(|c| " \t[{".contains(c)) || rest.starts_with(' ');
    let is_numbers = vertex.parse::<u64>().is_ok() && !neighbours.contains(':');
    (is_set_off || is_numbers).then_some((vertex, neighbours))
}

/// The text from the opening brace of a dictionary on.
fn dictionary(text: &str) -> Option<&str> {
    let start = content_lines(text).next().map(after_assignment)?;
    let start = start.strip_prefix("Graph(").unwrap_or(start);
    let all = &text[start.as_ptr().addr() - text.as_ptr().addr()..];
    let inner = all.strip_prefix('{')?;
    let key = &inner[..inner.find(':')?];
    (!key.contains(['{', '[', '}', '>']) && !key.contains("--")).then_some(all)
}

pub(super) fn recognise(text: &str) -> bool {
    let mut lines = content_lines(text).flat_map(|line| line.split_terminator(';'));
    dictionary(text).is_some() || lines.clone().next().is_some() && lines.all(|line| split(line).is_some())
}

pub(super) fn read<'a>(text: &Text<'a>) -> Result<EdgeList> {
    let lines: Vec<_> = match dictionary(text.all) {
        Some(all) => {
            let len = group_len(all)
                .ok_or_else(|| text.error(text.end(), "expected `}`: the text is cut short"))?;
            if let Some(extra) = content_lines(all[len..].trim_start_matches([')', ';'])).next() {
                return Err(text.error(extra, "expected nothing after the lists of neighbours"));
            }
            Separator::COMMA
                .grouped_cells(all[1..len - 1].trim(), true)
                .map(after_gap)
                .filter(|line| !line.is_empty())
                .collect()
        }
        None => content_lines(text.all).flat_map(|line| line.split_terminator(';')).collect(),
    };
    let mut rows = Vec::new();
    for line in lines {
        let fault = || {
            text.error(
                line,
                format!("expected a vertex and its neighbours, but found {}", quote(line.trim())),
            )
        };
        let (vertex, rest) = split(line).ok_or_else(fault)?;
        let rest = rest.trim().trim_end_matches(',');
        let is_list =
            group_len(rest) == Some(rest.len()) && !(rest.starts_with('(') && vertex.starts_with('('));
        let rest = if is_list { rest[1..rest.len() - 1].trim() } else { rest };
        let separator = if Separator::COMMA.grouped_cells(rest, true).count() > 1 {
            Separator::COMMA
        } else {
            Separator::SPACE
        };
        let neighbours: Vec<_> =
            separator.grouped_cells(rest.trim_end_matches(','), true).map(unquoted).collect();
        push(&mut rows, (unquoted(vertex), neighbours))?;
    }
    // `(2, 5)`, `2(5)` and `2: 5` are a neighbour with a weight, unless they are the label of a vertex.
    let mut neighbours = rows.iter().flat_map(|(_, neighbours)| neighbours);
    match neighbours.find(|label| label.contains(['(', '[', '{', '=', ':'])).filter(|_| !are_complete(&rows))
    {
        Some(label) => {
            Err(text
                .error(label, format!("expected a neighbour without a weight, but found {}", quote(label))))
        }
        None => graph(text, &rows),
    }
}

/// Whether rows without a colon are lists of neighbours: each vertex starts one of them, and only one.
pub(super) fn are_complete(rows: &[Row<'_>]) -> bool {
    let vertices: FxHashSet<_> = rows.iter().map(|&(vertex, _)| vertex).collect();
    vertices.len() == rows.len()
        && rows.iter().flat_map(|(_, neighbours)| neighbours).all(|label| vertices.contains(label))
}

/// An edge that both of its ends list is one edge. If only some are listed so, the graph is directed.
pub(super) fn graph(text: &Text<'_>, rows: &[Row<'_>]) -> Result<EdgeList> {
    let mut list = EdgeList::default();
    let number = |list: &mut EdgeList, label| list.number(&canonical(check_label(text, label)?));
    for (vertex, neighbours) in rows {
        text.reach(vertex)?;
        let from = number(&mut list, vertex)?;
        for neighbour in neighbours {
            let to = number(&mut list, neighbour)?;
            list.push([from, to], Number::Word(1), Way::Unstated)?;
        }
    }
    let arcs: FxHashSet<_> = list.edges.iter().map(|edge| edge.ends).collect();
    if !list.merge_mirrored() && arcs.iter().any(|&[from, to]| from != to && arcs.contains(&[to, from])) {
        list.edges.iter_mut().for_each(|edge| edge.way = Way::One);
    }
    Ok(list)
}

/// Whether rows of indices, from 0 or 1, list each edge from both ends, as `[[1, 3], [0, 2], [1, 3], [0, 2]]` does.
pub(super) fn are_mirrored(rows: &[Row<'_>]) -> bool {
    (0..=1).any(|base: usize| {
        let arcs = rows.iter().zip(base..).flat_map(|((first, rest), from)| {
            std::iter::once(first).chain(rest).map(move |to| Some([from, to.parse().ok()?]))
        });
        let arcs: Option<FxHashSet<_>> = arcs.collect();
        arcs.is_some_and(|arcs| arcs.iter().all(|&[from, to]| from != to && arcs.contains(&[to, from])))
    })
}
