//! Files that other programs save. Those in `files/` were written by NumPy, SciPy and pandas.

use exact_det::io::{Reader, Setting};

use crate::{A, HALVES, assert_reads, assert_refuses, read_with, show_all};

const SAVED: &str = "2 -3 0 5; 1 6 -7 0; 0 8 9 4; -1 0 3 7";

/// The files that this build can read.
fn files(names: &'static str) -> impl Iterator<Item = (&'static str, Vec<u8>)> {
    let readable = names.split(' ').filter(|name| cfg!(feature = "io-full") || name.ends_with(".mat"));
    readable.map(|name| {
        (name, std::fs::read(format!("{}/tests/io/files/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap())
    })
}

#[test]
fn every_layout_is_the_same_matrix_or_is_refused_when_cut_short() {
    for (name, bytes) in
        files("csr.npz csc.npz coo.npz dia.npz bsr.npz sparse.mat sparse-v4.mat dense-v4.mat")
    {
        assert_eq!(read_with(Reader::new(), &bytes).unwrap(), SAVED, "{name}");
        assert!((20..bytes.len()).all(|len| Reader::new().read(&bytes[..len]).is_err()), "{name}");
    }
}

#[test]
fn one_rule_serves_sheets_and_variables() {
    let octave = "# name: A\n# type: matrix\n# rows: 4\n# columns: 4\n".to_owned()
        + &SAVED.replace("; ", "\n")
        + "\n# name: b\n# type: matrix\n# rows: 4\n# columns: 1\n4\n0\n21\n9\n"
        + "# name: title\n# type: string\n# elements: 1\n# length: 5\nloads\n";
    for (name, bytes) in
        files("system.mat system.npz system.xlsx system.ods").chain([("Octave", octave.into())])
    {
        let all = Reader::new().rectangular(true).read(&bytes[..]).unwrap();
        assert_eq!(show_all(&all), format!("{SAVED} | 4; 0; 21; 9"), "{name}");
        assert_eq!(all.names, ["A", "b"], "{name}");
        assert!(all.notes.contains(&"`title`, which is no matrix".into()), "{name}");

        let error = Reader::new().read(&bytes[..]).unwrap_err();
        assert!(
            error.setting() == Some(Setting::Name) && error.to_string().starts_with("`b`"),
            "{name}: {error}"
        );
        assert_eq!(show_all(&Reader::new().read_named(&bytes[..], "A").unwrap()), SAVED, "{name}");
        let unknown = Reader::new().read_named(&bytes[..], "B").unwrap_err();
        assert_eq!(unknown.to_string(), "there is no `B` among `A`, `b`, `title`");
    }
}

#[test]
#[cfg(feature = "io-full")]
fn a_cell_is_what_was_typed() {
    let (_, bytes) = files("cells.xlsx").next().unwrap();
    let read = |sheet| Reader::new().read_named(&bytes[..], sheet).map(|reading| show_all(&reading));
    assert_eq!(read("typed").unwrap(), "1/10 100000000000000000000; 1/3 1");
    assert!(read("gap").unwrap_err().to_string().starts_with("`gap`: cell A2: a cell is empty"));
    assert!(read("formula").unwrap_err().to_string().contains("no stored value"));
    let graphs = Reader::new().read_graphs(&bytes[..], "edges").unwrap();
    assert_eq!(crate::graphs::trees(&graphs[0], None).unwrap(), "17/2");
}

#[test]
#[cfg(feature = "io-full")]
fn an_archive_obeys_the_limit_on_its_unpacked_size() {
    const SIZE_IN_DIRECTORY: usize = 24;
    let (_, bytes) = files("system.xlsx").next().unwrap();
    let at = bytes.windows(4).position(|mark| mark == b"PK\x01\x02").unwrap() + SIZE_IN_DIRECTORY;
    let stating = |size: u32| [&bytes[..at], &size.to_le_bytes(), &bytes[at + 4..]].concat();
    assert_refuses(&[(stating(1 << 31), "limit is 1 GiB"), (stating(7), "damaged")]);
}

#[test]
fn a_structure_alone_gives_its_matrices() {
    let (_, bytes) = files("problem.mat").next().unwrap();
    assert_eq!(read_with(Reader::new(), &bytes).unwrap(), SAVED);
    assert_eq!(show_all(&Reader::new().read_named(&bytes[..], "Problem.A").unwrap()), SAVED);
}

#[test]
#[cfg(feature = "io-full")]
fn a_sheet_may_be_complex_but_not_wider_than_its_format() {
    let [complex, wide] = ["complex.xlsx", "wide.ods"].map(|name| files(name).next().unwrap().1);
    let a = Reader::new().read_one(&complex[..]).unwrap().to_complex().unwrap();
    assert_eq!(a.map(ToString::to_string).into_vec(), ["1+2i", "3+0i", "0-1i", "4-5i"]);
    assert_refuses(&[(wide, "16384 columns")]);
}

#[test]
fn harwell_boeing_fields_may_touch() {
    let file = |kind: &str, count: usize, format: &str, body: &str| {
        format!("Title\n 3 1 1 1 0\n{kind} 2 2 {count} 0\n(3I1)   (4I1)   {format}\n{body}\n")
    };
    assert_reads(
        HALVES,
        &[&file("RUA", 4, "(1P,2D9.2)", "135\n1212\n 5.00D-01 1.25D+00\n-7.50-001 2.00D 00")],
    );
    assert_reads(HALVES, &[&file("RUA", 4, "(4E10.2)", "135\n1212\n 5.00E-01 1.25E+00-7.50E-01 2.00E+00")]);
    assert_reads("5 7; 7 0", &[&file("isa", 2, "(2I2)", "1 3 3\n1 2\n5 7")]);
    assert_reads("0 -7; 7 0", &[&file("RZA", 1, "(2F4.1)", "122\n2\n 7.0")]);
    assert_reads("0 1; 1 0", &[&file("PUA", 2, "", "123\n21")]);
    assert_refuses(&[
        (file("RUA", 1, "(2F4.1)", "122\n2\n  70"), "would scale"),
        (file("RUA", 2, "(2F4.1)", "122\n21\n 7.0 1.0"), "pointers"),
        (file("RUA", 1, "(2F4.1)", "122\n3\n 7.0"), "out of range"),
        (file("RUA", 1, "(2F4.1)", "122\n2"), "cut short"),
        (file("RUE", 1, "(2F4.1)", ""), "assembled"),
        (file("CUA", 1, "(2F4.1)", ""), "complex"),
    ]);
}

#[test]
fn records_and_serde_forms() {
    assert_reads(
        HALVES,
        &[
            r#"[{"a":0.5,"b":-0.75},{"b":2,"a":1.25}]"#,
            "{\"id\":\"x\",\"a\":0.5,\"b\":-0.75}\n{\"id\":\"y\",\"a\":1.25,\"b\":2}",
            r#"{"nrows":2,"ncols":2,"entries":[0.5,-0.75,1.25,2.0]}"#,
            r#"{"entries":[[1,2],[-3,4],[5,4],[2,1]],"nrows":2,"ncols":2}"#,
            r#"{"nrows":2,"ncols":2,"entries":[[0.5,-0.75],[1.25,2]]}"#,
            r#"{"nrows":2,"ncols":2,"triples":[[1,1,[2,1]],[0,0,[1,2]],[0,1,[-3,4]],[1,0,[[1,[5]],[1,[4]]]]]}"#,
            r#"{"v":1,"dim":[2,2],"data":[0.5,-0.75,1.25,2.0]}"#,
        ],
    );
    assert_reads("-4294967301", &[r#"{"nrows":1,"ncols":1,"entries":[[-1,[5,1]]]}"#]);
    assert_reads(
        "0",
        &[r#"{"nrows":1,"ncols":1,"triples":[]}"#, r#"{"nrows":1,"ncols":1,"entries":[[0,[]]]}"#],
    );
    assert_refuses(&[
        (r#"[{"a":1,"b":2},{"a":3,"c":4}]"#, "other keys"),
        (r#"[{"row":0,"col":1,"value":2}]"#, "position"),
        (r#"{"edges":[[0,1,4],[1,2,5],[2,0,6]]}"#, "positions"),
        (r#"{"shape":[5,5],"data":[[0,1,4],[1,2,5],[2,0,6]]}"#, "stated shape"),
        (r#"{"nrows":2,"ncols":2,"triples":[[2,0,1]]}"#, "out of range"),
        (r#"{"nrows":2,"ncols":2,"entries":[1,2,3]}"#, "expected 4 entries"),
    ]);
}

#[test]
fn tables_as_offices_save_them() {
    assert_reads(
        A,
        &[
            "2,(3),5\n1,6,(7)\n4,8,9",
            "x;2;(3,0);5\ny;1;6;( 7 )\nz;4;8;9",
            ",(1),(2),(3)\nx,2,-3,5\ny,1,6,-7\nz,4,8,9",
            "2,,-3,,5\n1,,6,,-7\n4,,8,,9",
            "name,,a,b,c\nx,,2,-3,5\ny,,1,6,-7\nz,,4,8,9",
            "label,a,b,c\n,2,-3,5\n,1,6,-7\n,4,8,9",
            "\"a\r\n\r\n# a\",\"b \"\"\nb\"\"\",c\r\n2,-3,5\r\n1,6,-7\r\n4,8,9",
            "% change,2,-3,5\n# a comment\n# of sales,1,6,-7\nnuts; bolts,4,8,9",
            "a,name,b,c,state\n2,x,-3,5,done\n1,y,6,-7,\n4,z,8,9,open",
            "| | a | b | c |\n| x | 2 | -3 | 5 |\n| #y | 1 | 6 | -7 |\n| z; z | 4 | 8 | 9 |",
            ",a,b,c\nx,2,-3,5\ny,1,6,-7\nz,4,8,9\nTotal,7,11,7",
            "x,2,-3,5\ny,1,6,-7\nTotal,4,8,9",
            "#1 2 -3 5\n#2 1 6 -7\n#3 4 8 9",
            "lot #1,2,-3,5\nlot #2,1,6,-7\nrest,4,8,9",
            "w 2 -3 5\n#x 0 0 0\ny 1 6 -7\nDoe, J 4 8 9",
        ],
    );
    assert_reads("-1 -5; -3 -4", &["(1),(5)\n(3),(4)", "(1) (5)\n(3) (4)"]);
    let any = Reader::new().rectangular(true);
    assert_eq!(read_with(any, "a,1,2\n% b,3,4\nc,5,6\nd,7,8").unwrap(), "1 2; 3 4; 5 6; 7 8");
    assert_eq!(read_with(any, "1,2\n# 3,4\n5,6\n7,8").unwrap(), "1 2; 5 6; 7 8");
    assert_eq!(read_with(any, "% 1 2 3\na 4\nb 1").unwrap(), "4; 1");
    assert!(read_with(any, "(1) 5 6\n(2) 7 8").is_err());
    assert_refuses(&[
        ("a,b,c\n1,,2\n3,,4", "empty"),
        ("a,b\n1,2 kg\n3,4 kg", "`2 kg`"),
        ("x . 1\ny . 2", "missing"),
    ]);
}
