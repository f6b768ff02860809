//! Rows and columns by their numbers of entries.

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Line {
    Row(usize),
    Col(usize),
}

/// A priority queue with a bucket for each number. Among equals, the latest comes out first.
#[derive(Default)]
pub(super) struct Queue {
    buckets: Vec<Vec<Line>>,
    /// The buckets before this one are empty.
    least: usize,
}

impl Queue {
    #[inline]
    pub(super) fn push(&mut self, count: usize, line: Line) {
        if count >= self.buckets.len() {
            self.buckets.resize(count + 1, Vec::new());
        }
        self.buckets[count].push(line);
        self.least = self.least.min(count);
    }

    pub(super) fn pop(&mut self) -> Option<(usize, Line)> {
        loop {
            match self.buckets.get_mut(self.least)?.pop() {
                Some(line) => return Some((self.least, line)),
                None => self.least += 1,
            }
        }
    }
}
