//! The shaders that a frame's picture goes through.

use std::sync::Arc;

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
    #[cfg_attr(not(feature = "effects"), expect(dead_code))]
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
