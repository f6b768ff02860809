//! A square matrix of short integers, for products with a vector of digits modulo 2³².

use crate::arch::pages;
use crate::matrix::Matrix;

/// The columns whose sums stay in registers together.
pub(super) const WIDTH: usize = 64;

/// The entries, panel after panel, each from top to bottom.
pub(super) struct ShortPanels<T> {
    strips: Vec<[T; WIDTH]>,
    order: usize,
}

impl<T: Copy + Default + Into<i32>> ShortPanels<T> {
    /// The matrix of `part` of each entry of `a`, or its transpose.
    pub(super) fn new<E>(a: &Matrix<E>, transposed: bool, part: impl Fn(&E) -> T) -> Self {
        let order = a.nrows();
        let mut strips = pages::filled([T::default(); WIDTH], order * order.div_ceil(WIDTH));
        for (index, line) in a.rows().enumerate() {
            if transposed {
                let panel = &mut strips[index / WIDTH * order..];
                panel.iter_mut().zip(line).for_each(|(strip, x)| strip[index % WIDTH] = part(x));
            } else {
                for (strip, entries) in strips[index..].iter_mut().step_by(order).zip(line.chunks(WIDTH)) {
                    strip.iter_mut().zip(entries).for_each(|(out, x)| *out = part(x));
                }
            }
        }
        Self { strips, order }
    }

    /// `digits` times one panel, modulo 2³². The compiler vectorises it.
    #[inline(always)]
    pub(super) fn column_sums(&self, digits: &[u64], panel: usize) -> [i32; WIDTH] {
        let mut sums = [0i32; WIDTH];
        for (&digit, strip) in digits.iter().zip(&self.strips[panel * self.order..][..self.order]) {
            for col in 0..WIDTH {
                sums[col] = sums[col].wrapping_add((digit as i32).wrapping_mul(strip[col].into()));
            }
        }
        sums
    }
}
