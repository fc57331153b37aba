//! The progress bar.

use std::sync::Mutex;
use std::time::{Duration, Instant};

use gfmat::Progress;
use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Work that ends sooner shows no bar.
const PATIENCE: Duration = Duration::from_millis(500);
const REDRAW: Duration = Duration::from_millis(100);

/// A bar for the work in hand. It is drawn by whichever thread reports, and so needs none of its own.
pub struct Bar {
    bar: ProgressBar,
    state: Mutex<State>,
}

struct State {
    count: Count,
    next_drawing: Instant,
}

/// The progress towards one total. Phases that take turns, such as spinning and cleaning, report
/// the same total, so the time left is estimated for them together. Another total, or a count that
/// falls, starts a new estimate.
struct Count {
    started: Instant,
    first: usize,
    done: usize,
    total: usize,
}

impl Count {
    fn new(done: usize, total: usize, now: Instant) -> Self {
        Self { started: now, first: done, done, total }
    }

    fn advance(&mut self, done: usize, total: usize, now: Instant) {
        match total == self.total && done >= self.done {
            true => self.done = done,
            false => *self = Self::new(done, total, now),
        }
    }

    /// The time left at the mean speed so far, or `None` until the count has risen.
    fn time_left(&self, now: Instant) -> Option<Duration> {
        let ratio = self.total.saturating_sub(self.done) as f64 / (self.done - self.first) as f64;
        Duration::try_from_secs_f64((now - self.started).as_secs_f64() * ratio).ok()
    }
}

impl Bar {
    pub fn new() -> Self {
        let style =
            ProgressStyle::with_template("{prefix:>18} [{wide_bar}] {percent:>3}% {msg:16}");
        let style = style.unwrap_or_else(|_| ProgressStyle::default_bar()).progress_chars("=> ");
        let now = Instant::now();
        let state = State { count: Count::new(0, 0, now), next_drawing: now + PATIENCE };
        Self { bar: ProgressBar::hidden().with_style(style), state: Mutex::new(state) }
    }

    pub fn show(&self, Progress { phase, done, total, .. }: Progress) {
        // No worker waits while another draws.
        let Ok(mut state) = self.state.try_lock() else { return };
        let now = Instant::now();
        state.count.advance(done, total, now);
        if now < state.next_drawing || self.bar.is_finished() {
            return;
        }
        state.next_drawing = now + REDRAW;
        let left = state.count.time_left(now).map(|time| format!("{} left", HumanDuration(time)));
        self.bar.set_prefix(phase);
        self.bar.set_message(left.unwrap_or_default());
        self.bar.set_length(total.max(1) as u64);
        self.bar.set_position(done as u64);
        if self.bar.is_hidden() {
            self.bar.set_draw_target(ProgressDrawTarget::stderr());
        }
        self.bar.force_draw();
    }

    /// Frees the line for the answer or an error. Nothing is drawn afterwards.
    pub fn clear(&self) {
        self.bar.finish_and_clear();
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_time_left_follows_one_rising_count() {
        let start = Instant::now();
        let at = |seconds| start + Duration::from_secs(seconds);
        let mut count = Count::new(10, 100, start);
        let mut left = |done, total, seconds| {
            count.advance(done, total, at(seconds));
            count.time_left(at(seconds)).map(|time| time.as_secs())
        };
        assert_eq!(left(10, 100, 1), None);
        assert_eq!(left(20, 100, 2), Some(16));
        assert_eq!(left(55, 100, 30), Some(30));
        assert_eq!(left(0, 100, 40), None);
        assert_eq!(left(50, 100, 41), Some(1));
        assert_eq!(left(60, 70, 42), None);
        assert_eq!(left(99, 70, 43), Some(0));
    }
}
