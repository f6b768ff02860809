//! The linear algebra of Library Checker: `library_checker PROBLEM < input`.

pub(crate) mod judge;

use exact_det::{BitMatrix, Error, Graph, Modulus, SparseMatrix};
use judge::{Input, Output, Result};

const USAGE: &str = "name one problem: matrix_det, matrix_det_arbitrary_mod, sparse_matrix_det, adjugate_matrix, \
    inverse_matrix, characteristic_polynomial, matrix_rank, matrix_product, pfaffian_of_matrix, \
    system_of_linear_equations, matrix_det_mod_2, inverse_matrix_mod_2, matrix_rank_mod_2, \
    system_of_linear_equations_mod_2, counting_spanning_tree_undirected, counting_spanning_tree_directed or \
    counting_eulerian_circuits";

const PRIME: u64 = 998_244_353;

fn main() -> std::process::ExitCode {
    let Some(problem) = std::env::args_os().nth(1) else {
        eprintln!("error: {USAGE}");
        return 2.into();
    };
    judge::run(|input, out| answer(&problem.to_string_lossy(), input, out))
}

pub(crate) fn answer(problem: &str, input: &mut Input, out: &mut Output) -> Result {
    let prime = Modulus::new(PRIME)?;
    match problem {
        "matrix_det" => out.line(prime.det(&input.square()?)?),
        "adjugate_matrix" => out.matrix(&prime.adjugate(&input.square()?)?),
        "inverse_matrix" => match prime.inverse(&input.square()?) {
            Err(Error::Singular) => out.line(-1),
            inverse => out.matrix(&inverse?),
        },
        "characteristic_polynomial" => out.row(&prime.charpoly(&input.square()?)?),
        "matrix_rank" => {
            let (nrows, ncols) = (input.read()?, input.read()?);
            out.line(prime.rank(&input.matrix(nrows, ncols)?)?)
        }
        "matrix_det_arbitrary_mod" => {
            let (order, modulus): (usize, Modulus) = (input.read()?, input.read()?);
            out.line(modulus.det(&input.matrix(order, order)?)?)
        }
        "matrix_det_mod_2" => {
            let (order, bits): (usize, BitMatrix) = (input.read()?, input.0.parse()?);
            if bits.nrows() != order {
                return Err(format!("expected {order} rows, but found {}", bits.nrows()).into());
            }
            out.line(u8::from(bits.det()?))
        }
        "inverse_matrix_mod_2" => {
            let order = input.read()?;
            match bits(&input.bit_rows(order, order)?, order)?.inverse() {
                Err(Error::Singular) => out.line(-1),
                inverse => out.bits(&inverse?),
            }
        }
        "matrix_rank_mod_2" => {
            let (nrows, ncols) = (input.read()?, input.read()?);
            let rows = input.bit_rows(nrows, ncols)?;
            // A row takes at least 512 bits of storage, so a matrix of very few columns is transposed.
            let tall = nrows > ncols && ncols < 512;
            out.line(if tall { transposed_bits(&rows, ncols)? } else { bits(&rows, ncols)? }.rank()?)
        }
        "matrix_product" => {
            let (nrows, terms, ncols) = (input.read()?, input.read()?, input.read()?);
            out.matrix(&prime.product(&input.matrix(nrows, terms)?, &input.matrix(terms, ncols)?)?)
        }
        "pfaffian_of_matrix" => {
            let order = input.read::<usize>()?.saturating_mul(2);
            out.line(prime.pfaffian(&input.matrix(order, order)?)?)
        }
        "system_of_linear_equations" => {
            let (nrows, ncols) = (input.read()?, input.read()?);
            let (a, b) = (input.matrix(nrows, ncols)?, input.matrix(nrows, 1)?);
            let (x, basis) = match prime.solve_any(&a, &b) {
                Err(Error::NoSolution) => return out.line(-1),
                x => (x?, prime.nullspace(&a)?),
            };
            out.line(basis.nrows())?;
            out.row(x.as_slice())?;
            out.matrix(&basis)
        }
        "system_of_linear_equations_mod_2" => {
            let (nrows, ncols) = (input.read()?, input.read()?);
            let (a, b) = (bits(&input.bit_rows(nrows, ncols)?, ncols)?, input.bit_rows(1, nrows)?);
            let (x, basis) = match a.solve_any(&transposed_bits(&b, nrows)?) {
                Err(Error::NoSolution) => return out.line(-1),
                x => (x?, a.nullspace()?),
            };
            out.line(basis.nrows())?;
            out.line(x.to_string().replace('\n', ""))?;
            out.bits(&basis)
        }
        "counting_eulerian_circuits" => {
            let (vertices, count) = (input.read()?, input.read()?);
            out.line(eulerian_circuits(vertices, input.list(count, edge)?, &prime)?)
        }
        "sparse_matrix_det" => {
            let (order, count) = (input.read()?, input.read()?);
            let triples =
                input.list(count, |input| Ok((input.read()?, input.read()?, input.read::<i64>()?)))?;
            out.line(prime.det(&SparseMatrix::from_triples(order, order, triples)?)?)
        }
        "counting_spanning_tree_undirected" => {
            let (vertices, count) = (input.read()?, input.read()?);
            out.line(Graph::from_edges(vertices, input.list(count, edge)?)?.spanning_trees_modulo(&prime)?)
        }
        "counting_spanning_tree_directed" => {
            let (vertices, count, root) = (input.read()?, input.read()?, input.read()?);
            out.line(
                Graph::from_edges(vertices, input.list(count, edge)?)?.arborescences_modulo(root, &prime)?,
            )
        }
        _ => Err(USAGE.into()),
    }
}

/// The BEST theorem: the trees that grow from one vertex, times (d − 1)! for each vertex of degree d.
fn eulerian_circuits(vertices: usize, mut edges: Vec<(usize, usize)>, prime: &Modulus) -> Result<u64> {
    // This refuses an edge that names no vertex.
    Graph::from_edges(vertices, edges.iter().copied())?;
    let (mut degrees, mut orders) = (vec![[0u64; 2]; vertices], 1);
    for &(from, to) in &edges {
        orders = orders * degrees[from][0].max(1) % PRIME;
        degrees[from][0] += 1;
        degrees[to][1] += 1;
    }
    let balanced = degrees.iter().all(|[leaving, entering]| leaving == entering);
    let Some(&(root, _)) = edges.first().filter(|_| balanced) else { return Ok(0) };
    // An isolated vertex joins every tree in just one way.
    edges.extend((0..vertices).filter(|&vertex| degrees[vertex][0] == 0).map(|vertex| (root, vertex)));
    Ok(Graph::from_edges(vertices, edges)?.arborescences_modulo(root, prime)? * orders % PRIME)
}

fn bits(digits: &[u8], ncols: usize) -> Result<BitMatrix> {
    Ok(BitMatrix::from_fn(digits.len() / ncols.max(1), ncols, |row, col| digits[row * ncols + col] == b'1')?)
}

fn transposed_bits(digits: &[u8], ncols: usize) -> Result<BitMatrix> {
    Ok(BitMatrix::from_fn(ncols, digits.len() / ncols.max(1), |col, row| digits[row * ncols + col] == b'1')?)
}

fn edge(input: &mut Input) -> Result<(usize, usize)> {
    Ok((input.read()?, input.read()?))
}
