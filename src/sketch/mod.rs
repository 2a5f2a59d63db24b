//! Sketches: what turns a preset and a moment into a scene.

mod cues;
mod drawing;
mod dynamic;
mod engine;
mod formula;
mod generation_step;
mod ghosts;
mod herd_handle;
mod herd_words;
mod library;
mod live_herd;
mod maths;
mod moment;
mod motion;
mod picture_judge;
mod piece;
mod reads;
mod recipe;
mod script;
mod script_fault;
mod script_judge;
mod signals;
mod steady;
mod stored_scene;
mod surroundings;

use std::collections::BTreeMap;

pub use library::{Library, Request};
pub use maths::ease;
pub use moment::Moment;
pub use piece::Piece;
pub use reads::Reads;
pub use recipe::{Recipe, is_picture};
pub use signals::Signals;

use crate::fault::Result;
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
    pub(crate) herd: Option<herd_handle::HerdHandle>,
}
