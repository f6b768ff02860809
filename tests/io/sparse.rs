//! Matrix Market, SMS and Octave's saved text.

use exact_det::io::AnyMatrix;

use crate::{A, assert_reads, assert_refuses};

fn market(kind: &str, body: &str) -> String {
    format!("%%MatrixMarket matrix {kind}\n% a comment\n\n{body}\n")
}

fn octave(kind: &str, rest: &str) -> String {
    format!("# Created by Octave\n# name: A\n# type: {kind}\n{rest}\n\n\n")
}

#[test]
fn arrays_run_down_the_columns() {
    assert_reads(A, &[&market("array integer general", "3 3\n2\n1\n4\n-3\n6\n8\n5\n-7\n9")]);
    assert_reads("1 2 3; 2 4 5; 3 5 6", &[&market("ARRAY Real Symmetric", "3 3\n1.0\n2\n3\n4\n5\n6e0")]);
    assert_reads("0 -1 -2; 1 0 -3; 2 3 0", &[&market("array real skew-symmetric", "3 3\n1\n2\n3")]);
}

#[test]
fn coordinates_are_mirrored_and_summed() {
    assert_reads(
        "5 0; 1/2 0",
        &[&market("coordinate real general", "2 2 5\n1 1 2\n2 1 .5\n1 1 3\n2 2 1\n2 2 -1")],
    );
    assert_reads(
        "1 1; 1 0",
        &[
            &market("coordinate pattern symmetric", "2 2 2\n1 1\n2 1"),
            &market("coordinate integer symmetric", "2 2 2\n1 1 1\n1 2 1"),
        ],
    );
    let least = i64::MIN.to_string();
    let skew = market("coordinate integer skew-symmetric", &format!("2 2 1\n2 1 {least}"));
    assert_reads(&format!("0 {}; {least} 0", &least[1..]), &[&skew]);
    assert_reads("0 4; 1/2 0", &["2 2 M\n1 2 4\n2 1 1/2\n0 0 0\n"]);
}

#[test]
fn a_coordinate_file_stays_sparse() {
    let a: AnyMatrix = market("coordinate integer general", "5000000 9000000 1\n1 1 1").parse().unwrap();
    assert_eq!((a.nrows(), a.ncols()), (5_000_000, 9_000_000));
    assert!(matches!(a.to_rational(), Err(exact_det::Error::OutOfMemory { .. })));
}

#[test]
fn octave_saves_each_type_in_its_own_order() {
    assert_reads(
        A,
        &[
            &octave("matrix", "# rows: 3\n# columns: 3\n 2 -3 5\n 1 6 -7\n 4 8 9"),
            &octave("int32 matrix", "# ndims: 2\n 3 3\n 2\n 1\n 4\n -3\n 6\n 8\n 5\n -7\n 9"),
        ],
    );
    assert_reads(
        "2 0; 0 3",
        &[
            &octave("diagonal matrix", "# rows: 2\n# columns: 2\n2\n3"),
            &octave("sparse matrix", "# nnz: 2\n# rows: 2\n# columns: 2\n1 1 2\n2 2 3"),
        ],
    );
    assert_reads("0 0 1; 1 0 0; 0 1 0", &[&octave("permutation matrix", "# size: 3\n# orient: c\n2\n3\n1")]);
    assert_reads("5 | 7", &[&(octave("scalar", "5") + &octave("scalar", "7"))]);
}

#[test]
fn faults_are_named_and_placed() {
    let general = |body| market("coordinate integer general", body);
    assert_refuses(&[
        (market("coordinate complex hermitian", "1 1 1\n1 1 1 2"), "diagonal"),
        (market("coordinate real lopsided", "1 1 0"), "`lopsided`"),
        (general("2 2 1\n3 1 1"), "line 5, column 1: row `3` is out of range"),
        (general("2 2 1\n1 0 1"), "column `0` is out of range"),
        (general("2 2 1\n1 -1 1"), "`-1`"),
        (general("2 2 3\n1 1 1\n2 2 1"), "cut short"),
        (general("2 2 1\n1 1 1\n2 2 1"), "line 6"),
        (general("2 2 1\n1 1"), "expected a row, a column and a value"),
        (general("2 2 99999999999999999999999\n1 1 1"), "cut short"),
        (market("array real general", "4000000000 4000000000\n1"), "limit"),
        (market("array real general", "9000000 9000000\n1"), "cut short"),
        (market("array real symmetric", "2 3\n1"), "square"),
        (market("coordinate real symmetric", "2 2 2\n1 2 1\n2 1 1"), "both sides"),
        (market("coordinate real skew-symmetric", "2 2 1\n1 1 1"), "diagonal"),
        ("2 2 M\n1 1 1\n".into(), "cut short"),
        (octave("matrix", "# rows: 2\n# columns: 2\n 1 2"), "cut short"),
        (octave("matrix", "# ndims: 3\n 1 1 1\n 5"), "two dimensions"),
    ]);
}
