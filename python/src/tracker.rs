//! The tracker and its trials. These doc comments are their docstrings.

use exact_det::{BigRational, Error};
use pyo3::exceptions::PyRuntimeError;
use pyo3::prelude::*;

use crate::input::{Input, each, line};
use crate::number::{Index, Number, about, indices};
use crate::output::{Style, Value};
use crate::run::{BRIEF, Listener, run};

type Object<'py> = Bound<'py, PyAny>;
type State = exact_det::Tracker;
type Change = dyn Fn(&mut State) -> Result<exact_det::Trial<'_>, Error> + Send + Sync;

/// Follows the determinant and the inverse of a square matrix through small changes. Values are Fractions.
///
/// A new row or column is given whole, as it will stand in the new matrix. One thread may use it at a time.
///
/// >>> tracker = Tracker([[2, 1], [1, 3]])
/// >>> trial = tracker.try_replace_row(0, [4, 2])
/// >>> trial.det, trial.ratio, tracker.det
/// (Fraction(10, 1), Fraction(2, 1), Fraction(5, 1))
/// >>> trial.commit()
/// >>> tracker.det
/// Fraction(10, 1)
#[pyclass(module = "exact_det")]
pub struct Tracker {
    state: State,
    style: Style,
    /// The number of changes so far, by which a trial knows that it is stale.
    version: u64,
}

impl Tracker {
    fn read<T: Into<Value>>(
        &self,
        py: Python<'_>,
        f: impl Fn(&State) -> Result<T, Error> + Sync,
    ) -> PyResult<Py<PyAny>> {
        run(py, BRIEF, None, || f(&self.state).map(T::into))?.to_python(py, self.style)
    }

    /// The version moves with the state, even if an interrupt then takes the place of the result.
    fn change(
        &mut self,
        py: Python<'_>,
        f: &(dyn Fn(&mut State) -> Result<(), Error> + Sync),
    ) -> PyResult<()> {
        run(py, BRIEF, None, || f(&mut self.state).map(|()| self.version += 1))
    }

    fn trial(this: &Bound<'_, Self>, change: Box<Change>) -> PyResult<Trial> {
        let (py, tracker) = (this.py(), &mut *this.try_borrow_mut()?);
        let det = run(py, BRIEF, None, || change(&mut tracker.state).map(|trial| trial.det().clone()))?;
        let det = Value::from(det).to_python(py, tracker.style)?;
        Ok(Trial { tracker: this.clone().unbind(), version: tracker.version, change, det })
    }
}

fn lines(all: Vec<(Index, Object<'_>)>) -> PyResult<Vec<(usize, Vec<BigRational>)>> {
    all.into_iter().map(|(index, entries)| Ok((index.0, line(&entries)?))).collect()
}

#[pymethods]
impl Tracker {
    #[new]
    #[pyo3(signature = (a, *, progress = None))]
    fn new(a: &Object<'_>, progress: Listener<'_, '_>) -> PyResult<Self> {
        let (py, input) = (a.py(), Input::read(a)?);
        let a = input.real("Tracker")?;
        let state = run(py, input.weight(), progress, || each!(a, a => State::new(a)))?;
        Ok(Self { state, style: Style { integral: false, ..input.style }, version: 0 })
    }

    /// Starts again, at any order.
    #[pyo3(signature = (a, *, progress = None))]
    fn replace_matrix(&mut self, a: &Object<'_>, progress: Listener<'_, '_>) -> PyResult<()> {
        *self = Self { version: self.version + 1, ..Self::new(a, progress)? };
        Ok(())
    }

    /// Pickling and copying start again from the matrix.
    fn __reduce__(&self, py: Python<'_>) -> PyResult<(Py<PyAny>, (Py<PyAny>,))> {
        Ok((py.get_type::<Self>().into_any().unbind(), (self.matrix(py)?,)))
    }

    fn __repr__(&self) -> String {
        format!("<exact_det.Tracker of order {}>", self.state.order())
    }

    /// The number of rows.
    #[getter]
    fn order(&self) -> usize {
        self.state.order()
    }

    /// The determinant.
    #[getter]
    fn det(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        Value::from(self.state.det().clone()).to_python(py, self.style)
    }

    /// Whether the determinant is 0.
    #[getter]
    fn is_singular(&self) -> bool {
        self.state.is_singular()
    }

    /// The present matrix.
    fn matrix(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.read(py, |state| Ok(state.matrix()))
    }

    /// The inverse, or SingularError.
    fn inverse(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.read(py, State::inverse)
    }

    /// The adjugate, at any rank.
    fn adjugate(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        self.read(py, State::adjugate)
    }

    /// One entry of the matrix.
    fn entry(&self, py: Python<'_>, row: Index, col: Index) -> PyResult<Py<PyAny>> {
        self.read(py, |state| state.entry(row.0, col.0))
    }

    /// One entry of the inverse.
    fn inverse_entry(&self, py: Python<'_>, row: Index, col: Index) -> PyResult<Py<PyAny>> {
        self.read(py, |state| state.inverse_entry(row.0, col.0))
    }

    /// One entry of the adjugate.
    fn adjugate_entry(&self, py: Python<'_>, row: Index, col: Index) -> PyResult<Py<PyAny>> {
        self.read(py, |state| state.adjugate_entry(row.0, col.0))
    }

    /// Exchanges two rows.
    fn swap_rows(&mut self, py: Python<'_>, first: Index, second: Index) -> PyResult<()> {
        self.change(py, &|state| state.swap_rows(first.0, second.0))
    }

    /// Exchanges two columns.
    fn swap_cols(&mut self, py: Python<'_>, first: Index, second: Index) -> PyResult<()> {
        self.change(py, &|state| state.swap_cols(first.0, second.0))
    }

    /// Moves row i to i + shift, modulo the order.
    fn rotate_rows(&mut self, py: Python<'_>, shift: isize) -> PyResult<()> {
        self.change(py, &|state| {
            state.rotate_rows(shift);
            Ok(())
        })
    }

    /// Moves column j to j + shift, modulo the order.
    fn rotate_cols(&mut self, py: Python<'_>, shift: isize) -> PyResult<()> {
        self.change(py, &|state| {
            state.rotate_cols(shift);
            Ok(())
        })
    }

    /// Tries replacing a row.
    fn try_replace_row(this: &Bound<'_, Self>, row: Index, entries: &Object<'_>) -> PyResult<Trial> {
        let entries = line(entries)?;
        Self::trial(this, Box::new(move |state| state.try_replace_row(row.0, &entries)))
    }

    /// Tries replacing a column.
    fn try_replace_col(this: &Bound<'_, Self>, col: Index, entries: &Object<'_>) -> PyResult<Trial> {
        let entries = line(entries)?;
        Self::trial(this, Box::new(move |state| state.try_replace_col(col.0, &entries)))
    }

    /// Tries replacing a row and a column at once. They must agree where they cross.
    fn try_replace_row_and_col(
        this: &Bound<'_, Self>,
        row: Index,
        row_entries: &Object<'_>,
        col: Index,
        col_entries: &Object<'_>,
    ) -> PyResult<Trial> {
        let (across, down) = (line(row_entries)?, line(col_entries)?);
        Self::trial(this, Box::new(move |state| state.try_replace_row_and_col(row.0, &across, col.0, &down)))
    }

    /// Tries replacing one entry.
    fn try_replace_entry(
        this: &Bound<'_, Self>,
        row: Index,
        col: Index,
        value: &Object<'_>,
    ) -> PyResult<Trial> {
        let value = Number::read(value).and_then(Number::into_fraction);
        let value = value.map_err(|error| about(this.py(), "the value", error))?;
        Self::trial(this, Box::new(move |state| state.try_replace_entry(row.0, col.0, value.clone())))
    }

    /// Tries adding the outer product of u and v.
    fn try_add_outer(this: &Bound<'_, Self>, u: &Object<'_>, v: &Object<'_>) -> PyResult<Trial> {
        let (u, v) = (line(u)?, line(v)?);
        Self::trial(this, Box::new(move |state| state.try_add_outer(&u, &v)))
    }

    /// Tries inserting a row and a column, each of n + 1 entries. They must agree where they cross.
    fn try_insert(
        this: &Bound<'_, Self>,
        row: Index,
        row_entries: &Object<'_>,
        col: Index,
        col_entries: &Object<'_>,
    ) -> PyResult<Trial> {
        let (across, down) = (line(row_entries)?, line(col_entries)?);
        Self::trial(this, Box::new(move |state| state.try_insert(row.0, &across, col.0, &down)))
    }

    /// Tries inserting k rows and k columns, each a pair of a position and n + k entries.
    fn try_insert_many(
        this: &Bound<'_, Self>,
        rows: Vec<(Index, Object<'_>)>,
        cols: Vec<(Index, Object<'_>)>,
    ) -> PyResult<Trial> {
        let (rows, cols) = (lines(rows)?, lines(cols)?);
        Self::trial(this, Box::new(move |state| state.try_insert_many(&rows, &cols)))
    }

    /// Tries removing a row and a column.
    fn try_remove(this: &Bound<'_, Self>, row: Index, col: Index) -> PyResult<Trial> {
        Self::trial(this, Box::new(move |state| state.try_remove(row.0, col.0)))
    }

    /// Tries removing some rows and as many columns.
    fn try_remove_many(this: &Bound<'_, Self>, rows: Vec<Index>, cols: Vec<Index>) -> PyResult<Trial> {
        let (rows, cols) = (indices(&rows), indices(&cols));
        Self::trial(this, Box::new(move |state| state.try_remove_many(&rows, &cols)))
    }

    /// The pair (det, ratio) for each tuple of arguments of try_insert, on all threads. None is applied.
    fn evaluate_insertions(
        &mut self,
        py: Python<'_>,
        insertions: Vec<(Index, Object<'_>, Index, Object<'_>)>,
    ) -> PyResult<Py<PyAny>> {
        let read =
            |(row, across, col, down): (Index, _, Index, _)| Ok((row.0, line(&across)?, col.0, line(&down)?));
        let insertions = insertions.into_iter().map(read).collect::<PyResult<Vec<_>>>()?;
        let found = run(py, BRIEF, None, || self.state.evaluate_insertions(&insertions))?;
        Value::from(Vec::from_iter(found.into_iter().map(|x| (x.det, x.ratio)))).to_python(py, self.style)
    }
}

// The library's trial borrows its tracker, which a Python object cannot. So this one holds the change, and
// evaluates it again to commit it.

/// A change to a Tracker that has been evaluated but not made. It goes stale once the tracker changes.
#[pyclass(frozen, module = "exact_det")]
pub struct Trial {
    tracker: Py<Tracker>,
    version: u64,
    change: Box<Change>,
    /// The determinant after the change.
    #[pyo3(get)]
    det: Py<PyAny>,
}

impl Trial {
    fn tracker<'py>(&self, py: Python<'py>) -> PyResult<PyRefMut<'py, Tracker>> {
        let tracker = self.tracker.bind(py).try_borrow_mut()?;
        if tracker.version != self.version {
            return Err(PyRuntimeError::new_err("the trial is stale: its tracker has changed"));
        }
        Ok(tracker)
    }
}

#[pymethods]
impl Trial {
    /// The new determinant over the present one, or None if the present one is 0.
    #[getter]
    fn ratio(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let tracker = &mut *self.tracker(py)?;
        let ratio = run(py, BRIEF, None, || (self.change)(&mut tracker.state).map(|trial| trial.ratio()))?;
        Value::from(ratio).to_python(py, tracker.style)
    }

    /// Makes the change.
    fn commit(&self, py: Python<'_>) -> PyResult<()> {
        self.tracker(py)?.change(py, &|state| (self.change)(state).map(exact_det::Trial::commit))
    }
}
