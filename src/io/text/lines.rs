//! Lines, comments, and the cells and brackets that run past the end of a line.

use crate::io::number::is_spreadsheet_error;

/// The lines that hold more than space and comments, without a comment at their end.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.lines().map(without_comment).filter(|line| !line.is_empty())
}

/// What is left of a line without its comment. That is nothing, if it is blank.
pub(in crate::io) fn without_comment(line: &str) -> &str {
    match line.split_once('#') {
        _ if is_blank_or_comment(line) => &line[..0],
        Some((before, after))
            if before.ends_with([' ', '\t'])
                && !before.contains('"')
                && (before.contains(char::is_alphanumeric) || !after.starts_with(char::is_alphanumeric))
                && !is_spreadsheet_error(&line[before.len()..]) =>
        {
            before
        }
        _ => line,
    }
}

/// The lines of a table. A cell in quotes may hold line breaks, and its row is then one record.
pub(in crate::io) fn records(text: &str) -> impl Iterator<Item = &str> {
    const LONGEST_CELL: usize = 4096;
    const MARKS: [char; 4] = [',', ';', '\t', '|'];
    // One pass without branches, which the compiler turns into vector code.
    let has_quotes = text.bytes().fold(0, |seen, byte| seen | u8::from(byte == b'"')) != 0;
    let mut rest = text;
    std::iter::from_fn(move || {
        let line_end = |from: usize| rest[from..].find('\n').map_or(rest.len(), |at| from + at);
        let (mut start, mut end) = (0, line_end(0));
        while has_quotes
            && rest[start..end].matches('"').count() % 2 == 1
            && !is_blank_or_comment(&rest[..end])
            && let Some(open) = rest[start..end]
                .match_indices('"')
                .map(|(at, _)| start + at)
                .rfind(|&at| at == 0 || rest[..at].ends_with(MARKS))
            && let Some(close) = closing_quote(&rest[open + 1..], LONGEST_CELL).map(|at| open + at + 2)
            && close > end
            && rest[close..].chars().next().is_none_or(|c| MARKS.contains(&c) || matches!(c, '\r' | '\n'))
        {
            (start, end) = (close, line_end(close));
        }
        let record = Some(&rest[..end]).filter(|_| !rest.is_empty())?;
        rest = rest.get(end + 1..).unwrap_or_default();
        Some(record.strip_suffix('\r').unwrap_or(record))
    })
}

/// Where the first quote stands that is not doubled, among the first `most` bytes.
fn closing_quote(text: &str, most: usize) -> Option<usize> {
    let (bytes, mut inside) = (text.as_bytes(), true);
    (0..bytes.len().min(most)).find(|&at| {
        inside ^= bytes[at] == b'"';
        !inside && bytes.get(at + 1) != Some(&b'"')
    })
}

/// The length of the group in brackets that `text` starts with, if it is closed.
pub(in crate::io) fn group_len(text: &str) -> Option<usize> {
    let mut depth = 0usize;
    let end = text.starts_with(['(', '[', '{']).then(|| {
        text.bytes().position(|byte| {
            depth = depth + usize::from(b"([{".contains(&byte)) - usize::from(b")]}".contains(&byte));
            depth == 0
        })
    });
    Some(end?? + 1)
}

/// What follows the commas, spaces and `# comments` between two items of a list.
pub(in crate::io) fn after_gap(mut text: &str) -> &str {
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        if !text.starts_with("# ") {
            return text;
        }
        text = &text[text.find('\n').unwrap_or(text.len())..];
    }
}

/// A Markdown code fence counts as a comment.
pub(in crate::io) fn is_blank_or_comment(line: &str) -> bool {
    match line.trim_ascii_start().as_bytes() {
        [] | [b'%', ..] | [b'/', b'/', ..] | [b'`', b'`', b'`', ..] | [b'~', b'~', b'~', ..] => true,
        [b'#', ..] => !is_spreadsheet_error(line.trim_ascii_start()),
        _ => false,
    }
}
