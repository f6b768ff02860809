//! Results, which are made without the GIL, and the Python objects that they become.

use exact_det::complex::Complex;
use exact_det::{BigInt, BigRational, BigUint, Enclosure, Matrix, Slogdet};
use num_traits::ToPrimitive;
use numpy::{PyArray1, PyArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;
use pyo3::types::{PyList, PyTuple};

use crate::helper;

#[derive(Clone, Copy)]
pub struct Style {
    /// Whether a fraction that is whole becomes an `int`.
    pub integral: bool,
    /// Whether a matrix becomes lists, and not an array of objects.
    pub lists: bool,
}

impl Style {
    pub const FRACTIONS: Self = Self { integral: false, lists: true };
}

pub enum Value {
    None,
    Bool(bool),
    Float(f64),
    Text(String),
    Integer(BigInt),
    Fraction(BigRational),
    Complex(Box<[Value; 2]>),
    List(Vec<Value>),
    Tuple(Vec<Value>),
    Matrix(Matrix<Value>),
}

macro_rules! values {
    ($(<$($generic:ident),*> $type:ty: $x:pat => $value:expr;)*) => {$(
        impl<$($generic: Into<Value>),*> From<$type> for Value {
            fn from($x: $type) -> Self {
                $value
            }
        }
    )*};
}

values! {
    <> bool: x => Self::Bool(x);
    <> f64: x => Self::Float(x);
    <> f32: x => Self::Float(crate::number::widen(x.to_bits()));
    <> String: x => Self::Text(x);
    <> i8: x => Self::Integer(x.into());
    <> u64: x => Self::Integer(x.into());
    <> usize: x => Self::Integer(x.into());
    <> BigInt: x => Self::Integer(x);
    <> BigUint: x => Self::Integer(x.into());
    <> BigRational: x => Self::Fraction(x);
    <> Slogdet: x => (x.sign, x.ln_abs).into();
    <> Enclosure: x => (x.lower, x.upper, BigInt::from(x.exponent)).into();
    <T> Option<T>: x => x.map_or(Self::None, T::into);
    <T> Complex<T>: z => Self::Complex(Box::new([z.re.into(), z.im.into()]));
    <T> Vec<T>: all => Self::List(all.into_iter().map(T::into).collect());
    <A, B> (A, B): (a, b) => Self::Tuple(vec![a.into(), b.into()]);
    <A, B, C> (A, B, C): (a, b, c) => Self::Tuple(vec![a.into(), b.into(), c.into()]);
    <T> Matrix<T>: a => {
        let (nrows, ncols) = (a.nrows(), a.ncols());
        let entries = a.into_vec().into_iter().map(T::into).collect();
        Self::Matrix(Matrix::from_vec(nrows, ncols, entries).expect("the shape is the same"))
    };
}

/// A `numbers.Rational`, which `Fraction` copies without the quadratic gcd that it takes of two integers.
#[pyclass(frozen, get_all, module = "exact_det._native")]
pub struct LowestTerms {
    numerator: Py<PyAny>,
    denominator: Py<PyAny>,
}

impl Value {
    pub fn to_python(&self, py: Python<'_>, style: Style) -> PyResult<Py<PyAny>> {
        let all = |values: &[Self]| -> PyResult<Vec<_>> {
            values.iter().map(|x| py.check_signals().and_then(|()| x.to_python(py, style))).collect()
        };
        match self {
            Self::None => Ok(py.None()),
            Self::Bool(x) => x.into_py_any(py),
            Self::Float(x) => x.into_py_any(py),
            Self::Text(x) => x.into_py_any(py),
            Self::Integer(x) => integer(py, x),
            Self::Fraction(x) if style.integral && x.is_integer() => integer(py, x.numer()),
            Self::Fraction(x) => {
                let terms =
                    LowestTerms { numerator: integer(py, x.numer())?, denominator: integer(py, x.denom())? };
                helper!(py, "_input", "Fraction")?.call1((terms,))?.into_py_any(py)
            }
            Self::Complex(parts) => {
                helper!(py, "_types", "Complex")?.call1(PyTuple::new(py, all(&parts[..])?)?)?.into_py_any(py)
            }
            Self::List(values) => all(values)?.into_py_any(py),
            Self::Tuple(values) => PyTuple::new(py, all(values)?)?.into_py_any(py),
            Self::Matrix(a) if style.lists => {
                let rows = a.rows().map(|row| PyList::new(py, all(row)?));
                rows.collect::<PyResult<Vec<_>>>()?.into_py_any(py)
            }
            Self::Matrix(a) => {
                PyArray1::from_vec(py, all(a.as_slice())?).reshape([a.nrows(), a.ncols()])?.into_py_any(py)
            }
        }
    }
}

fn integer(py: Python<'_>, x: &BigInt) -> PyResult<Py<PyAny>> {
    x.to_i64().map_or_else(|| x.into_py_any(py), |word| word.into_py_any(py))
}
