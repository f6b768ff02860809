use serde_json::Value;

use crate::{answer, file, refusal, run};

const A: &str = "2 -3 5\n1 6 -7\n4 8 9\n";

#[test]
fn the_matrix_comes_from_a_file_a_pipe_or_an_argument() {
    let path = &file("a matrix.txt", A);
    for args in
        [&["det", path][..], &[path], &["det"], &[], &["-"], &["-e", A], &["--threads", "2", "det", path]]
    {
        assert_eq!(answer(args, A), "251\n", "{args:?}");
    }
    assert_eq!(answer(&["-e", "-1 2; 3 4", "--simd", "portable"], ""), "-10\n");
}

#[test]
fn every_method_gives_the_value_and_its_name() {
    for method in ["auto", "bareiss", "row-gcd", "gauss", "laplace", "multimodular", "padic"] {
        for (input, expected) in [(A, "251"), ("1/2 1/3\n1/4 1/5", "1/60")] {
            let object: Value = answer(&["--method", method, "--json"], input).parse().unwrap();
            assert_eq!((&object["result"], &object["method"]), (&expected.into(), &method.into()));
            assert!(object["seconds"].as_f64().unwrap() >= 0.0);
        }
    }
}

#[test]
fn several_matrices_give_one_line_each() {
    let input = "2\n7 2\n3 4\n1\n-5\n0\n";
    assert_eq!(answer(&[], input), "22\n-5\n");
    assert_eq!(answer(&["--json"], input).lines().count(), 2);
}

#[test]
fn decimals_are_exact_unless_they_are_to_be_floats() {
    assert_eq!(answer(&["-e", "0.1"], ""), "1/10\n");
    assert_eq!(answer(&["-e", "0.1", "--numbers", "f32"], ""), "13421773/134217728\n");
    assert_eq!(answer(&["-e", "0.1", "--numbers", "f64"], ""), "3602879701896397/36028797018963968\n");
}

#[test]
fn skipped_labels_are_announced_in_one_line() {
    let outcome = run(&[], ",a,b\nx,7,2\ny,3,4\n");
    assert_eq!(outcome.stdout, "22\n");
    let note = "exact-det: standard input: skipped the column labels on line 1 and the row labels\n";
    assert_eq!(outcome.stderr, note);
}

#[test]
fn a_doubt_names_the_option_that_settles_it() {
    let cases = [
        ("1,500;0\n0;2", &["--decimal", "comma"][..], "3\n"),
        ("1,500;0\n0;2", &["--decimal", "point"], "3000\n"),
        ("9 5\n7 2\n3 4", &["--header"], "22\n"),
        ("9 7 2\n5 3 4", &["--row-labels"], "22\n"),
    ];
    for (input, option, expected) in cases {
        assert!(refusal(&[], input).contains(&option.join(" ")), "{input}");
        assert_eq!(run(option, input).stdout, expected);
    }
}

#[test]
fn bad_input_and_bad_usage_end_with_status_2() {
    let path = &file("typo.txt", "1 2\n3 4O\n");
    assert_eq!(refusal(&[path], ""), format!("exact-det: {path}: line 2, column 3: `4O` is not a number\n"));
    let cases = [
        (&["no/such.txt"][..], "no/such.txt"),
        (&["dett"], "unrecognized subcommand"),
        (&["--from", "mtx"], "MatrixMarket"),
        (&["--threads", "0"], "threads"),
        (&["--method", "guess"], "bareiss"),
        (&["-e", "1", "file.txt"], "cannot be used"),
    ];
    for (args, expected) in cases {
        assert!(refusal(args, A).contains(expected), "{args:?}");
    }
}

#[test]
fn only_det_takes_a_literal_inside_a_call_of_det() {
    let call = "np.linalg.det([[1, 2], [3, 4]])";
    assert_eq!(answer(&["det"], call), "-2\n");
    assert_eq!(answer(&["det", "--digits", "2"], call), "-2.0e+0\n");
    assert_eq!(answer(&["det", "--mod", "5"], "Matrix([[1, 2], [3, 4]]).det()"), "3\n");
    assert!(refusal(&["inverse"], call).contains("not supported here"));
}
