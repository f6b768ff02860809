//! The formats of a graph.

use exact_det::io::{AnyGraph, Reader};
use exact_det::{Graph, SparseMatrix};

use crate::assert_all;

/// The count of trees, as the command makes it.
pub fn trees(graph: &AnyGraph, root: Option<&str>) -> Result<String, Box<dyn std::error::Error>> {
    let AnyGraph::Edges(list) = graph else { return Err("expected edges".into()) };
    let order = list.vertices();
    let graph = match list.arcs() {
        Some(arcs) => Graph::from_adjacency(&SparseMatrix::from_triples(order, order, arcs)?)?,
        None => Graph::from_weighted_edges(order, list.edges())?,
    };
    let root = root.map(|root| list.vertex(root).ok_or("no such root")).transpose()?;
    Ok(root.map_or_else(|| graph.spanning_trees(), |root| graph.arborescences(root))?.to_string())
}

pub fn count(input: &str, root: Option<&str>) -> Result<String, Box<dyn std::error::Error>> {
    trees(&Reader::new().read_graph(input.as_bytes())?, root)
}

#[track_caller]
fn assert_counts(expected: &str, root: Option<&str>, inputs: &[&str]) {
    assert_all(inputs, |input| match count(input, root) {
        Ok(found) if found == expected => None,
        other => Some(format!("{input:?} gave {other:?}")),
    });
}

#[test]
fn a_square_with_a_diagonal_has_eight_trees() {
    let undirected = [
        "1 -- 2\n2 -- 3\n3 -- 4\n4 -- 1\n1 -- 3",
        "1--2--3--4--1; 1--3;",
        "1-2, 2-3, 3-4, 4-1, 1-3",
        "1-2\n2-3\n3-4\n4-1\n1-3",
        "My graph\n1 - 2\n2 - 3\n3 - 4\n4 - 1\n1 - 3",
        "g = Graph[{1 <-> 2, 2 <-> 3, 3 <-> 4,\n 4 <-> 1, 1 <-> 3}]",
        "1: 2 3 4\n2: 1 3\n3: 1, 2, 4\n4: [1, 3]",
        "g = {1: [2, 3, 4], 2: [1, 3],\n 3: {1, 2, 4}, 4: (1, 3)}",
        "strict graph \"G\" { // square\n rankdir=LR; node [shape=box]\n 1:n -- {2 3 4} /* 5 */ 2 -- 1; subgraph s { \"2\" -- 3 -- 4 } }",
        "c square\np edge 4 5\nn 1 7\ne 1 2\ne 2 3\ne 3 4\ne 4 1\ne 1 3",
        "p col 4 10\ne 1 2\ne 2 1\ne 2 3\ne 3 2\ne 3 4\ne 4 3\ne 4 1\ne 1 4\ne 1 3\ne 3 1",
        "*Network x\n*Vertices 4\n*Edgeslist\n1 2 3 4\n*Edges\n2 3 c Blue\n*Arcs\n3 4\n4 3",
        "*Vertices 4\n*Matrix\n0 1 1 1\n1 0 1 0\n1 1 0 1\n1 0 1 0",
        ">>graph6<<C|",
        "graph = {\n 1: [2, 3, 4],  # hub\n 2: [1, 3],\n 3: [1, 2, 4],\n 4: [1, 3],\n}",
        "graph { subgraph s { 2 4 } 1 -- subgraph s {}; 3 -- subgraph s {}; 1 -- \"\\\n3\" }",
    ];
    // An undirected graph has as many trees from any root.
    assert_counts("8", Some("1"), &undirected);
    assert_counts("8", None, &undirected);
    assert_counts(
        "8",
        None,
        &[
            "(1, 2)\n(2, 3)\n(3, 4)\n(4, 1)\n(1, 3)",
            "[1, 2], [2, 3],\n[3, 4], [4, 1], [1, 3]",
            "G.add_edges_from([(1, 2), (2, 3), (3, 4), (4, 1), (1, 3)])",
            "(0, 0) (0, 1) {}\n(0, 1) (1, 1) {}\n(1, 1) (1, 0) {}\n(1, 0) (0, 0) {}\n(0, 0) (1, 1) {}",
            "1 2 3 4\n2 3\n3 4\n4",
            ">>> G.edges\nMultiEdgeView([(1, 2, 0), (2, 3, 0), (3, 4, 0), (4, 1, 0), (1, 3, 0)])",
            "edges = [(1, 2), (2, 3),  # a path\n (3, 4), (4, 1), (1, 3)]",
            "   0  1\n0  1  2\n1  2  3\n2  3  4\n3  4  1\n4  1  3",
            "   a  b\n0  1  2\n2  2  3\n4  3  4\n6  4  1\n8  1  3",
            "     [,1] [,2]\n[1,]    1    2\n[2,]    2    3\n[3,]    3    4\n[4,]    4    1\n[5,]    1    3",
            "id,node_a,node_b\n1,1,2\n2,2,3\n3,3,4\n4,4,1\n5,1,3",
            "source,target,key\n1,2,0\n2,3,0\n3,4,0\n4,1,0\n1,3,0",
            "source,target,weight\n,,-\n1,-2,1\n-2,-3,1\n-3,-4,1\n-4,-1,1\n-1,-3,1\n-1,-2,1",
            "-1,-2,1\n-2,-3,1\n-3,-4,1\n-4,-1,1\n-1,-3,1",
            "from, to, note\n#a, #b, x\n#b, c, y\nc, d, x\nd, #a, x\n#a, c, x",
            "1: 2 3 4\n2: 3\n3: 4",
            "#a #b\n# a comment\n#b c\nc %d\n%d #a\n#a c",
            "1 2\n2 3\n#2 4\n3 4 # third\n4 1\n1 3",
            "a-1 a-2\na-2 b-1\nb-1 b-2\nb-2 a-1\na-1 b-1",
            "A - x,B - y\nB - y,C - z\nC - z,D - w\nD - w,A - x\nA - x,C - z",
            "\"a\nb\",c\nc,d\nd,e\ne,\"a\nb\"\n\"a\nb\",d",
            "12:30 13:30\n13:30 14:30\n14:30 15:30\n15:30 12:30\n12:30 14:30",
        ],
    );
}

#[test]
fn weights_are_read_and_other_attributes_are_not() {
    let forms = [
        "a -- b 0.5\nb -- c: 2\nc -- a [weight=3]",
        "a b {'color': 'dark, red', 'weight': np.float64(0.5)}\nb c {'weight': 2, 'cost': 9}\nc a {\"weight\": 3}",
        "[('a', 'b', {'weight': 0.5}), ('b', 'c', {'weight': 2}), ('c', 'a', {'weight': 3})]",
        "graph { a -- b [label=<<b>9</b>>, weight=\"0.5\"]; { edge [weight=2]; b -- c } c -- a [weight=2]; a -- c }",
        "*vertices 3\n1 \"New York\" 0.1 0.2\n2 b\n3 c\n*edges\n1 2 0.5 c Red\n2 3 2\n3 1 3",
        "Creator \"x\" graph [ node [ id 7 label \"[\" graphics [ id 1 ] ] node [ id 8 ] node [ id 9 ]\n\
         edge [ source 7 target 8 weight 5.E-01 ] edge [ weight 2 source 8 target 9 ] edge [ source 9 target 7 weight 3 ] ]",
        #[cfg(feature = "io-full")]
        "<graphml><key id='w' for='edge' attr.name='weight'><default>3</default></key><graph edgedefault='undirected'>\
         <node id='a'/><node id='b'/><edge source='a' target='b'><data key='w'> 0.5 </data></edge><node id='c'/>\
         <edge source='b' target='c'><data key='w'>2</data></edge><edge source='c' target='a'/></graph></graphml>",
    ];
    assert_counts("17/2", None, &forms);
}

#[test]
fn directions_and_isolated_vertices_count() {
    let directed = [
        "1 -> 2\n1 -> 3\n3 <- 2",
        "digraph { 1 -> {2 3}; 2 -> 3 }",
        "p sp 3 3\na 1 2 1\na 1 3 1\na 2 3 1",
        "1: 2 3\n2: 1 3",
        "nx.DiGraph([(1, 2), (1, 3), (2, 3)])",
        "graph [ directed 1 node [ id 0 label \"1\" ] node [ id 1 label \"x\" ] edge [ source 0 target 1 weight 2 ] ]",
    ];
    assert_counts("2", Some("1"), &directed);
    assert!(directed.iter().all(|input| count(input, None).is_err()));
    assert_counts(
        "0",
        None,
        &["p tw 3 1\n1 2", "graph { a -- b; c }", "*Vertices 3\n*Edges\n1 2", "1: 2\n2: 1\n3:", "B_"],
    );
    assert_eq!(Reader::new().read_graphs(&b"Bw\nC~\n"[..], None).unwrap().len(), 2);
}

#[test]
fn what_is_not_understood_is_refused() {
    let cases = [
        ("1 -> 2, 3\n2 -> 3", "round an operator"),
        ("1 -> 2 3\n2 -> 3 1\n3 -> 1 2", "ambiguous"),
        ("1 -- 2\n2 3\n3 -- 1", "line 2"),
        ("1 -- 2\n2 -- 3\n3 1", "line 1"),
        ("1 -> 2 -> 3\n2 -> 1\n3 -> 1", "ambiguous"),
        ("e 1 2\ne 2 3", "ambiguous"),
        ("1 ~ 2\n2 ~ 3", "ambiguous"),
        ("1 [2, 3]\n2 [1]", "ambiguous"),
        ("<1, 2>\n<2, 3>", "ambiguous"),
        ("e1 1 2\ne2 2 3\ne3 3 1", "ambiguous"),
        ("1 pp 2\n2 pp 3\n3 pp 1", "ambiguous"),
        ("4 5\n2 3 4\n1 3\n1 2 4\n1 3", "METIS"),
        ("source,target", "no graph"),
        ("a-b 5\nb-c 2", "ambiguous"),
        ("1 2 4\n2 1 3\n3 2 4\n4 3 1", "ambiguous"),
        ("[[1, 3], [0, 2], [1, 3], [0, 2]]", "ambiguous"),
        ("a,b\n#c,a\nb,d", "comment or an edge"),
        ("1: 2(5) 3(1)\n2: 3(4)", "without a weight"),
        ("1: 2\n2 3", "`1:`"),
        ("(1, 2)\n2 3", "line 1"),
        ("# 0\n1 5\n# 1\n2 7", "LGL"),
        ("p tw 3 2\n1 2", "cut short"),
        ("p tw 3 1\n1 4", "out of range"),
        ("graph { a -> b }", "`->`"),
        ("graph { a -- b", "cut short"),
        ("graph [ edge [ source 1 target 2 ] ]", "no node"),
        (":Fa@x^", "sparse6"),
        (&format!("graph {}", "{".repeat(1000)), "nested too deeply"),
    ];
    assert_all(&cases, |(input, cause)| match count(input, None) {
        Err(error) if error.to_string().contains(cause) => None,
        other => Some(format!("{input:?} gave {other:?}")),
    });
}
