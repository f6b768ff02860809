//! `det --symbolic`.

use std::time::Instant;

use exact_det::io::Reader;
use exact_det::{Error, Matrix, Modulus, Polynomial, Residue, symbolic_det};

use crate::algebra::Args;
use crate::answer::{Answer, Number};
use crate::failure::Failure;
use crate::modulo::Operation;
use crate::session::Session;

pub fn run(Args { modulo, input, output }: &Args, reader: Reader, session: &Session) -> Result<(), Failure> {
    if session.digits.is_some() {
        return Err(Failure::bad("--symbolic prints exact coefficients, and takes no --digits"));
    }
    let matrix = input.source.read(|bytes| reader.read_symbolic(bytes))?;
    let start = Instant::now();
    let answer = modulo.run(Call(&matrix))?;
    session.print_answer(output, &answer, start.elapsed())
}

struct Call<'a>(&'a Matrix<Polynomial>);

impl Operation for Call<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        symbolic_det(self.0).map(Answer::number)
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        modulus.symbolic_det(self.0).map(Answer::number)
    }
}
