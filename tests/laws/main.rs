//! What every backend must satisfy, on every instruction set of this processor.

mod backends;
mod hosts;
mod identities;
mod limits;
mod planted;
mod refusals;
mod samples;
