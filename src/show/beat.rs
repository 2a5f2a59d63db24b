//! Keeping the beat with taps and a MIDI clock.

use super::command::{BeatCommand, TempoCommand};
use crate::input::ClockEvent;

/// Taps further apart than this many seconds start a new count.
const LONGEST_TAP: f64 = 2.0;

/// The tempo is that of this many taps.
const TAPS_COUNTED: usize = 8;

/// A clock that has said nothing for this many seconds is not leading any more.
const CLOCK_PATIENCE: f64 = 8.0;

const BEATS_IN_A_BAR: f64 = 4.0;

/// Turns taps and clocks into changes of tempo. Each call is told `aim`: what the beat would be
/// now if it had finished sliding.
#[derive(Debug, Default)]
pub struct BeatKeeper {
    taps: Vec<f64>,
    /// When a clock last spoke.
    last_clock: Option<f64>,
    /// How many beats ahead of the clock the performer wants to be.
    offset: f64,
}

impl BeatKeeper {
    /// What the performer's `command` does to the tempo.
    pub fn apply(&mut self, command: BeatCommand, aim: f64, now: f64) -> Vec<TempoCommand> {
        let (bpm, nudge) = match command {
            BeatCommand::Tap => (self.tap(now), shortest_way(aim, 0.0, 1.0)),
            BeatCommand::Nudge(beats) => (None, beats),
        };
        if self.last_clock.is_some_and(|last| now < last + CLOCK_PATIENCE) {
            self.offset = (self.offset + nudge.clamp(-4.0, 4.0)).rem_euclid(BEATS_IN_A_BAR);
        }
        bpm.map(TempoCommand::Tempo).into_iter().chain([TempoCommand::Nudge(nudge)]).collect()
    }

    /// What keeps the beat with a clock.
    pub fn follow(&mut self, event: ClockEvent, aim: f64, now: f64) -> Vec<TempoCommand> {
        self.last_clock = Some(now);
        let align =
            |beat: f64, period| TempoCommand::Nudge(shortest_way(aim, beat + self.offset, period));
        match event {
            ClockEvent::Position(beat) => vec![align(beat, BEATS_IN_A_BAR)],
            ClockEvent::Beat(bpm) => vec![TempoCommand::Tempo(bpm), align(0.0, 1.0)],
            ClockEvent::Tempo(bpm) => vec![TempoCommand::Tempo(bpm)],
        }
    }

    /// Counts a tap, and gives the tempo of the last few once there are two.
    fn tap(&mut self, now: f64) -> Option<f64> {
        if self.taps.last().is_some_and(|last| now - last > LONGEST_TAP) {
            self.taps.clear();
        }
        if self.taps.len() == TAPS_COUNTED {
            self.taps.remove(0);
        }
        self.taps.push(now);
        let seconds = now - self.taps[0];
        (seconds > 0.05).then(|| 60.0 * (self.taps.len() - 1) as f64 / seconds)
    }
}

/// The smallest slide that takes `from` to `to`, give or take whole periods.
fn shortest_way(from: f64, to: f64, period: f64) -> f64 {
    (to - from + period / 2.0).rem_euclid(period) - period / 2.0
}
