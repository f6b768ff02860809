//! Times contest/det.rs, by the protocol that `peers.py` describes. `contest.py` builds it with plain `rustc`.

use std::env::var;
use std::hint::black_box;
use std::time::Instant;

#[path = "../../../contest/det.rs"]
mod pasted;
use pasted::det;

fn setting<T: std::str::FromStr>(name: &str) -> Option<T> {
    var(name).ok()?.parse().ok()
}

fn measure<T>(call: impl Fn() -> T) -> T {
    println!("ready");
    let (mut budget, mut runs): (f64, u32) = (setting("BUDGET").unwrap(), setting("MAX_RUNS").unwrap());
    loop {
        let start = Instant::now();
        let value = black_box(call());
        let seconds = start.elapsed().as_secs_f64();
        println!("{seconds}");
        (budget, runs) = (budget - seconds, runs - 1);
        if budget <= 0.0 || runs == 0 {
            println!("value");
            return value;
        }
    }
}

fn main() {
    let text = std::fs::read_to_string(var("MATRIX").unwrap()).unwrap();
    let parse = |line: &str| line.split_whitespace().map(|word| word.parse().unwrap()).collect();
    let a: Vec<Vec<i64>> = text.lines().skip(1).map(parse).collect();
    let Some(m) = setting("MODULUS") else { return println!("{}", measure(|| det::det_exact(&a))) };
    let numbers = match var("JOB").unwrap().as_str() {
        "det" if m == 2 => {
            let bits = Vec::from_iter(a.iter().map(|row| row.iter().map(|x| x % 2 != 0).collect()));
            vec![measure(|| det::det_mod_2(&bits)).into()]
        }
        "det" => vec![measure(|| det::det_mod(&a, m))],
        "inverse" => measure(|| det::inverse_mod(&a, m)).unwrap().concat(),
        "charpoly" => measure(|| det::charpoly_mod(&a, m)),
        job => panic!("contest/det.rs has no {job}"),
    };
    numbers.iter().for_each(|number| println!("{number}"));
}
