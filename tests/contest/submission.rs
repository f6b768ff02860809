//! The file as a judge sees it: pasted beside a `main`, and built by `rustc` alone.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::process::Command;

use exact_det::Modulus;

use crate::samples::{Random, matrix, tabulate};

const FILE: &str = include_str!("../../contest/det.rs");
const MANUAL: &str = include_str!("../../docs/modular.md");

/// Builds a program, which must draw no warning.
fn compile(name: &str, source: &str, flags: &[&str]) -> PathBuf {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("contest").join(name);
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("main.rs"), source).unwrap();
    let rustc = Command::new("rustc").args(flags).arg("main.rs").current_dir(&folder).output().unwrap();
    assert_eq!(String::from_utf8_lossy(&rustc.stderr), "", "{name}");
    assert!(rustc.status.success());
    folder.join("main")
}

fn run(program: &Path, input: &str) -> String {
    let path = program.with_extension("in");
    fs::write(&path, input).unwrap();
    let output = Command::new(program).stdin(File::open(path).unwrap()).output().unwrap();
    assert!(output.status.success());
    String::from_utf8(output.stdout).unwrap()
}

fn block(language: &str) -> &'static str {
    MANUAL.split("```").find_map(|block| block.strip_prefix(language)).unwrap()
}

#[test]
fn the_file_is_short_and_ascii() {
    assert!(FILE.len() < 16_000, "{} bytes", FILE.len());
    assert!(FILE.is_ascii());
}

#[test]
fn the_manuals_submission_runs_with_and_without_avx2() {
    let (_, session) = block("console").split_once("$ echo '").unwrap();
    let (input, printed) = session.split_once("' | ./main\n").unwrap();

    let mut random = Random::new(0);
    let a = matrix(&tabulate(100, 100, |_, _| random.word()));
    let entries = Vec::from_iter(a.as_slice().iter().map(i64::to_string)).join(" ");
    let det = Modulus::new(998_244_353).unwrap().det(&a).unwrap();

    let portable = FILE.replace(r#"is_x86_feature_detected!("avx2")"#, "false");
    assert_ne!(portable, FILE);
    for (name, file) in [("whole", FILE), ("portable", &portable)] {
        let source = block("rust,ignore").replace("// Paste contest/det.rs here.", file);
        let program = compile(name, &source, &["--edition", "2021", "-O"]);
        assert_eq!(run(&program, input), printed);
        assert_eq!(run(&program, &format!("100 {entries}")), format!("{det}\n"));
    }
}

#[test]
fn each_section_stands_with_those_that_its_heading_names() {
    let mut parts = FILE.trim_end().strip_suffix('}').unwrap().split("// ==== ");
    let preamble = parts.next().unwrap();
    let sections = Vec::from_iter(parts.map(|part| part.split_once(" ====").unwrap()));
    assert!(sections.len() > 1);
    for (index, (own, _)) in sections.iter().enumerate() {
        let needed = sections.iter().filter(|(heading, _)| own.contains(heading.split(" (").next().unwrap()));
        let kept = String::from_iter(needed.map(|(_, code)| *code));
        let source = format!("{preamble}{kept}}}\nfn main() {{}}");
        compile(&format!("section-{index}"), &source, &["--edition", "2021", "--emit", "metadata"]);
    }
}
