//! The library's functions of matrices, by name. The package gives each its signature and its documentation.

use exact_det::{BigInt, BigUint, Error, Graph, Modulus, complex};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::error::exception;
use crate::input::{Input, Real, each};
use crate::number::{Index, indices};
use crate::output::{Style, Value};
use crate::run::{Listener, run};

type Mod = Modulus<BigUint>;

/// The functions that give fractions for a matrix of integers.
const DIVIDING: [&str; 5] = ["inverse", "solve", "solve_any", "rref", "nullspace"];

/// `by_name!(name, prefix, arguments, [f, g])` calls whichever of `prefix f` and `prefix g` has that name.
macro_rules! by_name {
    ($name:expr, $prefix:tt, $arguments:tt, [$($function:ident),*]) => {
        match $name {
            $(stringify!($function) => by_name!(@call $prefix $function $arguments).map(Value::from),)*
            name => Err(Error::InvalidArgument { reason: format!("there is no such form of {name}") }),
        }
    };
    (@call ($($prefix:tt)*) $function:ident $arguments:tt) => { $($prefix)* $function $arguments };
}

/// The arguments that every function shares.
struct Call<'a, 'py> {
    py: Python<'py>,
    name: &'a str,
    modulus: Option<BigInt>,
    progress: Listener<'a, 'py>,
}

impl Call<'_, '_> {
    /// Runs `work` on these matrices, and gives its value in the form that the first came in.
    fn finish(
        self,
        inputs: &[&Input],
        extra_weight: usize,
        work: &(dyn Fn(Option<&Mod>) -> Result<Value, Error> + Sync),
    ) -> PyResult<Py<PyAny>> {
        if inputs.iter().any(|a| a.is_complex()) && self.modulus.is_some() {
            return Err(PyTypeError::new_err("mod= takes no complex entries"));
        }
        // A test of primality is cubic in the length of the modulus.
        let words = self.modulus.as_ref().map_or(1, |m| m.iter_u64_digits().len());
        let weight = inputs.iter().map(|a| a.weight()).fold(extra_weight, usize::max);
        let weight = weight.saturating_mul(words.saturating_pow(2));
        let modulus = self.modulus.map(Modulus::big).transpose().map_err(exception)?;
        let value = run(self.py, weight, self.progress, || work(modulus.as_ref()))?;
        let integral = inputs.iter().all(|a| a.style.integral) && !DIVIDING.contains(&self.name);
        value.to_python(self.py, Style { integral, lists: inputs[0].style.lists })
    }
}

/// A function of one matrix.
#[pyfunction]
#[pyo3(signature = (name, a, modulus, progress, /))]
pub fn unary(
    name: &str,
    a: &Bound<'_, PyAny>,
    modulus: Option<BigInt>,
    progress: Listener<'_, '_>,
) -> PyResult<Py<PyAny>> {
    let (call, input) = (Call { py: a.py(), name, modulus, progress }, Input::read(a)?);
    if input.is_complex() && ["det", "trace", "adjugate", "inverse", "rank", "det_to_f64"].contains(&name) {
        return call.finish(&[&input], 0, &|_| {
            let a = input.complex()?;
            by_name!(name, (complex::), (&a), [det, trace, adjugate, inverse, rank, det_to_f64])
        });
    }
    let a = input.real(name)?;
    call.finish(&[&input], 0, &|modulus| modulus.map_or_else(|| exactly(name, a), |m| modulo(name, a, m)))
}

fn exactly(name: &str, a: &Real) -> Result<Value, Error> {
    each!(a, a => by_name!(
        name,
        (exact_det::),
        (a),
        [
            det, sign, is_singular, slogdet, det_to_f64, det_to_f32, rank, trace, charpoly, pfaffian,
            adjugate, cofactors, minors, inverse, inverse_with_denominator, rref, nullspace,
            integer_nullspace, hermite, hermite_with_transform, smith, smith_with_transforms
        ]
    ))
}

fn modulo(name: &str, a: &Real, modulus: &Mod) -> Result<Value, Error> {
    each!(a, a => by_name!(
        name,
        (modulus.),
        (a),
        [det, rank, trace, charpoly, pfaffian, adjugate, cofactors, minors, inverse, rref, nullspace]
    ))
}

/// A function of two matrices.
#[pyfunction]
#[pyo3(signature = (name, a, b, modulus, progress, /))]
pub fn binary(
    name: &str,
    a: &Bound<'_, PyAny>,
    b: &Bound<'_, PyAny>,
    modulus: Option<BigInt>,
    progress: Listener<'_, '_>,
) -> PyResult<Py<PyAny>> {
    let (call, inputs) = (Call { py: a.py(), name, modulus, progress }, [&Input::read(a)?, &Input::read(b)?]);
    let [a, b] = inputs;
    if (a.is_complex() || b.is_complex()) && name == "solve" {
        return call.finish(&inputs, 0, &|_| complex::solve(&*a.complex()?, &*b.complex()?).map(Value::from));
    }
    let (a, b) = (a.real(name)?, b.real(name)?);
    macro_rules! with {
        ($modulus:expr, $a:expr, $b:expr) => {
            match $modulus {
                Some(m) => by_name!(name, (m.), ($a, $b), [solve, solve_any, product]),
                None => by_name!(name, (exact_det::), ($a, $b), [solve, solve_any, product]),
            }
        };
    }
    // Each pair of types would be compiled apart, so `b` has only two.
    call.finish(&inputs, 0, &|modulus| match b {
        Real::Words(b) => each!(a, a => with!(modulus, a, b)),
        _ => b.fractions().and_then(|b| each!(a, a => with!(modulus, a, &*b))),
    })
}

/// A function of a matrix and some of its rows and columns.
#[pyfunction]
#[pyo3(signature = (name, a, rows, cols, progress, /))]
pub fn indexed(
    name: &str,
    a: &Bound<'_, PyAny>,
    rows: Vec<Index>,
    cols: Vec<Index>,
    progress: Listener<'_, '_>,
) -> PyResult<Py<PyAny>> {
    let (call, input) = (Call { py: a.py(), name, modulus: None, progress }, Input::read(a)?);
    let (a, rows, cols) = (input.real(name)?, &indices(&rows), &indices(&cols));
    call.finish(
        &[&input],
        0,
        &|_| each!(a, a => by_name!(name, (exact_det::), (a, rows, cols), [minor, cofactor, subdeterminant])),
    )
}

/// The determinant to some number of digits or bits.
#[pyfunction]
#[pyo3(signature = (name, a, precision, progress, /))]
pub fn rounded(
    name: &str,
    a: &Bound<'_, PyAny>,
    precision: isize,
    progress: Listener<'_, '_>,
) -> PyResult<Py<PyAny>> {
    let (call, input) = (Call { py: a.py(), name, modulus: None, progress }, Input::read(a)?);
    let precision =
        usize::try_from(precision).map_err(|_| PyValueError::new_err("the precision is negative"))?;
    let a = input.real(name)?;
    call.finish(
        &[&input],
        precision,
        &|_| each!(a, a => by_name!(name, (exact_det::), (a, precision), [det_to_digits, enclose_det])),
    )
}

/// The spanning trees of a graph, or its arborescences if there is a root.
#[pyfunction]
#[pyo3(signature = (adjacency, root, modulus, progress, /))]
pub fn trees(
    adjacency: &Bound<'_, PyAny>,
    root: Option<Index>,
    modulus: Option<BigInt>,
    progress: Listener<'_, '_>,
) -> PyResult<Py<PyAny>> {
    let name = if root.is_some() { "arborescences" } else { "spanning_trees" };
    let (call, input) = (Call { py: adjacency.py(), name, modulus, progress }, Input::read(adjacency)?);
    let a = input.real(name)?;
    call.finish(&[&input], 0, &|modulus| {
        each!(a, a => Graph::from_adjacency(a).and_then(|graph| match (root, modulus) {
            (None, None) => graph.spanning_trees().map(Value::from),
            (None, Some(m)) => graph.spanning_trees_modulo(m).map(Value::from),
            (Some(root), None) => graph.arborescences(root.0).map(Value::from),
            (Some(root), Some(m)) => graph.arborescences_modulo(root.0, m).map(Value::from),
        }))
    })
}
