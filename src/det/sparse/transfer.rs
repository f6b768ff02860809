//! The determinant of a tree, a cycle or a narrow band, by products alone.
//!
//! Series-parallel reduction leaves each entry as a − Σ x·y/z. Write it as a fraction D/E that is never
//! reduced. Then E is the product of all pivots that went into the entry, and so the determinant is that of
//! the core with each row cleared of its denominators. This is an identity of polynomials: zeros need no care.
//!
//! (D, E) is linear in the pair of any one x, y or z, by a 2×2 transfer matrix. Along a heavy path those
//! multiply as a balanced tree, in nearly linear time. So do the transfer matrices of the core's band.

use std::ops::Range;

use super::costs::Dimensions;
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::number::IBig;
use crate::sparse::{Band, Csr, SeriesParallel};
use crate::tuning::{self, BAND_ENTRIES};

type Pair = [IBig; 2];

/// The determinant, if the pattern is of this kind and no other route promises to be faster.
pub(super) fn det_if_faster(a: &Csr, dimensions: Dimensions, cx: &Context) -> Result<Option<IBig>> {
    if a.pattern.count() / BAND_ENTRIES > a.pattern.order() {
        return Ok(None);
    }
    let reduction = SeriesParallel::new(&a.pattern)?;
    let band = Band::new(&reduction.core).filter(|band| dimensions.band_pays(&reduction.core, band, cx));
    band.map(|band| det(a, &reduction, &band, cx)).transpose()
}

pub(super) fn det(a: &Csr, reduction: &SeriesParallel, band: &Band<'_>, cx: &Context) -> Result<IBig> {
    let order = a.pattern.order();
    let phase = cx.phase("multiplying", order.saturating_mul(order.ilog2() as usize + 1));
    let products = Products { a, reduction, row_bits: a.total_bits() / order / 2 + 1, phase };
    let det = products.fold(0..reduction.core.order(), &|step| products.step(band, step), &multiply)?;
    let det = det.into_vec().swap_remove(0);
    Ok(if reduction.odd != band.odd { -det } else { det })
}

struct Products<'a> {
    a: &'a Csr,
    reduction: &'a SeriesParallel,
    /// About how much each row adds to the bit length of the determinant.
    row_bits: usize,
    phase: Phase,
}

impl Products<'_> {
    /// The transfer matrix of one row of the core.
    fn step(&self, band: &Band<'_>, step: usize) -> Result<Matrix<IBig>> {
        let entries = &self.reduction.entries[band.entries(step)];
        let mut row = entries.iter().map(|&entry| self.pair(entry)).collect::<Result<Vec<_>>>()?;
        for place in 0..row.len() {
            let denominator = std::mem::take(&mut row[place][1]);
            for other in (0..row.len()).filter(|&other| other != place && !denominator.is_one()) {
                row[other][0] *= &denominator;
            }
        }
        let (before, after) = (band.states(step), band.states(step + 1));
        let mut transfer = Matrix::from_fn(before.len(), after.len(), |_, _| IBig::ZERO)?;
        band.transitions(step, [&before, &after], |term| {
            let x = row[term.entry][0].clone();
            transfer[(term.from, term.to)] = if term.negative { -x } else { x };
        });
        Ok(transfer)
    }

    /// (D, E) for an entry.
    fn pair(&self, entry: usize) -> Result<Pair> {
        if self.reduction.terms[entry].is_empty() {
            return Ok(self.own(entry));
        }
        let path = self.reduction.path(entry);
        let transfer = |at: usize| match path.get(at + 1) {
            Some(&heavy) => self.transfer(path[at], heavy),
            None => Matrix::from_vec(2, 1, self.own(path[at]).into()),
        };
        let pair = self.fold(0..path.len(), &transfer, &multiply)?.into_vec();
        Ok(pair.try_into().expect("the last factor has one column"))
    }

    /// The entry before any pivot changed it.
    fn own(&self, entry: usize) -> Pair {
        [self.a.values.get(entry).cloned().unwrap_or_default(), IBig::ONE]
    }

    /// The matrix that takes the pair of `heavy` to that of `entry`.
    fn transfer(&self, entry: usize, heavy: usize) -> Result<Matrix<IBig>> {
        // −x·y/z, with 1 in place of the heavy entry.
        let term = |term: [usize; 3]| -> Result<Pair> {
            let pair =
                |place: usize| if term[place] == heavy { Ok([IBig::ONE; 2]) } else { self.pair(term[place]) };
            let ([dx, ex], [dy, ey], [dz, ez]) = (pair(0)?, pair(1)?, pair(2)?);
            Ok([-dx * dy * ez, ex * ey * dz])
        };
        let terms = &self.reduction.terms[entry];
        let last = terms.iter().position(|term| term.contains(&heavy)).expect("it is in one of the terms");
        let summand = |at: usize| if at == last { Ok(self.own(entry)) } else { term(terms[at]) };
        let [p, q] =
            self.fold(0..terms.len(), &summand, &|[a, b], [c, d], _| Ok([a * &d + c * &b, b * d]))?;
        let [u, v] = term(terms[last])?;
        let (pv, qu, qv) = (p * &v, u * &q, q * v);
        let is_pivot = terms[last][2] == heavy;
        Matrix::from_vec(
            2,
            2,
            if is_pivot { vec![pv, qu, qv, IBig::ZERO] } else { vec![qu, pv, IBig::ZERO, qv] },
        )
    }

    /// Joins the items of a range that is not empty as a balanced tree. `join` is told its own cost.
    fn fold<T: Send>(
        &self,
        range: Range<usize>,
        item: &(dyn Fn(usize) -> Result<T> + Sync),
        join: &(dyn Fn(T, T, f64) -> Result<T> + Sync),
    ) -> Result<T> {
        /// A join takes about this many products, and each half takes about as long as the join.
        const PRODUCTS: f64 = 8.0;
        if range.len() == 1 {
            return item(range.start);
        }
        let (left, right) =
            (range.start..range.start + range.len() / 2, range.start + range.len() / 2..range.end);
        let (left, right) = (|| self.fold(left, item, join), || self.fold(right, item, join));
        let cost = PRODUCTS * tuning::big_product(self.row_bits.saturating_mul(range.len() / 2));
        let all = cost + range.len() as f64 * tuning::TREE_ROW;
        let (left, right) =
            if parallel::threads(all) > 1 { parallel::join(all, left, right) } else { (left(), right()) };
        let joined = join(left?, right?, cost)?;
        self.phase.advance(range.len()).map(|()| joined)
    }
}

/// Transfer matrices have many zeros: a cycle's has two blocks of order 2, and two of order 1.
fn multiply(left: Matrix<IBig>, right: Matrix<IBig>, cost: f64) -> Result<Matrix<IBig>> {
    let mut product = Matrix::from_fn(left.nrows(), right.ncols(), |_, _| IBig::ZERO)?;
    let rows = product.as_mut_slice().chunks_mut(right.ncols()).zip(left.rows());
    parallel::for_each(cost, rows, |(sums, row)| {
        for (x, others) in row.iter().zip(right.rows()).filter(|(x, _)| !x.is_zero()) {
            for (sum, y) in sums.iter_mut().zip(others).filter(|(_, y)| !y.is_zero()) {
                *sum += x * y;
            }
        }
    });
    Ok(product)
}
