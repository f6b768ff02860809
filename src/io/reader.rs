//! The options of reading, and the choice of a format.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::text::Text;
use super::{
    AnyMatrix, Error, Numbers, Result, Setting, decode, latex, market, nested, npy, octave, sms, table,
};
use crate::matrix::Source;

/// Reads the one matrix in a file of any format, as [`Reader::read_one`] does.
///
/// # Errors
/// Those of opening the file, and those of [`Reader::read_one`].
pub fn read(path: impl AsRef<Path>) -> Result<AnyMatrix> {
    Reader::new().read_one(File::open(path)?)
}

/// A format that can be read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Format {
    /// One line a row, with any separator.
    Table,
    /// A table whose cells are separated by commas or semicolons.
    Csv,
    /// A table whose cells are separated by tabs.
    Tsv,
    /// Brackets: JSON, and the literals and printed forms of programming languages.
    Nested,
    /// A LaTeX matrix or array.
    Latex,
    /// Matrix Market.
    MatrixMarket,
    /// SMS triples.
    Sms,
    /// What Octave's `save` writes.
    Octave,
    /// NumPy's binary `.npy`.
    Npy,
}

/// The character before the decimals in a table. The other one may group thousands.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// How to read. By default the format and the layout are recognised by content, numbers are exact, and
/// every matrix must be square.
///
/// ```
/// use exact_det::io::Reader;
///
/// let reading = Reader::new().read(",a,b\nx,1,2\ny,3,4".as_bytes())?;
/// assert_eq!(reading.matrices[0].nrows(), 2);
/// assert_eq!(reading.notes, ["the column labels on line 1", "the row labels"]);
/// # Ok::<(), exact_det::io::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default)]
#[must_use]
pub struct Reader {
    pub(super) format: Option<Format>,
    pub(super) numbers: Numbers,
    pub(super) rectangular: bool,
    pub(super) decimal_mark: Option<DecimalMark>,
    pub(super) size_line: Option<bool>,
    pub(super) header: Option<bool>,
    pub(super) row_labels: Option<bool>,
}

/// What an input holds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reading {
    /// The matrices, in order. There is at least one.
    pub matrices: Vec<AnyMatrix>,
    /// What was skipped, for people to read: "the title on line 1".
    pub notes: Vec<String>,
    /// Only with [`Reader::rectangular`]: the input was read as a plain table, but it also makes sense
    /// with this setting on, and then holds this.
    pub alternative: Option<(Setting, Box<Reading>)>,
}

impl Reading {
    pub(super) fn new(matrices: Vec<AnyMatrix>, notes: Vec<String>) -> Self {
        Self { matrices, notes, alternative: None }
    }

    pub(super) fn of(matrix: AnyMatrix) -> Self {
        Self::new(vec![matrix], Vec::new())
    }

    /// The only matrix, in the square reading if there is one.
    pub(super) fn into_one(self) -> Result<AnyMatrix> {
        let square = |other: &[AnyMatrix]| other.iter().all(|matrix| matrix.order().is_ok());
        let other = self.alternative.map(|(_, other)| other.matrices).filter(|other| square(other));
        match <[AnyMatrix; 1]>::try_from(other.unwrap_or(self.matrices)) {
            Ok([matrix]) => Ok(matrix),
            Err(several) => Err(Error::new(format!("expected one matrix, but found {}", several.len()))),
        }
    }
}

impl Reader {
    /// The defaults.
    pub fn new() -> Self {
        Self::default()
    }

    /// Reads this format only.
    pub fn format(self, format: impl Into<Option<Format>>) -> Self {
        Self { format: format.into(), ..self }
    }

    /// What a written number stands for.
    pub fn numbers(self, numbers: Numbers) -> Self {
        Self { numbers, ..self }
    }

    /// Whether a matrix may have any shape. Then `2 2`, `1 2`, `3 4` is a table of three rows, and the
    /// matrix of order 2 is its [`Reading::alternative`].
    pub fn rectangular(self, rectangular: bool) -> Self {
        Self { rectangular, ..self }
    }

    /// The decimal mark of a table, which decides whether `1,234` is about one or about a thousand.
    pub fn decimal_mark(self, mark: impl Into<Option<DecimalMark>>) -> Self {
        Self { decimal_mark: mark.into(), ..self }
    }

    /// Whether a table starts with its size, `n` or `rows columns`.
    pub fn size_line(self, present: impl Into<Option<bool>>) -> Self {
        Self { size_line: present.into(), ..self }
    }

    /// Whether the first row of a table holds the labels of the columns.
    pub fn header(self, present: impl Into<Option<bool>>) -> Self {
        Self { header: present.into(), ..self }
    }

    /// Whether the first column of a table holds the labels of the rows.
    pub fn row_labels(self, present: impl Into<Option<bool>>) -> Self {
        Self { row_labels: present.into(), ..self }
    }

    /// Reads all of `source`. Inside [`Options::run`](crate::Options::run) it reports progress and can be
    /// cancelled.
    ///
    /// # Errors
    /// If `source` fails, holds no matrix, holds anything but finite real numbers where entries belong,
    /// or is past a limit.
    pub fn read(&self, source: impl Read) -> Result<Reading> {
        let reading = self.parse(decode::read_bytes(source)?)?;
        if !self.rectangular {
            reading.matrices.iter().try_for_each(|matrix| matrix.order().map(drop))?;
        }
        Ok(reading)
    }

    /// Reads the one matrix in `source`: a square one if it can be read so, and else one of any shape.
    ///
    /// # Errors
    /// Those of [`read`](Self::read), and if there are several matrices.
    pub fn read_one(&self, source: impl Read) -> Result<AnyMatrix> {
        self.rectangular(true).read(source)?.into_one()
    }

    fn parse(&self, bytes: Vec<u8>) -> Result<Reading> {
        if self.format.map_or(bytes.starts_with(npy::MAGIC), |format| format == Format::Npy) {
            return npy::read(&bytes, self.numbers).map(Reading::of);
        }
        self.parse_text(&Text::new(&decode::text(bytes)?, self.numbers))
    }

    pub(super) fn parse_text(&self, text: &Text<'_>) -> Result<Reading> {
        text.check_not_empty()?;
        match self.format.unwrap_or_else(|| recognise(text.all)) {
            Format::MatrixMarket => market::read(text).map(Reading::of),
            Format::Sms => sms::read(text).map(Reading::of),
            Format::Octave => octave::read(text),
            Format::Latex => latex::read(text),
            Format::Nested => nested::read(text),
            _ => table::read(text, self),
        }
    }
}

pub(super) fn recognise(text: &str) -> Format {
    type Test = fn(&str) -> bool;
    const TESTS: [(Test, Format); 5] = [
        (market::recognise, Format::MatrixMarket),
        (octave::recognise, Format::Octave),
        (sms::recognise, Format::Sms),
        (latex::recognise, Format::Latex),
        (nested::recognise, Format::Nested),
    ];
    TESTS.iter().find(|(test, _)| test(text)).map_or(Format::Table, |&(_, format)| format)
}
