//! The tokens of a bracketed text.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Open,
    Close,
    Comma,
    Semicolon,
    Newline,
    /// `=` or `:`, after a keyword or a key.
    Binds,
    /// The text between quotes.
    Quoted,
    /// A number, a name or anything else.
    Atom,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token<'a> {
    pub(super) kind: Kind,
    pub(super) text: &'a str,
}

#[derive(Clone, Copy)]
pub(super) struct Lexer<'a> {
    pub(super) rest: &'a str,
    /// Whether the statement has a prompt, so that its later lines may have one of continuation.
    pub(super) is_prompted: bool,
}

impl<'a> Lexer<'a> {
    #[inline]
    pub(super) fn next(&mut self) -> Token<'a> {
        self.skip_space();
        let rest = self.rest;
        let (kind, len) = match rest.as_bytes().first() {
            None => (Kind::End, 0),
            Some(b'[' | b'{' | b'(') => (Kind::Open, 1),
            Some(b']' | b'}' | b')') => (Kind::Close, 1),
            Some(b',') => (Kind::Comma, 1),
            Some(b';') => (Kind::Semicolon, 1),
            Some(b'\n') => {
                (Kind::Newline, 1 + if self.is_prompted { continuation_len(&rest[1..]) } else { 0 })
            }
            Some(b'=' | b':') => (Kind::Binds, 1),
            Some(&mark @ (b'"' | b'\'' | b'`')) => match split_quoted(&rest[1..], mark) {
                Some((text, after)) => {
                    self.rest = after;
                    return Token { kind: Kind::Quoted, text };
                }
                None => (Kind::Atom, 1),
            },
            Some(_) => (Kind::Atom, atom_len(rest)),
        };
        self.rest = &rest[len..];
        Token { kind, text: &rest[..len] }
    }

    /// The next token that is no line end.
    pub(super) fn next_visible(&mut self) -> Token<'a> {
        loop {
            let token = self.next();
            if token.kind != Kind::Newline {
                return token;
            }
        }
    }

    /// Takes the next visible token if it is of this kind.
    pub(super) fn take(&mut self, kind: Kind) -> Option<Token<'a>> {
        let mut ahead = *self;
        let token = ahead.next_visible();
        (token.kind == kind).then(|| {
            *self = ahead;
            token
        })
    }

    /// Whether nothing but a comment is left on this line.
    pub(super) fn at_line_end(mut self) -> bool {
        matches!(self.next().kind, Kind::Newline | Kind::End)
    }

    /// Skips spaces, comments, and a backslash that continues the line.
    #[inline]
    fn skip_space(&mut self) {
        loop {
            let bytes = self.rest.as_bytes();
            let line = || bytes.iter().position(|&byte| byte == b'\n').unwrap_or(bytes.len());
            let len = match bytes {
                [b' ' | b'\t' | b'\r', ..] => 1,
                [b'\\', b'\n', ..] => 2,
                [b'\\', b'\r', b'\n', ..] => 3,
                [b'(', b'*', ..] => self.rest.find("*)").map_or(bytes.len(), |end| end + 2),
                [b'/', b'*', ..] => self.rest.find("*/").map_or(bytes.len(), |end| end + 2),
                // Before a number it is a division.
                [b'/', b'/', b'0'..=b'9' | b'-', ..] => return,
                [b'/', b'/', ..] => line(),
                // Rust borrows a slice.
                [b'&', b'[' | b'v', ..] => 1,
                [b'#' | b'%', ..] | [b'`', b'`', b'`', ..] | [b'\\', b'\\', ..] => line(),
                _ => return,
            };
            self.rest = &self.rest[len..];
        }
    }
}

/// The length of the prompt with which Python, IPython, Sage, R, GAP or Magma continues a statement.
fn continuation_len(line: &str) -> usize {
    let rest = line.trim_start_matches(' ');
    let after = ["....:", "...:", "...", "+ ", "> "].iter().find_map(|prompt| rest.strip_prefix(prompt));
    after.map_or(0, |after| line.len() - after.len())
}

/// The length of the Rust path that `code` starts with, if a bracket follows it: `Matrix3::<f64>::new`.
pub(super) fn path_len(code: &str) -> Option<usize> {
    let mut depth = 0;
    let len = code.bytes().position(|byte| {
        depth += i64::from(byte == b'<') - i64::from(byte == b'>');
        !(byte.is_ascii_alphanumeric() || b"_:<>!".contains(&byte) || depth > 0 && b", ".contains(&byte))
    })?;
    code[len..].starts_with(['(', '[']).then_some(len)
}

/// The text before the closing `mark`, and the text after it.
fn split_quoted(text: &str, mark: u8) -> Option<(&str, &str)> {
    let mut escaped = false;
    let end = text.bytes().position(|byte| {
        let closes = byte == mark && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    })?;
    Some((&text[..end], &text[end + 1..]))
}

/// An atom runs to a space or a mark of punctuation. The spaces of `1 / 2` and of PARI's `1.5 E-9` are in it.
#[inline]
fn atom_len(text: &str) -> usize {
    let bytes = text.as_bytes();
    let mut len = 0;
    loop {
        len += match bytes[len..] {
            [b' ', b'/', b' ', ..] => 3,
            [b' ', b'/', b'/', b' ', b'-' | b'0'..=b'9', ..] => 4,
            [b' ', b'E', b'-' | b'0'..=b'9', ..] => 2,
            [] | [b' ' | b'\t' | b'\r' | b'\n' | b',' | b';' | b'=' | b':' | b'"' | b'\'', ..] => return len,
            [b'[' | b'{' | b'(' | b']' | b'}' | b')', ..] => return len,
            _ => 1,
        };
    }
}
