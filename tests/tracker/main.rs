//! The trackers through their public interface. The random walks are beside the code, where they can run
//! on every instruction set and with unlucky primes.

mod large;
mod points;
mod program;
mod refusals;
#[allow(dead_code, reason = "the laws use the rest")]
#[path = "../laws/samples.rs"]
mod samples;
