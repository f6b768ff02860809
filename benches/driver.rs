//! Times `det`, or `nalgebra`'s inexact determinant, on a stack of small matrices, where starting the
//! command would drown the call. `peers/tiny.py` runs it, by the protocol that `peers/peers.py` describes.

use std::env::var;
use std::error::Error;
use std::fmt::Display;
use std::hint::black_box;
use std::time::Instant;

use exact_det::{Matrix, det};
use nalgebra::SMatrix;

type Outcome = Result<(), Box<dyn Error>>;

fn main() -> Outcome {
    let Ok(path) = var("MATRIX") else {
        eprintln!("run this benchmark as: python3 benches/peers/tiny.py");
        return Ok(());
    };
    let text = std::fs::read_to_string(path)?;
    let numbers = text.split_whitespace().map(str::parse).collect::<Result<Vec<i64>, _>>()?;
    let [_, order, entries @ ..] = numbers.as_slice() else { return Err("no size line".into()) };
    let order = usize::try_from(*order)?;
    let stack = entries.chunks_exact(order * order);

    if var("JOB")? == "det" {
        let matrices = stack.map(|entries| Matrix::from_vec(order, order, entries.to_vec()));
        return measure(&matrices.collect::<Result<Vec<_>, _>>()?, det);
    }
    // nalgebra is at its fastest when the order is part of the type.
    macro_rules! fixed_orders {
        ($($order:literal)*) => {
            match order {
                $($order => {
                    let floats = |entries: &[i64]| SMatrix::<i64, $order, $order>::from_row_slice(entries).cast::<f64>();
                    measure(&Vec::from_iter(stack.map(floats)), |a| Ok(a.determinant()))
                })*
                _ => Err(format!("order {order} is not tiny").into()),
            }
        };
    }
    fixed_orders!(2 3 4 5 6 7 8)
}

fn measure<M, D: Display>(matrices: &[M], det: impl Fn(&M) -> Result<D, exact_det::Error>) -> Outcome {
    println!("ready");
    for _ in 0..var("MAX_RUNS")?.parse::<u32>()? {
        let start = Instant::now();
        for a in matrices {
            black_box(&det(black_box(a)));
        }
        println!("{}", start.elapsed().as_secs_f64() / matrices.len() as f64);
    }
    println!("value");
    for a in matrices {
        println!("{}", det(a)?);
    }
    Ok(())
}
