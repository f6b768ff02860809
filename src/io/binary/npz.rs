//! NumPy's `.npz`: named arrays, or the arrays of one matrix that `scipy.sparse.save_npz` wrote.

use super::archive::Archive;
use super::array::{Array, counts};
use super::npy;
use crate::io::parts::{Content, Part};
use crate::io::sparse::{Triples, compressed_positions};
use crate::io::{AnyMatrix, Error, Numbers, Result, quote};

pub(super) fn read(archive: &mut Archive<'_>, numbers: Numbers) -> Result<Vec<Part>> {
    let has = |name| archive.has(name);
    if has("data.npy") && has("shape.npy") && ["format.npy", "indptr.npy", "row.npy"].into_iter().any(has) {
        return Ok(vec![Part::new("data", sparse(archive, numbers).map(Content::Matrix))]);
    }
    let names = archive.names.clone();
    let part = |name: String| {
        let bytes = archive.member(&name)?;
        let content = match npy::text(&bytes) {
            Some(_) => Ok(Content::Other),
            None => npy::read(&bytes, numbers).map(Content::Matrix),
        };
        Ok(Part::new(name.trim_end_matches(".npy"), content))
    };
    names.into_iter().map(part).collect()
}

fn sparse(archive: &mut Archive<'_>, numbers: Numbers) -> Result<AnyMatrix> {
    let damaged = || Error::new("the arrays of this sparse matrix do not fit together");
    if !archive.has("format.npy") {
        return Err(Error::new("this sparse matrix does not state its format: save it with `save_npz`"));
    }
    let (format, data) =
        (npy::text(&archive.member("format.npy")?).ok_or_else(damaged)?, archive.member("data.npy")?);
    let data = npy::array(&data)?;
    let has_coords = archive.has("coords.npy");
    let mut integers = |name: &str| integers(&npy::array(&archive.member(&format!("{name}.npy"))?)?);
    let [nrows, ncols] = counts(integers("shape")?)?.try_into().map_err(|_| damaged())?;
    let mut triples = Triples::checked([nrows, ncols])?;
    let mut add = |position, index: [usize; 3]| {
        triples.push(position, data.items.value(offset(&data, &index), numbers)?)
    };
    match (&format[..], &data.shape[..]) {
        ("coo", &[len]) => {
            let both =
                if has_coords { integers("coords")? } else { [integers("row")?, integers("col")?].concat() };
            let both = counts(both)?;
            let (rows, cols) =
                both.split_at_checked(len).filter(|(_, cols)| cols.len() == len).ok_or_else(damaged)?;
            (0..len).try_for_each(|at| add([rows[at], cols[at]], [at, 0, 0]))?;
        }
        // CSR is BSR with blocks of one entry, and CSC is its transpose.
        ("csr" | "csc", &[len]) | ("bsr", &[len, 1..=usize::MAX, 1..=usize::MAX]) => {
            let [height, width] = [1, 2].map(|axis| data.shape.get(axis).copied().unwrap_or(1));
            let lines = if format == "csc" { ncols } else { nrows / height };
            let (starts, indices) = (counts(integers("indptr")?)?, counts(integers("indices")?)?);
            let positions = compressed_positions(&starts, &indices, lines).filter(|_| indices.len() == len);
            for (at, [line, index]) in positions.ok_or_else(damaged)?.enumerate() {
                let [row, col] = if format == "csc" { [index, line] } else { [line, index] };
                for (i, j) in (0..height).flat_map(|i| (0..width).map(move |j| (i, j))) {
                    add([row * height + i, col.saturating_mul(width).saturating_add(j)], [at, i, j])?;
                }
            }
        }
        // Each diagonal is stored by column, with padding where it lies outside the matrix.
        ("dia", &[len, width]) => {
            let offsets = Some(integers("offsets")?).filter(|offsets| offsets.len() == len);
            for (at, offset) in offsets.ok_or_else(damaged)?.into_iter().enumerate() {
                for col in 0..width.min(ncols) {
                    if let Ok(row) = usize::try_from(col as i128 - i128::from(offset))
                        && row < nrows
                    {
                        add([row, col], [at, col, 0])?;
                    }
                }
            }
        }
        ("coo" | "csr" | "csc" | "bsr" | "dia", _) => return Err(damaged()),
        _ => return Err(Error::new(format!("the sparse format {} is not supported", quote(&format)))),
    }
    triples.finish()
}

/// Where the item at `index` is stored.
fn offset(array: &Array<'_>, index: &[usize]) -> usize {
    let (axes, step) = (array.shape.iter().zip(index), |offset, (len, at)| offset * len + at);
    if array.by_columns { axes.rfold(0, step) } else { axes.fold(0, step) }
}

/// The items of an array of indices, row after row.
fn integers(array: &Array<'_>) -> Result<Vec<i64>> {
    let stored = array.items.integers()?;
    let [_, ncols] = array.shape[..] else { return Ok(stored) };
    Ok((0..stored.len()).map(|at| stored[offset(array, &[at / ncols, at % ncols])]).collect())
}
