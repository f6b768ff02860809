//! SMS: `rows columns M`, one triple a line, and `0 0 0`.

use super::triples::Triples;
use crate::io::text::{Text, content_lines};
use crate::io::{AnyMatrix, Result, quote};

pub(in crate::io) fn recognise(text: &str) -> bool {
    let words: Vec<_> =
        content_lines(text).next().unwrap_or_default().split_ascii_whitespace().take(4).collect();
    let is_count = |word: &str| word.bytes().all(|byte| byte.is_ascii_digit());
    matches!(words[..], [rows, cols, "M" | "m" | "R" | "I"] if is_count(rows) && is_count(cols))
}

pub(in crate::io) fn read(text: &Text<'_>) -> Result<AnyMatrix> {
    let mut lines = content_lines(text.all);
    let [rows, cols, _] = text.fields(lines.next().unwrap_or(text.end()), "the header `rows columns M`")?;
    let mut triples = Triples::new([text.order(rows)?, text.order(cols)?]);
    loop {
        match lines.next() {
            None => return Err(text.error(text.end(), "expected the closing `0 0 0`: the file is cut short")),
            Some(line) if line.split_ascii_whitespace().eq(["0"; 3]) => break,
            Some(line) => triples.push_line(text, line)?,
        }
    }
    match lines.next() {
        Some(line) => Err(text.error(line, format!("{} follows the closing `0 0 0`", quote(line)))),
        None => triples.finish(),
    }
}
