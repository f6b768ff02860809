//! `trees`.

use std::time::Instant;

use exact_det::io::{AnyGraph, Setting};
use exact_det::{BigRational, Error, Graph, Modulus, Residue, SparseMatrix};

use crate::answer::{Answer, Number};
use crate::failure::Failure;
use crate::input::{self, Source, Spelling};
use crate::modulo::{Modulo, Operation};
use crate::output::Output;
use crate::session::Session;

const EXAMPLES: &str = "\
The input is one edge a line, `u v` or `u v weight` with any labels, or lists of neighbours, DOT, DIMACS, PACE,
Pajek, GML, GraphML, graph6, or an adjacency matrix in a sparse format.

Examples:
  exact-det trees -e 'a b; b c; c a'
  exact-det trees --header --mod 998244353 contest.txt
  exact-det trees --root Paris roads.csv
  exact-det trees --adjacency matrix.npy";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Count the directed trees that reach every vertex from R: a label or, in a matrix, a row from 1
    #[arg(long, value_name = "R", allow_hyphen_values = true)]
    root: Option<String>,
    #[command(flatten)]
    modulo: Modulo,
    #[command(flatten)]
    source: Source,
    /// The first line is `N M`, the numbers of vertices and edges
    #[arg(long, help_heading = "Reading", conflicts_with_all = ["no_header", "adjacency"])]
    header: bool,
    /// The first line is an edge
    #[arg(long, help_heading = "Reading", conflicts_with = "adjacency")]
    no_header: bool,
    /// The input is an adjacency matrix, in any format
    #[arg(long, help_heading = "Reading")]
    adjacency: bool,
    #[command(flatten)]
    spelling: Spelling,
    #[command(flatten)]
    output: Output,
}

fn advice(setting: Setting) -> &'static str {
    match setting {
        Setting::SizeLine => "pass --header if the first line is `N M`, or --no-header if it is an edge",
        Setting::Adjacency => "pass --adjacency for a matrix, or --no-header for a list of edges",
        _ => input::advice(setting),
    }
}

pub fn run(args: &Args, session: &Session) -> Result<(), Failure> {
    let reader = args.spelling.reader();
    let graphs = if args.adjacency {
        session.read(&args.source, reader)?.matrices.into_iter().map(AnyGraph::Adjacency).collect()
    } else {
        let reader = reader.size_line(input::choice(args.header, args.no_header));
        args.source.read_advising(advice, |bytes| reader.read_graphs(bytes, args.source.part.as_deref()))?
    };
    graphs.iter().try_for_each(|graph| count(graph, args, session))
}

fn count(input: &AnyGraph, args: &Args, session: &Session) -> Result<(), Failure> {
    let root = args.root.as_deref();
    let (graph, root) = match input {
        AnyGraph::Edges(list) => {
            input::skipped(&args.source, list.notes()).inspect(|note| session.note(note));
            if let Some([a, b]) = list.lookalikes() {
                session.note(format!(
                    "{}: {a:?} and {b:?} look alike, but are two vertices",
                    args.source.name()
                ));
            }
            let find = |label: &str| {
                list.vertex(label).ok_or_else(|| format!("the root {label:?} is no vertex of the graph"))
            };
            let order = list.vertices();
            let graph = match list.arcs() {
                Some(arcs) => Graph::from_adjacency(&SparseMatrix::from_triples(order, order, arcs)?)?,
                None => Graph::from_weighted_edges(order, list.edges())?,
            };
            (graph, root.map(find))
        }
        AnyGraph::Adjacency(matrix) => {
            let find = |row: &str| match row.parse::<usize>() {
                Ok(row) if (1..=matrix.nrows()).contains(&row) => Ok(row - 1),
                _ => {
                    Err(format!("the root {row:?} is out of range: it must be from 1 to {}", matrix.nrows()))
                }
            };
            (Graph::from_adjacency(matrix)?, root.map(find))
        }
        _ => return Err(Failure::bad("this kind of graph is not supported")),
    };
    let root = root.transpose().map_err(Failure::Bad)?;
    let start = Instant::now();
    let answer = args.modulo.run(Count { graph: &graph, root });
    let time = start.elapsed();
    session.print_answer(&args.output, &answer.map_err(|error| explain(error, input))?, time)
}

/// Puts an error in the terms of the input.
fn explain(error: Error, input: &AnyGraph) -> Failure {
    match (error, input) {
        (Error::DenominatorNotUnit { row, col }, AnyGraph::Edges(list)) => {
            let [from, to] = [row, col].map(|vertex| list.label(vertex).unwrap_or_default());
            let [from, to] = [from, to].map(|label| format!("{label:.40}"));
            Failure::Bad(format!(
                "the denominator of the weight from {from:?} to {to:?} is not invertible for this modulus"
            ))
        }
        (Error::InvalidArgument { reason }, AnyGraph::Adjacency(_)) => {
            Failure::Bad(format!("{reason} (these count from 0; pass --root)"))
        }
        (Error::InvalidArgument { .. }, _) => {
            Failure::bad("the graph is directed, so its trees need a root (pass --root)")
        }
        (error, _) => error.into(),
    }
}

struct Count<'a> {
    graph: &'a Graph<BigRational>,
    root: Option<usize>,
}

impl Operation for Count<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        match self.root {
            Some(root) => self.graph.arborescences(root),
            None => self.graph.spanning_trees(),
        }
        .map(Answer::number)
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        match self.root {
            Some(root) => self.graph.arborescences_modulo(root, modulus),
            None => self.graph.spanning_trees_modulo(modulus),
        }
        .map(Answer::number)
    }
}
