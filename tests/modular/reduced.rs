//! Every modular result is the exact one, reduced. The exact ones are made of Bareiss determinants.

use exact_det::{
    AdjugateMethod, Bareiss, BigInt, BigUint, Determinant, Error, Matrix, Modulus, Ratio, SparseMatrix,
};
use num_integer::Integer;
use num_traits::One;

use crate::samples::{COMPOSITES, PRIMES, Random, moduli, on_every_simd, product, reduce};

fn minor(a: &Matrix<BigInt>, rows: &[usize], cols: &[usize]) -> BigInt {
    let entry = |i: usize, j: usize| a[(rows[i], cols[j])].clone();
    Bareiss.det(&Matrix::from_fn(rows.len(), cols.len(), entry).unwrap()).unwrap()
}

fn subsets(len: usize) -> impl Iterator<Item = Vec<usize>> + Clone {
    (0..1 << len).map(move |set| (0..len).filter(|k| set >> k & 1 == 1).collect())
}

fn sparse(a: &Matrix<BigInt>) -> SparseMatrix<BigInt> {
    let triple = |(at, x): (usize, &BigInt)| (at / a.ncols(), at % a.ncols(), x.clone());
    SparseMatrix::from_triples(a.nrows(), a.ncols(), a.as_slice().iter().enumerate().map(triple)).unwrap()
}

fn for_small_squares(check: impl Fn(&Matrix<BigInt>, &Modulus<BigUint>)) {
    let mut random = Random::new(1);
    for modulus in moduli(COMPOSITES.into_iter().chain(PRIMES)) {
        for order in (0..6).cycle().take(30) {
            check(&random.matrix(order, order, &modulus), &modulus);
        }
    }
}

#[test]
fn determinant_and_trace() {
    for_small_squares(|a, m| {
        let det = Ok(reduce(&Bareiss.det(a).unwrap(), m));
        assert_eq!((m.det(a), m.det(&sparse(a))), (det.clone(), det), "{a:?} {m:?}");
        let trace = Ok(reduce(&(0..a.nrows()).map(|k| &a[(k, k)]).sum(), m));
        assert_eq!((m.trace(a), m.trace(&sparse(a))), (trace.clone(), trace), "{a:?} {m:?}");
    });
}

#[test]
fn determinants_of_several_panels() {
    on_every_simd(|| {
        let mut random = Random::new(2);
        for _ in 0..16 {
            let order = 15 + random.below(25);
            let a = random.matrix(order, order, &"2".parse().unwrap());
            let det = exact_det::det(&a).unwrap();
            for m in moduli(COMPOSITES.into_iter().chain(PRIMES)) {
                assert_eq!(m.det(&a), Ok(reduce(&det, &m)), "{a:?} {m:?}");
            }
        }
    });
}

#[test]
fn minors_cofactors_and_adjugate() {
    for_small_squares(|a, m| {
        let order = a.nrows();
        let without = |line: usize| Vec::from_iter((0..order).filter(|&k| k != line));
        let minors = Matrix::from_fn(order, order, |i, j| minor(a, &without(i), &without(j))).unwrap();
        let signed = |i, j| reduce(&(&minors[(i, j)] * [1, -1][(i + j) % 2]), m);
        let cofactors = Matrix::from_fn(order, order, signed).unwrap();
        assert_eq!(m.minors(a), Ok(minors.map(|x| reduce(x, m))), "{a:?} {m:?}");
        assert_eq!(m.adjugate(&sparse(a)), Ok(cofactors.transpose()), "{a:?} {m:?}");
        for method in [AdjugateMethod::Bordering, AdjugateMethod::CayleyHamilton] {
            assert_eq!(m.cofactors_by(method, a).as_ref(), Ok(&cofactors), "{a:?} {m:?} {method:?}");
        }
        assert_eq!(m.cofactors(a), Ok(cofactors), "{a:?} {m:?}");
    });
}

#[test]
fn the_characteristic_polynomial_sums_principal_minors() {
    for_small_squares(|a, m| {
        let mut exact = vec![BigInt::ZERO; a.nrows() + 1];
        for set in subsets(a.nrows()) {
            exact[a.nrows() - set.len()] += minor(a, &set, &set) * [1, -1][set.len() % 2];
        }
        assert_eq!(m.charpoly(a), Ok(exact.iter().map(|x| reduce(x, m)).collect()), "{a:?} {m:?}");
    });
}

/// Few entries and small moduli end Krylov sequences early, and leave columns without pivots.
#[test]
fn sparse_squares_of_a_dozen_rows_have_their_exact_polynomials_and_ranks() {
    let mut random = Random::new(7);
    for m in moduli(["2", "3", "6", "65521", "2^61-1", "2^64"]) {
        for (order, spread) in (7..14).flat_map(|order| [1, 3, 9].map(|spread| (order, spread))) {
            let entry = |_, _| if random.below(spread) == 0 { random.below(7) as i64 - 3 } else { 0 };
            let a = Matrix::from_fn(order, order, entry).unwrap();
            let exact = exact_det::charpoly(&a).unwrap();
            assert_eq!(m.charpoly(&a), Ok(exact.iter().map(|x| reduce(x, &m)).collect()), "{a:?} {m:?}");
            // A column of zeros makes it oblong, which takes another elimination.
            let wider = Matrix::from_fn(order, order + 1, |i, j| if j < order { a[(i, j)] } else { 0 });
            assert_eq!(m.rank(&a), m.rank(&wider.unwrap()), "{a:?} {m:?}");
        }
    }
}

#[test]
fn solutions_exist_exactly_when_the_determinant_is_a_unit() {
    for_small_squares(|a, m| {
        let is_unit = reduce(&Bareiss.det(a).unwrap(), m).gcd(&m.value()).is_one();
        let b = Random::new(3).matrix(a.nrows(), a.nrows() % 4, m);
        for (x, b) in [(m.solve(a, &b), b), (m.inverse(a), Matrix::identity(a.nrows()).unwrap())] {
            let expected = if is_unit { Ok(b.map(|x| reduce(x, m))) } else { Err(Error::Singular) };
            assert!(x.iter().flat_map(Matrix::as_slice).all(|x| *x < m.value()));
            assert_eq!(x.map(|x| product(a, &x).map(|x| reduce(x, m))), expected, "{a:?} {m:?}");
        }
    });
}

#[test]
fn the_rank_is_the_order_of_the_largest_minor_that_is_not_zero() {
    let mut random = Random::new(4);
    for m in moduli(PRIMES) {
        for _ in 0..30 {
            let [nrows, inner, ncols] = [(); 3].map(|()| random.below(5));
            let a = product(&random.matrix(nrows, inner, &m), &random.matrix(inner, ncols, &m));
            let has_minor = |rows: &Vec<usize>| {
                let mut choices = subsets(ncols).filter(|cols| cols.len() == rows.len());
                choices.any(|cols| reduce(&minor(&a, rows, &cols), &m) != BigUint::ZERO)
            };
            let rank = subsets(nrows).filter(has_minor).map(|rows| rows.len()).max();
            assert_eq!((m.rank(&a).ok(), m.rank(&sparse(&a)).ok()), (rank, rank), "{a:?} {m:?}");
        }
    }
}

#[test]
fn sparse_determinants() {
    let mut random = Random::new(5);
    for order in [30, 70, 100, 120] {
        let mut entry = |k: usize| {
            let col = if k < order { (7 * k + 3) % order } else { random.below(order) };
            (k % order, col, [-6, -1, 1, 2, 3, 5, 7][random.below(7)])
        };
        let a = SparseMatrix::from_triples(order, order, (0..3 * order).map(&mut entry)).unwrap();
        let det = exact_det::det(&a).unwrap();
        for m in moduli(COMPOSITES.into_iter().chain(PRIMES)) {
            assert_eq!(m.det(&a), Ok(reduce(&det, &m)), "{a:?} {m:?}");
        }
    }
}

#[test]
fn a_fraction_needs_a_unit_denominator_in_lowest_terms() {
    for m in moduli(["6", "6^24", "6^40"]) {
        let matrix =
            |corner| Matrix::from([[(1, 5), corner], [(3, 3), (-2, 7)]]).map(|&(n, d)| Ratio::new_raw(n, d));
        // The determinant is −2/35 − 2, and the trace is −3/35.
        let times_35 = |x: BigUint| x * 35u8 % m.value();
        assert_eq!(m.det(&matrix((12, 6))).map(times_35), Ok(reduce(&(-72).into(), &m)));
        assert_eq!(m.trace(&matrix((12, 6))).map(times_35), Ok(reduce(&(-3).into(), &m)));

        let (a, error) = (matrix((1, 9)), Some(Error::DenominatorNotUnit { row: 0, col: 1 }));
        let errors = [
            m.det(&a).err(),
            m.trace(&a).err(),
            m.adjugate(&a).err(),
            m.charpoly(&a).err(),
            m.inverse(&a).err(),
        ];
        assert!(errors.iter().all(|found| *found == error), "{errors:?}");
    }
    assert_eq!(Modulus::new(7).unwrap().det(&Matrix::from([[0.5]])), Ok(4));
    assert_eq!(Modulus::new(1).unwrap().det(&Matrix::from([[0.5]])), Ok(0));
}
