//! Choosing the pivots of one panel, and inverting the block that they form.
//!
//! This is Gauss–Jordan elimination in place, as an exchange of variables. Each column has a variable x, and
//! each row s gives a variable y = s·x. A pivot exchanges the x of its column for the y of its row. A table
//! expresses every −x in the variables of the moment, so it starts as −I and ends with −D⁻¹ at the pivots.

use std::slice;

use crate::kernel::{Field, Left, Residue, Strip, WIDTH};
use crate::number::is_odd_permutation;

/// Rows and columns of a panel that cross in an invertible block D. Both ascend.
pub(super) struct Pivots<T> {
    pub(super) rows: Vec<usize>,
    pub(super) cols: Vec<usize>,
    pub(super) det: T,
    /// −D⁻¹, padded with zeros.
    pub(super) negated_inverse: [Strip<T>; WIDTH],
}

/// Takes the rows one by one, and pivots on the first unit that is left in each. Modulo a prime, that gives
/// the row and column rank profiles of the panel.
pub(super) fn choose<'a, F: Field>(
    field: F,
    strips: impl Iterator<Item = (usize, &'a Strip<F::Residue>)>,
    width: usize,
) -> Pivots<F::Residue> {
    let (mut rows, mut cols, mut det) = (Vec::with_capacity(width), Vec::with_capacity(width), field.one());
    let [mut table, mut factors] = [[Strip::default(); WIDTH]; 2];
    (0..WIDTH).for_each(|col| table[col][col] = field.neg(field.one()));
    // The table is still −I from row `reach` on.
    let (mut free, mut reach) = ([true; WIDTH], 0);
    for (row, strip) in strips.filter(|(_, strip)| **strip != Strip::default()) {
        // −y, in the variables of the moment.
        let mut reduced = Strip::default();
        (reach..width).for_each(|col| reduced[col] = field.neg(strip[col]));
        field.add_product(
            slice::from_mut(&mut reduced),
            Left::of_panel(slice::from_ref(strip)),
            &table[..reach],
        );
        let mut candidates = (0..width).filter(|&col| free[col] && !reduced[col].is_zero());
        let unit = candidates.find_map(|col| Some((col, field.inverse(field.neg(reduced[col]))?)));
        let Some((col, inverse)) = unit else { continue };
        (det, free[col], reach) = (field.mul(det, field.neg(reduced[col])), false, reach.max(col + 1));
        // Solving for the column's x gives (y + reduced)/pivot over the other variables, and y takes its place.
        reduced[col] = field.add(reduced[col], field.one());
        (0..reach).for_each(|other| factors[other][0] = field.mul(table[other][col], inverse));
        field.add_product(&mut table[..reach], Left::of_panel(&factors), &[reduced]);
        rows.push(row);
        cols.push(col);
        if cols.len() == width {
            break;
        }
    }
    let mut order = Vec::from_iter(0..cols.len());
    order.sort_unstable_by_key(|&pivot| cols[pivot]);
    let mut negated_inverse = [Strip::default(); WIDTH];
    for (out, &pivot) in negated_inverse.iter_mut().zip(&order) {
        out.iter_mut().zip(&cols).for_each(|(out, &col)| *out = table[cols[pivot]][col]);
    }
    cols.sort_unstable();
    Pivots { rows, cols, det: if is_odd_permutation(&order) { field.neg(det) } else { det }, negated_inverse }
}
