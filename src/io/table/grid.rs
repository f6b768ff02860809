//! The numbers of every line, and a record of the cells that are none.

use super::cells::{Separator, in_parentheses};
use super::locale;
use crate::io::entries::{Entries, push};
use crate::io::number::{Flaw, Number};
use crate::io::text::{Text, check_width};
use crate::io::{AnyMatrix, DecimalMark, Numbers, Result};
use crate::number::Rational;

/// How the cells of one table are written.
#[derive(Clone, Copy)]
pub(in crate::io) struct Dialect<'a> {
    pub(in crate::io) text: &'a Text<'a>,
    pub(in crate::io) separator: Separator,
    pub(in crate::io) mark: DecimalMark,
    /// MATLAB's common factor.
    pub(in crate::io) scale: Option<&'a Rational>,
    /// Whether `(9)` is −9.
    pub(in crate::io) accounting: bool,
    /// The columns that hold no entries, in order.
    pub(in crate::io) spacers: &'a [usize],
}

/// One line.
pub(super) struct Row<'a> {
    pub(super) line: &'a str,
    /// Where its numbers start among the entries.
    pub(super) start: usize,
    /// How many numbers it has.
    pub(super) len: usize,
    others: Option<Box<Others<'a>>>,
}

/// The cells of a line that are no numbers.
#[derive(Default)]
struct Others<'a> {
    count: usize,
    words: usize,
    /// The first cell, if it is among them.
    label: Option<(&'a str, Flaw)>,
    /// The first of the rest.
    fault: Option<(&'a str, Flaw)>,
}

impl<'a> Row<'a> {
    pub(super) fn is_numeric(&self) -> bool {
        self.others.is_none()
    }

    pub(super) fn is_words(&self) -> bool {
        self.words() == self.width()
    }

    /// Whether the first cell has this flaw.
    pub(super) fn starts_with(&self, flaw: Flaw) -> bool {
        self.label().is_some_and(|(_, first)| first == flaw)
    }

    /// The number of cells.
    pub(super) fn width(&self) -> usize {
        self.len + self.others.as_ref().map_or(0, |others| others.count)
    }

    /// The number of cells that look nothing like a number.
    pub(super) fn words(&self) -> usize {
        self.others.as_ref().map_or(0, |others| others.words)
    }

    /// The first cell, if it is no number.
    pub(super) fn label(&self) -> Option<(&'a str, Flaw)> {
        self.others.as_ref()?.label
    }

    /// The first cell that is no number, the first cell of all apart.
    pub(super) fn fault(&self) -> Option<(&'a str, Flaw)> {
        self.others.as_ref()?.fault
    }
}

impl<'a> Dialect<'a> {
    pub(in crate::io) fn number(&self, cell: &str) -> Result<Number, Flaw> {
        if let Some(amount) = in_parentheses(cell).filter(|_| self.accounting) {
            return self
                .number(amount)
                .map(Number::negated)
                .map_err(|_| self.text.grammar.exact(cell).err().unwrap_or(Flaw::Word));
        }
        let grammar = &self.text.grammar;
        let local = || locale::standard(cell, self.mark, self.separator);
        let number = if cell == "⋅" {
            // Julia prints the structural zeros of a matrix so.
            Number::Word(0)
        } else if self.mark == DecimalMark::Comma && cell.contains(['.', ',']) {
            grammar.exact(&local().ok_or_else(|| grammar.exact(cell).err().unwrap_or(Flaw::Mistyped))?)?
        } else {
            grammar.exact(cell).or_else(|flaw| grammar.exact(&local().ok_or(flaw)?))?
        };
        grammar.numbers.round(match self.scale {
            Some(scale) => (Rational::from(number) * scale).into(),
            None => number,
        })
    }

    fn row(&self, line: &'a str, entries: &mut Entries) -> Result<Row<'a>> {
        let start = entries.len();
        let exact_up_to =
            if self.text.grammar.numbers == Numbers::Exact { i64::MAX as u64 } else { Numbers::EXACT_UP_TO };
        if let (Entries::Words(words), None) = (&mut *entries, self.scale)
            && self.separator.plain_integers(line, exact_up_to.ilog10() as usize, words)?
        {
            return Ok(Row { line, start, len: words.len() - start, others: None });
        }
        // A title or a size line has spaces, whatever the table below it has.
        let spaced = start == 0 && !self.separator.delimits(line);
        let separator = if spaced { Separator::SPACE } else { self.separator };
        let mut others = Others::default();
        let cells = separator
            .cells(line)
            .enumerate()
            .filter(|(col, _)| spaced || self.spacers.binary_search(col).is_err());
        for (index, (_, cell)) in cells.enumerate() {
            match self.number(cell) {
                Ok(number) => entries.push(number)?,
                // The later words of a label such as `New York`.
                Err(Flaw::Word) if separator == Separator::SPACE && others.words == index && index > 0 => {
                    others.words += 1;
                    others.count += 1;
                }
                Err(flaw) => {
                    others.count += 1;
                    others.words += usize::from(flaw == Flaw::Word);
                    if index == 0 { &mut others.label } else { &mut others.fault }
                        .get_or_insert((cell, flaw));
                }
            }
        }
        Ok(Row { line, start, len: entries.len() - start, others: (others.count > 0).then(|| others.into()) })
    }

    /// The rows that are not empty, and their numbers.
    pub(super) fn scan(&self, lines: &[&'a str]) -> Result<(Vec<Row<'a>>, Entries)> {
        let (mut rows, mut entries) = (Vec::new(), Entries::default());
        for line in lines {
            self.text.reach(line)?;
            let row = self.row(line, &mut entries)?;
            if row.width() > 0 {
                push(&mut rows, row)?;
            }
        }
        Ok((rows, entries))
    }
}

/// Some rows of a table, with or without their first column.
#[derive(Clone, Copy)]
pub(super) struct Body<'a> {
    pub(super) rows: &'a [Row<'a>],
    pub(super) labelled: bool,
}

impl Body<'_> {
    fn span(&self, row: &Row<'_>) -> std::ops::Range<usize> {
        row.start + usize::from(self.labelled && row.label().is_none())..row.start + row.len
    }

    /// The numbers of rows and columns, or the first reason that this is no matrix.
    pub(super) fn shape(&self, text: &Text<'_>) -> Result<(usize, usize)> {
        let mut ncols = 0;
        for (index, row) in self.rows.iter().enumerate() {
            if let Some((cell, flaw)) = row.label().filter(|_| !self.labelled).or(row.fault()) {
                return Err(text.flawed(cell, flaw));
            }
            ncols = check_width(text, row.line.trim_start(), (index, ncols), self.span(row).len())?;
        }
        if ncols == 0 {
            return Err(super::no_matrix(text));
        }
        Ok((self.rows.len(), ncols))
    }

    pub(super) fn is_square(&self, text: &Text<'_>) -> bool {
        self.shape(text).is_ok_and(|(nrows, ncols)| nrows == ncols)
    }

    pub(super) fn matrix(&self, text: &Text<'_>, mut entries: Entries) -> Result<AnyMatrix> {
        let (nrows, ncols) = self.shape(text)?;
        if entries.len() != nrows * ncols {
            entries.keep(self.rows.iter().map(|row| self.span(row)));
        }
        entries.by_rows(nrows, ncols)
    }
}
