//! Monsters, panels and text on one background.

use serde::{Deserialize, Serialize};

use super::color::Color;
use super::label::Label;
use super::layer::Layer;
use super::panel::Panel;
use super::size::Size;
use crate::monster::Bounds;

/// All that one frame shows.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Scene {
    /// The size that it was composed for. It can be drawn at any other.
    pub canvas: Size,
    /// The paper.
    pub background: Color,
    /// The monsters, from the bottom up.
    pub layers: Vec<Layer>,
    /// Rectangles, above the monsters.
    pub panels: Vec<Panel>,
    /// Text, above all.
    pub labels: Vec<Label>,
    /// How far a large picture keeps the tone of a small one, from 0, the crispest, to 1.
    pub tone_match: f64,
}

impl Scene {
    /// The most monsters that a scene may hold.
    pub const MAX_LAYERS: usize = 1024;

    /// Blank paper.
    pub fn new(canvas: Size, background: Color) -> Self {
        Self {
            canvas,
            background,
            layers: Vec::new(),
            panels: Vec::new(),
            labels: Vec::new(),
            tone_match: 1.0,
        }
    }

    /// Moves all that is in the scene into `part` of the picture, given as fractions of it, and
    /// makes its type `type_scale` times the size.
    pub(crate) fn compose_within(&mut self, part: Bounds, type_scale: f64) {
        let inside =
            |bounds: Bounds| Bounds { min: part.locate(bounds.min), max: part.locate(bounds.max) };
        for view in self.layers.iter_mut().flat_map(Layer::views) {
            view.stage = inside(view.stage);
        }
        for panel in &mut self.panels {
            panel.bounds = inside(panel.bounds);
        }
        for label in &mut self.labels {
            label.at = part.locate(label.at);
            label.size *= type_scale;
            label.room *= part.size().re;
        }
    }
}
