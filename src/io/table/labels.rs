//! Labels that are numbers. They are taken for labels only where the shape of the table calls for labels,
//! and they look like labels too.

use super::evidence::{Evidence, first_numbers, row_numbers};
use super::grid::{Body, Row};
use super::layout::{Layout, Sheet};
use crate::io::number::Flaw;
use crate::io::{Result, Setting};

impl<'a> Sheet<'a, '_> {
    /// Takes the first row for a header if the user says so, or if it lacks the corner above the row labels.
    pub(super) fn with_numeric_header(&self, layout: Layout<'a>) -> Result<Layout<'a>> {
        let (head, rows) = match layout.body.rows {
            _ if self.reader.header == Some(false) => return Ok(layout),
            rows if layout.header.is_some() && rows.iter().all(|row| row.starts_with(Flaw::Empty)) => {
                return Ok(layout);
            }
            // pandas prints the name of the index on a line of its own.
            [head, name, rows @ ..]
                if (head.line.starts_with(' ') || head.starts_with(Flaw::Word))
                    && name.is_words()
                    && !rows.is_empty() =>
            {
                (head, rows)
            }
            [head, rows @ ..] if !rows.is_empty() => (head, rows),
            _ => return Ok(layout),
        };
        let lacks_corner = lacks_corner(head, &rows[0]);
        let down = Evidence::of_first_column(rows, self.entries);
        let labelled = self.reader.row_labels.unwrap_or(lacks_corner || down == Evidence::Text);
        let headed = Layout { header: Some(head), body: Body { rows, labelled }, ..layout };
        let told = self.reader.header == Some(true) && (layout.header.is_none() || lacks_corner);
        if told || (lacks_corner && self.are_labels(head, rows)) {
            return Ok(headed);
        }
        match layout.body.shape(self.text) {
            Err(error) if lacks_corner && headed.body.is_square(self.text) => {
                Err(error.settled_by(Setting::Header))
            }
            _ => Ok(layout),
        }
    }

    /// Whether `head` and the first column of `rows` together look enough like labels.
    fn are_labels(&self, head: &Row<'_>, rows: &[Row<'_>]) -> bool {
        if head.fault().is_some() {
            return head.starts_with(Flaw::Empty) && 2 * head.words() >= head.len;
        }
        let across = Evidence::of_row(head, self.entries).weight(head.len);
        let down = Evidence::of_first_column(rows, self.entries).weight(rows.len());
        let same = row_numbers(head, self.entries).eq(first_numbers(rows, self.entries));
        let convincing = across + down >= Evidence::CONVINCING;
        self.reader.row_labels == Some(true)
            || match head.label() {
                Some((_, Flaw::Empty)) => convincing || (same && head.len > 1),
                // One letter is more likely an unknown than the name of an index.
                Some((name, _)) => convincing && name.chars().count() > 1,
                None if head.len == 1 => convincing && head.line.starts_with([' ', '"']),
                None => convincing || (same && across > 0),
            }
    }

    /// Another layout for a rectangle, in which a first row or column that counts is labels. pandas writes
    /// such files with `index=False` or `header=False`, and under a named index.
    pub(super) fn with_counting_labels(&self, layout: Layout<'a>) -> Option<(Setting, Layout<'a>)> {
        let Body { rows, labelled } = layout.body;
        let (nrows, ncols) = layout.body.shape(self.text).ok().filter(|&(nrows, _)| nrows > 1)?;
        let (head, last) = (&rows[0], &rows[nrows - 1]);
        let delimited = self.separator.delimits(last.line);
        // R quotes labels, and not entries.
        let is_quoted = |row: &Row<'_>| row.line.starts_with('"') && !last.line.trim_end().ends_with('"');

        let across = Evidence::of_row(head, self.entries);
        let counts =
            matches!(across, Evidence::FromZero | Evidence::Years) || (is_quoted(head) && !is_quoted(last));
        let fits = nrows == ncols + 1 || (delimited && across == Evidence::FromZero && ncols >= 3);
        if counts && fits && layout.header.is_none() && self.reader.header.is_none() {
            let body = Body { rows: &rows[1..], labelled };
            return Some((Setting::Header, Layout { header: Some(head), body, ..layout }));
        }

        let header = layout.header.or(layout.prose.last().filter(|line| line.width() + 1 == ncols));
        let down = Evidence::of_first_column(rows, self.entries);
        let counts = down == Evidence::FromZero
            || (matches!(down, Evidence::FromOne | Evidence::Years) && header.is_some())
            || rows.iter().all(is_quoted);
        let fits = ncols == nrows + 1 || (delimited && header.is_some() && ncols > 1);
        let possible = counts && fits && !labelled && self.reader.row_labels.is_none();
        possible
            .then_some((Setting::RowLabels, Layout { header, body: Body { rows, labelled: true }, ..layout }))
    }
}

/// Whether the first cell of `head` is empty, a name above a number, or not there at all.
fn lacks_corner(head: &Row<'_>, next: &Row<'_>) -> bool {
    match head.label() {
        None => head.is_numeric() && head.len + usize::from(next.label().is_none()) == next.len,
        Some(_) if head.width() != next.width() => false,
        Some((_, flaw)) => flaw == Flaw::Empty || (flaw == Flaw::Word && next.label().is_none()),
    }
}
