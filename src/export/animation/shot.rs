//! A piece as footage.

use super::fingerprint::fingerprint;
use super::footage::Footage;
use crate::fault::Result;
use crate::piece::{Piece, Recipe};
use crate::scene::{Frame, Size};
use crate::sketch::{Moment, Signals};

/// One loop of a piece, with the view, the tempo and the inputs that it opens with.
pub struct Shot<'a> {
    piece: &'a Piece,
    /// The moment that every frame is a later one of.
    base: Moment,
    /// The piece's time in the first frame.
    start: f64,
    /// With a track, its length; the signals then follow the time.
    track_seconds: Option<f64>,
    /// The beat and the tempo at even steps through the track, if they follow it.
    beats: Vec<(f64, f64)>,
}

impl<'a> Shot<'a> {
    /// The loop in which `piece` opens.
    pub fn of(piece: &'a Piece) -> Self {
        let base = piece.opening().clone();
        let start = match piece.duration() {
            Some(duration) => (base.time / duration + 1e-9).floor() * duration,
            None => base.time,
        };
        Self { piece, base, start, track_seconds: None, beats: Vec::new() }
    }

    /// `piece` from its start, driven by a track that gives `signals` for this many `seconds`.
    pub fn with_track(piece: &'a Piece, signals: Signals, seconds: f64) -> Self {
        let base = Moment { signals, tempo: None, ..piece.opening().clone() };
        Self { piece, base, start: 0.0, track_seconds: Some(seconds), beats: Vec::new() }
    }

    /// With these `beats` and tempos, at even steps from the track's start to its end.
    pub fn keeping(self, beats: Vec<(f64, f64)>) -> Self {
        Self { beats, ..self }
    }

    fn tempo_in_track(&self, time: f64) -> Option<(f64, f64)> {
        let steps = self.beats.len().checked_sub(1).filter(|steps| *steps > 0)?;
        let place = time / self.track_seconds? * steps as f64;
        let step = (place as usize).min(steps - 1);
        let ((beat, bpm), (next_beat, _)) = (self.beats[step], self.beats[step + 1]);
        Some((beat + (next_beat - beat) * (place - step as f64), bpm))
    }

    fn moment(&self, time: f64) -> Moment {
        let time = self.start + time;
        let ahead = time - self.base.time;
        let tempo = self.base.tempo.map(|(beat, bpm)| (beat + ahead * bpm / 60.0, bpm));
        let tempo = self.tempo_in_track(time).or(tempo);
        let mut moment = Moment { time, tempo, ..self.base.clone() };
        if self.track_seconds.is_some() {
            moment.signals.now = time;
        }
        moment
    }
}

impl Footage for Shot<'_> {
    fn format(&self) -> (Size, f64, Option<f64>) {
        let settings = self.piece.settings();
        (settings.canvas, settings.time.fps, self.track_seconds.or(self.piece.duration()))
    }

    fn frame(&self, time: f64) -> Result<Frame> {
        self.piece.composer().frame(&self.moment(time))
    }

    /// A track starts from nothing, and does not come round again.
    fn warm_up(&self) -> Option<f64> {
        let seconds = self.piece.warm_up()?;
        Some(if self.track_seconds.is_some() { 0.0 } else { seconds })
    }

    fn token(&self, time: f64) -> Result<String> {
        Recipe { frame: None, ..self.piece.recipe(&self.moment(time)) }.token()
    }

    fn fingerprint(&self) -> u64 {
        let track = self.track_seconds.map_or(0, f64::to_bits);
        fingerprint(self.piece, &self.moment(0.0)) ^ track
    }

    fn complaint(&self) -> Option<String> {
        self.piece.take_complaint().map(|fault| fault.message().to_owned())
    }
}
