//! The determinant of a matrix whose graph is a tree or has one cycle, by products alone.
//!
//! Give each vertex the pair (D, E): the determinant of its subtree, and that without the vertex. Then
//! D/E = aᵥᵥ − Σ w·E′/D′ over its children, where w is the product of the two entries of the edge. Summed
//! as fractions that are never reduced, this is an identity of polynomials, so zeros need no care.
//!
//! With p/q the sum over all children but one, (D, E) is that child's pair times the transfer matrix
//! [[p, −wq], [q, 0]]. Along a path those multiply as a balanced tree, in nearly linear time.

use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::number::{IBig, product};
use crate::sparse::Csr;
use crate::sparse::Tree;
use crate::tuning;

type Pair = [IBig; 2];
type Transfer = [Pair; 2];

pub(super) fn det(a: &Csr, tree: &Tree, cx: &Context) -> Result<IBig> {
    let order = a.pattern.order();
    let phase = cx.phase("multiplying", order * order.next_power_of_two().ilog2() as usize);
    let products = Products { a, tree, row_bits: a.total_bits() / order / 2 + 1, phase };
    match tree.core[..] {
        [root] => products.subtree(root).map(|[det, _]| det),
        ref cycle => products.cycle(cycle),
    }
}

struct Products<'a> {
    a: &'a Csr,
    tree: &'a Tree,
    /// About how much each row adds to the length of the determinant.
    row_bits: usize,
    phase: Phase,
}

impl Products<'_> {
    /// (D, E) for the top of a path.
    fn subtree(&self, top: usize) -> Result<Pair> {
        let path = self.tree.path(top);
        let transfer = |at: usize| {
            let weight = path.get(at + 1).map_or(IBig::ZERO, |&next| self.weight(path[at], next));
            Ok(transfer(self.vertex(path[at])?, weight))
        };
        Ok(self.fold(0..path.len(), &transfer, &multiply)?.map(|[first, _]| first))
    }

    /// The trace counts the permutations that fix or swap neighbours. Two more go all the way round.
    fn cycle(&self, cycle: &[usize]) -> Result<IBig> {
        let edge = |at: usize| (cycle[at], cycle[(at + 1) % cycle.len()]);
        let pairs = cycle.iter().map(|&vertex| self.vertex(vertex)).collect::<Result<Vec<_>>>()?;
        let transfer = |at: usize| Ok(transfer(pairs[at].clone(), self.weight(edge(at).0, edge(at).1)));
        let [[first, _], [_, last]] = self.fold(0..cycle.len(), &transfer, &multiply)?;
        let edges = (0..cycle.len()).map(edge);
        let forward = product(edges.clone().map(|(i, j)| self.a.entry(i, j).clone()));
        let backward = product(edges.map(|(i, j)| self.a.entry(j, i).clone()));
        let around = (forward + backward) * product(pairs.into_iter().map(|[_, q]| q));
        Ok(first + last + if cycle.len() % 2 == 1 { around } else { -around })
    }

    /// (p, q) for a vertex and its branches.
    fn vertex(&self, vertex: usize) -> Result<Pair> {
        let branches = &self.tree.branches[vertex];
        let term = |at: usize| match branches.get(at) {
            Some(&child) => self.subtree(child).map(|[d, e]| [-self.weight(vertex, child) * e, d]),
            None => Ok([self.a.entry(vertex, vertex).clone(), IBig::ONE]),
        };
        self.fold(0..branches.len() + 1, &term, &|[a, b], [c, d], _| [a * &d + c * &b, b * d])
    }

    fn weight(&self, i: usize, j: usize) -> IBig {
        self.a.entry(i, j) * self.a.entry(j, i)
    }

    /// Joins the items of a range that is not empty as a balanced tree. `join` is told its own cost.
    fn fold<T: Send>(
        &self,
        range: std::ops::Range<usize>,
        item: &(impl Fn(usize) -> Result<T> + Sync),
        join: &(impl Fn(T, T, f64) -> T + Sync),
    ) -> Result<T> {
        /// A join takes up to this many products, and each half takes about as long as the join.
        const PRODUCTS: f64 = 8.0;
        if range.len() == 1 {
            return item(range.start);
        }
        let middle = range.start + range.len() / 2;
        let cost = PRODUCTS * tuning::big_product(self.row_bits.saturating_mul(range.len() / 2));
        let (left, right) = parallel::join(
            cost,
            || self.fold(range.start..middle, item, join),
            || self.fold(middle..range.end, item, join),
        );
        let joined = join(left?, right?, cost);
        self.phase.advance(range.len()).map(|()| joined)
    }
}

fn transfer([p, q]: Pair, weight: IBig) -> Transfer {
    [[p, -weight * &q], [q, IBig::ZERO]]
}

fn multiply([upper, lower]: Transfer, right: Transfer, cost: f64) -> Transfer {
    let times = |[x, y]: Pair| [0, 1].map(|col| &x * &right[0][col] + &y * &right[1][col]);
    parallel::join(cost, || times(upper), || times(lower)).into()
}
