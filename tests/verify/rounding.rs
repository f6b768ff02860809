//! The oracle is the standard library, which parses and prints decimals with correct rounding.

use exact_det::{
    BigInt, BigRational, Error, Ratio, Rounding, Slogdet, round_to_digits, round_to_f32, round_to_f64,
};

use crate::{bits, exact, power, seeded};

/// Checks ±`figures` · 10^`exponent` in both formats.
fn check_decimal(figures: &BigInt, exponent: i32) {
    let scale = BigInt::from(10).pow(exponent.unsigned_abs());
    for figures in [figures.clone(), -figures] {
        let text = format!("{figures}e{exponent}");
        let x = match exponent {
            ..0 => Ratio::new_raw(figures, scale.clone()),
            _ => Ratio::from(figures * &scale),
        };
        assert_eq!(
            round_to_f64(&x).unwrap().value.to_bits(),
            text.parse::<f64>().unwrap().to_bits(),
            "{text}"
        );
        assert_eq!(
            round_to_f32(&x).unwrap().value.to_bits(),
            text.parse::<f32>().unwrap().to_bits(),
            "{text}"
        );
    }
}

/// Checks `odd` · 2^`exponent`, and a number just to each side of it.
fn check_around(odd: u64, exponent: i32) {
    let base = BigInt::from(if exponent < 0 { 5 } else { 2 });
    let figures = base.pow(exponent.unsigned_abs()) * odd * BigInt::from(10).pow(30);
    for nudge in [-1, 0, 1] {
        check_decimal(&(&figures + nudge), exponent.min(0) - 30);
    }
}

#[test]
fn ties_go_to_even_across_the_range() {
    let random = &mut seeded(1);
    for (precision, least, greatest) in [(53, -1075, 970), (24, -150, 103)] {
        for exponent in (least - 2..least + 3).chain(greatest - 2..greatest + 3).chain([-1, 0]) {
            let top = 1u64 << precision;
            for odd in [1, 3, 5, top - 3, top - 1, top + 1, top + 3, 2 * top - 3, 2 * top - 1] {
                check_around(odd, exponent);
            }
        }
        for exponent in (least..greatest).step_by(7) {
            check_around(bits(random) >> (63 - precision) | 1 << precision | 1, exponent);
        }
    }
}

#[test]
fn random_decimals_round_as_they_parse() {
    let random = &mut seeded(2);
    for exponent in -380..330 {
        check_decimal(&(BigInt::from(bits(random)) * bits(random) + 1), exponent);
    }
}

#[test]
fn losses_are_reported() {
    let rounding = |x: BigRational| round_to_f64(&x).unwrap().rounding;
    assert_eq!(rounding(exact(0.0)), Rounding::Exact);
    assert_eq!(rounding(exact(f64::MAX)), Rounding::Exact);
    assert_eq!(rounding(power(2, -1074)), Rounding::Exact);
    assert_eq!(rounding(power(3, -1)), Rounding::Inexact);
    assert_eq!(rounding(exact(f64::MAX) + power(2, 969)), Rounding::Inexact);
    assert_eq!(rounding(exact(f64::MAX) + power(2, 970)), Rounding::Overflow);
    assert_eq!(rounding(power(2, 1024)), Rounding::Overflow);
    assert_eq!(rounding(power(10, -310)), Rounding::Underflow);
    assert_eq!(rounding(power(2, -1075)), Rounding::Underflow);
    assert_eq!(round_to_f32(&1e39).unwrap().rounding, Rounding::Overflow);
    assert_eq!(round_to_f32(&1e-39).unwrap().rounding, Rounding::Underflow);
}

#[test]
fn digits_agree_with_printing() {
    let random = &mut seeded(3);
    let ties = (-200..200).map(|eighths| f64::from(eighths) / 8.0);
    let edges = [9.5, 99.5, 999.5, 1e22, 1e23, 1e-5, 5e-324, f64::MAX];
    let any = (0..300).map(|_| f64::from_bits(bits(random))).filter(|x| x.is_finite());
    for x in ties.chain(edges).chain(any) {
        for digits in [1, 2, 3, 4, 17, 60, 800] {
            let expected = format!("{x:.*e}", digits - 1).replace('e', "e+").replace("+-", "-");
            assert_eq!(round_to_digits(&x, digits).unwrap(), expected);
        }
    }
}

#[test]
fn a_long_tie_is_broken_by_its_last_digit() {
    let tie = BigInt::from(10).pow(100_000) * 125;
    assert_eq!(round_to_digits(&tie, 2).unwrap(), "1.2e+100002");
    assert_eq!(round_to_digits(&(tie + 1), 2).unwrap(), "1.3e+100002");
}

#[test]
fn bad_arguments_are_refused() {
    assert!(matches!(round_to_digits(&1, 0), Err(Error::InvalidArgument { .. })));
    assert!(matches!(round_to_digits(&1, usize::MAX), Err(Error::TooLarge { .. })));
    assert!(matches!(round_to_f64(&Ratio::new_raw(1, 0)), Err(Error::InvalidArgument { .. })));
    assert!(matches!(round_to_f32(&f64::NAN), Err(Error::InvalidArgument { .. })));
}

fn ln(x: &BigRational) -> f64 {
    Slogdet::of(x).unwrap().ln_abs
}

#[test]
fn logarithms_of_powers_are_correctly_rounded() {
    let ln_10: BigInt = "23025850929940456840179914546843642076011".parse().unwrap();
    for exponent in (-400..400).chain([-20_000, 20_000]) {
        let expected: f64 = format!("{}e-40", &ln_10 * exponent).parse().unwrap();
        assert_eq!(ln(&power(10, exponent)), expected, "10^{exponent}");
    }
}

#[test]
fn logarithms_near_one_keep_their_digits() {
    let random = &mut seeded(4);
    for shift in 0..120 {
        let t = (bits(random) as i64) as f64 * 0.5f64.powi(63 + shift);
        assert!(ln(&(exact(t) + exact(1.0))).to_bits().abs_diff(t.ln_1p().to_bits()) <= 1, "{t:e}");
    }
    // ln(1 + t) is just below t, so a t that is a tie rounds down, whichever neighbour is even.
    let below = 0.5f64.powi(500).next_up();
    let tie = (exact(below) + exact(below.next_up())) / exact(2.0);
    assert_eq!(ln(&(tie + exact(1.0))), below);
    assert_eq!(ln(&exact(-1.0)).to_bits(), 0);
    assert_eq!(ln(&exact(0.0)), f64::NEG_INFINITY);
}
