//! The laws of adjugates, inverses, solutions, ranks and characteristic polynomials.

mod laws;
mod planted;
mod refusals;
#[allow(dead_code)]
#[path = "../laws/samples.rs"]
mod samples;

use exact_det::{BigInt, BigRational, Matrix};

fn fraction(numer: impl Into<BigInt>, denom: impl Into<BigInt>) -> BigRational {
    BigRational::new(numer.into(), denom.into())
}

fn rational(a: &Matrix<BigInt>) -> Matrix<BigRational> {
    a.map(|x| x.clone().into())
}

/// `==` on fractions does not see whether they are in lowest terms.
#[track_caller]
fn assert_reduced(values: &[BigRational]) {
    for x in values {
        let reduced = x.reduced();
        assert_eq!((x.numer(), x.denom()), (reduced.numer(), reduced.denom()));
    }
}
