//! The one list of backends that every test runs over.

use exact_det::{
    Auto, Bareiss, Determinant, Entry, Error, Gauss, Laplace, Matrix, Multimodular, Options, Padic, RowGcd,
    Simd,
};

/// How much a backend can be given in a quick test.
#[derive(Clone, Copy, PartialEq)]
enum Speed {
    Exponential,
    Classical,
    /// It runs on the vector kernels, so it is tried on each instruction set.
    Fast,
}

/// A backend on one instruction set.
pub struct Backend<T: 'static> {
    pub name: String,
    method: &'static (dyn Determinant<T> + Sync),
    speed: Speed,
    simd: Simd,
}

pub fn all<T: Entry + 'static>() -> Vec<Backend<T>> {
    let methods: &[(&str, &'static (dyn Determinant<T> + Sync), Speed)] = &[
        ("Auto", &Auto, Speed::Fast),
        ("Multimodular", &Multimodular, Speed::Fast),
        ("Padic", &Padic, Speed::Fast),
        ("Bareiss", &Bareiss, Speed::Classical),
        ("RowGcd", &RowGcd, Speed::Classical),
        ("Gauss", &Gauss, Speed::Classical),
        ("Gauss from the last column", &const { Gauss::from_last_column() }, Speed::Classical),
        ("Laplace", &Laplace, Speed::Exponential),
        ("Laplace by two rows", &const { Laplace::by_rows(2) }, Speed::Exponential),
        ("Laplace by three rows", &const { Laplace::by_rows(3) }, Speed::Exponential),
    ];
    let mut backends = Vec::new();
    for &(name, method, speed) in methods {
        for simd in [Simd::Portable, Simd::Avx2, Simd::Avx512, Simd::Neon] {
            if simd == Simd::Portable || (speed == Speed::Fast && simd.is_supported()) {
                backends.push(Backend { name: format!("{name} ({simd})"), method, speed, simd });
            }
        }
    }
    backends
}

impl<T: Entry> Backend<T> {
    pub fn det_with(&self, options: Options, a: &Matrix<T>) -> Result<T::Exact, Error> {
        options.simd(self.simd).run(|| self.method.det(a))
    }

    pub fn det(&self, a: &Matrix<T>) -> Result<T::Exact, Error> {
        self.det_with(Options::new(), a)
    }

    /// Whether it takes only moments on a matrix of this order, with entries of this length.
    fn is_quick(&self, order: usize, bits: u64) -> bool {
        let minor_bits = order as u64 * bits;
        match self.speed {
            Speed::Exponential => order <= 9 && minor_bits <= 20_000,
            Speed::Classical => order <= 34 && order as u64 * minor_bits <= 50_000,
            Speed::Fast => true,
        }
    }
}

/// Checks that every backend that is quick on entries of about `bits` bits finds `expected`.
#[track_caller]
pub fn assert_det<T: Entry + 'static>(case: &str, a: &Matrix<T>, bits: u64, expected: &T::Exact) {
    for backend in all().iter().filter(|backend| backend.is_quick(a.nrows(), bits)) {
        assert_eq!(backend.det(a).as_ref(), Ok(expected), "{} on {case}, order {}", backend.name, a.nrows());
    }
}
