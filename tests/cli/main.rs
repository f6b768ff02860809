//! The command, run as a user runs it.
#![cfg(feature = "cli")]

mod algebra;
mod det;
mod manners;
mod reading;
mod rings;
mod spaces;
mod trees;

use std::io::Write;
use std::path::PathBuf;
use std::process::{Child, Command, Stdio};

struct Outcome {
    status: i32,
    stdout: String,
    stderr: String,
}

fn command(args: &[&str]) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_exact-det"));
    command.args(args).stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
    command
}

fn finish(mut child: Child, stdin: &str) -> Outcome {
    // A command that fails early does not read its input.
    let _ = child.stdin.take().unwrap().write_all(stdin.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [stdout, stderr] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().expect("an exit, not a signal"), stdout, stderr }
}

fn run(args: &[&str], stdin: &str) -> Outcome {
    finish(command(args).spawn().unwrap(), stdin)
}

/// The standard output of a run that must succeed and say nothing else.
#[track_caller]
fn answer(args: &[&str], stdin: &str) -> String {
    let outcome = run(args, stdin);
    assert_eq!((outcome.status, &outcome.stderr[..]), (0, ""), "{args:?}");
    outcome.stdout
}

/// The message of a run that must end with status 2 and no output.
#[track_caller]
fn refusal(args: &[&str], stdin: &str) -> String {
    let outcome = run(args, stdin);
    assert_eq!((outcome.status, &outcome.stdout[..]), (2, ""), "{args:?}");
    outcome.stderr
}

/// The path of a new file with this name and content.
fn file(name: &str, content: &str) -> String {
    let path = PathBuf::from(env!("CARGO_TARGET_TMPDIR")).join(name);
    std::fs::write(&path, content).unwrap();
    path.into_os_string().into_string().unwrap()
}
