//! Monsters, panels and text on one background.

use serde::{Deserialize, Serialize};

use super::color::Color;
use super::label::Label;
use super::layer::Layer;
use super::panel::Panel;
use super::size::Size;

/// Monsters in ink and glow, with panels and text. A [`Frame`](crate::Frame) can hold more.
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
}
