//! Tables: one line a row.
//!
//! `comments` and `display` take out what is no row, `cells` and `locale` find how cells are written, and `grid` reads
//! each line once. Then `plan` decides which of the numbers are entries.

mod cells;
mod comments;
mod display;
mod evidence;
mod grid;
mod labels;
mod layout;
mod locale;
mod plan;
mod size;

use super::entries::Entries;
use super::number::Flaw;
use super::text::Text;
use super::{AnyMatrix, Error, Reader, Reading, Result, Setting};
pub(super) use cells::{Separator, looks_numeric};
use display::Lines;
pub(super) use grid::Dialect;
use layout::Sheet;
pub(super) use locale::decimal_mark;

pub(super) fn read(text: &Text<'_>, reader: &Reader) -> Result<Reading> {
    comments::read(text, reader, |lines| read_lines(text, lines, reader))
}

fn read_lines<'a>(text: &Text<'a>, lines: &[&'a str], reader: &Reader) -> Result<Reading> {
    let table = Lines::new(text, lines, reader)?;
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
    let is_name = |cell: &str| {
        cell.starts_with(|c: char| c.is_alphabetic() || matches!(c, '#' | '%'))
            && text.grammar.exact(cell).err() == Some(Flaw::Word)
    };
    let (accounting, spacers) = (!is_numbered(lines, separator), &separator.spacers(lines, is_name));
    let dialect = Dialect { text, separator, mark, scale: table.scale.as_ref(), accounting, spacers };
    let (rows, entries) = dialect.scan(lines)?;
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
    let mut reading = Reading { alternative, ..plan.follow(text, entries)? };
    // Runs of tabs also align columns.
    let is_aligned = separator == Separator::TAB && lines.iter().any(|line| line.contains("\t\t"));
    reading.notes.extend((!spacers.is_empty() && !is_aligned).then(|| "the columns without numbers".into()));
    Ok(reading)
}

/// Whether `(1)`, `(2)`, … number the rows or the columns, and so are no negative amounts.
fn is_numbered(lines: &[&str], separator: Separator) -> bool {
    const HEADER_LINES: usize = 4;
    fn counts<'a>(cells: impl Iterator<Item = &'a str>) -> bool {
        let cells = cells.skip_while(|cell| !looks_numeric(cell));
        let count = |(cell, count): (&str, usize)| {
            (cells::in_parentheses(cell)?.parse() == Ok(count)).then_some(count)
        };
        cells.zip(1..).try_fold(0, |_, pair| count(pair)).is_some_and(|last| last > 1)
    }
    counts(lines.iter().filter_map(|line| separator.cells(line).next()))
        || lines.iter().take(HEADER_LINES).any(|line| counts(separator.cells(line)))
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
