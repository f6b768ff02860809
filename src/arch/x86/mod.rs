//! The vector instructions of x86-64.
//!
//! Each type here can be made only by its `detect`, which asks the processor. So a method that has a
//! `self` may use the instructions. No pointer is ever read or written: vectors and arrays are exchanged
//! by value, with `transmute`, and every bit pattern is valid for both.

/// Defines methods whose bodies use the instructions that `self` proves to be there.
macro_rules! methods {
    ($($(#[$doc:meta])* fn $name:ident($this:ident $(, $arg:ident: $type:ty)*) -> $result:ty $body:block)*) => {$(
        $(#[$doc])*
        #[inline(always)]
        #[allow(unused_unsafe)]
        fn $name($this $(, $arg: $type)*) -> $result {
            // SAFETY: the body calls only intrinsics of the detected features, and transmutes only
            // between vectors and arrays of plain numbers, whose sizes the compiler compares.
            unsafe { $body }
        }
    )*};
}

mod avx2;
mod avx512;

pub(crate) use avx2::Avx2;
pub(crate) use avx512::Avx512;
