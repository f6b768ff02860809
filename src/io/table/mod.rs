//! Tables: one line a row.
//!
//! `display` takes out what is no row, `cells` and `locale` find how cells are written, and `grid` reads
//! each line once. Then `size` and `labels` decide which of the numbers are entries.

mod cells;
mod display;
mod grid;
mod labels;
mod locale;
mod size;

use super::entries::Entries;
use super::matrix::Storage;
use super::text::Text;
use super::{AnyMatrix, Error, Reader, Reading, Result, Setting};
use cells::Separator;
use display::Lines;
use grid::{Dialect, Row};
use labels::{Layout, Sheet};
use size::Sized;

pub(super) fn read(text: &Text<'_>, reader: &Reader) -> Result<Reading> {
    let table = Lines::new(text)?;
    let (separator, other) = match table.separator {
        Some(separator) => (separator, None),
        None => Separator::candidates(&table.lines, reader.format),
    };
    let attempt = |separator, reader: &Reader| match table.blocks()[..] {
        [lines] => read_block(text, &table, lines, separator, reader),
        ref blocks => {
            let reader = reader.rectangular(true).size_line(false);
            side_by_side(text, blocks, |lines| read_block(text, &table, lines, Separator::SPACE, &reader))
        }
    };
    attempt(separator, reader).or_else(|error| {
        let Some(other) = other.filter(|_| error.as_computation().is_none()) else { return Err(error) };
        // The second separator must make a square. `1,2` is two numbers unless the user has said otherwise.
        let convincing = |reading: &Reading| reader.decimal_mark.is_some() || reading.matrices[0].ncols() > 1;
        match attempt(other, &reader.rectangular(false)) {
            Ok(reading) if convincing(&reading) => Ok(reading),
            Err(doubt) if table.lines.len() == 1 && doubt.setting() == Some(Setting::DecimalMark) => {
                Err(doubt)
            }
            _ => Err(error),
        }
    })
}

fn read_block<'a>(
    text: &'a Text<'a>,
    table: &'a Lines<'a>,
    lines: &[&'a str],
    separator: Separator,
    reader: &Reader,
) -> Result<Reading> {
    let lines = &without_margin(lines, separator);
    let mark = reader.decimal_mark.map_or_else(|| locale::decimal_mark(text, lines, separator), Ok)?;
    let (rows, entries) = Dialect { text, separator, mark, scale: table.scale.as_ref() }.scan(lines)?;
    if rows.is_empty() {
        return Err(text.error(text.end(), "there is no matrix: expected numbers"));
    }
    let (first, second) = choose(&Sheet { text, rows: &rows, entries: &entries, separator, reader })?;
    let alternative =
        second.map(|(setting, plan)| Ok::<_, Error>((setting, plan.read(text, entries.clone())?.into())));
    Ok(Reading { alternative: alternative.transpose()?, ..first.read(text, entries)? })
}

/// The lines without the empty columns on the left that a spreadsheet may have.
fn without_margin<'a>(lines: &[&'a str], separator: Separator) -> Vec<&'a str> {
    let filled = lines.iter().filter_map(|line| separator.cells(line).position(|cell| !cell.is_empty()));
    let mut margin = None;
    for empty in filled {
        margin = Some(empty.min(margin.unwrap_or(empty)));
        if empty == 0 {
            break;
        }
    }
    let strip = |&line: &&'a str| (0..margin.unwrap_or(0)).try_fold(line, |line, _| separator.split(line).1);
    lines.iter().filter_map(strip).collect()
}

/// Which numbers of a table are entries.
enum Plan<'r, 'a> {
    Table(Layout<'r, 'a>),
    Sized(Layout<'r, 'a>, Sized),
}

impl Plan<'_, '_> {
    fn read(&self, text: &Text<'_>, entries: Entries) -> Result<Reading> {
        match self {
            Self::Table(layout) => {
                Ok(Reading::new(vec![layout.body.matrix(text, entries)?], layout.notes(text)))
            }
            Self::Sized(layout, sized) => {
                let mut notes =
                    Layout { header: None, title: layout.title.or(layout.header), ..*layout }.notes(text);
                if sized.is_inline(layout.body.rows) {
                    notes.push(format!(
                        "the size at the start of line {}",
                        text.line_number(layout.body.rows[0].line)
                    ));
                }
                Ok(Reading::new(sized.matrices(entries)?, notes))
            }
        }
    }
}

/// The plan to follow and, if any shape will do, a second one that makes as much sense.
fn choose<'r, 'a>(sheet: &Sheet<'r, 'a, '_>) -> Result<(Plan<'r, 'a>, Option<(Setting, Plan<'r, 'a>)>)> {
    let Sheet { text, reader, entries, separator, .. } = *sheet;
    let layout = sheet.by_words();
    let rows = layout.body.rows;
    let numeric = rows.iter().all(Row::is_numeric);
    let sized = || Sized::new(text, rows, entries);
    if reader.size_line == Some(true) {
        let fault = rows.iter().find_map(|row| row.label().or(row.fault()));
        fault.map_or(Ok(()), |(cell, flaw)| Err(text.flawed(cell, flaw)))?;
        return Ok((Plan::Sized(layout, sized()?), None));
    }
    let square = layout.body.shape(text).is_ok_and(|(nrows, ncols)| nrows == ncols);
    let may_have_size = numeric && !square && reader.size_line.is_none() && !layout.body.labelled && reader.header != Some(true)
        // In a delimited file, a size has a line to itself.
        && (separator == Separator::SPACE || rows[0].len <= 2 && rows.len() > 1);
    let size = may_have_size.then(sized);
    let (layout, size_error) = match size {
        Some(Ok(sized)) if !reader.rectangular || layout.body.shape(text).is_err() => {
            return Ok((Plan::Sized(layout, sized), None));
        }
        Some(Ok(sized)) if !sized.is_inline(rows) => {
            return Ok((Plan::Table(layout), Some((Setting::SizeLine, Plan::Sized(layout, sized)))));
        }
        size => (
            sheet.with_numeric_header(layout),
            size.and_then(Result::err).filter(|_| Sized::is_likely(rows, entries, separator)),
        ),
    };
    let shaped = layout.and_then(|layout| Ok((layout, layout.body.shape(text)?)));
    let (layout, (nrows, ncols)) = match (shaped, size_error) {
        (Ok(shaped), _) if reader.rectangular || shaped.1.0 == shaped.1.1 => shaped,
        (_, Some(error)) => return Err(error),
        (shaped, None) => shaped.map_err(|error| first_fault(text, rows, error))?,
    };
    let other = (nrows != ncols).then(|| sheet.with_counting_labels(layout, (nrows, ncols))).flatten();
    if nrows == ncols || reader.rectangular {
        return Ok((Plan::Table(layout), other.map(|(setting, layout)| (setting, Plan::Table(layout)))));
    }
    match other.filter(|(_, other)| other.body.shape(text).is_ok_and(|(nrows, ncols)| nrows == ncols)) {
        Some((_, other)) => Ok((Plan::Table(other), None)),
        None => {
            let error =
                text.error(layout.body.rows[0].line, crate::Error::NotSquare { rows: nrows, cols: ncols });
            Err(match () {
                () if nrows == ncols + 1 && layout.header.is_none() => error.settled_by(Setting::Header),
                () if ncols == nrows + 1 && !layout.body.labelled => error.settled_by(Setting::RowLabels),
                () => error,
            })
        }
    }
}

/// A cell that is no number says more than a ragged row above it, which may be only a size line.
fn first_fault(text: &Text<'_>, rows: &[Row<'_>], error: Error) -> Error {
    let sized = rows[0].is_numeric() && rows[0].len <= 2;
    let fault = rows.iter().find_map(|row| row.label().filter(|_| sized).or(row.fault()));
    fault.filter(|_| rows[0].is_numeric()).map_or(error, |(cell, flaw)| text.flawed(cell, flaw))
}

/// Joins the blocks of columns that `read` gives.
fn side_by_side(
    text: &Text<'_>,
    blocks: &[&[&str]],
    read: impl Fn(&[&str]) -> Result<Reading>,
) -> Result<Reading> {
    let readings = blocks.iter().map(|lines| read(lines)).collect::<Result<Vec<_>>>()?;
    let parts: Vec<&AnyMatrix> = readings.iter().map(|reading| &reading.matrices[0]).collect();
    let nrows = parts[0].nrows();
    if let Some((part, lines)) = parts.iter().zip(blocks).find(|(part, _)| part.nrows() != nrows) {
        return Err(text.error(
            lines[0],
            format!("expected {nrows} rows in this block of columns, but found {}", part.nrows()),
        ));
    }
    let mut entries = Entries::default();
    for (row, part) in (0..nrows).flat_map(|row| parts.iter().map(move |part| (row, part))) {
        match &part.0 {
            Storage::Words(a) => {
                a.row(row).iter().try_for_each(|&x| entries.push(super::number::Number::Word(x)))?
            }
            Storage::Dense(a) => a.row(row).iter().try_for_each(|x| entries.push(x.clone().into()))?,
            Storage::Sparse(_) => unreachable!("a table is dense"),
        }
    }
    let matrix = entries.by_rows(nrows, parts.iter().map(|part| part.ncols()).sum())?;
    Ok(Reading::new(vec![matrix], readings[0].notes.clone()))
}
