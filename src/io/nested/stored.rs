//! The lists in the serde forms of `Matrix` and `SparseMatrix`.

use super::lexer::Kind;
use super::objects::opens;
use super::parser::{Block, Parser};
use crate::io::Result;
use crate::io::number::Number;
use crate::io::sparse::Triples;
use crate::number::{IBig, Rational, UBig};

impl Parser<'_> {
    /// Calls `read` on each item of a JSON list.
    fn each(&mut self, mut read: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        self.close("[")?;
        while self.lexer.take(Kind::Close).is_none() {
            self.text.reach(self.lexer.rest)?;
            read(self)?;
            self.lexer.take(Kind::Comma);
        }
        Ok(())
    }

    pub(super) fn stored_entries(&mut self, count: usize) -> Result<()> {
        let at = self.lexer.rest;
        self.each(|parser| parser.stored_number(true).and_then(|number| parser.store(number, at)))?;
        let found = self.entries.len();
        if found == count {
            Ok(())
        } else {
            Err(self.text.error(at, format!("expected {count} entries, but found {found}")))
        }
    }

    pub(super) fn triples(&mut self, shape: [usize; 2]) -> Result<Block> {
        let mut triples = Triples::new(shape).counting_from(0);
        self.each(|parser| {
            parser.close("[")?;
            let [row, _, col, _] = [(); 4].map(|()| parser.lexer.next_visible().text);
            let position = triples.position(parser.text, [row, col])?;
            let value = parser.stored_number(true)?;
            triples.push(position, parser.rounded(value, row)?)?;
            parser.close("]")
        })?;
        self.sparse = Some(triples.finish()?);
        Ok(Block::Sparse)
    }

    /// A number as serde writes it. A `BigInt` is `[sign, [digits]]`, and a `Ratio` is `[numerator, denominator]`.
    fn stored_number(&mut self, may_be_ratio: bool) -> Result<Number> {
        let at = self.lexer.rest;
        if !opens(at, "[") {
            return self.scalar();
        }
        self.close("[")?;
        let is_nested = opens(self.lexer.rest, "[");
        let first = if may_be_ratio { self.stored_number(false)? } else { self.scalar()? };
        self.close(",")?;
        let number = match first {
            Number::Word(sign @ -1..=1) if !is_nested && opens(self.lexer.rest, "[") => {
                let mut bytes = Vec::new();
                self.each(|parser| {
                    let token = parser.lexer.next_visible();
                    let digit: u32 =
                        token.text.parse().map_err(|_| parser.unexpected(token, "a 32-bit digit"))?;
                    bytes.extend(digit.to_le_bytes());
                    Ok(())
                })?;
                Rational::from(IBig::from(UBig::from_le_bytes(&bytes)) * sign).into()
            }
            _ if may_be_ratio => {
                first.over(self.stored_number(false)?).map_err(|flaw| self.text.flawed(at, flaw))?
            }
            _ => return Err(self.text.error(at, "expected a sign and a list of digits")),
        };
        self.close("]").map(|()| number)
    }
}
