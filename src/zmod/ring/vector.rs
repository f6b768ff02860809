//! Residues that the vector kernels can take.

use super::Ring;
use crate::arch::{Arithmetic, Kernel, LANES, MAX_TERMS, Zmod, dispatch};
use crate::kernel::residue;
use crate::number::{IBig, UBig};
use crate::tuning;

/// A [`Zmod`] whose operations on rows use an instruction set.
#[derive(Clone, Copy, Debug)]
pub(crate) struct VectorRing {
    pub(crate) zmod: Zmod,
    pub(crate) kernel: Kernel,
}

impl Ring for VectorRing {
    type Residue = u64;

    fn modulus(&self) -> UBig {
        self.zmod.modulus().into()
    }

    fn cost(&self) -> f64 {
        tuning::UPDATE_PRODUCTS * self.kernel.product_cost()
    }

    #[inline]
    fn reduce(&self, x: &IBig) -> u64 {
        i64::try_from(x).map_or_else(|_| residue(x, self.zmod.modulus()), |x| self.zmod.residue(x))
    }

    #[inline]
    fn add(&self, &x: &u64, &y: &u64) -> u64 {
        self.zmod.add(x, y)
    }

    #[inline]
    fn sub(&self, &x: &u64, &y: &u64) -> u64 {
        self.zmod.sub(x, y)
    }

    #[inline]
    fn mul(&self, &x: &u64, &y: &u64) -> u64 {
        self.zmod.mul(x, y)
    }

    fn sub_multiple(&self, row: &mut [u64], factor: &u64, other: &[u64]) {
        let len = row.len().min(other.len());
        let (row, other) = (row[..len].as_chunks_mut::<LANES>(), other[..len].as_chunks::<LANES>());
        dispatch!(self.kernel, isa => {
            let (moduli, factor) = (&isa.moduli(&[self.zmod.modulus(); LANES]), isa.splat(*factor));
            for (x, y) in row.0.iter_mut().zip(other.0) {
                *x = *isa.store(isa.sub(isa.load(x), isa.mul(factor, isa.load(y), moduli), moduli));
            }
        });
        for (x, y) in row.1.iter_mut().zip(other.1) {
            *x = self.sub(x, &self.mul(factor, y));
        }
    }

    fn dot(&self, x: &[u64], y: &[u64]) -> u64 {
        let (x, y) = (x.as_chunks::<LANES>(), y.as_chunks::<LANES>());
        let lanes = dispatch!(self.kernel, isa => {
            let moduli = &isa.moduli(&[self.zmod.modulus(); LANES]);
            let mut total = isa.mul(isa.load(&padded(x.1)), isa.load(&padded(y.1)), moduli);
            for (x, y) in x.0.chunks(MAX_TERMS).zip(y.0.chunks(MAX_TERMS)) {
                let mut sum = isa.sum(total);
                for (x, y) in x.iter().zip(y) {
                    sum = isa.mul_add(sum, isa.load(x), isa.load(y));
                }
                total = isa.reduce(sum, moduli);
            }
            isa.store(total)
        });
        lanes.iter().sum::<u64>() % self.zmod.modulus()
    }
}

#[inline(always)]
fn padded(x: &[u64]) -> [u64; LANES] {
    let mut lanes = [0; LANES];
    for (lane, out) in lanes.iter_mut().enumerate() {
        *out = x.get(lane).copied().unwrap_or(0);
    }
    lanes
}
