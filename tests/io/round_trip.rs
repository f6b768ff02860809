//! Writing, and reading whatever comes.

use std::ops::ControlFlow;

use exact_det::io::{self, AnyMatrix, Reader, Style};
use exact_det::{BigRational, Matrix, MatrixLike, Options, SparseMatrix};
use quickcheck::{Arbitrary, Gen};

const STYLES: [Style; 6] =
    [Style::Text, Style::Aligned, Style::Csv, Style::Json, Style::MatrixMarket, Style::Latex];

fn written(matrix: &impl MatrixLike, style: Style) -> String {
    let mut out = Vec::new();
    io::write(&mut out, matrix, style).unwrap();
    String::from_utf8(out).unwrap()
}

#[test]
fn what_is_written_is_read_back() {
    let mut random = Gen::from_size_and_seed(100, 1);
    for (case, style) in (0..300).flat_map(|case| STYLES.map(|style| (case, style))) {
        let (nrows, ncols) = if case == 0 { (0, 0) } else { (1 + case % 4, 1 + case / 4 % 4) };
        let bound = [4, 1000, i64::MAX][case % 3];
        let denominators = [1, 1, 1, 8, 250, if style == Style::MatrixMarket { 5 } else { 21 }];
        let entry = |_, _| {
            let denom = if case % 5 < 3 { 1 } else { *random.choose(&denominators).unwrap() };
            BigRational::new((i64::arbitrary(&mut random) % bound).into(), denom.into())
        };
        let matrix = Matrix::from_fn(nrows, ncols, entry).unwrap();
        let text = written(&matrix, style);
        let reading = Reader::new().rectangular(nrows != ncols).read(text.as_bytes()).expect(&text);
        assert_eq!(reading.matrices[0].to_rational().unwrap(), matrix, "{text}");
        assert!(reading.notes.is_empty(), "{text}");
    }
}

#[test]
fn each_style_has_its_form() {
    let a = Matrix::from([[-0.25, 10.0], [3.0, 4.0]]);
    let expected = [
        "-1/4 10\n3 4\n",
        "-1/4 10\n   3  4\n",
        "-1/4,10\n3,4\n",
        "[[\"-1/4\",\"10\"],[\"3\",\"4\"]]\n",
        "%%MatrixMarket matrix array real general\n2 2\n-0.25\n3\n10\n4\n",
        "\\begin{pmatrix}\n-\\frac{1}{4} & 10 \\\\\n3 & 4\n\\end{pmatrix}\n",
    ];
    assert_eq!(STYLES.map(|style| written(&a, style)), expected);
    crate::assert_reads("-1/4 10; 3 4", &expected);

    let sparse = SparseMatrix::from_triples(1_000_000, 3, [(9, 2, -7)]).unwrap();
    let expected = "%%MatrixMarket matrix coordinate integer general\n1000000 3 1\n10 3 -7\n";
    assert_eq!(written(&sparse, Style::MatrixMarket), expected);
    assert_eq!(written(&expected.parse::<AnyMatrix>().unwrap(), Style::MatrixMarket), expected);
}

#[test]
fn a_value_that_a_style_cannot_hold_writes_nothing() {
    let (a, mut out) = ("1 2\n1/3 4".parse::<AnyMatrix>().unwrap(), Vec::new());
    let error = io::write(&mut out, &a, Style::MatrixMarket).unwrap_err();
    assert!(error.to_string().contains("`1/3`, in row 2, column 1"), "{error}");
    assert!(out.is_empty());
}

#[test]
fn integers_are_lent_and_fractions_are_not() {
    let words = |text: &str| {
        text.parse::<AnyMatrix>()
            .unwrap()
            .to_i64()
            .unwrap()
            .map(|a| (matches!(a, std::borrow::Cow::Borrowed(_)), a.into_owned()))
    };
    assert_eq!(words("1.0 2e0\n3 4"), Some((true, Matrix::from([[1, 2], [3, 4]]))));
    assert_eq!(words("2 2 M\n1 2 9/3\n0 0 0"), Some((false, Matrix::from([[0, 3], [0, 0]]))));
    assert_eq!(words("1/2"), None);
}

#[test]
fn reading_can_be_cancelled() {
    let cancel = Options::new().on_progress(|_| ControlFlow::Break(()));
    for row in ["1 2 3 4 5 6 7 8 9\n", "[1, 2, 3, 4, 5, 6]\n"] {
        let error = cancel.run(|| row.repeat(20_000).parse::<AnyMatrix>()).unwrap_err();
        assert_eq!(error.as_computation(), Some(&exact_det::Error::Cancelled));
    }
}

#[test]
fn a_jumble_of_fragments_gives_a_matrix_or_a_short_clean_message() {
    const FRAGMENTS: [&str; 48] = [
        "0",
        "1",
        "2",
        "3",
        "1 2",
        "0,1",
        "-1.5",
        "1,234",
        " ",
        " ",
        "\n",
        "\n",
        "\n",
        "\t",
        ",",
        ";",
        "|",
        "\"",
        "a",
        "é",
        "[",
        "]",
        "{",
        "}",
        "(",
        ")",
        "=",
        "*",
        "/",
        "#",
        "...",
        "\\",
        "\r",
        "\x1b",
        "matrix(",
        "c(",
        "nrow=",
        "Rational{",
        "\\begin{array}",
        "\\end{array}",
        "&",
        "\\frac",
        "Column 2\n",
        "Columns 1 and 2\n",
        "sep=;\n",
        "1 1 M\n",
        "# name: a\n# type: matrix\n",
        "%%MatrixMarket matrix array real skew-symmetric\n",
    ];
    let mut random = Gen::from_size_and_seed(100, 2);
    for case in 0..30_000 {
        let fragments = &FRAGMENTS[..if case % 3 == 0 { FRAGMENTS.len() } else { 20 }];
        let text: String = (0..1 + case % 14).map(|_| *random.choose(fragments).unwrap()).collect();
        let mut setting = || *random.choose(&[None, None, None, Some(true), Some(false)]).unwrap();
        let reader = Reader::new()
            .rectangular(case % 2 == 0)
            .header(setting())
            .row_labels(setting())
            .size_line(setting());
        match std::panic::catch_unwind(|| reader.read(text.as_bytes()).map_err(|error| error.to_string()))
            .expect(&text)
        {
            Ok(reading) => assert!(!reading.matrices.is_empty(), "{text:?}"),
            Err(message) => {
                assert!(message.len() < 300 && !message.contains(char::is_control), "{message:?}")
            }
        }
    }
}
