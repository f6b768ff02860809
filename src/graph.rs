//! Counting spanning trees.

use std::marker::PhantomData;

use num_bigint::BigInt;

use crate::context::Context;
use crate::det::det_of_form;
use crate::error::{Error, Result, check_index};
use crate::matrix::{Form, MatrixLike, Source, SparseMatrix};
use crate::memory;
use crate::modulus::{Modulus, Residue};
use crate::number::{Entry, Exact, Rational};

/// A multigraph on the vertices `0..n`, whose spanning trees are counted by the matrix-tree theorem.
///
/// A tree counts as the product of its weights, so an edge of weight 3 is three parallel edges. Loops
/// lie in no tree. The count has the type `E`: [`BigInt`] for integer weights, and
/// [`BigRational`](crate::BigRational) for the rest. Memory follows the number of edges, and a sparse
/// graph is eliminated as a sparse matrix.
///
/// ```
/// use exact_det::{BigInt, Graph, Modulus};
///
/// let graph = Graph::from_edges(4, [(0, 1), (1, 2), (2, 3), (3, 0), (0, 2)])?;
/// assert_eq!(graph.spanning_trees()?, BigInt::from(8));
/// assert_eq!(graph.spanning_trees_modulo(&Modulus::new(5)?)?, 3);
/// // With each edge leading from its first vertex to its second:
/// assert_eq!(graph.arborescences(0)?, BigInt::from(2));
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Graph<E = BigInt> {
    /// The total weight from each vertex to each other, where it is not zero.
    weights: SparseMatrix<Rational>,
    /// Whether an undirected edge is given in both directions, as in an adjacency matrix.
    mirrored: bool,
    count: PhantomData<E>,
}

impl Graph {
    /// The graph with these edges, each of weight 1.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if an edge has an end that is not below `vertices`.
    pub fn from_edges(vertices: usize, edges: impl IntoIterator<Item = (usize, usize)>) -> Result<Self> {
        Self::from_weighted_edges(vertices, edges.into_iter().map(|(from, to)| (from, to, 1u8)))
    }
}

impl<E: Exact> Graph<E> {
    /// The graph with these `(from, to, weight)` edges.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if an edge has an end that is not below `vertices`. For a weight that is no
    /// number, the error gives the edge's ends as its row and column.
    pub fn from_weighted_edges<T: Entry<Exact = E>>(
        vertices: usize,
        edges: impl IntoIterator<Item = (usize, usize, T)>,
    ) -> Result<Self> {
        let edges = Vec::from_iter(edges);
        edges.iter().try_for_each(|&(from, to, _)| check_index("vertex", from.max(to), vertices))?;
        Self::new(SparseMatrix::from_triples(vertices, vertices, edges)?.form()?, false)
    }

    /// The graph in which entry (i, j) of `matrix` is the weight from i to j. To be read as undirected,
    /// the matrix must be symmetric, and entries (i, j) and (j, i) are then the same edge.
    ///
    /// # Errors
    /// [`Error::NotSquare`], or the error for an entry that is no number.
    pub fn from_adjacency<M: MatrixLike<Exact = E>>(matrix: &M) -> Result<Self> {
        matrix.order()?;
        Self::new(matrix.form()?, true)
    }

    fn new(weights: Form<'_>, mirrored: bool) -> Result<Self> {
        let weights = match weights {
            Form::Sparse(weights) => weights,
            dense => {
                let (order, entries) = (dense.shape().0, dense.into_dense()?.into_vec());
                let given = entries.into_iter().enumerate().filter(|(_, weight)| !weight.is_zero());
                SparseMatrix::from_triples(order, order, given.map(|(at, x)| (at / order, at % order, x)))?
            }
        };
        Ok(Self { weights, mirrored, count: PhantomData })
    }

    /// The number of spanning trees, with the edges undirected. It is 1 for one vertex, and 0 for a
    /// disconnected graph or for no vertex.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the graph is from an adjacency matrix that is not symmetric;
    /// [`Error::OutOfMemory`], [`Error::TooLarge`] or [`Error::Cancelled`].
    pub fn spanning_trees(&self) -> Result<E> {
        self.count(None)
    }

    /// The number of directed spanning trees in which every vertex is reached from `root`.
    ///
    /// # Errors
    /// [`Error::OutOfRange`] if `root` is no vertex; [`Error::OutOfMemory`], [`Error::TooLarge`] or
    /// [`Error::Cancelled`].
    pub fn arborescences(&self, root: usize) -> Result<E> {
        self.count(Some(root))
    }

    /// [`Self::spanning_trees`] modulo a number.
    ///
    /// # Errors
    /// Also [`Error::DenominatorNotUnit`], with the ends of the edge as its row and column.
    pub fn spanning_trees_modulo<R: Residue>(&self, modulus: &Modulus<R>) -> Result<R> {
        self.count_modulo(None, modulus)
    }

    /// [`Self::arborescences`] modulo a number.
    ///
    /// # Errors
    /// Also [`Error::DenominatorNotUnit`], with the ends of the edge as its row and column.
    pub fn arborescences_modulo<R: Residue>(&self, root: usize, modulus: &Modulus<R>) -> Result<R> {
        self.count_modulo(Some(root), modulus)
    }

    fn count(&self, root: Option<usize>) -> Result<E> {
        let minor = laplacian_minor(&self.weights, self.mirrored, root)?;
        det_of_form(Form::Sparse(minor), &Context::current()).map(|count| E::from_rational(&count))
    }

    fn count_modulo<R: Residue>(&self, root: Option<usize>, modulus: &Modulus<R>) -> Result<R> {
        modulus.check_denominators(edges(&self.weights))?;
        modulus.det_of_form(Form::Sparse(laplacian_minor(&self.weights, self.mirrored, root)?))
    }
}

/// The edges that are not loops.
fn edges(weights: &SparseMatrix<Rational>) -> impl Iterator<Item = (usize, usize, &Rational)> + Clone {
    weights.triples().filter(|(from, to, _)| from != to)
}

/// A matrix whose determinant counts the trees that leave `root`, or the undirected ones: the Laplacian
/// of in-degrees without the root's row and column.
fn laplacian_minor(
    weights: &SparseMatrix<Rational>,
    mirrored: bool,
    root: Option<usize>,
) -> Result<SparseMatrix<Rational>> {
    let vertices = weights.nrows();
    match root {
        Some(root) => check_index("root", root, vertices)?,
        None if mirrored => check_symmetric(weights)?,
        None => {}
    }
    if !is_connected(weights) {
        return SparseMatrix::from_triples(1, 1, []);
    }
    memory::ensure(3 * weights.triples().len() + vertices, 2 * size_of::<(usize, usize, Rational)>())?;
    // An undirected edge is a pair of opposite arcs, and any vertex will then do as the root.
    let reversed =
        edges(weights).take_while(|_| root.is_none() && !mirrored).map(|(from, to, x)| (to, from, x));
    let root = root.unwrap_or(vertices - 1);
    let place = |vertex: usize| vertex - usize::from(vertex > root);
    let add = |x: &Rational, y: &Rational| (x + y).canonicalize().relax();

    let (mut degrees, mut triples) = (vec![Rational::ZERO; vertices - 1], Vec::new());
    for (from, to, weight) in edges(weights).chain(reversed).filter(|&(_, to, _)| to != root) {
        degrees[place(to)] = add(&degrees[place(to)], weight);
        triples.extend((from != root).then(|| (place(from), place(to), -weight)));
    }
    triples.extend(degrees.into_iter().enumerate().map(|(k, degree)| (k, k, degree)));
    Ok(SparseMatrix::from_triples(vertices - 1, vertices - 1, triples)?.merged(add, Rational::is_zero))
}

fn check_symmetric(weights: &SparseMatrix<Rational>) -> Result<()> {
    let triples = Vec::from_iter(edges(weights));
    let is_mirrored = |&(row, col, weight): &(usize, usize, &Rational)| {
        let found = triples.binary_search_by_key(&(col, row), |&(row, col, _)| (row, col));
        found.is_ok_and(|index| triples[index].2 == weight)
    };
    let Some((row, col, _)) = triples.iter().find(|triple| !is_mirrored(triple)) else { return Ok(()) };
    let reason =
        format!("the adjacency matrix is not symmetric in row {row}, column {col}, so its trees need a root");
    Err(Error::InvalidArgument { reason })
}

/// Whether the graph has a vertex, and is connected when the directions are ignored. This spares a
/// singular determinant, which is the slowest kind to prove.
fn is_connected(weights: &SparseMatrix<Rational>) -> bool {
    let vertices = weights.nrows();
    if vertices > weights.triples().len() + 1 {
        return false;
    }
    let (mut parents, mut components) = (Vec::from_iter(0..vertices), vertices);
    for (from, to, _) in edges(weights) {
        let [from, to] = [from, to].map(|mut vertex| {
            while parents[vertex] != vertex {
                parents[vertex] = parents[parents[vertex]];
                vertex = parents[vertex];
            }
            vertex
        });
        parents[from] = to;
        components -= usize::from(from != to);
    }
    components == 1
}
