//! Elimination modulo 2 on packed bits, by the method of the Four Russians.
//!
//! A step finds the pivots of 64 columns, and tabulates the sums of each four pivot rows. Any other row
//! then needs 16 entries of the tables, which its own bits in those columns select.

use crate::arch::{LANES, dispatch};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::{memory, tuning};

/// The bits in a word.
pub(crate) const WORD: usize = u64::BITS as usize;
/// The rows that share a table. With four, the tables of a step take 16 kB, and stay in the first cache.
const GROUP: usize = 4;

/// A matrix of bits, stored in panels of [`LANES`] words, each from top to bottom. Column c is bit
/// c mod 64 of word ⌊c/64⌋, and the bits past the last column are zero.
#[derive(Clone, PartialEq, Eq, Hash)]
pub(crate) struct Bits {
    nrows: usize,
    ncols: usize,
    blocks: Vec<Block>,
}

/// The part of one row that lies in one panel.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
#[repr(align(64))]
struct Block([u64; LANES]);

impl Bits {
    pub(crate) fn zeros(nrows: usize, ncols: usize) -> Result<Self> {
        let count = nrows.saturating_mul(ncols.div_ceil(LANES * WORD));
        // Elimination keeps a word for each row.
        memory::ensure(count, size_of::<Block>() + size_of::<u64>())?;
        Ok(Self { nrows, ncols, blocks: vec![Block::default(); count] })
    }

    /// Packs the lowest bit of `value` of each entry of `row(0)`, `row(1)`, ….
    pub(crate) fn from_rows<'a, T: 'a>(
        (nrows, ncols): (usize, usize),
        cx: &Context,
        row: impl Fn(usize) -> &'a [T] + Sync,
        value: impl Fn(&T) -> u64 + Sync,
    ) -> Result<Self> {
        let mut bits = Self::zeros(nrows, ncols)?;
        let cost = nrows as f64 * ncols as f64 * tuning::COPY_ENTRY;
        // Each thread takes whole rows, so as to read its part of the input in order.
        let share = nrows.div_ceil(parallel::threads(cost)).max(1);
        let mut parts: Vec<Vec<&mut [Block]>> = Vec::new();
        for panel in bits.blocks.chunks_mut(nrows.max(1)) {
            parts.resize_with(nrows.div_ceil(share), Vec::new);
            parts.iter_mut().zip(panel.chunks_mut(share)).for_each(|(part, blocks)| part.push(blocks));
        }
        parallel::map(cost, parts.into_iter().enumerate(), |(part, mut panels)| {
            dispatch!(cx.kernel, _isa => {
                for index in 0..panels[0].len() {
                    for (panel, entries) in panels.iter_mut().zip(row(part * share + index).chunks(LANES * WORD)) {
                        panel[index] = Block::pack(entries, &value);
                    }
                }
            });
        });
        Ok(bits)
    }

    pub(crate) fn try_clone(&self) -> Result<Self> {
        memory::ensure(self.blocks.len(), size_of::<Block>()).map(|()| self.clone())
    }

    pub(crate) fn shape(&self) -> (usize, usize) {
        (self.nrows, self.ncols)
    }

    #[inline]
    pub(crate) fn get(&self, row: usize, col: usize) -> bool {
        self.word(row, col / WORD) >> (col % WORD) & 1 == 1
    }

    #[inline]
    pub(crate) fn set(&mut self, row: usize, col: usize, bit: bool) {
        let word = self.word_mut(row, col / WORD);
        *word = *word & !(1 << (col % WORD)) | u64::from(bit) << (col % WORD);
    }

    #[inline]
    fn word(&self, row: usize, index: usize) -> u64 {
        self.blocks[index / LANES * self.nrows + row].0[index % LANES]
    }

    #[inline]
    pub(crate) fn word_mut(&mut self, row: usize, index: usize) -> &mut u64 {
        &mut self.blocks[index / LANES * self.nrows + row].0[index % LANES]
    }

    pub(crate) fn rank(mut self, cx: &Context) -> Result<usize> {
        let (nrows, words) = (self.nrows, self.ncols.div_ceil(WORD));
        if self.blocks.is_empty() {
            return Ok(0);
        }
        let work = |index: usize| (words - index) * nrows.saturating_sub(index * WORD).max(1);
        let total: usize = (0..words).map(work).sum();
        let phase = cx.phase("eliminating", total);
        parallel::enter((total / LANES) as f64 * tuning::BIT_ROW, || {
            let mut rank = 0;
            for index in 0..words {
                if rank < nrows {
                    rank += self.eliminate(rank, index, cx);
                    phase.advance(work(index))?;
                }
            }
            Ok(rank)
        })
    }

    /// Clears word `index` of the rows from `top` on, but for its pivots, which move to the top. Returns
    /// their number.
    fn eliminate(&mut self, top: usize, index: usize, cx: &Context) -> usize {
        let nrows = self.nrows;
        let mut leads: Vec<u64> = (top..nrows).map(|row| self.word(row, index)).collect();
        let pivots = dispatch!(cx.kernel, _isa => Pivots::choose(&leads));
        let count = pivots.rows.len();
        if count == 0 {
            return 0;
        }
        pivots.move_to_top(&mut leads);
        // For AVX-512 the compiler turns the look-ups in the tables into gathers, which are much slower.
        let kernel = cx.kernel.without_avx512();
        let later = &mut self.blocks[(index + 1) / LANES * nrows..];
        let cost = (later.len() / nrows * leads.len()) as f64 * tuning::BIT_ROW;
        parallel::map(cost, later.chunks_mut(nrows), |panel| {
            pivots.move_to_top(&mut panel[top..]);
            let (upper, lower) = panel[top..].split_at_mut(count);
            dispatch!(kernel, _isa => {
                let mut tables = Tables([[Block::default(); _]; _]);
                let mut basis = [Block::default(); WORD];
                tables.fill(upper);
                tables.add_sums(&mut basis, &pivots.sums);
                tables.fill(&basis);
                tables.add_sums(lower, &leads[count..]);
            });
        });
        count
    }
}

/// The rows that span a column of words.
struct Pivots {
    /// They ascend.
    rows: Vec<usize>,
    /// For the column of each pivot, the set of pivot rows whose sum has 1 there, and 0 in the columns
    /// of the other pivots. For any other column, the empty set.
    sums: [u64; WORD],
}

impl Pivots {
    /// Gauss–Jordan elimination that takes the words one by one, and keeps each of which a bit is left.
    #[inline(always)]
    fn choose(leads: &[u64]) -> Self {
        let mask = |word: u64, bit: usize| (word >> bit & 1).wrapping_neg();
        let (mut rows, mut sums, mut basis) = (Vec::new(), [0; WORD], [0; WORD]);
        for (row, &lead) in leads.iter().enumerate().filter(|(_, lead)| **lead != 0) {
            let (mut word, mut sum) = (lead, 1 << rows.len());
            for bit in 0..WORD {
                word ^= basis[bit] & mask(lead, bit);
                sum ^= sums[bit] & mask(lead, bit);
            }
            if word == 0 {
                continue;
            }
            let pivot = word.trailing_zeros() as usize;
            for bit in 0..WORD {
                sums[bit] ^= sum & mask(basis[bit], pivot);
                basis[bit] ^= word & mask(basis[bit], pivot);
            }
            (basis[pivot], sums[pivot]) = (word, sum);
            rows.push(row);
            if rows.len() == WORD {
                break;
            }
        }
        Self { rows, sums }
    }

    fn move_to_top<T>(&self, rows: &mut [T]) {
        self.rows.iter().enumerate().for_each(|(target, &row)| rows.swap(target, row));
    }
}

/// Every sum of each group of rows.
struct Tables([[Block; 1 << GROUP]; WORD / GROUP]);

impl Tables {
    #[inline(always)]
    fn fill(&mut self, rows: &[Block]) {
        for (table, rows) in self.0.iter_mut().zip(rows.chunks(GROUP)) {
            for (bit, row) in rows.iter().enumerate() {
                for set in 0..1 << bit {
                    table[set | 1 << bit] = table[set].plus(row);
                }
            }
        }
    }

    /// Adds to each of `rows` the tabulated rows that are in its set.
    #[inline(always)]
    fn add_sums(&self, rows: &mut [Block], sets: &[u64]) {
        for (row, &set) in rows.iter_mut().zip(sets).filter(|(_, set)| **set != 0) {
            let mut sum = *row;
            for (group, table) in self.0.iter().enumerate() {
                sum = sum.plus(&table[(set >> (group * GROUP)) as usize % (1 << GROUP)]);
            }
            *row = sum;
        }
    }
}

impl Block {
    #[inline(always)]
    fn pack<T>(entries: &[T], value: impl Fn(&T) -> u64) -> Self {
        let mut block = Self::default();
        for (word, entries) in block.0.iter_mut().zip(entries.chunks(WORD)) {
            for (bit, entry) in entries.iter().enumerate() {
                *word |= (value(entry) & 1) << bit;
            }
        }
        block
    }

    #[inline(always)]
    fn plus(mut self, other: &Self) -> Self {
        for lane in 0..LANES {
            self.0[lane] ^= other.0[lane];
        }
        self
    }
}
