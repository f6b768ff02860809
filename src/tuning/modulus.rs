//! Up to which order an unblocked elimination beats the PLUQ. `sweep '*-mod-*'` sets them.

/// A determinant without division, in vectors of narrow residues and of wide ones.
pub(crate) const NARROW_DET_ORDER: usize = 48;
pub(crate) const WIDE_DET_ORDER: usize = 24;
/// Expansion in minors, modulo a larger number.
pub(crate) const MINORS_ORDER: usize = 5;
/// Crout's elimination for a solution, modulo a number that the vector kernels take.
pub(crate) const CROUT_ORDER_OF_LANES: usize = 6;
/// The same for a determinant or a rank modulo a larger number, and for a solution.
pub(crate) const CROUT_ORDER: usize = 64;
pub(crate) const CROUT_SOLVE_ORDER: usize = 32;
/// At these orders, Crout's elimination with Winograd's identity beats both it without and the PLUQ.
pub(crate) const WINOGRAD_ORDERS: std::ops::Range<usize> = 40..112;
/// Berkowitz's recurrence for a characteristic polynomial.
pub(crate) const BERKOWITZ_ORDER: usize = 7;
const _: () = assert!(BERKOWITZ_ORDER <= super::small::MAX_ORDER);
/// Krylov sequences for it, modulo a number that the vector kernels take, and modulo a larger word.
pub(crate) const KRYLOV_ORDER_OF_LANES: usize = 40;
pub(crate) const KRYLOV_ORDER: usize = 200;
