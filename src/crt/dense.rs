//! Jobs on the residues of a dense integer matrix.

use std::sync::OnceLock;

use super::{Job, Sink};
use crate::arch::{LANES, Lane};
use crate::context::{Context, with_lane};
use crate::error::Result;
use crate::kernel::{Panels, Reducer, WordField, batch};
use crate::matrix::Integers;
use crate::memory;
use crate::zmod::{self, lanes};

impl<'a> Job<'a> {
    /// `image` gives `count` residues from those of `a` in `cost` nanoseconds, or `None` for an unlucky prime.
    pub(crate) fn dense<L: Lane>(
        a: &'a Integers<'_>,
        count: usize,
        cost: f64,
        image: impl Fn(Panels<L>, WordField<L>, &Context) -> Result<Option<Vec<L>>> + Sync + 'a,
    ) -> Self {
        Self::dense_with(a, count, cost, Box::new(image))
    }

    fn dense_with<L: Lane>(
        a: &'a Integers<'_>,
        count: usize,
        cost: f64,
        image: Box<PerPrime<'a, L>>,
    ) -> Self {
        let (nrows, ncols, reducer) = (a.nrows(), a.ncols(), OnceLock::new());
        let is_reduced = a.max_bits() < L::PRIME_BITS;
        let work = move |primes: &[u64], sink: &mut Sink<'_>| {
            let cx = sink.context();
            if let &[prime] = primes {
                let field = WordField::new(prime, cx);
                return sink.push(image(field.reduce(a)?, field, cx)?);
            }
            memory::ensure(nrows * ncols, 2 * size_of::<L::Lanes>())?;
            let (reducer, mut residues) = (reducer.get_or_init(|| Reducer::<L>::of_matrix(a)), Vec::new());
            for primes in primes.chunks(LANES) {
                reducer.residues(&batch(primes), &mut residues, cx);
                for (lane, &prime) in primes.iter().enumerate() {
                    let a = Panels::of_lane(&residues, nrows, ncols, lane)?;
                    sink.push(image(a, WordField::new(prime, cx), cx)?)?;
                }
            }
            Ok(())
        };
        Self { count, cost, batch: if is_reduced { 1 } else { LANES }, work: Box::new(work) }
    }

    /// The determinant of a square matrix, which will take about so many primes.
    pub(crate) fn det(a: &'a Integers<'_>, primes: usize, cx: &Context) -> Self {
        let (order, costs) = (a.nrows(), cx.costs());
        let [in_lanes, one_by_one] =
            costs.dets(order, a.limbs(costs.prime_bits), primes).map(|all| all / primes as f64);
        with_lane!(cx, L => if in_lanes < one_by_one {
            Self::det_in_lanes::<L>(a, in_lanes)
        } else {
            Self::dense::<L>(a, 1, one_by_one, |a, field, cx| Ok(Some(vec![zmod::det(a, field, cx)?])))
        })
    }

    fn det_in_lanes<L: Lane>(a: &'a Integers<'_>, cost: f64) -> Self {
        let reducer = Reducer::<L>::of_matrix(a);
        let work = move |primes: &[u64], sink: &mut Sink<'_>| {
            let mut residues = Vec::new();
            for primes in primes.chunks(LANES) {
                reducer.residues(&batch(primes), &mut residues, sink.context());
                let dets = lanes::det::<L>(&mut residues, a.nrows(), &batch(primes), sink.context());
                dets[..primes.len()].iter().try_for_each(|&det| sink.push(Some(vec![det])))?;
            }
            Ok(())
        };
        Self { count: 1, cost, batch: LANES, work: Box::new(work) }
    }
}

type PerPrime<'a, L> = dyn Fn(Panels<L>, WordField<L>, &Context) -> Result<Option<Vec<L>>> + Sync + 'a;
