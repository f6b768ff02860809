//! Pajek's `.net`: `*Vertices N`, and then sections of edges, of neighbours, or with a matrix.

use super::edges::{EdgeList, Way};
use crate::io::entries::push;
use crate::io::number::Number;
use crate::io::table::Separator;
use crate::io::text::{Text, is_blank_or_comment};
use crate::io::{Result, quote};

fn lines(text: &str) -> impl Iterator<Item = &str> {
    let is_name = |line: &str| section(line).is_some_and(|name| name == "network");
    text.lines().filter(move |line| !is_blank_or_comment(line) && !is_name(line))
}

/// The name of the section that `line` starts, in lower case.
fn section(line: &str) -> Option<String> {
    Some(line.trim_start().strip_prefix('*')?.split_ascii_whitespace().next()?.to_ascii_lowercase())
}

pub(super) fn recognise(text: &str) -> bool {
    lines(text).next().and_then(section).is_some_and(|name| name == "vertices")
}

pub(super) fn read(text: &Text<'_>) -> Result<EdgeList> {
    let mut lines = lines(text.all);
    let first = lines.next().unwrap_or(text.end());
    let order = text.order(first.split_ascii_whitespace().nth(1).unwrap_or(first))?;
    let (mut list, mut labels) = (EdgeList::of_order(order), Vec::new());
    let (mut name, mut rows_left) = (String::from("vertices"), 0);
    for line in lines {
        if let Some(next) = section(line).filter(|_| rows_left == 0) {
            rows_left = if next == "matrix" { order } else { 0 };
            name = next;
            continue;
        }
        let cells: Vec<_> = Separator::SPACE.cells(line).collect();
        let way = if name.starts_with("edges") { Way::Both } else { Way::One };
        match (&name[..], &cells[..]) {
            ("vertices", [id, rest @ ..]) if list.numbered(text, id)? == labels.len() => {
                push(&mut labels, rest.first().copied())?
            }
            ("edges" | "arcs", [from, to, rest @ ..]) => {
                // How to draw the edge may follow.
                let weight =
                    rest.first().filter(|cell| !cell.starts_with(char::is_alphabetic) || rest.len() % 2 == 1);
                let ends = [list.numbered(text, from)?, list.numbered(text, to)?];
                list.push(ends, weight.map_or(Ok(Number::Word(1)), |weight| text.number(weight))?, way)?;
            }
            ("edgeslist" | "arcslist", [from, neighbours @ ..]) => {
                for to in neighbours {
                    let ends = [list.numbered(text, from)?, list.numbered(text, to)?];
                    list.push(ends, Number::Word(1), way)?;
                }
            }
            ("matrix", weights) if weights.len() == order && rows_left > 0 => {
                rows_left -= 1;
                for (to, weight) in (1..).zip(weights) {
                    let ends =
                        [list.number(&(order - rows_left).to_string())?, list.number(&to.to_string())?];
                    match text.number(weight)? {
                        Number::Word(0) => {}
                        weight => list.push(ends, weight, way)?,
                    }
                }
            }
            _ => {
                return Err(text
                    .error(line, format!("{} does not belong under {}", quote(line.trim()), quote(&name))));
            }
        }
    }
    if rows_left > 0 {
        return Err(text.error(text.end(), "the matrix is cut short"));
    }
    list.relabel(&labels);
    Ok(list)
}
