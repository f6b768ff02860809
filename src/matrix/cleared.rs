//! Turning a rational matrix into an integer one by scaling its rows and columns.

use std::borrow::Cow;

use dashu_int::Word;
use dashu_int::ops::Gcd;

use super::{Integers, Matrix};
use crate::context::{Context, Phase};
use crate::error::Result;
use crate::memory;
use crate::number::gcd::{gcd, lcm};
use crate::number::{BitTest, IBig, Rational, UBig, UnsignedAbs, product};
use crate::tuning::CONTENT_ORDER;

/// The matrix with entries `scales.row(i) · integers[(i, j)] · scales.col(j)`.
#[derive(Clone, Debug)]
pub(crate) struct Cleared<'a> {
    pub(crate) integers: Integers<'a>,
    pub(crate) scales: Scales,
}

impl<'a> Cleared<'a> {
    pub(crate) fn of_words(a: Cow<'a, Matrix<i64>>) -> Self {
        // A primitive line shows itself within a few entries, so this is O(n) for most matrices.
        fn has_content(mut line: impl Iterator<Item = i64>) -> bool {
            let join = |content: u64, x: i64| if x == 0 { content } else { content.gcd(x.unsigned_abs()) };
            line.try_fold(0, |content, x| Some(join(content, x)).filter(|&content| content != 1)) > Some(1)
        }
        let (nrows, ncols) = (a.nrows(), a.ncols());
        let scaled = nrows.min(ncols) >= CONTENT_ORDER
            && (a.rows().any(|row| has_content(row.iter().copied()))
                || (0..ncols).any(|col| has_content(a.rows().map(|row| row[col]))));
        let mut cleared = Self { integers: Integers::Words(a), scales: Scales::default() };
        if scaled && let Integers::Words(a) = &mut cleared.integers {
            for axis in [ROWS, COLS] {
                cleared.scales.0[axis] = divide_word_contents(a.to_mut(), axis);
            }
        }
        cleared
    }

    pub(crate) fn of_rationals(a: Matrix<Rational>) -> Result<Self> {
        let (nrows, ncols) = (a.nrows(), a.ncols());
        let positions = (0..nrows).flat_map(|row| (0..ncols).map(move |col| [row, col]));
        let (values, scales) = Scales::clear(a.into_vec(), positions, [nrows, ncols])?;
        Ok(Self { integers: Integers::new(Matrix::from_vec(nrows, ncols, values)?), scales })
    }
}

fn divide_word_contents(a: &mut Matrix<i64>, axis: usize) -> Vec<Rational> {
    let shape = [a.nrows(), a.ncols()];
    let lines = (0..shape[ROWS]).flat_map(|row| (0..shape[COLS]).map(move |col| [row, col][axis]));
    let mut contents = vec![0u64; shape[axis]];
    for (line, x) in lines.clone().zip(a.as_slice()) {
        if contents[line] != 1 && *x != 0 {
            contents[line] = contents[line].gcd(x.unsigned_abs());
        }
    }
    for (line, x) in lines.zip(a.as_mut_slice()).filter(|(line, _)| contents[*line] > 1) {
        *x = (x.unsigned_abs() / contents[line]) as i64 * x.signum();
    }
    contents.into_iter().map(|content| content.max(1).into()).collect()
}

const ROWS: usize = 0;
const COLS: usize = 1;

/// A positive factor for each row and for each column. An empty list stands for ones.
#[derive(Clone, Debug, Default)]
pub(crate) struct Scales([Vec<Rational>; 2]);

impl Scales {
    /// Clears the denominators of `values`, which lie at `positions`, along whichever axis gives the
    /// smaller integers. Then divides each row and each column by its content.
    pub(crate) fn clear(
        values: Vec<Rational>,
        positions: impl Iterator<Item = [usize; 2]> + Clone,
        shape: [usize; 2],
    ) -> Result<(Vec<IBig>, Self)> {
        let lines = |axis: usize| positions.clone().map(move |position| position[axis]);
        let integral = values.iter().all(|x| x.denominator().is_one());
        let (mut scales, phase) = (Self::default(), &Context::current().phase("clearing", 1));
        let mut integers: Vec<IBig>;
        if integral {
            integers = values.into_iter().map(|x| x.into_parts().0).collect();
        } else {
            let multiples = |axis| common_denominators(&values, lines(axis), shape[axis], phase);
            let multiples = [multiples(ROWS)?, multiples(COLS)?];
            let bits =
                |axis: usize| multiples[axis].iter().map(|multiple| multiple.bit_len() as u64).sum::<u64>();
            let axis = if bits(COLS) < bits(ROWS) { COLS } else { ROWS };
            let multiples = &multiples[axis];
            let words =
                lines(axis).map(|line| multiples[line].bit_len() / 64 + 4).fold(0, usize::saturating_add);
            memory::ensure(words, size_of::<u64>())?;
            integers =
                values.into_iter().zip(lines(axis)).map(|(x, line)| times(x, &multiples[line])).collect();
            scales.0[axis] = multiples.iter().map(|m| Rational::from_parts(IBig::ONE, m.clone())).collect();
        }
        if !integral || shape[ROWS].min(shape[COLS]) >= CONTENT_ORDER {
            for axis in [ROWS, COLS] {
                let contents = divide_contents(&mut integers, lines(axis), shape[axis], phase)?.into_iter();
                let scaled = |(line, content)| scales.get(axis, line) * Rational::from(content);
                scales.0[axis] = contents.enumerate().map(scaled).collect();
            }
        }
        Ok((integers, scales))
    }

    fn get(&self, axis: usize, line: usize) -> Rational {
        self.0[axis].get(line).cloned().unwrap_or(Rational::ONE)
    }

    pub(crate) fn row(&self, row: usize) -> Rational {
        self.get(ROWS, row)
    }

    pub(crate) fn col(&self, col: usize) -> Rational {
        self.get(COLS, col)
    }

    /// Whether every factor is 1.
    pub(crate) fn is_trivial(&self) -> bool {
        self.0.iter().flatten().all(|scale| *scale == Rational::ONE)
    }

    /// The determinant of the original matrix, from that of the integer one.
    pub(crate) fn scale_det(&self, det: IBig) -> Rational {
        if self.0.iter().all(Vec::is_empty) {
            return det.into();
        }
        product(self.0.iter().flatten().cloned()) * det
    }
}

fn common_denominators(
    values: &[Rational],
    lines: impl Iterator<Item = usize>,
    count: usize,
    phase: &Phase,
) -> Result<Vec<UBig>> {
    let (mut twos, mut multiples) = (vec![0; count], vec![UBig::ONE; count]);
    for (x, line) in values.iter().zip(lines) {
        let (multiple, denom) = (&mut multiples[line], x.denominator());
        if let Some(own) = exact_log2(denom) {
            twos[line] = twos[line].max(own);
        } else if !(&*multiple % denom).is_zero() {
            *multiple = lcm(std::mem::take(multiple), denom);
            phase.advance(0)?;
        }
    }
    Ok(multiples.into_iter().zip(twos).map(|(multiple, twos)| lcm(multiple, &(UBig::ONE << twos))).collect())
}

/// `x · multiple`, where that is an integer.
#[inline]
fn times(x: Rational, multiple: &UBig) -> IBig {
    let (numer, denom) = x.into_parts();
    match (exact_log2(multiple), exact_log2(&denom)) {
        (Some(all), Some(own)) => numer << (all - own),
        (None, Some(own)) => numer * (multiple >> own),
        _ => numer * (multiple / denom),
    }
}

/// The exponent of a power of two, such as the denominator of a float.
#[inline]
fn exact_log2(x: &UBig) -> Option<usize> {
    let (top, rest) = x.as_words().split_last()?;
    let is_power = top.is_power_of_two() && rest.iter().all(|&word| word == 0);
    is_power.then(|| rest.len() * Word::BITS as usize + top.ilog2() as usize)
}

/// Divides each line by the gcd of its entries, and returns those: 1 for a line of zeros.
fn divide_contents(
    values: &mut [IBig],
    lines: impl Iterator<Item = usize> + Clone,
    count: usize,
    phase: &Phase,
) -> Result<Vec<UBig>> {
    // Powers of two are counted apart, because rows of floats have many even entries but no odd content.
    let (mut twos, mut odd) = (vec![usize::MAX; count], vec![UBig::ZERO; count]);
    // The lines that may still have a content.
    let mut open = vec![true; count];
    for (x, line) in values.iter().zip(lines.clone()) {
        if open[line] && !x.is_zero() {
            let own = x.trailing_zeros().unwrap_or(0);
            twos[line] = twos[line].min(own);
            if !odd[line].is_one() {
                odd[line] = gcd(&odd[line], &(x.unsigned_abs() >> own));
                phase.advance(0)?;
            }
            open[line] = twos[line] > 0 || !odd[line].is_one();
        }
    }
    if !open.contains(&true) {
        return Ok(odd);
    }
    for (x, line) in values.iter_mut().zip(lines).filter(|(x, _)| !x.is_zero()) {
        if twos[line] > 0 {
            *x >>= twos[line];
        }
        if !odd[line].is_one() {
            *x /= &odd[line];
        }
    }
    Ok(odd
        .into_iter()
        .zip(twos)
        .map(|(odd, twos)| if odd.is_zero() { UBig::ONE } else { odd << twos })
        .collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn the_scales_give_back_words_with_common_factors() {
        let random = &mut Random::new(1);
        let entry = |row: usize, col: usize| match row {
            0 => 0,
            1 => i64::MIN * random.below(2) as i64,
            _ => random.signed(9) * (row as i64) * (col as i64 % 5),
        };
        let a = Matrix::from_fn(CONTENT_ORDER, CONTENT_ORDER, entry).unwrap();
        let fractions = a.map(|&x| Rational::from(x));
        for cleared in
            [Cleared::of_words(Cow::Borrowed(&a)), Cleared::of_rationals(fractions.clone()).unwrap()]
        {
            let Cleared { integers, scales } = cleared;
            let entry = |row, col| scales.row(row) * integers.entry(row, col) * scales.col(col);
            assert_eq!(Matrix::from_fn(CONTENT_ORDER, CONTENT_ORDER, entry).unwrap(), fractions);
            assert!(integers.max_bits() <= 6);
        }
    }
}
