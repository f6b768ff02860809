//! Lists of numbers or of rows, with their separators.

use super::lexer::{Kind, Token};
use super::parser::{Block, Parser, Value};
use crate::io::number::Flaw;
use crate::io::text::check_width;
use crate::io::{Result, quote};

/// A list that is being read. It holds either numbers, in one or several rows, or lists.
#[derive(Default)]
struct List<'a> {
    nrows: usize,
    ncols: usize,
    /// Where the unfinished row starts, and its length so far.
    row: Option<(&'a str, usize)>,
    has_numbers: bool,
    has_lists: bool,
    /// Whether its items are arguments, which in R may be ranges and have names.
    is_call: bool,
    /// Whether it is the first argument of a call, as in MATLAB's `sym([…])`, where a line may be a row.
    is_argument: bool,
}

impl<'a> Parser<'a> {
    /// The items up to `close`, which is empty for the end of the text.
    pub(super) fn list(&mut self, close: &str, lines_are_rows: bool) -> Result<Block> {
        self.items(List::default(), close, lines_are_rows)
    }

    /// As [`list`](Self::list), for the first argument of a call.
    pub(super) fn argument_list(&mut self) -> Result<Block> {
        self.items(List { is_argument: true, ..List::default() }, "]", false)
    }

    /// The arguments of a call that only lists them.
    pub(super) fn arguments(&mut self, name: &str, close: &str) -> Result<Block> {
        let is_call = matches!(name, "list" | "rbind" | "cbind" | "data.frame");
        self.items(List { is_call, ..List::default() }, close, false)
    }

    fn items(&mut self, mut list: List<'a>, close: &str, lines_are_rows: bool) -> Result<Block> {
        let (mut after_item, mut after_line, mut gap) = (false, false, None);
        let mut has_commas = false;
        loop {
            let token = self.lexer.next();
            let follows = after_item && matches!(token.kind, Kind::Atom | Kind::Quoted | Kind::Open);
            if follows && after_line && list.is_argument && list.has_numbers {
                self.end_row(&mut list)?;
            } else if follows && list.has_numbers {
                gap = gap.or(Some(token));
            } else if follows && !after_line && lines_are_rows && self.has_commas && !self.reader.inside_det {
                let message = "these lists could be rows or, as in Julia, columns: put a comma between them";
                return Err(self.text.error(token.text, message));
            }
            after_line = token.kind == Kind::Newline;
            match token.kind {
                Kind::Close | Kind::End | Kind::Semicolon if token.text == close => break,
                Kind::Close | Kind::End => return Err(self.unexpected(token, &quote(close))),
                Kind::Comma if !after_item => {
                    return Err(self.text.error(token.text, "an entry is missing before this comma"));
                }
                Kind::Comma => has_commas = true,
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
                _ if list.is_call && self.is_keyword(token) => {
                    let value = self.lexer.next_visible();
                    if !self.is_vector(value) {
                        return Err(self.unexpected(token, "a number or a list"));
                    }
                    if self.is_at_words() {
                        self.skip_argument()?;
                        self.note(format!("the column {}", quote(token.text)));
                    } else {
                        self.item(&mut list, value, false)?;
                    }
                }
                // After a number, `- 1` would be a difference.
                Kind::Atom if token.text == "-" && !after_item && self.is_at_digit() => {
                    let number = self.lexer.next();
                    self.item(&mut list, number, true)?;
                }
                _ => self.item(&mut list, token, false)?,
            }
            after_item = !matches!(token.kind, Kind::Comma | Kind::Semicolon);
        }
        // Only MATLAB and Julia mix commas with spaces. Elsewhere `2 -3` is a difference, and `2 3` a product.
        if let Some(token) = gap.filter(|_| has_commas && !lines_are_rows && list.nrows == 0) {
            return Err(self.unexpected(token, "a comma, as between the other entries"));
        }
        self.has_commas = has_commas;
        if list.nrows == 0 {
            return Ok(Block::Row(list.row.map_or(0, |(_, len)| len)));
        }
        self.end_row(&mut list)?;
        Ok(Block::Rows(list.nrows, list.ncols))
    }

    fn is_vector(&self, token: Token<'_>) -> bool {
        self.lexer.rest.starts_with(if token.text == "c" { '(' } else { ':' })
    }

    /// Whether the vector that opens here starts with a word, as a frame's column of labels does.
    fn is_at_words(&self) -> bool {
        let mut ahead = self.lexer;
        let first = ahead.take(Kind::Open).and_then(|_| ahead.take(Kind::Quoted));
        first.is_some_and(|first| self.text.grammar.exact(first.text).err() == Some(Flaw::Word))
    }

    fn is_at_digit(&self) -> bool {
        matches!(self.lexer.rest.as_bytes(), [b' ', b'0'..=b'9', ..])
    }

    #[inline]
    fn item(&mut self, list: &mut List<'a>, token: Token<'a>, is_negative: bool) -> Result<()> {
        let may_be_range = list.is_call && !is_negative;
        match if may_be_range { self.value_or_range(token)? } else { self.value(token)? } {
            Value::Number(number) if !list.has_lists => {
                list.has_numbers = true;
                list.row.get_or_insert((token.text, 0)).1 += 1;
                self.store(if is_negative { number.negated() } else { number }, token.text)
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
}
