//! The monomials of a matrix with their variables numbered, and the bounds on its determinant.

use std::cmp::Reverse;
use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use dashu_int::ops::Gcd;
use rustc_hash::FxHashMap;

use crate::bound::hadamard;
use crate::error::{Error, Result};
use crate::matrix::{Integers, Matrix};
use crate::memory;
use crate::number::polynomial::{DEGREE_TOO_LARGE, Monomial, Polynomial};
use crate::number::{IBig, Rational, UBig, UnsignedAbs};

/// A monomial: the numbers of its variables, ascending, each with a positive exponent.
pub(super) type Powers = Vec<(usize, u32)>;

/// A square matrix of polynomials without its coefficients. Terms are numbered row after row.
pub(super) struct Indexed {
    pub(super) order: usize,
    /// Each name, in byte order, and the gcd of its exponents. That power is the variable that is worked with.
    variables: Vec<(Arc<str>, u32)>,
    /// Those that occur, each once.
    pub(super) monomials: Vec<Powers>,
    /// The monomial of each term.
    pub(super) terms: Vec<usize>,
    /// The terms of each entry.
    pub(super) entries: Matrix<Range<usize>>,
    /// No product of entries from different rows and columns has a higher degree in each variable.
    pub(super) degrees: Vec<u32>,
    /// The same in all the variables together.
    pub(super) total_degree: u64,
    /// The highest total degree in each row.
    pub(super) row_degrees: Vec<u64>,
}

impl Indexed {
    pub(super) fn new(matrix: &Matrix<Polynomial>) -> Result<Self> {
        let (order, cols) = (matrix.nrows(), matrix.ncols());
        if order != cols {
            return Err(Error::NotSquare { rows: order, cols });
        }
        let (mut numbers, mut terms) = (FxHashMap::<&Monomial, usize>::default(), Vec::new());
        let entries = Matrix::from_fn(order, order, |row, col| {
            let start = terms.len();
            for (monomial, _) in &matrix[(row, col)].terms {
                let next = numbers.len();
                terms.push(*numbers.entry(monomial).or_insert(next));
            }
            start..terms.len()
        })?;
        let mut steps = BTreeMap::<Arc<str>, u32>::new();
        for (Reverse(name), exponent) in numbers.keys().copied().flatten() {
            steps.entry(name.clone()).and_modify(|step| *step = step.gcd(*exponent)).or_insert(*exponent);
        }
        let (variables, mut monomials) = (Vec::from_iter(steps), vec![Powers::new(); numbers.len()]);
        for (monomial, number) in numbers {
            for (Reverse(name), exponent) in monomial {
                let variable = variables.partition_point(|(other, _)| other < name);
                monomials[number].push((variable, exponent / variables[variable].1));
            }
        }
        let (degrees, row_degrees) = Default::default();
        Self { order, variables, monomials, terms, entries, degrees, total_degree: 0, row_degrees }.bounded()
    }

    /// A product has one entry from each row, so its degree is at most the sum of theirs; and so for columns.
    fn bounded(mut self) -> Result<Self> {
        let count = self.variables.len();
        let [(by_rows, rows), (by_cols, cols)] = [false, true].map(|transposed| {
            let (mut sums, mut totals) = (vec![0u64; count], vec![0u64; self.order]);
            for (line, total) in totals.iter_mut().enumerate() {
                let mut highest = FxHashMap::<usize, u32>::default();
                let positions = (0..self.order).map(|k| if transposed { (k, line) } else { (line, k) });
                for powers in positions.flat_map(|at| self.entries[at].clone()).map(|term| self.powers(term))
                {
                    *total = (*total).max(powers.iter().map(|power| u64::from(power.1)).sum());
                    for &(variable, exponent) in powers {
                        let highest = highest.entry(variable).or_default();
                        sums[variable] += u64::from(exponent.saturating_sub(*highest));
                        *highest = exponent.max(*highest);
                    }
                }
            }
            (sums, totals)
        });
        for (variable, (_, step)) in self.variables.iter().enumerate() {
            let degree = u32::try_from(by_rows[variable].min(by_cols[variable])).ok();
            self.degrees
                .push(degree.filter(|degree| degree.checked_mul(*step).is_some()).ok_or(DEGREE_TOO_LARGE)?);
        }
        let total_degree = rows.iter().sum::<u64>().min(cols.iter().sum());
        Ok(Self { total_degree, row_degrees: rows, ..self })
    }

    pub(super) fn powers(&self, term: usize) -> &Powers {
        &self.monomials[self.terms[term]]
    }

    /// The most variables in one term of the determinant.
    pub(super) fn most_powers(&self) -> usize {
        self.total_degree.min(self.degrees.len() as u64) as usize
    }

    pub(super) fn has_zero_line(&self) -> bool {
        let (lines, is_zero) = (0..self.order, |row, col| self.entries[(row, col)].is_empty());
        lines.clone().any(|i| lines.clone().all(|j| is_zero(i, j)) || lines.clone().all(|j| is_zero(j, i)))
    }

    /// Whether it is A + xB.
    pub(super) fn is_pencil(&self) -> bool {
        self.variables.len() == 1 && self.row_degrees.iter().all(|&degree| degree <= 1)
    }

    /// A number b such that every coefficient of the determinant is below 2^b in absolute value.
    ///
    /// By Cauchy's estimate none exceeds the determinant's greatest magnitude where every variable has magnitude 1.
    /// There no entry exceeds the sum of the absolute values of its coefficients, and Hadamard's bound applies.
    pub(super) fn coefficient_bits(&self, coefficients: &[IBig]) -> Result<usize> {
        let sums = Matrix::from_fn(self.order, self.order, |row, col| {
            coefficients[self.entries[(row, col)].clone()]
                .iter()
                .map(|x| x.unsigned_abs())
                .sum::<UBig>()
                .into()
        })?;
        Ok(hadamard(&Integers::new(sums)))
    }

    /// The polynomial with these terms, which descend, and with `finish` applied to each coefficient. That
    /// adds at most `growth` bits to it.
    pub(super) fn polynomial(
        &self,
        terms: Vec<(Powers, IBig)>,
        growth: usize,
        finish: &dyn Fn(IBig) -> Rational,
    ) -> Result<Polynomial> {
        let powers: usize = terms.iter().map(|(powers, _)| powers.len()).sum();
        let names = size_of::<(Arc<str>, u32)>() * powers.div_ceil(terms.len().max(1));
        memory::ensure(terms.len(), size_of::<(Monomial, Rational)>() + names + growth / 8)?;
        let named = |&(variable, exponent): &(usize, u32)| {
            let (name, step) = &self.variables[variable];
            (Reverse(name.clone()), exponent * step)
        };
        let terms = terms.into_iter().map(|(powers, x)| (powers.iter().map(named).collect(), finish(x)));
        Ok(Polynomial::of_descending(terms.collect()))
    }
}
