//! Choosing the pivots of one panel, and inverting the block that they form.

use crate::arch::{Aligned, Isa, LANES, Zmod};
use crate::kernel::{Strip, WIDTH};

/// A row of the panel, followed by the combination of pivot rows that it is.
type Augmented = Aligned<u64, { 2 * WIDTH }>;
const VECTORS: usize = 2 * WIDTH / LANES;

/// Rows and columns of a panel that cross in an invertible block D.
pub(super) struct Pivots {
    /// The row and the column of each pivot. The rows ascend.
    pub(super) positions: Vec<(usize, usize)>,
    /// The product of the pivots: det D, with the columns in the order of `positions`.
    pub(super) product: u64,
    /// −D⁻¹. Row j belongs to column j of the panel, and is zero if that has no pivot.
    pub(super) negated_inverse: [Strip; WIDTH],
}

/// Gauss–Jordan elimination that takes the rows one by one, and keeps each in which a unit is left.
/// Modulo a prime, it so finds as many pivots as the rank of the panel.
#[inline(always)]
pub(super) fn choose<I: Isa>(isa: I, panel: &[Strip], width: usize, ring: Zmod) -> Pivots {
    let moduli = &isa.moduli(&[ring.modulus(); LANES]);
    let mut positions: Vec<(usize, usize)> = Vec::with_capacity(width);
    let mut product = ring.residue(1);
    // The pivot rows, reduced and scaled so that their block is −I.
    let mut basis = [Augmented::default(); WIDTH];
    for (row, strip) in panel.iter().enumerate() {
        let count = positions.len();
        if count == width {
            break;
        }
        let mut candidate = Augmented::default();
        candidate[..WIDTH].copy_from_slice(&strip[..]);
        candidate[WIDTH + count] = ring.residue(1);
        for vector in 0..VECTORS {
            let mut sum = isa.sum(isa.load(candidate.vector(vector)));
            for (&(_, col), other) in positions.iter().zip(&basis) {
                sum = isa.mul_add(sum, isa.splat(strip[col]), isa.load(other.vector(vector)));
            }
            *candidate.vector_mut(vector) = *isa.store(isa.reduce(sum, moduli));
        }
        let Some((col, inverse)) = first_unit(&candidate[..width], ring) else { continue };
        product = ring.mul(product, candidate[col]);
        let mut scaled = [isa.splat(ring.neg(inverse)); VECTORS];
        for (vector, scaled) in scaled.iter_mut().enumerate() {
            *scaled = isa.mul(*scaled, isa.load(candidate.vector(vector)), moduli);
            *basis[count].vector_mut(vector) = *isa.store(*scaled);
        }
        for other in &mut basis[..count] {
            let factor = isa.splat(other[col]);
            for (vector, &scaled) in scaled.iter().enumerate() {
                let other = other.vector_mut(vector);
                *other = *isa.store(isa.add(isa.load(other), isa.mul(factor, scaled, moduli), moduli));
            }
        }
        positions.push((row, col));
    }
    let mut negated_inverse = [Strip::default(); WIDTH];
    for (&(_, col), row) in positions.iter().zip(&basis) {
        negated_inverse[col].copy_from_slice(&row[WIDTH..]);
    }
    Pivots { positions, product, negated_inverse }
}

/// The position and the inverse of the first unit that is not zero.
fn first_unit(entries: &[u64], ring: Zmod) -> Option<(usize, u64)> {
    entries.iter().enumerate().filter(|(_, x)| **x != 0).find_map(|(col, &x)| Some((col, ring.inverse(x)?)))
}
