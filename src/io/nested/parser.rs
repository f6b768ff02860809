//! Values, by recursive descent. Entries go straight to their store.

use rustc_hash::FxHashMap;

use super::constructors::Order;
use super::declarations::Language;
use super::lexer::{Kind, Lexer, Token, path_len};
use crate::io::entries::Entries;
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{AnyMatrix, Error, Reader, Result, limits, quote};

/// Later notes are dropped, so that finding their lines takes no quadratic time.
const MOST_NOTES: usize = 10;

/// The shape of the entries that have just been stored.
#[derive(Clone, Copy)]
pub(super) enum Block {
    Row(usize),
    Rows(usize, usize),
    /// The numbers of rows and columns of a matrix that was stored column by column.
    Columns(usize, usize),
    /// The matrix in [`Parser::sparse`].
    Sparse,
}

impl Block {
    /// The block, given whether its lists are rows or columns.
    pub(super) fn in_order(self, order: Order) -> Self {
        match (self, order) {
            (Self::Rows(ncols, nrows), Order::Columns) => Self::Columns(nrows, ncols),
            _ => self,
        }
    }
}

pub(super) enum Value {
    /// Not yet rounded or stored.
    Number(Number),
    Block(Block),
}

pub(super) struct Parser<'a> {
    pub(super) text: &'a Text<'a>,
    pub(super) reader: &'a Reader,
    pub(super) lexer: Lexer<'a>,
    pub(super) entries: Entries,
    pub(super) sparse: Option<AnyMatrix>,
    pub(super) notes: Vec<String>,
    pub(super) language: Language,
    /// The place of each key in the first record, or in the first column of a frame.
    pub(super) keys: FxHashMap<&'a str, usize>,
    /// Whether this is the argument of `DataFrame`, in which the lists of an object are columns.
    pub(super) is_in_frame: bool,
    /// Whether the statement takes the determinant.
    pub(super) has_det: bool,
    /// Whether the list that was read last has commas.
    pub(super) has_commas: bool,
    pub(super) depth: usize,
}

impl<'a> Parser<'a> {
    pub(super) fn new(text: &'a Text<'a>, reader: &'a Reader) -> Self {
        Self {
            text,
            reader,
            lexer: Lexer { rest: text.all, is_prompted: false },
            entries: Entries::default(),
            sparse: None,
            notes: Vec::new(),
            language: Language::Unknown,
            keys: FxHashMap::default(),
            is_in_frame: false,
            has_det: false,
            has_commas: false,
            depth: 0,
        }
    }

    /// Takes the entries that have been stored.
    pub(super) fn matrix(&mut self, block: Block) -> Result<AnyMatrix> {
        let entries = std::mem::take(&mut self.entries);
        self.keys.clear();
        match block {
            Block::Row(len) => entries.by_rows(len.min(1), len),
            Block::Rows(nrows, ncols) => entries.by_rows(nrows, ncols),
            Block::Columns(nrows, ncols) => entries.by_columns(nrows, ncols),
            Block::Sparse => Ok(self.sparse.take().expect("it is stored with its block")),
        }
    }

    pub(super) fn note(&mut self, note: String) {
        if self.notes.len() < MOST_NOTES && !self.notes.contains(&note) {
            self.notes.push(note);
        }
    }

    pub(super) fn note_line(&mut self, what: &str, line: &str) {
        if self.notes.len() < MOST_NOTES {
            self.note(format!("{what} line {}", self.text.line_number(line)));
        }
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
            Kind::Atom if token.text.starts_with(|c: char| c.is_ascii_digit()) => {
                self.number(token.text).map(Value::Number)
            }
            Kind::Open | Kind::Atom => match self.array_type(token) {
                Some(name) => self
                    .inside(token, Self::literal)
                    .and_then(|block| self.typed(name, block))
                    .map(Value::Block),
                None if token.kind == Kind::Atom => self.named(token),
                None => self.inside(token, |parser| parser.bracketed(token)).map(Value::Block),
            },
            Kind::Quoted => {
                let number = self.text.grammar.exact(token.text.trim_ascii());
                number.map(Value::Number).map_err(|flaw| self.text.flawed(token.text, flaw))
            }
            _ => Err(self.unexpected(token, "a number or a list")),
        }
    }

    /// The value of a call, or of an atom that starts with no digit.
    fn named(&mut self, mut token: Token<'a>) -> Result<Value> {
        if token.text == "new" {
            token = self.lexer.next();
        }
        if self.lexer.rest.starts_with("::")
            && let Some(len) = path_len(self.text.onwards(token.text))
            && let Some(rest) = self.lexer.rest.get(len.saturating_sub(token.text.len())..)
        {
            (token.text, self.lexer.rest) = (&self.text.onwards(token.text)[..len], rest);
        }
        if self.lexer.rest.starts_with(['(', '[', '{']) {
            return self.inside(token, |parser| parser.call(token.text));
        }
        self.number(token.text).map(Value::Number)
    }

    /// As [`value`](Self::value), for an argument in R, where `1:3` is a vector.
    pub(super) fn value_or_range(&mut self, token: Token<'a>) -> Result<Value> {
        const LONGEST: u64 = 10_000;
        let Some(first) = token.text.parse::<i64>().ok().filter(|_| self.lexer.rest.starts_with(':')) else {
            return self.value(token);
        };
        let [_, end] = [(); 2].map(|()| self.lexer.next());
        let last = end.text.parse::<i64>().ok().filter(|last| last.abs_diff(first) < LONGEST);
        let last = last.ok_or_else(|| {
            self.unexpected(end, &format!("the end of a range of at most {LONGEST} integers"))
        })?;
        let len = last.abs_diff(first) as i64 + 1;
        (0..len).try_for_each(|step| {
            self.store(Number::Word(first + step * (last - first).signum()), token.text)
        })?;
        Ok(Value::Block(Block::Row(len as usize)))
    }

    pub(super) fn scalar(&mut self) -> Result<Number> {
        let token = self.lexer.next_visible();
        match self.value(token)? {
            Value::Number(number) => Ok(number),
            Value::Block(_) => Err(self.unexpected(token, "a number")),
        }
    }

    /// Whether `token` names an argument. If it does, its `=` is taken.
    pub(super) fn is_keyword(&mut self, token: Token<'a>) -> bool {
        let is_bound = self.lexer.rest.trim_start_matches(' ').starts_with('=');
        matches!(token.kind, Kind::Atom | Kind::Quoted) && is_bound && self.lexer.take(Kind::Binds).is_some()
    }

    pub(super) fn close(&mut self, mark: &str) -> Result<()> {
        let token = self.lexer.next_visible();
        if token.text == mark { Ok(()) } else { Err(self.unexpected(token, &quote(mark))) }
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
        self.entries.push(self.rounded(number, at)?)
    }

    #[inline]
    pub(super) fn rounded(&self, number: Number, at: &str) -> Result<Number> {
        self.text.grammar.numbers.round(number).map_err(|flaw| self.text.flawed(at, flaw))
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
        let is_outermost = self.depth == 1 + usize::from(self.has_det);
        let may_be_matlab = open.text == "[" && self.language != Language::Typed;
        if may_be_matlab && !is_outermost && self.text.all[..self.text.offset(open.text)].ends_with('(') {
            return self.argument_list();
        }
        self.list(closing(open), is_outermost && may_be_matlab)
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
