//! A claimed number: as it was written, and as what it is taken.

use std::str::FromStr;

use exact_det::io::{Numbers, parse_number};
use exact_det::{
    BigRational, Entry, Error, Report, SlogdetReport, round_to_digits, round_to_f32, round_to_f64,
};

#[derive(Clone)]
pub enum Written {
    Finite { value: BigRational, digits: usize },
    NotFinite(f64),
}

impl FromStr for Written {
    type Err = exact_det::io::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let figures = text.chars().take_while(|c| !c.is_alphabetic()).filter(char::is_ascii_digit);
        let digits = figures.skip_while(|&c| c == '0').count().max(1);
        parse_number(text, Numbers::Exact).map(|value| Self::Finite { value, digits }).or_else(|error| {
            let word = text.trim().parse().ok().filter(|_| !text.contains(|c: char| c.is_ascii_digit()));
            word.map(Self::NotFinite).ok_or(error)
        })
    }
}

impl Written {
    /// The float that prints as this, if `numbers` are floats and there is one. Anything else, such as
    /// `1e400` or an integer of many digits, stands for itself: rounding it would change the claim.
    pub fn read(&self, numbers: Numbers) -> Claim {
        let (value, digits) = match self {
            Self::NotFinite(x) if numbers == Numbers::F32 => return Claim::F32(*x as f32),
            Self::NotFinite(x) => return Claim::F64(*x),
            Self::Finite { value, digits } => (value, *digits),
        };
        let single = round_to_f32(value).ok().map(|x| x.value).filter(|_| numbers == Numbers::F32);
        let double = round_to_f64(value).ok().map(|x| x.value).filter(|_| numbers != Numbers::Exact);
        let single = single.filter(|x| prints_as(x, value, digits)).map(Claim::F32);
        let double = double.filter(|x| prints_as(x, value, digits)).map(Claim::F64);
        single.or(double).unwrap_or_else(|| Claim::Exact(value.clone()))
    }
}

/// Whether `value` is the shortest text of `float`, or `float` to so many digits.
fn prints_as(float: &(impl Entry + std::fmt::LowerExp), value: &BigRational, digits: usize) -> bool {
    let mut texts = round_to_digits(float, digits).into_iter().chain([format!("{float:e}")]);
    texts.any(|text| parse_number(&text, Numbers::Exact).is_ok_and(|printed| printed == *value))
}

#[derive(Clone)]
pub enum Claim {
    F32(f32),
    F64(f64),
    Exact(BigRational),
}

impl Claim {
    /// The value of a claim that is taken for no float.
    pub fn exact(&self) -> Option<&BigRational> {
        if let Self::Exact(value) = self { Some(value) } else { None }
    }

    pub fn report(self, det: &BigRational) -> Result<Report, Error> {
        match self {
            Self::F32(claim) => Report::new(det, claim),
            Self::F64(claim) => Report::new(det, claim),
            Self::Exact(claim) => Report::new(det, claim),
        }
    }

    pub fn slogdet_report(self, det: &BigRational, sign: f64) -> Result<SlogdetReport, Error> {
        match self {
            Self::F32(log) => SlogdetReport::new(det, (sign, log)),
            Self::F64(log) => SlogdetReport::new(det, (sign, log)),
            Self::Exact(log) => SlogdetReport::new(det, (sign, log)),
        }
    }
}
