//! The text formats that list the entries of a matrix by position.

pub(super) mod coordinates;
pub(super) mod harwell;
pub(super) mod market;
pub(super) mod sms;
mod triples;

pub(super) use triples::{Triples, compressed_positions, read_counted};
