//! Matrix Market: dense arrays, column by column, and sparse coordinates.

use super::triples::{Symmetry, Triples, read_counted};
use crate::io::entries::Entries;
use crate::io::number::Number;
use crate::io::text::{Text, content_lines, is_blank_or_comment};
use crate::io::{AnyMatrix, Result, quote};

struct Banner {
    dense: bool,
    /// Whether positions come without values, and stand for ones.
    pattern: bool,
    symmetry: Symmetry,
}

pub(in crate::io) fn recognise(text: &str) -> bool {
    banner_words(text).is_some()
}

/// What follows `%%MatrixMarket`, on a line among the opening comments.
pub(in crate::io) fn banner_words(text: &str) -> Option<&str> {
    const NAME: &str = "MatrixMarket";
    text.lines().take_while(|line| is_blank_or_comment(line)).find_map(|line| {
        let line = line.trim_start().strip_prefix('%')?;
        let line = line.strip_prefix('%').map_or(line, str::trim_start);
        let (name, words) = line.split_at_checked(NAME.len())?;
        name.eq_ignore_ascii_case(NAME).then_some(words)
    })
}

impl Banner {
    fn read(text: &Text<'_>) -> Result<Self> {
        let missing = || text.error(text.all, "expected a first line that starts with `%%MatrixMarket`");
        let words = banner_words(text.all).ok_or_else(missing)?;
        let [object, layout, field, symmetry] =
            text.fields(words, "`matrix`, a layout, a field and a symmetry")?;
        let choose = |word: &str, names: &[&str]| {
            names.iter().position(|name| word.eq_ignore_ascii_case(name)).ok_or_else(|| {
                text.error(word, format!("expected `{}`, but found {}", names.join("` or `"), quote(word)))
            })
        };
        if field.eq_ignore_ascii_case("complex") {
            return Err(text.error(field, "the matrix is complex, and entries must be real"));
        }
        choose(object, &["matrix"])?;
        let dense = choose(layout, &["array", "coordinate"])? == 0;
        let fields = ["integer", "real", "double", "unsigned-integer", "pattern"];
        let pattern = fields[choose(field, &fields[..fields.len() - usize::from(dense)])?] == "pattern";
        let symmetry = match choose(symmetry, &["general", "skew-symmetric", "symmetric", "hermitian"])? {
            0 => Symmetry::General,
            1 => Symmetry::Skew,
            _ => Symmetry::Symmetric,
        };
        Ok(Self { dense, pattern, symmetry })
    }
}

pub(in crate::io) fn read(text: &Text<'_>) -> Result<AnyMatrix> {
    let banner = Banner::read(text)?;
    let mut lines = content_lines(text.all);
    let size = lines.next().unwrap_or(text.end());
    let shape = |rows, cols| banner.symmetry.check_shape(text, size, [text.order(rows)?, text.order(cols)?]);
    if banner.dense {
        let [rows, cols] = text.fields(size, "the numbers of rows and columns")?;
        array(text, lines.flat_map(str::split_ascii_whitespace), shape(rows, cols)?, banner.symmetry)
    } else {
        let [rows, cols, count] = text.fields(size, "the numbers of rows, columns and entries")?;
        coordinates(text, lines, shape(rows, cols)?, text.count(count, "a number of entries")?, &banner)
    }
}

fn array<'a>(
    text: &Text<'a>,
    values: impl Iterator<Item = &'a str>,
    [nrows, ncols]: [usize; 2],
    symmetry: Symmetry,
) -> Result<AnyMatrix> {
    // Only the lower triangle of a symmetric matrix is stored, and that of a skew one lacks the diagonal.
    let gap = usize::from(symmetry == Symmetry::Skew);
    let side = nrows.saturating_sub(gap);
    let triangle = |side: usize| side.saturating_mul(side + 1) / 2;
    let count = if symmetry == Symmetry::General { nrows.saturating_mul(ncols) } else { triangle(side) };
    let mut stored = Entries::default();
    read_counted(text, values, count, |value| stored.push(text.number(value)?))?;
    if symmetry == Symmetry::General {
        return stored.by_columns(nrows, ncols);
    }
    let lower = |row: usize, col: usize| stored.get(count - triangle(side - col) + row - col - gap);
    let mut entries = Entries::default();
    for (row, col) in (0..nrows).flat_map(|row| (0..ncols).map(move |col| (row, col))) {
        entries.push(match () {
            () if row >= col + gap => lower(row, col),
            () if row == col => Number::Word(0),
            () => symmetry.mirror(lower(col, row)),
        })?;
    }
    entries.by_rows(nrows, ncols)
}

fn coordinates<'a>(
    text: &Text<'a>,
    lines: impl Iterator<Item = &'a str>,
    shape: [usize; 2],
    count: usize,
    banner: &Banner,
) -> Result<AnyMatrix> {
    let mut triples = Triples::new(shape);
    read_counted(text, lines, count, |line| {
        let (indices, value) = if banner.pattern {
            (text.fields(line, "a row and a column")?, Number::Word(1))
        } else {
            let [row, col, value] = text.fields(line, "a row, a column and a value")?;
            ([row, col], text.number(value)?)
        };
        triples.push_mirrored(text, line, triples.position(text, indices)?, value, banner.symmetry)
    })?;
    triples.finish()
}
