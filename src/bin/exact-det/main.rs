//! The `exact-det` command.
//!
//! Each group of commands has a file of its own, with its arguments and a `run` that hands a closure to
//! [`Session::answer`]. `input`, `modulo`, `answer`, `output`, `progress` and `failure` are
//! what they share.

mod adjugate;
mod algebra;
mod answer;
mod det;
mod failure;
mod input;
mod modulo;
mod output;
mod progress;
mod rounded;
mod session;
mod solve;
mod spaces;
mod symbolic;
mod trees;
mod verify;

use std::ffi::OsString;
use std::io::Write;
use std::path::Path;
use std::process::ExitCode;

use clap::{CommandFactory, Parser, Subcommand};

use adjugate::Table;
use algebra::Function;
use failure::Failure;
use session::{Session, Settings};

const AFTER_HELP: &str = "\
Examples:
  exact-det matrix.csv                   the determinant of a file; no command means `det`
  exact-det -e '[[1, 2], [3, 4]]'        of a matrix on the command line
  exact-det det --numbers f64 data.txt   with each decimal read as the nearest double
  exact-det det --mod 1e9+7 matrix.txt   modulo any number
  exact-det det --digits 16 a.npy        correctly rounded, and far faster than in full
  exact-det inverse --digits 20 a.mtx    the inverse, correctly rounded
  exact-det solve --rhs b.txt a.txt      the X with AX = B
  exact-det trees edges.txt              the number of spanning trees
  exact-det verify --claim -30.0 a.npy   how far a floating-point result is from the truth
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
    /// Print the sum of the diagonal
    #[command(after_help = "Example:\n  exact-det trace -e '[[1/2, 2], [3, 4]]'")]
    Trace(algebra::Args),
    /// Print the rank of a matrix of any shape; --mod must be prime
    #[command(after_help = "Examples:\n  exact-det rank -e '1 2 3; 2 4 6'\n  exact-det rank --mod 2 a.mtx")]
    Rank(algebra::Args),
    /// Print the inverse; the exit status is 1 if there is none
    #[command(
        after_help = "Examples:\n  exact-det inverse --to csv a.txt\n  exact-det inverse --mod 26 -e '3 3; 2 5'"
    )]
    Inverse(algebra::Args),
    /// Print the adjugate, of a singular matrix too
    Adjugate(adjugate::Args),
    /// Print the first minors: entry (i, j) is the determinant without row i and column j
    Minors(adjugate::Args),
    /// Print the cofactors: the first minors with alternating signs
    Cofactors(adjugate::Args),
    /// Print the coefficients of det(xI − A), constant term first
    #[command(
        after_help = "Example:\n  exact-det charpoly -e '1 2; 3 4'     prints -2 -5 1, for x² − 5x − 2"
    )]
    Charpoly(algebra::Args),
    /// Print the Pfaffian of a skew-symmetric matrix
    #[command(after_help = "Example:\n  exact-det pfaffian -e '0 3; -3 0'")]
    Pfaffian(algebra::Args),
    /// Print the X with AX = B; the exit status is 1 if A is singular or, with --any, if there is none
    Solve(solve::Args),
    /// Print the reduced row echelon form; --mod must be prime
    #[command(after_help = "Example:\n  exact-det rref -e '2 4 1; 4 8 3'")]
    Rref(algebra::Args),
    /// Print a basis of the x with Ax = 0, one vector a line; --mod must be prime
    Nullspace(spaces::NullspaceArgs),
    /// Print the invariant factors of an integer matrix: the diagonal of its Smith form
    #[command(after_help = "Example:\n  exact-det smith -e '2 0; 0 3'     prints 1 6")]
    Smith(spaces::FormArgs),
    /// Print the row-style Hermite form of an integer matrix
    #[command(after_help = "Example:\n  exact-det hermite -e '2 3 1; 4 1 7'")]
    Hermite(spaces::FormArgs),
    /// Print the number of spanning trees of a graph
    Trees(trees::Args),
    /// Print the sign of the determinant: -1, 0 or 1
    Sign {
        #[command(flatten)]
        input: input::Input,
        #[command(flatten)]
        output: output::Output,
    },
    /// Print the sign of the determinant, and the f64 nearest to the logarithm of its absolute value
    #[command(
        after_help = "Example:\n  exact-det slogdet -e '1e200 2e200; 3e200 4e200'     prints -1 921.7271843781782"
    )]
    Slogdet {
        #[command(flatten)]
        input: input::Input,
    },
    /// Report how far a floating-point result is from the exact one
    Verify(Box<verify::Args>),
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
            Self::Trace(args) => algebra::run(Function::Trace, args, session),
            Self::Rank(args) => algebra::run(Function::Rank, args, session),
            Self::Inverse(args) => algebra::run(Function::Inverse, args, session),
            Self::Adjugate(args) => adjugate::run(Table::Adjugate, args, session),
            Self::Minors(args) => adjugate::run(Table::Minors, args, session),
            Self::Cofactors(args) => adjugate::run(Table::Cofactors, args, session),
            Self::Charpoly(args) => algebra::run(Function::Charpoly, args, session),
            Self::Pfaffian(args) => algebra::run(Function::Pfaffian, args, session),
            Self::Solve(args) => solve::run(args, session),
            Self::Rref(args) => spaces::run_rref(args, session),
            Self::Nullspace(args) => spaces::run_nullspace(args, session),
            Self::Smith(args) => spaces::run_smith(args, session),
            Self::Hermite(args) => spaces::run_hermite(args, session),
            Self::Trees(args) => trees::run(args, session),
            Self::Sign { input, output } => verify::run_sign(input, output, session),
            Self::Slogdet { input } => rounded::run_slogdet(input, session),
            Self::Verify(args) => verify::run(args, session),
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
