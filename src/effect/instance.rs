//! One effect on a device: its passes, and what it keeps from frame to frame.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::device::Device;
use super::failure::Failure;
use super::glsl::STANDARD_VALUES;
use super::program::Program;
use super::sound;
use super::textures::{PLAIN, Pool, Texture, size_of};
use crate::isf::{InputKind, Shader};
use crate::scene::{Effect, Size};

/// A longer gap between frames is a jump, and counts as one frame.
const LONGEST_STEP: f64 = 1.0;

/// What a pass is drawn with.
pub struct Canvas<'a> {
    /// The device.
    pub device: &'a Device,
    /// Its textures.
    pub pool: &'a mut Pool,
    /// The picture's size.
    pub size: Size,
}

/// An effect that is running.
pub struct Instance {
    shader: Arc<Shader>,
    program: Program,
    images: BTreeMap<String, Texture>,
    /// The persistent buffers that have been drawn, by name.
    buffers: BTreeMap<String, Texture>,
    /// The last frame, and how many there have been.
    last: Option<Effect>,
    frames: usize,
}

impl Instance {
    /// One that has drawn nothing.
    pub fn new(shader: &Arc<Shader>, canvas: &mut Canvas<'_>) -> Result<Self, Failure> {
        Ok(Self {
            shader: Arc::clone(shader),
            program: Program::new(canvas.device, shader)?,
            images: upload_images(shader, canvas)?,
            buffers: BTreeMap::new(),
            last: None,
            frames: 0,
        })
    }

    /// Goes on with `shader` as it has been saved. Buffers keep their pictures.
    pub fn follow(&mut self, shader: &Arc<Shader>, canvas: &mut Canvas<'_>) -> Result<(), Failure> {
        if Arc::ptr_eq(shader, &self.shader) {
            return Ok(());
        }
        if (&shader.fragment, &shader.vertex) != (&self.shader.fragment, &self.shader.vertex) {
            self.program = Program::new(canvas.device, shader)?;
        }
        self.images = upload_images(shader, canvas)?;
        self.shader = Arc::clone(shader);
        Ok(())
    }

    /// Starts again with empty buffers.
    pub fn forget(&mut self) {
        self.buffers.clear();
        self.last = None;
        self.frames = 0;
    }

    /// Runs every pass, and gives the picture of the last. An image input with no file of its own
    /// gets `picture`, but for an `endImage`, which gets `end`.
    pub fn run(
        &mut self,
        effect: &Effect,
        [picture, end]: [&Texture; 2],
        canvas: &mut Canvas<'_>,
    ) -> Result<Texture, Failure> {
        let header = &effect.shader.header;
        let mut textures = Vec::new();
        for input in header.inputs.iter().filter(|input| input.is_texture()) {
            let mut row = match input.kind {
                InputKind::Wave(columns) => sound::wave(&effect.bands, columns, effect.time),
                InputKind::Spectrum(columns) => sound::spectrum(&effect.bands, columns),
                _ => {
                    let usual = if input.name == "endImage" { end } else { picture };
                    textures.push(Arc::clone(self.images.get(&input.name).unwrap_or(usual)));
                    continue;
                }
            };
            textures.push(canvas.pool.upload(canvas.device, row.len(), &mut row)?);
        }
        textures
            .extend(header.imports.iter().filter_map(|(name, _)| self.images.get(name).cloned()));

        let first_buffer = textures.len();
        let mut sizes = Vec::new();
        for buffer in &header.buffers {
            let whole = [canvas.size.width, canvas.size.height];
            let [width, height] = effect.shader.size_of(buffer, whole, &effect.values)?;
            sizes.push(Size::new(width, height));
            textures.push(match self.buffers.remove(&buffer.name) {
                Some(kept) => kept,
                None if buffer.is_persistent => clear_texture(Size::new(width, height), canvas)?,
                None => clear_texture(Size::new(1, 1), canvas)?,
            });
        }

        let mut values = self.values(effect);
        let mut result = Arc::clone(picture);
        for (number, pass) in header.passes.iter().enumerate() {
            let is_float = pass.is_some_and(|buffer| header.buffers[buffer].is_float);
            let format = if is_float { canvas.device.float_format } else { PLAIN };
            let size = pass.map_or(canvas.size, |buffer| sizes[buffer]);
            result = canvas.pool.take(canvas.device, size, format)?;
            values[0][3] = number as f32;
            values[1] = [size.width as f32, size.height as f32, 0.0, 0.0];
            self.program.draw(canvas.device, &values, &textures, &result)?;
            if let Some(buffer) = pass {
                textures[first_buffer + buffer] = Arc::clone(&result);
            }
        }

        self.buffers.clear();
        for (buffer, texture) in header.buffers.iter().zip(&textures[first_buffer..]) {
            if buffer.is_persistent {
                self.buffers.insert(buffer.name.clone(), Arc::clone(texture));
            }
        }
        self.last = Some(effect.clone());
        self.frames += 1;
        Ok(result)
    }

    /// The persistent buffers that are of another size than `effect` wants, each with that size.
    pub fn misfits(&mut self, effect: &Effect, size: Size) -> Vec<(&mut Texture, Size)> {
        let mut misfits = Vec::new();
        for (name, texture) in &mut self.buffers {
            let shader = &effect.shader;
            if let Some(buffer) = shader.header.buffers.iter().find(|it| it.name == *name)
                && let Ok([width, height]) =
                    shader.size_of(buffer, [size.width, size.height], &effect.values)
                && size_of(texture) != Size::new(width, height)
            {
                misfits.push((texture, Size::new(width, height)));
            }
        }
        misfits
    }

    /// As the prelude reads them. For a shader that remembers nothing they follow from the time
    /// alone, so that any of its frames can be made by itself.
    fn values(&self, effect: &Effect) -> Vec<[f32; 4]> {
        let mut step = effect.fps.recip();
        let mut index = (effect.time * effect.fps + 1e-6).floor();
        let mut values = vec![[0.0; 4]; STANDARD_VALUES];
        values.extend(&effect.values);
        if effect.shader.remembers() {
            index = self.frames as f64;
            let passed = self.last.as_ref().map_or(0.0, |last| effect.time - last.time);
            if (0.0..=LONGEST_STEP).contains(&passed) {
                step = passed;
            }
            for (at, input) in effect.shader.header.inputs.iter().enumerate() {
                let last = self.last.as_ref().and_then(|last| last.values.get(at));
                // A button that is held has already fired.
                if input.kind == InputKind::Event && last.is_some_and(|value| value[0] >= 0.5) {
                    values[STANDARD_VALUES + at][0] = 0.0;
                }
            }
        }
        values[0] = [effect.time as f32, step as f32, index as f32, 0.0];
        values[2] = [2000.0, 1.0, 1.0, effect.time.rem_euclid(86_400.0) as f32];
        values
    }
}

fn upload_images(
    shader: &Shader,
    canvas: &mut Canvas<'_>,
) -> Result<BTreeMap<String, Texture>, Failure> {
    let mut textures = BTreeMap::new();
    for (name, image) in &shader.images {
        let texture = canvas.pool.upload(canvas.device, image.width, &mut image.pixels.clone())?;
        textures.insert(name.clone(), texture);
    }
    Ok(textures)
}

fn clear_texture(size: Size, canvas: &mut Canvas<'_>) -> Result<Texture, Failure> {
    // Asked for first, so that one that is too large is refused before its pixels are made.
    canvas.pool.take(canvas.device, size, PLAIN)?;
    canvas.pool.upload(canvas.device, size.width, &mut vec![[0; 4]; size.area()])
}
