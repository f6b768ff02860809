//! A row or a column as integers over one denominator.

use std::borrow::Cow;

use dashu_ratio::RBig;
use num_rational::BigRational;

use crate::error::{Error, Result, check_count};
use crate::kernel::Reducer;
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::convert::coprime_to_ratio;
use crate::number::gcd::{gcd, lcm};
use crate::number::{BitTest, Entry, Fault, IBig, UBig, UnsignedAbs};

/// The numerators of the entries, and after them their least common denominator, as a matrix of one row.
#[derive(Debug)]
pub(super) struct Line(Integers<'static>);

impl Line {
    /// Reads `len` entries, which `what` names. `locate` says where one that is no number lies.
    pub(super) fn read<T: Entry>(
        entries: &[T],
        (what, len): (&'static str, usize),
        locate: impl Fn(Fault, usize) -> Error,
    ) -> Result<Self> {
        check_count(what, len, entries.len())?;
        let mut words = Vec::with_capacity(len + 1);
        words.extend(entries.iter().map_while(T::word));
        if words.len() == len {
            words.push(1);
            return Ok(Self(Integers::Words(Cow::Owned(Matrix::from_vec(1, len + 1, words)?))));
        }
        let exact = |(index, x): (usize, &T)| match x.rational() {
            Ok(x) => Ok(x.canonicalize()),
            Err(fault) => Err(locate(fault, index)),
        };
        Self::new(&entries.iter().enumerate().map(exact).collect::<Result<Vec<_>>>()?)
    }

    pub(super) fn new(entries: &[RBig]) -> Result<Self> {
        let denominator = common_denominator(entries);
        memory::ensure(entries.len(), denominator.bit_len() / 8)?;
        let mut integers = Vec::from_iter(entries.iter().map(|x| numerator_over(x, &denominator)));
        integers.push(denominator.into());
        Ok(Self(Integers::new(Matrix::from_vec(1, integers.len(), integers)?)))
    }

    pub(super) fn len(&self) -> usize {
        self.0.ncols() - 1
    }

    pub(super) fn denominator(&self) -> UBig {
        self.0.entry(0, self.len()).into_parts().1
    }

    pub(super) fn entry(&self, index: usize) -> RBig {
        let (numerator, denominator) = (self.0.entry(0, index), self.denominator());
        if denominator.is_one() { numerator.into() } else { RBig::from_parts(numerator, denominator) }
    }

    /// A number b such that the absolute values of the numerators and the denominator add up to less than 2^b.
    pub(super) fn weight_bits(&self) -> usize {
        self.0.max_bits() + self.0.ncols().next_power_of_two().ilog2() as usize
    }

    /// It gives the residues of the numerators, and last that of the denominator.
    pub(super) fn reducer(&self) -> Reducer<u64> {
        Reducer::of_matrix(&self.0)
    }
}

pub(super) fn common_denominator<'a>(entries: impl IntoIterator<Item = &'a RBig>) -> UBig {
    entries.into_iter().fold(UBig::ONE, |multiple, x| lcm(multiple, x.denominator()))
}

/// `x · multiple`, where that is an integer.
pub(super) fn numerator_over(x: &RBig, multiple: &UBig) -> IBig {
    x.numerator() * (multiple / x.denominator())
}

/// Each number over `divisor`, in lowest terms. A factor that one of them shares with the divisor also divides
/// their product, so one large gcd stands for all.
pub(super) fn quotients(numerators: &[IBig], divisor: &UBig) -> Vec<BigRational> {
    let sizes =
        numerators.iter().filter(|x| !x.is_zero() && !divisor.is_one()).map(UnsignedAbs::unsigned_abs);
    let shared = gcd(&sizes.fold(UBig::ONE, |product, size| product * size % divisor), divisor);
    let quotient = |x: &IBig| match gcd(&x.unsigned_abs(), if x.is_zero() { divisor } else { &shared }) {
        common if common.is_one() => coprime_to_ratio(x, divisor),
        common => coprime_to_ratio(&(x / &common), &(divisor / common)),
    };
    numerators.iter().map(quotient).collect()
}
