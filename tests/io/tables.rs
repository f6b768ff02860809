use exact_det::io::{DecimalMark, Format, Reader, Setting};

use crate::{A, HALVES, assert_reads, assert_refuses, read_with, show_all};

#[test]
fn any_separator_will_do() {
    assert_reads(
        A,
        &[
            "2 -3 5\n1 6 -7\n4 8 9",
            "  2   -3   5 \n\n  1    6  -7\n   \n  4    8  +9\n\n",
            "2\t-3\t5\r\n1\t6\t-7\r\n4\t8\t9\r\n",
            "\t2\t\t-3\t5\n\t1\t\t6\t-7\n\t4\t\t8\t9",
            "2 -3\t5\n1\t6 -7\n4 8\t9",
            "2,-3,5\r1,6,-7\r4,8,9\r",
            "2,-3,5\r\r\n1,6,-7\r\r\n4,8,9\r\r\n",
            "2, -3, 5,\n1, 6, -7,\n4, 8, 9,\n,,,\n",
            "2;-3;5;;\n;;;;\n1;6;-7;;\n4;8;9;;",
            ",,,\n,2,-3,5\n,1,6,-7\n,4,8,9",
            "\"2\",\"-3\",\"5\",\"\"\n\"1\",\"6\",\"-7\",\"\"\n\"4\",\"8\",\"9\",\"\"",
            "sep=|\n2|-3|5\n1|6|-7\n4|8|9",
            "| 2 -3 5 |\n| 1 6 -7 |\n| 4 8 9 |",
            "2 -3 5; 1 6 -7; 4 8 9",
            "2,-3,5;1,6,-7;4,8,9",
            "2 -3 5;\n1 6 -7;\n4 8 9;",
            "2\u{a0}−3\u{a0}5\n1 6 –7\n4 8 ９",
            "# saved\n2 -3 5 # first\n% second\n1 6 -7\n// third\n4 8 9",
            "```csv\n2,-3,5\n1,6,-7\n4,8,9\n```",
            "2 \x1b[31m-3\x1b[0m 5\n1 6 -7\n4 8 9\n\x1a",
        ],
    );
}

#[test]
fn titles_and_labels_are_skipped() {
    assert_reads(
        A,
        &[
            "Stiffness matrix\n2 -3 5\n1 6 -7\n4 8 9",
            "Run 3 final\n2 -3 5\n1 6 -7\n4 8 9",
            "2024-01-31\n2 -3 5\n1 6 -7\n4 8 9",
            "I1,I2,I3\n2,-3,5\n1,6,-7\n4,8,9",
            "Matrix 1\n2,-3,5\n1,6,-7\n4,8,9",
            "3 x 3 matrix\n2 -3 5\n1 6 -7\n4 8 9",
            "Results 2024,,\n,,\n2,-3,5\n1,6,-7\n4,8,9",
            "Results,2024\n2,-3,5\n1,6,-7\n4,8,9",
            "Stiffness (kN/m), final\n3\n2 -3 5\n1 6 -7\n4 8 9",
            "x (mm),y (mm),z (mm)\n2,-3,5\n1,6,-7\n4,8,9",
            "a,b,c\n(m),(m),(m)\n2,-3,5\n1,6,-7\n4,8,9",
            "a,2,-3,5\nb,1,6,-7\nc,4,8,9",
            "Table 1\n,a,b,c\nx,2,-3,5\ny,1,6,-7\nz,4,8,9",
            "Table 1\nx 2 -3 5\ny 1 6 -7\nz 4 8 9",
            "| a | b | c |\n|---|:-:|--:|\n| 2 | -3 | 5 |\n| 1 | 6 | -7 |\n| 4 | 8 | 9 |",
            "| | a | b | c |\n|---|---|---|---|\n| 0 | 2 | -3 | 5 |\n| 1 | 1 | 6 | -7 |\n| 2 | 4 | 8 | 9 |",
        ],
    );
    let reading = Reader::new().read("Loads\n\n,a,b\nx,1,2\ny,3,4".as_bytes()).unwrap();
    assert_eq!(reading.notes, ["the title on line 1", "the column labels on line 3", "the row labels"]);
    assert!(Reader::new().read("# note\n2\n1 2\n3 4".as_bytes()).unwrap().notes.is_empty());
}

#[test]
fn pandas_and_r_label_their_tables() {
    assert_reads(
        A,
        &[
            ",0,1,2\n0,2,-3,5\n1,1,6,-7\n2,4,8,9",
            "\t0\t1\t2\n0\t2\t-3\t5\n1\t1\t6\t-7\n2\t4\t8\t9",
            "0,1,2\n2,-3,5\n1,6,-7\n4,8,9",
            "0,2,-3,5\n1,1,6,-7\n2,4,8,9",
            "id,a,b,c\n1,2,-3,5\n2,1,6,-7\n3,4,8,9",
            "id,0,1,2\n0,2,-3,5\n1,1,6,-7\n2,4,8,9",
            "id,0,1,2\nx,2,-3,5\ny,1,6,-7\nz,4,8,9",
            "year,2020,2021,2022\nx,2,-3,5\ny,1,6,-7\nz,4,8,9",
            ",2020,2021,2022\nx,2,-3,5\ny,1,6,-7\nz,4,8,9",
            ",10,20,30\n10,2,-3,5\n20,1,6,-7\n30,4,8,9",
            ",0.5,1.0,1.5\n0.5,2,-3,5\n1.0,1,6,-7\n1.5,4,8,9",
            ",a,b,c\n7,2,-3,5\nx,1,6,-7\n3,4,8,9",
            ",a,b,c\n2024-01-01,2,-3,5\n2024-01-02,1,6,-7\n2024-01-03,4,8,9",
            "   0  1  2\n0  2 -3  5\n1  1  6 -7\n2  4  8  9\n\n[3 rows x 3 columns]",
            "   a  b  c\n0  2 -3  5\n1  1  6 -7\n2  4  8  9",
            "    a  b  c\nid\n10  2 -3  5\n20  1  6 -7\n30  4  8  9",
            "    0  1  2\nid\n10  2 -3  5\n20  1  6 -7\n30  4  8  9",
            "          a  b  c\nNew York  2 -3  5\nOslo      1  6 -7\nRio       4  8  9",
            "   0  1  \\\n0  2 -3   \n1  1  6   \n2  4  8   \n\n   2  \n0  5  \n1 -7  \n2  9  ",
            "\"\",\"V1\",\"V2\",\"V3\"\n\"1\",2,-3,5\n\"2\",1,6,-7\n\"3\",4,8,9",
            "\"V1\" \"V2\" \"V3\"\n\"1\" 2 -3 5\n\"2\" 1 6 -7\n\"3\" 4 8 9",
            "V1 V2 V3\n1 2 -3 5\n2 1 6 -7\n3 4 8 9",
            "\"1\" 2 -3 5\n\"2\" 1 6 -7\n\"3\" 4 8 9",
            "\"1\",\"2\",\"3\"\n2,-3,5\n1,6,-7\n4,8,9",
            "  1  2  3\n1 2 -3  5\n2 1  6 -7\n3 4  8  9",
            "     [,1] [,2] [,3]\n[1,]    2   -3    5\n[2,]    1    6   -7\n[3,]    4    8    9",
            "> m\n     a  b  c\n[1,] 2 -3  5\n[2,] 1  6 -7\n[3,] 4  8  9",
            "     [,1] [,2]\n[1,]    2   -3\n[2,]    1    6\n[3,]    4    8\n     [,3]\n[1,]    5\n[2,]   -7\n[3,]    9",
        ],
    );
    assert_reads("5", &[",0\n0,5", "   0\n0  5", "     [,1]\n[1,]    5"]);
    assert_reads(
        "7 2; 3 4",
        &[",0,1\n0,7,2\n1,3,4", "   0  1\n0  7  2\n1  3  4", "  V1 V2\n1  7  2\n2  3  4"],
    );
}

#[test]
fn a_square_of_numbers_is_never_labelled() {
    assert_reads(
        "0 1 2; 1 5 6; 2 6 9",
        &["0,1,2\n1,5,6\n2,6,9", "My matrix\n0 1 2\n1 5 6\n2 6 9", "a,b,c\n0,1,2\n1,5,6\n2,6,9"],
    );
    assert_reads("2 2; 2 2", &["2 2\n2 2"]);
}

#[test]
fn matlab_octave_and_julia_displays() {
    assert_reads(
        A,
        &[
            ">> A\n\nA =\n\n     2    -3     5\n     1     6    -7\n     4     8     9\n\n>> ",
            "A =\n\n  3×3 int32 matrix\n\n  2 -3 5\n 1 6 -7\n 4 8 9",
            "A =\n Columns 1 and 2:\n\n 2 -3\n 1 6\n 4 8\n\n Column 3:\n\n 5\n -7\n 9",
            "ans =\n 1.0e+03 *\n Columns 1 through 2\n 0.0020 -0.0030\n 0.0010 0.0060\n 0.0040 0.0080\n Column 3\n 0.0050\n -0.0070\n 0.0090",
            "julia> A\n3×3 Matrix{Int64}:\n 2  -3   5\n 1   6  -7\n 4   8   9",
        ],
    );
    assert_reads(HALVES, &["2×2 Matrix{Rational{Int64}}:\n 1//2  -3//4\n 5//4   2", "A = 1/4 *\n2 -3\n5 8"]);
    assert_reads("1 0; 0 2", &["2×2 Diagonal{Int64, Vector{Int64}}:\n 1  ⋅\n ⋅  2"]);
}

#[test]
fn a_size_may_come_first() {
    assert_reads(
        A,
        &[
            "3\n2 -3 5\n1 6 -7\n4 8 9",
            "3 3\n2 -3 5\n1 6 -7\n4 8 9",
            "3 3\n2,-3,5\n1,6,-7\n4,8,9",
            "3,,\n2,-3,5\n1,6,-7\n4,8,9",
            "3 3  2 -3 5 1 6 -7 4 8 9",
            "3 2 -3 5 1 6 -7 4 8 9",
            "3\n2 -3 5 1\n6 -7 4 8 9\n0",
            "3\n2\n-3\n5\n1\n6\n-7\n4\n8\n9",
        ],
    );
    assert_reads("7 2; 3 4 | 5", &["2\n7 2\n3 4\n1\n5\n0\n", "2\n7 2\n3 4\n\n1\n5", "2 2\n7 2\n3 4\n1 1\n5"]);
    assert_reads("0", &["0", "1\n0", "1\n0\n0"]);
    assert_reads("", &["0 0"]);
}

#[test]
fn decimal_commas_and_groups_are_told_apart_by_the_other_cells() {
    assert_reads(
        HALVES,
        &[
            "0,5;-0,75\n1,25;2\n;\n;",
            "0,5\t-0,75\n1,25\t2",
            "0,5 -0,75\n1,250 2",
            "\"0,5\",\"-0,75\"\n\"1,25\",2",
            "0.5;-0.75\n1.250;2",
        ],
    );
    assert_reads(
        "2469/2 1; 2000 3",
        &[
            "1.234,5;1\n2.000;3",
            "1\u{a0}234,5;1\n2\u{202f}000;3",
            "\"1,234.5\",1\n\"2,000\",3",
            "1'234.5\t1\n2'000\t3",
        ],
    );
    assert_reads("1 234; 5 678", &["1,234\n5,678"]);

    for input in ["1,234;5\n6;7", "1,234 5\n6 7", "1,234\t5\n6\t7", "\"1,234\",5\n6,7", "1.234;5\n6;7"] {
        let error = read_with(Reader::new(), input).unwrap_err();
        assert_eq!(error.setting(), Some(Setting::DecimalMark), "{input}");
        assert!(error.to_string().contains("`1234` or `1.234`"), "{error}");
        let mut values = [DecimalMark::Point, DecimalMark::Comma]
            .map(|mark| read_with(Reader::new().decimal_mark(mark), input).unwrap());
        values.sort();
        assert_eq!(values, ["1234 5; 6 7", "617/500 5; 6 7"]);
    }
}

#[test]
fn a_rectangle_with_two_readings_gives_both() {
    let both = |input: &str| {
        let reading = Reader::new().rectangular(true).read(input.as_bytes()).unwrap();
        (show_all(&reading), reading.alternative.map(|(setting, other)| (setting, show_all(&other))))
    };
    assert_eq!(both("2 2\n1 2\n3 4"), ("2 2; 1 2; 3 4".into(), Some((Setting::SizeLine, "1 2; 3 4".into()))));
    assert_eq!(both("0,1\n5,6\n7,8"), ("0 1; 5 6; 7 8".into(), Some((Setting::Header, "5 6; 7 8".into()))));
    assert_eq!(both("0,5,6\n1,7,8"), ("0 5 6; 1 7 8".into(), Some((Setting::RowLabels, "5 6; 7 8".into()))));
    for input in ["1 2 3\n4 5 6", "2 3\n1 2 3\n4 5 6", ",0,1,2\n0,1,2,3\n1,4,5,6", "Two words\n1 2 3\n4 5 6"]
    {
        assert_eq!(both(input), ("1 2 3; 4 5 6".into(), None), "{input}");
    }
    assert_eq!(both("4\n5\n6"), ("4; 5; 6".into(), None));
}

#[test]
fn settings_overrule_the_guesses() {
    let any = Reader::new().rectangular(true);
    let cases = [
        (any.size_line(true), "2 2\n1 2\n3 4", "1 2; 3 4"),
        (any.size_line(false), "2 2\n1 2\n3 4", "2 2; 1 2; 3 4"),
        (any.header(true), "7 5\n1 2\n3 4", "1 2; 3 4"),
        (any.header(true), "a b\n1 2\n3 4", "1 2; 3 4"),
        (any.header(true), ",7,5\n9,1,2\n8,3,4", "1 2; 3 4"),
        (any.header(false), "0,1\n5,6\n7,8", "0 1; 5 6; 7 8"),
        (any.row_labels(true), "9 1 2\n8 3 4", "1 2; 3 4"),
        (any.header(true).row_labels(true), "0 7 5\n9 1 2\n8 3 4", "1 2; 3 4"),
        (any.format(Format::Csv), "1,5\n2,5", "1 5; 2 5"),
        (any.decimal_mark(DecimalMark::Comma), "1,5\n2,5", "3/2; 5/2"),
        (any.format(Format::Tsv), "1 000\t2", "1000 2"),
    ];
    for (reader, input, expected) in cases {
        let reading = reader.read(input.as_bytes()).unwrap();
        assert_eq!(show_all(&reading), expected, "{input}");
        assert!(reading.alternative.is_none(), "{input}");
    }
}

#[test]
fn faults_are_named_and_placed() {
    assert_refuses(&[
        ("", "empty"),
        ("# only this\n", "no matrix"),
        ("a,b,c\n", "no matrix"),
        ("1 2 3\n4 5 6", "2×3, which is not square"),
        ("1 2\n3 4\n5 6", "3×2, which is not square"),
        ("1,2", "1×2, which is not square"),
        ("1,234", "`1234` or `1.234`"),
        ("  a b\n1 5 6\n2 7 8\n3 9 1", "3×2, which is not square"),
        ("1 2 3\n4 5\n7 8 9", "line 2, column 1: row 2 has 2 entries"),
        ("5 2\n4 5 6\n7 8 9", "row 2 has 3 entries"),
        ("3\n1 2 3\n4 5 6", "expected 9 entries"),
        ("3 3\n1 2 3\n4 5 6\n7 8", "expected 9 entries"),
        ("3 3  1 2 3 4 5 6 7 8", "expected 9 entries"),
        ("2\n1 2\n3 4 5", "expected 4 entries"),
        ("99999999999\n1 2", "limit"),
        ("1,2,3\n4,,6\n7,8,9", "line 2, column 3: a cell is empty"),
        ("1\t2\t3\n4\t\t6\n7\t8\t9", "line 2, column 3: a cell is empty"),
        (",2,3\n4,5,6\n7,8,9", "line 1, column 1: a cell is empty"),
        ("1,2,3\n4,5,\n7,8,9", "missing"),
        ("1 nan\n3 4", "line 1, column 3: `nan` is not a finite"),
        ("nan nan\n1 2\n3 4", "`nan`"),
        ("NA 1 2\nNA 3 4", "`NA`"),
        ("#DIV/0!,2\n3,4", "`#DIV/0!`"),
        ("1 2\n3 -Inf", "finite"),
        ("2\n1 2\n3 x", "line 3, column 3: `x`"),
        ("x 2 3\n4 5 6\n7 8 9", "`x`"),
        ("A = 1 2\n3 4", "`A`"),
        ("1 2\n-- --\n3 4", "missing"),
        ("x 1\n1 5", "`x`"),
        ("x 2\n2 3", "`x`"),
        (",a,b,c\n1,2,-3,\n2,1,6,\n3,4,8,", "line 2, column 8: a cell is empty"),
        ("1 x\n1 2\n3 4", "`x`"),
        ("1 2\n3 4\nthe end", "line 3, column 1: `the`"),
        ("   0  1  ...  9\n0  1  2  ...  3\n..  ..  ..  ...  ..\n9  4  5  ...  6", "abbreviated"),
        ("9×9 Matrix{Int64}:\n 1 2 … 3\n ⋮ ⋱ \n 4 5 … 6", "abbreviated"),
        ("1 2\n3 \x07\u{202e}", "`\\u{7}\\u{202e}`"),
        ("0,5;1.5\n1;2", "`1.5`"),
        ("A =\n Columns 1 through 2\n 1 2\n 3 4\n 5 6\n Column 3\n 7\n 8", "expected 3 rows"),
    ]);
}

#[test]
fn a_mistyped_number_is_never_a_label() {
    assert_refuses(&[
        ("1O 2 3\n4 5 6\n7 8 9", "`1O`"),
        ("l0 2 3\n4 5 6\n7 8 9\n1 2 3", "`l0`"),
        ("1O 2 3\n4O 5 6", "`1O`"),
        ("1..5 2\n3 4\n5 6", "`1..5`"),
        ("1O,2O\n1,2\n3,4", "`1O`"),
        ("l0 1 2\n0 3 4\n1 5 6", "`l0`"),
        ("a,1O,2\nb,3,4", "`1O`"),
        ("3%,5%\n1,2\n3,4", "`3%`"),
        ("1x 2\n3 4\n5 6", "`1x`"),
        ("1O\n1 2\n3 4", "`1O`"),
    ]);
}
