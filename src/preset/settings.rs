//! A preset's values, typed.

use super::keys::{self, LAYER_KEYS, PIECE_KEYS};
use super::{VERSION, Value};
use crate::fault::Result;
use crate::render::{Color, Layer, Orientation, Paper, Scene, Size};

/// Every key of a preset but the sketch's own parameters.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Settings {
    /// The version of the format that it was written in.
    pub version: u64,
    /// The name of the sketch.
    pub sketch: String,
    /// The root of all chance.
    pub seed: u64,
    /// The size of renders and recordings.
    pub canvas: Size,
    /// The paper.
    pub background: Color,
    /// `[monster]`, `[view]` and `[style]`.
    pub layer: Layer,
    /// `[time]`.
    pub time: Timing,
    /// `[poster]`.
    pub poster: Poster,
}

/// The `[poster]` table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Poster {
    /// The sheet.
    pub paper: Paper,
    /// Which way up, if not as the paper was given.
    pub orientation: Option<Orientation>,
    /// Pixels to the inch.
    pub dpi: f64,
}

/// The `[time]` table.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Timing {
    /// Frames a second in recordings.
    pub fps: f64,
    /// Seconds in one loop, if not left to the sketch.
    pub duration: Option<f64>,
    /// Beats a minute.
    pub bpm: f64,
    /// Seconds that a live edit takes to arrive.
    pub glide: f64,
}

impl Settings {
    /// Checks `value` and stores it under a key such as `monster.depth`.
    pub fn set(&mut self, path: &str, value: &Value) -> Result<()> {
        if let Some(key) = LAYER_KEYS.iter().find(|key| key.info.path == path) {
            return key.set(&mut self.layer, value);
        }
        let key = PIECE_KEYS.iter().find(|key| key.info.path == path);
        key.ok_or_else(|| keys::unknown(path))?.set(self, value)
    }

    /// Every key with its value.
    pub fn values(&self) -> impl Iterator<Item = (&'static str, Value)> {
        let of_layer = LAYER_KEYS.iter().map(|key| (key.info.path, key.get(&self.layer)));
        PIECE_KEYS.iter().map(|key| (key.info.path, key.get(self))).chain(of_layer)
    }

    /// The canvas and background, with nothing on them yet.
    pub fn blank_scene(&self) -> Scene {
        Scene::new(self.canvas, self.background)
    }
}

impl Default for Settings {
    fn default() -> Self {
        Self {
            version: VERSION.into(),
            sketch: "still".to_owned(),
            seed: 0,
            canvas: Size::new(1080, 1080),
            background: Color::WHITE,
            layer: Layer::default(),
            time: Timing { fps: 25.0, duration: None, bpm: 120.0, glide: 0.4 },
            poster: Poster { paper: Paper::A3, orientation: None, dpi: 300.0 },
        }
    }
}
