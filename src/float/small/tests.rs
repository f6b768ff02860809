//! Each ball holds the exact value.

use super::*;
use crate::float::logarithm::enclose_ln_abs;
use crate::float::round::Format;
use crate::float::samples::{assert_between, contexts, exact_det, sample, uniform};
use crate::matrix::Matrix;
use crate::number::Random;

#[track_caller]
fn check_logarithm(ball: &Ball, seed: u64) {
    let ln = ball.ln_abs().interval().unwrap();
    for end in ball.interval().unwrap() {
        enclose_ln_abs(&end, 200).iter().for_each(|x| assert_between(x, &ln, seed));
    }
}

fn check_samples(seeds: std::ops::Range<u64>) {
    let contexts = contexts();
    for seed in seeds {
        let order = 1 + Random::new(!seed).below(MAX_ORDER as u64) as usize;
        let a = sample(order, seed);
        let det = exact_det(&a);
        for cx in &contexts {
            let ball = enclose(&a, order, cx).unwrap();
            assert_between(&det, &ball.interval().unwrap(), seed);
            if ball.excludes_zero() {
                check_logarithm(&ball, seed);
            }
        }
    }
}

#[test]
fn balls_hold_the_determinant_and_its_logarithm() {
    check_samples(0..600);
}

#[test]
#[ignore = "a long run"]
fn long_run() {
    check_samples(0..100_000);
}

#[test]
fn a_determinant_that_underflows_is_covered() {
    let a = Matrix::from([[1.0, 1e-200, 0.0], [1.0, 0.0, 1e-200], [1.0, 0.0, 0.0]]);
    assert_between(&exact_det(&a), &enclose(&a, 3, &Context::default()).unwrap().interval().unwrap(), 0);
}

#[test]
fn logarithms_of_narrow_and_wide_balls() {
    for seed in 0..2000 {
        let random = &mut Random::new(seed);
        let high = 1.0 + uniform(random) * power_of_two(-(random.below(6).pow(2) as i64) - 1);
        let centre = Double::sum(high, uniform(random) * UNIT);
        let radius = high * [power_of_two(-100), 1e-20, 0.24][seed as usize % 3];
        check_logarithm(
            &Ball { centre, radius, exponent: [0, random.signed(9999)][seed as usize % 2] },
            seed,
        );
    }
}

#[test]
fn a_ball_that_holds_a_tie_is_not_rounded() {
    for (format, half) in [(Format::F64, UNIT), (Format::F32, f64::from(f32::EPSILON) / 2.0)] {
        let round =
            |high, low, radius| Ball { centre: Double::sum(high, low), radius, exponent: 3 }.round(format);
        assert_eq!(round(1.0, half * 0.9, half * 0.01), Some(8.0));
        assert_eq!(round(1.0, half * 0.9, half * 0.11), None);
        // Below a power of two, floats are twice as dense.
        assert_eq!(round(-1.0, half * 0.45, half * 0.06), None);
        assert_ne!(round(1.0, half * (1.0 + 1e-13), 1e-30), Some(8.0));
    }
}
