//! Matrices of Gaussian integers modulo primes.
//!
//! Modulo a prime that is 1 modulo 4, −1 has two square roots ±r. Sending i to either is a homomorphism, so a
//! result u + iv has the images u ± rv, and those give the residues of u and v.

use super::Parts;
use crate::arch::{Arithmetic, LANES, Lane, Zmod, dispatch};
use crate::bound::{hadamard, minor_bits};
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Job};
use crate::error::Result;
use crate::kernel::{Field, Panels, WIDTH, WordField};
use crate::matrix::{Form, Integers, Matrix, Scales};
use crate::number::{IBig, UBig, UnsignedAbs};
use crate::zmod;

/// A function of a square matrix modulo a prime, which is a list of polynomials in its entries.
type Function<L> = fn(Panels<L>, WordField<L>, &Context) -> Result<Vec<L>>;

/// A square matrix of Gaussian integers: its real part above its imaginary part.
pub(super) struct Gaussian(Integers<'static>);

impl Gaussian {
    /// The matrix Z with A = RZC, and the real diagonals R and C.
    pub(super) fn cleared(parts: Parts) -> Result<(Self, Scales)> {
        let order = parts[0].shape().0;
        let [re, im] = match parts {
            [Form::Words(re), Form::Words(im)] => {
                return Ok((Self(Integers::Words(re).stack(&Integers::Words(im))?), Scales::default()));
            }
            parts => parts.map(Form::into_dense),
        };
        let mut values = re?.into_vec();
        values.extend(im?.into_vec());
        let positions = (0..values.len()).map(|index| [index / order % order, index % order]);
        let (integers, scales) = Scales::clear(values, positions, [order; 2])?;
        Ok((Self(Integers::new(Matrix::from_vec(2 * order, order, integers)?)), scales))
    }

    #[inline]
    pub(super) fn det(&self, cx: &Context) -> Result<[IBig; 2]> {
        let (bits, cost) = (hadamard(&self.magnitudes()?), cx.costs().pluq(self.0.ncols()));
        let det = with_lane!(cx, L => {
            self.reconstruct::<L>(1, bits, cost, |a, field, cx| Ok(vec![zmod::det(a, field, cx)?]), cx)?
        });
        Ok(det.into_iter().next().unwrap_or_default())
    }

    #[inline]
    pub(super) fn adjugate(&self, cx: &Context) -> Result<Matrix<[IBig; 2]>> {
        let order = self.0.ncols();
        if order == 0 {
            return Ok(Matrix::default());
        }
        let (bits, cost) = (minor_bits(&self.magnitudes()?, order - 1), cx.costs().inverse(order));
        let entries = with_lane!(cx, L => {
            let adjugate: Function<L> = |a, field, cx| Ok(zmod::adjugate(&a, field, cx)?.matrix.to_vec());
            self.reconstruct(order * order, bits, cost, adjugate, cx)?
        });
        Matrix::from_vec(order, order, entries)
    }

    /// Integers that are at least the magnitudes of the entries, on which alone Hadamard's bounds depend.
    /// For x ≥ y ≥ 0, (x + y/2)² = x² + y² + y(x − 3y/4) ≥ x² + y², and it is at most a quarter more.
    fn magnitudes(&self) -> Result<Integers<'static>> {
        let order = self.0.ncols();
        let magnitude = |row, col| {
            let [x, y] = [row, order + row].map(|row| self.0.entry(row, col).unsigned_abs());
            let (larger, smaller) = if x < y { (y, x) } else { (x, y) };
            IBig::from(larger + ((smaller + UBig::ONE) >> 1))
        };
        Matrix::from_fn(order, order, magnitude).map(Integers::new)
    }

    /// The `count` values of `function`, whose magnitudes are below 2^`bits`. Each real one takes `cost`.
    fn reconstruct<L: Lane>(
        &self,
        count: usize,
        bits: usize,
        cost: f64,
        function: Function<L>,
        cx: &Context,
    ) -> Result<Vec<[IBig; 2]>> {
        let job = Job::dense::<L>(&self.0, 2 * count, 2.0 * cost, |both, field, cx| {
            let root = L::of(root_of_minus_one(field.zmod));
            let [plus, minus] = images(&both, root, field)?.map(|image| function(image, field, cx));
            // 1/r = −r.
            let half = L::of(field.modulus().div_ceil(2));
            let parts = |(x, y): (L, L)| {
                [field.add(x, y), field.mul(root, field.add(y, field.neg(x)))]
                    .map(|twice| field.mul(twice, half))
            };
            Ok(Some(plus?.into_iter().zip(minus?).flat_map(parts).collect()))
        });
        let mut integers = parallel::enter(job.cost * cx.costs().primes(bits) as f64, || {
            Driver::new(cx).only(|prime| prime % 4 == 1).run(bits, &job)?.integers(
                2 * count,
                &|index| index,
                cx,
            )
        })?;
        Ok(integers.as_chunks_mut().0.iter_mut().map(std::mem::take).collect())
    }
}

/// A square root of −1 modulo a prime p that is 1 modulo 4: the (p − 1)/4th power of any non-square.
fn root_of_minus_one(zmod: Zmod) -> u64 {
    let prime = zmod.modulus();
    let mut powers = (2..prime).map(|base| zmod.pow(base, prime / 4));
    powers.find(|&root| zmod.mul(root, root) == prime - 1).expect("half of the units are not squares")
}

/// A ± `root`·B, from A above B.
fn images<L: Lane>(both: &Panels<L>, root: L, field: WordField<L>) -> Result<[Panels<L>; 2]> {
    let order = both.ncols();
    let [mut plus, mut minus] = [Panels::zeros(order, order)?, Panels::zeros(order, order)?];
    for ((both, plus), minus) in both.panels().zip(plus.panels_mut()).zip(minus.panels_mut()) {
        dispatch!(field.kernel, isa: L => {
            let (moduli, root) = (&isa.moduli(&[field.modulus(); LANES]), isa.splat(root.word()));
            for row in 0..order {
                for part in 0..WIDTH / LANES {
                    let re = isa.load(both[row].vector(part));
                    let im = isa.mul(root, isa.load(both[order + row].vector(part)), moduli);
                    *plus[row].vector_mut(part) = *isa.store(isa.add(re, im, moduli));
                    *minus[row].vector_mut(part) = *isa.store(isa.sub(re, im, moduli));
                }
            }
        });
    }
    Ok([plus, minus])
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_magnitude_is_at_least_the_absolute_value() {
        for (x, y) in (-9i64..10).flat_map(|x| (-9i64..10).map(move |y| (x, y))) {
            let parts = Gaussian(Integers::new(Matrix::from([[IBig::from(x)], [IBig::from(y)]])));
            assert!(parts.magnitudes().unwrap().entry(0, 0).pow(2) >= (x * x + y * y).into(), "{x}, {y}");
        }
    }
}
