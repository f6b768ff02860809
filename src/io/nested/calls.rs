//! The calls that make a matrix or a number and do nothing else: `array(…)`, `Matrix(2, 2, […])`,
//! `matrix(c(…), nrow = 2)`, `Fraction(1, 2)`.

use super::lexer::{Kind, Lexer, Token};
use super::parser::{Block, Parser, Value, closing};
use crate::io::number::{Flaw, Number};
use crate::io::{Result, quote};

#[derive(Clone, Copy, PartialEq)]
enum Call {
    /// Its data, perhaps with a ring, a shape and keywords.
    Matrix,
    /// The list of its arguments.
    List,
    /// The matrix whose columns are its arguments.
    Columns,
    /// One argument, or the quotient of two. Before a square bracket, it is Julia's type of the entries.
    Number,
}

fn meaning(name: &str) -> Option<Call> {
    let name = name.rsplit('.').next()?.to_ascii_lowercase();
    let qualifiers = ["immutable", "mutable", "dense"];
    let name = qualifiers.iter().fold(&name[..], |name, word| name.strip_prefix(word).unwrap_or(name));
    Some(match name.trim_end_matches(|c: char| c.is_ascii_digit()) {
        "array" | "asarray" | "matrix" | "mat" | "tensor" | "dataframe" | "matrixform" | "structure"
        | "sym" | "vector" | "fmpz_mat" | "fmpq_mat" => Call::Matrix,
        "c" | "list" | "rbind" | "vec!" => Call::List,
        "cbind" => Call::Columns,
        "fraction" | "rational" | "fmpq" | "mpq" | "fmpz" | "mpz" | "integer" | "int" | "uint" | "bigint"
        | "float" | "decimal" | "real" | "any" | "bool" | "qq" | "zz" | "s" => Call::Number,
        _ => return None,
    })
}

pub(super) fn is_known(name: &str) -> bool {
    meaning(name).is_some()
}

/// The arguments of a call that makes a matrix.
#[derive(Default)]
struct Arguments<'a> {
    data: Option<Block>,
    /// The numbers of rows and of columns, where they are given.
    shape: [Option<usize>; 2],
    /// R fills a matrix column by column, unless it is told otherwise.
    by_columns: bool,
    /// A number that comes before any data: a size or, in PARI's `Mat(5)`, the one entry.
    lone: Option<(Number, &'a str)>,
}

impl<'a> Parser<'a> {
    /// The value of the call of `name`, whose opening bracket comes next.
    pub(super) fn call(&mut self, name: &'a str) -> Result<Value> {
        let unsigned = name.strip_prefix('-').filter(|name| meaning(name) == Some(Call::Number));
        let call = meaning(unsigned.unwrap_or(name)).ok_or_else(|| self.text.flawed(name, Flaw::Word))?;
        // Julia's type parameters: `Rational{Int64}[1//2 3; 4 5]`.
        let parameters =
            self.lexer.rest.strip_prefix('{').and_then(|rest| rest.find(['[', '(']).map(|end| &rest[end..]));
        self.lexer.rest = parameters.unwrap_or(self.lexer.rest);
        let open = self.lexer.next();
        let close = closing(open);
        Ok(Value::Block(match call {
            Call::Number if open.text == "(" || name == "Rational" && parameters.is_none() => {
                let number = self.quotient(name, close)?;
                return Ok(Value::Number(if unsigned.is_some() { number.negated() } else { number }));
            }
            Call::Number if unsigned.is_some() => return Err(self.text.flawed(name, Flaw::Word)),
            Call::Number => self.list(close, true)?,
            Call::List => self.list(close, false)?,
            Call::Columns => match self.list(close, false)? {
                Block::Rows(ncols, nrows) => Block::Columns(nrows, ncols),
                block => block,
            },
            Call::Matrix => self.matrix(name, close)?,
        }))
    }

    fn quotient(&mut self, name: &'a str, close: &str) -> Result<Number> {
        let argument = |parser: &mut Self| {
            let token = parser.lexer.next_visible();
            match parser.value(token)? {
                Value::Number(number) => Ok(number),
                Value::Block(_) => Err(parser.unexpected(token, "a number")),
            }
        };
        let mut number = argument(self)?;
        let takes_two = ["raction", "ational", "mpq", "QQ"].iter().any(|end| name.ends_with(end));
        if takes_two && self.lexer.take(Kind::Comma).is_some() {
            number = number.over(argument(self)?).map_err(|flaw| self.text.flawed(name, flaw))?;
        }
        self.close(close)?;
        if self.lexer.rest.starts_with(|c: char| c.is_whitespace() || ",;)]}".contains(c)) {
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

    fn close(&mut self, close: &str) -> Result<()> {
        let token = self.lexer.next_visible();
        if token.text == close { Ok(()) } else { Err(self.unexpected(token, &quote(close))) }
    }

    fn matrix(&mut self, name: &'a str, close: &str) -> Result<Block> {
        let mut arguments = Arguments::default();
        loop {
            let mut ahead = self.lexer;
            let token = ahead.next_visible();
            if token.kind == Kind::Close {
                break;
            }
            self.lexer = ahead;
            if token.kind == Kind::Atom && self.lexer.take(Kind::Binds).is_some() {
                self.keyword(token, &mut arguments)?;
            } else {
                self.positional(token, &mut arguments)?;
            }
            if self.lexer.take(Kind::Comma).is_none() {
                break;
            }
        }
        self.close(close)?;
        self.shaped(name, arguments)
    }

    fn positional(&mut self, token: Token<'a>, arguments: &mut Arguments<'a>) -> Result<()> {
        if matches!(token.text, "ZZ" | "QQ" | "RR" | "RDF" | "SR") {
            return Ok(());
        }
        if token.kind == Kind::Atom && arguments.data.is_some() && meaning(token.text) == Some(Call::Number) {
            return self.check_type(token.text);
        }
        let value = if token.kind == Kind::Quoted {
            // NumPy's `matrix('1 2; 3 4')`.
            let outer = std::mem::replace(&mut self.lexer, Lexer { rest: token.text });
            let block = self.list("", false)?;
            self.lexer = outer;
            Value::Block(block)
        } else {
            self.value(token)?
        };
        let free = arguments.shape.iter_mut().find(|size| size.is_none());
        match (value, free) {
            (Value::Block(block), _) if arguments.data.is_none() => {
                arguments.data = Some(block);
                arguments.by_columns = token.text == "c";
            }
            (Value::Number(number), Some(size)) => {
                *size = Some(number.count().unwrap_or(usize::MAX));
                arguments.lone = Some((number, token.text));
            }
            _ => return Err(self.unexpected(token, "no more arguments")),
        }
        Ok(())
    }

    fn keyword(&mut self, key: Token<'a>, arguments: &mut Arguments<'a>) -> Result<()> {
        if key.text == "data" {
            let token = self.lexer.next_visible();
            return self.positional(token, arguments);
        }
        let value = self.skip_argument()?;
        match key.text {
            "nrow" | "nrows" => arguments.shape[0] = Some(self.text.order(value)?),
            "ncol" | "ncols" => arguments.shape[1] = Some(self.text.order(value)?),
            "byrow" => arguments.by_columns = !matches!(value, "TRUE" | "T" | "1"),
            "dim" | ".Dim" | "shape" => {
                let sizes = value.split(|c: char| !c.is_ascii_digit()).filter(|size| !size.is_empty());
                let sizes: Vec<_> =
                    sizes.take(3).map(|size| self.text.order(size).map(Some)).collect::<Result<_>>()?;
                arguments.shape =
                    sizes.try_into().map_err(|_| self.text.error(value, "expected two dimensions"))?;
            }
            "dtype" => self.check_type(value)?,
            "device" | "dimnames" | ".Dimnames" | "columns" | "index" | "sparse" | "copy" | "order"
            | "requires_grad" | "grad_fn" => {}
            _ => {
                return Err(self
                    .text
                    .error(key.text, format!("the keyword {} is not supported", quote(key.text))));
            }
        }
        Ok(())
    }

    /// NumPy would cut the fractions off, or turn every entry into 0 or 1.
    fn check_type(&self, name: &str) -> Result<()> {
        let changes = (name.contains("int") && !self.entries.are_integers())
            || (name.contains("bool")
                && (0..self.entries.len())
                    .any(|index| !matches!(self.entries.get(index), Number::Word(0 | 1))));
        if changes {
            return Err(self.text.error(name, format!("the type {} would change the entries", quote(name))));
        }
        Ok(())
    }

    fn shaped(&mut self, name: &'a str, arguments: Arguments<'a>) -> Result<Block> {
        let Arguments { data, shape, by_columns, lone } = arguments;
        let (len, [nrows, ncols]) = match (data, shape, lone) {
            (None, [_, None], Some((number, at))) if name == "Mat" => {
                return self.store(number, at).map(|()| Block::Rows(1, 1));
            }
            (None, ..) => {
                return Err(self.text.error(name, format!("expected the entries of {}", quote(name))));
            }
            (Some(Block::Row(len)), [None, None], _) if by_columns => (len, [len, 1]),
            (Some(block), [None, None], _) => return Ok(block),
            (Some(Block::Row(len)), [nrows, ncols], _) => {
                let other = |size: Option<usize>| len.checked_div(size.unwrap_or(0)).unwrap_or(0);
                (len, [nrows.unwrap_or(other(ncols)), ncols.unwrap_or(other(nrows))])
            }
            (Some(block @ (Block::Rows(nrows, ncols) | Block::Columns(nrows, ncols))), ..) => {
                let fits =
                    shape[0].is_none_or(|size| size == nrows) && shape[1].is_none_or(|size| size == ncols);
                let message =
                    || format!("the rows make a {nrows}×{ncols} matrix, which is not the stated shape");
                return if fits { Ok(block) } else { Err(self.text.error(name, message())) };
            }
        };
        if nrows.checked_mul(ncols) != Some(len) {
            return Err(self.text.error(name, format!("expected {nrows}×{ncols} entries, but found {len}")));
        }
        Ok(if by_columns { Block::Columns(nrows, ncols) } else { Block::Rows(nrows, ncols) })
    }
}
