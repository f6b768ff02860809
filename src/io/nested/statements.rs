//! The statements of a pasted text: what may stand before a literal, after it, and between two of them.

use super::constructors::{CONFLICTING, Call, meaning, shape_in_type};
use super::declarations::Language;
use super::lexer::{Kind, Lexer};
use super::maxima;
use super::parser::{Block, Parser};
use crate::io::entries::push;
use crate::io::table::{self, looks_numeric};
use crate::io::text::{
    Text, after_assignment, after_prompt, check_width, is_blank_or_comment, split_assignment,
};
use crate::io::{Reader, Reading, Result, quote};

pub(in crate::io) fn recognise(text: &str) -> bool {
    first_statement(text).is_some()
}

/// The line of the first literal, if only a title or some code comes before it.
fn first_statement(text: &str) -> Option<&str> {
    const MOST_LINES: usize = 50;
    let is_numbers = |rest: &str| rest.bytes().all(|byte| b"0123456789+-.,;/eE \t".contains(&byte));
    let is_row = |line: &str| matches!(split_assignment(line), ("", rest) if is_numbers(rest));
    let is_r_vector =
        |rest: &str| rest.strip_prefix("[1] ").is_some_and(|row| is_numbers(row) && !row.trim().is_empty());
    let is_r_label = |rest: &str| rest.starts_with("[,") || rest.starts_with("[1,] ") || is_r_vector(rest);
    let mut lines = text.lines().filter(|line| !is_blank_or_comment(after_assignment(line))).take(MOST_LINES);
    let first = lines
        .find(|line| is_row(line) || opens_literal(split_statement(line).1) || comma_list(line).is_some())?;
    (!is_row(first) && !is_r_label(after_assignment(first))).then_some(first)
}

/// As [`split_assignment`], and C++ needs no `=` before braces.
fn split_statement(line: &str) -> (&str, &str) {
    let (left, value) = split_assignment(line);
    let braced = value.find('{').map(|at| value.split_at(at)).filter(|(declaration, rest)| {
        let is_type = |c: char| c.is_alphanumeric() || " _:<>,[]".contains(c);
        left.is_empty()
            && declaration.trim_end().contains(' ')
            && declaration.contains([':', '<', '[']) | declaration.contains("Matrix")
            && declaration.chars().all(is_type)
            && !declaration.starts_with("new")
            && !declaration.contains('×')
            && !rest[1..].trim_start().starts_with(char::is_alphabetic)
    });
    braced.unwrap_or((left, value))
}

/// The name and the list in Eigen's `m << 1, 2, …`.
fn comma_list(line: &str) -> Option<(&str, &str)> {
    let (left, list) = line.split_once("<<")?;
    let name = left.trim_end().rsplit([' ', '\t', ';']).next()?;
    let is_name =
        name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_');
    let first = list.split(',').next()?.trim().trim_end_matches('f');
    ((is_name || name.ends_with(')'))
        && (first.is_empty() || looks_numeric(first) && list.contains([',', ';'])))
    .then_some((name, list))
}

/// Brackets also occur in titles and labels: `(mm)`, `x[0]`, `Matrix{Int64}`.
fn opens_literal(line: &str) -> bool {
    let line = line.strip_prefix('&').unwrap_or(line);
    let Some(bracket) = line.find(['[', '{', '(']) else { return false };
    let (name, rest) = line.split_at(bracket);
    let inner = rest[1..].trim_start();
    let is_remark = inner.starts_with(char::is_alphabetic)
        && !inner.contains(['[', ';'])
        && inner.split_once([']', '}', ')']).is_some_and(|(words, _)| !words.contains([',', '(']));
    let wraps_list = rest.starts_with('(')
        && inner.contains('[')
        && !name.contains(' ')
        && !inner.starts_with(char::is_alphabetic);
    let is_constructor =
        name.is_empty() || meaning(name).is_some() || name.contains("::") && !name.contains(' ');
    let is_new =
        (name == "new" || name.starts_with("new ")) && (rest.contains('{') || rest.ends_with(['[', ']']));
    !is_query(line, true)
        && (inner.starts_with(['[', '{']) || wraps_list || is_new || is_constructor && !is_remark)
}

/// Whether a statement only shows a variable or, if `det` is allowed, its determinant.
fn is_query(statement: &str, det: bool) -> bool {
    const SHOWING: [&str; 12] = [
        "print", "println", "disp", "Display", "np", "numpy", "scipy", "linalg", "math", "std", "cout",
        "endl",
    ];
    // A string is a caption, unless it holds code.
    let parts = statement.split('"').enumerate().filter(|(at, part)| at % 2 == 0 || part.contains('('));
    let words = parts
        .flat_map(|(_, part)| part.split(['(', ')', '[', ']', '.', ',', '!', ';', '$', ' ', ':', '<']))
        .filter(|word| !word.is_empty());
    let mut others =
        words.clone().filter(|word| !(SHOWING.contains(word) || det && meaning(word) == Some(Call::Det)));
    let is_name = |word: &str| {
        word.starts_with(char::is_alphabetic) && word.chars().all(|c| c.is_alphanumeric() || c == '_')
    };
    words.count() > 1 && others.next().is_some_and(is_name) && others.next().is_none()
}

pub(in crate::io) fn read(text: &Text<'_>, reader: &Reader) -> Result<Reading> {
    if let Some(lines) = maxima::display(text.all) {
        return maxima::read(text, &lines).map(Reading::of);
    }
    let first = first_statement(text.all).unwrap_or(text.all.trim_start());
    read_from(text, first, reader).or_else(|error| {
        // A row of an accountant's table may start with `(9)`, and a label may be `(a)`.
        let amount = first.trim_start().strip_prefix('(').and_then(|rest| rest.split_once(')'));
        let is_amount = amount
            .is_some_and(|(amount, _)| looks_numeric(amount) || amount.chars().all(char::is_alphanumeric));
        // A session may compute its matrix, and then show it as a table.
        let mut inputs =
            text.all.lines().filter(|line| after_prompt(line).is_some_and(|code| !code.is_empty()));
        let may_be_table =
            reader.format.is_none() && (is_amount || inputs.next_back().and_then(shown).is_some());
        if may_be_table { table::read(text, reader).or(Err(error)) } else { Err(error) }
    })
}

fn read_from<'a>(text: &'a Text<'a>, first: &'a str, reader: &'a Reader) -> Result<Reading> {
    let above = &text.all[..text.offset(first)];
    let mut code =
        above.lines().filter(|line| !is_blank_or_comment(line) && !after_assignment(line).is_empty());
    let head = &text.all[..text.offset(first) + first.find(['[', '(', '{']).unwrap_or(0)];
    if let Some(at) = CONFLICTING.iter().find_map(|library| head.find(library)) {
        return Err(
            text.error(&text.all[at..], "this library lists a matrix by columns: print it, and paste that")
        );
    }
    let is_open = |line: &&str| {
        let operand = line.trim_end_matches([' ', '\\', '.']).strip_suffix(['*', '/', '+', '-', '@', '^']);
        operand.is_some_and(|operand| line.contains('=') && !line.ends_with("*/") || looks_numeric(operand))
    };
    if let Some(line) = code.clone().next_back().filter(is_open) {
        return Err(text.error(
            line,
            format!("{} comes before the matrix, and expressions are not supported", quote(line)),
        ));
    }
    let mut parser = Parser::new(text, reader);
    parser.notes.extend(code.next().map(|line| format!("the title on line {}", text.line_number(line))));

    let mut matrices = Vec::new();
    // Sage, PARI and others print each row in brackets of its own, with none round them all.
    let (mut loose_rows, mut ncols, mut next) = (0, 0, Some(first));
    while let Some(line) = next {
        let block = parser.statement(line)?;
        next = parser.end_statement(split_statement(line).0, !matches!(block, Block::Row(_)))?;
        match block {
            Block::Row(0) if loose_rows > 0 => {}
            Block::Row(len) if len > 0 && matrices.is_empty() => {
                ncols = check_width(text, after_assignment(line), (loose_rows, ncols), len)?;
                loose_rows += 1;
            }
            _ if loose_rows > 0 => return Err(text.error(line, "expected one more row, but found a matrix")),
            _ => push(&mut matrices, parser.matrix(block)?)?,
        }
    }
    if loose_rows > 0 {
        matrices.push(parser.matrix(Block::Rows(loose_rows, ncols))?);
    }
    Ok(Reading::new(matrices, parser.notes))
}

impl<'a> Parser<'a> {
    /// The literal of the statement that starts on `line`.
    fn statement(&mut self, line: &'a str) -> Result<Block> {
        let (left, value) = split_statement(line);
        self.lexer = Lexer { rest: self.text.onwards(value), is_prompted: after_prompt(line).is_some() };
        if let Some((name, list)) = comma_list(line) {
            self.lexer.rest = self.text.onwards(list);
            return self.comma_list(name);
        }
        self.declare(left, value);
        // `std::array` takes one more pair of braces, or not.
        let mut ahead = self.lexer;
        let is_wrapped = left.contains("array<") && (0..3).all(|_| ahead.next_visible().text == "{");
        if is_wrapped {
            self.lexer.next_visible();
        }
        let block = self.literal()?;
        if is_wrapped {
            self.close("}")?;
        }
        self.typed(left, block)
    }

    /// Eigen's list runs row by row. The declaration of `name` gives its shape, or else the lines do.
    fn comma_list(&mut self, name: &'a str) -> Result<Block> {
        if name.ends_with(')') {
            return Err(self.text.error(name, "expected the name of a whole matrix before `<<`"));
        }
        let mut statements = self.text.all[..self.text.offset(name)].rsplit([';', '\n']);
        let declares = |code: &&str| {
            code.split(|c: char| !c.is_alphanumeric() && c != '_').skip(1).any(|word| word == name)
        };
        let declaration = statements.find(declares).unwrap_or(&name[..0]);
        let shape = shape_in_type(declaration);
        self.language = Language::Typed;
        let block = match (self.list(";", shape.is_none())?, shape) {
            (block, Some(shape)) => self.reshaped(name, block, shape.map(Some), false)?,
            (Block::Row(len), None) if !self.reader.rectangular && len.isqrt().pow(2) == len => {
                Block::Rows(len.isqrt(), len.isqrt())
            }
            (Block::Row(_), None) => {
                return Err(self
                    .text
                    .error(name, format!("expected a declaration with the size of {}", quote(name))));
            }
            (block, None) => block,
        };
        self.typed(declaration, block)
    }

    /// Checks what follows a literal on its line, and finds the next statement. `name` is what it was assigned to.
    fn end_statement(&mut self, name: &str, is_whole: bool) -> Result<Option<&'a str>> {
        let dets = [".det()", ".determinant()"].into_iter().filter(|_| self.reader.inside_det);
        let mut has_det = self.has_det;
        for method in [".unwrap()", "?"].into_iter().chain(dets) {
            if let Some(rest) = self.lexer.rest.strip_prefix(method).filter(|_| !has_det) {
                (self.lexer.rest, has_det) = (rest, method.starts_with(".det"));
            }
        }
        self.has_det = false;
        let separator = self.lexer.take(Kind::Semicolon).or_else(|| self.lexer.take(Kind::Comma));
        let rest = self.lexer.rest.trim_start_matches(' ');
        if separator.is_some() && rest.starts_with('[') {
            // Only the start of the statement matters, and its line may be the whole text.
            return Ok(Some(&rest[..1]));
        }
        let tail = rest.lines().next().unwrap_or_default().trim();
        let before = self.text.all[..self.text.offset(rest)].trim_end();
        let is_asked = before.ends_with(';') && is_query(tail, self.reader.inside_det);
        if !is_asked && !self.is_inert(tail.trim_start_matches([';', '$', ' ']), before) {
            let message = format!("{} follows the matrix, and expressions are not supported", quote(tail));
            return Err(self.text.error(tail, message));
        }
        let is_idle = |line: &&str| is_blank_or_comment(after_assignment(line)) || line.trim() == "}";
        let mut lines = rest.lines().skip(1).filter(|line| !is_idle(line)).peekable();
        if is_whole
            && self.lexer.is_prompted
            && let Some(echo) = lines.next_if(|line| is_echo(line))
        {
            self.note_line("the output from", echo);
            while lines.next_if(|line| is_echo(line)).is_some() {}
        }
        lines.next_if(|line| (has_det || is_asked) && is_answer(after_assignment(line)));
        // A terminal is asked to show what has just been assigned.
        if let Some(query) = lines.next_if(|line| shown(line) == Some(name)) {
            self.note_line("the output of", query);
            while lines.next_if(|line| is_output(line)).is_some() {}
        }
        while let Some(query) = lines.next_if(|line| is_query(after_assignment(line), self.reader.inside_det))
        {
            self.note_line("the code on", query);
            // What the program answered.
            lines.next_if(|line| {
                !is_query(after_assignment(query), false) && is_answer(after_assignment(line))
            });
        }
        Ok(lines.next())
    }

    /// Whether the `tail` of a line leaves the value of the literal `before` it alone.
    fn is_inert(&self, tail: &str, before: &str) -> bool {
        let is_ndarray = tail.starts_with("shape=[") && tail.ends_with("ndim=2");
        let is_tensorflow = tail == ">";
        // `% 7` and `// 2` are Python's operators, and in Wolfram `// f` applies a function.
        let operand = tail
            .strip_prefix("//")
            .or(tail.strip_prefix('%'))
            .map(str::trim)
            .filter(|_| !before.ends_with(';'));
        match operand {
            Some(operand) if tail.starts_with('%') => {
                let operand = operand.split('#').next().unwrap_or_default().trim_end();
                !before.ends_with(')') || !may_be_modulus(operand)
            }
            Some(function) => {
                let is_words =
                    function.contains(' ') && function.chars().all(|c| c.is_alphabetic() || c == ' ');
                let is_inert = |function: &str| {
                    function.ends_with("Form") || self.reader.inside_det && function == "Det"
                };
                let is_chain = function.split("//").map(str::trim).all(is_inert);
                is_words || is_chain || self.language != Language::Unknown
            }
            None => {
                is_ndarray
                    || is_tensorflow
                    || tail.starts_with("//")
                    || Lexer { rest: tail, ..self.lexer }.at_line_end()
            }
        }
    }
}

/// Whether what follows `%` is likelier Python's operand than MATLAB's comment: `7`, `p`, `p1`, `MOD`, `self.p`.
fn may_be_modulus(text: &str) -> bool {
    let letters = text.trim_end_matches(|c: char| c.is_ascii_digit()).to_ascii_lowercase();
    let is_name = letters.len() == 1 || ["mod", "prime", "self."].iter().any(|word| letters.contains(word));
    looks_numeric(text) || is_name && !text.contains(' ')
}

/// A line of the table with which a terminal answers a statement.
fn is_echo(line: &str) -> bool {
    let (left, row) = split_assignment(line);
    let is_row =
        row.bytes().all(|byte| b"0123456789+-./eE \t[]".contains(&byte)) && row.matches('[').count() < 2;
    left.is_empty() && is_output(line) && (is_row || row.contains('×'))
}

/// The variable that `line` asks a terminal to show: `> A`, `>>> print(a)`.
fn shown(line: &str) -> Option<&str> {
    let code = after_prompt(line)?.trim_end_matches([';', ' ']);
    let name = code.strip_prefix("print(").and_then(|code| code.strip_suffix(')')).unwrap_or(code);
    (name.starts_with(char::is_alphabetic) && name.chars().all(|c| c.is_alphanumeric() || c == '_'))
        .then_some(name)
}

/// Whether `line` has no prompt for input.
fn is_output(line: &str) -> bool {
    after_prompt(line).is_none() || ["(%o", "Out["].iter().any(|label| line.trim_start().starts_with(label))
}

/// A number as Python, R and others show it.
fn is_answer(line: &str) -> bool {
    let number = line.trim_start_matches("[1] ").trim_start_matches("np.float64");
    looks_numeric(number) && !number.trim().contains([' ', ',', '['])
}
