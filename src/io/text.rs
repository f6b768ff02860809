//! A text that is being read: its lines, its numbers, and positions in it for messages.

use std::cell::Cell;
use std::fmt::Display;

use super::number::{Flaw, Grammar, Number, is_spreadsheet_error};
use super::{Error, Numbers, Result, limits, quote};
use crate::context::{Context, Phase};

/// Progress is reported after this many bytes.
const REPORT_BYTES: usize = 1 << 18;

/// Every `part` that a method takes is a slice of `all`, and so knows its own position.
pub(crate) struct Text<'a> {
    pub(crate) all: &'a str,
    pub(crate) grammar: Grammar,
    phase: Phase,
    reported: Cell<usize>,
}

impl<'a> Text<'a> {
    pub(crate) fn new(all: &'a str, numbers: Numbers) -> Self {
        let phase = Context::current().phase("reading", all.len());
        Self { all, grammar: Grammar::new(numbers), phase, reported: Cell::new(0) }
    }

    pub(super) fn check_not_empty(&self) -> Result<()> {
        if self.all.trim_start().is_empty() { Err(Error::new("the input is empty")) } else { Ok(()) }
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

/// The lines that hold more than space and comments, without a comment at their end.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().filter(|line| !is_blank_or_comment(line)).map(|line| match line.split_once('#') {
        Some((before, _))
            if before.ends_with([' ', '\t'])
                && !before.contains('"')
                && !is_spreadsheet_error(&line[before.len()..]) =>
        {
            before
        }
        _ => line,
    })
}

/// A Markdown code fence counts as a comment.
pub(super) fn is_blank_or_comment(line: &str) -> bool {
    match line.trim_ascii_start().as_bytes() {
        [] | [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] | [b'~', b'~', b'~', ..] => true,
        [b'#', ..] => !is_spreadsheet_error(line.trim_ascii_start()),
        _ => false,
    }
}

/// What follows a prompt (`>>>`, `Out[3]=`, `%1 =`) and an assignment (`A =`, `m <-`, `let a: T =`).
pub(super) fn after_assignment(line: &str) -> &str {
    const PROMPTS: [&str; 6] = [">>>", ">>", "sage:", "julia>", "gp >", "? "];
    let mut line = line.trim_ascii_start();
    line = PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt)).unwrap_or(line).trim_ascii_start();
    if ["In[", "In [", "Out["].iter().any(|prompt| line.starts_with(prompt)) {
        line = line.split_once([':', '=']).map_or(line, |(_, rest)| rest.trim_start_matches(['=', ' ']));
    }
    let numbered = line.strip_prefix('%').filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    if numbered.is_none() && !line.starts_with(char::is_alphabetic) {
        return line;
    }
    let name = |c: char| c.is_alphanumeric() || matches!(c, '_' | '.' | ' ');
    let rest = numbered.unwrap_or(line).trim_start_matches(name);
    ["=", "<-", ":=", ":"].iter().find_map(|sign| rest.strip_prefix(sign)).unwrap_or(line).trim_ascii_start()
}
