//! Tables: one line a row.
//!
//! `display` takes out what is no row, `cells` and `locale` find how cells are written, and `grid` reads
//! each line once. Then `plan` decides which of the numbers are entries.

mod cells;
mod display;
mod grid;
mod labels;
mod layout;
mod locale;
mod look;
mod plan;
mod size;

use super::entries::Entries;
use super::text::Text;
use super::{AnyMatrix, Error, Reader, Reading, Result, Setting};
pub(super) use cells::Separator;
use display::Lines;
pub(super) use grid::Dialect;
use layout::Sheet;
pub(super) use locale::decimal_mark;

pub(super) fn read(text: &Text<'_>, reader: &Reader) -> Result<Reading> {
    let table = Lines::new(text, reader)?;
    let (separator, other) = match table.separator {
        Some(separator) => (separator, None),
        None => Separator::candidates(&table.lines, reader),
    };
    let [lines] = table.blocks()[..] else {
        return side_by_side(text, &table, reader);
    };
    read_block(text, &table, lines, separator, reader).or_else(|error| {
        let Some(other) = other.filter(|_| error.as_computation().is_none()) else { return Err(error) };
        // The second separator must make a square, and more than one number: `1,2` is no 1.2.
        match read_block(text, &table, lines, other, &reader.rectangular(false)) {
            Ok(reading) if reading.matrices[0].ncols() > 1 => Ok(reading),
            Err(doubt) if lines.len() == 1 && doubt.setting() == Some(Setting::DecimalMark) => Err(doubt),
            _ => Err(error),
        }
    })
}

fn read_block(
    text: &Text<'_>,
    table: &Lines<'_>,
    lines: &[&str],
    separator: Separator,
    reader: &Reader,
) -> Result<Reading> {
    let lines = &separator.without_margin(lines);
    let mark = reader.decimal_mark.map_or_else(|| decimal_mark(text, lines, separator), Ok)?;
    let (rows, entries) = Dialect { text, separator, mark, scale: table.scale.as_ref() }.scan(lines)?;
    if rows.is_empty() {
        return Err(no_matrix(text));
    }
    let (plan, other) = Sheet { text, rows: &rows, entries: &entries, separator, reader }.choose()?;
    let alternative = match other {
        Some((setting, other)) => {
            Some((setting, other.follow(text, entries.select(std::iter::once(0..entries.len()))?)?.into()))
        }
        None => None,
    };
    Ok(Reading { alternative, ..plan.follow(text, entries)? })
}

fn no_matrix(text: &Text<'_>) -> Error {
    text.error(text.end(), "there is no matrix: expected rows of numbers")
}

/// Joins the blocks of columns into which a wide matrix was wrapped.
fn side_by_side(text: &Text<'_>, table: &Lines<'_>, reader: &Reader) -> Result<Reading> {
    let reader = reader.rectangular(true).size_line(false);
    // Blocks that no `Columns` line announces were found by their labels.
    let reader = if table.breaks.is_empty() { reader.header(true).row_labels(true) } else { reader };
    let (mut parts, mut notes) = (Vec::<AnyMatrix>::new(), None);
    for lines in table.blocks() {
        let mut reading = read_block(text, table, lines, Separator::SPACE, &reader)?;
        let found = reading.matrices[0].nrows();
        if let Some(expected) = parts.first().map(AnyMatrix::nrows).filter(|&nrows| nrows != found) {
            let message = format!("expected {expected} rows in this block of columns, but found {found}");
            return Err(text.error(lines[0], message));
        }
        parts.append(&mut reading.matrices);
        notes.get_or_insert(reading.notes);
    }
    let (nrows, ncols) = (parts[0].nrows(), parts.iter().map(AnyMatrix::ncols).sum());
    let mut entries = Entries::default();
    for row in 0..nrows {
        parts.iter().try_for_each(|part| entries.push_row(part, row))?;
    }
    Ok(Reading::new(vec![entries.by_rows(nrows, ncols)?], notes.unwrap_or_default()))
}
