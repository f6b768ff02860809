//! Why an input could not be read, or a matrix written.

use std::fmt::{self, Display, Formatter};

use super::number::Flaw;

/// A failure to read or write: what is wrong, and where.
///
/// ```
/// use exact_det::io::AnyMatrix;
///
/// let error = "1 2\n3 4/0".parse::<AnyMatrix>().unwrap_err();
/// assert_eq!(error.position(), Some((2, 3)));
/// assert_eq!(error.to_string(), "line 2, column 3: `4/0` has a zero denominator");
/// ```
#[derive(Debug)]
pub struct Error(Box<Details>);

#[derive(Debug)]
struct Details {
    cause: Cause,
    /// The sheet, variable or cell, and a colon.
    place: String,
    position: Option<(usize, usize)>,
    setting: Option<Setting>,
    flaw: Option<Flaw>,
}

#[derive(Debug)]
enum Cause {
    Content(String),
    Io(std::io::Error),
    Computation(crate::Error),
}

/// An option of [`Reader`](super::Reader) that chooses between two readings of one text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Setting {
    /// [`Reader::decimal_mark`](super::Reader::decimal_mark).
    DecimalMark,
    /// [`Reader::size_line`](super::Reader::size_line).
    SizeLine,
    /// [`Reader::header`](super::Reader::header).
    Header,
    /// [`Reader::row_labels`](super::Reader::row_labels).
    RowLabels,
    /// Whether a graph is an adjacency matrix, for [`Reader::read`](super::Reader::read), or an edge list,
    /// for [`Reader::read_graph`](super::Reader::read_graph) with its size line set.
    Adjacency,
    /// [`Reader::format`](super::Reader::format): a table, bits or triples.
    Format,
    /// The name of a sheet or a variable, for [`Reader::read_named`](super::Reader::read_named).
    Name,
}

impl Error {
    pub(crate) fn new(message: impl Display) -> Self {
        Self::of(Cause::Content(message.to_string()))
    }

    fn of(cause: Cause) -> Self {
        Self(Box::new(Details { cause, place: String::new(), position: None, setting: None, flaw: None }))
    }

    pub(super) fn at(mut self, position: (usize, usize)) -> Self {
        self.0.position = Some(position);
        self
    }

    pub(super) fn unplaced(mut self) -> Self {
        self.0.position = None;
        self
    }

    pub(super) fn within(mut self, place: impl Display) -> Self {
        self.0.place = format!("{place}: {}", self.0.place);
        self
    }

    pub(super) fn settled_by(mut self, setting: Setting) -> Self {
        self.0.setting = Some(setting);
        self
    }

    pub(super) fn caused_by(mut self, flaw: Flaw) -> Self {
        self.0.flaw = Some(flaw);
        self
    }

    /// Whether the cause is an entry that is NaN or infinite.
    pub fn is_not_finite(&self) -> bool {
        self.0.flaw == Some(Flaw::NotFinite)
    }

    /// Whether the cause is a name or an operator among the entries, which
    /// [`Reader::read_symbolic`](super::Reader::read_symbolic) may take.
    pub fn is_symbolic(&self) -> bool {
        matches!(self.0.flaw, Some(Flaw::Word | Flaw::Operator | Flaw::Factor))
    }

    /// The line and the column of the fault, in characters and counted from 1.
    pub fn position(&self) -> Option<(usize, usize)> {
        self.0.position
    }

    /// The option under which the input might be read, if there is one.
    pub fn setting(&self) -> Option<Setting> {
        self.0.setting
    }

    /// The operating system's error, if it is the cause.
    pub fn as_io(&self) -> Option<&std::io::Error> {
        if let Cause::Io(error) = &self.0.cause { Some(error) } else { None }
    }

    /// The crate's error, if it is the cause: a lack of memory, say, or a cancelled call.
    pub fn as_computation(&self) -> Option<&crate::Error> {
        if let Cause::Computation(error) = &self.0.cause { Some(error) } else { None }
    }
}

impl Display for Error {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.place)?;
        if let Some((line, column)) = self.0.position {
            write!(f, "line {line}, column {column}: ")?;
        }
        match &self.0.cause {
            Cause::Content(message) => message.fmt(f),
            Cause::Io(error) => error.fmt(f),
            Cause::Computation(error) => error.fmt(f),
        }
    }
}

impl std::error::Error for Error {}

impl From<std::io::Error> for Error {
    fn from(error: std::io::Error) -> Self {
        Self::of(Cause::Io(error))
    }
}

impl From<crate::Error> for Error {
    fn from(error: crate::Error) -> Self {
        Self::of(Cause::Computation(error))
    }
}

/// Input as a message may show it: shortened, with control and invisible characters escaped.
pub(crate) fn quote(text: &str) -> String {
    const SHOWN: usize = 40;
    let mut quoted = String::from("`");
    let mut chars = text.chars();
    for c in chars.by_ref().take(SHOWN) {
        if matches!(c, '\\' | '\'' | '"') { quoted.push(c) } else { quoted.extend(c.escape_debug()) }
    }
    quoted + if chars.next().is_some() { "…`" } else { "`" }
}

/// "1 entry", "2 entries".
pub(super) fn entries(count: usize) -> String {
    format!("{count} {}", if count == 1 { "entry" } else { "entries" })
}
