//! A text that is being read: its lines, its numbers, and positions in it for messages.

mod lines;
mod prompts;

use std::cell::Cell;
use std::fmt::Display;

use super::number::{Flaw, Grammar, Number};
use super::{Error, Numbers, Result, error, limits, quote};
use crate::context::{Context, Phase};
pub(super) use lines::{after_gap, content_lines, group_len, is_blank_or_comment, records, without_comment};
pub(super) use prompts::{after_assignment, after_prompt, split_assignment};

/// Progress is reported after this many bytes.
const REPORT_BYTES: usize = 1 << 18;

/// Every `part` that a method takes is a slice of `all`, and so knows its own position.
pub(crate) struct Text<'a> {
    pub(crate) all: &'a str,
    pub(crate) grammar: Grammar,
    /// The bits in the significand of the narrowest float type that the text has stated.
    pub(super) precision: Cell<Option<u32>>,
    phase: Phase,
    reported: Cell<usize>,
}

impl<'a> Text<'a> {
    pub(crate) fn new(all: &'a str, numbers: Numbers) -> Self {
        let phase = Context::current().phase("reading", all.len());
        Self {
            all,
            grammar: Grammar::new(numbers),
            precision: Cell::new(None),
            phase,
            reported: Cell::new(0),
        }
    }

    pub(super) fn check_not_empty(&self) -> Result<()> {
        if self.all.trim_start().is_empty() { Err(Error::new("the input is empty")) } else { Ok(()) }
    }

    /// Takes note of a float type that `code` names.
    pub(super) fn state_type(&self, code: &str) {
        let bits = |word: &str| match &word.to_ascii_lowercase()[..] {
            "bfloat16" => Some(8),
            "float16" | "half" | "f2" | "f16" => Some(11),
            "complex64" | "complexf32" | "float32" | "single" | "f4" | "f32" => Some(f32::MANTISSA_DIGITS),
            "float64" | "double" | "f8" | "f64" => Some(f64::MANTISSA_DIGITS),
            _ => None,
        };
        let stated = code.split(|c: char| !c.is_alphanumeric()).filter_map(bits);
        self.precision.set(stated.chain(self.precision.get()).min());
    }

    pub(super) fn offset(&self, part: &str) -> usize {
        part.as_ptr().addr().saturating_sub(self.all.as_ptr().addr()).min(self.all.len())
    }

    /// The text from the start of `part` on.
    pub(super) fn onwards(&self, part: &str) -> &'a str {
        &self.all[self.offset(part)..]
    }

    /// The place just after the last visible character.
    pub(crate) fn end(&self) -> &'a str {
        &self.all[self.all.trim_end().len()..]
    }

    pub(crate) fn line_number(&self, part: &str) -> usize {
        self.all[..self.offset(part)].bytes().filter(|&byte| byte == b'\n').count() + 1
    }

    pub(crate) fn error(&self, part: &str, message: impl Display) -> Error {
        let column = self.all[..self.offset(part)].chars().rev().take_while(|&c| c != '\n').count() + 1;
        Error::new(message).at((self.line_number(part), column))
    }

    pub(super) fn flawed(&self, part: &str, flaw: Flaw) -> Error {
        self.error(part, flaw.describe(part)).caused_by(flaw)
    }

    /// Reports that reading has come to `part`, and fails if the user has cancelled.
    #[inline]
    pub(crate) fn reach(&self, part: &str) -> Result<()> {
        let read = self.offset(part).saturating_sub(self.reported.get());
        if read >= REPORT_BYTES {
            self.reported.set(self.offset(part));
            self.phase.advance(read)?;
        }
        Ok(())
    }

    #[inline]
    pub(crate) fn number(&self, part: &str) -> Result<Number> {
        self.grammar.parse(part).map_err(|flaw| self.flawed(part, flaw))
    }

    /// A whole number that counts or numbers something. One too long for a word is `usize::MAX`.
    pub(crate) fn count(&self, part: &str, what: &str) -> Result<usize> {
        let long =
            || (!part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit())).then_some(usize::MAX);
        let count = self.grammar.exact(part).ok().and_then(|number| number.count()).or_else(long);
        count.ok_or_else(|| self.error(part, format!("expected {what}, but found {}", quote(part))))
    }

    /// A number of rows or of columns.
    pub(super) fn order(&self, part: &str) -> Result<usize> {
        let order = self.count(part, "a number of rows or columns")?;
        if order > limits::ORDER {
            let message = format!("the order {} is too large: the limit is {}", quote(part), limits::ORDER);
            return Err(self.error(part, message));
        }
        Ok(order)
    }

    /// The words of `line`, of which there must be `N`.
    pub(super) fn fields<const N: usize>(&self, line: &'a str, what: &str) -> Result<[&'a str; N]> {
        let mut words = line.split_ascii_whitespace();
        let fields = std::array::from_fn(|_| words.next().unwrap_or_default());
        if fields.contains(&"") || words.next().is_some() {
            return Err(self.error(line, format!("expected {what}, but found {}", quote(line.trim()))));
        }
        Ok(fields)
    }
}

/// Checks that a row of `len` entries fits under `nrows` rows of `ncols`, and returns `len`.
pub(super) fn check_width(
    text: &Text<'_>,
    row: &str,
    (nrows, ncols): (usize, usize),
    len: usize,
) -> Result<usize> {
    if nrows == 0 || len == ncols {
        return Ok(len);
    }
    let message = format!(
        "row {} has {}, but expected {ncols} as in row 1: the matrix is ragged, or an entry is missing",
        nrows + 1,
        error::entries(len)
    );
    Err(text.error(row, message))
}
