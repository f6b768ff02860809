//! LaTeX: the matrix and array environments, with `&` between cells and `\\` between rows.

use super::entries::Entries;
use super::nested::check_width;
use super::number::{Flaw, Grammar, Number};
use super::text::{Text, is_blank_or_comment};
use super::{AnyMatrix, Reading, Result, quote};

const BEGIN: &str = "\\begin{";

/// Commands that only space, rule or style, and brackets round a matrix. A prefix comes after what it starts.
const DECORATION: [&str; 28] = [
    "\\hline",
    "\\toprule",
    "\\midrule",
    "\\bottomrule",
    "\\displaystyle",
    "\\textstyle",
    "\\noalign{\\medskip}",
    "\\phantom{-}",
    "\\hphantom{-}",
    "\\phantom{+}",
    "\\phantom{0}",
    "\\phantom-",
    "\\qquad",
    "\\quad",
    "\\left",
    "\\right",
    "\\det",
    "\\lvert",
    "\\rvert",
    "\\,",
    "\\;",
    "\\:",
    "\\!",
    "\\ ",
    "\\[",
    "\\]",
    "~",
    "$",
];

pub(super) fn recognise(text: &str) -> bool {
    text.contains('\\') && next_environment(text).is_some()
}

/// What comes before the next matrix environment, its name, and what follows that.
fn next_environment(text: &str) -> Option<(&str, &str, &str)> {
    const LONGEST_NAME: usize = 20;
    text.split_inclusive('\n').filter(|line| !is_blank_or_comment(line)).find_map(|line| {
        let line_start = line.as_ptr().addr() - text.as_ptr().addr();
        line.match_indices(BEGIN).find_map(|(at, _)| {
            let (before, rest) = text.split_at(line_start + at);
            let rest = &rest[BEGIN.len()..];
            let name = &rest[..rest.bytes().take(LONGEST_NAME).position(|byte| byte == b'}')?];
            let known = name.trim_end_matches('*').ends_with("matrix") || matches!(name, "array" | "tabular");
            known.then(|| (before, name, &rest[name.len() + 1..]))
        })
    })
}

pub(super) fn read(text: &Text<'_>) -> Result<Reading> {
    let (mut matrices, mut rest) = (Vec::new(), text.all);
    while let Some((before, name, after)) = next_environment(rest) {
        let end = format!("\\end{{{name}}}");
        let short = || text.error(text.end(), format!("expected {}: the text is cut short", quote(&end)));
        let (body, after) = after.split_once(&end).ok_or_else(short)?;
        check_alone(text, before, after)?;
        let body = after_group(body, ['[', ']']);
        matrices
            .push(matrix(text, if name.contains("matrix") { body } else { after_group(body, ['{', '}']) })?);
        rest = after;
    }
    if matrices.is_empty() {
        return Err(text.error(text.all, "expected a LaTeX matrix, such as `\\begin{pmatrix}`"));
    }
    Ok(Reading::new(matrices, Vec::new()))
}

/// Refuses a factor, a power or a second term beside the matrix, which would change its value.
fn check_alone(text: &Text<'_>, before: &str, after: &str) -> Result<()> {
    let is_inert = |side: &str| {
        let side = bare(side).replace("\\(", "").replace("\\)", "");
        side.chars().all(|c| "()[]{}|.,;&\\".contains(c))
    };
    let before = before.trim_end();
    let opening =
        ["\n", "=", "$", "\\[", "\\("].iter().filter_map(|mark| Some(before.rfind(mark)? + mark.len()));
    let left = before[opening.max().unwrap_or(0)..].trim_start();
    let left = left.strip_prefix("\\begin").map_or(left, |rest| after_group(rest, ['{', '}']));
    let closing = ["\n", "=", "$", "\\]", "\\)", "\\end", "\\label", "%"].iter();
    let right = closing.fold(after, |right, mark| right.split(mark).next().unwrap_or(right));
    match [left, right].into_iter().find(|side| !is_blank_or_comment(side) && !is_inert(side)) {
        Some(side) => Err(text.error(
            side,
            format!("{} is beside the matrix, and expressions are not supported", quote(side.trim())),
        )),
        None => Ok(()),
    }
}

/// What follows an opening argument such as `{cc}`, if there is one.
fn after_group(text: &str, [open, close]: [char; 2]) -> &str {
    let rest =
        text.strip_prefix(open).or_else(|| text.trim_start().strip_prefix(open).filter(|_| open == '{'));
    rest.and_then(|rest| split_group(rest, [open, close])).map_or(text, |(_, after)| after)
}

/// Splits at the bracket that closes one already open.
fn split_group(text: &str, [open, close]: [char; 2]) -> Option<(&str, &str)> {
    let mut depth = 1usize;
    let end = text.find(|c| {
        depth = depth + usize::from(c == open) - usize::from(c == close);
        depth == 0
    })?;
    Some((&text[..end], &text[end + 1..]))
}

fn matrix(text: &Text<'_>, body: &str) -> Result<AnyMatrix> {
    let (mut entries, mut nrows, mut ncols) = (Entries::default(), 0, 0);
    for row in body.split("\\\\").flat_map(|row| row.split("\\cr")).map(|row| after_group(row, ['[', ']'])) {
        text.reach(row)?;
        if !row.contains('&') && bare(row).is_empty() {
            continue;
        }
        let start = entries.len();
        for cell in row.split('&').map(str::trim) {
            entries.push(number(&text.grammar, &bare(cell)).map_err(|flaw| text.flawed(cell, flaw))?)?;
        }
        ncols = check_width(text, row.trim_start(), (nrows, ncols), entries.len() - start)?;
        nrows += 1;
    }
    entries.by_rows(nrows, ncols)
}

/// The text without comments, decoration and spaces, but for a space between two digits.
fn bare(text: &str) -> String {
    let mut bare = String::new();
    let mut rest = text;
    while let Some(c) = rest.chars().next() {
        let command =
            (!c.is_ascii_digit()).then(|| DECORATION.iter().find_map(|mark| rest.strip_prefix(mark)));
        if let Some(after) = command.flatten() {
            rest = after;
        } else if c == '%' {
            rest = rest.split_once('\n').map_or("", |(_, after)| after);
        } else {
            rest = &rest[c.len_utf8()..];
            let is_digit = |c: char| c.is_ascii_digit();
            if !c.is_whitespace() || (bare.ends_with(is_digit) && rest.starts_with(is_digit)) {
                bare.push(c);
            }
        }
    }
    bare
}

fn number(grammar: &Grammar, cell: &str) -> Result<Number, Flaw> {
    let unsigned = cell.strip_prefix(['+', '-']).unwrap_or(cell);
    let commands = ["\\frac", "\\dfrac", "\\tfrac", "\\nicefrac", "\\sfrac"];
    let Some(arguments) = commands.iter().find_map(|command| unsigned.strip_prefix(command)) else {
        return grammar.numbers.round(decimal(grammar, cell)?);
    };
    let (numer, rest) = argument(arguments).ok_or(Flaw::Word)?;
    let (denom, _) = argument(rest.trim_start()).filter(|(_, rest)| rest.is_empty()).ok_or(Flaw::Word)?;
    let value = decimal(grammar, numer)?.over(decimal(grammar, denom)?)?;
    grammar.numbers.round(if cell.starts_with('-') { value.negated() } else { value })
}

/// A group in braces or one character, and what follows it.
fn argument(text: &str) -> Option<(&str, &str)> {
    text.strip_prefix('{').map_or_else(|| text.split_at_checked(1), |rest| split_group(rest, ['{', '}']))
}

/// A number that may be in braces, and may end in `\times 10^{k}`.
fn decimal(grammar: &Grammar, text: &str) -> Result<Number, Flaw> {
    let text = text.strip_prefix('{').and_then(|rest| rest.strip_suffix('}')).unwrap_or(text);
    let Some((mantissa, power)) = text.split_once("\\times10^").or_else(|| text.split_once("\\cdot10^"))
    else {
        return grammar.exact(text);
    };
    let (exponent, _) = argument(power).filter(|(_, rest)| rest.is_empty()).ok_or(Flaw::Word)?;
    grammar.exact(&format!("{mantissa}*10^{exponent}"))
}
