//! Printing a matrix in aligned columns.

use std::fmt::{self, Display, Formatter};

use super::Matrix;

/// One line a row, with each column aligned on the right and no newline at the end.
/// A precision, as in `{:.3}`, is passed on to the entries.
impl<T: Display> Display for Matrix<T> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        if self.as_slice().is_empty() {
            return Ok(());
        }
        let cells = self.map(|entry| match f.precision() {
            Some(precision) => format!("{entry:.precision$}"),
            None => entry.to_string(),
        });
        let mut widths = vec![0; self.ncols()];
        for row in cells.rows() {
            for (width, cell) in widths.iter_mut().zip(row) {
                *width = cell.chars().count().max(*width);
            }
        }
        for (index, row) in cells.rows().enumerate() {
            f.write_str(if index > 0 { "\n" } else { "" })?;
            for (col, (cell, width)) in row.iter().zip(&widths).enumerate() {
                // Padded by hand, because a format width cannot exceed 65,535.
                let padding = width - cell.chars().count() + usize::from(col > 0);
                write!(f, "{}{cell}", " ".repeat(padding))?;
            }
        }
        Ok(())
    }
}
