//! Harwell-Boeing and Rutherford-Boeing: four or five lines of header, and then compressed columns in
//! Fortran's fixed-width fields.

use super::triples::{Symmetry, Triples, compressed_positions};
use crate::io::entries::push;
use crate::io::number::Number;
use crate::io::text::Text;
use crate::io::{AnyMatrix, Result, quote};

pub(in crate::io) fn recognise(text: &str) -> bool {
    let mut lines = text.lines().skip(2).map(str::trim_start);
    let is_type = |line: &str| match line.as_bytes() {
        [value, symmetry, assembly, b' ', ..] => [(value, "RIPCQ"), (symmetry, "URSZH"), (assembly, "AE")]
            .iter()
            .all(|(letter, allowed)| allowed.as_bytes().contains(&letter.to_ascii_uppercase())),
        _ => false,
    };
    lines.next().is_some_and(is_type) && lines.next().and_then(Layout::parse).is_some()
}

/// A format such as `(16I5)` or `(1P,4E20.12)`.
#[derive(Clone, Copy)]
struct Layout {
    per_line: usize,
    width: usize,
    /// Whether Fortran would put a decimal point into a field that has none.
    has_decimals: bool,
    /// Whether it would scale a field that has no exponent.
    has_scale: bool,
}

impl Layout {
    fn parse(format: &str) -> Option<Self> {
        let format = format.trim_start().strip_prefix('(')?.split(')').next()?.replace([' ', ',', '('], "");
        let format = format.to_ascii_uppercase();
        let (scale, format) = format.split_once('P').unwrap_or(("0", &format));
        let (count, field) = format.split_once(['I', 'E', 'D', 'F', 'G'])?;
        let (width, decimals) = field.split_once('.').unwrap_or((field, "0"));
        let positive = |number: &str| number.parse().ok().filter(|&number: &usize| number > 0);
        Some(Self {
            per_line: if count.is_empty() { 1 } else { positive(count)? },
            width: positive(width)?,
            has_decimals: decimals != "0" && !format.contains('I'),
            has_scale: scale != "0",
        })
    }

    /// The next `count` fields. Some programs do not keep to the stated width, so spaces come first.
    fn fields<'a>(
        self,
        text: &Text<'a>,
        lines: &mut impl Iterator<Item = &'a str>,
        count: usize,
    ) -> Result<Vec<&'a str>> {
        let mut fields = Vec::new();
        while fields.len() < count {
            let line =
                lines.next().ok_or_else(|| text.error(text.end(), "the file is cut short"))?.trim_end();
            let (expected, start) = (self.per_line.min(count - fields.len()), fields.len());
            text.reach(line)?;
            // SciPy writes a float one character narrower than it states.
            let narrowest = (self.width - usize::from(self.has_decimals)).max(1);
            let mut widths = (narrowest..=self.width).filter(|_| line.is_ascii());
            if line.split_ascii_whitespace().count() == expected {
                line.split_ascii_whitespace().try_for_each(|field| push(&mut fields, field))?;
            } else if let Some(width) = widths.find(|&width| line.len() == expected.saturating_mul(width)) {
                let mut starts = (0..line.len()).step_by(width);
                starts.try_for_each(|at| push(&mut fields, line[at..at + width].trim()))?;
            }
            if fields.len() == start {
                return Err(
                    text.error(line, format!("expected {expected} fields, but found {}", quote(line)))
                );
            }
        }
        Ok(fields)
    }

    fn value(self, text: &Text<'_>, field: &str) -> Result<Number> {
        let mut number = field.replace(' ', "");
        // An exponent of three digits loses its letter: `1.0-100`.
        if let Some(sign) = number.rfind(['+', '-']).filter(|&at| number[..at].ends_with(char::is_numeric)) {
            number.insert(sign, 'E');
        }
        let is_scaled = self.has_decimals && !number.contains('.')
            || self.has_scale && !number.contains(char::is_alphabetic);
        if is_scaled && number.contains(|c| matches!(c, '1'..='9')) {
            return Err(text.error(field, format!("Fortran would scale {} in this format", quote(field))));
        }
        text.grammar.parse(&number).map_err(|flaw| text.flawed(field, flaw))
    }
}

pub(in crate::io) fn read(text: &Text<'_>) -> Result<AnyMatrix> {
    let mut lines = text.all.lines().skip(1);
    let [cards, sizes, formats] = [(); 3].map(|()| lines.next().unwrap_or(text.end()));
    let [kind, rows, cols, count] = match sizes.split_ascii_whitespace().collect::<Vec<_>>()[..] {
        [kind, rows, cols, count] | [kind, rows, cols, count, _] => [kind, rows, cols, count],
        _ => return Err(text.error(sizes, "expected a type, and the numbers of rows, columns and entries")),
    };
    let (is_pattern, symmetry) = match *kind.to_ascii_uppercase().as_bytes() {
        [b'C', ..] => return Err(text.error(kind, "the matrix is complex, and entries must be real")),
        [value @ (b'R' | b'I' | b'P'), symmetry, b'A'] => (value == b'P', symmetry),
        _ => return Err(text.error(kind, "expected an assembled matrix with its values, such as `RUA`")),
    };
    let symmetry = match symmetry {
        b'S' | b'H' => Symmetry::Symmetric,
        b'Z' => Symmetry::Skew,
        _ => Symmetry::General,
    };
    let has_rhs = cards.split_ascii_whitespace().nth(4).is_some_and(|cards| cards != "0");
    if has_rhs {
        lines.next();
    }
    let mut layouts = formats.split_inclusive(')').filter(|format| format.contains('(')).map(Layout::parse);
    let mut layout =
        || layouts.next().flatten().ok_or_else(|| text.error(formats, "expected Fortran formats"));
    let (shape, count) = ([text.order(rows)?, text.order(cols)?], text.count(count, "a number of entries")?);
    symmetry.check_shape(text, sizes, shape)?;

    let starts = layout()?.fields(text, &mut lines, shape[1] + 1)?;
    let rows = layout()?.fields(text, &mut lines, count)?;
    let from_zero = |fields: &[&str]| -> Result<Vec<_>> {
        fields.iter().map(|field| Ok(text.count(field, "an index")?.wrapping_sub(1))).collect()
    };
    let (offsets, indices) = (from_zero(&starts)?, from_zero(&rows)?);
    let positions = compressed_positions(&offsets, &indices, shape[1]).filter(|_| offsets[shape[1]] == count);
    let positions =
        positions.ok_or_else(|| text.error(starts[0], "the column pointers do not fit the entries"))?;
    let layout = (!is_pattern).then(layout).transpose()?;
    let values = layout.map_or(Ok(Vec::new()), |layout| layout.fields(text, &mut lines, count))?;
    if let Some(extra) = lines.find(|line| !line.trim().is_empty()).filter(|_| !has_rhs) {
        return Err(text.error(extra, format!("{} follows the entries", quote(extra.trim()))));
    }
    let mut triples = Triples::new(shape);
    for (at, [col, _]) in positions.enumerate() {
        let value = layout.map_or(Ok(Number::Word(1)), |layout| layout.value(text, values[at]))?;
        triples.push_mirrored(text, rows[at], [triples.index(text, rows[at], 0)?, col], value, symmetry)?;
    }
    triples.finish()
}
