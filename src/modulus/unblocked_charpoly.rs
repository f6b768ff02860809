//! The characteristic polynomial of a matrix so small that a panel's overhead would be most of its time.

use std::ops::Neg;

use crate::kernel::{Field, Multiword, MultiwordField, Residue};
use crate::matrix::Matrix;
use crate::small::{self, Ring};

/// The coefficients of det(xI − A), the constant first, by Berkowitz's recurrence. It needs no inverse.
pub(super) fn by_berkowitz<const W: usize>(
    a: &Matrix<Multiword<W>>,
    mut field: MultiwordField<W>,
) -> Vec<Multiword<W>> {
    let entries = Vec::from_iter(a.as_slice().iter().map(|&x| Signed(false, x)));
    small::berkowitz(&mut field, &entries, a.nrows())[..=a.nrows()]
        .iter()
        .rev()
        .map(|x| x.value(field))
        .collect()
}

/// A residue, and whether it is still to be negated.
#[derive(Clone, Copy)]
pub(crate) struct Signed<const W: usize>(bool, Multiword<W>);

impl<const W: usize> Signed<W> {
    #[inline(always)]
    fn value(self, field: MultiwordField<W>) -> Multiword<W> {
        if self.0 { field.neg(self.1) } else { self.1 }
    }
}

impl<const W: usize> Neg for Signed<W> {
    type Output = Self;

    fn neg(self) -> Self {
        Self(!self.0, self.1)
    }
}

impl<const W: usize> Ring for MultiwordField<W> {
    type Number = Signed<W>;
    const ZERO: Signed<W> = Signed(false, Multiword([0; W]));
    const ONE: Signed<W> = {
        let mut one = Self::ZERO;
        one.1.0[0] = 1;
        one
    };

    #[inline(always)]
    fn dot(&mut self, terms: impl Iterator<Item = [Signed<W>; 2]>) -> Signed<W> {
        Signed(
            false,
            MultiwordField::dot(self, terms.map(|[x, y]| [Signed(x.0 != y.0, x.1).value(*self), y.1])),
        )
    }
}

/// The same from Krylov sequences, as in [`crate::zmod::charpoly`], if there are units to pivot on.
///
/// The next vector of the triangular basis is bₖ₊₁ = A·bₖ + Σ cⱼbⱼ, where the multipliers c clear its entries up
/// to k. When nothing is left, a unit vector starts a new block. The polynomial of the first k + 1 vectors is
/// pₖ₊₁ = x·pₖ + Σ cⱼpⱼ, over the j of the last block, from p₀ = 1.
///
/// Since bₖ starts with k zeros, the first k columns of A are no longer needed, and the basis takes their place.
/// So each entry of bₖ₊₁ is one sum over a row. `rows` is A with a spare column.
pub(super) fn by_krylov<const W: usize>(
    mut rows: Matrix<Multiword<W>>,
    field: MultiwordField<W>,
) -> Option<Vec<Multiword<W>>> {
    let (order, zero) = (rows.nrows(), Multiword::default());
    (0..order).for_each(|row| rows.row_mut(row).rotate_right(1));
    let [mut vector, mut weights, mut negated_pivots] = [(); 3].map(|()| vec![zero; order + 1]);
    // Row i has the coefficients of xⁱ in p₀, p₁, …
    let (mut polynomials, mut block) = (vec![vec![zero; order + 1]; order + 1], 0);
    polynomials[0][0] = field.one();
    for k in 0..order {
        if vector[k..].iter().all(Residue::is_zero) {
            (vector[k], block) = (field.one(), k);
        }
        let (pivot, inverse) = (k..order).find_map(|row| Some((row, field.inverse(vector[row])?)))?;
        vector.swap(k, pivot);
        rows.swap_rows(k, pivot);
        for (i, &x) in vector[..order].iter().enumerate() {
            let row = rows.row_mut(i);
            row.swap(k + 1, pivot + 1);
            row[k] = if i < k { zero } else { x };
        }
        negated_pivots[k] = field.neg(inverse);
        weights[k + 1..].copy_from_slice(&vector[k..order]);
        weights[..=k].fill(zero);
        for (i, row) in rows.rows().enumerate() {
            vector[i] = field.add_dot(zero, row, &weights);
            if i <= k {
                weights[i] = field.mul(vector[i], negated_pivots[i]);
            }
        }
        let mut shifted = zero;
        for (power, row) in polynomials[..k + 2].iter_mut().enumerate() {
            let terms = block.max(power)..k + 1;
            row[k + 1] = field.add_dot(shifted, &row[terms.clone()], &weights[terms]);
            shifted = row[k];
        }
    }
    Some(polynomials.iter().map(|row| row[order]).collect())
}
