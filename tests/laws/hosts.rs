//! The promises inside processes that fork, that are short of address space, or that cancel.

use std::ops::ControlFlow;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use exact_det::{BigInt, BigRational, Determinant, Error, Matrix, Multimodular, Options, det};

use crate::samples::square;

/// Large enough for threads. Its entries are min(i, j) + 1, and its determinant is 1.
fn large() -> Matrix<i64> {
    square(200, |i, j| i.min(j) as i64 + 1)
}

/// Whether `work` cancels in a phase of this name, and goes on to no other.
fn cancels_in<T: Send>(phase: &'static str, work: impl FnOnce() -> Result<T, Error> + Send) -> bool {
    let cancelled = Arc::new(AtomicBool::new(false));
    let options = Options::new().on_progress(move |progress| {
        assert!(progress.phase == phase || !cancelled.load(Relaxed));
        cancelled.fetch_or(progress.phase == phase, Relaxed);
        if progress.phase == phase { ControlFlow::Break(()) } else { ControlFlow::Continue(()) }
    });
    options.run(work).err() == Some(Error::Cancelled)
}

#[test]
fn the_steps_before_any_elimination_can_be_cancelled() {
    let fractions = square(80, |i, j| BigRational::new(1.into(), (i + j + 1).into()));
    assert!(cancels_in("clearing", || det(&fractions)));
    let huge = square(2, |i, j| (BigInt::from(3) << 200_000) + i * j);
    assert!(cancels_in("preparing", || Multimodular.det(&huge)));
}

#[cfg(all(target_os = "linux", target_arch = "x86_64"))]
mod linux {
    use std::process::Command;

    use exact_det::complex::{self, Complex};
    use exact_det::{Bareiss, Modulus, Polynomial, product, symbolic_det};

    use super::*;

    /// Whether this is a process of its own for the test `name`. If not, it runs one after these shell commands.
    fn is_alone(name: &str, setup: &str) -> bool {
        if std::env::var_os("ALONE").is_some() {
            return true;
        }
        let script = format!("{setup}; ALONE=1 exec \"$0\" --exact hosts::linux::{name} --test-threads 1");
        let run =
            Command::new("sh").args(["-c", &script]).arg(std::env::current_exe().unwrap()).output().unwrap();
        assert!(run.status.success() && String::from_utf8_lossy(&run.stdout).contains("1 passed"), "{run:?}");
        false
    }

    /// Whether `work` holds in a forked child, within a minute.
    #[allow(unsafe_code)]
    fn in_child(work: impl FnOnce() -> bool) -> bool {
        // SAFETY: the child leaves by `_exit`, and the parent waits for it with a valid pointer.
        unsafe {
            let (child, mut status) = (libc::fork(), -1);
            if child == 0 {
                libc::alarm(60);
                libc::_exit(i32::from(!work()));
            }
            libc::waitpid(child, &mut status, 0) == child && status == 0
        }
    }

    #[test]
    fn a_forked_child_has_threads_of_its_own() {
        if is_alone("a_forked_child_has_threads_of_its_own", "export RAYON_NUM_THREADS=3") {
            let is_right = || det(&large()) == Ok(1.into());
            assert!(is_right() && in_child(|| is_right() && in_child(is_right)) && is_right());
        }
    }

    #[test]
    #[cfg(feature = "parallel")]
    fn so_has_one_whose_parent_used_the_global_pool_itself() {
        if is_alone("so_has_one_whose_parent_used_the_global_pool_itself", "export RAYON_NUM_THREADS=3") {
            assert_eq!(rayon::join(|| 1, || 2), (1, 2));
            assert!(in_child(|| det(&large()) == Ok(1.into())));
        }
    }

    #[test]
    fn without_room_for_threads_the_caller_does_the_work() {
        if is_alone(
            "without_room_for_threads_the_caller_does_the_work",
            "ulimit -v 100000; export RAYON_NUM_THREADS=64",
        ) {
            assert_eq!(det(&large()), Ok(1.into()));
        }
    }

    #[test]
    fn bareiss_refuses_entries_that_outgrow_the_memory() {
        if is_alone("bareiss_refuses_entries_that_outgrow_the_memory", "ulimit -v 200000") {
            // The first step multiplies every other entry by the corner.
            let a = square(100, |i, j| {
                if i + j == 0 { (BigInt::from(1) << 400_000) + 1 } else { (1 + i * j % 7).into() }
            });
            assert!(matches!(Bareiss.det(&a), Err(Error::OutOfMemory { .. })));
        }
    }

    #[test]
    fn one_huge_number_is_not_copied_into_every_entry() -> Result<(), Error> {
        let setup = "ulimit -v 500000; export RAYON_NUM_THREADS=1";
        if !is_alone("one_huge_number_is_not_copied_into_every_entry", setup) {
            return Ok(());
        }
        let huge = BigInt::from(1) << 800_000u32;
        let (modulus, tiny) = (Modulus::big(&huge + 1u8)?, BigRational::new_raw(1.into(), huge));
        let whole = |x: u8| BigRational::from_integer(x.into());
        let scaled = |row: usize, x: u8| if row == 0 && x > 0 { tiny.clone() } else { whole(x) };
        let term = |x: BigRational, name: String| Polynomial::from_terms([(x, [(name, 1)])]).unwrap();

        let generic = |first| square(8, |i, j| term(scaled(i + first, 1), format!("a{i}{j}")));
        let halves = square(100, |i, j| f64::from(i.cmp(&j) as i8) / 2.0);
        let half_x = term(whole(1) / whole(2), "x".into());
        let gaussian =
            square(80, |i, j| Complex::new(scaled(i, 1 + u8::from(i == j)), scaled(i, u8::from(i == j))));
        let (ones, minus_ones) = (Matrix::from([[1; 100]]), Matrix::from([[-1]; 100]));
        let errors = [
            symbolic_det(&generic(0)).err(),
            modulus.symbolic_det(&generic(1)).err(),
            modulus.symbolic_det(&square(100, |_, _| half_x.clone())).err(),
            modulus.pfaffian(&halves).err(),
            modulus.product(&minus_ones, &ones).err(),
            complex::adjugate(&gaussian).err(),
            product(&minus_ones.map(|_| tiny.clone()), &ones).err(),
        ];
        assert!(errors.iter().all(|error| matches!(error, Some(Error::OutOfMemory { .. }))), "{errors:?}");
        Ok(())
    }
}
