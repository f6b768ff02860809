//! The functions that want a prime, and what is refused.

use std::panic::{UnwindSafe, catch_unwind};

use exact_det::{Error, Modulus};

use crate::pasted::det::*;
use crate::samples::{PRIMES, Random, Rows, matrix, tabulate};

/// Ax modulo p.
fn apply(a: &Rows, x: &[u64], p: u64) -> Vec<i64> {
    let add = |sum: i128, (&a, &x): (&i64, &u64)| (sum + i128::from(a) * i128::from(x)).rem_euclid(p.into());
    a.iter().map(|row| row.iter().zip(x).fold(0, add) as i64).collect()
}

fn library_inverse(a: &Rows, modulus: &Modulus<u64>) -> Option<Vec<u64>> {
    match modulus.inverse(&matrix(a)) {
        Err(Error::Singular) => None,
        inverse => Some(inverse.unwrap().into_vec()),
    }
}

/// The value of a call, or the message of its panic.
fn outcome<T>(call: impl FnOnce() -> T + UnwindSafe) -> Result<T, &'static str> {
    catch_unwind(call).map_err(|panic| *panic.downcast::<&str>().unwrap())
}

#[test]
fn inverse_adjugate_and_charpoly_agree_with_the_library() {
    for p in PRIMES {
        let modulus = Modulus::new(p).unwrap();
        // Scalar and nilpotent matrices have many short Krylov sequences.
        let scalar = tabulate(6, 6, |i, j| if i == j { 5 } else { 0 });
        let nilpotent = tabulate(6, 6, |i, j| (i == j + 2).into());
        for a in Random::new(p).squares().into_iter().chain([scalar, nilpotent]) {
            let case = format!("{a:?} modulo {p}");
            assert_eq!(inverse_mod(&a, p).map(|rows| rows.concat()), library_inverse(&a, &modulus), "{case}");
            assert_eq!(matrix(&adjugate_mod(&a, p)), modulus.adjugate(&matrix(&a)).unwrap(), "{case}");
            assert_eq!(charpoly_mod(&a, p), modulus.charpoly(&matrix(&a)).unwrap(), "{case}");
        }
    }
}

fn assert_solved(a: &Rows, b: &[i64], p: u64) {
    let (nrows, ncols) = (a.len(), a[0].len());
    let augmented = |row: usize, col: usize| *a[row].get(col).unwrap_or(&b[row]);
    let rank_of_first =
        |cols| Modulus::new(p).unwrap().rank(&matrix(&tabulate(nrows, cols, augmented))).unwrap();
    let ranks = Vec::from_iter((0..=ncols + 1).map(rank_of_first));
    assert_eq!(rank_mod(a, p), ranks[ncols]);

    let solution = solve_mod(a, b, p);
    assert_eq!(solution.is_some(), ranks[ncols + 1] == ranks[ncols], "{a:?} x = {b:?} modulo {p}");
    let Some((x, basis)) = solution else { return };
    let free = Vec::from_iter((0..ncols).filter(|&col| ranks[col + 1] == ranks[col]));
    assert_eq!(apply(a, &x, p), Vec::from_iter(b.iter().map(|x| x.rem_euclid(p as i64))));
    assert!(free.iter().all(|&col| x[col] == 0));
    assert_eq!(basis.len(), free.len());
    for (vector, &own) in basis.iter().zip(&free) {
        assert_eq!(apply(a, vector, p), vec![0; nrows]);
        assert!(free.iter().all(|&col| vector[col] == u64::from(col == own)));
    }
    assert!(basis.iter().chain([&x]).all(|v| v.len() == ncols && v.iter().all(|&entry| entry < p)));
}

#[test]
fn systems_of_any_shape_are_solved() {
    for p in PRIMES {
        let mut random = Random::new(p);
        assert_eq!((rank_mod(&[], p), solve_mod(&[], &[], p)), (0, Some((vec![], vec![]))));
        for (nrows, ncols) in [(2, 0), (1, 1), (1, 5), (5, 1), (4, 4), (6, 9), (9, 6), (20, 27)] {
            for a in random.kinds(nrows, ncols) {
                let x = Vec::from_iter((0..ncols).map(|_| random.word() as u64 % p));
                assert_solved(&a, &apply(&a, &x, p), p);
                assert_solved(&a, &Vec::from_iter((0..nrows).map(|_| random.word())), p);
            }
        }
    }
}

#[test]
fn a_composite_is_answered_rightly_or_refused() {
    fn answered<T: PartialEq + std::fmt::Debug>(call: impl FnOnce() -> T + UnwindSafe, expected: T) -> bool {
        let outcome = outcome(call);
        assert!(outcome == Err("the modulus must be prime") || outcome == Ok(expected), "{outcome:?}");
        outcome.is_ok()
    }
    let mut answers = Vec::new();
    for m in [4, 35, 10u64.pow(18)] {
        let modulus = Modulus::new(m).unwrap();
        for a in Random::new(m).squares() {
            answers.extend([
                answered(|| inverse_mod(&a, m).map(|rows| rows.concat()), library_inverse(&a, &modulus)),
                answered(|| adjugate_mod(&a, m).concat(), modulus.adjugate(&matrix(&a)).unwrap().into_vec()),
                answered(|| charpoly_mod(&a, m), modulus.charpoly(&matrix(&a)).unwrap()),
            ]);
        }
    }
    assert!(answers.contains(&true) && answers.contains(&false));
}

#[test]
fn bad_input_panics_with_its_cause() {
    let (one, wide, ragged) = ([vec![2]], [vec![1, 2]], [vec![0, 0], vec![3]]);
    assert_eq!(outcome(|| det_mod(&one, 0)), Err("the modulus must be from 1 to 2^63"));
    assert_eq!(outcome(|| det_mod(&one, (1 << 63) + 1)), Err("the modulus must be from 1 to 2^63"));
    assert_eq!(outcome(|| det_mod(&wide, 7)), Err("the matrix must be square"));
    assert_eq!(outcome(|| det_exact(&ragged)), Err("the matrix must be square"));
    assert_eq!(outcome(|| det_mod_2(&[vec![true; 2]])), Err("the matrix must be square"));
    assert_eq!(outcome(|| rank_mod(&ragged, 7)), Err("the rows must be equally long"));
    assert_eq!(outcome(|| rank_mod(&one, 4)), Err("the modulus must be prime"));
    assert_eq!(outcome(|| rank_mod(&one, 1)), Err("the modulus must be prime"));
    assert_eq!(outcome(|| solve_mod(&one, &[1, 2], 7)), Err("b must have one entry for each row"));
    assert_eq!(outcome(|| spanning_trees_mod(2, &[(0, 2)], 7)), Err("vertices must be in 0..n"));
}
