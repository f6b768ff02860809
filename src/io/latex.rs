//! LaTeX: the matrix and array environments, with `&` between cells and `\\` between rows.

use super::entries::Entries;
use super::number::{Flaw, Grammar, Number};
use super::text::{Text, check_width, is_blank_or_comment};
use super::{AnyMatrix, Reading, Result, quote};

/// Commands that only rule, style or space, and the brackets round a matrix.
#[rustfmt::skip]
const DECORATION: [&str; 28] = [
    "\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\displaystyle", "\\textstyle",
    "\\noalign{\\medskip}", "\\phantom{-}", "\\hphantom{-}", "\\phantom{+}", "\\phantom{0}", "\\phantom-",
    "\\qquad", "\\quad", "\\,", "\\;", "\\:", "\\!", "\\ ", "~",
    "\\left", "\\right", "\\det", "\\lvert", "\\rvert", "\\[", "\\]", "$",
];

pub(super) fn recognise(text: &str) -> bool {
    text.contains('\\') && next_start(text).is_some()
}

/// Where the next matrix starts, and the name of its environment. Plain TeX's `\pmatrix{…}` has none.
fn next_start(text: &str) -> Option<(usize, Option<&str>)> {
    const LONGEST_NAME: usize = 20;
    let mut commands = text.match_indices(['\\', '%']);
    while let Some((at, mark)) = commands.next() {
        let rest = &text[at..];
        if mark == "%" && !text[..at].ends_with('\\') {
            let line_end = at + rest.find('\n')?;
            while commands.clone().next().is_some_and(|(next, _)| next < line_end) {
                commands.next();
            }
        } else if rest.starts_with("\\pmatrix{") {
            return Some((at, None));
        } else if let Some(rest) = rest.strip_prefix("\\begin{") {
            let name = &rest[..rest.bytes().take(LONGEST_NAME).position(|byte| byte == b'}').unwrap_or(0)];
            if name.trim_end_matches('*').ends_with("matrix") || matches!(name, "array" | "tabular") {
                return Some((at, Some(name)));
            }
        }
    }
    None
}

pub(super) fn read(text: &Text<'_>) -> Result<Reading> {
    let (mut matrices, mut rest) = (Vec::new(), text.all);
    while let Some((start, name)) = next_start(rest) {
        let (before, command) = rest.split_at(start);
        let (body, after) = split_body(command, name)
            .ok_or_else(|| text.error(command, "this matrix has no end: the text is cut short"))?;
        check_alone(text, before, after)?;
        matrices.push(matrix(text, body)?);
        rest = after;
    }
    if matrices.is_empty() {
        return Err(text.error(text.all, "expected a LaTeX matrix, such as `\\begin{pmatrix}`"));
    }
    Ok(Reading::new(matrices, Vec::new()))
}

/// The rows of the matrix that `command` starts, and what follows its end.
fn split_body<'a>(command: &'a str, name: Option<&str>) -> Option<(&'a str, &'a str)> {
    let (argument, rest) = split_group(command.split_once('{')?.1, ['{', '}'])?;
    let Some(name) = name else { return Some((argument, rest)) };
    let (body, after) = rest.split_once(&format!("\\end{{{name}}}"))?;
    let body = after_group(body, ['[', ']']);
    Some((if name.contains("matrix") { body } else { after_group(body, ['{', '}']) }, after))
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
    let mut comments = body.lines().filter_map(|line| line.find('%').map(|at| &line[at..]));
    if let Some(comment) = comments.find(|comment| comment.contains('&') || comment.contains("\\\\")) {
        return Err(text.error(comment, "this comment hides cells: delete it, or its `%`"));
    }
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
            rest = rest.find('\n').map_or("", |end| &rest[end..]);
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
