//! The characteristic polynomial, without division.

use num_bigint::BigInt;

use super::elimination::minor_bits;
use super::entries::Entries;
use super::fractions::{cancelled, gcd, over_power, shared_factor};
use super::{Ring, limit, wedge};
use crate::matrix::Source;
use crate::number::convert::FromWords;
use crate::number::limbs::push_words;
use crate::number::{BitTest, Exact, IBig, UBig, UnsignedAbs};
use crate::tuning::small::{ANY, CHARPOLY_BITS, COMMON_DENOMINATOR_BITS, PENCIL_BITS};

/// The coefficients of det(xI − A) for a square A, from the constant up.
pub(crate) fn charpoly<E: Exact>(matrix: &dyn Source) -> Option<Vec<E>> {
    let order = matrix.shape().0;
    let max_bits = limit(&CHARPOLY_BITS, order)?;
    Entries::with(|z| {
        let multiples = z.read(matrix, None, max_bits)?;
        if multiples.iter().all(UBig::is_one) {
            return Some(of_integers::<BigInt>(z).into_iter().map(E::from).collect());
        }
        // Coefficient k of Z/d is that of Z over dⁿ⁻ᵏ.
        if let Some(common) = common_denominator(&multiples) {
            z.scale_rows(multiples.iter().map(|multiple| &common / multiple), ANY)?;
            let reduced =
                of_integers(z).into_iter().zip((0..=order).rev()).map(|(x, k)| over_power(x, &common, k));
            return Some(reduced.map(|(numer, denom)| E::from_coprime(&numer, &denom)).collect());
        }
        // det(xI − D⁻¹Z) = det(xD − Z)/det D.
        let mut numerators = pencil(z, &multiples)?;
        let denominator = numerators.pop()?.unsigned_abs();
        let shared = shared_factor(numerators.iter().filter(|x| !x.is_zero()), &denominator);
        let exact = |x| cancelled(x, &denominator, &shared, E::from_coprime);
        Some(numerators.iter().map(exact).chain([E::one()]).collect())
    })
}

/// The least common multiple of the rows' denominators, if it has few more bits than the least of them.
fn common_denominator(multiples: &[UBig]) -> Option<UBig> {
    let most = multiples.iter().map(UBig::bit_len).min()? + COMMON_DENOMINATOR_BITS;
    multiples[1..].iter().try_fold(multiples[0].clone(), |common, x| {
        let missing = x / gcd(common.as_ibig(), x);
        Some(common * missing).filter(|common| common.bit_len() <= most)
    })
}

fn of_integers<T: FromWords + From<i64> + From<i128>>(a: &mut Entries) -> Vec<T> {
    let (order, bits) = (a.nrows, a.bits);
    // A coefficient is a sum of fewer than 2ⁿ minors.
    if bits <= 64 && minor_bits(order, bits) + order < i128::BITS as usize {
        let word = |(negative, words): (bool, &[u64])| {
            words.first().map_or(0, |&x| i128::from(x)) * if negative { -1 } else { 1 }
        };
        let coefficients = berkowitz(&mut DoubleWords, &Vec::<i128>::from_iter(a.iter().map(word)), order);
        let exact = |&x: &i128| i64::try_from(x).map_or_else(|_| x.into(), T::from);
        return coefficients[..=order].iter().rev().map(exact).collect();
    }
    let coefficients = berkowitz(&mut a.arena, &a.numbers, order);
    coefficients[..=order].iter().rev().map(|&x| T::from_words(a.arena.words(x))).collect()
}

/// The coefficients of det(xD − Z), from the constant up.
fn pencil(z: &mut Entries, diagonal: &[UBig]) -> Option<Vec<IBig>> {
    let max_bits = limit(&PENCIL_BITS, z.nrows).filter(|&max_bits| z.bits <= max_bits)?;
    let push = |x: &UBig| Some(z.arena.push(max_bits, |words| Some(push_words(x.as_ibig(), words))).ok()?.0);
    let diagonal: Vec<_> = diagonal.iter().map(push).collect::<Option<_>>()?;
    let coefficients = wedge::pencil(&mut z.arena, &z.numbers, &diagonal);
    Some(coefficients.iter().map(|&x| IBig::from_words(z.arena.words(x))).collect())
}

type Vector<R> = [<R as Ring>::Number; CHARPOLY_BITS.len()];

/// The coefficients from the leading one down, by Berkowitz's recurrence (1984).
///
/// Bordering a block M by a row R, a column C and a corner a multiplies its polynomial by
/// x − a − RC/x − RMC/x² − …, less the negative powers.
pub(crate) fn berkowitz<R: Ring>(ring: &mut R, a: &[R::Number], order: usize) -> Vector<R> {
    let [mut polynomial, mut series, mut row, mut col] = [[R::ZERO; _]; 4];
    (polynomial[0], polynomial[1], series[0]) = (R::ONE, -a[0], R::ONE);
    for k in 1..order {
        (0..k).for_each(|i| (row[i], col[i]) = (-a[k * order + i], a[i * order + k]));
        series[1] = -a[k * order + k];
        for power in 0..k {
            // The powers of M go to either side in turn, which halves the bits of the numbers.
            if power > 0 {
                let (vector, down, across) =
                    if power % 2 == 1 { (&mut col, order, 1) } else { (&mut row, 1, order) };
                let old: Vector<R> = *vector;
                (0..k).for_each(|i| vector[i] = ring.dot((0..k).map(|j| [a[i * down + j * across], old[j]])));
            }
            series[power + 2] = ring.dot((0..k).map(|i| [row[i], col[i]]));
        }
        for i in (1..k + 2).rev() {
            polynomial[i] = ring.dot((0..i + 1).map(|j| [series[j], polynomial[i - j]]));
        }
    }
    polynomial
}

/// The integers modulo 2¹²⁸.
struct DoubleWords;

impl Ring for DoubleWords {
    type Number = i128;
    const ZERO: i128 = 0;
    const ONE: i128 = 1;

    #[inline(always)]
    fn dot(&mut self, terms: impl Iterator<Item = [i128; 2]>) -> i128 {
        terms.fold(0, |sum, [x, y]| sum.wrapping_add(x.wrapping_mul(y)))
    }
}
