//! contest/det.rs is the project's one second implementation, so these tests hold it to the library.

mod algebra;
mod determinants;
mod samples;
mod submission;

#[allow(unsafe_code)]
#[clippy::msrv = "1.63"]
#[path = "../../contest/det.rs"]
mod pasted;
