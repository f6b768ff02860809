//! Solving with sparse factors and a dense tail, modulo a prime.
//!
//! In the order of the pivots A = L·D·U, where L and U have unit diagonals, and D is diagonal up to a last
//! dense block. The transpose has the same form.

use super::{Elimination, Lists};
use crate::arch::Lane;
use crate::context::Context;
use crate::error::Result;
use crate::kernel::{Field, Panels, WordField};
use crate::memory;
use crate::zmod::{Profile, Solve, Solver};

/// A sum of this many products of residues fits an `i128`.
const MAX_ORDER: usize = 1 << 27;

/// For each row, the columns and the negated entries of a triangular factor, off its diagonal.
type Triangle<L> = Lists<(u32, L)>;

pub(crate) struct SparseSolver<L: Lane> {
    profile: Profile,
    det: L,
    /// Uᵀ and Lᵀ.
    forward: Triangle<L>,
    backward: Triangle<L>,
    /// Of the diagonal part of D.
    inverses: Vec<L>,
    tail: Solver<WordField<L>>,
}

impl<L: Lane> SparseSolver<L> {
    /// Finishes an elimination with dense factors, until a column depends on those of the pivots.
    pub(crate) fn new(elimination: &Elimination, cx: &Context) -> Result<Self> {
        let (record, field) = (&elimination.record, WordField::<L>::new(elimination.zmod.modulus(), cx));
        assert!(record.lower.len() <= MAX_ORDER);
        memory::ensure(elimination.fill(), 4 * size_of::<(u32, L)>())?;
        let (others, steps) = (record.others(), record.upper.len());
        let tail = Solver::new(elimination.dense_rest()?, field, cx)?;
        let [rows, cols] = [(0, &tail.profile().rows), (1, &tail.profile().cols)].map(|(axis, places)| {
            record.pivots[axis]
                .iter()
                .copied()
                .chain(places.iter().map(|&place| others[axis][place]))
                .collect()
        });
        let profile = Profile { rows, cols, rank: steps + tail.profile().rank, transposed: false };
        let (rank, [_, places]) = (profile.rank, &profile.places());
        let entry = |line: usize, x: u64| (line as u32, field.neg(L::of(x)));
        let upper = record.upper.iter().enumerate().flat_map(|(step, entries)| {
            entries
                .iter()
                .map(move |&(col, x)| (places[col], entry(step, x)))
                .filter(move |&(col, _)| col < rank)
        });
        let lower = profile.rows[..rank].iter().enumerate().flat_map(|(place, &row)| {
            record.lower[row]
                .iter()
                .map(move |&(step, x)| (step, entry(place, field.zmod.mul(x, record.inverses[step]))))
        });
        let (forward, backward) = (Lists::grouped(rank, upper), Lists::grouped(rank, lower));
        let det = field.mul(L::of(elimination.signed_pivots()), tail.det());
        Ok(Self {
            profile,
            det,
            forward,
            backward,
            inverses: record.inverses.iter().map(|&x| L::of(x)).collect(),
            tail,
        })
    }

    /// `start` and the product of a row of a triangle with `x`.
    #[inline]
    fn substitute(&self, start: u128, entries: &[(u32, L)], x: &[L]) -> L {
        let term = |&(col, entry): &(u32, L)| u128::from(entry.word()) * u128::from(x[col as usize].word());
        L::of(self.field().zmod.wide_residue((start + entries.iter().map(term).sum::<u128>()) as i128))
    }
}

fn transposed<L: Lane>(a: &Triangle<L>) -> Triangle<L> {
    let entries =
        (0..a.len()).flat_map(|row| a[row].iter().map(move |&(col, x)| (col as usize, (row as u32, x))));
    Lists::grouped(a.len(), entries)
}

impl<L: Lane> Solve for SparseSolver<L> {
    type Field = WordField<L>;

    fn field(&self) -> WordField<L> {
        self.tail.field()
    }

    fn profile(&self) -> &Profile {
        &self.profile
    }

    fn det(&self) -> L {
        self.det
    }

    fn cost(&self) -> f64 {
        let fill = self.forward.total() + self.backward.total();
        self.field().costs().sparse_step(self.profile.rank, 0, fill, self.tail.profile().rank) / 2.0
    }

    fn transpose(&self) -> Result<Self> {
        memory::ensure(self.forward.total() + self.backward.total(), size_of::<(u32, L)>())?;
        Ok(Self {
            profile: self.profile.transpose(),
            det: self.det,
            forward: transposed(&self.backward),
            backward: transposed(&self.forward),
            inverses: self.inverses.clone(),
            tail: self.tail.transpose()?,
        })
    }

    fn solve(&self, b: &mut Panels<L>) -> Result<()> {
        let (steps, rank) = (self.inverses.len(), self.profile.rank);
        let (mut rows, mut tail) =
            (vec![Vec::with_capacity(rank); b.nrows()], Panels::zeros(b.nrows(), rank - steps)?);
        for (row, x) in rows.iter_mut().enumerate() {
            (0..rank)
                .for_each(|col| x.push(self.substitute(b[(row, col)].word().into(), &self.forward[col], x)));
            x[steps..].iter().enumerate().for_each(|(col, &x)| tail[(row, col)] = x);
        }
        self.tail.solve(&mut tail)?;
        for (row, x) in rows.iter_mut().enumerate() {
            for col in (0..rank).rev() {
                x[col] = match self.inverses.get(col) {
                    Some(inverse) => self.substitute(
                        u128::from(x[col].word()) * u128::from(inverse.word()),
                        &self.backward[col],
                        x,
                    ),
                    None => tail[(row, col - steps)],
                };
                b[(row, col)] = x[col];
            }
        }
        Ok(())
    }
}
