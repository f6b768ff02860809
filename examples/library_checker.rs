//! The determinant problems of Library Checker: `library_checker PROBLEM < input`.

pub(crate) mod judge;

use exact_det::{BitMatrix, Error, Graph, Modulus, SparseMatrix};
use judge::{Input, Output, Result};

const USAGE: &str = "name one problem: matrix_det, adjugate_matrix, inverse_matrix, \
    characteristic_polynomial, matrix_rank, matrix_det_arbitrary_mod, matrix_det_mod_2, sparse_matrix_det, \
    counting_spanning_tree_undirected or counting_spanning_tree_directed";

fn main() -> std::process::ExitCode {
    let Some(problem) = std::env::args_os().nth(1) else {
        eprintln!("error: {USAGE}");
        return 2.into();
    };
    judge::run(|input, out| answer(&problem.to_string_lossy(), input, out))
}

pub(crate) fn answer(problem: &str, input: &mut Input, out: &mut Output) -> Result {
    let prime = Modulus::new(998_244_353)?;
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

fn edge(input: &mut Input) -> Result<(usize, usize)> {
    Ok((input.read()?, input.read()?))
}
