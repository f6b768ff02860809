//! The judge programs, from the text that they read to the text that they write.
//!
//! They are compiled in as modules, so that no test can meet a missing or stale executable.

// Each has its own `main`, and its own copy of the module that they share.
#![allow(dead_code, clippy::duplicate_mod)]

#[path = "../../examples/library_checker.rs"]
mod library_checker;
#[path = "../../examples/matrix_minors.rs"]
mod matrix_minors;
#[path = "../../examples/spoj_deter3.rs"]
mod spoj_deter3;
#[path = "../../examples/uva_684.rs"]
mod uva_684;

/// What a program writes for an input, or its error.
macro_rules! run {
    ($program:ident, $($problem:ident,)? < $input:expr) => {{
        use $program::judge::{Input, Output};
        let mut out = Vec::new();
        match $program::answer($($problem,)? &mut Input($input), &mut Output(&mut out)) {
            Ok(()) => String::from_utf8(out).unwrap(),
            Err(error) => format!("error: {error}"),
        }
    }};
}

#[test]
fn uva_684() {
    assert_eq!(run!(uva_684, < "2\n5 2\n3 4\n3\n2 3 5\n1 6 7\n4 8 9\n0\n"), "14\n-27\n*\n");
    assert_eq!(run!(uva_684, < "1\r\n-99999999999999999999\r\n"), "-99999999999999999999\n*\n");
    assert_eq!(run!(uva_684, < "2\n5 2\n3"), "error: the input ends too soon");
}

#[test]
fn spoj_deter3() {
    assert_eq!(
        run!(spoj_deter3, < "1 10\n-528261590\n2 6\n2 3\n3 2\n1 1\n5\n2 10\n0 1\n3 0"),
        "0\n1\n0\n7\n"
    );
    assert_eq!(run!(spoj_deter3, < "1 0\n5"), "error: cannot read \"0\": the modulus must be at least 1");
}

#[test]
fn matrix_minors() {
    assert_eq!(run!(matrix_minors, < "2\n1 2\n3 -4"), "1000000003 3\n2 1\n");
    assert_eq!(run!(matrix_minors, < "3\n9 8 7\n6 5 4\n3 2 1"), {
        let [three, six] = [1_000_000_004, 1_000_000_001];
        format!("{three} {six} {three}\n{six} 999999995 {six}\n{three} {six} {three}\n")
    });
}

#[test]
fn library_checker() {
    for (problem, input, output) in [
        ("matrix_det", "2\n1 2\n3 4\n", "998244351\n"),
        ("adjugate_matrix", "2\n1 2\n2 4\n", "4 998244351\n998244351 1\n"),
        ("adjugate_matrix", "1\n0\n", "1\n"),
        ("inverse_matrix", "2\n2 0\n2 1\n", "499122177 0\n998244352 1\n"),
        ("inverse_matrix", "2\n1 2\n2 4\n", "-1\n"),
        ("characteristic_polynomial", "0\n", "1\n"),
        ("characteristic_polynomial", "2\n1 2\n3 4\n", "998244351 998244348 1\n"),
        ("matrix_rank", "2 3\n1 2 3\n2 4 6\n", "1\n"),
        ("matrix_rank", "3 0\n\n\n\n", "0\n"),
        ("matrix_rank", "0 3\n", "0\n"),
        ("matrix_det_arbitrary_mod", "2 6\n2 3\n3 2\n", "1\n"),
        ("matrix_det_arbitrary_mod", "0 1\n", "0\n"),
        ("matrix_det_mod_2", "3\n110\n011\n001\n", "1\n"),
        ("matrix_det_mod_2", "3\n110\n011\n101\n", "0\n"),
        ("matrix_det_mod_2", "3\n11\n01\n", "error: expected 3 rows, but found 2"),
        ("matrix_product", "1 2 2\n1 998244352\n3 4\n5 4\n", "998244351 0\n"),
        ("pfaffian_of_matrix", "1\n0 998244350\n3 0\n", "998244350\n"),
        ("pfaffian_of_matrix", "0\n", "1\n"),
        ("system_of_linear_equations", "2 2\n1 2\n2 4\n3 6\n", "1\n3 0\n998244351 1\n"),
        ("system_of_linear_equations", "2 1\n1\n2\n3 6\n", "0\n3\n"),
        ("system_of_linear_equations", "2 1\n1\n2\n3 7\n", "-1\n"),
        ("system_of_linear_equations_mod_2", "2 3\n110\n011\n01\n", "1\n110\n111\n"),
        ("system_of_linear_equations_mod_2", "2 1\n1\n1\n11\n", "0\n1\n"),
        ("system_of_linear_equations_mod_2", "2 1\n1\n1\n10\n", "-1\n"),
        ("inverse_matrix_mod_2", "3\n110\n011\n001\n", "111\n011\n001\n"),
        ("inverse_matrix_mod_2", "2\n11\n11\n", "-1\n"),
        ("matrix_rank_mod_2", "3 2\n11\n01\n10\n", "2\n"),
        ("matrix_rank_mod_2", "2 0\n\n\n", "0\n"),
        ("matrix_rank_mod_2", "0 5\n", "0\n"),
        ("matrix_rank_mod_2", "1 2\n12\n", "error: expected 2 zeros and ones, but found \"12\""),
        ("counting_eulerian_circuits", "4 6\n1 2\n2 1\n1 3\n3 1\n2 3\n3 2\n", "3\n"),
        ("counting_eulerian_circuits", "2 4\n1 1\n1 1\n1 1\n1 1\n", "6\n"),
        ("counting_eulerian_circuits", "2 2\n0 0\n1 1\n", "0\n"),
        ("counting_eulerian_circuits", "2 3\n0 1\n1 0\n0 1\n", "0\n"),
        ("sparse_matrix_det", "3 3\n0 1 4\n1 0 5\n2 2 2\n", "998244313\n"),
        ("sparse_matrix_det", "3 0\n", "0\n"),
        ("counting_spanning_tree_undirected", "3 5\n0 1\n1 0\n1 2\n2 0\n2 2\n", "5\n"),
        ("counting_spanning_tree_undirected", "1 0\n", "1\n"),
        ("counting_spanning_tree_directed", "3 4 0\n0 1\n0 2\n1 2\n2 1\n", "3\n"),
        ("counting_spanning_tree_directed", "3 4 1\n0 1\n0 2\n1 2\n2 1\n", "0\n"),
    ] {
        assert_eq!(run!(library_checker, problem, < input), output, "{problem}: {input}");
    }
}
