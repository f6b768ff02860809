//! MATLAB's `.mat`: level 5, which `-v6` and `-v7` write, and level 4.

use flate2::bufread::ZlibDecoder;

use super::array::{Array, Items, counts};
use crate::io::number::Number;
use crate::io::parts::{Content, Part};
use crate::io::sparse::{Triples, compressed_positions};
use crate::io::{AnyMatrix, Error, Numbers, Result, decode};

const HEADER_BYTES: usize = 128;

/// The types of the elements of level 5. The numeric ones have NumPy's codes.
const TYPES: [&str; 14] = ["", "i1", "u1", "i2", "u2", "i4", "u4", "f4", "", "f8", "", "", "i8", "u8"];
const MATRIX: usize = 14;
const COMPRESSED: usize = 15;

pub(super) fn read(bytes: &[u8], numbers: Numbers) -> Option<Result<Vec<Part>>> {
    let stream = |rest, big_endian| Stream { rest, big_endian, numbers };
    match bytes.split_at_checked(HEADER_BYTES) {
        Some(([.., 0, 1, b'I', b'M'], rest)) => Some(stream(rest, false).level_5()),
        Some(([.., 1, 0, b'M', b'I'], rest)) => Some(stream(rest, true).level_5()),
        _ => [false, true]
            .map(|big| stream(bytes, big))
            .into_iter()
            .find(Stream::is_level_4)
            .map(Stream::level_4),
    }
}

fn damaged() -> Error {
    Error::new("the `.mat` file is damaged or cut short")
}

/// The matrix of the real part and, if it `is_complex`, the imaginary part. `part` takes 0 and then 1.
fn of_parts(is_complex: bool, mut part: impl FnMut(usize) -> Result<AnyMatrix>) -> Result<AnyMatrix> {
    let re = part(0)?;
    Ok(if is_complex { AnyMatrix::complex(re, part(1)?) } else { re })
}

#[derive(Clone, Copy)]
struct Stream<'a> {
    rest: &'a [u8],
    big_endian: bool,
    numbers: Numbers,
}

impl<'a> Stream<'a> {
    fn take(&mut self, len: usize) -> Result<&'a [u8]> {
        self.rest.split_off(..len).ok_or_else(damaged)
    }

    fn word(&mut self) -> Result<usize> {
        let bytes = self.take(4)?.try_into().expect("four bytes");
        Ok(if self.big_endian { u32::from_be_bytes(bytes) } else { u32::from_le_bytes(bytes) } as usize)
    }

    /// The type and the data of the next element. One of up to four bytes shares a word with its length.
    fn element(&mut self) -> Result<(usize, Self)> {
        let first = self.word()?;
        let (kind, len, unit) =
            if first >> 16 == 0 { (first, self.word()?, 8) } else { (first & 0xffff, first >> 16, 4) };
        let rest = self.take(len)?;
        if kind != COMPRESSED {
            self.take((len.next_multiple_of(unit) - len).min(self.rest.len()))?;
        }
        Ok((kind, Self { rest, ..*self }))
    }

    fn items(&mut self) -> Result<Items<'a>> {
        let (kind, data) = self.element()?;
        TYPES.get(kind).and_then(|code| Items::new(code, self.big_endian, data.rest)).ok_or_else(damaged)
    }

    fn level_5(mut self) -> Result<Vec<Part>> {
        let (mut parts, mut unpacked) = (Vec::new(), 0);
        while !self.rest.is_empty() {
            let (bytes, mut element) = (&mut Vec::new(), self.element()?);
            if let (COMPRESSED, packed) = element {
                *bytes = decode::unpack("`.mat`", || ZlibDecoder::new(packed.rest))?;
                unpacked += bytes.len() as u64;
                decode::check_unpacked_size(unpacked)?;
                element = Stream { rest: bytes, ..packed }.element()?;
            }
            let (MATRIX, variable) = element else { return Err(damaged()) };
            let is_alone = parts.is_empty() && self.rest.is_empty();
            match is_alone.then(|| variable.fields()).transpose()?.flatten() {
                Some(fields) => return Ok(fields),
                // What has no name is MATLAB's own record of its objects.
                None => parts.extend(Some(variable.variable()?).filter(|part| !part.name.is_empty())),
            }
        }
        Ok(parts)
    }

    /// The fields of a variable that is one structure, such as `Problem.A` in the SuiteSparse collection.
    /// Its scalars describe the matrix, and are left out.
    fn fields(mut self) -> Result<Option<Vec<Part>>> {
        const STRUCTURE: usize = 2;
        if self.element()?.1.word()? & 0xff != STRUCTURE || self.items()?.integers()? != [1, 1] {
            return Ok(None);
        }
        let owner = String::from_utf8_lossy(self.element()?.1.rest);
        let (width, names) = (self.element()?.1.word()?, self.element()?.1.rest);
        let field = |name: &[u8]| {
            let (MATRIX, value) = self.element()? else { return Err(damaged()) };
            let content = match (!value.rest.is_empty())
                .then(|| value.variable())
                .transpose()?
                .map(|part| part.content)
            {
                Some(Ok(Content::Matrix(a))) if a.nrows() <= 1 && a.ncols() <= 1 => None,
                content => content,
            };
            let name = format!("{owner}.{}", String::from_utf8_lossy(name).trim_end_matches('\0'));
            Ok(Part::new(&name, content.unwrap_or(Ok(Content::Other))))
        };
        names.chunks(width.max(1)).map(field).collect::<Result<_>>().map(Some)
    }

    fn variable(mut self) -> Result<Part> {
        const SPARSE: usize = 5;
        const DENSE: std::ops::RangeInclusive<usize> = 6..=15;
        const OBJECT: usize = 17;
        const LOGICAL: usize = 1 << 9;
        const COMPLEX: usize = 1 << 11;
        let flags = self.element()?.1.word()?;
        let class = flags & 0xff;
        let shape = if class == OBJECT { Vec::new() } else { counts(self.items()?.integers()?)? };
        let name = String::from_utf8_lossy(self.element()?.1.rest);
        let content = match class {
            SPARSE => self.sparse(&shape, flags & LOGICAL != 0, flags & COMPLEX != 0).map(Content::Matrix),
            _ if DENSE.contains(&class) => of_parts(flags & COMPLEX != 0, |_| {
                let array = Array { shape: shape.clone(), by_columns: true, items: self.items()? };
                array.checked()?.matrix(self.numbers)
            })
            .map(Content::Matrix),
            _ => Ok(Content::Other),
        };
        Ok(Part::new(&name, content))
    }

    fn sparse(&mut self, shape: &[usize], is_logical: bool, is_complex: bool) -> Result<AnyMatrix> {
        let &[nrows, ncols] = shape else { return Err(damaged()) };
        let (rows, starts) = (counts(self.items()?.integers()?)?, counts(self.items()?.integers()?)?);
        of_parts(is_complex, |_| {
            let mut triples = Triples::checked([nrows, ncols])?;
            // MATLAB states the wrong type for the values of a logical matrix, which are all 1.
            let values = (!is_logical).then(|| self.items()).transpose()?;
            for (at, [col, row]) in
                compressed_positions(&starts, &rows, ncols).ok_or_else(damaged)?.enumerate()
            {
                let value =
                    values.as_ref().map_or(Ok(Number::Word(1)), |values| values.value(at, self.numbers));
                triples.push([row, col], value?)?;
            }
            triples.finish()
        })
    }

    /// The name, the kind (numbers, text or sparse), and the real part of a variable, with any imaginary part.
    fn variable_4(&mut self) -> Result<(&'a [u8], usize, Vec<Array<'a>>)> {
        const TYPES: [&str; 6] = ["f8", "f4", "i4", "i2", "u2", "u1"];
        let [code, nrows, ncols, imaginary, name_len] = [(); 5].map(|()| self.word());
        // The decimal digits of the code are the byte order, 0, the type and the kind.
        let code = code?.checked_sub(if self.big_endian { 1000 } else { 0 }).filter(|code| code % 10 <= 2);
        let (code, imaginary) = code.zip(imaginary.ok().filter(|&flag| flag <= 1)).ok_or_else(damaged)?;
        let name = self.take(name_len?)?.strip_suffix(b"\0").ok_or_else(damaged)?;
        let (shape, kind) = (vec![nrows?, ncols?], TYPES.get(code / 10).ok_or_else(damaged)?);
        let len = shape[0].saturating_mul(shape[1]).saturating_mul(usize::from(kind.as_bytes()[1] - b'0'));
        let part = |_| {
            let items = Items::new(kind, self.big_endian, self.take(len)?).ok_or_else(damaged)?;
            Ok(Array { shape: shape.clone(), by_columns: true, items })
        };
        Ok((name, code % 10, (0..=imaginary).map(part).collect::<Result<_>>()?))
    }

    /// This level has no signature, so its first variable must make sense.
    fn is_level_4(&self) -> bool {
        { *self }.variable_4().is_ok_and(|(name, ..)| name.first().is_some_and(u8::is_ascii_alphabetic))
    }

    fn level_4(mut self) -> Result<Vec<Part>> {
        let mut parts = Vec::new();
        while !self.rest.is_empty() {
            let (name, kind, arrays) = self.variable_4()?;
            let content = match (kind, &arrays[0].shape[..]) {
                (1, ..) => Ok(Content::Other),
                (2, &[len @ 1..=usize::MAX, width @ (3 | 4)]) => {
                    of_parts(width == 4, |part| self.sparse_4(&arrays[0].items, len, part))
                        .map(Content::Matrix)
                }
                (2, ..) => Err(damaged()),
                _ => {
                    of_parts(arrays.len() == 2, |part| arrays[part].matrix(self.numbers)).map(Content::Matrix)
                }
            };
            parts.push(Part::new(&String::from_utf8_lossy(name), content));
        }
        Ok(parts)
    }

    /// Columns of `len` items: rows and columns, from 1, and each part. The last triple is the shape.
    fn sparse_4(&self, items: &Items<'_>, len: usize, part: usize) -> Result<AnyMatrix> {
        let count = |at| items.value(at, Numbers::Exact)?.count().ok_or_else(damaged);
        let mut triples = Triples::checked([count(len - 1)?, count(2 * len - 1)?])?;
        for at in 0..len - 1 {
            let position = [count(at)?, count(len + at)?].map(|index| index.wrapping_sub(1));
            triples.push(position, items.value((2 + part) * len + at, self.numbers)?)?;
        }
        triples.finish()
    }
}
