//! Rounding, signs and reports.

use exact_det::*;

use crate::{Outcome, is_plain, ratio, sample};

#[test]
fn rounding_and_signs() -> Outcome {
    let Rounded { value, rounding, .. } = round_to_f64(&ratio(1, 3))?;
    assert_eq!((value, rounding), (1.0 / 3.0, Rounding::Inexact));
    let kinds = [1.0, 1e-300, 1e300].map(|x: f64| round_to_f32(&x).map(|rounded| rounded.rounding));
    assert_eq!(kinds, [Rounding::Exact, Rounding::Underflow, Rounding::Overflow].map(Ok));
    assert_eq!(round_to_digits(&ratio(200, 3), 3)?, "6.67e+1");
    assert_eq!((sign(&sample())?, is_singular(&sample())?), (1, false));
    let Slogdet { sign, ln_abs, .. } = Slogdet::of(&-2)?;
    assert_eq!((sign, ln_abs), (-1, std::f64::consts::LN_2));
    assert_eq!(slogdet(&sample())?, Slogdet::of(&5)?);
    Ok(())
}

#[test]
fn reports() -> Outcome {
    is_plain::<(Report, SlogdetReport, EntriesReport, Tolerance)>();
    let report = verify(&sample(), 5f64.next_up())?;
    assert_eq!(report.to_string(), Report::new(&5, report.claim())?.to_string());
    assert_eq!((report.exact(), report.nearest().value, report.ulps()), (&ratio(5, 1), 5.0, Some(1)));
    assert_eq!(report.abs_error(), Some(ratio(1, 1 << 50)));
    assert!(report.rel_error() < 1e-15 && report.correct_digits() >= 15);
    assert!(report.sign_is_right() && !report.is_singular());
    let none = [
        Tolerance::Ulps(0),
        Tolerance::Relative(0.0),
        Tolerance::Absolute(0.0),
        Tolerance::Mixed { rtol: 0.0, atol: 0.0 },
    ];
    assert!(none.iter().all(|&tolerance| !report.is_within(tolerance)));
    report.assert_within(Tolerance::default());

    let report = verify_slogdet(&sample(), (1.0, 5f64.ln()))?;
    assert_eq!(report.to_string(), SlogdetReport::new(&5, (1, 5f64.ln()))?.to_string());
    assert!(report.sign_is_right() && report.exact().sign == 1 && report.logarithm().is_some());
    assert!(report.is_within(Tolerance::Ulps(1)));
    report.assert_within(Tolerance::Ulps(1));

    let report = verify_entries(&sample(), &Matrix::from([[2.0, 1.5], [1.0, 3.0]]), Tolerance::default())?;
    assert_eq!((report.failures(), report.is_within()), (1, false));
    assert!(matches!(report.worst(), Some((0, 1, _))));
    verify_entries(&sample(), &sample(), Tolerance::Ulps(0))?.assert_within();
    Ok(())
}

#[test]
fn rounded_determinants() -> Outcome {
    assert_eq!((det_to_f64(&sample())?, det_to_f32(&sample())?), (5.0, 5.0));
    assert_eq!(det_to_digits(&sample(), 3)?, "5.00e+0");
    is_plain::<Enclosure>();
    let enclosure = enclose_det(&sample(), 2)?;
    assert_eq!(enclosure.ends(), [ratio(4, 1), ratio(6, 1)]);
    let Enclosure { lower, upper, exponent, .. } = enclosure;
    assert_eq!((lower, upper, exponent), (BigInt::from(2), BigInt::from(3), 1i64));

    fn both<F: StackEntry>(entries: &[F]) -> Result<(F, (i8, F)), Error> {
        let stack: Stack<'_, F> = Stack::new(1, 2, entries)?;
        Ok((stack.det()?[0], stack.slogdet()?[0]))
    }
    assert_eq!(both(&[0.0, 1.0, 2.0, 0.0])?, (-2.0, (-1, std::f64::consts::LN_2)));
    assert_eq!(both(&[0.0, 1.0, 2.0, 0.0])?, (-2.0, (-1, std::f32::consts::LN_2)));
    Ok(())
}
