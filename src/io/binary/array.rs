//! Arrays of machine numbers, as binary files store them.

use crate::context::Context;
use crate::io::entries::Entries;
use crate::io::number::{Flaw, Number};
use crate::io::rounding::dyadic;
use crate::io::{AnyMatrix, Error, Numbers, Result, limits};
use crate::memory;
use crate::number::{IBig, Rational};

/// Progress is reported after this many entries.
const REPORT_ENTRIES: usize = 1 << 16;

pub(super) struct Array<'a> {
    pub(super) shape: Vec<usize>,
    /// Whether the first index runs fastest.
    pub(super) by_columns: bool,
    pub(super) items: Items<'a>,
}

impl Array<'_> {
    /// The array, once its data is known to fill its shape.
    pub(super) fn checked(mut self) -> Result<Self> {
        let Items { size, data, .. } = self.items;
        let expected = self.shape.iter().fold(size as u64, |bytes, &len| bytes.saturating_mul(len as u64));
        if expected != data.len() as u64 {
            self.shape.iter().try_for_each(|&len| limits::check_order(len))?;
            let fault =
                if expected > data.len() as u64 { "is cut short" } else { "holds more than one array" };
            let found = data.len();
            return Err(Error::new(format!(
                "expected {expected} bytes of entries, but found {found}: the file {fault}"
            )));
        }
        if size == size_of::<u128>() {
            self.items.kind = self.items.long_double()?;
        }
        Ok(self)
    }

    /// An array of one dimension is a column.
    pub(super) fn matrix(&self, numbers: Numbers) -> Result<AnyMatrix> {
        let [nrows, ncols] = match self.shape[..] {
            [] => [1, 1],
            [len] => [len, usize::from(len > 0)],
            [nrows, ncols] => [nrows, ncols],
            ref more => {
                return Err(Error::new(format!("the array has {} dimensions: expected 2", more.len())));
            }
        };
        limits::check_order(nrows.max(ncols))?;
        let Items { size, data, .. } = self.items;
        let phase = Context::current().phase("reading", data.len() / size);
        let mut entries = Entries::default();
        for (index, item) in data.chunks_exact(size).enumerate() {
            if (index + 1).is_multiple_of(REPORT_ENTRIES) {
                phase.advance(REPORT_ENTRIES)?;
            }
            entries.push(self.items.number(item, numbers).map_err(|flaw| {
                let (row, col) = if self.by_columns {
                    (index % nrows, index / nrows)
                } else {
                    (index / ncols, index % ncols)
                };
                Error::new(format!("the entry in row {}, column {} is not finite", row + 1, col + 1))
                    .caused_by(flaw)
            })?)?;
        }
        if self.by_columns { entries.by_columns(nrows, ncols) } else { entries.by_rows(nrows, ncols) }
    }
}

/// Lengths or indices, none of which may be negative.
pub(super) fn counts(integers: Vec<i64>) -> Result<Vec<usize>> {
    let count =
        |x| usize::try_from(x).map_err(|_| Error::new(format!("the length or index {x} is out of range")));
    integers.into_iter().map(count).collect()
}

#[derive(Clone, Copy)]
enum Kind {
    Boolean,
    Signed,
    Unsigned,
    /// IEEE 754, with this many bits of exponent and of fraction.
    Float(u32, u32),
    /// x86's 80 bits, and then padding. The leading bit of the mantissa is stored.
    Extended,
}

/// Numbers of one type, one after another.
pub(super) struct Items<'a> {
    kind: Kind,
    size: usize,
    big_endian: bool,
    data: &'a [u8],
}

impl<'a> Items<'a> {
    /// `code` is NumPy's name of a real type, such as `f8`.
    pub(super) fn new(code: &str, big_endian: bool, data: &'a [u8]) -> Option<Self> {
        let kind = match code {
            "b1" => Kind::Boolean,
            "i1" | "i2" | "i4" | "i8" => Kind::Signed,
            "u1" | "u2" | "u4" | "u8" => Kind::Unsigned,
            "f2" => Kind::Float(5, 10),
            "f4" => Kind::Float(8, 23),
            "f8" => Kind::Float(11, 52),
            "f12" | "f16" => Kind::Extended,
            _ => return None,
        };
        Some(Self { kind, size: code[1..].parse().ok()?, big_endian, data })
    }

    /// One of the values of a sparse matrix.
    pub(super) fn value(&self, index: usize, numbers: Numbers) -> Result<Number> {
        let item = self.data.chunks_exact(self.size).nth(index);
        let item = item.ok_or_else(|| Error::new("there are fewer values than positions"))?;
        let not_finite =
            |flaw| Error::new(format!("stored entry {} is not finite", index + 1)).caused_by(flaw);
        self.number(item, numbers).map_err(not_finite)
    }

    pub(super) fn integers(&self) -> Result<Vec<i64>> {
        memory::ensure(self.data.len() / self.size, size_of::<i64>())?;
        let integer = |item| match self.number(item, Numbers::Exact) {
            Ok(Number::Word(word)) => Ok(word),
            _ => Err(Error::new("a length or an index is no integer")),
        };
        self.data.chunks_exact(self.size).map(integer).collect()
    }

    /// The header does not say which processor's `longdouble` it means, so the entries must.
    fn long_double(&self) -> Result<Kind> {
        const BIAS: u128 = 16_383;
        const ORDINARY: u128 = 4096;
        let mut items = self.data.chunks_exact(self.size).map(|item| self.bits(item));
        let extended = items.clone().all(|bits| (low(bits >> 64, 15) > 0) == (bits >> 63 & 1 == 1))
            && items.clone().any(|bits| low(bits, 64) > 0);
        let quadruple =
            items.clone().all(|bits| bits << 1 == 0 || low(bits >> 112, 15).abs_diff(BIAS) < ORDINARY);
        match (extended, quadruple) {
            (true, false) => Ok(Kind::Extended),
            (false, true) => Ok(Kind::Float(15, 112)),
            // Zeros, with something in their padding.
            (false, false) if items.all(|bits| low(bits, 79) == 0 && low(bits >> 112, 15) == 0) => {
                Ok(Kind::Extended)
            }
            _ => Err(Error::new("the layout of this `longdouble` is in doubt: save it with `numpy.savetxt`")),
        }
    }

    #[inline]
    fn bits(&self, item: &[u8]) -> u128 {
        let join = |bits: u128, byte: &u8| bits << 8 | u128::from(*byte);
        if self.big_endian { item.iter().fold(0, join) } else { item.iter().rfold(0, join) }
    }

    #[inline]
    fn number(&self, item: &[u8], numbers: Numbers) -> Result<Number, Flaw> {
        let bits = self.bits(item);
        let unused = u128::BITS - 8 * self.size as u32;
        match self.kind {
            Kind::Boolean => Ok(Number::Word((bits != 0).into())),
            Kind::Signed => numbers.round(Number::Word(((bits << unused) as i128 >> unused) as i64)),
            Kind::Unsigned => {
                numbers.round(i64::try_from(bits).map_or_else(|_| Rational::from(bits).into(), Number::Word))
            }
            Kind::Float(exponent_bits, fraction_bits) => float(bits, exponent_bits, fraction_bits),
            Kind::Extended => float(low(bits >> 64, 16) << 63 | low(bits, 63), 15, 63),
        }
    }
}

fn low(bits: u128, count: u32) -> u128 {
    bits & ((1 << count) - 1)
}

fn float(bits: u128, exponent_bits: u32, fraction_bits: u32) -> Result<Number, Flaw> {
    let biased = low(bits >> fraction_bits, exponent_bits) as i64;
    if biased == (1 << exponent_bits) - 1 {
        return Err(Flaw::NotFinite);
    }
    let mantissa = low(bits, fraction_bits) | u128::from(biased > 0) << fraction_bits;
    if mantissa == 0 {
        return Ok(Number::Word(0));
    }
    let negative = bits >> (exponent_bits + fraction_bits) & 1 == 1;
    let exponent = biased.max(1) - ((1 << (exponent_bits - 1)) - 1) - i64::from(fraction_bits);
    Ok(dyadic(IBig::from_parts(negative.into(), mantissa.into()), exponent))
}
