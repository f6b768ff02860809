//! Workbooks. Each sheet becomes CSV, one line a row, so that the rules of a table apply to it.

use std::fmt::Write;
use std::io::Cursor;

use calamine::{Data, DataRef, Ods, Reader, SheetType, SheetVisible, Xlsx};
use quick_xml::events::Event;

use super::archive::{Archive, damaged};
use crate::io::entries::push;
use crate::io::parts::{Content, Part};
use crate::io::{Error, Result, decode};
use crate::memory;

pub(super) const XLSX_INDEX: &str = "xl/workbook.xml";
pub(super) const ODS_CONTENT: &str = "content.xml";

/// The row, the column and the value of a cell that is not empty.
type Cell = (u32, u32, Data);

pub(super) fn xlsx(archive: &mut Archive<'_>) -> Result<Vec<Part>> {
    // Libraries that write formulas store 0 or nothing as their values, and ask for a calculation.
    let index = String::from_utf8_lossy(&archive.member(XLSX_INDEX)?).into_owned();
    let is_stale = ["1", "true"].iter().any(|flag| index.contains(&format!("fullCalcOnLoad=\"{flag}\"")));
    // Each cell gets a copy of the text that it shares with others.
    let copied = std::cell::Cell::new(0u64);
    sheets(Xlsx::new(Cursor::new(archive.bytes)).map_err(damaged)?, |workbook, name| {
        let (mut reader, mut cells) = (workbook.worksheet_cells_reader(name).map_err(damaged)?, Vec::new());
        while let Some(cell) = reader.next_cell_with_formula_metadata().map_err(damaged)? {
            let is_zero_or_none = matches!(cell.value, DataRef::Empty | DataRef::Float(0.0));
            if cell.formula.is_some() && (cell.value == DataRef::Empty || is_stale && is_zero_or_none) {
                return Err(uncalculated());
            }
            if let DataRef::SharedString(text) = cell.value {
                copied.set(copied.get() + text.len() as u64);
                decode::check_unpacked_size(copied.get())?;
            }
            push(&mut cells, (cell.pos.0, cell.pos.1, cell.value.into()))?;
        }
        Ok(cells)
    })
}

pub(super) fn ods(archive: &mut Archive<'_>) -> Result<Vec<Part>> {
    check_extent(&String::from_utf8_lossy(&archive.member(ODS_CONTENT)?))?;
    sheets(Ods::new(Cursor::new(archive.bytes)).map_err(damaged)?, |workbook, name| {
        let values = workbook.worksheet_range(name).map_err(damaged)?;
        let formulas = workbook.worksheet_formula(name).map_err(damaged)?;
        let place = |start: Option<(u32, u32)>, row: usize, col: usize| {
            start.map_or((0, 0), |(top, left)| (top + row as u32, left + col as u32))
        };
        let lacks_value = |(row, col, _)| {
            values.get_value(place(formulas.start(), row, col)).is_none_or(|value| *value == Data::Empty)
        };
        if formulas.used_cells().any(lacks_value) {
            return Err(uncalculated());
        }
        let cell = |(row, col, value): (_, _, &Data)| {
            let (row, col) = place(values.start(), row, col);
            (row, col, value.clone())
        };
        Ok(values.used_cells().map(cell).collect())
    })
}

fn uncalculated() -> Error {
    Error::new("a formula has no stored value: open the workbook in a spreadsheet program, and save it")
}

/// A few bytes of `.ods` can repeat a cell a million times, and `calamine` stores each copy.
fn check_extent(content: &str) -> Result<()> {
    const CELL_BYTES: u64 = 128;
    // `calamine` drops what lies past these, without an error.
    const ROWS: u64 = 1 << 20;
    const COLUMNS: u64 = 1 << 14;
    let mut reader = quick_xml::Reader::from_str(content);
    let [mut row, mut col, mut height, mut width, mut copies, mut cell_copies, mut bytes] = [0u64; 7];
    loop {
        let (event, length) = (reader.read_event().map_err(damaged)?, |len: usize| len as u64);
        let added = match &event {
            Event::Eof => break,
            Event::Text(text) => cell_copies.saturating_mul(length(text.len())),
            Event::Start(tag) | Event::Empty(tag) => {
                let has = |key: &str| tag.try_get_attribute(key).ok().flatten();
                let repeats =
                    |key| has(key).and_then(|count| count.value.parse::<u32>().ok()).map_or(1, u64::from);
                match tag.local_name().into_inner() {
                    "table" => (row, height, width) = (0, 0, 0),
                    "table-row" => {
                        copies = repeats("table:number-rows-repeated");
                        (row, col) = (row + copies, 0);
                    }
                    "table-cell" | "covered-table-cell" => {
                        col += repeats("table:number-columns-repeated");
                        cell_copies = copies.saturating_mul(repeats("table:number-columns-repeated"));
                    }
                    _ => {}
                }
                if !tag.attributes_raw().contains("value") && has("table:formula").is_none() {
                    continue;
                }
                if row > ROWS || col > COLUMNS {
                    let limit = format!("{ROWS} rows and {COLUMNS} columns");
                    return Err(Error::new(format!("a sheet is too large: the limit is {limit}")));
                }
                let before = height.saturating_mul(width);
                (height, width) = (height.max(row), width.max(col));
                let cells = height.saturating_mul(width) - before;
                cells.saturating_mul(CELL_BYTES).saturating_add(cell_copies.saturating_mul(length(tag.len())))
            }
            _ => 0,
        };
        bytes = bytes.saturating_add(added);
    }
    decode::check_unpacked_size(bytes / 4)?;
    Ok(memory::ensure((bytes / 4) as usize, 4)?)
}

fn sheets<'a, W: Reader<Cursor<&'a [u8]>>>(
    mut workbook: W,
    cells: impl Fn(&mut W, &str) -> Result<Vec<Cell>>,
) -> Result<Vec<Part>> {
    let listed = workbook.sheets_metadata().to_vec();
    let part = |sheet: calamine::Sheet| {
        let content = match sheet.typ {
            SheetType::WorkSheet => cells(&mut workbook, &sheet.name).and_then(csv),
            _ => Ok(Content::Other),
        };
        Part { is_hidden: sheet.visible != SheetVisible::Visible, ..Part::new(&sheet.name, content) }
    };
    Ok(listed.into_iter().map(part).collect())
}

fn csv(mut cells: Vec<Cell>) -> Result<Content> {
    cells.retain(|(_, _, value)| *value != Data::Empty);
    cells.sort_by_key(|&(row, col, _)| (row, col));
    let Some(width) = cells.iter().map(|&(_, col, _)| col).max() else { return Ok(Content::Other) };
    let (mut text, mut line) = (String::new(), 0);
    for row in cells.chunk_by(|a, b| a.0 == b.0) {
        let longest = |(_, _, value): &Cell| if let Data::String(text) = value { text.len() + 2 } else { 32 };
        let more =
            u64::from(row[0].0 - line) + u64::from(width) + row.iter().map(longest).sum::<usize>() as u64;
        decode::check_unpacked_size(text.len() as u64 + more)?;
        text.try_reserve(more as usize).map_err(|_| crate::Error::OutOfMemory { bytes: more })?;
        text.extend((line..row[0].0).map(|_| '\n'));
        let mut column = 0;
        for (index, (_, col, value)) in row.iter().enumerate() {
            if index > 0 && *col == column {
                return Err(damaged("a cell is given twice"));
            }
            text.extend((column..*col).map(|_| ','));
            write_cell(&mut text, value).expect("a string takes any text");
            column = *col;
        }
        text.extend((column..width).map(|_| ','));
        line = row[0].0;
    }
    Ok(Content::Sheet(text))
}

fn write_cell(out: &mut String, value: &Data) -> std::fmt::Result {
    const LONGEST_PLAIN: f64 = 1e15;
    match value {
        // The shortest decimal that gives the stored float is the one that was typed. With an exponent,
        // no decimal comma in a cell of text can make its point group thousands.
        Data::Float(x) if x.fract() != 0.0 || x.abs() >= LONGEST_PLAIN => write!(out, "{x:e}"),
        Data::DateTime(date) => {
            let (year, month, day, hour, minute, second, _) = date.to_ymd_hms_milli();
            write!(out, "{year:04}-{month:02}-{day:02} {hour:02}:{minute:02}:{second:02}")
        }
        Data::Float(_) | Data::Int(_) | Data::Bool(_) => write!(out, "{value}"),
        _ => {
            let text = decode::plain_characters(&value.to_string());
            write!(out, "\"{}\"", text.replace('"', "'").replace(char::is_control, " "))
        }
    }
}
