//! Random walks, checked at each step against Bareiss elimination and the Schur formulas.

use num_bigint::BigInt;
use num_traits::Pow;

use super::*;
use crate::number::Random;
use crate::{Bareiss, Determinant, schur};

type Rationals = Matrix<BigRational>;
type Entries = fn(&mut Random) -> BigRational;

fn integer(x: i64) -> BigRational {
    BigRational::from_integer(x.into())
}

const SIGNS: Entries = |random| integer(random.signed(1));
const BYTES: Entries = |random| integer(random.signed(256));
const FRACTIONS: Entries = |random| integer(random.signed(9)) / integer(1 + random.below(12) as i64);
/// Mostly signs, and now and then an entry that outgrows the primes.
const SPIKES: Entries = |random| match random.below(40) {
    0 => integer(i64::MIN),
    1 => integer(random.signed(99)) * Pow::pow(integer(7), random.signed(150)),
    _ => SIGNS(random),
};

fn others(order: usize, chosen: &[usize]) -> Vec<usize> {
    (0..order).filter(|index| !chosen.contains(index)).collect()
}

fn line(a: &Rationals, axis: Axis, line: usize) -> Vec<BigRational> {
    (0..a.nrows()).map(|along| a[axis.position(line, along)].clone()).collect()
}

fn cofactors(a: &Rationals) -> Rationals {
    let order = a.nrows();
    let minor = |row, col| Bareiss.det(&a.submatrix(&others(order, &[row]), &others(order, &[col]))?);
    Matrix::try_from_fn(order, order, |i, j| Ok(minor(j, i)? * Pow::pow(integer(-1), i + j))).unwrap()
}

/// A tracker beside a plain copy of its matrix.
struct Walk {
    tracker: Tracker,
    a: Rationals,
    random: Random,
    entries: Entries,
    greatest_order: usize,
}

/// A trial, the matrix that it proposes, and what the Schur formulas say if the present one is regular.
type Step<'a> = (Result<Trial<'a>>, Rationals, Option<Result<schur::Update>>);

impl Walk {
    fn new(seed: u64, entries: Entries, greatest_order: usize) -> Self {
        let (tracker, a) = Default::default();
        Self { tracker, a, random: Random::new(seed), entries, greatest_order }
    }

    fn below(&mut self, limit: usize) -> usize {
        self.random.below(limit as u64) as usize
    }

    fn draw(&mut self, nrows: usize, ncols: usize) -> Rationals {
        Matrix::from_fn(nrows, ncols, |_, _| (self.entries)(&mut self.random)).unwrap()
    }

    /// Some rows and as many columns, in random order.
    fn choose(&mut self, count: usize, order: usize) -> [Vec<usize>; 2] {
        [(); 2].map(|()| {
            let mut left = Vec::from_iter(0..order);
            (0..count).map(|taken| left.swap_remove(self.below(order - taken))).collect()
        })
    }

    fn insert(&mut self, count: usize, inverse: Option<&Rationals>) -> Step<'_> {
        let order = self.a.nrows() + count;
        let ([rows, cols], mut next) = (self.choose(count, order), self.draw(order, order));
        let (old_rows, old_cols) = (others(order, &rows), others(order, &cols));
        for (row, entries) in old_rows.iter().zip(self.a.rows()) {
            old_cols.iter().zip(entries).for_each(|(col, x)| next[(*row, *col)] = x.clone());
        }
        let [b, c, d] = [(&old_rows, &cols), (&rows, &old_cols), (&rows, &cols)]
            .map(|(rows, cols)| next.submatrix(rows, cols).unwrap());
        let update = inverse.map(|inverse| schur::add(inverse, &rows, &cols, &b, &c, &d));
        let lines =
            |axis, places: &[usize]| Vec::from_iter(places.iter().map(|&i| (i, line(&next, axis, i))));
        (self.tracker.try_insert_many(&lines(Axis::Rows, &rows), &lines(Axis::Cols, &cols)), next, update)
    }

    fn remove(&mut self, count: usize, inverse: Option<&Rationals>) -> Step<'_> {
        let order = self.a.nrows();
        let [rows, cols] = self.choose(count, order);
        let next = self.a.submatrix(&others(order, &rows), &others(order, &cols)).unwrap();
        let update = inverse.map(|inverse| schur::remove(inverse, &rows, &cols));
        (self.tracker.try_remove_many(&rows, &cols), next, update)
    }

    fn replace(&mut self, inverse: Option<&Rationals>) -> Step<'_> {
        let order = self.a.nrows();
        let (row, col) = (self.below(order), self.below(order));
        let (whole_row, whole_col) = (self.below(2) == 0, self.below(2) == 0);
        let mut next = self.a.clone();
        for (i, j) in (0..order).flat_map(|along| [(row, along), (along, col)]) {
            if (i == row || whole_col) && (j == col || whole_row) {
                next[(i, j)] = (self.entries)(&mut self.random);
            }
        }
        let (mut c, mut b) = (line(&next, Axis::Rows, row), line(&next, Axis::Cols, col));
        let trial = match (whole_row, whole_col) {
            (true, true) => self.tracker.try_replace_row_and_col(row, &c, col, &b),
            (true, false) => self.tracker.try_replace_row(row, &c),
            (false, true) => self.tracker.try_replace_col(col, &b),
            (false, false) => self.tracker.try_replace_entry(row, col, c[col].clone()),
        };
        let (_, d) = (b.remove(row), c.remove(col));
        (trial, next, inverse.map(|inverse| schur::exchange(inverse, row, col, &b, &c, &d)))
    }

    fn add_outer(&mut self, inverse: Option<&Rationals>) -> Step<'_> {
        let order = self.a.nrows();
        let (u, v) = (self.draw(order, 1), self.draw(1, order));
        let next = Matrix::from_fn(order, order, |i, j| &self.a[(i, j)] + &u[(i, 0)] * &v[(0, j)]).unwrap();
        // A + uvᵀ is the Schur complement of the corner in the border −u, vᵀ, 1.
        let update = inverse.map(|inverse| {
            let (corner, block) = (Matrix::from([[integer(1)]]), Vec::from_iter(0..order));
            let update = schur::add(inverse, &[order], &[order], &u.map(|x| -x), &v, &corner)?;
            let inverse = update.inverse.map(|inverse| inverse.submatrix(&block, &block).unwrap());
            Ok(schur::Update { inverse, ..update })
        });
        (self.tracker.try_add_outer(u.as_slice(), v.as_slice()), next, update)
    }

    fn permute(&mut self) {
        let (order, shift) = (self.a.nrows(), self.random.signed(20) as isize);
        let (first, second) = (self.below(order), self.below(order));
        let [mut rows, mut cols] = [(); 2].map(|()| Vec::from_iter(0..order));
        let turn = shift.rem_euclid(order as isize) as usize;
        match self.below(4) {
            0 => (self.tracker.swap_rows(first, second).unwrap(), rows.swap(first, second)),
            1 => (self.tracker.swap_cols(first, second).unwrap(), cols.swap(first, second)),
            2 => (self.tracker.rotate_rows(shift), rows.rotate_right(turn)),
            _ => (self.tracker.rotate_cols(shift), cols.rotate_right(turn)),
        };
        self.a = self.a.submatrix(&rows, &cols).unwrap();
    }

    fn step(&mut self) {
        let (order, det, inverse) = (self.a.nrows(), self.tracker.det().clone(), self.tracker.inverse().ok());
        let (accept, count) = (self.below(3) > 0, [0, 1, 1, 1, 1, 1, 2, 2, 3, 5][self.below(10)]);
        let (trial, next, update) = match self.below(10) {
            0 => self.remove(count.min(order), inverse.as_ref()),
            1 => self.add_outer(inverse.as_ref()),
            2 if order > 0 => return self.permute(),
            3..8 if order > 0 => self.replace(inverse.as_ref()),
            _ => self.insert(count.min(self.greatest_order - order), inverse.as_ref()),
        };
        let (trial, update) = (trial.unwrap(), update.transpose().unwrap());
        assert_eq!(*trial.det(), Bareiss.det(&next).unwrap(), "{next}");
        assert_eq!(trial.ratio().as_ref(), update.as_ref().map(|update| &update.ratio));
        if accept {
            trial.commit();
            self.a = next;
            assert!(update.is_none_or(|update| update.inverse == self.tracker.inverse().ok()));
        } else {
            assert_eq!(*self.tracker.det(), det);
        }
    }

    fn check(&self) {
        let (tracker, det) = (&self.tracker, Bareiss.det(&self.a).unwrap());
        assert_eq!((&tracker.matrix(), tracker.det()), (&self.a, &det));
        // Text tells a fraction that is not in lowest terms from one that is.
        let adjugate = cofactors(&self.a);
        assert_eq!(tracker.adjugate().unwrap().to_string(), adjugate.to_string(), "{}", self.a);
        if let Some(last) = self.a.nrows().checked_sub(1) {
            let entry = &adjugate[(0, last)];
            assert_eq!(tracker.adjugate_entry(0, last).as_ref(), Ok(entry));
            assert_eq!(tracker.inverse_entry(0, last).ok(), (!det.is_zero()).then(|| entry / &det));
        }
        assert_eq!(tracker.inverse().err(), det.is_zero().then_some(Error::Singular));
        assert_eq!(tracker.state.is_covered(), !det.is_zero());
    }
}

/// Walks in every context, and returns how many of the states had rank n, n − 1 and less.
fn walk(entries: Entries, greatest_order: usize, steps: usize) -> [usize; 3] {
    let mut ranks = [0; 3];
    for (cx, seed) in Context::variants().zip(0..) {
        let mut walk = Walk::new(seed, entries, greatest_order);
        for _ in 0..steps / Context::variants().count() {
            cx.run(|| walk.step());
            walk.check();
            let vanishes = || walk.tracker.adjugate().unwrap().as_slice().iter().all(Zero::is_zero);
            ranks[if walk.tracker.is_singular() { 1 + usize::from(vanishes()) } else { 0 }] += 1;
        }
    }
    ranks
}

#[test]
fn a_walk_of_signs_passes_through_every_rank() {
    let ranks = walk(SIGNS, 5, 4200);
    assert!(ranks.iter().all(|&count| count >= 10), "{ranks:?}");
}

#[test]
fn a_walk_of_integers_stays_right() {
    assert!(walk(BYTES, 7, 1500)[0] > 1400);
}

#[test]
fn a_walk_of_fractions_stays_right() {
    assert!(walk(FRACTIONS, 6, 1500)[0] > 1200);
}

#[test]
fn a_walk_with_long_entries_stays_right() {
    assert!(walk(SPIKES, 5, 600)[0] > 300);
}

#[test]
fn a_determinant_or_a_denominator_that_a_prime_divides_loses_only_that_batch() {
    let mut tracker =
        Tracker::new(&Matrix::from([[BigInt::from(1) << 900, 1.into()], [0.into(), 1.into()]])).unwrap();
    for power in [1, -1] {
        let before = Vec::from_iter(tracker.state.residues.primes());
        let corner = Pow::pow(integer(before[0] as i64), power);
        tracker.try_replace_entry(1, 1, corner).unwrap().commit();
        let after = Vec::from_iter(tracker.state.residues.primes());
        assert!(!after.contains(&before[0]) && after[0] == before[crate::arch::LANES]);
        assert!(tracker.state.is_covered());
        assert_eq!(tracker.adjugate().unwrap(), cofactors(&tracker.matrix()));
    }
}

/// The primes and the scale are all that can grow while the order and the entries do not.
#[test]
fn memory_stays_level_and_falls_back_after_a_long_entry() {
    let mut walk = Walk::new(1, FRACTIONS, 6);
    walk.tracker = Tracker::new(&walk.draw(6, 6)).unwrap();
    for round in 0..3 {
        let mut peak = 0;
        for step in 0..1000 {
            let (entries, line) = (walk.draw(1, 6).into_vec(), walk.below(6));
            match walk.below(3) {
                0 => walk.tracker.try_replace_row(line, &entries).unwrap().commit(),
                1 => walk.tracker.try_replace_col(line, &entries).unwrap().commit(),
                _ => walk.tracker.try_replace_entry(line, 0, entries[0].clone()).unwrap().commit(),
            }
            if round == 0 || step >= 250 {
                peak = peak.max(walk.tracker.state.residues.primes().count());
                assert!(walk.tracker.state.det.bound.bits < 800);
            }
        }
        assert!(peak <= 16, "{peak} primes");
        walk.tracker.try_replace_entry(0, 0, BigInt::from(3).pow(4000u32)).unwrap().commit();
        assert!(walk.tracker.state.residues.primes().count() > 120);
    }
}
