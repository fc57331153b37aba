//! The progress bar.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use gfmat::Progress;
use indicatif::{ProgressBar, ProgressDrawTarget, ProgressFinish, ProgressStyle};

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);

/// A bar for the phase in hand. It is drawn by whichever thread reports, and so needs none of its own.
pub struct Bar {
    bar: ProgressBar,
    started: Instant,
    phase: Mutex<&'static str>,
}

impl Bar {
    pub fn new() -> Self {
        let style = ProgressStyle::with_template("{msg} [{wide_bar}] {percent:>3}%, {eta} left");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        let bar = ProgressBar::hidden().with_style(style).with_finish(ProgressFinish::AndClear);
        Self { bar, started: Instant::now(), phase: Mutex::new("") }
    }

    pub fn show(&self, progress: Progress) {
        // No worker waits while another draws.
        let Ok(mut phase) = self.phase.try_lock() else { return };
        let (done, total) = (progress.done as u64, progress.total as u64);
        let is_new = *phase != progress.phase || done < self.bar.position();
        self.bar.update(|state| {
            state.set_len(total);
            state.set_pos(done);
        });
        if is_new {
            *phase = progress.phase;
            self.bar.set_message(progress.phase);
            self.bar.reset_eta();
        }
        if self.bar.is_hidden() && self.started.elapsed() > PATIENCE {
            self.bar.set_draw_target(ProgressDrawTarget::stderr_with_hz(10));
        }
    }

    /// Frees the line for the answer or an error. Nothing is drawn afterwards.
    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }
}
