//! What typed languages put round a literal and its numbers: `int a[3][3] =`, `new double[,]`, `1.5f`.

use super::lexer::Token;
use super::parser::{Block, Parser};
use crate::io::number::{Number, is_decimal};
use crate::io::text::group_len;
use crate::io::{Result, quote};
use crate::number::Rational;

/// How much a statement shows of its language.
#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Language {
    #[default]
    Unknown,
    /// It has `let`, `const` or `var`, so a letter after a number is a suffix and no factor.
    Declared,
    /// It has types. There `1/2` is 0, and `010` may be 8.
    Typed,
}

/// The types that Rust, C, Java, C# and JavaScript write after a number, in lower case.
const SUFFIXES: &str = "f32 f64 i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize ull ul ll u l f d m n";

impl<'a> Parser<'a> {
    /// Takes note of the words to the left of `=`.
    pub(super) fn declare(&mut self, left: &str, value: &str) {
        let is_declaration = left.contains([' ', ':', '>']);
        let has_type = left.contains(':') && !left.contains("number")
            || value.starts_with('{')
                && (left.contains(['[', '<']) || left.contains("Matrix") || left.starts_with("auto "));
        self.language = match () {
            () if is_declaration && has_type => Language::Typed,
            () if ["let ", "const ", "var "].iter().any(|word| left.starts_with(word)) => Language::Declared,
            () => Language::Unknown,
        };
    }

    /// Moves past Java's `new int[][]` or Go's `[][]int`, and returns it.
    pub(super) fn array_type(&mut self, token: Token<'a>) -> Option<&'a str> {
        const LONGEST: usize = 60;
        if !matches!(token.text, "[" | "new") {
            return None;
        }
        let code = self.text.onwards(token.text);
        let is_type = |byte: u8| byte.is_ascii_alphanumeric() || b"[]<>,.() ".contains(&byte);
        let is_go =
            |size: &str| size.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.').starts_with(']');
        if token.text == "[" && !is_go(self.lexer.rest) {
            return None;
        }
        let (name, rest) =
            code.split_at(code.bytes().take(LONGEST).take_while(|&byte| is_type(byte)).count());
        let is_whole = name.starts_with("new") && name.trim_end().ends_with(']')
            || name.ends_with(char::is_alphanumeric);
        let rest = self
            .lexer
            .rest
            .get(name.len() - token.text.len()..)
            .filter(|_| is_whole && rest.trim_ascii_start().starts_with('{'))?;
        (self.lexer.rest, self.language) = (rest, Language::Typed);
        Some(name)
    }

    /// Holds `block` to its type: to the sizes in `a[3][3]`, which C would fill up with zeros, and to its range.
    pub(super) fn typed(&self, code: &'a str, block: Block) -> Result<Block> {
        if self.language != Language::Typed {
            return Ok(block);
        }
        let words = code.split(|c: char| !c.is_alphanumeric() && c != '_').filter(|word| !word.is_empty());
        for word in words.filter(|word| !word.contains('_') || word.ends_with("_t")) {
            self.text.state_type(
                if matches!(word, "float" | "Matrix2f" | "Matrix3f" | "Matrix4f" | "MatrixXf") {
                    "f32"
                } else {
                    word
                },
            );
            let is_integer = word
                .trim_start_matches('u')
                .strip_prefix("int")
                .is_some_and(|bits| !bits.starts_with(char::is_alphabetic));
            if is_integer || matches!(word, "long" | "short" | "char" | "byte" | "unsigned" | "bool") {
                self.check_type(word, true)?;
            }
        }
        let groups = code
            .match_indices('[')
            .filter_map(|(at, _)| Some(&code[at + 1..at + group_len(&code[at..])? - 1]));
        let sizes: Vec<_> =
            groups.filter(|group| !group.contains(';')).flat_map(|group| group.split(',')).collect();
        let size = |at: usize| sizes[at].trim().parse().ok();
        match sizes.len() {
            2 => self.reshaped(code, block, [size(0), size(1)], false),
            _ => Ok(block),
        }
    }

    /// Refuses a type that would cut the fractions off, wrap a negative entry, or turn entries into 0 and 1.
    pub(super) fn check_type(&self, name: &str, is_integer: bool) -> Result<()> {
        let any =
            |test: fn(Number) -> bool| (0..self.entries.len()).any(|index| test(self.entries.get(index)));
        let changes = (is_integer && !self.entries.are_integers())
            || ((name.contains("uint") || name == "unsigned") && any(|x| Rational::from(x) < Rational::ZERO))
            || (name.contains("bool") && any(|x| !matches!(x, Number::Word(0 | 1))));
        if changes {
            return Err(self.text.error(name, format!("the type {} would change the entries", quote(name))));
        }
        Ok(())
    }

    /// The number that `atom` spells in this language.
    #[inline]
    pub(super) fn number(&self, atom: &'a str) -> Result<Number> {
        let exact = |digits| self.text.grammar.exact(digits).map_err(|flaw| self.text.flawed(atom, flaw));
        if self.language == Language::Unknown && !atom.ends_with(['f', 'F']) && !atom.ends_with("f32") {
            return exact(atom);
        }
        let unsigned = atom.trim_start_matches(['+', '-']);
        let is_octal = unsigned.len() > 1
            && unsigned.starts_with('0')
            && unsigned.bytes().all(|byte| byte.is_ascii_digit());
        if self.language == Language::Typed && (is_octal || atom.contains('/') && !atom.contains('.')) {
            let message =
                format!("{} has another value in a typed language: write it as a decimal", quote(atom));
            return Err(self.text.error(atom, message));
        }
        let split = |suffix: &str| {
            let (digits, end) = atom.split_at_checked(atom.len().checked_sub(suffix.len())?)?;
            Some((digits.trim_end_matches('_'), end))
                .filter(|(digits, end)| end.eq_ignore_ascii_case(suffix) && is_decimal(digits))
        };
        let found = atom
            .contains(|c: char| c.is_alphabetic() && c != 'e')
            .then(|| SUFFIXES.split(' ').find_map(split));
        let Some((digits, suffix)) = found.flatten() else { return exact(atom) };
        match (self.language, suffix) {
            (Language::Unknown, "f32") if self.text.precision.get() == Some(f32::MANTISSA_DIGITS) => {
                exact(atom)
            }
            (Language::Unknown, "f32") if !atom.contains('_') => {
                let message = format!(
                    "{} is ambiguous: `f32` is a type in Rust, and an exponent in Julia",
                    quote(atom)
                );
                Err(self.text.error(atom, message))
            }
            (Language::Unknown, "f" | "F") if !digits.contains('.') => exact(atom),
            _ => {
                self.text.state_type(if suffix.eq_ignore_ascii_case("f") { "f32" } else { suffix });
                exact(digits)
            }
        }
    }
}
