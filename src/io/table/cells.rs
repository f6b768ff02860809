//! Splitting a line into cells.

use super::locale;
use crate::io::entries::reserve;
use crate::io::number::is_decimal;
use crate::io::text::group_len;
use crate::io::{DecimalMark, Format, Reader, Result};

/// The character between cells. A space stands for any run of spaces and tabs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::io) struct Separator(pub(super) u8);

impl Separator {
    pub(in crate::io) const SPACE: Self = Self(b' ');
    pub(in crate::io) const TAB: Self = Self(b'\t');
    pub(in crate::io) const COMMA: Self = Self(b',');
    pub(in crate::io) const SEMICOLON: Self = Self(b';');

    /// The separator that Excel's `sep=;` names, if this is such a line.
    pub(in crate::io) fn declared(line: &str) -> Option<Self> {
        let &[mark] = line.trim_matches(['"', ' ']).strip_prefix("sep=")?.as_bytes() else { return None };
        Some(Self(mark))
    }

    /// The likeliest separator, and another that is worth a try. The last lines are the sample, because
    /// they are no title.
    pub(super) fn candidates(lines: &[&str], reader: &Reader) -> (Self, Option<Self>) {
        const SAMPLE_LINES: usize = 2;
        let filled = lines.iter().rev().filter(|line| line.contains(char::is_alphanumeric));
        let sample = filled.take(SAMPLE_LINES).find(|line| line.trim().contains([';', '\t', '|', ',', ' ']));
        let line = sample.copied().unwrap_or_default();
        // Leave out a closing semicolon, R's row label `[1,]`, and what is in quotes.
        let line = line.trim_end_matches([';', ' ']).replacen(",]", "", 1);
        let quoted = || lines.iter().any(|line| line.contains('"'));
        let line: String = line.split('"').step_by(2).collect();
        let marks = [Self::SEMICOLON, Self::TAB, Self(b'|'), Self::COMMA];
        let decimal_comma =
            has_spaced_numbers(&line) || (reader.decimal_mark == Some(DecimalMark::Comma) && !quoted());
        let found = marks.into_iter().find(|mark| mark.delimits(&line) && !mark.is_in_label(&line));
        match (reader.format, found) {
            (Some(Format::Tsv), _) => (Self::TAB, None),
            (_, Some(Self::SEMICOLON)) => (Self::SEMICOLON, None),
            (Some(Format::Csv), _) => (Self::COMMA, None),
            (_, Some(Self::COMMA)) if decimal_comma => (Self::SPACE, Some(Self::COMMA)),
            (_, Some(mark)) => (mark, Some(Self::SPACE)),
            (_, None) => (Self::SPACE, Some(Self::COMMA)),
        }
    }

    /// Whether this mark is in a label, as in `nuts; bolts,1,2`: what follows it is several cells.
    fn is_in_label(self, line: &str) -> bool {
        let rest = self.cells(line).last().unwrap_or_default().trim_end_matches([' ', '\t', ',', '|']);
        let is_local = |mark| locale::standard(in_parentheses(rest).unwrap_or(rest), mark, self).is_some();
        let is_several =
            rest.contains([',', '|']) || rest.starts_with(char::is_alphabetic) && rest.contains([' ', '\t']);
        is_several
            && rest.split([' ', '\t', ',', '|']).skip(1).any(looks_numeric)
            && ![DecimalMark::Point, DecimalMark::Comma].into_iter().any(is_local)
    }

    /// Whether this is a mark, as opposed to spaces, and `line` has it.
    pub(in crate::io) fn delimits(self, line: &str) -> bool {
        self != Self::SPACE && line.contains(char::from(self.0))
    }

    /// Whether the last cell of `line` is empty.
    pub(in crate::io) fn closes(self, line: &str) -> bool {
        self != Self::SPACE && line.trim_end_matches([' ', '"']).ends_with(char::from(self.0))
    }

    /// The lines without the empty columns on the left that a spreadsheet may have.
    pub(in crate::io) fn without_margin<'a>(self, lines: &[&'a str]) -> Vec<&'a str> {
        let margins = lines.iter().filter_map(|line| self.cells(line).position(|cell| !cell.is_empty()));
        let margin = if margins.clone().any(|margin| margin == 0) { 0 } else { margins.min().unwrap_or(0) };
        lines
            .iter()
            .filter_map(|&line| (0..margin).try_fold(line, |line, _| self.split(line, false).1))
            .collect()
    }

    /// The columns after the first that hold no entries: those that are empty in every line and, below a
    /// header, those of names. The last line shows where to look.
    pub(super) fn spacers(self, lines: &[&str], is_name: impl Fn(&str) -> bool) -> Vec<usize> {
        const HEADER_LINES: usize = 4;
        let last = lines.iter().rfind(|line| self.cells(line).next().is_some());
        let last: Vec<_> =
            last.filter(|line| self.delimits(line)).iter().flat_map(|line| self.cells(line)).collect();
        let is_header = |line: &&str| {
            (last.len() - 1..=last.len()).contains(&self.cells(line).count())
                && self.delimits(line)
                && !self.cells(line).any(looks_numeric)
        };
        let is_spacer = |&col: &usize| {
            let mut cells = lines.iter().filter_map(|line| self.cells(line).nth(col));
            match last[col] {
                "" => cells.all(str::is_empty),
                cell => {
                    is_name(cell)
                        && !cell.contains(|c: char| c.is_ascii_digit())
                        && lines.iter().take(HEADER_LINES).any(is_header)
                        && cells.all(|cell| cell.is_empty() || is_name(cell))
                }
            }
        };
        (1..last.len()).filter(is_spacer).collect()
    }

    /// The cells of `line`, trimmed and without their quotes. Empty ones at the end are left out.
    pub(in crate::io) fn cells(self, line: &str) -> impl Iterator<Item = &str> + Clone {
        self.grouped_cells(line, false)
    }

    /// As [`cells`](Self::cells). If they are `grouped`, a separator inside brackets does not count.
    pub(in crate::io) fn grouped_cells(
        self,
        line: &str,
        grouped: bool,
    ) -> impl Iterator<Item = &str> + Clone {
        let mark = char::from(self.0);
        let mut line = line;
        loop {
            line = line.trim_end_matches([mark, ';', ' ', '\t']);
            match line.strip_suffix("\"\"").filter(|rest| rest.is_empty() || rest.ends_with([mark, ' '])) {
                Some(rest) => line = rest,
                None => break,
            }
        }
        let mut rest = Some(line).filter(|line| !line.is_empty());
        std::iter::from_fn(move || {
            let (cell, after) = self.split(rest?, grouped);
            rest = after;
            Some(cell)
        })
    }

    /// The first cell, and what follows its separator.
    fn split(self, line: &str, mut grouped: bool) -> (&str, Option<&str>) {
        let line = if self == Self::TAB { line.trim_start_matches(' ') } else { line.trim_ascii_start() };
        let separates = |byte: u8| byte == self.0 || (self == Self::SPACE && byte == b'\t');
        let mut quoted = false;
        let opens = line.starts_with('"');
        if !opens && !grouped {
            let end = line.bytes().position(separates);
            return (line[..end.unwrap_or(line.len())].trim_ascii_end(), end.map(|end| &line[end + 1..]));
        }
        let mut group_end = 0;
        let end = line.bytes().enumerate().position(|(at, byte)| {
            quoted ^= opens && byte == b'"';
            if grouped && !quoted && at >= group_end && b"([{".contains(&byte) {
                group_end = group_len(&line[at..]).map_or(0, |len| at + len);
                grouped = group_end > 0;
            }
            !quoted && at >= group_end && separates(byte)
        });
        let cell = line[..end.unwrap_or(line.len())].trim_ascii_end();
        let inner = cell.strip_prefix('"').and_then(|cell| cell.strip_suffix('"'));
        (inner.map_or(cell, str::trim_ascii), end.map(|end| &line[end + 1..]))
    }

    /// Appends the cells of a line that holds nothing but integers of up to `max_digits` digits, and says
    /// whether it did. This is where a large file spends its time.
    pub(super) fn plain_integers(self, line: &str, max_digits: usize, words: &mut Vec<i64>) -> Result<bool> {
        let (bytes, start) = (line.as_bytes(), words.len());
        reserve(words, bytes.len() / 2 + 1)?;
        let mut at = 0;
        loop {
            while bytes.get(at) == Some(&b' ') {
                at += 1;
            }
            if at >= bytes.len() {
                return Ok(true);
            }
            let negative = bytes[at] == b'-';
            at += usize::from(negative);
            let (magnitude, len) = leading_digits(&bytes[at..]);
            at += len;
            if !(1..=max_digits).contains(&len) || bytes.get(at).is_some_and(|&byte| byte != self.0) {
                words.truncate(start);
                return Ok(false);
            }
            words.push(if negative { -magnitude } else { magnitude });
            at += 1;
        }
    }
}

/// The amount in an accountant's `(1,234.50)`.
pub(super) fn in_parentheses(cell: &str) -> Option<&str> {
    let amount = cell.strip_prefix('(')?.strip_suffix(')')?.trim_ascii();
    amount.starts_with(|c: char| c.is_ascii_digit() || c == '.').then_some(amount)
}

/// Whether `cell` is a number in some convention, or nearly one.
pub(in crate::io) fn looks_numeric(cell: &str) -> bool {
    let is_marks = cell.contains(|c: char| c.is_ascii_digit())
        && !cell.contains(|c: char| c.is_alphabetic() || "#%".contains(c));
    is_marks || is_decimal(cell) || ["true", "false"].iter().any(|word| cell.eq_ignore_ascii_case(word))
}

/// Whether two numbers have only a space between them, as in `1,5 2,5`.
fn has_spaced_numbers(line: &str) -> bool {
    let words = line.split_ascii_whitespace();
    words.clone().zip(words.skip(1)).any(|(left, right)| {
        left.ends_with(|c: char| c.is_ascii_digit())
            && right.starts_with(|c: char| c.is_ascii_digit() || c == '-')
    })
}

/// The value and the number of the digits that `bytes` starts with. The value wraps beyond 18 digits.
#[inline]
fn leading_digits(bytes: &[u8]) -> (i64, usize) {
    const EACH_BYTE: u64 = u64::MAX / 0xff;
    // Up to seven digits are converted at once, so that no branch depends on their number.
    if let Some(&chunk) = bytes.first_chunk() {
        let values = u64::from_le_bytes(chunk) ^ (EACH_BYTE * u64::from(b'0'));
        // A byte is above 9 if it, or it plus 118, reaches 128. Carries start only from such a byte.
        let others = (values | values.wrapping_add(EACH_BYTE * 118)) & (EACH_BYTE * 128);
        let len = others.trailing_zeros() / 8;
        if (1..8).contains(&len) {
            let digits = values << (64 - 8 * len);
            let pairs = digits.wrapping_mul(10).wrapping_add(digits >> 8) & 0x00ff_00ff_00ff_00ff;
            let fours = (pairs * 100 + (pairs >> 16)) & 0x0000_ffff_0000_ffff;
            return (i64::from(fours.wrapping_mul(10_000).wrapping_add(fours >> 32) as u32), len as usize);
        }
    }
    let digits = bytes.iter().take_while(|byte| byte.is_ascii_digit());
    digits.fold((0i64, 0), |(value, len), byte| {
        (value.wrapping_mul(10).wrapping_add((byte - b'0').into()), len + 1)
    })
}
