//! The driver over primes. Given a bound, and a function from a prime to the residues of some integers, it
//! finds the integers. It owns batching, threads, unlucky primes, progress, cancelling and the CRT.

use std::sync::Arc;

use super::{Crt, Primes, check_bits};
use crate::arch::{Lane, Zmod};
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::matrix::Matrix;
use crate::memory;
use crate::number::gcd::lcm;
use crate::number::{BitTest, IBig, Magnitude, UBig};
use crate::tuning::Costs;

/// A result is held at once as residues, as our integers and as the user's: about so many bytes for each
/// integer, and one more for each three of its bits.
const INTEGER_BYTES: usize = 96;
/// Each thread takes about so many shares of the primes, so that none waits long for the last.
const SHARES: usize = 4;
/// The primes that are drawn between two checks for cancellation.
const CHECK_INTERVAL: usize = 1 << 12;
/// The integers that one thread reconstructs together.
const CHUNK: usize = 64;

/// The residues of the integers modulo one prime, in lanes of either width.
pub(crate) trait Image: Send + Sync {
    fn residue(&self, index: usize) -> u64;
}

impl<L: Lane> Image for Vec<L> {
    fn residue(&self, index: usize) -> u64 {
        self[index].word()
    }
}

/// Gives the sink an image for each of the primes, in order. It may keep its buffers from one to the next.
type Work<'a> = dyn Fn(&[u64], &mut Sink<'_>) -> Result<()> + Sync + 'a;

/// The function from primes to residues.
pub(crate) struct Job<'a> {
    /// The number of integers.
    pub(crate) count: usize,
    /// The time for each prime, in nanoseconds.
    pub(crate) cost: f64,
    /// Primes are cheapest in multiples of this many.
    pub(crate) batch: usize,
    pub(crate) work: Box<Work<'a>>,
}

/// Where a job puts its images.
pub(crate) struct Sink<'a> {
    phase: &'a Phase,
    images: Vec<Option<Box<dyn Image>>>,
}

impl<'a> Sink<'a> {
    /// Takes the residues for the next prime, or `None` if it is unlucky. It fails if the user has cancelled.
    pub(crate) fn push<L: Lane>(&mut self, residues: Option<Vec<L>>) -> Result<()> {
        self.images.push(residues.map(|residues| Box::new(residues) as _));
        self.phase.advance(1)
    }

    /// The context for the work.
    pub(crate) fn context(&self) -> &'a Context {
        self.phase.context()
    }
}

impl Job<'_> {
    /// The image for each of these primes that is lucky.
    pub(crate) fn images(&self, primes: &[u64], cx: &Context) -> Result<Vec<Option<Box<dyn Image>>>> {
        let (phase, cost) = (cx.phase("primes", primes.len()), self.cost * primes.len() as f64);
        let threads = parallel::threads(cost);
        let shares = if threads > 1 { SHARES * threads } else { 1 };
        let share = match self.batch {
            1 => 1,
            batch => {
                primes.len().div_ceil(shares).next_multiple_of(batch).min(primes.len().div_ceil(threads))
            }
        };
        let shares = parallel::try_map(cost, primes.chunks(share.max(1)), |primes| {
            let mut sink = Sink { phase: &phase, images: Vec::with_capacity(primes.len()) };
            (self.work)(primes, &mut sink)?;
            assert_eq!(sink.images.len(), primes.len(), "one image for each prime");
            Ok(sink.images)
        })?;
        Ok(shares.into_iter().flatten().collect())
    }
}

/// The residues that are known so far, and the primes that are still to be drawn.
pub(crate) struct Driver<'a> {
    cx: &'a Context,
    source: Primes,
    accepts: fn(u64) -> bool,
    /// Of every one of the integers.
    divisor: UBig,
    known: Vec<(u64, Box<dyn Image>)>,
    unlucky: usize,
}

impl<'a> Driver<'a> {
    pub(crate) fn new(cx: &'a Context) -> Self {
        Self {
            cx,
            source: Primes::new(cx),
            accepts: |_| true,
            divisor: UBig::ONE,
            known: Vec::new(),
            unlucky: 0,
        }
    }

    /// Runs jobs only on the primes that it `accepts`.
    pub(crate) fn only(self, accepts: fn(u64) -> bool) -> Self {
        Self { accepts, ..self }
    }

    /// A prime for the caller's own use, which the driver will not draw again.
    pub(crate) fn draw(&mut self) -> Result<u64> {
        self.source.draw()
    }

    /// Takes the residue of a lone integer modulo a prime that the caller has drawn.
    pub(crate) fn record(&mut self, prime: u64, residue: u64) {
        self.known.push((prime, Box::new(vec![residue])));
    }

    /// Says that `divisor` divides every one of the integers, so that only the quotients need primes.
    pub(crate) fn add_divisor(&mut self, divisor: &UBig) {
        self.known.retain(|(prime, _)| divisor % *prime != 0);
        self.divisor =
            if self.divisor.is_one() { divisor.clone() } else { lcm(divisor.clone(), &self.divisor) };
    }

    fn product(&self) -> Magnitude {
        self.known.iter().fold(Magnitude::ONE, |product, known| product.times(known.0 as f64))
    }

    /// The bits that the primes lack, for integers below 2^`bits` in absolute value.
    pub(crate) fn missing_bits(&self, bits: usize) -> usize {
        // A quotient is below 2^bits / 2^(length − 1), and its sign takes one more bit.
        bits.saturating_add(2)
            .saturating_sub(self.divisor.bit_len() + self.product().bits_below().max(0) as usize)
    }

    /// Runs the job on primes for the missing bits, and says whether enough of them were lucky. It draws one
    /// more for each that has been unlucky before, so that a matrix which spoils k primes takes log k rounds.
    pub(crate) fn round(&mut self, bits: usize, job: &Job<'_>) -> Result<bool> {
        check_bits(bits)?;
        memory::ensure(job.count, INTEGER_BYTES + bits / 3)?;
        if self.missing_bits(bits) == 0 {
            return Ok(true);
        }
        let primes = self.draw_missing(bits)?;
        for (image, prime) in job.images(&primes, self.cx)?.into_iter().zip(primes) {
            self.unlucky += usize::from(image.is_none());
            self.known.extend(image.map(|image| (prime, image)));
        }
        Ok(self.missing_bits(bits) == 0)
    }

    /// The primes for one round, where some bits are missing.
    pub(crate) fn draw_missing(&mut self, bits: usize) -> Result<Vec<u64>> {
        let needed = (bits + 2 - self.divisor.bit_len()) as i64;
        let (mut primes, mut product, mut spare) = (Vec::new(), self.product(), self.unlucky);
        let phase = self.cx.phase("preparing", 1);
        while product.bits_below() < needed || spare > 0 {
            if primes.len() % CHECK_INTERVAL == CHECK_INTERVAL - 1 {
                phase.advance(0)?;
            }
            let prime = self.source.draw()?;
            if (self.accepts)(prime) && &self.divisor % prime != 0 {
                spare -= usize::from(product.bits_below() >= needed);
                product = product.times(prime as f64);
                primes.push(prime);
            }
        }
        Ok(primes)
    }

    /// Enough images of integers below 2^`bits` in absolute value. Only finitely many primes may be unlucky.
    pub(crate) fn run(mut self, bits: usize, job: &Job<'_>) -> Result<Images> {
        while !self.round(bits, job)? {}
        self.finish()
    }

    /// The images, once no bits are missing.
    pub(crate) fn finish(self) -> Result<Images> {
        let (primes, images): (Vec<_>, _) = self.known.into_iter().unzip();
        let costs = self.cx.costs();
        let crt = parallel::enter(costs.crt(primes.len()), || Crt::cancellable(&primes, self.cx))?;
        Ok(Images { crt, primes, images, divisor: self.divisor, costs })
    }
}

/// Residues that determine the integers.
pub(crate) struct Images {
    crt: Arc<Crt>,
    primes: Vec<u64>,
    images: Vec<Box<dyn Image>>,
    divisor: UBig,
    costs: &'static Costs,
}

impl Images {
    pub(crate) fn is_zero(&self, index: usize) -> bool {
        self.images.iter().all(|image| image.residue(index) == 0)
    }

    pub(crate) fn integer(&self, index: usize) -> IBig {
        let residues = self.images.iter().map(|image| image.residue(index));
        if self.divisor.is_one() {
            return self.crt.signed(residues);
        }
        let quotients = self.primes.iter().zip(residues).map(|(&prime, residue)| {
            let zmod = Zmod::new(prime);
            zmod.mul(residue, zmod.inverse(&self.divisor % prime).expect("the prime does not divide it"))
        });
        self.crt.signed(quotients) * &self.divisor
    }

    /// The first of the integers, row after row.
    pub(crate) fn matrix(&self, nrows: usize, ncols: usize, cx: &Context) -> Result<Matrix<IBig>> {
        Matrix::from_vec(nrows, ncols, self.integers(nrows * ncols, &|index| index, cx)?)
    }

    /// The integers at `index(0)` to `index(count − 1)`.
    pub(crate) fn integers(
        &self,
        count: usize,
        index: &(dyn Fn(usize) -> usize + Sync),
        cx: &Context,
    ) -> Result<Vec<IBig>> {
        let (phase, cost) =
            (cx.phase("reconstructing", count), count as f64 * self.costs.crt_entry(self.primes.len()));
        let chunk = CHUNK.min(count / (SHARES * parallel::threads(cost))).max(1);
        let chunks = parallel::try_map(cost, (0..count).step_by(chunk), |first| {
            let integers = Vec::from_iter((first..count.min(first + chunk)).map(|k| self.integer(index(k))));
            phase.advance(integers.len()).map(|()| integers)
        })?;
        Ok(chunks.into_iter().flatten().collect())
    }
}
