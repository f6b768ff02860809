//! The rounded determinants behind `exact_det.linalg`.

use exact_det::complex::{self, Complex};
use exact_det::{BigInt, BigRational, Error, SlogdetReport, Stack, StackEntry, round_to_f32, round_to_f64};
use num_traits::{Signed, Zero};
use numpy::{Element, PyArray1, PyArray3, PyArrayMethods, PyUntypedArrayMethods};
use pyo3::IntoPyObjectExt;
use pyo3::prelude::*;

use crate::input::{FLOAT_WORDS, Input};
use crate::number::widen;
use crate::run::run;

/// The determinants of an aligned, C-ordered stack of floats, or their signs and logarithms.
/// It is not copied. The answer is `None` if an entry is not finite.
#[pyfunction]
pub fn stack(a: &Bound<'_, PyAny>, logarithm: bool) -> PyResult<Py<PyAny>> {
    match a.cast::<PyArray3<f64>>() {
        Ok(a) => stack_of(a, logarithm),
        Err(_) => stack_of(a.cast::<PyArray3<f32>>()?, logarithm),
    }
}

fn stack_of<F: StackEntry + Element + From<i8>>(
    a: &Bound<'_, PyArray3<F>>,
    logarithm: bool,
) -> PyResult<Py<PyAny>> {
    let (py, count, order, a) = (a.py(), a.shape()[0], a.shape()[1], a.try_readonly()?);
    let entries = a.as_slice()?;
    let results = run(py, entries.len().saturating_mul(FLOAT_WORDS), None, || {
        let stack = Stack::new(count, order, entries)?;
        let results = match logarithm {
            false => stack.det().map(|dets| vec![dets]),
            true => stack.slogdet().map(|pairs| {
                let (signs, logarithms) = pairs.into_iter().map(|(sign, ln)| (F::from(sign), ln)).unzip();
                vec![signs, logarithms]
            }),
        };
        if let Err(Error::NotFinite { .. }) = results { Ok(None) } else { results.map(Some) }
    })?;
    results.map(|all| Vec::from_iter(all.into_iter().map(|x| PyArray1::from_vec(py, x)))).into_py_any(py)
}

/// For one complex matrix: the two parts of the determinant, and no logarithm; or those of det/|det|, and
/// ln|det|. Each is rounded once, to `f32` if `single`.
#[pyfunction]
pub fn complex_det(a: &Bound<'_, PyAny>, logarithm: bool, single: bool) -> PyResult<(f64, f64, Option<f64>)> {
    let input = Input::read(a)?;
    let round = |x: &BigRational| match single {
        true => round_to_f32(x).map(|x| widen(x.value.to_bits())),
        false => round_to_f64(x).map(|x| x.value),
    };
    run(a.py(), input.weight(), None, || {
        let Complex { re, im } = complex::det(&*input.complex()?)?;
        if !logarithm {
            return Ok((round(&re)?, round(&im)?, None));
        }
        // det = (x + iy)/d, and nothing below needs lowest terms.
        let (x, y, d) = (re.numer() * im.denom(), im.numer() * re.denom(), re.denom() * im.denom());
        let norm = &x * &x + &y * &y;
        if norm.is_zero() {
            return Ok((0.0, 0.0, Some(f64::NEG_INFINITY)));
        }
        let (cos, sin) = (round(&over_root(&x, &norm))?, round(&over_root(&y, &norm))?);
        // A report rounds the logarithm to the type of its claim.
        let square = BigRational::new_raw(norm, &d * &d);
        let report = if single {
            SlogdetReport::new(&square, (1, 0f32))
        } else {
            SlogdetReport::new(&square, (1, 0f64))
        };
        Ok((cos, sin, Some(report?.exact().ln_abs / 2.0)))
    })
}

/// A fraction that rounds to the same float as x/√`norm`, where x² ≤ `norm`.
///
/// The root is cut off after more than 64 bits. If that changes it, one more bit is set: then both numbers
/// lie strictly between two neighbours on that grid, which holds every float and every tie near them.
fn over_root(x: &BigInt, norm: &BigInt) -> BigRational {
    let shift = norm.bits().div_ceil(2) - x.bits() + 66;
    let scaled = (x * x) << (2 * shift);
    let root = (&scaled / norm).sqrt();
    let is_cut = &root * &root * norm != scaled;
    BigRational::new_raw((root * 2 + u8::from(is_cut)) * x.signum(), BigInt::from(2) << shift)
}
