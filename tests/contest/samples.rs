//! Seeded matrices, in the contest file's form and in the library's.

use exact_det::Matrix;
use quickcheck::Gen;

pub type Rows = Vec<Vec<i64>>;

/// Small primes, which make zero pivots common, and primes on both sides of 2³¹, where the kernel changes.
pub const PRIMES: [u64; 8] =
    [2, 3, 7, 998_244_353, (1 << 31) - 1, (1 << 31) + 11, (1 << 61) - 1, (1 << 63) - 25];
pub const COMPOSITES: [u64; 12] = [
    1,
    4,
    6,
    30_030,
    10u64.pow(9),
    1 << 31,
    (1 << 31) + 1,
    1 << 32,
    3u64.pow(39),
    10u64.pow(18),
    (1 << 63) - 1,
    1 << 63,
];

pub fn moduli() -> impl Iterator<Item = u64> {
    PRIMES.into_iter().chain(COMPOSITES)
}

pub fn matrix<T: Clone>(rows: &[Vec<T>]) -> Matrix<T> {
    Matrix::from_rows(rows.to_vec()).unwrap()
}

pub fn tabulate<T>(nrows: usize, ncols: usize, mut entry: impl FnMut(usize, usize) -> T) -> Vec<Vec<T>> {
    (0..nrows).map(|row| (0..ncols).map(|col| entry(row, col)).collect()).collect()
}

pub struct Random(Gen, Vec<u8>);

impl Random {
    pub fn new(seed: u64) -> Self {
        Self(Gen::from_size_and_seed(100, seed), Vec::from_iter(0..=u8::MAX))
    }

    pub fn pick<T: Copy>(&mut self, choices: &[T]) -> T {
        *self.0.choose(choices).unwrap()
    }

    pub fn word(&mut self) -> i64 {
        i64::from_le_bytes(std::array::from_fn(|_| *self.0.choose(&self.1).unwrap()))
    }

    pub fn below(&mut self, limit: usize) -> usize {
        (self.word() as u64 % limit as u64) as usize
    }

    /// One matrix of each kind: full words, extremes, scarce units, sparse, and three of low rank.
    pub fn kinds(&mut self, nrows: usize, ncols: usize) -> Vec<Rows> {
        let full = nrows.min(ncols);
        vec![
            tabulate(nrows, ncols, |_, _| self.word()),
            tabulate(nrows, ncols, |_, _| self.pick(&[i64::MIN, i64::MIN + 1, -1, i64::MAX])),
            tabulate(nrows, ncols, |_, _| (self.word() >> 4) * self.pick(&[2, 3, 4, 5, 6])),
            tabulate(nrows, ncols, |_, _| self.pick(&[0, 0, 0, 0, 1, -2])),
            self.of_rank_at_most(full.saturating_sub(1), nrows, ncols),
            self.of_rank_at_most(full.saturating_sub(2), nrows, ncols),
            self.of_rank_at_most(full / 2, nrows, ncols),
        ]
    }

    /// Every kind at the orders 0 to 7, and at one that fills the unrolled vector loop.
    pub fn squares(&mut self) -> Vec<Rows> {
        (0..8).chain([37]).flat_map(|n| self.kinds(n, n)).collect()
    }

    fn of_rank_at_most(&mut self, rank: usize, nrows: usize, ncols: usize) -> Rows {
        let left = tabulate(nrows, rank, |_, _| self.word() >> 40);
        let right = tabulate(rank, ncols, |_, _| self.pick(&[-3, -1, 0, 0, 1, 2]));
        tabulate(nrows, ncols, |row, col| (0..rank).map(|k| left[row][k] * right[k][col]).sum())
    }

    /// L·D·U for unit triangular L and U, with pairs of rows exchanged and one of each pair negated.
    /// Its determinant is the product of the diagonal.
    pub fn planted(&mut self, diagonal: &[i64]) -> Rows {
        let n = diagonal.len();
        let mut triangle =
            || tabulate(n, n, |i, j| if j < i { self.pick(&[-1, 0, 0, 2]) } else { (i == j).into() });
        let (lower, upper) = (triangle(), triangle());
        let mut a: Rows =
            tabulate(n, n, |i, j| (0..n).map(|k| lower[i][k] * diagonal[k] * upper[j][k]).sum());
        for row in 1..n {
            a.swap(row, self.below(row));
            a[row].iter_mut().for_each(|x| *x = -*x);
        }
        a
    }
}
