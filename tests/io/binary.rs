//! Encodings, gzip and `.npy`.

use std::io::Write;

use exact_det::BigRational;
use exact_det::io::{Numbers, Reader};
use flate2::{Compression, write::GzEncoder};

use crate::{assert_refuses, read_with};

fn read(bytes: impl AsRef<[u8]>) -> String {
    read_with(Reader::new().rectangular(true), bytes).unwrap()
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut encoder = GzEncoder::new(Vec::new(), Compression::fast());
    encoder.write_all(bytes).unwrap();
    encoder.finish().unwrap()
}

fn npy(descr: &str, fortran: &str, shape: &str, data: &[u8]) -> Vec<u8> {
    let header = format!("{{'descr': '{descr}', 'fortran_order': {fortran}, 'shape': {shape}, }}\n");
    [b"\x93NUMPY\x01\x00", &(header.len() as u16).to_le_bytes()[..], header.as_bytes(), data].concat()
}

fn scalar(descr: &str, data: &[u8]) -> String {
    read(npy(descr, "False", "(1, 1)", data))
}

#[test]
fn encodings_are_recognised() {
    let utf16 =
        |text: &str, bytes: fn(u16) -> [u8; 2]| text.encode_utf16().flat_map(bytes).collect::<Vec<_>>();
    let inputs = [
        "\u{feff}1 −2\n3 4".into(),
        utf16("\u{feff}1\t−2\r\n3\t4\r\n", u16::to_le_bytes),
        utf16("\u{feff}1 -2\n3 4", u16::to_be_bytes),
        utf16("1 -2\n3 4", u16::to_le_bytes),
        b"Gr\xf6\xdfe\n1\xa0\x962\n3 4".to_vec(),
        b"Gr\xf6\xdfe\n1\xc2\xa0\xe2\x88\x922\n3 4".to_vec(),
        [gzip(b"1 -2\n"), gzip(b"3 4")].concat(),
        [gzip(b"1 -2\n"), vec![0; 9], gzip(b"3 4"), vec![0; 512]].concat(),
    ];
    for input in inputs {
        assert_eq!(read(&input), "1 -2; 3 4", "{input:?}");
    }
}

#[test]
fn every_real_dtype_is_exact() {
    assert_eq!(scalar("|b1", &[1]), "1");
    assert_eq!(scalar("|i1", &[0xff]), "-1");
    assert_eq!(scalar("|u1", &[0xff]), "255");
    assert_eq!(scalar(">i2", &(-300i16).to_be_bytes()), "-300");
    assert_eq!(scalar("<i8", &i64::MIN.to_le_bytes()), i64::MIN.to_string());
    assert_eq!(scalar(">u8", &u64::MAX.to_be_bytes()), u64::MAX.to_string());
    assert_eq!(scalar("<f2", &0xb555u16.to_le_bytes()), "-1365/4096");
    assert_eq!(scalar("<f2", &1u16.to_le_bytes()), "1/16777216");
    assert_eq!(scalar(">f4", &0.1f32.to_be_bytes()), "13421773/134217728");
    for x in [0.1, -0.0, 5e-324, f64::MAX, -3.0] {
        assert_eq!(scalar("<f8", &x.to_le_bytes()), BigRational::from_float(x).unwrap().to_string());
    }
    // −1.5 as x86 stores it, with rubbish in the padding, and in quadruple precision.
    assert_eq!(scalar("<f16", &(0x7f12_3456_789a_bfff_c000u128 << 48).to_le_bytes()), "-3/2");
    assert_eq!(scalar("<f16", &(0xbfff_8000u128 << 96).to_le_bytes()), "-3/2");

    let tenth = npy("<f8", "False", "()", &0.1f64.to_le_bytes());
    assert_eq!(read_with(Reader::new().numbers(Numbers::F32), &tenth).unwrap(), read(&tenth));
}

#[test]
fn both_memory_orders_give_the_same_matrix() {
    assert_eq!(read(npy("|u1", "False", "(2, 3)", &[1, 2, 3, 4, 5, 6])), "1 2 3; 4 5 6");
    assert_eq!(read(gzip(&npy("|u1", "True", "(2, 3)", &[1, 4, 2, 5, 3, 6]))), "1 2 3; 4 5 6");
    assert_eq!(read(npy("|u1", "True", "(2, 2)", &[1, 3, 2, 4])), "1 2; 3 4");
    assert_eq!(read(npy("|u1", "False", "(2,)", &[1, 2])), "1; 2");
}

#[test]
fn faults_are_named() {
    let packed = gzip(b"1 2\n3 4\n");
    assert_refuses(&[
        (npy("<f8", "False", "(900000, 900000)", &[0; 16]), "cut short"),
        (npy("<f8", "False", "(99999999999999999999, 1)", &[]), "limit"),
        (npy("|u1", "False", "(1, 1)", &[1, 2]), "more than one array"),
        (npy("|u1", "False", "(1, 1, 1)", &[1]), "3 dimensions"),
        (npy("<f4", "False", "(1, 1)", &f32::NAN.to_le_bytes()), "row 1, column 1 is not finite"),
        (npy("|O", "False", "(1, 1)", &[]), "pickled"),
        (npy("<U3", "False", "(1, 1)", &[]), "`<U3`"),
        (b"\x93NUMPY\x01\x00\xff".to_vec(), "cut short"),
        (packed[..packed.len() - 5].to_vec(), "cut short"),
        ([&packed[..], b"\0\0 5 6 7 8 9 10"].concat(), "damaged"),
        (b"MATLAB 7.3 MAT-file".to_vec(), "v7.3"),
        (b"PK\x03\x04\x14\x00".to_vec(), "workbook"),
        (b"\x7fELF\x02\x01\x00\x00\x01".to_vec(), "binary"),
        (b"\xff\xfe1\x002".to_vec(), "line 1"),
    ]);
}
