//! The same algebra modulo any number.
