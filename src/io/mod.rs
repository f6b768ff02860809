//! Reading matrices as other programs print and save them, and writing them back.
//!
//! The format is recognised by content: tables, nested brackets, LaTeX, Matrix Market, SMS, Octave's
//! saved text and NumPy's `.npy`, each with or without gzip. [`read`] takes one matrix from a file.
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

mod decode;
mod entries;
mod error;
mod graph;
mod latex;
mod limits;
mod market;
mod matrix;
mod nested;
mod npy;
pub(crate) mod number;
mod octave;
mod reader;
mod rounding;
mod sms;
mod table;
pub(crate) mod text;
mod triples;
mod write;

pub(crate) use error::quote;
pub use error::{Error, Setting};
pub use graph::{AnyGraph, EdgeList};
pub use matrix::AnyMatrix;
pub use number::parse_number;
pub use reader::{DecimalMark, Format, Reader, Reading, read};
pub use rounding::Numbers;
pub use write::{Style, format_number, write, write_with};

type Result<T, E = Error> = std::result::Result<T, E>;
