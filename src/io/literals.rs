//! Finding the complex numbers in a text.

use super::Result;
use super::entries::push;
use super::polynomial::number_len;
use super::sparse::market;
use super::text::{Text, content_lines};

/// The names of the imaginary unit, each before those that it starts with.
pub(super) const UNITS: [&str; 5] = ["im", "i", "j", "I", "%i"];

/// A part of the text, and what stands for it in the real part, in the imaginary part, and in neither.
pub(super) struct Edit<'a> {
    pub(super) old: &'a str,
    pub(super) new: [String; 3],
}

impl<'a> Edit<'a> {
    fn new(old: &'a str, new: [&str; 3]) -> Self {
        Self { old, new: new.map(String::from) }
    }
}

/// Matrix Market has two values for each entry. The flag is set for a Hermitian array, whose imaginary part
/// is read as symmetric since it is stored with its diagonal.
pub(super) fn in_market<'a>(text: &Text<'a>) -> Result<(Vec<Edit<'a>>, bool)> {
    let banner = Vec::from_iter(market::banner_words(text.all).unwrap_or_default().split_ascii_whitespace());
    let (is_dense, field, symmetry) = match banner[..] {
        [_, layout, field, symmetry] if field.eq_ignore_ascii_case("complex") => {
            (layout.eq_ignore_ascii_case("array"), field, symmetry)
        }
        _ => return Ok(Default::default()),
    };
    let (mut edits, is_hermitian) =
        (vec![Edit::new(field, ["real"; 3])], symmetry.eq_ignore_ascii_case("hermitian"));
    if is_hermitian && !is_dense {
        edits.push(Edit::new(symmetry, ["symmetric", "skew-symmetric", "symmetric"]));
    }
    for line in content_lines(text.all).skip(1) {
        let [re, im] = match is_dense {
            true => text.fields(line, "a real and an imaginary part")?,
            false => text.fields(line, "a row, a column and two parts").map(|[_, _, re, im]| [re, im])?,
        };
        push(&mut edits, Edit::new(&text.all[text.offset(re)..text.offset(im) + im.len()], [re, im, "0"]))?;
    }
    Ok((edits, is_hermitian && is_dense))
}

/// Octave saves `(1,2)` under a type such as `complex matrix`.
pub(super) fn in_octave<'a>(text: &Text<'a>) -> Result<Vec<Edit<'a>>> {
    let mut edits = Vec::new();
    for line in text.all.lines() {
        for word in line.split_ascii_whitespace() {
            let pair = word.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')?.split_once(','));
            if word == "complex" && line.starts_with("# type:") {
                push(&mut edits, Edit::new(word, [""; 3]))?;
            } else if let Some((re, im)) = pair.filter(|_| !line.starts_with('#')) {
                push(&mut edits, Edit::new(word, [re, im, "0"]))?;
            }
        }
    }
    Ok(edits)
}

/// The literals of programming languages: `1+2j`, `(1+2j)`, `1 + 2i`, `2im`, `1/2 - 3*I/4`.
///
/// Each replacement starts with a sign, so that it cannot run into what precedes it.
pub(super) fn in_text<'a>(text: &Text<'a>) -> Result<Vec<Edit<'a>>> {
    let has = |marks: &[&str]| marks.iter().any(|mark| text.all.contains(mark));
    let dialect = Dialect {
        is_python: has(&["[[", "(["]) && !has(&[";"]),
        has_commas: has(&["],", "},"]),
        juxtaposes: has(&["{{", "\\begin"]),
        has_brackets: has(&["["]) && !has(&["[[\""]),
    };
    let (mut edits, mut rest) = (Vec::new(), text.all);
    while !rest.is_empty() {
        let before = &text.all[..text.offset(rest)];
        if let Some((new, after)) = dialect.entry(before, rest) {
            push(&mut edits, Edit { old: &rest[..rest.len() - after.len()], new })?;
            rest = after;
        }
        text.reach(rest)?;
        rest = rest
            .split_once(|c: char| c.is_whitespace() || ",;[{(&|\"'".contains(c))
            .map_or("", |(_, after)| after);
    }
    // A text has one imaginary unit, so `i` beside `j` is a label.
    if ["i", "j"].iter().all(|&name| edits.iter().any(|edit| edit.old == name)) {
        edits.retain(|edit| !matches!(edit.old, "i" | "j"));
    }
    Ok(edits)
}

struct Dialect {
    /// NumPy pads `1. +2.j`, which in MATLAB is two entries.
    is_python: bool,
    /// Between lists with commas, `1 +2*I` is one entry too.
    has_commas: bool,
    /// Wolfram and LaTeX write `2 I` and `2 i`.
    juxtaposes: bool,
    /// In code `3/4i` is 3/(4i). We write it for (3/4)i, as `num-complex` does, but never in bare brackets.
    has_brackets: bool,
}

/// A real or an imaginary number, with its sign, and the text after it.
struct Term<'a> {
    value: String,
    unit: Option<&'static str>,
    rest: &'a str,
}

impl Dialect {
    /// The replacements for a complex number that `text` starts with and that stands alone, and what follows.
    fn entry<'a>(&self, before: &str, text: &'a str) -> Option<([String; 3], &'a str)> {
        const OPERATORS: [char; 3] = ['*', '/', '^'];
        let bracketed = || {
            let (parts, rest) = self.sum(text.strip_prefix('(')?)?;
            Some((parts, rest.strip_prefix(')')?))
        };
        let ([re, im], rest) = bracketed().or_else(|| self.sum(text))?;
        let ends = rest.chars().next().is_none_or(|c| c.is_whitespace() || ",;]})&|\"'\\".contains(c));
        let is_operand = before.trim_end_matches(' ').ends_with(OPERATORS)
            || rest.trim_start_matches(' ').starts_with(OPERATORS);
        (ends && !is_operand).then(|| ([re, im, "+0".into()], rest))
    }

    /// An imaginary term, alone or with a real one on either side.
    fn sum<'a>(&self, text: &'a str) -> Option<([String; 2], &'a str)> {
        let first = self.term(text.starts_with('-'), text.strip_prefix(['+', '-']).unwrap_or(text))?;
        let second = || {
            let signed = first.rest.trim_start_matches(' ');
            let after = signed.strip_prefix(['+', '-'])?;
            let second = self.term(signed.starts_with('-'), after.trim_start_matches(' '))?;
            let is_apart = first.rest.starts_with(' ') && !after.starts_with(' ');
            let is_padded =
                self.is_python && second.unit == Some("j") || self.has_commas && second.unit == Some("I");
            (first.unit.is_some() != second.unit.is_some() && (!is_apart || is_padded)).then_some(second)
        };
        match (second(), first.unit) {
            (Some(im), None) => Some(([first.value, im.value], im.rest)),
            (Some(re), Some(_)) => Some(([re.value, first.value], re.rest)),
            (None, unit) => unit.map(|_| (["+0".into(), first.value], first.rest)),
        }
    }

    fn term<'a>(&self, negative: bool, text: &'a str) -> Option<Term<'a>> {
        let split_denominator = |text: &'a str| {
            let digits =
                text.strip_prefix("//").or_else(|| text.strip_prefix('/')).filter(|x| number_len(x) > 0);
            text.split_at(digits.map_or(0, |digits| text.len() - digits.len() + number_len(digits)))
        };
        let (numer, rest) = text.split_at(number_len(text));
        let (denom, rest) = if numer.is_empty() { ("", rest) } else { split_denominator(rest) };
        let sign = if negative { '-' } else { '+' };
        let joints =
            if numer.is_empty() { &[""][..] } else { &["", "*", " "][..2 + usize::from(self.juxtaposes)] };
        let unit = joints.iter().find_map(|&joint| {
            let rest = rest.strip_prefix(joint)?;
            UNITS.into_iter().find_map(|unit| Some((joint, unit, rest.strip_prefix(unit)?)))
        });
        let Some((joint, unit, rest)) = unit else {
            return (!numer.is_empty()).then(|| Term {
                value: format!("{sign}{numer}{denom}"),
                unit: None,
                rest,
            });
        };
        if joint.is_empty() && !denom.is_empty() && (unit != "i" || self.has_brackets) {
            return None;
        }
        let ((last, rest), numer) = (split_denominator(rest), if numer.is_empty() { "1" } else { numer });
        Some(Term { value: format!("{sign}{numer}{denom}{last}"), unit: Some(unit), rest })
    }
}
