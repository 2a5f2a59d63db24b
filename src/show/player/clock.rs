//! The show's time. It is always worked out from an anchor, so no error gathers.

/// Show time as a function of `now`, which is any steady count of seconds.
#[derive(Clone, Copy, Debug)]
pub struct Clock {
    anchor_now: f64,
    anchor_time: f64,
    is_paused: bool,
}

impl Clock {
    /// A running clock that shows 0 at `now`.
    pub fn new(now: f64) -> Self {
        Self { anchor_now: now, anchor_time: 0.0, is_paused: false }
    }

    /// The show's time.
    pub fn time(self, now: f64) -> f64 {
        self.anchor_time + if self.is_paused { 0.0 } else { now - self.anchor_now }
    }

    /// Whether it stands still.
    pub fn is_paused(self) -> bool {
        self.is_paused
    }

    /// Jumps to `time`.
    pub fn seek(&mut self, time: f64, now: f64) {
        self.anchor_time = time;
        self.anchor_now = now;
    }

    /// Stops or starts it where it is.
    pub fn set_paused(&mut self, is_paused: bool, now: f64) {
        self.seek(self.time(now), now);
        self.is_paused = is_paused;
    }
}
