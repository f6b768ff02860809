//! Determinants modulo a vector of primes, one prime to a lane.
//!
//! This is Crout's elimination with no division, because an inverse costs as much as a hundred products.
//! Step k finishes column k and row k, scaled by a factor Wₖ. With dₜ the scaled pivots, eₜ = Wₜ·dₜ and
//! Wₖ = e₀⋯eₖ₋₁, the scaled entry is Wₖ·aᵢⱼ − Σₜ (Wₖ/eₜ)·lᵢₜ·uₜⱼ, and the determinant is ∏ dₖ/Wₖ.

use crate::arch::{Arithmetic, LANES, Lane, dispatch};
use crate::context::Context;

/// The determinant of the square matrix `a`, given row after row. It overwrites the matrix.
pub(crate) fn det<L: Lane>(
    a: &mut [L::Lanes],
    order: usize,
    primes: &[u64; LANES],
    cx: &Context,
) -> L::Lanes {
    assert!(a.len() == order * order);
    dispatch!(cx.kernel, isa: L => eliminate(isa, a, order, primes))
}

#[inline(always)]
fn eliminate<L: Lane, I: Arithmetic<Lane = L>>(
    isa: I,
    a: &mut [L::Lanes],
    order: usize,
    primes: &[u64; LANES],
) -> L::Lanes {
    let moduli = &isa.moduli(primes);
    let one = isa.splat(1);
    let (mut numerator, mut denominator, mut scale) = (one, one, one);
    // The weights are −Wₖ/eₜ. A sign is 1, −1, or 0 once its lane has met a column of zeros.
    let (mut weights, mut factors) = (Vec::with_capacity(order), Vec::with_capacity(order));
    let mut signs = isa.store(one);
    for k in 0..order {
        // Column k from the diagonal down, and then row k after the diagonal.
        for (along, across, first) in [(order, 1, k), (1, order, k + 1)] {
            factors.clear();
            for (t, &weight) in weights.iter().enumerate() {
                factors.push(isa.mul(weight, isa.load(&a[t * along + k * across]), moduli));
            }
            factors.push(scale);
            let mut line = first;
            while line < order {
                let strides = (along, across);
                line += match order - line {
                    4.. if const { I::MANY_REGISTERS || L::NARROW } => {
                        combine::<L, I, 4>(isa, &mut a[line * along..], strides, &factors, moduli)
                    }
                    2.. => combine::<L, I, 2>(isa, &mut a[line * along..], strides, &factors, moduli),
                    _ => combine::<L, I, 1>(isa, &mut a[line * along..], strides, &factors, moduli),
                };
            }
            if first == k && a[k * order + k].contains(&L::of(0)) {
                find_pivots::<L>(a, order, k, &mut signs, primes);
            }
        }
        let pivot = isa.load(&a[k * order + k]);
        let growth = isa.mul(scale, pivot, moduli);
        for weight in &mut weights {
            *weight = isa.mul(*weight, growth, moduli);
        }
        weights.push(isa.neg(scale, moduli));
        numerator = isa.mul(numerator, pivot, moduli);
        denominator = isa.mul(denominator, scale, moduli);
        scale = isa.mul(scale, growth, moduli);
    }
    let signed = isa.mul(numerator, isa.load(&signs), moduli);
    isa.store(isa.mul(signed, isa.invert(denominator, primes), moduli))
}

/// Takes the dot products of the starts of `COUNT` lines with `factors`, and puts each in place of its
/// last term. Lines are `along` apart, and their entries `across`.
#[inline(always)]
fn combine<L: Lane, I: Arithmetic<Lane = L>, const COUNT: usize>(
    isa: I,
    a: &mut [L::Lanes],
    (along, across): (usize, usize),
    factors: &[I::Vector],
    moduli: &I::Moduli,
) -> usize {
    let mut sums = [isa.zero(); COUNT];
    for (t, &factor) in factors.iter().enumerate() {
        if t > 0 && t % L::TERMS == 0 {
            for sum in &mut sums {
                *sum = isa.fold(*sum, moduli);
            }
        }
        let entries = &a[t * across..][..=(COUNT - 1) * along];
        for (line, sum) in sums.iter_mut().enumerate() {
            *sum = isa.mul_add(*sum, factor, isa.load(&entries[line * along]));
        }
    }
    for (line, sum) in sums.into_iter().enumerate() {
        a[line * along + (factors.len() - 1) * across] = isa.store(isa.reduce(sum, moduli));
    }
    COUNT
}

/// Swaps rows in each lane whose pivot is zero. A lane with no pivot goes on with a 1, and a sign of 0.
#[cold]
fn find_pivots<L: Lane>(
    a: &mut [L::Lanes],
    order: usize,
    k: usize,
    signs: &mut L::Lanes,
    primes: &[u64; LANES],
) {
    for lane in 0..LANES {
        match (k..order).find(|row| a[row * order + k][lane].word() != 0) {
            Some(row) if row == k => {}
            Some(row) => {
                let (upper, lower) = a.split_at_mut(row * order);
                for (x, y) in upper[k * order..][..order].iter_mut().zip(lower) {
                    std::mem::swap(&mut x[lane], &mut y[lane]);
                }
                signs[lane] = L::of((primes[lane] - signs[lane].word()) % primes[lane]);
            }
            None => (a[k * order + k][lane], signs[lane]) = (L::of(1), L::of(0)),
        }
    }
}
