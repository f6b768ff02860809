//! Narrow residues with NEON, where `umlal` multiplies two lanes and adds them to a sum in one instruction.
//! [`super::narrow`] has the proofs.
//!
//! This file is compiled only for targets that always have NEON.

use std::arch::aarch64::*;
use std::mem::transmute;

use super::lane::NarrowLanes;
use super::narrow::Barrett;
use super::{Arithmetic, LANES};

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Neon;

type Vector = [uint32x4_t; 2];
/// The low and the high two lanes of each half of a vector.
type Sum = [[uint64x2_t; 2]; 2];

impl Neon {
    methods! {
        /// `x`, less `y` in each lane where it is at least that.
        fn below(self, x: uint32x4_t, y: uint32x4_t) -> uint32x4_t {
            vminq_u32(x, vsubq_u32(x, y))
        }

        /// The low and the high 32 bits of each lane.
        fn unzip(self, sum: [uint64x2_t; 2]) -> (uint32x4_t, uint32x4_t) {
            let [first, second] = transmute::<[uint64x2_t; 2], Vector>(sum);
            (vuzp1q_u32(first, second), vuzp2q_u32(first, second))
        }
    }
}

impl Arithmetic for Neon {
    type Lane = u32;
    type Vector = Vector;
    type Sum = Sum;
    type Moduli = Barrett;

    methods! {
        fn moduli(self, moduli: &[u64; LANES]) -> Barrett {
            Barrett::new(moduli)
        }

        fn load(self, x: &[u32; LANES]) -> Vector {
            transmute::<[u32; LANES], Vector>(*x)
        }

        fn splat(self, x: u64) -> Vector {
            [vdupq_n_u32(x as u32); 2]
        }

        fn store(self, x: Vector) -> NarrowLanes {
            NarrowLanes(transmute::<Vector, [u32; LANES]>(x))
        }

        fn plus(self, a: Vector, b: Vector) -> Vector {
            halves!(h => vaddq_u32(a[h], b[h]))
        }

        fn add(self, a: Vector, b: Vector, m: &Barrett) -> Vector {
            halves!(h => self.below(vaddq_u32(a[h], b[h]), self.load(&m.moduli)[h]))
        }

        fn sub(self, a: Vector, b: Vector, m: &Barrett) -> Vector {
            self.add(a, halves!(h => vsubq_u32(self.load(&m.moduli)[h], b[h])), m)
        }

        fn sum(self, x: Vector) -> Sum {
            halves!(h => [vmovl_u32(vget_low_u32(x[h])), vmovl_high_u32(x[h])])
        }

        fn mul_add(self, sum: Sum, a: Vector, b: Vector) -> Sum {
            halves!(h => [
                vmlal_u32(sum[h][0], vget_low_u32(a[h]), vget_low_u32(b[h])),
                vmlal_high_u32(sum[h][1], a[h], b[h]),
            ])
        }

        fn fold(self, sum: Sum, m: &Barrett) -> Sum {
            halves!(h => {
                let (low, high) = self.unzip(sum[h]);
                let high = self.below(high, self.load(&m.ceilings)[h]);
                transmute::<Vector, [uint64x2_t; 2]>([vzip1q_u32(low, high), vzip2q_u32(low, high)])
            })
        }

        fn reduce(self, sum: Sum, m: &Barrett) -> Vector {
            let parts = halves!(h => self.unzip(sum[h]));
            let (low, high, moduli) = (halves!(h => parts[h].0), halves!(h => parts[h].1), self.load(&m.moduli));
            let middle = self.mul_add(self.mul_add(self.zero(), high, self.load(&m.low)), low, self.load(&m.high));
            halves!(h => {
                let quotient = vmlaq_u32(self.unzip(middle[h]).1, high[h], self.load(&m.high)[h]);
                self.below(self.below(vmlsq_u32(low[h], quotient, moduli[h]), moduli[h]), moduli[h])
            })
        }

        fn widen(self, sum: Sum) -> [u128; LANES] {
            transmute::<Sum, [u64; LANES]>(sum).map(u128::from)
        }
    }
}
