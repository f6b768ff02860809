//! Echelon forms, null spaces and any system, modulo a prime.

use std::borrow::Cow;

use super::residue::Residues;
use super::{Modulus, Residue, prime, reduce};
use crate::arch::{Lane, MAX_MODULUS, Zmod};
use crate::context::Context;
use crate::error::{Error, Result, check_count};
use crate::kernel::{Panels, WordField};
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::memory;
use crate::number::UBig;
use crate::number::convert::from_biguint;
use crate::zmod::bits::Bits;
use crate::zmod::echelon::{self, Echelon};
use crate::zmod::ring::{BigRing, Ring, VectorRing, WordRing};

/// These need a prime, on the terms of [`Self::rank`], and have its errors.
impl<R: Residue> Modulus<R> {
    /// The reduced row echelon form, in the shape of the matrix.
    pub fn rref<M: MatrixLike>(&self, matrix: &M) -> Result<Matrix<R>> {
        self.echelon(&[matrix.form()?])?.into_rref(matrix.shape().0, zero_and_one())
    }

    /// A basis of the x with Ax ≡ 0, one to a row, as [`nullspace`](crate::nullspace) chooses it.
    ///
    /// ```
    /// use exact_det::{Matrix, Modulus};
    ///
    /// assert_eq!(Modulus::new(5)?.nullspace(&Matrix::from([[1, 2], [3, 1]]))?, Matrix::from([[3, 1]]));
    /// # Ok::<(), exact_det::Error>(())
    /// ```
    pub fn nullspace<M: MatrixLike>(&self, matrix: &M) -> Result<Matrix<R>> {
        let modulus = from_biguint(&self.value());
        self.echelon(&[matrix.form()?])?.into_nullspace(zero_and_one(), |x| x.negated(&modulus))
    }

    /// The X with AX ≡ B whose free variables are 0, for an A of any shape and rank.
    ///
    /// # Errors
    /// [`Error::NoSolution`] if a column of B has none; [`Error::Mismatch`] if B has another number of rows.
    pub fn solve_any<A: MatrixLike, B: MatrixLike>(&self, a: &A, b: &B) -> Result<Matrix<R>> {
        check_count("rows in the right-hand side", a.shape().0, b.shape().0)?;
        self.echelon(&[a.form()?, b.form()?])?.into_solution(a.shape().1, R::scalar(&UBig::ZERO))
    }

    /// That of the matrices side by side.
    fn echelon(&self, parts: &[Form<'_>]) -> Result<Echelon<R>> {
        let (modulus, cx) = (from_biguint(&self.value()), &Context::current());
        if !prime::passes_test(&modulus)? {
            return Err(not_prime());
        }
        let ((nrows, _), ncols) = (parts[0].shape(), total_cols(parts));
        match (u64::try_from(&modulus), WordRing::new(&modulus, cx.kernel)) {
            _ if nrows == 0 || ncols == 0 => Echelon::of_zeros(ncols),
            (Ok(prime @ ..=MAX_MODULUS), _) => by_kernels(prime, parts, cx)?.try_map(typed),
            (_, Some(ring)) => by_euclid(&ring, parts, cx)?.try_map(typed),
            _ => {
                let ring = BigRing::new(modulus);
                memory::ensure(nrows.saturating_mul(ncols), 3 * ring.residue_size())?;
                by_euclid(&ring, parts, cx)?.try_map(typed)
            }
        }
    }
}

fn not_prime() -> Error {
    Error::InvalidArgument {
        reason: "an echelon form needs a prime modulus, and this one is not prime".into(),
    }
}

fn zero_and_one<R: Residue>() -> [R; 2] {
    [UBig::ZERO, UBig::ONE].each_ref().map(R::scalar)
}

fn typed<R: Residue>(residues: impl Into<Residues>) -> Result<Matrix<R>> {
    R::matrix(residues.into())
}

fn total_cols(parts: &[Form<'_>]) -> usize {
    parts.iter().map(|part| part.shape().1).fold(0, usize::saturating_add)
}

/// The residues of one matrix, or of two side by side.
fn joined<R: Ring>(ring: &R, parts: &[Form<'_>]) -> Result<Matrix<R::Residue>> {
    let a = reduce::dense(ring, &parts[0])?;
    let [_, b] = parts else { return Ok(a) };
    let (b, cut) = (reduce::dense(ring, b)?, a.ncols());
    let entry = |row, col| if col < cut { &a[(row, col)] } else { &b[(row, col - cut)] }.clone();
    Matrix::from_fn(a.nrows(), total_cols(parts), entry)
}

fn by_kernels(prime: u64, parts: &[Form<'_>], cx: &Context) -> Result<Echelon<u64>> {
    let ring = &VectorRing { zmod: Zmod::new(prime), kernel: cx.kernel };
    match (prime, parts) {
        (2, [a]) => echelon::by_bits(reduce::parities(ring, a, cx)?, cx),
        (2, _) => {
            let both = joined(ring, parts)?;
            echelon::by_bits(
                Bits::from_rows((both.nrows(), both.ncols()), cx, |row| both.row(row), |&x| x)?,
                cx,
            )
        }
        (..=u32::MAX_MODULUS, _) if cx.is_narrow() => by_pluq::<u32>(ring, parts, cx),
        _ => by_pluq::<u64>(ring, parts, cx),
    }
}

fn by_pluq<L: Lane>(ring: &VectorRing, parts: &[Form<'_>], cx: &Context) -> Result<Echelon<u64>> {
    let field = WordField::<L>::new(ring.zmod.modulus(), cx);
    let a = match parts {
        [Form::Words(a)] => field.reduce(&Integers::Words(Cow::Borrowed(a)))?,
        _ => {
            let a = joined(ring, parts)?;
            Panels::from_fn(a.nrows(), a.ncols(), |row, col| L::of(a[(row, col)]))?
        }
    };
    echelon::by_pluq(&a, field, cx)?.try_map(|x| Ok(x.map(|x| x.word())))
}

fn by_euclid<R: Ring>(ring: &R, parts: &[Form<'_>], cx: &Context) -> Result<Echelon<R::Residue>> {
    echelon::by_euclid(ring, joined(ring, parts)?, cx)?.ok_or_else(not_prime)
}
