//! Reading a matrix once, as integers in an arena.

use std::cell::Cell;

use super::Ring;
use super::arena::{Arena, Number, Refusal, Words};
use super::fractions::{gcd, word_lcm};
use crate::matrix::{Integers, Matrix, Source};
use crate::memory;
use crate::number::limbs::push_words;
use crate::number::{BitTest, IBig, Rational, Scalar, UBig};
use crate::tuning::small::{MAX_ORDER, SHORT_DENOMINATOR_BITS};

/// At the orders whose entries may be huge, a call takes less memory than this many copies of the matrix for
/// each of its rows.
const GROWTH: usize = 16;

/// An integer matrix, and the buffers to compute with it.
#[derive(Default)]
pub(super) struct Entries {
    pub(super) nrows: usize,
    pub(super) ncols: usize,
    /// Every entry is below 2^`bits` in absolute value.
    pub(super) bits: usize,
    /// Row after row.
    pub(super) numbers: Vec<Number>,
    pub(super) arena: Arena,
    pub(super) minors: Vec<Number>,
    /// The entries that [`Self::read_ratios`] found.
    pub(super) ratios: Vec<(i64, u64)>,
}

impl Entries {
    /// Runs `work` with buffers that the thread keeps for its next call.
    #[inline]
    pub(super) fn with<R>(work: impl FnOnce(&mut Self) -> R) -> R {
        thread_local!(static SPARE: Cell<Option<Box<Entries>>> = const { Cell::new(None) });
        let mut entries = SPARE.try_with(Cell::take).ok().flatten().unwrap_or_default();
        let result = work(&mut entries);
        // A thread that is ending has nowhere to keep them.
        SPARE.try_with(|spare| spare.set(Some(entries).filter(|entries| entries.arena.is_small()))).ok();
        result
    }

    pub(super) fn iter(&self) -> impl Iterator<Item = Words<'_>> {
        self.numbers.iter().map(|&x| self.arena.words(x))
    }

    /// Reads the entries that `push` appends, as [`Source::push_integer`] does.
    #[inline]
    fn fill(
        &mut self,
        (nrows, ncols): (usize, usize),
        max_bits: usize,
        mut push: impl FnMut(usize, usize, &mut Vec<u64>) -> Option<bool>,
    ) -> Result<(), Refusal> {
        let mut longest = 0;
        self.arena.reset();
        self.numbers.clear();
        for row in 0..nrows {
            for col in 0..ncols {
                let (number, bits) = self.arena.push(max_bits, |words| push(row, col, words))?;
                self.numbers.push(number);
                longest = longest.max(bits);
            }
        }
        (self.nrows, self.ncols, self.bits) = (nrows, ncols, longest);
        memory::ensure(GROWTH * nrows * nrows * ncols, longest / 8).or(Err(Refusal::TooLong))
    }

    pub(super) fn read_integers(&mut self, a: &Integers<'_>, max_bits: usize) -> Option<()> {
        self.fill((a.nrows(), a.ncols()), max_bits, |row, col, out| a.push_integer(row, col, out)).ok()
    }

    /// Reads A, or \[A | B\], if the entries are plainly integers.
    pub(super) fn read_plain(
        &mut self,
        a: &dyn Source,
        b: Option<&dyn Source>,
        max_bits: usize,
    ) -> Result<(), Refusal> {
        let (nrows, ncols) = a.shape();
        self.fill((nrows, ncols + b.map_or(0, |b| b.shape().1)), max_bits, |row, col, out| match b {
            Some(b) if col >= ncols => b.push_integer(row, col - ncols, out),
            _ => a.push_integer(row, col, out),
        })
    }

    /// Reads A, or \[A | B\], with each row multiplied by a common multiple of its denominators.
    /// It returns those multiples, or no numbers if the entries are plainly integers.
    #[inline]
    pub(super) fn read(
        &mut self,
        a: &dyn Source,
        b: Option<&dyn Source>,
        max_bits: usize,
    ) -> Option<Vec<UBig>> {
        match self.read_plain(a, b, max_bits) {
            Ok(()) => Some(Vec::new()),
            Err(Refusal::TooLong) => None,
            Err(Refusal::Fraction) => {
                if let Some(multiples) =
                    self.read_ratios(a, b).and_then(|shape| self.clear_ratios(shape, max_bits))
                {
                    return Some(multiples);
                }
                let b = match b {
                    Some(b) => Some(fractions(b)?),
                    None => None,
                };
                self.read_cleared(&fractions(a)?, b.as_ref(), max_bits)
            }
        }
    }

    /// Reads A, or \[A | B\], if the entries are plainly fractions of words, and returns its shape.
    pub(super) fn read_ratios(&mut self, a: &dyn Source, b: Option<&dyn Source>) -> Option<(usize, usize)> {
        let ((nrows, ncols), more) = (a.shape(), b.map_or(0, |b| b.shape().1));
        self.ratios.clear();
        for row in 0..nrows {
            for col in 0..ncols {
                self.ratios.push(a.word_ratio(row, col)?);
            }
            for col in 0..more {
                self.ratios.push(b?.word_ratio(row, col)?);
            }
        }
        Some((nrows, ncols + more))
    }

    /// Clears their denominators, if those of each row have a common multiple in a word.
    fn clear_ratios(&mut self, (nrows, ncols): (usize, usize), max_bits: usize) -> Option<Vec<UBig>> {
        let mut multiples = [1; MAX_ORDER];
        for (multiple, row) in multiples[..nrows].iter_mut().zip(self.ratios.chunks(ncols)) {
            *multiple = row.iter().try_fold(1, |multiple, &(_, denom)| word_lcm(multiple, denom))?;
        }
        let ratios = std::mem::take(&mut self.ratios);
        let filled = self.fill((nrows, ncols), max_bits, |row, col, out| {
            let (numer, denom) = ratios[row * ncols + col];
            (i128::from(numer) * i128::from(multiples[row] / denom)).push_integer(out)
        });
        self.ratios = ratios;
        filled.ok().map(|()| multiples[..nrows].iter().map(|&multiple| multiple.into()).collect())
    }

    /// Multiplies each row by a factor.
    pub(super) fn scale_rows(&mut self, factors: impl Iterator<Item = UBig>, max_bits: usize) -> Option<()> {
        let mut growth = 0;
        for (row, factor) in self.numbers.chunks_mut(self.ncols).zip(factors).filter(|(_, x)| !x.is_one()) {
            let (factor, bits) =
                self.arena.push(max_bits, |out| Some(push_words(factor.as_ibig(), out))).ok()?;
            row.iter_mut().for_each(|x| *x = self.arena.dot([[factor, *x]].into_iter()));
            growth = growth.max(bits);
        }
        self.bits += growth;
        Some(())
    }

    pub(super) fn read_cleared(
        &mut self,
        a: &Matrix<Rational>,
        b: Option<&Matrix<Rational>>,
        max_bits: usize,
    ) -> Option<Vec<UBig>> {
        let (nrows, width) = (a.nrows(), a.ncols() + b.map_or(0, Matrix::ncols));
        let entry = |row, col| match b {
            Some(b) if col >= a.ncols() => &b[(row, col - a.ncols())],
            _ => &a[(row, col)],
        };
        let (mut multiples, mut coprime) = (Vec::with_capacity(nrows), false);
        for row in 0..nrows {
            let denominators = (0..width).map(|col| entry(row, col).denominator());
            multiples.push(common_multiple(denominators, &mut coprime, max_bits)?);
        }
        let push = |row, col, out: &mut _| push_times(entry(row, col), &multiples[row], max_bits, out);
        self.fill((nrows, width), max_bits, push).ok().map(|()| multiples)
    }
}

/// The entries, unless one is no number.
pub(super) fn fractions(matrix: &dyn Source) -> Option<Matrix<Rational>> {
    matrix.form().and_then(|form| form.into_dense()).ok()
}

/// A common multiple, unless it passes `max_bits`.
///
/// The large denominators of one matrix either share most of their factors or next to none. So once a gcd
/// of two has come out small they count as `coprime`, and only one that divides the multiple is left out.
fn common_multiple<'a>(
    denominators: impl Iterator<Item = &'a UBig>,
    coprime: &mut bool,
    max_bits: usize,
) -> Option<UBig> {
    let (mut denominators, mut word) = (denominators.peekable(), 1u64);
    while let Some(Ok(x)) = denominators.peek().map(|&x| u64::try_from(x))
        && let Some(multiple) = word_lcm(word, x)
    {
        (word, _) = (multiple, denominators.next());
    }
    denominators.try_fold(UBig::from(word), |mut multiple, x| {
        let bits = Some(x.bit_len()).filter(|&bits| bits <= max_bits)?.min(multiple.bit_len());
        if bits <= SHORT_DENOMINATOR_BITS || !*coprime {
            let common = gcd(multiple.as_ibig(), x);
            *coprime |= bits > SHORT_DENOMINATOR_BITS && common.bit_len() < bits / 4;
            multiple *= x / common;
        } else if !(&multiple % x).is_zero() {
            multiple *= x;
        }
        Some(multiple).filter(|multiple| multiple.bit_len() <= max_bits)
    })
}

/// Appends the words of x·`multiple`, which is an integer, unless its numerator passes `max_bits`.
#[inline]
fn push_times(x: &Rational, multiple: &UBig, max_bits: usize, out: &mut Vec<u64>) -> Option<bool> {
    let (numer, denom) = (x.numerator(), x.denominator());
    let product = match (i64::try_from(numer), u64::try_from(denom), u64::try_from(multiple)) {
        (Ok(numer), Ok(denom), Ok(multiple)) => IBig::from(i128::from(numer) * i128::from(multiple / denom)),
        _ if crate::number::bits(numer) > max_bits => return None,
        _ => numer * (multiple / denom),
    };
    Some(push_words(&product, out))
}
