//! Polynomials as text: sums, products and powers of numbers and names.

use std::convert::Infallible;
use std::str::FromStr;

use super::number::Flaw;
use super::text::Text;
use super::{Error, Numbers, Result, decode, limits, quote};
use crate::number::Polynomial;
use crate::number::{BitTest, Rational};

/// The work that expanding the products of one input may take, in units of [`Polynomial::extent`]: so much, and
/// more for each byte. A short text so cannot stand for gigabytes.
const WORK: u64 = 30_000_000;
const WORK_FOR_BYTE: u64 = 20;

/// Reads `+ - * ^ **`, brackets, division by a number, names, and numbers as a matrix may have them.
///
/// ```
/// let p: exact_det::Polynomial = "(x - y/2)**2".parse()?;
/// assert_eq!(p.to_string(), "x^2 - x*y + 1/4*y^2");
/// # Ok::<(), exact_det::io::Error>(())
/// ```
impl FromStr for Polynomial {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let text = &decode::plain_characters(text);
        Parser::new(&Text::new(text, Numbers::Exact)).entry(text)
    }
}

/// The parser for the polynomials of one input.
pub(super) struct Parser<'t, 'a> {
    text: &'t Text<'a>,
    /// What is left of the entry. It starts with no space.
    rest: &'a str,
    work_left: u64,
}

impl<'t, 'a> Parser<'t, 'a> {
    pub(super) fn new(text: &'t Text<'a>) -> Self {
        Self { text, rest: text.all, work_left: WORK + WORK_FOR_BYTE * text.all.len() as u64 }
    }

    /// The polynomial that is all of `part`, with its coefficients rounded as the text's numbers are.
    pub(super) fn entry(&mut self, part: &'a str) -> Result<Polynomial> {
        self.text.reach(part)?;
        self.rest = part.trim();
        let sum = self.sum(0)?;
        if !self.rest.is_empty() {
            return Err(self.expected("`+`, `-`, `*`, `/` or the end of the entry"));
        }
        let round = |x: Rational| self.text.grammar.numbers.round(x.into()).map(Rational::from);
        sum.try_map(round).map_err(|flaw| self.text.flawed(part.trim(), flaw))
    }

    fn sum(&mut self, depth: usize) -> Result<Polynomial> {
        let mut terms = vec![self.product(depth)?];
        while self.rest.starts_with(['+', '-']) {
            terms.push(self.product(depth)?);
        }
        Ok(Polynomial::add_all(terms))
    }

    fn product(&mut self, depth: usize) -> Result<Polynomial> {
        let mut product = self.signed(depth)?;
        loop {
            let at = self.rest;
            let factor = if self.eat(&["*"]) {
                self.signed(depth)?
            } else if self.eat(&["//", "/"]) {
                match self.signed(depth)?.as_constant() {
                    Some(x) if x.is_zero() => return Err(self.text.error(at, "this divides by zero")),
                    Some(x) => Polynomial::constant(Rational::ONE / x),
                    None => return Err(self.text.error(at, "a polynomial may be divided only by a number")),
                }
            } else {
                return Ok(product);
            };
            product = self.times(at, &product, &factor)?;
        }
    }

    /// A power after any signs: `-x^2` is −(x²).
    fn signed(&mut self, depth: usize) -> Result<Polynomial> {
        let mut negative = false;
        while self.rest.starts_with(['+', '-']) {
            negative ^= self.take(1) == "-";
        }
        let Ok(signed) = self.power(depth)?.try_map(|x| Ok::<_, Infallible>(if negative { -x } else { x }));
        Ok(signed)
    }

    /// Languages disagree about `x^2^3`, which is left to be refused.
    fn power(&mut self, depth: usize) -> Result<Polynomial> {
        let (base, at) = (self.atom(depth)?, self.rest);
        if !self.eat(&["**", "^"]) {
            return Ok(base);
        }
        let exponent = if self.rest.starts_with('-') { None } else { self.atom(depth)?.as_constant() };
        let exponent = exponent.filter(|x| x.denominator().is_one());
        let Some(exponent) = exponent.and_then(|x| u32::try_from(x.numerator()).ok()) else {
            let message =
                format!("an exponent in a polynomial must be a whole number from 0 to {}", u32::MAX);
            return Err(self.text.error(at, message));
        };
        let mut power = Polynomial::from(1);
        for bit in (0..exponent.bit_len()).rev() {
            power = self.times(at, &power, &power)?;
            if exponent.bit(bit) {
                power = self.times(at, &power, &base)?;
            }
        }
        Ok(power)
    }

    fn atom(&mut self, depth: usize) -> Result<Polynomial> {
        if self.rest.starts_with('(') {
            if depth == limits::NESTING {
                let message = format!("brackets are nested past the limit of {}", limits::NESTING);
                return Err(self.text.error(self.rest, message));
            }
            self.take(1);
            let sum = self.sum(depth + 1)?;
            return if self.eat(&[")"]) { Ok(sum) } else { Err(self.expected("an operator or `)`")) };
        }
        let (name_len, number_len) = (Polynomial::name_len(self.rest), number_len(self.rest));
        if name_len + number_len == 0 {
            return Err(self.expected("a number, a name or `(`"));
        }
        let word = self.take(name_len + number_len);
        match self.text.grammar.exact(word) {
            _ if name_len > 0 && self.rest.starts_with(['(', '[']) => {
                let message =
                    format!("{} is used as a function, and entries must be polynomials", quote(word));
                Err(self.text.error(word, message))
            }
            Ok(number) => Ok(Polynomial::constant(number.into())),
            Err(flaw) if name_len == 0 || matches!(flaw, Flaw::NotFinite | Flaw::Missing) => {
                Err(self.text.flawed(word, flaw))
            }
            Err(_) => Ok(Polynomial::variable(word)),
        }
    }

    fn times(&mut self, at: &str, left: &Polynomial, right: &Polynomial) -> Result<Polynomial> {
        let ([left_terms, left_length], [right_terms, right_length]) = (left.extent(), right.extent());
        let work =
            left_terms.saturating_mul(right_length).saturating_add(right_terms.saturating_mul(left_length));
        let too_large = || self.text.error(at, "this is too large to expand: its terms are past the limit");
        self.work_left = self.work_left.checked_sub(work).ok_or_else(too_large)?;
        left.times(right).map_err(|error| self.text.error(at, error))
    }

    fn take(&mut self, len: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(len);
        self.rest = rest.trim_start();
        taken
    }

    /// Takes the first of `marks` that comes next, and says whether there was one.
    fn eat(&mut self, marks: &[&str]) -> bool {
        marks.iter().find(|&mark| self.rest.starts_with(mark)).map(|mark| self.take(mark.len())).is_some()
    }

    fn expected(&self, what: &str) -> Error {
        let found = if self.rest.is_empty() { "nothing more".into() } else { quote(self.rest) };
        self.text.error(self.rest, format!("expected {what} in this polynomial, but found {found}"))
    }
}

/// The length of the digits and points that `text` starts with, and of their exponent.
pub(super) fn number_len(text: &str) -> usize {
    let is_digit = |c: char| c.is_ascii_digit();
    let rest = text.trim_start_matches(|c| is_digit(c) || c == '.');
    let exponent = rest.strip_prefix(['e', 'E']).map(|after| after.strip_prefix(['+', '-']).unwrap_or(after));
    let exponent = exponent.filter(|digits| rest.len() < text.len() && digits.starts_with(is_digit));
    text.len() - exponent.map_or(rest, |digits| digits.trim_start_matches(is_digit)).len()
}
