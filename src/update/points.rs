//! A tracker whose matrix is a function of two lists of points.

use std::fmt;
use std::ops::Deref;

use num_rational::BigRational;

use super::layout::{Axis, rotation, splice};
use super::tracker::{Candidate, Tracker, Trial};
use crate::error::{Result, check_count};
use crate::matrix::Matrix;
use crate::number::Entry;

/// A [`Tracker`] of the matrix f(xᵢ, yⱼ), which changes as the points do. Rows go with x, and columns with y.
///
/// It dereferences to its tracker for the determinant, the inverse and the rest, and has the same costs and
/// errors. `f` is called once for each new entry.
///
/// ```
/// use exact_det::{PointTracker, Ratio};
///
/// // A Cauchy matrix.
/// let mut tracker = PointTracker::new(|x: &i64, y: &i64| Ratio::new(1, x + y), vec![1], vec![0])?;
/// tracker.try_insert(1, 2, 1, 1)?.commit();
/// assert_eq!((tracker.xs(), tracker.ys()), (&[1, 2][..], &[0, 1][..]));
/// assert_eq!(tracker.det().to_string(), "1/12");
/// assert_eq!(tracker.try_replace_x(0, 2)?.det().to_string(), "0");
/// # Ok::<(), exact_det::Error>(())
/// ```
#[derive(Clone)]
pub struct PointTracker<X, Y, F> {
    tracker: Tracker,
    xs: Vec<X>,
    ys: Vec<Y>,
    f: F,
}

impl<X, Y, F> PointTracker<X, Y, F> {
    /// The points of the rows.
    pub fn xs(&self) -> &[X] {
        &self.xs
    }

    /// The points of the columns.
    pub fn ys(&self) -> &[Y] {
        &self.ys
    }

    /// Exchanges two rows, with their points.
    pub fn swap_rows(&mut self, first: usize, second: usize) -> Result<()> {
        self.tracker.swap_rows(first, second).map(|()| self.xs.swap(first, second))
    }

    /// Exchanges two columns, with their points.
    pub fn swap_cols(&mut self, first: usize, second: usize) -> Result<()> {
        self.tracker.swap_cols(first, second).map(|()| self.ys.swap(first, second))
    }

    /// Like [`Tracker::rotate_rows`], with the points.
    pub fn rotate_rows(&mut self, shift: isize) {
        self.tracker.rotate_rows(shift);
        rotation(self.xs.len(), shift).for_each(|(first, second)| self.xs.swap(first, second));
    }

    /// Like [`Tracker::rotate_cols`], with the points.
    pub fn rotate_cols(&mut self, shift: isize) {
        self.tracker.rotate_cols(shift);
        rotation(self.ys.len(), shift).for_each(|(first, second)| self.ys.swap(first, second));
    }

    /// Tries removing the x of `row` and the y of `col`.
    pub fn try_remove(&mut self, row: usize, col: usize) -> Result<PointTrial<'_, X, Y>> {
        self.try_remove_many(&[row], &[col])
    }

    /// Tries removing the points of some rows and as many columns, given in any order.
    pub fn try_remove_many(&mut self, rows: &[usize], cols: &[usize]) -> Result<PointTrial<'_, X, Y>> {
        let trial = self.tracker.try_remove_many(rows, cols)?;
        let (xs, ys) = (Edit::new(&mut self.xs, rows, []), Edit::new(&mut self.ys, cols, []));
        Ok(PointTrial { trial, xs, ys })
    }
}

impl<X, Y, T: Entry, F: Fn(&X, &Y) -> T> PointTracker<X, Y, F> {
    /// Starts from two lists of one length, which may be empty.
    pub fn new(f: F, xs: Vec<X>, ys: Vec<Y>) -> Result<Self> {
        Ok(Self { tracker: track(&f, &xs, &ys)?, xs, ys, f })
    }

    /// Replaces all the points.
    pub fn replace_points(&mut self, xs: Vec<X>, ys: Vec<Y>) -> Result<()> {
        (self.tracker, self.xs, self.ys) = (track(&self.f, &xs, &ys)?, xs, ys);
        Ok(())
    }

    /// Tries inserting `x` and `y`, which become the points of `row` and `col`.
    pub fn try_insert(&mut self, row: usize, x: X, col: usize, y: Y) -> Result<PointTrial<'_, X, Y>> {
        self.try_insert_many([(row, x)], [(col, y)])
    }

    /// Tries inserting k points of each kind, each with its position in the new list, in any order.
    pub fn try_insert_many(
        &mut self,
        xs: impl IntoIterator<Item = (usize, X)>,
        ys: impl IntoIterator<Item = (usize, Y)>,
    ) -> Result<PointTrial<'_, X, Y>> {
        let (xs, ys) = (Edit::new(&mut self.xs, &[], xs), Edit::new(&mut self.ys, &[], ys));
        let [rows, cols] = lines(&self.f, &xs.view(Axis::Rows)?, &ys.view(Axis::Cols)?);
        Ok(PointTrial { trial: self.tracker.try_insert_many(&rows, &cols)?, xs, ys })
    }

    /// Tries replacing the x of `row`.
    pub fn try_replace_x(&mut self, row: usize, x: X) -> Result<PointTrial<'_, X, Y>> {
        let entries = Vec::from_iter(self.ys.iter().map(|y| (self.f)(&x, y)));
        let trial = self.tracker.try_replace_row(row, &entries)?;
        let (xs, ys) = (Edit::new(&mut self.xs, &[row], [(row, x)]), Edit::new(&mut self.ys, &[], []));
        Ok(PointTrial { trial, xs, ys })
    }

    /// Tries replacing the y of `col`.
    pub fn try_replace_y(&mut self, col: usize, y: Y) -> Result<PointTrial<'_, X, Y>> {
        let entries = Vec::from_iter(self.xs.iter().map(|x| (self.f)(x, &y)));
        let trial = self.tracker.try_replace_col(col, &entries)?;
        let (xs, ys) = (Edit::new(&mut self.xs, &[], []), Edit::new(&mut self.ys, &[col], [(col, y)]));
        Ok(PointTrial { trial, xs, ys })
    }

    /// Tries replacing the x of `row` and the y of `col` at once.
    pub fn try_replace_x_and_y(
        &mut self,
        row: usize,
        x: X,
        col: usize,
        y: Y,
    ) -> Result<PointTrial<'_, X, Y>> {
        let xs = Edit::new(&mut self.xs, &[row], [(row, x)]);
        let ys = Edit::new(&mut self.ys, &[col], [(col, y)]);
        let [rows, cols] = lines(&self.f, &xs.view(Axis::Rows)?, &ys.view(Axis::Cols)?);
        Ok(PointTrial {
            trial: self.tracker.try_replace_row_and_col(row, &rows[0].1, col, &cols[0].1)?,
            xs,
            ys,
        })
    }

    /// Evaluates many insertions, and makes none of them. Each is the arguments of [`Self::try_insert`].
    pub fn evaluate_insertions(&mut self, insertions: &[(usize, X, usize, Y)]) -> Result<Vec<Candidate>> {
        let entries = |(row, x, col, y): &(usize, X, usize, Y)| {
            let xs = View::new(Axis::Rows, &self.xs, &[], [(*row, x)])?;
            let ys = View::new(Axis::Cols, &self.ys, &[], [(*col, y)])?;
            let [rows, cols] = lines(&self.f, &xs, &ys).map(|mut lines| lines.swap_remove(0).1);
            Ok((*row, rows, *col, cols))
        };
        let insertions = insertions.iter().map(entries).collect::<Result<Vec<_>>>()?;
        self.tracker.evaluate_insertions(&insertions)
    }
}

fn track<X, Y, T: Entry>(f: impl Fn(&X, &Y) -> T, xs: &[X], ys: &[Y]) -> Result<Tracker> {
    check_count("points y, one for each x", xs.len(), ys.len())?;
    Tracker::new(&Matrix::from_fn(xs.len(), ys.len(), |row, col| f(&xs[row], &ys[col]))?)
}

/// The new rows and the new columns, each with its position.
fn lines<X, Y, T: Clone>(
    f: impl Fn(&X, &Y) -> T,
    xs: &View<'_, X>,
    ys: &View<'_, Y>,
) -> [Vec<(usize, Vec<T>)>; 2] {
    let row = |&row: &usize| (row, Vec::from_iter(ys.points.iter().map(|y| f(xs.points[row], y))));
    let rows = Vec::from_iter(xs.new.iter().map(row));
    let entry = |row, col: usize| match xs.new.binary_search(&row) {
        Ok(new) => rows[new].1[col].clone(),
        Err(_) => f(xs.points[row], ys.points[col]),
    };
    let col = |&col: &usize| (col, Vec::from_iter((0..xs.points.len()).map(|row| entry(row, col))));
    let cols = Vec::from_iter(ys.new.iter().map(col));
    [rows, cols]
}

impl<X, Y, F> Deref for PointTracker<X, Y, F> {
    type Target = Tracker;

    fn deref(&self) -> &Tracker {
        &self.tracker
    }
}

impl<X: fmt::Debug, Y: fmt::Debug, F> fmt::Debug for PointTracker<X, Y, F> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("PointTracker");
        fields.field("xs", &self.xs).field("ys", &self.ys).field("det", self.det()).finish_non_exhaustive()
    }
}

/// A [`Trial`] of a [`PointTracker`]. Dropping it rejects the change.
#[derive(Debug)]
#[must_use = "a trial changes nothing until it is committed"]
pub struct PointTrial<'a, X, Y> {
    trial: Trial<'a>,
    xs: Edit<'a, X>,
    ys: Edit<'a, Y>,
}

impl<X, Y> PointTrial<'_, X, Y> {
    /// The determinant after the change.
    pub fn det(&self) -> &BigRational {
        self.trial.det()
    }

    /// The new determinant over the present one, or `None` if the present one is zero. It costs a gcd.
    pub fn ratio(&self) -> Option<BigRational> {
        self.trial.ratio()
    }

    /// Makes the change.
    pub fn commit(self) {
        self.trial.commit();
        splice(self.xs.points, &self.xs.removed, self.xs.added);
        splice(self.ys.points, &self.ys.removed, self.ys.added);
    }
}

/// A change to a list of points that is not yet made. The positions increase.
#[derive(Debug)]
struct Edit<'a, P> {
    points: &'a mut Vec<P>,
    removed: Vec<usize>,
    added: Vec<(usize, P)>,
}

impl<'a, P> Edit<'a, P> {
    fn new(points: &'a mut Vec<P>, removed: &[usize], added: impl IntoIterator<Item = (usize, P)>) -> Self {
        let (mut removed, mut added) = (removed.to_vec(), Vec::from_iter(added));
        removed.sort_unstable();
        added.sort_by_key(|point| point.0);
        Self { points, removed, added }
    }

    fn view(&self, axis: Axis) -> Result<View<'_, P>> {
        View::new(axis, self.points, &self.removed, self.added.iter().map(|(place, point)| (*place, point)))
    }
}

/// A list of points as it would be after a change, and the positions of the new ones.
struct View<'a, P> {
    points: Vec<&'a P>,
    new: Vec<usize>,
}

impl<'a, P> View<'a, P> {
    fn new(
        axis: Axis,
        points: &'a [P],
        removed: &[usize],
        added: impl IntoIterator<Item = (usize, &'a P), IntoIter: Clone>,
    ) -> Result<Self> {
        let (mut points, added) = (Vec::from_iter(points), added.into_iter());
        let [removed, new] = axis.positions(points.len(), removed, added.clone().map(|point| point.0))?;
        splice(&mut points, &removed, added);
        Ok(Self { points, new })
    }
}
