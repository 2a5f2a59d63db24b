//! One monster of a frame.

use serde::{Deserialize, Serialize};

use super::extras::{Extras, Fit, LitLook};
use super::layer::{Ghost, Layer};
use super::style::Style;
use super::view::View;
use crate::monster::{Bounds, MAX_DEPTH, Monster, Shape};

/// A [`Layer`], with room for more.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct FrameLayer {
    /// Its form.
    pub monster: Monster,
    /// Its place.
    pub view: View,
    /// Its medium and colour.
    pub style: Style,
    /// The monster at other moments, for motion blur and trails.
    pub ghosts: Vec<Ghost>,
    /// Its light, and the rest.
    #[serde(default)]
    pub extras: Extras,
}

impl FrameLayer {
    /// `monster`, its own or a ghost's, as its look takes it. A relief and a body in space have no
    /// faint parts, and a body has no last level.
    pub(crate) fn as_drawn(&self, monster: &Monster) -> Monster {
        match self.extras.lit {
            None => monster.clone(),
            Some(LitLook::Relief) => Monster { fill: 1.0, ..monster.clone() },
            Some(LitLook::Solid) => {
                let fill = if monster.shape == Shape::Space { 1.0 } else { monster.fill };
                Monster { fill, depth: None, ..monster.clone() }
            }
        }
    }

    /// The rectangle that it fills, as [`View::outline`] gives it.
    pub(crate) fn outline(&self) -> Bounds {
        self.view.outline(&self.as_drawn(&self.monster))
    }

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
        let extras = Extras { fit: Fit::Contain, ..self.extras };
        Self { monster, view, style: self.style.clone(), ghosts: Vec::new(), extras }
    }
}

impl From<Layer> for FrameLayer {
    fn from(Layer { monster, view, style, ghosts }: Layer) -> Self {
        Self { monster, view, style, ghosts, extras: Extras::default() }
    }
}

impl From<FrameLayer> for Layer {
    fn from(FrameLayer { monster, view, style, ghosts, .. }: FrameLayer) -> Self {
        Self { monster, view, style, ghosts }
    }
}
