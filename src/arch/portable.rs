//! Vectors as arrays, in safe Rust, for every processor.

use std::array::from_fn;

use super::narrow::Scalar;
use super::{Aligned, Arithmetic, Isa, LANES, Lanes, Zmod};

/// Wide residues and floats in plain Rust, with `N` for narrow residues.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Portable<N = Scalar>(N);

impl<N: Arithmetic<Lane = u32>> Arithmetic for Portable<N> {
    type Lane = u64;
    type Vector = [u64; LANES];
    type Sum = [u128; LANES];
    type Moduli = [Zmod; LANES];

    #[inline]
    fn moduli(self, moduli: &[u64; LANES]) -> Self::Moduli {
        moduli.map(Zmod::new)
    }

    #[inline]
    fn load(self, x: &[u64; LANES]) -> Self::Vector {
        *x
    }

    #[inline]
    fn splat(self, x: u64) -> Self::Vector {
        [x; LANES]
    }

    #[inline]
    fn store(self, x: Self::Vector) -> Lanes {
        Aligned(x)
    }

    #[inline]
    fn add(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector {
        from_fn(|lane| moduli[lane].add(a[lane], b[lane]))
    }

    #[inline]
    fn sub(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector {
        from_fn(|lane| moduli[lane].sub(a[lane], b[lane]))
    }

    #[inline]
    fn mul(self, a: Self::Vector, b: Self::Vector, moduli: &Self::Moduli) -> Self::Vector {
        from_fn(|lane| moduli[lane].mul(a[lane], b[lane]))
    }

    #[inline(always)]
    fn plus(self, a: Self::Vector, b: Self::Vector) -> Self::Vector {
        from_fn(|lane| a[lane] + b[lane])
    }

    #[inline]
    fn sum(self, x: Self::Vector) -> Self::Sum {
        x.map(u128::from)
    }

    #[inline(always)]
    fn mul_add(self, mut sum: Self::Sum, a: Self::Vector, b: Self::Vector) -> Self::Sum {
        for lane in 0..LANES {
            sum[lane] += u128::from(a[lane]) * u128::from(b[lane]);
        }
        sum
    }

    #[inline]
    fn reduce(self, sum: Self::Sum, moduli: &Self::Moduli) -> Self::Vector {
        from_fn(|lane| moduli[lane].reduce(sum[lane]))
    }

    #[inline]
    fn widen(self, sum: Self::Sum) -> [u128; LANES] {
        sum
    }
}

impl<N: Arithmetic<Lane = u32>> Isa for Portable<N> {
    type Narrow = N;
    type Floats = [f64; LANES];

    #[inline]
    fn enable<R>(self, work: impl FnOnce() -> R) -> R {
        work()
    }

    #[inline(always)]
    fn narrow(self) -> N {
        self.0
    }

    #[inline]
    fn load_floats(self, x: &[f64; LANES]) -> Self::Floats {
        *x
    }

    #[inline]
    fn store_floats(self, x: Self::Floats) -> [f64; LANES] {
        x
    }

    #[inline(always)]
    fn mul_add_floats(self, mut sum: Self::Floats, a: f64, b: Self::Floats) -> Self::Floats {
        for lane in 0..LANES {
            sum[lane] += a * b[lane];
        }
        sum
    }
}
