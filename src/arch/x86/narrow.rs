//! Narrow residues with AVX2. `vpmuludq` multiplies the even lanes, so a sum has those in one register
//! and the odd ones in another. [`crate::arch::narrow`] has the proofs.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::Avx2;
use crate::arch::halfwords::{Block, COLUMNS, Halves, TERMS};
use crate::arch::lane::NarrowLanes;
use crate::arch::narrow::Barrett;
use crate::arch::{Arithmetic, LANES};

#[derive(Clone, Copy, Debug)]
pub(crate) struct Narrow(pub(super) Avx2);

/// The even lanes, and the odd ones.
type Sum = [__m256i; 2];

#[derive(Clone, Copy)]
pub(crate) struct Moduli {
    moduli: __m256i,
    high: __m256i,
    low: __m256i,
    ceilings: Sum,
}

impl Narrow {
    methods! {
        /// The odd lanes, in the places of the even ones.
        fn odd(self, x: __m256i) -> __m256i {
            _mm256_srli_epi64::<32>(x)
        }

        /// The even lanes of `even`, between the odd lanes of `odd`.
        fn blend(self, even: __m256i, odd: __m256i) -> __m256i {
            _mm256_blend_epi32::<0b1010_1010>(even, odd)
        }

        fn add_pairs(self, sum: __m256i, a: &[i16; TERMS], b: &[i16; TERMS]) -> __m256i {
            let [a, b] = transmute::<Halves, [__m256i; 2]>([*a, *b]);
            _mm256_add_epi32(sum, _mm256_madd_epi16(a, b))
        }

        /// Asks for the block that lies 8 kB on. The address need not be valid.
        fn prefetch_ahead(self, block: &Block) -> () {
            let ahead = block.as_ptr().cast::<i8>().wrapping_add(8 << 10);
            _mm_prefetch::<_MM_HINT_T1>(ahead);
            _mm_prefetch::<_MM_HINT_T1>(ahead.wrapping_add(64));
        }

        /// For each pair of registers, the sum of all lanes of `low + high·2¹⁶`.
        fn totals(self, sums: [Sum; COLUMNS]) -> [i32; COLUMNS] {
            let pairs = halves!(pair => {
                let joined = halves!(h => self.plus(sums[2 * pair + h][0], _mm256_slli_epi32::<16>(sums[2 * pair + h][1])));
                _mm256_hadd_epi32(joined[0], joined[1])
            });
            let [low, high] = transmute::<__m256i, [__m128i; 2]>(_mm256_hadd_epi32(pairs[0], pairs[1]));
            transmute::<__m128i, [i32; COLUMNS]>(_mm_add_epi32(low, high))
        }

        /// `x`, less `y` in each lane where it is at least that.
        fn below(self, x: __m256i, y: __m256i) -> __m256i {
            _mm256_min_epu32(x, _mm256_sub_epi32(x, y))
        }
    }
}

impl Avx2 {
    /// See [`dots`](crate::arch::halfwords::dots). `vpmaddwd` multiplies 16 pairs, and adds neighbours.
    #[inline(always)]
    pub(in crate::arch) fn halfword_dots(self, row: &[Halves], columns: &[Block]) -> [i32; COLUMNS] {
        let mut sums = [Narrow(self).zero(); COLUMNS];
        for (halves, block) in row.iter().zip(columns) {
            Narrow(self).prefetch_ahead(block);
            for col in 0..COLUMNS {
                sums[col] = halves!(h => Narrow(self).add_pairs(sums[col][h], &halves[h], &block[col]));
            }
        }
        Narrow(self).totals(sums)
    }
}

impl Arithmetic for Narrow {
    type Lane = u32;
    type Vector = __m256i;
    type Sum = Sum;
    type Moduli = Moduli;

    methods! {
        fn moduli(self, moduli: &[u64; LANES]) -> Moduli {
            let Barrett { moduli, high, low, ceilings } = &Barrett::new(moduli);
            let ceilings = self.load(ceilings);
            let ceilings = [_mm256_slli_epi64::<32>(ceilings), self.blend(self.splat(0), ceilings)];
            Moduli { moduli: self.load(moduli), high: self.load(high), low: self.load(low), ceilings }
        }

        fn load(self, x: &[u32; LANES]) -> __m256i {
            transmute::<[u32; LANES], __m256i>(*x)
        }

        fn splat(self, x: u64) -> __m256i {
            _mm256_set1_epi32(x as i32)
        }

        fn store(self, x: __m256i) -> NarrowLanes {
            NarrowLanes(transmute::<__m256i, [u32; LANES]>(x))
        }

        fn plus(self, a: __m256i, b: __m256i) -> __m256i {
            _mm256_add_epi32(a, b)
        }

        fn add(self, a: __m256i, b: __m256i, m: &Moduli) -> __m256i {
            self.below(self.plus(a, b), m.moduli)
        }

        fn sub(self, a: __m256i, b: __m256i, m: &Moduli) -> __m256i {
            self.add(a, _mm256_sub_epi32(m.moduli, b), m)
        }

        fn sum(self, x: __m256i) -> Sum {
            [self.blend(x, self.splat(0)), self.odd(x)]
        }

        fn mul_add(self, sum: Sum, a: __m256i, b: __m256i) -> Sum {
            let (even, odd) = (_mm256_mul_epu32(a, b), _mm256_mul_epu32(self.odd(a), self.odd(b)));
            [_mm256_add_epi64(sum[0], even), _mm256_add_epi64(sum[1], odd)]
        }

        fn scale_add(self, sum: Sum, a: u32, b: __m256i) -> Sum {
            let a = self.splat(a.into());
            let (even, odd) = (_mm256_mul_epu32(a, b), _mm256_mul_epu32(a, self.odd(b)));
            [_mm256_add_epi64(sum[0], even), _mm256_add_epi64(sum[1], odd)]
        }

        // The low half of K is zero, so only the high halves change.
        fn fold(self, sum: Sum, m: &Moduli) -> Sum {
            [self.below(sum[0], m.ceilings[0]), self.below(sum[1], m.ceilings[1])]
        }

        fn reduce(self, sum: Sum, m: &Moduli) -> __m256i {
            let [even, odd] = sum;
            let (high, low) = (self.blend(self.odd(even), odd), self.blend(even, _mm256_slli_epi64::<32>(odd)));
            let middle = [
                _mm256_add_epi64(_mm256_mul_epu32(self.odd(even), m.low), _mm256_mul_epu32(even, m.high)),
                _mm256_add_epi64(_mm256_mul_epu32(self.odd(odd), self.odd(m.low)), _mm256_mul_epu32(odd, self.odd(m.high))),
            ];
            let quotient = self.plus(_mm256_mullo_epi32(high, m.high), self.blend(self.odd(middle[0]), middle[1]));
            let remainder = _mm256_sub_epi32(low, _mm256_mullo_epi32(quotient, m.moduli));
            self.below(self.below(remainder, m.moduli), m.moduli)
        }

        fn widen(self, sum: Sum) -> [u128; LANES] {
            let halves = transmute::<Sum, [[u64; LANES / 2]; 2]>(sum);
            std::array::from_fn(|lane| halves[lane % 2][lane / 2].into())
        }

        fn prefetch(self, x: &[u32; LANES]) -> () {
            _mm_prefetch::<_MM_HINT_T0>(x.as_ptr().cast());
        }
    }
}
