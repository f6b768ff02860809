//! Graphs: lists of edges or neighbours, the formats of graph programs, and adjacency matrices.
//!
//! Each reader fills an [`EdgeList`]. `list` reads a table of edges, which `rows` splits into cells and whose
//! `heading` names the columns.

mod arrows;
mod dimacs;
mod dot;
mod edges;
mod gml;
mod graph6;
#[cfg(feature = "io-full")]
mod graphml;
mod heading;
mod list;
mod neighbours;
mod pajek;
mod rows;
mod tokens;

use std::io::Read;

use super::binary::{self, npy};
use super::matrix::Storage;
use super::parts::{self, Content, Gathered};
use super::recognise::{check_unnamed, recognise};
use super::text::Text;
use super::{AnyMatrix, Error, Format, Reader, Result, Setting, decode};
pub use edges::EdgeList;

/// A graph as its file gives it.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum AnyGraph {
    /// Edges between labelled vertices.
    Edges(EdgeList),
    /// Entry (i, j) is the weight from i to j.
    Adjacency(AnyMatrix),
}

impl Reader {
    /// Reads one graph: a list of edges or neighbours, DOT, DIMACS, Pajek, GML, GraphML, graph6, or an
    /// adjacency matrix in a sparse format or Octave's text. [`size_line`](Self::size_line) says whether a
    /// list starts with `N M`, its numbers of vertices and edges.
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
    /// Those of [`read`](Self::read); if a line is no edge; if the first line could be an edge or the
    /// size, and no setting says which; and if there are several graphs.
    pub fn read_graph(&self, source: impl Read) -> Result<AnyGraph> {
        let graphs = <[AnyGraph; 1]>::try_from(self.read_graphs(source, None)?);
        graphs
            .map(|[graph]| graph)
            .map_err(|all| Error::new(format!("expected one graph, but found {}", all.len())))
    }

    /// Reads every graph in `source`, or only the sheet or variable with this name.
    ///
    /// # Errors
    /// Those of [`read_graph`](Self::read_graph) for each graph, and if nothing has that name.
    pub fn read_graphs<'a>(
        &self,
        source: impl Read,
        name: impl Into<Option<&'a str>>,
    ) -> Result<Vec<AnyGraph>> {
        let (bytes, name) = (decode::read_bytes(source)?, name.into());
        if bytes.starts_with(npy::MAGIC) {
            return Err(not_a_list("an array"));
        }
        if let Some(found) = binary::parts(&bytes, self.numbers) {
            let Gathered { found, .. } = parts::gather(found?, name, |content| self.graph_in(content))?;
            return Ok(found.into_iter().map(|(_, graph)| graph).collect());
        }
        let text = decode::text(bytes)?;
        let text = &Text::new(&text, self.numbers);
        text.check_not_empty()?;
        let format = recognise(text.all);
        let is_marked =
            matches!(format, Format::MatrixMarket | Format::Sms | Format::Octave | Format::HarwellBoeing);
        if is_marked || super::sparse::coordinates::has_header(text.all) {
            let reading = self.rectangular(true).parse_text(text, name)?;
            return Ok(reading.matrices.into_iter().map(AnyGraph::Adjacency).collect());
        }
        check_unnamed(name)?;
        if graph6::recognise(text.all) {
            return Ok(graph6::read(text)?.into_iter().map(AnyGraph::Edges).collect());
        }
        let list = match text.all.trim_start() {
            #[cfg(feature = "io-full")]
            xml if graphml::recognise(xml) => graphml::read(text),
            xml if xml.starts_with("<?xml") || xml.starts_with("<graphml") => {
                Err(Error::new("this XML is not supported"))
            }
            all if dot::recognise(all) => dot::read(text),
            all if gml::recognise(all) => gml::read(text),
            all if pajek::recognise(all) => pajek::read(text),
            all if dimacs::recognise(all) => dimacs::read(text),
            _ if format == Format::Latex => Err(not_a_list("LaTeX")),
            all if neighbours::recognise(all) => neighbours::read(text).map(|list| with_marked(text, list)),
            _ => match arrows::read(text, self) {
                Some(list) => list.map(|list| with_marked(text, list)),
                None => list::read(text, self),
            },
        };
        Ok(vec![AnyGraph::Edges(list?)])
    }

    fn graph_in(&self, content: &Content) -> Result<Option<AnyGraph>> {
        Ok(match content {
            Content::Matrix(matrix @ AnyMatrix(Storage::Sparse(_))) => {
                Some(AnyGraph::Adjacency(matrix.clone()))
            }
            Content::Matrix(_) => return Err(not_a_list("an array")),
            Content::Sheet(csv) => Some(AnyGraph::Edges(list::read(&Text::new(csv, self.numbers), self)?)),
            Content::Other => None,
        })
    }
}

/// Notes a comment such as `#a -- b` or `#a: b`, whose mark could be a part of a label.
fn with_marked(text: &Text<'_>, mut list: EdgeList) -> EdgeList {
    let is_glued = |line: &&str| {
        line.trim_start().strip_prefix(['#', '%']).is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
    };
    let marked = text.all.lines().filter(is_glued).find(|line| line.contains([':', '-']));
    list.notes.extend(
        marked
            .map(|line| format!("the comment on line {}, which looks like an edge", text.line_number(line))),
    );
    list
}

fn not_a_list(found: &str) -> Error {
    Error::new(format!("expected a list of edges as text, but found {found}")).settled_by(Setting::Adjacency)
}
