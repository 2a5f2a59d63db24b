//! Keeping the beat with the sound.

use super::onsets::Grid;
use super::phase::shortest_way;
use super::tracker::BeatTracker;
use crate::input::sound::{Analyser, READINGS_A_SECOND};
use crate::input::{Flux, Sound};
use crate::show::command::TempoCommand;
use crate::show::player::Transport;

/// Seconds from an onset to the peak of its flux.
const ANALYSIS_DELAY: f64 = 0.013;

/// A sound card's clock may be slower than ours by this share.
const CLOCK_SLACK: f64 = 0.005;

/// A reading that is this many seconds late has come after a gap.
const LONGEST_DELAY: f64 = 0.25;

/// Steers the tempo toward the beats that it hears.
#[derive(Debug, Default)]
pub struct SoundFollower {
    tracker: BeatTracker,
    /// When the latest reading was complete.
    last_reading: Option<f64>,
    /// The tempo as we left it. Any other is the performer's.
    bpm: Option<f64>,
    /// How many beats ahead of the sound the performer wants to be.
    offset: f64,
}

impl SoundFollower {
    /// What a reading that arrived at `arrival` does to the tempo at `now`.
    pub fn hear(
        &mut self,
        flux: Flux,
        arrival: f64,
        transport: &Transport,
        now: f64,
    ) -> Vec<TempoCommand> {
        let reading_time = self.date(arrival);
        if self.bpm.replace(transport.bpm()).is_some_and(|bpm| bpm != transport.bpm()) {
            let phase = (transport.aim(now) - self.offset).rem_euclid(1.0);
            self.tracker.guide(Grid { period: Grid::period_of(transport.bpm()), phase }, false);
        }
        let Some(grid) = self.tracker.push(flux).filter(|_| !transport.is_paused()) else {
            return Vec::new();
        };
        self.bpm = Some(grid.bpm());
        let since = now - reading_time + ANALYSIS_DELAY;
        let beat = grid.phase + since * grid.bpm() / 60.0 + self.offset;
        let nudge = shortest_way(transport.aim(now), beat, 1.0);
        vec![TempoCommand::Tempo(grid.bpm()), TempoCommand::Nudge(nudge)]
    }

    /// Readings are evenly spaced but arrive late and in bursts, so the promptest ones date them all.
    fn date(&mut self, arrival: f64) -> f64 {
        let due = self.last_reading.map(|last| last + (1.0 + CLOCK_SLACK) / READINGS_A_SECOND);
        let due = due.filter(|due| arrival < due + LONGEST_DELAY);
        *self.last_reading.insert(due.unwrap_or(arrival).min(arrival))
    }

    /// The performer says that a beat falls now, at this tempo.
    pub fn tap(&mut self, bpm: f64) {
        self.tracker.guide(Grid { period: Grid::period_of(bpm), phase: 0.0 }, true);
        self.bpm = Some(bpm);
        self.offset = 0.0;
    }

    /// Stays this many more beats ahead of the sound.
    pub fn nudge(&mut self, beats: f64) {
        self.offset = (self.offset + beats).rem_euclid(1.0);
    }

    /// Whether any sound has come.
    pub fn has_heard(&self) -> bool {
        self.last_reading.is_some()
    }
}

/// The beat and the tempo of a show that starts at `bpm` and follows `track`: at time 0, and then at
/// each reading.
pub fn beats_of_track(track: &[Sound], bpm: f64) -> Vec<(f64, f64)> {
    let mut transport = Transport::new(bpm, 0.0);
    let mut follower = SoundFollower::default();
    let mut beats = vec![(0.0, transport.bpm())];
    for (reading, sound) in track.iter().enumerate() {
        let now = Analyser::time_of(reading);
        for change in follower.hear(sound.flux, now, &transport, now) {
            transport.change_tempo(change, now);
        }
        beats.push((transport.beat(now), transport.bpm()));
    }
    beats
}
