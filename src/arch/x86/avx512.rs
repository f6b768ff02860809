//! AVX-512, whose IFMA instructions add the low or the high 52 bits of a product to a word.

use std::arch::x86_64::*;
use std::mem::transmute;

use crate::arch::narrow::Scalar;
use crate::arch::words::WordSum;
use crate::arch::{Aligned, Arithmetic, Isa, LANES, Lanes, MAX_TERMS};

// A digit of a sum of products of words takes at most three parts, each below 2⁵², from every product.
const _: () = assert!((3 * MAX_TERMS as u128) << 52 <= 1 << 64);

#[derive(Clone, Copy, Debug)]
pub(crate) struct Avx512(());

/// `low + high·2⁵²`. Each term adds less than 2⁵² to either part, so neither reaches 2⁶³.
#[derive(Clone, Copy)]
pub(crate) struct Sum {
    low: __m512i,
    high: __m512i,
}

#[derive(Clone, Copy)]
pub(crate) struct Moduli {
    moduli: __m512i,
    reciprocals: __m512d,
}

impl Avx512 {
    pub(crate) fn detect() -> Option<Self> {
        let found = is_x86_feature_detected!("avx512f")
            && is_x86_feature_detected!("avx512dq")
            && is_x86_feature_detected!("avx512bw")
            && is_x86_feature_detected!("avx512vl")
            && is_x86_feature_detected!("avx512ifma");
        found.then_some(Self(()))
    }

    methods! {
        /// The residues of numbers that are smaller than the moduli in absolute value.
        fn lift(self, x: __m512i, m: &Moduli) -> __m512i {
            _mm512_min_epu64(x, _mm512_add_epi64(x, m.moduli))
        }

        /// `x` less the multiples of the moduli that are nearest to `estimate`, modulo 2⁶⁴.
        fn remainder(self, x: __m512i, estimate: __m512d, m: &Moduli) -> __m512i {
            // The host may have set another rounding mode.
            const NEAREST: i32 = _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC;
            let quotient = _mm512_cvt_roundpd_epi64::<NEAREST>(_mm512_mul_pd(estimate, m.reciprocals));
            _mm512_sub_epi64(x, _mm512_mullo_epi64(quotient, m.moduli))
        }

        /// The sum of at most [`MAX_TERMS`] products of words, as three uncarried digits in base 2⁵².
        ///
        /// IFMA reads only the low 52 bits of a factor, so a word serves as its own low digit. The product
        /// of two high digits has 24 bits, and no high part.
        fn dot_digits(self, x: &[[u64; LANES]], y: &[[u64; LANES]]) -> [u64; 3] {
            let zero = self.splat(0);
            let ([mut lows, mut left, mut right], mut highs) = ([self.sum(zero); 3], zero);
            for (x, y) in x.iter().zip(y) {
                let (x, y) = (self.load(x), self.load(y));
                let (x_high, y_high) = (_mm512_srli_epi64::<52>(x), _mm512_srli_epi64::<52>(y));
                lows = self.mul_add(lows, x, y);
                left = self.mul_add(left, x_high, y);
                right = self.mul_add(right, x, y_high);
                highs = _mm512_madd52lo_epu64(highs, x_high, y_high);
            }
            [
                _mm512_reduce_add_epi64(lows.low) as u64,
                _mm512_reduce_add_epi64(self.plus(lows.high, self.plus(left.low, right.low))) as u64,
                _mm512_reduce_add_epi64(self.plus(highs, self.plus(left.high, right.high))) as u64,
            ]
        }
    }
}

impl Arithmetic for Avx512 {
    type Lane = u64;
    type Vector = __m512i;
    type Sum = Sum;
    type Moduli = Moduli;

    const MANY_REGISTERS: bool = true;

    methods! {
        fn moduli(self, moduli: &[u64; LANES]) -> Moduli {
            let moduli = self.load(moduli);
            Moduli { moduli, reciprocals: _mm512_div_pd(_mm512_set1_pd(1.0), _mm512_cvtepi64_pd(moduli)) }
        }

        fn load(self, x: &[u64; LANES]) -> __m512i {
            transmute::<[u64; LANES], __m512i>(*x)
        }

        fn splat(self, x: u64) -> __m512i {
            _mm512_set1_epi64(x as i64)
        }

        fn store(self, x: __m512i) -> Lanes {
            Aligned(transmute::<__m512i, [u64; LANES]>(x))
        }

        fn add(self, a: __m512i, b: __m512i, m: &Moduli) -> __m512i {
            self.sub(self.plus(a, b), m.moduli, m)
        }

        fn sub(self, a: __m512i, b: __m512i, m: &Moduli) -> __m512i {
            self.lift(_mm512_sub_epi64(a, b), m)
        }

        // As in `Zmod::mul`, the quotient is off by less than 3/8 before it is rounded.
        fn mul(self, a: __m512i, b: __m512i, m: &Moduli) -> __m512i {
            let estimate = _mm512_mul_pd(_mm512_cvtepi64_pd(a), _mm512_cvtepi64_pd(b));
            self.lift(self.remainder(_mm512_mullo_epi64(a, b), estimate, m), m)
        }

        fn plus(self, a: __m512i, b: __m512i) -> __m512i {
            _mm512_add_epi64(a, b)
        }

        fn sum(self, x: __m512i) -> Sum {
            Sum { low: x, high: _mm512_setzero_si512() }
        }

        fn mul_add(self, sum: Sum, a: __m512i, b: __m512i) -> Sum {
            Sum { low: _mm512_madd52lo_epu64(sum.low, a, b), high: _mm512_madd52hi_epu64(sum.high, a, b) }
        }

        // As in `Zmod::reduce`, the first quotient leaves less than 2⁶², and the second is right.
        fn reduce(self, sum: Sum, m: &Moduli) -> __m512i {
            let (low, high) = (_mm512_cvtepi64_pd(sum.low), _mm512_cvtepi64_pd(sum.high));
            let estimate = _mm512_fmadd_pd(high, _mm512_set1_pd((1u64 << 52) as f64), low);
            let rough = self.remainder(_mm512_add_epi64(sum.low, _mm512_slli_epi64::<52>(sum.high)), estimate, m);
            self.lift(self.remainder(rough, _mm512_cvtepi64_pd(rough), m), m)
        }

        fn widen(self, sum: Sum) -> [u128; LANES] {
            let (low, high) = (self.store(sum.low), self.store(sum.high));
            std::array::from_fn(|lane| u128::from(low[lane]) + (u128::from(high[lane]) << 52))
        }

        fn prefetch(self, x: &[u64; LANES]) -> () {
            _mm_prefetch::<_MM_HINT_T0>(x.as_ptr().cast());
        }
    }
}

impl Isa for Avx512 {
    /// Not used: `dispatch!` gives narrow residues to AVX2.
    type Narrow = Scalar;
    type Floats = __m512d;

    #[inline]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        #[target_feature(enable = "avx512f,avx512dq,avx512bw,avx512vl,avx512ifma")]
        fn enabled<R>(work: impl FnOnce() -> R) -> R {
            work()
        }
        // SAFETY: `detect` found each of these features.
        unsafe { enabled(work) }
    }

    #[inline(always)]
    fn dot_words(self, x: &[u64], y: &[u64], bound: u128) -> WordSum {
        let ((x, x_rest), (y, y_rest)) = (x.as_chunks(), y.as_chunks());
        let mut sum = WordSum::scalar_dot(x_rest, y_rest, bound);
        for (x, y) in x.chunks(MAX_TERMS / LANES).zip(y.chunks(MAX_TERMS / LANES)) {
            let [low, middle, high] = self.dot_digits(x, y);
            sum.add(u128::from(low) + (u128::from(middle) << 52));
            sum.add(u128::from(high) << 104);
            sum.carries += high >> (u128::BITS - 104);
        }
        sum
    }

    methods! {
        fn narrow(self) -> Scalar {
            Scalar
        }

        fn load_floats(self, x: &[f64; LANES]) -> __m512d {
            transmute::<[f64; LANES], __m512d>(*x)
        }

        fn store_floats(self, x: __m512d) -> [f64; LANES] {
            transmute::<__m512d, [f64; LANES]>(x)
        }

        fn mul_add_floats(self, sum: __m512d, a: f64, b: __m512d) -> __m512d {
            _mm512_fmadd_pd(_mm512_set1_pd(a), b, sum)
        }
    }
}
