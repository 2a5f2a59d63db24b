//! Sketches: what turns a preset and a moment into a scene.

mod drawing;
mod dynamic;
mod engine;
mod formula;
mod ghosts;
mod herd_words;
mod library;
mod maths;
mod nursery;
mod piece;
mod reads;
mod recipe;
mod script;
mod script_fault;
mod script_judge;
mod steady;
mod surroundings;

use std::collections::BTreeMap;

pub use library::{Library, Request};
pub use maths::ease;
pub use piece::Piece;
pub use reads::Reads;
pub use recipe::{Recipe, is_picture};

use crate::fault::Result;
use crate::monster::{Point, Segment};
use crate::preset::{Kind, Settings, Value};
use crate::render::Scene;

/// Turns a moment into a scene. The same cue must always give the same scene, as frames are
/// drawn in any order and on any thread.
pub trait Sketch: Send + Sync {
    /// What a preset may set in `[params]`. The cue has none of them yet.
    fn parameters(&self, _cue: &Cue) -> Result<Vec<Parameter>> {
        Ok(Vec::new())
    }

    /// Seconds in one loop, or none for a sketch that does not move.
    fn duration(&self, _cue: &Cue) -> Result<Option<f64>> {
        Ok(None)
    }

    /// The scene at the cue's moment.
    fn scene(&self, cue: &Cue) -> Result<Scene>;
}

/// A value that a sketch lets presets choose.
#[derive(Clone, Debug, PartialEq)]
pub struct Parameter {
    /// Its key in `[params]`.
    pub name: String,
    /// Its value where the preset gives none.
    pub default: Value,
    /// What it accepts.
    pub kind: Kind,
    /// One line on what it does.
    pub help: String,
}

/// A point in a performance.
#[derive(Clone, Debug, Default, PartialEq, serde::Serialize, serde::Deserialize)]
#[serde(default)]
#[non_exhaustive]
pub struct Moment {
    /// Seconds since the start.
    pub time: f64,
    /// What the mouse has done to the view.
    pub hand: Hand,
}

/// Changes to the view of a whole scene.
#[derive(Clone, Copy, Debug, PartialEq, serde::Serialize, serde::Deserialize)]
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

impl Moment {
    /// The moment `time` seconds after the start.
    pub fn at(time: f64) -> Self {
        Self { time, ..Self::default() }
    }

    /// Whether a performance could have reached it.
    pub(crate) fn is_sane(&self) -> bool {
        let Hand { pan, zoom, rotate, orbit } = self.hand;
        let is_moderate =
            [pan[0], pan[1], zoom, rotate, orbit[0], orbit[1]].iter().all(|it| it.abs() <= 1e13);
        is_moderate && zoom > 0.0 && self.time.abs() <= 1e9
    }
}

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
    pub(crate) herd: Option<nursery::Visit>,
}
