//! Binary files, which are recognised by their first bytes.

#[cfg(feature = "io-full")]
mod archive;
mod array;
mod mat;
pub(super) mod npy;
#[cfg(feature = "io-full")]
mod npz;
#[cfg(feature = "io-full")]
mod workbook;

use super::parts::Part;
use super::{Numbers, Result};

/// The sheets or variables in `bytes`, if they are a file that has such parts.
pub(super) fn parts(bytes: &[u8], numbers: Numbers) -> Option<Result<Vec<Part>>> {
    #[cfg(feature = "io-full")]
    if bytes.starts_with(archive::MAGIC) {
        return Some(archive::read(bytes, numbers));
    }
    mat::read(bytes, numbers)
}
