//! Rows of one character an entry: bits, `1001`, and the signs of a Hadamard matrix, `+--+`.

use super::entries::Entries;
use super::number::Number;
use super::text::{Text, after_assignment, check_width, content_lines};
use super::{Reading, Result, quote};

/// Titles take no more lines than this.
const TITLE_LINES: usize = 3;

/// What may surround a row, as in a list of strings.
const PUNCTUATION: [char; 8] = [' ', '\t', '[', ']', '"', '\'', ',', ';'];

pub(super) struct Rows<'a> {
    rows: Vec<&'a str>,
    notes: Vec<String>,
    size: Option<&'a str>,
}

/// How sure it is that a text is such rows, and no table of decimal numbers.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    /// Signs, a leading zero or a size.
    Certain,
    /// `110` above `101` is also a column of numbers.
    Column,
    /// `01 10` above `11 00` is also a table.
    Groups,
}

/// A quick test that spares a large table of zeros and ones a second pass.
pub(super) fn are_possible(text: &str) -> bool {
    let last = text.trim_end().lines().next_back().unwrap_or_default();
    !last.split([' ', '\t', ',', ';']).all(|word| matches!(word, "" | "0" | "1")) || text.contains('+')
}

fn is_row(row: &str) -> bool {
    let only = |symbols: &[u8]| row.bytes().all(|byte| symbols.contains(&byte));
    !row.is_empty() && (only(b"01 \t") || only(b"+-0 \t"))
}

/// A line without its punctuation, and whether a label was taken off it.
fn bare(line: &str) -> (&str, bool) {
    let line = after_assignment(line).trim_matches(PUNCTUATION);
    match line.split_once([' ', '\t', ',', ';']).filter(|_| line.starts_with(char::is_alphabetic)) {
        Some((_, row)) => (row.trim_matches(PUNCTUATION), true),
        None => (line, false),
    }
}

impl<'a> Rows<'a> {
    /// The rows, or the first line that is none.
    pub(super) fn new(text: &Text<'a>) -> Result<Self, &'a str> {
        let mut found = Self { rows: Vec::new(), notes: Vec::new(), size: None };
        let mut labels = 0;
        for line in content_lines(text.all) {
            let is_list = line.contains([';', '"', '\'']) && !bare(line).1;
            let mut pieces = line.split(|c| is_list && matches!(c, ';' | ',')).map(bare);
            if pieces.clone().all(|(row, _)| row.is_empty() || is_row(row)) {
                for (row, is_labelled) in pieces.by_ref().filter(|(row, _)| !row.is_empty()) {
                    labels += usize::from(is_labelled);
                    found.rows.push(row);
                }
            } else if !found.rows.is_empty() || found.size.is_some() || found.notes.len() == TITLE_LINES {
                return Err(line);
            } else if line.trim_start().starts_with(char::is_alphabetic) {
                found.notes.push(format!("the title on line {}", text.line_number(line)));
            } else if line
                .split_ascii_whitespace()
                .enumerate()
                .all(|(at, word)| at < 2 && word.parse::<usize>().is_ok())
            {
                found.size = Some(line);
            } else {
                return Err(line);
            }
        }
        // A size such as `10` looks like a row.
        if let [first, second, ..] = found.rows[..]
            && found.size.is_none()
            && first.len() != second.len()
            && first.split(' ').next().and_then(|size| size.parse().ok()) == Some(found.rows.len() - 1)
        {
            found.size = Some(found.rows.remove(0));
        }
        match found.rows.first() {
            None => return Err(text.end()),
            Some(&first) if labels > 0 && labels != found.rows.len() => return Err(first),
            _ => found.notes.extend((labels > 0).then(|| "the row labels".into())),
        }
        Ok(found)
    }

    pub(super) fn evidence(&self) -> Option<Evidence> {
        let words = || self.rows.iter().flat_map(|row| row.split_ascii_whitespace());
        let (width, count) = (words().next()?.len(), words().count());
        let has_plus = words().any(|word| word.contains('+') && word.parse::<i8>().is_err());
        let has_leading_zero = words().any(|word| word.starts_with('0'));
        let is_sized = self
            .size
            .is_some_and(|size| size.split_ascii_whitespace().next() == Some(&self.rows.len().to_string()));
        match () {
            () if self.rows.len() < 2 => None,
            () if has_plus && !words().any(|word| word.contains('1')) => Some(Evidence::Certain),
            () if width < 2 || words().any(|word| word.contains(['+', '-'])) => None,
            () if self.size.is_some() && !is_sized => None,
            () if count > self.rows.len() => {
                (has_leading_zero && words().all(|word| word.len() > 1)).then_some(Evidence::Groups)
            }
            () if has_leading_zero && words().all(|word| word.len() > 1) => Some(Evidence::Certain),
            () if words().any(|word| word.len() != width) => None,
            () => Some(if is_sized { Evidence::Certain } else { Evidence::Column }),
        }
    }

    pub(super) fn read(&self, text: &Text<'_>) -> Result<Reading> {
        let (mut entries, mut ncols) = (Entries::default(), 0);
        for (index, row) in self.rows.iter().enumerate() {
            text.reach(row)?;
            let start = entries.len();
            for symbol in row.bytes().filter(|symbol| !symbol.is_ascii_whitespace()) {
                entries.push(Number::Word(if symbol == b'-' { -1 } else { (symbol != b'0').into() }))?;
            }
            ncols = check_width(text, row, (index, ncols), entries.len() - start)?;
        }
        let nrows = self.rows.len();
        if let Some(size) = self.size {
            let stated = size.split_ascii_whitespace().cycle().take(2).map(|word| word.parse().ok());
            if !stated.eq([Some(nrows), Some(ncols)]) {
                return Err(text
                    .error(size, format!("the rows make a {nrows}×{ncols} matrix, which is not this size")));
            }
        }
        Ok(Reading::new(vec![entries.by_rows(nrows, ncols)?], self.notes.clone()))
    }
}

/// Reads a text that is known to be such rows.
pub(super) fn read(text: &Text<'_>) -> Result<Reading> {
    let fault =
        |line: &str| format!("expected a row of `0` and `1`, or of `+` and `-`, but found {}", quote(line));
    Rows::new(text).map_err(|line| text.error(line, fault(line)))?.read(text)
}
