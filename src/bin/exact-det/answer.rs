//! What a command computes. It holds the library's result as it came, so that no conversion is timed.

use clap::ValueEnum;
use exact_det::complex::Complex;
use exact_det::{BigInt, BigRational, BigUint, Matrix, Polynomial};

/// The result for one matrix.
#[derive(PartialEq)]
pub struct Answer {
    pub shape: Shape,
    pub entries: Entries,
    /// The name that `--json` gives.
    pub method: String,
}

#[derive(Clone, Copy, PartialEq)]
pub enum Shape {
    Number,
    /// Numbers on one line, such as coefficients.
    Row,
    Matrix,
    /// An empty basis: a matrix without rows.
    NoVectors,
}

#[derive(PartialEq)]
pub enum Entries {
    /// Each is in lowest terms.
    Fractions(Matrix<BigRational>),
    Integers(Matrix<BigInt>),
    Words(Matrix<u64>),
    Long(Matrix<BigUint>),
    Complex(Matrix<Complex<BigRational>>),
    Polynomials(Matrix<Polynomial>),
}

/// A type of number that the library returns.
pub trait Number: Sized {
    const ENTRIES: fn(Matrix<Self>) -> Entries;
}

impl Number for BigRational {
    const ENTRIES: fn(Matrix<Self>) -> Entries = Entries::Fractions;
}

impl Number for BigInt {
    const ENTRIES: fn(Matrix<Self>) -> Entries = Entries::Integers;
}

impl Number for u64 {
    const ENTRIES: fn(Matrix<Self>) -> Entries = Entries::Words;
}

impl Number for BigUint {
    const ENTRIES: fn(Matrix<Self>) -> Entries = Entries::Long;
}

impl Number for Complex<BigRational> {
    const ENTRIES: fn(Matrix<Self>) -> Entries = Entries::Complex;
}

impl Number for Polynomial {
    const ENTRIES: fn(Matrix<Self>) -> Entries = Entries::Polynomials;
}

impl Answer {
    pub fn number(number: impl Number) -> Self {
        Self { shape: Shape::Number, ..Self::matrix(Matrix::from([[number]])) }
    }

    pub fn row(row: Vec<impl Number>) -> Self {
        let row = Matrix::from_vec(1, row.len(), row).expect("the shape is that of the row");
        Self { shape: Shape::Row, ..Self::matrix(row) }
    }

    pub fn matrix<T: Number>(matrix: Matrix<T>) -> Self {
        Self { shape: Shape::Matrix, entries: T::ENTRIES(matrix), method: "auto".into() }
    }

    pub fn vectors<T: Number>(rows: Matrix<T>) -> Self {
        Self { shape: if rows.nrows() == 0 { Shape::NoVectors } else { Shape::Matrix }, ..Self::matrix(rows) }
    }

    /// Names the method, as `--method` spells it.
    pub fn by(self, method: impl ValueEnum) -> Self {
        let name = method.to_possible_value().map(|value| value.get_name().into());
        Self { method: name.unwrap_or(self.method), ..self }
    }
}
