//! Solving with sparse factors and a dense tail, modulo a prime.
//!
//! In the order of the pivots A = L·D·U, where L and U have unit diagonals, and D is diagonal up to a last
//! dense block. The transpose has the same form.

use super::{Csr, Elimination, Lists};
use crate::arch::Lane;
use crate::context::Context;
use crate::error::{Error, Result};
use crate::kernel::{Field, Panels, WordField};
use crate::memory;
use crate::tuning::SOLVER_DENSITY;
use crate::zmod::{Pluq, Profile, Solve, Solver};

/// A sum of this many products of residues fits an `i128`.
const MAX_ORDER: usize = 1 << 27;

// A narrow sum starts with one product, and takes `TERMS` more.
const _: () = assert!((u32::TERMS as u64 + 1) < 1 << (64 - 2 * u32::PRIME_BITS));

/// For each row, the columns and the negated entries of a triangular factor, off its diagonal.
type Triangle<L> = Lists<(u32, L)>;

pub(crate) struct SparseSolver<L: Lane> {
    profile: Profile,
    det: L,
    /// ⌊(2⁶⁴ − 1)/p⌋.
    reciprocal: u64,
    /// Uᵀ and Lᵀ.
    forward: Triangle<L>,
    backward: Triangle<L>,
    /// Of the diagonal part of D.
    inverses: Vec<L>,
    tail: Solver<WordField<L>>,
}

impl<L: Lane> SparseSolver<L> {
    /// The factors of a matrix of any shape modulo one of our primes, with as many pivots as its rank there.
    /// The pivots are chosen for little fill, so they need not lie in the first independent rows or columns.
    pub(crate) fn factor(a: &Csr, prime: u64, cx: &Context) -> Result<Self> {
        let mut elimination = a.elimination(prime)?;
        elimination.stops_at_zero_row = false;
        elimination.run_to_density(a.pattern.shape(), SOLVER_DENSITY, cx)?;
        Self::new(&elimination, a.pattern.shape(), cx)
    }

    /// The same, by finishing an elimination with dense factors.
    pub(crate) fn new(elimination: &Elimination, shape: (usize, usize), cx: &Context) -> Result<Self> {
        let (record, prime) = (&elimination.record, elimination.ring.modulus());
        assert!(prime >> L::PRIME_BITS == 0);
        if record.lower.len() > MAX_ORDER {
            return Err(Error::TooLarge { what: "the order of a sparse system", limit: MAX_ORDER as u64 });
        }
        memory::ensure(elimination.fill(), 4 * size_of::<(u32, L)>())?;
        let (field, occupied) = (WordField::<L>::new(prime, cx), elimination.occupied());
        let block = || elimination.dense_block(&occupied);
        let tail = Solver::of_pluq(Pluq::new(block()?, field, cx)?, block, cx)?;
        let axes = [(0, shape.0, &tail.profile().rows), (1, shape.1, &tail.profile().cols)];
        let [rows, cols] = axes.map(|(axis, len, places)| {
            let mut lines = record.pivots[axis].clone();
            lines.extend(places.iter().map(|&place| occupied[axis][place]));
            let mut empty = vec![true; len];
            lines.iter().for_each(|&line| empty[line] = false);
            lines.extend((0..len).filter(|&line| empty[line]));
            lines
        });
        let profile =
            Profile { rows, cols, rank: record.upper.len() + tail.profile().rank, transposed: false };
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
        let det = if profile.is_invertible() {
            field.mul(L::of(elimination.signed_pivots()), tail.det())
        } else {
            L::of(0)
        };
        let inverses = record.inverses.iter().map(|&x| L::of(x)).collect();
        Ok(Self { profile, det, reciprocal: u64::MAX / prime, forward, backward, inverses, tail })
    }

    /// `a`·`b` and the product of a row of a triangle with `x`.
    #[inline(always)]
    fn substitute(&self, [a, b]: [L; 2], entries: &[(u32, L)], x: &[L]) -> L {
        let zmod = self.field().zmod;
        if !L::NARROW {
            let product = |a: L, b: L| u128::from(a.word()) * u128::from(b.word());
            let terms = entries.iter().map(|&(col, entry)| product(entry, x[col as usize]));
            return L::of(zmod.wide_residue((product(a, b) + terms.sum::<u128>()) as i128));
        }
        // Barrett's quotient is short by less than 2, which leaves a number below 2p.
        let shorten =
            |sum: u64| sum - ((u128::from(sum) * u128::from(self.reciprocal)) >> 64) as u64 * zmod.modulus();
        let dot = |entries: &[(u32, L)]| {
            entries.iter().map(|&(col, entry)| entry.word() * x[col as usize].word()).sum::<u64>()
        };
        let (chunks, rest) = entries.as_chunks::<{ u32::TERMS }>();
        let sum = chunks.iter().fold(a.word() * b.word(), |sum, chunk| shorten(sum + dot(chunk)));
        L::of(zmod.sub(shorten(sum + dot(rest)), zmod.modulus()))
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
            forward: transposed(&self.backward),
            backward: transposed(&self.forward),
            inverses: self.inverses.clone(),
            tail: self.tail.transpose()?,
            ..*self
        })
    }

    fn solve(&self, b: &mut Panels<L>) -> Result<()> {
        let (steps, rank) = (self.inverses.len(), self.profile.rank);
        let (mut rows, mut tail) =
            (vec![Vec::with_capacity(rank); b.nrows()], Panels::zeros(b.nrows(), rank - steps)?);
        for (row, x) in rows.iter_mut().enumerate() {
            for col in 0..rank {
                x.push(self.substitute([b[(row, col)], L::of(1)], &self.forward[col], x));
            }
            x[steps..].iter().enumerate().for_each(|(col, &x)| tail[(row, col)] = x);
        }
        self.tail.solve(&mut tail)?;
        for (row, x) in rows.iter_mut().enumerate() {
            for col in (0..rank).rev() {
                x[col] = match self.inverses.get(col) {
                    Some(&inverse) => self.substitute([x[col], inverse], &self.backward[col], x),
                    None => tail[(row, col - steps)],
                };
                b[(row, col)] = x[col];
            }
        }
        Ok(())
    }
}
