//! Products of big integers on the vector kernels.

use crate::arch::{Arithmetic, Kernel, LANES, Lane, MAX_MODULUS, MAX_TERMS, Simd, dispatch};
use crate::number::limbs::{self, from_words};
use crate::number::{IBig, UBig, bits};
use crate::tuning::{self, SCHOOLBOOK_BITS, VECTOR_PRODUCT_BITS};

/// The bit length of a limb in narrow lanes, and in wide ones.
const NARROW_BITS: usize = 27;
const WIDE_BITS: usize = MAX_MODULUS.ilog2() as usize;
/// The most columns of the product that are summed together.
const BLOCK: usize = 4 * LANES;

// A column has a term for each limb of the shorter factor. In narrow lanes their sum must fit a word.
const _: () = assert!(SCHOOLBOOK_BITS / WIDE_BITS + 2 <= MAX_TERMS);
const _: () = assert!(SCHOOLBOOK_BITS / NARROW_BITS + 2 <= 1 << (64 - 2 * NARROW_BITS));

/// The time of [`mul`] on two numbers of this bit length, in nanoseconds.
pub(crate) fn mul_cost(bits: usize, kernel: Kernel) -> f64 {
    if pays(bits, kernel) {
        kernel.costs(kernel.simd() != Simd::Avx512).vector_product(bits)
    } else {
        tuning::big_product(bits)
    }
}

fn pays(fewer_bits: usize, kernel: Kernel) -> bool {
    VECTOR_PRODUCT_BITS.contains(&fewer_bits) && matches!(kernel.simd(), Simd::Avx2 | Simd::Avx512)
}

pub(crate) fn mul(a: &IBig, b: &IBig, kernel: Kernel) -> IBig {
    let (short, long) = if bits(a) < bits(b) { (a, b) } else { (b, a) };
    if !pays(bits(short), kernel) {
        return a * b;
    }
    if bits(short) <= SCHOOLBOOK_BITS {
        let product = match kernel.simd() {
            Simd::Avx512 => dispatch!(kernel, isa => schoolbook::<_, _, WIDE_BITS>(isa, short, long)),
            _ => dispatch!(kernel, isa: u32 => schoolbook::<_, _, NARROW_BITS>(isa, short, long)),
        };
        return IBig::from_parts(a.sign() * b.sign(), product);
    }
    let half = (bits(long) / 2).next_multiple_of(64);
    let split = |x: &IBig| {
        let (sign, magnitude) = x.clone().into_parts();
        <[UBig; 2]>::from(magnitude.split_bits(half)).map(|part| IBig::from_parts(sign, part))
    };
    let ([a0, a1], [b0, b1]) = (split(short), split(long));
    let (low, high) = (mul(&a0, &b0, kernel), mul(&a1, &b1, kernel));
    let middle = mul(&(a0 + a1), &(b0 + b1), kernel) - &low - &high;
    (((high << half) + middle) << half) + low
}

/// |`short`·`long`|, a block of columns at a time.
#[inline(always)]
fn schoolbook<L: Lane, I: Arithmetic<Lane = L>, const LIMB_BITS: usize>(
    isa: I,
    short: &IBig,
    long: &IBig,
) -> UBig {
    let (mut a, mut b) = (Vec::new(), vec![0; BLOCK]);
    limbs::split::<LIMB_BITS>(short, &mut a);
    limbs::split::<LIMB_BITS>(long, &mut b);
    // The zeros on both sides let a block hang over either end.
    let len = b.len() - BLOCK;
    b.resize(len + 2 * BLOCK, 0);
    let [a, b] = [a, b].map(|limbs| Vec::from_iter(limbs.into_iter().map(L::of)));
    let mut words = Vec::with_capacity(a.len() + len + BLOCK);
    let (mut carry, mut pending, mut pending_bits) = (0u128, 0u128, 0);
    for start in (0..a.len() + len).step_by(BLOCK) {
        let terms = (start + 1).saturating_sub(len)..a.len().min(start + BLOCK);
        let mut sums = [isa.sum(isa.splat(0)); BLOCK / LANES];
        for (index, &limb) in terms.clone().zip(&a[terms]) {
            let window = b[BLOCK + start - index..][..BLOCK].as_chunks().0;
            for (sum, vector) in sums.iter_mut().zip(window) {
                *sum = isa.scale_add(*sum, limb, isa.load(vector));
            }
        }
        for sum in sums {
            for column in isa.widen(sum) {
                carry += column;
                pending |= (carry % (1 << LIMB_BITS)) << (pending_bits % 64);
                (carry, pending_bits) = (carry >> LIMB_BITS, pending_bits + LIMB_BITS);
                if pending_bits >= 64 {
                    words.push(pending as u64);
                    (pending, pending_bits) = (pending >> 64, pending_bits - 64);
                }
            }
        }
    }
    words.push(pending as u64);
    from_words(&words)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::number::Random;

    #[test]
    fn products_agree_with_plain_ones_across_each_cutoff() {
        let lengths = [
            0,
            VECTOR_PRODUCT_BITS.start - 1,
            VECTOR_PRODUCT_BITS.start,
            3200,
            5001,
            SCHOOLBOOK_BITS,
            SCHOOLBOOK_BITS + 1,
            110_000,
        ];
        let mut random = Random::new(11);
        for (left, right) in lengths.into_iter().flat_map(|left| lengths.map(|right| (left, right))) {
            let ones = |bits: usize| (IBig::ONE << bits) - 1u8;
            let mixed = ones(right) / (random.word() | 1) * (random.signed(1) | 1);
            for (kernel, b) in
                Kernel::available().flat_map(|kernel| [(kernel, ones(right)), (kernel, mixed.clone())])
            {
                assert_eq!(mul(&-ones(left), &b, kernel), -ones(left) * &b);
            }
        }
    }
}
