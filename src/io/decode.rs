//! From bytes to plain text: gzip, encodings, line ends and typographic characters.

use std::fs::File;
use std::io::Read;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};
use flate2::bufread::GzDecoder;

use super::{Error, Result, limits};
use crate::memory;

const GZIP: &[u8] = b"\x1f\x8b";

/// Files that people may well pass, and what to do with them.
const FOREIGN: [(&[u8], &str); 12] = [
    (b"PK\x03\x04", "a workbook or a zip archive: save the sheet as CSV, or unpack the archive"),
    (b"\xd0\xcf\x11\xe0", "an `.xls` or encrypted workbook: save it as `.xlsx` or CSV"),
    (b"MATLAB 5.0 MAT-file", "a `.mat` file whose header is damaged or cut short"),
    (b"MATLAB 7.3 MAT-file", "a MATLAB v7.3 file, which is HDF5: save it with `-v7`"),
    (b"\x89HDF", "HDF5: save the matrix as `.npy`, as `.mat` with `-v7`, or as CSV"),
    (b"Octave-1-", "in Octave's binary format: save it with `-v7` or `-text`"),
    (b"RDX", "in R's binary format: save the matrix with `write.csv`"),
    (b"\x80\x04\x95", "a pickle: save the array with `numpy.save`"),
    (b"\x80\x05\x95", "a pickle: save the array with `numpy.save`"),
    (b"\xfd7zXZ", "compressed with xz: unpack it first"),
    (b"BZh91AY", "compressed with bzip2: unpack it first"),
    (b"\x28\xb5\x2f\xfd", "compressed with zstd: unpack it first"),
];

/// Input is taken in steps of this many bytes, with a check on memory before each.
const STEP: usize = 64 << 20;

/// All of `source`, unpacked if it is gzip.
pub(super) fn read_bytes(source: impl Read) -> Result<Vec<u8>> {
    let bytes = read_all(source)?;
    if !bytes.starts_with(GZIP) {
        return Ok(bytes);
    }
    unpack("gzip", || Gzip(GzDecoder::new(&bytes)))
}

/// The members of a gzip file, one after another. Tapes and some programs pad them with zeros.
struct Gzip<'a>(GzDecoder<&'a [u8]>);

impl Read for Gzip<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> std::io::Result<usize> {
        loop {
            let count = self.0.read(buffer)?;
            let rest = *self.0.get_ref();
            match (count == 0 && !buffer.is_empty())
                .then(|| rest.iter().position(|&byte| byte != 0))
                .flatten()
            {
                Some(next) => self.0 = GzDecoder::new(&rest[next..]),
                None => return Ok(count),
            }
        }
    }
}

/// Refuses at once a file that is past the limit on input, which reading would find only at its end.
///
/// # Errors
/// If the file is too large, or its length cannot be read.
pub fn check_length(file: &File) -> Result<()> {
    check_size("the input", file.metadata()?.len(), limits::SIZE)
}

pub(super) fn read_all(mut source: impl Read) -> Result<Vec<u8>> {
    let mut bytes = Vec::new();
    while source.by_ref().take(STEP as u64).read_to_end(&mut bytes)? == STEP {
        check_size("the input", bytes.len() as u64, limits::SIZE)?;
        memory::ensure(STEP, 1)?;
        bytes.reserve_exact(STEP);
    }
    Ok(bytes)
}

/// Data longer than one step is measured before it is kept, so that passing the limit costs no memory.
pub(super) fn unpack<R: Read>(format: &str, open: impl Fn() -> R) -> Result<Vec<u8>> {
    let damaged = |cause| Error::new(format!("the {format} data is damaged or cut short: {cause}"));
    let (mut decoder, mut bytes) = (open(), Vec::new());
    if decoder.by_ref().take(STEP as u64).read_to_end(&mut bytes).map_err(damaged)? < STEP {
        return Ok(bytes);
    }
    drop(bytes);
    let rest = std::io::copy(&mut decoder.take(limits::UNPACKED_SIZE), &mut std::io::sink());
    check_unpacked_size(STEP as u64 + rest.map_err(damaged)?)?;
    read_all(open())
}

pub(super) fn check_unpacked_size(size: u64) -> Result<()> {
    check_size("the decompressed input", size, limits::UNPACKED_SIZE)
}

fn check_size(what: &str, size: u64, limit: u64) -> Result<()> {
    if size > limit {
        return Err(Error::new(format!("{what} is too large: the limit is {} GiB", limit >> 30)));
    }
    Ok(())
}

/// Text in which lines end in `\n` or `\r\n`, and signs, digits, brackets and spaces are ASCII.
pub(super) fn text(bytes: Vec<u8>) -> Result<String> {
    if let Some((_, what)) = FOREIGN.iter().find(|(magic, _)| bytes.starts_with(magic)) {
        return Err(Error::new(format!("this file is {what}")));
    }
    let mut text = unicode(bytes)?;
    // One pass without branches, which the compiler turns into vector code.
    let unusual = |byte: u8| !(b' '..=b'~').contains(&byte) & (byte != b'\n') & (byte != b'\t');
    if text.bytes().fold(0, |seen, byte| seen | u8::from(unusual(byte))) == 0 {
        return Ok(text);
    }
    // Old editors end a file with Ctrl-Z, and some exports pad it with zeros.
    text.truncate(text.trim_end_matches(['\0', '\x1a']).len());
    if text.contains('\0') {
        return Err(Error::new("this is binary data of no known format"));
    }
    let lone_return = text.match_indices('\r').any(|(at, _)| !text[at + 1..].starts_with('\n'));
    if lone_return || !text.is_ascii() || text.contains('\x1b') {
        memory::ensure(text.len(), 1)?;
        text = plain_characters(&text);
    }
    Ok(text)
}

fn unicode(mut bytes: Vec<u8>) -> Result<String> {
    let (encoding, mark) = Encoding::for_bom(&bytes).unwrap_or(match bytes[..] {
        [1..=127, 0, _, 0, ..] | [1..=127, 0] => (UTF_16LE, 0),
        [0, 1..=127, 0, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    });
    bytes.drain(..mark);
    if encoding != UTF_8 {
        memory::ensure(bytes.len(), 2)?;
        return Ok(encoding.decode_without_bom_handling(&bytes).0.into_owned());
    }
    // What is not UTF-8 is Windows-1252, whether it is the whole file or one letter pasted into it.
    String::from_utf8(bytes).or_else(|error| {
        memory::ensure(error.as_bytes().len(), 3)?;
        let legacy = |bytes| WINDOWS_1252.decode_without_bom_handling(bytes).0;
        Ok(error
            .as_bytes()
            .utf8_chunks()
            .flat_map(|chunk| [chunk.valid().into(), legacy(chunk.invalid())])
            .collect())
    })
}

/// Replaces typographic characters by the ones that they stand for, and drops colour codes.
pub(super) fn plain_characters(text: &str) -> String {
    const FULL_WIDTH_OFFSET: u32 = '０' as u32 - '0' as u32;
    let mut plain = String::with_capacity(text.len());
    let mut chars = text.chars();
    while let Some(c) = chars.next() {
        let rest = chars.as_str();
        if let Some(after) = (c == '\x1b').then(|| after_colour_code(rest)).flatten() {
            chars = after.chars();
            continue;
        }
        plain.push(match c {
            '\r' if rest.starts_with('\n') || rest.starts_with("\r\n") => continue,
            '\u{feff}' | '\u{200e}' | '\u{200f}' => continue,
            '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
            '\u{2212}' | '\u{2010}'..='\u{2013}' => '-',
            '⁄' | '∕' => '/',
            '“' | '”' => '"',
            '│' | '┃' | '║' | '┆' => '|',
            '⎡' | '⎢' | '⎣' | '⎛' | '⎜' | '⎝' => '[',
            '⎤' | '⎥' | '⎦' | '⎞' | '⎟' | '⎠' => ']',
            '！'..='～' => char::from_u32(c as u32 - FULL_WIDTH_OFFSET).unwrap_or(c),
            _ if !c.is_ascii() && c.is_whitespace() => ' ',
            _ => c,
        });
    }
    plain
}

fn after_colour_code(text: &str) -> Option<&str> {
    text.strip_prefix('[')?.trim_start_matches(|c: char| c.is_ascii_digit() || c == ';').strip_prefix('m')
}
