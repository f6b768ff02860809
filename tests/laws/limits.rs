//! Entries at the limits of each machine type.

use std::any::type_name;

use exact_det::{BigInt, BigRational, Entry, Matrix, Ratio};
use num_traits::{One, Zero};

use crate::backends::assert_det;
use crate::samples::{generator, square};

/// The definition, as an expansion along the first row.
fn by_definition<E: exact_det::Exact>(a: &Matrix<E>) -> E {
    let order = a.nrows();
    let term = |col: usize| {
        let minor = square(order - 1, |i, j| a[(i + 1, j + usize::from(j >= col))].clone());
        a[(0, col)].clone() * by_definition(&minor)
    };
    // t₀ − (t₁ − (t₂ − …)) alternates the signs.
    (0..order).rev().map(term).reduce(|rest, term| term - rest).unwrap_or_else(E::one)
}

/// Checks random matrices of `extremes` up to `max_order`, and larger ones with a known determinant.
fn check<T: Entry + 'static>(extremes: &[T], max_order: usize, exact: impl Fn(&T) -> T::Exact) {
    let g = &mut generator(1);
    for order in (1..=max_order).cycle().take(4 * max_order) {
        let a = square(order, |_, _| g.choose(extremes).unwrap().clone());
        assert_det(type_name::<T>(), &a, 128, &by_definition(&a.map(&exact)));
    }
    // With x on the diagonal and y elsewhere, the determinant is (x − y)ⁿ⁻¹ · (x + (n − 1)·y).
    for order in [7, 8, 9, 40] {
        let a = square(order, |i, j| extremes[usize::from(i != j)].clone());
        let [x, y] = [0, 1].map(|index| exact(&extremes[index]));
        let row_sum = (1..order).fold(x.clone(), |sum, _| sum + y.clone());
        assert_det(type_name::<T>(), &a, 128, &(num_traits::pow(x - y, order - 1) * row_sum));
    }
}

#[test]
fn primitive_integers() {
    macro_rules! check_types {
        ($($t:ty)*) => {$(
            check(&[<$t>::MIN, <$t>::MAX, <$t>::MIN + 1, <$t>::MAX - 1, 0, 1], 6, |&x| BigInt::from(x));
        )*};
    }
    check_types!(i8 i16 i32 i64 i128 isize u8 u16 u32 u64 u128 usize);
}

/// Products of these just fit, or just overflow, the machine words that small orders are computed in.
#[test]
fn every_length_of_word() {
    for bits in 1..63 {
        for order in [2, 3, 4, 8] {
            // Sylvester's matrices, and their corner of order 3, have the largest determinant for their entries.
            let unit_det =
                [(2, -2), (3, 4), (4, 16), (8, 4096)].iter().find(|known| known.0 == order).unwrap().1;
            for size in [(1i64 << bits) - 1, 1 << bits] {
                let a = square(order, |i, j| if (i & j).count_ones() % 2 == 0 { size } else { -size });
                assert_det(&format!("±{size}"), &a, bits, &(BigInt::from(size).pow(order as u32) * unit_det));
            }
        }
    }
}

#[test]
fn floats() {
    let doubles = [0.1, -1.0, f64::MAX, f64::MIN, f64::MIN_POSITIVE, f64::from_bits(1), -0.0, f64::EPSILON];
    check(&doubles, 3, |&x| BigRational::from_float(x).unwrap());
    let singles = [0.1, -1.0, f32::MAX, f32::MIN, f32::MIN_POSITIVE, f32::from_bits(1), -0.0, f32::EPSILON];
    check(&singles, 4, |&x| BigRational::from_float(x).unwrap());
}

#[test]
fn ratios_of_machine_integers() {
    let parts = [(i64::MIN, -1), (1, 3), (i64::MAX, i64::MIN), (i64::MIN, i64::MIN), (1, i64::MAX), (0, -1)];
    let ratios = parts.map(|(numer, denom)| Ratio::new_raw(numer, denom));
    check(&ratios, 4, |x| BigRational::new((*x.numer()).into(), (*x.denom()).into()));
}

#[test]
fn zero_matrices() {
    for order in [1, 2, 9, 40] {
        assert_det("zeros", &square(order, |_, _| 0u8), 1, &BigInt::zero());
    }
    assert_det("no entries", &Matrix::<u8>::default(), 1, &BigInt::one());
}
