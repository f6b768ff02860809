//! Every measured constant, and the models of time that are built from them. They choose among routes and
//! decide what is worth a thread. None can change a value.
//!
//! Times are in nanoseconds on one core. Each heading names the benchmark that sets what is under it. `race`,
//! `sweep`, `growth` and `rings` are the scripts in `benches/peers/`, and the others are `cargo bench --bench NAME`.

pub(crate) mod algebra;
pub(crate) mod float;
pub(crate) mod modulus;
pub(crate) mod small;

// Kernels: `backends`, and `race` with `--pass-on='--threads 1'`.

/// The speed of one instruction set on residues of one width.
#[derive(Debug)]
pub(crate) struct Costs {
    /// The length of a prime, in bits.
    pub(crate) prime_bits: usize,
    /// One product in a long sum of a matrix product.
    pub(crate) product: f64,
    /// One product of a vector and a matrix, which waits for memory.
    pub(crate) streamed: f64,
    /// One product where each lane has its own prime.
    pub(crate) lane: f64,
    /// The share of a large matrix product's multiplications that Winograd's identity leaves, in time.
    pub(crate) winograd: f64,
    /// One multiply-add of floats in a matrix product.
    pub(crate) float: f64,
}

pub(crate) const IFMA_WIDE: Costs =
    Costs { prime_bits: 50, product: 0.08, streamed: 0.2, lane: 0.08, winograd: 0.75, float: 0.044 };
pub(crate) const AVX2_WIDE: Costs =
    Costs { prime_bits: 50, product: 0.35, streamed: 0.42, lane: 0.35, winograd: 0.75, float: 0.07 };
pub(crate) const PORTABLE_WIDE: Costs =
    Costs { prime_bits: 50, product: 0.8, streamed: 0.96, lane: 0.8, winograd: 0.75, float: 0.2 };
/// Measured with AVX2, and assumed for NEON.
pub(crate) const VECTOR_NARROW: Costs =
    Costs { prime_bits: 29, product: 0.065, streamed: 0.1, lane: 0.075, winograd: 1.0, float: 0.07 };
pub(crate) const PORTABLE_NARROW: Costs =
    Costs { prime_bits: 29, product: 0.25, streamed: 0.3, lane: 0.4, winograd: 1.0, float: 0.2 };

/// The residues in a vector.
const LANES: f64 = 8.0;
/// Winograd's identity pays from so many rows, and so many terms.
pub(crate) const WINOGRAD_ROWS: usize = 8;
pub(crate) const WINOGRAD_TERMS: usize = 64;
/// So many rows of a narrow panel stay in the first-level cache.
pub(crate) const CACHED_TERMS: usize = 256;
/// So many right-hand sides are solved together: enough to repay reading the factors, and few for the cache.
pub(crate) const SOLVE_ROWS: usize = 48;
/// Up to this order, a matrix with a vector in each entry stays in the second-level cache.
pub(crate) const LANES_CACHED_ORDER: usize = 120;
/// Copying or converting one entry.
pub(crate) const COPY_ENTRY: f64 = 0.5;
/// Moving one entry out of its lane into a matrix of its own.
const LEAVE_LANE: f64 = 1.0;
/// Updating 512 bits of one row, modulo 2.
pub(crate) const BIT_ROW: f64 = 8.0;

impl Costs {
    /// About how many primes or p-adic digits a number of so many bits takes.
    pub(crate) fn primes(&self, bits: usize) -> usize {
        bits / self.prime_bits + 1
    }

    /// A matrix product.
    pub(crate) fn matmul(&self, rows: usize, terms: usize, cols: usize) -> f64 {
        rows as f64 * terms as f64 * cols as f64 * self.product
    }

    /// Factoring a square matrix: the products, their reductions, and the pivots.
    pub(crate) fn pluq(&self, order: usize) -> f64 {
        let n = order as f64;
        (n / 3.0 * self.winograd + 42.0) * n * n * self.product + 300.0 * n
    }

    /// Factoring a square matrix, and then inverting it.
    pub(crate) fn inverse(&self, order: usize) -> f64 {
        3.0 * self.pluq(order)
    }

    /// The characteristic polynomial modulo one prime.
    pub(crate) fn charpoly(&self, order: usize) -> f64 {
        let n = order as f64;
        (2.0 * n + 100.0) * n * n * self.product + 500.0 * n
    }

    /// The determinant modulo a vector of primes, one to a lane.
    pub(crate) fn det_in_lanes(&self, order: usize) -> f64 {
        let n = order as f64;
        let misses = (n / LANES_CACHED_ORDER as f64).max(1.0);
        (0.52 * n * n * n * misses + 7.0 * n * n + 900.0) * LANES * self.lane
    }

    /// Reducing `count` integers of `limbs` limbs in all modulo a vector of primes.
    pub(crate) fn reducing(&self, count: usize, limbs: usize) -> f64 {
        let products =
            if limbs > count { 10.0 * count as f64 + 1.3 * limbs as f64 } else { 2.0 * count as f64 };
        products * LANES * self.lane
    }

    /// The same for each prime, as a matrix of its own.
    pub(crate) fn image(&self, count: usize, limbs: usize) -> f64 {
        let moving = if limbs > count { LEAVE_LANE } else { 0.0 };
        self.reducing(count, limbs) / LANES + moving * count as f64
    }

    /// Determinants modulo so many primes: with one to a lane, and with one at a time.
    pub(crate) fn dets(&self, order: usize, limbs: usize, primes: usize) -> [f64; 2] {
        let (count, batches) = (order.saturating_mul(order), (primes as f64 / LANES).ceil());
        let in_lanes = batches * (self.reducing(count, limbs) + self.det_in_lanes(order));
        [in_lanes, primes as f64 * (self.image(count, limbs) + self.pluq(order))]
    }
}

// Big numbers: `sweep`, on orders up to 8.

/// A product of two numbers of so many bits: schoolbook, Toom, then a number-theoretic transform.
pub(crate) fn big_product(bits: usize) -> f64 {
    let words = bits as f64 / 64.0 + 1.0;
    20.0 + (0.6 * words * words).min(5.0 * words * words.sqrt()).min(400.0 * words)
}

/// From this length in bits, the vector kernels multiply faster than `dashu`; and up to this one.
pub(crate) const VECTOR_PRODUCT_BITS: std::ops::Range<usize> = 2400..400_000;
/// Up to this length in bits, their schoolbook product beats Karatsuba's.
pub(crate) const SCHOOLBOOK_BITS: usize = 20_000;
/// Below this length in bits, `dashu`'s quadratic Lehmer gcd beats the half-gcd.
pub(crate) const HALF_GCD_BITS: usize = 150_000;
/// Above this length in bits, it pays to look for the power of five in a decimal.
pub(crate) const DECIMAL_BITS: usize = 10_000;
/// A gcd with a number of up to this many bits takes about as long as reading the other number.
pub(crate) const CHEAP_GCD_BITS: usize = 128;
/// Below so many primes, preparing the Chinese remainders is a large part of a call, so the result is kept.
pub(crate) const CACHED_CRT_PRIMES: usize = 512;
/// Putting one fraction in lowest terms and converting it, apart from its products.
pub(crate) const FRACTION: f64 = 100.0;
/// Below this order, looking for common factors in rows and columns costs more than it may save.
pub(crate) const CONTENT_ORDER: usize = 32;

impl Costs {
    /// A product of two numbers of so many bits, on the vector kernels.
    pub(crate) fn vector_product(&self, bits: usize) -> f64 {
        let limbs = (bits.min(SCHOOLBOOK_BITS) / self.prime_bits) as f64;
        let schoolbook = limbs * (1.5 * limbs * self.product + 16.0);
        schoolbook * (bits as f64 / SCHOOLBOOK_BITS as f64).max(1.0).powf(3f64.log2())
    }

    /// Preparing so many primes for the Chinese remainder theorem, and reconstructing one number.
    pub(crate) fn crt(&self, primes: usize) -> f64 {
        0.8 * self.prime_bits as f64 * (primes as f64).powf(1.45)
    }

    /// Reconstructing each further number.
    pub(crate) fn crt_entry(&self, primes: usize) -> f64 {
        100.0 + self.crt(primes) / 4.0
    }
}

// Dense determinants: `sweep`, which compares `auto` with each method.

/// Hadamard's bound overshoots a random matrix by this many bits a row, and most others by more.
pub(crate) const HADAMARD_EXCESS: f64 = 0.72;
/// Effective parallelism of Dixon lifting. The multimodular method scales to every thread.
pub(crate) const LIFTING_THREADS: f64 = 1.5;
/// A shortcut that may well fail is tried if it takes at most this share of the time without it.
pub(crate) const SPECULATIVE_SHARE: f64 = 0.1;
/// The same for one factorisation that tests for a low rank, which is rarer.
pub(crate) const RANK_TEST_SHARE: f64 = 0.03;
/// After one in this many steps, a solution that is already complete ends the lifting.
pub(crate) const EARLY_STEPS: usize = 8;
/// A digit in the list of a lifting's large entries costs as much as this many in a dense plane.
pub(crate) const LISTED_DIGIT: usize = 10;
/// Dividing one limb by a prime.
pub(crate) const DIVIDE_LIMB: f64 = 4.0;

/// Bareiss's elimination, for a determinant of `bits` bits. Two products and a division cost five products.
pub(crate) fn bareiss(order: usize, bits: usize) -> f64 {
    (1..order).map(|k| ((order - k) as f64).powi(2) * 5.0 * big_product(bits / order * k)).sum()
}

/// Expansion in minors: n·2ⁿ⁻¹ products of an entry and a minor that has on average half the bits of the
/// answer, given the time of a product of two entries.
pub(crate) fn expansion(order: usize, product: f64) -> f64 {
    (order << order >> 1) as f64 * (25.0 + (order as f64 - 1.0) / 2.0 * product)
}

impl Costs {
    /// The tight bound.
    pub(crate) fn tight_bound(&self, order: usize) -> f64 {
        let n = order as f64 + 8.0;
        (0.67 * n + 80.0) * n * n * self.float
    }

    /// The multimodular determinant of `bits` bits, for entries of `limbs` limbs in all.
    pub(crate) fn multimodular(&self, order: usize, limbs: usize, bits: usize) -> f64 {
        let [in_lanes, one_by_one] = self.dets(order, limbs, self.primes(bits));
        in_lanes.min(one_by_one) + self.crt(self.primes(bits))
    }

    /// Scaling each entry for lifting, and splitting off each further digit.
    pub(crate) fn preparing(&self, count: usize, limbs: usize) -> f64 {
        4.0 * count as f64 + 30.0 * limbs.saturating_sub(count) as f64
    }

    /// One step of dense lifting. Entries of one limb are usually 16-bit numbers, and larger ones also cost a
    /// little for each digit of the residual.
    pub(crate) fn lifting_step(&self, order: usize, limbs: usize) -> f64 {
        let (n, limbs) = (order as f64, limbs as f64);
        let residual = if limbs > n * n { limbs + 30.0 * limbs / n.max(1.0) } else { limbs / 3.0 };
        (n * n + residual) * self.streamed + 12.0 * n + 150.0
    }

    /// Lifting a divisor of a determinant of `bits` bits, and reconstructing it, given the time of a step.
    pub(crate) fn divisor(&self, bits: usize, step: f64) -> f64 {
        2.0 * self.primes(bits) as f64 * step + 0.72 * (bits as f64).powf(1.5)
    }

    /// The p-adic determinant, if the divisor is nearly all of it.
    pub(crate) fn padic(&self, order: usize, limbs: usize, bits: usize) -> f64 {
        let fixed =
            self.pluq(order) + self.tight_bound(order) + self.preparing(order.saturating_mul(order), limbs);
        fixed + self.divisor(bits, self.lifting_step(order, limbs))
    }
}

// Block lifting: `cost`, and `race 'unimodular-*' 'smith-*'`.

/// From this order, lifting a block of vectors repays its lattice if one vector would leave many primes.
pub(crate) const BLOCK_LIFTING_ORDER: usize = 150;
/// After one vector, a block is tried if the primes would take this many times as long as that vector did.
pub(crate) const BLOCK_LIFTING_COST: f64 = 3.0;
/// From this order the factors outgrow the cache, and a block is faster than one vector.
pub(crate) const UNCACHED_ORDER: usize = 1200;
/// The vectors in a block, on each side.
pub(crate) const BLOCK_LIFTING_VECTORS: usize = 4;

// Inverses, solutions and ranks: `race algebra`.

/// From this order, the tight bound may save a prime.
pub(crate) const TIGHT_BOUND_ORDER: usize = 48;
/// From this order, one more factorisation is a small price for refusing a singular matrix early.
pub(crate) const SINGULAR_TEST_ORDER: usize = 24;
/// An inverse is certified apart if its numerators have less than this share of the adjugate's bits.
pub(crate) const SMALL_INVERSE_SHARE: f64 = 0.6;

impl Costs {
    /// Lifting one solution whose numerators have `bits` bits, given the time of a step.
    pub(crate) fn solution(&self, order: usize, bits: usize, step: f64) -> f64 {
        2.0 * self.primes(bits) as f64 * step + (6.0 * order as f64 + 100.0) * big_product(bits)
    }

    /// `count` solutions modulo one prime.
    pub(crate) fn solutions(&self, order: usize, count: usize, limbs: usize) -> f64 {
        self.image(order.saturating_mul(order), limbs) + self.pluq(order) + self.matmul(count, order, order)
    }

    /// The rank modulo one prime, of a matrix with so many entries.
    pub(crate) fn rank(&self, count: usize, limbs: usize, rank: usize) -> f64 {
        self.image(count, limbs) + self.matmul(count, rank, 1) / 2.0 + 300.0 * rank as f64
    }

    /// A matrix product modulo one prime, with the reduction of both factors.
    pub(crate) fn modular_product(&self, [rows, terms, cols]: [usize; 3], limbs: usize) -> f64 {
        let inputs = (rows + cols).saturating_mul(terms);
        self.matmul(rows, terms, cols) + self.image(inputs, limbs) + 2.0 * inputs as f64 + 1000.0
    }
}

/// One term of a product of integer matrices, by the lengths of its factors in bits.
pub(crate) fn big_term(less: usize, more: usize) -> f64 {
    (big_product(less) + (more / 64) as f64 * (less / 64 + 2) as f64).min(big_product(more))
}

// Sparse matrices: `race 'grid-*' 'trefethen-*'`, and `sweep 'sparse-*'`.

/// Below these orders the dense methods finish before the blocks would be found: for entries of one decimal
/// digit, for words, and for any others.
pub(crate) const BLOCKS_ORDER_OF_DIGITS: usize = 40;
pub(crate) const BLOCKS_ORDER_OF_WORDS: usize = 16;
pub(crate) const BLOCKS_ORDER: usize = 5;
/// Blocks up to this order are shared among threads. A larger one has all threads, and its own progress.
pub(crate) const SMALL_BLOCK: usize = 100;
/// Modulo a number, a pattern is worth using below this share of entries.
pub(crate) const SPARSE_DENSITY: f64 = 0.05;
/// Updating one entry in Markowitz's elimination.
pub(crate) const MARKOWITZ_UPDATE: f64 = 10.0;
/// Its pivot is the best entry of this many of the shortest rows and columns.
pub(crate) const MARKOWITZ_LINES: usize = 4;
/// It first goes on until a pivot would update this share of what is left, which suits solving and large moduli.
pub(crate) const SOLVER_DENSITY: f64 = 0.02;
/// Before a route is chosen, it may take this share of the time of the best so far.
pub(crate) const MARKOWITZ_SHARE: f64 = 0.04;
/// Taking it further leaves about this share of the time of its dense tail.
pub(crate) const TAIL_SHARE: f64 = 0.75;
/// A tree or a cycle has at most so many entries a row, and no band with more than the second is narrow.
pub(crate) const TREE_ENTRIES: usize = 3;
pub(crate) const BAND_ENTRIES: usize = 6;
/// A cycle has six states. Its transfer matrices are mostly zeros, and always pay.
pub(crate) const CYCLE_PRODUCTS: f64 = 216.0;
/// Each row of a product of transfer matrices.
pub(crate) const TREE_ROW: f64 = 700.0;
/// Dense lifting is taken to be this much slower than with a large divisor, which sparse matrices often lack.
pub(crate) const LIFTING_RISK: f64 = 1.5;
/// Hadamard's bound overshoots a sparse matrix by about this many bits a row.
pub(crate) const SPARSE_HADAMARD_EXCESS: usize = 1;
/// In updates of a numeric factorisation: multiplying an entry by a pivot, inverting, and finishing an entry.
pub(crate) const RESCALE_UPDATES: usize = 4;
pub(crate) const INVERT_UPDATES: usize = 400;
pub(crate) const FINISH_UPDATES: usize = 12;
/// It asks for the rows of this many steps ahead.
pub(crate) const PREFETCH_STEPS: usize = 12;

/// The least time of Markowitz's elimination. With over three entries a row most patterns fill in and waste
/// it, so it then counts for more, up to five times.
pub(crate) fn markowitz(order: usize, count: usize, updates: f64) -> f64 {
    let (n, count) = (order as f64, count as f64);
    (count / n / 3.0).clamp(1.0, 5.0) * (150.0 * count + 700.0 * n + MARKOWITZ_UPDATE * updates)
}

/// A balanced product of transfer matrices with `bits` bits in all, where one product of two takes `products`.
/// The two highest levels multiply by vectors, and cost little.
pub(crate) fn band(order: usize, bits: usize, products: f64) -> f64 {
    let level = |level: u32| (1u64 << level) as f64 * big_product(bits >> level >> 1);
    products * (2..order.max(1).ilog2()).map(level).sum::<f64>() + 2.0 * TREE_ROW * order as f64
}

impl Costs {
    /// One update of a numeric factorisation, in all lanes.
    pub(crate) fn sparse_update(&self) -> f64 {
        LANES * (self.lane + 0.04)
    }

    /// Whether a dense tail is best factored with one prime to a lane.
    pub(crate) fn tail_in_lanes(&self, order: usize) -> bool {
        order <= LANES_CACHED_ORDER && self.det_in_lanes(order) < LANES * self.pluq(order)
    }

    /// A dense tail modulo a vector of primes.
    pub(crate) fn tail(&self, order: usize) -> f64 {
        if self.tail_in_lanes(order) { self.det_in_lanes(order) } else { LANES * self.pluq(order) }
    }

    /// One step of lifting with `fill` entries in the sparse factors, and a dense tail.
    pub(crate) fn sparse_step(&self, order: usize, limbs: usize, fill: usize, tail: usize) -> f64 {
        25.0 * order as f64
            + 2.0 * limbs as f64
            + 1.3 * fill as f64
            + 2.0 * (tail as f64).powi(2) * self.streamed
    }
}

// Moduli past the kernels: `race modular`.

/// Subtracting a multiple of one entry from another, modulo a number of up to 64 bits.
pub(crate) const WORD_UPDATE: f64 = 2.5;
/// The same as a number of products: on the kernels, and in big numbers.
pub(crate) const UPDATE_PRODUCTS: f64 = 3.0;

// Polynomial entries: `rings`.

/// Finding a term in a table, and adding to it.
pub(crate) const TABLE_TERM: f64 = 25.0;
/// Finding a minor and packing the monomials of an entry, as a number of products of terms.
pub(crate) const MINOR_STEP: f64 = 4.0;
/// One product of the evaluation and its share of the reductions, as a number of products in a long sum.
pub(crate) const EVALUATED_TERM: f64 = 4.0;
/// The same for the powers that make up one monomial.
pub(crate) const EVALUATED_MONOMIAL: f64 = 40.0;
/// Interpolation, for each point and each other point on its lines.
pub(crate) const INTERPOLATION_PAIR: f64 = 2.0;

// Updates: `tracker`.

/// Updating one entry of a tracker's inverse modulo a vector of primes, in wide products.
pub(crate) const TRACKER_ENTRY: f64 = 30.0;

// Threads: `growth`.

/// Waking a sleeping pool and waiting for it takes about a hundred microseconds. This much work repays it.
#[cfg_attr(any(not(feature = "parallel"), target_family = "wasm"), allow(dead_code))]
pub(crate) const WAKE_POOL: f64 = 500_000.0;
/// The same between threads that are awake.
#[cfg_attr(any(not(feature = "parallel"), target_family = "wasm"), allow(dead_code))]
pub(crate) const SHARE_WORK: f64 = 25_000.0;
