//! Any bytes are read as a matrix of polynomials or refused without a panic, each entry survives being printed,
//! and the determinant of a small matrix agrees with that of its values at a point.

#![no_main]

use exact_det::io::Reader;
use exact_det::{BigInt, BigRational, Polynomial, det, symbolic_det};
use libfuzzer_sys::fuzz_target;

/// A few bytes can stand for a huge polynomial. Checking those would take all the time.
const MAX_TERMS: usize = 100;
const MAX_BITS: u64 = 1000;

fuzz_target!(|bytes: &[u8]| {
    let a = match Reader::new().read_symbolic(bytes) {
        Ok(a) => a,
        Err(error) => {
            let message = error.to_string();
            return assert!(!message.is_empty() && !message.contains(char::is_control), "{message:?}");
        }
    };
    let mut terms = a.as_slice().iter().flat_map(Polynomial::terms).enumerate();
    if terms.any(|(index, (x, _))| index == MAX_TERMS || x.numer().bits() + x.denom().bits() > MAX_BITS) {
        return;
    }
    for entry in a.as_slice() {
        assert_eq!(entry.to_string().parse::<Polynomial>().unwrap(), *entry);
    }
    if a.nrows() <= 4
        && let Ok(symbolic) = symbolic_det(&a)
    {
        assert_eq!(value(&symbolic), det(&a.map(value)).unwrap());
    }
});

/// The value where each variable is 1 or −1, by the last bit of its name.
fn value(p: &Polynomial) -> BigRational {
    let is_negative = |(name, exponent): &&(&str, u32)| {
        exponent % 2 == 1 && name.bytes().last().is_some_and(|byte| byte % 2 == 1)
    };
    let sign = |powers: &[(&str, u32)]| BigInt::from([1, -1][powers.iter().filter(is_negative).count() % 2]);
    p.terms().map(|(x, powers)| x * sign(&powers)).sum()
}
