//! Telling titles and labels from entries.
//!
//! Text is a label only where a whole row or column is text, so that one mistyped number is an error.
//! Numbers are labels only where the layout says that labels are there, and they look like labels too.

use super::cells::Separator;
use super::grid::{Body, Row};
use crate::io::entries::Entries;
use crate::io::number::{Flaw, Number};
use crate::io::text::Text;
use crate::io::{Reader, Result, Setting};

/// Which rows and columns of a table are entries.
#[derive(Clone, Copy)]
pub(super) struct Layout<'r, 'a> {
    pub(super) title: Option<&'r Row<'a>>,
    pub(super) header: Option<&'r Row<'a>>,
    pub(super) body: Body<'r, 'a>,
}

impl Layout<'_, '_> {
    /// What is skipped.
    pub(super) fn notes(&self, text: &Text<'_>) -> Vec<String> {
        let on_line = |what: &str, row: &Row<'_>| format!("{what} on line {}", text.line_number(row.line));
        let title = self.title.map(|row| on_line("the title", row));
        let header = self.header.map(|row| on_line("the column labels", row));
        [title, header, self.body.labelled.then(|| "the row labels".into())].into_iter().flatten().collect()
    }
}

/// What a row or column of supposed labels looks like, from the least convincing up.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Look {
    Entries,
    /// Integers that rise, such as years or identifiers.
    Rising,
    /// 1, 2, 3, …
    FromOne,
    /// 0, 1, 2, …
    FromZero,
    Text,
}

/// The scanned lines of one table.
pub(super) struct Sheet<'r, 'a, 'e> {
    pub(super) text: &'r Text<'a>,
    pub(super) rows: &'r [Row<'a>],
    pub(super) entries: &'e Entries,
    pub(super) separator: Separator,
    pub(super) reader: &'r Reader,
}

impl<'r, 'a> Sheet<'r, 'a, '_> {
    /// The layout that words alone show: the lines of text on top, and a column of text on the left.
    pub(super) fn by_words(&self) -> Layout<'r, 'a> {
        let top = (0..self.rows.len() - 1).take_while(|&index| self.is_prose(index)).count();
        let (above, rows) = self.rows.split_at(top);
        let first = &rows[0];
        let columns = first.len - usize::from(first.label().is_none() && first.len > 1);
        let heads = |row: &Row<'_>| {
            (columns..=first.width()).contains(&row.width()) && self.is_header_like(row, first)
        };
        // pandas prints the name of the index on a line of its own, under the labels of the columns.
        let header = above.iter().rev().take(2).find(|row| heads(row));
        let title = above
            .first()
            .filter(|&row| header.is_none_or(|header| header.line.as_ptr() != row.line.as_ptr()));
        let labelled = self.reader.row_labels.unwrap_or_else(|| self.has_labels(rows, header));
        Layout { title, header, body: Body { rows, labelled } }
    }

    /// Whether a line above the last is a title or a row of labels, and not a row with a fault in it.
    fn is_prose(&self, index: usize) -> bool {
        let (row, below) = (&self.rows[index], &self.rows[index + 1..]);
        let last = &below[below.len() - 1];
        if row.len == 0 {
            return row.words() > 0
                || (row.width() > 1 && row.label().is_some_and(|(_, flaw)| flaw == Flaw::Empty));
        }
        let starts_with_word = row.label().is_some_and(|(_, flaw)| flaw == Flaw::Word);
        let has_long_word =
            || row.line.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= 3);
        if row.words() < row.len {
            false
        } else if last.label().is_some() {
            // Among labelled rows, `Table 1` is a title only if a header follows it.
            below[0].len == 0
                || below[0].width() + 1 == last.width()
                || row.len + 1 < last.len && starts_with_word && below.len() == last.len
        } else if row.width() == last.width() {
            starts_with_word && has_long_word() && below.len() >= last.len
        } else {
            starts_with_word || has_long_word()
        }
    }

    /// A line that is one cell short of the rows is a header only if it is indented, quoted or delimited:
    /// `Stiffness matrix` above three columns is a title.
    fn is_header_like(&self, row: &Row<'_>, first: &Row<'_>) -> bool {
        row.width() == first.width()
            || first.label().is_some()
            || row.line.starts_with([' ', '\t', '"'])
            || (self.separator != Separator::SPACE && row.line.contains(char::from(self.separator.0)))
    }

    fn has_labels(&self, rows: &[Row<'_>], header: Option<&Row<'_>>) -> bool {
        let look = self.first_column(rows);
        let Some(header) = header else {
            return look == Look::Text;
        };
        let cornered = header.label().is_some_and(|(_, flaw)| flaw == Flaw::Empty);
        let all_text = || rows.len() > 1 && rows.iter().all(|row| row.label().is_some());
        let short = header.width() < rows[0].width();
        let square = rows.len() + 1 == rows[0].width();
        cornered
            || look == Look::Text
            || all_text()
            || short && (look >= Look::FromOne || square && !self.reader.rectangular)
    }

    fn first_column(&self, rows: &[Row<'_>]) -> Look {
        if rows.iter().all(|row| row.label().is_some()) {
            let words =
                rows.iter().filter_map(Row::label).filter(|&(label, flaw)| is_name(label, flaw)).count();
            return if 2 * words > rows.len() { Look::Text } else { Look::Entries };
        }
        look(rows.iter().map(|row| row.label().is_none().then(|| self.word(row.start)).flatten()))
    }

    fn numbers_of(&self, row: &Row<'_>) -> impl Iterator<Item = Option<i64>> {
        (row.start..row.start + row.len).map(|index| self.word(index))
    }

    fn word(&self, index: usize) -> Option<i64> {
        if let Number::Word(word) = self.entries.get(index) { Some(word) } else { None }
    }

    /// Adds a header of numbers, where the user says that there is one, or where the first row lacks the
    /// corner above the row labels: its first cell is empty, a name, or not there.
    pub(super) fn with_numeric_header(&self, layout: Layout<'r, 'a>) -> Result<Layout<'r, 'a>> {
        let [head, rows @ ..] = layout.body.rows else { return Ok(layout) };
        if rows.is_empty() || self.reader.header == Some(false) {
            return Ok(layout);
        }
        let short = head.is_numeric() && head.width() + 1 == rows[0].width()
            || head.is_numeric() && rows[0].label().is_some() && head.len == rows[0].len;
        let corner = head.label().map(|(_, flaw)| flaw).filter(|_| head.width() == rows[0].width());
        let cornered =
            short || corner == Some(Flaw::Empty) || (corner == Some(Flaw::Word) && rows[0].label().is_none());
        let down = self.first_column(rows);
        let labelled = self.reader.row_labels.unwrap_or(cornered || down == Look::Text);
        let headed = Layout {
            header: Some(head),
            body: Body { rows, labelled },
            title: layout.title.or(layout.header),
        };
        if self.reader.header == Some(true) && layout.header.is_none() {
            return Ok(headed);
        }
        if !cornered || headed.body.shape(self.text).is_err() && down != Look::Text && layout.header.is_some()
        {
            return Ok(layout);
        }
        let across = if head.fault().is_some() && 2 * head.words() >= head.len && corner == Some(Flaw::Empty)
        {
            Look::Text
        } else {
            look(self.numbers_of(head))
        };
        let long = |look: Look, len: usize| {
            look == Look::Text || look >= Look::FromOne && len >= 3 + usize::from(look == Look::FromOne)
        };
        let same = || {
            self.numbers_of(head)
                .eq(rows.iter().map(|row| row.label().is_none().then(|| self.word(row.start)).flatten()))
        };
        let sure = head.fault().is_none() || across == Look::Text;
        let convincing = long(across, head.len)
            || (long(down, rows.len()) && (across > Look::Entries || !short))
            || across.min(down) >= Look::FromOne
            || (across > Look::Entries && same());
        if sure && (convincing || self.reader.row_labels == Some(true)) {
            return Ok(headed);
        }
        match (layout.body.shape(self.text), headed.body.shape(self.text)) {
            (Err(error), Ok(_)) => Err(error.settled_by(Setting::Header)),
            _ => Ok(layout),
        }
    }

    /// Another layout for a rectangle, in which a first row or column that counts is labels: pandas writes
    /// such files with `index=False` or `header=False`, and under a named index.
    pub(super) fn with_counting_labels(
        &self,
        layout: Layout<'r, 'a>,
        (nrows, ncols): (usize, usize),
    ) -> Option<(Setting, Layout<'r, 'a>)> {
        let Body { rows, labelled } = layout.body;
        let is_quoted = |row: &Row<'_>| row.line.trim_start().starts_with('"');
        let marked = |row: &Row<'_>| is_quoted(row) && !rows[nrows - 1].line.trim_end().ends_with('"');
        let delimited = self.separator != Separator::SPACE;
        let across = look(self.numbers_of(&rows[0]));
        let counts = across == Look::FromZero
            || across > Look::Entries && !labelled && marked(&rows[0]) && !marked(&rows[nrows - 1]);
        if counts
            && layout.header.is_none()
            && self.reader.header.is_none()
            && nrows > 1
            && (nrows == ncols + 1 || delimited && nrows > ncols)
        {
            return Some((
                Setting::Header,
                Layout { header: Some(&rows[0]), body: Body { rows: &rows[1..], labelled }, ..layout },
            ));
        }
        let down = self.first_column(rows);
        let counts = down == Look::FromZero
            || down == Look::FromOne && layout.header.is_some()
            || down > Look::Entries && rows.iter().all(marked);
        let fits = nrows > 1 && ncols > 1 && (nrows + 1 == ncols || delimited && layout.header.is_some());
        (counts && fits && !labelled && self.reader.row_labels.is_none())
            .then_some((Setting::RowLabels, Layout { body: Body { rows, labelled: true }, ..layout }))
    }
}

/// Words are names, and so are dates, although they look like mistyped numbers.
fn is_name(label: &str, flaw: Flaw) -> bool {
    let is_date = || label.len() >= 7 && label.split(['-', '/', '.']).count() == 3;
    flaw == Flaw::Word || flaw == Flaw::Mistyped && is_date()
}

fn look(mut labels: impl Iterator<Item = Option<i64>>) -> Look {
    let Some(Some(first)) = labels.next() else { return Look::Entries };
    let (mut previous, mut consecutive) = (first, true);
    for label in labels {
        let Some(label) = label.filter(|&label| label > previous) else { return Look::Entries };
        consecutive &= label == previous + 1;
        previous = label;
    }
    match first {
        0 if consecutive => Look::FromZero,
        1 if consecutive => Look::FromOne,
        _ => Look::Rising,
    }
}
