//! Octave's saved text: for each variable, `# key: value` lines and then the numbers.

use super::entries::Entries;
use super::number::Number;
use super::parts::{Content, Part};
use super::sparse::{Triples, read_counted};
use super::text::{Text, content_lines, is_blank_or_comment};
use super::{AnyMatrix, Result, quote};

const VARIABLE: &str = "# name:";
const OTHER_TYPES: [&str; 5] = ["string", "bool", "range", "cell", "struct"];

pub(super) fn recognise(text: &str) -> bool {
    let is_known = |kind: &str| is_numeric(kind) || OTHER_TYPES.iter().any(|other| kind.ends_with(other));
    field(text, "name").is_some() && field(text, "type").is_some_and(is_known)
}

fn is_numeric(kind: &str) -> bool {
    kind.contains("matrix") || kind.contains("scalar")
}

/// The value of `key` among the opening comments.
fn field<'a>(text: &'a str, key: &str) -> Option<&'a str> {
    let mut comments = text.lines().take_while(|line| is_blank_or_comment(line));
    comments.find_map(|line| Some(line.strip_prefix("# ")?.strip_prefix(key)?.strip_prefix(':')?.trim()))
}

pub(super) fn read(text: &Text<'_>) -> Result<Vec<Part>> {
    let starts: Vec<_> = text.all.match_indices(VARIABLE).map(|(start, _)| start).collect();
    if starts.is_empty() {
        return Err(text.error(text.all, format!("expected a line that starts with `{VARIABLE}`")));
    }
    let ends = starts[1..].iter().copied().chain([text.all.len()]);
    let part = |part| {
        let content = match field(part, "type") {
            // Their members are written as variables are, and would be taken for them.
            Some(kind) if kind.ends_with("cell") || kind.ends_with("struct") => {
                return Err(text.error(kind, "cells and structs are not supported: save the matrix alone"));
            }
            Some(kind) if kind.ends_with("string") => Ok(Content::Other),
            _ => variable(text, part).map(Content::Matrix),
        };
        Ok(Part::new(field(part, "name").unwrap_or_default(), content))
    };
    starts.iter().zip(ends).map(|(&start, end)| part(&text.all[start..end])).collect()
}

fn variable<'a>(text: &Text<'a>, part: &'a str) -> Result<AnyMatrix> {
    let required =
        |key| field(part, key).ok_or_else(|| text.error(part, format!("expected a line `# {key}:`")));
    let shape = || -> Result<_> { Ok([text.order(required("rows")?)?, text.order(required("columns")?)?]) };
    let mut lines = content_lines(part);
    let kind = required("type")?;
    if kind.contains("complex") {
        return Err(text.error(kind, "the matrix is complex, and entries must be real"));
    }
    text.state_type(kind.replace("float", "float32").as_str());
    if kind.ends_with("scalar") || kind == "bool" {
        return values(text, lines, 1)?.by_rows(1, 1);
    }
    if !kind.ends_with("matrix") {
        return Err(text.error(kind, format!("expected a matrix, but found the type {}", quote(kind))));
    }
    if kind.contains("permutation") {
        let order = text.order(required("size")?)?;
        let by_columns = required("orient")? == "c";
        let (mut triples, mut line) = (Triples::new([order; 2]), 0);
        read_counted(text, lines, order, |index| {
            let [index, _] = triples.position(text, [index.trim(); 2])?;
            line += 1;
            triples.push(if by_columns { [index, line - 1] } else { [line - 1, index] }, Number::Word(1))
        })?;
        return triples.finish();
    }
    if field(part, "ndims").is_some() {
        let [rows, cols] = text.fields(lines.next().unwrap_or(text.end()), "two dimensions")?;
        let [nrows, ncols] = [text.order(rows)?, text.order(cols)?];
        return values(text, lines, nrows.saturating_mul(ncols))?.by_columns(nrows, ncols);
    }
    let [nrows, ncols] = shape()?;
    let mut triples = Triples::new([nrows, ncols]);
    if kind.contains("sparse") {
        let count = text.count(required("nnz")?, "a number of entries")?;
        read_counted(text, lines, count, |line| triples.push_line(text, line))?;
    } else if kind.contains("diagonal") {
        let diagonal = values(text, lines, nrows.min(ncols))?;
        (0..diagonal.len()).try_for_each(|index| triples.push([index; 2], diagonal.get(index)))?;
    } else {
        return values(text, lines, nrows.saturating_mul(ncols))?.by_rows(nrows, ncols);
    }
    triples.finish()
}

fn values<'a>(text: &Text<'a>, lines: impl Iterator<Item = &'a str>, count: usize) -> Result<Entries> {
    let mut entries = Entries::default();
    let words = lines.flat_map(str::split_ascii_whitespace);
    read_counted(text, words, count, |word| entries.push(text.number(word)?))?;
    Ok(entries)
}
