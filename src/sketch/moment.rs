//! A point in a performance, with all that has come in from outside by then.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Signals;
use crate::monster::{Point, Segment};
use crate::preset::Value;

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

/// Changes to the view of a whole scene.
#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Hand {
    /// A shift, in shorter sides of the picture.
    pub pan: [f64; 2],
    /// Magnification about the picture's centre, before the shift.
    pub zoom: f64,
    /// Degrees clockwise, likewise.
    pub rotate: f64,
    /// In space, degrees added to the yaw and the pitch.
    pub orbit: [f64; 2],
}

impl Hand {
    /// Whether a mouse could have done it.
    pub(crate) fn is_sane(self) -> bool {
        let Self { pan, zoom, rotate, orbit } = self;
        zoom > 0.0
            && [pan[0], pan[1], zoom, rotate, orbit[0], orbit[1]].iter().all(|it| it.abs() <= 1e13)
    }

    /// All but the orbit, as a similarity.
    pub(crate) fn lens(self) -> Segment {
        Segment {
            start: Point::new(self.pan[0], self.pan[1]),
            span: Point::from_polar(self.zoom, self.rotate.to_radians()),
        }
    }
}

impl Default for Hand {
    fn default() -> Self {
        Self { pan: [0.0; 2], zoom: 1.0, rotate: 0.0, orbit: [0.0; 2] }
    }
}
