//! Sums of products of 16-bit numbers with 32-bit ones, modulo 2³².

use super::Kernel;

/// The terms that one vector takes.
pub(crate) const TERMS: usize = 16;
/// The columns that are summed together.
pub(crate) const COLUMNS: usize = 4;

/// A few rows of each column.
pub(crate) type Block = [[i16; TERMS]; COLUMNS];
/// The numbers `low + high·2¹⁶`.
pub(crate) type Halves = [[i16; TERMS]; 2];

/// The low 32 bits of each word, in halves and padded with zeros.
pub(crate) fn halves(words: &[u64]) -> impl Iterator<Item = Halves> {
    words.chunks(TERMS).map(|words| {
        let [mut lows, mut highs] = Halves::default();
        for ((low, high), &word) in lows.iter_mut().zip(&mut highs).zip(words) {
            // The low half is signed, so from 2¹⁵ on it borrows from the high one.
            (*low, *high) = (word as i16, (word.wrapping_add(1 << 15) >> 16) as i16);
        }
        [lows, highs]
    })
}

/// `row` times each column.
#[inline]
pub(crate) fn dots(row: &[Halves], columns: &[Block], kernel: Kernel) -> [i32; COLUMNS] {
    #[cfg(target_arch = "x86_64")]
    if let Kernel::Avx2(avx2) = kernel {
        return super::Isa::enable(
            avx2,
            #[inline(always)]
            || avx2.halfword_dots(row, columns),
        );
    }
    let _ = kernel;
    let mut sums = [0i32; COLUMNS];
    for (col, sum) in sums.iter_mut().enumerate() {
        // The high halves count only modulo 2¹⁶. The compiler vectorises both.
        let (mut lows, mut highs) = ([0i32; TERMS], [0i16; TERMS]);
        for ([low, high], block) in row.iter().zip(columns) {
            for term in 0..TERMS {
                lows[term] = lows[term].wrapping_add(i32::from(low[term]) * i32::from(block[col][term]));
                highs[term] = highs[term].wrapping_add(high[term].wrapping_mul(block[col][term]));
            }
        }
        *sum = (0..TERMS)
            .fold(0i32, |sum, term| sum.wrapping_add(lows[term]).wrapping_add(i32::from(highs[term]) << 16));
    }
    sums
}
