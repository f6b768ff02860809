//! The monomials that the bounds on the degrees allow. Their exponents are also the points of evaluation.

use super::MAX_TERMS;
use super::indexed::{Indexed, Powers};
use crate::error::Result;
use crate::memory;

/// With each point it holds every one that has smaller coordinates, which is what lets it be interpolated
/// along one axis at a time.
pub(super) struct Grid {
    /// Each point as a number in mixed radix, the first variable highest. They ascend.
    points: Vec<u128>,
    /// The weight and the radix of each variable's digit.
    digits: Vec<(u128, u128)>,
    /// The places of the points on each line of two or more that is parallel to an axis, axis after axis.
    pub(super) lines: Vec<Vec<u32>>,
}

impl Grid {
    /// The number of points, unless it is past the limit or they cannot be numbered.
    pub(super) fn count(a: &Indexed) -> Option<usize> {
        a.degrees.iter().try_fold(1u128, |weight, &degree| weight.checked_mul(u128::from(degree) + 1))?;
        // The monomials of each total degree, in the variables so far.
        let mut counts = vec![1usize];
        for &degree in &a.degrees {
            let len = (counts.len() as u64 + u64::from(degree)).min(a.total_degree + 1);
            let (mut next, mut window, mut all) = (Vec::new(), 0, 0);
            for total in 0..usize::try_from(len).ok().filter(|&len| len <= MAX_TERMS)? {
                window += counts.get(total).unwrap_or(&0);
                all = Some(all + window).filter(|&all| all <= MAX_TERMS)?;
                next.push(window);
                window -= total.checked_sub(degree as usize).map_or(0, |oldest| counts[oldest]);
            }
            counts = next;
        }
        Some(counts.iter().sum())
    }

    /// The grid of a matrix that has a [`count`](Self::count).
    pub(super) fn new(a: &Indexed) -> Result<Self> {
        // Each point so far, with the total degree that it leaves to the other variables.
        let mut points = vec![(0u128, a.total_degree)];
        for degree in a.degrees.iter().map(|&degree| u64::from(degree)) {
            let extend = |(point, left): (u128, u64)| {
                (0..=degree.min(left))
                    .map(move |k| (point * u128::from(degree + 1) + u128::from(k), left - k))
            };
            points = points.into_iter().flat_map(extend).collect();
        }
        memory::ensure(points.len(), size_of::<Vec<u32>>() * a.degrees.len())?;
        let points = Vec::from_iter(points.into_iter().map(|(point, _)| point));
        let (mut digits, mut lines, mut weight) = (Vec::new(), Vec::new(), 1);
        for radix in a.degrees.iter().rev().map(|&degree| u128::from(degree) + 1) {
            for &start in points.iter().filter(|&&point| (point / weight).is_multiple_of(radix)) {
                let place = |k| points.binary_search(&(start + k * weight)).ok().map(|place| place as u32);
                lines.extend(Some(Vec::from_iter((0..radix).map_while(place))).filter(|line| line.len() > 1));
            }
            digits.insert(0, (weight, radix));
            weight *= radix;
        }
        Ok(Self { points, digits, lines })
    }

    pub(super) fn len(&self) -> usize {
        self.points.len()
    }

    pub(super) fn coordinate(&self, place: usize, variable: usize) -> u32 {
        let (weight, radix) = self.digits[variable];
        (self.points[place] / weight % radix) as u32
    }

    pub(super) fn powers(&self, place: usize) -> Powers {
        let powers = (0..self.digits.len()).map(|variable| (variable, self.coordinate(place, variable)));
        powers.filter(|power| power.1 > 0).collect()
    }
}
