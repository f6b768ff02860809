//! The Hermite basis of the lattice L of the rows of a matrix whose columns are independent.
//!
//! Take first an invertible block D. Its rows v satisfy v·x ∈ Z for any solution x of D·x = b in integers b,
//! and they lie in the lattice that they generate with m·Zⁿ, for any m. So every intersection of such
//! lattices contains theirs, and it is theirs once its index is |det D|. That is the only proof needed: which
//! solutions and moduli are tried changes just the time. One random solution usually explains nearly all of
//! the determinant, and each further one another invariant factor. Many small factors take one modulus.

use dashu_int::ops::{DivEuclid, DivRem, ExtendedGcd, RemEuclid};

use super::modular;
use crate::algebra::fractions::Fractions;
use crate::algebra::product::row_products;
use crate::algebra::span::{Combinations, Span};
use crate::bound::hadamard;
use crate::context::Context;
use crate::det::det_of_integers;
use crate::error::Result;
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::gcd::{gcd, lcm};
use crate::number::{BitTest, IBig, Random, UBig, UnsignedAbs, product};
use crate::tuning::algebra::PROBES;
use crate::tuning::big_product;

/// The entries of a random right-hand side are at most this.
const PROBE_LIMIT: u32 = 1 << 12;

/// A lattice of full rank in Zⁿ.
pub(super) struct Lattice {
    /// In Hermite form. So a column whose pivot is 1 has no other entry.
    pub(super) basis: Matrix<IBig>,
    /// The lattice contains this multiple of Zⁿ.
    pub(super) exponent: UBig,
}

impl Lattice {
    /// That of the rows of `a`, in the columns of the basis of `span`. `det` is |det `a`|, if that is known.
    pub(super) fn new(a: &Integers<'_>, span: &Span<'_>, det: Option<UBig>, cx: &Context) -> Result<Self> {
        let (rows, other_rows) = span.places().split_at(span.basis.len());
        let block = a.submatrix(rows, &span.basis)?;
        let det = det.map_or_else(|| det_of_integers(&block, cx).map(UnsignedAbs::unsigned_abs), Ok)?;
        let mut lattice = Self::of_block(&block, &det, span, cx)?;
        if !other_rows.is_empty() && !det.is_one() {
            lattice.add_rows(&a.submatrix(other_rows, &span.basis)?, cx)?;
        }
        Ok(lattice)
    }

    /// It solves random systems until they have taken as long as one elimination would, and then eliminates.
    fn of_block(block: &Integers<'_>, det: &UBig, span: &Span<'_>, cx: &Context) -> Result<Self> {
        let (order, costs) = (block.nrows(), cx.costs());
        let step = costs.lifting_step(order, block.limbs(costs.prime_bits));
        let solution_cost = costs.solution(order, hadamard(block), step);
        let identity = Matrix::from_fn(order, order, |row, col| u8::from(row == col).into())?;
        let mut lattice = Self { basis: identity, exponent: UBig::ONE };
        let (mut random, mut solutions, mut modulus, mut spent) =
            (Random::new(1), Vec::new(), UBig::ONE, 0.0);
        loop {
            let missing = det / lattice.index();
            if missing.is_one() {
                return Ok(lattice);
            }
            // The true exponent divides ours times `missing`. The first guess is that ours lacks no power of
            // a prime that it has.
            let shared = &lattice.exponent / coprime_part(&lattice.exponent, &missing);
            let unknown = if modulus.is_one() { coprime_part(&missing, &shared) } else { missing };
            let next = lcm(shared, &modulus) * unknown;
            spent += solution_cost + (order * lattice.essential().len()) as f64 * big_product(det.bit_len());
            let mut applied = solutions.len();
            if modular::hermite_cost(order, &next, cx) <= spent {
                lattice = Self { basis: modular::hermite(block, &next, cx)?, exponent: next.clone() };
                (modulus, applied, spent) = (next, 0, 0.0);
            } else {
                let b =
                    Matrix::from_fn(PROBES, span.places().len(), |_, _| random.signed(PROBE_LIMIT).into())?;
                let Combinations { numerators, divisors } = span.solve(&Integers::new(b), cx)?;
                for (y, d) in numerators.rows().zip(divisors) {
                    let mut x = Fractions { numerators: y.into(), denominator: d.unsigned_abs() };
                    x.cancel();
                    solutions.push(x);
                }
            }
            solutions[applied..].iter().try_for_each(|x| lattice.intersect(x, cx))?;
        }
    }

    /// The columns whose pivots are above 1.
    pub(super) fn essential(&self) -> Vec<usize> {
        (0..self.basis.ncols()).filter(|&col| !self.basis[(col, col)].is_one()).collect()
    }

    fn index(&self) -> UBig {
        product(self.essential().into_iter().map(|col| (&self.basis[(col, col)]).unsigned_abs()))
    }

    /// Keeps the vectors v with v·y ≡ 0 modulo d, where x = y/d.
    ///
    /// From the bottom up, the rows so far give the multiples of some g as values of v·y, and a vector w among
    /// them gives g itself. The least multiple of the next row that w can cancel is the next row of the result.
    fn intersect(&mut self, x: &Fractions, cx: &Context) -> Result<()> {
        let (order, y, d) = (self.basis.nrows(), &x.numerators, x.denominator.as_ibig());
        memory::ensure(order, x.denominator.bit_len() / 4)?;
        let (mut g, mut w, mut cols) = (x.denominator.clone(), vec![IBig::ZERO; order], Vec::new());
        let phase = cx.phase("reducing", order);
        for line in (0..order).rev() {
            let (row, lower) = self.basis.as_mut_slice()[line * order..].split_at_mut(order);
            let lower = |col: usize| &lower[(col - line - 1) * order..][..order];
            let value =
                cols.iter().chain([&line]).map(|&col| &row[col] * &y[col]).sum::<IBig>().rem_euclid(d);
            let (quotient, rest) = (&value).div_rem(&g);
            if !rest.is_zero() {
                let (common, s, t) = (&g).gcd_ext(&value);
                let (factor, quotient) = (g / &common, value / &common);
                for &col in cols.iter().chain([&line]) {
                    (row[col], w[col]) =
                        (&row[col] * &factor - &w[col] * &quotient, &s * &w[col] + &t * &row[col]);
                }
                g = common;
                reduce(&mut w, &lower, &cols);
            } else if !quotient.is_zero() {
                cols.iter().for_each(|&col| row[col] -= &w[col] * &quotient);
            }
            reduce(row, &lower, &cols);
            if !row[line].is_one() {
                cols.insert(0, line);
            }
            phase.advance(1)?;
        }
        self.exponent = lcm(x.denominator.clone(), &self.exponent);
        Ok(())
    }

    /// Makes it the lattice that it generates with `rows`. The rows with unit pivots clear all but the
    /// essential columns of those, and what is left is eliminated modulo the exponent.
    fn add_rows(&mut self, rows: &Integers<'_>, cx: &Context) -> Result<()> {
        let (order, cols) = (self.basis.nrows(), self.essential());
        let is_essential = |line: usize| !self.basis[(line, line)].is_one();
        let projection = Matrix::from_fn(cols.len(), order, |index, line| match is_essential(line) {
            true => u8::from(line == cols[index]).into(),
            false => -&self.basis[(line, cols[index])],
        })?;
        let projected = Integers::new(row_products(rows, &Integers::new(projection), cx)?);
        let generators = Integers::new(self.basis.submatrix(&cols, &cols)?).stack(&projected)?;
        let corner = modular::hermite(&generators, &self.exponent, cx)?;
        for (index, x) in corner.into_vec().into_iter().enumerate() {
            self.basis[(cols[index / cols.len()], cols[index % cols.len()])] = x;
        }
        let phase = cx.phase("reducing", order);
        for line in 0..order {
            let (row, lower) = self.basis.as_mut_slice()[line * order..].split_at_mut(order);
            let later = &cols[cols.partition_point(|&col| col <= line)..];
            reduce(row, &|col| &lower[(col - line - 1) * order..][..order], later);
            phase.advance(1)?;
        }
        self.exponent = gcd(&self.exponent, &self.index());
        Ok(())
    }
}

/// Brings the entries of `row` in `cols` into the range of their pivots. `pivot_row` gives the row of each,
/// which has entries in those columns only.
fn reduce<'a>(row: &mut [IBig], pivot_row: &dyn Fn(usize) -> &'a [IBig], cols: &[usize]) {
    for (index, &pivot) in cols.iter().enumerate() {
        let other = pivot_row(pivot);
        let quotient = (&row[pivot]).div_euclid(&other[pivot]);
        if !quotient.is_zero() {
            for &col in cols[index..].iter().filter(|&&col| !other[col].is_zero()) {
                row[col] -= &quotient * &other[col];
            }
        }
    }
}

/// The greatest divisor of `x` that is coprime to `other`.
fn coprime_part(x: &UBig, other: &UBig) -> UBig {
    let (mut x, mut common) = (x.clone(), gcd(x, other));
    while !common.is_one() {
        x /= &common;
        common = gcd(&x, &common.sqr());
    }
    x
}
