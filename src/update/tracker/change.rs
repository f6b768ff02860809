//! Every change of a matrix, as a border round it.
//!
//! ```text
//! B = │ A  U │     A′ = B without the removed lines and the unit vectors
//!     │ V  D │
//! ```
//!
//! U holds the new columns, and then the unit vector eᵢ for each row i that goes. V holds the new rows, and
//! then eⱼ for each column j that goes. Expanding along the unit vectors shows that det A′ = ±det B, and
//! A′⁻¹ is a submatrix of B⁻¹. To replace a line is to remove one and add one, so no block in between has
//! to be regular. A + uvᵀ is the Schur complement of the corner in the border u, vᵀ, −1.

use dashu_ratio::RBig;

use super::line::Line;
use crate::error::{Error, Result, check_count, check_index};
use crate::matrix::Matrix;
use crate::memory;
use crate::number::Entry;
use crate::update::layout::Axis::{self, Cols, Rows};
use crate::update::layout::{rearrange, splice};

/// What happens to the rows, or to the columns.
#[derive(Debug)]
pub(super) struct Side {
    /// The lines of the border that are not unit vectors, each with an entry for every line of A′ across.
    pub(super) lines: Vec<Line>,
    /// Where each of them lies in A′, in increasing order. The lines of A + uvᵀ lie nowhere.
    pub(super) places: Vec<usize>,
    /// The lines of A that go, in increasing order.
    pub(super) removed: Vec<usize>,
    /// For each line of A′, the line of B that it is.
    pub(super) sources: Vec<usize>,
}

impl Side {
    fn new<T: Entry>(axis: Axis, order: usize, removed: &[usize], added: &[(usize, &[T])]) -> Result<Self> {
        let [removed, places] = axis.positions(order, removed, added.iter().map(|line| line.0))?;
        let len = order - removed.len() + added.len();
        let what = axis.pick("entries in a row", "entries in a column");
        let mut lines = Vec::with_capacity(added.len());
        for &(place, entries) in places.iter().filter_map(|&place| added.iter().find(|line| line.0 == place))
        {
            lines.push(Line::read(entries, (what, len), |fault, along| {
                let (row, col) = axis.position(place, along);
                fault.at(row, col)
            })?);
        }
        let mut sources = Vec::with_capacity(len.max(order));
        sources.extend(0..order);
        splice(&mut sources, &removed, places.iter().copied().zip(order..));
        Ok(Self { lines, places, removed, sources })
    }

    /// A number with the parity of the permutation that takes the lines of B to those of A′, followed by
    /// the removed ones and the unit vectors.
    fn swaps(&self, order: usize) -> usize {
        let kept = order - self.removed.len();
        let to_end = |lines: &[usize]| lines.iter().zip(kept..).map(|(line, end)| end - line).sum::<usize>();
        to_end(&self.removed) + self.removed.len() * self.places.len() + to_end(&self.places)
    }
}

/// A change that has been checked against a matrix of some order.
#[derive(Debug)]
pub(super) struct Change {
    order: usize,
    rows: Side,
    cols: Side,
}

impl Change {
    /// Removes rows and columns, and adds others at their places in A′. Each pair has the rows first.
    pub(super) fn new<T: Entry>(
        order: usize,
        removed: [&[usize]; 2],
        added: [&[(usize, &[T])]; 2],
    ) -> Result<Self> {
        let [rows, cols] = [0, 1].map(|side| added[side].len() + removed[1 - side].len());
        let (expected, found) =
            if added[0].is_empty() && added[1].is_empty() { (cols, rows) } else { (rows, cols) };
        check_count("columns, one for each row", expected, found)?;
        let rows = Side::new(Rows, order, removed[0], added[0])?;
        let cols = Side::new(Cols, order, removed[1], added[1])?;
        for (&row, row_entries) in rows.places.iter().zip(&rows.lines) {
            for (&col, col_entries) in cols.places.iter().zip(&cols.lines) {
                let (x, y) = (row_entries.entry(col), col_entries.entry(row));
                if x != y {
                    let reason = format!("row {row} and column {col} disagree where they cross: {x} and {y}");
                    return Err(Error::InvalidArgument { reason });
                }
            }
        }
        // A change that keeps the order is made in place.
        if rows.sources.len() != order {
            memory::ensure(rows.sources.len().saturating_pow(2), size_of::<RBig>())?;
        }
        Ok(Self { order, rows, cols })
    }

    /// The change to A + uvᵀ.
    pub(super) fn outer<T: Entry>(order: usize, u: &[T], v: &[T]) -> Result<Self> {
        let mut change = Self::new::<T>(order, [&[], &[]], [&[], &[]])?;
        change.cols.lines.push(Line::read(u, ("entries in u", order), |fault, row| fault.at(row, 0))?);
        change.rows.lines.push(Line::read(v, ("entries in v", order), |fault, col| fault.at(0, col))?);
        Ok(change)
    }

    /// The change of one entry of `a`, as that of its row.
    pub(super) fn entry(a: &Matrix<RBig>, row: usize, col: usize, value: &impl Entry) -> Result<Self> {
        let order = a.nrows();
        check_index(Cols.name(), col, order)?;
        let mut change = Self::new::<i64>(order, [&[row], &[]], [&[(row, &vec![0; order])], &[]])?;
        let mut entries = a.row(row).to_vec();
        entries[col] = value.rational().map_err(|fault| fault.at(row, col))?.canonicalize();
        change.rows.lines[0] = Line::new(&entries)?;
        Ok(change)
    }

    pub(super) fn side(&self, axis: Axis) -> &Side {
        axis.pick(&self.rows, &self.cols)
    }

    pub(super) fn lines(&self) -> impl Iterator<Item = &Line> {
        self.rows.lines.iter().chain(&self.cols.lines)
    }

    /// The order of A′.
    pub(super) fn new_order(&self) -> usize {
        self.rows.sources.len()
    }

    /// The order of D.
    pub(super) fn width(&self) -> usize {
        self.rows.lines.len() + self.cols.removed.len()
    }

    /// Where line `index` of the border has its 1, if it is a unit vector.
    #[inline]
    pub(super) fn unit(&self, axis: Axis, index: usize) -> Option<usize> {
        let unit = index.checked_sub(self.side(axis).lines.len())?;
        Some(self.side(axis.other()).removed[unit])
    }

    fn is_outer(&self) -> bool {
        self.rows.lines.len() > self.rows.places.len()
    }

    /// Whether det A′ = −det B.
    pub(super) fn is_odd(&self) -> bool {
        // The removed columns also pass the unit columns, which puts a unit matrix on the diagonal.
        let passes = self.rows.removed.len() * self.cols.removed.len();
        self.is_outer() || (self.rows.swaps(self.order) + self.cols.swaps(self.order) + passes) % 2 == 1
    }

    /// Turns A into A′.
    pub(super) fn apply(&self, a: &mut Matrix<RBig>) {
        let entries = |line: &Line| Vec::from_iter((0..line.len()).map(|index| line.entry(index)));
        if self.is_outer() {
            let (u, v) = (entries(&self.cols.lines[0]), entries(&self.rows.lines[0]));
            for (row, u) in u.iter().enumerate().filter(|(_, u)| !u.is_zero()) {
                a.row_mut(row).iter_mut().zip(&v).for_each(|(x, v)| *x += u * v);
            }
            return;
        }
        rearrange(a, &self.rows.sources, &self.cols.sources);
        for (axis, side) in [(Rows, &self.rows), (Cols, &self.cols)] {
            for (&place, line) in side.places.iter().zip(&side.lines) {
                (0..line.len()).for_each(|along| a[axis.position(place, along)] = line.entry(along));
            }
        }
    }
}
