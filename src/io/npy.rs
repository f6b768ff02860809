//! NumPy's `.npy`: a Python dictionary that gives the type, order and shape, and then the raw entries.

use super::entries::Entries;
use super::number::{Flaw, Number};
use super::rounding::dyadic;
use super::{AnyMatrix, Error, Numbers, Result, limits, quote};
use crate::context::Context;
use crate::number::{IBig, Rational};

pub(super) const MAGIC: &[u8] = b"\x93NUMPY";

/// Progress is reported after this many entries.
const REPORT_ENTRIES: usize = 1 << 16;

pub(super) fn read(bytes: &[u8], numbers: Numbers) -> Result<AnyMatrix> {
    let (header, data) =
        split(bytes).ok_or_else(|| Error::new("the `.npy` header is missing or cut short"))?;
    let header = &String::from_utf8_lossy(header);
    let damaged = || Error::new(format!("the `.npy` header {} is damaged", quote(header)));
    let mut dtype = Dtype::parse(field(header, "descr").ok_or_else(damaged)?)?;
    let by_columns = field(header, "fortran_order").ok_or_else(damaged)?.starts_with("True");
    let [nrows, ncols] = match shape(header).ok_or_else(damaged)?[..] {
        [] => [1, 1],
        [len] => [len, usize::from(len > 0)],
        [nrows, ncols] => [nrows, ncols],
        ref more => return Err(Error::new(format!("the array has {} dimensions: expected 2", more.len()))),
    };
    if nrows.max(ncols) > limits::ORDER {
        return Err(crate::Error::TooLarge { what: "the order", limit: limits::ORDER as u64 }.into());
    }
    let expected = nrows as u64 * ncols as u64 * dtype.size as u64;
    if expected != data.len() as u64 {
        let fault = if expected > data.len() as u64 { "is cut short" } else { "holds more than one array" };
        let found = data.len();
        return Err(Error::new(format!(
            "expected {expected} bytes of entries, but found {found}: the file {fault}"
        )));
    }

    if dtype.size == size_of::<u128>() {
        dtype.kind = dtype.long_double(data)?;
    }

    let phase = Context::current().phase("reading", nrows * ncols);
    let mut entries = Entries::default();
    for (index, item) in data.chunks_exact(dtype.size).enumerate() {
        if (index + 1).is_multiple_of(REPORT_ENTRIES) {
            phase.advance(REPORT_ENTRIES)?;
        }
        entries.push(dtype.value(item, numbers).map_err(|flaw| {
            let (row, col) =
                if by_columns { (index % nrows, index / nrows) } else { (index / ncols, index % ncols) };
            Error::new(format!("the entry in row {}, column {} is not finite", row + 1, col + 1))
                .caused_by(flaw)
        })?)?;
    }
    if by_columns { entries.by_columns(nrows, ncols) } else { entries.by_rows(nrows, ncols) }
}

/// The header and the data.
fn split(bytes: &[u8]) -> Option<(&[u8], &[u8])> {
    let (&[major, _minor], rest) = bytes.strip_prefix(MAGIC)?.split_first_chunk()?;
    let (length, rest) = rest.split_at_checked(if major == 1 { 2 } else { 4 })?;
    rest.split_at_checked(length.iter().rev().fold(0, |length, &byte| length << 8 | usize::from(byte)))
}

/// The header from the value of `key` on.
fn field<'a>(header: &'a str, key: &str) -> Option<&'a str> {
    Some(header.split_once(key)?.1.split_once(':')?.1.trim_start())
}

fn shape(header: &str) -> Option<Vec<usize>> {
    let (lengths, _) = field(header, "shape")?.strip_prefix('(')?.split_once(')')?;
    let lengths = lengths.split([',', ' ', 'L']).filter(|length| !length.is_empty());
    lengths.map(|length| Some(length.parse::<u128>().ok()?.try_into().unwrap_or(usize::MAX))).collect()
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

struct Dtype {
    kind: Kind,
    size: usize,
    big_endian: bool,
}

impl Dtype {
    /// `value` starts with a quoted code such as `'<f8'`.
    fn parse(value: &str) -> Result<Self> {
        let refuse = |what: &str| Err(Error::new(format!("the array holds {what}")));
        let Some(code) = value.strip_prefix(['\'', '"']).and_then(|rest| rest.split(['\'', '"']).next())
        else {
            return refuse("records: save a plain array of numbers");
        };
        let name = code.trim_start_matches(['<', '>', '|', '=']);
        let kind = match name {
            "b1" => Kind::Boolean,
            "i1" | "i2" | "i4" | "i8" => Kind::Signed,
            "u1" | "u2" | "u4" | "u8" => Kind::Unsigned,
            "f2" => Kind::Float(5, 10),
            "f4" => Kind::Float(8, 23),
            "f8" => Kind::Float(11, 52),
            "f12" | "f16" => Kind::Extended,
            _ if name.starts_with('c') => return refuse("complex numbers, and entries must be real"),
            _ if name.starts_with('O') => return refuse("pickled objects: save it with `numpy.savetxt`"),
            _ => return refuse(&format!("the type {}, not real numbers", quote(code))),
        };
        Ok(Self {
            kind,
            size: name[1..].parse().expect("a size matched above"),
            big_endian: code.starts_with('>'),
        })
    }

    /// The header does not say which processor's `longdouble` it means, so the entries must.
    fn long_double(&self, data: &[u8]) -> Result<Kind> {
        const BIAS: u128 = 16_383;
        const ORDINARY: u128 = 4096;
        let mut items = data.chunks_exact(self.size).map(|item| self.bits(item));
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
    fn value(&self, item: &[u8], numbers: Numbers) -> Result<Number, Flaw> {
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
