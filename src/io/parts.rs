//! Files that hold several named things: the sheets of a workbook, and saved variables.

use super::text::Text;
use super::{AnyMatrix, Error, Format, Reader, Reading, Result, Setting, complex, quote, table};

/// Messages list this many names.
const LISTED: usize = 10;

pub(super) struct Part {
    pub(super) name: String,
    /// A fault counts only if the part is wanted.
    pub(super) content: Result<Content>,
    pub(super) is_hidden: bool,
}

pub(super) enum Content {
    Matrix(AnyMatrix),
    /// The cells of a sheet as CSV, one line a row.
    #[cfg_attr(not(feature = "io-full"), expect(dead_code))]
    Sheet(String),
    /// Text, a chart, an empty sheet or the like.
    Other,
}

impl Part {
    pub(super) fn new(name: &str, content: Result<Content>) -> Self {
        Self { name: name.into(), content, is_hidden: false }
    }
}

/// What was made of the parts, with the name of each, and the notes on those that were skipped.
pub(super) struct Gathered<T> {
    pub(super) found: Vec<(String, T)>,
    pub(super) notes: Vec<String>,
}

/// Calls `read` on the part that is `wanted`, or else on each that is not hidden. It returns `None` for a
/// part that holds no numbers.
pub(super) fn gather<T>(
    parts: Vec<Part>,
    wanted: Option<&str>,
    read: impl Fn(&Content) -> Result<Option<T>>,
) -> Result<Gathered<T>> {
    let names: Vec<_> = parts.iter().take(LISTED).map(|part| quote(&part.name)).collect();
    let names = names.join(", ") + if parts.len() > LISTED { ", …" } else { "" };
    if let Some(name) = wanted.filter(|&name| parts.iter().all(|part| part.name != name)) {
        return Err(Error::new(format!("there is no {} among {names}", quote(name))));
    }
    let is_choice = wanted.is_none() && parts.len() > 1;
    let mut gathered = Gathered { found: Vec::new(), notes: Vec::new() };
    for Part { name, content, is_hidden } in parts {
        if wanted.is_some_and(|wanted| wanted != name) {
            continue;
        }
        if is_hidden && is_choice {
            gathered.notes.push(format!("the hidden sheet {}", quote(&name)));
            continue;
        }
        match content.and_then(|content| read(&content).map_err(|error| in_cell(error, &content))) {
            Ok(Some(found)) => gathered.found.push((name, found)),
            Ok(None) => gathered.notes.push(format!("{}, which is no matrix", quote(&name))),
            Err(error) if is_choice && error.setting().is_none() => {
                return Err(error.within(format!("{} (of {names})", quote(&name))).settled_by(Setting::Name));
            }
            Err(error) => return Err(error.within(quote(&name))),
        }
    }
    if gathered.found.is_empty() {
        let place = wanted.map_or(if names.is_empty() { "the file".into() } else { names }, quote);
        return Err(Error::new(format!("there is no matrix in {place}")));
    }
    Ok(gathered)
}

/// Gives a position in a sheet as spreadsheet programs do: `cell B3`.
fn in_cell(error: Error, content: &Content) -> Error {
    let (Content::Sheet(csv), Some((row, column))) = (content, error.position()) else { return error };
    let before: String = csv.lines().nth(row - 1).unwrap_or_default().chars().take(column - 1).collect();
    let col: usize = before.split('"').step_by(2).map(|unquoted| unquoted.matches(',').count()).sum();
    let places: Vec<_> = std::iter::successors(Some(col), |col| (col / 26).checked_sub(1)).collect();
    let letters: String = places.iter().rev().map(|col| char::from(b'A' + (col % 26) as u8)).collect();
    error.unplaced().within(format!("cell {letters}{row}"))
}

pub(super) fn read(parts: Vec<Part>, wanted: Option<&str>, reader: &Reader) -> Result<Reading> {
    let Gathered { mut found, notes } = gather(parts, wanted, |content| {
        let reading = match content {
            Content::Matrix(matrix) => Reading::of(matrix.clone()),
            Content::Sheet(csv) if has_number(&Text::new(csv, reader.numbers)) => {
                let (text, reader) = (&Text::new(csv, reader.numbers), &reader.format(Format::Csv));
                complex::or_complex(table::read(text, reader), text, reader, None)?
            }
            _ => return Ok(None),
        };
        reader.check_shape(reading).map(Some)
    })?;
    if found.len() == 1 {
        let (_, mut reading) = found.remove(0);
        reading.notes.extend(notes);
        return Ok(reading);
    }
    let mut all = Reading::new(Vec::new(), notes);
    for (name, reading) in found {
        if let Some((setting, _)) = reading.alternative {
            return Err(Error::new("the table has two readings").within(quote(&name)).settled_by(setting));
        }
        all.notes.extend(reading.notes.iter().map(|note| format!("{note} of {}", quote(&name))));
        all.names.extend(reading.matrices.iter().map(|_| name.clone()));
        all.matrices.extend(reading.matrices);
    }
    Ok(all)
}

fn has_number(text: &Text<'_>) -> bool {
    let is_number = |cell: &str| table::looks_numeric(cell.trim_end_matches(['i', 'j', ')']));
    text.all.lines().flat_map(|line| table::Separator::COMMA.cells(line)).any(is_number)
}
