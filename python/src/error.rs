//! The library's errors as Python's exceptions.

use std::any::Any;

use exact_det::Error;
use pyo3::exceptions::{PyIndexError, PyMemoryError, PyOverflowError, PyRuntimeError, PyValueError};
use pyo3::import_exception;
use pyo3::prelude::*;

import_exception!(numpy.linalg, LinAlgError);
import_exception!(exact_det._types, SingularError);
import_exception!(exact_det._types, NoSolutionError);

pub fn exception(error: Error) -> PyErr {
    let message = error.to_string();
    match error {
        Error::NotSquare { .. } => LinAlgError::new_err(message),
        Error::Singular => SingularError::new_err(message),
        Error::NoSolution => NoSolutionError::new_err(message),
        Error::OutOfRange { .. } => PyIndexError::new_err(message),
        Error::TooLarge { .. } => PyOverflowError::new_err(message),
        Error::OutOfMemory { .. } => PyMemoryError::new_err(message),
        Error::Unsupported { .. } | Error::Cancelled => PyRuntimeError::new_err(message),
        _ => PyValueError::new_err(message),
    }
}

/// PyO3's own exception for a panic is no `Exception`, so it would end the user's program.
pub fn of_panic(payload: Box<dyn Any + Send>) -> PyErr {
    let text = payload.downcast_ref::<String>().map(String::as_str);
    let text = text.or_else(|| payload.downcast_ref::<&str>().copied()).unwrap_or("no message");
    PyRuntimeError::new_err(format!("this is a bug in exact-det: {text}"))
}

/// An empty vector with room for `count` items, or `MemoryError` where the allocator would abort.
pub fn reserve<T>(count: usize) -> PyResult<Vec<T>> {
    let (mut items, bytes) = (Vec::new(), (count as u64).saturating_mul(size_of::<T>() as u64));
    items.try_reserve_exact(count).map_err(|_| exception(Error::OutOfMemory { bytes }))?;
    Ok(items)
}
