//! Our own passes between the effects: copying, mixing, and laying one picture on another.

use super::device::Device;
use super::failure::Failure;
use super::glsl::STANDARD_VALUES;
use super::instance::Canvas;
use super::program::Program;
use super::textures::{PLAIN, Texture, size_of};
use crate::fault::{Result, Source};
use crate::isf::Shader;
use crate::scene::Size;

/// How one picture takes the place of another, to a share from 0 to 1.
#[derive(Clone, Copy)]
pub enum Blend {
    /// Where it is clear too.
    Replace(f32),
    /// Only where it is opaque.
    Over(f32),
}

/// The programs for those passes.
pub struct Mixer {
    copy: Program,
    blend: Program,
}

impl Mixer {
    /// For `device`.
    pub fn new(device: &Device) -> Result<Self> {
        let program = |name: &str, text: &str| {
            Program::new(device, &Shader::parse(name, Source::new(name, text), None)?)
        };
        Ok(Self {
            copy: program("copy", include_str!("copy.fs"))?,
            blend: program("blend", include_str!("blend.fs"))?,
        })
    }

    /// `texture`, stretched to `size`.
    pub fn resized(
        &mut self,
        texture: &Texture,
        size: Size,
        canvas: &mut Canvas<'_>,
    ) -> Result<Texture, Failure> {
        let target = canvas.pool.take(canvas.device, size, texture.texture().format())?;
        let values = [[0.0; 4]; STANDARD_VALUES + 1];
        self.copy.draw(canvas.device, &values, std::slice::from_ref(texture), &target)?;
        Ok(target)
    }

    /// A plain texture of the canvas's size, with `second` blended into `first`.
    pub fn blended(
        &mut self,
        [first, second]: [Texture; 2],
        blend: Blend,
        canvas: &mut Canvas<'_>,
    ) -> Result<Texture, Failure> {
        let is_plain = size_of(&second) == canvas.size && second.texture().format() == PLAIN;
        let (share, is_over) = match blend {
            Blend::Replace(1.0) if is_plain => return Ok(second),
            Blend::Replace(share) => (share, 0.0),
            Blend::Over(share) => (share, 1.0),
        };
        let mut values = [[0.0; 4]; STANDARD_VALUES + 4];
        values[STANDARD_VALUES + 2][0] = share;
        values[STANDARD_VALUES + 3][0] = is_over;
        let target = canvas.pool.take(canvas.device, canvas.size, PLAIN)?;
        self.blend.draw(canvas.device, &values, &[first, second], &target)?;
        Ok(target)
    }
}
