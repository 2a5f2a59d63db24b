//! A point in a performance, with all that has come in from outside by then.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::signals::Signals;
use crate::preset::Value;
use crate::scene::Hand;

/// A point in a performance.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Moment {
    /// Seconds since the start.
    pub time: f64,
    /// What the mouse has done to the view.
    pub hand: Hand,
    /// The beat and the beats a minute, if they are not simply the preset's.
    pub tempo: Option<(f64, f64)>,
    /// The mouse, controllers and sound.
    pub signals: Signals,
    /// Values that stand in for the preset's, by paths such as `monster.angles.1`.
    pub sets: BTreeMap<String, Value>,
}

impl Moment {
    /// The moment `time` seconds after the start.
    pub fn at(time: f64) -> Self {
        Self { time, ..Self::default() }
    }

    /// The moment this many seconds before.
    pub(crate) fn earlier(&self, seconds: f64) -> Self {
        let tempo = self.tempo.map(|(beat, bpm)| (beat - seconds * bpm / 60.0, bpm));
        let mut earlier = Self { time: self.time - seconds, tempo, ..self.clone() };
        earlier.signals.now -= seconds;
        earlier
    }

    /// Whether a performance could have reached it.
    pub(crate) fn is_sane(&self) -> bool {
        self.hand.is_sane() && self.time.abs() <= 1e9
    }
}
