//! `solve`.

use std::path::{Path, PathBuf};

use exact_det::complex::{self, Complex};
use exact_det::io::{AnyMatrix, Reader, Reading, Setting};
use exact_det::{BigRational, Error, Matrix, Modulus, Residue, solve, solve_any};

use crate::algebra;
use crate::answer::{Answer, Number};
use crate::failure::Failure;
use crate::input::{Recorder, Source};
use crate::modulo::Operation;
use crate::session::{Session, ambiguous};

const EXAMPLES: &str = "\
Examples:
  exact-det solve --rhs b.txt a.txt
  echo 4 6 | exact-det solve --rhs - -e '[[1, 2], [3, 4]]'
  exact-det solve --any --rhs b.txt rectangular.txt
  exact-det solve --mod 998244353 --rhs b.npy a.npy";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The file that holds B, in any format; a flat list of numbers is one column
    #[arg(long, value_name = "FILE")]
    rhs: PathBuf,
    /// The sheet or the variable that holds B
    #[arg(long, value_name = "NAME")]
    rhs_name: Option<String>,
    /// Take an A of any shape and rank, and print the solution whose free variables are 0; --mod must be prime
    #[arg(long)]
    any: bool,
    #[command(flatten)]
    common: algebra::Args,
}

pub fn run(args: &Args, session: &Session) -> Result<(), Failure> {
    let algebra::Args { modulo, input, output } = &args.common;
    if input.source.is_stdin() && Source::from(args.rhs.clone()).is_stdin() {
        return Err(Failure::bad("the matrix and --rhs cannot both be standard input"));
    }
    let advise = |failure| if args.any { failure } else { advise_any(failure) };
    let reading = session.read(&input.source, input.reader().rectangular(args.any)).map_err(advise)?;
    let b = read_rhs(
        &args.rhs,
        args.rhs_name.as_deref(),
        input.spelling.reader(),
        reading.matrices[0].nrows(),
        session,
    )?;
    session.answer_each(&input.source, &reading, output, |a| {
        modulo.answer(System { a, b: &b, any: args.any }).map_err(advise)
    })
}

/// Names `--any` in the refusals that it would avoid.
fn advise_any(failure: Failure) -> Failure {
    match failure {
        Failure::No(cause) => {
            Failure::No(format!("there is no unique solution: {cause}; --any looks for one of many"))
        }
        Failure::Bad(cause) if cause.contains("not square") => {
            Failure::Bad(format!("{cause}; --any takes any shape"))
        }
        _ => failure,
    }
}

/// A right-hand side.
pub enum Rhs {
    Real(Matrix<BigRational>),
    Complex(Matrix<Complex<BigRational>>),
}

impl Rhs {
    fn new(b: &AnyMatrix, is_row: bool) -> Result<Self, Error> {
        fn upright<T: Clone>(b: Matrix<T>, is_row: bool) -> Matrix<T> {
            if is_row { b.transpose() } else { b }
        }
        Ok(match b.is_complex() {
            true => Self::Complex(upright(b.to_complex()?, is_row)),
            false => Self::Real(upright(b.to_rational()?, is_row)),
        })
    }

    pub fn real(&self) -> Result<&Matrix<BigRational>, Error> {
        let reason = "the right-hand side is complex, and this operation has no complex form".into();
        if let Self::Real(b) = self { Ok(b) } else { Err(Error::InvalidArgument { reason }) }
    }
}

/// The matrix of `order` rows in a file. Knowing the order settles a table with two readings.
pub fn read_rhs(
    path: &Path,
    name: Option<&str>,
    reader: Reader,
    order: usize,
    session: &Session,
) -> Result<Rhs, Failure> {
    let source = Source::from(path.to_owned());
    let (reader, mut bytes) = (reader.rectangular(true), Vec::new());
    let plain = source.read(|source| reader.read_named(Recorder { source, bytes: &mut bytes }, name));
    let fits = |reading: &Reading| matches!(&reading.matrices[..], [b] if b.nrows() == order || (b.nrows(), b.ncols()) == (1, order));
    let plain = match plain {
        Ok(plain) if fits(&plain) => plain,
        other => unwrapped(&bytes, reader).filter(fits).map_or(other, Ok)?,
    };
    let reading = match &plain.alternative {
        // A column such as `10`, `11` is a likelier right-hand side than rows of bits.
        Some((Setting::Format, _)) => &plain,
        Some((_, other)) if fits(other) && fits(&plain) => return Err(ambiguous(&source, &plain)),
        Some((_, other)) if fits(other) => other,
        _ => &plain,
    };
    session.remark(&source, reading);
    let found = match &reading.matrices[..] {
        [b] if b.nrows() == order => return Ok(Rhs::new(b, false)?),
        [row] if fits(reading) => return Ok(Rhs::new(row, true)?),
        [b] => format!("a {}×{} matrix", b.nrows(), b.ncols()),
        several => format!("{} matrices", several.len()),
    };
    Err(Failure::Bad(format!(
        "{}: expected a right-hand side of {order} rows, but found {found}",
        source.name()
    )))
}

/// A list that NumPy has wrapped, as one row. Its lines would otherwise be rows, as they are in MATLAB.
fn unwrapped(bytes: &[u8], reader: Reader) -> Option<Reading> {
    /// NumPy breaks a line only where one more number would pass column 75.
    const SHORTEST_FULL_LINE: usize = 50;
    let text = str::from_utf8(bytes).ok()?.trim();
    let is_wrapped =
        text.starts_with('[') && text.find('\n')? >= SHORTEST_FULL_LINE && !text.contains(['#', '%']);
    is_wrapped.then(|| reader.read(text.replace(['\r', '\n'], " ").as_bytes()).ok())?
}

struct System<'a> {
    a: &'a AnyMatrix,
    b: &'a Rhs,
    any: bool,
}

impl Operation for System<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        match self.b {
            b if self.any => solve_any(self.a, b.real()?).map(Answer::matrix),
            Rhs::Real(b) if !self.a.is_complex() => solve(self.a, b).map(Answer::matrix),
            Rhs::Real(b) => complex::solve(&self.a.to_complex()?, &b.map(|x| Complex::from(x.clone())))
                .map(Answer::matrix),
            Rhs::Complex(b) => complex::solve(&self.a.to_complex()?, b).map(Answer::matrix),
        }
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        let b = self.b.real()?;
        if self.any { modulus.solve_any(self.a, b) } else { modulus.solve(self.a, b) }.map(Answer::matrix)
    }
}
