//! An entry in each row and each column, by the augmenting paths of Pothen and Fan (1990).

use super::{NONE, Pattern};
use crate::context::Context;
use crate::error::Result;

/// For each column, the row that is matched to it. If there is no such matching, every term of the
/// determinant has a zero factor.
pub(super) fn perfect_matching(pattern: &Pattern, cx: &Context) -> Result<Option<Vec<usize>>> {
    let order = pattern.order();
    if (0..order).all(|row| pattern.find(row, row).is_some()) {
        return Ok(Some((0..order).collect()));
    }
    // Short rows have the least choice. In this order a shuffled triangle needs no search.
    let mut unmatched: Vec<usize> = (0..order).collect();
    unmatched.sort_by_key(|&row| pattern.rows[row].len());
    let (owners, visited) = (vec![NONE; order], vec![0; order]);
    let mut search = Search { pattern, owners, visited, taken: vec![0; order], round: 0, path: Vec::new() };
    let phase = cx.phase("matching", order);
    while !unmatched.is_empty() {
        let before = unmatched.len();
        search.round += 1;
        unmatched.retain(|&row| !search.augment(row));
        // The searches of a round exclude only what earlier ones have seen. If all fail, there is no path.
        if unmatched.len() == before {
            return Ok(None);
        }
        phase.advance(before - unmatched.len())?;
    }
    Ok(Some(search.owners))
}

struct Search<'a> {
    pattern: &'a Pattern,
    owners: Vec<usize>,
    /// For each column, the last round that passed through it.
    visited: Vec<usize>,
    /// For each row, how many of its first columns are known to have owners.
    taken: Vec<usize>,
    round: usize,
    /// Rows, each with the column that it would give up and the number of its columns tried.
    path: Vec<(usize, usize, usize)>,
}

impl Search<'_> {
    /// Matches `root`, if a depth-first search finds a path from it to a free column.
    fn augment(&mut self, root: usize) -> bool {
        self.path.push((root, NONE, 0));
        while let Some((row, _, tried)) = self.path.last_mut() {
            let (cols, taken) = (&self.pattern.rows[*row], &mut self.taken[*row]);
            *taken += cols[*taken..].iter().take_while(|&&col| self.owners[col] != NONE).count();
            if let Some(mut free) = cols.get(*taken).copied() {
                while let Some((row, held, _)) = self.path.pop() {
                    self.owners[free] = row;
                    free = held;
                }
                return true;
            }
            if *tried == cols.len() {
                self.path.pop();
                continue;
            }
            // Changing direction each round keeps the searches from repeating the same long detours.
            let col = cols[if self.round % 2 == 1 { *tried } else { cols.len() - 1 - *tried }];
            *tried += 1;
            if std::mem::replace(&mut self.visited[col], self.round) != self.round {
                self.path.push((self.owners[col], col, 0));
            }
        }
        false
    }
}
