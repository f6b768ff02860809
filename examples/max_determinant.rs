//! Searches for a ±1 matrix of large determinant, by annealing on flips of one entry.
//!
//! Run `cargo run --release --example max_determinant -- 12`. The argument is the order.

use exact_det::{Matrix, Tracker};
use num_traits::{Signed, ToPrimitive};

const STEPS: u32 = 200_000;

/// A number from 0 to 1, by xorshift.
fn uniform(seed: &mut u64) -> f64 {
    *seed ^= *seed << 13;
    *seed ^= *seed >> 7;
    *seed ^= *seed << 17;
    (*seed >> 11) as f64 / (1u64 << 53) as f64
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let order = std::env::args().nth(1).map_or(Ok(12), |text| text.parse())?;
    let seed = &mut 0x2545_f491_4f6c_dd1d;

    let signs = Matrix::from_fn(order, order, |_, _| if uniform(seed) < 0.5 { -1 } else { 1 })?;
    let mut tracker = Tracker::new(&signs)?;
    let (mut best_det, mut best) = (tracker.det().abs(), tracker.matrix());

    for step in 0..STEPS {
        let temperature = (0.7 - 0.5 * f64::from(step) / f64::from(STEPS)) / order as f64;
        let [row, col] = [(); 2].map(|()| (uniform(seed) * order as f64) as usize);
        let trial = tracker.try_replace_entry(row, col, -tracker.entry(row, col)?)?;
        // Metropolis's rule. A singular matrix has no ratio, and any step from it will do.
        let gain = trial.ratio().and_then(|ratio| ratio.abs().to_f64()).unwrap_or(1.0);
        if gain >= uniform(seed).powf(temperature) {
            trial.commit();
            if tracker.det().abs() > best_det {
                (best_det, best) = (tracker.det().abs(), tracker.matrix());
            }
        }
    }
    println!("{best}\n|det| = {best_det}");
    Ok(())
}
