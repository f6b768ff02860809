//! Determinants: modulo any number, exact, on bits, and of Laplacians.

use exact_det::{BigInt, BitMatrix, Graph, Modulus};
use num_integer::Integer;

use crate::pasted::det::{det_exact, det_mod, det_mod_2, laplacian, spanning_trees_mod};
use crate::samples::{Random, Rows, matrix, moduli, tabulate};

fn assert_det(a: &Rows, expected: &BigInt) {
    assert_eq!(det_exact(a), expected.to_string(), "{a:?}");
    for m in moduli() {
        assert_eq!(BigInt::from(det_mod(a, m)), expected.mod_floor(&m.into()), "{a:?} modulo {m}");
    }
}

#[test]
fn agree_with_the_library() {
    for a in (0..4).flat_map(|seed| Random::new(seed).squares()) {
        assert_det(&a, &exact_det::det(&matrix(&a)).unwrap());
        for m in moduli() {
            assert_eq!(det_mod(&a, m), Modulus::new(m).unwrap().det(&matrix(&a)).unwrap());
        }
    }
}

#[test]
fn planted_values_are_found() {
    let mut random = Random::new(1);
    // The first modulus of `det_exact`, and the base of its decimal limbs, leave digits that are 0.
    let factors = [1, -1, 2, -3, 10, i32::MAX.into(), 1_000_000_000];
    for n in (1..20).chain([70]) {
        let mut diagonal = Vec::from_iter((0..n).map(|_| random.pick(&factors)));
        assert_det(&random.planted(&diagonal), &diagonal.iter().product());
        diagonal[random.below(n)] = 0;
        assert_det(&random.planted(&diagonal), &BigInt::ZERO);
    }
}

#[test]
fn values_on_hadamards_bound_are_exact() {
    for bits in 0..63 {
        for x in [-1, 0, 1].into_iter().flat_map(|offset| [(1 << bits) + offset, -(1 << bits) - offset]) {
            assert_det(&vec![vec![x]], &x.into());
            assert_det(&vec![vec![x, x], vec![x, -x]], &(BigInt::from(x).pow(2) * -2));
        }
    }
    let sylvester = tabulate(32, 32, |i, j| if (i & j).count_ones() % 2 == 0 { i64::MAX } else { -i64::MAX });
    assert_det(&sylvester, &(BigInt::from(i64::MAX).pow(32) << 80));
    let diagonal = tabulate(21, 21, |i, j| if i == j { i64::MIN } else { 0 });
    assert_det(&diagonal, &BigInt::from(i64::MIN).pow(21));
}

#[test]
fn bits_agree_with_the_library() {
    let mut random = Random::new(2);
    for n in [0, 1, 2, 3, 63, 64, 65, 130] {
        let odd = random.planted(&vec![1; n]);
        assert!(det_mod_2(&tabulate(n, n, |i, j| odd[i][j] % 2 != 0)));
        for _ in 0..12 {
            let a = tabulate(n, n, |_, _| random.pick(&[false, true]));
            assert_eq!(det_mod_2(&a), BitMatrix::from_fn(n, n, |i, j| a[i][j]).unwrap().det().unwrap());
        }
    }
}

#[test]
fn trees_agree_with_the_library() {
    let mut random = Random::new(3);
    assert_eq!(spanning_trees_mod(0, &[], 7), 0);
    for (n, degree) in (1..12).flat_map(|n| [0, 1, 3, 8].map(|degree| (n, degree))) {
        let edges = Vec::from_iter((0..n * degree).map(|_| (random.below(n), random.below(n))));
        let (graph, root) = (Graph::from_edges(n, edges.clone()).unwrap(), random.below(n));
        assert_det(&laplacian(n, &edges, root), &graph.arborescences(root).unwrap());
        for m in moduli() {
            let expected = graph.spanning_trees_modulo(&Modulus::new(m).unwrap()).unwrap();
            assert_eq!(spanning_trees_mod(n, &edges, m), expected, "{edges:?} modulo {m}");
        }
    }
}
