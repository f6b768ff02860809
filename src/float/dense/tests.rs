//! Each stage's interval holds the exact determinant, and each bound on the way holds by itself.

use std::ops::Range;

use dashu_int::ops::Abs;

use super::*;
use crate::float::samples::{assert_between, contexts, exact, exact_det, fractions, sample, uniform};
use crate::float::sign_of;
use crate::matrix::{Form, Matrix};
use crate::number::{Random, power_of_two};

/// The intervals of all stages, however dear they are.
fn stages(entries: &Entries<'_>, goal: Goal, cx: &Context) -> Vec<Interval> {
    let mut intervals = Vec::new();
    let mut accept = |ends: &Interval| {
        intervals.push(ends.clone());
        Ok(false)
    };
    run_stages(entries, goal, f64::INFINITY, &mut accept, cx).unwrap();
    intervals
}

/// Returns the number of intervals checked.
fn check_samples(seeds: Range<u64>, greatest_order: u64) -> usize {
    let (contexts, mut count) = (contexts(), 0);
    for seed in seeds {
        let random = &mut Random::new(!seed);
        let a = sample(1 + random.below(greatest_order) as usize, seed);
        let form = Form::Dense(if random.below(4) == 0 { fractions(&a, seed) } else { a.map(|&x| exact(x)) });
        let (entries, cx) =
            (Entries::of_form(&form), &contexts[random.below(contexts.len() as u64) as usize]);
        let det = crate::det::det_of_form(form.clone(), &Context::default()).unwrap();
        for ends in stages(&entries, Goal::Bits(53), cx) {
            assert_between(&det, &ends, seed);
            count += 1;
        }
        let mut accept = |ends: &Interval| {
            assert_eq!(ends.each_ref().map(sign_of), [sign_of(&det); 2], "seed {seed}");
            Ok(true)
        };
        run_stages(&entries, Goal::Sign, 0.0, &mut accept, cx).unwrap();
    }
    count
}

#[test]
fn every_stage_holds_the_determinant() {
    assert!(check_samples(0..300, 18) > 1000);
    assert!(check_samples(300..320, 44) > 50);
}

#[test]
#[ignore = "a long run"]
fn long_run() {
    let count = check_samples(0..99_000, 16) + check_samples(99_000..100_000, 50);
    println!("{count} intervals");
}

#[test]
fn stages_narrow_as_fast_as_the_cost_model_expects() {
    let a = sample(150, 0);
    let det = exact_det(&a);
    let intervals = stages(&Entries::Floats(a), Goal::Bits(53), &Context::default());
    for (stage, bits) in [(0, 64), (1, 100), (3, 180)] {
        let [one, other] = &intervals[stage];
        assert_between(&det, &intervals[stage], 0);
        assert!(((one - other) / &det).abs() < exact(power_of_two(-bits)), "stage {stage}");
    }
}

fn first_lu<'a>(entries: &'a Entries<'a>, cx: &Context) -> Option<(Scaled<'a>, Lu)> {
    let mut t = Scaled::new(entries)?;
    let lu = Lu::new(t.words[0].clone(), cx).unwrap()?;
    t.exchange(&lu.swaps);
    Some((t, lu))
}

/// The sum of `words`.
fn exact_sum<'a>(words: impl Iterator<Item = &'a Square> + Clone) -> impl Fn(usize, usize) -> Rational {
    move |row, col| words.clone().fold(Rational::ZERO, |sum, word| sum + exact(word.row(row)[col]))
}

/// Checks that the Frobenius norm of `target − left · right` is at most `bound`.
#[track_caller]
fn assert_near(order: usize, [target, left, right]: [&dyn Fn(usize, usize) -> Rational; 3], bound: f64) {
    let add = |x: Rational, y: Rational| (x + y).canonicalize().relax();
    let entry = |i, j| target(i, j) - (0..order).map(|k| left(i, k) * right(k, j)).fold(Rational::ZERO, add);
    let squares = (0..order * order).map(|index| entry(index / order, index % order).sqr());
    assert!(squares.fold(Rational::ZERO, add) <= exact(bound).sqr());
}

#[test]
fn the_residual_is_within_its_error() {
    for (seed, cx) in (0..20).zip(contexts().iter().cycle()) {
        let entries = Entries::Floats(sample(16, seed));
        let Some((t, lu)) = first_lu(&entries, cx) else { continue };
        let in_digits = [&lu.lower, &lu.upper].map(|floats| Factor::of_digits(floats, cx));
        for [lower, upper] in [[&lu.lower, &lu.upper].map(Factor::of_floats), in_digits] {
            let residual = Residual::new(&t.words, &lower, &upper, cx).unwrap().unwrap();
            let target = |i, j| exact(t.words[0].row(i)[j]) - exact(residual.matrix.row(i)[j]);
            let [left, right] =
                [&lower, &upper].map(|factor| exact_sum(factor.0.iter().map(|digit| &*digit.matrix)));
            assert_near(16, [&target, &left, &right], residual.error);
        }
    }
}

#[test]
fn the_inverse_is_within_its_defect() {
    let cx = &Context::default();
    // The product of the second with its computed inverse rounds to the identity.
    for a in [sample(8, 0), Matrix::<f64>::identity(8).unwrap().map(|x| 0.75 * x)] {
        let entries = Entries::Floats(a);
        let (t, lu) = first_lu(&entries, cx).unwrap();
        let [left, right] = lu.inverses(cx).unwrap();
        let good = product(&right, &left, cx).unwrap();
        let poor = Square { entries: good.entries.iter().map(|x| x * 1.01).collect(), ..good };
        for z in [good, poor] {
            let defect = Inverse::new(z.clone(), &t, cx).unwrap().unwrap().defect;
            let identity = |i, j| Rational::from(u8::from(i == j));
            assert_near(8, [&identity, &exact_sum([&z].into_iter()), &exact_sum(t.words.iter())], defect);
        }
    }
}

/// Where one entry outweighs all others, the bound is nearly reached, by each of its terms in turn.
#[test]
fn the_ratio_is_within_its_radius() {
    let corner = |x| {
        let mut a = Square::zeros(8, Shape::Full);
        a.entries[0] = x;
        a
    };
    for seed in 0..3000 {
        let random = &mut Random::new(seed);
        let mut draw = |scales: &[f64]| scales[random.below(scales.len() as u64) as usize] * uniform(random);
        let (z, g, r) = (draw(&[1.0]), draw(&[0.0, 1e-9, 0.5]), draw(&[1e-30, 1e-9, 0.2]));
        let missed = draw(&[0.0, 0.1]) * r;
        let inverse = Inverse { norm: corner(z).norm(), matrix: corner(z), defect: g.abs() };
        let Some((trace, radius)) = inverse.ratio(&Residual { matrix: corner(r), error: missed.abs() })
        else {
            continue;
        };
        let t = (Rational::ONE - exact(g)) / exact(z);
        let ratio = &t / (&t - exact(r) - exact(missed));
        assert!((ratio - Rational::ONE - exact(trace)).abs() <= exact(radius), "seed {seed}");
    }
}

#[test]
fn entries_that_are_cut_off_are_covered() {
    // The determinant is 1 − 2⁻³⁹¹, of which the entries that are kept give the 1 exactly.
    let (near, cut) = (1.0 - power_of_two(-30), power_of_two(-421));
    let a = Matrix::from([[1.0, 0.0, cut], [near, 1.0 - near, 0.0], [0.0, -1.0, 1.0]]);
    let intervals = stages(&Entries::Floats(a.clone()), Goal::Bits(53), &Context::default());
    assert!(intervals.len() > 1);
    intervals.iter().for_each(|ends| assert_between(&exact_det(&a), ends, 0));

    let entries = Entries::Floats(a);
    let t = Scaled::new(&entries).unwrap();
    assert!(t.words[0].row(0)[2] == 0.0 && t.error(1) >= cut / 2.0);
}

#[test]
fn a_norm_covers_squares_that_underflow() {
    let a = Square::zeros(8, Shape::Full).with_diagonal(1e-200);
    assert!(a.norm() > 3e-200 && a.row_length().min(a.col_length()) > 1e-200);
}

#[test]
fn the_sign_alone_is_proved_only_if_rounding_cannot_have_changed_it() {
    let cx = &Context::default();
    let is_proved = |a| {
        let entries = Entries::Floats(a);
        first_lu(&entries, cx).map(|(t, lu)| proves_sign(&lu, &t, cx).unwrap())
    };
    assert_eq!(is_proved(sample(200, 0)), Some(true));
    assert_eq!(is_proved(Matrix::from([[1.0, 1.0], [1.0, 1.0 + 1e-12]])), Some(false));
    // Wilkinson's matrix is well conditioned, but its factors grow.
    assert_eq!(is_proved(sample(80, 5)), Some(false));
}
