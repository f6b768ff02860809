//! `det`.

use clap::ValueEnum;
use exact_det::io::AnyMatrix;
use exact_det::{Bareiss, BigRational, Determinant, Error, Gauss, Laplace, Multimodular, Padic, RowGcd, det};

use crate::failure::Failure;
use crate::input::Input;
use crate::output::{Answer, Output};
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  exact-det det matrix.mtx
  exact-det det -e '[[1/2, 1/3], [1/4, 1/5]]'
  exact-det det --method bareiss --json matrix.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The algorithm; each gives the same value
    #[arg(long, default_value = "auto")]
    method: Method,
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

#[derive(Clone, Copy, ValueEnum)]
enum Method {
    /// The fastest route for this matrix
    Auto,
    /// Fraction-free elimination
    Bareiss,
    /// Euclid's algorithm on pairs of rows
    RowGcd,
    /// Elimination over the fractions
    Gauss,
    /// Expansion by minors, for small orders
    Laplace,
    /// Elimination modulo many primes, and the Chinese remainder theorem
    Multimodular,
    /// A large divisor from one lifted solve, and the rest from a few primes
    Padic,
}

pub fn run(args: &Args, session: &Session) -> Result<(), Failure> {
    session.answer(&args.input.source, args.input.reader(), &args.output, |matrix| {
        let value = match args.method {
            Method::Auto => det(matrix),
            Method::Bareiss => with(Bareiss, matrix),
            Method::RowGcd => with(RowGcd, matrix),
            Method::Gauss => with(Gauss, matrix),
            Method::Laplace => with(Laplace, matrix),
            Method::Multimodular => with(Multimodular, matrix),
            Method::Padic => with(Padic, matrix),
        };
        Ok(Answer::number(value?).by(args.method))
    })
}

fn with(
    backend: impl Determinant<i64> + Determinant<BigRational>,
    matrix: &AnyMatrix,
) -> Result<BigRational, Error> {
    match matrix.to_i64()? {
        Some(words) => backend.det(&*words).map(BigRational::from),
        None => backend.det(&matrix.to_rational()?),
    }
}
