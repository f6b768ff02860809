//! Where a matrix comes from, and how it is read.

use std::fs::File;
use std::io::{IsTerminal, Read};
use std::path::{Path, PathBuf};

use clap::{Args, ValueEnum};
use exact_det::io::{self, DecimalMark, Format, Numbers, Reader, Reading, Setting};

use crate::failure::Failure;

const NO_INPUT: &str = "no matrix was given. Name a file, pipe one in, or write it inline:
    exact-det matrix.csv
    exact-det -e '[[1, 2], [3, 4]]'
To type or paste one, run `exact-det -` and end it with Ctrl-D. `exact-det --help` says more.";

pub const NOT_BITS: &str = "read as decimal numbers; --from bits reads each digit as an entry";

/// A file, standard input, or the text after `-e`.
#[derive(Args)]
pub struct Source {
    /// The file to read; `-` or none is standard input
    file: Option<PathBuf>,
    /// The input itself, such as '[[1,2],[3,4]]' or '1 2; 3 4'
    #[arg(short = 'e', long, value_name = "TEXT", conflicts_with = "file", allow_hyphen_values = true)]
    inline: Option<String>,
    /// Read only the sheet or the variable with this name
    #[arg(long = "name", visible_alias = "sheet", value_name = "NAME", help_heading = "Reading")]
    pub part: Option<String>,
}

impl From<PathBuf> for Source {
    fn from(path: PathBuf) -> Self {
        Self { file: Some(path), inline: None, part: None }
    }
}

impl Source {
    fn path(&self) -> Option<&Path> {
        self.file.as_deref().filter(|path| *path != Path::new("-"))
    }

    pub fn is_stdin(&self) -> bool {
        self.path().is_none() && self.inline.is_none()
    }

    /// What messages call it.
    pub fn name(&self) -> String {
        let printable = |c: char| if c.is_control() { c.escape_debug().to_string() } else { c.to_string() };
        match self.path() {
            Some(path) => path.to_string_lossy().chars().map(printable).collect(),
            None if self.inline.is_some() => "-e".into(),
            None => "standard input".into(),
        }
    }

    /// The matrices in it, or in the part of it that was named.
    pub fn matrices(&self, reader: Reader) -> Result<Reading, Failure> {
        self.read(|bytes| reader.read_named(bytes, self.part.as_deref()))
    }

    /// Opens it for `read`, and puts its name before any error.
    pub fn read<T>(&self, read: impl FnOnce(&mut dyn Read) -> Result<T, io::Error>) -> Result<T, Failure> {
        self.read_advising(advice, read)
    }

    /// As [`read`](Self::read), for a command whose own options settle a doubt.
    pub fn read_advising<T>(
        &self,
        advice: fn(Setting) -> &'static str,
        read: impl FnOnce(&mut dyn Read) -> Result<T, io::Error>,
    ) -> Result<T, Failure> {
        let result = match (&self.inline, self.path()) {
            (Some(text), _) => read(&mut text.as_bytes()),
            (None, Some(path)) => File::open(path)
                .map_err(io::Error::from)
                .and_then(|mut file| io::check_length(&file).and_then(|()| read(&mut file))),
            (None, None) if self.file.is_none() && std::io::stdin().is_terminal() => {
                return Err(Failure::bad(NO_INPUT));
            }
            (None, None) => check_stdin_length().and_then(|()| read(&mut std::io::stdin().lock())),
        };
        result.map_err(|error| {
            let symbolic = error.is_symbolic().then_some("det --symbolic reads polynomial entries");
            let advice = error.setting().map(advice).or(symbolic).map(|advice| format!(" ({advice})"));
            Failure::Bad(format!("{}: {error}{}", self.name(), advice.unwrap_or_default()))
        })
    }
}

/// Standard input may be a file too.
fn check_stdin_length() -> Result<(), io::Error> {
    #[cfg(unix)]
    if let Ok(descriptor) = std::os::fd::AsFd::as_fd(&std::io::stdin()).try_clone_to_owned() {
        io::check_length(&descriptor.into())?;
    }
    Ok(())
}

/// Keeps what is read, since standard input cannot be read twice.
pub struct Recorder<'a> {
    pub source: &'a mut dyn Read,
    pub bytes: &'a mut Vec<u8>,
}

impl Read for Recorder<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.bytes.try_reserve(count)?;
        self.bytes.extend_from_slice(&buffer[..count]);
        Ok(count)
    }
}

/// How to settle a doubt.
pub fn advice(setting: Setting) -> &'static str {
    match setting {
        Setting::DecimalMark => "say which with --decimal point or --decimal comma",
        Setting::SizeLine => "pass --size-line if it starts with its size, or --no-size-line",
        Setting::Header => "pass --header if the first row is labels, or --no-header",
        Setting::RowLabels => "pass --row-labels if the first column is labels, or --no-row-labels",
        Setting::Format => "say which format it is with --from text, --from bits or --from triples",
        Setting::Name => "pick one with --name",
        _ => "see --help",
    }
}

/// The source of a matrix, and the options of reading it.
#[derive(Args)]
pub struct Input {
    #[command(flatten)]
    pub source: Source,
    /// The format, where it is not to be recognised by content
    #[arg(long, value_name = "FORMAT", help_heading = "Reading")]
    from: Option<FormatName>,
    #[command(flatten)]
    pub spelling: Spelling,
    /// The table starts with its size, `n` or `rows columns`
    #[arg(long, help_heading = "Reading", conflicts_with_all = ["no_size_line", "header", "row_labels"])]
    size_line: bool,
    /// The table does not start with its size
    #[arg(long, help_heading = "Reading")]
    no_size_line: bool,
    /// The first row holds labels
    #[arg(long, help_heading = "Reading", conflicts_with = "no_header")]
    header: bool,
    /// The first row of numbers holds entries
    #[arg(long, help_heading = "Reading")]
    no_header: bool,
    /// The first column holds labels
    #[arg(long, help_heading = "Reading", conflicts_with = "no_row_labels")]
    row_labels: bool,
    /// The first column holds entries
    #[arg(long, help_heading = "Reading")]
    no_row_labels: bool,
}

impl Input {
    /// The reader that the options describe. It asks for square matrices.
    pub fn reader(&self) -> Reader {
        self.spelling
            .reader()
            .format(self.from.map(Format::from))
            .size_line(choice(self.size_line, self.no_size_line))
            .header(choice(self.header, self.no_header))
            .row_labels(choice(self.row_labels, self.no_row_labels))
    }
}

/// The setting that a flag and its `--no-` form make.
pub fn choice(yes: bool, no: bool) -> Option<bool> {
    (yes || no).then_some(yes)
}

/// How numbers are written. Unlike the format and the layout, it holds for every file of a command.
#[derive(Args)]
pub struct Spelling {
    /// Whether 0.1 is 1/10 or the nearest float [default: exact; for `verify`, f64 or a stated dtype]
    #[arg(long, value_name = "KIND", help_heading = "Reading")]
    numbers: Option<NumbersName>,
    /// The decimal mark of a table, which settles what 1,234 means
    #[arg(long, value_name = "MARK", help_heading = "Reading")]
    decimal: Option<MarkName>,
}

impl Spelling {
    /// What `--numbers` says, or else `default`.
    pub fn numbers(&self, default: Numbers) -> Numbers {
        self.numbers.map_or(default, Numbers::from)
    }

    pub fn has_numbers(&self) -> bool {
        self.numbers.is_some()
    }

    pub fn reader(&self) -> Reader {
        Reader::new().numbers(self.numbers(Numbers::Exact)).decimal_mark(self.decimal.map(DecimalMark::from))
    }
}

/// The line that says what was skipped, if anything was.
pub fn skipped(source: &Source, notes: &[String]) -> Option<String> {
    (!notes.is_empty()).then(|| format!("{}: skipped {}", source.name(), notes.join(" and ")))
}

/// The lines that say how an input was read: what was skipped, and what else it could be.
pub fn remarks(source: &Source, reading: &Reading) -> impl Iterator<Item = String> {
    let other = reading.other_format.map(|format| match format {
        Format::Triples => "read as a table; --from triples reads each line as a row, a column and a value",
        Format::Bits => NOT_BITS,
        _ => "read as a size and triples; --from text reads a table of three columns",
    });
    let names: Vec<_> = reading.names.iter().map(|name| format!("{name:?}")).collect();
    let names =
        (!names.is_empty()).then(|| format!("one result each for {} (--name picks one)", names.join(", ")));
    let remarks =
        other.map(String::from).into_iter().chain(names).map(|remark| format!("{}: {remark}", source.name()));
    skipped(source, &reading.notes).into_iter().chain(remarks)
}

#[derive(Clone, Copy, ValueEnum)]
enum FormatName {
    #[value(alias = "table", alias = "txt")]
    Text,
    Csv,
    Tsv,
    #[value(alias = "nested")]
    Json,
    #[value(alias = "tex")]
    Latex,
    Mtx,
    Sms,
    Octave,
    Npy,
    #[value(alias = "triplets")]
    Triples,
    Bits,
    #[value(alias = "rb")]
    Hb,
}

impl From<FormatName> for Format {
    fn from(name: FormatName) -> Self {
        match name {
            FormatName::Text => Self::Table,
            FormatName::Csv => Self::Csv,
            FormatName::Tsv => Self::Tsv,
            FormatName::Json => Self::Nested,
            FormatName::Latex => Self::Latex,
            FormatName::Mtx => Self::MatrixMarket,
            FormatName::Sms => Self::Sms,
            FormatName::Octave => Self::Octave,
            FormatName::Npy => Self::Npy,
            FormatName::Triples => Self::Triples,
            FormatName::Bits => Self::Bits,
            FormatName::Hb => Self::HarwellBoeing,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum NumbersName {
    Exact,
    F64,
    F32,
}

impl From<NumbersName> for Numbers {
    fn from(name: NumbersName) -> Self {
        match name {
            NumbersName::Exact => Self::Exact,
            NumbersName::F64 => Self::F64,
            NumbersName::F32 => Self::F32,
        }
    }
}

#[derive(Clone, Copy, ValueEnum)]
enum MarkName {
    Point,
    Comma,
}

impl From<MarkName> for DecimalMark {
    fn from(name: MarkName) -> Self {
        match name {
            MarkName::Point => Self::Point,
            MarkName::Comma => Self::Comma,
        }
    }
}
