//! Narrow residues: sums of 32×32-bit products in 64 bits, reduced by Barrett's method. This is the
//! arithmetic in plain Rust. The proofs serve every instruction set.
//!
//! **Reducing.** Write x = 2³²·h + l, and Q = ⌊(2⁶⁴ − 1)/m⌋ = 2³²·H + L. The estimate of x/m is
//! q = h·H + ⌊(h·L + l·H)/2³²⌋. It falls short by less than 1 for each of three reasons: Q for 2⁶⁴/m, the
//! term l·L that is left out, and the floor. So x − q·m is in `0..3m`, and its low 32 bits determine it.
//!
//! **Folding.** K = 2³²·m·⌊H/2⌋ is a multiple of m, and at most 2⁶³. A sum below K may so gain K, and one
//! conditional subtraction brings it below K again. For m < 2²⁹, H ≥ 8 and so K ≥ 32·2²⁹·m: that is 32 terms.
//! For m < 2³⁰, H ≥ 4 and so K ≥ 8·2³⁰·m: that is 8 terms.

use std::array::from_fn;

use super::lane::NarrowLanes;
use super::{Arithmetic, LANES, Lane};

/// The products of two residues that a sum may take between folds, modulo any narrow number.
pub(crate) const FEWEST_TERMS: usize = 8;

/// K/m for moduli up to `greatest`, at the least.
const fn headroom(greatest: u64) -> u64 {
    ((u64::MAX / greatest) >> 33) << 32
}

const _: () = assert!(3 * u32::MAX_MODULUS <= u32::MAX as u64);
const _: () = assert!((u32::TERMS as u64) << u32::LIMB_BITS <= headroom((1 << u32::PRIME_BITS) - 1));
const _: () = assert!(FEWEST_TERMS as u64 * u32::MAX_MODULUS <= headroom(u32::MAX_MODULUS));

/// m, H, L and K/2³² for each lane.
#[derive(Clone, Copy)]
pub(crate) struct Barrett {
    pub(super) moduli: [u32; LANES],
    pub(super) high: [u32; LANES],
    pub(super) low: [u32; LANES],
    pub(super) ceilings: [u32; LANES],
}

impl Barrett {
    #[inline(always)]
    pub(super) fn new(moduli: &[u64; LANES]) -> Self {
        let mut all = Self { moduli: [0; LANES], high: [0; LANES], low: [0; LANES], ceilings: [0; LANES] };
        for (lane, &modulus) in moduli.iter().enumerate() {
            let quotient = u64::MAX / modulus;
            all.moduli[lane] = modulus as u32;
            (all.high[lane], all.low[lane]) = ((quotient >> 32) as u32, quotient as u32);
            all.ceilings[lane] = (modulus * (quotient >> 33)) as u32;
        }
        all
    }

    /// K.
    #[inline(always)]
    pub(crate) fn ceiling(&self, lane: usize) -> u64 {
        u64::from(self.ceilings[lane]) << 32
    }
}

/// Folds one sum. K is at most 2⁶³, so the sign of the difference says whether the sum had reached it.
#[inline(always)]
pub(crate) fn fold_word(sum: u64, ceiling: u64) -> u64 {
    let less = sum.wrapping_sub(ceiling);
    less.wrapping_add(ceiling & (less as i64 >> 63) as u64)
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Scalar;

#[inline(always)]
fn product(a: u32, b: u32) -> u64 {
    u64::from(a) * u64::from(b)
}

/// `x`, less `y` if it is at least that.
#[inline(always)]
fn below(x: u32, y: u32) -> u32 {
    x.min(x.wrapping_sub(y))
}

impl Arithmetic for Scalar {
    type Lane = u32;
    type Vector = [u32; LANES];
    type Sum = [u64; LANES];
    type Moduli = Barrett;

    const INTRINSICS: bool = false;

    #[inline(always)]
    fn moduli(self, moduli: &[u64; LANES]) -> Barrett {
        Barrett::new(moduli)
    }

    #[inline(always)]
    fn load(self, x: &[u32; LANES]) -> Self::Vector {
        *x
    }

    #[inline(always)]
    fn splat(self, x: u64) -> Self::Vector {
        [x as u32; LANES]
    }

    #[inline(always)]
    fn store(self, x: Self::Vector) -> NarrowLanes {
        NarrowLanes(x)
    }

    #[inline]
    fn plus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_fn(|lane| a[lane] + b[lane])
    }

    #[inline]
    fn add(self, a: Self::Vector, b: Self::Vector, m: &Barrett) -> Self::Vector {
        from_fn(|lane| below(a[lane] + b[lane], m.moduli[lane]))
    }

    #[inline]
    fn sub(self, a: Self::Vector, b: Self::Vector, m: &Barrett) -> Self::Vector {
        from_fn(|lane| below(a[lane] + m.moduli[lane] - b[lane], m.moduli[lane]))
    }

    #[inline]
    fn sum(self, x: Self::Vector) -> Self::Sum {
        x.map(u64::from)
    }

    #[inline(always)]
    fn mul_add(self, mut sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
        for lane in 0..LANES {
            sum[lane] += product(a[lane], b[lane]);
        }
        sum
    }

    #[inline]
    fn fold(self, sum: Self::Sum, m: &Barrett) -> Self::Sum {
        from_fn(|lane| fold_word(sum[lane], m.ceiling(lane)))
    }

    #[inline]
    fn reduce(self, sum: Self::Sum, m: &Barrett) -> Self::Vector {
        from_fn(|lane| {
            let (high, low, modulus) = ((sum[lane] >> 32) as u32, sum[lane] as u32, m.moduli[lane]);
            let middle = product(high, m.low[lane]).wrapping_add(product(low, m.high[lane]));
            let quotient = high.wrapping_mul(m.high[lane]).wrapping_add((middle >> 32) as u32);
            below(below(low.wrapping_sub(quotient.wrapping_mul(modulus)), modulus), modulus)
        })
    }

    #[inline]
    fn widen(self, sum: Self::Sum) -> [u128; LANES] {
        sum.map(u128::from)
    }
}
