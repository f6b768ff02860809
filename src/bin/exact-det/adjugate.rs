//! `adjugate`, `minors` and `cofactors`.

use clap::ValueEnum;
use exact_det::io::AnyMatrix;
use exact_det::{AdjugateMethod, BigRational, Error, Matrix, Modulus, Residue};

use crate::algebra;
use crate::answer::{Answer, Number};
use crate::failure::Failure;
use crate::modulo::{Operation, reduce};
use crate::session::Session;

const EXAMPLES: &str = "\
Examples:
  exact-det adjugate -e '[[1, 2], [2, 4]]'
  exact-det adjugate --method cayley-hamilton --to latex matrix.txt
  exact-det minors --mod 1e9+7 matrix.txt";

#[derive(clap::Args)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// The algorithm; each gives the same value. With --mod, `auto` is much the fastest
    #[arg(long, default_value = "auto")]
    method: Method,
    #[command(flatten)]
    common: algebra::Args,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Method {
    /// The fastest route for this matrix
    Auto,
    /// From the inverse, after adding a row and a column if the matrix is singular
    Bordering,
    /// From the characteristic polynomial
    CayleyHamilton,
}

/// The adjugate, or its entries in another arrangement.
#[derive(Clone, Copy)]
pub enum Table {
    Adjugate,
    Minors,
    Cofactors,
}

pub fn run(table: Table, args: &Args, session: &Session) -> Result<(), Failure> {
    let Args { method, common: algebra::Args { modulo, input, output } } = args;
    session.answer(&input.source, input.reader(), output, |a| {
        Ok(modulo.answer(Call { table, method: *method, a })?.by(*method))
    })
}

struct Call<'a> {
    table: Table,
    method: Method,
    a: &'a AnyMatrix,
}

impl Call<'_> {
    fn value(&self) -> Result<Matrix<BigRational>, Error> {
        let method = match self.method {
            Method::Auto => AdjugateMethod::Auto,
            Method::Bordering => AdjugateMethod::Bordering,
            Method::CayleyHamilton => AdjugateMethod::CayleyHamilton,
        };
        match self.table {
            Table::Adjugate => exact_det::adjugate_by(method, self.a),
            Table::Minors => exact_det::minors_by(method, self.a),
            Table::Cofactors => exact_det::cofactors_by(method, self.a),
        }
    }
}

impl Operation for Call<'_> {
    fn exactly(self) -> Result<Answer, Error> {
        if self.a.is_complex() && matches!((self.table, self.method), (Table::Adjugate, Method::Auto)) {
            return exact_det::complex::adjugate(&self.a.to_complex()?).map(Answer::matrix);
        }
        self.value().map(Answer::matrix)
    }

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error> {
        Ok(Answer::matrix(match self.table {
            _ if self.method != Method::Auto => {
                // Every entry must have a residue, even if its denominator cancels in the result.
                reduce(&self.a.to_rational()?, modulus)?;
                reduce(&self.value()?, modulus)?
            }
            Table::Adjugate => modulus.adjugate(self.a)?,
            Table::Minors => modulus.minors(self.a)?,
            Table::Cofactors => modulus.cofactors(self.a)?,
        }))
    }
}
