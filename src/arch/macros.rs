//! What the files of intrinsics share. A target that has none uses neither.

#![allow(unused_macros)]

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

/// The array of `body` for both halves of a vector.
macro_rules! halves {
    ($half:ident => $body:expr) => {
        [
            {
                let $half = 0;
                $body
            },
            {
                let $half = 1;
                $body
            },
        ]
    };
}
