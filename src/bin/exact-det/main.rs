//! The `exact-det` command.
//!
//! Each group of commands has a file of its own, with its arguments and a `run` that hands a closure to
//! [`Session::answer`]. `input`, `output`, `progress` and `failure` are what they share.

mod det;
mod failure;
mod input;
mod output;
mod progress;
mod session;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use failure::Failure;
use session::{Session, Settings};

const AFTER_HELP: &str = "\
Examples:
  exact-det matrix.csv                   the determinant of a file; no command means `det`
  exact-det -e '[[1, 2], [3, 4]]'        of a matrix on the command line
  exact-det det --numbers f64 data.txt   with each decimal read as the nearest double
  exact-det convert --to latex a.npy     the same matrix in another format

Exit status: 0 for an answer, 1 for a mathematical \"no\", 2 for bad input or usage.";

/// Exact determinants of integer, rational and floating-point matrices.
#[derive(Parser)]
#[command(name = "exact-det", version, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Command,
    #[command(flatten)]
    settings: Settings,
}

#[derive(Subcommand)]
enum Command {
    /// Print the determinant (the default command)
    Det(det::Args),
    /// Print the matrix as it was read, in any format
    Convert {
        #[command(flatten)]
        input: input::Input,
        #[command(flatten)]
        output: output::Output,
    },
    /// Print a completion script for a shell
    Completions { shell: clap_complete::Shell },
}

impl Command {
    fn run(&self, session: &Session) -> Result<(), Failure> {
        match self {
            Self::Det(args) => det::run(args, session),
            Self::Convert { input, output } => session.convert(input, output),
            Self::Completions { shell } => {
                let mut script = Vec::new();
                clap_complete::generate(*shell, &mut Cli::command(), "exact-det", &mut script);
                session.print(|out| Ok(out.write_all(&script)?))
            }
        }
    }
}

fn main() -> ExitCode {
    let outcome = match Cli::try_parse_from(with_default_command(std::env::args_os().collect())) {
        Ok(cli) => cli.settings.run(|session| cli.command.run(session)),
        Err(usage) if usage.use_stderr() => usage.exit(),
        Err(help) => help.print().and_then(|()| std::io::stdout().flush()).map_err(Failure::from),
    };
    outcome.map_or_else(Failure::report, |()| ExitCode::SUCCESS)
}

/// Inserts `det` where no command is named. A first word that is no file is left to be a mistyped command.
fn with_default_command(mut args: Vec<OsString>) -> Vec<OsString> {
    let cli = Cli::command();
    let names_command = args.iter().skip(1).any(|arg| cli.find_subcommand(arg).is_some());
    let for_clap = args.get(1).and_then(|arg| arg.to_str()).is_some_and(|arg| {
        let is_word = !arg.is_empty() && arg.chars().all(|c| c.is_ascii_lowercase());
        matches!(arg, "-h" | "--help" | "-V" | "--version") || (is_word && !Path::new(arg).exists())
    });
    if !names_command && !for_clap {
        args.insert(args.len().min(1), "det".into());
    }
    args
}
