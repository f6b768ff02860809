//! The edges that a reader has found, and the labels of their ends.

use std::borrow::Cow;
use std::collections::HashMap;

use num_rational::BigRational;

use crate::io::entries::push;
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{Numbers, Result, decode, parse_number, quote};
use crate::number::Rational;
use crate::number::convert::to_ratio;

/// The edges of a multigraph. Its vertices are numbered from 0, in the order in which their labels appear.
#[derive(Clone, Debug, Default)]
pub struct EdgeList {
    /// The standard hasher, because a file chooses these keys.
    numbers: HashMap<String, usize>,
    /// From the size line, which may count vertices that no edge names.
    pub(super) declared: Option<usize>,
    pub(super) edges: Vec<Edge>,
    pub(super) notes: Vec<String>,
}

#[derive(Clone, Debug)]
pub(super) struct Edge {
    pub(super) ends: [usize; 2],
    pub(super) weight: Number,
    pub(super) way: Way,
}

/// Which way a file says that an edge leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Way {
    Unstated,
    One,
    Both,
}

impl Edge {
    fn triple(&self) -> (usize, usize, BigRational) {
        (self.ends[0], self.ends[1], to_ratio(&self.weight.clone().into()))
    }
}

impl EdgeList {
    /// The number of vertices.
    pub fn vertices(&self) -> usize {
        self.declared.unwrap_or(self.numbers.len())
    }

    /// Each edge once, as `(from, to, weight)`. A weight that is not given is 1.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (usize, usize, BigRational)> {
        self.edges.iter().map(Edge::triple)
    }

    /// The edges as the entries of an adjacency matrix, in which an undirected edge leads both ways. `None`
    /// if the input does not say whether its edges are directed, as `a b` does not.
    pub fn arcs(&self) -> Option<impl Iterator<Item = (usize, usize, BigRational)>> {
        let two_way = self.edges.iter().filter(|edge| edge.way == Way::Both && edge.ends[0] != edge.ends[1]);
        let reversed = two_way.map(Edge::triple).map(|(from, to, weight)| (to, from, weight));
        self.edges.iter().all(|edge| edge.way != Way::Unstated).then(|| self.edges().chain(reversed))
    }

    /// The vertex with this label. If the size line counts vertices that no edge names, any other number up
    /// to that count stands for one of them.
    pub fn vertex(&self, label: &str) -> Option<usize> {
        let exact = decode::plain_characters(label);
        let (label, named, all) = (canonical(exact.trim()), self.numbers.len(), self.vertices());
        let is_unnamed = named < all && label.parse().is_ok_and(|number: usize| number <= all);
        self.known(&exact).or(self.known(&label)).or(is_unnamed.then_some(named))
    }

    /// The label of a vertex that an edge names. This searches all the labels.
    pub fn label(&self, vertex: usize) -> Option<&str> {
        self.numbers.iter().find(|&(_, &number)| number == vertex).map(|(label, _)| &label[..])
    }

    /// What was skipped, as in [`Reading::notes`](crate::io::Reading::notes).
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    /// Two labels that may be meant as one: they differ only in case, in a closing full stop, or in how
    /// Unicode composes their accents.
    pub fn lookalikes(&self) -> Option<[&str; 2]> {
        let is_accent = |c: char| matches!(c, '\u{300}'..='\u{36f}');
        let has_accents = self.numbers.keys().any(|label| label.contains(is_accent));
        let folded = |label: &str| {
            let mut key = String::new();
            for c in label.trim_end_matches('.').chars().flat_map(char::to_lowercase) {
                if is_accent(c) {
                    key.pop();
                }
                key.push(if has_accents && matches!(c, 'À'..='\u{36f}' | 'Ḁ'..='ỿ') { '?' } else { c });
            }
            key
        };
        // `a` and `A`, or `v1` and `V1`, are told apart on purpose.
        let words = self.numbers.keys().filter(|label| label.matches(char::is_alphabetic).count() > 2);
        let mut words: Vec<_> = words.map(|label| (folded(label), &label[..])).collect();
        words.sort_unstable();
        words.windows(2).find(|pair| pair[0].0 == pair[1].0).map(|pair| [pair[0].1, pair[1].1])
    }

    /// A graph on the vertices 1 to `order`.
    pub(super) fn of_order(order: usize) -> Self {
        Self { declared: Some(order), ..Self::default() }
    }

    pub(super) fn known(&self, label: &str) -> Option<usize> {
        self.numbers.get(label).copied()
    }

    /// The vertex with this label, which is added if it is new.
    pub(super) fn number(&mut self, label: &str) -> Result<usize> {
        let next = self.numbers.len();
        if let Some(number) = self.known(label) {
            return Ok(number);
        }
        let bytes = (2 * next * size_of::<(String, usize)>()) as u64;
        self.numbers.try_reserve(1).map_err(|_| crate::Error::OutOfMemory { bytes })?;
        self.numbers.insert(label.into(), next);
        Ok(next)
    }

    /// As [`number`](Self::number), in a graph [`of_order`](Self::of_order).
    pub(super) fn numbered(&mut self, text: &Text<'_>, label: &str) -> Result<usize> {
        text.reach(label)?;
        let (number, order) = (text.count(label, "the number of a vertex")?, self.vertices());
        if !(1..=order).contains(&number) {
            return Err(text.error(
                label,
                format!("vertex {} is out of range: it must be from 1 to {order}", quote(label)),
            ));
        }
        self.number(&number.to_string())
    }

    pub(super) fn push(&mut self, ends: [usize; 2], weight: Number, way: Way) -> Result<()> {
        push(&mut self.edges, Edge { ends, weight, way })
    }

    /// Gives the vertices these labels in place of their ids, if each has one of its own.
    pub(super) fn relabel(&mut self, labels: &[Option<&str>]) {
        let numbers: HashMap<_, _> =
            labels.iter().zip(0..).filter_map(|(&label, number)| Some((label?.into(), number))).collect();
        if numbers.len() == self.vertices() {
            self.numbers = numbers;
        }
    }

    /// Whether an attribute of an edge is its weight. Any other is skipped, with a note.
    pub(super) fn is_weight(&mut self, attribute: &str) -> bool {
        const MOST_NOTES: usize = 8;
        let is_weight = attribute.eq_ignore_ascii_case("weight");
        if !is_weight && self.notes.len() < MOST_NOTES {
            let note = format!("the attribute {}", quote(attribute));
            if !self.notes.contains(&note) {
                self.notes.push(note);
            }
        }
        is_weight
    }

    /// If each edge is listed from both of its ends, makes one undirected edge of the two, and says so.
    pub(super) fn merge_mirrored(&mut self) -> bool {
        let sorted = |[from, to]: [usize; 2]| {
            let half = self.edges.iter().filter(|edge| edge.ends[from] < edge.ends[to]);
            let mut half: Vec<_> = half
                .map(|edge| (edge.ends[from], edge.ends[to], Rational::from(edge.weight.clone())))
                .collect();
            half.sort();
            half
        };
        let upper = sorted([0, 1]);
        let is_mirrored = !upper.is_empty() && upper == sorted([1, 0]);
        if is_mirrored {
            self.edges.retain(|edge| edge.ends[0] <= edge.ends[1]);
            self.edges.iter_mut().for_each(|edge| edge.way = Way::Both);
        }
        is_mirrored
    }
}

/// `2.0` and `2.000e+00`, as programs write a column of floats, are the vertex `2`.
pub(super) fn canonical(label: &str) -> Cow<'_, str> {
    // A short text and a short exponent keep the value short.
    const LONGEST_MANTISSA: usize = 32;
    let (mantissa, exponent) = label.split_once(['e', 'E']).unwrap_or((label, ""));
    let is_short = mantissa.len() <= LONGEST_MANTISSA && exponent.len() <= "+00".len();
    let is_float = mantissa.contains('.') && is_short && label.parse::<f64>().is_ok();
    let value = is_float.then(|| parse_number(label, Numbers::Exact).ok()).flatten();
    value.filter(BigRational::is_integer).map_or(label.into(), |value| value.to_string().into())
}
