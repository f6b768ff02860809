//! The commands that the README shows print what it says. Its Rust example runs as a documentation test.
#![cfg(feature = "cli")]

use std::process::Command;

#[test]
fn each_command_prints_the_lines_below_it() {
    let blocks =
        include_str!("../README.md").split("```").filter_map(|block| block.strip_prefix("console\n"));
    let sessions: Vec<&str> = blocks.flat_map(|block| block.split("$ exact-det ").skip(1)).collect();
    assert!(sessions.len() >= 3);
    for session in sessions.into_iter().chain(["examples/matrix.txt\n-27\n"]) {
        let (line, expected) = session.split_once('\n').unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_exact-det"));
        for (index, part) in line.split('\'').enumerate() {
            if index % 2 == 1 {
                command.arg(part)
            } else {
                command.args(part.split_whitespace())
            };
        }
        let output = command.current_dir(env!("CARGO_MANIFEST_DIR")).output().unwrap();
        assert_eq!(String::from_utf8(output.stdout).unwrap(), expected, "{line}");
    }
}
