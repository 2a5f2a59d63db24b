//! Which phones have the page open.

use std::collections::HashMap;
use std::time::{Duration, Instant};

use super::ballot_box::Voter;
use super::limits::MOST_VOTERS;

/// A phone that has missed this many of its calls has gone, or sleeps.
const MISSED_CALLS: u32 = 5;

/// Phones call less often as the room fills, so that together they make about this many calls a second.
const CALLS_A_SECOND: f64 = 400.0;

/// When each phone last called.
#[derive(Default)]
pub struct Attendance(HashMap<Voter, Instant>);

impl Attendance {
    /// Notes a call.
    pub fn note(&mut self, voter: Voter, now: Instant) {
        if self.0.len() < MOST_VOTERS || self.0.contains_key(&voter) {
            self.0.insert(voter, now);
        }
    }

    /// Forgets the phones that have stopped calling.
    pub fn forget_absent(&mut self, now: Instant) {
        let patience = MISSED_CALLS * self.interval();
        self.0.retain(|_, called| now - *called < patience);
    }

    /// How many phones there are.
    pub fn count(&self) -> usize {
        self.0.len()
    }

    /// How long a phone should wait before it calls again.
    pub fn interval(&self) -> Duration {
        Duration::from_secs_f64((self.count() as f64 / CALLS_A_SECOND).clamp(1.0, 5.0))
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_phone_counts_once_and_only_while_it_calls() {
        let (mut attendance, start) = (Attendance::default(), Instant::now());
        let at = |seconds| start + Duration::from_secs(seconds);
        for (voter, seconds) in [(1, 0), (2, 0), (2, 4)] {
            attendance.note(voter, at(seconds));
        }
        assert_eq!(attendance.count(), 2);
        attendance.forget_absent(at(6));
        assert_eq!(attendance.count(), 1);
    }
}
