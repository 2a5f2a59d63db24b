//! All that a sketch is told for one frame.

use std::collections::BTreeMap;

use super::herd::HerdHandle;
use super::moment::Moment;
use crate::preset::{Settings, Value};

/// How quickly [`Cue::onset`] dies away, by e-folds a second.
const ONSET_DECAY: f64 = 8.0;

/// All that a sketch is told for one frame.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Cue {
    /// When.
    pub moment: Moment,
    /// How far through the loop, from 0 up to 1.
    pub phase: f64,
    /// The preset's values, with formulas worked out.
    pub settings: Settings,
    /// The sketch's parameters, likewise.
    pub params: BTreeMap<String, Value>,
    /// The keys of the effects, by their paths.
    pub(crate) effect_inputs: BTreeMap<String, Value>,
    /// The herd that the preset's `[evolution]` table breeds.
    pub herd: HerdHandle,
}

impl Cue {
    /// Beats since the start; a bar has four.
    pub fn beat(&self) -> f64 {
        let by_the_preset = || self.moment.time * self.settings.time.bpm / 60.0;
        self.moment.tempo.map_or_else(by_the_preset, |(beat, _)| beat)
    }

    /// Beats a minute, as tapped or else as the preset says.
    pub fn bpm(&self) -> f64 {
        self.moment.tempo.map_or(self.settings.time.bpm, |(_, bpm)| bpm)
    }

    /// The canvas's width over its height.
    pub fn aspect(&self) -> f64 {
        self.settings.canvas.width as f64 / self.settings.canvas.height as f64
    }

    /// The value of an input such as `"bass"`, `"mouse_x"` or `"cc1"`. Until it has sent one, the
    /// mouse rests at 0.5 and all else at 0.
    pub fn signal(&self, name: &str) -> f64 {
        self.moment.signals.value_or_rest(name)
    }

    /// The same, following its changes with a lag of up to 2 `seconds`.
    pub fn smooth(&self, name: &str, seconds: f64) -> f64 {
        self.moment.signals.smoothed_or_rest(name, seconds)
    }

    /// 1 as a note or a beat begins in the sound, dying away toward 0.
    pub fn onset(&self) -> f64 {
        (-ONSET_DECAY * self.moment.signals.since("onset")).exp()
    }
}
