//! A whole shader, with all that it needs from files.

use std::collections::BTreeMap;
use std::sync::Arc;

use super::header::{Buffer, Header};
use super::input::InputKind;
use crate::fault::{Fault, Result, Source};

/// The longest source, in bytes.
const MAX_SOURCE_BYTES: usize = 128 << 10;

/// The longest side of a buffer.
const MAX_SIDE: f64 = 32_768.0;

/// What a shader is for, by the images that it takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Role {
    /// It changes an `inputImage`.
    Filter,
    /// It goes from a `startImage` to an `endImage` by its `progress`.
    Transition,
    /// It draws by itself.
    Generator,
}

/// A picture that a shader samples: rows from the top, not premultiplied.
#[derive(Debug, PartialEq, Eq)]
pub struct Image {
    /// Pixels in a row.
    pub width: usize,
    /// All of them.
    pub pixels: Vec<[u8; 4]>,
}

/// An ISF file.
#[derive(Debug, PartialEq)]
pub struct Shader {
    /// The name of its table in `[effects]`.
    pub name: String,
    /// The `.fs` file.
    pub fragment: Arc<Source>,
    /// The `.vs` file.
    pub vertex: Option<Arc<Source>>,
    /// What it declares.
    pub header: Header,
    /// Its imports, and the files that were given for its image inputs, by variable.
    pub images: BTreeMap<String, Image>,
    /// Whether it can draw another picture at another time.
    pub is_timed: bool,
}

impl Shader {
    /// Reads the header. The GLSL is not looked at, and there are no images yet.
    pub fn parse(name: &str, fragment: Arc<Source>, vertex: Option<Arc<Source>>) -> Result<Self> {
        let mut is_timed = false;
        for source in vertex.iter().chain([&fragment]) {
            if source.text.len() > MAX_SOURCE_BYTES {
                let message = format!("a shader is limited to {} KiB", MAX_SOURCE_BYTES >> 10);
                return Err(Fault::new(message).about(&source.name).fix("shorten it"));
            }
            let mut words = source.text.split(|it: char| !it.is_alphanumeric() && it != '_');
            is_timed |=
                words.any(|word| ["TIME", "TIMEDELTA", "FRAMEINDEX", "DATE"].contains(&word));
        }
        let header = Header::parse(&fragment)?;
        let name = name.to_owned();
        let mut shader = Self { name, fragment, vertex, header, images: BTreeMap::new(), is_timed };
        shader.is_timed |= shader.remembers();
        Ok(shader)
    }

    /// What it is for.
    pub fn role(&self) -> Role {
        let inputs = &self.header.inputs;
        let has = |name: &str| inputs.iter().any(|input| input.name == name);
        if has("startImage") && has("endImage") && has("progress") {
            Role::Transition
        } else if inputs.iter().any(|input| input.kind == InputKind::Image) {
            Role::Filter
        } else {
            Role::Generator
        }
    }

    /// Whether a frame depends on those that were drawn before it.
    pub fn remembers(&self) -> bool {
        self.header.buffers.iter().any(|buffer| buffer.is_persistent)
    }

    /// The value of each input where none is given.
    pub fn defaults(&self) -> Vec<[f32; 4]> {
        self.header.inputs.iter().map(|input| input.default.map(|number| number as f32)).collect()
    }

    /// The width and height of `buffer` in a picture of `size`, for these `values` of the inputs.
    pub fn size_of(
        &self,
        buffer: &Buffer,
        size: [usize; 2],
        values: &[[f32; 4]],
    ) -> Result<[usize; 2]> {
        let variable = |name: &str| match name {
            "WIDTH" => Some(size[0] as f64),
            "HEIGHT" => Some(size[1] as f64),
            _ => {
                let index = self.header.inputs.iter().position(|input| input.name == name)?;
                Some(values[index][0].into())
            }
        };
        let mut sides = size;
        for (side, expression) in sides.iter_mut().zip(&buffer.sides) {
            let Some(expression) = expression else { continue };
            let blame = |fault: Fault| fault.at(&Header::place_of(&self.fragment, &expression.0));
            let pixels = expression.evaluate(&variable).map_err(blame)?;
            if pixels > MAX_SIDE {
                let message = format!("a buffer is limited to {MAX_SIDE} pixels a side");
                return Err(blame(Fault::new(message).fix("make it smaller")));
            }
            *side = (pixels as usize).max(1);
        }
        Ok(sides)
    }
}
