//! DIMACS and PACE: `p kind N M`, and then `e u v`, `a u v weight` or plain `u v`, between comments `c …`.

use super::edges::{EdgeList, Way};
use crate::io::number::Number;
use crate::io::text::{Text, content_lines};
use crate::io::{Result, quote};

fn lines(text: &str) -> impl Iterator<Item = &str> {
    content_lines(text).filter(|line| line.split_ascii_whitespace().next() != Some("c"))
}

pub(super) fn recognise(text: &str) -> bool {
    let words: Vec<_> = lines(text).next().unwrap_or_default().split_ascii_whitespace().take(4).collect();
    matches!(words[..], ["p", _, vertices, _] if vertices.parse::<u128>().is_ok())
}

pub(super) fn read(text: &Text<'_>) -> Result<EdgeList> {
    let mut lines = lines(text.all);
    let problem = lines.next().unwrap_or(text.end());
    let [_, _, vertices, edges] =
        text.fields(problem, "`p`, a kind, and the numbers of vertices and edges")?;
    let (mut list, edges) =
        (EdgeList::of_order(text.order(vertices)?), text.count(edges, "a number of edges")?);
    for line in lines {
        let (way, from, to, weight) = match line.split_ascii_whitespace().take(5).collect::<Vec<_>>()[..] {
            // The weight or the role of a vertex.
            ["n", _, _] => continue,
            ["e", from, to] => (Way::Both, from, to, None),
            ["e", from, to, weight] => (Way::Both, from, to, Some(weight)),
            ["a", from, to] => (Way::One, from, to, None),
            ["a", from, to, weight] => (Way::One, from, to, Some(weight)),
            [from, to] => (Way::Both, from, to, None),
            _ => return Err(text.error(line, format!("expected an edge, but found {}", quote(line.trim())))),
        };
        let ends = [list.numbered(text, from)?, list.numbered(text, to)?];
        list.push(ends, weight.map_or(Ok(Number::Word(1)), |weight| text.number(weight))?, way)?;
    }
    // Many files for colouring give each edge from both of its ends, and count it once or twice.
    let given = list.edges.len();
    if list.edges.iter().all(|edge| edge.way == Way::Both) && list.merge_mirrored() {
        list.notes.push("the second listing of each edge".into());
    }
    if edges != given && edges != list.edges.len() {
        let cause = if given < edges { ": the file is cut short" } else { "" };
        return Err(text.error(problem, format!("expected {edges} edges, but found {given}{cause}")));
    }
    Ok(list)
}
