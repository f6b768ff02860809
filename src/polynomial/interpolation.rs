//! The determinant modulo a prime from its values on a grid, with one point in each vector lane.

use super::costs;
use super::grid::Grid;
use super::indexed::Indexed;
use crate::arch::{Arithmetic, LANES, Lane, Zmod, dispatch};
use crate::context::{Context, Phase, parallel};
use crate::error::Result;
use crate::kernel::{Field, WordField};
use crate::memory;
use crate::zmod::lanes;

/// The passes over one line between two checks for cancellation.
const CHECK_INTERVAL: usize = 256;

/// The coefficient of each monomial of the grid. The prime exceeds every degree.
///
/// Differences along each axis in turn give the coefficients in Newton's basis, the products of falling
/// factorials. Expanding those along each axis gives the monomials.
pub(super) fn det<L: Lane>(
    a: &Indexed,
    grid: &Grid,
    coefficients: &[L],
    field: WordField<L>,
    cx: &Context,
) -> Result<Vec<L>> {
    let (phase, zmod) = (cx.phase("evaluating", grid.len()), field.zmod);
    let cost = costs::evaluation(a, grid.len(), field.costs());
    let share = grid.len().div_ceil(parallel::threads(cost)).next_multiple_of(LANES);
    let shares = parallel::try_map(cost, (0..grid.len()).step_by(share), |start| {
        memory::ensure(a.order * a.order + a.monomials.len(), 2 * size_of::<L::Lanes>())?;
        let (mut entries, mut values) = (vec![L::Lanes::default(); a.order * a.order], Vec::new());
        let (mut points, primes) = (vec![L::Lanes::default(); a.degrees.len()], [field.modulus(); LANES]);
        for first in (start..grid.len().min(start + share)).step_by(LANES) {
            let count = LANES.min(grid.len() - first);
            for (variable, coordinates) in points.iter_mut().enumerate() {
                (0..count).for_each(|k| coordinates[k] = L::of(grid.coordinate(first + k, variable).into()));
            }
            dispatch!(cx.kernel, isa: L => evaluate(isa, a, coefficients, &points, &primes, &mut entries));
            values.extend(
                lanes::det::<L>(&mut entries, a.order, &primes, cx)[..count].iter().map(|x| x.word()),
            );
            phase.advance(count)?;
        }
        Ok(values)
    })?;
    let mut values = shares.concat();
    interpolate(&mut values, grid, zmod, &phase)?;
    Ok(values.into_iter().map(L::of).collect())
}

/// The entries at a vector of points, row after row.
#[inline(always)]
fn evaluate<L: Lane, I: Arithmetic<Lane = L>>(
    isa: I,
    a: &Indexed,
    coefficients: &[L],
    points: &[L::Lanes],
    primes: &[u64; LANES],
    entries: &mut [L::Lanes],
) {
    let (moduli, mut monomials) = (&isa.moduli(primes), Vec::with_capacity(a.monomials.len()));
    for powers in &a.monomials {
        let mut value = isa.splat(1);
        for &(variable, exponent) in powers {
            let mut square = isa.load(&points[variable]);
            for bit in 0..exponent.ilog2() {
                if exponent >> bit & 1 == 1 {
                    value = isa.mul(value, square, moduli);
                }
                square = isa.mul(square, square, moduli);
            }
            value = isa.mul(value, square, moduli);
        }
        monomials.push(value);
    }
    for (entry, terms) in entries.iter_mut().zip(a.entries.as_slice()) {
        let mut sum = isa.zero();
        for (count, term) in terms.clone().enumerate() {
            if count > 0 && count % L::TERMS == 0 {
                sum = isa.fold(sum, moduli);
            }
            sum = isa.scale_add(sum, coefficients[term], monomials[a.terms[term]]);
        }
        *entry = isa.store(isa.reduce(sum, moduli));
    }
}

fn interpolate(values: &mut [u64], grid: &Grid, zmod: Zmod, phase: &Phase) -> Result<()> {
    let len = grid.lines.iter().map(Vec::len).max().unwrap_or(1);
    // 1/k! for each k, from the last down.
    let factorial = (1..len as u64).fold(1, |product, k| zmod.mul(product, k));
    let mut scales = vec![zmod.inverse(factorial).expect("the prime exceeds the degrees"); len];
    (1..len).rev().for_each(|k| scales[k - 1] = zmod.mul(scales[k], k as u64));

    let mut x = Vec::with_capacity(len);
    for expanding in [false, true] {
        for line in &grid.lines {
            x.clear();
            x.extend(line.iter().map(|&place| values[place as usize]));
            for pass in 1..x.len() {
                if expanding {
                    // Horner's rule: the polynomial so far, times the variable less this node.
                    let node = x.len() - 1 - pass;
                    (node..x.len() - 1).for_each(|k| x[k] = zmod.sub(x[k], zmod.mul(node as u64, x[k + 1])));
                } else {
                    (pass..x.len()).rev().for_each(|k| x[k] = zmod.sub(x[k], x[k - 1]));
                }
                if pass % CHECK_INTERVAL == 0 {
                    phase.advance(0)?;
                }
            }
            for ((&place, &x), &scale) in line.iter().zip(&x).zip(&scales) {
                values[place as usize] = if expanding { x } else { zmod.mul(x, scale) };
            }
        }
    }
    Ok(())
}
