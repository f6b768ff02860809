//! The backends against one another, by order, on random entries of 8 bits: `cargo bench --bench backends`.

use divan::Bencher;
use exact_det::{Auto, Bareiss, Determinant, Gauss, Laplace, Matrix, Multimodular, Padic, RowGcd};
use quickcheck::Gen;

fn main() {
    divan::Divan::default().max_time(std::time::Duration::from_millis(200)).config_with_args().main();
}

fn time(bencher: Bencher, backend: impl Determinant<i64> + Sync, order: usize) {
    let (mut random, entries) = (Gen::from_size_and_seed(1, 1), Vec::from_iter(-255..=255));
    let a = Matrix::from_fn(order, order, |_, _| *random.choose(&entries).unwrap()).unwrap();
    assert_eq!(backend.det(&a), Auto.det(&a));
    bencher.bench(|| backend.det(divan::black_box(&a)));
}

/// Each backend runs on the orders that it finishes within about a second.
macro_rules! backends {
    ($($name:ident: $backend:expr, $orders:expr;)*) => {$(
        #[divan::bench(args = $orders)]
        fn $name(bencher: Bencher, order: usize) {
            time(bencher, $backend, order);
        }
    )*};
}

backends! {
    auto: Auto, [4, 8, 20, 50, 100, 200, 1000];
    multimodular: Multimodular, [4, 8, 20, 50, 100, 200];
    padic: Padic, [4, 8, 20, 50, 100, 200, 1000];
    bareiss: Bareiss, [4, 8, 20, 50, 100];
    row_gcd: RowGcd, [4, 8, 20, 50, 100];
    gauss: Gauss, [4, 8, 20, 50];
    laplace: Laplace, [4, 8];
}
