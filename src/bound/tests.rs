//! The bounds against planted determinants that reach them, or that rounding hides.

use super::{hadamard, minor_bits, tight};
use crate::context::Context;
use crate::matrix::{Integers, Matrix};
use crate::number::{IBig, Random, bits};

/// An entry of Sylvester's matrix H, for which H² = nI.
fn sylvester(row: usize, col: usize) -> IBig {
    IBig::from(if (row & col).count_ones().is_multiple_of(2) { 1 } else { -1 })
}

#[track_caller]
fn check(order: usize, entry: impl Fn(usize, usize) -> IBig, det: &IBig, cofactor: &IBig) {
    let entries = Matrix::from_fn(order, order, entry).unwrap();
    for a in [Integers::new(entries.clone()), Integers::Big(entries)] {
        assert!(bits(det) <= hadamard(&a).min(minor_bits(&a, order)), "{a:?}");
        assert!(bits(cofactor) <= minor_bits(&a, order - 1), "{a:?}");
        for cx in Context::variants().filter(|cx| !cx.tiny_primes) {
            let bound = tight(&a, &cx).unwrap();
            assert!(bits(det) <= bound.det && bits(cofactor) <= bound.cofactor, "{a:?}");
        }
    }
}

#[test]
fn orthogonal_rows_stay_within_the_bounds_at_any_scale() {
    let random = &mut Random::new(1);
    for order in [1usize, 2, 4, 8, 32] {
        for [row_span, col_span] in [[1, 1], [1, 60], [60, 1], [30, 30], [3000, 1], [1, 3000], [3000, 3000]] {
            let [rows, cols] = [row_span, col_span]
                .map(|span| Vec::from_iter((0..order).map(|_| random.below(span) as usize)));
            let det = IBig::from(order).pow(order / 2) << rows.iter().chain(&cols).sum::<usize>();
            let least = rows.iter().min().unwrap() + cols.iter().min().unwrap();
            check(order, |i, j| sylvester(i, j) << (rows[i] + cols[j]), &det, &((&det / order) >> least));
        }
    }
}

#[test]
fn a_determinant_that_rounds_to_below_a_power_of_two_is_covered() {
    let random = &mut Random::new(2);
    for _ in 0..200 {
        let x = IBig::from(random.word() >> 2 | 1 << 61);
        let diagonal = [(IBig::ONE << 122) / &x + 1, x];
        let det = &diagonal[0] * &diagonal[1];
        check(2, |i, j| &diagonal[i] * IBig::from(i == j), &det, &diagonal[1]);
    }
}

/// H·D·H has the singular values n·D. The small ones range from well above the rounding errors of the Gram
/// matrix to well below them.
#[test]
fn singular_values_that_drown_in_rounding_errors_are_covered() {
    let random = &mut Random::new(3);
    for (order, drop) in [2usize, 4, 8, 32].into_iter().flat_map(|n| (18..34).map(move |drop| (n, drop))) {
        for small in [1, 1, 1, order / 2] {
            let draw = |k| IBig::from((random.word() >> 8 | 1 << 55) >> if k < small { drop } else { 0 });
            let diagonal = Vec::from_iter((0..order).map(draw));
            let det = diagonal.iter().product::<IBig>() * IBig::from(order).pow(order);
            let cofactor = diagonal.iter().map(|x| &det / x).sum::<IBig>() / (order * order);
            // The entry (i, j) depends only on i ⊕ j.
            let first_row = |col| (0..order).map(|k| sylvester(k, col) * &diagonal[k]).sum::<IBig>();
            let first_row = Vec::from_iter((0..order).map(first_row));
            check(order, |i, j| first_row[i ^ j].clone(), &det, &cofactor);
        }
    }
}

#[test]
fn lines_of_zeros_leave_the_other_minors_covered() {
    let diagonal = [IBig::from(3), IBig::ZERO, IBig::from(i64::MIN), IBig::from(i64::MIN)];
    check(4, |i, j| &diagonal[i] * IBig::from(i == j), &IBig::ZERO, &(IBig::from(3) << 126));
    check(3, |_, _| IBig::ZERO, &IBig::ZERO, &IBig::ZERO);
}
