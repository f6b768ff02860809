//! Larger matrices, whose answers are planted in a triangle and then hidden by a similarity.

use exact_det::{BigUint, Error, Matrix, Modulus};
use num_integer::Integer;

use crate::samples::{Random, on_every_simd};

struct Planted {
    a: Matrix<u64>,
    eigenvalues: Vec<u64>,
    m: u64,
}

/// x + yz modulo m.
fn mul_add(x: u64, y: u64, z: u64, m: u64) -> u64 {
    ((u128::from(x) + u128::from(y) * u128::from(z)) % u128::from(m)) as u64
}

impl Planted {
    /// The eigenvalues are `first`, and then units.
    fn new(order: usize, first: &[u64], m: u64, random: &mut Random) -> Self {
        let units = std::iter::repeat_with(|| random.word() % m).filter(|x| x.gcd(&m) == 1);
        let eigenvalues = Vec::from_iter(first.iter().map(|x| x % m).chain(units).take(order));
        let entry = |row: usize, col: usize| match row.cmp(&col) {
            std::cmp::Ordering::Equal => eigenvalues[row],
            std::cmp::Ordering::Less if col >= first.len() => random.word() % m,
            _ => 0,
        };
        let mut a = Matrix::from_fn(order, order, entry).unwrap();
        for _ in 0..6 * order {
            let (i, factor) = (random.below(order), random.word() % m);
            let j = (i + 1 + random.below(order - 1)) % order;
            (0..order).for_each(|k| a[(i, k)] = mul_add(a[(i, k)], factor, a[(j, k)], m));
            (0..order).for_each(|k| a[(k, j)] = mul_add(a[(k, j)], m - factor, a[(k, i)], m));
        }
        Self { a, eigenvalues, m }
    }

    fn charpoly(&self) -> Vec<u64> {
        self.eigenvalues.iter().fold(vec![1], |p, &root| {
            let (raised, padded) = ([&[0], &p[..]].concat(), [&p[..], &[0]].concat());
            raised.iter().zip(padded).map(|(&x, y)| mul_add(x, self.m - root, y, self.m)).collect()
        })
    }

    fn times(&self, vector: &[u64], a: &Matrix<u64>) -> Vec<u64> {
        let dot = |row: &[u64]| row.iter().zip(vector).fold(0, |sum, (&x, &y)| mul_add(sum, x, y, self.m));
        a.rows().map(dot).collect()
    }

    /// adj A · v, by the Cayley–Hamilton theorem.
    fn adjugate_times(&self, vector: &[u64]) -> Vec<u64> {
        let sign = if vector.len() % 2 == 1 { 1 } else { self.m - 1 };
        self.charpoly()[1..].iter().rev().fold(vec![0; vector.len()], |sum, &c| {
            let (sum, c) = (self.times(&sum, &self.a), mul_add(0, c, sign, self.m));
            sum.iter().zip(vector).map(|(&x, &y)| mul_add(x, c, y, self.m)).collect()
        })
    }
}

#[test]
fn every_operation_finds_what_was_planted() {
    on_every_simd(|| {
        let mut random = Random::new(6);
        for m in [2, 6, 998_244_353, 1_000_000_000, 304_250_263_527_210, 1 << 50, (1 << 61) - 1, u64::MAX] {
            for (order, first) in [(70, &[][..]), (33, &[0]), (20, &[0, 0]), (48, &[2, 3, 10, 4])] {
                let (planted, modulus) =
                    (Planted::new(order, first, m, &mut random), Modulus::new(m).unwrap());
                let (a, vector) = (&planted.a, Vec::from_iter((0..order).map(|_| random.word() % m)));
                let det = planted.eigenvalues.iter().fold(1, |det, &x| mul_add(0, det, x, m));
                assert_eq!(modulus.det(a), Ok(det), "{m} {first:?}");
                assert_eq!(modulus.charpoly(a), Ok(planted.charpoly()), "{m} {first:?}");
                let adjugate = modulus.adjugate(a).unwrap();
                assert_eq!(
                    planted.times(&vector, &adjugate),
                    planted.adjugate_times(&vector),
                    "{m} {first:?}"
                );

                let image = planted.times(&vector, a);
                let expected = if det.gcd(&m) == 1 { Ok(vector) } else { Err(Error::Singular) };
                assert_eq!(modulus.inverse(a).map(|inverse| planted.times(&image, &inverse)), expected);
                let b = Matrix::from_vec(order, 1, image).unwrap();
                assert_eq!(modulus.solve(a, &b).map(Matrix::into_vec), expected);
                if [2, 998_244_353, (1 << 61) - 1].contains(&m) {
                    assert_eq!(modulus.rank(a), Ok(planted.eigenvalues.iter().filter(|&&x| x != 0).count()));
                }
            }
        }
    });
}

#[test]
fn long_work_can_be_cancelled() {
    let a = Planted::new(40, &[], u64::MAX, &mut Random::new(7)).a;
    let options = exact_det::Options::new().on_progress(|_| std::ops::ControlFlow::Break(()));
    for m in ["998244353", "2^61-1", "2^127-1"].map(|text| text.parse::<Modulus<BigUint>>().unwrap()) {
        assert_eq!(options.run(|| m.det(&a)), Err(Error::Cancelled));
        assert_eq!(options.run(|| m.inverse(&a)), Err(Error::Cancelled));
        assert_eq!(options.run(|| m.charpoly(&a)), Err(Error::Cancelled));
        assert_eq!(options.run(|| m.rank(&a)), Err(Error::Cancelled));
    }
}
