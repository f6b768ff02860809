//! Telling a comment from a row whose label has a `#` or starts with `%`, as `% change,1,2` does.

use super::cells::{Separator, looks_numeric};
use crate::io::entries::push;
use crate::io::text::{Text, records, without_comment};
use crate::io::{Reader, Reading, Result};

/// Calls `read` on the lines without their comments. A comment that ends in as many numbers as a row is
/// a row too, if the table then has labels for it and is not square without it.
pub(super) fn read<'a>(
    text: &Text<'a>,
    reader: &Reader,
    read: impl Fn(&[&'a str]) -> Result<Reading>,
) -> Result<Reading> {
    let (mut lines, mut commented) = (Vec::new(), Vec::new());
    for record in records(text.all) {
        let line = without_comment(record);
        if line.len() < record.len() && record.contains(|c: char| c.is_ascii_digit()) {
            push(&mut commented, record)?;
        }
        if !line.is_empty() {
            push(&mut lines, line)?;
        }
    }
    let plain = read(&lines);
    if commented.is_empty() {
        return plain;
    }
    let sample = if lines.iter().any(|line| line.contains(|c: char| c.is_ascii_digit())) {
        &lines
    } else {
        &commented
    };
    let separator = Separator::candidates(sample, reader).0;
    let numbers =
        |line: &str| separator.cells(line).fold(0, |run, cell| if looks_numeric(cell) { run + 1 } else { 0 });
    let last =
        sample.iter().rfind(|line| numbers(line) > 0).or(commented.last()).copied().unwrap_or_default();
    let is_labelled = |reading: &Reading| reading.notes.iter().any(|note| note == "the row labels");
    // A label that is a number is among the numbers of its row.
    let width = match &plain {
        Ok(plain) if is_labelled(plain) => plain.matrices[0].ncols(),
        Ok(_) => return plain,
        Err(_) => numbers(last).max(1),
    };
    // A row with a fault in it has as many cells as the others.
    let is_faulty = |line: &str| {
        let cells = separator.cells(line);
        separator.delimits(line)
            && cells.clone().count() == separator.cells(last).count()
            && cells.skip(1).any(looks_numeric)
    };
    let is_row = |line: &str| numbers(line) >= width || is_faulty(line);
    commented.retain(|record| is_row(record) && !is_row(without_comment(record)));
    let Some(&first) = commented.first() else { return plain };
    let is_restored =
        |line: &str| commented.binary_search_by_key(&text.offset(line), |row| text.offset(row)).is_ok();
    let mut all: Vec<_> =
        lines.iter().copied().filter(|line| !is_restored(line)).chain(commented.clone()).collect();
    all.sort_by_key(|line| text.offset(line));
    let is_square = |reading: &Reading| reading.matrices.iter().all(|a| a.nrows() == a.ncols());
    // A mark alone is a label only if its row fits.
    let is_unlabelled =
        |line: &&str| line.split_once(' ').is_some_and(|(mark, rest)| mark.len() == 1 && looks_numeric(rest));
    match (plain, read(&all)) {
        (Ok(mut plain), other)
            if is_square(&plain) || other.is_err() && commented.iter().all(is_unlabelled) =>
        {
            plain
                .notes
                .push(format!("the comment on line {}, which looks like a row", text.line_number(first)));
            Ok(plain)
        }
        (Err(error), other) => other.ok().filter(is_labelled).ok_or(error),
        (_, other) => other.map(|mut reading| {
            reading
                .notes
                .push(format!("the label on line {}, which looks like a comment", text.line_number(first)));
            reading
        }),
    }
}
