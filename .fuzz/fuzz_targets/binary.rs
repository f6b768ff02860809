//! Any `.mat`, `.npy`, `.npz` or workbook is read or refused without a panic.
//!
//! Checksums would stop a changed zip archive at the door. So an input that starts with [`SEPARATOR`] is a
//! list of members, each a name, a line end and the content, and is packed here.

#![no_main]

use std::io::{Cursor, Write};

use exact_det::io::Reader;
use libfuzzer_sys::fuzz_target;
use zip::write::SimpleFileOptions;
use zip::{CompressionMethod, ZipWriter};

/// ASCII's file separator, twice, which is rare among binary numbers.
const SEPARATOR: &[u8] = b"\x1c\x1c";

fuzz_target!(|data: &[u8]| {
    let bytes = data.strip_prefix(SEPARATOR).and_then(pack).unwrap_or(data.into());
    let reader = Reader::new().rectangular(true);
    let errors = [reader.read(&bytes[..]).err(), reader.read_graphs(&bytes[..], None).err()];
    for message in errors.iter().flatten().map(ToString::to_string) {
        assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
    }
});

fn pack(mut rest: &[u8]) -> Option<Vec<u8>> {
    let mut zip = ZipWriter::new(Cursor::new(Vec::new()));
    while !rest.is_empty() {
        let len = rest.windows(SEPARATOR.len()).position(|bytes| bytes == SEPARATOR).unwrap_or(rest.len());
        let (name, content) = rest[..len].split_at(rest[..len].iter().position(|&byte| byte == b'\n')?);
        let options = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
        zip.start_file(String::from_utf8_lossy(name), options).ok()?;
        zip.write_all(&content[1..]).ok()?;
        rest = rest.get(len + SEPARATOR.len()..).unwrap_or_default();
    }
    Some(zip.finish().ok()?.into_inner())
}
