//! `--mod`, and the operations that work with it or without.

use exact_det::{BigRational, BigUint, Error, Matrix, Modulus, Residue};

use crate::answer::{Answer, Number};
use crate::failure::Failure;

/// Something that the library computes either exactly or modulo a number.
pub trait Operation {
    fn exactly(self) -> Result<Answer, Error>;

    fn modulo<R: Residue + Number>(self, modulus: &Modulus<R>) -> Result<Answer, Error>;
}

#[derive(clap::Args)]
pub struct Modulo {
    /// Work modulo M ≥ 1, of any size: 998244353, 1e9+7, 2^64
    #[arg(long = "mod", value_name = "M", allow_hyphen_values = true)]
    modulus: Option<Modulus<BigUint>>,
}

impl Modulo {
    pub fn is_given(&self) -> bool {
        self.modulus.is_some()
    }

    /// Runs `operation`, with its results in machine words if they fit.
    pub fn run(&self, operation: impl Operation) -> Result<Answer, Error> {
        let Some(modulus) = &self.modulus else { return operation.exactly() };
        match modulus.to_word() {
            Some(word) => operation.modulo(&word),
            None => operation.modulo(modulus),
        }
    }

    /// As [`run`](Self::run), and says what it means to be singular modulo a number.
    pub fn answer(&self, operation: impl Operation) -> Result<Answer, Failure> {
        self.run(operation).map_err(|error| {
            match error {
            Error::Singular if self.is_given() => Failure::No(
                "the matrix is singular for this modulus: its determinant is not a unit, so it has no inverse"
                    .into(),
            ),
            _ => error.into(),
        }
        })
    }
}

/// The residue of each entry. It lets a method that the library has only exactly serve with `--mod`.
pub fn reduce<R: Residue>(matrix: &Matrix<BigRational>, modulus: &Modulus<R>) -> Result<Matrix<R>, Error> {
    let residues = matrix.as_slice().iter().enumerate().map(|(index, x)| {
        modulus.trace(&Matrix::from([[x.clone()]])).map_err(|error| match error {
            Error::DenominatorNotUnit { .. } => {
                Error::DenominatorNotUnit { row: index / matrix.ncols(), col: index % matrix.ncols() }
            }
            _ => error,
        })
    });
    Matrix::from_vec(matrix.nrows(), matrix.ncols(), residues.collect::<Result<_, _>>()?)
}
