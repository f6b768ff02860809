//! Where each method gives way to the next. `sweep`, in `benches/peers/`, sets them all. None can change a
//! value.

/// The most rows of a rank or of any table below, and the most columns of a rank or a right-hand side.
pub(crate) const MAX_ORDER: usize = 16;
pub(crate) const MAX_COLUMNS: usize = 32;
/// Up to this order, elimination in two words beats a vector of primes.
pub(crate) const MAX_WORD_ORDER: usize = 26;
/// Above this order there are too many minors to expand in.
pub(crate) const WEDGE_ORDER: usize = 8;

/// Primes never catch up with a formula of so few terms. Memory is the only real limit.
pub(crate) const ANY: usize = 1 << 26;

// For each order, the most bits that an entry may have once the denominators are cleared.
pub(crate) const DET_BITS: [usize; 16] =
    [0, 8000, 8000, 4096, 4096, 5120, 3072, 1024, 640, 384, 256, 128, 80, 64, 40, 12];
pub(crate) const SOLVE_BITS: [usize; 17] =
    [0, ANY, ANY, ANY, ANY, 8000, 4096, 2048, 1280, 1024, 768, 640, 512, 384, 320, 256, 200];
pub(crate) const INVERSE_BITS: [usize; 17] =
    [0, ANY, ANY, ANY, ANY, 8000, 4096, 2048, 768, 512, 400, 320, 256, 200, 128, 96, 64];
pub(crate) const CHARPOLY_BITS: [usize; 17] =
    [0, ANY, ANY, ANY, ANY, 16000, 8000, 4096, 3072, 2048, 2048, 1536, 1024, 1024, 768, 640, 512];
/// The same for the characteristic polynomial of fractions.
pub(crate) const PENCIL_BITS: [usize; 9] = [0, ANY, ANY, ANY, ANY, 8000, 3072, 1536, 640];
/// Fractions take one common denominator instead, if it adds at most this many bits to that of any row.
pub(crate) const COMMON_DENOMINATOR_BITS: usize = 20;
/// The limits for a rank that is not full, by the lesser of the numbers of rows and of columns.
pub(crate) const RANK_BITS: [usize; 17] =
    [0, ANY, ANY, ANY, ANY, 16000, 8000, 3072, 1536, 1024, 512, 256, 128, 80, 64, 48, 32];

/// Up to these bit lengths elimination beats wedge products, and at higher orders it always does.
pub(crate) const ELIMINATION_BITS: [usize; 8] = [0, 0, 0, 0, 24, 48, 72, 256];

/// A gcd with a denominator of up to this many bits costs about as much as a division by it.
pub(crate) const SHORT_DENOMINATOR_BITS: usize = 20;
/// From this many words in the smaller factor, `dashu`'s Karatsuba product is the faster.
pub(crate) const KARATSUBA_WORDS: usize = 48;
/// A thread keeps up to this many words of buffer for its next call.
pub(crate) const KEPT_WORDS: usize = 1 << 16;
