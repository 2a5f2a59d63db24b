//! The Interactive Shader Format, as plain data. Nothing here needs a graphics device.
//!
//! A `shader` is GLSL under a `header`, which declares each `input` and the passes. A pass's buffer
//! may be sized by an `expression`.

mod expression;
mod header;
mod input;
mod shader;

pub use header::Header;
pub use input::{Input, InputKind};
pub use shader::{Image, Role, Shader};
