//! One entry a line, without a banner: bare triples, and sparse matrices as programs print them.

use rustc_hash::FxHashSet;

use super::triples::{Triples, read_counted};
use crate::io::number::Flaw;
use crate::io::table::looks_numeric;
use crate::io::text::{Text, content_lines};
use crate::io::{AnyMatrix, Reader, Reading, Result, Setting, quote};

/// A title, a prompt and a header take no more lines than this.
const HEADING_LINES: usize = 6;

/// What stands above the entries in Octave, SciPy, MATLAB and Julia, with the places of the numbers of
/// rows, columns and entries among the numbers that follow (or, for a size, surround) it, and the first index.
const HEADERS: [(&str, [usize; 3], usize); 4] = [
    ("Compressed Column Sparse (rows", [0, 1, 2], 1),
    ("and shape (", [1, 2, 0], 0),
    ("nonzero", [0, 1, 2], 1),
    ("stored entr", [0, 1, 2], 1),
];

/// The row, the column and the value in `1 2 5`, `1,2,5`, `(1, 2) -> 5` or `[1, 2] = 5`.
fn fields(line: &str) -> Option<[&str; 3]> {
    let words = line.split([' ', '\t', ',', ';', '(', ')', '[', ']']);
    let mut words = words.filter(|word| !matches!(*word, "" | "->" | "="));
    let fields = [words.next()?, words.next()?, words.next()?];
    let is_plain = !line.trim_end().ends_with(')')
        || line.trim_start().starts_with('(') && line.matches('(').count() == 1;
    (is_plain && words.next().is_none()).then_some(fields)
}

/// An index may be written as a float, as `numpy.savetxt` and MATLAB's `save -ascii` do.
fn index(field: &str) -> Option<usize> {
    let float = || field.parse::<f64>().ok().filter(|x| *x >= 0.0 && x.fract() == 0.0 && field.contains('.'));
    field.parse().ok().or_else(|| float().map(|x| x as usize))
}

fn position(line: &str) -> Option<[usize; 2]> {
    let [row, col, _] = fields(line)?;
    Some([index(row)?, index(col)?])
}

/// Whether `line` is an entry whose position is in brackets.
fn is_printed(line: &str) -> bool {
    let rest = line.trim_start().strip_prefix(['(', '[']).and_then(|rest| rest.split_once([')', ']']));
    let is_entry = |(indices, value): (&str, &str)| {
        indices.trim_end().ends_with(|c: char| c.is_ascii_digit())
            && indices.contains(',')
            && value.starts_with([' ', '\t'])
            && !value.contains(['(', '['])
    };
    rest.is_some_and(is_entry)
        && position(line).is_some()
        && line.trim_end().ends_with(|c: char| c.is_alphanumeric() || c == '.')
}

/// Whether the text is a sparse matrix as a program prints it.
pub(in crate::io) fn recognise(text: &str) -> bool {
    has_header(text) || content_lines(text).take(HEADING_LINES).any(is_printed)
}

/// Whether it also has the header of Octave or SciPy.
pub(in crate::io) fn has_header(text: &str) -> bool {
    content_lines(text).take(HEADING_LINES).any(|line| {
        line.contains(HEADERS[0].0) || line.contains("stored elements") && line.contains(HEADERS[1].0)
    })
}

pub(in crate::io) fn read_printed(text: &Text<'_>) -> Result<AnyMatrix> {
    let is_blank =
        |line: &&str| matches!(line.trim(), ">>" | ">>>") || line.trim_start().starts_with("Coords");
    let mut lines = content_lines(text.all).filter(|line| !is_blank(line));
    let header = lines.by_ref().take(HEADING_LINES).take_while(|line| !is_printed(line)).find_map(|line| {
        let &(_, places, base) = HEADERS.iter().find(|(words, ..)| line.contains(words))?;
        // SciPy may put a remark in brackets before the shape. The digits of `Int64` are no number.
        let remark =
            line.split_once("elements (").and_then(|(before, rest)| Some([before, rest.split_once(')')?.1]));
        let parts = remark.unwrap_or([line, ""]).into_iter();
        let words = parts
            .flat_map(|part| part.split(|c: char| !c.is_alphanumeric()))
            .flat_map(|word| word.split('x'));
        let numbers: Vec<_> = words.filter(|word| word.parse::<u128>().is_ok()).collect();
        Some((
            [numbers.get(places[0])?, numbers.get(places[1])?, numbers.get(places[2])?].map(|word| *word),
            base,
        ))
    });
    let Some(([rows, cols, count], base)) = header else {
        let message = "these entries by position do not state the size of their matrix";
        return Err(text.error(text.all.trim_start(), message).settled_by(Setting::Format));
    };
    let mut triples = Triples::new([text.order(rows)?, text.order(cols)?]).counting_from(base);
    read_counted(text, lines, text.count(count, "a number of entries")?, |line| {
        push(text, &mut triples, line)
    })?;
    triples.finish()
}

fn push<'a>(text: &Text<'a>, triples: &mut Triples, line: &'a str) -> Result<()> {
    let [row, col, value] = fields(line).ok_or_else(|| no_triple(text, line))?;
    triples.push(triples.position(text, [row, col])?, text.number(value)?)
}

fn no_triple(text: &Text<'_>, line: &str) -> crate::io::Error {
    match line.trim() {
        dots if dots.starts_with([':', '⋮']) => text.flawed(dots, Flaw::Abbreviated),
        line => text.error(line, format!("expected a row, a column and a value, but found {}", quote(line))),
    }
}

/// The lines of a list of triples, from its size or its first entry on.
pub(in crate::io) struct List<'a> {
    title: Option<&'a str>,
    first: &'a str,
    /// The positions on the later lines.
    positions: Vec<[usize; 2]>,
}

impl<'a> List<'a> {
    /// The list, or the first line that does not belong in one.
    pub(in crate::io) fn new(text: &Text<'a>) -> Result<Self, &'a str> {
        let is_title = |line: &&str| {
            !line
                .split([' ', '\t', ',', ';', '(', '['])
                .find(|word| !word.is_empty())
                .is_some_and(looks_numeric)
        };
        let mut lines = content_lines(text.all).peekable();
        let titles: Vec<_> = (0..HEADING_LINES).map_while(|_| lines.next_if(is_title)).collect();
        let first = lines.next().ok_or(text.end())?;
        let positions = lines.map(|line| position(line).ok_or(line)).collect::<Result<_, _>>()?;
        Ok(Self { title: titles.first().copied(), first, positions })
    }

    /// The first index, if the later lines lie inside `shape`. It is 1 unless some index is 0.
    fn base_within(&self, shape: [usize; 2]) -> Option<usize> {
        let base = usize::from(!self.positions.as_flattened().contains(&0));
        self.positions
            .iter()
            .all(|&[row, col]| row - base < shape[0] && col - base < shape[1])
            .then_some(base)
    }

    /// The shape, if the first line is `rows columns count` for the rest.
    fn size(&self) -> Option<[usize; 2]> {
        let counts = index(fields(self.first)?[2])? == self.positions.len() && !self.positions.is_empty();
        position(self.first).filter(|&shape| counts && self.base_within(shape).is_some())
    }

    fn are_distinct(&self) -> bool {
        self.positions.iter().collect::<FxHashSet<_>>().len() == self.positions.len()
    }

    /// Whether the first line is a size that fits the rest.
    pub(in crate::io) fn has_size(&self) -> bool {
        self.size().is_some()
    }

    /// Whether a table of three columns would hardly fit its first line so by chance.
    pub(in crate::io) fn is_certain(&self) -> bool {
        let enough = |[nrows, ncols]: [usize; 2]| if nrows == ncols { 3 } else { 5 };
        self.size().is_some_and(|shape| self.positions.len() >= enough(shape)) && self.are_distinct()
    }

    /// Whether it has a size, or names distinct positions, in order or many of them.
    pub(in crate::io) fn is_plausible(&self) -> bool {
        let (list, len) = (&self.positions, self.positions.len());
        let is_sorted = list.is_sorted() || list.is_sorted_by_key(|&[row, col]| [col, row]);
        self.has_size()
            || position(self.first).is_some() && len >= if is_sorted { 3 } else { 7 } && self.are_distinct()
    }

    pub(in crate::io) fn read(&self, text: &Text<'a>, reader: &Reader) -> Result<Reading> {
        let words: Vec<_> =
            self.first.split([' ', '\t', ',', ';']).filter(|word| !word.is_empty()).take(4).collect();
        let is_sized =
            reader.size_line.unwrap_or(words.len() < 3 && !is_printed(self.first) || self.has_size());
        let line = |line: &str| text.line_number(line);
        let mut notes = Vec::from_iter(self.title.map(|title| format!("the title on line {}", line(title))));
        let mut lines = content_lines(text.onwards(self.first)).skip(is_sized.into());
        let mut base = usize::from(!self.positions.as_flattened().contains(&0));
        let shape = if is_sized {
            if words.len() > 2 && (words.len() > 3 || index(words[2]) != Some(self.positions.len())) {
                let message =
                    format!("expected the size, and the count {} of the entries", self.positions.len());
                return Err(text.error(self.first, message));
            }
            notes.push(format!("the size on line {} (indices count from {base})", line(self.first)));
            let order = |at: usize| text.order(words.get(at).or(words.first()).unwrap_or(&self.first));
            [order(0)?, order(1)?]
        } else {
            let first = position(self.first).ok_or_else(|| no_triple(text, self.first))?;
            let may_be_size = fields(self.first).is_some_and(|[.., count]| index(count).is_some());
            if reader.size_line.is_none()
                && may_be_size
                && self.positions.len() > 1
                && self.base_within(first).is_some()
            {
                let message = "this could be an entry, or a size whose count of entries is wrong";
                return Err(text.error(self.first, message).settled_by(Setting::SizeLine));
            }
            base &= usize::from(!first.contains(&0));
            let extent = |axis: usize| self.positions.iter().fold(first[axis], |most, at| most.max(at[axis]));
            let shape = [0, 1].map(|axis| extent(axis).saturating_add(1) - base);
            if reader.rectangular { shape } else { [shape[0].max(shape[1]); 2] }
        };
        let mut triples = Triples::checked(shape)?.counting_from(base);
        lines.try_for_each(|line| push(text, &mut triples, line))?;
        Ok(Reading::new(vec![triples.finish()?], notes))
    }
}

/// Reads a text that is known to be triples.
pub(in crate::io) fn read(text: &Text<'_>, reader: &Reader) -> Result<Reading> {
    match recognise(text.all).then(|| read_printed(text)) {
        Some(Err(error)) if error.setting() == Some(Setting::Format) => {}
        Some(printed) => return printed.map(Reading::of),
        None => {}
    }
    List::new(text).map_err(|line| no_triple(text, line))?.read(text, reader)
}
