//! Reading and writing.

use exact_det::io::{
    self, AnyGraph, AnyMatrix, DecimalMark, EdgeList, Format, Numbers, Reader, Reading, Setting, Style,
};
use exact_det::{Matrix, det};

use crate::{Outcome, is_plain, ratio, sample};

#[test]
fn reading() -> Outcome {
    is_plain::<(AnyMatrix, Reader, Reading)>();
    let a: AnyMatrix = "2 1\n1 3".parse()?;
    assert_eq!((a.nrows(), a.ncols(), a.to_i64()?.as_deref()), (2, 2, Some(&sample())));
    assert_eq!(det(&io::read(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/matrix.txt"))?)?, ratio(-27, 1));

    let reader = Reader::new().format(Format::Table).numbers(Numbers::Exact).decimal_mark(DecimalMark::Comma);
    let reader = reader.rectangular(true).size_line(false).header(false).row_labels(None);
    let Reading { matrices, notes, alternative, .. } = reader.read(&b"0,5 2\n"[..])?;
    assert_eq!(matrices[0].to_rational()?, Matrix::from([[ratio(1, 2), ratio(2, 1)]]));
    assert!(notes.is_empty() && alternative.is_none());
    assert_eq!(det(&Reader::default().decimal_mark(DecimalMark::Point).read_one(&b"0.5"[..])?)?, ratio(1, 2));
    assert_ne!(io::parse_number("0.1", Numbers::F64)?, io::parse_number("0.1", Numbers::F32)?);

    let formats = [
        Format::Csv,
        Format::Tsv,
        Format::Nested,
        Format::Latex,
        Format::MatrixMarket,
        Format::Sms,
        Format::Octave,
        Format::Npy,
    ];
    assert!(formats.iter().all(|&format| Reader::new().format(format).read_one(&b""[..]).is_err()));
    Ok(())
}

#[test]
fn errors() {
    let error: io::Error = "1 2\n3 x".parse::<AnyMatrix>().unwrap_err();
    assert_eq!(error.position(), Some((2, 3)));
    assert!(error.as_io().is_none() && error.as_computation().is_none() && !error.is_not_finite());
    let settings =
        [Setting::DecimalMark, Setting::SizeLine, Setting::Header, Setting::RowLabels, Setting::Adjacency];
    assert!(!settings.map(Some).contains(&error.setting()));
}

#[test]
fn graphs() -> Outcome {
    let AnyGraph::Edges(list) = Reader::new().read_graph(&b"a b 2\n"[..])? else { panic!("an edge list") };
    let list: EdgeList = list;
    assert_eq!(
        (list.vertices(), list.vertex("b"), list.label(0), list.notes().len()),
        (2, Some(1), Some("a"), 0)
    );
    assert_eq!(Vec::from_iter(list.edges()), [(0, 1, ratio(2, 1))]);
    let market = b"%%MatrixMarket matrix coordinate pattern symmetric\n2 2 1\n2 1\n";
    assert!(matches!(Reader::new().read_graph(&market[..])?, AnyGraph::Adjacency(a) if a.nrows() == 2));
    Ok(())
}

#[test]
fn writing() -> Outcome {
    for style in [Style::Text, Style::Aligned, Style::Csv, Style::Json, Style::MatrixMarket, Style::Latex] {
        let mut text = Vec::new();
        io::write(&mut text, &sample(), style)?;
        assert_eq!(det(&Reader::new().read_one(&text[..])?)?, ratio(5, 1));
    }
    let mut text = Vec::new();
    io::write_with(&mut text, &sample(), Style::Csv, |x| Ok(format!("{x}.0")))?;
    assert_eq!((text, io::format_number(&ratio(-3, 4))), (b"2.0,1.0\n1.0,3.0\n".into(), "-3/4".into()));
    Ok(())
}

#[test]
fn other_formats_and_parts() -> Outcome {
    let formats = [Format::Triples, Format::Bits, Format::HarwellBoeing];
    assert!(formats.iter().all(|&format| Reader::new().format(format).read_one(&b"x"[..]).is_err()));
    let reader = Reader::new().inside_det(true);
    let Reading { other_format, names, precision, .. } =
        reader.read_named(&b"det(Float32[2 1; 1 3])"[..], None)?;
    assert_eq!((other_format, names, precision), (None::<Format>, Vec::<String>::new(), Some(24u32)));
    let error = reader.read_named(&b"5"[..], "A").unwrap_err();
    assert!(![Setting::Format, Setting::Name].map(Some).contains(&error.setting()));

    let [AnyGraph::Edges(list)] = &reader.read_graphs(&b"a -- b"[..], None)?[..] else { panic!("one list") };
    assert_eq!(Vec::from_iter(list.arcs().unwrap()), [(0, 1, ratio(1, 1)), (1, 0, ratio(1, 1))]);
    assert_eq!(list.lookalikes(), None::<[&str; 2]>);
    io::check_length(&std::fs::File::open(concat!(env!("CARGO_MANIFEST_DIR"), "/examples/matrix.txt"))?)?;
    Ok(())
}
