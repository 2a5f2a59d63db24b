//! A scene, with room for more.

use serde::{Deserialize, Serialize};

use super::color::Color;
use super::composition::Scene;
use super::effects::{Backdrop, Effect};
use super::frame_layer::FrameLayer;
use super::label::Label;
use super::panel::Panel;
use super::size::Size;
use crate::monster::Bounds;

/// All that is drawn at one moment. Unlike a [`Scene`], it may gain fields in any release, so it
/// is made from one.
///
/// ```
/// use fractal_monsters::{Color, Frame, Layer, LitLook, Scene, Size};
///
/// let size = Size::new(64, 48);
/// let mut scene = Scene::new(size, Color::WHITE);
/// scene.layers.push(Layer::default());
/// let mut frame = Frame::from(scene.clone());
/// assert_eq!(frame.draw(size), scene.draw(size));
///
/// frame.layers[0].extras.lit = Some(LitLook::Relief);
/// assert_ne!(frame.draw(size), scene.draw(size));
/// ```
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Frame {
    /// The size that it was composed for. It can be drawn at any other.
    pub canvas: Size,
    /// The paper.
    pub background: Color,
    /// The monsters, from the bottom up.
    pub layers: Vec<FrameLayer>,
    /// Rectangles, above the monsters.
    pub panels: Vec<Panel>,
    /// Text, above all.
    pub labels: Vec<Label>,
    /// How far a large picture keeps the tone of a small one, from 0, the crispest, to 1.
    pub tone_match: f64,
    /// The shaders that are yet to be run.
    #[serde(skip)]
    pub(crate) effects: Effects,
    /// What they gave, once they have been.
    #[serde(skip)]
    pub(crate) backdrop: Option<Backdrop>,
}

impl Frame {
    /// The most monsters that a frame may hold.
    pub const MAX_LAYERS: usize = Scene::MAX_LAYERS;

    /// Blank paper.
    pub fn new(canvas: Size, background: Color) -> Self {
        Scene::new(canvas, background).into()
    }

    /// Moves all that is in the frame into `part` of the picture, given as fractions of it, and
    /// makes its type `type_scale` times the size.
    pub(crate) fn compose_within(&mut self, part: Bounds, type_scale: f64) {
        if self.effects.is_empty() {
            for view in self.layers.iter_mut().flat_map(FrameLayer::views) {
                view.stage = part.inside(view.stage);
            }
        } else {
            self.effects.stage = part.inside(self.effects.stage);
        }
        for panel in &mut self.panels {
            panel.bounds = part.inside(panel.bounds);
        }
        for label in &mut self.labels {
            label.at = part.locate(label.at);
            label.size *= type_scale;
            label.room *= part.size().re;
        }
    }
}

impl From<Scene> for Frame {
    fn from(scene: Scene) -> Self {
        let Scene { canvas, background, layers, panels, labels, tone_match } = scene;
        let layers = layers.into_iter().map(FrameLayer::from).collect();
        let effects = Effects::default();
        Self { canvas, background, layers, panels, labels, tone_match, effects, backdrop: None }
    }
}

/// The effects and the layers' extras are lost, so a lit monster is drawn in ink.
impl From<Frame> for Scene {
    fn from(frame: Frame) -> Self {
        let Frame { canvas, background, layers, panels, labels, tone_match, .. } = frame;
        let layers = layers.into_iter().map(Into::into).collect();
        Self { canvas, background, layers, panels, labels, tone_match }
    }
}

/// A frame that is giving way to another.
#[derive(Clone, Debug, PartialEq)]
pub struct Outgoing {
    /// What is leaving.
    pub frame: Frame,
    /// How far that has come, from 0 to 1.
    pub progress: f32,
    /// By what shader; with none it fades.
    pub transition: Option<Effect>,
}

/// What is done to a frame's ground and monsters. Its panels and labels lie above the result.
#[derive(Clone, Debug, PartialEq)]
pub struct Effects {
    /// What is drawn beneath the monsters. There are two while one gives way to another.
    pub grounds: Vec<Effect>,
    /// What the picture then goes through.
    pub chain: Vec<Effect>,
    /// What it is then mixed with.
    pub outgoing: Option<Box<Outgoing>>,
    /// The part of the picture that all this fills, as fractions of it.
    pub stage: Bounds,
}

impl Default for Effects {
    fn default() -> Self {
        let stage = Bounds::new(0.0, 0.0, 1.0, 1.0);
        Self { grounds: Vec::new(), chain: Vec::new(), outgoing: None, stage }
    }
}

impl Effects {
    /// Whether there is nothing for a graphics device to do.
    pub fn is_empty(&self) -> bool {
        self.grounds.is_empty() && self.chain.is_empty() && self.outgoing.is_none()
    }

    /// Every effect, those of an outgoing frame too.
    pub fn all(&self) -> Vec<&Effect> {
        let mut all: Vec<&Effect> = self.grounds.iter().chain(&self.chain).collect();
        if let Some(outgoing) = &self.outgoing {
            all.extend(outgoing.frame.effects.all());
            all.extend(&outgoing.transition);
        }
        all
    }

    /// Whether the picture depends on those that were drawn before it.
    #[cfg(feature = "effects")]
    pub fn remember(&self) -> bool {
        self.all().iter().any(|effect| effect.shader.remembers())
    }
}
