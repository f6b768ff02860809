//! The limits on input, which `docs/formats.md` states.

/// Rows, or columns.
pub(super) const ORDER: usize = 10_000_000;

/// The absolute value of a decimal exponent.
pub(super) const EXPONENT: u64 = 1_000_000;

/// Exponents up to this one, which no hardware float exceeds, do not count towards [`EXPONENT_SUM`].
pub(super) const ORDINARY_EXPONENT: u64 = 5_000;

/// The sum of the other exponents of one input, so that a short text cannot stand for gigabytes.
pub(super) const EXPONENT_SUM: u64 = 50_000_000;

/// Brackets and calls inside one another.
pub(super) const NESTING: usize = 32;

/// The bytes of one input.
pub(super) const SIZE: u64 = 4 << 30;

/// The bytes that a compressed file or an archive unpacks to.
pub(super) const UNPACKED_SIZE: u64 = 1 << 30;

pub(super) fn check_order(order: usize) -> crate::error::Result<()> {
    if order > ORDER {
        Err(crate::Error::TooLarge { what: "the order", limit: ORDER as u64 })
    } else {
        Ok(())
    }
}
