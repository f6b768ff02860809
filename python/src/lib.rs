//! The native half of the Python package: it converts arguments, calls the library, and converts results.

mod algebra;
mod error;
mod input;
mod linalg;
mod number;
mod output;
mod report;
mod run;
mod shared;
mod tracker;

use pyo3::prelude::*;

/// `helper!(py, "module", "name")` is an object from the Python half, which is looked up once.
macro_rules! helper {
    ($py:expr, $module:literal, $name:literal) => {{
        static OBJECT: pyo3::sync::PyOnceLock<Py<PyAny>> = pyo3::sync::PyOnceLock::new();
        OBJECT.import($py, concat!("exact_det.", $module), $name)
    }};
}
pub(crate) use helper;

#[pymodule]
mod _native {
    use pyo3::prelude::*;

    #[pymodule_export]
    use crate::{
        algebra::{binary, indexed, rounded, trees, unary},
        linalg::{complex_det, stack},
        number::widen,
        report::{Verdict, verify, verify_entries, verify_slogdet},
        shared::{Plan, plan, residues},
        tracker::{Tracker, Trial},
    };

    #[pymodule_init]
    fn init(module: &Bound<'_, PyModule>) -> PyResult<()> {
        let terms = module.py().get_type::<crate::output::LowestTerms>();
        module.py().import("numbers")?.getattr("Rational")?.call_method1("register", (terms,))?;
        module.add("__version__", env!("CARGO_PKG_VERSION"))
    }
}
