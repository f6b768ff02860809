//! Residues of any bit length.

use dashu_int::fast_div::ConstDivisor;
use dashu_int::ops::UnsignedAbs;

use super::Ring;
use crate::number::{BitTest, IBig, UBig};
use crate::tuning;

/// The integers modulo a number of any bit length.
pub(crate) struct BigRing {
    modulus: UBig,
    divisor: ConstDivisor,
}

impl BigRing {
    /// The caller has checked that `modulus` is not zero.
    pub(crate) fn new(modulus: UBig) -> Self {
        Self { divisor: ConstDivisor::new(modulus.clone()), modulus }
    }

    /// The bytes that a residue may take. It keeps the room of the product that it was reduced from.
    pub(crate) fn residue_size(&self) -> usize {
        size_of::<UBig>() + 2 * self.modulus.bit_len() / 8
    }
}

impl Ring for BigRing {
    type Residue = UBig;

    fn modulus(&self) -> UBig {
        self.modulus.clone()
    }

    fn cost(&self) -> f64 {
        tuning::UPDATE_PRODUCTS * tuning::big_product(self.modulus.bit_len())
    }

    fn reduce(&self, x: &IBig) -> UBig {
        let magnitude = x.unsigned_abs() % &self.divisor;
        if *x < IBig::ZERO { self.neg(&magnitude) } else { magnitude }
    }

    fn add(&self, x: &UBig, y: &UBig) -> UBig {
        let sum = x + y;
        if sum < self.modulus { sum } else { sum - &self.modulus }
    }

    fn sub(&self, x: &UBig, y: &UBig) -> UBig {
        if x < y { x + &self.modulus - y } else { x - y }
    }

    fn mul(&self, x: &UBig, y: &UBig) -> UBig {
        x * y % &self.divisor
    }

    fn sub_multiple(&self, row: &mut [UBig], factor: &UBig, other: &[UBig]) {
        let negated = self.neg(factor);
        for (x, y) in row.iter_mut().zip(other).filter(|(_, y)| !y.is_zero()) {
            *x = (&negated * y + &*x) % &self.divisor;
        }
    }

    fn dot(&self, x: &[UBig], y: &[UBig]) -> UBig {
        x.iter().zip(y).map(|(x, y)| x * y).sum::<UBig>() % &self.divisor
    }
}
