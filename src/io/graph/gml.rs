//! GML: keys with values, or with lists of them in square brackets.

use super::edges::{EdgeList, Way};
use super::tokens::{Tokens, unexpected};
use crate::io::entries::push;
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{Result, quote};

/// `Creator` and `Version` may come before the graph.
pub(super) fn recognise(text: &str) -> bool {
    const MOST_KEYS: usize = 5;
    let mut tokens = Tokens { rest: text };
    (0..MOST_KEYS).any(|_| [tokens.next(), tokens.next()] == ["graph", "["])
}

pub(super) fn read(text: &Text<'_>) -> Result<EdgeList> {
    let (mut tokens, mut list) = (Tokens { rest: text.all }, EdgeList::default());
    let (mut way, mut labels, mut edges) = (Way::Both, Vec::new(), Vec::new());
    while [tokens.next(), tokens.next()] != ["graph", "["] {}
    while !tokens.take("]") {
        let key = tokens.value(text)?;
        text.reach(key)?;
        let members = members(text, &mut tokens)?;
        let find = |wanted: &str| members.iter().find(|(key, _)| *key == wanted).map(|&(_, value)| value);
        let required =
            |wanted| find(wanted).ok_or_else(|| text.error(key, format!("this {key} has no `{wanted}`")));
        match key {
            "directed" if find("") != Some("0") => way = Way::One,
            "node" => {
                let id = required("id")?;
                if list.number(id)? != labels.len() {
                    return Err(text.error(id, format!("the id {} is given twice", quote(id))));
                }
                push(&mut labels, find("label"))?;
            }
            "edge" => {
                let mut weight = Number::Word(1);
                for (key, value) in
                    members.iter().filter(|(key, _)| !["source", "target", "id", "key"].contains(key))
                {
                    if list.is_weight(key) {
                        weight = text.number(value)?;
                    }
                }
                push(&mut edges, ([required("source")?, required("target")?], weight))?;
            }
            _ => {}
        }
    }
    if !tokens.peek().is_empty() {
        return Err(unexpected(text, tokens.peek(), "nothing after the graph"));
    }
    for (ends, weight) in edges {
        let [from, to] = ends.map(|id| {
            list.known(id).ok_or_else(|| text.error(id, format!("no node has the id {}", quote(id))))
        });
        list.push([from?, to?], weight, way)?;
    }
    list.relabel(&labels);
    Ok(list)
}

/// The keys and values of a list, without those of the lists inside it. A plain value has the empty key.
fn members<'a>(text: &Text<'_>, tokens: &mut Tokens<'a>) -> Result<Vec<(&'a str, &'a str)>> {
    if !tokens.take("[") {
        return Ok(vec![("", tokens.value(text)?)]);
    }
    let (mut members, mut depth) = (Vec::new(), 1usize);
    while depth > 0 {
        if tokens.take("]") {
            depth -= 1;
            continue;
        }
        let key = tokens.value(text)?;
        let is_list = tokens.peek() == "[";
        let value = if is_list { tokens.next() } else { tokens.value(text)? };
        members.extend((depth == 1).then_some((key, value)));
        depth += usize::from(is_list);
    }
    Ok(members)
}
