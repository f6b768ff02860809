//! Lists and JSON objects, by recursive descent. Entries go straight to their store.

use super::check_width;
use super::lexer::{Kind, Lexer, Token};
use crate::io::entries::Entries;
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{AnyMatrix, Error, Result, limits, quote};

/// The shape of the entries that have just been stored.
#[derive(Clone, Copy)]
pub(super) enum Block {
    Row(usize),
    Rows(usize, usize),
    /// The numbers of rows and columns of a matrix that was stored column by column.
    Columns(usize, usize),
}

impl Block {
    pub(super) fn matrix(self, entries: Entries) -> Result<AnyMatrix> {
        match self {
            Self::Row(len) => entries.by_rows(len.min(1), len),
            Self::Rows(nrows, ncols) => entries.by_rows(nrows, ncols),
            Self::Columns(nrows, ncols) => entries.by_columns(nrows, ncols),
        }
    }
}

pub(super) enum Value {
    /// Not yet rounded or stored.
    Number(Number),
    Block(Block),
}

/// A list that is being read. It holds either numbers, in one or several rows, or lists.
#[derive(Default)]
struct List<'a> {
    nrows: usize,
    ncols: usize,
    /// Where the unfinished row starts, and its length so far.
    row: Option<(&'a str, usize)>,
    has_numbers: bool,
    has_lists: bool,
}

pub(super) struct Parser<'a> {
    pub(super) text: &'a Text<'a>,
    pub(super) lexer: Lexer<'a>,
    pub(super) entries: Entries,
    /// Whether an object of labelled columns was read.
    pub(super) has_frame: bool,
    depth: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a Text<'a>, lexer: Lexer<'a>) -> Self {
        Self { text, lexer, entries: Entries::default(), has_frame: false, depth: 0 }
    }

    /// One whole literal.
    pub(super) fn literal(&mut self) -> Result<Block> {
        let token = self.lexer.next_visible();
        match self.value(token)? {
            Value::Block(block) => Ok(block),
            Value::Number(_) => Err(self.unexpected(token, "a matrix in brackets")),
        }
    }

    #[inline]
    pub(super) fn value(&mut self, token: Token<'a>) -> Result<Value> {
        match token.kind {
            Kind::Open => self.inside(token, |parser| parser.bracketed(token)).map(Value::Block),
            Kind::Atom if self.is_call(token) => self.inside(token, |parser| parser.call(token.text)),
            Kind::Atom | Kind::Quoted => {
                let number = self.text.grammar.exact(token.text.trim_ascii());
                number.map(Value::Number).map_err(|flaw| self.text.flawed(token.text, flaw))
            }
            _ => Err(self.unexpected(token, "a number or a list")),
        }
    }

    fn is_call(&self, token: Token<'_>) -> bool {
        self.lexer.rest.starts_with(['(', '[', '{']) && token.text.starts_with(|c: char| !c.is_ascii_digit())
    }

    fn inside<T>(&mut self, token: Token<'a>, read: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        if self.depth == limits::NESTING {
            let message = format!("brackets are nested too deeply: the limit is {}", limits::NESTING);
            return Err(self.text.error(token.text, message));
        }
        self.text.reach(token.text)?;
        self.depth += 1;
        let result = read(self);
        self.depth -= 1;
        result
    }

    #[inline]
    pub(super) fn store(&mut self, number: Number, at: &str) -> Result<()> {
        let rounded = self.text.grammar.numbers.round(number);
        self.entries.push(rounded.map_err(|flaw| self.text.flawed(at, flaw))?)
    }

    pub(super) fn unexpected(&self, token: Token<'_>, expected: &str) -> Error {
        if token.kind == Kind::End {
            self.text
                .error(self.text.end(), format!("expected {expected}, but the text ends: it is cut short"))
        } else {
            self.text.error(token.text, format!("expected {expected}, but found {}", quote(token.text)))
        }
    }

    fn bracketed(&mut self, open: Token<'a>) -> Result<Block> {
        let mut ahead = self.lexer;
        if open.text == "{" && ahead.take(Kind::Quoted).is_some() && ahead.take(Kind::Binds).is_some() {
            return self.object(open);
        }
        // In MATLAB and Julia, a line end inside the outermost brackets ends a row.
        self.list(closing(open), self.depth == 1 && open.text == "[")
    }

    /// The items up to `close`, which is empty for the end of the text.
    pub(super) fn list(&mut self, close: &str, lines_are_rows: bool) -> Result<Block> {
        let mut list = List::default();
        let mut after_item = false;
        loop {
            let token = self.lexer.next();
            match token.kind {
                Kind::Close | Kind::End if token.text == close => break,
                Kind::Close | Kind::End => return Err(self.unexpected(token, &quote(close))),
                Kind::Comma if !after_item => {
                    return Err(self.text.error(token.text, "an entry is missing before this comma"));
                }
                Kind::Comma => {}
                // Julia's `;;` starts a column, except at the very end.
                Kind::Semicolon if self.lexer.rest.starts_with(';') && !self.lexer.rest.starts_with(";]") => {
                    return Err(self
                        .text
                        .error(token.text, "`;;` is not supported: write the matrix row by row"));
                }
                Kind::Semicolon => self.end_row(&mut list)?,
                Kind::Newline => {
                    if lines_are_rows {
                        self.end_row(&mut list)?;
                    }
                    continue;
                }
                // MATLAB continues a row on the next line.
                Kind::Atom
                    if token.text == "..."
                        && lines_are_rows
                        && list.has_numbers
                        && self.lexer.at_line_end() =>
                {
                    self.lexer.next();
                    continue;
                }
                _ => self.item(&mut list, token)?,
            }
            after_item = !matches!(token.kind, Kind::Comma | Kind::Semicolon);
        }
        if list.nrows == 0 {
            return Ok(Block::Row(list.row.map_or(0, |(_, len)| len)));
        }
        self.end_row(&mut list)?;
        Ok(Block::Rows(list.nrows, list.ncols))
    }

    #[inline]
    fn item(&mut self, list: &mut List<'a>, token: Token<'a>) -> Result<()> {
        match self.value(token)? {
            Value::Number(number) if !list.has_lists => {
                list.has_numbers = true;
                list.row.get_or_insert((token.text, 0)).1 += 1;
                self.store(number, token.text)
            }
            Value::Block(Block::Row(len)) if !list.has_numbers => {
                list.has_lists = true;
                list.row = Some((token.text, len));
                self.end_row(list)
            }
            Value::Number(_) => Err(self.unexpected(token, "a row in brackets")),
            Value::Block(Block::Row(_)) => Err(self.unexpected(token, "a number")),
            Value::Block(_) => Err(self
                .text
                .error(token.text, "expected a row, but found a matrix: the lists are nested too deeply")),
        }
    }

    fn end_row(&self, list: &mut List<'a>) -> Result<()> {
        if let Some((start, len)) = list.row.take() {
            self.text.reach(start)?;
            list.ncols = check_width(self.text, start, (list.nrows, list.ncols), len)?;
            list.nrows += 1;
        }
        Ok(())
    }

    /// A JSON object stands for its one member that is a list of lists, or else is a frame.
    fn object(&mut self, open: Token<'a>) -> Result<Block> {
        let (start, is_frame, mut found) = (self.lexer, self.is_at_frame(), None);
        while let Some(key) = self.next_key()? {
            let mut ahead = self.lexer;
            if (0..2).all(|_| ahead.next_visible().text == "[") {
                if found.replace(self.literal()?).is_some() {
                    return Err(self
                        .text
                        .error(key.text, "expected one matrix in this object, but here is a second"));
                }
            } else {
                self.skip_argument()?;
            }
        }
        if is_frame && found.is_none() {
            self.lexer = start;
            return self.frame();
        }
        found.ok_or_else(|| {
            self.text.error(open.text, "expected an object with one member that is a list of rows")
        })
    }

    /// Moves to the next comma or closing bracket of this level, and returns the text on the way.
    pub(super) fn skip_argument(&mut self) -> Result<&'a str> {
        let start = self.lexer.rest;
        let mut depth = 0usize;
        loop {
            let mut ahead = self.lexer;
            let token = ahead.next();
            match token.kind {
                Kind::Comma | Kind::Close if depth == 0 => {
                    return Ok(start[..start.len() - self.lexer.rest.len()].trim());
                }
                Kind::End => return Err(self.unexpected(token, "a closing bracket")),
                Kind::Open => depth += 1,
                Kind::Close => depth -= 1,
                _ => {}
            }
            self.lexer = ahead;
        }
    }
}

pub(super) fn closing(open: Token<'_>) -> &'static str {
    match open.text {
        "[" => "]",
        "{" => "}",
        _ => ")",
    }
}
