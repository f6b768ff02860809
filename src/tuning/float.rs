//! Measured cutoffs. They change how long a call takes, never its value.
//!
//! Times are in nanoseconds on a Zen 3 with AVX2. They come from `benches/peers/rounded.py`, and from the
//! `seconds` of `det --json` with and without `--digits`, on orders 5 to 600 and entries of 1 to 60 bits.

/// One multiply-add of a plain matrix product.
pub(crate) const PRODUCT_COST: f64 = 0.06;
/// One multiply-add of a double-word matrix product.
pub(crate) const DOUBLE_PRODUCT_COST: f64 = 0.14;
/// One term of the double-word expansion in minors, for one matrix of a stack.
pub(crate) const TERM_COST: f64 = 1.5;
/// The passes over the entries in one stage of the enclosure, for each entry and digit.
const ENTRY_COST: f64 = 35.0;
/// Setting up one stage, and rounding its result.
const STAGE_COST: f64 = 18_000.0;
/// The exact determinant of a dense matrix takes about bits·(`EXACT_CUBIC`·n³ + `EXACT_SQUARE`·n²).
const EXACT_CUBIC: f64 = 0.022;
const EXACT_SQUARE: f64 = 4.0;
/// For a sparse one, this times the square of its entries takes the place of the cubic term.
const EXACT_BAND: f64 = 0.004;
/// Past this many bits the entries become big numbers, which adds the next cost for each.
const WORD_BITS: f64 = 50.0;
const BIG_ENTRY_COST: f64 = 150.0;
/// From this order on, machine integers have their exact determinant sooner than a double-word one.
pub(crate) const INTEGER_ORDER: usize = 5;

/// The rows of a product that one task computes. They stay in the second-level cache.
pub(crate) const TASK_ROWS: usize = 32;
/// The matrices of a stack that one task takes.
pub(crate) const TASK_MATRICES: usize = 2048;
/// The rows from which the bit length of a matrix's entries is estimated.
pub(crate) const SAMPLE_ROWS: usize = 8;
/// A pivot below this, times the order, means that the matrix is singular or too ill-conditioned to enclose.
pub(crate) const LEAST_PIVOT: f64 = 8.0 * f64::EPSILON;
/// A residual within this factor of what the last digit of the factors cuts off calls for another digit.
pub(crate) const DIGIT_MARGIN: f64 = 8.0;
/// A stage that shrinks the residual by less than this factor is the last.
pub(crate) const LEAST_GAIN: f64 = 16.0;
/// The bits of the determinant that the first stage gives on a well-conditioned matrix, and each later one.
const FIRST_BITS: usize = 70;
const LATER_BITS: usize = 42;

/// The time of a stage whose factors have this many digits.
pub(crate) fn stage_cost(order: usize, digits: usize) -> f64 {
    let (n, digits) = (order as f64, digits as f64);
    let products = 2.0 * PRODUCT_COST + digits * digits * DOUBLE_PRODUCT_COST / 3.0;
    STAGE_COST + n * n * (digits * ENTRY_COST + n * products)
}

/// The time of all the stages that `bits` bits are likely to take.
pub(crate) fn enclosure_cost(order: usize, bits: usize) -> f64 {
    let stages = 1 + bits.saturating_sub(FIRST_BITS).div_ceil(LATER_BITS);
    (1..=stages).map(|digits| stage_cost(order, digits)).sum()
}

/// The time of the exact determinant, for `nonzeros` entries that have `bits` bits once they are integers.
pub(crate) fn exact_cost(order: usize, nonzeros: usize, bits: f64) -> f64 {
    let (n, nonzeros) = (order as f64, nonzeros as f64);
    // A sparse matrix is taken for a band, which is eliminated once for each prime.
    let band = nonzeros * nonzeros * EXACT_BAND;
    let clearing = if bits > WORD_BITS { nonzeros * BIG_ENTRY_COST } else { 0.0 };
    clearing + bits * (band.min(n * n * n * EXACT_CUBIC) + nonzeros * EXACT_SQUARE)
}
