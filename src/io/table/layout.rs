//! Which rows and columns of a table are entries, as far as its words show.
//!
//! Text is a title or a label only where a whole row or column is text, so that one mistyped number is
//! an error.

use super::cells::Separator;
use super::evidence::{Evidence, is_date};
use super::grid::{Body, Row};
use crate::io::entries::Entries;
use crate::io::number::{Flaw, is_decimal};
use crate::io::text::{Text, after_assignment};
use crate::io::{Reader, Result};
use crate::number::Rational;

/// The scanned lines of one table. There is at least one.
pub(super) struct Sheet<'a, 'e> {
    pub(super) text: &'a Text<'a>,
    pub(super) rows: &'a [Row<'a>],
    pub(super) entries: &'e Entries,
    pub(super) separator: Separator,
    pub(super) reader: &'a Reader,
}

#[derive(Clone, Copy)]
pub(super) struct Layout<'a> {
    /// The lines of text on top.
    pub(super) prose: &'a [Row<'a>],
    /// The labels of the columns, which may be one of those lines.
    pub(super) header: Option<&'a Row<'a>>,
    pub(super) body: Body<'a>,
    /// The sums of the columns, below the body.
    pub(super) total: Option<&'a Row<'a>>,
}

impl Layout<'_> {
    /// What is skipped.
    pub(super) fn notes(&self, text: &Text<'_>) -> Vec<String> {
        let on_line = |what: &str, row: &Row<'_>| format!("{what} on line {}", text.line_number(row.line));
        let is_header = |row: &Row<'_>| self.header.is_some_and(|header| std::ptr::eq(header, row));
        let title = self.prose.first().filter(|row| !is_header(row)).map(|row| on_line("the title", row));
        let header = self.header.map(|row| on_line("the column labels", row));
        let total = self.total.map(|row| on_line("the totals", row));
        [title, header, self.body.labelled.then(|| "the row labels".into()), total]
            .into_iter()
            .flatten()
            .collect()
    }
}

impl<'a> Sheet<'a, '_> {
    pub(super) fn layout_by_words(&self) -> Layout<'a> {
        let is_top = |&index: &usize| is_prose(&self.rows[index], &self.rows[index + 1..]);
        let (prose, rows) = self.rows.split_at((0..self.rows.len() - 1).take_while(is_top).count());
        // Units, or the name of the index, may come between the header and the rows.
        let header = prose.iter().rev().take(2).find(|row| self.is_header(row, &rows[0]));
        let labelled = self.reader.row_labels.unwrap_or_else(|| self.has_row_labels(rows, header));
        let total = rows.split_last().filter(|(last, above)| labelled && self.is_total(last, above));
        let (total, rows) = total.map_or((None, rows), |(last, above)| (Some(last), above));
        Layout { prose, header, body: Body { rows, labelled }, total }
    }

    /// Whether `last` is labelled as the sum of the rows `above` it, and is that sum.
    fn is_total(&self, last: &Row<'_>, above: &[Row<'_>]) -> bool {
        let is_named = |label: &str| {
            ["total", "totals", "grand total", "sum", "all"].contains(&&label.to_lowercase()[..])
        };
        let entry = |row: &Row<'_>, back: usize| Rational::from(self.entries.get(row.start + row.len - back));
        let is_sum = |back| {
            above.iter().fold(Rational::ZERO, |sum, row| (sum + entry(row, back)).canonicalize().relax())
                == entry(last, back)
        };
        last.label().is_some_and(|(label, _)| is_named(label))
            && last.len > 0
            && last.fault().is_none()
            && above.len() > 1
            && above.iter().all(|row| row.len >= last.len)
            && (1..=last.len).all(is_sum)
    }

    /// Refuses a column that has a label and no entries, which would leave another matrix.
    pub(super) fn check_no_column_is_empty(&self, layout: Layout<'_>) -> Result<()> {
        let first = &layout.body.rows[0];
        let wider = layout.prose.last().is_some_and(|above| {
            above.len == 0 && above.width() > first.width() && self.separator.delimits(above.line)
        });
        if wider && self.separator.closes(first.line) && first.width() > 1 {
            return Err(self.text.flawed(&first.line[first.line.len()..], Flaw::Empty));
        }
        Ok(())
    }

    /// A header has a cell for each column, but perhaps none for the row labels. In that case it must be
    /// set off from ordinary text: `Stiffness matrix` above three columns is a title.
    fn is_header(&self, line: &Row<'_>, first: &Row<'_>) -> bool {
        if first.label().is_some() {
            return (first.len..=first.width()).contains(&line.width());
        }
        let set_off = line.line.starts_with([' ', '\t', '"']) || self.separator.delimits(line.line);
        let padded = self.separator.closes(line.line) && !self.separator.closes(first.line);
        line.width() == first.width() || (line.width() + 1 == first.width() && set_off && !padded)
    }

    fn has_row_labels(&self, rows: &[Row<'_>], header: Option<&Row<'_>>) -> bool {
        let down = Evidence::of_first_column(rows, self.entries);
        let under = |header: &Row<'_>| {
            let lacks_corner = header.width() < rows[0].width();
            let leaves_square = rows.len() + 1 == rows[0].width() && !self.reader.rectangular;
            let numbered = rows.iter().all(Row::is_numeric) && (down.counts() || leaves_square);
            header.starts_with(Flaw::Empty)
                || rows.iter().all(|row| row.starts_with(Flaw::Empty))
                || (lacks_corner && numbered)
                // Codes such as `l1`, `l2`, which alone would be taken for mistyped numbers.
                || (rows.len() > 1 && rows.iter().all(|row| row.starts_with(Flaw::Mistyped)))
        };
        down == Evidence::Text || header.is_some_and(under)
    }
}

/// Whether `row` is a title or a row of labels, and not a row of entries with a fault in it.
fn is_prose(row: &Row<'_>, below: &[Row<'_>]) -> bool {
    let (next, last) = (&below[0], &below[below.len() - 1]);
    // A quote that is not closed takes the numbers after it into one cell.
    if row.line.matches('"').count() % 2 == 1
        && row.line.rsplit([' ', '\t', ',', ';']).next().is_some_and(is_decimal)
    {
        return false;
    }
    if row.len == 0 {
        // A date, or codes such as `I1, I2`: nobody mistypes every number of a row.
        let is_code =
            |label: &str| is_date(label) || (row.width() > 1 && label.starts_with(char::is_alphabetic));
        return row.words() > 0
            || (row.width() > 1 && row.starts_with(Flaw::Empty))
            || row.label().is_some_and(|(label, flaw)| flaw == Flaw::Mistyped && is_code(label));
    }
    // A row after a prompt or an assignment is still a row.
    let is_assigned =
        after_assignment(row.line).split_ascii_whitespace().all(is_decimal) && !row.line.contains(": ");
    let is_needed = row.len > 1 && row.len == last.len && (below.len() + 1 == last.len || is_assigned);
    if row.words() < row.len || is_needed {
        return false;
    }
    // Some words and some numbers: `Table 1`, `3 x 3 matrix`.
    let named = row.starts_with(Flaw::Word);
    let has_long_word = row.line.split(|c: char| !c.is_alphabetic()).any(|word| word.chars().count() >= 3);
    if last.label().is_some() {
        let header_follows = next.len == 0 || next.starts_with(Flaw::Empty) || next.width() == last.len;
        header_follows || (named && row.len < last.len && below.len() == last.len)
    } else if row.width() == last.width() {
        named && has_long_word && below.len() >= last.len
    } else {
        named || has_long_word
    }
}
