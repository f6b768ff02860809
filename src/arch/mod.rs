//! Vector arithmetic for each instruction set, behind one safe trait, and huge pages. The only `unsafe` is here.
//!
//! An inner loop is written once, as an `#[inline(always)]` function over an [`Isa`], and is entered
//! through [`dispatch!`]. Whatever is not inlined into that call, closures included, is compiled without
//! the instruction set: still correct, but many times slower.

#[cfg(all(target_arch = "x86_64", not(exact_det_portable)))]
#[allow(unsafe_code)]
mod x86;

mod isa;
pub(crate) mod pages;
mod portable;
#[cfg(test)]
mod tests;
mod words;
mod zmod;

use std::fmt;

pub(crate) use isa::{Aligned, Isa, LANES, LIMB_BITS, Lanes, MAX_TERMS};
pub(crate) use words::WordSum;
pub(crate) use zmod::{MAX_MODULUS, Zmod};

/// An instruction set for the inner loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Simd {
    /// Plain Rust, for every processor.
    Portable,
    /// AVX2 with FMA.
    Avx2,
    /// AVX-512 with IFMA.
    Avx512,
}

impl Simd {
    /// Whether this processor has the instruction set.
    pub fn is_supported(self) -> bool {
        Kernel::new(self).is_some()
    }
}

impl fmt::Display for Simd {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Portable => "portable",
            Self::Avx2 => "avx2",
            Self::Avx512 => "avx512",
        })
    }
}

/// An instruction set that this processor is known to have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernel {
    Portable(portable::Portable),
    #[cfg(all(target_arch = "x86_64", not(exact_det_portable)))]
    Avx2(x86::Avx2),
    #[cfg(all(target_arch = "x86_64", not(exact_det_portable)))]
    Avx512(x86::Avx512),
}

/// `dispatch!(kernel, isa => body)` evaluates `body` compiled for the kernel's instruction set.
macro_rules! dispatch {
    ($kernel:expr, $isa:ident => $body:expr) => {
        match $kernel {
            $crate::arch::Kernel::Portable($isa) => $crate::arch::dispatch!(@enable $isa, $body),
            #[cfg(all(target_arch = "x86_64", not(exact_det_portable)))]
            $crate::arch::Kernel::Avx2($isa) => $crate::arch::dispatch!(@enable $isa, $body),
            #[cfg(all(target_arch = "x86_64", not(exact_det_portable)))]
            $crate::arch::Kernel::Avx512($isa) => $crate::arch::dispatch!(@enable $isa, $body),
        }
    };
    (@enable $isa:ident, $body:expr) => {
        $crate::arch::Isa::enable($isa, #[inline(always)] || $body)
    };
}
pub(crate) use dispatch;

impl Kernel {
    pub(crate) fn new(simd: Simd) -> Option<Self> {
        match simd {
            Simd::Portable => Some(Self::Portable(portable::Portable)),
            #[cfg(all(target_arch = "x86_64", not(exact_det_portable)))]
            Simd::Avx2 => x86::Avx2::detect().map(Self::Avx2),
            #[cfg(all(target_arch = "x86_64", not(exact_det_portable)))]
            Simd::Avx512 => x86::Avx512::detect().map(Self::Avx512),
            #[cfg(not(all(target_arch = "x86_64", not(exact_det_portable))))]
            Simd::Avx2 | Simd::Avx512 => None,
        }
    }

    /// The kernels of this processor, the fastest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        [Simd::Avx512, Simd::Avx2, Simd::Portable].into_iter().filter_map(Self::new)
    }

    /// The time of one product of residues in a long sum, in nanoseconds: the unit of the cost models.
    pub(crate) fn product_cost(self) -> f64 {
        fn cost<I: Isa>(_: I) -> f64 {
            I::PRODUCT_COST
        }
        dispatch!(self, isa => cost(isa))
    }
}

impl Default for Kernel {
    fn default() -> Self {
        Self::available().next().unwrap_or(Self::Portable(portable::Portable))
    }
}
