//! Judging a claim. The package wraps the fields of each report in a class.

use exact_det::complex::{self, Complex};
use exact_det::{BigRational, Error, Exact, Report, SlogdetReport, Tolerance, round_to_f32};
use pyo3::exceptions::{PyTypeError, PyValueError};
use pyo3::prelude::*;

use crate::helper;
use crate::input::{Input, Real, each};
use crate::number::{Number, about};
use crate::output::{Style, Value};
use crate::run::{Listener, run};

/// A real claim. Its type sets the ulps.
enum Claim {
    Single(f32),
    Double(f64),
    Exact(BigRational),
}

/// `with_claim!(claim, x => body)` evaluates `body` with `x` as the number in a [`Claim`].
macro_rules! with_claim {
    ($claim:expr, $x:ident => $body:expr) => {
        match $claim {
            &Claim::Single($x) => $body,
            &Claim::Double($x) => $body,
            Claim::Exact(exact) => {
                let $x = exact.clone();
                $body
            }
        }
    };
}

impl Claim {
    fn new(number: Number, single: bool) -> PyResult<Self> {
        Ok(match number {
            Number::Float(x) if single => Self::Single(narrow(x)),
            Number::Float(x) => Self::Double(x),
            exact => Self::Exact(exact.into_fraction()?),
        })
    }

    /// The real part, and the imaginary part of a complex number.
    fn read(claim: &Bound<'_, PyAny>) -> PyResult<(Self, Option<Self>)> {
        let single = is_single(claim)?;
        match Number::read(claim).map_err(|error| about(claim.py(), "the claim", error))? {
            Number::Complex(parts) => {
                let [re, im] = *parts;
                Ok((Self::new(re, single)?, Some(Self::new(im, single)?)))
            }
            real => Ok((Self::new(real, single)?, None)),
        }
    }
}

fn is_single(claim: &Bound<'_, PyAny>) -> PyResult<bool> {
    helper!(claim.py(), "_input", "is_single")?.call1((claim,))?.extract()
}

/// The `f32` that was widened to `x`, under flush-to-zero too.
fn narrow(x: f64) -> f32 {
    round_to_f32(&x).map_or(x as f32, |x| x.value)
}

/// The arguments `rtol`, `atol` and `ulps`.
type Bounds = (Option<f64>, Option<f64>, Option<i64>);

fn tolerance(bounds: Bounds) -> PyResult<Tolerance> {
    let invalid = || PyValueError::new_err("a tolerance must be finite and not negative");
    match bounds {
        (None, None, Some(ulps)) => u64::try_from(ulps).map(Tolerance::Ulps).map_err(|_| invalid()),
        (_, _, Some(_)) => Err(PyValueError::new_err("give either ulps, or rtol and atol")),
        (rtol, atol, None) if !rtol.iter().chain(&atol).all(|x| (0.0..f64::INFINITY).contains(x)) => {
            Err(invalid())
        }
        (rtol, atol, None) => Ok(Tolerance::Mixed { rtol: rtol.unwrap_or(1e-9), atol: atol.unwrap_or(0.0) }),
    }
}

#[derive(Clone)]
enum Judged {
    Real(Box<Report>),
    Complex(Box<Complex<Report>>),
    Slogdet(Box<SlogdetReport>),
}

/// A report of any kind.
#[pyclass(frozen, module = "exact_det._native")]
pub struct Verdict(Judged);

impl Verdict {
    fn of_real(report: &Report) -> Self {
        Self(Judged::Real(Box::new(report.clone())))
    }
}

#[pymethods]
impl Verdict {
    /// The tolerance in words if the claim is not within it, and otherwise `None`.
    fn missed(&self, bounds: Bounds) -> PyResult<Option<String>> {
        let tolerance = tolerance(bounds)?;
        let is_within = match &self.0 {
            Judged::Real(report) => report.is_within(tolerance),
            Judged::Complex(reports) => complex::is_within(reports, tolerance),
            Judged::Slogdet(report) => report.is_within(tolerance),
        };
        Ok((!is_within).then(|| tolerance.to_string()))
    }

    /// The verdicts within this one: on the two parts of a complex number, or on a logarithm.
    fn parts(&self) -> Vec<Self> {
        match &self.0 {
            Judged::Real(_) => Vec::new(),
            Judged::Complex(reports) => vec![Self::of_real(&reports.re), Self::of_real(&reports.im)],
            Judged::Slogdet(report) => report.logarithm().map(Self::of_real).into_iter().collect(),
        }
    }

    /// The text, and then the figures in the order of the package's class.
    fn fields(&self, py: Python<'_>) -> PyResult<Py<PyAny>> {
        let fields = run(py, crate::run::BRIEF, None, || {
            Ok(match &self.0 {
                Judged::Real(report) => vec![
                    report.to_string().into(),
                    report.exact().clone().into(),
                    report.claim().into(),
                    report.nearest().value.into(),
                    report.abs_error().into(),
                    report.rel_error().into(),
                    report.ulps().into(),
                    Some(report.correct_digits())
                        .filter(|&digits| digits < usize::MAX)
                        .map_or(f64::INFINITY.into(), Value::from),
                    report.sign_is_right().into(),
                    report.is_singular().into(),
                ],
                Judged::Complex(z) => vec![format!("real part\n{}\n\nimaginary part\n{}", z.re, z.im).into()],
                Judged::Slogdet(report) => {
                    vec![report.to_string().into(), report.exact().into(), report.sign_is_right().into()]
                }
            })
        })?;
        Value::Tuple(fields).to_python(py, Style::FRACTIONS)
    }
}

#[pyfunction]
#[pyo3(signature = (a, claim, progress, /))]
pub fn verify(
    a: &Bound<'_, PyAny>,
    claim: &Bound<'_, PyAny>,
    progress: Listener<'_, '_>,
) -> PyResult<Verdict> {
    let (py, input, (re, im)) = (a.py(), Input::read(a)?, Claim::read(claim)?);
    if input.is_complex() || im.is_some() {
        let im =
            im.unwrap_or(if let Claim::Single(_) = re { Claim::Single(0.0) } else { Claim::Double(0.0) });
        return run(py, input.weight(), progress, || {
            let det = complex::det(&*input.complex()?)?;
            let reports = Complex::new(judge(&det.re, &re)?, judge(&det.im, &im)?);
            Ok(Verdict(Judged::Complex(Box::new(reports))))
        });
    }
    let a = input.real("verify")?;
    run(py, input.weight(), progress, || {
        let det = each!(a, a => exact_det::det(a).map(fraction))?;
        Ok(Verdict(Judged::Real(Box::new(judge(&det, &re)?))))
    })
}

fn fraction(x: impl Exact) -> BigRational {
    x.into()
}

fn judge(exact: &BigRational, claim: &Claim) -> Result<Report, Error> {
    with_claim!(claim, claim => Report::new(exact, claim))
}

#[pyfunction]
#[pyo3(signature = (a, sign, ln_abs, progress, /))]
pub fn verify_slogdet(
    a: &Bound<'_, PyAny>,
    sign: &Bound<'_, PyAny>,
    ln_abs: &Bound<'_, PyAny>,
    progress: Listener<'_, '_>,
) -> PyResult<Verdict> {
    let (py, input) = (a.py(), Input::read(a)?);
    let (a, sign) = (input.real("verify_slogdet")?, sign.extract::<f64>()?);
    let (ln_abs, None) = Claim::read(ln_abs)? else {
        return Err(PyTypeError::new_err("the logarithm is complex"));
    };
    run(py, input.weight(), progress, || {
        let report = with_claim!(&ln_abs, ln => each!(a, a => exact_det::verify_slogdet(a, (sign, ln))))?;
        Ok(Verdict(Judged::Slogdet(Box::new(report))))
    })
}

/// The text, the tolerance in words, the number of failures, and the worst entry with its row and column.
type Entries = (String, String, usize, Option<(usize, usize, Verdict)>);

#[pyfunction]
#[pyo3(signature = (exact, claim, bounds, progress, /))]
pub fn verify_entries(
    exact: &Bound<'_, PyAny>,
    claim: &Bound<'_, PyAny>,
    bounds: Bounds,
    progress: Listener<'_, '_>,
) -> PyResult<Entries> {
    let (py, tolerance, single) = (exact.py(), tolerance(bounds)?, is_single(claim)?);
    let (input, claim) = (Input::read(exact)?, Input::read_claim(claim)?);
    let (exact, claim) = (input.real("verify_entries")?, claim.real("verify_entries")?);
    run(py, input.weight(), progress, || {
        let exact = &*exact.fractions()?;
        let report = match claim {
            Real::Floats(claim) if single => {
                exact_det::verify_entries(exact, &claim.map(|&x| narrow(x)), tolerance)
            }
            Real::Floats(claim) => exact_det::verify_entries(exact, claim, tolerance),
            _ => exact_det::verify_entries(exact, &*claim.fractions()?, tolerance),
        }?;
        let worst = report.worst().map(|(row, col, report)| (row, col, Verdict::of_real(report)));
        Ok((report.to_string(), tolerance.to_string(), report.failures(), worst))
    })
}
