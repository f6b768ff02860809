//! The rank modulo a prime.

use crate::arch::Zmod;
use crate::context::Context;
use crate::error::Result;
use crate::kernel::{Panels, WIDTH};
use crate::zmod::Lu;

/// As many rows and columns as the rank, which cross in an invertible block.
#[derive(Clone, Debug, Default)]
pub(crate) struct Profile {
    pub(crate) rows: Vec<usize>,
    pub(crate) cols: Vec<usize>,
}

impl Profile {
    /// Finishes a factorisation modulo a prime. Where one stops, the columns without a pivot in that panel
    /// are zero in the complement, so each round is rid of a whole panel.
    pub(super) fn of(mut lu: Lu, cx: &Context) -> Result<Self> {
        let (ring, mut profile) = (lu.ring, Self::default());
        // Where the rows and columns of the matrix in hand lie in the first one.
        let [mut rows, mut cols] = [lu.factors.nrows(), lu.factors.ncols()].map(|len| Vec::from_iter(0..len));
        let pick = |from: &[usize], places: &[usize]| Vec::from_iter(places.iter().map(|&place| from[place]));
        // A factorisation that stops in its first panel reports nothing, so the rounds do.
        let phase = cx.phase("ranking", cols.len());
        let cx = phase.context();
        loop {
            profile.rows.extend(pick(&rows, lu.rows().0));
            profile.cols.extend(pick(&cols, lu.cols().0));
            (rows, cols) = (pick(&rows, lu.rows().1), pick(&cols, lu.cols().1));
            if rows.is_empty() || cols.is_empty() {
                return Ok(profile);
            }
            let found = lu.cols().0.len();
            let rest = lu.complement(cx)?;
            let alive = nonzero_columns(&rest);
            phase.advance(found + cols.len() - alive.len())?;
            cols = pick(&cols, &alive);
            lu = Lu::new(Panels::from_fn(rows.len(), cols.len(), |i, j| rest[(i, alive[j])])?, ring, cx)?;
            if lu.cols().0.is_empty() {
                return Ok(profile);
            }
        }
    }

    pub(crate) fn rank(&self) -> usize {
        self.rows.len()
    }

    /// The other rows and the other columns of a matrix of this shape, in order.
    pub(crate) fn others(&self, nrows: usize, ncols: usize) -> [Vec<usize>; 2] {
        [(&self.rows, nrows), (&self.cols, ncols)].map(|(pivots, len)| {
            let mut free = vec![true; len];
            pivots.iter().for_each(|&line| free[line] = false);
            (0..len).filter(|&line| free[line]).collect()
        })
    }
}

/// The rank of a matrix of any shape modulo a prime, with its pivots.
pub(crate) fn rank(a: Panels, ring: Zmod, cx: &Context) -> Result<Profile> {
    Profile::of(Lu::new(a, ring, cx)?, cx)
}

fn nonzero_columns(a: &Panels) -> Vec<usize> {
    let unions = a.panels().flat_map(|panel| {
        panel.iter().fold([0; WIDTH], |union, strip| std::array::from_fn(|col| union[col] | strip[col]))
    });
    unions.enumerate().filter(|&(_, union)| union != 0).map(|(col, _)| col).collect()
}
