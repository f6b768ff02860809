//! Inner loops.

use std::fmt;

/// An instruction set for the inner loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Default)]
#[non_exhaustive]
pub enum Simd {
    /// Plain Rust, for every processor.
    #[default]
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

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Kernel(Simd);

impl Kernel {
    pub(crate) fn new(simd: Simd) -> Option<Self> {
        (simd == Simd::Portable).then_some(Self(simd))
    }

    pub(crate) fn available() -> impl Iterator<Item = Self> {
        [Simd::Avx512, Simd::Avx2, Simd::Portable].into_iter().filter_map(Self::new)
    }
}
