//! A divisor of det A from a block of k vectors on each side, each lifted only a kth as far as one would be.
//!
//! Let F = B·A⁻¹·Cᵀ be known modulo M, and L be the lattice of the integer rows (u, v) with u·F ≡ v. Those
//! with u·F = v exactly are a sublattice of rank k, with a basis (D, N). They are far shorter than the rest
//! of L, so lattice reduction finds them. |det D| is the order of the group that the rows of F generate modulo
//! the integers. That is an image of a subgroup of ℤⁿA⁻¹/ℤⁿ, so its order divides det A.
//!
//! Floats only steer the reduction: its steps are exact, so the rows stay a basis of L. If k of them are shown
//! to satisfy u·F = v, they are a basis of the sublattice. [`is_exact`] shows that.

use std::array::from_fn;

use dashu_int::ops::RemEuclid;

use super::Lifting;
use super::combination::WEIGHT_BITS;
use super::radix::Radix;
use super::two_sided::{MAX_PRODUCTS, TwoSided};
use crate::context::{Context, parallel};
use crate::error::Result;
use crate::number::gcd::lcm;
use crate::number::{BitTest, IBig, UBig, UnsignedAbs, bits, sum_bits};
use crate::tuning::{self, BLOCK_LIFTING_VECTORS as K};

const DIMENSION: usize = 2 * K;
/// The bits of F that each round of the reduction takes in. Floats must hold half as many again.
const ROUND_BITS: usize = 32;
/// Rows whose squared length is below this share of the others' are taken to be exact relations.
const GAP: f64 = 1e-9;

/// The numbers u, and then the numbers v.
type Row = [IBig; DIMENSION];

/// det N and |det D|, whose quotient is ±det F, unless the lifting has not gone far enough. The absolute values
/// in a column of A add up to less than 2^`column_bits`.
pub(super) fn det(lifting: &TwoSided<'_>, column_bits: usize, cx: &Context) -> Result<Option<(IBig, UBig)>> {
    let (x, prime) = (&lifting.x, lifting.x.factors.prime());
    let cost = x.digits.len() as f64 * K as f64 * tuning::COPY_ENTRY;
    let f =
        parallel::map(cost, 0..K * K, |index| Radix::residue(prime, &lifting.digits(index / K, index % K)));
    let (residue, modulus) = (|row: usize, col: usize| &f[row * K + col].0, &f[0].1);
    let entry = |row: usize, col: usize| match (row.checked_sub(K), col.checked_sub(K)) {
        (None, Some(col)) => residue(row, col).clone().into(),
        (Some(_), Some(_)) if row == col => modulus.clone().into(),
        _ => IBig::from(row == col),
    };
    let basis = (0..DIMENSION).map(|row| from_fn(|col| entry(row, col))).collect();
    let Some(rows) = shortest_rows(basis, modulus.bit_len(), cx)? else {
        return Ok(None);
    };
    let length = rows.iter().flatten().map(bits).max().unwrap_or(0) + column_bits + 2 * WEIGHT_BITS;
    let scale = smooth((modulus.bit_len() / 2).saturating_sub(length));
    let exact =
        parallel::map(cost, &rows, |row| is_exact(&row.each_ref().map(|x| x * &scale), x, column_bits));
    let block = |first: usize| minor(&rows, &Vec::from_iter(first..first + K));
    Ok((!exact.contains(&false)).then(|| (block(K), block(0).unsigned_abs())))
}

/// A multiple of as many of 1, 2, 3, … as fit in `length` bits.
///
/// [`is_exact`] needs u·B·A⁻¹ to be integral, where C may hide a small denominator. A row is exact if a multiple
/// of it is, so the digits to spare go to clearing that.
fn smooth(length: usize) -> UBig {
    const LAST: u16 = 1000;
    let multiples = (2..=LAST).scan(UBig::ONE, |multiple, next| {
        *multiple = lcm(std::mem::take(multiple), &next.into());
        Some(multiple.clone())
    });
    multiples.take_while(|multiple| multiple.bit_len() <= length).last().unwrap_or(UBig::ONE)
}

/// The determinant of these rows in these columns.
fn minor(rows: &[Row], cols: &[usize]) -> IBig {
    let Some((row, rest)) = rows.split_first() else { return IBig::ONE };
    let term = |place: usize| &row[cols[place]] * minor(rest, &[&cols[..place], &cols[place + 1..]].concat());
    (0..cols.len()).rev().fold(IBig::ZERO, |later, place| term(place) - later)
}

/// Whether it can be shown that u·F = v, for a row of L.
///
/// With X lifted modulo P = √M, any w ≡ u·X has w·A ≡ u·B. If w and u are so small that neither side reaches
/// P/2, the sides are equal. Then u·F = w·Cᵀ is an integer row below M/2 that is congruent to v, and so is v.
///
/// Only the top m of the s digits of each w are computed. Each digit of the product u·X is at most k·s·p²
/// before carrying, so those below add less than 2·k·s·p to the number that the top ones form.
pub(super) fn is_exact(row: &Row, x: &Lifting<'_>, column_bits: usize) -> bool {
    let (prime, steps, order) = (x.factors.prime(), x.steps, x.factors.profile().rank);
    let room = UBig::from(prime).pow(steps).bit_len() - 1;
    let limit = room.saturating_sub(WEIGHT_BITS + sum_bits(K) + 1);
    let fits = |(col, entry)| bits(entry) < if col < K { limit } else { 2 * room - 1 };
    if !row.iter().enumerate().all(fits) || K * steps > MAX_PRODUCTS {
        return false;
    }
    let carry = UBig::from(2 * K * steps) * prime;
    let top = Radix::digits_for(prime, carry.bit_len() + column_bits + 2).min(steps);
    let (radix, mut digits, mut sums) = (Radix::new(prime, steps), Vec::new(), vec![vec![0i128; order]; top]);
    for (index, u) in row[..K].iter().enumerate() {
        radix.split(u, &mut digits);
        for (weight, sums) in (steps - top..).zip(&mut sums) {
            for (step, &digit) in (0..=weight).rev().zip(&digits) {
                let terms = sums.iter_mut().zip(x.digits(step, index));
                terms.for_each(|(sum, &x)| *sum += i128::from(digit) * i128::from(x as i64));
            }
        }
    }
    let modulus = UBig::from(prime).pow(top);
    (0..order).all(|col| {
        let w =
            radix.evaluate(&Vec::from_iter(sums.iter().map(|sums| sums[col]))).rem_euclid(modulus.as_ibig());
        ((&modulus - &w).min(w) + &carry) << (column_bits + 1) < modulus
    })
}

/// The k rows of a reduced basis that are far shorter than the others, if there are such.
///
/// The numbers u start with the weight 2^`shift`, which makes all rows equally long. Each round lowers the
/// weight a little, and reduces the leading bits again. Once k rows stand out they go on alone: if A is
/// ill-conditioned, their numbers v are still too large to be certified.
fn shortest_rows(mut basis: Vec<Row>, mut shift: usize, cx: &Context) -> Result<Option<Vec<Row>>> {
    let phase = cx.phase("reconstructing", shift);
    while shift > 0 {
        shift = shift.saturating_sub(ROUND_BITS);
        let weight = |col: usize| if col < K { shift } else { 0 };
        let lengths =
            basis.iter().flat_map(|row| row.iter().enumerate().map(|(col, x)| bits(x) + weight(col)));
        let dropped = lengths.max().unwrap_or(0).saturating_sub(i128::BITS as usize - 2);
        let leading = |x: &IBig, weight: usize| {
            let scaled = if weight > dropped { x << (weight - dropped) } else { x >> (dropped - weight) };
            i128::try_from(scaled).unwrap_or_default() as f64
        };
        let mut floats =
            Vec::from_iter(basis.iter().map(|row| from_fn(|col| leading(&row[col], weight(col)))));
        let Some(steps) = lll(&mut floats) else { break };
        let squares = Vec::from_iter(floats.iter().map(|row| dot(row, row)));
        let (short, others) = squares.split_at(K);
        let stand_out = short.iter().all(|short| others.iter().all(|other| *short < GAP * other));
        let combine = |step: &[i64; DIMENSION]| {
            from_fn(|col| step.iter().zip(&basis).map(|(&x, row)| &row[col] * x).sum())
        };
        basis = steps[..if stand_out { K } else { DIMENSION }].iter().map(combine).collect();
        phase.advance(ROUND_BITS)?;
    }
    Ok(Some(basis).filter(|basis| basis.len() == K))
}

fn dot(x: &[f64; DIMENSION], y: &[f64; DIMENSION]) -> f64 {
    (0..K).map(|col| x[col] * y[col] + x[K + col] * y[K + col]).sum()
}

/// The reduction of Lenstra, Lenstra and Lovász, in floats. It returns the unimodular matrix of its steps,
/// unless rounding errors lead it astray.
fn lll(rows: &mut [[f64; DIMENSION]]) -> Option<[[i64; DIMENSION]; DIMENSION]> {
    const LOVASZ: f64 = 0.6;
    const MAX_VISITS: usize = 1000 * DIMENSION * DIMENSION;
    let mut steps: [[i64; DIMENSION]; DIMENSION] = from_fn(|row| from_fn(|col| i64::from(row == col)));
    // The Gram–Schmidt rows, and the reciprocals of their squared lengths.
    let (mut orthogonal, mut scales, mut at) = (rows.to_vec(), [0.0; DIMENSION], 0);
    let less =
        |x: [f64; DIMENSION], factor: f64, y: &[f64; DIMENSION]| from_fn(|col| x[col] - factor * y[col]);
    for _ in 0..MAX_VISITS {
        for other in (0..at).rev() {
            let ratio = dot(&rows[at], &orthogonal[other]) * scales[other];
            let multiple = (ratio + 0.5f64.copysign(ratio)) as i64;
            if multiple != 0 {
                rows[at] = less(rows[at], multiple as f64, &rows[other]);
                for (col, step) in steps[other].into_iter().enumerate() {
                    steps[at][col] = steps[at][col].checked_sub(multiple.checked_mul(step)?)?;
                }
            }
        }
        // Lovász's condition is on the projection that leaves out all rows but the last before this one.
        let (mut projected, mut before) = (rows[at], f64::INFINITY);
        for other in 0..at {
            before = dot(&projected, &projected) * scales[other];
            projected =
                less(projected, dot(&projected, &orthogonal[other]) * scales[other], &orthogonal[other]);
        }
        if before < LOVASZ {
            rows.swap(at - 1, at);
            steps.swap(at - 1, at);
            at -= 1;
        } else if at + 1 < rows.len() {
            (orthogonal[at], scales[at]) = (projected, 1.0 / dot(&projected, &projected));
            at += 1;
        } else {
            return Some(steps);
        }
    }
    None
}
