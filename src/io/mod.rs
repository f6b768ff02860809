//! Reading matrices as other programs print and save them, and writing them back.
//!
//! The format is recognised by content: tables, literals in code, LaTeX, the usual sparse formats, Octave's
//! saved text, `.mat` and `.npy`, each with or without gzip. The feature `io-full` adds workbooks, `.npz`
//! and GraphML. [`read`] takes one matrix from a file.
//! [`Reader`] has the options, and tells what it skipped in [`Reading::notes`]. A text with two meanings is
//! an [`Error`] that names the [`Setting`] that decides.
//!
//! ```
//! use exact_det::{det, io};
//!
//! let a: io::AnyMatrix = "[[1/2, 0.25], [3, 4]]".parse()?;
//! assert_eq!(io::format_number(&det(&a)?), "5/4");
//! # Ok::<(), io::Error>(())
//! ```

mod binary;
mod bits;
mod complex;
mod decode;
mod entries;
mod error;
mod graph;
mod latex;
mod limits;
mod literals;
mod matrix;
mod nested;
pub(crate) mod number;
mod octave;
mod parts;
mod polynomial;
mod reader;
mod recognise;
mod rounding;
mod sparse;
mod symbolic;
mod table;
pub(crate) mod text;
mod write;

pub use decode::check_length;
pub(crate) use error::quote;
pub use error::{Error, Setting};
pub use graph::{AnyGraph, EdgeList};
pub use matrix::AnyMatrix;
pub use number::parse_number;
pub use reader::{DecimalMark, Format, Reader, Reading, read};
pub use rounding::Numbers;
pub use write::{Style, format_number, write, write_with};

type Result<T, E = Error> = std::result::Result<T, E>;
