//! The options of reading, and what it gives.

use std::fs::File;
use std::io::Read;
use std::path::Path;

use super::binary::{self, npy};
use super::recognise::check_unnamed;
use super::text::Text;
use super::{AnyMatrix, Error, Numbers, Result, Setting, complex, decode, parts};
use crate::matrix::Source;

/// Reads the one matrix in a file of any format, as [`Reader::read_one`] does.
///
/// # Errors
/// Those of opening the file, and those of [`Reader::read_one`].
pub fn read(path: impl AsRef<Path>) -> Result<AnyMatrix> {
    let file = File::open(path)?;
    decode::check_length(&file)?;
    Reader::new().read_one(file)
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
    /// A row, a column and a value on each line, perhaps below a size.
    Triples,
    /// Rows of `0` and `1`, or of `+` and `-`, one character an entry.
    Bits,
    /// Harwell-Boeing and Rutherford-Boeing.
    HarwellBoeing,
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
    pub(super) inside_det: bool,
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
    /// A format in which the input would also make sense, as another matrix.
    pub other_format: Option<Format>,
    /// The sheet or variable that each matrix comes from. Empty unless there are several.
    pub names: Vec<String>,
    /// The bits in the significand of the float type that a text states: 24 for `dtype=float32`.
    pub precision: Option<u32>,
}

impl Reading {
    pub(super) fn new(matrices: Vec<AnyMatrix>, notes: Vec<String>) -> Self {
        Self { matrices, notes, alternative: None, other_format: None, names: Vec::new(), precision: None }
    }

    pub(super) fn of(matrix: AnyMatrix) -> Self {
        Self::new(vec![matrix], Vec::new())
    }

    /// The only matrix, in the square reading if there is one.
    pub(super) fn into_one(self) -> Result<AnyMatrix> {
        let square = |other: &[AnyMatrix]| other.iter().all(|matrix| matrix.order().is_ok());
        // A column such as `10`, `11` is likelier than bits to be the one matrix of any shape.
        let other = self
            .alternative
            .filter(|(setting, other)| *setting != Setting::Format && square(&other.matrices));
        let other = other.map(|(_, other)| other.matrices);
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

    /// Whether `det(…)` or `.det()` may surround a literal, because the caller takes that determinant.
    pub fn inside_det(self, inside_det: bool) -> Self {
        Self { inside_det, ..self }
    }

    /// Reads all of `source`. Inside [`Options::run`](crate::Options::run) it reports progress and can be
    /// cancelled.
    ///
    /// # Errors
    /// If `source` fails, holds no matrix, holds anything but finite numbers where entries belong,
    /// or is past a limit.
    pub fn read(&self, source: impl Read) -> Result<Reading> {
        self.read_named(source, None)
    }

    /// As [`read`](Self::read), but only the sheet or variable with this name, if one is given.
    ///
    /// # Errors
    /// Those of [`read`](Self::read), and if nothing has that name.
    pub fn read_named<'a>(&self, source: impl Read, name: impl Into<Option<&'a str>>) -> Result<Reading> {
        let (bytes, name) = (decode::read_bytes(source)?, name.into());
        if let Some(found) = binary::parts(&bytes, self.numbers) {
            return parts::read(found?, name, self);
        }
        if self.format.map_or(bytes.starts_with(npy::MAGIC), |format| format == Format::Npy) {
            check_unnamed(name)?;
            return self.check_shape(Reading::of(npy::read(&bytes, self.numbers)?));
        }
        let text = decode::text(bytes)?;
        let text = &Text::new(&text, self.numbers);
        let reading = complex::or_complex(self.parse_text(text, name), text, self, name)?;
        self.check_shape(Reading { precision: text.precision.get(), ..reading })
    }

    pub(super) fn check_shape(&self, reading: Reading) -> Result<Reading> {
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
}
