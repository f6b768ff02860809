//! Known answers through every engine, small enough to run under an emulator.

use crate::context::Context;
use crate::{
    BigInt, Determinant, Matrix, Modulus, Multimodular, Padic, SparseMatrix, det, inverse, product, rank,
};

/// Entry (i, j) is the binomial coefficient of i + j and i. The determinant is 1.
fn pascal(order: usize) -> Matrix<BigInt> {
    Matrix::from_fn(order, order, |i, j| (1..=i).fold(BigInt::from(1), |x, k| x * (j + k) / k)).unwrap()
}

#[test]
fn known_answers_come_from_every_kernel_and_field() {
    let sylvester = Matrix::from_fn(64, 64, |i, j| 1 - 2 * ((i & j).count_ones() as i64 % 2)).unwrap();
    let low_rank = Matrix::from_fn(40, 40, |i, j| (i as i64 - j as i64).pow(4)).unwrap();
    // The Laplacian of the complete bipartite graph on 3 and 200 vertices, less one of the three.
    let edges = (2..202).flat_map(|v| [(0, v, -1), (v, 0, -1), (1, v, -1), (v, 1, -1), (v, v, 3)]);
    let laplacian = SparseMatrix::from_triples(202, 202, edges.chain([(0, 0, 200), (1, 1, 200)])).unwrap();
    for cx in Context::variants().filter(|cx| !cx.tiny_primes) {
        cx.run(|| {
            for backend in [&Multimodular as &dyn Determinant<i64>, &Padic] {
                assert_eq!(backend.det(&sylvester), Ok(BigInt::from(64).pow(32)));
                assert_eq!(backend.det(&low_rank), Ok(0.into()));
            }
            assert_eq!(det(&laplacian), Ok(BigInt::from(3).pow(199) * 200 * 200));
            assert_eq!([Padic.det(&pascal(40)), det(&pascal(40))], [Ok(1.into()), Ok(1.into())]);
            assert_eq!(product(&pascal(20), &inverse(&pascal(20)).unwrap()), Matrix::identity(20));
            assert_eq!(rank(&low_rank), Ok(5));
            for modulus in [2, 998_244_353, 1 << 40, (1u64 << 61) - 1] {
                assert_eq!(Modulus::new(modulus).unwrap().det(&pascal(40)), Ok(1));
            }
        });
    }
}
