//! What the command says about how it read its input, and the options that change that.

use crate::{answer, file, refusal, run};

#[test]
fn another_reading_is_noted_or_refused() {
    let triples = "1 1 5\n1 2 6\n2 1 7\n2 2 8";
    let outcome = run(&["rank"], triples);
    assert!(outcome.stdout == "3\n" && outcome.stderr.contains("--from triples"), "{}", outcome.stderr);
    assert!(refusal(&["det"], triples).contains("--from triples"));
    assert_eq!(answer(&["det", "--from", "triples"], triples), "-2\n");

    assert_eq!(answer(&["rank", "--mod", "2"], "0110\n1010\n1100"), "2\n");
    assert!(refusal(&["rank"], "110\n101").contains("--from bits"));
    assert_eq!(answer(&["rank", "--from", "bits"], "110\n101"), "2\n");
    assert_eq!(answer(&["solve", "--rhs", "-", "-e", "1 0; 0 1"], "10\n11"), "10\n11\n");
    assert_eq!(run(&["convert"], "10\n11").stdout, "10\n11\n");
}

#[test]
fn a_name_picks_a_sheet_or_a_variable() {
    for name in ["system.xlsx", "system.mat"] {
        let path = &format!("{}/tests/io/files/{name}", env!("CARGO_MANIFEST_DIR"));
        assert!(refusal(&["det", path], "").contains("--name"));
        assert_eq!(
            run(&["solve", "--name", "A", "--rhs", path, "--rhs-name", "b", path], "").stdout,
            "1\n1\n1\n1\n"
        );
        let ranks = run(&["rank", path], "");
        assert!(ranks.stdout == "4\n1\n" && ranks.stderr.contains(r#""A", "b""#), "{}", ranks.stderr);
    }
}

#[test]
fn a_stated_type_decides_for_verify() {
    let matrix = "array([[1.1, 2.3], [3.3, 6.9001]], dtype=float32)";
    let args = ["verify", "--claim", "0.000110685825", "--rtol", "1e-6"];
    assert!(answer(&args, matrix).contains("nearest f32"));
    assert_eq!(run(&[&args[..], &["--numbers", "f64"]].concat(), matrix).status, 1);
    assert!(refusal(&args, &matrix.replace("32", "16")).contains("16-bit"));
}

#[test]
fn a_directed_graph_needs_a_root() {
    assert!(refusal(&["trees"], "a -> b").contains("--root"));
    assert_eq!(answer(&["trees", "--root", "b"], "a -> b"), "0\n");
    assert_eq!(answer(&["trees", "--root", "b"], "a -- b"), "1\n");
    assert_eq!(answer(&["trees"], "Bw\nC~"), "3\n16\n");
}

#[test]
fn labels_that_look_alike_are_noted() {
    for edges in ["Rome Oslo\nOslo rome.", "Bogot\u{e1} Oslo\nOslo Bogota\u{301}"] {
        let outcome = run(&["trees"], edges);
        assert!(outcome.stdout == "1\n" && outcome.stderr.contains("look alike"), "{}", outcome.stderr);
    }
}

#[test]
#[cfg(unix)]
fn a_file_past_the_limit_is_refused_by_its_length() {
    // A hole takes no room on the disk.
    let path = file("past-the-limit.txt", "");
    std::fs::File::options().write(true).open(&path).unwrap().set_len((4 << 30) + 1).unwrap();
    let message = refusal(&["det", &path], "");
    std::fs::remove_file(path).unwrap();
    assert!(message.contains("the limit is 4 GiB"), "{message}");
}
