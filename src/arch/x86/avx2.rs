//! AVX2 with FMA. Wide residues are floats in registers, and a vector is two registers.
//!
//! Two fused multiply-adds split a product exactly into a high and a low part. Each lands in a fixed
//! binade, where a float's bits are a constant plus its value, so the parts are summed as integers.

use std::arch::x86_64::*;
use std::mem::transmute;

use super::narrow::Narrow;
use crate::arch::{Aligned, Arithmetic, Isa, LANES, Lanes};

/// The weight of a high part.
const RADIX: f64 = (1u64 << 51) as f64;
/// From here to its double, floats are the integers.
const INTEGERS: f64 = 2.0 * RADIX;
/// Adding this rounds a product, which is below 2¹⁰², to a multiple of the radix.
const HIGH: f64 = INTEGERS * RADIX;
/// Adding this keeps what is left, at most half the radix in absolute value, among the integers.
const LOW: f64 = 3.0 * RADIX;

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx2(());

type Vector = [__m256d; 2];

/// `low + high·2⁵¹`, once the bits of `terms` times [`LOW`] and [`HIGH`] are taken away.
#[derive(Clone, Copy)]
pub(crate) struct Sum {
    low: [__m256i; 2],
    high: [__m256i; 2],
    terms: u64,
}

#[derive(Clone, Copy)]
pub(crate) struct Moduli {
    moduli: Vector,
    reciprocals: Vector,
}

impl Avx2 {
    pub(crate) fn detect() -> Option<Self> {
        (is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")).then_some(Self(()))
    }

    methods! {
        /// Integers below 2⁵².
        fn to_floats(self, x: __m256i) -> __m256d {
            let base = _mm256_set1_pd(INTEGERS);
            _mm256_sub_pd(_mm256_or_pd(_mm256_castsi256_pd(x), base), base)
        }

        fn to_integers(self, x: __m256d) -> __m256i {
            let base = _mm256_set1_pd(INTEGERS);
            _mm256_castpd_si256(_mm256_xor_pd(_mm256_add_pd(x, base), base))
        }

        /// The residues of numbers that are smaller than the moduli in absolute value.
        fn lift(self, x: __m256d, moduli: __m256d) -> __m256d {
            _mm256_add_pd(x, _mm256_and_pd(moduli, _mm256_cmp_pd::<_CMP_LT_OQ>(x, _mm256_setzero_pd())))
        }

        /// The integer `x`, below 2¹⁰⁴ in absolute value, less a multiple of the modulus m. The result is an integer
        /// of absolute value at most m/2 + |x|·2⁻⁵², so the fused operation gives it exactly.
        fn remainder(self, x: __m256d, m: &Moduli, half: usize) -> __m256d {
            const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
            let quotient = _mm256_round_pd::<NEAREST>(_mm256_mul_pd(x, m.reciprocals[half]));
            _mm256_fnmadd_pd(quotient, m.moduli[half], x)
        }

        /// The sum as a digit below 2⁵¹, and the rest over 2⁵¹.
        fn split(self, sum: &Sum, half: usize) -> (__m256i, __m256i) {
            // The low parts add up to less than 2⁶¹ in absolute value. This bias makes them positive.
            const BIAS: u64 = 1 << 62;
            let low_excess = LOW.to_bits().wrapping_mul(sum.terms).wrapping_sub(BIAS);
            let high_excess = HIGH.to_bits().wrapping_mul(sum.terms).wrapping_add(BIAS >> 51);
            let (digit, carry) = self.digit(_mm256_sub_epi64(sum.low[half], _mm256_set1_epi64x(low_excess as i64)));
            let high = _mm256_sub_epi64(sum.high[half], _mm256_set1_epi64x(high_excess as i64));
            (digit, _mm256_add_epi64(high, carry))
        }

        fn digit(self, x: __m256i) -> (__m256i, __m256i) {
            (_mm256_and_si256(x, _mm256_set1_epi64x((1 << 51) - 1)), _mm256_srli_epi64::<51>(x))
        }
    }
}

impl Arithmetic for Avx2 {
    type Lane = u64;
    type Vector = Vector;
    type Sum = Sum;
    type Moduli = Moduli;

    methods! {
        fn moduli(self, moduli: &[u64; LANES]) -> Moduli {
            let moduli = self.load(moduli);
            Moduli { moduli, reciprocals: halves!(h => _mm256_div_pd(_mm256_set1_pd(1.0), moduli[h])) }
        }

        fn load(self, x: &[u64; LANES]) -> Vector {
            let x = transmute::<[u64; LANES], [__m256i; 2]>(*x);
            halves!(h => self.to_floats(x[h]))
        }

        fn splat(self, x: u64) -> Vector {
            [self.to_floats(_mm256_set1_epi64x(x as i64)); 2]
        }

        fn store(self, x: Vector) -> Lanes {
            Aligned(transmute::<[__m256i; 2], [u64; LANES]>(halves!(h => self.to_integers(x[h]))))
        }

        fn add(self, a: Vector, b: Vector, m: &Moduli) -> Vector {
            self.sub(self.plus(a, b), m.moduli, m)
        }

        fn sub(self, a: Vector, b: Vector, m: &Moduli) -> Vector {
            halves!(h => self.lift(_mm256_sub_pd(a[h], b[h]), m.moduli[h]))
        }

        // The remainder is at most m/2 + m/4 in absolute value, and the rounding error of the product m/8.
        fn mul(self, a: Vector, b: Vector, m: &Moduli) -> Vector {
            halves!(h => {
                let rounded = _mm256_mul_pd(a[h], b[h]);
                let error = _mm256_fmsub_pd(a[h], b[h], rounded);
                self.lift(_mm256_add_pd(self.remainder(rounded, m, h), error), m.moduli[h])
            })
        }

        fn plus(self, a: Vector, b: Vector) -> Vector {
            halves!(h => _mm256_add_pd(a[h], b[h]))
        }

        fn sum(self, x: Vector) -> Sum {
            Sum { low: halves!(h => self.to_integers(x[h])), high: [_mm256_setzero_si256(); 2], terms: 0 }
        }

        fn mul_add(self, sum: Sum, a: Vector, b: Vector) -> Sum {
            let high = halves!(h => _mm256_fmadd_pd(a[h], b[h], _mm256_set1_pd(HIGH)));
            let low = halves!(h => _mm256_fmadd_pd(a[h], b[h], _mm256_sub_pd(_mm256_set1_pd(HIGH + LOW), high[h])));
            Sum {
                low: halves!(h => _mm256_add_epi64(sum.low[h], _mm256_castpd_si256(low[h]))),
                high: halves!(h => _mm256_add_epi64(sum.high[h], _mm256_castpd_si256(high[h]))),
                terms: sum.terms + 1,
            }
        }

        // Horner's rule on three digits, the top one below 2¹¹. The partial results are below 1.3·2⁵¹ and
        // then 2⁵² in absolute value. So the last remainder is at most m/2 + 1, which is below m from m = 3 on; and
        // for m = 1 and m = 2 the quotient is exact.
        fn reduce(self, sum: Sum, m: &Moduli) -> Vector {
            halves!(h => {
                let (bottom, rest) = self.split(&sum, h);
                let (middle, top) = self.digit(rest);
                let mut x = self.to_floats(top);
                for digit in [middle, bottom] {
                    x = self.remainder(_mm256_mul_pd(x, _mm256_set1_pd(RADIX)), m, h);
                    x = _mm256_add_pd(x, self.to_floats(digit));
                }
                self.lift(self.remainder(x, m, h), m.moduli[h])
            })
        }

        fn widen(self, sum: Sum) -> [u128; LANES] {
            let parts = halves!(h => self.split(&sum, h));
            let low = transmute::<[__m256i; 2], [u64; LANES]>(halves!(h => parts[h].0));
            let high = transmute::<[__m256i; 2], [u64; LANES]>(halves!(h => parts[h].1));
            std::array::from_fn(|lane| u128::from(low[lane]) | u128::from(high[lane]) << 51)
        }

        fn prefetch(self, x: &[u64; LANES]) -> () {
            _mm_prefetch::<_MM_HINT_T0>(x.as_ptr().cast());
        }
    }
}

impl Isa for Avx2 {
    type Narrow = Narrow;
    type Floats = Vector;

    #[inline]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx2,fma")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `detect` found both features.
        unsafe { enabled(work) }
    }

    methods! {
        fn narrow(self) -> Narrow {
            Narrow(self)
        }

        fn load_floats(self, x: &[f64; LANES]) -> Vector {
            transmute::<[f64; LANES], Vector>(*x)
        }

        fn store_floats(self, x: Vector) -> [f64; LANES] {
            transmute::<Vector, [f64; LANES]>(x)
        }

        fn mul_add_floats(self, sum: Vector, a: f64, b: Vector) -> Vector {
            halves!(h => _mm256_fmadd_pd(_mm256_set1_pd(a), b[h], sum[h]))
        }
    }
}
