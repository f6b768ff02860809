//! A planted matrix or graph is written in every form, and then given comments, prompts and stray tokens.
//! The result is the planted value or a refusal, and never another value.

use exact_det::Graph;
use exact_det::io::Reader;
use quickcheck::{Arbitrary, Gen};

use crate::graphs::count;
use crate::read_with;

const ROUNDS: usize = 60;
const CHANGES: usize = 12;

/// What is no number, and changes no value by standing on a line of its own or among the entries.
const STRAYS: [&str; 16] =
    ["?", "@", "foo", "1O", "5%", "...", "NaN", "&", "=", "\"", ")", "{", "*", "->", "<<", "'"];
const COMMENTS: [&str; 5] = ["# saved 2024", "% a, b", "// 2 of 3", "", "#"];
const PROMPTS: [&str; 6] = [">>> ", "> ", "octave:1> A = ", "m <- ", "gap> m := ", "Out[2]: "];

fn below(random: &mut Gen, bound: usize) -> usize {
    u32::arbitrary(random) as usize % 1_000_003 % bound
}

fn join<T>(items: impl IntoIterator<Item = T>, between: &str, write: impl Fn(T) -> String) -> String {
    items.into_iter().map(write).collect::<Vec<_>>().join(between)
}

/// `text` with a comment, a prompt or a stray token somewhere.
fn changed(random: &mut Gen, text: &str, strays: &[&str]) -> String {
    let mut place = |marks: &[char]| {
        let places: Vec<_> = text.match_indices(marks).map(|(at, _)| at).chain([text.len()]).collect();
        text.split_at(places[below(random, places.len())])
    };
    let ((head, tail), (above, under)) = (place(&[' ', '\n', ',']), place(&['\n']));
    match below(random, 5) {
        0 => format!("{above}\n{}{under}", random.choose(&COMMENTS).unwrap()),
        1 => format!("{}{text}", random.choose(&PROMPTS).unwrap()),
        2 => format!("{above}\n{}{under}", random.choose(strays).unwrap()),
        _ => format!("{head} {}{tail}", random.choose(strays).unwrap()),
    }
}

fn matrix_forms(a: &[Vec<i64>]) -> Vec<String> {
    let (n, m) = (a.len(), a[0].len());
    let rows = |open: &str, comma: &str, close: &str, between: &str| {
        join(a, between, |row| format!("{open}{}{close}", join(row, comma, i64::to_string)))
    };
    let columns = |open: &str, close: &str| {
        join(0..m, ", ", |j| {
            format!("{}{}{close}", open.replace('#', &j.to_string()), join(a, ", ", |row| row[j].to_string()))
        })
    };
    let labelled = |labels: [&str; 6], comma: &str| {
        let header = join(0..m, comma, |j| format!("col{j}"));
        let row =
            |(label, row): (&str, &Vec<i64>)| format!("{label}{comma}{}", join(row, comma, i64::to_string));
        format!("name{comma}{header}\n{}", join(labels.into_iter().zip(a), "\n", row))
    };
    let triples = |base: usize, between: &str, write: fn(usize, usize, i64) -> String| {
        join(0..n * m, between, |at| write(at / m + base, at % m + base, a[at / m][at % m]))
    };
    let (count, flat) = (n * m, rows("", ", ", "", ",\n"));
    let accounting = |x: &i64| if *x < 0 { format!("({})", -x) } else { x.to_string() };
    vec![
        rows("", " ", "", "\n"),
        rows("", ",,", "", "\n"),
        format!("{n} {m}\n{}", rows("", " ", "", "\n")),
        join(a, "\n", |row| join(row, ",", accounting)),
        labelled(["north", "south", "east", "west", "up", "down"], " "),
        labelled(["% change", "\"two\nlines\"", "a; b", "# of sales", "lot #5", "net"], ","),
        format!("np.array([{}], dtype=int)", rows("[", ", ", "]", ",\n ")),
        format!("[{}]", rows("", " ", "", ";\n")),
        rows("[", " ", "]", "\n"),
        format!("int a[{n}][{m}] = {{{}}};", rows("{", ", ", "}", ",\n")),
        format!("a := [][]int{{{}}}", rows("{", ", ", "}", ",\n")),
        format!("MatrixXd m({n}, {m});\nm << {flat};"),
        format!("DMatrix::from_row_slice({n}, {m}, &[{flat}])"),
        format!("DMatrix::from_vec({n}, {m}, vec![{}])", columns("", "")),
        format!("matrix(c({}), nrow = {n})", columns("", "")),
        format!("structure(list({}), class = \"data.frame\")", columns("V# = c(", ")")),
        format!("matrix({})", rows("[", ", ", "]", ", ")),
        format!("┌ ┐\n{}\n└ ┘", rows("│ ", " ", " │", "\n")),
        format!("\\begin{{pmatrix}} {} \\end{{pmatrix}}", rows("", " & ", "", " \\\\\n")),
        format!(
            "[{}]",
            join(a, ",\n", |row| format!("{{{}}}", join(0..m, ", ", |j| format!("\"c{j}\": {}", row[j]))))
        ),
        format!("{{\"nrows\": {n}, \"ncols\": {m}, \"entries\": [{flat}]}}"),
        format!(
            "{{\"nrows\": {n}, \"ncols\": {m}, \"triples\": [{}]}}",
            triples(0, ", ", |i, j, x| format!("[{i}, {j}, {x}]"))
        ),
        format!("{n} {m} {count}\n{}", triples(1, "\n", |i, j, x| format!("{i} {j} {x}"))),
        format!(
            "%%MatrixMarket matrix coordinate integer general\n{n} {m} {count}\n{}",
            triples(1, "\n", |i, j, x| format!("{i} {j} {x}"))
        ),
        format!(
            "Compressed Column Sparse (rows = {n}, cols = {m}, nnz = {count})\n{}",
            triples(1, "\n", |i, j, x| format!("  ({i}, {j}) -> {x}"))
        ),
    ]
}

/// What is wrong with the readings of `forms`, and of their changed copies.
fn faults(
    random: &mut Gen,
    (planted, forms): (String, Vec<String>),
    strays: &[&str],
    read: impl Fn(&str) -> Option<String>,
) -> Vec<String> {
    let copies =
        forms.iter().flat_map(|text| [text; CHANGES]).map(|text| (changed(random, text, strays), true));
    let fault = |(text, may_be_refused): (String, bool)| {
        let found = read(&text);
        let is_right = found.as_ref().map_or(may_be_refused, |found| *found == planted);
        (!is_right).then(|| format!("{text:?} gave {found:?}"))
    };
    forms.iter().map(|text| (text.clone(), false)).chain(copies).filter_map(fault).collect()
}

#[test]
fn a_matrix_is_never_read_as_another() {
    let (random, mut found) = (&mut Gen::from_size_and_seed(100, 12), Vec::new());
    for round in 0..ROUNDS {
        let nrows = 3 + below(random, 3);
        let ncols = nrows + round % 2;
        let a: Vec<Vec<_>> =
            (0..nrows).map(|_| (0..ncols).map(|_| below(random, 199) as i64 - 99).collect()).collect();
        let planted = join(&a, "; ", |row| join(row, " ", i64::to_string));
        let read = |text: &str| read_with(Reader::new().rectangular(nrows != ncols), text).ok();
        found.extend(faults(random, (planted, matrix_forms(&a)), &STRAYS, read));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

fn graph_forms(order: usize, edges: &[(usize, usize)]) -> Vec<String> {
    let each = |pattern: &str, between: &str| {
        join(edges, between, |(u, v)| {
            pattern.replace('U', &(u + 1).to_string()).replace('V', &(v + 1).to_string())
        })
    };
    let neighbours = |u: usize| {
        let others = edges.iter().filter_map(|&(a, b)| (a == u).then_some(b).or((b == u).then_some(a)));
        format!("{}: {}", u + 1, join(others, " ", |v| (v + 1).to_string()))
    };
    let nodes = |pattern: &str| join(1..=order, "\n", |u| pattern.replace('U', &u.to_string()));
    vec![
        each("U V 1", "\n"),
        format!("source,target,weight\n{}", each("#vU,#vV,1", "\n")),
        each("U V {'weight': 1, 'color': 'red'}", "\n"),
        each("U -- V", "\n"),
        each("U - V", "\n"),
        each("U <-> V", ", "),
        each("(U, V)", "\n"),
        format!("[{}]", each("(U, V)", ",\n")),
        join(0..order, "\n", neighbours),
        format!("graph {{\n{}\n}}", each("U -- V;", "\n")),
        format!("p edge {order} {}\n{}", edges.len(), each("e U V", "\n")),
        format!("p tw {order} {}\n{}", edges.len(), each("U V", "\n")),
        format!("*Vertices {order}\n*Edges\n{}", each("U V", "\n")),
        format!("graph [\n{}\n{}\n]", nodes("node [ id U ]"), each("edge [ source U target V ]", "\n")),
    ]
}

#[test]
fn a_graph_is_never_read_as_another() {
    // A word among vertices is one more vertex.
    let strays = ["?", "...", "=", "\"", ")", "{", "*", "->", "<<"];
    let (random, mut found) = (&mut Gen::from_size_and_seed(100, 12), Vec::new());
    for _ in 0..ROUNDS {
        let order = 5 + below(random, 3);
        let pairs = (0..order).flat_map(|v| (0..v).map(move |u| (u, v)));
        let edges: Vec<_> = pairs.filter(|&(u, v)| u + 1 == v || u == 0 || bool::arbitrary(random)).collect();
        let planted = Graph::from_edges(order, edges.iter().copied()).unwrap().spanning_trees().unwrap();
        found.extend(faults(random, (planted.to_string(), graph_forms(order, &edges)), &strays, |text| {
            count(text, None).ok()
        }));
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}
