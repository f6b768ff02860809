//! The tokens of DOT and GML.

use crate::io::text::Text;
use crate::io::{Error, Result, quote};

/// Names, numbers, strings with their quotes, and marks. The end of the text is an empty token.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'a> {
    pub(super) rest: &'a str,
}

impl<'a> Tokens<'a> {
    pub(super) fn next(&mut self) -> &'a str {
        loop {
            let rest = self.rest.trim_start();
            let until = |end: &str| rest.find(end).map_or(rest.len(), |at| at + end.len());
            let (mut escaped, mut depth) = (false, 0);
            let len = match rest.as_bytes() {
                [b'/', b'/', ..] | [b'#', ..] | [b'`', b'`', b'`', ..] => {
                    self.rest = &rest[until("\n")..];
                    continue;
                }
                [b'/', b'*', ..] => {
                    self.rest = &rest[until("*/")..];
                    continue;
                }
                [b'"', inner @ ..] => {
                    let closes = |&byte: &u8| {
                        let closes = byte == b'"' && !escaped;
                        escaped = byte == b'\\' && !escaped;
                        closes
                    };
                    inner.iter().position(closes).map_or(1, |at| at + 2)
                }
                html @ [b'<', ..] => {
                    let closes = |&byte: &u8| {
                        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
                        depth == 0
                    };
                    html.iter().position(closes).map_or(1, |at| at + 1)
                }
                [b'-', b'-' | b'>', ..] => 2,
                [] => 0,
                bytes => word_len(bytes).max(1),
            };
            self.rest = &rest[len..];
            return &rest[..len];
        }
    }

    pub(super) fn peek(mut self) -> &'a str {
        self.next()
    }

    /// Takes the next token if it is `mark`.
    pub(super) fn take(&mut self, mark: &str) -> bool {
        let found = self.peek().eq_ignore_ascii_case(mark);
        if found {
            self.next();
        }
        found
    }

    pub(super) fn expect(&mut self, text: &Text<'_>, mark: &str) -> Result<()> {
        if self.take(mark) { Ok(()) } else { Err(unexpected(text, self.peek(), &quote(mark))) }
    }

    /// A name, a number, or a string without its quotes.
    pub(super) fn value(&mut self, text: &Text<'_>) -> Result<&'a str> {
        match self.next() {
            string if string.len() > 1 && string.starts_with(['"', '<']) => Ok(&string[1..string.len() - 1]),
            word if word.contains(|c: char| c.is_alphanumeric() || c == '_') => Ok(word),
            mark => Err(unexpected(text, mark, "a name or a number")),
        }
    }
}

/// A sign may start a number or its exponent.
fn word_len(bytes: &[u8]) -> usize {
    let is_number = bytes.first().is_some_and(|byte| b"+-.0123456789".contains(byte));
    let belongs = |at: usize| match bytes[at..] {
        [b'+' | b'-', b'0'..=b'9' | b'.', ..] => {
            at == 0 || is_number && bytes[at - 1].eq_ignore_ascii_case(&b'e')
        }
        _ => bytes[at].is_ascii_alphanumeric() || !bytes[at].is_ascii() || b"_.".contains(&bytes[at]),
    };
    (0..bytes.len()).take_while(|&at| belongs(at)).count()
}

pub(super) fn unexpected(text: &Text<'_>, token: &str, expected: &str) -> Error {
    match token {
        "" => text.error(text.end(), format!("expected {expected}, but the text ends: it is cut short")),
        _ => text.error(token, format!("expected {expected}, but found {}", quote(token))),
    }
}
