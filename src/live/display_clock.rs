//! The display's own rate, learned from when the window takes its frames.

use std::collections::VecDeque;

/// The period is judged by this many of the latest intervals.
const INTERVALS: usize = 31;

/// Seconds between refreshes, until the window has shown a few.
pub const USUAL_PERIOD: f64 = 1.0 / 60.0;

/// No display is quicker or slower than this. A longer interval is a rest.
const SHORTEST_PERIOD: f64 = 1.0 / 500.0;
const LONGEST_PERIOD: f64 = 0.5;

/// How far the clock gives in to one refresh that comes early or late.
const PULL: f64 = 0.05;

/// A steady clock that is locked to the window's refreshes. Times are in seconds.
#[derive(Debug)]
pub struct DisplayClock {
    refreshes: u64,
    /// When the last was, as it came and as the clock has it.
    last: f64,
    steady_last: f64,
    intervals: VecDeque<f64>,
    period: f64,
}

impl Default for DisplayClock {
    fn default() -> Self {
        let (last, steady_last) = (f64::MIN, f64::MIN);
        Self { refreshes: 0, last, steady_last, intervals: VecDeque::new(), period: USUAL_PERIOD }
    }
}

impl DisplayClock {
    /// Learns that the window has begun a frame.
    pub fn refresh(&mut self, now: f64) {
        let interval = now - self.last;
        self.refreshes += 1;
        self.last = now;
        if interval <= LONGEST_PERIOD {
            if self.intervals.len() == INTERVALS {
                self.intervals.pop_front();
            }
            self.intervals.push_back(interval);
            self.period = self.usual_interval().max(SHORTEST_PERIOD);
        }
        let expected = self.steady_last + self.period;
        let error = now - expected;
        let has_skipped = error.abs() > 0.6 * self.period;
        self.steady_last = if has_skipped { now } else { expected + PULL * error };
    }

    /// The mean, without hiccups. A median alone would carry one frame's jitter.
    fn usual_interval(&self) -> f64 {
        let mut intervals = Vec::from(self.intervals.clone());
        intervals.sort_by(f64::total_cmp);
        let median = intervals[intervals.len() / 2];
        intervals.retain(|interval| (interval - median).abs() <= 0.5 * median);
        intervals.iter().sum::<f64>() / intervals.len() as f64
    }

    /// From one refresh to the next.
    pub fn period(&self) -> f64 {
        self.period
    }

    /// How many there have been.
    pub fn refreshes(&self) -> u64 {
        self.refreshes
    }

    /// When the last one was, unless the window has come to rest since.
    pub fn last_refresh(&self, now: f64) -> Option<f64> {
        (now - self.last < 3.0 * self.period).then_some(self.steady_last)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Up to 2 ms, in no order.
    fn jitter(frame: u32) -> f64 {
        0.002 * (f64::from(frame) * 0.618_034).fract()
    }

    #[test]
    fn it_finds_each_displays_rate_and_steps_evenly_through_jitter() {
        for rate in [50.0, 59.94, 120.0, 23.0] {
            let mut clock = DisplayClock::default();
            let mut times = Vec::new();
            for frame in 0..200 {
                let now = f64::from(frame) / rate + jitter(frame);
                clock.refresh(now);
                times.push(clock.last_refresh(now).unwrap());
            }
            assert!((clock.period() * rate - 1.0).abs() < 0.01, "{rate}: {}", clock.period());
            for [earlier, later] in times[100..].array_windows() {
                assert!((later - earlier - 1.0 / rate).abs() < 0.0002, "{rate}");
            }
        }
    }

    #[test]
    fn a_missed_refresh_and_a_rest_change_the_phase_and_not_the_rate() {
        let mut clock = DisplayClock::default();
        for frame in (0..40).chain(41..42) {
            clock.refresh(f64::from(frame) / 50.0);
        }
        assert_eq!(clock.last_refresh(0.83), Some(0.82));
        assert_eq!(clock.last_refresh(2.0), None);
        clock.refresh(2.005);
        assert_eq!(clock.last_refresh(2.01), Some(2.005));
        assert!((clock.period() - 0.02).abs() < 1e-9);
    }
}
