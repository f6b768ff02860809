//! JSON objects: this crate's serde forms, pandas' frames and records, and a list of rows among other members.

use super::lexer::{Kind, Lexer, Token};
use super::parser::{Block, Parser};
use crate::io::entries::push;
use crate::io::number::Flaw;

use crate::io::{Result, quote};

/// A key, and the text of its value.
type Member<'a> = (&'a str, &'a str);

/// Lists under these keys hold positions, and not rows.
const POSITIONS: [&str; 9] =
    ["triples", "triplets", "coo", "coords", "coordinates", "nonzeros", "indices", "edges", "links"];

fn find<'a>(members: &[Member<'a>], keys: &[&str]) -> Option<&'a str> {
    members.iter().find(|(key, _)| keys.contains(key)).map(|&(_, value)| value)
}

/// Whether `value` opens with these brackets.
pub(super) fn opens(value: &str, brackets: &str) -> bool {
    value.chars().filter(|c| !c.is_whitespace()).take(brackets.len()).eq(brackets.chars())
}

impl<'a> Parser<'a> {
    /// The members of the object that has just been opened.
    fn members(&mut self) -> Result<Vec<Member<'a>>> {
        let mut members = Vec::new();
        loop {
            self.lexer.take(Kind::Comma);
            let key = self.lexer.next_visible();
            match key.kind {
                Kind::Close if key.text == "}" => return Ok(members),
                Kind::Quoted if self.lexer.take(Kind::Binds).is_some() => {
                    push(&mut members, (key.text, self.skip_argument()?))?;
                }
                _ => return Err(self.unexpected(key, "a key and a colon, or `}`")),
            }
        }
    }

    /// Calls `read` on a `part` of the text, all of which it must take.
    pub(super) fn within<T>(
        &mut self,
        part: &'a str,
        read: impl FnOnce(&mut Self) -> Result<T>,
    ) -> Result<T> {
        let outer = std::mem::replace(&mut self.lexer.rest, part);
        let result = read(self).and_then(|result| match self.lexer.next_visible() {
            Token { kind: Kind::End, .. } => Ok(result),
            token => Err(self.unexpected(token, "a comma or a bracket")),
        });
        self.lexer.rest = outer;
        result
    }

    pub(super) fn object(&mut self, open: Token<'a>) -> Result<Block> {
        let members = self.members()?;
        let shape = self.stated_shape(&members)?;
        let flat = find(&members, &["entries", "data"]).filter(|value| opens(value, "["));
        if let [Some(nrows), Some(ncols)] = shape {
            if let Some(triples) = find(&members, &["triples"]).filter(|_| members.len() == 3) {
                return self.within(triples, |parser| parser.triples([nrows, ncols]));
            }
            // `ndarray` has a version too.
            let is_serde = members.len() == 3 && find(&members, &["nrows", "v"]).is_some();
            if let Some(entries) = flat.filter(|_| is_serde) {
                match self.within(entries, |parser| parser.stored_entries(nrows.saturating_mul(ncols))) {
                    Ok(()) => return Ok(Block::Rows(nrows, ncols)),
                    Err(error) if !opens(entries, "[[") => return Err(error),
                    Err(_) => self.entries.keep([]),
                }
            }
        }
        let mut lists = members.iter().filter(|(_, value)| opens(value, "[["));
        match (lists.next(), lists.next()) {
            (_, Some((second, _))) => {
                Err(self.text.error(second, "expected one matrix in this object, but here is a second"))
            }
            (Some((key, _)), _) if POSITIONS.contains(key) => Err(self.text.error(
                key,
                format!("expected rows, but {} holds positions: save them as Matrix Market", quote(key)),
            )),
            (Some(&(_, rows)), _) => {
                let is_known =
                    |key| ["nrows", "ncols", "rows", "cols", "n", "size", "seconds"].contains(&key);
                if let Some((key, _)) =
                    members.iter().find(|(key, value)| !is_known(key) && value.parse::<f64>().is_ok())
                {
                    self.note(format!("the number {}", quote(key)));
                }
                let block = self.within(rows, Self::literal)?;
                self.reshaped(rows, block, shape, false)
            }
            _ if members.iter().any(|(_, value)| opens(value, "{")) => self.frame(&members),
            _ if self.is_in_frame && opens(members[0].1, "[") => self.frame(&members),
            _ if !members.iter().any(|(_, value)| opens(value, "[")) && self.is_among_others() => {
                self.record(open, &members)
            }
            _ => Err(self.text.error(open.text, "expected an object with one member that is a list of rows")),
        }
    }

    fn stated_shape(&self, members: &[Member<'a>]) -> Result<[Option<usize>; 2]> {
        if !members.iter().any(|(_, value)| opens(value, "[")) {
            return Ok([None; 2]);
        }
        let pair = find(members, &["shape", "dim"])
            .and_then(|pair| pair.strip_prefix('[')?.strip_suffix(']')?.split_once(','));
        let sizes = match pair {
            Some((nrows, ncols)) => [Some(nrows.trim()), Some(ncols.trim())],
            None => [find(members, &["nrows", "rows"]), find(members, &["ncols", "cols"])],
        };
        let [nrows, ncols] = sizes
            .map(|size| size.filter(|size| size.parse::<u128>().is_ok()).map(|size| self.text.order(size)));
        Ok([nrows.transpose()?, ncols.transpose()?])
    }

    /// Whether the object that has just been read is in a list, or on one of several lines.
    fn is_among_others(&self) -> bool {
        self.depth > 1 || !self.keys.is_empty() || opens(self.lexer.rest, "{")
    }

    /// A row whose entries have keys. Each record has the keys of the first, and words are labels.
    fn record(&mut self, open: Token<'a>, members: &[Member<'a>]) -> Result<Block> {
        let is_label = |value: &str| {
            let mut lexer = Lexer { rest: value, ..self.lexer };
            let string = lexer.take(Kind::Quoted).filter(|_| lexer.rest.is_empty());
            string.is_some_and(|string| self.text.grammar.exact(string.text).err() == Some(Flaw::Word))
        };
        let entries: Vec<_> = members.iter().copied().filter(|(_, value)| !is_label(value)).collect();
        let has = |keys| find(members, keys).is_some();
        if members.len() == 3
            && has(&["row", "i", "source"])
            && has(&["col", "column", "j", "target"])
            && !has(&["k"])
        {
            return Err(self.text.error(
                open.text,
                "expected rows, but this record holds a position: save them as Matrix Market",
            ));
        }
        if entries.is_empty() {
            return Err(self.text.error(open.text, "expected a row, but this record has no numbers"));
        }
        self.note("the labels".into());
        self.keyed(open.text, &entries, "this record has other keys than the first").map(Block::Row)
    }

    /// An object of columns, each an object of numbers under the row labels or, in a `DataFrame`, a list.
    fn frame(&mut self, members: &[Member<'a>]) -> Result<Block> {
        let mut nrows = None;
        for &(name, column) in members {
            let len = self.within(column, |parser| match parser.lexer.next_visible() {
                open if open.text == "{" => {
                    let entries = parser.members()?;
                    parser.keyed(
                        name,
                        &entries,
                        &format!("column {} has other row labels than the first column", quote(name)),
                    )
                }
                open if open.text == "[" && parser.is_in_frame => match parser.list("]", false)? {
                    Block::Row(len) => Ok(len),
                    _ => Err(parser.unexpected(open, "a column of numbers")),
                },
                open => Err(parser.unexpected(open, "a column in braces")),
            })?;
            if *nrows.get_or_insert(len) != len {
                return Err(self
                    .text
                    .error(name, format!("column {} is not as long as the first", quote(name))));
            }
        }
        self.note("the labels, taking the outer ones for those of columns".into());
        Ok(Block::Columns(nrows.unwrap_or(0), members.len()))
    }

    /// Stores the values of `members` in the order of the keys of the first such object, and counts them.
    fn keyed(&mut self, at: &str, members: &[Member<'a>], mismatch: &str) -> Result<usize> {
        self.text.reach(at)?;
        if self.keys.is_empty() {
            self.keys = members.iter().enumerate().map(|(place, &(key, _))| (key, place)).collect();
        }
        let mut placed: Vec<_> =
            members.iter().map(|(key, value)| (self.keys.get(key).copied(), *value)).collect();
        placed.sort_by_key(|&(place, _)| place);
        if !placed.iter().map(|&(place, _)| place).eq((0..self.keys.len()).map(Some)) {
            return Err(self.text.error(at, mismatch));
        }
        for (_, value) in placed {
            let number = self.within(value, Self::scalar)?;
            self.store(number, value)?;
        }
        Ok(members.len())
    }
}
