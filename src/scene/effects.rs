//! The shaders that a frame's picture goes through.

use std::sync::Arc;

use super::frame::Frame;
use super::size::Size;
use crate::isf::Shader;
use crate::monster::Bounds;

/// One shader, with all that it is told for one frame.
#[derive(Clone, Debug)]
pub struct Effect {
    /// The piece that it belongs to. With the shader's name, it tells whose buffers are whose.
    pub owner: Arc<str>,
    /// The shader.
    pub shader: Arc<Shader>,
    /// One for each of its inputs.
    pub values: Vec<[f32; 4]>,
    /// How far its picture replaces the one that it is given.
    pub mix: f32,
    /// The piece's time, or 0 for a shader that takes no notice of it.
    pub time: f64,
    /// The piece's frames a second.
    pub fps: f64,
    /// The loudness of the sound's bands, for a shader that listens.
    pub bands: Vec<f32>,
}

impl Effect {
    /// Whether `other` is this one at another moment, or after a save.
    pub fn is_same_as(&self, other: &Self) -> bool {
        self.owner == other.owner && self.shader.name == other.shader.name
    }
}

impl PartialEq for Effect {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.shader, &other.shader)
            && (&self.values, self.mix, self.time) == (&other.values, other.mix, other.time)
            && self.bands == other.bands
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
    pub fn remember(&self) -> bool {
        self.all().iter().any(|effect| effect.shader.remembers())
    }
}

/// What has come out of a frame's effects. It takes the place of the ground and the monsters.
#[derive(Clone, Debug, PartialEq)]
pub struct Backdrop {
    /// Its width and height.
    pub size: Size,
    /// As a picture has them.
    pub pixels: Arc<Vec<[u8; 4]>>,
    /// Where it lies, as fractions of the picture.
    pub stage: Bounds,
}
