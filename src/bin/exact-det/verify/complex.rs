//! A claimed determinant that may be complex.

use std::str::FromStr;

use exact_det::complex::{self, Complex};
use exact_det::io::{AnyMatrix, Numbers};
use exact_det::{BigRational, Tolerance};
use serde_json::json;

use super::claim::{Claim, Written};
use super::verdict::{Verdict, fields, words};
use crate::failure::Failure;
use crate::output::complex_text;

#[derive(Clone)]
pub struct Parts {
    pub re: Written,
    pub im: Option<Written>,
}

/// A real number, or `1+2j`, `(1-2e-3j)`, `1 + 2im`, `2*I`.
impl FromStr for Parts {
    type Err = exact_det::io::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let bare = text.trim().trim_start_matches('(').trim_end_matches(')');
        let Some(sum) = ["im", "i", "j", "I"].iter().find_map(|unit| bare.strip_suffix(unit)) else {
            return Ok(Self { re: text.parse()?, im: None });
        };
        let sum = sum.trim_end_matches('*');
        let mut signs = sum.rmatch_indices(['+', '-']).map(|(at, _)| at);
        let (re, im) = sum.split_at(signs.find(|&at| !sum[..at].ends_with(['e', 'E'])).unwrap_or(0));
        let (sign, digits) = im.split_at(usize::from(im.starts_with(['+', '-'])));
        let digits = Some(digits.trim()).filter(|digits| !digits.is_empty()).unwrap_or("1");
        Ok(Self {
            re: if re.is_empty() { "0" } else { re }.parse()?,
            im: Some([sign, digits].concat().parse()?),
        })
    }
}

impl Parts {
    pub fn judge(
        &self,
        matrix: &AnyMatrix,
        numbers: Numbers,
        tolerance: Option<Tolerance>,
        digits: Option<usize>,
    ) -> Result<Verdict, Failure> {
        let det = complex::det(&matrix.to_complex()?)?;
        let im = self.im.as_ref().map_or(Claim::Exact(BigRational::default()), |im| im.read(numbers));
        let reports = Complex::new(self.re.read(numbers).report(&det.re)?, im.report(&det.im)?);
        let part = |name, report| format!("{name} part\n  {}", words(report, digits).replace('\n', "\n  "));
        Ok(Verdict {
            lines: vec![part("real", &reports.re), part("imaginary", &reports.im)],
            json: json!({"result": complex_text(&det, digits)?, "re": fields(&reports.re)?, "im": fields(&reports.im)?}),
            is_singular: reports.re.is_singular() && reports.im.is_singular(),
            judgement: tolerance.map(|tolerance| (tolerance, complex::is_within(&reports, tolerance))),
        })
    }
}
