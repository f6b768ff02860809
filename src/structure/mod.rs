//! Patterns of zeros: blocks, trees and orders of elimination.

mod elimination;

pub(crate) use elimination::eliminate;
