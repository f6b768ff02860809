//! Moduli from 2⁵⁰ to 2²⁵⁶, and a few rows modulo any word: dense algebra on residues of whole words.
//!
//! These routes pivot on units. Each gives `None` where another route is faster, or must take over.

use super::residue::Residues;
use super::routes;
use super::unblocked::{Crout, det_by_minors};
use super::unblocked_charpoly::{by_berkowitz, by_krylov};
use super::word_entries::{Dense, Entries, residues};
use crate::arch::MAX_MODULUS;
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::kernel::{Field, MAX_WORDS, Multiword, MultiwordField, Panels, Residue};
use crate::matrix::{Form, Matrix, Source};
use crate::number::limbs::from_words;
use crate::number::{Rational, UBig, sum_bits};
use crate::tuning::modulus::{
    BERKOWITZ_ORDER, CROUT_ORDER, CROUT_SOLVE_ORDER, KRYLOV_ORDER, MINORS_ORDER, WINOGRAD_ORDERS,
};
use crate::zmod::{self, Pluq, Solve, Solver, schur_complement};

/// The operations of [`ByWords`], whatever its width. The caller has checked the shapes.
pub(super) trait WordRoutes {
    fn det(&self, a: &dyn Source) -> Result<Option<UBig>>;
    fn rank(&self, a: &dyn Source) -> Result<Option<usize>>;
    /// A⁻¹B, or A⁻¹ if there is no B.
    fn solve(&self, a: &dyn Source, b: Option<&dyn Source>) -> Result<Option<Residues>>;
    fn adjugate(&self, a: &dyn Source) -> Result<Option<Residues>>;
    fn charpoly(&self, a: &dyn Source) -> Result<Option<Residues>>;
    fn product(&self, a: &dyn Source, b: &dyn Source) -> Result<Option<Residues>>;
}

/// Runs `work` if the modulus suits, for the matrix `a`. One that the vector kernels take suits only
/// up to `lanes_order`.
#[inline]
pub(super) fn run<T>(
    modulus: &UBig,
    a: &dyn Source,
    lanes_order: usize,
    cx: &Context,
    work: impl FnOnce(&dyn WordRoutes) -> Result<Option<T>>,
) -> Result<Option<T>> {
    let (nrows, ncols) = a.shape();
    let fits_lanes = u64::try_from(modulus).is_ok_and(|modulus| modulus <= MAX_MODULUS);
    if nrows.min(ncols) == 0 || fits_lanes && nrows.max(ncols) > lanes_order {
        Ok(None)
    } else if let Some(field) = MultiwordField::<1>::new(modulus, cx) {
        work(&ByWords { field, modulus, fits_lanes, cx })
    } else if let Some(field) = MultiwordField::<MAX_WORDS>::new(modulus, cx) {
        work(&ByWords { field, modulus, fits_lanes, cx })
    } else {
        Ok(None)
    }
}

struct ByWords<'a, const W: usize> {
    field: MultiwordField<W>,
    modulus: &'a UBig,
    /// Whether larger matrices have kernels of their own.
    fits_lanes: bool,
    cx: &'a Context,
}

/// The number of pivots, the factor that they give a determinant, and the Schur complement if a composite
/// modulus has left one without units.
struct Eliminated<const W: usize> {
    rank: usize,
    factor: Multiword<W>,
    rest: Option<Form<'static>>,
}

impl<const W: usize> ByWords<'_, W> {
    fn suits_crout(&self, a: &dyn Source) -> bool {
        let order = a.shape().0.max(a.shape().1);
        order <= CROUT_ORDER || self.field.has_spare_bit() && WINOGRAD_ORDERS.contains(&order)
    }

    /// Crout's factors, if there are units to pivot on.
    fn crout(&self, a: Dense<W>, all_units: bool) -> Result<Option<Crout<W>>> {
        self.cx.phase("factoring", 1).advance(0)?;
        Ok(Crout::new(a, all_units, &self.field))
    }

    fn pluq(&self, a: Panels<Multiword<W>>) -> Result<Pluq<MultiwordField<W>>> {
        let (field, cx) = (self.field, self.cx);
        parallel::enter(field.costs().pluq(a.nrows().min(a.ncols())), || Pluq::until_dependent(a, field, cx))
    }

    /// Pivots on units and drops columns of zeros, for as long as a panel has either. With `to_the_end`
    /// false, it stops as soon as a determinant is known to be zero.
    fn eliminate(&self, entries: &mut Entries<'_, W>, to_the_end: bool) -> Result<Eliminated<W>> {
        let mut done = Eliminated { rank: 0, factor: self.field.one(), rest: None };
        // The factors overwrite the entries, which are read again only if some are left over.
        let (mut pluq, mut left) = (self.pluq(entries.panels()?)?, None);
        loop {
            let (rank, minor) = (pluq.profile.rank, pluq.signed_minor());
            (done.rank, done.factor) = (done.rank + rank, self.field.mul(done.factor, minor));
            if rank == pluq.profile.rows.len().min(pluq.profile.cols.len()) {
                return Ok(done);
            }
            let a = left.map_or_else(|| entries.panels(), Ok)?;
            let mut a = schur_complement(&a, &Solver::of_pluq(pluq, || Ok(a.clone()), self.cx)?, self.cx)?;
            let rows = Vec::from_iter(0..a.nrows());
            let cols = Vec::from_iter(
                (0..a.ncols()).filter(|&col| rows.iter().any(|&row| !a[(row, col)].is_zero())),
            );
            if cols.len() < a.ncols() {
                done.factor = Multiword::default();
                if cols.is_empty() || !to_the_end {
                    return Ok(done);
                }
                a = a.submatrix(&rows, &cols)?;
            } else if rank == 0 {
                let exact = |row, col| Rational::from(from_words(&a[(row, col)].0));
                done.rest = Some(Form::Dense(Matrix::from_fn(a.nrows(), a.ncols(), exact)?));
                return Ok(done);
            }
            (pluq, left) = (self.pluq(a.clone())?, Some(a));
        }
    }

    /// Whether the entries have so few bits that the exact determinant is the faster.
    fn is_exact_faster(&self, a: &dyn Source) -> bool {
        let (order, costs) = (a.shape().0, self.cx.costs());
        let words = (0..order).flat_map(|row| (0..order).map(move |col| a.word(row, col)));
        let Some(all) = { words }.try_fold(0, |all, x| Some(all | x?.unsigned_abs())) else { return false };
        let bits = (u64::BITS - u64::leading_zeros(all)) as usize;
        let (limbs, bits) = (order * order * costs.primes(bits), order * (bits + sum_bits(order) / 2));
        let exact = costs.multimodular(order, limbs, bits).min(costs.padic(order, limbs, bits));
        exact < self.field.costs().pluq(order)
    }

    fn solver(&self, a: &mut Entries<'_, W>) -> Result<Option<Solver<MultiwordField<W>>>> {
        let (a, field, cx) = (a.panels()?, self.field, self.cx);
        parallel::enter(field.costs().pluq(a.nrows()), || Solver::if_invertible(a, field, cx))
    }
}

impl<const W: usize> WordRoutes for ByWords<'_, W> {
    fn det(&self, a: &dyn Source) -> Result<Option<UBig>> {
        let order = a.shape().0;
        if W > 1 && order > MINORS_ORDER && self.is_exact_faster(a) {
            return Ok(None);
        }
        let Some(mut entries) = Entries::new(a, self.field)? else { return Ok(None) };
        if order <= MINORS_ORDER {
            return Ok(Some(from_words(&det_by_minors(&entries.dense(0)?, &self.field).0)));
        } else if self.suits_crout(a)
            && let Some(crout) = self.crout(entries.dense(0)?, false)?
        {
            return Ok(Some(from_words(&crout.det.0)));
        }
        let Eliminated { factor, rest, .. } = self.eliminate(&mut entries, false)?;
        let rest =
            rest.map_or(Ok(UBig::ONE), |rest| routes::choose(self.modulus, self.cx).det(rest, self.cx))?;
        Ok(Some(from_words(&factor.0) * rest % self.modulus))
    }

    fn rank(&self, a: &dyn Source) -> Result<Option<usize>> {
        let Some(mut entries) = Entries::new(a, self.field)? else { return Ok(None) };
        // `Modulus::rank` has proved a modulus of one word prime, so a nonzero determinant is a unit.
        let (nrows, ncols) = a.shape();
        if W == 1
            && nrows == ncols
            && nrows <= MINORS_ORDER
            && !det_by_minors(&entries.dense(0)?, &self.field).is_zero()
        {
            return Ok(Some(nrows));
        }
        if self.suits_crout(a) && self.crout(entries.dense(0)?, true)?.is_some() {
            return Ok(Some(nrows.min(ncols)));
        }
        let Eliminated { rank, rest, .. } = self.eliminate(&mut entries, true)?;
        let rest = rest.map_or(Ok(0), |rest| routes::choose(self.modulus, self.cx).rank(rest, self.cx))?;
        Ok(Some(rank + rest))
    }

    fn solve(&self, a: &dyn Source, b: Option<&dyn Source>) -> Result<Option<Residues>> {
        let ((order, count), field) = (b.unwrap_or(a).shape(), self.field);
        let is_small = order.max(count) <= CROUT_SOLVE_ORDER;
        if count == 0 || self.fits_lanes && !is_small {
            return Ok(None);
        }
        let (Some(mut a), b @ (None | Some(Some(_)))) =
            (Entries::new(a, field)?, b.map(|b| Entries::new(b, field)).transpose()?)
        else {
            return Ok(None);
        };
        if is_small {
            let mut both = a.dense(count)?;
            match b.flatten().map(|mut b| b.dense(0)).transpose()? {
                Some(b) => (0..order).for_each(|row| both.row_mut(row)[order..].copy_from_slice(b.row(row))),
                None => (0..order).for_each(|row| both[(row, order + row)] = field.one()),
            }
            return self
                .crout(both, true)?
                .map(|crout| residues(order, count, crout.solution(field)))
                .transpose();
        }
        let (solver, b) = (self.solver(&mut a)?, b.flatten().map(|mut b| b.panels()).transpose()?);
        let x = match (solver, b) {
            (Some(solver), Some(b)) => zmod::solve(&solver, &b, self.cx)?,
            (Some(solver), None) => zmod::inverse_times(&solver, field.one(), self.cx)?,
            (None, _) => return Ok(None),
        };
        of_panels(&x)
    }

    fn adjugate(&self, a: &dyn Source) -> Result<Option<Residues>> {
        let Some(mut a) = Entries::new(a, self.field)? else { return Ok(None) };
        let Some(solver) = self.solver(&mut a)? else { return Ok(None) };
        of_panels(&zmod::inverse_times(&solver, solver.det(), self.cx)?)
    }

    fn charpoly(&self, a: &dyn Source) -> Result<Option<Residues>> {
        let (order, field) = (a.shape().0, self.field);
        // The products are of one row, and in one word Euclid's algorithm is then faster than panels.
        if W == 1 && order > KRYLOV_ORDER {
            return Ok(None);
        }
        let Some(mut a) = Entries::new(a, field)? else { return Ok(None) };
        let coefficients = if order <= BERKOWITZ_ORDER {
            Some(by_berkowitz(&a.dense(0)?, field))
        } else if const { W == 1 } {
            self.cx.phase("reducing", 1).advance(0)?;
            by_krylov(a.dense(1)?, field)
        } else {
            zmod::charpoly(a.panels()?, field, self.cx)?
        };
        coefficients.map(|all| residues(1, all.len(), |_, power| all[power])).transpose()
    }

    fn product(&self, a: &dyn Source, b: &dyn Source) -> Result<Option<Residues>> {
        if b.shape().1 == 0 {
            return Ok(None);
        }
        let (Some(mut a), Some(mut b)) = (Entries::new(a, self.field)?, Entries::new(b, self.field)?) else {
            return Ok(None);
        };
        of_panels(&self.field.matmul(&a.panels()?, &b.panels()?)?)
    }
}

fn of_panels<const W: usize>(a: &Panels<Multiword<W>>) -> Result<Option<Residues>> {
    residues(a.nrows(), a.ncols(), |row, col| a[(row, col)]).map(Some)
}
