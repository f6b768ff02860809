//! Answers do not depend on the floating-point mode that a host process has set.

use std::arch::asm;
use std::fmt::Debug;
use std::hint::black_box;

use exact_det::{
    Matrix, Modulus, Options, Simd, Slogdet, Stack, Tolerance, det, det_to_digits, det_to_f32, det_to_f64,
    round_to_digits, round_to_f32, sign, slogdet, verify, verify_slogdet,
};

use crate::{bits, exact, power, seeded};

/// Bits of MXCSR: flush-to-zero with denormals-are-zero, each alone, and the three directed roundings.
#[cfg(target_arch = "x86_64")]
const MODES: [u64; 6] = [0x8040, 0x8000, 0x0040, 0x2000, 0x4000, 0x6000];
/// Bits of FPCR: flush-to-zero, and the three directed roundings.
#[cfg(target_arch = "aarch64")]
const MODES: [u64; 4] = [1 << 24, 1 << 22, 2 << 22, 3 << 22];

/// Sets the mode of this thread. The default is 0.
#[allow(unsafe_code)]
fn set_mode(mode: u64) {
    // SAFETY: this writes only the control register, as the start-up code of a `-ffast-math` library does.
    unsafe {
        #[cfg(target_arch = "x86_64")]
        asm!("ldmxcsr [{}]", in(reg) &(0x1f80 | mode as u32));
        #[cfg(target_arch = "aarch64")]
        asm!("msr fpcr, {}", in(reg) mode);
    }
}

/// Checks that `work` gives in each mode what it gives in the default one.
#[track_caller]
fn same_in_every_mode<T: Debug>(work: impl Fn() -> T) {
    // A call that the optimiser cannot see into stays between the changes of mode.
    let work: &dyn Fn() -> T = black_box(&work);
    let expected = format!("{:?}", work());
    for mode in MODES {
        set_mode(mode);
        let found = work();
        set_mode(0);
        assert_eq!(format!("{found:?}"), expected, "in mode {mode:#x}");
    }
}

/// The same for each instruction set of this processor.
#[track_caller]
fn same_on_every_kernel<T: Debug + Send>(work: impl Fn() -> Result<T, exact_det::Error> + Sync) {
    for simd in
        [Simd::Portable, Simd::Avx2, Simd::Avx512, Simd::Neon].into_iter().filter(|simd| simd.is_supported())
    {
        same_in_every_mode(|| Options::new().simd(simd).run(&work).unwrap());
    }
}

/// Matrices with entries of 20 bits, times a power of two for each row, down among the subnormals.
fn scaled_matrices() -> Vec<Matrix<f64>> {
    let random = &mut seeded(1);
    let mut matrices = Vec::new();
    for order in [1, 2, 3, 4, 5, 8, 9, 20] {
        for scales in [[-514, -514, 0], [-1040, 900, 0], [-1074, -1030, -1040], [600, 600, -1000], [0; 3]] {
            for _ in 0..4 {
                let entry = |row: usize, _| {
                    let x = exact((bits(random) as i64 >> 44) as f64) * power(2, scales[row % 3]);
                    exact_det::round_to_f64(&x).unwrap().value
                };
                matrices.push(Matrix::from_fn(order, order, entry).unwrap());
            }
        }
    }
    matrices
}

#[test]
fn the_modes_take_effect() {
    let probe = || {
        let [least, one, tiny] = black_box([f64::MIN_POSITIVE, 1.0, 1e-30]);
        [black_box(least / 2.0) * 2.0, one + tiny, one - tiny].map(f64::to_bits)
    };
    let probe: &dyn Fn() -> [u64; 3] = black_box(&probe);
    for mode in MODES {
        set_mode(mode);
        let found = probe();
        set_mode(0);
        assert_ne!(found, probe());
    }
}

#[test]
fn subnormals_are_read_and_written() {
    for x in [5e-324, -1e-310, 1e-45, -1e-40, 0.0, -0.0] {
        let single = x as f32;
        same_in_every_mode(|| (det(&Matrix::from([[x]])), det(&Matrix::from([[single]]))));
        same_in_every_mode(|| (sign(&Matrix::from([[x]])), sign(&Matrix::from([[single]]))));
        same_in_every_mode(|| (round_to_digits(&x, 17), round_to_f32(&x), round_to_f32(&single)));
        let near_one = exact(x) + exact(1.0);
        same_in_every_mode(|| Slogdet::of(&near_one));
    }
}

#[test]
fn subnormal_claims_are_judged() {
    let tolerances = [
        Tolerance::default(),
        Tolerance::Ulps(3),
        Tolerance::Absolute(1e-310),
        Tolerance::Absolute(-1e-310),
        Tolerance::Mixed { rtol: 1e-9, atol: 2e-310 },
    ];
    let values = [0.0, 1e-310, -1e-310, 5e-324, 1e-42];
    for (value, claim) in values.into_iter().flat_map(|value| values.map(|claim| (value, claim))) {
        let (a, single) = (Matrix::from([[value]]), claim as f32);
        let long = exact(claim) + power(3, -900);
        same_in_every_mode(|| {
            [verify(&a, claim), verify(&a, single), verify(&a, long.clone())].map(Result::unwrap).map(
                |report| {
                    let verdicts =
                        tolerances.map(|tolerance| (tolerance.to_string(), report.is_within(tolerance)));
                    (report.to_string(), report.rel_error(), verdicts)
                },
            )
        });
        same_in_every_mode(|| verify_slogdet(&a, (claim, f64::NEG_INFINITY)).unwrap().sign_is_right());
    }
}

#[test]
fn signs_and_determinants_of_scaled_rows() {
    for a in scaled_matrices() {
        same_on_every_kernel(|| Ok((sign(&a)?, det(&a)?)));
    }
}

#[test]
fn rounded_determinants_of_scaled_rows() {
    for a in scaled_matrices() {
        let (order, singles) = (a.nrows(), a.map(|&x| (x * 1e-45).clamp(-1.0, 1.0) as f32));
        same_on_every_kernel(|| Ok((det_to_f64(&a)?, det_to_digits(&a, 30)?, slogdet(&a)?)));
        same_on_every_kernel(|| Ok((det_to_f32(&singles)?, slogdet(&singles)?)));
        same_on_every_kernel(|| Stack::new(1, order, a.as_slice())?.slogdet());
        same_on_every_kernel(|| Stack::new(1, order, singles.as_slice())?.det());
    }
}

/// The wide kernels estimate their quotients in floating point, with the least room just below 2⁵⁰.
#[test]
fn residues_of_fifty_bits() {
    let random = &mut seeded(3);
    for (order, modulus) in [(20, (1 << 50) - 27), (70, (1 << 50) - 27), (70, (1 << 50) - 1)] {
        let a = Matrix::from_fn(order, order, |_, _| bits(random) % modulus).unwrap();
        let modulus = Modulus::new(modulus).unwrap();
        same_on_every_kernel(|| Ok((modulus.det(&a)?, modulus.charpoly(&a)?)));
    }
}

/// A thread keeps the mode that it started in, so the threads of one pool can differ.
#[cfg(feature = "parallel")]
#[test]
fn one_thread_of_the_pool_in_another_mode() {
    let random = &mut seeded(2);
    let a = Matrix::from_fn(96, 96, |row, _| (bits(random) as i64 >> 24) as f64 * [1e-320, 1.0][row % 2])
        .unwrap();
    let entries = a.as_slice().repeat(4);
    let stack = Stack::new(entries.len() / 9, 3, &entries).unwrap();
    let work = || format!("{:?}", (sign(&a).unwrap(), det_to_digits(&a, 30).unwrap(), stack.det().unwrap()));
    let expected = work();
    for mode in MODES {
        let start = move |thread| set_mode(if thread == 0 { mode } else { 0 });
        let pool = rayon::ThreadPoolBuilder::new().num_threads(3).start_handler(start).build().unwrap();
        assert!(pool.install(work) == expected, "in mode {mode:#x}");
    }
}
