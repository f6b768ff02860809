//! Times the library in its own process, for calls so short that the command's reading would disturb them.
//! `peers/tiny.py` and `peers/sweep.py` run it, by the protocol that `peers/peers.py` describes.
//!
//! Beside the commands, `JOB` may be `stack` or `nalgebra`: the determinants, exact or not, of many small
//! matrices that stand one below another. `--simd avx2` chooses the instruction set.

use std::env::{args, var};
use std::error::Error;
use std::fmt::Display;
use std::hint::black_box;
use std::str::FromStr;
use std::time::Instant;

use exact_det::{BigInt, BigRational, Entry, Matrix, Modulus, Options, Residue, Simd};
use nalgebra::SMatrix;

type Outcome<T = ()> = Result<T, Box<dyn Error + Send + Sync>>;

fn main() -> Outcome {
    let Ok(job) = var("JOB") else {
        eprintln!("run this benchmark as: python3 benches/peers/tiny.py");
        return Ok(());
    };
    let options = match args().skip_while(|word| word != "--simd").nth(1).as_deref() {
        Some("portable") => Options::new().simd(Simd::Portable),
        Some("avx2") => Options::new().simd(Simd::Avx2),
        Some(other) => return Err(format!("--simd is portable or avx2, not {other}").into()),
        None => Options::new(),
    };
    // The entries get the narrowest type that holds them.
    options.run(|| match (job.as_str(), load::<i64>("MATRIX")) {
        ("stack" | "nalgebra", stack) => run_stack(&job, &stack?),
        (_, Ok(a)) => run(&job, &a),
        _ => match load::<BigInt>("MATRIX") {
            Ok(a) => run(&job, &a),
            Err(_) => run(&job, &load::<BigRational>("MATRIX")?),
        },
    })
}

/// The matrix in the file that an environment variable names.
fn load<T: FromStr<Err: Error + Send + Sync + 'static>>(variable: &str) -> Outcome<Matrix<T>> {
    let text = std::fs::read_to_string(var(variable)?)?;
    let rows = text.lines().skip(1).map(|line| line.split_whitespace().map(str::parse).collect());
    Ok(Matrix::from_rows(rows.collect::<Result<Vec<Vec<T>>, _>>()?)?)
}

fn run<T: Entry + FromStr<Err: Error + Send + Sync + 'static>>(job: &str, a: &Matrix<T>) -> Outcome {
    let modulus = var("MODULUS").ok().filter(|text| !text.is_empty());
    if let Some(modulus) = modulus {
        let modulus = Modulus::big(modulus.parse::<BigInt>()?)?;
        return match modulus.to_word() {
            Some(modulus) => run_modulo(job, a, &modulus),
            None => run_modulo(job, a, &modulus),
        };
    }
    match job {
        "det" => print([measure(1, || exact_det::det(a))??]),
        "rank" => print([measure(1, || exact_det::rank(a))??]),
        "charpoly" => print(measure(1, || exact_det::charpoly(a))??),
        "inverse" => print(measure(1, || exact_det::inverse(a))??.into_vec()),
        "solve" => {
            let b = load::<T>("RHS")?;
            print(measure(1, || exact_det::solve(a, &b))??.into_vec())
        }
        _ => Err(format!("the driver has no job {job}").into()),
    }
}

fn run_modulo<T: Entry, R: Residue>(job: &str, a: &Matrix<T>, modulus: &Modulus<R>) -> Outcome {
    match job {
        "det" => print([measure(1, || modulus.det(a))??]),
        "rank" => print([measure(1, || modulus.rank(a))??]),
        "charpoly" => print(measure(1, || modulus.charpoly(a))??),
        "inverse" => print(measure(1, || modulus.inverse(a))??.into_vec()),
        _ => Err(format!("the driver has no job {job}").into()),
    }
}

fn run_stack(job: &str, stack: &Matrix<i64>) -> Outcome {
    let order = stack.ncols();
    let stack = stack.as_slice().chunks_exact(order * order);
    if job == "stack" {
        let matrices = stack.map(|entries| Matrix::from_vec(order, order, entries.to_vec()));
        return measure_each(&matrices.collect::<Result<Vec<_>, _>>()?, exact_det::det);
    }
    // nalgebra is at its fastest when the order is part of the type.
    macro_rules! fixed_orders {
        ($($order:literal)*) => {
            match order {
                $($order => {
                    let floats = |entries: &[i64]| SMatrix::<i64, $order, $order>::from_row_slice(entries).cast::<f64>();
                    measure_each(&Vec::from_iter(stack.map(floats)), |a| Ok(a.determinant()))
                })*
                _ => Err(format!("order {order} is not tiny").into()),
            }
        };
    }
    fixed_orders!(2 3 4 5 6 7 8)
}

fn measure_each<M, D: Display>(matrices: &[M], det: impl Fn(&M) -> Result<D, exact_det::Error>) -> Outcome {
    measure(matrices.len(), || {
        for a in matrices {
            black_box(&det(black_box(a)));
        }
    })?;
    print(matrices.iter().map(det).collect::<Result<Vec<_>, _>>()?)
}

/// Times `run`, which makes this many calls, until the budget is spent. It returns the last result.
fn measure<R>(calls: usize, run: impl Fn() -> R) -> Outcome<R> {
    let (mut budget, most) = (var("BUDGET")?.parse::<f64>()?, var("MAX_RUNS")?.parse()?);
    let mut times = Vec::with_capacity(most);
    println!("ready");
    loop {
        let start = Instant::now();
        let result = black_box(run());
        let seconds = start.elapsed().as_secs_f64();
        times.push(seconds / calls as f64);
        budget -= seconds;
        if budget <= 0.0 || times.len() >= most {
            print(times)?;
            println!("value");
            return Ok(result);
        }
    }
}

fn print(numbers: impl IntoIterator<Item: Display>) -> Outcome {
    numbers.into_iter().for_each(|number| println!("{number}"));
    Ok(())
}
