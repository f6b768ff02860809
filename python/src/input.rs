//! Reading a matrix into one of a few types, for each of which the library is compiled.

use std::borrow::Cow;

use exact_det::complex::Complex;
use exact_det::{BigInt, BigRational, Error, Matrix, SparseMatrix};
use numpy::{Element, PyArray2, PyArrayDescrMethods, PyArrayMethods, PyUntypedArray, PyUntypedArrayMethods};
use pyo3::exceptions::PyTypeError;
use pyo3::prelude::*;
use pyo3::types::{PyInt, PyList, PyTuple};

use crate::error::{exception, reserve};
use crate::helper;
use crate::number::{Kind, Number, about, widen};
use crate::output::Style;

/// The entries that are read between two checks for a signal.
const CHECK_INTERVAL: usize = 1 << 10;
/// What a float counts as in the weight of a call: its row's exponents spread it over more than one word.
pub const FLOAT_WORDS: usize = 2;

pub enum Real {
    Words(Matrix<i64>),
    Integers(Matrix<BigInt>),
    Floats(Matrix<f64>),
    Fractions(Matrix<BigRational>),
    Sparse(SparseMatrix<BigRational>),
}

/// `each!(real, a => body)` evaluates `body` with `a` as the matrix in a [`Real`].
macro_rules! each {
    ($real:expr, $a:ident => $body:expr) => {
        match $real {
            $crate::input::Real::Words($a) => $body,
            $crate::input::Real::Integers($a) => $body,
            $crate::input::Real::Floats($a) => $body,
            $crate::input::Real::Fractions($a) => $body,
            $crate::input::Real::Sparse($a) => $body,
        }
    };
}
pub(crate) use each;

impl Real {
    pub fn fractions(&self) -> Result<Cow<'_, Matrix<BigRational>>, Error> {
        Ok(Cow::Owned(match self {
            Self::Words(a) => a.map(|&x| BigInt::from(x).into()),
            Self::Integers(a) => a.map(|x| x.clone().into()),
            Self::Floats(a) => a.to_exact()?,
            Self::Fractions(a) => return Ok(Cow::Borrowed(a)),
            Self::Sparse(a) => a.to_dense()?,
        }))
    }
}

pub enum Entries {
    Real(Real),
    Complex(Matrix<Complex<BigRational>>),
}

/// The shape, the entries as an array or a list, and their positions if the matrix is sparse.
type Flattened<'py> = ((usize, usize), Bound<'py, PyAny>, Option<Vec<(usize, usize)>>);

/// A matrix of finite numbers.
pub struct Input {
    pub entries: Entries,
    /// The form in which results go back.
    pub style: Style,
}

impl Input {
    pub fn read(a: &Bound<'_, PyAny>) -> PyResult<Self> {
        let input = Self::read_claim(a)?;
        if let Entries::Real(Real::Floats(a)) = &input.entries
            && let Some(index) = a.as_slice().iter().position(|x| !x.is_finite())
        {
            return Err(exception(Error::NotFinite { row: index / a.ncols(), col: index % a.ncols() }));
        }
        Ok(input)
    }

    /// The same, but a matrix of floats need not be finite.
    pub fn read_claim(a: &Bound<'_, PyAny>) -> PyResult<Self> {
        let py = a.py();
        if a.is_instance_of::<PyList>() || a.is_instance_of::<PyTuple>() {
            return of_rows(a);
        }
        if let Ok(array) = a.cast_exact::<PyUntypedArray>()
            && let [nrows, ncols] = *array.shape()
            && let Some(flat) = Flat::of_array(array)?
        {
            return flat.into_dense(py, (nrows, ncols), false);
        }
        let (shape, values, positions): Flattened<'_> =
            helper!(py, "_input", "flatten")?.call1((a,))?.extract()?;
        let (nrows, ncols) = shape;
        let place = |index: usize| {
            positions.as_ref().map_or_else(|| (index / ncols, index % ncols), |all| all[index])
        };
        let array = values.cast::<PyUntypedArray>().ok().map(Flat::of_array).transpose()?.flatten();
        let flat =
            array.map_or_else(|| Flat::of_rows(py, &[values.cast::<PyList>()?.clone()], &place), Ok)?;
        let Some(positions) = &positions else { return flat.into_dense(py, shape, false) };
        let (style, numbers) = (Style { integral: flat.is_integral(), lists: false }, flat.into_numbers());
        let values = convert(py, numbers, Number::into_fraction, &place)?;
        let triples = positions.iter().zip(values).map(|(&(row, col), x)| (row, col, x));
        let sparse = SparseMatrix::from_triples(nrows, ncols, triples).map_err(exception)?;
        Ok(Self { entries: Entries::Real(Real::Sparse(sparse)), style })
    }

    /// The matrix, for a function that has no complex form.
    pub fn real(&self, function: &str) -> PyResult<&Real> {
        match &self.entries {
            Entries::Real(a) => Ok(a),
            Entries::Complex(_) => Err(PyTypeError::new_err(format!("{function} takes no complex entries"))),
        }
    }

    pub fn complex(&self) -> Result<Cow<'_, Matrix<Complex<BigRational>>>, Error> {
        Ok(match &self.entries {
            Entries::Real(a) => {
                Cow::Owned(a.fractions()?.map(|x| Complex::new(x.clone(), BigRational::ZERO)))
            }
            Entries::Complex(a) => Cow::Borrowed(a),
        })
    }

    pub fn is_complex(&self) -> bool {
        matches!(self.entries, Entries::Complex(_))
    }

    /// See [`crate::run`].
    pub fn weight(&self) -> usize {
        let side = match &self.entries {
            Entries::Real(a) => each!(a, a => a.nrows().max(a.ncols())),
            Entries::Complex(a) => a.nrows().max(a.ncols()),
        };
        let words = match &self.entries {
            Entries::Real(Real::Words(_)) => None,
            Entries::Real(Real::Floats(_)) => Some(FLOAT_WORDS),
            Entries::Real(Real::Integers(a)) => a.as_slice().iter().map(|x| x.iter_u64_digits().len()).max(),
            Entries::Real(Real::Fractions(a)) => a.as_slice().iter().map(words).max(),
            Entries::Real(Real::Sparse(a)) => a.triples().map(|(_, _, x)| words(x)).max(),
            Entries::Complex(a) => a.as_slice().iter().map(|z| words(&z.re) + words(&z.im)).max(),
        };
        side.saturating_mul(side).saturating_mul(words.unwrap_or(1))
    }
}

fn words(x: &BigRational) -> usize {
    x.numer().iter_u64_digits().len() + x.denom().iter_u64_digits().len()
}

/// The entries of one row or column.
pub fn line(entries: &Bound<'_, PyAny>) -> PyResult<Vec<BigRational>> {
    let py = entries.py();
    let read = |(index, x)| {
        let number = Number::read(&x).and_then(Number::into_fraction);
        number.map_err(|error| about(py, &format!("entry {index}"), error))
    };
    list(entries).map_err(|error| about(py, "the line", error))?.iter().enumerate().map(read).collect()
}

fn list<'py>(row: &Bound<'py, PyAny>) -> PyResult<Bound<'py, PyList>> {
    if let Ok(list) = row.cast::<PyList>() {
        Ok(list.clone())
    } else if let Ok(tuple) = row.cast::<PyTuple>() {
        Ok(tuple.to_list())
    } else {
        Ok(helper!(row.py(), "_input", "line")?.call1((row,))?.cast_into()?)
    }
}

fn of_rows(a: &Bound<'_, PyAny>) -> PyResult<Input> {
    let py = a.py();
    let read = |(index, row)| list(&row).map_err(|error| about(py, &format!("row {index}"), error));
    let rows = list(a)?.iter().enumerate().map(read).collect::<PyResult<Vec<_>>>()?;
    let ncols = rows.first().map_or(0, |row| row.len());
    if let Some(row) = rows.iter().position(|row| row.len() != ncols) {
        return Err(exception(Error::Ragged { row, expected: ncols, found: rows[row].len() }));
    }
    let place = |index: usize| (index / ncols.max(1), index % ncols.max(1));
    Flat::of_rows(py, &rows, &place)?.into_dense(py, (rows.len(), ncols), true)
}

/// The row and the column of the entry with an index.
type Place<'a> = dyn Fn(usize) -> (usize, usize) + 'a;

/// Entries, row after row.
enum Flat {
    Words(Vec<i64>),
    Floats(Vec<f64>),
    Numbers(Vec<Number>),
}

impl Flat {
    /// `None` for an array whose type or layout Python must change first.
    fn of_array(array: &Bound<'_, PyUntypedArray>) -> PyResult<Option<Self>> {
        fn copy<T: Element + Copy, U>(
            array: &Bound<'_, PyAny>,
            f: impl Fn(T) -> U,
        ) -> PyResult<Option<Vec<U>>> {
            let Ok(array) = array.cast::<PyArray2<T>>() else { return Ok(None) };
            let (array, mut copy) = (array.try_readonly()?, reserve(array.len())?);
            if array.is_c_contiguous() {
                copy.extend(array.as_slice()?.iter().map(|&x| f(x)));
            } else {
                array.as_array().iter().for_each(|&x| copy.push(f(x)));
            }
            Ok(Some(copy))
        }
        let dtype = array.dtype();
        let size = dtype.itemsize();
        if !array.is_aligned() || array.strides().iter().any(|x| !x.unsigned_abs().is_multiple_of(size)) {
            return Ok(None);
        }
        Ok(match (dtype.kind(), size) {
            (b'i', 8) => copy::<i64, _>(array, i64::from)?.map(Self::Words),
            (b'i', 4) => copy::<i32, _>(array, i64::from)?.map(Self::Words),
            (b'i', 2) => copy::<i16, _>(array, i64::from)?.map(Self::Words),
            (b'i', 1) => copy::<i8, _>(array, i64::from)?.map(Self::Words),
            (b'u', 4) => copy::<u32, _>(array, i64::from)?.map(Self::Words),
            (b'u', 2) => copy::<u16, _>(array, i64::from)?.map(Self::Words),
            (b'u', 1) => copy::<u8, _>(array, i64::from)?.map(Self::Words),
            (b'f', 8) => copy::<f64, _>(array, f64::from)?.map(Self::Floats),
            (b'f', 4) => copy::<f32, _>(array, |x| widen(x.to_bits()))?.map(Self::Floats),
            _ => None,
        })
    }

    fn of_rows(py: Python<'_>, rows: &[Bound<'_, PyList>], place: &Place<'_>) -> PyResult<Self> {
        let count = rows.iter().fold(0, |count, row| row.len().saturating_add(count));
        let word =
            |x: Bound<'_, PyAny>| x.is_exact_instance_of::<PyInt>().then(|| x.extract::<i64>().ok())?;
        let mut words = reserve(count)?;
        words.extend(rows.iter().flatten().map_while(word));
        if words.len() == count {
            return Ok(Self::Words(words));
        }
        drop(words);
        let mut numbers = reserve(count)?;
        for (index, x) in rows.iter().flatten().take(count).enumerate() {
            numbers.push(at(py, index, place, Number::read(&x))?);
        }
        Ok(Self::Numbers(numbers))
    }

    fn is_integral(&self) -> bool {
        match self {
            Self::Words(_) => true,
            Self::Floats(_) => false,
            Self::Numbers(numbers) => numbers.iter().all(Number::is_integral),
        }
    }

    fn into_numbers(self) -> Vec<Number> {
        match self {
            Self::Words(words) => words.into_iter().map(Number::Word).collect(),
            Self::Floats(floats) => floats.into_iter().map(Number::Float).collect(),
            Self::Numbers(numbers) => numbers,
        }
    }

    fn into_dense(self, py: Python<'_>, shape: (usize, usize), lists: bool) -> PyResult<Input> {
        fn matrix<T>((nrows, ncols): (usize, usize), entries: Vec<T>) -> PyResult<Matrix<T>> {
            Matrix::from_vec(nrows, ncols, entries).map_err(exception)
        }
        let style = Style { integral: self.is_integral(), lists };
        let place = &|index| (index / shape.1.max(1), index % shape.1.max(1));
        let real = match self {
            Self::Words(words) => Real::Words(matrix(shape, words)?),
            Self::Floats(floats) => Real::Floats(matrix(shape, floats)?),
            Self::Numbers(all) => match all.iter().map(Number::kind).max().unwrap_or(Kind::Word) {
                Kind::Word => Real::Words(matrix(shape, all.iter().filter_map(Number::word).collect())?),
                Kind::Integer => {
                    Real::Integers(matrix(shape, convert(py, all, Number::into_integer, place)?)?)
                }
                Kind::Fraction => match all.iter().map(Number::float).collect() {
                    Some(floats) => Real::Floats(matrix(shape, floats)?),
                    None => Real::Fractions(matrix(shape, convert(py, all, Number::into_fraction, place)?)?),
                },
                Kind::Complex => {
                    let a = matrix(shape, convert(py, all, Number::into_complex, place)?)?;
                    return Ok(Input { entries: Entries::Complex(a), style });
                }
            },
        };
        Ok(Input { entries: Entries::Real(real), style })
    }
}

fn convert<T>(
    py: Python<'_>,
    numbers: Vec<Number>,
    f: fn(Number) -> PyResult<T>,
    place: &Place<'_>,
) -> PyResult<Vec<T>> {
    let mut converted = reserve(numbers.len())?;
    for (index, x) in numbers.into_iter().enumerate() {
        converted.push(at(py, index, place, f(x))?);
    }
    Ok(converted)
}

/// One step of a loop over the entries: it names the entry in an error, and at times checks for a signal.
fn at<T>(py: Python<'_>, index: usize, place: &Place<'_>, entry: PyResult<T>) -> PyResult<T> {
    if index % CHECK_INTERVAL == CHECK_INTERVAL - 1 {
        py.check_signals()?;
    }
    entry.map_err(|error| {
        let (row, col) = place(index);
        about(py, &format!("the entry in row {row}, column {col}"), error)
    })
}
