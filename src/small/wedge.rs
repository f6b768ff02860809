//! Laplace's expansion, which never divides.
//!
//! The wedge product of k rows is the list of their k×k minors, each under its set of columns as a mask
//! of bits. One table holds the lists for all k, since their sets differ in size.

use super::Ring;
use super::arena::{Arena, Number};

/// The sets of `size` columns out of `ncols`, in order (Gosper).
#[inline(always)]
fn sets(size: usize, ncols: usize) -> impl Iterator<Item = usize> {
    let next = move |&set: &usize| {
        let carried = set + (set & set.wrapping_neg());
        Some(carried | (set ^ carried) >> set.trailing_zeros() >> 2).filter(|&set| set < 1 << ncols)
    };
    std::iter::successors(Some((1 << size) - 1), next)
}

/// The terms of a minor's expansion along its last row, which has `size` − 1 rows above it: each column,
/// whether its cofactor is negated, and the set of the other columns.
#[inline(always)]
fn expansion(set: usize, size: usize) -> impl Iterator<Item = (usize, bool, usize)> {
    let mut rest = set;
    (0..size).map(move |place| {
        let col = rest.trailing_zeros() as usize;
        rest &= rest - 1;
        (col, (place + size).is_multiple_of(2), set ^ 1 << col)
    })
}

/// Finds the minors of `size` rows from those of all but the last, which is `row`.
#[inline(never)]
fn append(arena: &mut Arena, minors: &mut [Number], row: &[Number], size: usize) {
    if size == 1 {
        return row.iter().enumerate().for_each(|(col, &x)| minors[1 << col] = x);
    }
    for set in sets(size, row.len()) {
        let terms = expansion(set, size).map(|(col, odd, others)| [row[col].negated_if(odd), minors[others]]);
        minors[set] = arena.dot(terms);
    }
}

/// Makes `minors` the table for the first k of `rows`, for every k.
#[inline]
pub(super) fn expand<'a>(
    arena: &mut Arena,
    minors: &mut Vec<Number>,
    ncols: usize,
    rows: impl Iterator<Item = &'a [Number]>,
) {
    minors.clear();
    minors.resize(1 << ncols, Arena::ONE);
    (1..).zip(rows).for_each(|(size, row)| append(arena, minors, row, size));
}

/// The rank. A row is independent of those before it if its wedge product with them is not zero.
pub(super) fn rank(arena: &mut Arena, a: &[Number], ncols: usize) -> usize {
    let (mut minors, mut rank) = (vec![Arena::ONE; 1 << ncols], 0);
    for row in a.chunks(ncols) {
        if rank < ncols {
            append(arena, &mut minors, row, rank + 1);
            rank += usize::from(sets(rank + 1, ncols).any(|set| !minors[set].is_zero()));
        }
    }
    rank
}

/// adj A · b and then det A, from the rows of \[A | b\], by Cramer's rule.
pub(super) fn cramer(
    arena: &mut Arena,
    minors: &mut Vec<Number>,
    both: &[Number],
    order: usize,
) -> Vec<Number> {
    expand(arena, minors, order + 1, both.chunks(order + 1));
    let without = |col: usize| minors[(minors.len() - 1) ^ 1 << col];
    (0..order + 1)
        .map(|col| without(col).negated_if(col < order && (order - col).is_multiple_of(2)))
        .collect()
}

/// The adjugate of the first `order` columns and then their determinant, whatever the rank. A cofactor is
/// the wedge product of the rows above with the rows below.
pub(super) fn adjugate(
    arena: &mut Arena,
    above: &mut Vec<Number>,
    a: &[Number],
    order: usize,
) -> Vec<Number> {
    let (rows, mut below) = (a.chunks(a.len() / order).map(|row| &row[..order]), Vec::new());
    expand(arena, above, order, rows.clone().take(order - 1));
    expand(arena, &mut below, order, rows.clone().skip(1).rev());
    let (all, mut adjugate) = ((1 << order) - 1, Vec::with_capacity(order * order + 1));
    for col in 0..order {
        for row in 0..order {
            let (kept, under) = (all ^ 1 << col, order - 1 - row);
            let minor = match (row, under) {
                (0, _) => below[kept],
                (_, 0) => above[kept],
                _ => arena.dot(sets(row, order - 1).map(|places| {
                    // Laplace's sign counts the places of the columns among those that are kept.
                    let odd = ((places & 0xaaaa).count_ones() as usize + row / 2) % 2 == 1;
                    let set = places + (places >> col << col);
                    [above[set].negated_if(odd), below[kept ^ set]]
                })),
            };
            // The rows below were taken in reverse.
            adjugate.push(minor.negated_if((row + col + under / 2) % 2 == 1));
        }
    }
    let det = arena.dot(rows.zip(&adjugate).map(|(row, &cofactor)| [row[0], cofactor]));
    adjugate.push(det);
    adjugate
}

/// The coefficients of det(xD − Z) for a diagonal D, from the constant up. Here a minor is a polynomial.
pub(super) fn pencil(arena: &mut Arena, z: &[Number], diagonal: &[Number]) -> Vec<Number> {
    let (order, stride) = (diagonal.len(), diagonal.len() + 1);
    let mut minors = vec![Arena::ZERO; stride << order];
    minors[0] = Arena::ONE;
    for (line, row) in z.chunks(order).enumerate() {
        for set in sets(line + 1, order) {
            // Only the diagonal entries within the minor bring an x.
            for power in 0..=(set % (2 << line)).count_ones() as usize {
                let constants = expansion(set, line + 1)
                    .map(|(col, odd, others)| [row[col].negated_if(!odd), minors[others * stride + power]]);
                let linear = (power > 0 && set >> line & 1 == 1).then(|| {
                    let odd = (set >> line).count_ones() % 2 == 0;
                    [diagonal[line].negated_if(odd), minors[(set ^ 1 << line) * stride + power - 1]]
                });
                minors[set * stride + power] = arena.dot(constants.chain(linear));
            }
        }
    }
    minors.split_off(minors.len() - stride)
}
