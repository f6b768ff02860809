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

    /// This matrix, then zero columns up to a whole word, and then `right`, which has as many rows.
    pub(crate) fn beside(&self, right: &Self) -> Result<Self> {
        let (cut, more) = (self.ncols.div_ceil(WORD), right.ncols.div_ceil(WORD));
        let mut both = Self::zeros(self.nrows, cut.saturating_mul(WORD).saturating_add(right.ncols))?;
        both.blocks[..self.blocks.len()].copy_from_slice(&self.blocks);
        for row in 0..self.nrows.min(right.blocks.len()) {
            (0..more).for_each(|index| *both.word_mut(row, cut + index) = right.word(row, index));
        }
        Ok(both)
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
    pub(crate) fn word(&self, row: usize, index: usize) -> u64 {
        self.blocks[index / LANES * self.nrows + row].0[index % LANES]
    }

    #[inline]
    pub(crate) fn word_mut(&mut self, row: usize, index: usize) -> &mut u64 {
        &mut self.blocks[index / LANES * self.nrows + row].0[index % LANES]
    }

    pub(crate) fn rank(mut self, cx: &Context) -> Result<usize> {
        self.eliminate(false, cx).map(|pivots| pivots.len())
    }

    /// Brings the matrix to its reduced row echelon form, and returns the columns of the pivots.
    pub(crate) fn reduce(&mut self, cx: &Context) -> Result<Vec<usize>> {
        self.eliminate(true, cx)
    }

    /// The column rank profile. Unless it is to `reduce` the matrix, it leaves nothing of use in it.
    fn eliminate(&mut self, reduce: bool, cx: &Context) -> Result<Vec<usize>> {
        let (nrows, words) = (self.nrows, self.ncols.div_ceil(WORD));
        if self.blocks.is_empty() {
            return Ok(Vec::new());
        }
        let rows = |index: usize| if reduce { nrows } else { nrows.saturating_sub(index * WORD).max(1) };
        let work = |index: usize| (words - index) * rows(index);
        let total: f64 = (0..words).map(|index| work(index) as f64).sum();
        let phase = cx.phase_of_steps("eliminating", (0..words).map(work));
        parallel::enter(total / LANES as f64 * tuning::BIT_ROW, || {
            let mut pivots = Vec::new();
            for index in 0..words {
                if pivots.len() < nrows {
                    let found = self.step(pivots.len(), index, reduce, cx);
                    pivots.extend(found.into_iter().map(|bit| index * WORD + bit));
                    phase.advance(work(index))?;
                }
            }
            Ok(pivots)
        })
    }

    /// Clears word `index` of the rows from `top` on, but for its pivots, which move to the top. To `reduce`,
    /// it also puts those in order and clears the bits above them. Returns the bits that have pivots.
    fn step(&mut self, top: usize, index: usize, reduce: bool, cx: &Context) -> Vec<usize> {
        let (nrows, first) = (self.nrows, if reduce { 0 } else { top });
        let mut leads: Vec<u64> = (first..nrows).map(|row| self.word(row, index)).collect();
        let (leads_above, leads) = leads.split_at_mut(top - first);
        let pivots = dispatch!(cx.kernel, _isa => Pivots::choose(leads));
        let found = Vec::from_iter((0..WORD).filter(|&bit| pivots.sums[bit] != 0));
        if found.is_empty() {
            return found;
        }
        pivots.move_to_top(leads);
        // For AVX-512 the compiler turns the look-ups in the tables into gathers, which are much slower.
        let kernel = cx.kernel.without_avx512();
        let later = &mut self.blocks[(index + usize::from(!reduce)) / LANES * nrows..];
        let cost = (later.len() / nrows * (nrows - first)) as f64 * tuning::BIT_ROW;
        parallel::map(cost, later.chunks_mut(nrows), |panel| {
            let (above, rest) = panel.split_at_mut(top);
            pivots.move_to_top(rest);
            let (own, below) = rest.split_at_mut(found.len());
            dispatch!(kernel, _isa => {
                let mut tables = Tables([[Block::default(); _]; _]);
                let mut basis = [Block::default(); WORD];
                tables.fill(own);
                tables.add_sums(&mut basis, &pivots.sums);
                tables.fill(&basis);
                tables.add_sums(above, leads_above);
                tables.add_sums(below, &leads[found.len()..]);
                own.iter_mut().zip(&found).for_each(|(row, &bit)| *row = basis[bit]);
            });
        });
        found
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
