//! Any bytes are read or refused without a panic, and what is read survives being written.
//!
//! The first byte chooses the options. A space is the defaults.

#![no_main]

use exact_det::io::{self, AnyMatrix, DecimalMark, Format, Numbers, Reader, Style};
use libfuzzer_sys::fuzz_target;

/// A few bytes can stand for a huge matrix or number. Writing those would take all the time.
const MAX_ENTRIES: usize = 400;
const MAX_BITS: u64 = 20_000;
const MAX_MATRICES: usize = 3;

const FORMATS: [Format; 12] = [
    Format::Table,
    Format::Csv,
    Format::Tsv,
    Format::Nested,
    Format::Latex,
    Format::MatrixMarket,
    Format::Sms,
    Format::Octave,
    Format::Npy,
    Format::Triples,
    Format::Bits,
    Format::HarwellBoeing,
];
const STYLES: [Style; 6] =
    [Style::Text, Style::Aligned, Style::Csv, Style::Json, Style::MatrixMarket, Style::Latex];

fuzz_target!(|data: &[u8]| {
    let Some((&options, bytes)) = data.split_first() else { return };
    match reader(options ^ b' ').read(bytes) {
        Ok(reading) => {
            assert!(!reading.matrices.is_empty());
            let others = reading.alternative.iter().flat_map(|(_, other)| &other.matrices);
            reading.matrices.iter().chain(others).take(MAX_MATRICES).for_each(round_trip);
        }
        Err(error) => {
            let message = error.to_string();
            assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
        }
    }
});

fn reader(options: u8) -> Reader {
    let numbers = [Numbers::Exact, Numbers::Exact, Numbers::F64, Numbers::F32][usize::from(options >> 6)];
    let reader = Reader::new().numbers(numbers).rectangular(options & 32 != 0);
    let on = options & 1 == 1;
    match usize::from(options & 31) {
        2 | 3 => reader.decimal_mark(if on { DecimalMark::Comma } else { DecimalMark::Point }),
        4 | 5 => reader.size_line(on),
        6 | 7 => reader.header(on),
        8 | 9 => reader.row_labels(on),
        10 | 11 => reader.header(on).row_labels(on),
        choice @ 12..24 => reader.format(FORMATS[choice - 12]),
        24..28 => reader.inside_det(true),
        _ => reader,
    }
}

fn round_trip(matrix: &AnyMatrix) {
    if matrix.nrows().max(1).saturating_mul(matrix.ncols().max(1)) > MAX_ENTRIES {
        return;
    }
    if matrix.is_complex() {
        return assert_eq!(matrix.to_complex().unwrap().nrows(), matrix.nrows());
    }
    let entries = matrix.to_rational().unwrap();
    if entries.as_slice().iter().map(|x| x.numer().bits() + x.denom().bits()).sum::<u64>() > MAX_BITS {
        return;
    }
    // A square needs no options. A rectangle may have two readings, and the plain one comes first.
    // Three columns may also be triples.
    let is_square = matrix.nrows() == matrix.ncols();
    let reader =
        Reader::new().rectangular(!is_square).size_line((!is_square && matrix.ncols() == 3).then_some(false));
    for style in STYLES {
        let mut text = Vec::new();
        if io::write(&mut text, matrix, style).is_err() {
            assert!(style == Style::MatrixMarket || entries.as_slice().is_empty());
            continue;
        }
        let text = String::from_utf8(text).unwrap();
        let again = reader.read(text.as_bytes()).unwrap_or_else(|error| panic!("{text:?}: {error}"));
        assert_eq!(again.matrices.len(), 1, "{text:?}");
        assert!(again.matrices[0].to_rational().unwrap() == entries, "{text:?} is read as another matrix");
    }
}
