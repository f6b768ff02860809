//! Shrinking a sparse matrix before its rank is taken.

use super::reduce;
use crate::error::Result;
use crate::matrix::{Form, SparseMatrix};
use crate::memory;
use crate::modular::ring::Ring;
use crate::number::{Rational, UBig};

/// Takes every pivot that causes no fill: a unit that is alone in its row or in its column. Returns their
/// number, and what is left without its empty lines. A dense form is returned as it is.
pub(super) fn peel<'a, R: Ring>(ring: &R, a: Form<'a>) -> Result<(usize, Form<'a>)> {
    let Form::Sparse(a) = a else { return Ok((0, a)) };
    memory::ensure(a.triples().len(), 4 * size_of::<(usize, usize, Rational)>())?;
    let a = compact(reduce::sparse(ring, &a)?.triples())?;
    let entries = Vec::from_iter(a.triples());

    // The lines are the rows and then the columns. Each lists the numbers of its entries.
    let ends = |number: usize| [entries[number].0, a.nrows() + entries[number].1];
    let mut lines = vec![Vec::new(); a.nrows() + a.ncols()];
    for number in 0..entries.len() {
        ends(number).into_iter().for_each(|line| lines[line].push(number));
    }
    let mut counts = Vec::from_iter(lines.iter().map(Vec::len));
    let mut singles = Vec::from_iter((0..lines.len()).filter(|&line| counts[line] == 1));
    let (mut alive, mut pivots) = (vec![true; entries.len()], 0);
    while let Some(line) = singles.pop() {
        let is_pivot = |&&number: &&usize| alive[number] && ring.inverse(entries[number].2).is_some();
        let Some(&pivot) = lines[line].iter().find(is_pivot) else { continue };
        pivots += 1;
        for &number in ends(pivot).iter().flat_map(|&line| &lines[line]) {
            if std::mem::take(&mut alive[number]) {
                ends(number).into_iter().for_each(|line| counts[line] -= 1);
                singles.extend(ends(number).into_iter().filter(|&line| counts[line] == 1));
            }
        }
    }

    let rest = compact(entries.iter().zip(&alive).filter(|(_, alive)| **alive).map(|(entry, _)| *entry))?;
    let values = rest.triples().map(|(_, _, x)| Rational::from(Into::<UBig>::into(x.clone())));
    Ok((pivots, Form::Sparse(rest.with_values(values))))
}

/// The matrix of these triples, with only the rows and columns that they use.
fn compact<'a, T: Clone + 'a>(
    triples: impl Iterator<Item = (usize, usize, &'a T)> + Clone,
) -> Result<SparseMatrix<T>> {
    let [rows, cols] = [0, 1].map(|axis| {
        let mut used = Vec::from_iter(triples.clone().map(|(row, col, _)| [row, col][axis]));
        used.sort_unstable();
        used.dedup();
        used
    });
    let place = |used: &[usize], line| used.partition_point(|&other| other < line);
    let moved = triples.map(|(row, col, x)| (place(&rows, row), place(&cols, col), x.clone()));
    SparseMatrix::from_triples(rows.len(), cols.len(), moved)
}
