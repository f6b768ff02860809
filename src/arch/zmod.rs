//! Arithmetic modulo one machine word, with quotients estimated in floating point.
//!
//! Below, u = 2⁻⁵³ is the unit roundoff. A remainder that is known to be small is computed modulo 2⁶⁴.

/// The greatest modulus of the kernels. A product of residues over it is then below 2⁵⁰, so that its
/// floating-point estimate is off by less than a half. That holds with nothing to spare in any rounding mode:
/// for a modulus of t·2⁵⁰, three errors of a whole unit in the last place stay below t²/4 + 1/(8t) + 1/8.
pub(crate) const MAX_MODULUS: u64 = 1 << 50;

/// The integers modulo a number from 1 to [`MAX_MODULUS`], prime or not.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Zmod {
    modulus: u64,
    reciprocal: f64,
}

impl Zmod {
    #[inline]
    pub(crate) fn new(modulus: u64) -> Self {
        assert!((1..=MAX_MODULUS).contains(&modulus), "the modulus does not fit the kernels");
        Self { modulus, reciprocal: 1.0 / modulus as f64 }
    }

    #[inline]
    pub(crate) fn modulus(self) -> u64 {
        self.modulus
    }

    /// The residue of a number above −modulus and below it, given modulo 2⁶⁴.
    #[inline]
    fn lift(self, x: u64) -> u64 {
        x.min(x.wrapping_add(self.modulus))
    }

    /// `x` less the multiple of the modulus that is nearest to `estimate`, which is not negative.
    #[inline]
    fn remainder(self, x: u64, estimate: f64) -> u64 {
        let quotient = (estimate * self.reciprocal + 0.5) as i64;
        x.wrapping_sub((quotient as u64).wrapping_mul(self.modulus))
    }

    #[inline]
    pub(crate) fn residue(self, x: i64) -> u64 {
        let near = self.lift(x as u64);
        if near < self.modulus { near } else { x.rem_euclid(self.modulus as i64) as u64 }
    }

    /// The same for a double word. Most that occur suit [`Self::reduce`], which needs no division.
    #[inline]
    pub(crate) fn wide_residue(self, x: i128) -> u64 {
        let magnitude = match x.unsigned_abs() {
            small if small < self.modulus.into() => small as u64,
            usual if usual < u128::from(self.modulus) << 62 => self.reduce(usual),
            large => (large % u128::from(self.modulus)) as u64,
        };
        std::hint::select_unpredictable(x < 0, self.neg(magnitude), magnitude)
    }

    /// The residue of a sum of a few residues. The quotient is so small that it is right.
    #[inline]
    pub(crate) fn reduce_small(self, x: u64) -> u64 {
        self.lift(self.remainder(x, x as i64 as f64))
    }

    #[inline]
    pub(crate) fn add(self, a: u64, b: u64) -> u64 {
        self.lift((a + b).wrapping_sub(self.modulus))
    }

    #[inline]
    pub(crate) fn sub(self, a: u64, b: u64) -> u64 {
        self.lift(a.wrapping_sub(b))
    }

    #[inline]
    pub(crate) fn neg(self, x: u64) -> u64 {
        self.sub(0, x)
    }

    /// Three roundings move the quotient by under 3u·2⁵⁰ = 3/8, and adding the half by at most 1/16
    /// more. So the remainder is under 15/16 of the modulus in absolute value.
    #[inline]
    pub(crate) fn mul(self, a: u64, b: u64) -> u64 {
        self.lift(self.remainder(a.wrapping_mul(b), a as i64 as f64 * b as i64 as f64))
    }

    /// The residue of a sum of the kernels: see [`MAX_TERMS`](super::MAX_TERMS).
    ///
    /// The first quotient is below 2⁶³ with a relative error under 6u, which leaves less than 2¹³
    /// moduli in either direction, and less than 2⁶². Adding 2¹³ moduli makes that positive, and it stays
    /// below 2⁶⁴. The second quotient is so small that it is right.
    #[inline]
    pub(super) fn reduce(self, x: u128) -> u64 {
        const SPLIT: u32 = 56;
        let (high, low) = ((x >> SPLIT) as i64, x as i64 & ((1 << SPLIT) - 1));
        let rough = self.remainder(x as u64, high as f64 * (1u64 << SPLIT) as f64 + low as f64);
        let rough = rough.wrapping_add(self.modulus << 13);
        self.lift(self.remainder(rough, 2.0 * (rough >> 1) as i64 as f64 + (rough & 1) as f64))
    }

    pub(crate) fn pow(self, mut base: u64, mut exponent: u64) -> u64 {
        let mut power = self.residue(1);
        while exponent > 0 {
            if exponent & 1 == 1 {
                power = self.mul(power, base);
            }
            (base, exponent) = (self.mul(base, base), exponent >> 1);
        }
        power
    }

    /// The inverse of a unit, by the extended Euclidean algorithm.
    pub(crate) fn inverse(self, x: u64) -> Option<u64> {
        // Each remainder is its multiplier times `x`.
        let (mut remainders, mut multipliers) = ((self.modulus, x), (0i64, 1i64));
        while remainders.1 != 0 {
            let quotient = remainders.0 / remainders.1;
            remainders = (remainders.1, remainders.0 % remainders.1);
            multipliers = (multipliers.1, multipliers.0 - quotient as i64 * multipliers.1);
        }
        (remainders.0 == 1).then(|| self.residue(multipliers.0))
    }
}
