//! `det`.

use clap::ValueEnum;
use exact_det::io::AnyMatrix;
use exact_det::{
    Bareiss, BigRational, Determinant, Error, Gauss, Laplace, Matrix, Modulus, Multimodular, Padic, Residue,
    RowGcd, complex, det,
};

use crate::algebra;
use crate::answer::{Answer, Number};
use crate::failure::Failure;
use crate::modulo::{Operation, reduce};
use crate::rounded;
use crate::session::Session;
use crate::symbolic;

const EXAMPLES: &str = "\
Examples:
  exact-det det matrix.mtx
  exact-det det -e '[[1/2, 1/3], [1/4, 1/5]]'
  exact-det det --digits 16 matrix.npy
  exact-det det --mod 1e9+7 matrix.txt
  exact-det det --symbolic -e '[[x, 1], [y, x - 2]]'
  exact-det det --method bareiss --json matrix.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The algorithm; each gives the same value. With --mod, `auto` is much the fastest
    #[arg(long, default_value = "auto")]
    method: Method,
    /// Read the entries as polynomials, in any number of variables
    #[arg(long, conflicts_with_all = ["method", "part", "size_line", "header", "row_labels"])]
    symbolic: bool,
    #[command(flatten)]
    common: algebra::Args,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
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
    let algebra::Args { modulo, input, output } = &args.common;
    let reader = input.reader().inside_det(true);
    if args.symbolic {
        return symbolic::run(&args.common, reader, session);
    }
    if let Some(digits) = session.digits.filter(|_| args.method == Method::Auto && !modulo.is_given()) {
        return rounded::run_det(input, reader, digits, session);
    }
    // What Euclid's algorithm is chosen for, any modulus, is what the modular `auto` does faster.
    let method = if modulo.is_given() && args.method == Method::RowGcd { Method::Auto } else { args.method };
    session.answer(&input.source, reader, output, |a| Ok(modulo.answer(Call { method, a })?.by(method)))
}

struct Call<'a> {
    method: Method,
    a: &'a AnyMatrix,
}

impl Call<'_> {
    fn value(&self) -> Result<BigRational, Error> {
        match self.method {
            Method::Auto => det(self.a),
            Method::Bareiss => with(Bareiss, self.a),
            Method::RowGcd => with(RowGcd, self.a),
            Method::Gauss => with(Gauss, self.a),
            Method::Laplace => with(Laplace, self.a),
            Method::Multimodular => with(Multimodular, self.a),
            Method::Padic => with(Padic, self.a),
        }
    }
}

impl Operation for Call<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        if self.a.is_complex() && self.method == Method::Auto {
            return complex::det(&self.a.to_complex()?).map(Answer::number);
        }
        self.value().map(Answer::number)
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        if self.method == Method::Auto {
            return modulus.det(self.a).map(Answer::number);
        }
        // Every entry must have a residue, even if its denominator cancels in the result.
        reduce(&self.a.to_rational()?, modulus)?;
        modulus.det(&Matrix::from([[self.value()?]])).map(Answer::number)
    }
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
