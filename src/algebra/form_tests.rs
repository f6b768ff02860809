//! Planted echelon, Hermite and Smith forms, scrambled by unimodular matrices. They run on every instruction
//! set, and with tiny primes, which hide pivots.

use num_bigint::BigInt;
use num_rational::BigRational;
use num_traits::{One, Signed, Zero};

use super::*;
use crate::context::Context;
use crate::error::Error;
use crate::matrix::{Matrix, SparseMatrix};
use crate::number::Random;
use crate::{BitMatrix, Modulus, det};

/// Rows, columns and ranks, on both sides of each cutoff.
const SHAPES: [[usize; 3]; 11] = [
    [0, 3, 0],
    [3, 0, 0],
    [2, 3, 0],
    [1, 1, 1],
    [3, 7, 2],
    [7, 4, 4],
    [6, 6, 5],
    [19, 19, 19],
    [26, 26, 26],
    [22, 20, 18],
    [18, 37, 17],
];

fn in_every_context(check: impl Fn([usize; 3], &mut Random)) {
    let random = &mut Random::new(17);
    for cx in Context::variants() {
        SHAPES.into_iter().for_each(|shape| cx.run(|| check(shape, random)));
    }
}

fn pick<T: Clone>(choices: &[T], random: &mut Random) -> T {
    choices[random.below(choices.len() as u64) as usize].clone()
}

/// U·`a`, for the product U of so many random steps of determinant ±1.
fn scrambled(mut a: Matrix<BigInt>, steps: usize, random: &mut Random) -> Matrix<BigInt> {
    for _ in 0..if a.nrows() > 1 { steps } else { 0 } {
        let first = random.below(a.nrows() as u64) as usize;
        let second = (first + 1 + random.below(a.nrows() as u64 - 1) as usize) % a.nrows();
        let ([target, source], factor) = (a.two_rows_mut(first, second), random.signed(1));
        target.iter_mut().zip(&*source).for_each(|(x, y)| *x = y * factor - &*x);
        target.swap_with_slice(source);
    }
    a
}

/// A Hermite form whose pivots are drawn from `sizes`, and their columns.
fn planted(shape: [usize; 3], sizes: &[BigInt], random: &mut Random) -> (Matrix<BigInt>, Vec<usize>) {
    let [nrows, ncols, rank] = shape;
    let mut pivots = Vec::from_iter(0..ncols);
    (rank..ncols).for_each(|_| _ = pivots.remove(random.below(pivots.len() as u64) as usize));
    let sizes = Vec::from_iter((0..rank).map(|_| pick(sizes, random)));
    let entry = |row: usize, col: usize| match pivots.binary_search(&col) {
        Ok(line) if line == row => sizes[row].clone(),
        Ok(line) if line > row => random.word() % &sizes[line],
        Err(line) if line > row => random.signed(9).into(),
        _ => BigInt::ZERO,
    };
    (Matrix::from_fn(nrows, ncols, entry).unwrap(), pivots)
}

/// Mostly ones; many small numbers; or some past a word.
fn sizes(random: &mut Random) -> Vec<BigInt> {
    let choices: [&[u128]; 4] = [
        &[1, 1, 1, 1, 1, 1, 2, 1_000_003],
        &[1, 2, 3, 4, 6, 15015],
        &[1, 1, 1, 5, 3 << 70],
        &[1, 2, (1 << 89) - 1],
    ];
    pick(&choices, random).iter().map(|&x| x.into()).collect()
}

fn rational(a: &Matrix<BigInt>) -> Matrix<BigRational> {
    a.map(|x| x.clone().into())
}

fn is_unimodular(a: &Matrix<BigInt>) -> bool {
    det(a).unwrap().abs().is_one()
}

#[test]
fn planted_echelon_forms_are_found() {
    in_every_context(|shape @ [nrows, ncols, rank], random| {
        let (form, pivots) = planted(shape, &[1.into()], random);
        // Each of the first primes makes these rows vanish, and so hides their pivots.
        let mut a = form.clone();
        (0..rank).step_by(3).for_each(|row| a.row_mut(row).iter_mut().for_each(|x| *x *= 15015));
        let a = scrambled(a, 4 * nrows, random);
        // Scaling a column scales its coefficients.
        let scales = Vec::from_iter(
            (0..ncols)
                .map(|_| BigRational::new(pick(&[1, 2, 7], random).into(), pick(&[1, 3], random).into())),
        );
        let a = Matrix::from_fn(nrows, ncols, |row, col| &scales[col] * &a[(row, col)]).unwrap();
        let entry = |row: usize, col: usize| match pivots.get(row) {
            Some(&pivot) => &scales[col] / &scales[pivot] * &form[(row, col)],
            None => BigRational::zero(),
        };
        assert_eq!(rref(&a), Matrix::from_fn(nrows, ncols, entry));

        let free = Vec::from_iter((0..ncols).filter(|col| !pivots.contains(col)));
        let (basis, primitive) = (nullspace(&a).unwrap(), integer_nullspace(&a).unwrap());
        assert_eq!(basis.submatrix(&Vec::from_iter(0..basis.nrows()), &free), Matrix::identity(free.len()));
        assert!(product(&a, &basis.transpose()).unwrap().as_slice().iter().all(Zero::is_zero));
        for (vector, multiple) in basis.rows().zip(primitive.rows()) {
            let least = vector.iter().fold(BigInt::one(), |lcm, x| num_integer::lcm(lcm, x.denom().clone()));
            assert_eq!(Vec::from_iter(vector.iter().map(|x| (x * &least).to_integer())), multiple);
        }
    });
}

#[test]
fn systems_get_the_planted_solution_or_none() {
    in_every_context(|shape @ [nrows, ncols, rank], random| {
        let (form, pivots) = planted(shape, &sizes(random), random);
        // The last column is outside the span, but only by a multiple of the first primes.
        let outside = |row: usize| BigInt::from(if row == rank { 15015 } else { 0 });
        let entry = |row, col| form.get(row, col).cloned().unwrap_or_else(|| outside(row));
        let both = scrambled(Matrix::from_fn(nrows, ncols + 1, entry).unwrap(), 4 * nrows, random);
        let a = Matrix::from_fn(nrows, ncols, |row, col| both[(row, col)].clone()).unwrap();
        let count = pick(&[1, 2, 6], random);
        let value = |col, _| {
            BigRational::new((random.signed(50) * i64::from(pivots.contains(&col))).into(), 6.into())
        };
        let x = Matrix::from_fn(ncols, count, value).unwrap();
        let mut b = product(&a, &x).unwrap();
        assert_eq!(solve_any(&a, &b), Ok(x));
        if rank < nrows {
            (0..nrows).for_each(|row| b[(row, count - 1)] += &both[(row, ncols)]);
            assert_eq!(solve_any(&a, &b), Err(Error::NoSolution));
        }
    });
}

#[test]
fn planted_forms_are_found_modulo_primes_of_any_length() {
    let primes = ["2", "3", "998244353", "2^50-27", "2^61-1", "2^127-1"];
    in_every_context(|shape @ [nrows, ncols, rank], random| {
        let modulus: Modulus<crate::BigUint> = pick(&primes, random).parse().unwrap();
        let prime = BigInt::from(modulus.value());
        let residues = |a: &Matrix<BigInt>| a.map(|x| (x % &prime + &prime).magnitude() % prime.magnitude());
        let (form, pivots) = planted(shape, &[1.into()], random);
        let a = scrambled(form.clone(), 4 * nrows, random).map(|x| x + &prime * random.signed(1));
        assert_eq!(modulus.rref(&a), Ok(residues(&form)));
        assert_eq!(modulus.nullspace(&a), Ok(residues(&integer_nullspace(&form).unwrap())));
        let x =
            Matrix::from_fn(ncols, 2, |col, _| (random.signed(9) * i64::from(pivots.contains(&col))).into());
        let x: Matrix<BigInt> = x.unwrap();
        assert_eq!(modulus.solve_any(&a, &product(&a, &x).unwrap()), Ok(residues(&x)));
        let all = Matrix::<i64>::identity(nrows).unwrap();
        assert_eq!(modulus.solve_any(&a, &all).err(), (rank < nrows).then_some(Error::NoSolution));
    });
}

#[test]
fn planted_forms_of_bits_are_found() {
    let random = &mut Random::new(2);
    let bits =
        |a: &Matrix<BigInt>| BitMatrix::from_fn(a.nrows(), a.ncols(), |i, j| a[(i, j)].bit(0)).unwrap();
    for shape @ [nrows, ncols, rank] in
        SHAPES.into_iter().chain([[130, 130, 130], [70, 600, 66], [150, 129, 100]])
    {
        let (form, pivots) = planted(shape, &[1.into()], random);
        let both = Matrix::from_fn(nrows, ncols + nrows, |row, col| {
            form.get(row, col).cloned().unwrap_or_else(|| u8::from(col == ncols + row).into())
        });
        let both = scrambled(both.unwrap(), 8 * nrows, random);
        let part =
            |first, width| bits(&Matrix::from_fn(nrows, width, |i, j| both[(i, first + j)].clone()).unwrap());
        // The columns of the transform that meet the form's pivots are those of the matrix.
        let (a, x) = (part(0, ncols), BitMatrix::from_fn(ncols, rank, |col, line| pivots[line] == col));
        assert_eq!(a.rref(), Ok(bits(&form)));
        assert_eq!(a.nullspace(), Ok(bits(&integer_nullspace(&form).unwrap())));
        assert_eq!(a.solve_any(&part(ncols, rank)), x);
        assert_eq!(a.solve_any(&part(ncols, nrows)).err(), (rank < nrows).then_some(Error::NoSolution));
        if nrows == ncols && rank == nrows {
            let unpacked = Matrix::from_fn(nrows, nrows, |i, j| u8::from(a.get(i, j) == Some(true))).unwrap();
            assert_eq!(
                a.inverse(),
                Ok(bits(&Modulus::new(2).unwrap().inverse(&unpacked).unwrap().map(|&x| x.into())))
            );
        } else if nrows == ncols {
            assert_eq!(a.inverse(), Err(Error::Singular));
        }
    }
}

#[test]
fn planted_hermite_forms_are_found() {
    in_every_context(|shape, random| {
        let form = planted(shape, &sizes(random), random).0;
        let a = scrambled(form.clone(), 4 * shape[0], random);
        assert_eq!(hermite(&a).as_ref(), Ok(&form));
        if shape[0] < 20 {
            let (h, u) = hermite_with_transform(&a).unwrap();
            assert!(h == form && is_unimodular(&u) && product(&u, &a) == Ok(form));
        }
    });
}

/// The factors, and the diagonal matrix of them.
fn planted_factors([nrows, ncols, rank]: [usize; 3], random: &mut Random) -> (Vec<BigInt>, Matrix<BigInt>) {
    let (sizes, mut factor, mut factors) =
        (sizes(random), BigInt::one(), vec![BigInt::ZERO; nrows.min(ncols)]);
    let ones = rank.saturating_sub(pick(&[2, 4, 12], random));
    for (line, out) in factors[..rank].iter_mut().enumerate() {
        factor *= if line < ones { BigInt::one() } else { pick(&sizes, random) };
        out.clone_from(&factor);
    }
    let entry = |row: usize, col: usize| if row == col { factors[row].clone() } else { BigInt::ZERO };
    let diagonal = Matrix::from_fn(nrows, ncols, entry).unwrap();
    (factors, diagonal)
}

#[test]
fn planted_smith_forms_are_found() {
    in_every_context(|shape @ [nrows, ncols, _], random| {
        let (factors, diagonal) = planted_factors(shape, random);
        let a = scrambled(scrambled(diagonal.transpose(), 4 * ncols, random).transpose(), 4 * nrows, random);
        assert_eq!(smith(&a).as_ref(), Ok(&factors));
        if nrows < 18 {
            let (found, u, v) = smith_with_transforms(&a).unwrap();
            assert!(found == factors && is_unimodular(&u) && is_unimodular(&v));
            assert_eq!(product(&product(&u, &a).unwrap(), &v), Ok(diagonal));
        }
    });
}

#[test]
fn sparse_matrices_have_the_forms_of_dense_ones() {
    let random = &mut Random::new(5);
    for (cx, shape @ [nrows, ncols, _]) in Context::variants()
        .zip([[90, 90, 90], [90, 90, 88], [80, 100, 78], [110, 80, 79], [70, 160, 60]].into_iter().cycle())
    {
        let (factors, diagonal) = planted_factors(shape, random);
        let a = scrambled(scrambled(diagonal.transpose(), ncols, random).transpose(), nrows, random);
        let cells =
            (0..nrows * ncols).map(|index| (index / ncols, index % ncols, a.as_slice()[index].clone()));
        let sparse =
            SparseMatrix::from_triples(nrows, ncols, cells.filter(|cell| !cell.2.is_zero())).unwrap();
        assert!(crate::sparse::is_sparse(&sparse));
        // This has the same lattice of rows, and few zeros.
        let dense = scrambled(a.clone(), 8 * nrows, random);
        let x = Matrix::from_fn(ncols, 1, |_, _| random.signed(9)).unwrap();
        let solution = |a: &Matrix<BigInt>| solve_any(a, &product(a, &x).unwrap());
        cx.run(|| {
            assert_eq!(smith(&sparse), Ok(factors));
            assert_eq!(hermite(&sparse), hermite(&dense));
            assert_eq!(rank(&sparse), Ok(shape[2]));
            assert_eq!(nullspace(&sparse), nullspace(&rational(&dense)));
            assert_eq!(solve_any(&sparse, &product(&a, &x).unwrap()), solution(&dense));
        });
    }
}

/// The diagonal vanishes modulo the first primes, and the solutions are not small.
#[test]
fn sparse_systems_are_solved_or_found_singular() {
    let (random, order) = (&mut Random::new(6), 80);
    for (cx, count) in Context::variants().zip([1, 40, 3].into_iter().cycle()) {
        let mut triples = Vec::from_iter((0..order).map(|line| (line, line, 15015 * (2 + random.signed(1)))));
        triples
            .extend((0..2 * order).map(|k| (k / 2, random.below(order as u64) as usize, random.signed(99))));
        let a = SparseMatrix::from_triples(order, order, triples.clone()).unwrap();
        let b = Matrix::from_fn(order, count, |_, _| BigInt::from(random.signed(9))).unwrap();
        // The last twenty columns become multiples of the first twenty.
        triples.retain(|&(_, col, _)| col < order - 20);
        let copies =
            triples.iter().filter(|triple| triple.1 < 20).map(|&(row, col, x)| (row, order - 1 - col, 2 * x));
        let singular =
            SparseMatrix::from_triples(order, order, triples.iter().copied().chain(copies)).unwrap();
        cx.run(|| {
            assert_eq!(product(&a, &solve(&a, &b).unwrap()), Ok(rational(&b)));
            assert_eq!(solve(&singular, &b), Err(Error::Singular));
            assert_eq!(solve_any(&singular, &b), Err(Error::NoSolution));
            assert_eq!(rank(&singular), Ok(order - 20));
            assert_eq!(nullspace(&singular).unwrap()[(0, 19)], BigRational::from(BigInt::from(-2)));
        });
    }
}
