//! A verdict on a determinant from an enclosure, where the exact value need not be shown.
//!
//! Each figure of a verdict is monotone in the determinant, as long as that does not pass 0, a float or the
//! claim. So if both ends of an enclosure give the same verdict, the determinant between them does too.

use exact_det::io::{AnyMatrix, Numbers};
use exact_det::{BigRational, det, enclose_det};

use super::verdict::Verdict;
use crate::failure::Failure;
use crate::session::Session;

/// A report shows a value of at most 100 bits in full, and the enclosure must then be that value.
const WORD_BITS: usize = 104;
/// JSON has 17 digits of an error, which may be 17 digits below the value.
const JSON_BITS: usize = 136;
/// With this many bits more than the digits take, the ends seldom round apart.
const SPARE_BITS: usize = 24;

/// What `judge` makes of the determinant of `matrix`, which was read as `numbers`.
pub fn verdict(
    matrix: &AnyMatrix,
    numbers: Numbers,
    claim: Option<&BigRational>,
    session: &Session,
    judge: impl Fn(&BigRational) -> Result<Verdict, Failure>,
) -> Result<Verdict, Failure> {
    // Only floats are sure to have a determinant that is a binary fraction, which an enclosure can hit.
    let may_show_in_full = session.digits.is_none() && (session.json || numbers == Numbers::Exact);
    if !may_show_in_full {
        let for_digits = session.digits.map_or(0, |digits| digits * 10 / 3 + SPARE_BITS);
        let bits = for_digits.max(if session.json { JSON_BITS } else { WORD_BITS });
        let [lower, upper] = enclose_det(matrix, bits)?.ends();
        let verdict = judge(&lower)?;
        let holds_claim = claim.is_some_and(|claim| (&lower..=&upper).contains(&claim));
        if lower == upper || (!holds_claim && verdict.prints_as(&judge(&upper)?, session)) {
            return Ok(verdict);
        }
    }
    judge(&det(matrix)?)
}
