//! NumPy's `.npy`: a Python dictionary that gives the type, order and shape, and then the raw entries.

use super::array::{Array, Items};
use crate::io::{AnyMatrix, Error, Numbers, Result, quote};
use crate::memory;

pub(in crate::io) const MAGIC: &[u8] = b"\x93NUMPY";

/// Each complex type, and the type and the size of its parts, which alternate.
const COMPLEX: [(&str, &str, usize); 4] =
    [("c8", "f4", 4), ("c16", "f8", 8), ("c24", "f12", 12), ("c32", "f16", 16)];

pub(in crate::io) fn read(bytes: &[u8], numbers: Numbers) -> Result<AnyMatrix> {
    let (header, data) = split(bytes).ok_or_else(cut_short)?;
    let header = &String::from_utf8_lossy(header);
    let complex =
        COMPLEX.iter().find(|(name, ..)| type_code(header).is_some_and(|code| code.ends_with(name)));
    let Some(&(_, name, size)) = complex else { return array(bytes)?.matrix(numbers) };
    memory::ensure(data.len(), 1)?;
    let part = |first: usize| {
        let data = Vec::from_iter(data.chunks(size).skip(first).step_by(2).flatten().copied());
        array_of(header, Some(name), &data)?.matrix(numbers)
    };
    Ok(AnyMatrix::complex(part(0)?, part(1)?))
}

pub(super) fn array(bytes: &[u8]) -> Result<Array<'_>> {
    let (header, data) = split(bytes).ok_or_else(cut_short)?;
    array_of(&String::from_utf8_lossy(header), None, data)
}

/// The items have the type that the header gives, unless another is named.
fn array_of<'a>(header: &str, name: Option<&str>, data: &'a [u8]) -> Result<Array<'a>> {
    let damaged = || Error::new(format!("the `.npy` header {} is damaged", quote(header)));
    let by_columns = field(header, "fortran_order").ok_or_else(damaged)?.starts_with("True");
    let refuse = |what: &str| Error::new(format!("the array holds {what}"));
    let code = type_code(header).ok_or_else(|| refuse("records: save a plain array of numbers"))?;
    let name = name.unwrap_or(code.trim_start_matches(['<', '>', '|', '=']));
    let items = Items::new(name, code.starts_with('>'), data).ok_or_else(|| match name.as_bytes() {
        [b'c', ..] => refuse("complex numbers, which are read only from a dense array"),
        [b'O', ..] => refuse("pickled objects: save it with `numpy.savetxt`"),
        _ => refuse(&format!("the type {}, not real numbers", quote(code))),
    })?;
    Array { shape: shape(header).ok_or_else(damaged)?, by_columns, items }.checked()
}

fn cut_short() -> Error {
    Error::new("the `.npy` header is missing or cut short")
}

/// The ASCII characters in an array of strings, if it is one.
#[cfg(feature = "io-full")]
pub(super) fn text(bytes: &[u8]) -> Option<String> {
    let (header, data) = split(bytes)?;
    let is_text = type_code(str::from_utf8(header).ok()?)?.contains(['S', 'U']);
    is_text.then(|| data.iter().copied().filter(u8::is_ascii_graphic).map(char::from).collect())
}

/// The quoted code of the type, such as `<f8`.
fn type_code(header: &str) -> Option<&str> {
    field(header, "descr")?.strip_prefix(['\'', '"'])?.split(['\'', '"']).next()
}

/// The header and the data.
fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (&[major, _minor], rest) = bytes.strip_prefix(MAGIC)?.split_first_chunk()?;
    let (length, rest) = rest.split_at_checked(if major == 1 { 2 } else { 4 })?;
    rest.split_at_checked(length.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte)))
}

/// The header from the value of `key` on.
fn field<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    Some(header.split_once(key)?.1.split_once(':')?.1.trim_start())
}

fn shape(header: &str) -> Option<Vec<usize>> {
    let (lengths, _) = field(header, "shape")?.strip_prefix('(')?.split_once(')')?;
    let lengths = lengths.split([',', ' ', 'L']).filter(|length| !length.is_empty());
    lengths.map(|length| Some(length.parse::<u128>().ok()?.try_into().unwrap_or(usize::MAX))).collect()
}
