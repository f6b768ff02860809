//! Brackets: JSON, and what programming languages print or take as a literal.
//!
//! One grammar serves them all. `statements` finds the literal in its line, a list holds numbers or rows,
//! and a call of a name in `constructors` wraps a list or makes a number. Anything else might change the
//! value, and is refused.

mod calls;
mod constructors;
mod declarations;
mod lexer;
mod lists;
mod maxima;
mod objects;
mod parser;
mod statements;
mod stored;

pub(super) use statements::{read, recognise};
