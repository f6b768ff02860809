//! Polynomial entries: the choice among three ways to the determinant.

mod costs;
mod expansion;
mod grid;
mod indexed;
mod interpolation;
mod pencil;
#[cfg(test)]
mod tests;

use dashu_int::ops::RemEuclid;
use num_bigint::BigUint;

use crate::arch::{Lane, MAX_MODULUS};
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Job, check_bits};
use crate::error::{Error, Result};
use crate::kernel::{Panels, WordField};
use crate::matrix::{Form, Integers, Matrix, Scales};
use crate::memory;
use crate::modulus::{Modulus, Residue};
use crate::number::convert::from_biguint;
use crate::number::{BitTest, IBig, Polynomial, Rational, bits};
use grid::Grid;
use indexed::{Indexed, Powers};

/// The most terms that the bound on an answer may have, or that on all the minors of one order.
const MAX_TERMS: usize = 4_000_000;
/// About what the grid and the values modulo one prime take for each point, in bytes.
const POINT_BYTES: usize = 96;

/// The determinant of a matrix of polynomials, expanded.
///
/// It evaluates and interpolates modulo primes, up to proved bounds on the degrees and the coefficients; a
/// linear pencil takes one characteristic polynomial for each prime. For many variables or sparse high powers
/// it expands by minors. An estimate of their times chooses among these.
///
/// ```
/// use exact_det::{Matrix, Polynomial, symbolic_det};
///
/// let x = Polynomial::from_terms([(1, [("x", 1)])])?;
/// let a = Matrix::from([[x.clone(), 2.into()], [3.into(), x]]);
/// assert_eq!(symbolic_det(&a)?.to_string(), "x^2 - 6");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Error::TooLarge`], at once, if the bounds allow more than 4 million terms or a degree of 2³²; and those
/// of [`det`](crate::det).
#[inline]
pub fn symbolic_det(matrix: &Matrix<Polynomial>) -> Result<Polynomial> {
    let (a, (positions, values)) = (Indexed::new(matrix)?, coefficients(matrix));
    let (integers, scales) = Scales::clear(values, positions.into_iter(), [a.order; 2])?;
    let scale = scales.scale_det(IBig::ONE);
    let growth = bits(scale.numerator()) + scale.denominator().bit_len();
    a.polynomial(det(&a, &integers, None, &Context::current())?, growth, &|x| &scale * x)
}

impl<R: Residue> Modulus<R> {
    /// The [determinant of a matrix of polynomials](symbolic_det), with coefficients in `0..m`.
    ///
    /// A prime below 2⁵⁰ that exceeds the degrees is used directly. For any other modulus it finds the exact
    /// determinant of the residues, and reduces it.
    pub fn symbolic_det(&self, matrix: &Matrix<Polynomial>) -> Result<Polynomial> {
        let (a, (positions, values)) = (Indexed::new(matrix)?, coefficients(matrix));
        let lifted = self.lift(Form::Dense(Matrix::from_rows([values])?)).map_err(|error| match error {
            Error::DenominatorNotUnit { col: index, .. } => {
                Error::DenominatorNotUnit { row: positions[index][0], col: positions[index][1] }
            }
            other => other,
        })?;
        let integers = lifted.into_dense()?.map(|x| x.numerator().clone()).into_vec();
        // A rank is given only modulo a prime, and one below 2⁵⁰ is proved to be one.
        let is_prime = || self.rank(&Matrix::<i64>::default()).is_ok();
        let (value, cx) = (self.value(), Context::current());
        let prime = (value <= BigUint::from(MAX_MODULUS) && is_prime()).then(|| u64::try_from(&value).ok());
        let modulus = IBig::from(from_biguint(&value));
        let terms = det(&a, &integers, prime.flatten(), &cx)?;
        a.polynomial(terms, bits(&modulus), &|x| x.rem_euclid(&modulus).into())
    }
}

/// The position and the coefficient of every term, row after row.
fn coefficients(matrix: &Matrix<Polynomial>) -> (Vec<[usize; 2]>, Vec<Rational>) {
    let entries = matrix.as_slice().iter().enumerate();
    let terms = entries.flat_map(|(index, entry)| entry.terms.iter().map(move |(_, x)| (index, x.clone())));
    terms.map(|(index, x)| ([index / matrix.ncols(), index % matrix.ncols()], x)).unzip()
}

/// The terms of the determinant, in descending order. If a `prime` is given, they need only be right modulo it.
#[inline]
fn det(a: &Indexed, coefficients: &[IBig], prime: Option<u64>, cx: &Context) -> Result<Vec<(Powers, IBig)>> {
    if a.has_zero_line() {
        return Ok(Vec::new());
    }
    let (bits, costs, points) = (a.coefficient_bits(coefficients)?, cx.costs(), Grid::count(a));
    check_bits(bits)?;
    let prime = prime.filter(|&prime| a.degrees.iter().all(|&degree| u64::from(degree) < prime));
    let primes = if prime.is_some() { 1 } else { costs.primes(bits) };
    let by_primes = points.map_or(f64::INFINITY, |points| {
        primes as f64 * costs::image(a, points, costs).0 + points as f64 * costs.crt_entry(primes)
    });
    if let Some(terms) = expansion::estimate(a, points, by_primes / costs::term_product(a, bits), cx)? {
        return expansion::det(a, coefficients, terms, bits, cx);
    }
    let points = points.ok_or(Error::TooLarge {
        what: "the possible number of terms in the determinant",
        limit: MAX_TERMS as u64,
    })?;
    memory::ensure(points, POINT_BYTES)?;
    parallel::enter(by_primes, || {
        by_images(a, coefficients, prime.ok_or(bits), costs::image(a, points, costs), cx)
    })
}

/// The same from the image modulo one prime, or else from enough for coefficients of so many bits.
#[inline]
fn by_images(
    a: &Indexed,
    coefficients: &[IBig],
    prime_or_bits: Result<u64, usize>,
    (cost, as_pencil): (f64, bool),
    cx: &Context,
) -> Result<Vec<(Powers, IBig)>> {
    let row = Integers::new(Matrix::from_vec(1, coefficients.len(), coefficients.to_vec())?);
    let method = Method { a, grid: &Grid::new(a)?, as_pencil };
    let count = method.grid.len();
    let integers = match prime_or_bits {
        Ok(prime) => {
            let field = WordField::<u64>::new(prime, cx);
            let image = method.image(field.reduce(&row)?, field, cx)?.expect("the prime exceeds the degrees");
            Vec::from_iter(image.into_iter().map(IBig::from))
        }
        Err(bits) => {
            let job = with_lane!(cx, L => {
                Job::dense::<L>(&row, count, cost, |row, field, cx| method.image(row, field, cx))
            });
            Driver::new(cx).run(bits, &job)?.integers(count, &|index| index, cx)?
        }
    };
    let term_bytes = size_of::<(Powers, IBig)>() + size_of::<(usize, u32)>() * a.most_powers();
    memory::ensure(integers.iter().filter(|x| !x.is_zero()).count(), 2 * term_bytes)?;
    let terms = integers.into_iter().enumerate().rev().filter(|(_, x)| !x.is_zero());
    Ok(terms.map(|(index, x)| (method.grid.powers(index), x)).collect())
}

struct Method<'a> {
    a: &'a Indexed,
    grid: &'a Grid,
    as_pencil: bool,
}

impl Method<'_> {
    /// The coefficient of each monomial of the grid. A prime is unlucky if it has too few points for a degree.
    fn image<L: Lane>(&self, row: Panels<L>, field: WordField<L>, cx: &Context) -> Result<Option<Vec<L>>> {
        if self.a.degrees.iter().any(|&degree| u64::from(degree) >= field.modulus()) {
            Ok(None)
        } else if self.as_pencil {
            pencil::det(self.a, &row.to_vec(), field, cx).map(Some)
        } else {
            interpolation::det(self.a, self.grid, &row.to_vec(), field, cx).map(Some)
        }
    }
}
