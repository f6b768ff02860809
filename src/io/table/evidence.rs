//! The evidence that a row or a column holds labels, and not entries.

use super::grid::Row;
use crate::io::entries::Entries;
use crate::io::number::Flaw;
use crate::number::Rational;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Evidence {
    Entries,
    Rising,
    /// 10, 20, 50, …
    Round,
    /// 2020, 2021, 2022, …
    Years,
    /// 1, 2, 3, …
    FromOne,
    /// 0, 1, 2, …
    FromZero,
    Text,
}

impl Evidence {
    /// The weight at which a row and a column that are placed as labels are taken for them.
    pub(super) const CONVINCING: u32 = 4;

    pub(super) fn counts(self) -> bool {
        matches!(self, Self::FromZero | Self::FromOne)
    }

    /// How unlikely `len` entries of a matrix are to look like this.
    pub(super) fn weight(self, len: usize) -> u32 {
        match self {
            Self::Entries => 0,
            Self::Rising => 1,
            Self::Text => Self::CONVINCING,
            Self::FromZero if len >= 3 => Self::CONVINCING,
            Self::FromOne if len >= 4 => 3,
            Self::Years => 3,
            Self::Round | Self::FromOne | Self::FromZero => 2,
        }
    }

    /// The evidence in the cells of `row`, apart from a first one that is no number.
    pub(super) fn of_row(row: &Row<'_>, entries: &Entries) -> Self {
        if row.fault().is_none() { Self::of_numbers(row_numbers(row, entries)) } else { Self::Entries }
    }

    pub(super) fn of_first_column(rows: &[Row<'_>], entries: &Entries) -> Self {
        if rows.iter().all(|row| row.label().is_none()) {
            return Self::of_numbers(first_numbers(rows, entries));
        }
        let names = rows.iter().filter_map(Row::label).filter(|&(label, flaw)| is_name(label, flaw)).count();
        let is_text = rows.iter().all(|row| row.label().is_some()) && 2 * names > rows.len();
        if is_text { Self::Text } else { Self::Entries }
    }

    fn of_numbers(mut numbers: impl Iterator<Item = Rational>) -> Self {
        let Some(first) = numbers.next() else { return Self::Entries };
        let is_round = |x: &Rational| x.denominator().is_one() && x.numerator() % 10i8 == 0;
        let (mut previous, mut consecutive, mut round) = (first.clone(), true, is_round(&first));
        for number in numbers {
            if number <= previous {
                return Self::Entries;
            }
            consecutive &= number == previous + Rational::ONE;
            round &= is_round(&number);
            previous = number;
        }
        match i64::try_from(first.numerator()).ok().filter(|_| consecutive && first.denominator().is_one()) {
            Some(0) => Self::FromZero,
            Some(1) => Self::FromOne,
            Some(1900..2200) if previous > first => Self::Years,
            _ if round => Self::Round,
            _ => Self::Rising,
        }
    }
}

pub(super) fn row_numbers(row: &Row<'_>, entries: &Entries) -> impl Iterator<Item = Rational> {
    (row.start..row.start + row.len).map(|index| entries.get(index).into())
}

/// The first cells of the rows that start with a number.
pub(super) fn first_numbers(rows: &[Row<'_>], entries: &Entries) -> impl Iterator<Item = Rational> {
    rows.iter().filter(|row| row.label().is_none()).map(|row| entries.get(row.start).into())
}

/// Words are names, and so are dates, although they look like mistyped numbers.
fn is_name(label: &str, flaw: Flaw) -> bool {
    flaw == Flaw::Word || (flaw == Flaw::Mistyped && is_date(label))
}

/// `2024-01`, `2024-01-31 12:00`, `31.01.2024`, `1/31/2024`.
pub(super) fn is_date(label: &str) -> bool {
    let day = label.split(' ').next().unwrap_or(label);
    let is_digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    ['-', '/', '.'].into_iter().filter(|&mark| day.split(mark).all(is_digits)).any(|mark| {
        let lengths: Vec<_> = day.split(mark).take(4).map(str::len).collect();
        matches!(lengths[..], [4, 2] | [4, 1 | 2, 1 | 2] | [1 | 2, 1 | 2, 4] | [2, 2, 2])
    })
}
