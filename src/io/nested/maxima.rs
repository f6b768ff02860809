//! Maxima's display of a matrix, in which a sign stands apart and a fraction takes three lines.

use crate::io::entries::Entries;
use crate::io::number::Number;
use crate::io::text::{Text, after_prompt, check_width, content_lines};
use crate::io::{AnyMatrix, Result, quote};

/// What is inside the brackets on `line`.
fn inside(line: &str) -> Option<&str> {
    let line = after_prompt(line).unwrap_or(line).trim();
    line.strip_prefix("[ ")?
        .strip_suffix(" ]")
        .filter(|inside| inside.is_ascii() && !inside.contains([',', '[', ';']))
}

/// The lines of the display, if the text is one, between Maxima's prompts for input.
pub(super) fn display(text: &str) -> Option<Vec<&str>> {
    let lines = content_lines(text).filter(|line| !line.trim_start().starts_with("(%i"));
    let lines: Vec<_> = lines.map(inside).collect::<Option<_>>()?;
    let is_blank = |line: &&str| line.trim().is_empty();
    let has_dash = lines.iter().any(|line| line.split(' ').any(|word| word.ends_with('-')));
    (has_dash && lines.iter().any(is_blank) && text.matches("(%o").count() < 2).then_some(lines)
}

pub(super) fn read(text: &Text<'_>, lines: &[&str]) -> Result<AnyMatrix> {
    let (mut entries, mut nrows, mut ncols) = (Entries::default(), 0, 0);
    for row in lines.split(|line| line.trim().is_empty()).filter(|row| !row.is_empty()) {
        let fault = |at: &str| {
            text.error(at, format!("expected numbers and fractions, but found {}", quote(at.trim())))
        };
        let [above, line, below] = match *row {
            [line] => ["", line, ""],
            [above, line, below] => [above, line, below],
            _ => return Err(fault(row[0])),
        };
        let (start, mut fractions, mut is_negative) = (entries.len(), 0, false);
        for word in line.split_ascii_whitespace() {
            let column = text.offset(word) - text.offset(line);
            let [numer, denom] =
                [above, below].map(|side| side.get(column..column + word.len()).unwrap_or_default().trim());
            let exact = |part| text.grammar.exact(part).map_err(|flaw| text.flawed(part, flaw));
            let number: Number = if !numer.is_empty() && word.bytes().all(|byte| byte == b'-') {
                fractions += numer.len() + denom.len();
                exact(numer)?.over(exact(denom)?).map_err(|flaw| text.flawed(denom, flaw))?
            } else if word == "-" && !is_negative && is_sign(line, column) {
                is_negative = true;
                continue;
            } else {
                exact(word)?
            };
            let number = if std::mem::take(&mut is_negative) { number.negated() } else { number };
            entries.push(text.grammar.numbers.round(number).map_err(|flaw| text.flawed(word, flaw))?)?;
        }
        // Anything else above or below is a power or an index.
        if is_negative || fractions != above.bytes().chain(below.bytes()).filter(|&byte| byte != b' ').count()
        {
            return Err(fault(above));
        }
        ncols = check_width(text, line, (nrows, ncols), entries.len() - start)?;
        nrows += 1;
    }
    entries.by_rows(nrows, ncols)
}

/// Two spaces separate entries, so a minus after only one is a difference.
fn is_sign(line: &str, column: usize) -> bool {
    line[..column].trim().is_empty() || line[..column].ends_with("  ")
}
