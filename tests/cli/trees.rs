//! `trees`, and the forms of a graph.

use crate::{answer, refusal, run};

#[test]
fn a_weighted_triangle_is_read_in_every_form() {
    // The weights 1/2, 2 and 3 give 1 + 3/2 + 6.
    let forms = [
        "a b 1/2\nb c 2\nc a 3",
        "a b 0,5; b c 2; c a 3",
        "1 2 0.5\n2 3\n3 2\n3 1 3\n1 1 9",
        "# roads\nNew York\tOslo\t0.5\nOslo\tRome\t2\nRome\tNew York\t3",
        "Roads\nfrom;to;km\n1;2;0,5\n2;3;2\n3;1;3",
        "source,target,weight\n,,km\n\"a, A\",b,\"0,5\"\nb,c,2\nc,\"a, A\",3",
        "weight,note,target,source\n0.5,x,a,b\n2,y,b,c\n3,z,c,a",
        ",source,target,cost\n0,7,8,0.5\n1,8,9,2\n2,9,7,3",
        ",0,1,2\n0,7,8,0.5\n1,8,9,2\n2,9,7,3",
        "  source target weight\n0 7 8 0.5\n1 8 9 2\n2 9 7 3",
        "0.000e+00 1.000e+00 5.000e-01\n1 2.0 2\n2 0 3",
        "0 1 {'weight': 0.5}\n1 2 {'weight': 2}\n2 0 {}\n2 0 2",
        "edges = [('a', 'b', 0.5),\n ('b', 'c', 2), ('c', 'a', 3)]",
        "%%MatrixMarket matrix coordinate real symmetric\n3 3 3\n2 1 0.5\n3 2 2\n3 1 3",
    ];
    for form in forms {
        let outcome = run(&["trees"], form);
        assert_eq!(outcome.stdout, "17/2\n", "{form}: {}", outcome.stderr);
    }
    assert_eq!(answer(&["trees", "--mod", "7"], forms[0]), "5\n");
    assert_eq!(answer(&["trees", "--adjacency"], "0 1/2 3; 1/2 0 2; 3 2 0"), "17/2\n");
}

#[test]
fn a_first_line_that_could_be_the_size_needs_an_option() {
    let graph = "3 3\n1 2\n2 3\n3 1";
    let message = refusal(&["trees"], graph);
    assert!(message.contains("--header") && message.contains("--no-header"), "{message}");
    assert_eq!(answer(&["trees", "--header"], graph), "3\n");
    assert_eq!(answer(&["trees", "--header"], "3 1\n1 2"), "0\n");
    assert_eq!(answer(&["trees", "--no-header"], "3 1\n1 2"), "1\n");
    assert_eq!(answer(&["trees", "--header", "--root", "0"], "1 0"), "1\n");
    assert_eq!(answer(&["trees"], "1 2\n2 3\n3 1"), "3\n");
    assert_eq!(answer(&["trees"], "a b\nc d"), "0\n");
    assert!(refusal(&["trees", "--header"], "3 3\n1 2\n2 3").contains("cut short"));
    assert!(refusal(&["trees", "--header"], "2 2\n1 2\n2 3").contains("the edges name 3"));
}

#[test]
fn a_root_directs_the_edges() {
    for (root, count) in [("a", "2\n"), ("c", "0\n")] {
        assert_eq!(answer(&["trees", "--root", root], "a b\nb c\na c"), count);
    }
    assert_eq!(answer(&["trees", "--adjacency", "--root", "1"], "0 5; 0 0"), "5\n");
    assert!(refusal(&["trees", "--root", "d"], "a b").contains("no vertex"));
    assert!(refusal(&["trees", "--adjacency", "--root", "0"], "0 5; 0 0").contains("from 1 to 2"));
}

#[test]
fn what_is_no_edge_is_refused() {
    let cases = [
        ("1 2 3O\n2 3 1", "`3O` is not a number"),
        ("a b\nc", "line 2"),
        ("a,b,\nb,c,2", "a cell is empty"),
        (",b,1\nb,c,2", "a cell is empty"),
        ("a,\"b,2\nc,a,1", "not closed"),
        ("0 1 1\n1 0 1\n1 1 0", "--adjacency"),
        ("0 1 0 0\n1 0 1 0\n0 1 0 1\n0 0 1 0", "--adjacency"),
        ("[[0, 1], [1, 2]", "the end of the list"),
    ];
    for (input, cause) in cases {
        let message = refusal(&["trees"], input);
        assert!(message.contains(cause), "{input}: {message}");
    }
}
