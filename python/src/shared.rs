//! The three steps of a determinant on an executor.

use exact_det::{BigInt, Matrix, SharedDet};
use pyo3::prelude::*;

use crate::error::exception;
use crate::input::{Input, each};
use crate::output::{Style, Value};
use crate::run::run;

#[pyclass(frozen, module = "exact_det._native")]
pub struct Plan {
    det: SharedDet,
    style: Style,
}

/// The plan, and the entries of the integer matrix that the workers need.
#[pyfunction]
pub fn plan(a: &Bound<'_, PyAny>) -> PyResult<(Plan, Py<PyAny>)> {
    let (py, input) = (a.py(), Input::read(a)?);
    let a = input.real("executor=")?;
    let (det, integers) = run(py, input.weight(), None, || each!(a, a => SharedDet::new(a)))?;
    Ok((Plan { det, style: input.style }, Value::from(integers.into_vec()).to_python(py, input.style)?))
}

#[pyfunction]
pub fn residues(py: Python<'_>, entries: Vec<BigInt>, primes: Vec<u64>) -> PyResult<Vec<u64>> {
    let order = entries.len().isqrt();
    let integers = Matrix::from_vec(order, order, entries).map_err(exception)?;
    run(py, usize::MAX, None, || SharedDet::residues(&integers, &primes))
}

#[pymethods]
impl Plan {
    fn primes(&self) -> Vec<u64> {
        self.det.primes().to_vec()
    }

    fn seconds(&self) -> f64 {
        self.det.cost() * 1e-9
    }

    fn finish(&self, py: Python<'_>, residues: Vec<u64>) -> PyResult<Py<PyAny>> {
        Value::from(run(py, residues.len(), None, || self.det.finish(&residues))?).to_python(py, self.style)
    }
}
