//! Brackets: JSON, and what programming languages print or take as a literal.
//!
//! One grammar serves them all. A list holds numbers or rows, and a call of a known name wraps a list
//! or makes a number. Anything else might change the value, and is refused.

mod calls;
mod frame;
mod lexer;
mod parser;

use super::entries::{Entries, push};
use super::text::{Text, after_assignment, is_blank_or_comment};
use super::{Reading, Result, error, quote};
use lexer::{Kind, Lexer};
use parser::{Block, Parser};

pub(super) fn recognise(text: &str) -> bool {
    first_literal(text).is_some()
}

/// Where the first literal starts, if only a title or some code comes before it.
fn first_literal(text: &str) -> Option<&str> {
    const MOST_LINES: usize = 50;
    let statements = text.lines().map(after_assignment).filter(|rest| !is_blank_or_comment(rest));
    let is_numbers = |rest: &str| rest.bytes().all(|byte| b"0123456789+-.,;/eE \t".contains(&byte));
    let is_r_vector =
        |rest: &str| rest.strip_prefix("[1] ").is_some_and(|row| is_numbers(row) && !row.trim().is_empty());
    let is_r_label = |rest: &str| rest.starts_with("[,") || rest.starts_with("[1,] ") || is_r_vector(rest);
    let first = statements.take(MOST_LINES).find(|rest| is_numbers(rest) || opens_literal(rest))?;
    (!is_numbers(first) && !is_r_label(first)).then_some(first)
}

/// Brackets also occur in titles and labels: `(mm)`, `x[0]`, `Matrix{Int64}`.
fn opens_literal(line: &str) -> bool {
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
    inner.starts_with(['[', '{']) || wraps_list || ((name.is_empty() || calls::is_known(name)) && !is_remark)
}

pub(super) fn read(text: &Text<'_>) -> Result<Reading> {
    let start = first_literal(text.all).unwrap_or(text.all);
    let mut above = text.all[..text.offset(start)].split_inclusive('\n').filter(|line| line.ends_with('\n'));
    let title = above.find(|line| !is_blank_or_comment(line) && !after_assignment(line).is_empty());
    let notes = title.map(|line| format!("the title on line {}", text.line_number(line)));

    let mut parser = Parser::new(text, Lexer { rest: text.onwards(start) });
    let mut matrices = Vec::new();
    // Sage, PARI and others print each row in brackets of its own, with none round them all.
    let (mut loose_rows, mut ncols) = (0, 0);
    loop {
        let at = parser.lexer.rest;
        let block = parser.literal()?;
        end_statement(text, &mut parser.lexer)?;
        let last = parser.lexer.rest.is_empty();
        match block {
            Block::Row(0) if loose_rows > 0 => {}
            Block::Row(len) if len > 0 && matrices.is_empty() => {
                ncols = check_width(text, at, (loose_rows, ncols), len)?;
                loose_rows += 1;
            }
            _ if loose_rows > 0 => return Err(text.error(at, "expected one more row, but found a matrix")),
            _ => push(&mut matrices, block.matrix(std::mem::take(&mut parser.entries))?)?,
        }
        if last {
            break;
        }
    }
    if loose_rows > 0 {
        matrices.push(Entries::by_rows(parser.entries, loose_rows, ncols)?);
    }
    let labels = parser.has_frame.then(|| "the labels, taking the outer ones for those of columns".into());
    Ok(Reading::new(matrices, notes.into_iter().chain(labels).collect()))
}

/// Moves from the end of a literal to the start of the next one, or to the end of the text.
fn end_statement<'a>(text: &Text<'a>, lexer: &mut Lexer<'a>) -> Result<()> {
    let separator = lexer.take(Kind::Semicolon).or_else(|| lexer.take(Kind::Comma));
    if separator.is_some() && lexer.rest.trim_start_matches(' ').starts_with('[') {
        return Ok(());
    }
    let rest = lexer.rest.lines().next().unwrap_or_default().trim();
    // In Wolfram, `// f` applies a function.
    let clean = rest.strip_prefix("//").map_or(lexer.at_line_end(), |function| function.ends_with("Form"));
    if !clean {
        return Err(text
            .error(rest, format!("{} follows the matrix, and expressions are not supported", quote(rest))));
    }
    let mut lines = lexer.rest.lines().skip(1).map(after_assignment);
    let next = lines.find(|rest| !is_blank_or_comment(rest));
    lexer.rest = next.map_or("", |rest| text.onwards(rest));
    Ok(())
}

/// Checks that a row of `len` entries fits under `nrows` rows of `ncols`, and returns `len`.
pub(super) fn check_width(
    text: &Text<'_>,
    row: &str,
    (nrows, ncols): (usize, usize),
    len: usize,
) -> Result<usize> {
    if nrows == 0 || len == ncols {
        return Ok(len);
    }
    let message = format!(
        "row {} has {}, but expected {ncols} as in row 1: the matrix is ragged, or an entry is missing",
        nrows + 1,
        error::entries(len)
    );
    Err(text.error(row, message))
}
