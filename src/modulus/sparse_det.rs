//! The determinant of a sparse matrix modulo a number past the kernels, without its exact value.

use super::{reduce, routes};
use crate::arch::MAX_MODULUS;
use crate::context::Context;
use crate::crt::MAX_BITS;
use crate::error::Result;
use crate::matrix::{Form, SparseMatrix};
use crate::memory;
use crate::number::gcd::gcd;
use crate::number::{BitTest, Rational, UBig, bits, sum_bits};
use crate::sparse::{Elimination, is_sparse};
use crate::tuning::{SOLVER_DENSITY, TREE_ENTRIES};
use crate::zmod::ring::{BigRing, Ring};

/// Whether the exact value has too many bits, or takes so many primes that one update in the ring is faster
/// than one for each. That of a tree takes none.
pub(super) fn pays(modulus: &UBig, a: &SparseMatrix<Rational>, cx: &Context) -> bool {
    if *modulus <= MAX_MODULUS.into() || !is_sparse(a) {
        return false;
    }
    let length = |x: &Rational| if x.denominator().is_one() { bits(x.numerator()) } else { usize::MAX };
    let row = |row: &[(usize, usize, Rational)]| {
        row.iter().map(|(_, _, x)| length(x)).fold(0, usize::max).min(modulus.bit_len())
            + sum_bits(row.len())
            + 1
    };
    let exact = a.rows().map(row).fold(0, usize::saturating_add);
    let by_primes = cx.costs().primes(exact) as f64 * cx.costs().lane;
    exact >= MAX_BITS
        || a.triples().len() / TREE_ENTRIES > a.nrows()
            && by_primes > 2.0 * BigRing::new(modulus.clone()).cost()
}

/// Eliminates on units, until the matrix fills in or they run out. Then an entry splits the modulus into
/// coprime parts, or every prime of the modulus divides every entry, and so the determinant once for each row.
pub(super) fn det(modulus: &UBig, a: &SparseMatrix<Rational>, cx: &Context) -> Result<UBig> {
    let (ring, order) = (&BigRing::new(modulus.clone()), a.nrows());
    memory::ensure(a.triples().len(), 2 * ring.residue_size())?;
    let entries =
        Vec::from_iter(reduce::sparse(ring, a)?.triples().map(|(row, col, x)| (row, col, x.clone())));
    if entries.len() < order {
        return Ok(UBig::ZERO);
    }
    let mut elimination = Elimination::new(order, entries, ring)?;
    let filled = elimination.run_to_density((order, order), SOLVER_DENSITY, cx)?;
    if elimination.has_zero_row() {
        return Ok(UBig::ZERO);
    }
    let (factor, residues) = (elimination.signed_pivots(), elimination.sparse_rest()?);
    drop(elimination);
    let rest = residues.with_values(residues.triples().map(|(_, _, x)| Rational::from(x.clone())));
    let parts = || residues.triples().find_map(|(_, _, x)| split(modulus, x));
    let rest = match (!filled).then(parts) {
        Some(Some([first, second])) => {
            let (low, high, other) =
                (det(&first, &rest, cx)?, det(&second, &rest, cx)?, BigRing::new(second));
            let inverse = other.inverse(&other.reduce(first.as_ibig())).expect("the parts are coprime");
            other.mul(&other.sub(&high, &other.reduce(low.as_ibig())), &inverse) * first + low
        }
        Some(None) if rest.nrows() >= modulus.bit_len() => UBig::ZERO,
        _ if rest.nrows() == 0 => ring.one(),
        _ => routes::choose(modulus, cx).det(Form::Dense(Form::Sparse(rest).into_dense()?), cx)?,
    };
    Ok(ring.mul(&factor, &rest))
}

/// The part of `modulus` that is coprime to `x`, and the rest, if neither is 1.
fn split(modulus: &UBig, x: &UBig) -> Option<[UBig; 2]> {
    let (mut part, mut common) = (modulus.clone(), gcd(modulus, x));
    while !common.is_one() {
        part /= &common;
        common = gcd(&part, &common.sqr());
    }
    (!part.is_one() && part != *modulus).then(|| [modulus / &part, part])
}
