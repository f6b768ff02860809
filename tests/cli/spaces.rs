//! `rref`, `nullspace`, `solve --any`, `smith` and `hermite`.

use crate::{answer, file, refusal, run};

const A: &str = "[[2, 4, 1], [4, 8, 2]]";

fn words(args: &str) -> Vec<&str> {
    args.split(' ').collect()
}

#[test]
fn each_command_prints_its_form() {
    let cases = [
        ("rref", "1 2 1/2\n0 0 0\n"),
        ("rref --mod 7", "1 2 4\n0 0 0\n"),
        ("rref --mod 2^127-1 --to csv", "1,2,85070591730234615865843651857942052864\n0,0,0\n"),
        ("nullspace", "-2 1 0\n-1/2 0 1\n"),
        ("nullspace --integer", "-2 1 0\n-1 0 2\n"),
        ("nullspace --mod 2", "1 0 0\n0 1 0\n"),
        ("smith", "1 0\n"),
        ("hermite --to json", "[[\"2\",\"4\",\"1\"],[\"0\",\"0\",\"0\"]]\n"),
    ];
    for (args, expected) in cases {
        assert_eq!(answer(&words(args), A), expected, "{args}");
    }
    assert!(answer(&["smith", "--json"], A).starts_with(r#"{"result":["1","0"],"#));
}

#[test]
fn an_empty_basis_is_empty_in_each_format() {
    let basis = |args: &str| answer(&words(args), "[[1, 2], [3, 4]]");
    assert_eq!([basis("nullspace"), basis("nullspace --to csv")], ["", ""]);
    assert_eq!(basis("nullspace --to json"), "[]\n");
    assert!(basis("nullspace --to mtx").ends_with("\n0 2\n"));
    assert!(basis("nullspace --integer --json").starts_with(r#"{"result":[],"#));
}

#[test]
fn any_system_is_solved_or_has_no_solution() {
    let (good, bad) = (file("any-good.json", "[1, 2]"), file("any-bad.json", "[1, 3]"));
    assert_eq!(answer(&["solve", "--any", "--rhs", &good], A), "1/2\n0\n0\n");
    assert_eq!(answer(&["solve", "--any", "--mod", "7", "--rhs", &good], A), "4\n0\n0\n");
    let none = run(&["solve", "--any", "--rhs", &bad], A);
    assert_eq!((none.status, &none.stderr[..]), (1, "exact-det: the system has no solution\n"));

    assert!(refusal(&["solve", "--rhs", &good], A).contains("--any"));
    let singular = run(&["solve", "--rhs", &good], "[[1, 2], [2, 4]]");
    assert!(singular.status == 1 && singular.stderr.contains("--any"));
}

#[test]
fn fractions_and_composite_moduli_are_refused() {
    assert!(refusal(&["smith"], "[[4/2, 1/2]]").contains("row 1, column 2 is not an integer"));
    assert!(refusal(&["hermite"], "[[1], [0.5]]").contains("row 2, column 1 is not an integer"));
    assert!(refusal(&words("nullspace --mod 6"), A).contains("prime"));
    assert!(refusal(&words("nullspace --mod 7 --integer"), A).contains("--integer"));
}
