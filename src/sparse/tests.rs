//! The solver on matrices of any shape and rank, against the dense factorisation.

use super::{Csr, SparseSolver};
use crate::arch::Lane;
use crate::context::{Context, with_lane};
use crate::crt::Primes;
use crate::kernel::{Field, Panels, WordField};
use crate::matrix::{Source, SparseMatrix};
use crate::number::Random;
use crate::zmod::{Pluq, Solve};

/// A sum of `terms` outer products of vectors with `width` entries each.
fn outer_products(shape: [usize; 2], terms: usize, width: usize, random: &mut Random) -> Csr {
    let mut triples = Vec::new();
    for _ in 0..terms {
        let [left, right] = shape.map(|len| {
            Vec::from_iter((0..width).map(|_| (random.below(len as u64) as usize, random.signed(3))))
        });
        triples
            .extend(left.iter().flat_map(|&(row, x)| right.iter().map(move |&(col, y)| (row, col, x * y))));
    }
    Csr::cleared(SparseMatrix::from_triples(shape[0], shape[1], triples).unwrap().form().unwrap()).unwrap().0
}

fn assert_solves<L: Lane>(solver: &SparseSolver<L>, a: &Panels<L>, random: &mut Random) {
    let (field, profile) = (solver.field(), solver.profile());
    let block = a.submatrix(&profile.rows[..profile.rank], &profile.cols[..profile.rank]).unwrap();
    let words = Vec::from_iter((0..2 * profile.rank).map(|_| L::of(random.below(field.modulus()))));
    let x = Panels::from_fn(2, profile.rank, |row, col| words[2 * col + row]).unwrap();
    let mut b = field.matmul(&x, &block).unwrap();
    solver.solve(&mut b).unwrap();
    assert_eq!(b, x);
}

fn assert_factors<L: Lane>(a: &Csr, random: &mut Random, cx: &Context) {
    let field = WordField::<L>::new(Primes::new(cx).draw().unwrap(), cx);
    let dense = field.reduce(&a.to_dense().unwrap()).unwrap();
    let solver = SparseSolver::<L>::factor(a, field.modulus(), cx).unwrap();
    let (profile, pluq) = (solver.profile(), Pluq::new(dense.clone(), field, cx).unwrap());
    assert_eq!((profile.rank, solver.det()), (pluq.profile.rank, pluq.det()));
    for (mut lines, len) in [(profile.rows.clone(), dense.nrows()), (profile.cols.clone(), dense.ncols())] {
        lines.sort_unstable();
        assert!(lines.into_iter().eq(0..len));
    }
    assert_solves(&solver, &dense, random);
    assert_solves(&solver.transpose().unwrap(), &dense.transpose().unwrap(), random);
}

#[test]
fn the_solver_has_as_many_pivots_as_the_rank_in_any_shape() {
    let random = &mut Random::new(1);
    for shape in [[1, 1], [1, 9], [40, 40], [30, 90], [200, 45], [300, 300]] {
        for (terms, width) in [(0, 1), (7, 2), (60, 1), (60, 2), (25, 6), (250, 3), (900, 2)] {
            let a = outer_products(shape, terms, width, random);
            for cx in Context::variants() {
                with_lane!(cx, L => assert_factors::<L>(&a, random, &cx));
            }
        }
    }
}

#[test]
fn minors_are_bounded_by_the_longest_lines_that_are_not_zero() {
    let a = SparseMatrix::from_triples(5, 4, [(0, 1, 3), (2, 0, -1000), (4, 3, 1 << 20)]).unwrap();
    let a = Csr::cleared(a.form().unwrap()).unwrap().0;
    assert_eq!([0, 1, 2, 3, 4].map(|order| a.minor_bits(order)), [1, 21, 30, 32, 32]);
}
