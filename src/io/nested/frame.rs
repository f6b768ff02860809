//! What pandas' `to_json` writes: an object of columns, each an object of numbers under the row labels.

use super::lexer::{Kind, Token};
use super::parser::{Block, Parser, Value};
use crate::io::entries::push;
use crate::io::{Result, quote};

impl<'a> Parser<'a> {
    /// Whether the object that has just been opened starts with another.
    pub(super) fn is_at_frame(&self) -> bool {
        let mut ahead = self.lexer;
        ahead.take(Kind::Quoted).and(ahead.take(Kind::Binds)).is_some() && ahead.next_visible().text == "{"
    }

    pub(super) fn frame(&mut self) -> Result<Block> {
        let (mut first_labels, mut ncols) = (None, 0);
        while let Some(name) = self.next_key()? {
            let labels = self.column()?;
            if *first_labels.get_or_insert_with(|| labels.clone()) != labels {
                let message =
                    format!("column {} has other row labels than the first column", quote(name.text));
                return Err(self.text.error(name.text, message));
            }
            ncols += 1;
        }
        self.has_frame = true;
        Ok(Block::Columns(first_labels.map_or(0, |labels| labels.len()), ncols))
    }

    /// Stores the entries of one column, and returns their labels.
    fn column(&mut self) -> Result<Vec<&'a str>> {
        let open = self.lexer.next_visible();
        if open.text != "{" {
            return Err(self.unexpected(open, "a column in braces"));
        }
        let mut labels = Vec::new();
        while let Some(label) = self.next_key()? {
            let token = self.lexer.next_visible();
            let Value::Number(number) = self.value(token)? else {
                return Err(self.unexpected(token, "a number"));
            };
            self.store(number, token.text)?;
            push(&mut labels, label.text)?;
        }
        self.text.reach(open.text)?;
        Ok(labels)
    }

    /// The key of an object's next member, or `None` after its closing brace.
    pub(super) fn next_key(&mut self) -> Result<Option<Token<'a>>> {
        self.lexer.take(Kind::Comma);
        let key = self.lexer.next_visible();
        match key.kind {
            Kind::Close => Ok(None),
            Kind::Quoted if self.lexer.take(Kind::Binds).is_some() => Ok(Some(key)),
            _ => Err(self.unexpected(key, "a key and a colon, or `}`")),
        }
    }
}
