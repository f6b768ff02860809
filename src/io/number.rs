//! The one grammar of numbers, for every text format.

use std::borrow::Cow;
use std::cell::Cell;

use num_rational::BigRational;

use super::{Error, Numbers, Result, decode, limits, quote};
use crate::number::convert::to_ratio;
use crate::number::{IBig, Rational, UBig};

/// Reads one number in any spelling that a matrix entry may have: `-7`, `3/4`, `1//2`, `.5`, `1e-9`,
/// `0.1D+01`, `1.5*^3`. The result is in lowest terms.
///
/// ```
/// use exact_det::io::{Numbers, parse_number};
///
/// assert_eq!(parse_number("2.5e-1", Numbers::Exact)?.to_string(), "1/4");
/// assert_eq!(parse_number("0.1", Numbers::F32)?.to_string(), "13421773/134217728");
/// # Ok::<(), exact_det::io::Error>(())
/// ```
///
/// # Errors
/// If the text is no finite real number, or its exponent is past the limit.
pub fn parse_number(text: &str, numbers: Numbers) -> Result<BigRational> {
    let text = decode::plain_characters(text);
    let text = text.trim();
    let number =
        Grammar::new(numbers).parse(text).map_err(|flaw| Error::new(flaw.describe(text)).caused_by(flaw))?;
    Ok(to_ratio(&number.into()))
}

/// A number that has been read.
#[derive(Clone, Debug)]
pub(crate) enum Number {
    Word(i64),
    Big(Rational),
}

impl Number {
    pub(crate) fn count(&self) -> Option<usize> {
        if let Self::Word(word) = self { usize::try_from(*word).ok() } else { None }
    }

    pub(super) fn is_integer(&self) -> bool {
        !matches!(self, Self::Big(x) if !(x.numerator() % x.denominator()).is_zero())
    }

    pub(super) fn negated(self) -> Self {
        (-Rational::from(self)).into()
    }

    pub(super) fn over(self, denom: Self) -> Result<Self, Flaw> {
        let denom = Rational::from(denom);
        if denom.is_zero() { Err(Flaw::ZeroDenominator) } else { Ok((Rational::from(self) / denom).into()) }
    }
}

impl From<Rational> for Number {
    fn from(x: Rational) -> Self {
        match i64::try_from(x.numerator()) {
            Ok(word) if x.denominator().is_one() => Self::Word(word),
            _ => Self::Big(x),
        }
    }
}

impl From<Number> for Rational {
    fn from(x: Number) -> Self {
        match x {
            Number::Word(word) => word.into(),
            Number::Big(x) => x,
        }
    }
}

/// Why a text is no number.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Flaw {
    Empty,
    Missing,
    NotFinite,
    Complex,
    Abbreviated,
    ZeroDenominator,
    Exponent,
    ExponentSum,
    Overflow,
    /// A sign that stands alone, as in `1 + 2i`.
    Operator,
    /// Nearly a number, as `1O` and `1.2.3` are.
    Mistyped,
    /// A number and `*`, as before a bracket.
    Factor,
    /// Anything else. Only this can be a title or a label.
    Word,
}

impl Flaw {
    fn of(text: &str) -> Self {
        const MISSING: [&str; 9] = ["na", "n/a", "<na>", "null", "none", "missing", "nothing", "--", "."];
        const NOT_FINITE: [&str; 10] =
            ["nan", "inf", "infinity", "∞", "\\infty", "oo", "indeterminate", "np.nan", "np.inf", "1.#inf"];
        const DOTS: [&str; 11] =
            ["...", "…", "⋮", "⋱", "⋯", "<<", "\\dots", "\\cdots", "\\ldots", "\\vdots", "\\ddots"];
        let is_any = |text: &str, names: &[&str]| names.iter().any(|name| text.eq_ignore_ascii_case(name));
        // Digits, and no letters but these.
        let is_numeric = |text: &str, letters: &str| {
            text.contains(|c: char| c.is_ascii_digit())
                && text.chars().all(|c| !c.is_alphabetic() || letters.contains(c))
        };
        let bare = text.trim_start_matches(['+', '-', '(']).trim_end_matches(')');
        let before_i = bare.strip_suffix("im").or_else(|| bare.strip_suffix(['i', 'j', 'I']));
        match text {
            "" => Self::Empty,
            "+" | "-" | "*" | "/" => Self::Operator,
            _ if is_any(text, &MISSING) || is_spreadsheet_error(text) => Self::Missing,
            _ if is_any(bare, &NOT_FINITE) => Self::NotFinite,
            _ if text == ".." || DOTS.iter().any(|dots| text.starts_with(dots)) => Self::Abbreviated,
            _ if before_i.is_some_and(|part| is_numeric(part, "eE")) => Self::Complex,
            // R's labels, `[1,]`, `[,1]` and `[1]`, and names such as `e1` and `#1`.
            "[1]" => Self::Word,
            _ if text.ends_with(",]") || text.starts_with("[,") || text.starts_with(['e', 'E', '#']) => {
                Self::Word
            }
            _ if text.ends_with('*') && is_numeric(text, "") => Self::Factor,
            _ if is_numeric(text, "OolIeE") => Self::Mistyped,
            _ => Self::Word,
        }
    }

    /// The message for `text`, which has this flaw.
    pub(crate) fn describe(self, text: &str) -> String {
        let cause = match self {
            Self::Empty => return "a cell is empty: write 0 for a zero".into(),
            Self::Missing => "is a missing value, not a number",
            Self::NotFinite => "is not a finite number",
            Self::Complex => "is complex, in a spelling or a place that is not supported",
            Self::Abbreviated => {
                "shows that the matrix was abbreviated: print it in full, or save it to a file"
            }
            Self::ZeroDenominator => "has a zero denominator",
            Self::Exponent => &format!("has an exponent past the limit of ±{}", limits::EXPONENT),
            Self::ExponentSum => {
                &format!("takes the sum of the large exponents past the limit of {}", limits::EXPONENT_SUM)
            }
            Self::Overflow => "is too large to be a finite float",
            Self::Operator => "stands alone, and entries must be numbers, not expressions",
            Self::Mistyped | Self::Factor => "is not a number",
            Self::Word => "is not a number, and entries may not be symbolic here",
        };
        format!("{} {cause}", quote(text))
    }
}

pub(super) fn is_spreadsheet_error(text: &str) -> bool {
    ["#DIV/0", "#N/A", "#NAME?", "#NULL!", "#NUM!", "#REF!", "#VALUE!"]
        .iter()
        .any(|code| text.starts_with(code))
}

/// The parser for the numbers of one input.
#[derive(Debug)]
pub(crate) struct Grammar {
    pub(super) numbers: Numbers,
    exponent_sum: Cell<u64>,
}

impl Grammar {
    pub(crate) fn new(numbers: Numbers) -> Self {
        Self { numbers, exponent_sum: Cell::new(0) }
    }

    /// The number that `text` stands for.
    #[inline]
    pub(crate) fn parse(&self, text: &str) -> Result<Number, Flaw> {
        self.numbers.round(self.exact(text)?)
    }

    /// The number as it is written, for when more is to be done to it before it is rounded.
    #[inline]
    pub(super) fn exact(&self, text: &str) -> Result<Number, Flaw> {
        text.parse().map(Number::Word).or_else(|_| self.fraction(text))
    }

    fn fraction(&self, text: &str) -> Result<Number, Flaw> {
        let part = |part: &str| self.value(Decimal::split(part).ok_or_else(|| Flaw::of(text))?);
        match (text, text.split_once('/')) {
            ("true" | "True" | "TRUE", _) => Ok(Number::Word(1)),
            ("false" | "False" | "FALSE", _) => Ok(Number::Word(0)),
            (_, None) => part(text),
            (_, Some((numer, denom))) => {
                let denom = denom.strip_prefix('/').unwrap_or(denom);
                // In `1/2*10^3` the power multiplies the fraction, not its denominator.
                if denom.contains("*10") {
                    return Err(Flaw::Word);
                }
                part(numer.trim_end())?.over(part(denom.trim_start())?)
            }
        }
    }

    fn value(&self, decimal: Decimal<'_>) -> Result<Number, Flaw> {
        let Decimal { negative, whole, fraction, exponent } = decimal;
        let exponent = exponent.parse::<i64>().ok().filter(|e| e.unsigned_abs() <= limits::EXPONENT);
        let exponent = exponent.ok_or(Flaw::Exponent)?;
        if exponent.unsigned_abs() > limits::ORDINARY_EXPONENT {
            self.exponent_sum.set(self.exponent_sum.get() + exponent.unsigned_abs());
            if self.exponent_sum.get() > limits::EXPONENT_SUM {
                return Err(Flaw::ExponentSum);
            }
        }
        let fraction = fraction.trim_end_matches('0');
        let exponent = exponent - fraction.len() as i64;
        let digits = IBig::from_parts(negative.into(), integer(&whole, fraction));
        if digits.is_zero() {
            return Ok(Number::Word(0));
        }
        let power = UBig::from(10u8).pow(exponent.unsigned_abs() as usize);
        Ok(if exponent < 0 { Rational::from_parts(digits, power) } else { Rational::from(digits * power) }
            .into())
    }
}

/// The integer whose digits are those of `high` and then those of `low`.
fn integer(high: &str, low: &str) -> UBig {
    if high.len() + low.len() <= u128::MAX.ilog10() as usize {
        let digits = high.bytes().chain(low.bytes());
        return digits.fold(0u128, |value, digit| 10 * value + u128::from(digit - b'0')).into();
    }
    [high, low].concat().parse().expect("only digits")
}

/// Whether `text` is one integer or decimal, with or without an exponent.
pub(super) fn is_decimal(text: &str) -> bool {
    Decimal::split(text).is_some()
}

/// The parts of ±whole.fraction × 10^exponent.
struct Decimal<'a> {
    negative: bool,
    whole: Cow<'a, str>,
    fraction: &'a str,
    exponent: &'a str,
}

impl<'a> Decimal<'a> {
    fn split(text: &'a str) -> Option<Self> {
        const EXPONENT_MARKS: [&str; 9] = ["e", "E", "d", "D", "f", "*^", "*10^", "*10**", " E"];
        let take = |text: &'a str, also: u8| {
            text.split_at(text.bytes().take_while(|&byte| byte.is_ascii_digit() || byte == also).count())
        };
        let (whole, rest) = take(text.strip_prefix(['+', '-']).unwrap_or(text), b'_');
        let (fraction, mut rest) = rest.strip_prefix('.').map_or(("", rest), |rest| take(rest, b'0'));
        // Wolfram marks a precision: 1.5`20.
        if rest.starts_with('`') {
            rest = take(rest.trim_start_matches('`'), b'.').1;
        }
        let exponent = match rest {
            // R marks an integer: 5L.
            "" | "L" => "0",
            _ => EXPONENT_MARKS.iter().find_map(|mark| rest.strip_prefix(mark))?,
        };
        // Julia's `1.5f3` is a `Float32`, which cannot reach 10⁶⁴: that is Rust's suffix.
        let exponent = if rest == "f64" { "0" } else { exponent };
        let (magnitude, after) = take(exponent.strip_prefix(['+', '-']).unwrap_or(exponent), b'0');
        let grouped = whole.contains('_');
        let valid = whole.len() + fraction.len() > 0
            && !magnitude.is_empty()
            && after.is_empty()
            && !(grouped && whole.split('_').skip(1).any(|group| group.len() != 3))
            && !whole.starts_with('_');
        let whole = if grouped { whole.replace('_', "").into() } else { whole.into() };
        valid.then_some(Self { negative: text.starts_with('-'), whole, fraction, exponent })
    }
}
