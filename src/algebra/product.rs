//! The exact product of two matrices.

use num_bigint::BigInt;
use num_rational::BigRational;

use super::fractions::{clear_rows, exact};
use crate::context::{Context, parallel, with_lane};
use crate::crt::{Driver, Job, MAX_BITS};
use crate::error::{Result, check_count};
use crate::kernel::Field;
use crate::matrix::{Form, Integers, Matrix, MatrixLike};
use crate::number::{self, BitTest, Exact, IBig, Rational, UBig, sum_bits};
use crate::{memory, tuning};

/// Names the [`Exact`] type that holds the values of two others: `BigInt` if both are that, and otherwise
/// `BigRational`. It is the entry type of a [`product`].
pub trait Common<Other: Exact>: Exact {
    /// The type that holds both.
    type Type: Exact;
}

impl<E: Exact> Common<E> for E {
    type Type = E;
}

impl Common<BigRational> for BigInt {
    type Type = BigRational;
}

impl Common<BigInt> for BigRational {
    type Type = Self;
}

/// The exact product AB. The entry types may differ, and nothing overflows or is rounded.
///
/// ```
/// use exact_det::{Matrix, inverse, product};
///
/// let a = Matrix::from([[1, 2], [3, 4]]);
/// assert_eq!(product(&a, &a)?.to_string(), " 7 10\n15 22");
/// assert_eq!(product(&a, &inverse(&a)?)?, Matrix::identity(2)?);
/// # Ok::<(), exact_det::Error>(())
/// ```
///
/// # Errors
/// [`Mismatch`](crate::Error::Mismatch) unless `b` has a row for each column of `a`, and those of
/// [`det`](crate::det) for an entry that is no number or a job that is too large.
pub fn product<A, B>(a: &A, b: &B) -> Result<Matrix<<A::Exact as Common<B::Exact>>::Type>>
where
    A: MatrixLike<Exact: Common<B::Exact>>,
    B: MatrixLike,
{
    check_count("rows in the right factor", a.shape().1, b.shape().0)?;
    product_of_forms(a.form()?, b.form()?, |x| exact(&x), &Context::current())
}

/// The product of two forms whose shapes fit. `reduce` gets each entry, not yet in lowest terms.
pub(crate) fn product_of_forms<E: Send>(
    a: Form<'_>,
    b: Form<'_>,
    reduce: fn(Rational) -> E,
    cx: &Context,
) -> Result<Matrix<E>> {
    let (nrows, ncols) = (a.shape().0, b.shape().1);
    if nrows == 0 || ncols == 0 {
        return Matrix::from_vec(nrows, ncols, Vec::new());
    }
    memory::ensure(nrows.saturating_mul(ncols), size_of::<IBig>() + 2 * size_of::<E>())?;
    let (a, rows) = match a {
        Form::Words(a) => (Integers::Words(a), vec![UBig::ONE; nrows]),
        a => clear_rows(&a.into_dense()?)?,
    };
    let (b, cols) = match b {
        Form::Words(b) => (Integers::Words(b).transpose(), vec![UBig::ONE; ncols]),
        b => clear_rows(&b.into_dense()?.transpose())?,
    };
    let integers = row_products(&a, &b, cx)?;
    // Each entry has a copy of the denominator of its row, and of that of its column.
    for (denominators, uses) in [(&rows, ncols), (&cols, nrows)] {
        memory::ensure(uses, denominators.iter().map(|x| x.bit_len() / 8).sum())?;
    }
    let phase = cx.phase("reducing", nrows);
    let cost = (nrows * ncols) as f64 * tuning::big_product(a.max_bits() + b.max_bits());
    Matrix::from_rows(parallel::try_map(cost, integers.rows().zip(&rows), |(entries, row)| {
        let entry = |(x, col): (&IBig, &UBig)| reduce(Rational::from_parts(x.clone(), row * col));
        phase.advance(1).map(|()| Vec::from_iter(entries.iter().zip(&cols).map(entry)))
    })?)
}

/// A·Bᵀ: by the definition, or from residues if that is faster.
pub(super) fn row_products(a: &Integers<'_>, b: &Integers<'_>, cx: &Context) -> Result<Matrix<IBig>> {
    let (shape, terms, lengths) = ((a.nrows(), b.nrows()), a.ncols(), [a.max_bits(), b.max_bits()]);
    let (count, bits) = (shape.0 * shape.1, lengths[0] + lengths[1] + sum_bits(terms));
    let words = match (a, b) {
        (Integers::Words(a), Integers::Words(b)) if bits < i128::BITS as usize => Some((a, b)),
        _ => None,
    };
    let term = if words.is_some() {
        1.0
    } else {
        tuning::big_term(lengths[0].min(lengths[1]), lengths[0].max(lengths[1]))
    };
    let (by_definition, costs) = (count as f64 * terms as f64 * term, cx.costs());
    let limbs = a.limbs(costs.prime_bits).saturating_add(b.limbs(costs.prime_bits));
    let (primes, prime_cost) = (costs.primes(bits), costs.modular_product([shape.0, terms, shape.1], limbs));
    if bits < MAX_BITS && primes as f64 * prime_cost + count as f64 * costs.crt_entry(primes) < by_definition
    {
        let both = a.stack(b)?;
        let job = with_lane!(cx, L => Job::dense::<L>(&both, count, prime_cost, |both, field, _| {
            let [a, b] = both.split(shape.0)?;
            Ok(Some(field.matmul(&a, &b.transpose()?)?.to_vec()))
        }));
        return Driver::new(cx).run(bits, &job)?.matrix(shape.0, shape.1, cx);
    }
    if let Some((a, b)) = words {
        let dot = |x: &[i64], y: &[i64]| {
            x.iter().zip(y).map(|(&x, &y)| i128::from(x) * i128::from(y)).sum::<i128>()
        };
        return dot_products(a, b, |x, y| dot(x, y).into(), by_definition, cx);
    }
    // An entry has the bits of the largest in its row of one factor and in its row of the other, together.
    let (a, b) = (a.to_big()?, b.to_big()?);
    for (factor, uses) in [(&a, shape.1), (&b, shape.0)] {
        let longest = factor.rows().filter_map(|row| row.iter().map(number::bits).max());
        memory::ensure(uses, longest.map(|bits| bits / 4).fold(0, usize::saturating_add))?;
    }
    dot_products(&a, &b, |x, y| x.iter().zip(y).map(|(x, y)| x * y).sum(), by_definition, cx)
}

fn dot_products<T: Sync>(
    a: &Matrix<T>,
    b: &Matrix<T>,
    dot: impl Fn(&[T], &[T]) -> IBig + Sync,
    cost: f64,
    cx: &Context,
) -> Result<Matrix<IBig>> {
    let phase = cx.phase("multiplying", a.nrows());
    let rows = parallel::try_map(cost, a.rows(), |x| {
        phase.advance(1).map(|()| Vec::from_iter(b.rows().map(|y| dot(x, y))))
    })?;
    Matrix::from_vec(a.nrows(), b.nrows(), rows.into_iter().flatten().collect())
}
