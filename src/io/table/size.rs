//! Plain text that starts with its size: `n` and n² numbers, or `r c` and r·c, perhaps several times.

use super::grid::Row;
use crate::io::entries::{Entries, push};
use crate::io::text::Text;
use crate::io::{AnyMatrix, Error, Result, limits};

/// Where one matrix starts among the numbers, and its shape.
#[derive(Clone, Copy)]
struct Part {
    start: usize,
    nrows: usize,
    ncols: usize,
}

impl Part {
    fn end(self) -> usize {
        self.start.saturating_add(self.nrows.saturating_mul(self.ncols))
    }
}

/// A division of all the numbers into sizes and entries.
pub(super) struct Sizes(Vec<Part>);

impl Sizes {
    /// Reads `rows`, which hold only numbers, with the kind of size that their first line suggests.
    pub(super) fn new(text: &Text<'_>, rows: &[Row<'_>], entries: &Entries) -> Result<Self> {
        let divide = |size_len| divide(text, rows, entries, size_len);
        let first = &rows[0];
        // FLINT sets the size off by two spaces.
        let flint = first.line.trim().split_once("  ").is_some_and(|(size, _)| size.split(' ').count() == 2);
        match first.len {
            1 if rows.iter().all(|row| row.len == 1) => divide(1).or_else(|error| divide(2).or(Err(error))),
            1 => divide(1),
            2 if rows.len() == 1 => divide(2).or_else(|error| divide(1).or(Err(error))),
            2 => divide(2),
            _ if flint => divide(2),
            _ => divide(2).or_else(|error| divide(1).or(Err(error))),
        }
    }

    /// Whether the first line looks like a size, whatever follows it.
    pub(super) fn are_likely(rows: &[Row<'_>], entries: &Entries) -> bool {
        let first = &rows[0];
        let size = |index| (index < first.len).then(|| entries.get(first.start + index).count()).flatten();
        let second = rows.get(1).map(Row::width);
        let shaped = match first.len {
            1 => second > Some(1),
            2 => second > Some(2) && size(1) == second,
            len => len > 3 && second.is_none() && size(0) == size(1),
        };
        shaped && first.is_numeric() && size(0).is_some()
    }

    /// Whether the size shares its line with entries, although there are other lines.
    pub(super) fn shares_its_line(&self, rows: &[Row<'_>]) -> bool {
        rows.len() > 1 && self.0[0].start < rows[0].start + rows[0].len
    }

    pub(super) fn matrices(&self, mut entries: Entries) -> Result<Vec<AnyMatrix>> {
        if let [part] = self.0[..] {
            entries.keep(std::iter::once(part.start..part.end()));
            return Ok(vec![entries.by_rows(part.nrows, part.ncols)?]);
        }
        let matrix = |part: &Part| {
            entries.select(std::iter::once(part.start..part.end()))?.by_rows(part.nrows, part.ncols)
        };
        self.0.iter().map(matrix).collect()
    }
}

/// Each size is `size_len` numbers at the start of a line.
fn divide(text: &Text<'_>, rows: &[Row<'_>], entries: &Entries, size_len: usize) -> Result<Sizes> {
    let mut parts: Vec<Part> = Vec::new();
    let mut at = rows[0].start;
    while at < entries.len() {
        let row = &rows[rows.partition_point(|row| row.start <= at) - 1];
        let size = |index| (index < entries.len()).then(|| entries.get(index).count()).flatten();
        let sizes = size(at).zip(size(at + size_len - 1));
        let closing = at + size_len == entries.len() && sizes == Some((0, 0));
        if closing && !parts.is_empty() && (row.start == at || rows.len() == 1) {
            break;
        }
        // A later size stands alone on its line if the first does.
        let placed = row.start == at && (row.len == size_len || rows[0].len != size_len);
        let Some((nrows, ncols)) =
            sizes.filter(|&(nrows, ncols)| placed && (closing || nrows.min(ncols) > 0))
        else {
            return Err(match parts.last() {
                Some(part) => miscount(text, row.line, *part, entries.len()),
                None => text.error(row.line, "expected a size: `n`, or `rows columns`"),
            });
        };
        if nrows.max(ncols) > limits::ORDER {
            return Err(
                text.error(row.line, format!("the size is too large: the limit is {}", limits::ORDER))
            );
        }
        let part = Part { start: at + size_len, nrows, ncols };
        if part.end() > entries.len() {
            return Err(miscount(text, text.end(), part, entries.len()));
        }
        push(&mut parts, part)?;
        at = part.end();
    }
    Ok(Sizes(parts))
}

fn miscount(text: &Text<'_>, at: &str, part: Part, end: usize) -> Error {
    let Part { start, nrows, ncols } = part;
    let (expected, found) = (crate::io::error::entries(part.end() - start), end - start);
    let cause = if part.end() > end { ": some are missing" } else { "" };
    text.error(at, format!("expected {expected} for the size {nrows}×{ncols}, but found {found}{cause}"))
}
