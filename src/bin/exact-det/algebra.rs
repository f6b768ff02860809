//! `trace`, `rank`, `inverse`, `charpoly` and `pfaffian`, and the arguments that every command on one matrix takes.

use exact_det::io::{AnyMatrix, Setting};
use exact_det::{Error, Modulus, Residue, charpoly, complex, inverse, pfaffian, rank, trace};

use crate::answer::{Answer, Number};
use crate::failure::Failure;
use crate::input::Input;
use crate::modulo::{Modulo, Operation};
use crate::output::Output;
use crate::session::Session;

#[derive(clap::Args)]
#[group(id = "common")]
pub struct Args {
    #[command(flatten)]
    pub modulo: Modulo,
    #[command(flatten)]
    pub input: Input,
    #[command(flatten)]
    pub output: Output,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Function {
    Trace,
    Rank,
    Inverse,
    Charpoly,
    Pfaffian,
}

pub fn run(function: Function, args: &Args, session: &Session) -> Result<(), Failure> {
    let reader = args.input.reader().rectangular(function == Function::Rank);
    let source = &args.input.source;
    let reading = session.read(source, reader)?;
    let reading = match (&reading.matrices[..], &reading.alternative) {
        // `1` above one number is how contests write a matrix of order 1.
        ([a], Some((Setting::SizeLine, sized))) if (a.nrows(), a.ncols()) == (2, 1) => {
            session.note(format!(
                "{}: took the first number for the size (--no-size-line reads a column)",
                source.name()
            ));
            sized
        }
        _ => &reading,
    };
    session.answer_each(source, reading, &args.output, |a| args.modulo.answer(Call { function, a }))
}

struct Call<'a> {
    function: Function,
    a: &'a AnyMatrix,
}

impl Operation for Call<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        let is_complex = self.a.is_complex();
        Ok(match self.function {
            Function::Trace if is_complex => Answer::number(complex::trace(&self.a.to_complex()?)?),
            Function::Rank if is_complex => Answer::number(complex::rank(&self.a.to_complex()?)? as u64),
            Function::Inverse if is_complex => Answer::matrix(complex::inverse(&self.a.to_complex()?)?),
            Function::Trace => Answer::number(trace(self.a)?),
            Function::Rank => Answer::number(rank(self.a)? as u64),
            Function::Inverse => Answer::matrix(inverse(self.a)?),
            Function::Charpoly => Answer::row(charpoly(self.a)?),
            Function::Pfaffian => Answer::number(pfaffian(self.a)?),
        })
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        Ok(match self.function {
            Function::Trace => Answer::number(modulus.trace(self.a)?),
            Function::Rank => Answer::number(modulus.rank(self.a)? as u64),
            Function::Inverse => Answer::matrix(modulus.inverse(self.a)?),
            Function::Charpoly => Answer::row(modulus.charpoly(self.a)?),
            Function::Pfaffian => Answer::number(modulus.pfaffian(self.a)?),
        })
    }
}
