//! What programs add when they display a table: rules, footers, a common factor, and blocks of columns.

use super::cells::Separator;
use crate::io::entries::push;
use crate::io::text::{Text, after_assignment};
use crate::io::{DecimalMark, Reader, Result};
use crate::number::Rational;

/// The lines of a table, and what the lines that were taken out say about it.
pub(super) struct Lines<'a> {
    pub(super) lines: Vec<&'a str>,
    /// From Excel's `sep=;`.
    pub(super) separator: Option<Separator>,
    /// From MATLAB's `1.0e+03 *`.
    pub(super) scale: Option<Rational>,
    /// Where each `Columns 1 through 8` stood.
    pub(super) breaks: Vec<usize>,
}

impl<'a> Lines<'a> {
    pub(super) fn new(text: &Text<'a>, lines: &[&'a str], reader: &Reader) -> Result<Self> {
        let mut table = Self { lines: Vec::new(), separator: None, scale: None, breaks: Vec::new() };
        let mut seen_numbers = false;
        for &line in lines {
            let trimmed = line.trim_ascii();
            // Julia and MATLAB state the type after the size: `2×2 Matrix{Float32}:`.
            if !seen_numbers && trimmed.split(' ').next().is_some_and(|size| size.contains('×')) {
                text.state_type(trimmed);
            }
            if let Some(separator) = Separator::declared(line) {
                table.separator = Some(separator);
            } else if let Some(factor) =
                trimmed.strip_suffix('*').filter(|factor| factor.contains(|c: char| c.is_ascii_digit()))
            {
                if seen_numbers || table.scale.is_some() {
                    return Err(text.error(trimmed, "a common factor must come once, before the rows"));
                }
                let factor = after_assignment(factor).trim_end();
                table.scale =
                    Some(text.grammar.exact(factor).map_err(|flaw| text.flawed(factor, flaw))?.into());
            } else if is_columns_line(trimmed) {
                table.breaks.push(table.lines.len());
            } else if !is_furniture(trimmed) {
                seen_numbers =
                    seen_numbers || trimmed.split_ascii_whitespace().all(crate::io::number::is_decimal);
                push(&mut table.lines, between_bars(line).trim_end_matches('\\'))?;
            }
        }
        // One line may hold all the rows, as MATLAB's brackets do.
        if let [line] = table.lines[..]
            && line.contains(';')
            && line.split(';').all(|row| row.trim().is_empty() || row.trim().contains([' ', ',']))
            && table.separator.is_none()
            && reader.decimal_mark != Some(DecimalMark::Comma)
        {
            table.lines = line.split(';').filter(|row| !row.trim().is_empty()).collect();
        }
        Ok(table)
    }

    /// The blocks into which a wide matrix was wrapped, from left to right.
    pub(super) fn blocks(&self) -> Vec<&[&'a str]> {
        let lines = &self.lines[..];
        if !self.breaks.is_empty() {
            let starts = std::iter::once(0).chain(self.breaks[1..].iter().copied());
            let ends = self.breaks[1..].iter().copied().chain([lines.len()]);
            return starts.zip(ends).map(|(start, end)| &lines[start..end]).collect();
        }
        let Some((start, period)) =
            (0..lines.len().min(3)).find_map(|start| Some((start, period(&lines[start..])?)))
        else {
            return vec![lines];
        };
        let (first, rest) = lines.split_at(start + period);
        std::iter::once(first).chain(rest.chunks(period)).collect()
    }
}

/// R and pandas start each block with an indented header, and repeat the row labels in it.
fn period(lines: &[&str]) -> Option<usize> {
    let first_word = |index: usize| lines[index].split_ascii_whitespace().next();
    let words = |index: usize| lines[index].split_ascii_whitespace().count();
    if lines.len() < 4 {
        return None;
    }
    // The name of the index has a line of its own under each header.
    let first_row = if words(1) == 1 { 2 } else { 1 };
    // A pivot table also has the name of its columns, in the corner.
    let corner = usize::from(first_row == 2 && !lines[0].starts_with(' '));
    let heads = |index: usize| {
        lines[index].starts_with(' ') == (corner == 0)
            && words(index) + 1 == words(index + first_row) + corner
    };
    let first_label = |index: usize| lines[index].split_ascii_whitespace().nth(corner);
    if !heads(0) {
        return None;
    }
    let period =
        (first_row + 1..lines.len() - first_row).find(|&index| first_word(index + 1) == first_word(1))?;
    let repeats = |index: usize| match index % period {
        0 => heads(index) && first_label(index) != first_label(0),
        row => first_word(index) == first_word(row),
    };
    (lines.len().is_multiple_of(period) && (period..lines.len()).all(repeats)).then_some(period)
}

/// MATLAB's and Octave's `Columns 1 through 8`, `Columns 9 and 10:` and `Column 9`.
fn is_columns_line(line: &str) -> bool {
    let Some(rest) = line.strip_prefix("Column") else { return false };
    let words: Vec<_> = rest.trim_end_matches(':').split_ascii_whitespace().take(5).collect();
    let is_index = |word: &str| word.parse::<usize>().is_ok();
    match words[..] {
        [index] => rest.starts_with(' ') && is_index(index) && index != "1",
        ["s", first, "through" | "and" | "to", last] => is_index(first) && is_index(last),
        _ => false,
    }
}

/// A rule, a bare prompt or `A =`, or the size that pandas prints under a table.
fn is_furniture(line: &str) -> bool {
    let is_rule = line.chars().all(|c| "-=+|: ".contains(c))
        && ["---", "==", "-|", "-+"].iter().any(|run| line.contains(run));
    is_rule
        || line.chars().all(|c| matches!(c, '─'..='╿' | ' ' | '|'))
            && line.contains(|c| matches!(c, '─'..='╿'))
        || (line.ends_with(['=', '>'])
            && !line.contains([',', ';', '\t'])
            && after_assignment(line).is_empty())
        || (line.starts_with('[') && line.ends_with(" columns]"))
}

/// A row of a Markdown table, or of a determinant in bars, without the outer bars.
fn between_bars(line: &str) -> &str {
    line.trim_ascii().strip_prefix('|').and_then(|line| line.strip_suffix('|')).unwrap_or(line)
}
