//! What `verify` prints: one report, in words or as JSON.

use std::time::Duration;

use exact_det::io::Numbers;
use exact_det::{BigRational, Report, Rounding, SlogdetReport, Tolerance, round_to_digits};
use serde_json::{Value, json};

use crate::failure::Failure;
use crate::output::number_text;
use crate::rounded::float_text;
use crate::session::Session;

/// The digits of `abs_error` in JSON.
const ERROR_DIGITS: usize = 17;

pub struct Verdict {
    pub lines: Vec<String>,
    pub json: Value,
    pub is_singular: bool,
    /// The tolerance, and whether the claim is within it.
    pub judgement: Option<(Tolerance, bool)>,
}

impl Verdict {
    pub fn of_number(
        report: &Report,
        tolerance: Option<Tolerance>,
        digits: Option<usize>,
    ) -> Result<Self, Failure> {
        let mut json = fields(report)?;
        json["result"] = number_text(report.exact(), digits)?.into();
        let judgement = tolerance.map(|tolerance| (tolerance, report.is_within(tolerance)));
        Ok(Self { lines: vec![words(report, digits)], json, is_singular: report.is_singular(), judgement })
    }

    pub fn of_pair(
        report: &SlogdetReport,
        det: &BigRational,
        tolerance: Option<Tolerance>,
        digits: Option<usize>,
    ) -> Result<Self, Failure> {
        let exact = report.exact();
        let json = json!({
            "result": number_text(det, digits)?,
            "sign": exact.sign.to_string(),
            "log": float_text(exact.ln_abs),
            "sign_is_right": report.sign_is_right(),
            "log_report": report.logarithm().map(fields).transpose()?,
        });
        let judgement = tolerance.map(|tolerance| (tolerance, report.is_within(tolerance)));
        Ok(Self { lines: vec![report.to_string()], json, is_singular: exact.sign == 0, judgement })
    }

    pub fn claimed_by(mut self, method: &str) -> Self {
        self.lines.insert(0, line("claimed by", method));
        self.json["claimed_by"] = method.into();
        self
    }

    /// Says how the input was read, and whether the other way, as floats or exactly, is singular too.
    pub fn read_as(mut self, numbers: Numbers, other_is_singular: Option<bool>) -> Self {
        let (name, reading) = match numbers {
            Numbers::F64 => ("f64", "read as floats: each number is the nearest f64"),
            Numbers::F32 => ("f32", "read as floats: each number is the nearest f32"),
            _ => ("exact", "read as exact decimals"),
        };
        let [written, floats] = match numbers {
            Numbers::Exact => [Some(self.is_singular), other_is_singular],
            _ => [other_is_singular, Some(self.is_singular)],
        };
        let singular = match (self.is_singular, written.zip(floats)) {
            (true, Some((true, false))) => "yes, as written; the nearest floats are not",
            (false, Some((true, false))) => {
                "no, but the decimals as written are: rounding to floats changed that"
            }
            (true, Some((false, true))) => {
                "yes, but the decimals as written are not: rounding to floats changed that"
            }
            (false, Some((false, true))) => "no, as written; the nearest floats are",
            (true, _) => "yes",
            (false, _) => "no",
        };
        self.lines.splice(0..0, [line("input", reading), line("singular", singular)]);
        self.json["numbers"] = name.into();
        self.json["singular"] = self.is_singular.into();
        self.json["singular_as_written"] = written.into();
        self.json["singular_as_floats"] = floats.into();
        self
    }

    pub fn prints_as(&self, other: &Self, session: &Session) -> bool {
        let is_same = if session.json { self.json == other.json } else { self.lines == other.lines };
        is_same && self.judgement == other.judgement
    }

    pub fn outcome(&self) -> Result<(), Failure> {
        match self.judgement {
            Some((tolerance, false)) => Err(Failure::No(format!("the claim is not within {tolerance}"))),
            _ => Ok(()),
        }
    }

    /// A report in words that `follows` another comes after an empty line.
    pub fn print(mut self, session: &Session, time: Duration, follows: bool) -> Result<(), Failure> {
        if session.json {
            self.json["within"] = self.judgement.map(|(_, within)| within).into();
            self.json["method"] = "auto".into();
            self.json["seconds"] = time.as_secs_f64().into();
            return session.print(|out| Ok(writeln!(out, "{}", self.json)?));
        }
        if let Some((tolerance, within)) = self.judgement {
            self.lines
                .push(line("verdict", &format!("{}within {tolerance}", if within { "" } else { "not " })));
        }
        session
            .print(|out| Ok(writeln!(out, "{}{}", if follows { "\n" } else { "" }, self.lines.join("\n"))?))
    }
}

pub fn line(label: &str, value: &str) -> String {
    format!("{label:16}{value}")
}

/// A formatting precision holds 16 bits, so words show at most 65,535 digits. JSON has them all.
pub fn words(report: &impl std::fmt::Display, digits: Option<usize>) -> String {
    digits.map_or_else(|| report.to_string(), |digits| format!("{report:.*}", digits.min(u16::MAX.into())))
}

/// Floats are strings, since JSON has no `inf`.
pub fn fields(report: &Report) -> Result<Value, Failure> {
    let rounding = match report.nearest().rounding {
        Rounding::Exact => "exact",
        Rounding::Underflow => "underflow",
        Rounding::Overflow => "overflow",
        _ => "inexact",
    };
    let digits = report.correct_digits();
    Ok(json!({
        "claim": float_text(report.claim()),
        "nearest": float_text(report.nearest().value),
        "rounding": rounding,
        "abs_error": report.abs_error().map_or(Ok("inf".into()), |x| round_to_digits(&x, ERROR_DIGITS))?,
        "rel_error": float_text(report.rel_error()),
        "ulps": report.ulps().map(|ulps| ulps.to_string()),
        "correct_digits": if digits == usize::MAX { "all".into() } else { digits.to_string() },
        "sign_is_right": report.sign_is_right(),
    }))
}
