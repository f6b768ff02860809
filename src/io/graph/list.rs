//! A table of edges: two ends and perhaps a weight in each row.

use rustc_hash::FxHashSet;

use super::arrows::is_operator;
use super::edges::{EdgeList, Way, canonical};
use super::heading::{self, Heading};
use super::neighbours;
use super::rows::{Rows, check_label, unquoted};
use crate::io::number::{Number, is_decimal};
use crate::io::table::{Dialect, Separator, decimal_mark};
use crate::io::text::{Text, group_len};
use crate::io::{DecimalMark, Reader, Result, Setting, quote};

impl EdgeList {
    /// Adds the edge on `line`.
    fn push_row<'a>(
        &mut self,
        dialect: &Dialect<'a>,
        line: &'a str,
        cells: &[&'a str],
        way: Way,
    ) -> Result<()> {
        let text = dialect.text;
        text.reach(line)?;
        let expected = || {
            let found = quote(line.trim());
            text.error(line, format!("expected two vertices and perhaps a weight, but found {found}"))
        };
        let (ends, weight) = match *cells {
            [from, to] => ([from, to], None),
            [from, to, _] if is_operator(to) || is_operator(from) => return Err(expected()),
            [from, to, data] if data.starts_with('{') => {
                ([from, to], self.weight_in(data).ok_or_else(expected)?)
            }
            [from, to, weight] => ([from, to], Some(weight)),
            [] | [_] => return Err(expected()),
            _ => return Err(expected().settled_by(Setting::Adjacency)),
        };
        let [from, to] = ends.map(|label| self.number(&canonical(check_label(text, label)?)));
        let weight = weight.map(|cell| dialect.number(cell).map_err(|flaw| text.flawed(cell, flaw)));
        self.push([from?, to?], weight.transpose()?.unwrap_or(Number::Word(1)), way)
    }

    /// The weight, if there is one, in the dictionary that NetworkX writes after an edge.
    fn weight_in<'a>(&mut self, data: &'a str) -> Option<Option<&'a str>> {
        let members = data.get(1..data.len() - 1).filter(|_| group_len(data) == Some(data.len()))?;
        let mut weight = None;
        for member in Separator::COMMA.grouped_cells(members, true) {
            // A comma in a string leaves a piece that has no key.
            let Some((key, value)) = member.split_once(':') else { continue };
            if self.is_weight(unquoted(key.trim())) {
                let value = value.trim();
                let numpy =
                    value.strip_prefix("np.").and_then(|call| call.split_once('(')?.1.strip_suffix(')'));
                weight = Some(numpy.unwrap_or(unquoted(value)));
            }
        }
        (members.contains(':') || members.is_empty()).then_some(weight)
    }

    /// Checks the size on `line` against the edges that follow it.
    fn check_size(&self, text: &Text<'_>, line: &str, [vertices, edges]: [usize; 2]) -> Result<()> {
        let message = match (self.vertices(), self.edges.len()) {
            (_, found) if found < edges => {
                format!("expected {edges} edges, but found {found}: the file is cut short")
            }
            (_, found) if found > edges => format!("expected {edges} edges, but found {found}"),
            (found, _) if found > vertices => {
                format!("expected {vertices} vertices, but the edges name {found}")
            }
            _ => return Ok(()),
        };
        Err(text.error(line, message))
    }
}

/// Reads rows of edges or, where they are none or NetworkX's comment says so, rows of neighbours.
pub(super) fn read<'a>(text: &'a Text<'a>, reader: &Reader) -> Result<EdgeList> {
    let rows = &Rows::new(text)?;
    let edges = read_edges(text, rows, reader);
    let separator = rows.lines.first().filter(|line| Separator::COMMA.grouped_cells(line, true).count() > 1);
    let separator = separator.map_or(rows.separator, |_| Separator::COMMA);
    let lists = || -> Vec<_> {
        let split = |line| separator.grouped_cells(line, true);
        rows.lines
            .iter()
            .filter_map(|line| Some((split(line).next()?, Vec::from_iter(split(line).skip(1)))))
            .collect()
    };
    if rows.bracketed
        && reader.size_line.is_none()
        && rows.lines.len() > 3
        && neighbours::are_mirrored(&lists())
    {
        let message =
            "this is ambiguous: it could be edges or, if written as a dictionary, lists of neighbours";
        return Err(text.error(rows.lines[0], message).settled_by(Setting::SizeLine));
    }
    // METIS has the neighbours of one vertex on each line, below the size.
    if let [first, below @ ..] = &rows.lines[..]
        && reader.size_line.is_none()
        && let Some([vertices, edges]) = heading::size(rows, first)
        && vertices == below.len()
        && edges.checked_mul(2) == Some(below.iter().map(|line| rows.cells(line).count()).sum())
        && lists().get(1..).is_some_and(neighbours::are_mirrored)
    {
        let message =
            "this is ambiguous: it could be edges or METIS's neighbours, which must be written as `1: 2 5`";
        return Err(text.error(first, message).settled_by(Setting::SizeLine));
    }
    let is_announced = text.all.lines().nth(1).is_some_and(|line| line.starts_with("# GMT"));
    let is_settled = !is_announced && edges.as_ref().is_ok_and(|list| list.vertices() != list.edges.len());
    if reader.size_line.is_some() || rows.bracketed || is_settled {
        return edges;
    }
    let lists = lists();
    let is_matrix = lists.iter().all(|(_, rest)| rest.len() + 1 == lists.len());
    let starts_alone = lists.first().is_none_or(|(_, rest)| rest.is_empty());
    if !neighbours::are_complete(&lists) || !is_announced && (is_matrix || starts_alone) {
        return edges;
    }
    match (edges, neighbours::graph(text, &lists)?) {
        // Each vertex of a cycle has two neighbours, the second of which looks like a weight.
        (Ok(_), graph)
            if !is_announced
                && graph.arcs().is_some()
                && graph.edges.len() == lists.len()
                && lists[0].1.len() == 2 =>
        {
            let message = "this is ambiguous: it could be weighted edges or, with a colon after each first vertex, neighbours";
            Err(text.error(rows.lines[0], message).settled_by(Setting::SizeLine))
        }
        (Ok(edges), _) if !is_announced => Ok(edges),
        (_, graph) => Ok(graph),
    }
}

fn read_edges<'a>(text: &'a Text<'a>, rows: &Rows<'a>, reader: &Reader) -> Result<EdgeList> {
    let may_have_heading = !rows.bracketed && reader.size_line != Some(false);
    let heading = if may_have_heading { Heading::find(text, rows) } else { Heading::default() };
    let lines = &rows.lines[heading.lines..];
    let &first = lines.first().ok_or_else(|| text.error(text.end(), "there is no graph: expected edges"))?;
    if may_have_heading && rows.lines.len() == 1 && heading::is_names(rows, first) {
        return Err(text
            .error(first, "there is no graph: expected edges below these names")
            .settled_by(Setting::SizeLine));
    }
    let cells = |line| heading.cells(rows, line).into_iter();
    if reader.size_line.is_none() {
        check_not_adjacency(text, lines, cells)?;
        check_no_keyword(text, lines, cells)?;
        check_alike(text, lines, cells)?;
        if heading.lines == 0 {
            check_third_is_no_end(text, lines, cells)?;
        }
    }
    let weights: Vec<_> =
        lines.iter().filter_map(|line| cells(line).nth(2)).filter(|cell| !cell.starts_with('{')).collect();
    let lacks_weight = |line: &&&'a str| rows.separator.closes(line) && cells(line).len() == 2;
    // A spreadsheet pads the size line too.
    let unsized_lines = &lines[usize::from(reader.size_line == Some(true))..];
    if let Some(line) = unsized_lines.iter().find(lacks_weight).filter(|_| !weights.is_empty()) {
        return Err(text.error(&line[line.len()..], "a cell is empty: expected a weight"));
    }
    let mark = mark(text, rows, &weights, reader)?;
    let dialect =
        Dialect { text, separator: rows.separator, mark, scale: None, accounting: false, spacers: &[] };
    let edges = |lines: &[&'a str]| -> Result<EdgeList> {
        let mut list = EdgeList::default();
        list.notes = [heading.notes(text, rows), rows.notes.clone()].concat();
        lines
            .iter()
            .try_for_each(|line| list.push_row(&dialect, line, &heading.cells(rows, line), rows.way))?;
        Ok(list)
    };
    // A heading of words may be all that was meant by a header.
    let is_sized = reader.size_line == Some(true) && heading.lines == 0;
    let size = heading::size(rows, first).filter(|_| may_have_heading);
    let Some(size) = size.filter(|&[_, edges]| is_sized || edges == lines.len() - 1) else {
        let message =
            format!("expected the numbers of vertices and edges, but found {}", quote(first.trim()));
        return if is_sized { Err(text.error(first, message)) } else { edges(lines) };
    };
    let mut list = edges(&lines[1..])?;
    match list.check_size(text, first, size) {
        Err(_) if !is_sized => edges(lines),
        Ok(()) if reader.size_line.is_none() => {
            let message = format!(
                "{} is ambiguous: it could be an edge, or a header with the numbers of vertices and edges",
                quote(first.trim())
            );
            Err(text.error(first, message).settled_by(Setting::SizeLine))
        }
        checked => {
            list.declared = Some(size[0]);
            checked.map(|()| list)
        }
    }
}

/// The decimal mark of the weights. Labels have no say in it.
fn mark<'a>(text: &Text<'a>, rows: &Rows<'a>, weights: &[&'a str], reader: &Reader) -> Result<DecimalMark> {
    let with_quotes = |&weight: &&'a str| {
        let (start, end) = (text.offset(weight), text.offset(weight) + weight.len());
        let is_quoted = text.all[..start].ends_with('"') && text.all[end..].starts_with('"');
        if is_quoted { &text.all[start - 1..=end] } else { weight }
    };
    let found = || decimal_mark(text, &weights.iter().map(with_quotes).collect::<Vec<_>>(), rows.separator);
    reader.decimal_mark.map_or_else(found, Ok)
}

/// Three rows of three numbers are three weighted edges, or the matrix of a graph on three vertices. The
/// matrix is likely if its diagonal is zero, which would give the last edge no weight.
fn check_not_adjacency<'a, Cells: Iterator<Item = &'a str>>(
    text: &Text<'a>,
    lines: &[&'a str],
    cells: impl Fn(&'a str) -> Cells,
) -> Result<()> {
    let is_matrix_row = |(index, line): (usize, &&'a str)| {
        cells(line).count() == 3 && cells(line).nth(index).is_some_and(|cell| canonical(cell) == "0")
    };
    if lines.len() == 3 && lines.iter().enumerate().all(is_matrix_row) {
        let message = "the table is ambiguous: it could be three weighted edges, or an adjacency matrix";
        return Err(text.error(lines[0], message).settled_by(Setting::Adjacency));
    }
    Ok(())
}

/// Refuses `e 1 2` and `1 to 2`, in which the same word on every line would be a vertex.
fn check_no_keyword<'a, Cells: Iterator<Item = &'a str>>(
    text: &Text<'a>,
    lines: &[&'a str],
    cells: impl Fn(&'a str) -> Cells,
) -> Result<()> {
    let is_keyword = |cell: &str| {
        ["e", "edge", "arc", "to", "and"].contains(&&cell.to_ascii_lowercase()[..])
            || !cell.contains(char::is_alphanumeric)
    };
    let has_keyword = |line: &&'a str| matches!(Vec::from_iter(cells(line))[..], [a, b, _] if is_keyword(a) && is_decimal(b) || is_keyword(b) && is_decimal(a));
    if lines.len() > 1 && lines.iter().all(has_keyword) {
        let message = "this is ambiguous: the word on every line could be a vertex, or mark an edge";
        return Err(text.error(lines[0], message).settled_by(Setting::SizeLine));
    }
    Ok(())
}

/// Refuses `e1 1 2` above `e2 2 3`, and `1 pp 2` above `2 pp 3`: a column of words would be one end of each
/// edge, and its true end the weight.
fn check_third_is_no_end<'a, Cells: Iterator<Item = &'a str>>(
    text: &Text<'a>,
    lines: &[&'a str],
    cells: impl Fn(&'a str) -> Cells,
) -> Result<()> {
    let is_mixed = |line: &&'a str| matches!(Vec::from_iter(cells(line))[..], [a, b, c] if is_decimal(a) != is_decimal(b) && is_decimal(c));
    if lines.len() < 3 || !lines.iter().all(is_mixed) {
        return Ok(());
    }
    let [first, second, third] =
        [0, 1, 2].map(|at| FxHashSet::from_iter(lines.iter().filter_map(|line| cells(line).nth(at))));
    let are_words = |column: &FxHashSet<&str>| !column.iter().any(|cell| is_decimal(cell));
    let are_names =
        are_words(&first) && first.len() == lines.len() && second.len() > 1 && !second.is_disjoint(&third);
    let is_relation = are_words(&second) && second.len() == 1 && !first.is_disjoint(&third);
    if are_names || is_relation {
        let message = "this is ambiguous: the word on every line could be a vertex, or name an edge";
        return Err(text.error(lines[0], message).settled_by(Setting::SizeLine));
    }
    Ok(())
}

/// Refuses `(1, 2) x`, `<1, 2>` and `1 [2, 3]`, in which the brackets on every line hold an edge or neighbours.
fn check_alike<'a, Cells: Iterator<Item = &'a str>>(
    text: &Text<'a>,
    lines: &[&'a str],
    cells: impl Fn(&'a str) -> Cells,
) -> Result<()> {
    let is_mixed =
        |line: &&'a str| cells(line).take(2).filter(|cell| group_len(cell) == Some(cell.len())).count() == 1;
    let is_angled = |line: &&'a str| {
        cells(line).next().is_some_and(|cell| cell.starts_with('<') && !cell.contains('>'))
            && line.contains('>')
    };
    if lines.len() > 1 && (lines.iter().all(is_mixed) || lines.iter().all(is_angled)) {
        let message =
            "this is ambiguous: the brackets on every line could hold one label, or several vertices";
        return Err(text.error(lines[0], message).settled_by(Setting::SizeLine));
    }
    Ok(())
}
