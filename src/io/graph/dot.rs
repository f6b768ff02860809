//! Graphviz's DOT.

use rustc_hash::FxHashMap;

use super::edges::{EdgeList, Way};
use super::tokens::{Tokens, unexpected};
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{Result, limits};

pub(super) fn recognise(text: &str) -> bool {
    let mut tokens = Tokens { rest: text };
    tokens.take("strict");
    (tokens.take("graph") || tokens.take("digraph"))
        && tokens.peek() != "="
        && (0..2).any(|_| tokens.next() == "{")
}

pub(super) fn read<'a>(text: &'a Text<'a>) -> Result<EdgeList> {
    let mut tokens = Tokens { rest: text.all };
    let strict = tokens.take("strict").then(FxHashMap::default);
    let way = if tokens.next().eq_ignore_ascii_case("digraph") { Way::One } else { Way::Both };
    let mut dot = Dot { text, tokens, way, strict, named: FxHashMap::default(), list: EdgeList::default() };
    dot.block(&Number::Word(1), 0)?;
    match dot.tokens.next() {
        "" => Ok(dot.list),
        extra => Err(unexpected(text, extra, "nothing after the graph")),
    }
}

struct Dot<'a> {
    text: &'a Text<'a>,
    tokens: Tokens<'a>,
    way: Way,
    /// A strict graph has one edge between two vertices. This gives its place in the list.
    strict: Option<FxHashMap<[usize; 2], usize>>,
    /// The vertices of each named subgraph, which may be opened again.
    named: FxHashMap<&'a str, Vec<usize>>,
    list: EdgeList,
}

impl Dot<'_> {
    /// Reads a graph or a subgraph from its name on, and returns its vertices.
    fn block(&mut self, default: &Number, depth: usize) -> Result<Vec<usize>> {
        if depth == limits::NESTING {
            let message = format!("brackets are nested too deeply: the limit is {}", limits::NESTING);
            return Err(self.text.error(self.tokens.peek(), message));
        }
        let name = (self.tokens.peek() != "{").then(|| self.tokens.value(self.text)).transpose()?;
        self.tokens.expect(self.text, "{")?;
        let (mut default, mut vertices) = (default.clone(), Vec::new());
        while !self.tokens.take("}") {
            self.text.reach(self.tokens.rest)?;
            let mut ahead = self.tokens;
            if self.tokens.take("edge") {
                default = self.attributes(true)?.unwrap_or(default);
            } else if self.tokens.take("node") || self.tokens.take("graph") {
                self.attributes(false)?;
            } else if ahead.value(self.text).is_ok() && ahead.take("=") {
                self.tokens = ahead;
                self.tokens.value(self.text)?;
            } else if !self.tokens.take(";") {
                vertices.extend(self.chain(&default, depth)?);
            }
        }
        vertices.extend(name.and_then(|name| self.named.remove(name)).unwrap_or_default());
        vertices.sort_unstable();
        vertices.dedup();
        self.named.extend(name.map(|name| (name, vertices.clone())));
        Ok(vertices)
    }

    /// Reads `a`, or `a -- b -- {c d}`, with its attributes, and returns its vertices.
    fn chain(&mut self, default: &Number, depth: usize) -> Result<Vec<usize>> {
        let mut stops = vec![self.stop(default, depth)?];
        while self.tokens.take(if self.way == Way::One { "->" } else { "--" }) {
            stops.push(self.stop(default, depth)?);
        }
        let stated = self.attributes(stops.len() > 1)?;
        for pair in stops.windows(2) {
            for [from, to] in pair[0].iter().flat_map(|&from| pair[1].iter().map(move |&to| [from, to])) {
                let key = if self.way == Way::One { [from, to] } else { [from.min(to), from.max(to)] };
                let next = self.list.edges.len();
                match (
                    self.strict.as_mut().map_or(next, |places| *places.entry(key).or_insert(next)),
                    &stated,
                ) {
                    (place, _) if place == next => {
                        self.list.push([from, to], stated.as_ref().unwrap_or(default).clone(), self.way)?
                    }
                    (place, Some(weight)) => self.list.edges[place].weight = weight.clone(),
                    _ => {}
                }
            }
        }
        Ok(stops.concat())
    }

    /// The vertices of a subgraph, or of `a, b:port`.
    fn stop(&mut self, default: &Number, depth: usize) -> Result<Vec<usize>> {
        if self.tokens.take("subgraph") || self.tokens.peek() == "{" {
            return self.block(default, depth + 1);
        }
        let mut vertices = Vec::new();
        while vertices.is_empty() || self.tokens.take(",") {
            // Graphviz breaks a long name with a backslash.
            let name = self.tokens.value(self.text)?.replace("\\\r\n", "").replace("\\\n", "");
            vertices.push(self.list.number(&name)?);
            while self.tokens.take(":") {
                self.tokens.value(self.text)?;
            }
        }
        Ok(vertices)
    }

    /// Reads any lists of attributes, and returns the weight that they give an edge.
    fn attributes(&mut self, of_edge: bool) -> Result<Option<Number>> {
        let mut weight = None;
        while self.tokens.take("[") {
            while !self.tokens.take("]") {
                let key = self.tokens.value(self.text)?;
                self.tokens.expect(self.text, "=")?;
                let value = self.tokens.value(self.text)?;
                if of_edge && self.list.is_weight(key) {
                    weight = Some(self.text.number(value)?);
                }
                let _ = self.tokens.take(",") || self.tokens.take(";");
            }
        }
        Ok(weight)
    }
}
