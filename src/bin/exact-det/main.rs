//! The `exact-det` command.

fn main() {}
