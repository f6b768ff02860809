//! Three small programs, as a user writes them from the manual.

use exact_det::{Determinant, Entry, Error, Matrix, Modulus, Tolerance, verify};

use crate::{Outcome, int, ratio, sample};

#[test]
fn a_contest_answer() -> Outcome {
    let mut words = "3  3 1 4  1 5 9  2 6 5".split_whitespace();
    let order = words.next().ok_or("no order")?.parse()?;
    let a = Matrix::from_vec(order, order, words.map(str::parse).collect::<Result<Vec<u32>, _>>()?)?;
    assert_eq!(Modulus::new(998_244_353)?.det(&a)?, 998_244_263);
    Ok(())
}

#[test]
fn a_test_that_checks_a_float() -> Outcome {
    let [[a, b], [c, d]] = [[0.1f64, 0.2], [0.3, 0.4]];
    verify(&Matrix::from([[a, b], [c, d]]), a * d - b * c)?.assert_within(Tolerance::Relative(1e-14));
    Ok(())
}

/// The sum over all permutations.
struct Leibniz;

impl<T: Entry> Determinant<T> for Leibniz {
    fn det(&self, matrix: &Matrix<T>) -> Result<T::Exact, Error> {
        fn sum<E: exact_det::Exact>(a: &Matrix<E>, cols: &[usize]) -> E {
            let term = |place: usize| {
                let others = [&cols[..place], &cols[place + 1..]].concat();
                a[(a.nrows() - cols.len(), cols[place])].clone() * sum(a, &others)
            };
            (0..cols.len()).rev().map(term).reduce(|rest, term| term - rest).unwrap_or_else(E::one)
        }
        match (matrix.nrows(), matrix.ncols()) {
            (rows, cols) if rows == cols => Ok(sum(&matrix.to_exact()?, &Vec::from_iter(0..cols))),
            (rows, cols) => Err(Error::NotSquare { rows, cols }),
        }
    }
}

#[test]
fn a_backend_of_ones_own() -> Outcome {
    let chosen: Box<dyn Determinant<i64>> = Box::new(Leibniz);
    assert_eq!(chosen.det(&sample())?, int(5));
    assert_eq!(Leibniz.det(&sample().map(|&x| x as f32 / 2.0))?, ratio(5, 4));
    assert_eq!(Leibniz.det(&Matrix::from([[f64::NAN]])), Err(Error::NotFinite { row: 0, col: 0 }));
    Ok(())
}
