//! Graphs: edge lists and adjacency matrices.
//!
//! `rows` splits the text into cells, `heading` finds what stands above the edges, and `list` numbers the
//! vertices.

mod heading;
mod list;
mod rows;

use std::io::Read;

use super::reader::recognise;
use super::text::Text;
use super::{AnyMatrix, Format, Reader, Result, decode, npy};
pub use list::EdgeList;

/// A graph as its file gives it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyGraph {
    /// One edge a line.
    Edges(EdgeList),
    /// Entry (i, j) is the weight from i to j.
    Adjacency(AnyMatrix),
}

impl Reader {
    /// Reads an edge list, `u v [weight]` with any labels, or an adjacency matrix in Matrix Market, SMS or
    /// Octave's text. [`size_line`](Self::size_line) says whether a list starts with `N M`, its numbers of
    /// vertices and edges.
    ///
    /// ```
    /// use exact_det::io::{AnyGraph, Reader};
    /// use exact_det::Graph;
    ///
    /// let AnyGraph::Edges(list) = Reader::new().read_graph("a b\nb c\nc a 1/2".as_bytes())? else {
    ///     unreachable!()
    /// };
    /// let graph = Graph::from_weighted_edges(list.vertices(), list.edges())?;
    /// assert_eq!(graph.spanning_trees()?.to_string(), "2");
    /// assert_eq!(list.vertex("c"), Some(2));
    /// # Ok::<(), exact_det::io::Error>(())
    /// ```
    ///
    /// # Errors
    /// Those of [`read`](Self::read); if a line is no edge; and if the first line could be an edge or the
    /// size, and no setting says which.
    pub fn read_graph(&self, source: impl Read) -> Result<AnyGraph> {
        let bytes = decode::read_bytes(source)?;
        if bytes.starts_with(npy::MAGIC) {
            return Err(rows::not_a_list("an array"));
        }
        let text = decode::text(bytes)?;
        let text = &Text::new(&text, self.numbers);
        text.check_not_empty()?;
        match recognise(text.all) {
            Format::MatrixMarket | Format::Sms | Format::Octave => {
                self.parse_text(text)?.into_one().map(AnyGraph::Adjacency)
            }
            Format::Latex => Err(rows::not_a_list("LaTeX")),
            _ => list::read(text, self).map(AnyGraph::Edges),
        }
    }
}
