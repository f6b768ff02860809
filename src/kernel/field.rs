//! The field that factoring and solving are written over.

use std::fmt::Debug;
use std::marker::PhantomData;

use super::{Left, Panels, Strip, WIDTH, matmul, residue};
use crate::arch::{Kernel, Lane, Zmod, dispatch};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::matrix::Integers;
use crate::tuning::{self, Costs};

/// How a residue is stored. Each has one spelling, and the default is zero.
pub(crate) trait Residue: Copy + Debug + Default + PartialEq + Send + Sync + 'static {
    #[inline]
    fn is_zero(&self) -> bool {
        *self == Self::default()
    }
}

impl<T: Copy + Debug + Default + PartialEq + Send + Sync + 'static> Residue for T {}

/// The integers modulo a prime. The modulus may also be composite: an algorithm then pivots on units, and
/// says what it does when there is none.
pub(crate) trait Field: Copy + Send + Sync + 'static {
    type Residue: Residue;

    fn one(self) -> Self::Residue;
    fn add(self, x: Self::Residue, y: Self::Residue) -> Self::Residue;
    fn neg(self, x: Self::Residue) -> Self::Residue;
    fn mul(self, x: Self::Residue, y: Self::Residue) -> Self::Residue;
    /// The inverse of a unit.
    fn inverse(self, x: Self::Residue) -> Option<Self::Residue>;

    /// `out += left·right`, where `out` and `right` are parts of panels. The rows of `out` and of `right`
    /// say how much of `left` is read.
    fn add_product(
        self,
        out: &mut [Strip<Self::Residue>],
        left: Left<'_, Self::Residue>,
        right: &[Strip<Self::Residue>],
    );

    fn costs(self) -> &'static Costs;

    /// `out += left·right`, for whole matrices.
    fn matmul_add(self, out: &mut Panels<Self::Residue>, [left, right]: [&Panels<Self::Residue>; 2]) {
        assert_eq!([left.nrows(), left.ncols(), right.ncols()], [out.nrows(), right.nrows(), out.ncols()]);
        let cost = self.costs().matmul(left.nrows(), right.nrows(), right.ncols());
        parallel::for_each(cost, out.panels_mut().zip(right.panels()), |(out, right)| {
            self.add_product(out, left.as_left(), right);
        });
    }

    fn matmul(
        self,
        left: &Panels<Self::Residue>,
        right: &Panels<Self::Residue>,
    ) -> Result<Panels<Self::Residue>> {
        let mut out = Panels::zeros(left.nrows(), right.ncols())?;
        self.matmul_add(&mut out, [left, right]);
        Ok(out)
    }
}

/// Residues that fit the lanes of a vector: the narrow field in `u32`, and the wide one in `u64`.
#[derive(Clone, Copy, Debug)]
pub(crate) struct WordField<L> {
    pub(crate) zmod: Zmod,
    pub(crate) kernel: Kernel,
    lane: PhantomData<L>,
}

impl<L: Lane> WordField<L> {
    pub(crate) fn new(modulus: u64, cx: &Context) -> Self {
        assert!(modulus <= L::MAX_MODULUS, "the modulus does not fit the lanes");
        Self { zmod: Zmod::new(modulus), kernel: cx.kernel.for_lane::<L>(), lane: PhantomData }
    }

    #[inline]
    pub(crate) fn modulus(self) -> u64 {
        self.zmod.modulus()
    }

    /// The residues of `a`.
    pub(crate) fn reduce(self, a: &Integers<'_>) -> Result<Panels<L>> {
        let words = match a {
            Integers::Words(words) => &**words,
            Integers::Big(a) => {
                return Panels::from_fn(a.nrows(), a.ncols(), |i, j| {
                    L::of(residue(&a[(i, j)], self.modulus()))
                });
            }
        };
        let mut residues = Panels::zeros(a.nrows(), a.ncols())?;
        let cost = words.as_slice().len() as f64 * tuning::COPY_ENTRY;
        parallel::for_each(cost, residues.panels_mut().enumerate(), |(index, panel)| {
            dispatch!(self.kernel, _isa: L => for (strip, row) in panel.iter_mut().zip(words.rows()) {
                let words = &row[index * WIDTH..];
                if !words.first_chunk().is_some_and(|words| self.lift_signs(words, strip)) {
                    strip.iter_mut().zip(words).for_each(|(out, &x)| *out = L::of(self.zmod.residue(x)));
                }
            });
        });
        Ok(residues)
    }

    /// Adds the modulus to the negative words, and says whether that has reduced them all. It needs only
    /// sign bits, so any instruction set vectorises it.
    #[inline(always)]
    fn lift_signs(self, words: &[i64; WIDTH], out: &mut Strip<L>) -> bool {
        let (modulus, mut outside) = (self.modulus() as i64, 0);
        for col in 0..WIDTH {
            let lifted = words[col] + (words[col] >> 63 & modulus);
            outside |= lifted | (modulus - 1).wrapping_sub(lifted);
            out[col] = L::of(lifted as u64);
        }
        outside >= 0
    }
}

impl<L: Lane> Field for WordField<L> {
    type Residue = L;

    #[inline]
    fn one(self) -> L {
        L::of((self.modulus() > 1).into())
    }

    #[inline]
    fn add(self, x: L, y: L) -> L {
        L::of(self.zmod.add(x.word(), y.word()))
    }

    #[inline]
    fn neg(self, x: L) -> L {
        L::of(self.zmod.neg(x.word()))
    }

    #[inline]
    fn mul(self, x: L, y: L) -> L {
        L::of(self.zmod.mul(x.word(), y.word()))
    }

    fn inverse(self, x: L) -> Option<L> {
        self.zmod.inverse(x.word()).map(L::of)
    }

    #[inline(never)]
    fn add_product(self, out: &mut [Strip<L>], left: Left<'_, L>, right: &[Strip<L>]) {
        dispatch!(self.kernel, isa: L => matmul::add_product(isa, out, left, right, self.zmod));
    }

    fn costs(self) -> &'static Costs {
        self.kernel.costs(L::NARROW)
    }
}
