//! The Schur-complement formulas, against fresh determinants and A·A⁻¹ = I.

#[allow(dead_code, reason = "the laws use the rest")]
#[path = "laws/samples.rs"]
mod samples;

use exact_det::schur::{self, Update};
use exact_det::{BigRational, Error, Matrix, det};
use num_traits::Zero;
use quickcheck::Gen;
use samples::{below, generator, nonzero, permutation, product, square};

type Rationals = Matrix<BigRational>;

const TRIALS: usize = 400;

/// Its entries are mostly −1, 0 and 1, so that singular blocks are common.
fn random(g: &mut Gen, order: usize) -> Rationals {
    square(order, |_, _| match below(g, 10) {
        0 => BigRational::new(nonzero(g, 70), nonzero(g, 4)),
        x => integer(x as i32 % 3 - 1),
    })
}

fn integer(x: i32) -> BigRational {
    BigRational::from_integer(x.into())
}

fn select(a: &Rationals, rows: &[usize], cols: &[usize]) -> Rationals {
    Matrix::from_fn(rows.len(), cols.len(), |i, j| a[(rows[i], cols[j])].clone()).unwrap()
}

fn others(order: usize, chosen: &[usize]) -> Vec<usize> {
    (0..order).filter(|index| !chosen.contains(index)).collect()
}

/// The inverse by Cramer's rule.
fn invert(a: &Rationals) -> Option<Rationals> {
    let (order, det_a) = (a.nrows(), det(a).unwrap());
    let minor = |i, j| det(&select(a, &others(order, &[i]), &others(order, &[j]))).unwrap();
    (!det_a.is_zero()).then(|| square(order, |i, j| minor(j, i) * integer(-1).pow((i + j) as i32) / &det_a))
}

/// A random matrix, and some of its rows and as many columns, in random order.
fn random_case(g: &mut Gen) -> (Rationals, Vec<usize>, Vec<usize>) {
    let order = below(g, 7);
    let count = below(g, order + 1);
    let [rows, cols] = [(); 2].map(|()| permutation(g, order).0[..count].to_vec());
    (random(g, order), rows, cols)
}

/// Checks an update from `old` to `new`, and returns whether `new` is singular.
fn assert_update(old: &Rationals, new: &Rationals, update: Update) -> bool {
    assert_eq!(det(old).unwrap() * &update.ratio, det(new).unwrap(), "from\n{old}\nto\n{new}");
    assert_eq!(update.inverse.is_none(), update.ratio.is_zero());
    if let Some(inverse) = update.inverse {
        assert_eq!(product(new, &inverse), Matrix::identity(new.nrows()).unwrap(), "from\n{old}\nto\n{new}");
    }
    update.ratio.is_zero()
}

#[test]
fn adding_and_removing_at_any_positions() {
    let (g, mut singular) = (&mut generator(1), [0, 0]);
    for _ in 0..TRIALS {
        let (large, rows, cols) = random_case(g);
        let [old_rows, old_cols] = [&rows, &cols].map(|chosen| others(large.nrows(), chosen));
        let small = select(&large, &old_rows, &old_cols);
        if let Some(inverse) = invert(&small) {
            let [b, c, d] =
                [(&old_rows, &cols), (&rows, &old_cols), (&rows, &cols)].map(|(i, j)| select(&large, i, j));
            let update = schur::add(&inverse, &rows, &cols, &b, &c, &d).unwrap();
            singular[0] += usize::from(assert_update(&small, &large, update));
        }
        if let Some(inverse) = invert(&large) {
            let update = schur::remove(&inverse, &rows, &cols).unwrap();
            singular[1] += usize::from(assert_update(&large, &small, update));
        }
    }
    assert!(singular.iter().all(|&count| count > 10), "{singular:?} singular results");
}

#[test]
fn exchanging_works_even_round_a_singular_block() {
    let (g, mut through_singular) = (&mut generator(2), 0);
    for _ in 0..TRIALS {
        let order = 1 + below(g, 6);
        let (old, fresh, row, col) = (random(g, order), random(g, order), below(g, order), below(g, order));
        let Some(inverse) = invert(&old) else { continue };
        let new = square(order, |i, j| if i == row || j == col { &fresh } else { &old }[(i, j)].clone());
        let [b, c] =
            [select(&new, &others(order, &[row]), &[col]), select(&new, &[row], &others(order, &[col]))];
        let update =
            schur::exchange(&inverse, row, col, b.as_slice(), c.as_slice(), &new[(row, col)]).unwrap();
        let singular = assert_update(&old, &new, update);
        through_singular += usize::from(!singular && inverse[(col, row)].is_zero());
    }
    assert!(through_singular > 10, "{through_singular} singular blocks");
}

/// An entry of the complement is the determinant of the block bordered by its row and column, over the block's.
#[test]
fn the_complement_holds_ratios_of_minors() {
    let g = &mut generator(3);
    for _ in 0..TRIALS {
        let (a, rows, cols) = random_case(g);
        let [other_rows, other_cols] = [&rows, &cols].map(|chosen| others(a.nrows(), chosen));
        let block = det(&select(&a, &rows, &cols)).unwrap();
        let bordered = |i, j| select(&a, &[&rows[..], &[i]].concat(), &[&cols[..], &[j]].concat());
        let entry = |i: usize, j: usize| det(&bordered(other_rows[i], other_cols[j])).unwrap() / &block;
        let expected =
            if block.is_zero() { Err(Error::Singular) } else { Ok(square(other_rows.len(), entry)) };
        assert_eq!(schur::complement(&a, &rows, &cols), expected);
    }
    let wide = Matrix::from([[2, 4, 6], [1, 5, 9]]).map(|&x| integer(x));
    assert_eq!(schur::complement(&wide, &[0], &[0]), Ok(Matrix::from([[integer(3), integer(6)]])));
}

#[test]
fn bad_arguments_are_errors() {
    let [one, two] = [1, 2].map(|order| Rationals::identity(order).unwrap());
    let x = integer(1);
    assert_eq!(schur::remove(&two, &[2], &[0]), Err(Error::OutOfRange { what: "row", index: 2, len: 2 }));
    assert_eq!(schur::remove(&two, &[0, 1], &[1, 1]), Err(Error::Repeated { what: "column", index: 1 }));
    assert!(matches!(schur::remove(&two, &[0], &[]), Err(Error::Mismatch { expected: 1, found: 0, .. })));
    assert_eq!(
        schur::remove(&select(&two, &[0], &[0, 1]), &[], &[]),
        Err(Error::NotSquare { rows: 1, cols: 2 })
    );
    assert_eq!(
        schur::add(&one, &[0], &[0], &one, &two, &one),
        Err(Error::Mismatch { what: "rows in C", expected: 1, found: 2 })
    );
    assert_eq!(
        schur::exchange(&two, 0, 0, &[], one.as_slice(), &x),
        Err(Error::Mismatch { what: "entries in B", expected: 1, found: 0 })
    );
    assert!(matches!(schur::exchange(&Matrix::default(), 0, 0, &[], &[], &x), Err(Error::OutOfRange { .. })));
    let broken = Matrix::from([[BigRational::new_raw(1.into(), 0.into())]]);
    assert_eq!(schur::complement(&broken, &[], &[]), Err(Error::ZeroDenominator { row: 0, col: 0 }));
}
