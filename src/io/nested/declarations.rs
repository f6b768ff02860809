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

/// The least and the greatest value of an integer type, where every language that has it agrees on them.
fn integer_range(name: &str, is_unsigned: bool) -> Option<[Option<i128>; 2]> {
    let name = name.trim_end_matches("_t").trim_end_matches('_');
    let signed = name.strip_prefix('u').filter(|_| name != "unsigned");
    let is_unsigned = is_unsigned || signed.is_some();
    let bits = match signed.unwrap_or(name) {
        "bool" | "?" => return Some([Some(0), Some(1)]),
        // Its sign varies.
        "char" | "byte" if !is_unsigned => return Some([Some(-128), Some(255)]),
        // NumPy's codes count bytes.
        "char" | "byte" | "int8" | "i1" => Some(8),
        "short" | "int16" | "i2" => Some(16),
        "int32" | "i4" => Some(32),
        "int64" | "i8" => Some(64),
        width @ ("1" | "2" | "4" | "8") if signed.is_some() => width.parse().ok().map(|bytes: u32| 8 * bytes),
        "int" | "intc" | "intp" | "long" | "longlong" | "unsigned" => None,
        "Matrix2i" | "Matrix3i" | "Matrix4i" | "MatrixXi" => None,
        _ => return None,
    };
    Some(match is_unsigned {
        true => [Some(0), bits.map(|bits| (1 << bits) - 1)],
        false => [bits.map(|bits| -(1 << (bits - 1))), bits.map(|bits| (1 << (bits - 1)) - 1)],
    })
}

impl<'a> Parser<'a> {
    /// Takes note of the words to the left of `=`.
    pub(super) fn declare(&mut self, left: &str, value: &str) {
        let is_declaration = left.contains([' ', ':', '>']);
        let has_type = left.contains(':') && !left.contains("number")
            || value.starts_with('{')
                && (left.contains(['[', '<'])
                    || left.contains("Matrix")
                    || left.starts_with("auto ")
                    || left.starts_with("mat "));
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
        let is_whole = name.starts_with("new") && name.trim_end().ends_with(']') && !name.contains('(')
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
        }
        self.check_type(code)?;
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

    /// Refuses a type in `code` that would cut the fractions off, wrap an entry, or turn entries into 0 and 1.
    pub(super) fn check_type(&self, code: &str) -> Result<()> {
        let is_unsigned = code.contains("unsigned");
        // `long double` is no integer.
        let names = code.split(|c: char| !c.is_alphanumeric() && !"_?".contains(c));
        for name in names.filter(|_| !code.contains("long double")) {
            // A code is a string: `i1` alone may name a variable.
            if name.len() <= 2 && !code.contains(['"', '\'']) {
                continue;
            }
            let Some([least, most]) = integer_range(name, is_unsigned) else { continue };
            let is_outside = |index| {
                let x = Rational::from(self.entries.get(index));
                least.is_some_and(|least| x < least.into()) || most.is_some_and(|most| x > most.into())
            };
            let is_bounded = least.or(most).is_some();
            if !self.entries.are_integers() || is_bounded && (0..self.entries.len()).any(is_outside) {
                return Err(self
                    .text
                    .error(name, format!("the type {} would change the entries", quote(name))));
            }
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
        let is_quotient = self.language == Language::Typed && atom.contains('/') && !atom.contains('.');
        if is_quotient || is_octal && self.language != Language::Unknown {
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
