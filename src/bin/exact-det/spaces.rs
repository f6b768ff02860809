//! `rref`, `nullspace`, `smith` and `hermite`.

use exact_det::io::AnyMatrix;
use exact_det::{Error, Modulus, Residue, hermite, integer_nullspace, nullspace, rref, smith};

use crate::algebra;
use crate::answer::{Answer, Number};
use crate::failure::Failure;
use crate::input::Input;
use crate::modulo::Operation;
use crate::output::Output;
use crate::session::Session;

const NULLSPACE_EXAMPLES: &str = "\
Examples:
  exact-det nullspace -e '1 2 3; 4 5 6'
  exact-det nullspace --integer a.csv
  exact-det nullspace --mod 2 checks.mtx";

#[derive(clap::Args)]
#[command(after_help = NULLSPACE_EXAMPLES)]
pub struct NullspaceArgs {
    /// Multiply each vector by its least common denominator
    #[arg(long, conflicts_with = "modulus")]
    integer: bool,
    #[command(flatten)]
    common: algebra::Args,
}

/// The arguments of a form over the integers.
#[derive(clap::Args)]
pub struct FormArgs {
    #[command(flatten)]
    input: Input,
    #[command(flatten)]
    output: Output,
}

pub fn run_rref(args: &algebra::Args, session: &Session) -> Result<(), Failure> {
    answer(&args.input, &args.output, session, &|a| args.modulo.run(Rref(a)))
}

pub fn run_nullspace(args: &NullspaceArgs, session: &Session) -> Result<(), Failure> {
    let algebra::Args { modulo, input, output } = &args.common;
    answer(input, output, session, &|a| match args.integer {
        true => integer_nullspace(a).map(Answer::vectors),
        false => modulo.run(Nullspace(a)),
    })
}

pub fn run_smith(args: &FormArgs, session: &Session) -> Result<(), Failure> {
    answer(&args.input, &args.output, session, &|a| smith(a).map(Answer::row))
}

pub fn run_hermite(args: &FormArgs, session: &Session) -> Result<(), Failure> {
    answer(&args.input, &args.output, session, &|a| hermite(a).map(Answer::matrix))
}

fn answer(
    input: &Input,
    output: &Output,
    session: &Session,
    compute: &dyn Fn(&AnyMatrix) -> Result<Answer, Error>,
) -> Result<(), Failure> {
    session.answer(&input.source, input.reader().rectangular(true), output, |a| Ok(compute(a)?))
}

struct Rref<'a>(&'a AnyMatrix);

impl Operation for Rref<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        rref(self.0).map(Answer::matrix)
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        modulus.rref(self.0).map(Answer::matrix)
    }
}

struct Nullspace<'a>(&'a AnyMatrix);

impl Operation for Nullspace<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        nullspace(self.0).map(Answer::vectors)
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        modulus.nullspace(self.0).map(Answer::vectors)
    }
}
