//! The public face of modular arithmetic.

use std::fmt;
use std::marker::PhantomData;
use std::str::FromStr;

use num_bigint::{BigInt, BigUint};

use super::{Residue, parse, prime, reduce, routes};
use crate::algebra::AdjugateMethod;
use crate::context::Context;
use crate::error::{Error, Result, check_count};
use crate::matrix::{Form, Matrix, MatrixLike};
use crate::number::convert::to_biguint;
use crate::number::{Entry, IBig, Rational, UBig};
use crate::zmod::ring::BigRing;

/// A number m ≥ 1, prime or not and however large, and linear algebra modulo it.
///
/// Results lie in `0..m` and have the type `R`: `u64` for a modulus up to 2⁶⁴, or [`BigUint`] for any.
/// The method depends on the value of m alone, which is never factored.
///
/// ```
/// use exact_det::{BigUint, Matrix, Modulus};
///
/// let a = Matrix::from([[2, 3], [3, 2]]);
/// assert_eq!(Modulus::new(1_000_000_007)?.det(&a)?, 1_000_000_002);
/// // No entry is a unit, but the determinant is.
/// assert_eq!(Modulus::new(6)?.inverse(&a)?, Matrix::from([[2, 3], [3, 2]]));
///
/// let big: Modulus<BigUint> = "10^30".parse()?;
/// assert_eq!(big.det(&a)?.to_string(), "999999999999999999999999999995");
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// Every operation can fail as [`det`](crate::det) does. A fraction or a float is its numerator times
/// the inverse of its denominator, in lowest terms; without that inverse, the error is
/// [`Error::DenominatorNotUnit`].
#[derive(Clone, PartialEq, Eq, Hash)]
pub struct Modulus<R = u64> {
    value: UBig,
    residue: PhantomData<R>,
}

impl Modulus<u64> {
    /// The modulus `m`, an integer of any type, with results in machine words.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] unless `m` is from 1 to 2⁶⁴. [`Modulus::big`] has no upper limit.
    pub fn new(m: impl Entry<Exact = BigInt>) -> Result<Self> {
        Self::of_integer(&m)
    }
}

impl Modulus<BigUint> {
    /// The modulus `m`, an integer of any type and bit length, with results in big numbers.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if `m` is below 1.
    pub fn big(m: impl Entry<Exact = BigInt>) -> Result<Self> {
        Self::of_integer(&m)
    }
}

impl<R: Residue> Modulus<R> {
    fn of_integer(m: &impl Entry<Exact = BigInt>) -> Result<Self> {
        Self::checked(m.rational().expect("an integer is a number").into_parts().0)
    }

    fn checked(value: IBig) -> Result<Self> {
        let reason = match UBig::try_from(value).ok().filter(|value| !value.is_zero()) {
            Some(value) if R::serves(&value) => return Ok(Self { value, residue: PhantomData }),
            Some(_) => "a modulus above 2^64 needs `Modulus::big` or `Modulus<BigUint>`",
            None => "the modulus must be at least 1",
        };
        Err(Error::InvalidArgument { reason: reason.into() })
    }

    /// The number m.
    pub fn value(&self) -> BigUint {
        to_biguint(&self.value)
    }

    /// The same modulus with results in machine words, if it is at most 2⁶⁴.
    pub fn to_word(&self) -> Option<Modulus<u64>> {
        Modulus::checked(self.value.clone().into()).ok()
    }

    /// The determinant.
    pub fn det<M: MatrixLike>(&self, matrix: &M) -> Result<R> {
        matrix.order()?;
        routes::det(&self.value, matrix).map(|det| R::scalar(&det))
    }

    pub(crate) fn det_of_form(&self, a: Form<'_>) -> Result<R> {
        routes::det_of_form(&self.value, a, &Context::current()).map(|det| R::scalar(&det))
    }

    /// Checks that each of these entries has a residue.
    pub(crate) fn check_denominators<'a>(
        &self,
        entries: impl Iterator<Item = (usize, usize, &'a Rational)>,
    ) -> Result<()> {
        let ring = BigRing::new(self.value.clone());
        let mut fractions = entries.filter(|(_, _, x)| !x.denominator().is_one());
        fractions.try_for_each(|(row, col, x)| reduce::entry(&ring, x, row, col).map(drop))
    }

    /// The sum of the diagonal of a square matrix.
    pub fn trace<M: MatrixLike>(&self, matrix: &M) -> Result<R> {
        matrix.order()?;
        routes::choose(&self.value, &Context::current()).trace(matrix.form()?).map(|trace| R::scalar(&trace))
    }

    /// The adjugate, in O(n³) operations whether or not the matrix has an inverse.
    pub fn adjugate<M: MatrixLike>(&self, matrix: &M) -> Result<Matrix<R>> {
        self.adjugate_by(AdjugateMethod::Auto, matrix)
    }

    /// The transpose of the adjugate: entry (i, j) is (−1)ⁱ⁺ʲ times that of [`Self::minors`].
    pub fn cofactors<M: MatrixLike>(&self, matrix: &M) -> Result<Matrix<R>> {
        self.cofactors_by(AdjugateMethod::Auto, matrix)
    }

    /// Entry (i, j) is the determinant without row i and column j.
    pub fn minors<M: MatrixLike>(&self, matrix: &M) -> Result<Matrix<R>> {
        self.minors_by(AdjugateMethod::Auto, matrix)
    }

    /// [`Self::adjugate`] by a chosen method.
    ///
    /// The named methods work in machine words, on pivots that are units. For a modulus above 2⁵⁰, or a
    /// composite that leaves them no pivot, they find the exact adjugate and reduce it, which is slower.
    pub fn adjugate_by<M: MatrixLike>(&self, method: AdjugateMethod, matrix: &M) -> Result<Matrix<R>> {
        matrix.order()?;
        R::matrix(routes::adjugate(&self.value, matrix, method)?)
    }

    /// [`Self::cofactors`] by a chosen method, as for [`Self::adjugate_by`].
    pub fn cofactors_by<M: MatrixLike>(&self, method: AdjugateMethod, matrix: &M) -> Result<Matrix<R>> {
        Ok(self.adjugate_by(method, matrix)?.transpose())
    }

    /// [`Self::minors`] by a chosen method, as for [`Self::adjugate_by`].
    pub fn minors_by<M: MatrixLike>(&self, method: AdjugateMethod, matrix: &M) -> Result<Matrix<R>> {
        let adjugate = self.adjugate_by(method, matrix)?;
        Matrix::from_fn(adjugate.nrows(), adjugate.ncols(), |row, col| match &adjugate[(col, row)] {
            cofactor if (row + col) % 2 == 0 => cofactor.clone(),
            cofactor => cofactor.negated(&self.value),
        })
    }

    /// The n + 1 coefficients of det(xI − A), constant term first.
    pub fn charpoly<M: MatrixLike>(&self, matrix: &M) -> Result<Vec<R>> {
        matrix.order()?;
        R::matrix(routes::charpoly(&self.value, matrix)?).map(Matrix::into_vec)
    }

    /// The inverse.
    ///
    /// # Errors
    /// [`Error::Singular`] unless the determinant is a unit.
    pub fn inverse<M: MatrixLike>(&self, matrix: &M) -> Result<Matrix<R>> {
        matrix.order()?;
        R::matrix(routes::solve(&self.value, matrix, None)?)
    }

    /// The one X with AX = B, for a square A.
    ///
    /// # Errors
    /// [`Error::Singular`] unless det A is a unit; [`Error::Mismatch`] if B has another number of rows.
    pub fn solve<A: MatrixLike, B: MatrixLike>(&self, a: &A, b: &B) -> Result<Matrix<R>> {
        check_count("rows in the right-hand side", a.order()?, b.shape().0)?;
        match b.shape() {
            (0, ncols) => Matrix::from_vec(0, ncols, Vec::new()),
            _ => R::matrix(routes::solve(&self.value, a, Some(b))?),
        }
    }

    /// The x with Ax ≡ b, for one right-hand side.
    ///
    /// # Errors
    /// Those of [`Self::solve`].
    pub fn solve_vector<A: MatrixLike, T: Entry>(&self, a: &A, b: &[T]) -> Result<Vec<R>> {
        self.solve(a, &Matrix::from_vec(b.len(), 1, b.to_vec())?).map(Matrix::into_vec)
    }

    /// The product AB.
    ///
    /// ```
    /// use exact_det::{Matrix, Modulus};
    ///
    /// let a = Matrix::from([[1, 1], [1, 0]]);
    /// assert_eq!(Modulus::new(2)?.product(&a, &a)?, Matrix::from([[0, 1], [1, 1]]));
    /// # Ok::<(), exact_det::Error>(())
    /// ```
    ///
    /// # Errors
    /// [`Error::Mismatch`] unless `b` has as many rows as `a` has columns.
    pub fn product<A: MatrixLike, B: MatrixLike>(&self, a: &A, b: &B) -> Result<Matrix<R>> {
        check_count("rows in the right factor", a.shape().1, b.shape().0)?;
        R::matrix(routes::product(&self.value, a, b)?)
    }

    /// The rank of a matrix of any shape, modulo a prime.
    ///
    /// A modulus below 2⁸¹ is proved to be prime. A larger one must pass a strong probable-prime test,
    /// and every pivot must be a unit. That proves the answer to be the rank modulo each prime factor
    /// of m, so it is right even for a composite that the test lets through.
    ///
    /// # Errors
    /// [`Error::InvalidArgument`] if the modulus is shown not to be prime, or [`Error::TooLarge`] if it
    /// has more than 16384 bits.
    pub fn rank<M: MatrixLike>(&self, matrix: &M) -> Result<usize> {
        if !prime::passes_test(&self.value)? {
            return Err(prime::not_prime());
        }
        match matrix.shape() {
            (0, _) | (_, 0) => Ok(0),
            _ => routes::rank(&self.value, matrix),
        }
    }
}

impl<R: Residue> FromStr for Modulus<R> {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        Self::checked(parse::evaluate(text)?)
    }
}

impl<R> fmt::Display for Modulus<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.value.fmt(f)
    }
}

impl<R> fmt::Debug for Modulus<R> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "Modulus({})", self.value)
    }
}
