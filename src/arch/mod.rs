//! Vector arithmetic for each instruction set, behind one safe trait, and huge pages. The only `unsafe` is here.
//!
//! An inner loop is written once, as an `#[inline(always)]` function over an [`Isa`] or an [`Arithmetic`], and is entered
//! through [`dispatch!`]. Whatever is not inlined into that call, closures included, is compiled without
//! the instruction set: still correct, but many times slower.

#[macro_use]
mod macros;

pub(crate) mod halfwords;
mod isa;
mod lane;
mod narrow;
#[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
#[allow(unsafe_code)]
mod neon;
pub(crate) mod pages;
mod portable;
#[cfg(test)]
mod tests;
mod words;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;
mod zmod;

use std::fmt;

use portable::Portable;

pub(crate) use isa::{Arithmetic, Isa};
pub(crate) use lane::{Aligned, LANES, Lane, Lanes, MAX_TERMS};
pub(crate) use narrow::{FEWEST_TERMS, Scalar, fold_word};
pub(crate) use words::WordSum;
pub(crate) use zmod::{MAX_MODULUS, Zmod};

use crate::tuning::{self, Costs};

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
    /// NEON, on 64-bit Arm.
    Neon,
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
            Self::Neon => "neon",
        })
    }
}

/// An instruction set that this processor is known to have.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Kernel {
    Portable(Portable),
    #[cfg(target_arch = "x86_64")]
    Avx2(x86::Avx2),
    #[cfg(target_arch = "x86_64")]
    Avx512(x86::Avx512),
    #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
    Neon(Portable<neon::Neon>),
}

/// `dispatch!(kernel, isa => body)` evaluates `body` compiled for the kernel's instruction set. In
/// `dispatch!(kernel, isa: L => body)`, `isa` is that set's [`Arithmetic`] for the [`Lane`] type `L`.
macro_rules! dispatch {
    ($kernel:expr, $isa:ident => $body:expr) => {
        $crate::arch::dispatch!(@match $kernel, true, $isa => $body)
    };
    ($kernel:expr, $isa:ident: $lane:ty => $body:expr) => {
        $crate::arch::dispatch!(@match $kernel.for_lane::<$lane>(), !<$lane>::NARROW, $isa => {
            let $isa = <$lane>::arithmetic($isa);
            $body
        })
    };
    (@match $kernel:expr, $with_avx512:expr, $isa:ident => $body:expr) => {
        match $kernel {
            $crate::arch::Kernel::Portable($isa) => $crate::arch::dispatch!(@enable $isa, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::arch::Kernel::Avx2($isa) => $crate::arch::dispatch!(@enable $isa, $body),
            #[cfg(target_arch = "x86_64")]
            $crate::arch::Kernel::Avx512($isa) => match const { $with_avx512 } {
                true => $crate::arch::dispatch!(@enable $isa, $body),
                false => unreachable!("narrow residues go to AVX2"),
            },
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            $crate::arch::Kernel::Neon($isa) => $crate::arch::dispatch!(@enable $isa, $body),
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
            Simd::Portable => Some(Self::Portable(Portable::default())),
            #[cfg(target_arch = "x86_64")]
            Simd::Avx2 => x86::Avx2::detect().map(Self::Avx2),
            #[cfg(target_arch = "x86_64")]
            Simd::Avx512 => x86::Avx512::detect().map(Self::Avx512),
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            Simd::Neon => Some(Self::Neon(Portable::default())),
            _ => None,
        }
    }

    /// The kernels of this processor, the fastest first.
    pub(crate) fn available() -> impl Iterator<Item = Self> {
        [Simd::Avx512, Simd::Avx2, Simd::Neon, Simd::Portable].into_iter().filter_map(Self::new)
    }

    pub(crate) fn simd(self) -> Simd {
        match self {
            Self::Portable(_) => Simd::Portable,
            #[cfg(target_arch = "x86_64")]
            Self::Avx2(_) => Simd::Avx2,
            #[cfg(target_arch = "x86_64")]
            Self::Avx512(_) => Simd::Avx512,
            #[cfg(all(target_arch = "aarch64", target_endian = "little", target_feature = "neon"))]
            Self::Neon(_) => Simd::Neon,
        }
    }

    /// The same kernel, or AVX2 in place of AVX-512.
    #[inline]
    pub(crate) fn without_avx512(self) -> Self {
        match self.simd() {
            Simd::Avx512 => Self::new(Simd::Avx2).unwrap_or(Self::Portable(Portable::default())),
            _ => self,
        }
    }

    /// The kernel that does this one's work on `L`.
    #[inline]
    pub(crate) fn for_lane<L: Lane>(self) -> Self {
        if L::NARROW { self.without_avx512() } else { self }
    }

    /// The cost model for residues that are narrow, or wide.
    #[inline]
    pub(crate) fn costs(self, narrow: bool) -> &'static Costs {
        match (self.simd(), narrow) {
            (Simd::Avx512, false) => &tuning::IFMA_WIDE,
            (Simd::Avx2, false) => &tuning::AVX2_WIDE,
            (_, false) => &tuning::PORTABLE_WIDE,
            (Simd::Portable, true) => &tuning::PORTABLE_NARROW,
            (_, true) => &tuning::VECTOR_NARROW,
        }
    }

    /// The time of one product of wide residues in a long sum, in nanoseconds.
    pub(crate) fn product_cost(self) -> f64 {
        self.costs(false).product
    }
}

impl Default for Kernel {
    fn default() -> Self {
        Self::available().next().unwrap_or(Self::Portable(Portable::default()))
    }
}
