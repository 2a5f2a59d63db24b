//! One monster of a scene.

use serde::{Deserialize, Serialize};

use super::style::Style;
use super::view::View;
use crate::monster::{MAX_DEPTH, Monster};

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
