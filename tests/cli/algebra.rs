//! The commands that are built on the determinant, exactly and with `--mod`.

use crate::{answer, file, refusal, run};

const A: &str = "1 2\n3 4\n";

fn words(args: &str) -> Vec<&str> {
    args.split(' ').collect()
}

#[test]
fn each_command_prints_its_value() {
    let cases = [
        ("trace", "5", "5"),
        ("rank", "2", "2"),
        ("det", "-2", "5"),
        ("det --method row-gcd", "-2", "5"),
        ("det --method bareiss", "-2", "5"),
        ("inverse", "-2 1\n3/2 -1/2", "5 1\n5 3"),
        ("adjugate", "4 -2\n-3 1", "4 5\n4 1"),
        ("adjugate --method bordering", "4 -2\n-3 1", "4 5\n4 1"),
        ("minors", "4 3\n2 1", "4 3\n2 1"),
        ("cofactors", "4 -3\n-2 1", "4 4\n5 1"),
        ("cofactors --method cayley-hamilton", "4 -3\n-2 1", "4 4\n5 1"),
        ("charpoly", "-2 -5 1", "5 2 1"),
    ];
    for (args, exact, residues) in cases {
        assert_eq!(answer(&words(args), A).trim_end(), exact, "{args}");
        assert_eq!(answer(&words(&format!("{args} --mod 7")), A).trim_end(), residues, "{args}");
    }
    assert_eq!(answer(&words("det --mod 2^64"), A), "18446744073709551614\n");
    assert_eq!(answer(&words("charpoly --mod 1e20"), A), "99999999999999999998 99999999999999999995 1\n");
}

#[test]
fn results_take_every_form() {
    let cases = [
        ("inverse --json", r#"{"result":[["-2","1"],["3/2","-1/2"]],"method":"auto","#),
        ("charpoly --json", r#"{"result":["-2","-5","1"],"#),
        ("trace --json --digits 2", r#"{"result":"5.0e+0","#),
        ("inverse --to latex", "\\begin{pmatrix}\n-2 & 1 \\\\\n\\frac{3}{2} & -\\frac{1}{2}\n"),
        ("inverse --to mtx", "%%MatrixMarket matrix array real general\n2 2\n-2\n1.5\n1\n-0.5\n"),
        ("minors --to mtx --digits 1", "%%MatrixMarket matrix array real general\n2 2\n4e+0\n2e+0\n"),
        ("inverse --to csv --mod 7", "5,1\n5,3\n"),
    ];
    for (args, start) in cases {
        let printed = answer(&words(args), A);
        assert!(printed.starts_with(start), "{args}: {printed}");
    }
}

#[test]
fn no_inverse_is_status_one() {
    let rhs = file("singular-rhs", "1 1");
    for (args, matrix) in [
        (vec!["inverse"], "1 2; 2 4"),
        (words("inverse --mod 6"), A),
        (vec!["solve", "--rhs", &rhs], "1 2; 2 4"),
    ] {
        let outcome = run(&args, matrix);
        assert_eq!((outcome.status, &outcome.stdout[..]), (1, ""));
        assert!(outcome.stderr.contains("singular"), "{}", outcome.stderr);
    }
}

#[test]
fn what_has_no_residue_is_refused() {
    for args in ["det", "det --method gauss", "adjugate --method bordering"] {
        let message = refusal(&words(&format!("{args} --mod 6")), "2 0; 0 1/2");
        assert!(message.contains("denominator in row 2, column 2"), "{message}");
    }
    assert!(refusal(&words("rank --mod 6"), A).contains("prime"));
    assert!(refusal(&words("det --mod -7"), A).contains("at least 1"));
}

#[test]
fn a_rank_with_two_readings_is_refused_only_if_they_differ() {
    assert_eq!(answer(&["rank"], "2 2\n1 2\n3 4"), "2\n");
    assert!(refusal(&["rank"], "2 2\n1 2\n2 4").contains("--size-line"));
    assert_eq!(run(&["rank"], "1\n0").stdout, "0\n");
    assert_eq!(answer(&words("rank --no-size-line"), "1\n0"), "1\n");
}

#[test]
fn a_right_hand_side_is_a_column_however_it_is_written() {
    let wrapped = format!("[5.{}\n 11.]", "0".repeat(60));
    for text in ["5 11", "5\n11", "[5, 11]", "[[5], [11]]", "2 1\n5\n11", "[1]  5 11", &wrapped] {
        let outcome = run(&["solve", "--rhs", &file("column-rhs", text)], A);
        assert_eq!(outcome.stdout, "1\n2\n", "{text}: {}", outcome.stderr);
    }
    assert_eq!(answer(&["solve", "--rhs", "-", "-e", A], "1\n3"), "1\n0\n");
    assert_eq!(answer(&["solve", "--rhs", "-", "-e", A, "--mod", "7"], "1 0\n0 1"), "5 1\n5 3\n");
    assert_eq!(answer(&["solve", "--rhs", "-", "-e", "2\n1 0\n0 1\n2\n2 0\n0 3"], "1 1"), "1\n1\n1/2\n1/3\n");
    assert!(refusal(&["solve", "--rhs", "-", "-e", A], "1 2 3").contains("of 2 rows"));
    assert!(refusal(&words("solve --rhs -"), A).contains("both"));
}
