//! The inverse modulo a vector of primes, one prime to a lane, and what a border does to it.
//!
//! The lines of the border come multiplied by their denominators, which make the diagonal matrices P for
//! the columns U and Q for the rows V. So no denominator is ever inverted. With X = A⁻¹,
//!
//! ```text
//! ξ = D − VXU     det B · det P · det Q = det A · det ξ     B⁻¹ = │ X  0 │ + │ XU │ ξ⁻¹ │ VX  −Q │
//!                                                                 │ 0  0 │   │ −P │
//! ```

use super::change::Change;
use crate::arch::{Aligned, Arithmetic, Isa, LANES, Lanes, MAX_TERMS, dispatch};
use crate::context::Context;
use crate::error::{Error, Result};
use crate::kernel::{Panels, Reducer, WordField};
use crate::matrix::Matrix;
use crate::update::layout::Axis::{self, Cols, Rows};
use crate::update::layout::rearrange;
use crate::zmod::{self, Solver, lanes};

/// The widest border: an entry of the new inverse is a sum with a term for each of its lines.
pub(super) const MAX_WIDTH: usize = MAX_TERMS;

/// A matrix modulo primes that divide neither its denominators nor its determinant.
#[derive(Clone)]
pub(super) struct Batch {
    pub(super) primes: [u64; LANES],
    /// The determinant, times the scale of the tracker's bound.
    pub(super) numerator: Lanes,
    pub(super) inverse: Matrix<Lanes>,
}

impl Batch {
    /// The numerator after `change`, whose lines the `reducers` hold.
    pub(super) fn numerator_after(&self, change: &Change, reducers: &[Reducer<u64>], cx: &Context) -> Lanes {
        let lines = self.reduce(reducers, cx);
        dispatch!(cx.kernel, isa => {
            let border = Border::new(isa, self, change, &lines);
            border.numerator(border.complement(), cx)
        })
    }

    /// Follows `change`. If a prime divides the new determinant or a new denominator, it cannot.
    pub(super) fn update(mut self, change: &Change, reducers: &[Reducer<u64>], cx: &Context) -> Option<Self> {
        let lines = self.reduce(reducers, cx);
        if lines.iter().any(|line| line[line.len() - 1].contains(&0)) {
            return None;
        }
        dispatch!(cx.kernel, isa => {
            let border = Border::new(isa, &self, change, &lines);
            let complement = border.complement();
            let numerator = border.numerator(complement.clone(), cx);
            if numerator.contains(&0) {
                return None;
            }
            let (moduli, width) = (border.moduli, change.width());
            let weights = match width {
                1 => vec![isa.store(isa.invert(isa.load(&complement[0]), &self.primes))],
                _ => invert_lanes(&complement, width, &self.primes, cx).ok()?,
            };
            let (left, right) = (border.factor(Cols), border.factor(Rows));
            let mut weighted = vec![Lanes::default(); right.len()];
            let order = change.new_order();
            add_product(isa, &mut weighted, &weights, &right, width, &moduli);
            let left = Matrix::from_vec(width, order, left).ok()?.transpose();
            rearrange(&mut self.inverse, &change.side(Cols).sources, &change.side(Rows).sources);
            add_product(isa, self.inverse.as_mut_slice(), left.as_slice(), &weighted, width, &moduli);
            self.numerator = numerator;
            Some(())
        })?;
        Some(self)
    }

    /// An entry of the adjugate, times the scale.
    pub(super) fn cofactor(&self, row: usize, col: usize, cx: &Context) -> Lanes {
        let entry = &self.inverse[(row, col)];
        dispatch!(cx.kernel, isa => {
            isa.store(isa.mul(isa.load(entry), isa.load(&self.numerator), &isa.moduli(&self.primes)))
        })
    }

    pub(super) fn reduce(&self, reducers: &[Reducer<u64>], cx: &Context) -> Vec<Vec<Lanes>> {
        let residues = |reducer: &Reducer<u64>| {
            let mut residues = Vec::new();
            reducer.residues(&self.primes, &mut residues, cx);
            residues
        };
        reducers.iter().map(residues).collect()
    }
}

/// A change modulo the primes of a batch.
struct Border<'a, I: Isa> {
    isa: I,
    moduli: I::Moduli,
    batch: &'a Batch,
    change: &'a Change,
    /// The residues of the rows and of the columns that are not unit vectors, each with its denominator.
    rows: &'a [Vec<Lanes>],
    cols: &'a [Vec<Lanes>],
}

impl<'a, I: Isa> Border<'a, I> {
    #[inline(always)]
    fn new(isa: I, batch: &'a Batch, change: &'a Change, lines: &'a [Vec<Lanes>]) -> Self {
        let (rows, cols) = lines.split_at(change.side(Rows).lines.len());
        Self { isa, moduli: isa.moduli(&batch.primes), batch, change, rows, cols }
    }

    /// The product of a line of the border with a vector whose entries lie `stride` apart in `values`.
    #[inline(always)]
    fn dot(&self, axis: Axis, line: usize, values: &[Lanes], stride: usize) -> I::Vector {
        let (isa, order) = (self.isa, self.batch.inverse.nrows());
        if let Some(index) = self.change.unit(axis, line) {
            return isa.load(&values[index * stride]);
        }
        let entries = axis.pick(self.rows, self.cols)[line].chunks(MAX_TERMS);
        let mut total = isa.splat(0);
        for (sources, entries) in self.change.side(axis.other()).sources.chunks(MAX_TERMS).zip(entries) {
            let mut sum = isa.sum(total);
            for (&source, entry) in sources.iter().zip(entries) {
                if source < order {
                    sum = isa.mul_add(sum, isa.load(entry), isa.load(&values[source * stride]));
                }
            }
            total = isa.reduce(sum, &self.moduli);
        }
        total
    }

    /// One entry of a row of VX, or of a column of XU.
    #[inline(always)]
    fn image(&self, axis: Axis, line: usize, index: usize) -> I::Vector {
        let (inverse, order) = (self.batch.inverse.as_slice(), self.batch.inverse.nrows());
        let (start, stride) = axis.pick((index, order), (index * order, 1));
        self.dot(axis, line, &inverse[start..], stride)
    }

    #[inline(always)]
    fn denominator(&self, axis: Axis, line: usize) -> I::Vector {
        self.isa.load(&axis.pick(self.rows, self.cols)[line][self.change.new_order()])
    }

    /// The entry of D where two lines cross, neither of them a unit vector.
    #[inline(always)]
    fn corner(&self, row: usize, col: usize) -> I::Vector {
        let entry = match self.change.side(Cols).places.get(col) {
            Some(&place) => self.isa.load(&self.rows[row][place]),
            None => self.isa.neg(self.denominator(Rows, row), &self.moduli),
        };
        self.isa.mul(entry, self.denominator(Cols, col), &self.moduli)
    }

    /// ξ, row after row. An entry takes n² products only if neither of its lines is a unit vector.
    #[inline(always)]
    fn complement(&self) -> Vec<Lanes> {
        let (isa, width, zero) = (self.isa, self.change.width(), self.isa.splat(0));
        let mut complement = vec![Lanes::default(); width * width];
        for col in 0..width {
            let mut image = Vec::new();
            if col < self.cols.len() && !self.rows.is_empty() {
                for index in 0..self.batch.inverse.nrows() {
                    image.push(isa.store(self.image(Cols, col, index)));
                }
            }
            for row in 0..width {
                let (corner, product) = match (self.change.unit(Rows, row), self.change.unit(Cols, col)) {
                    (Some(index), _) => (zero, self.image(Cols, col, index)),
                    (_, Some(index)) => (zero, self.image(Rows, row, index)),
                    _ => (self.corner(row, col), self.dot(Rows, row, &image, 1)),
                };
                complement[row * width + col] = isa.store(isa.sub(corner, product, &self.moduli));
            }
        }
        complement
    }

    /// The numerator of A′, whose scale has gained the factors det P and det Q.
    #[inline(always)]
    fn numerator(&self, mut complement: Vec<Lanes>, cx: &Context) -> Lanes {
        let (isa, moduli) = (self.isa, &self.moduli);
        let det = match &complement[..] {
            [x] => isa.load(x),
            [a, b, c, d] => {
                let diagonal = isa.mul(isa.load(a), isa.load(d), moduli);
                isa.sub(diagonal, isa.mul(isa.load(b), isa.load(c), moduli), moduli)
            }
            _ => isa.load(&lanes::det::<u64>(&mut complement, self.change.width(), &self.batch.primes, cx)),
        };
        let signed = if self.change.is_odd() { isa.neg(det, moduli) } else { det };
        isa.store(isa.mul(signed, isa.load(&self.batch.numerator), moduli))
    }

    /// What A′⁻¹ needs of [VX −Q], or of the transpose of [XU; −P], row after row.
    #[inline(always)]
    fn factor(&self, axis: Axis) -> Vec<Lanes> {
        let (isa, order) = (self.isa, self.batch.inverse.nrows());
        let mut factor = Vec::with_capacity(self.change.width() * self.change.new_order());
        for line in 0..self.change.width() {
            for &source in &self.change.side(axis).sources {
                factor.push(isa.store(match source.checked_sub(order) {
                    None => self.image(axis, line, source),
                    Some(new) if new == line => isa.neg(self.denominator(axis, line), &self.moduli),
                    Some(_) => isa.splat(0),
                }));
            }
        }
        factor
    }
}

/// `out += left·right`, where each is given row after row and `right` has `width` rows.
#[inline(always)]
fn add_product<I: Isa>(
    isa: I,
    out: &mut [Lanes],
    left: &[Lanes],
    right: &[Lanes],
    width: usize,
    moduli: &I::Moduli,
) {
    if right.is_empty() {
        return;
    }
    let ncols = right.len() / width;
    for (out, left) in out.chunks_exact_mut(ncols).zip(left.chunks_exact(width)) {
        if let [factor] = left {
            let factor = isa.load(factor);
            for (out, right) in out.iter_mut().zip(right) {
                *out = isa.store(isa.add(isa.load(out), isa.mul(factor, isa.load(right), moduli), moduli));
            }
            continue;
        }
        for (col, out) in out.iter_mut().enumerate() {
            let mut sum = isa.sum(isa.load(out));
            for (term, factor) in left.iter().enumerate() {
                sum = isa.mul_add(sum, isa.load(factor), isa.load(&right[term * ncols + col]));
            }
            *out = isa.store(isa.reduce(sum, moduli));
        }
    }
}

/// The inverse of a matrix that is regular in every lane.
fn invert_lanes(a: &[Lanes], order: usize, primes: &[u64; LANES], cx: &Context) -> Result<Vec<Lanes>> {
    let inverse =
        |lane| invert(Panels::of_lane(a, order, order, lane)?, WordField::new(primes[lane], cx), cx);
    let inverses = (0..LANES).map(inverse).collect::<Result<Vec<_>>>()?;
    Ok(zip(order, |lane, row, col| inverses[lane][(row, col)])?.into_vec())
}

/// The square matrix of vectors whose entries are `entry(lane, row, col)`.
pub(super) fn zip(order: usize, entry: impl Fn(usize, usize, usize) -> u64) -> Result<Matrix<Lanes>> {
    Matrix::from_fn(order, order, |row, col| Aligned(std::array::from_fn(|lane| entry(lane, row, col))))
}

pub(super) fn invert(a: Panels<u64>, field: WordField<u64>, cx: &Context) -> Result<Panels<u64>> {
    zmod::inverse_times(&Solver::if_invertible(a, field, cx)?.ok_or(Error::Singular)?, 1, cx)
}
