//! The progress bar, which only a terminal sees.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use exact_det::Progress;
use indicatif::{ProgressBar, ProgressStyle};

/// Work that ends sooner than this shows no bar.
const QUIET_TIME: Duration = Duration::from_millis(500);

/// The least time between two drawings.
const FRAME_TIME: Duration = Duration::from_millis(50);

pub struct Bar(Mutex<State>);

struct State {
    next_frame: Instant,
    shown: Option<(ProgressBar, Progress)>,
}

impl Bar {
    pub fn new() -> Self {
        Self(Mutex::new(State { next_frame: Instant::now() + QUIET_TIME, shown: None }))
    }

    pub fn update(&self, progress: Progress) {
        // A thread that finds another one drawing has nothing to add.
        let Ok(mut state) = self.0.try_lock() else { return };
        if Instant::now() < state.next_frame {
            return;
        }
        state.next_frame = Instant::now() + FRAME_TIME;
        let bar = match state.shown.take() {
            Some((bar, last))
                if (last.phase, last.total) == (progress.phase, progress.total)
                    && last.done <= progress.done =>
            {
                bar
            }
            other => {
                other.inspect(|(bar, _)| bar.finish_and_clear());
                start(progress)
            }
        };
        bar.set_position(progress.done);
        state.shown = Some((bar, progress));
    }

    /// Takes the bar off the screen, so that something can be printed.
    pub fn clear(&self) {
        if let Some((bar, _)) = self.0.lock().ok().and_then(|mut state| state.shown.take()) {
            bar.finish_and_clear();
        }
    }

    /// Runs `print` with no bar on the screen. Updates in the meantime are dropped.
    pub fn suspend<R>(&self, print: impl FnOnce() -> R) -> R {
        self.clear();
        let _held = self.0.lock();
        print()
    }
}

fn start(progress: Progress) -> ProgressBar {
    let style =
        ProgressStyle::with_template("{msg} {wide_bar} {percent:>3}%, {eta} left").expect("a valid template");
    let bar = ProgressBar::new(progress.total)
        .with_style(style)
        .with_message(progress.phase)
        .with_position(progress.done);
    bar.reset_eta();
    bar
}
