use exact_det::io::{Numbers, Reader, format_number, parse_number};
use exact_det::{BigInt, BigRational};
use quickcheck::{Arbitrary, Gen};

use crate::{assert_refuses, read_with};

#[test]
fn every_spelling_has_its_value() {
    let cases = [
        (
            "-3/4",
            &[
                "-3/4",
                "3/-4",
                "-6//8",
                "−0.75",
                "-.75",
                "-75e-2",
                "-0.075D+01",
                "-7.5*^-1",
                "-1.5/2",
                " -0.75f0 ",
            ][..],
        ),
        ("5000", &["+5000", "5000.", "5e3", "5.E+003", "005000", "5_000", "5000L", "5*10^3", "5000.000"]),
        ("0", &["0", "-0.0", ".0", "0e999", "0/7"]),
        ("9223372036854775808", &["9223372036854775808"]),
    ];
    for (value, spellings) in cases {
        for spelling in spellings {
            assert_eq!(parse_number(spelling, Numbers::Exact).unwrap().to_string(), value, "{spelling}");
        }
    }
    for text in [
        "", "-", ".", "e5", "1e", "1e+", "--1", "1.2.3", "1/", "1/2/3", "1 2", "0x10", "1_0", "1/0",
        "1/2*10^3",
    ] {
        assert!(parse_number(text, Numbers::Exact).is_err(), "{text}");
    }
}

#[test]
fn rounding_agrees_with_the_standard_library() {
    let mut random = Gen::from_size_and_seed(100, 8);
    let edges = [
        "9007199254740993",
        "9007199254740995",
        "16777217",
        "2.4703282292062327e-324",
        "2.4703282292062328e-324",
        "1.7976931348623158e308",
        "1.7976931348623159e308",
        "3.4028235677973366e38",
        "0",
    ];
    let drawn = (0..2000).map(|index| {
        let exponent = i16::arbitrary(&mut random) % if index % 2 == 0 { 350 } else { 70 };
        format!("{}e{exponent}", i64::arbitrary(&mut random))
    });
    for text in drawn.chain(edges.map(String::from)) {
        assert_eq!(
            parse_number(&text, Numbers::F64).ok(),
            BigRational::from_float(text.parse::<f64>().unwrap()),
            "{text}"
        );
        assert_eq!(
            parse_number(&text, Numbers::F32).ok(),
            BigRational::from_float(text.parse::<f32>().unwrap()),
            "{text}"
        );
    }
    assert_eq!(parse_number("1/3", Numbers::F64).ok(), BigRational::from_float(1.0 / 3.0));
    assert_eq!(read_with(Reader::new().numbers(Numbers::F32), "16777217 1\n2 3").unwrap(), "16777216 1; 2 3");
}

#[test]
fn integers_of_every_length_survive_a_table() {
    let digits = "9876543210".repeat(5);
    for (len, separator) in
        (1..digits.len()).flat_map(|len| [" ", ",", "\t", "; "].map(|separator| (len, separator)))
    {
        let x = &digits[..len];
        let input = format!("{x}{separator}-{x}\n-{x}{separator}1");
        assert_eq!(read_with(Reader::new(), input).unwrap(), format!("{x} -{x}; -{x} 1"));
    }
}

#[test]
fn long_numbers_are_read_and_printed() {
    let power: BigInt = BigInt::from(10).pow(20_000) - 1;
    let nines = "9".repeat(20_000);
    assert_eq!(format_number(&power), nines);
    assert_eq!(parse_number(&nines, Numbers::Exact).unwrap().numer(), &power);
}

#[test]
fn exponents_are_limited_and_quotations_shortened() {
    assert_refuses(&[
        ("1e1000001".into(), "limit"),
        ("1e-99999999999999999999999".into(), "limit"),
        ("0e999999 ".repeat(10_000), "limit"),
        (format!("1 {}", "x".repeat(9000)), &format!("`{}…`", "x".repeat(40))),
    ]);
}
