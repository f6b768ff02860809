//! PLUQ against plain elimination, on ragged shapes and on moduli that make pivots scarce.

use super::{Pluq, Profile, Solve, Solver, lanes, schur_complement, solve_rows};
use crate::arch::Lane;
use crate::context::Context;
use crate::kernel::{Field, Panels, WordField, batch};
use crate::number::Random;

/// The last is the greatest of our primes.
pub(super) fn primes<L: Lane>() -> [u64; 5] {
    [2, 3, 7, 998_244_353, if L::NARROW { (1 << 29) - 3 } else { (1 << 50) - 27 }]
}

pub(super) fn contexts() -> impl Iterator<Item = Context> {
    Context::variants().filter(|cx| !cx.tiny_primes)
}

/// Runs a generic check in both fields.
macro_rules! in_both_fields {
    ($($name:ident: $check:ident,)*) => {$(
        #[test]
        fn $name() {
            $check::<u32>();
            $check::<u64>();
        }
    )*};
}
pub(super) use in_both_fields;

in_both_fields! {
    factors_give_the_determinant_and_solve_on_both_sides: check_square,
    the_pivots_are_the_first_independent_rows_and_columns: check_profiles,
    the_complement_keeps_the_determinant_when_units_run_out: check_complement,
    each_lane_has_the_determinant_for_its_own_prime: check_lanes,
}

/// A matrix in which about one entry in `sparsity` is drawn, and the rest are zero.
fn draw<L: Lane>(nrows: usize, ncols: usize, modulus: u64, sparsity: u64, random: &mut Random) -> Panels<L> {
    let mut a = Panels::zeros(nrows, ncols).unwrap();
    for position in (0..nrows).flat_map(|row| (0..ncols).map(move |col| (row, col))) {
        a[position] = L::of(if random.below(sparsity) == 0 { random.below(modulus) } else { 0 });
    }
    a
}

/// The column rank profile and the determinant modulo a prime.
fn eliminate<L: Lane>(a: &Panels<L>, prime: u64) -> (Vec<usize>, u64) {
    let zmod = crate::arch::Zmod::new(prime);
    let row = |i| Vec::from_iter((0..a.ncols()).map(|j| a[(i, j)].word() % prime));
    let (mut rows, mut cols, mut det) = (Vec::from_iter((0..a.nrows()).map(row)), Vec::new(), 1);
    for col in 0..a.ncols() {
        let Some(found) = (cols.len()..rows.len()).find(|&row| rows[row][col] != 0) else {
            det = 0;
            continue;
        };
        rows.swap(cols.len(), found);
        let pivot = rows[cols.len()].clone();
        det = zmod.mul(if found == cols.len() { det } else { zmod.neg(det) }, pivot[col]);
        cols.push(col);
        let inverse = zmod.inverse(pivot[col]).unwrap();
        for row in &mut rows[cols.len()..] {
            let factor = zmod.mul(row[col], inverse);
            row.iter_mut().zip(&pivot).for_each(|(x, &y)| *x = zmod.sub(*x, zmod.mul(factor, y)));
        }
    }
    (cols, det)
}

/// A combination of the rows of the pivots must come back, from the matrix and from its transpose.
fn check_solver<L: Lane>(solver: Solver<WordField<L>>, a: Panels<L>, cx: &Context, random: &mut Random) {
    for (solver, a) in [(solver.transpose().unwrap(), a.transpose().unwrap()), (solver, a)] {
        let (Profile { rows, rank, .. }, field) = (solver.profile(), solver.field());
        let mut x = draw(random.below(14) as usize, a.nrows(), field.modulus(), 1 + random.below(40), random);
        (0..x.nrows()).for_each(|i| rows[*rank..].iter().for_each(|&row| x[(i, row)] = L::of(0)));
        let b = field.matmul(&x, &a).unwrap();
        assert_eq!(solve_rows(&solver, b.nrows(), &|i, j| b[(i, j)], cx), Ok(x));
    }
}

fn check_square<L: Lane>() {
    let random = &mut Random::new(5);
    for cx in contexts() {
        for (order, prime) in
            [0, 1, 2, 15, 16, 17, 33, 48, 71].into_iter().flat_map(|n| primes::<L>().map(|p| (n, p)))
        {
            let a = draw::<L>(order, order, prime, 1 + random.below(4), random);
            let symmetric = Panels::from_fn(order, order, |i, j| a[(i.min(j), i.max(j))]).unwrap();
            let mut nearly = symmetric.clone();
            (order > 40).then(|| nearly[(order - 1, 20)] = a[(order - 1, 20)]);
            for a in [a, symmetric, nearly] {
                let solver = Solver::new(a.clone(), WordField::new(prime, &cx), &cx).unwrap();
                assert_eq!(solver.det().word(), eliminate(&a, prime).1);
                check_solver(solver, a, &cx, random);
            }
        }
    }
}

fn check_profiles<L: Lane>() {
    let random = &mut Random::new(6);
    for (cx, case) in contexts().flat_map(|cx| (0..80).map(move |case| (cx.clone(), case))) {
        let [nrows, ncols, inner] = [(); 3].map(|()| random.below(70) as usize);
        let (prime, sparsity) = (primes::<L>()[case % 5], [1, 3, 20, 50][case % 4]);
        let [left, right] =
            [(nrows, inner), (inner, ncols)].map(|(r, c)| draw(r, c, prime, sparsity, random));
        let field = WordField::<L>::new(prime, &cx);
        let a = field.matmul(&left, &right).unwrap();
        let pluq = Pluq::new(a.clone(), field, &cx).unwrap();
        let Profile { mut rows, cols, rank, .. } = pluq.profile.clone();
        assert_eq!(cols[..rank], eliminate(&a, prime).0);
        assert!(cols[rank..].is_sorted() && cols.len() == ncols);
        assert_eq!(
            pluq.minor.word(),
            eliminate(&a.submatrix(&rows[..rank], &cols[..rank]).unwrap(), prime).1
        );
        rows[..rank].sort_unstable();
        assert_eq!(rows[..rank], eliminate(&a.transpose().unwrap(), prime).0);
        check_solver(Solver::of_pluq(pluq, || Ok(a.clone()), &cx).unwrap(), a, &cx, random);
    }
}

fn check_complement<L: Lane>() {
    let random = &mut Random::new(7);
    for (cx, order) in contexts().flat_map(|cx| (0..50).map(move |order| (cx.clone(), order))) {
        let (a, field) = (draw::<L>(order, order, 42, 4, random), WordField::new(42, &cx));
        let pluq = Pluq::until_dependent(a.clone(), field, &cx).unwrap();
        let minor = pluq.signed_minor().word();
        let rest =
            schur_complement(&a, &Solver::of_pluq(pluq, || unreachable!(), &cx).unwrap(), &cx).unwrap();
        assert!([2, 3, 7].into_iter().all(|p| minor * eliminate(&rest, p).1 % p == eliminate(&a, p).1));
    }
}

fn check_lanes<L: Lane>() {
    let (random, moduli) = (&mut Random::new(8), batch(&[2, 3, 7, 65_537, primes::<L>()[4]]));
    for (cx, order) in contexts().flat_map(|cx| (0..12).chain([33, 70]).map(move |order| (cx.clone(), order)))
    {
        let mut a = vec![L::Lanes::default(); order * order];
        a.iter_mut().for_each(|lanes| **lanes = moduli.map(|modulus| L::of(random.below(modulus))));
        let det = |lane| eliminate(&Panels::<L>::of_lane(&a, order, order, lane).unwrap(), moduli[lane]).1;
        let expected = std::array::from_fn(det);
        assert_eq!(lanes::det::<L>(&mut a, order, &moduli, &cx).map(L::word), expected);
    }
}
