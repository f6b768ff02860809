//! The driver on integers whose residues are known, at the edge of each bound.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use super::{Driver, Job, MAX_BITS, Sink};
use crate::context::Context;
use crate::error::Error;
use crate::kernel::residue;
use crate::number::{IBig, UBig, bits};

fn job<'a>(integers: &'a [IBig], is_lucky: impl Fn(u64) -> bool + Sync + 'a) -> Job<'a> {
    let work = move |primes: &[u64], sink: &mut Sink<'_>| {
        let image =
            |prime| is_lucky(prime).then(|| Vec::from_iter(integers.iter().map(|x| residue(x, prime))));
        primes.iter().try_for_each(|&prime| sink.push(image(prime)))
    };
    Job { count: integers.len(), cost: 1e4, batch: 8, work: Box::new(work) }
}

#[test]
fn the_extremes_of_the_range_come_back_past_unlucky_primes() {
    for cx in Context::variants() {
        for length in [0, 1, 27, 28, 29, 48, 49, 64, 200, 1380, 1400, 2390, 2410, 9000] {
            let greatest = (IBig::ONE << length) - 1u8;
            let integers = [IBig::ZERO, &greatest / 3u8, -&greatest, greatest];
            let images = Driver::new(&cx).run(length, &job(&integers, |prime| prime % 5 != 2)).unwrap();
            assert_eq!(images.integers(4, &|index| index, &cx).unwrap(), integers);
            assert_eq!([0, 3].map(|index| images.is_zero(index)), [true, length == 0]);
        }
    }
}

#[test]
fn the_greatest_quotient_within_the_bound_comes_back() {
    for cx in Context::variants() {
        for (length, sign) in (1..160).flat_map(|length| [(length, 1), (length, -1)]) {
            let mut driver = Driver::new(&cx);
            let first = driver.draw().unwrap();
            // A power of two is the least divisor of its length, and the other spoils the known residue.
            let divisor = UBig::from(if length % 7 == 0 { first } else { 32 });
            let multiple: [IBig; 1] = [((IBig::ONE << length) - 1u8) * &divisor * sign];
            driver.record(first, residue(&multiple[0], first));
            driver.add_divisor(&divisor);
            assert_eq!(
                [driver.run(bits(&multiple[0]), &job(&multiple, |_| true)).unwrap().integer(0)],
                multiple
            );
        }
    }
}

#[test]
fn a_run_of_unlucky_primes_takes_few_rounds() {
    let (cx, tried) = (Context::default(), AtomicUsize::new(0));
    let (integers, mut driver) = ([IBig::from(-5)], Driver::new(&cx));
    let job = job(&integers, |_| tried.fetch_add(1, Relaxed) >= 1000);
    assert!((0..12).any(|_| driver.round(3, &job).unwrap()));
    assert_eq!([driver.finish().unwrap().integer(0)], integers);
}

#[test]
fn an_answer_past_the_limit_is_refused_at_once() {
    let refusal =
        Driver::new(&Context::default()).round(MAX_BITS, &job(&[], |_| panic!("a prime was drawn")));
    assert!(matches!(refusal, Err(Error::TooLarge { .. })));
}
