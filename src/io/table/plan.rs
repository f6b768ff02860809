//! Choosing between the readings of a table: as it stands, after a size, or inside labels.

use super::cells::Separator;
use super::grid::Row;
use super::layout::{Layout, Sheet};
use super::size::Sizes;
use crate::io::entries::Entries;
use crate::io::number::Flaw;
use crate::io::text::Text;
use crate::io::{Error, Reading, Result, Setting};

/// Which numbers of a table are entries.
pub(super) enum Plan<'a> {
    Table(Layout<'a>),
    Sized(Layout<'a>, Sizes),
}

/// The plan to follow and, where any shape will do, a second one that makes as much sense.
type Choice<'a> = (Plan<'a>, Option<(Setting, Plan<'a>)>);

impl Plan<'_> {
    pub(super) fn follow(&self, text: &Text<'_>, entries: Entries) -> Result<Reading> {
        let (matrices, notes) = match self {
            Self::Table(layout) => (vec![layout.body.matrix(text, entries)?], layout.notes(text)),
            Self::Sized(layout, sizes) => {
                let mut notes = Layout { header: None, ..*layout }.notes(text);
                if sizes.shares_its_line(layout.body.rows) {
                    let line = text.line_number(layout.body.rows[0].line);
                    notes.push(format!("the size at the start of line {line}"));
                }
                (sizes.matrices(entries)?, notes)
            }
        };
        Ok(Reading::new(matrices, notes))
    }
}

impl<'a> Sheet<'a, '_> {
    pub(super) fn choose(&self) -> Result<Choice<'a>> {
        let layout = self.layout_by_words();
        let rows = layout.body.rows;
        if rows.iter().all(Row::is_words) {
            return Err(super::no_matrix(self.text));
        }
        let sizes = || match rows.iter().find_map(|row| row.label().or(row.fault())) {
            Some((cell, flaw)) => Err(self.text.flawed(cell, flaw)),
            None => Sizes::new(self.text, rows, self.entries),
        };
        if self.reader.size_line == Some(true) {
            return Ok((Plan::Sized(layout, sizes()?), None));
        }
        if !self.may_have_size(layout) {
            return self.choose_table(layout);
        }
        match sizes() {
            Ok(sizes) if self.reader.rectangular && layout.body.shape(self.text).is_ok() => {
                let other = (!sizes.shares_its_line(rows)).then_some(Plan::Sized(layout, sizes));
                Ok((Plan::Table(layout), other.map(|plan| (Setting::SizeLine, plan))))
            }
            Ok(sizes) => Ok((Plan::Sized(layout, sizes), None)),
            Err(error) if Sizes::are_likely(rows, self.entries) => self.choose_table(layout).or(Err(error)),
            Err(_) => self.choose_table(layout),
        }
    }

    /// A square table has no size. In a delimited file a size has a line to itself, and no header above it.
    fn may_have_size(&self, layout: Layout<'_>) -> bool {
        let rows = layout.body.rows;
        let alone = rows[0].len <= 2 && rows.len() > 1 && layout.header.is_none_or(|row| row.width() < 2);
        self.reader.size_line.is_none()
            && self.reader.header != Some(true)
            && !layout.body.labelled
            && !layout.body.is_square(self.text)
            && (self.separator == Separator::SPACE || alone)
    }

    fn choose_table(&self, layout: Layout<'a>) -> Result<Choice<'a>> {
        self.check_no_column_is_empty(layout)?;
        let layout = self.with_numeric_header(layout)?;
        let (nrows, ncols) =
            layout.body.shape(self.text).map_err(|error| self.clearest(layout.body.rows, error))?;
        if nrows == ncols {
            return Ok((Plan::Table(layout), None));
        }
        match self.with_counting_labels(layout) {
            other if self.reader.rectangular => {
                Ok((Plan::Table(layout), other.map(|(setting, other)| (setting, Plan::Table(other)))))
            }
            Some((_, other)) if other.body.is_square(self.text) => Ok((Plan::Table(other), None)),
            _ => Err(self.not_square(layout, nrows, ncols)),
        }
    }

    /// A cell that is no number says more than the ragged rows that a size or a header above it makes.
    fn clearest(&self, rows: &[Row<'_>], error: Error) -> Error {
        let corner = usize::from(rows[0].starts_with(Flaw::Empty) && rows[0].fault().is_none());
        let flawed = rows[corner..].iter().find(|row| !row.is_numeric()).filter(|row| row.label().is_none());
        flawed.and_then(Row::fault).map_or(error, |(cell, flaw)| self.text.flawed(cell, flaw))
    }

    fn not_square(&self, layout: Layout<'_>, rows: usize, cols: usize) -> Error {
        let error = self.text.error(layout.body.rows[0].line, crate::Error::NotSquare { rows, cols });
        if rows == cols + 1 && layout.header.is_none() && self.reader.header.is_none() {
            error.settled_by(Setting::Header)
        } else if cols == rows + 1 && rows > 1 && !layout.body.labelled && self.reader.row_labels.is_none() {
            error.settled_by(Setting::RowLabels)
        } else {
            error
        }
    }
}
