//! Spanning trees, against enumeration and known counts.

use exact_det::{BigInt, BigRational, Error, Graph, Matrix, Modulus, Ratio};

use crate::samples::{Random, moduli, reduce};

/// Sums the weights of the sets of n − 1 edges by which every vertex is reached from `root`.
fn enumerate(vertices: usize, edges: &[(usize, usize, i64)], root: usize, directed: bool) -> BigInt {
    let sets = (0..1u32 << edges.len()).filter(|set| set.count_ones() as usize == vertices - 1);
    let weight = |set: u32| {
        let chosen = (0..edges.len()).filter(|k| set >> k & 1 == 1).map(|k| edges[k]);
        let mut reached = vec![false; vertices];
        reached[root] = true;
        for (from, to, _) in chosen.clone().cycle().take(vertices * vertices) {
            reached[to] |= reached[from];
            reached[from] |= reached[to] && !directed;
        }
        if reached.contains(&false) { 0 } else { chosen.map(|(_, _, weight)| weight).product::<i64>() }
    };
    sets.map(weight).sum::<i64>().into()
}

#[test]
fn small_multigraphs_agree_with_enumeration() {
    let mut random = Random::new(9);
    for _ in 0..300 {
        let (vertices, count) = (1 + random.below(5), random.below(11));
        let edge = |_| (random.below(vertices), random.below(vertices), random.below(6) as i64 - 2);
        let (edges, root) = (Vec::from_iter((0..count).map(edge)), random.below(vertices));
        let graph = Graph::from_weighted_edges(vertices, edges.clone()).unwrap();
        let [undirected, directed] =
            [false, true].map(|directed| enumerate(vertices, &edges, root, directed));
        assert_eq!(graph.spanning_trees().as_ref(), Ok(&undirected), "{edges:?}");
        assert_eq!(graph.arborescences(root).as_ref(), Ok(&directed), "{edges:?} from {root}");
        for m in moduli(["1", "2", "12", "998244353", "2^64", "1e30"]) {
            assert_eq!(graph.spanning_trees_modulo(&m), Ok(reduce(&undirected, &m)));
            assert_eq!(graph.arborescences_modulo(root, &m), Ok(reduce(&directed, &m)));
        }
    }
}

#[test]
fn a_complete_graph_has_cayleys_number() {
    let graph = Graph::from_adjacency(&Matrix::from_fn(40, 40, |_, _| 1).unwrap()).unwrap();
    let count = Ok(BigInt::from(40).pow(38));
    assert_eq!((graph.spanning_trees(), graph.arborescences(7)), (count.clone(), count));
}

#[test]
fn a_long_cycle_stays_sparse() {
    const VERTICES: usize = 10_000;
    let graph = Graph::from_edges(VERTICES, (0..VERTICES).map(|k| (k, (k + 1) % VERTICES))).unwrap();
    for m in moduli(["998244353", "1e9"]) {
        assert_eq!(graph.spanning_trees_modulo(&m), Ok(VERTICES.into()));
    }
    assert_eq!(Graph::from_edges(usize::MAX, [(0, 1)]).unwrap().spanning_trees(), Ok(BigInt::ZERO));
}

#[test]
fn weights_may_be_fractions() {
    let edges =
        [(0, 1, 2), (1, 2, 3), (2, 0, 4), (1, 1, 5)].map(|(from, to, d)| (from, to, Ratio::new(1, d)));
    let graph = Graph::from_weighted_edges(3, edges).unwrap();
    assert_eq!(graph.spanning_trees(), Ok(BigRational::new(3.into(), 8.into())));
    assert_eq!(graph.spanning_trees_modulo(&Modulus::new(5).unwrap()), Ok(1));
    let error = Error::DenominatorNotUnit { row: 1, col: 2 };
    assert_eq!(graph.spanning_trees_modulo(&Modulus::new(9).unwrap()), Err(error));
}

#[test]
fn bad_graphs_are_refused() {
    assert_eq!(
        Graph::from_edges(2, [(0, 2)]).err(),
        Some(Error::OutOfRange { what: "vertex", index: 2, len: 2 })
    );
    assert!(matches!(Graph::from_weighted_edges(2, [(0, 1, f64::NAN)]), Err(Error::NotFinite { .. })));
    let arc = Graph::from_adjacency(&Matrix::from([[0, 3], [0, 0]])).unwrap();
    assert!(arc.spanning_trees().unwrap_err().to_string().contains("not symmetric"));
    assert_eq!((arc.arborescences(0), arc.arborescences(1)), (Ok(3.into()), Ok(0.into())));
    assert!(matches!(arc.arborescences(2), Err(Error::OutOfRange { .. })));
    assert_eq!(Graph::from_edges(0, []).unwrap().spanning_trees(), Ok(BigInt::ZERO));
}
