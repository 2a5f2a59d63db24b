//! The piece's time and the beat.

use super::clock::Clock;
use super::tempo::Tempo;
use crate::show::command::{TempoCommand, TransportCommand};

/// What a transport needs to know of the piece.
#[derive(Clone, Copy, Debug)]
pub struct Timeline {
    /// Frames a second, for steps.
    pub fps: f64,
    /// Seconds in the loop, for scrubbing.
    pub duration: Option<f64>,
}

/// The clocks of a show. They pause and seek together.
#[derive(Debug)]
pub struct Transport {
    /// The piece's, which starts again with each.
    piece: Clock,
    /// The beat's, which goes on from piece to piece.
    running: Clock,
    tempo: Tempo,
}

impl Transport {
    /// Time 0 and beat 0, at `now`.
    pub fn new(bpm: f64, now: f64) -> Self {
        Self { piece: Clock::new(now), running: Clock::new(now), tempo: Tempo::new(0.0, bpm, 0.0) }
    }

    /// Carries out `command`.
    pub fn apply(&mut self, command: TransportCommand, timeline: Timeline, now: f64) {
        let time = self.time(now);
        match command {
            TransportCommand::Pause(wanted) => self.pause(wanted.unwrap_or(!self.is_paused()), now),
            TransportCommand::Step(frames) => {
                self.pause(true, now);
                let frame = (time * timeline.fps + 1e-6).floor();
                self.seek((frame + frames as f64) / timeline.fps, now);
            }
            TransportCommand::Skip(seconds) => self.seek(time + seconds, now),
            TransportCommand::Scrub(phase) => {
                if let Some(duration) = timeline.duration {
                    let loops = (time / duration).floor();
                    self.seek((loops + phase.clamp(0.0, 0.999_999)) * duration, now);
                }
            }
            TransportCommand::Restart => self.seek(0.0, now),
        }
    }

    /// Changes the beat, without a jump.
    pub fn change_tempo(&mut self, command: TempoCommand, now: f64) {
        let running = self.running.time(now);
        match command {
            TempoCommand::Tempo(bpm) => self.tempo.change(bpm, 0.0, running),
            TempoCommand::Nudge(beats) => self.tempo.change(self.bpm(), beats, running),
        }
    }

    /// Makes it this `beat` at once.
    pub fn jump_to_beat(&mut self, beat: f64, bpm: f64, now: f64) {
        self.tempo = Tempo::new(beat, bpm, self.running.time(now));
    }

    /// Moves the piece's time, and leaves the beat alone.
    pub fn cue(&mut self, time: f64, now: f64) {
        self.piece.seek(time, now);
    }

    /// Stops or starts both clocks.
    pub fn pause(&mut self, is_paused: bool, now: f64) {
        self.piece.set_paused(is_paused, now);
        self.running.set_paused(is_paused, now);
    }

    fn seek(&mut self, time: f64, now: f64) {
        let time = time.clamp(-1e9, 1e9);
        self.running.seek(self.running.time(now) + time - self.time(now), now);
        self.piece.seek(time, now);
    }

    /// The piece's time, in seconds.
    pub fn time(&self, now: f64) -> f64 {
        self.piece.time(now)
    }

    /// The beat.
    pub fn beat(&self, now: f64) -> f64 {
        self.tempo.beat(self.running.time(now))
    }

    /// What the beat would be if it had finished sliding.
    pub fn aim(&self, now: f64) -> f64 {
        self.tempo.aim(self.running.time(now))
    }

    /// Beats a minute.
    pub fn bpm(&self) -> f64 {
        self.tempo.bpm()
    }

    /// Whether the clocks stand still.
    pub fn is_paused(&self) -> bool {
        self.piece.is_paused()
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_step_stops_the_time_and_the_beat_on_a_frame() {
        let mut transport = Transport::new(120.0, 0.0);
        let timeline = Timeline { fps: 4.0, duration: None };
        transport.apply(TransportCommand::Step(1), timeline, 1.125);
        assert_eq!((transport.time(9.0), transport.beat(9.0)), (1.25, 2.5));
        transport.apply(TransportCommand::Pause(None), timeline, 10.0);
        assert_eq!((transport.time(11.0), transport.beat(11.0)), (2.25, 4.5));
    }
}
