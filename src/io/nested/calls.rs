//! The arguments of a constructor: `array(…, dtype=int8)`, `Matrix(2, 2, […])`, `matrix(c(…), nrow = 2)`,
//! `Fraction(1, 2)`.

use super::constructors::{Call, Order, RINGS, meaning, shape_in_type};
use super::declarations::Language;
use super::lexer::{Kind, Token};
use super::objects::opens;
use super::parser::{Block, Parser, Value, closing};
use crate::io::number::{Flaw, Number};
use crate::io::text::{group_len, without_comment};
use crate::io::{Result, quote};

/// Keywords that leave the entries as they are.
const INERT: &str = "device dimnames .Dimnames sparse copy order requires_grad grad_fn name \
                     row.names names .Names storage weak_type";

/// The arguments of a call that makes a matrix.
#[derive(Default)]
struct Arguments<'a> {
    data: Option<Block>,
    /// The numbers of rows and of columns, where they are given.
    shape: [Option<usize>; 2],
    /// Whether a flat list fills the matrix column by column.
    by_columns: bool,
    /// Whether the lists in the data are columns.
    is_frame: bool,
    /// Whether one size alone counts the columns, as it does in Magma.
    is_magma: bool,
    /// A number that comes before any data: a size or, in PARI's `Mat(5)`, the one entry.
    lone: Option<(Number, &'a str)>,
    dtype: Option<&'a str>,
    /// Whether the data has keys, among which pandas' `columns` selects.
    has_keys: bool,
    /// The keywords `columns` and `index`, where they are given.
    labels: [Option<&'a str>; 2],
}

fn is_cast(name: &str) -> bool {
    let name = name.rsplit('.').next().unwrap_or(name).trim_end_matches(|c: char| c.is_ascii_digit());
    ["float", "double", "single", "int", "uint"].contains(&name)
}

impl<'a> Parser<'a> {
    /// The value of the call of `name`, whose opening bracket comes next.
    pub(super) fn call(&mut self, name: &'a str) -> Result<Value> {
        let unsigned = name.strip_prefix('-').filter(|name| meaning(name) == Some(Call::Number));
        let call = meaning(unsigned.unwrap_or(name)).ok_or_else(|| {
            let cause = "is no known constructor, and entries may not be symbolic here";
            self.text.error(name, format!("{} {cause}", quote(name))).caused_by(Flaw::Word)
        })?;
        self.text.state_type(name);
        if name.contains(['!', ':']) {
            self.language = Language::Typed;
        }
        // Julia's type parameters: `Rational{Int64}[1//2 3; 4 5]`.
        let parameters =
            self.lexer.rest.strip_prefix('{').and_then(|rest| Some(rest.split_at(rest.find(['[', '('])?)));
        if let Some((parameters, rest)) = parameters {
            self.text.state_type(parameters);
            self.lexer.rest = rest;
        }
        let open = self.lexer.next();
        let close = closing(open);
        Ok(Value::Block(match call {
            // A conversion of the whole matrix: `np.float32([…])`, `double([…])`.
            Call::Number
                if open.text == "(" && self.depth <= 1 + usize::from(self.has_det) && is_cast(name) =>
            {
                let block = self.literal()?;
                self.check_type(name).and_then(|()| self.close(close)).map(|()| block)?
            }
            Call::Number if open.text == "(" || name == "Rational" && parameters.is_none() => {
                let number = self.quotient(name, close)?;
                return Ok(Value::Number(if unsigned.is_some() { number.negated() } else { number }));
            }
            Call::Number if unsigned.is_some() => return Err(self.text.flawed(name, Flaw::Word)),
            Call::Number => self.list(close, true)?,
            Call::List(order) => {
                let block = match self.arguments(name, close)? {
                    // R's `c` joins vectors.
                    Block::Rows(nrows, ncols) if name == "c" => Block::Row(nrows * ncols),
                    block => block,
                };
                let shape = shape_in_type(name).map_or([None; 2], |shape| shape.map(Some));
                self.reshaped(name, block, shape, false)?.in_order(order)
            }
            Call::Matrix(order) => self.constructor(name, order, close)?,
            Call::Det if self.reader.inside_det && !self.has_det && self.entries.len() == 0 => {
                self.has_det = true;
                let block = self.literal()?;
                self.close(close).map(|()| block)?
            }
            Call::Det => {
                let message = format!(
                    "{} is not supported here: it may surround a matrix whose determinant is asked for",
                    quote(name)
                );
                return Err(self.text.error(name, message));
            }
        }))
    }

    fn quotient(&mut self, name: &'a str, close: &str) -> Result<Number> {
        let mut number = self.scalar()?;
        let takes_two = ["raction", "ational", "mpq", "QQ"].iter().any(|end| name.ends_with(end));
        if takes_two && self.lexer.take(Kind::Comma).is_some() {
            number = number.over(self.scalar()?).map_err(|flaw| self.text.flawed(name, flaw))?;
        }
        if name.to_ascii_lowercase().contains("int") && !number.is_integer() {
            return Err(self.text.error(name, format!("the type {} would change the entry", quote(name))));
        }
        self.close(close)?;
        if self.lexer.rest.chars().next().is_none_or(|c| c.is_whitespace() || ",;)]}".contains(c)) {
            return Ok(number);
        }
        // SymPy's `S(5)/4`.
        let token = self.lexer.next();
        let denom =
            token.text.strip_prefix('/').ok_or_else(|| self.unexpected(token, "a comma or a bracket"))?;
        let quotient = self.text.grammar.exact(denom).and_then(|denom| number.over(denom));
        if denom.contains(['/', '*']) { Err(Flaw::Word) } else { quotient }
            .map_err(|flaw| self.text.flawed(token.text, flaw))
    }

    fn constructor(&mut self, name: &'a str, order: Order, close: &str) -> Result<Block> {
        let shape = shape_in_type(name).map_or([None; 2], |shape| shape.map(Some));
        let mut arguments = Arguments { shape, by_columns: order == Order::Columns, ..Arguments::default() };
        let was_in_frame = std::mem::replace(&mut self.is_in_frame, name.ends_with("DataFrame"));
        loop {
            let mut ahead = self.lexer;
            let token = ahead.next_visible();
            if token.kind == Kind::Close {
                break;
            }
            self.lexer = ahead;
            if self.is_keyword(token) {
                self.keyword(name, token, &mut arguments)?;
            } else {
                self.positional(name, token, &mut arguments)?;
            }
            if self.lexer.take(Kind::Comma).is_none() {
                break;
            }
        }
        self.is_in_frame = was_in_frame;
        self.close(close)?;
        if let Some(dtype) = arguments.dtype {
            self.text.state_type(dtype);
            self.check_type(dtype)?;
        }
        let code = &self.text.all[self.text.offset(name)..self.text.offset(self.lexer.rest)];
        if ["np.", "numpy.", "torch."].iter().any(|module| name.starts_with(module))
            && let Some(line) = code.lines().map(without_comment).find(|line| line.contains("//"))
        {
            return Err(self.text.error(line, "`//` rounds down in Python: write the entry as a number"));
        }
        let [columns, index] = arguments.labels;
        let has_row_keys = matches!(arguments.data, Some(Block::Columns(..))) && !self.keys.is_empty();
        if let Some(key) = columns.filter(|_| arguments.has_keys).or(index.filter(|_| has_row_keys)) {
            let message =
                format!("{} selects and reorders here: print the frame, and paste that", quote(key));
            return Err(self.text.error(key, message));
        }
        let Arguments { data, shape, by_columns, is_frame, is_magma, lone, .. } = arguments;
        let shape = if is_magma && shape[1].is_none() { [None, shape[0]] } else { shape };
        match (data, shape, lone) {
            (None, [_, None], Some((number, at))) if name == "Mat" => {
                self.store(number, at).map(|()| Block::Rows(1, 1))
            }
            (None, ..) => Err(self.text.error(name, format!("expected the entries of {}", quote(name)))),
            (Some(Block::Row(len)), [None, None], _) if by_columns => Ok(Block::Columns(len, 1)),
            (Some(block), ..) => {
                let block = block.in_order(if is_frame { Order::Columns } else { order });
                self.reshaped(name, block, shape, by_columns)
            }
        }
    }

    fn positional(&mut self, name: &str, token: Token<'a>, arguments: &mut Arguments<'a>) -> Result<()> {
        let onwards = self.text.onwards(token.text);
        let is_ring = |ring: &&&str| onwards.starts_with(**ring) && ring.trim_end_matches("()") == token.text;
        if let Some(ring) = RINGS.iter().find(is_ring) {
            arguments.is_magma = ring.ends_with("()");
            self.lexer.rest =
                self.lexer.rest.strip_prefix(&ring[token.text.len()..]).unwrap_or(self.lexer.rest);
            return Ok(());
        }
        if arguments.data.is_some() && meaning(token.text) == Some(Call::Number) {
            arguments.dtype = Some(token.text);
            return Ok(());
        }
        // R's `matrix(c(…), 2, 2, TRUE)` and `array(c(…), c(2, 2))`.
        match (name, token.text, arguments.data, arguments.shape) {
            ("matrix", "TRUE" | "T" | "FALSE" | "F", Some(_), [Some(_), Some(_)]) => {
                arguments.by_columns ^= token.text.starts_with('T');
                return Ok(());
            }
            ("array", "c", Some(_), [None, None]) => {
                arguments.shape = self.skip_argument().and_then(|sizes| self.dimensions(sizes))?;
                return Ok(());
            }
            _ => arguments.has_keys |= opens(onwards, "{") || opens(onwards, "[{"),
        }
        if name.ends_with("from_shape_vec") && arguments.shape == [None; 2] {
            let (shape, rest) = onwards.split_at(group_len(onwards).unwrap_or(0));
            (arguments.shape, self.lexer.rest) = (self.dimensions(shape)?, rest);
            return Ok(());
        }
        let value = match token.kind {
            // NumPy's `matrix('1 2; 3 4')`.
            Kind::Quoted => Value::Block(self.within(token.text, |parser| parser.list("", false))?),
            _ => self.value_or_range(token)?,
        };
        let is_flat_rows = name == "matrix" && token.text == "[" && arguments.shape == [None; 2];
        match (value, arguments.data, arguments.shape.iter_mut().find(|size| size.is_none())) {
            (Value::Block(block), None, _) => {
                arguments.data = Some(block);
                // R fills a matrix column by column, unless it is told otherwise.
                let is_r = matches!(token.text, "c" | "list") || token.text.parse::<i64>().is_ok();
                arguments.by_columns ^= is_r;
            }
            // Maxima's `matrix([1, 2], [3, 4])`.
            (Value::Block(Block::Row(len)), Some(Block::Row(ncols)), _) if is_flat_rows && len == ncols => {
                arguments.data = Some(Block::Rows(2, ncols));
            }
            (Value::Block(Block::Row(len)), Some(Block::Rows(nrows, ncols)), _)
                if is_flat_rows && len == ncols =>
            {
                arguments.data = Some(Block::Rows(nrows + 1, ncols));
            }
            (Value::Block(_), ..) if is_flat_rows => {
                return Err(self.unexpected(token, "a row as long as the first"));
            }
            (Value::Number(number), _, Some(size)) => {
                *size = Some(number.count().unwrap_or(usize::MAX));
                arguments.lone = Some((number, token.text));
            }
            _ => return Err(self.unexpected(token, "no more arguments")),
        }
        Ok(())
    }

    fn keyword(&mut self, name: &str, key: Token<'a>, arguments: &mut Arguments<'a>) -> Result<()> {
        if key.text == "data" {
            let token = self.lexer.next_visible();
            return self.positional(name, token, arguments);
        }
        let value = self.skip_argument()?;
        match (key.text, value) {
            ("nr" | "nrow" | "nrows", _) => arguments.shape[0] = Some(self.text.order(value)?),
            ("nc" | "ncol" | "ncols", _) => arguments.shape[1] = Some(self.text.order(value)?),
            ("byrow", "TRUE" | "T" | "1") => arguments.by_columns ^= true,
            ("byrow", "FALSE" | "F" | "0") => {}
            ("dim" | ".Dim" | "shape", _) => arguments.shape = self.dimensions(value)?,
            ("columns", _) => arguments.labels[0] = Some(key.text),
            ("index", _) => arguments.labels[1] = Some(key.text),
            ("dtype", _) => arguments.dtype = Some(value),
            ("class", _) if value.contains("\"data.frame\"") => arguments.is_frame = true,
            _ if INERT.split(' ').any(|inert| inert == key.text) => {}
            _ => {
                return Err(self
                    .text
                    .error(key.text, format!("the keyword {} is not supported here", quote(key.text))));
            }
        }
        Ok(())
    }

    /// The two sizes in `(2, 3)` or `c(2L, 3L)`. R writes the latter as `2:3`.
    fn dimensions(&self, value: &str) -> Result<[Option<usize>; 2]> {
        let sizes = value.split(|c: char| !c.is_ascii_digit()).filter(|size| !size.is_empty());
        let sizes: Vec<_> =
            sizes.take(3).map(|size| self.text.order(size).map(Some)).collect::<Result<_>>()?;
        sizes.try_into().map_err(|_| self.text.error(value, "expected two dimensions"))
    }

    /// Gives a flat list the stated shape, and holds a matrix to it.
    pub(super) fn reshaped(
        &self,
        at: &str,
        block: Block,
        shape: [Option<usize>; 2],
        by_columns: bool,
    ) -> Result<Block> {
        match (block, shape) {
            (_, [None, None]) | (Block::Sparse, _) => Ok(block),
            (Block::Row(len), [nrows, ncols]) => {
                let other = |size: Option<usize>| len.checked_div(size.unwrap_or(0)).unwrap_or(0);
                let [nrows, ncols] = [nrows.unwrap_or(other(ncols)), ncols.unwrap_or(other(nrows))];
                if nrows.checked_mul(ncols) != Some(len) {
                    return Err(self
                        .text
                        .error(at, format!("expected {nrows}×{ncols} entries, but found {len}")));
                }
                Ok(if by_columns { Block::Columns(nrows, ncols) } else { Block::Rows(nrows, ncols) })
            }
            (Block::Rows(nrows, ncols) | Block::Columns(nrows, ncols), _) => {
                if shape[0].is_some_and(|size| size != nrows) || shape[1].is_some_and(|size| size != ncols) {
                    let message =
                        format!("the rows make a {nrows}×{ncols} matrix, which is not the stated shape");
                    return Err(self.text.error(at, message));
                }
                Ok(block)
            }
        }
    }
}
