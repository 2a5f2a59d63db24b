//! MIDI clock: the tempo from its ticks, and the place in the song from its state.

use std::collections::VecDeque;

use crate::input::ClockEvent;

const TICKS_PER_BEAT: usize = 24;

/// A song position counts sixteenth notes.
const TICKS_PER_SIXTEENTH: usize = 6;

/// The tempo is fitted to this many ticks, as each one jitters.
const TICKS_REMEMBERED: usize = 3 * TICKS_PER_BEAT;

/// After this many seconds without a tick, the earlier ones say nothing of the tempo.
const LONGEST_GAP: f64 = 0.5;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
enum SongState {
    #[default]
    Playing,
    /// The next tick is the first to be played.
    Starting,
    Stopped,
}

/// Follows one sender's clock.
#[derive(Debug, Default)]
pub struct MidiClock {
    state: SongState,
    /// Of the next tick in the song.
    position: usize,
    /// Ticks since the song stopped.
    idle_ticks: usize,
    /// When the last ticks came.
    times: VecDeque<f64>,
}

impl MidiClock {
    /// Start: play from the top.
    pub fn start(&mut self) {
        self.position = 0;
        self.resume();
    }

    /// Continue: play on from where the song stands.
    pub fn resume(&mut self) {
        self.state = SongState::Starting;
        // Senders restart their ticks here, out of step with the earlier ones.
        self.times.clear();
    }

    /// Stop.
    pub fn stop(&mut self) {
        self.state = SongState::Stopped;
    }

    /// Song Position. Some senders give it in mid-flight, as their loop goes round.
    pub fn locate(&mut self, sixteenths: usize) {
        self.position = sixteenths * TICKS_PER_SIXTEENTH;
        if self.state == SongState::Playing {
            self.state = SongState::Starting;
        }
    }

    /// A tick, at `seconds` on any steady clock.
    pub fn tick(&mut self, seconds: f64) -> Option<ClockEvent> {
        if self.times.back().is_some_and(|last| seconds - last > LONGEST_GAP) {
            self.times.clear();
        }
        self.times.push_back(seconds);
        if self.times.len() > TICKS_REMEMBERED {
            self.times.pop_front();
        }
        if self.state == SongState::Stopped {
            self.idle_ticks += 1;
            let is_due = self.idle_ticks.is_multiple_of(TICKS_PER_BEAT);
            return self.bpm().filter(|_| is_due).map(ClockEvent::Tempo);
        }
        let position = self.position;
        self.position += 1;
        if self.state == SongState::Starting {
            self.state = SongState::Playing;
            return Some(ClockEvent::Position(position as f64 / TICKS_PER_BEAT as f64));
        }
        self.bpm().filter(|_| position.is_multiple_of(TICKS_PER_BEAT)).map(ClockEvent::Beat)
    }

    /// From the least-squares slope of the ticks' times, once there is a beat of them.
    fn bpm(&self) -> Option<f64> {
        let latest = self.times.back().filter(|_| self.times.len() > TICKS_PER_BEAT)?;
        let middle = (self.times.len() - 1) as f64 / 2.0;
        let (mut rise, mut run) = (0.0, 0.0);
        for (index, time) in self.times.iter().enumerate() {
            let offset = index as f64 - middle;
            rise += offset * (time - latest);
            run += offset * offset;
        }
        let bpm = 60.0 / TICKS_PER_BEAT as f64 * run / rise;
        (10.0..1000.0).contains(&bpm).then_some(bpm)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// What the clock says in each of `ticks`, at 125 beats a minute.
    fn play(clock: &mut MidiClock, ticks: std::ops::Range<u32>) -> Vec<(u32, ClockEvent)> {
        let rounded = |event| match event {
            ClockEvent::Beat(bpm) => ClockEvent::Beat(bpm.round()),
            ClockEvent::Tempo(bpm) => ClockEvent::Tempo(bpm.round()),
            position => position,
        };
        ticks.filter_map(|at| Some((at, rounded(clock.tick(f64::from(at) * 0.02)?)))).collect()
    }

    #[test]
    fn ticks_while_stopped_give_the_tempo_and_do_not_move_the_song() {
        let mut clock = MidiClock::default();
        clock.start();
        let first = [(0, ClockEvent::Position(0.0)), (24, ClockEvent::Beat(125.0))];
        assert_eq!(play(&mut clock, 0..30), first);
        clock.stop();
        assert_eq!(play(&mut clock, 30..61), [(53, ClockEvent::Tempo(125.0))]);
        clock.resume();
        let resumed = [(61, ClockEvent::Position(1.25)), (103, ClockEvent::Beat(125.0))];
        assert_eq!(play(&mut clock, 61..110), resumed);
    }

    #[test]
    fn a_song_position_is_where_it_resumes() {
        let mut clock = MidiClock::default();
        clock.stop();
        clock.locate(22);
        clock.resume();
        let resumed = [(0, ClockEvent::Position(5.5)), (36, ClockEvent::Beat(125.0))];
        assert_eq!(play(&mut clock, 0..40), resumed);
    }
}
