//! Reading one Python number exactly. Big integers cross as bytes.

use exact_det::complex::Complex;
use exact_det::{BigInt, BigRational, BigUint};
use pyo3::exceptions::{PyIndexError, PyOverflowError, PyTypeError, PyValueError};
use pyo3::intern;
use pyo3::prelude::*;
use pyo3::types::{PyBytes, PyComplex, PyFloat, PyInt, PyTuple};

use crate::helper;

/// The kinds of number, each of which holds those before it.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kind {
    Word,
    Integer,
    Fraction,
    Complex,
}

pub enum Number {
    Word(i64),
    Integer(BigInt),
    /// It need not be finite.
    Float(f64),
    Fraction(Box<BigRational>),
    Complex(Box<[Number; 2]>),
}

impl Number {
    /// The message of an error is a predicate, such as "is masked", for [`about`] to give a subject.
    pub fn read(x: &Bound<'_, PyAny>) -> PyResult<Self> {
        if let Some(number) = Self::of_builtin(x)? {
            return Ok(number);
        }
        let plain = helper!(x.py(), "_input", "number")?.call1((x,))?;
        match plain.cast::<PyTuple>() {
            Ok(parts) => Self::of_parts([Self::read(&parts.get_item(0)?)?, Self::read(&parts.get_item(1)?)?]),
            Err(_) => Self::of_builtin(&plain)?.ok_or_else(|| PyTypeError::new_err("is not a number")),
        }
    }

    fn of_builtin(x: &Bound<'_, PyAny>) -> PyResult<Option<Self>> {
        let py = x.py();
        Ok(Some(if x.is_instance_of::<PyInt>() {
            Self::of_integer(x)?
        } else if let Ok(x) = x.cast::<PyFloat>() {
            Self::Float(x.value())
        } else if x.get_type().is(helper!(py, "_input", "Fraction")?) {
            let term = |name| Self::of_integer(&x.getattr(name)?)?.into_integer();
            let (numer, denom) = (term(intern!(py, "numerator"))?, term(intern!(py, "denominator"))?);
            Self::Fraction(Box::new(BigRational::new_raw(numer, denom)))
        } else if let Ok(z) = x.cast::<PyComplex>() {
            Self::of_parts([z.real(), z.imag()].map(Self::Float))?
        } else {
            return Ok(None);
        }))
    }

    /// Asking for the length first is much cheaper than an `OverflowError`.
    fn of_integer(x: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = x.py();
        if !x.is_exact_instance_of::<PyInt>() {
            return x.extract().map(Self::Word).or_else(|_| x.extract().map(Self::Integer));
        }
        Ok(match x.call_method0(intern!(py, "bit_length"))?.extract::<usize>()? {
            ..64 => Self::Word(x.extract()?),
            64..128 => Self::Integer(x.extract::<i128>()?.into()),
            bits => {
                let layout = (bits.div_ceil(32) * 4, intern!(py, "little"));
                let bytes = x.abs()?.call_method1(intern!(py, "to_bytes"), layout)?;
                let (digits, _) = bytes.cast::<PyBytes>()?.as_bytes().as_chunks();
                let size =
                    BigInt::from(BigUint::new(digits.iter().map(|&x| u32::from_le_bytes(x)).collect()));
                Self::Integer(if x.lt(0)? { -size } else { size })
            }
        })
    }

    fn of_parts(parts: [Self; 2]) -> PyResult<Self> {
        if parts.iter().any(|part| part.kind() == Kind::Complex) {
            return Err(PyTypeError::new_err("has a part that is not real"));
        }
        Ok(Self::Complex(Box::new(parts)))
    }

    pub fn kind(&self) -> Kind {
        match self {
            Self::Word(_) => Kind::Word,
            Self::Integer(_) => Kind::Integer,
            Self::Float(_) | Self::Fraction(_) => Kind::Fraction,
            Self::Complex(_) => Kind::Complex,
        }
    }

    /// Whether its type, or that of both parts, is an integer type.
    pub fn is_integral(&self) -> bool {
        match self {
            Self::Complex(parts) => parts.iter().all(Self::is_integral),
            real => real.kind() <= Kind::Integer,
        }
    }

    pub fn word(&self) -> Option<i64> {
        if let Self::Word(x) = *self { Some(x) } else { None }
    }

    /// The value, if it is plainly an `f64`.
    pub fn float(&self) -> Option<f64> {
        match *self {
            Self::Float(x) => Some(x),
            Self::Word(x) => (x.unsigned_abs() <= 1 << f64::MANTISSA_DIGITS).then_some(x as f64),
            _ => None,
        }
    }

    pub fn into_integer(self) -> PyResult<BigInt> {
        match self {
            Self::Word(x) => Ok(x.into()),
            Self::Integer(x) => Ok(x),
            _ => Err(PyTypeError::new_err("is not an integer")),
        }
    }

    pub fn into_fraction(self) -> PyResult<BigRational> {
        match self {
            Self::Float(x) => {
                BigRational::from_float(x).ok_or_else(|| PyValueError::new_err("is not finite"))
            }
            Self::Fraction(x) => Ok(*x),
            Self::Complex(_) => Err(PyTypeError::new_err("is complex, and must be real")),
            integer => integer.into_integer().map(BigRational::from),
        }
    }

    pub fn into_complex(self) -> PyResult<Complex<BigRational>> {
        let [re, im] = if let Self::Complex(parts) = self { *parts } else { [self, Self::Word(0)] };
        Ok(Complex::new(re.into_fraction()?, im.into_fraction()?))
    }
}

/// Says what an error of [`Number`] is about.
pub fn about(py: Python<'_>, subject: &str, error: PyErr) -> PyErr {
    let kind = error.get_type(py);
    let ours =
        [py.get_type::<PyTypeError>(), py.get_type::<PyValueError>(), py.get_type::<PyOverflowError>()];
    if !ours.iter().any(|ours| ours.is(&kind)) {
        return error;
    }
    PyErr::from_type(kind, format!("{subject} {}", error.value(py)))
}

/// The `f32` with these bits. A cast would read a subnormal as 0 under flush-to-zero.
#[pyfunction]
pub fn widen(bits: u32) -> f64 {
    const LEAST: f64 = f32::from_bits(1) as f64;
    let (x, magnitude) = (f32::from_bits(bits), bits & (u32::MAX >> 1));
    if magnitude < f32::MIN_POSITIVE.to_bits() {
        (f64::from(magnitude) * LEAST).copysign(x.into())
    } else {
        x.into()
    }
}

/// A row, a column or a vertex. None counts from the end.
#[derive(Clone, Copy)]
pub struct Index(pub usize);

impl FromPyObject<'_, '_> for Index {
    type Error = PyErr;

    fn extract(x: Borrowed<'_, '_, PyAny>) -> PyResult<Self> {
        x.extract().map(Self).map_err(|error: PyErr| match error.is_instance_of::<PyOverflowError>(x.py()) {
            true => PyIndexError::new_err("an index is out of range: it must be from 0 to below the order"),
            false => error,
        })
    }
}

pub fn indices(list: &[Index]) -> Vec<usize> {
    list.iter().map(|index| index.0).collect()
}
