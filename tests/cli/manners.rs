use crate::{answer, command, finish, refusal};

#[test]
fn help_has_examples_and_completions_know_the_options() {
    for args in [&["--help"][..], &["det", "--help"], &["help"]] {
        assert!(answer(args, "").contains("Examples:"), "{args:?}");
    }
    for shell in ["bash", "zsh", "fish"] {
        assert!(answer(&["completions", shell], "").contains("row-labels"), "{shell}");
    }
}

#[test]
fn every_output_format_is_an_input_format() {
    let text = "-1/4 10\n3 4\n";
    let formats = ["text", "csv", "json", "mtx", "latex"];
    for format in formats {
        let written = answer(&["convert", "--to", format], text);
        assert_eq!(answer(&["convert"], &written), text);
        assert_eq!(answer(&["convert", "--from", format], &written), text);
    }
    assert_eq!(answer(&["convert"], &answer(&["convert", "--json"], text)), text);
    assert!(refusal(&["convert", "--to", "mtx"], "1/3").contains("cannot hold"));
}

#[test]
fn a_closed_pipe_is_a_quiet_exit() {
    let mut child = command(&[]).spawn().unwrap();
    drop(child.stdout.take());
    let outcome = finish(child, "5");
    assert_eq!((outcome.status, &outcome.stderr[..]), (0, ""));
}

#[test]
#[cfg(target_os = "linux")]
fn a_full_disk_is_an_error() {
    for args in [&["det"][..], &["convert"], &["completions", "bash"], &["--help"]] {
        let full = std::fs::OpenOptions::new().write(true).open("/dev/full").unwrap();
        let outcome = finish(command(args).stdout(full).spawn().unwrap(), "5");
        assert_eq!(outcome.status, 2);
        assert!(outcome.stderr.contains("cannot write"), "{}", outcome.stderr);
    }
}
