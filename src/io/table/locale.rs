//! Decimal commas and thousands separators. One convention holds for the whole table.

use super::cells::{Separator, in_parentheses};
use crate::io::number::is_decimal;
use crate::io::text::Text;
use crate::io::{DecimalMark, Result, Setting, quote};

/// The decimal mark that the cells show, or an error if a cell's value depends on it and none does.
pub(in crate::io) fn decimal_mark(
    text: &Text<'_>,
    lines: &[&str],
    separator: Separator,
) -> Result<DecimalMark> {
    let telling = |line: &&str| match separator {
        Separator::COMMA => line.contains('"'),
        Separator::SEMICOLON => line.contains(',') || line.contains('.'),
        _ => line.contains(','),
    };
    if !lines.iter().any(telling) {
        return Ok(DecimalMark::Point);
    }
    let (mut with_comma, mut with_point) = (None, None);
    let (mut short_integers, mut long_integers) = (false, false);
    for cell in lines.iter().flat_map(|line| separator.cells(line)) {
        let cell = in_parentheses(cell).unwrap_or(cell);
        if !cell.contains([',', '.']) {
            let digits = cell.parse::<i64>().ok().map(|integer| integer.unsigned_abs() >= 1000);
            short_integers |= digits == Some(false);
            long_integers |= digits == Some(true);
            continue;
        }
        match [DecimalMark::Point, DecimalMark::Comma].map(|mark| standard(cell, mark, separator).is_some()) {
            [true, false] => return Ok(DecimalMark::Point),
            [false, true] => return Ok(DecimalMark::Comma),
            [true, true] if cell.contains(',') => with_comma = with_comma.or(Some(cell)),
            [true, true] => with_point = with_point.or(Some(cell)),
            [false, false] => {}
        }
    }
    // `1.234;56` is how much of Europe writes two integers, whereas `1.234;56.000` has fixed decimals.
    let grouped_points = separator == Separator::SEMICOLON && short_integers && !long_integers;
    let Some(cell) = with_comma.or(with_point.filter(|_| grouped_points)) else {
        return Ok(DecimalMark::Point);
    };
    let (integer, decimal) = (cell.replace([',', '.'], ""), cell.replace(',', "."));
    let message =
        format!("{} is ambiguous: it could be {} or {}", quote(cell), quote(&integer), quote(&decimal));
    Err(text.error(cell, message).settled_by(Setting::DecimalMark))
}

/// `cell` with a decimal point and no grouping, if it is a number that uses `mark`.
pub(super) fn standard(cell: &str, mark: DecimalMark, separator: Separator) -> Option<String> {
    let (point, group) = match mark {
        DecimalMark::Point => ('.', ','),
        DecimalMark::Comma => (',', '.'),
    };
    let unsigned = cell.strip_prefix(['+', '-']).unwrap_or(cell);
    let (whole, decimals) =
        unsigned.split_once(point).map_or((unsigned, None), |(whole, rest)| (whole, Some(rest)));
    // Between commas, a space is more likely to separate two numbers than to group one.
    let groups = [group, '\'', '’', if separator == Separator::COMMA { group } else { ' ' }];
    let mut parts = whole.split(groups);
    let first = parts.next()?;
    let digits = |part: &str| part.bytes().all(|byte| byte.is_ascii_digit());
    let leads = (1..=3).contains(&first.len()) && digits(first) && !first.starts_with('0');
    if !parts.all(|part| leads && part.len() == 3 && digits(part)) || decimals == Some("") && point == ',' {
        return None;
    }
    let mut number = cell[..cell.len() - unsigned.len()].to_owned() + &whole.replace(groups, "");
    number.extend(decimals.into_iter().flat_map(|decimals| [".", decimals]));
    is_decimal(&number).then_some(number)
}
