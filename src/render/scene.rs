//! One frame, as plain data.

use serde::{Deserialize, Serialize};

use super::{Color, Label, Painter, Panel, Picture, Size, Style, View};
use crate::monster::{Bounds, MAX_DEPTH, Monster};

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
        self.layers
            .iter_mut()
            .flat_map(Layer::views)
            .for_each(|view| view.stage = inside(view.stage));
        self.panels.iter_mut().for_each(|panel| panel.bounds = inside(panel.bounds));
        for label in &mut self.labels {
            (label.at, label.size, label.room) =
                (part.locate(label.at), label.size * type_scale, label.room * part.size().re);
        }
    }

    /// The scene as pixels, as dense at any size as it is on its canvas.
    pub fn draw(&self, size: Size) -> Picture {
        let mut picture = Picture::new(size);
        Painter::new(self, size).paint(0, &mut picture.pixels);
        picture
    }
}

/// A monster with its place and style.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub struct Layer {
    /// Its form.
    pub monster: Monster,
    /// Its place.
    pub view: View,
    /// Its medium and colour.
    pub style: Style,
    /// The monster at other moments, for motion blur and trails.
    pub ghosts: Vec<Ghost>,
}

/// A monster as it was a moment ago.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Ghost {
    /// Its form then.
    pub monster: Monster,
    /// Its place then.
    pub view: View,
    /// How much it shows, where the monster itself has 1.
    pub weight: f64,
    /// Whether the monster gives up that much of its own weight, as in a blur.
    pub is_blur: bool,
}

impl Layer {
    /// Its own view and its ghosts'.
    pub(crate) fn views(&mut self) -> impl Iterator<Item = &mut View> {
        self.ghosts.iter_mut().map(|ghost| &mut ghost.view).chain([&mut self.view])
    }

    /// `monster` in this layer's style, fitted, and as dense in a frame `scale` times the size.
    pub(crate) fn shrunk(&self, monster: &Monster, scale: f64) -> Self {
        let mut monster = self.monster.with_form_of(monster);
        let levels = (scale * scale).log(monster.shape.branching() as f64).round();
        monster.depth =
            monster.depth.map(|depth| (depth + levels).clamp(depth.min(8.0), MAX_DEPTH));
        let View { rotate, symmetry, mirror, pivot, yaw, pitch, distance, fog, .. } = self.view;
        let view =
            View { rotate, symmetry, mirror, pivot, yaw, pitch, distance, fog, ..View::default() };
        Self { monster, view, style: self.style.clone(), ghosts: Vec::new() }
    }
}
