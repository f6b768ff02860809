//! An order of the rows in which few columns are open at a time, whatever the labels: a narrow band, or a
//! cycle. A column is open from its first row to its last.
//!
//! The determinant is the exterior product of the rows. Of a partial product only the terms count that hold
//! every closed column, so a term is known by the open columns that it holds: its state. Each row takes one
//! list of states linearly to the next, and the first list and the last have only the empty state.

use super::{Lists, NONE, Pattern};
use crate::number::is_odd_permutation;

/// A set of open columns, each of which has a bit of its own while it is open.
type State = u8;

/// The most columns that are open within a row.
const MAX_OPEN: usize = State::BITS as usize - 1;

pub(crate) struct Band<'a> {
    pattern: &'a Pattern,
    rows: Vec<usize>,
    /// For each column, its bit and the step that closes it.
    cols: Vec<(State, usize)>,
    /// Before each step and after the last: the open columns, and how many of them a state holds.
    cuts: Vec<(State, u32)>,
    /// Whether taking the rows in this order, and the columns as they close, negates the determinant.
    pub(crate) odd: bool,
}

/// One term of a step's linear map.
pub(crate) struct Transition {
    /// Places in the lists of states.
    pub(crate) from: usize,
    pub(crate) to: usize,
    /// The place of the entry in its row.
    pub(crate) entry: usize,
    pub(crate) negative: bool,
}

impl<'a> Band<'a> {
    /// Starts at one end, and always takes the row that leaves the fewest columns open. Among equals it
    /// follows the column that opened last, and so goes one way round a cycle.
    pub(crate) fn new(pattern: &'a Pattern) -> Option<Self> {
        let order = pattern.order();
        let by_col = Lists::grouped(order, pattern.positions().map(|[row, col]| (col, row)));
        let mut waiting = Vec::from_iter((0..order).map(|col| by_col[col].len()));
        let (mut rows, mut cols, mut cuts) = (Vec::new(), vec![(0, NONE); order], vec![(0, 0)]);
        let (mut taken, mut open, mut closed) = (vec![false; order], Vec::new(), Vec::new());
        let mut next = far_row(pattern, &by_col);
        while let Some(row) = next {
            let mut bits: State = cuts[rows.len()].0;
            for &col in pattern.rows[row].iter().filter(|&&col| waiting[col] == by_col[col].len()) {
                if open.len() == MAX_OPEN {
                    return None;
                }
                cols[col].0 = 1 << bits.trailing_ones();
                bits |= cols[col].0;
                open.push(col);
            }
            for &col in &pattern.rows[row] {
                waiting[col] -= 1;
                if waiting[col] == 0 {
                    (cols[col].1, bits) = (rows.len(), bits ^ cols[col].0);
                    closed.push(col);
                }
            }
            open.retain(|&col| waiting[col] > 0);
            rows.push(row);
            taken[row] = true;
            cuts.push((
                bits,
                rows.len().checked_sub(closed.len()).filter(|&held| held <= open.len())? as u32,
            ));
            let growth = |&row: &usize| -> i32 {
                let cols = pattern.rows[row].iter();
                cols.map(|&col| i32::from(waiting[col] == by_col[col].len()) - i32::from(waiting[col] == 1))
                    .sum()
            };
            // A column that stays open throughout says nothing about which row is next.
            let near = open.iter().rev().map(|&col| &by_col[col]).filter(|rows| rows.len() <= MAX_OPEN);
            next = near.flatten().copied().filter(|&row| !taken[row]).min_by_key(growth);
        }
        (rows.len() == order && closed.len() == order).then(|| {
            let odd = is_odd_permutation(&rows) != is_odd_permutation(&closed);
            Self { pattern, rows, cols, cuts, odd }
        })
    }

    /// The mean cube of the number of states: the products in a product of two full transfer matrices.
    pub(crate) fn products(&self) -> f64 {
        let binomial = |n: u32, k: u32| (0..k).fold(1, |x, i| x * (n - i) / (i + 1));
        let cubes = self.cuts.iter().map(|&(open, held)| f64::from(binomial(open.count_ones(), held).pow(3)));
        cubes.sum::<f64>() / self.cuts.len() as f64
    }

    /// The numbers of the entries in the row of a step.
    pub(crate) fn entries(&self, step: usize) -> std::ops::Range<usize> {
        self.pattern.rows.span(self.rows[step])
    }

    /// The states before a step.
    pub(crate) fn states(&self, step: usize) -> Vec<State> {
        let (open, held) = self.cuts[step];
        let subsets = std::iter::successors(Some(open), |&state| Some(state.checked_sub(1)? & open));
        subsets.filter(|state| state.count_ones() == held).collect()
    }

    /// The terms of a step's map between these states. A state has its columns in the order of their bits. A
    /// new one passes those above it on its way in from the right, and a closed one leaves on the left.
    pub(crate) fn transitions(&self, step: usize, states: [&[State]; 2], mut take: impl FnMut(Transition)) {
        let cols = self.pattern.rows[self.rows[step]].iter().map(|&col| self.cols[col]);
        for (from, &before) in states[0].iter().enumerate() {
            for (entry, (bit, _)) in cols.clone().enumerate().filter(|(_, (bit, _))| before & bit == 0) {
                let start = (before | bit, (before & !(bit - 1)).count_ones());
                let close = |(state, swaps): (State, u32), (bit, _): (State, usize)| {
                    (state & bit != 0).then(|| (state ^ bit, swaps + (state & (bit - 1)).count_ones()))
                };
                if let Some((after, swaps)) =
                    cols.clone().filter(|&(_, last)| last == step).try_fold(start, close)
                {
                    let to = states[1].iter().position(|&state| state == after).expect("it is a state");
                    take(Transition { from, to, entry, negative: swaps % 2 == 1 });
                }
            }
        }
    }
}

/// A short row among the last that a breadth-first search reaches. In a band it lies at an end.
fn far_row(pattern: &Pattern, by_col: &Lists) -> Option<usize> {
    let [mut reached, mut crossed] = [(); 2].map(|()| vec![false; pattern.order()]);
    *reached.first_mut()? = true;
    let (mut queue, mut done) = (vec![0], 0);
    while let Some(&row) = queue.get(done) {
        for &col in pattern.rows[row].iter().filter(|&&col| !std::mem::replace(&mut crossed[col], true)) {
            queue.extend(by_col[col].iter().filter(|&&row| !std::mem::replace(&mut reached[row], true)));
        }
        done += 1;
    }
    queue.into_iter().rev().take(MAX_OPEN).min_by_key(|&row| pattern.rows[row].len())
}
