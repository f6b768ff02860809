//! A triangular factor in several words, and its corrections.

use std::borrow::Cow;

use super::square::{CUT, Square};
use crate::arch::dispatch;
use crate::context::Context;
use crate::number::{Rational, Scalar, exponent_of, power_of_two};

/// The most digits that a factor may have.
pub(super) const MAX_DIGITS: usize = 8;
/// Every float that is not cut off is a multiple of 2 to this power, and so is every digit.
const FINEST_GRID: i64 = CUT - 52;

/// A matrix whose entries are multiples of 2^`grid`.
pub(super) struct Digit<'a> {
    pub(super) matrix: Cow<'a, Square>,
    pub(super) grid: i64,
}

/// The sum of its digits, which all have one shape.
pub(super) struct Factor<'a>(pub(super) Vec<Digit<'a>>);

impl<'a> Factor<'a> {
    /// One word of plain floats, from [`Square::triangle`].
    pub(super) fn of_floats(matrix: &'a Square) -> Self {
        Self(vec![Digit { matrix: Cow::Borrowed(matrix), grid: FINEST_GRID }])
    }

    /// The same in two digits of fixed point, whose products have no rounding errors.
    pub(super) fn of_digits(matrix: &Square, cx: &Context) -> Self {
        let greatest = matrix.entries.iter().fold(1.0, |greatest, x| x.abs().max(greatest));
        let grid = exponent_of(greatest) + 2 - digit_bits(matrix.order);
        let mut factor = Self(vec![Digit::zeros(matrix, grid)]);
        factor.add_digit();
        factor.add(matrix.clone(), cx);
        factor
    }

    /// The spacing of the numbers that the digits can hold.
    pub(super) fn spacing(&self) -> f64 {
        power_of_two(self.last().grid)
    }

    fn last(&self) -> &Digit<'a> {
        self.0.last().expect("a factor has a digit")
    }

    pub(super) fn add_digit(&mut self) {
        let Digit { matrix, grid } = self.last();
        let grid = (grid - digit_bits(matrix.order)).max(FINEST_GRID);
        self.0.push(Digit::zeros(matrix, grid));
    }

    /// Adds as much of `change` as the digits hold. Entries stay on their grids, and zeros stay zeros.
    pub(super) fn add(&mut self, mut change: Square, cx: &Context) {
        for digit in &mut self.0 {
            digit.take_from(&mut change, cx);
        }
        // Carrying keeps each digit below half a step of the one before it.
        for index in (1..self.0.len()).rev() {
            let (higher, lower) = self.0.split_at_mut(index);
            higher[index - 1].take_from(lower[0].matrix.to_mut(), cx);
        }
    }

    /// One entry of the diagonal, exactly. Its denominator is a power of two.
    pub(super) fn pivot(&self, k: usize) -> Option<Rational> {
        self.0.iter().map(|digit| digit.matrix.row(k)[k].rational().ok()).reduce(|x, y| Some(x? + y?))?
    }
}

impl Digit<'_> {
    fn zeros(like: &Square, grid: i64) -> Self {
        Self { matrix: Cow::Owned(Square::zeros(like.order, like.shape)), grid }
    }

    /// Moves here the nearest multiple of the grid from each entry of `source`.
    fn take_from(&mut self, source: &mut Square, cx: &Context) {
        let (step, reciprocal) = (power_of_two(self.grid), power_of_two(-self.grid));
        dispatch!(cx.kernel, _isa => {
            for (x, rest) in self.matrix.to_mut().entries.iter_mut().zip(&mut source.entries) {
                let piece = (*rest * reciprocal).round_ties_even() * step;
                (*x, *rest) = (*x + piece, *rest - piece);
            }
        });
    }
}

/// The bits of a digit, with its sign, for which a sum of `order` products fits a double word.
fn digit_bits(order: usize) -> i64 {
    (100 - i64::from(order.next_power_of_two().ilog2())) / 2
}
